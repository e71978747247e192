/* Immutable state objects. Binding copies them, so they may be deleted at any time. */
#include <stdlib.h>

#include "driver/context.h"
#include "util/error.h"

struct pipe_rasterizer {
    struct pipe_rasterizer_state state;
};

struct pipe_depth_stencil {
    struct pipe_depth_stencil_state state;
};

static bool check_range(const char *field, unsigned value, unsigned highest)
{
    return value <= highest || error_invalid("%s cannot be %d", field, (int)value);
}

static void *copy_of(const void *state, size_t size)
{
    void *copy = allocate(1, size);
    return copy ? memcpy(copy, state, size) : NULL;
}

struct pipe_rasterizer *pipe_create_rasterizer(struct pipe_context *context,
                                               const struct pipe_rasterizer_state *state)
{
    (void)context;
    return check_range("cull", state->cull, PIPE_CULL_BOTH) ? copy_of(state, sizeof *state) : NULL;
}

void pipe_bind_rasterizer(struct pipe_context *context, const struct pipe_rasterizer *rasterizer)
{
    context->rasterizer = rasterizer ? rasterizer->state : (struct pipe_rasterizer_state){0};
    context->dirty |= DIRTY_SETUP;
}

void pipe_delete_rasterizer(struct pipe_context *context, struct pipe_rasterizer *rasterizer)
{
    (void)context;
    free(rasterizer);
}

struct pipe_depth_stencil *pipe_create_depth_stencil(struct pipe_context *context,
                                                     const struct pipe_depth_stencil_state *state)
{
    (void)context;
    if (!check_range("depth_compare", state->depth_compare, PIPE_COMPARE_ALWAYS))
        return NULL;
    return copy_of(state, sizeof *state);
}

void pipe_bind_depth_stencil(struct pipe_context *context,
                             const struct pipe_depth_stencil *depth_stencil)
{
    context->depth_stencil =
        depth_stencil ? depth_stencil->state : (struct pipe_depth_stencil_state){0};
    context->dirty |= DIRTY_PIPELINE;
}

void pipe_delete_depth_stencil(struct pipe_context *context,
                               struct pipe_depth_stencil *depth_stencil)
{
    (void)context;
    free(depth_stencil);
}

static bool check_element(const struct pipe_vertex_element *element)
{
    const struct format_info *format = format_describe(element->format);
    if (element->format != PIPE_FORMAT_NONE &&
        (!format || format->has_depth || format->has_stencil))
        return error_invalid("format %d is no vertex format", (int)element->format);
    return check_range("a vertex element's buffer", element->buffer, PIPE_MAX_VERTEX_BUFFERS - 1);
}

struct pipe_vertex_elements *pipe_create_vertex_elements(struct pipe_context *context,
                                                         unsigned count,
                                                         const struct pipe_vertex_element *elements)
{
    (void)context;
    if (count > PIPE_MAX_VERTEX_ELEMENTS) {
        error_set(PIPE_ERROR_LIMIT, "a vertex may have at most %d elements",
                  PIPE_MAX_VERTEX_ELEMENTS);
        return NULL;
    }
    struct pipe_vertex_elements object = {.count = count};
    for (unsigned index = 0; index < count; index++) {
        if (!check_element(&elements[index]))
            return NULL;
        object.elements[index] = elements[index];
    }
    return copy_of(&object, sizeof object);
}

void pipe_bind_vertex_elements(struct pipe_context *context,
                               const struct pipe_vertex_elements *elements)
{
    context->elements = elements ? *elements : (struct pipe_vertex_elements){0};
    context->dirty |= DIRTY_PIPELINE | DIRTY_STREAMS;
}

void pipe_delete_vertex_elements(struct pipe_context *context,
                                 struct pipe_vertex_elements *elements)
{
    (void)context;
    free(elements);
}
