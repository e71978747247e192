/* Moves data between the caller's memory and a resource. */
#include <jitpipe/transfer.h>

#include "driver/context.h"
#include "util/error.h"

struct texture_transfer {
    struct operation operation;
    struct storage *storage;
    unsigned level;
    struct pipe_box box;
    struct pixel_rows memory;
    ptrdiff_t layer_stride;
    enum access access; /* to the texture */
};

static struct rectangle area_of(const struct pipe_box *box)
{
    return (struct rectangle){box->x, box->y, box->x + box->width, box->y + box->height};
}

static size_t count_bands(const struct pipe_box *box)
{
    struct rectangle tiles = rectangle_of_tiles(area_of(box));
    return (size_t)(tiles.y1 - tiles.y0);
}

/* A band is one row of tiles of one layer. */
static bool move_band(struct operation *operation, size_t index, unsigned slot)
{
    (void)slot;
    const struct texture_transfer *transfer = (const struct texture_transfer *)operation;
    const struct storage *storage = transfer->storage;
    const struct pipe_box *box = &transfer->box;
    ptrdiff_t slice = (ptrdiff_t)(index / count_bands(box));
    int32_t top = (box->y / TILE_SIZE + (int32_t)(index % count_bands(box))) * TILE_SIZE;
    struct rectangle area =
        rectangle_intersect(area_of(box), (struct rectangle){0, top, INT32_MAX, top + TILE_SIZE});
    unsigned layer = (unsigned)(box->z + slice);

    struct pixel_rows memory = transfer->memory;
    memory.bytes += slice * transfer->layer_stride + (area.y0 - box->y) * memory.stride;
    struct pixel_rows texels = {storage_layer(storage, transfer->level, layer),
                                storage->levels[transfer->level].row_stride};
    texels.bytes += area.y0 * texels.stride + (ptrdiff_t)area.x0 * storage->format->bytes;
    size_t row_bytes = (size_t)box->width * storage->format->bytes,
           rows = (size_t)(area.y1 - area.y0);
    struct surface *surface = storage_find_surface(storage, transfer->level, layer);
    if (transfer->access == ACCESS_WRITE) {
        if (surface)
            surface_give_up(surface, area);
        pixel_rows_copy(texels, memory, row_bytes, rows);
    } else if (surface) {
        surface_read(surface, area, 0, memory);
    } else {
        pixel_rows_copy(memory, texels, row_bytes, rows);
    }
    return true;
}

static bool step(struct operation *operation)
{
    const struct pipe_box *box = &((const struct texture_transfer *)operation)->box;
    return operation->steps_taken == 0 &&
           operation_parallel(operation, count_bands(box) * (size_t)box->depth, move_band);
}

static bool fits(int32_t start, int32_t length, uint32_t size)
{
    return start >= 0 && length >= 0 && (int64_t)start + length <= size;
}

static bool find_box(const struct pipe_transfer *transfer, struct pipe_box *box)
{
    if (!transfer->resource)
        return error_invalid("the transfer names no resource");
    const struct storage *storage = transfer->resource->storage;
    if (transfer->level >= storage->shape.levels)
        return error_invalid("the resource has no level %u", transfer->level);
    if (storage->shape.samples > 1)
        return error_invalid("a multisampled texture cannot be read or written");
    const struct level_layout *layout = &storage->levels[transfer->level];
    *box = (struct pipe_box){
        0, 0, 0, (int32_t)layout->width, (int32_t)layout->height, (int32_t)layout->layers};
    if (transfer->box && storage->format)
        *box = *transfer->box;
    else if (transfer->box)
        *box = (struct pipe_box){transfer->box->x, 0, 0, transfer->box->width, 1, 1};
    if (fits(box->x, box->width, layout->width) && fits(box->y, box->height, layout->height) &&
        fits(box->z, box->depth, layout->layers))
        return true;
    return error_invalid("the box of %d x %d x %d at %d, %d, %d is not within %u x %u x %u",
                         box->width, box->height, box->depth, box->x, box->y, box->z, layout->width,
                         layout->height, layout->layers);
}

static bool transfer_texels(struct pipe_context *context, const struct pipe_transfer *request,
                            const struct pipe_box *box, void *data, enum access access)
{
    static const struct operation_type type = {step, NULL};
    struct texture_transfer *transfer = operation_create(&type, sizeof *transfer);
    if (!transfer)
        return false;
    struct storage *storage = transfer->storage = request->resource->storage;
    transfer->level = request->level;
    transfer->box = *box;
    transfer->access = access;
    ptrdiff_t stride =
        request->row_stride ? request->row_stride : (ptrdiff_t)box->width * storage->format->bytes;
    transfer->memory = (struct pixel_rows){data, stride};
    transfer->layer_stride = request->layer_stride ? request->layer_stride : stride * box->height;
    if (!operation_use(&transfer->operation, storage, access)) {
        operation_destroy(&transfer->operation);
        return false;
    }
    queue_wait(&context->screen->queue, context_submit(context, &transfer->operation));
    return true;
}

static bool transfer_data(struct pipe_context *context, const struct pipe_transfer *transfer,
                          void *data, enum access access)
{
    struct pipe_box box;
    if (!find_box(transfer, &box))
        return false;
    if (box.width == 0 || box.height == 0 || box.depth == 0)
        return true;
    const struct storage *storage = transfer->resource->storage;
    if (storage->format)
        return transfer_texels(context, transfer, &box, data, access);
    context_wait_for(context, storage, access);
    if (access == ACCESS_WRITE)
        memcpy(storage->bytes + box.x, data, (size_t)box.width);
    else
        memcpy(data, storage->bytes + box.x, (size_t)box.width);
    return true;
}

bool pipe_write(struct pipe_context *context, const struct pipe_transfer *transfer,
                const void *data)
{
    return transfer_data(context, transfer, (void *)data, ACCESS_WRITE);
}

bool pipe_read(struct pipe_context *context, const struct pipe_transfer *transfer, void *data)
{
    return transfer_data(context, transfer, data, ACCESS_READ);
}
