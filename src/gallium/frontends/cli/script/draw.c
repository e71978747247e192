/* The commands that draw rectangles, arrays and elements. */
#include "frontends/cli/script/commands.h"

struct corner {
    float position[4], texcoord[4];
};

bool draw_with_inputs(struct runner *runner, const struct vertex_input *inputs, unsigned count,
                      struct pipe_draw_info info, const struct value *instances)
{
    info.instance_count = instances ? value_or(instances, 1) : 1;
    if (info.instance_count == 0)
        return true;
    struct pipe_vertex_element layout[PIPE_MAX_VERTEX_ELEMENTS];
    struct pipe_vertex_buffer buffers[PIPE_MAX_VERTEX_ELEMENTS];
    unsigned used = 0;
    for (unsigned index = 0; index < PIPE_MAX_VERTEX_ELEMENTS; index++) {
        const struct vertex_input *input = index < count ? &inputs[index] : &runner->inputs[index];
        layout[index] = (struct pipe_vertex_element){input->format, index, 0, input->divisor};
        buffers[index] = input->buffer;
        used = input->format ? index + 1 : used;
    }
    struct pipe_context *context = runner->context;
    struct pipe_vertex_elements *elements = pipe_create_vertex_elements(context, used, layout);
    if (!elements)
        return false;
    pipe_bind_vertex_elements(context, elements);
    pipe_delete_vertex_elements(context, elements);
    return pipe_set_vertex_buffers(context, 0, used, buffers) && pipe_draw(context, &info);
}

static void place_corner(const struct value rectangle[4], const bool far_side[2], float point[4])
{
    for (unsigned axis = 0; axis < 2; axis++)
        point[axis] = (float)rectangle[axis].number +
                      (far_side[axis] ? (float)rectangle[2 + axis].number : 0);
    point[3] = 1;
}

/* `values` is the word `ortho` or nothing, the area, and the texture coordinates or nothing. */
static bool draw_rectangle(struct runner *runner, const struct value *values,
                           const struct value *instances)
{
    /* Clockwise, so they face front. */
    static const bool far_sides[6][2] = {{0, 0}, {0, 1}, {1, 0}, {1, 0}, {0, 1}, {1, 1}};
    const uint32_t size[2] = {runner->draw.width, runner->draw.height};
    struct corner corners[COUNT_OF(far_sides)] = {0};
    for (size_t index = 0; index < COUNT_OF(corners); index++) {
        float *position = corners[index].position;
        place_corner(values + 1, far_sides[index], position);
        place_corner(values + 5, far_sides[index], corners[index].texcoord);
        for (unsigned axis = 0; axis < 2 && value_is_given(values); axis++)
            position[axis] = (float)(2.0 * position[axis] / size[axis] - 1);
    }
    struct buffer buffer;
    if (!buffer_create(runner, corners, sizeof corners, &buffer))
        return false;
    const struct vertex_input inputs[] = {
        {PIPE_FORMAT_R32G32B32A32_FLOAT,
         .buffer = {buffer.resource, offsetof(struct corner, position), sizeof *corners}},
        {PIPE_FORMAT_R32G32B32A32_FLOAT,
         .buffer = {buffer.resource, offsetof(struct corner, texcoord), sizeof *corners}},
    };
    return draw_with_inputs(runner, inputs, value_is_given(values + 5) ? 2 : 1,
                            (struct pipe_draw_info){.count = COUNT_OF(corners)}, instances);
}

static bool draw_rect(struct runner *runner, const struct value *values)
{
    return draw_rectangle(runner, values, NULL);
}

static bool draw_instanced_rect(struct runner *runner, const struct value *values)
{
    struct value area[9] = {values[0], values[2], values[3], values[4], values[5]};
    return draw_rectangle(runner, area, &values[1]);
}

static bool draw_range(struct runner *runner, struct pipe_draw_info info,
                       const struct value *values)
{
    info.topology = values[0].integer;
    info.first = values[1].integer;
    info.count = values[2].integer;
    info.first_instance = values[4].integer;
    return draw_with_inputs(runner, NULL, 0, info, &values[3]);
}

static bool draw_arrays(struct runner *runner, const struct value *values)
{
    return draw_range(runner, (struct pipe_draw_info){0}, values);
}

static bool draw_elements(struct runner *runner, const struct value *values)
{
    struct pipe_draw_info info = runner->indices;
    if (!info.index_buffer)
        return error_invalid("there are no indices yet; write: index ushort data 0 1 2");
    info.base_vertex = (int32_t)values[3].integer;
    info.restart = runner_is_on(runner, SWITCH_RESTART);
    if (!runner->has_restart_index)
        info.restart_index = UINT32_MAX >> (32 - 8 * info.index_size);
    const struct value range[] = {values[0], values[1], values[2], values[4], values[5]};
    return draw_range(runner, info, range);
}

static bool flush(struct runner *runner, const struct value *values)
{
    uint64_t fence = pipe_flush(runner->context);
    return !values[0].integer || pipe_fence_wait(runner->screen, fence, UINT64_MAX);
}

const struct command draw_commands[] = {
    {"draw rect [ortho] <x> <y> <w> <h>",
     "Draw two triangles; v0 is (x, y, 0, 1) in clip space, or with ortho from pixels", NULL,
     draw_rect},
    {"draw rect [ortho] tex <x> <y> <w> <h> <tx> <ty> <tw> <th>",
     "The same, with (tx, ty, 0, 1) to (tx + tw, ty + th, 0, 1) in v1", NULL, draw_rect},
    {"draw instanced rect [ortho] <instances:count> <x> <y> <w> <h>", "Draw several instances",
     NULL, draw_instanced_rect},
    {"draw arrays <topology> <first:count> <count>", "Draw vertices in their order", NULL,
     draw_arrays},
    {"draw arrays instanced <topology> <first:count> <count> <instances:count> [from "
     "<first:count>]",
     "The same for several instances", NULL, draw_arrays},
    {"draw elements <topology> <first:count> <count> [base vertex <N:int>] [instances <N:count>] "
     "[from <first:count>]",
     "Draw vertices by their indices, to which the base vertex is added", NULL, draw_elements},
    {"flush|finish", "Start the work so far; finish also waits for its fence", NULL, flush},
    {0},
};
