/* Averages samples from tile to tile, without the way through rows that a draw would take. */
#include "driver/blit.h"

struct resolve {
    struct operation operation;
    struct surface *destination, *source;
    size_t rows;
};

static bool resolve_row(struct operation *operation, size_t index, unsigned slot)
{
    (void)slot;
    const struct resolve *resolve = (const struct resolve *)operation;
    surface_resolve(resolve->destination, resolve->source, (int32_t)index);
    return true;
}

static bool step(struct operation *operation)
{
    return operation->steps_taken == 0 &&
           operation_parallel(operation, ((const struct resolve *)operation)->rows, resolve_row);
}

static struct surface *use_layer(struct operation *operation, const struct pipe_region *region,
                                 enum access access)
{
    struct storage *storage = region->resource->storage;
    return operation_use(operation, storage, access)
               ? storage_surface(storage, region->level, (unsigned)region->box.z)
               : NULL;
}

bool resolve_layer(struct pipe_context *context, const struct pipe_region *destination,
                   const struct pipe_region *source)
{
    static const struct operation_type type = {step, NULL};
    struct resolve *resolve = operation_create(&type, sizeof *resolve);
    if (!resolve)
        return false;
    resolve->rows = divide_up((size_t)source->box.height, TILE_SIZE);
    if (!(resolve->source = use_layer(&resolve->operation, source, ACCESS_READ)) ||
        !(resolve->destination = use_layer(&resolve->operation, destination, ACCESS_WRITE))) {
        operation_destroy(&resolve->operation);
        return false;
    }
    context_submit(context, &resolve->operation);
    return true;
}
