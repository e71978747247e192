/* Render targets and the depth buffer: setting and clearing them, and the framebuffer. */
#include "frontends/d3d9/drawing/drawing.h"
#include "util/cpu.h"

static bool is_usable(const struct device *device, const struct surface *surface, DWORD usage)
{
    return !surface ||
           (surface->resource.object.device == device && surface->resource.usage & usage);
}

HRESULT WINAPI device_SetRenderTarget(IDirect3DDevice9Ex *iface, DWORD index,
                                      IDirect3DSurface9 *target)
{
    ENTER(iface);
    struct surface *surface = (struct surface *)target;
    if (index >= MAX_TARGETS || (!index && !surface) ||
        !is_usable(device, surface, D3DUSAGE_RENDERTARGET))
        return D3DERR_INVALIDCALL;
    if (surface != device->targets[index])
        device->dirty |= DIRTY_TARGETS;
    object_hold(&device->targets[index], surface);
    if (!index) {
        device->state.viewport = (D3DVIEWPORT9){0, 0, surface->width, surface->height, 0, 1};
        device->state.scissor = (RECT){0, 0, (LONG)surface->width, (LONG)surface->height};
        device->dirty |= DIRTY_VIEWPORT;
    }
    return D3D_OK;
}

HRESULT WINAPI device_SetDepthStencilSurface(IDirect3DDevice9Ex *iface, IDirect3DSurface9 *buffer)
{
    ENTER(iface);
    struct surface *surface = (struct surface *)buffer;
    if (!is_usable(device, surface, D3DUSAGE_DEPTHSTENCIL))
        return D3DERR_INVALIDCALL;
    if (surface != device->depth_stencil)
        device->dirty |= DIRTY_TARGETS;
    object_hold(&device->depth_stencil, surface);
    return D3D_OK;
}

static HRESULT give_surface(struct surface *surface, IDirect3DSurface9 **result)
{
    if (!result)
        return D3DERR_INVALIDCALL;
    object_give(surface, result);
    return surface ? D3D_OK : D3DERR_NOTFOUND;
}

HRESULT WINAPI device_GetRenderTarget(IDirect3DDevice9Ex *iface, DWORD index,
                                      IDirect3DSurface9 **target)
{
    ENTER(iface);
    return index < MAX_TARGETS ? give_surface(device->targets[index], target) : D3DERR_INVALIDCALL;
}

HRESULT WINAPI device_GetDepthStencilSurface(IDirect3DDevice9Ex *iface, IDirect3DSurface9 **buffer)
{
    ENTER(iface);
    return give_surface(device->depth_stencil, buffer);
}

/* A target of the format "NULL" has none. */
static bool has_pixels(const struct surface *surface)
{
    return surface && surface->resource.format->pipe != PIPE_FORMAT_NONE;
}

static bool samples_match(const struct surface *first, const struct surface *second)
{
    return !has_pixels(first) || !first->multisample == !second->multisample;
}

static struct pipe_surface describe_surface(const struct device *device,
                                            const struct surface *surface)
{
    bool is_srgb = device->state.render[D3DRS_SRGBWRITEENABLE];
    return (struct pipe_surface){surface->resource.pipe,
                                 is_srgb ? surface->resource.format->srgb : PIPE_FORMAT_NONE,
                                 surface->level, surface->layer};
}

/* A surface that does not fit the first is left out: drivers differ in what they do with it. */
bool framebuffer_derive(struct device *device)
{
    struct pipe_framebuffer_state state = {.width = PIPE_MAX_TEXTURE_SIZE,
                                           .height = PIPE_MAX_TEXTURE_SIZE};
    const struct surface *first = NULL;
    for (unsigned index = 0; index <= MAX_TARGETS; index++) {
        bool is_depth = index == MAX_TARGETS;
        const struct surface *surface = is_depth ? device->depth_stencil : device->targets[index];
        if (!has_pixels(surface) || !samples_match(first, surface) ||
            (is_depth && first && (surface->width < state.width || surface->height < state.height)))
            continue;
        first = first ? first : surface;
        *(is_depth ? &state.depth_stencil : &state.colors[index]) =
            describe_surface(device, surface);
        state.width = MIN(state.width, surface->width);
        state.height = MIN(state.height, surface->height);
    }
    if (!first) {
        state.width = device->targets[0]->width;
        state.height = device->targets[0]->height;
    }
    if (!pipe_set_framebuffer(device->pipe, &state))
        return false;
    device->drawing->framebuffer = state;
    device->drawing->writes_srgb = device->state.render[D3DRS_SRGBWRITEENABLE];
    return true;
}

static int32_t clamp_edge(uint64_t edge)
{
    return (int32_t)MIN(edge, PIPE_MAX_TEXTURE_SIZE);
}

static struct pipe_rectangle cut(struct pipe_rectangle area, LONG x0, LONG y0, LONG x1, LONG y1)
{
    return (struct pipe_rectangle){MAX(area.x0, x0), MAX(area.y0, y0), MIN(area.x1, x1),
                                   MIN(area.y1, y1)};
}

struct pipe_rectangle drawing_area(const struct state *state)
{
    const D3DVIEWPORT9 *viewport = &state->viewport;
    const RECT *scissor = &state->scissor;
    struct pipe_rectangle area = {clamp_edge(viewport->X), clamp_edge(viewport->Y),
                                  clamp_edge((uint64_t)viewport->X + viewport->Width),
                                  clamp_edge((uint64_t)viewport->Y + viewport->Height)};
    return state->render[D3DRS_SCISSORTESTENABLE]
               ? cut(area, scissor->left, scissor->top, scissor->right, scissor->bottom)
               : area;
}

/* Each surface is cleared alone, as far as it reaches, whatever the size of the others. */
static bool clear_surface(struct device *device, struct surface *surface,
                          struct pipe_clear_info info, DWORD count, const D3DRECT *rectangles)
{
    struct pipe_framebuffer_state state = {.width = surface->width, .height = surface->height};
    *(info.buffers & PIPE_CLEAR_COLOR0 ? &state.colors[0] : &state.depth_stencil) =
        describe_surface(device, surface);
    device->dirty |= DIRTY_TARGETS;
    surface_outdate_mipmaps(surface);
    if (!pipe_set_framebuffer(device->pipe, &state))
        return false;
    const struct pipe_rectangle whole = drawing_area(&device->state);
    for (DWORD index = 0; index < (rectangles ? count : 1); index++) {
        struct pipe_rectangle area = whole;
        if (rectangles)
            area = cut(whole, rectangles[index].x1, rectangles[index].y1, rectangles[index].x2,
                       rectangles[index].y2);
        info.area = &area;
        if (!pipe_clear(device->pipe, &info))
            return false;
    }
    return true;
}

HRESULT WINAPI device_Clear(IDirect3DDevice9Ex *iface, DWORD count, const D3DRECT *rectangles,
                            DWORD flags, D3DCOLOR color, float depth, DWORD stencil)
{
    ENTER(iface);
    struct surface *buffer = device->depth_stencil;
    unsigned buffers = (flags & D3DCLEAR_ZBUFFER ? PIPE_CLEAR_DEPTH : 0) |
                       (flags & D3DCLEAR_STENCIL ? PIPE_CLEAR_STENCIL : 0);
    if (buffers && !buffer)
        return D3DERR_INVALIDCALL;
    unsigned saved_mode = float_mode_enter();
    struct pipe_clear_info info = {.buffers = PIPE_CLEAR_COLOR0,
                                   .color = color_of(color),
                                   .depth = depth,
                                   .stencil = (uint8_t)stencil};
    bool cleared = true;
    for (unsigned index = 0; flags & D3DCLEAR_TARGET && index < MAX_TARGETS; index++) {
        if (has_pixels(device->targets[index]))
            cleared &= clear_surface(device, device->targets[index], info, count, rectangles);
    }
    info.buffers = buffers;
    if (buffers && samples_match(device->targets[0], buffer))
        cleared &= clear_surface(device, buffer, info, count, rectangles);
    float_mode_leave(saved_mode);
    return result_of(cleared);
}

bool drawing_resolve_depth(struct device *device)
{
    const struct texture *texture = device->state.textures[0];
    const struct surface *source = device->depth_stencil;
    if (!source || !texture || !(texture->resource.format->uses & FORMAT_DEPTH) ||
        !texture->resource.pipe || texture->resource.pipe == source->resource.pipe)
        return true;
    struct pipe_box box = {.width = (int32_t)MIN(texture->width, source->width),
                           .height = (int32_t)MIN(texture->height, source->height),
                           .depth = 1};
    struct pipe_blit_info info = {
        .destination = {.resource = texture->resource.pipe, .box = box},
        .source = {.resource = source->resource.pipe, .level = source->level, .box = box},
        .buffers = PIPE_CLEAR_DEPTH,
    };
    info.source.box.z = (int32_t)source->layer;
    return pipe_blit(device->pipe, &info);
}
