/* From each pair of view and sampler that a shader uses to its key and its values. */
#include <math.h>

#include "driver/context.h"

static void describe_wrapping(struct texture_key *key, const struct pipe_sampler_state *sampler)
{
    bool is_cube = key->target == PIPE_TEXTURE_CUBE || key->target == PIPE_TEXTURE_CUBE_ARRAY;
    key->is_seamless = is_cube && !sampler->separate_cube_faces;
    for (unsigned axis = 0; axis < texture_axes(key->target); axis++)
        key->wrap[axis] = key->is_seamless ? PIPE_WRAP_CLAMP_TO_EDGE : sampler->wrap[axis];
}

static struct texture_key describe_key(const struct pipe_view *view,
                                       const struct pipe_sampler_state *sampler)
{
    struct texture_key key = view->key;
    if (key.target == PIPE_BUFFER || key.is_multisampled)
        return key;
    bool filters = !key.reads_stencil && !format_is_integer(format_describe(key.format));
    describe_wrapping(&key, sampler);
    if (view->state.level_count > 1)
        key.mip = filters ? sampler->mip : MIN(sampler->mip, PIPE_MIP_NEAREST);
    key.linear_minify = filters && sampler->minify == PIPE_FILTER_LINEAR;
    key.linear_magnify = filters && sampler->magnify == PIPE_FILTER_LINEAR;
    key.is_anisotropic = filters && sampler->max_anisotropy > 1;
    key.compares = filters && sampler->compare;
    key.compare_function = key.compares ? sampler->compare_function : 0;
    key.adjusts_level = sampler->lod_bias != 0 || sampler->clamp_lod;
    return key;
}

/* As if it were a texel: in the format's range, with only the format's components. */
static union pipe_color describe_border(const struct format_info *format, union pipe_color border)
{
    union pipe_color zeros, result;
    format_unpack(format, (uint32_t[4]){0}, &zeros);
    for (unsigned component = 0; component < 4; component++) {
        const uint8_t *first = memchr(format->swizzle, format->swizzle[component], 4);
        result.words[component] =
            *first < FORMAT_ZERO ? border.words[first - format->swizzle] : zeros.words[component];
        if (format_is_normalized(format))
            result.floats[component] = fminf(
                fmaxf(result.floats[component], channel_is_signed(format->channels[0]) ? -1 : 0),
                1);
    }
    return result;
}

static void describe_levels(const struct pipe_view_state *view, const struct storage *storage,
                            struct texture_values *values)
{
    values->bytes = storage->bytes;
    values->last_level = view->level_count - 1;
    for (unsigned level = 0; level < view->level_count; level++) {
        const struct level_layout *layout = &storage->levels[view->first_level + level];
        values->levels[level] = (struct texture_level){
            .width = (float)layout->width,
            .height = (float)layout->height,
            .depth = (float)(view->target == PIPE_TEXTURE_3D ? layout->layers : view->layer_count),
            .offset = layout->offset + view->first_layer * layout->layer_stride,
            .row_stride = layout->row_stride,
            .layer_stride = layout->layer_stride,
            .sample_stride = layout->sample_stride,
        };
    }
}

static struct texture_values *describe_values(struct scene *scene, const struct pipe_view *view,
                                              const struct pipe_sampler_state *sampler)
{
    struct storage *storage = view->state.resource->storage;
    const struct format_info *format = format_describe(view->key.format);
    size_t head = offsetof(struct texture_values, levels[1]);
    size_t levels = storage->format ? view->state.level_count : 1;
    struct texture_values *values =
        arena_allocate(&scene->arena, head + (levels - 1) * sizeof(struct texture_level));
    if (!values || !operation_use(&scene->operation, storage, ACCESS_READ))
        return NULL;
    memset(values, 0, head);
    if (!storage->format) {
        values->bytes = storage->bytes + view->state.offset;
        values->element_count = view->state.size / format->bytes;
        return values;
    }
    describe_levels(&view->state, storage->decoded ? storage->decoded : storage, values);
    values->level_bias = sampler->lod_bias;
    values->least_level = sampler->clamp_lod ? fmaxf(sampler->min_lod, 0) : 0;
    values->greatest_level = sampler->clamp_lod ? fmaxf(sampler->max_lod, 0) : INFINITY;
    values->max_anisotropy = (float)sampler->max_anisotropy;
    if (wrap_has_border(sampler->wrap[0]) || wrap_has_border(sampler->wrap[1]) ||
        wrap_has_border(sampler->wrap[2]))
        values->border =
            view->key.reads_stencil ? sampler->border : describe_border(format, sampler->border);
    return values;
}

bool derive_textures(struct pipe_context *context, enum pipe_stage stage)
{
    struct stage_state *state = &context->stages[stage];
    if (!state->shader || !state->shader->texture_count)
        return true;
    const struct texture_values **list =
        arena_allocate(&context->scene->arena, state->shader->texture_count * sizeof *list);
    if (!list)
        return false;
    for (size_t slot = 0; slot < state->shader->texture_count; slot++) {
        struct texture_use use = state->shader->textures[slot];
        const struct pipe_view *view = state->views[use.view];
        const struct pipe_sampler_state *sampler = &state->samplers[use.sampler];
        struct texture_key key = view ? describe_key(view, sampler) : (struct texture_key){0};
        if (view && !(list[slot] = describe_values(context->scene, view, sampler)))
            return false;
        if (memcmp(&key, &state->texture_keys[slot], sizeof key) != 0)
            context->dirty |= DIRTY_PIPELINE;
        state->texture_keys[slot] = key;
    }
    state->textures = list;
    context->dirty |= DIRTY_BINDINGS << stage;
    return true;
}
