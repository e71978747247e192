/* The commands that load and draw OBJ files. */
#include "frontends/cli/obj.h"
#include "frontends/cli/script/commands.h"

static bool load_mesh(struct runner *runner, const struct value *values)
{
    struct named_file file;
    obj_vertex_list vertices = {0};
    bool loaded = named_file_read(&file, runner->script, values[1].word) &&
                  obj_parse(&vertices, file.path, file.bytes, file.size) &&
                  buffer_create(runner, vertices.items, vertices.count * sizeof *vertices.items,
                                &runner->meshes[values[0].integer]);
    array_free(&vertices);
    named_file_free(&file);
    return loaded;
}

static bool draw_mesh(struct runner *runner, const struct value *values)
{
    const struct buffer *mesh = &runner->meshes[values[0].integer];
    if (!mesh->resource)
        return runner_refuse(runner, values, "there is no mesh %d yet", (int)values[0].integer);
    struct vertex_input inputs[] = {
        {PIPE_FORMAT_R32G32B32_FLOAT, .buffer.offset = offsetof(struct obj_vertex, position)},
        {PIPE_FORMAT_R32G32_FLOAT, .buffer.offset = offsetof(struct obj_vertex, texcoord)},
        {PIPE_FORMAT_R32G32B32_FLOAT, .buffer.offset = offsetof(struct obj_vertex, normal)},
        {PIPE_FORMAT_R32G32B32_FLOAT, .buffer.offset = offsetof(struct obj_vertex, color)},
    };
    for (size_t index = 0; index < COUNT_OF(inputs); index++) {
        inputs[index].buffer.resource = mesh->resource;
        inputs[index].buffer.stride = sizeof(struct obj_vertex);
    }
    struct pipe_draw_info info = {.count = mesh->size / sizeof(struct obj_vertex)};
    return draw_with_inputs(runner, inputs, COUNT_OF(inputs), info, &values[1]);
}

const struct command mesh_commands[] = {
    {"mesh <mesh> file <path>", "Load an OBJ file", NULL, load_mesh},
    {"draw mesh <mesh> [instances <N:count>]", "Draw its triangles", NULL, draw_mesh},
    {0},
};
