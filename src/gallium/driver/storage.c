#include "driver/storage.h"

#include <stdlib.h>

#include "driver/raster/surface.h"
#include "util/error.h"
#include "util/pages.h"

static size_t surface_count(const struct pipe_resource_template *shape)
{
    return shape->target == PIPE_BUFFER ? 0 : (size_t)shape->levels * shape->depth;
}

static uint64_t choose_row_stride(const struct storage *storage, uint32_t width)
{
    uint64_t stride = (uint64_t)width * (storage->format ? storage->format->bytes : 1);
    /* Rows a power of two apart would all compete for the same cache sets. */
    return storage->format && stride % 512 == 0 ? stride + 64 : stride;
}

static bool lay_out(struct storage *storage)
{
    const struct pipe_resource_template *shape = &storage->shape;
    uint64_t size = 0;
    for (unsigned level = 0; level < shape->levels; level++) {
        struct level_layout *layout = &storage->levels[level];
        layout->width = MAX(shape->width >> level, 1);
        layout->height = MAX(shape->height >> level, 1);
        layout->layers =
            shape->target == PIPE_TEXTURE_3D ? MAX(shape->depth >> level, 1) : shape->depth;
        uint64_t row_stride = choose_row_stride(storage, layout->width);
        layout->offset = (uint32_t)size;
        size += round_up(row_stride * layout->height * shape->samples * layout->layers, 64);
        if (size > PIPE_MAX_RESOURCE_BYTES)
            return error_fail(PIPE_ERROR_LIMIT, "a resource may hold at most %d bytes",
                              PIPE_MAX_RESOURCE_BYTES);
        layout->row_stride = (uint32_t)row_stride;
        layout->sample_stride = layout->row_stride * layout->height;
        layout->layer_stride = layout->sample_stride * shape->samples;
    }
    storage->size = shape->target == PIPE_BUFFER ? shape->width : size;
    return true;
}

struct storage *storage_create(const struct pipe_resource_template *shape)
{
    struct storage *storage =
        allocate(1, sizeof *storage + surface_count(shape) * sizeof(struct surface *));
    if (!storage)
        return NULL;
    storage->shape = *shape;
    storage->format = format_describe(shape->format);
    if (!lay_out(storage) || !(storage->bytes = pages_allocate(storage->size + STORAGE_PADDING))) {
        free(storage);
        return NULL;
    }
    return storage;
}

void storage_release(struct storage *storage)
{
    if (!storage || !reference_drop(&storage->references))
        return;
    for (size_t index = 0; index < surface_count(&storage->shape); index++)
        surface_destroy(storage->surfaces[index]);
    pages_free(storage->bytes, storage->size + STORAGE_PADDING);
    free(storage);
}

struct surface *storage_find_surface(const struct storage *storage, unsigned level, unsigned layer)
{
    return storage->format ? storage->surfaces[level * storage->shape.depth + layer] : NULL;
}

struct surface *storage_surface(struct storage *storage, unsigned level, unsigned layer)
{
    struct surface *found = storage_find_surface(storage, level, layer);
    if (found)
        return found;
    struct surface *made = surface_create(storage, level, layer);
    if (!made || atomic_compare_exchange_strong(
                     &storage->surfaces[level * storage->shape.depth + layer], &found, made))
        return made;
    /* Another context was quicker. */
    surface_destroy(made);
    return found;
}
