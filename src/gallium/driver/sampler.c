/* Samplers and views: checks, ownership and binding. */
#include <stdlib.h>

#include "driver/context.h"
#include "util/error.h"

static bool check_sampler(const struct pipe_sampler_state *state)
{
    for (unsigned axis = 0; axis < 3; axis++) {
        if (!check_range("a wrap mode", state->wrap[axis], PIPE_WRAP_CLAMP))
            return false;
    }
    return check_range("minify", state->minify, PIPE_FILTER_LINEAR) &&
           check_range("magnify", state->magnify, PIPE_FILTER_LINEAR) &&
           check_range("mip", state->mip, PIPE_MIP_LINEAR) &&
           check_range("max_anisotropy", state->max_anisotropy, PIPE_MAX_ANISOTROPY) &&
           check_range("compare_function", state->compare_function, PIPE_COMPARE_ALWAYS);
}

struct pipe_sampler *pipe_create_sampler(struct pipe_context *context,
                                         const struct pipe_sampler_state *state)
{
    (void)context;
    struct pipe_sampler *sampler = check_sampler(state) ? allocate(1, sizeof *sampler) : NULL;
    if (sampler)
        sampler->state = *state;
    return sampler;
}

bool pipe_bind_samplers(struct pipe_context *context, enum pipe_stage stage, unsigned first,
                        unsigned count, struct pipe_sampler *const *samplers)
{
    if (!check_stage(stage) || !check_slots("sampler", first, count, PIPE_MAX_SAMPLERS))
        return false;
    for (unsigned index = 0; index < count; index++)
        context->stages[stage].samplers[first + index] =
            samplers && samplers[index] ? samplers[index]->state : (struct pipe_sampler_state){0};
    context->dirty |= DIRTY_TEXTURES << stage;
    return true;
}

void pipe_delete_sampler(struct pipe_context *context, struct pipe_sampler *sampler)
{
    (void)context;
    free(sampler);
}

/* Blocks are decoded as they are written, so a view cannot change how. */
static bool is_signed(const struct format_info *compressed)
{
    return channel_is_signed(format_describe(compressed->decoded)->channels[0]);
}

static bool settle_format(struct pipe_view_state *state, const struct storage *storage)
{
    const struct format_info *own = storage->format;
    state->format = state->format ? state->format : storage->shape.format;
    const struct format_info *format = format_describe(state->format);
    if (!(pipe_screen_format_uses(NULL, state->format) & PIPE_USE_SAMPLE) ||
        format->compression != (own ? own->compression : COMPRESSION_NONE) ||
        (own && format->bytes != own->bytes) ||
        (format->compression && is_signed(format) != is_signed(own)))
        return error_invalid("this %s cannot be viewed as format %s", own ? own->name : "buffer",
                             format_name(state->format));
    state->stencil |= format->has_stencil && !format->has_depth;
    return !state->stencil || format->has_stencil ||
           error_invalid("%s has no stencil", format->name);
}

/* Targets of one family can stand for each other. */
static enum pipe_target family_of(enum pipe_target target)
{
    if (target == PIPE_TEXTURE_1D_ARRAY)
        return PIPE_TEXTURE_1D;
    return target > PIPE_TEXTURE_3D ? PIPE_TEXTURE_2D : target;
}

static bool settle_range(const char *kind, uint32_t first, uint32_t *count, uint32_t total)
{
    if (first > total || *count > total - first || (!*count && first == total))
        return error_invalid("the view's %s are not within the resource's %u", kind, total);
    *count = *count ? *count : total - first;
    return true;
}

static bool settle_shape(struct pipe_view_state *state, const struct pipe_resource_template *shape)
{
    enum pipe_target target = state->target = state->target ? state->target : shape->target;
    bool is_cube = target == PIPE_TEXTURE_CUBE || target == PIPE_TEXTURE_CUBE_ARRAY;
    if ((unsigned)target > PIPE_TEXTURE_CUBE_ARRAY ||
        family_of(target) != family_of(shape->target) ||
        (is_cube && (shape->width != shape->height || shape->samples > 1)))
        return error_invalid("this resource cannot be viewed as target %d", (int)target);
    if (target == PIPE_BUFFER)
        return settle_range("bytes", state->offset, &state->size, shape->width);
    if (target < PIPE_TEXTURE_1D_ARRAY)
        state->layer_count = is_cube ? 6 : 1;
    if (!settle_range("levels", state->first_level, &state->level_count, shape->levels) ||
        !settle_range("layers", state->first_layer, &state->layer_count,
                      target == PIPE_TEXTURE_3D ? 1 : shape->depth))
        return false;
    return !is_cube || state->layer_count % 6 == 0 || error_invalid("a cube has six layers");
}

static bool settle_view(struct pipe_view *view)
{
    struct pipe_view_state *state = &view->state;
    if (!state->resource)
        return error_invalid("the view names no resource");
    const struct storage *storage = state->resource->storage;
    if (!settle_format(state, storage) || !settle_shape(state, &storage->shape))
        return false;
    const struct format_info *format = format_describe(state->format);
    view->key = (struct texture_key){
        .format = format->compression ? format->decoded : state->format,
        .target = state->target,
        .reads_stencil = state->stencil,
        .is_multisampled = storage->shape.samples > 1,
    };
    for (unsigned component = 0; component < 4; component++) {
        enum pipe_swizzle swizzle = state->swizzle[component];
        if (!check_range("a swizzle", swizzle, PIPE_SWIZZLE_ONE))
            return false;
        view->key.swizzle[component] = swizzle ? swizzle - PIPE_SWIZZLE_RED : component;
    }
    return true;
}

struct pipe_view *pipe_create_view(struct pipe_context *context,
                                   const struct pipe_view_state *state)
{
    (void)context;
    struct pipe_view *view = allocate(1, sizeof *view);
    if (!view)
        return NULL;
    view->state = *state;
    if (!settle_view(view)) {
        free(view);
        return NULL;
    }
    reference_add(&state->resource->references);
    return view;
}

bool pipe_bind_views(struct pipe_context *context, enum pipe_stage stage, unsigned first,
                     unsigned count, struct pipe_view *const *views)
{
    if (!check_stage(stage) || !check_slots("view", first, count, PIPE_MAX_SAMPLER_VIEWS))
        return false;
    for (unsigned index = 0; index < count; index++) {
        struct pipe_view **slot = &context->stages[stage].views[first + index];
        struct pipe_view *view = views ? views[index] : NULL;
        if (view == *slot)
            continue;
        if (view)
            reference_add(&view->references);
        pipe_delete_view(context, *slot);
        *slot = view;
        context->dirty |= DIRTY_TEXTURES << stage;
    }
    return true;
}

void pipe_delete_view(struct pipe_context *context, struct pipe_view *view)
{
    (void)context;
    if (view && reference_drop(&view->references)) {
        pipe_resource_release(view->state.resource);
        free(view);
    }
}
