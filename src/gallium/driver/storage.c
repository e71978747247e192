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
        unsigned block = format_block_size(storage->format);
        uint64_t row_stride = choose_row_stride(storage, (uint32_t)divide_up(layout->width, block));
        uint64_t sample_stride = row_stride * divide_up(layout->height, block);
        layout->offset = (uint32_t)size;
        size += round_up(sample_stride * shape->samples * layout->layers, 64);
        if (size > PIPE_MAX_RESOURCE_BYTES)
            return error_fail(PIPE_ERROR_LIMIT, "a resource may hold at most %d bytes",
                              PIPE_MAX_RESOURCE_BYTES);
        layout->row_stride = (uint32_t)row_stride;
        layout->sample_stride = (uint32_t)sample_stride;
        layout->layer_stride = layout->sample_stride * shape->samples;
    }
    storage->size = storage->undefined_from = shape->target == PIPE_BUFFER ? shape->width : size;
    return true;
}

/* It has no bytes yet. */
static struct storage *describe(const struct pipe_resource_template *shape)
{
    struct storage *storage =
        allocate(1, sizeof *storage + surface_count(shape) * sizeof(struct surface *));
    if (!storage)
        return NULL;
    storage->shape = *shape;
    storage->format = format_describe(shape->format);
    if (lay_out(storage))
        return storage;
    free(storage);
    return NULL;
}

/* Blocks of zeros do not decode to zeros in every format. */
static bool add_decoded(struct storage *storage)
{
    struct pipe_resource_template shape = storage->shape;
    shape.format = storage->format->decoded;
    if (!(storage->decoded = storage_create(&shape)))
        return false;
    uint8_t texels[FORMAT_BLOCK_SIZE * FORMAT_BLOCK_SIZE * 4];
    size_t bytes = storage->decoded->format->bytes;
    format_decode_block(storage->format, storage->bytes, texels);
    for (size_t offset = 0; offset < storage->decoded->size; offset += 4)
        memcpy(storage->decoded->bytes + offset, texels + offset % bytes, 4);
    return true;
}

struct storage *storage_create(const struct pipe_resource_template *shape)
{
    struct storage *storage = describe(shape);
    if (!storage)
        return NULL;
    storage->bytes = pages_allocate(storage->size + STORAGE_PADDING);
    if (storage->bytes && (format_block_size(storage->format) == 1 || add_decoded(storage)))
        return storage;
    storage_release(storage);
    return NULL;
}

struct storage *storage_import(const struct pipe_resource_template *shape,
                               const struct pipe_handle *handle)
{
    uint64_t row = (uint64_t)shape->width * format_describe(shape->format)->bytes;
    uint64_t size = (uint64_t)handle->stride * (shape->height - 1) + row;
    if (handle->stride < row || size > PIPE_MAX_RESOURCE_BYTES) {
        error_set(PIPE_ERROR_INVALID, "a stride of %u bytes does not suit %u x %u pixels",
                  handle->stride, shape->width, shape->height);
        return NULL;
    }
    struct storage *storage = describe(shape);
    if (!storage ||
        !shared_memory_open(&storage->shared, handle->descriptor, handle->offset + size)) {
        free(storage);
        return NULL;
    }
    storage->bytes = storage->shared.bytes + handle->offset;
    storage->is_imported = true;
    storage->size = size;
    storage->levels[0].row_stride = handle->stride;
    storage->levels[0].sample_stride = storage->levels[0].layer_stride = (uint32_t)size;
    return storage;
}

bool storage_share(struct storage *storage)
{
    if (storage->shared.bytes)
        return true;
    if (!shared_memory_create(&storage->shared, storage->size))
        return false;
    memcpy(storage->shared.bytes, storage->bytes, storage->size);
    pages_free(storage->bytes, storage->size + STORAGE_PADDING);
    storage->bytes = storage->shared.bytes;
    return true;
}

void storage_release(struct storage *storage)
{
    if (!storage || !reference_drop(&storage->references))
        return;
    for (size_t index = 0; index < surface_count(&storage->shape); index++)
        surface_destroy(storage->surfaces[index]);
    if (storage->shared.bytes)
        shared_memory_close(&storage->shared);
    else
        pages_free(storage->bytes, storage->size + STORAGE_PADDING);
    storage_release(storage->decoded);
    free(storage);
}

void storage_write_back(const struct storage *storage, unsigned share, unsigned shares)
{
    for (size_t index = 0; index < surface_count(&storage->shape); index++) {
        const struct level_layout *layout = &storage->levels[index / storage->shape.depth];
        struct surface *surface = storage->surfaces[index];
        for (uint32_t y = share * TILE_SIZE; surface && y < layout->height; y += shares * TILE_SIZE)
            surface_write_back(
                surface, (struct rectangle){0, (int32_t)y, (int32_t)layout->width, (int32_t)y + 1});
    }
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
    storage->has_surfaces = true;
    struct surface *made = surface_create(storage, level, layer);
    if (!made || atomic_compare_exchange_strong(
                     &storage->surfaces[level * storage->shape.depth + layer], &found, made))
        return made;
    /* Another context was quicker. */
    surface_destroy(made);
    return found;
}
