/* What a program may ask about formats before it has a device. */
#include "frontends/d3d9/presenting/presenting.h"

static bool has_uses(D3DFORMAT name, unsigned uses)
{
    const struct surface_format *format = surface_format_find(name);
    return format && (format->uses & uses) == uses;
}

static HRESULT answer(UINT adapter, D3DDEVTYPE type, bool is_available)
{
    HRESULT result = adapter_check(adapter, type);
    return FAILED(result) || is_available ? result : D3DERR_NOTAVAILABLE;
}

D3DFORMAT back_buffer_display_format(D3DFORMAT format)
{
    if (!has_uses(format, FORMAT_TARGET))
        return D3DFMT_UNKNOWN;
    switch (format) {
    case D3DFMT_A8R8G8B8:
    case D3DFMT_X8R8G8B8:
        return D3DFMT_X8R8G8B8;
    case D3DFMT_A1R5G5B5:
    case D3DFMT_X1R5G5B5:
        return D3DFMT_X1R5G5B5;
    case D3DFMT_R5G6B5:
    case D3DFMT_A2R10G10B10:
        return format;
    default:
        return D3DFMT_UNKNOWN;
    }
}

static bool is_display_format(D3DFORMAT format)
{
    return format && back_buffer_display_format(format) == format;
}

HRESULT WINAPI adapter_CheckDeviceFormatConversion(IDirect3D9Ex *self, UINT adapter,
                                                   D3DDEVTYPE type, D3DFORMAT source,
                                                   D3DFORMAT target)
{
    (void)self;
    return answer(adapter, type,
                  source == target ||
                      ((has_uses(source, FORMAT_TARGET) || has_uses(source, FORMAT_YUV)) &&
                       has_uses(target, FORMAT_TARGET)));
}

HRESULT WINAPI adapter_CheckDeviceType(IDirect3D9Ex *self, UINT adapter, D3DDEVTYPE type,
                                       D3DFORMAT display, D3DFORMAT back_buffer, BOOL is_windowed)
{
    (void)self;
    if (!is_windowed)
        return answer(adapter, type,
                      display_count_modes(display) &&
                          back_buffer_display_format(back_buffer) == display);
    return answer(adapter, type,
                  is_display_format(display) && display != D3DFMT_A2R10G10B10 &&
                      (!back_buffer || back_buffer_display_format(back_buffer)));
}

/* The enum format_use bits that it takes; 0 if no format will do. */
static unsigned needed_uses(D3DRESOURCETYPE type, DWORD usage)
{
    unsigned attachments = (usage & D3DUSAGE_RENDERTARGET ? FORMAT_TARGET : 0) |
                           (usage & D3DUSAGE_DEPTHSTENCIL ? FORMAT_DEPTH : 0);
    unsigned uses = attachments | (usage & D3DUSAGE_QUERY_LEGACYBUMPMAP ? FORMAT_BUMP : 0) |
                    (usage & D3DUSAGE_QUERY_POSTPIXELSHADER_BLENDING ? FORMAT_TARGET : 0) |
                    (usage & D3DUSAGE_QUERY_SRGBWRITE ? FORMAT_TARGET : 0);
    if (usage & D3DUSAGE_DMAP)
        return 0;
    if (type == D3DRTYPE_SURFACE && usage & D3DUSAGE_QUERY_SRGBWRITE && !attachments)
        return 0;
    if (type == D3DRTYPE_SURFACE)
        return usage & D3DUSAGE_AUTOGENMIPMAP ? 0 : uses ? uses : FORMAT_PLAIN;
    if (type == D3DRTYPE_TEXTURE || type == D3DRTYPE_CUBETEXTURE)
        return uses | FORMAT_TEXTURE;
    return attachments || usage & D3DUSAGE_AUTOGENMIPMAP ? 0 : uses | FORMAT_VOLUME;
}

HRESULT WINAPI adapter_CheckDeviceFormat(IDirect3D9Ex *self, UINT adapter, D3DDEVTYPE type,
                                         D3DFORMAT display, DWORD usage,
                                         D3DRESOURCETYPE resource_type, D3DFORMAT name)
{
    (void)self;
    if (!display || resource_type < D3DRTYPE_SURFACE || resource_type > D3DRTYPE_CUBETEXTURE)
        return D3DERR_INVALIDCALL;
    /* No format, but how a program asks whether RESOLVE_DEPTH_CODE works. */
    if (name == MAKEFOURCC('R', 'E', 'S', 'Z'))
        return answer(adapter, type,
                      resource_type == D3DRTYPE_SURFACE && usage == D3DUSAGE_RENDERTARGET);
    const struct surface_format *format = surface_format_find(name);
    unsigned uses = needed_uses(resource_type, usage);
    bool needs_srgb = usage & (D3DUSAGE_QUERY_SRGBREAD | D3DUSAGE_QUERY_SRGBWRITE);
    HRESULT result = answer(adapter, type,
                            is_display_format(display) && uses && has_uses(name, uses) &&
                                (!needs_srgb || format->srgb));
    if (SUCCEEDED(result) && usage & D3DUSAGE_AUTOGENMIPMAP && !has_uses(name, FORMAT_TARGET))
        return D3DOK_NOAUTOGEN;
    return result;
}

/* Each type gets four samples, which is no fewer than it asks for. */
HRESULT WINAPI adapter_CheckDeviceMultiSampleType(IDirect3D9Ex *self, UINT adapter, D3DDEVTYPE type,
                                                  D3DFORMAT format, BOOL is_windowed,
                                                  D3DMULTISAMPLE_TYPE samples, DWORD *qualities)
{
    (void)self, (void)is_windowed;
    if (!format || samples > D3DMULTISAMPLE_16_SAMPLES)
        return D3DERR_INVALIDCALL;
    if (qualities)
        *qualities = 1;
    bool is_known = samples == D3DMULTISAMPLE_NONMASKABLE || samples == D3DMULTISAMPLE_2_SAMPLES ||
                    samples == D3DMULTISAMPLE_4_SAMPLES;
    bool is_drawn_to = has_uses(format, FORMAT_TARGET) || has_uses(format, FORMAT_DEPTH);
    return answer(adapter, type, samples == D3DMULTISAMPLE_NONE || (is_known && is_drawn_to));
}

HRESULT WINAPI adapter_CheckDepthStencilMatch(IDirect3D9Ex *self, UINT adapter, D3DDEVTYPE type,
                                              D3DFORMAT display, D3DFORMAT target, D3DFORMAT depth)
{
    (void)self, (void)display;
    return answer(adapter, type, has_uses(target, FORMAT_TARGET) && has_uses(depth, FORMAT_DEPTH));
}
