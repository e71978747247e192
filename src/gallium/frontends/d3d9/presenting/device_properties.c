/* What a device tells about itself, scenes, and the settings that no draw reads. */
#include "frontends/d3d9/presenting/presenting.h"

enum {
    /* All memory is the system's. Programs keep this figure in a signed word. */
    VIDEO_MEMORY = 2047 << 20,
    USUAL_FRAME_LATENCY = 3,
    MAX_FRAME_LATENCY = 30,
    MAX_PRIORITY = 7,
};

HRESULT WINAPI device_GetDirect3D(IDirect3DDevice9Ex *self, IDirect3D9 **result)
{
    IDirect3D9Ex *adapter = ((struct device *)self)->presenting->adapter;
    return result ? IDirect3D9Ex_QueryInterface(adapter, &IID_IDirect3D9, (void **)result)
                  : D3DERR_INVALIDCALL;
}

HRESULT WINAPI device_GetCreationParameters(IDirect3DDevice9Ex *self,
                                            D3DDEVICE_CREATION_PARAMETERS *parameters)
{
    if (!parameters)
        return D3DERR_INVALIDCALL;
    *parameters = ((struct device *)self)->creation;
    return D3D_OK;
}

UINT WINAPI device_GetAvailableTextureMem(IDirect3DDevice9Ex *self)
{
    ENTER(self);
    uint64_t used = device->is_extended ? 0 : round_up(device->video_memory_used, 1 << 20);
    return (UINT)(VIDEO_MEMORY - MIN(used, VIDEO_MEMORY));
}

/* Nothing is ever paged out. */
HRESULT WINAPI device_CheckResourceResidency(IDirect3DDevice9Ex *self,
                                             IDirect3DResource9 **resources, UINT32 count)
{
    (void)self;
    return resources || !count ? D3D_OK : D3DERR_INVALIDCALL;
}

HRESULT WINAPI device_BeginScene(IDirect3DDevice9Ex *self)
{
    ENTER(self);
    if (device->in_scene)
        return D3DERR_INVALIDCALL;
    device->in_scene = true;
    return D3D_OK;
}

HRESULT WINAPI device_EndScene(IDirect3DDevice9Ex *self)
{
    ENTER(self);
    if (!device->in_scene)
        return D3DERR_INVALIDCALL;
    device->in_scene = false;
    return D3D_OK;
}

/* Dialog boxes always show, since the picture goes through GDI too. */
HRESULT WINAPI device_SetDialogBoxMode(IDirect3DDevice9Ex *self, BOOL enable)
{
    (void)enable;
    ENTER(self);
    return device->in_scene ? D3DERR_INVALIDCALL : D3D_OK;
}

void WINAPI device_SetGammaRamp(IDirect3DDevice9Ex *self, UINT chain, DWORD flags,
                                const D3DGAMMARAMP *ramp)
{
    (void)flags;
    ENTER(self);
    struct presenting *presenting = device->presenting;
    if (chain || !ramp)
        return;
    presenting->gamma = *ramp;
    presenting->has_gamma = false;
    for (int level = 0; level < 256; level++)
        presenting->has_gamma |= ramp->red[level] >> 8 != level ||
                                 ramp->green[level] >> 8 != level ||
                                 ramp->blue[level] >> 8 != level;
}

void WINAPI device_GetGammaRamp(IDirect3DDevice9Ex *self, UINT chain, D3DGAMMARAMP *ramp)
{
    ENTER(self);
    if (chain || !ramp)
        return;
    *ramp = device->presenting->gamma;
    for (int level = 0; !device->presenting->has_gamma && level < 256; level++)
        ramp->red[level] = ramp->green[level] = ramp->blue[level] = (WORD)(level * 0x101);
}

HRESULT WINAPI device_WaitForVBlank(IDirect3DDevice9Ex *self, UINT chain)
{
    (void)self;
    if (chain)
        return D3DERR_INVALIDCALL;
    D3DDISPLAYMODEEX mode = display_current_mode();
    UINT lines_left = mode.Height - MIN(display_raster_status().ScanLine, mode.Height);
    Sleep(lines_left * 1000 / (mode.Height * mode.RefreshRate) + 1);
    return D3D_OK;
}

HRESULT WINAPI device_SetGPUThreadPriority(IDirect3DDevice9Ex *self, INT priority)
{
    ENTER(self);
    if (priority < -MAX_PRIORITY || priority > MAX_PRIORITY)
        return D3DERR_INVALIDCALL;
    device->presenting->priority = priority;
    return D3D_OK;
}

HRESULT WINAPI device_GetGPUThreadPriority(IDirect3DDevice9Ex *self, INT *priority)
{
    ENTER(self);
    if (!priority)
        return D3DERR_INVALIDCALL;
    *priority = device->presenting->priority;
    return D3D_OK;
}

/* Present() waits for its frame, which meets any limit. */
HRESULT WINAPI device_SetMaximumFrameLatency(IDirect3DDevice9Ex *self, UINT latency)
{
    ENTER(self);
    if (latency > MAX_FRAME_LATENCY)
        return D3DERR_INVALIDCALL;
    device->presenting->frame_latency = latency;
    return D3D_OK;
}

HRESULT WINAPI device_GetMaximumFrameLatency(IDirect3DDevice9Ex *self, UINT *latency)
{
    ENTER(self);
    if (!latency)
        return D3DERR_INVALIDCALL;
    UINT chosen = device->presenting->frame_latency;
    *latency = chosen ? chosen : USUAL_FRAME_LATENCY;
    return D3D_OK;
}

/* These two work on D3DFMT_A1, and there is no such format here. */

HRESULT WINAPI device_SetConvolutionMonoKernel(IDirect3DDevice9Ex *self, UINT width, UINT height,
                                               float *rows, float *columns)
{
    (void)self, (void)width, (void)height, (void)rows, (void)columns;
    return D3DERR_INVALIDCALL;
}

HRESULT WINAPI device_ComposeRects(IDirect3DDevice9Ex *self, IDirect3DSurface9 *source,
                                   IDirect3DSurface9 *destination,
                                   IDirect3DVertexBuffer9 *source_rectangles, UINT count,
                                   IDirect3DVertexBuffer9 *destination_rectangles,
                                   D3DCOMPOSERECTSOP operation, INT x, INT y)
{
    (void)self, (void)source, (void)destination, (void)source_rectangles, (void)count;
    (void)destination_rectangles, (void)operation, (void)x, (void)y;
    return D3DERR_INVALIDCALL;
}
