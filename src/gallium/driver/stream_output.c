#include "driver/stream_output.h"

#include <stdlib.h>

#include "driver/context.h"
#include "util/error.h"

struct pipe_stream_output {
    struct stream_output state;
};

static bool check_entry(const struct stream_output *output, const struct pipe_stream_entry *entry)
{
    if ((unsigned)entry->output > PIPE_OUTPUT_PRIMITIVE || entry->index > UINT8_MAX ||
        entry->first_component > 3 || entry->component_count > 4 - entry->first_component)
        return error_invalid("a stream output entry names no shader output");
    if (entry->stream >= PIPE_MAX_STREAMS || entry->buffer >= PIPE_MAX_STREAM_OUTPUT_BUFFERS)
        return error_fail(PIPE_ERROR_LIMIT, "stream output has %d streams and %d buffers",
                          PIPE_MAX_STREAMS, PIPE_MAX_STREAM_OUTPUT_BUFFERS);
    if (entry->offset + 4ull * entry->component_count > output->strides[entry->buffer])
        return error_invalid("a stream output entry ends past its buffer's stride of %u",
                             output->strides[entry->buffer]);
    if (output->word_count + entry->component_count > MAX_STREAM_WORDS)
        return error_fail(PIPE_ERROR_LIMIT, "stream output takes at most %d components",
                          MAX_STREAM_WORDS);
    for (unsigned stream = 0; stream < PIPE_MAX_STREAMS; stream++) {
        if (stream != entry->stream && output->buffers_of_stream[stream] >> entry->buffer & 1)
            return error_invalid("two streams write to buffer %u", entry->buffer);
    }
    return true;
}

static bool describe_output(struct stream_output *output,
                            const struct pipe_stream_output_state *state)
{
    static const enum ir_semantic semantics[] = {
        [PIPE_OUTPUT_REGISTER] = IR_SEMANTIC_GENERIC,
        [PIPE_OUTPUT_POSITION] = IR_SEMANTIC_POSITION,
        [PIPE_OUTPUT_POINT_SIZE] = IR_SEMANTIC_POINT_SIZE,
        [PIPE_OUTPUT_CLIP_DISTANCE] = IR_SEMANTIC_CLIP_DISTANCE,
        [PIPE_OUTPUT_COLOR] = IR_SEMANTIC_COLOR,
        [PIPE_OUTPUT_TEXCOORD] = IR_SEMANTIC_TEXCOORD,
        [PIPE_OUTPUT_FOG] = IR_SEMANTIC_FOG,
        [PIPE_OUTPUT_PRIMITIVE] = IR_SEMANTIC_COUNT,
    };
    if (state->rasterized_stream >= PIPE_MAX_STREAMS)
        return error_invalid("there is no stream %u to rasterize", state->rasterized_stream);
    output->rasterized_stream = state->rasterized_stream;
    output->replaces_rasterizer = state->replaces_rasterizer;
    memcpy(output->strides, state->strides, sizeof output->strides);
    for (uint32_t index = 0; index < state->entry_count; index++) {
        const struct pipe_stream_entry *entry = &state->entries[index];
        if (!check_entry(output, entry))
            return false;
        output->buffers_of_stream[entry->stream] |= 1u << entry->buffer;
        for (unsigned word = 0; word < entry->component_count; word++)
            output->words[output->word_count++] =
                (struct stream_word){(uint16_t)ir_locate(semantics[entry->output], entry->index,
                                                         entry->first_component + word),
                                     (uint8_t)entry->buffer, entry->offset + word * 4};
    }
    return true;
}

struct pipe_stream_output *pipe_create_stream_output(struct pipe_context *context,
                                                     const struct pipe_stream_output_state *state)
{
    (void)context;
    struct pipe_stream_output *output = allocate(1, sizeof *output);
    if (output && !describe_output(&output->state, state)) {
        free(output);
        return NULL;
    }
    return output;
}

void pipe_bind_stream_output(struct pipe_context *context, const struct pipe_stream_output *output)
{
    if (!output && !context->has_stream_output)
        return;
    pipe_flush(context);
    context->has_stream_output = output != NULL;
    context->stream_output = output ? output->state : (struct stream_output){0};
}

void pipe_delete_stream_output(struct pipe_context *context, struct pipe_stream_output *output)
{
    (void)context;
    free(output);
}

struct pipe_stream_target *pipe_create_stream_target(struct pipe_context *context,
                                                     struct pipe_resource *buffer, uint32_t offset,
                                                     uint32_t size)
{
    (void)context;
    if (!buffer || buffer->storage->format || (uint64_t)offset + size > buffer->storage->size) {
        error_set(PIPE_ERROR_INVALID, "a stream target must lie within a buffer");
        return NULL;
    }
    struct pipe_stream_target *target = allocate(1, sizeof *target);
    if (target) {
        resource_assign(&target->buffer, buffer);
        target->offset = offset;
        target->size = size;
    }
    return target;
}

void stream_target_release(struct pipe_stream_target *target)
{
    if (target && reference_drop(&target->references)) {
        pipe_resource_release(target->buffer);
        free(target);
    }
}

bool pipe_bind_stream_targets(struct pipe_context *context, unsigned count,
                              struct pipe_stream_target *const *targets)
{
    if (count > PIPE_MAX_STREAM_OUTPUT_BUFFERS)
        return error_fail(PIPE_ERROR_LIMIT, "there are only %d stream target slots",
                          PIPE_MAX_STREAM_OUTPUT_BUFFERS);
    struct pipe_stream_target *bound[PIPE_MAX_STREAM_OUTPUT_BUFFERS] = {0};
    for (unsigned slot = 0; slot < count; slot++) {
        for (unsigned earlier = 0; earlier < slot; earlier++) {
            if (targets[slot] && targets[slot] == targets[earlier])
                return error_invalid("one stream target cannot fill two slots");
        }
        bound[slot] = targets[slot];
    }
    if (memcmp(bound, context->stream_targets, sizeof bound) == 0)
        return true;
    pipe_flush(context);
    for (unsigned slot = 0; slot < count; slot++) {
        if (bound[slot])
            reference_add(&bound[slot]->references);
    }
    for (unsigned slot = 0; slot < PIPE_MAX_STREAM_OUTPUT_BUFFERS; slot++)
        stream_target_release(context->stream_targets[slot]);
    memcpy(context->stream_targets, bound, sizeof bound);
    return true;
}

uint32_t pipe_stream_target_filled(struct pipe_context *context,
                                   const struct pipe_stream_target *target)
{
    queue_wait(&context->screen->queue, pipe_flush(context));
    return target->filled;
}

void pipe_delete_stream_target(struct pipe_context *context, struct pipe_stream_target *target)
{
    (void)context;
    stream_target_release(target);
}

bool derive_streaming(struct pipe_context *context)
{
    struct scene *scene = context->scene;
    struct streaming *streaming = &scene->streaming;
    if (!context->has_stream_output)
        return true;
    streaming->output =
        arena_copy(&scene->arena, &context->stream_output, sizeof context->stream_output);
    for (unsigned slot = 0; slot < PIPE_MAX_STREAM_OUTPUT_BUFFERS; slot++) {
        struct pipe_stream_target *target = context->stream_targets[slot];
        if (!target)
            continue;
        if (!operation_use(&scene->operation, target->buffer->storage, ACCESS_WRITE))
            return false;
        reference_add(&target->references);
        streaming->targets[slot] = target;
        target->buffer->storage->undefined_from = target->buffer->storage->size;
        streaming->bytes[slot] = target->buffer->storage->bytes + target->offset;
    }
    return streaming->output != NULL;
}
