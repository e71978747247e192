/* Checks a resource's template, and counts its owners. */
#include <stdlib.h>

#include "driver/storage.h"
#include "util/error.h"

static const struct target_limits {
    const char *name;
    uint32_t width, height, depth;
    bool has_levels, has_samples, is_cube;
} limits[] = {
    [PIPE_BUFFER] = {"buffer", PIPE_MAX_RESOURCE_BYTES, 1, 1, false, false, false},
    [PIPE_TEXTURE_1D] = {"1D texture", PIPE_MAX_TEXTURE_SIZE, 1, 1, true, false, false},
    [PIPE_TEXTURE_2D] = {"2D texture", PIPE_MAX_TEXTURE_SIZE, PIPE_MAX_TEXTURE_SIZE, 1, true, true,
                         false},
    [PIPE_TEXTURE_3D] = {"3D texture", PIPE_MAX_TEXTURE_3D_SIZE, PIPE_MAX_TEXTURE_3D_SIZE,
                         PIPE_MAX_TEXTURE_3D_SIZE, true, false, false},
    [PIPE_TEXTURE_CUBE] = {"cube texture", PIPE_MAX_TEXTURE_SIZE, PIPE_MAX_TEXTURE_SIZE, 6, true,
                           false, true},
    [PIPE_TEXTURE_RECTANGLE] = {"rectangle texture", PIPE_MAX_TEXTURE_SIZE, PIPE_MAX_TEXTURE_SIZE,
                                1, false, false, false},
    [PIPE_TEXTURE_1D_ARRAY] = {"1D array texture", PIPE_MAX_TEXTURE_SIZE, 1,
                               PIPE_MAX_TEXTURE_LAYERS, true, false, false},
    [PIPE_TEXTURE_2D_ARRAY] = {"2D array texture", PIPE_MAX_TEXTURE_SIZE, PIPE_MAX_TEXTURE_SIZE,
                               PIPE_MAX_TEXTURE_LAYERS, true, true, false},
    [PIPE_TEXTURE_CUBE_ARRAY] = {"cube array texture", PIPE_MAX_TEXTURE_SIZE, PIPE_MAX_TEXTURE_SIZE,
                                 PIPE_MAX_TEXTURE_LAYERS, true, false, true},
};

static unsigned count_possible_levels(const struct pipe_resource_template *shape)
{
    if (!limits[shape->target].has_levels || shape->samples > 1)
        return 1;
    uint32_t largest = MAX(shape->width, shape->height);
    if (shape->target == PIPE_TEXTURE_3D)
        largest = MAX(largest, shape->depth);
    return 32 - (unsigned)__builtin_clz(largest);
}

static bool check_shape(const struct pipe_resource_template *shape)
{
    if ((unsigned)shape->target >= COUNT_OF(limits))
        return error_invalid("%d is no resource target", (int)shape->target);
    const struct target_limits *limit = &limits[shape->target];
    if (shape->target == PIPE_BUFFER
            ? shape->format != PIPE_FORMAT_NONE
            : !(pipe_screen_format_uses(NULL, shape->format) & PIPE_USE_SAMPLE))
        return error_invalid("a %s cannot have format %s", limit->name, format_name(shape->format));
    if (shape->width == 0)
        return error_invalid("a %s needs a width", limit->name);
    if (shape->width > limit->width || shape->height > limit->height || shape->depth > limit->depth)
        return error_fail(
            PIPE_ERROR_LIMIT, "a %s of %u x %u x %u is past the limit of %u x %u x %u", limit->name,
            shape->width, shape->height, shape->depth, limit->width, limit->height, limit->depth);
    if (limit->is_cube && (shape->width != shape->height || shape->depth % 6 != 0))
        return error_invalid("a %s needs square faces, and six layers for each cube", limit->name);
    if (shape->samples != 1 && (shape->samples != PIPE_MAX_SAMPLES || !limit->has_samples))
        return error_fail(PIPE_ERROR_UNSUPPORTED, "a %s cannot have %u samples", limit->name,
                          shape->samples);
    if (shape->samples > 1 && format_describe(shape->format)->compression)
        return error_fail(PIPE_ERROR_UNSUPPORTED, "a compressed texture cannot be multisampled");
    if (shape->levels > count_possible_levels(shape))
        return error_invalid("this %s can have %u levels, not %u", limit->name,
                             count_possible_levels(shape), shape->levels);
    return true;
}

struct pipe_resource *resource_create(const struct pipe_resource_template *layout,
                                      const struct pipe_handle *handle)
{
    struct pipe_resource_template shape = *layout;
    shape.height = MAX(shape.height, 1);
    shape.depth = MAX(shape.depth, 1);
    shape.levels = MAX(shape.levels, 1);
    shape.samples = MAX(shape.samples, 1);
    if (!check_shape(&shape))
        return NULL;
    struct pipe_resource *resource = allocate(1, sizeof *resource);
    if (resource &&
        !(resource->storage = handle ? storage_import(&shape, handle) : storage_create(&shape))) {
        free(resource);
        return NULL;
    }
    return resource;
}

struct pipe_resource *pipe_resource_create(struct pipe_screen *screen,
                                           const struct pipe_resource_template *layout)
{
    (void)screen;
    return resource_create(layout, NULL);
}

void pipe_resource_retain(struct pipe_resource *resource)
{
    if (resource)
        reference_add(&resource->references);
}

void pipe_resource_release(struct pipe_resource *resource)
{
    if (resource && reference_drop(&resource->references)) {
        storage_release(resource->storage);
        free(resource);
    }
}

void resource_assign(struct pipe_resource **slot, struct pipe_resource *resource)
{
    if (*slot == resource)
        return;
    pipe_resource_retain(resource);
    pipe_resource_release(*slot);
    *slot = resource;
}
