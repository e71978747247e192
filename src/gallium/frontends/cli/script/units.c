#include "frontends/cli/script/units.h"

#include <stdlib.h>

void unit_reset(struct texture_unit *unit)
{
    *unit = (struct texture_unit){
        .max_level = PIPE_MAX_TEXTURE_LEVELS,
        .sampler = {.wrap = {PIPE_WRAP_CLAMP_TO_EDGE, PIPE_WRAP_CLAMP_TO_EDGE,
                             PIPE_WRAP_CLAMP_TO_EDGE},
                    .min_lod = -PIPE_MAX_TEXTURE_LEVELS,
                    .max_lod = PIPE_MAX_TEXTURE_LEVELS,
                    .compare_function = PIPE_COMPARE_LESS_EQUAL},
    };
}

static bool bind_sampler(struct runner *runner, unsigned number)
{
    const struct texture_unit *unit = &runner->units[number];
    struct pipe_sampler_state state = unit->sampler;
    state.separate_cube_faces = !runner_is_on(runner, SWITCH_SEAMLESS_CUBES);
    enum pipe_format format = unit->view.resource ? unit->view.format : PIPE_FORMAT_R32_FLOAT;
    state.border = numbers_to_color(format_describe(format), unit->border);
    struct pipe_sampler *sampler = pipe_create_sampler(runner->context, &state);
    bool bound = sampler != NULL;
    for (enum pipe_stage stage = 0; bound && stage < PIPE_STAGE_COUNT; stage++)
        bound = pipe_bind_samplers(runner->context, stage, number, 1, &sampler);
    pipe_delete_sampler(runner->context, sampler);
    return bound;
}

bool units_bind_samplers(struct runner *runner)
{
    for (unsigned number = 0; number < PIPE_MAX_SAMPLERS; number++) {
        if (!bind_sampler(runner, number))
            return false;
    }
    return true;
}

static bool bind_view(struct runner *runner, unsigned number)
{
    const struct texture_unit *unit = &runner->units[number];
    struct pipe_view *view = NULL;
    if (unit->view.resource) {
        struct pipe_view_state state = unit->view;
        if (unit->base_level >= state.level_count)
            return error_invalid("the texture has no level %u", unit->base_level);
        uint32_t last = CLAMP(unit->max_level, unit->base_level, state.level_count - 1);
        state.first_level += unit->base_level;
        state.level_count = last - unit->base_level + 1;
        if (!(view = pipe_create_view(runner->context, &state)))
            return false;
    }
    bool bound = true;
    for (enum pipe_stage stage = 0; bound && stage < PIPE_STAGE_COUNT; stage++)
        bound = pipe_bind_views(runner->context, stage, number, 1, &view);
    pipe_delete_view(runner->context, view);
    return bound;
}

bool unit_bind(struct runner *runner, const struct texture_unit *unit)
{
    unsigned number = (unsigned)(unit - runner->units);
    return bind_view(runner, number) &&
           (number >= PIPE_MAX_SAMPLERS || bind_sampler(runner, number));
}

struct texture_unit *unit_assign(struct runner *runner, const struct value *number,
                                 struct pipe_resource_template shape, struct pipe_view_state view)
{
    struct texture_unit *unit = &runner->units[number->integer];
    runner->active_unit = number->integer;
    unit_reset(unit);
    unit->shape = shape;
    unit->view = view;
    return unit_bind(runner, unit) ? unit : NULL;
}

struct texture_unit *unit_create_texture(struct runner *runner, const struct value *number,
                                         struct pipe_resource_template shape)
{
    if (!(pipe_screen_format_uses(runner->screen, shape.format) & PIPE_USE_SAMPLE)) {
        error_set(PIPE_ERROR_INVALID, "%s is only for vertices",
                  format_describe(shape.format)->name);
        return NULL;
    }
    shape.height = MAX(shape.height, 1);
    shape.depth = MAX(shape.depth, 1);
    shape.levels = MAX(shape.levels, 1);
    shape.samples = MAX(shape.samples, 1);
    struct pipe_view_state view = {
        .resource = runner_keep(runner, pipe_resource_create(runner->screen, &shape)),
        .format = shape.format,
        .target = shape.target,
        .level_count = shape.levels,
        .layer_count = shape.target == PIPE_TEXTURE_3D ? 1 : shape.depth,
    };
    return view.resource ? unit_assign(runner, number, shape, view) : NULL;
}

struct texture_unit *unit_find(struct runner *runner, const struct value *number)
{
    struct texture_unit *unit = &runner->units[number->integer];
    if (unit->view.resource && unit->shape.target != PIPE_BUFFER)
        return unit;
    (void)runner_refuse(runner, number, "unit %d holds %s", (int)number->integer,
                        unit->view.resource ? "a buffer, not a texture" : "no texture yet");
    return NULL;
}

struct image unit_image(const struct texture_unit *unit, uint32_t level)
{
    const struct pipe_resource_template *shape = &unit->shape;
    const struct pipe_view_state *view = &unit->view;
    level += view->first_level;
    return (struct image){
        .surface = {view->resource, view->format, level, view->first_layer},
        .width = MAX(shape->width >> level, 1),
        .height = MAX(shape->height >> level, 1),
        .layers =
            shape->target == PIPE_TEXTURE_3D ? MAX(shape->depth >> level, 1) : view->layer_count,
        .samples = shape->samples,
    };
}

bool unit_find_image(struct runner *runner, const struct value *number, const struct value *level,
                     const struct value *layer, struct image *image)
{
    const struct texture_unit *unit = unit_find(runner, number);
    if (!unit || (level && !script_check_range(runner->script, level, "the level", 0,
                                               unit->view.level_count - 1)))
        return false;
    *image = unit_image(unit, level ? level->integer : 0);
    if (!layer)
        return true;
    if (!script_check_range(runner->script, layer, "the layer", 0, image->layers - 1))
        return false;
    image->surface.first_layer += layer->integer;
    image->layers -= layer->integer;
    return true;
}

struct pipe_region image_region(const struct image *image)
{
    const struct pipe_surface *surface = &image->surface;
    return (struct pipe_region){
        surface->resource,
        surface->format,
        surface->level,
        {0, 0, surface->first_layer, image->width, image->height, image->layers}};
}

bool image_write(struct runner *runner, const struct image *image, const void *texels)
{
    struct pipe_region region = image_region(image);
    struct pipe_transfer transfer = {region.resource, region.level, .box = &region.box};
    return pipe_write(runner->context, &transfer, texels);
}

bool image_paint(struct runner *runner, const struct image *image, painter *paint,
                 const void *subject)
{
    const struct format_info *format = image_format(image);
    if (format->compression)
        return error_invalid("%s is compressed, and takes only bytes", format->name);
    uint8_t *texels = allocate((size_t)image->width * image->height * image->layers, format->bytes);
    if (!texels)
        return false;
    uint8_t *texel = texels;
    for (uint32_t layer = 0; layer < image->layers; layer++) {
        for (uint32_t y = 0; y < image->height; y++) {
            for (uint32_t x = 0; x < image->width; x++, texel += format->bytes)
                numbers_pack(format, paint(subject, x, y, layer), texel);
        }
    }
    bool written = image_write(runner, image, texels);
    free(texels);
    return written;
}
