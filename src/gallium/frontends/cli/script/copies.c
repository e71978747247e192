/* The commands that copy, scale and resolve. */
#include "frontends/cli/script/commands.h"
#include "frontends/cli/script/pixels.h"
#include "frontends/cli/script/units.h"

/* `area` counts from the bottom left; if it is left out, the whole framebuffer is meant. */
static struct pipe_region region_in(const struct targets *targets, const struct image *image,
                                    const struct value area[4])
{
    struct pipe_rectangle part = {0, 0, targets->width, targets->height};
    if (value_is_given(area))
        part = targets_rectangle(targets, area);
    struct pipe_region region = image_region(image);
    region.box =
        (struct pipe_box){part.x0, part.y0, region.box.z, part.x1 - part.x0, part.y1 - part.y0, 1};
    return region;
}

static bool blit(struct runner *runner, const struct value *values)
{
    static const unsigned buffers[] = {PIPE_CLEAR_COLOR0, PIPE_CLEAR_DEPTH, PIPE_CLEAR_STENCIL};
    enum aspect aspect = values[0].integer;
    struct image source;
    if (!pixels_find_source(runner, aspect, &source))
        return false;
    struct pipe_blit_info info = {
        .source = region_in(&runner->read, &source, values + 2),
        .buffers = buffers[aspect],
        .linear = values[1].integer,
        .scissor = runner_is_on(runner, SWITCH_SCISSOR_TEST) ? runner->scissors : NULL,
    };
    const struct targets *draw = &runner->draw;
    const struct image *images = aspect == ASPECT_COLOR ? draw->colors : &draw->depth_stencil;
    if (!pixels_check_aspect(images, aspect, "draw"))
        return false;
    size_t count = aspect == ASPECT_COLOR ? COUNT_OF(draw->colors) : 1;
    for (size_t index = 0; index < count && images[index].surface.resource; index++) {
        info.destination = region_in(draw, &images[index], values + 6);
        if (!pipe_blit(runner->context, &info))
            return false;
    }
    return true;
}

static bool find_regions(struct runner *runner, const struct value *from, const struct value *to,
                         struct pipe_blit_info *info)
{
    struct image source, destination;
    if (!unit_find_image(runner, from, NULL, NULL, &source) ||
        !unit_find_image(runner, to, NULL, NULL, &destination))
        return false;
    *info = (struct pipe_blit_info){image_region(&destination), .source = image_region(&source)};
    return true;
}

static bool resolve(struct runner *runner, const struct value *values)
{
    struct pipe_blit_info info;
    return find_regions(runner, &values[0], &values[1], &info) && pipe_blit(runner->context, &info);
}

static bool copy_texture(struct runner *runner, const struct value *values)
{
    struct pipe_blit_info info;
    if (!find_regions(runner, &values[0], &values[7], &info))
        return false;
    struct pipe_box *from = &info.source.box, *to = &info.destination.box;
    if (value_is_given(&values[1]))
        *from = (struct pipe_box){values[1].integer, values[2].integer, from->z + values[3].integer,
                                  values[4].integer, values[5].integer, values[6].integer};
    to->x = values[8].integer;
    to->y = values[9].integer;
    to->z += values[10].integer;
    return pipe_copy(runner->context, &info.destination, &info.source);
}

static bool copy_buffer(struct runner *runner, const struct value *values)
{
    const struct buffer *from = buffer_find(runner, &values[0]);
    const struct buffer *to = from ? buffer_find(runner, &values[3]) : NULL;
    if (!to)
        return false;
    struct pipe_region source = {
        from->resource, .box = {.x = values[1].integer, .width = value_or(&values[2], from->size)}};
    struct pipe_region destination = {to->resource, .box.x = values[4].integer};
    return pipe_copy(runner->context, &destination, &source);
}

#define AREA "(<x:place>, <y:place>, <w:place>, <h:place>)"

const struct command copy_commands[] = {
    {"blit color|depth|stencil nearest|linear [" AREA " to " AREA "]",
     "Scale the read framebuffer into the draw one, within the scissor; a negative size mirrors",
     NULL, blit},
    {"resolve <unit> to <unit>", "Average a multisampled texture into another", NULL, resolve},
    {"copy texture <unit> [(<x:extent>, <y:extent>, <z:layer>, <w:size>, <h:size>, <d:layers>)] to "
     "<unit> [(<x:extent>, <y:extent>, <z:layer>)]",
     "Copy the bits of a box of texels, by default all", NULL, copy_texture},
    {"copy buffer <buffer> [(<offset:bytes>, <size:bytes>)] to <buffer> [(<offset:bytes>)]",
     "Copy a range of bytes, by default all", NULL, copy_buffer},
    {0},
};
