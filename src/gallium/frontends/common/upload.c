#include "frontends/common/upload.h"

#include "util/error.h"

enum {
    UPLOAD_BYTES = 1 << 20
};

bool upload_append(struct upload_buffer *buffer, struct pipe_screen *screen,
                   struct pipe_context *pipe, const void *bytes, size_t gap, size_t size,
                   struct pipe_vertex_buffer *place)
{
    if (gap > PIPE_MAX_RESOURCE_BYTES || size > PIPE_MAX_RESOURCE_BYTES - gap)
        return error_fail(PIPE_ERROR_LIMIT, "an array is larger than a buffer may be");
    /* The gap is never read, so it may lie over earlier data. */
    size_t start = round_up(MAX(buffer->used, gap) - gap, 16);
    if (!buffer->resource || start + gap + size > buffer->size) {
        struct pipe_resource_template layout = {.width = (uint32_t)MAX(gap + size, UPLOAD_BYTES)};
        struct pipe_resource *resource = pipe_resource_create(screen, &layout);
        if (!resource)
            return false;
        pipe_resource_release(buffer->resource);
        *buffer = (struct upload_buffer){resource, layout.width, 0};
        start = 0;
    }
    struct pipe_transfer transfer = {.resource = buffer->resource};
    char *mapping = pipe_map(pipe, &transfer, PIPE_MAP_WRITE | PIPE_MAP_UNSYNCHRONIZED);
    if (!mapping)
        return false;
    memcpy(mapping + start + gap, bytes, size);
    pipe_unmap(pipe, &transfer);
    buffer->used = (uint32_t)(start + gap + size);
    place->resource = buffer->resource;
    place->offset = (uint32_t)start;
    return true;
}
