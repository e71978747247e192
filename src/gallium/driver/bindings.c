/* The calls that bind resources and shaders to a context. */
#include <math.h>

#include "driver/context.h"
#include "util/error.h"
#include "util/float_scope.h"

bool check_slots(const char *kind, unsigned first, unsigned count, unsigned limit)
{
    return (first <= limit && count <= limit - first) ||
           error_fail(PIPE_ERROR_LIMIT, "there are only %u %s slots", limit, kind);
}

bool check_stage(enum pipe_stage stage)
{
    return (unsigned)stage < PIPE_STAGE_COUNT || error_invalid("%d is no shader stage", (int)stage);
}

static bool check_buffer(const struct pipe_resource *resource)
{
    return !resource || resource->storage->shape.target == PIPE_BUFFER ||
           error_invalid("a texture cannot be bound as a buffer");
}

bool pipe_set_framebuffer(struct pipe_context *context, const struct pipe_framebuffer_state *state)
{
    struct framebuffer framebuffer;
    if (!framebuffer_prepare(&framebuffer, state ? state : &(struct pipe_framebuffer_state){0}))
        return false;
    if (!framebuffer_equals(&framebuffer, &context->framebuffer))
        pipe_flush(context);
    framebuffer_release(&context->framebuffer);
    context->framebuffer = framebuffer;
    return true;
}

static bool check_viewport(const struct pipe_viewport *viewport)
{
    const float limit = 4 * PIPE_MAX_TEXTURE_SIZE;
    if (!(fabsf(viewport->x) <= limit && fabsf(viewport->y) <= limit &&
          fabsf(viewport->width) <= limit && fabsf(viewport->height) <= limit))
        return error_fail(PIPE_ERROR_LIMIT, "a viewport's place and size must be within %d pixels",
                          (int)limit);
    return (viewport->min_depth >= 0 && viewport->min_depth <= 1 && viewport->max_depth >= 0 &&
            viewport->max_depth <= 1) ||
           error_invalid("a viewport's depths must be from 0 to 1");
}

bool pipe_set_viewports(struct pipe_context *context, unsigned first, unsigned count,
                        const struct pipe_viewport *viewports)
{
    PLAIN_FLOATS();
    if (!check_slots("viewport", first, count, PIPE_MAX_VIEWPORTS))
        return false;
    for (unsigned index = 0; index < count; index++) {
        if (!check_viewport(&viewports[index]))
            return false;
    }
    memcpy(&context->viewports[first], viewports, count * sizeof *viewports);
    context->dirty |= DIRTY_SETUP;
    return true;
}

bool pipe_set_scissors(struct pipe_context *context, unsigned first, unsigned count,
                       const struct pipe_rectangle *scissors)
{
    if (!check_slots("scissor", first, count, PIPE_MAX_VIEWPORTS))
        return false;
    memcpy(&context->scissors[first], scissors, count * sizeof *scissors);
    context->dirty |= DIRTY_SETUP;
    return true;
}

void pipe_set_blend_color(struct pipe_context *context, const float color[4])
{
    memcpy(context->output.blend_color, color, sizeof context->output.blend_color);
    context->dirty |= DIRTY_SETUP;
}

void pipe_set_stencil_reference(struct pipe_context *context, uint8_t front, uint8_t back)
{
    context->output.stencil_references[0] = front;
    context->output.stencil_references[1] = back;
    context->dirty |= DIRTY_SETUP;
}

void pipe_set_sample_mask(struct pipe_context *context, uint32_t mask)
{
    context->output.sample_mask = mask;
    context->dirty |= DIRTY_SETUP | DIRTY_PIPELINE;
}

bool pipe_set_vertex_buffers(struct pipe_context *context, unsigned first, unsigned count,
                             const struct pipe_vertex_buffer *buffers)
{
    if (!check_slots("vertex buffer", first, count, PIPE_MAX_VERTEX_BUFFERS))
        return false;
    for (unsigned index = 0; buffers && index < count; index++) {
        if (!check_buffer(buffers[index].resource))
            return false;
    }
    for (unsigned index = 0; index < count; index++) {
        struct pipe_vertex_buffer buffer =
            buffers ? buffers[index] : (struct pipe_vertex_buffer){0};
        resource_assign(&context->vertex_buffers[first + index].resource, buffer.resource);
        context->vertex_buffers[first + index] = buffer;
    }
    context->dirty |= DIRTY_STREAMS;
    return true;
}

bool pipe_set_constant_buffer(struct pipe_context *context, enum pipe_stage stage, unsigned slot,
                              const struct pipe_constant_buffer *buffer)
{
    const struct pipe_constant_buffer none = {0};
    buffer = buffer && (buffer->resource || buffer->data) ? buffer : &none;
    if (!check_stage(stage) ||
        !check_slots("constant buffer", slot, 1, PIPE_MAX_CONSTANT_BUFFERS) ||
        !check_buffer(buffer->resource))
        return false;
    struct constant_binding *binding = &context->stages[stage].constants[slot];
    if (!buffer->resource && buffer->size) {
        if (!array_reserve(&binding->data, buffer->size))
            return false;
        memcpy(binding->data.items, buffer->data, buffer->size);
    }
    resource_assign(&binding->resource, buffer->resource);
    binding->offset = buffer->offset;
    binding->size = buffer->size;
    context->dirty |= DIRTY_BINDINGS << stage;
    return true;
}

bool pipe_bind_shader(struct pipe_context *context, enum pipe_stage stage,
                      struct pipe_shader *shader)
{
    static const char *const names[PIPE_STAGE_COUNT] = {"vertex", "geometry", "pixel"};
    if (!check_stage(stage))
        return false;
    if (shader && shader->ir.stage != stage)
        return error_invalid("this is a %s shader, not a %s shader", names[shader->ir.stage],
                             names[stage]);
    if (shader == context->stages[stage].shader)
        return true;
    shader_assign(&context->stages[stage].shader, shader);
    context->dirty |= DIRTY_PIPELINE | (DIRTY_BINDINGS | DIRTY_TEXTURES) << stage;
    if (stage == PIPE_STAGE_VERTEX)
        context->dirty |= DIRTY_STREAMS;
    return true;
}
