/* The commands that clear and draw. */
#include "frontends/cli/script/commands.h"

struct corner {
    float position[4], texcoord[4];
};

static bool set_clear_color(struct runner *runner, const struct value *values)
{
    values_to_floats(values, 4, runner->clear.color.floats);
    return true;
}

static bool clear(struct runner *runner, const struct value *values)
{
    (void)values;
    return pipe_clear(runner->context, &runner->clear);
}

/* The context keeps what it needs of the buffer and the elements. */
static bool draw_corners(struct runner *runner, const struct corner *corners, uint32_t count,
                         unsigned element_count)
{
    static const struct pipe_vertex_element layout[] = {
        {.format = PIPE_FORMAT_R32G32B32A32_FLOAT, .offset = offsetof(struct corner, position)},
        {.format = PIPE_FORMAT_R32G32B32A32_FLOAT, .offset = offsetof(struct corner, texcoord)},
    };
    struct pipe_context *context = runner->context;
    struct pipe_vertex_elements *elements =
        pipe_create_vertex_elements(context, element_count, layout);
    if (!elements)
        return false;
    pipe_bind_vertex_elements(context, elements);
    pipe_delete_vertex_elements(context, elements);

    struct pipe_vertex_buffer buffer = {.stride = sizeof *corners};
    buffer.resource = pipe_resource_create(
        runner->screen, &(struct pipe_resource_template){.width = count * buffer.stride});
    bool drawn =
        buffer.resource &&
        pipe_write(context, &(struct pipe_transfer){.resource = buffer.resource}, corners) &&
        pipe_set_vertex_buffers(context, 0, 1, &buffer) &&
        pipe_draw(context, &(struct pipe_draw_info){.count = count});
    pipe_resource_release(buffer.resource);
    return drawn;
}

static void place_corner(const struct value rectangle[4], const bool far_side[2], float point[4])
{
    for (unsigned axis = 0; axis < 2; axis++)
        point[axis] = rectangle[axis].real + (far_side[axis] ? rectangle[2 + axis].real : 0);
    point[3] = 1;
}

static bool draw_rectangle(struct runner *runner, const struct value *area,
                           const struct value *texcoords)
{
    /* Clockwise, so they face front. */
    static const bool far_sides[6][2] = {{0, 0}, {0, 1}, {1, 0}, {1, 0}, {0, 1}, {1, 1}};
    struct corner corners[COUNT_OF(far_sides)] = {0};
    for (size_t index = 0; index < COUNT_OF(corners); index++) {
        place_corner(area, far_sides[index], corners[index].position);
        if (texcoords)
            place_corner(texcoords, far_sides[index], corners[index].texcoord);
    }
    return draw_corners(runner, corners, COUNT_OF(corners), texcoords ? 2 : 1);
}

static bool draw_rect(struct runner *runner, const struct value *values)
{
    return draw_rectangle(runner, values, NULL);
}

static bool draw_rect_tex(struct runner *runner, const struct value *values)
{
    return draw_rectangle(runner, values, values + 4);
}

const struct command draw_commands[] = {
    {"clear color <r> <g> <b> <a>", "Set the clear colour; 0 0 0 0 at first", NULL,
     set_clear_color},
    {"clear", "Clear the picture, and the depth buffer if there is one", NULL, clear},
    {"draw rect <x> <y> <w> <h>", "Draw two triangles; v0 is (x, y, 0, 1) in clip space", NULL,
     draw_rect},
    {"draw rect tex <x> <y> <w> <h> <tx> <ty> <tw> <th>",
     "The same, with texture coordinates in v1", NULL, draw_rect_tex},
    {0},
};
