/* Textures whose rows other processes see. */
#include "driver/context.h"
#include "driver/region.h"
#include "util/error.h"
#include "winsys/fourcc.h"

static bool check_shareable(const struct pipe_resource *resource)
{
    const struct pipe_resource_template *shape = resource ? &resource->storage->shape : NULL;
    if (!shape || shape->target != PIPE_TEXTURE_2D || shape->levels > 1 || shape->samples > 1)
        return error_invalid("only a 2D texture of one level and one sample can be shared");
    return fourcc_of_format(shape->format) ||
           error_fail(PIPE_ERROR_UNSUPPORTED, "%s has no DRM format",
                      resource->storage->format->name);
}

bool pipe_resource_export(struct pipe_context *context, struct pipe_resource *resource,
                          struct pipe_handle *handle)
{
    if (!check_shareable(resource))
        return false;
    struct storage *storage = resource->storage;
    context_wait_for(context, storage, ACCESS_WRITE);
    storage_write_back(storage, 0, 1);
    int descriptor = storage_share(storage) ? shared_memory_duplicate(&storage->shared) : -1;
    if (descriptor < 0)
        return false;
    *handle = (struct pipe_handle){
        .descriptor = descriptor,
        .width = storage->shape.width,
        .height = storage->shape.height,
        .fourcc = fourcc_of_format(storage->shape.format),
        .modifier = fourcc_linear_modifier,
        .offset = (uint32_t)(storage->bytes - storage->shared.bytes),
        .stride = storage->levels[0].row_stride,
    };
    return true;
}

struct pipe_resource *pipe_resource_import(struct pipe_screen *screen,
                                           const struct pipe_handle *handle)
{
    (void)screen;
    struct pipe_resource_template shape = {PIPE_TEXTURE_2D, fourcc_to_format(handle->fourcc),
                                           .width = handle->width, .height = handle->height};
    if (!shape.format)
        error_set(PIPE_ERROR_UNSUPPORTED, "DRM format %#x cannot be imported", handle->fourcc);
    else if (handle->modifier != fourcc_linear_modifier)
        error_set(PIPE_ERROR_UNSUPPORTED, "only the linear DRM modifier can be imported");
    else if (!handle->height)
        error_set(PIPE_ERROR_INVALID, "an imported texture needs a height");
    else
        return resource_create(&shape, handle);
    return NULL;
}

struct hand_over {
    struct operation operation;
    struct region region;
};

static bool open_band(struct operation *operation, size_t index, unsigned slot)
{
    (void)slot;
    region_open_band(&((const struct hand_over *)operation)->region, index, true);
    return true;
}

static bool step(struct operation *operation)
{
    const struct region *region = &((const struct hand_over *)operation)->region;
    if (operation->steps_taken == 0)
        return operation_parallel(operation, region_band_count(region), open_band);
    if (region->storage->shared.bytes)
        shared_memory_synchronize(&region->storage->shared);
    return false;
}

static const struct operation_type hand_over_type = {step, NULL};

static struct operation *create_hand_over(struct storage *storage)
{
    struct hand_over *hand_over = operation_create(&hand_over_type, sizeof *hand_over);
    if (!hand_over)
        return NULL;
    if (region_find(&hand_over->region, &(struct pipe_resource){.storage = storage}, 0, NULL) &&
        operation_use(&hand_over->operation, storage, ACCESS_WRITE))
        return &hand_over->operation;
    operation_destroy(&hand_over->operation);
    return NULL;
}

struct operation *hand_overs_after(const struct operation *operation, struct late_results *results)
{
    struct operation *first = NULL;
    if (operation->type == &hand_over_type)
        return NULL;
    for (size_t index = 0; index < operation->writes.capacity; index++) {
        struct storage *storage = operation->writes.entries[index].value;
        if (!storage || !storage->is_imported)
            continue;
        struct operation *added = create_hand_over(storage);
        if (added) {
            added->next = first;
            first = added;
        } else {
            late_error_keep(results);
        }
    }
    return first;
}

bool pipe_flush_resource(struct pipe_context *context, struct pipe_resource *resource)
{
    struct operation *hand_over =
        check_shareable(resource) ? create_hand_over(resource->storage) : NULL;
    if (hand_over)
        context_submit(context, hand_over);
    return hand_over;
}
