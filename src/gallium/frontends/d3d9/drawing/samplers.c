/* Textures and sampler states as the pipe's views and samplers, for those that a draw reads. */
#include <math.h>

#include "frontends/d3d9/drawing/drawing.h"

static enum pipe_wrap wrap_of(DWORD address)
{
    /* They are in the pipe's order. */
    return address - D3DTADDRESS_WRAP <= PIPE_WRAP_MIRROR_ONCE ? address - D3DTADDRESS_WRAP
                                                               : PIPE_WRAP_REPEAT;
}

static struct pipe_sampler_state describe_sampler(const DWORD *states,
                                                  const struct texture *texture)
{
    float bias = bits_to_float(states[D3DSAMP_MIPMAPLODBIAS]);
    struct pipe_sampler_state sampler = {
        .minify = states[D3DSAMP_MINFILTER] > D3DTEXF_POINT,
        .magnify = states[D3DSAMP_MAGFILTER] > D3DTEXF_POINT,
        .mip = MIN(states[D3DSAMP_MIPFILTER], PIPE_MIP_LINEAR),
        .lod_bias = isfinite(bias) ? bias : 0,
        .compare = texture->resource.format->uses & FORMAT_COMPARES,
        .compare_function = PIPE_COMPARE_LESS_EQUAL,
        .separate_cube_faces = true,
        .border = color_of(states[D3DSAMP_BORDERCOLOR]),
    };
    for (unsigned axis = 0; axis < 3; axis++)
        sampler.wrap[axis] = texture->resource.type == D3DRTYPE_CUBETEXTURE
                                 ? PIPE_WRAP_CLAMP_TO_EDGE
                                 : wrap_of(states[D3DSAMP_ADDRESSU + axis]);
    if (states[D3DSAMP_MINFILTER] == D3DTEXF_ANISOTROPIC)
        sampler.max_anisotropy = MIN(states[D3DSAMP_MAXANISOTROPY], PIPE_MAX_ANISOTROPY);
    /* Without a filter between levels, only the texture's own first level counts. */
    if (sampler.mip && states[D3DSAMP_MAXMIPLEVEL] > texture->lod) {
        sampler.clamp_lod = true;
        sampler.max_lod = PIPE_MAX_TEXTURE_LEVELS;
        sampler.min_lod =
            (float)MIN(states[D3DSAMP_MAXMIPLEVEL] - texture->lod, PIPE_MAX_TEXTURE_LEVELS);
    }
    return sampler;
}

static struct pipe_view_state describe_view(const DWORD *states, const struct texture *texture)
{
    const struct surface_format *format = texture->resource.format;
    struct pipe_view_state view = {
        .resource = texture->resource.pipe,
        .format = states[D3DSAMP_SRGBTEXTURE] & 1 ? format->srgb : PIPE_FORMAT_NONE,
        .first_level = MIN(texture->lod, texture->levels - 1),
    };
    memcpy(view.swizzle, format->swizzle, sizeof view.swizzle);
    return view;
}

static bool is_drawn_to(const struct pipe_framebuffer_state *framebuffer,
                        const struct pipe_resource *resource)
{
    for (unsigned index = 0; index < MAX_TARGETS; index++) {
        if (framebuffer->colors[index].resource == resource)
            return true;
    }
    return framebuffer->depth_stencil.resource == resource;
}

static bool bind_texture(struct device *device, unsigned number, const struct texture *texture,
                         const DWORD *states)
{
    enum pipe_stage stage = number < FIRST_VERTEX_SAMPLER ? PIPE_STAGE_PIXEL : PIPE_STAGE_VERTEX;
    unsigned slot = stage == PIPE_STAGE_PIXEL ? number : number - FIRST_VERTEX_SAMPLER;
    struct bound_sampler *bound = &device->drawing->samplers[number];
    const struct pipe_view_state state = describe_view(states, texture);
    /* Earlier draws must reach a depth buffer or target before this one reads it. */
    if (is_drawn_to(&device->drawing->framebuffer, state.resource))
        pipe_flush(device->pipe);
    if (state.resource == bound->resource && state.first_level == bound->first_level &&
        memcmp(bound->states, states, sizeof bound->states) == 0)
        return true;

    const struct pipe_sampler_state filtering = describe_sampler(states, texture);
    struct pipe_view *view = pipe_create_view(device->pipe, &state);
    struct pipe_sampler *sampler = view ? pipe_create_sampler(device->pipe, &filtering) : NULL;
    bool is_bound = sampler && pipe_bind_views(device->pipe, stage, slot, 1, &view) &&
                    pipe_bind_samplers(device->pipe, stage, slot, 1, &sampler);
    pipe_delete_view(device->pipe, view);
    pipe_delete_sampler(device->pipe, sampler);
    bound->resource = is_bound ? state.resource : NULL;
    bound->first_level = state.first_level;
    memcpy(bound->states, states, sizeof bound->states);
    return is_bound;
}

/* A sampler without a texture reads opaque black. */
static bool bind_blank(struct device *device, unsigned number)
{
    static const struct pipe_resource_template layout = {
        .target = PIPE_TEXTURE_2D, .format = PIPE_FORMAT_R8G8B8A8_UNORM, .width = 1};
    static const struct surface_format black = {
        .swizzle = {PIPE_SWIZZLE_ZERO, PIPE_SWIZZLE_ZERO, PIPE_SWIZZLE_ZERO, PIPE_SWIZZLE_ONE}};
    static const DWORD states[SAMPLER_STATE_COUNT];
    struct drawing *drawing = device->drawing;
    if (!drawing->blank)
        drawing->blank = pipe_resource_create(device->screen, &layout);
    const struct texture blank = {.resource = {.format = &black, .pipe = drawing->blank},
                                  .levels = 1};
    return drawing->blank && bind_texture(device, number, &blank, states);
}

bool samplers_derive(struct device *device)
{
    struct drawing *drawing = device->drawing;
    if (device->dirty & (DIRTY_SAMPLERS | DIRTY_TARGETS))
        drawing->current_samplers = 0;
    for (uint32_t stale = device->needs.samplers & ~drawing->current_samplers; stale;) {
        unsigned number = take_lowest_bit(&stale);
        struct texture *texture = device->state.textures[number];
        if (texture && !texture_prepare(texture))
            return false;
        if (texture && texture->resource.pipe
                ? !bind_texture(device, number, texture, device->state.samplers[number])
                : !bind_blank(device, number))
            return false;
        drawing->current_samplers |= 1u << number;
    }
    return true;
}
