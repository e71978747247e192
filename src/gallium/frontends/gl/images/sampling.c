/* Turns the textures that a shader samples into the pipe's views and samplers. */
#include <math.h>

#include "frontends/gl/images/texture.h"

#define TYPES(name) GL_SAMPLER_##name, GL_INT_SAMPLER_##name, GL_UNSIGNED_INT_SAMPLER_##name

static const GLenum sampler_types[KIND_COUNT][SAMPLED_TYPE_COUNT] = {
    [KIND_1D] = {TYPES(1D), GL_SAMPLER_1D_SHADOW},
    [KIND_2D] = {TYPES(2D), GL_SAMPLER_2D_SHADOW},
    [KIND_3D] = {TYPES(3D)},
    [KIND_CUBE] = {TYPES(CUBE), GL_SAMPLER_CUBE_SHADOW},
    [KIND_RECTANGLE] = {TYPES(2D_RECT), GL_SAMPLER_2D_RECT_SHADOW},
    [KIND_1D_ARRAY] = {TYPES(1D_ARRAY), GL_SAMPLER_1D_ARRAY_SHADOW},
    [KIND_2D_ARRAY] = {TYPES(2D_ARRAY), GL_SAMPLER_2D_ARRAY_SHADOW},
    [KIND_BUFFER] = {TYPES(BUFFER)},
    [KIND_MULTISAMPLE] = {TYPES(2D_MULTISAMPLE)},
    [KIND_MULTISAMPLE_ARRAY] = {TYPES(2D_MULTISAMPLE_ARRAY)},
};

static enum texture_kind classify(GLenum sampler_type, enum sampled_type *type)
{
    for (enum texture_kind kind = 0; kind < KIND_COUNT; kind++) {
        for (*type = 0; *type < SAMPLED_TYPE_COUNT; ++*type) {
            if (sampler_types[kind][*type] == sampler_type)
                return kind;
        }
    }
    *type = SAMPLED_FLOAT;
    return KIND_2D;
}

/* One texel of (0, 0, 0, 1). */
static struct pipe_view *find_stand_in(struct gl_context *gl, enum texture_kind kind,
                                       enum sampled_type type)
{
    static const enum pipe_format formats[SAMPLED_TYPE_COUNT] = {
        PIPE_FORMAT_R8_UNORM, PIPE_FORMAT_R8_SINT, PIPE_FORMAT_R8_UINT, PIPE_FORMAT_D16_UNORM};
    struct pipe_view **view = &gl->images.stand_ins[kind][type];
    if (*view)
        return *view;
    struct pipe_resource_template shape = {
        texture_kinds[kind].pipe, formats[type], .width = 1, .depth = texture_faces(kind),
        .samples = texture_kinds[kind].has_samples ? PIPE_MAX_SAMPLES : 1};
    struct pipe_view_state state = {.resource = pipe_resource_create(gl->screen, &shape)};
    *view = state.resource ? pipe_create_view(gl->pipe, &state) : NULL;
    pipe_resource_release(state.resource);
    return *view;
}

static bool allows_filters(const struct gl_context *gl, const struct internal_format *format,
                           const struct sampling *sampling)
{
    const struct format_info *layout = format_describe(format->pipe);
    bool only_nearest =
        format_is_integer(layout) || (gl_is_es(gl) && layout->has_depth &&
                                      !sampling->compare_mode && !(format->flags & FORMAT_UNSIZED));
    return !only_nearest ||
           (sampling->magnify == GL_NEAREST &&
            (sampling->minify == GL_NEAREST || sampling->minify == GL_NEAREST_MIPMAP_NEAREST));
}

/* False if the texture is incomplete. */
static bool find_levels(const struct gl_context *gl, const struct gl_texture *texture,
                        const struct sampling *sampling, GLint *first, GLint *last)
{
    if (!texture_level_range(texture, first, last))
        return false;
    if (texture_kinds[texture->kind].has_samples)
        return true;
    if (!allows_filters(gl, &texture->images[0][*first].format, sampling))
        return false;
    if (texture_is_consistent(texture, *first, *last))
        return true;
    *last = *first;
    return !uses_mipmaps(sampling);
}

/* What the swizzle's red, green, blue and alpha stand for. */
static const GLenum *component_sources(const struct gl_context *gl,
                                       const struct gl_texture *texture,
                                       const struct internal_format *format)
{
    static const GLenum plain[] = {GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA},
                        luminance[] = {GL_RED, GL_RED, GL_RED, GL_ONE},
                        intensity[] = {GL_RED, GL_RED, GL_RED, GL_RED},
                        alpha[] = {GL_ZERO, GL_ZERO, GL_ZERO, GL_RED};
    if (!format_describe(format->pipe)->has_depth)
        return plain;
    /* OES_depth_texture's formats read as luminance. */
    if (texture->depth_mode == GL_LUMINANCE || (gl_is_es(gl) && format->flags & FORMAT_UNSIZED))
        return luminance;
    return texture->depth_mode == GL_INTENSITY ? intensity
           : texture->depth_mode == GL_ALPHA   ? alpha
                                               : plain;
}

static void describe_view(const struct gl_context *gl, const struct gl_texture *texture,
                          const struct sampling *sampling, GLint first, GLint last,
                          struct pipe_view_state *state)
{
    const struct internal_format *format = &texture->images[0][first].format;
    const GLenum *sources = component_sources(gl, texture, format);
    state->resource = texture->resource;
    state->format =
        sampling->srgb_decode == GL_DECODE_EXT ? format->pipe : without_srgb(format->pipe);
    state->target = texture_kinds[texture->kind].pipe;
    state->first_level = first - texture->first_level;
    state->level_count = last - first + 1;
    state->first_layer = texture->images[0][first].layer;
    for (unsigned component = 0; component < 4; component++) {
        GLenum source = texture->swizzle[component];
        source = source >= GL_RED ? sources[source - GL_RED] : source;
        state->swizzle[component] = source == GL_ZERO  ? PIPE_SWIZZLE_ZERO
                                    : source == GL_ONE ? PIPE_SWIZZLE_ONE
                                                       : PIPE_SWIZZLE_RED + (source - GL_RED);
    }
}

static struct pipe_view *reuse_view(struct gl_context *gl, struct gl_texture *texture,
                                    const struct pipe_view_state *state)
{
    if (!texture->view || memcmp(state, &texture->view_state, sizeof *state) != 0) {
        pipe_delete_view(gl->pipe, texture->view);
        texture->view = pipe_create_view(gl->pipe, state);
        memcpy(&texture->view_state, state, sizeof *state);
    }
    return texture->view;
}

static enum pipe_wrap translate_wrap(GLenum wrap)
{
    return wrap == GL_REPEAT            ? PIPE_WRAP_REPEAT
           : wrap == GL_MIRRORED_REPEAT ? PIPE_WRAP_MIRROR
           : wrap == GL_CLAMP           ? PIPE_WRAP_CLAMP
           : wrap == GL_CLAMP_TO_EDGE   ? PIPE_WRAP_CLAMP_TO_EDGE
                                        : PIPE_WRAP_CLAMP_TO_BORDER;
}

static struct pipe_sampler_state describe_sampler(const struct gl_context *gl,
                                                  const struct sampling *sampling,
                                                  enum texture_kind kind, enum sampled_type type)
{
    GLenum minify = sampling->minify;
    bool is_linear = minify == GL_LINEAR || minify == GL_LINEAR_MIPMAP_NEAREST ||
                     minify == GL_LINEAR_MIPMAP_LINEAR;
    return (struct pipe_sampler_state){
        .wrap = {translate_wrap(sampling->wrap[0]), translate_wrap(sampling->wrap[1]),
                 translate_wrap(sampling->wrap[2])},
        .minify = is_linear ? PIPE_FILTER_LINEAR : PIPE_FILTER_NEAREST,
        .magnify = sampling->magnify == GL_LINEAR ? PIPE_FILTER_LINEAR : PIPE_FILTER_NEAREST,
        .mip = !uses_mipmaps(sampling)              ? PIPE_MIP_NONE
               : minify >= GL_NEAREST_MIPMAP_LINEAR ? PIPE_MIP_LINEAR
                                                    : PIPE_MIP_NEAREST,
        .max_anisotropy = (uint32_t)fminf(sampling->anisotropy, PIPE_MAX_ANISOTROPY),
        .clamp_lod = sampling->min_lod > 0 || sampling->max_lod < PIPE_MAX_TEXTURE_LEVELS,
        .min_lod = sampling->min_lod,
        .max_lod = sampling->max_lod,
        .compare = sampling->compare_mode && type == SAMPLED_SHADOW,
        .compare_function = sampling->compare_function - GL_NEVER,
        .separate_cube_faces = kind == KIND_CUBE && !gl_is_es(gl) && !gl->state.seamless_cubes,
        .border = sampling->border,
    };
}

static bool bind_buffer(struct gl_context *gl, enum pipe_stage stage, unsigned slot,
                        struct gl_texture *texture)
{
    struct pipe_view_state state;
    memset(&state, 0, sizeof state);
    state.format = texture->images[0][0].format.pipe;
    uint32_t bytes = format_describe(state.format)->bytes;
    if (!texture->buffer || texture->buffer->size < bytes)
        return pipe_bind_views(gl->pipe, stage, slot, 1, NULL);
    state.resource = texture->buffer->resource;
    state.size = MIN(texture->buffer->size / bytes, MAX_BUFFER_TEXELS) * bytes;
    return reuse_view(gl, texture, &state) &&
           pipe_bind_views(gl->pipe, stage, slot, 1, &texture->view);
}

static const struct sampling *sampling_of(const struct gl_context *gl, unsigned unit,
                                          const struct gl_texture *texture)
{
    const struct gl_sampler *object = gl->images.units[unit].sampler;
    return object ? &object->sampling : &texture->sampling;
}

static bool bind_slot(struct gl_context *gl, enum pipe_stage stage, unsigned slot, unsigned unit,
                      GLenum sampler_type)
{
    enum sampled_type type;
    enum texture_kind kind = classify(sampler_type, &type);
    struct gl_texture *texture = texture_of_unit(gl, unit, kind);
    if (kind == KIND_BUFFER)
        return bind_buffer(gl, stage, slot, texture);
    const struct sampling *sampling = sampling_of(gl, unit, texture);
    struct pipe_sampler_state sampler_state = {.compare = type == SAMPLED_SHADOW};
    struct pipe_view *view;
    GLint first, last;
    if (find_levels(gl, texture, sampling, &first, &last)) {
        if (!texture_gather(gl, texture, first, last))
            return false;
        struct pipe_view_state state;
        memset(&state, 0, sizeof state);
        describe_view(gl, texture, sampling, first, last, &state);
        view = reuse_view(gl, texture, &state);
        sampler_state = describe_sampler(gl, sampling, kind, type);
        float bias = sampling->lod_bias + gl->images.units[unit].lod_bias;
        sampler_state.lod_bias = fminf(fmaxf(bias, -MAX_LOD_BIAS), MAX_LOD_BIAS);
    } else {
        view = find_stand_in(gl, kind, type);
    }
    struct pipe_sampler *sampler = pipe_create_sampler(gl->pipe, &sampler_state);
    bool succeeded = view && sampler && pipe_bind_views(gl->pipe, stage, slot, 1, &view) &&
                     pipe_bind_samplers(gl->pipe, stage, slot, 1, &sampler);
    pipe_delete_sampler(gl->pipe, sampler);
    return succeeded;
}

bool texture_describe_unit(const struct gl_context *gl, unsigned unit, enum texture_kind kind,
                           struct unit_texture *result)
{
    const struct gl_texture *texture = texture_of_unit(gl, unit, kind);
    const struct sampling *sampling = sampling_of(gl, unit, texture);
    GLint first, last;
    if (!find_levels(gl, texture, sampling, &first, &last))
        return false;
    const struct internal_format *format = &texture->images[0][first].format;
    bool has_depth = format_describe(format->pipe)->has_depth;
    result->compares = has_depth && sampling->compare_mode;
    result->sampler_type = sampler_types[kind][result->compares ? SAMPLED_SHADOW : SAMPLED_FLOAT];
    result->base = has_depth ? texture->depth_mode : format->base;
    return true;
}

bool textures_bind_stage(struct gl_context *gl, enum pipe_stage stage,
                         const struct stage_texture *textures, unsigned count)
{
    unsigned *bound = &gl->images.view_counts[stage];
    if (*bound > count)
        pipe_bind_views(gl->pipe, stage, count, *bound - count, NULL);
    *bound = count;
    for (unsigned slot = 0; slot < count; slot++) {
        if (textures[slot].sampler_type &&
            !gl_check(gl,
                      bind_slot(gl, stage, slot, textures[slot].unit, textures[slot].sampler_type)))
            return false;
    }
    /* Gathering levels may have moved one that is being drawn to. */
    return framebuffer_bind_for_drawing(gl);
}
