/* Buffers in the form that kernels read. Every pointer is valid, and every count is in range. */
#include "driver/context.h"

static const uint8_t zeros[STORAGE_PADDING];

static struct vertex_stream describe_stream(const struct pipe_vertex_buffer *buffer,
                                            const struct pipe_vertex_element *element)
{
    const struct storage *storage = buffer->resource->storage;
    uint64_t start = (uint64_t)buffer->offset + element->offset;
    uint64_t end = start + format_describe(element->format)->bytes;
    if (end > storage->size)
        return (struct vertex_stream){.bytes = zeros};
    uint64_t count = buffer->stride ? (storage->size - end) / buffer->stride + 1 : UINT32_MAX;
    return (struct vertex_stream){storage->bytes + start, buffer->stride, (uint32_t)count,
                                  element->instance_divisor};
}

bool derive_streams(struct pipe_context *context)
{
    struct scene *scene = context->scene;
    struct vertex_stream *streams =
        arena_allocate(&scene->arena, context->elements.count * sizeof *streams);
    if (!streams)
        return false;
    for (unsigned index = 0; index < context->elements.count; index++) {
        const struct pipe_vertex_element *element = &context->elements.elements[index];
        const struct pipe_vertex_buffer *buffer = &context->vertex_buffers[element->buffer];
        streams[index] = (struct vertex_stream){.bytes = zeros};
        if (!buffer->resource || element->format == PIPE_FORMAT_NONE)
            continue;
        if (!operation_use(&scene->operation, buffer->resource->storage, ACCESS_READ))
            return false;
        streams[index] = describe_stream(buffer, element);
    }
    context->snapshots.streams = streams;
    return true;
}

/* Copies what the shader can read, and adds zeros where it reads past the end. */
static bool copy_constants(struct scene *scene, const uint8_t *bytes, uint32_t size,
                           struct constant_use use, struct constant_range *range)
{
    size_t copied = use.indexed ? size : MIN(size, use.fixed_bytes);
    size_t padded = round_up(MAX(copied, use.fixed_bytes), 16) + (use.indexed ? 16 : 0);
    uint8_t *copy = arena_allocate(&scene->arena, padded);
    if (!copy)
        return false;
    if (copied)
        memcpy(copy, bytes, copied);
    memset(copy + copied, 0, padded - copied);
    *range = (struct constant_range){copy, (uint32_t)round_up(copied, 16)};
    return true;
}

static bool describe_constants(struct pipe_context *context, const struct constant_binding *binding,
                               struct constant_use use, struct constant_range *range)
{
    struct scene *scene = context->scene;
    if (!binding->resource)
        return copy_constants(scene, binding->data.items, binding->size, use, range);
    struct storage *storage = binding->resource->storage;
    size_t offset = MIN(binding->offset, storage->size);
    uint32_t size = (uint32_t)MIN(binding->size, storage->size - offset);
    if (size < use.fixed_bytes) {
        queue_wait(&context->screen->queue, storage->last_write);
        return copy_constants(scene, storage->bytes + offset, size, use, range);
    }
    *range = (struct constant_range){storage->bytes + offset, (uint32_t)round_up(size, 16)};
    return operation_use(&scene->operation, storage, ACCESS_READ);
}

bool derive_bindings(struct pipe_context *context, enum pipe_stage stage)
{
    const struct pipe_shader *shader = context->stages[stage].shader;
    unsigned count = shader ? shader->constant_buffer_count : 0;
    struct stage_bindings *bindings =
        arena_allocate(&context->scene->arena, offsetof(struct stage_bindings, constants) +
                                                   count * sizeof(struct constant_range));
    if (!bindings)
        return false;
    for (unsigned slot = 0; slot < count; slot++) {
        struct constant_use use = shader->constants[slot];
        if ((use.fixed_bytes || use.indexed) &&
            !describe_constants(context, &context->stages[stage].constants[slot], use,
                                &bindings->constants[slot]))
            return false;
    }
    bindings->textures = context->stages[stage].textures;
    context->snapshots.bindings[stage] = bindings;
    return true;
}
