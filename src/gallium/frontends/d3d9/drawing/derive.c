/* Render states as the pipe's. A program may store any number in one, so each is put in range. */
#include <math.h>

#include "frontends/d3d9/drawing/drawing.h"

static bool derive_viewport(struct device *device)
{
    const float limit = 4 * PIPE_MAX_TEXTURE_SIZE;
    const D3DVIEWPORT9 *given = &device->state.viewport;
    struct pipe_viewport viewport = {
        MIN((float)given->X, limit),     MIN((float)given->Y, limit),
        MIN((float)given->Width, limit), MIN((float)given->Height, limit),
        CLAMP(given->MinZ, 0, 1),        CLAMP(given->MaxZ, 0, 1)};
    if (device->needs.is_transformed)
        viewport = (struct pipe_viewport){
            0, 0, (float)device->targets[0]->width, (float)device->targets[0]->height, 0, 1};
    const struct pipe_rectangle scissor = drawing_area(&device->state);
    struct bound_values *bound = &device->drawing->values;
    return (!is_changed(&bound->viewport, &viewport, sizeof viewport) ||
            pipe_set_viewports(device->pipe, 0, 1, &viewport)) &&
           (!is_changed(&bound->scissor, &scissor, sizeof scissor) ||
            pipe_set_scissors(device->pipe, 0, 1, &scissor));
}

static bool tests_depth(const struct device *device)
{
    return device->state.render[D3DRS_ZENABLE] &&
           device->drawing->framebuffer.depth_stencil.resource;
}

/* To the pipe, a size of 0 means its default. */
static float point_size_of(DWORD bits)
{
    return CLAMP(bits_to_float(bits), 0x1p-10f, PIPE_MAX_POINT_SIZE);
}

static float finite_of(DWORD bits)
{
    return isfinite(bits_to_float(bits)) ? bits_to_float(bits) : 0;
}

static bool derive_rasterizer(struct device *device)
{
    const DWORD *render = device->state.render;
    enum pipe_fill fill = render[D3DRS_FILLMODE] == D3DFILL_POINT       ? PIPE_FILL_POINTS
                          : render[D3DRS_FILLMODE] == D3DFILL_WIREFRAME ? PIPE_FILL_LINES
                                                                        : PIPE_FILL_SOLID;
    float most = point_size_of(render[D3DRS_POINTSIZE_MAX]);
    float least = MIN(point_size_of(render[D3DRS_POINTSIZE_MIN]), most);
    float size = point_size_of(render[D3DRS_POINTSIZE]);
    const struct pipe_rasterizer_state derived = {
        .cull = render[D3DRS_CULLMODE] == D3DCULL_CCW  ? PIPE_CULL_BACK
                : render[D3DRS_CULLMODE] == D3DCULL_CW ? PIPE_CULL_FRONT
                                                       : PIPE_CULL_NONE,
        .fill_front = fill,
        .fill_back = fill,
        .scissor = true,
        .flat_colors = render[D3DRS_SHADEMODE] == D3DSHADE_FLAT,
        .integer_pixel_centers = true,
        .depth_clamp = device->needs.is_transformed && !tests_depth(device),
        .depth_past_viewport = true,
        .ignored_clip_distances = (uint8_t)~device->needs.clip_planes,
        .depth_bias = finite_of(render[D3DRS_DEPTHBIAS]),
        .depth_bias_slope = finite_of(render[D3DRS_SLOPESCALEDEPTHBIAS]),
        .depth_bias_absolute = true,
        .point_size = CLAMP(size, least, most),
        .shader_point_size = true,
        .min_point_size = least,
        .max_point_size = most,
        .sprite_texcoords = render[D3DRS_POINTSPRITEENABLE] ? UINT16_MAX : 0,
        .line_last_pixel = render[D3DRS_LASTPIXEL],
        .single_sample = !render[D3DRS_MULTISAMPLEANTIALIAS],
        .smooth_lines = render[D3DRS_ANTIALIASEDLINEENABLE],
    };
    struct pipe_rasterizer *object = pipe_create_rasterizer(device->pipe, &derived);
    pipe_bind_rasterizer(device->pipe, object);
    pipe_delete_rasterizer(device->pipe, object);
    return object != NULL;
}

/* Comparisons, stencil operations and blend equations are in the pipe's order, but count from 1. */
static unsigned from_one(DWORD value, unsigned highest, unsigned otherwise)
{
    return value - 1 <= highest ? value - 1 : otherwise;
}

static enum pipe_compare comparison_of(DWORD value)
{
    return from_one(value, PIPE_COMPARE_ALWAYS, PIPE_COMPARE_ALWAYS);
}

/* Both faces have their operations and comparison in one order. */
static struct pipe_stencil_state describe_face(const DWORD *render, D3DRENDERSTATETYPE first)
{
    const unsigned last = PIPE_STENCIL_DECREMENT_WRAP;
    return (struct pipe_stencil_state){comparison_of(render[first + 3]),
                                       from_one(render[first], last, PIPE_STENCIL_KEEP),
                                       from_one(render[first + 1], last, PIPE_STENCIL_KEEP),
                                       from_one(render[first + 2], last, PIPE_STENCIL_KEEP),
                                       (uint8_t)render[D3DRS_STENCILMASK],
                                       (uint8_t)render[D3DRS_STENCILWRITEMASK]};
}

static bool derive_depth_stencil(struct device *device)
{
    const DWORD *render = device->state.render;
    struct pipe_depth_stencil_state derived = {
        .depth_test = tests_depth(device),
        .depth_write = render[D3DRS_ZWRITEENABLE],
        .depth_compare = comparison_of(render[D3DRS_ZFUNC]),
    };
    if (render[D3DRS_STENCILENABLE] && device->depth_stencil &&
        device->depth_stencil->resource.format->uses & FORMAT_STENCIL) {
        derived.stencil_test = true;
        derived.front = describe_face(render, D3DRS_STENCILFAIL);
        derived.back = render[D3DRS_TWOSIDEDSTENCILMODE]
                           ? describe_face(render, D3DRS_CCW_STENCILFAIL)
                           : derived.front;
    }
    DWORD reference = render[D3DRS_STENCILREF];
    if (is_changed(&device->drawing->values.stencil_reference, &reference, sizeof reference))
        pipe_set_stencil_reference(device->pipe, (uint8_t)reference, (uint8_t)reference);
    struct pipe_depth_stencil *object = pipe_create_depth_stencil(device->pipe, &derived);
    pipe_bind_depth_stencil(device->pipe, object);
    pipe_delete_depth_stencil(device->pipe, object);
    return object != NULL;
}

static enum pipe_blend_factor factor_of(DWORD value)
{
    static const enum pipe_blend_factor factors[] = {
        [D3DBLEND_ZERO] = PIPE_FACTOR_ZERO,
        [D3DBLEND_ONE] = PIPE_FACTOR_ONE,
        [D3DBLEND_SRCCOLOR] = PIPE_FACTOR_SOURCE_COLOR,
        [D3DBLEND_INVSRCCOLOR] = PIPE_FACTOR_INVERSE_SOURCE_COLOR,
        [D3DBLEND_SRCALPHA] = PIPE_FACTOR_SOURCE_ALPHA,
        [D3DBLEND_INVSRCALPHA] = PIPE_FACTOR_INVERSE_SOURCE_ALPHA,
        [D3DBLEND_DESTALPHA] = PIPE_FACTOR_TARGET_ALPHA,
        [D3DBLEND_INVDESTALPHA] = PIPE_FACTOR_INVERSE_TARGET_ALPHA,
        [D3DBLEND_DESTCOLOR] = PIPE_FACTOR_TARGET_COLOR,
        [D3DBLEND_INVDESTCOLOR] = PIPE_FACTOR_INVERSE_TARGET_COLOR,
        [D3DBLEND_SRCALPHASAT] = PIPE_FACTOR_SOURCE_ALPHA_SATURATE,
        [D3DBLEND_BOTHSRCALPHA] = PIPE_FACTOR_SOURCE_ALPHA,
        [D3DBLEND_BOTHINVSRCALPHA] = PIPE_FACTOR_INVERSE_SOURCE_ALPHA,
        [D3DBLEND_BLENDFACTOR] = PIPE_FACTOR_CONSTANT_COLOR,
        [D3DBLEND_INVBLENDFACTOR] = PIPE_FACTOR_INVERSE_CONSTANT_COLOR,
        [D3DBLEND_SRCCOLOR2] = PIPE_FACTOR_SECOND_COLOR,
        [D3DBLEND_INVSRCCOLOR2] = PIPE_FACTOR_INVERSE_SECOND_COLOR,
    };
    return value < COUNT_OF(factors) ? factors[value] : PIPE_FACTOR_ZERO;
}

static struct pipe_blend_function describe_function(DWORD equation, DWORD source, DWORD target)
{
    bool sets_both = source == D3DBLEND_BOTHSRCALPHA || source == D3DBLEND_BOTHINVSRCALPHA;
    return (struct pipe_blend_function){from_one(equation, PIPE_BLEND_MAX, PIPE_BLEND_ADD),
                                        factor_of(source),
                                        sets_both ? factor_of(source) ^ 1 : factor_of(target)};
}

static bool derive_blend(struct device *device)
{
    const DWORD *render = device->state.render;
    struct pipe_blend_target target = {.blend = render[D3DRS_ALPHABLENDENABLE]};
    if (target.blend) {
        target.color = target.alpha = describe_function(
            render[D3DRS_BLENDOP], render[D3DRS_SRCBLEND], render[D3DRS_DESTBLEND]);
        if (render[D3DRS_SEPARATEALPHABLENDENABLE])
            target.alpha =
                describe_function(render[D3DRS_BLENDOPALPHA], render[D3DRS_SRCBLENDALPHA],
                                  render[D3DRS_DESTBLENDALPHA]);
    }
    struct pipe_blend_state derived = {0};
    for (unsigned index = 0; index < MAX_TARGETS; index++) {
        DWORD mask = render[index ? D3DRS_COLORWRITEENABLE1 + index - 1 : D3DRS_COLORWRITEENABLE];
        derived.targets[index] = target;
        derived.targets[index].kept_channels = ~mask & 0xf;
    }
    if (is_changed(&device->drawing->values.blend_color, &render[D3DRS_BLENDFACTOR],
                   sizeof(DWORD))) {
        union pipe_color color = color_of(render[D3DRS_BLENDFACTOR]);
        pipe_set_blend_color(device->pipe, color.floats);
    }
    struct pipe_blend *object = pipe_create_blend(device->pipe, &derived);
    pipe_bind_blend(device->pipe, object);
    pipe_delete_blend(device->pipe, object);
    return object != NULL;
}

static void derive_sample_mask(struct device *device)
{
    D3DMULTISAMPLE_TYPE type = device->targets[0]->multisample;
    DWORD dropped =
        type > D3DMULTISAMPLE_NONMASKABLE ? ~device->state.render[D3DRS_MULTISAMPLEMASK] : 0;
    /* The pipe has four samples where two were asked for. */
    if (type == D3DMULTISAMPLE_2_SAMPLES)
        dropped = (dropped & 3) * 5;
    if (is_changed(&device->drawing->values.dropped_samples, &dropped, sizeof dropped))
        pipe_set_sample_mask(device->pipe, ~dropped);
}

bool render_states_derive(struct device *device)
{
    struct drawing *drawing = device->drawing;
    const struct shader_needs *needs = &device->needs;
    bool is_stale = device->dirty & (DIRTY_TARGETS | DIRTY_RENDER_STATES);
    bool needs_differ = drawing->is_transformed != needs->is_transformed ||
                        drawing->clip_planes != needs->clip_planes;
    if (is_stale) {
        derive_sample_mask(device);
        if (!derive_depth_stencil(device) || !derive_blend(device))
            return false;
    }
    if (((is_stale || needs_differ) && !derive_rasterizer(device)) ||
        ((is_stale || needs_differ || device->dirty & DIRTY_VIEWPORT) && !derive_viewport(device)))
        return false;
    drawing->is_transformed = needs->is_transformed;
    drawing->clip_planes = needs->clip_planes;
    return true;
}
