/* Texture units: what the commands about textures, texels, samplers and targets share. */
#pragma once

#include "frontends/cli/script/runner.h"

/* Empties it, and gives it the first sampler state. */
void unit_reset(struct texture_unit *unit);
/* Gives the context the unit's view and sampler. */
bool unit_bind(struct runner *runner, const struct texture_unit *unit);
bool units_bind_samplers(struct runner *runner);

/* Each resets the unit, makes it the active one and binds it. NULL if that fails. */
struct texture_unit *unit_create_texture(struct runner *runner, const struct value *number,
                                         struct pipe_resource_template shape);
struct texture_unit *unit_assign(struct runner *runner, const struct value *number,
                                 struct pipe_resource_template shape, struct pipe_view_state view);

/* NULL, with a placed error, if the unit holds no texture. */
struct texture_unit *unit_find(struct runner *runner, const struct value *number);

/* A level of the unit's view, from a layer on. Either value may be NULL or left out, for 0. */
bool unit_find_image(struct runner *runner, const struct value *number, const struct value *level,
                     const struct value *layer, struct image *image);
struct image unit_image(const struct texture_unit *unit, uint32_t level);

/* The target that a value of the type `target` names. */
static inline enum pipe_target target_of(const struct value *value)
{
    return PIPE_TEXTURE_1D + value->integer;
}

static inline uint32_t count_levels(uint32_t width, uint32_t height)
{
    return 32 - (uint32_t)__builtin_clz(width | height);
}

static inline const struct format_info *image_format(const struct image *image)
{
    return format_describe(image->surface.format);
}

struct pipe_region image_region(const struct image *image);
/* From tightly packed texels. */
bool image_write(struct runner *runner, const struct image *image, const void *texels);

typedef struct numbers painter(const void *subject, uint32_t x, uint32_t y, uint32_t layer);
bool image_paint(struct runner *runner, const struct image *image, painter *paint,
                 const void *subject);
