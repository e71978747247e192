#include "driver/context.h"

#include <stdlib.h>

#include "driver/internal.h"
#include "util/error.h"

struct pipe_context *pipe_context_create(struct pipe_screen *screen)
{
    struct pipe_context *context = allocate(1, sizeof *context);
    if (context) {
        context->screen = screen;
        context->reports_to = &context->results;
        context->framebuffer.layers = context->framebuffer.samples = 1;
        context->output.sample_mask = UINT32_MAX;
    }
    return context;
}

void pipe_context_destroy(struct pipe_context *context)
{
    if (!context)
        return;
    queue_wait(&context->screen->queue, pipe_flush(context));
    blitter_destroy(context->blitter);
    pipe_bind_stream_targets(context, 0, NULL);
    framebuffer_release(&context->framebuffer);
    pipe_set_vertex_buffers(context, 0, PIPE_MAX_VERTEX_BUFFERS, NULL);
    for (enum pipe_stage stage = 0; stage < PIPE_STAGE_COUNT; stage++) {
        shader_release(context->stages[stage].shader);
        pipe_bind_views(context, stage, 0, PIPE_MAX_SAMPLER_VIEWS, NULL);
        for (unsigned slot = 0; slot < PIPE_MAX_CONSTANT_BUFFERS; slot++) {
            pipe_resource_release(context->stages[stage].constants[slot].resource);
            array_free(&context->stages[stage].constants[slot].data);
        }
    }
    for (size_t index = 0; index < COUNT_OF(context->default_vertex_shaders); index++)
        shader_release(context->default_vertex_shaders[index]);
    free(context);
}

static uint64_t submit(struct pipe_context *context, struct operation *operation)
{
    for (struct operation *rest = hand_overs_after(operation, context->reports_to); operation;) {
        operation->next = NULL;
        context->last_submitted = queue_submit(&context->screen->queue, operation);
        operation = rest;
        rest = rest ? rest->next : NULL;
    }
    return context->last_submitted;
}

uint64_t pipe_flush(struct pipe_context *context)
{
    struct scene *scene = context->scene;
    context->scene = NULL;
    return scene ? submit(context, &scene->operation) : context->last_submitted;
}

uint64_t context_submit(struct pipe_context *context, struct operation *operation)
{
    pipe_flush(context);
    return submit(context, operation);
}

bool pipe_fence_wait(struct pipe_screen *screen, uint64_t fence, uint64_t nanoseconds)
{
    return queue_wait_at_most(&screen->queue, fence, nanoseconds);
}

bool context_check_work(struct pipe_context *context)
{
    struct late_results *results = &context->results;
    if (!results->has_error)
        return true;
    error_restore(&results->error);
    results->has_error = false;
    results->is_claimed = false;
    return false;
}

bool pipe_finish(struct pipe_context *context)
{
    queue_wait(&context->screen->queue, pipe_flush(context));
    return context_check_work(context);
}

static bool open_scene_conflicts(const struct pipe_context *context, const struct storage *storage,
                                 enum access access)
{
    return context->scene && operation_conflicts(&context->scene->operation, storage, access);
}

static uint64_t last_conflict(const struct storage *storage, enum access access)
{
    return access == ACCESS_WRITE ? storage->last_use : storage->last_write;
}

bool context_must_wait(const struct pipe_context *context, const struct storage *storage,
                       enum access access)
{
    return open_scene_conflicts(context, storage, access) ||
           !queue_has_completed(&context->screen->queue, last_conflict(storage, access));
}

void context_wait_for(struct pipe_context *context, const struct storage *storage,
                      enum access access)
{
    if (open_scene_conflicts(context, storage, access))
        pipe_flush(context);
    queue_wait(&context->screen->queue, last_conflict(storage, access));
}
