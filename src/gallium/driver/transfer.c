/*
 * Moves data between the caller's memory and resources, and between resources. The caller does a
 * small job itself if the storage is idle. Otherwise the job is an operation, and a write takes a
 * copy of the data along, so that only a read has to wait.
 */
#include <stdlib.h>

#include "driver/context.h"
#include "driver/internal.h"
#include "driver/region.h"
#include "util/error.h"

enum {
    MOST_BYTES_MOVED_ALONE = 256 << 10,
    MOST_BYTES_STAGED = 4 << 20,
    MOST_BYTES_COPIED_TO_RENAME = 64 << 10, /* this costs less than ending the scene */
};

/* Reads the source into the memory, and then writes the destination from it. Either may be absent.
 */
struct move {
    struct operation operation;
    struct region source, destination;
    struct memory_box memory;
    void *staging;
};

static bool read_band(struct operation *operation, size_t index, unsigned slot)
{
    (void)slot;
    const struct move *move = (const struct move *)operation;
    region_read_band(&move->source, index, move->memory);
    return true;
}

static bool write_band(struct operation *operation, size_t index, unsigned slot)
{
    (void)slot;
    const struct move *move = (const struct move *)operation;
    region_write_band(&move->destination, index, move->memory);
    return true;
}

static bool step(struct operation *operation)
{
    const struct move *move = (const struct move *)operation;
    unsigned phase = operation->steps_taken + !move->source.storage;
    if (phase == 0)
        return operation_parallel(operation, region_band_count(&move->source), read_band);
    return phase == 1 && move->destination.storage &&
           operation_parallel(operation, region_band_count(&move->destination), write_band);
}

static void release(struct operation *operation)
{
    free(((struct move *)operation)->staging);
}

/* With `staged`, the move gets memory of its own for that region. */
static struct move *create_move(struct move request, const struct region *staged)
{
    static const struct operation_type type = {step, release};
    struct move *move = operation_create(&type, sizeof *move);
    if (!move)
        return NULL;
    request.operation = move->operation;
    *move = request;
    size_t size = 0;
    if (staged) {
        move->memory = region_packed(staged, &size);
        move->staging = move->memory.bytes = malloc(size);
    }
    struct storage *source = request.source.storage, *destination = request.destination.storage;
    if ((!staged || move->staging || error_out_of_memory()) &&
        (!source || operation_use(&move->operation, source, ACCESS_READ)) &&
        (!destination || operation_use(&move->operation, destination, ACCESS_WRITE)))
        return move;
    operation_destroy(&move->operation);
    return NULL;
}

/* Waits, unless the move has its own memory. */
static bool submit(struct pipe_context *context, struct move *move)
{
    if (!move)
        return false;
    bool waits = !move->staging;
    uint64_t serial = context_submit(context, &move->operation);
    if (waits)
        queue_wait(&context->screen->queue, serial);
    return true;
}

/* Even reading a surface moves its pixels about, and a scene that samples it does so too. */
static enum access access_to(const struct storage *storage, bool writes)
{
    return writes || storage->has_surfaces ? ACCESS_WRITE : ACCESS_READ;
}

/* Pending work keeps the old storage, and the buffer goes on with a new one. */
static bool rename_buffer(struct pipe_context *context, struct pipe_resource *resource,
                          bool keeps_contents)
{
    struct storage *old = resource->storage, *new = storage_create(&old->shape);
    if (!new)
        return false;
    if (keeps_contents) {
        new->undefined_from = old->undefined_from;
        memcpy(new->bytes, old->bytes, old->undefined_from);
    }
    resource->storage = new;
    storage_release(old);
    context->dirty |= DIRTY_ALL & ~(DIRTY_PIPELINE | DIRTY_SETUP);
    return true;
}

/* Tries to make a range of a buffer free to be written at once. Returns whether it is. */
static bool free_for_writing(struct pipe_context *context, struct pipe_resource *resource,
                             struct region *region, unsigned usage)
{
    struct storage *storage = resource->storage;
    bool discards = usage & PIPE_MAP_DISCARD;
    bool is_free = !context_must_wait(context, storage, ACCESS_WRITE);
    /* A buffer that pending work writes must stay: stream output has its address. */
    if (!is_free && !context_must_wait(context, storage, ACCESS_READ)) {
        is_free = !discards && (usage & PIPE_MAP_UNSYNCHRONIZED ||
                                (size_t)region->box.x >= storage->undefined_from);
        if (!is_free && (discards || storage->undefined_from <= MOST_BYTES_COPIED_TO_RENAME))
            is_free = rename_buffer(context, resource, !discards);
    }
    storage = region->storage = resource->storage;
    size_t end = (size_t)region->box.x + (size_t)region->box.width;
    storage->undefined_from = discards && is_free ? end : MAX(storage->undefined_from, end);
    return is_free;
}

static bool find_region(struct region *region, const struct pipe_transfer *transfer)
{
    return region_find(region, transfer->resource, transfer->level, transfer->box) &&
           (region->storage->shape.samples == 1 ||
            error_invalid("a multisampled texture cannot be read or written"));
}

static struct memory_box describe_memory(const struct pipe_transfer *transfer,
                                         const struct region *region, const void *data,
                                         size_t *size)
{
    struct memory_box memory = region_packed(region, size);
    ptrdiff_t rows = memory.sample_stride / memory.row_stride;
    memory.bytes = (uint8_t *)data;
    memory.row_stride = transfer->row_stride ? transfer->row_stride : memory.row_stride;
    memory.layer_stride =
        transfer->layer_stride ? transfer->layer_stride : memory.row_stride * rows;
    return memory;
}

static void copy_memory(struct memory_box packed, struct memory_box from, int32_t layers)
{
    for (ptrdiff_t layer = 0; layer < layers; layer++)
        pixel_rows_copy(
            (struct pixel_rows){packed.bytes + layer * packed.layer_stride, packed.row_stride},
            (struct pixel_rows){from.bytes + layer * from.layer_stride, from.row_stride},
            (size_t)packed.row_stride, (size_t)(packed.sample_stride / packed.row_stride));
}

bool pipe_write(struct pipe_context *context, const struct pipe_transfer *transfer,
                const void *data)
{
    struct move move = {0};
    struct region *region = &move.destination;
    if (!find_region(region, transfer))
        return false;
    if (region_is_empty(region))
        return true;
    size_t size;
    struct memory_box memory = move.memory = describe_memory(transfer, region, data, &size);
    bool is_free = region->storage->format
                       ? !context_must_wait(context, region->storage, ACCESS_WRITE)
                       : free_for_writing(context, transfer->resource, region,
                                          size == region->storage->size ? PIPE_MAP_DISCARD : 0);
    if (is_free && (size <= MOST_BYTES_MOVED_ALONE || !region->storage->decoded)) {
        for (size_t band = 0; band < region_band_count(region); band++)
            region_write_band(region, band, memory);
        return true;
    }
    struct move *pending = create_move(move, !is_free && size <= MOST_BYTES_STAGED ? region : NULL);
    if (pending && pending->staging)
        copy_memory(pending->memory, memory, region->box.depth);
    return submit(context, pending);
}

bool pipe_read(struct pipe_context *context, const struct pipe_transfer *transfer, void *data)
{
    struct move move = {0};
    struct region *region = &move.source;
    if (!find_region(region, transfer))
        return false;
    if (region_is_empty(region))
        return true;
    size_t size;
    move.memory = describe_memory(transfer, region, data, &size);
    /* Other contexts may read a surface at the same time, and only the queue orders that. */
    if (region->storage->has_surfaces || (region->storage->format && size > MOST_BYTES_MOVED_ALONE))
        return submit(context, create_move(move, NULL)) && context_check_work(context);
    context_wait_for(context, region->storage, ACCESS_READ);
    for (size_t band = 0; band < region_band_count(region); band++)
        region_read_band(region, band, move.memory);
    return context_check_work(context);
}

void *pipe_map(struct pipe_context *context, struct pipe_transfer *transfer, unsigned usage)
{
    struct region region;
    if (!find_region(&region, transfer))
        return NULL;
    bool writes = usage & (PIPE_MAP_WRITE | PIPE_MAP_DISCARD);
    bool is_free = writes && !region.storage->format &&
                   free_for_writing(context, transfer->resource, &region, usage);
    if (!is_free && (!(usage & PIPE_MAP_UNSYNCHRONIZED) || region.storage->has_surfaces))
        context_wait_for(context, region.storage, access_to(region.storage, writes));
    for (size_t band = 0; region.storage->has_surfaces && band < region_band_count(&region); band++)
        region_open_band(&region, band, writes);
    region.storage->is_mapped_to_write = writes;
    struct memory_box rows = region_rows(&region);
    transfer->row_stride = rows.row_stride;
    transfer->layer_stride = rows.layer_stride;
    return rows.bytes;
}

void pipe_unmap(struct pipe_context *context, const struct pipe_transfer *transfer)
{
    (void)context;
    struct region region;
    if (!find_region(&region, transfer) || !region.storage->is_mapped_to_write)
        return;
    for (size_t band = 0; region.storage->decoded && band < region_band_count(&region); band++)
        region_close_band(&region, band);
}

/* The destination's box holds as many pixels or blocks as the source's. */
static bool find_destination(struct region *region, const struct pipe_region *destination,
                             const struct region *source)
{
    if (!region_find(region, destination->resource, destination->level, NULL))
        return false;
    const struct storage *from = source->storage, *to = region->storage;
    if (!from->format != !to->format || from->shape.samples != to->shape.samples ||
        (from->format && from->format->bytes != to->format->bytes))
        return error_invalid("a copy needs two buffers, or two textures with equal sample counts "
                             "and bytes for each pixel or block");
    struct pipe_box box = destination->box, level = region->box;
    int64_t side = format_block_size(to->format);
    int64_t width =
        (int64_t)divide_up((size_t)source->box.width, format_block_size(from->format)) * side;
    int64_t height =
        (int64_t)divide_up((size_t)source->box.height, format_block_size(from->format)) * side;
    /* A level's last blocks may stick out of it. */
    box.width =
        (int32_t)(box.x + width < level.width + side ? MIN(width, (int64_t)level.width - box.x)
                                                     : width);
    box.height =
        (int32_t)(box.y + height < level.height + side ? MIN(height, (int64_t)level.height - box.y)
                                                       : height);
    box.depth = source->box.depth;
    return region_find(region, destination->resource, destination->level, &box);
}

bool pipe_copy(struct pipe_context *context, const struct pipe_region *destination,
               const struct pipe_region *source)
{
    struct move move = {0};
    if (!region_find(&move.source, source->resource, source->level, &source->box) ||
        !find_destination(&move.destination, destination, &move.source))
        return false;
    if (region_is_empty(&move.source))
        return true;
    move.destination.storage->undefined_from = move.destination.storage->size;
    return submit(context, create_move(move, &move.source));
}
