/* Immutable state objects. Binding copies them, so they may be deleted at any time. */
#include <stdlib.h>

#include "driver/context.h"
#include "util/error.h"

struct pipe_blend {
    struct pipe_blend_state state;
};

struct pipe_rasterizer {
    struct pipe_rasterizer_state state;
};

struct pipe_depth_stencil {
    struct pipe_depth_stencil_state state;
};

bool check_range(const char *field, unsigned value, unsigned highest)
{
    return value <= highest || error_invalid("%s cannot be %d", field, (int)value);
}

static void *copy_of(const void *state, size_t size)
{
    void *copy = allocate(1, size);
    return copy ? memcpy(copy, state, size) : NULL;
}

static bool check_blend_function(const struct pipe_blend_function *function)
{
    return check_range("a blend equation", function->equation, PIPE_BLEND_MAX) &&
           check_range("a blend factor", function->source, PIPE_FACTOR_SOURCE_ALPHA_SATURATE) &&
           check_range("a blend factor", function->target, PIPE_FACTOR_SOURCE_ALPHA_SATURATE);
}

struct pipe_blend *pipe_create_blend(struct pipe_context *context,
                                     const struct pipe_blend_state *state)
{
    (void)context;
    for (unsigned target = 0; target < PIPE_MAX_COLOR_TARGETS; target++) {
        if (!check_blend_function(&state->targets[target].color) ||
            !check_blend_function(&state->targets[target].alpha))
            return NULL;
    }
    if (!check_range("logic_operation", state->logic_operation, PIPE_LOGIC_SET))
        return NULL;
    return copy_of(state, sizeof *state);
}

/* Programs often bind what is already bound. Stray padding can only cost a needless derivation. */
static void change(struct pipe_context *context, void *bound, const void *state, size_t size,
                   unsigned dirty)
{
    if (memcmp(bound, state, size) == 0)
        return;
    memcpy(bound, state, size);
    context->dirty |= dirty;
}

void pipe_bind_blend(struct pipe_context *context, const struct pipe_blend *blend)
{
    static const struct pipe_blend_state none;
    change(context, &context->blend, blend ? &blend->state : &none, sizeof none, DIRTY_PIPELINE);
}

void pipe_delete_blend(struct pipe_context *context, struct pipe_blend *blend)
{
    (void)context;
    free(blend);
}

struct pipe_rasterizer *pipe_create_rasterizer(struct pipe_context *context,
                                               const struct pipe_rasterizer_state *state)
{
    (void)context;
    if (!check_range("cull", state->cull, PIPE_CULL_BOTH) ||
        !check_range("fill_front", state->fill_front, PIPE_FILL_POINTS) ||
        !check_range("fill_back", state->fill_back, PIPE_FILL_POINTS))
        return NULL;
    return copy_of(state, sizeof *state);
}

void pipe_bind_rasterizer(struct pipe_context *context, const struct pipe_rasterizer *rasterizer)
{
    static const struct pipe_rasterizer_state none;
    change(context, &context->rasterizer, rasterizer ? &rasterizer->state : &none, sizeof none,
           DIRTY_SETUP | DIRTY_PIPELINE);
}

void pipe_delete_rasterizer(struct pipe_context *context, struct pipe_rasterizer *rasterizer)
{
    (void)context;
    free(rasterizer);
}

static bool check_stencil(const struct pipe_stencil_state *state)
{
    return check_range("a stencil comparison", state->compare, PIPE_COMPARE_ALWAYS) &&
           check_range("a stencil operation", state->fail, PIPE_STENCIL_DECREMENT_WRAP) &&
           check_range("a stencil operation", state->depth_fail, PIPE_STENCIL_DECREMENT_WRAP) &&
           check_range("a stencil operation", state->pass, PIPE_STENCIL_DECREMENT_WRAP);
}

struct pipe_depth_stencil *pipe_create_depth_stencil(struct pipe_context *context,
                                                     const struct pipe_depth_stencil_state *state)
{
    (void)context;
    if (!check_range("depth_compare", state->depth_compare, PIPE_COMPARE_ALWAYS) ||
        !check_stencil(&state->front) || !check_stencil(&state->back))
        return NULL;
    return copy_of(state, sizeof *state);
}

void pipe_bind_depth_stencil(struct pipe_context *context,
                             const struct pipe_depth_stencil *depth_stencil)
{
    static const struct pipe_depth_stencil_state none;
    change(context, &context->depth_stencil, depth_stencil ? &depth_stencil->state : &none,
           sizeof none, DIRTY_PIPELINE);
}

void pipe_delete_depth_stencil(struct pipe_context *context,
                               struct pipe_depth_stencil *depth_stencil)
{
    (void)context;
    free(depth_stencil);
}

static bool check_element(const struct pipe_vertex_element *element)
{
    if (element->format != PIPE_FORMAT_NONE &&
        !(pipe_screen_format_uses(NULL, element->format) & PIPE_USE_VERTEX))
        return error_invalid("format %s is no vertex format", format_name(element->format));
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
    static const struct pipe_vertex_elements none;
    change(context, &context->elements, elements ? elements : &none, sizeof none,
           DIRTY_PIPELINE | DIRTY_STREAMS);
}

void pipe_delete_vertex_elements(struct pipe_context *context,
                                 struct pipe_vertex_elements *elements)
{
    (void)context;
    free(elements);
}
