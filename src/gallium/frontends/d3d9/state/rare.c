/* What few programs use: palettes, clip status, patches, software vertices and validation. */
#include "frontends/d3d9/state/store.h"

static struct palette *find_palette(const struct device *device, UINT number)
{
    for (size_t index = 0; index < device->loose.palettes.count; index++) {
        if (device->loose.palettes.items[index].number == number)
            return &device->loose.palettes.items[index];
    }
    return NULL;
}

HRESULT WINAPI device_SetPaletteEntries(IDirect3DDevice9Ex *iface, UINT number,
                                        const PALETTEENTRY *entries)
{
    ENTER(iface);
    struct palette palette = {.number = number};
    if (!entries || number > UINT16_MAX)
        return D3DERR_INVALIDCALL;
    /* The device does not have D3DPTEXTURECAPS_ALPHAPALETTE. */
    for (size_t index = 0; index < COUNT_OF(palette.entries); index++) {
        if (entries[index].peFlags != 0xff)
            return D3DERR_INVALIDCALL;
        palette.entries[index] = entries[index];
    }
    struct palette *old = find_palette(device, number);
    if (old)
        *old = palette;
    return result_of(old || array_append(&device->loose.palettes, palette));
}

HRESULT WINAPI device_GetPaletteEntries(IDirect3DDevice9Ex *iface, UINT number,
                                        PALETTEENTRY *entries)
{
    ENTER(iface);
    const struct palette *palette = find_palette(device, number);
    return palette ? load_values(entries, palette->entries, sizeof palette->entries)
                   : D3DERR_INVALIDCALL;
}

HRESULT WINAPI device_SetCurrentTexturePalette(IDirect3DDevice9Ex *iface, UINT number)
{
    ENTER(iface);
    return find_palette(device, number) ? STORE(palette, &number, 0) : D3DERR_INVALIDCALL;
}

HRESULT WINAPI device_GetCurrentTexturePalette(IDirect3DDevice9Ex *iface, UINT *number)
{
    ENTER(iface);
    return LOAD(number, palette);
}

HRESULT WINAPI device_SetClipStatus(IDirect3DDevice9Ex *iface, const D3DCLIPSTATUS9 *status)
{
    ENTER(iface);
    if (!status)
        return D3DERR_INVALIDCALL;
    device->loose.clip_status = *status;
    return D3D_OK;
}

HRESULT WINAPI device_GetClipStatus(IDirect3DDevice9Ex *iface, D3DCLIPSTATUS9 *status)
{
    ENTER(iface);
    return load_values(status, &device->loose.clip_status, sizeof *status);
}

HRESULT WINAPI device_SetSoftwareVertexProcessing(IDirect3DDevice9Ex *iface, BOOL software)
{
    ENTER(iface);
    bool wanted = software;
    if (wanted != device->uses_software_vertices &&
        !(device->creation.BehaviorFlags & D3DCREATE_MIXED_VERTEXPROCESSING))
        return D3DERR_INVALIDCALL;
    change_values(device, &device->uses_software_vertices, &wanted, sizeof wanted,
                  DIRTY_SHADERS | DIRTY_VERTEX_CONSTANTS | DIRTY_TRANSFORMS);
    return D3D_OK;
}

BOOL WINAPI device_GetSoftwareVertexProcessing(IDirect3DDevice9Ex *iface)
{
    ENTER(iface);
    return device->uses_software_vertices;
}

/* Without D3DDEVCAPS_NPATCHES the mode is kept, and does nothing. */
HRESULT WINAPI device_SetNPatchMode(IDirect3DDevice9Ex *iface, float segments)
{
    ENTER(iface);
    return STORE(patch_segments, &segments, 0);
}

float WINAPI device_GetNPatchMode(IDirect3DDevice9Ex *iface)
{
    ENTER(iface);
    return device->state.patch_segments;
}

/* The device does not have D3DDEVCAPS_RTPATCHES. */
HRESULT WINAPI device_DrawRectPatch(IDirect3DDevice9Ex *iface, UINT handle, const float *segments,
                                    const D3DRECTPATCH_INFO *patch)
{
    (void)iface, (void)handle, (void)segments, (void)patch;
    return D3DERR_INVALIDCALL;
}

HRESULT WINAPI device_DrawTriPatch(IDirect3DDevice9Ex *iface, UINT handle, const float *segments,
                                   const D3DTRIPATCH_INFO *patch)
{
    (void)iface, (void)handle, (void)segments, (void)patch;
    return D3DERR_INVALIDCALL;
}

HRESULT WINAPI device_DeletePatch(IDirect3DDevice9Ex *iface, UINT handle)
{
    (void)iface, (void)handle;
    return D3DERR_INVALIDCALL;
}

static bool depth_conflicts(const struct device *device)
{
    const DWORD *render = device->state.render;
    const struct surface *target = device->targets[0], *depth = device->depth_stencil;
    return target && depth && (depth->width < target->width || depth->height < target->height) &&
           (render[D3DRS_ZENABLE] || render[D3DRS_ZWRITEENABLE] || render[D3DRS_STENCILENABLE]);
}

HRESULT WINAPI device_ValidateDevice(IDirect3DDevice9Ex *iface, DWORD *passes)
{
    ENTER(iface);
    for (unsigned index = 0; index < SAMPLER_COUNT; index++) {
        const DWORD *sampler = device->state.samplers[index];
        if (sampler[D3DSAMP_MINFILTER] == D3DTEXF_NONE ||
            sampler[D3DSAMP_MAGFILTER] == D3DTEXF_NONE)
            return D3DERR_UNSUPPORTEDTEXTUREFILTER;
    }
    if (depth_conflicts(device))
        return D3DERR_CONFLICTINGRENDERSTATE;
    return load_values(passes, &(DWORD){1}, sizeof *passes);
}
