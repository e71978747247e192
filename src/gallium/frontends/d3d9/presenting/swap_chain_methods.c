/* IDirect3DSwapChain9Ex, and the device's methods that pass a call on to its own chain. */
#include "frontends/d3d9/presenting/presenting.h"

static HRESULT WINAPI get_front_buffer_data(struct swap_chain *chain, IDirect3DSurface9 *surface)
{
    ENTER(chain->object.device);
    return picture_copy(&chain->buffers.picture, chain->parameters.Windowed, surface);
}

static HRESULT WINAPI get_back_buffer(struct swap_chain *chain, UINT index, D3DBACKBUFFER_TYPE type,
                                      IDirect3DSurface9 **result)
{
    (void)type;
    ENTER(chain->object.device);
    if (!result || index >= chain->parameters.BackBufferCount)
        return D3DERR_INVALIDCALL;
    object_give(chain->buffers.surfaces[index], result);
    return D3D_OK;
}

static HRESULT WINAPI get_raster_status(struct swap_chain *chain, D3DRASTER_STATUS *status)
{
    (void)chain;
    if (!status)
        return D3DERR_INVALIDCALL;
    *status = display_raster_status();
    return D3D_OK;
}

/* In full screen it is the mode that was asked for, whatever the display made of it. */
static D3DDISPLAYMODEEX mode_of(const struct swap_chain *chain)
{
    ENTER(chain->object.device);
    D3DDISPLAYMODEEX mode = display_current_mode();
    if (!chain->parameters.Windowed) {
        mode.Width = chain->parameters.BackBufferWidth;
        mode.Height = chain->parameters.BackBufferHeight;
        mode.Format = back_buffer_display_format(chain->parameters.BackBufferFormat);
    }
    return mode;
}

static HRESULT WINAPI get_display_mode(struct swap_chain *chain, D3DDISPLAYMODE *mode)
{
    return display_give_mode(mode_of(chain), mode);
}

static HRESULT WINAPI get_display_mode_ex(struct swap_chain *chain, D3DDISPLAYMODEEX *mode,
                                          D3DDISPLAYROTATION *rotation)
{
    return display_give_mode_ex(mode_of(chain), mode, rotation);
}

static HRESULT WINAPI get_parameters(struct swap_chain *chain, D3DPRESENT_PARAMETERS *parameters)
{
    ENTER(chain->object.device);
    if (!parameters)
        return D3DERR_INVALIDCALL;
    *parameters = chain->parameters;
    return D3D_OK;
}

static HRESULT WINAPI get_present_count(struct swap_chain *chain, UINT *count)
{
    ENTER(chain->object.device);
    if (!count)
        return D3DERR_INVALIDCALL;
    *count = chain->present_count;
    return D3D_OK;
}

/* A frame is shown as it is presented, so each counts as one refresh. */
static HRESULT WINAPI get_statistics(struct swap_chain *chain, D3DPRESENTSTATS *statistics)
{
    ENTER(chain->object.device);
    if (!statistics)
        return D3DERR_INVALIDCALL;
    UINT count = chain->present_count;
    *statistics = (D3DPRESENTSTATS){count, count, .SyncRefreshCount = count};
    QueryPerformanceCounter(&statistics->SyncQPCTime);
    return D3D_OK;
}

const IDirect3DSwapChain9ExVtbl swap_chain_table = {
    UNKNOWN_METHODS,
    .Present = METHOD(swap_chain_present),
    .GetFrontBufferData = METHOD(get_front_buffer_data),
    .GetBackBuffer = METHOD(get_back_buffer),
    .GetRasterStatus = METHOD(get_raster_status),
    .GetDisplayMode = METHOD(get_display_mode),
    .GetPresentParameters = METHOD(get_parameters),
    .GetLastPresentCount = METHOD(get_present_count),
    .GetPresentStats = METHOD(get_statistics),
    .GetDisplayModeEx = METHOD(get_display_mode_ex),
};

static struct swap_chain *chain_of(IDirect3DDevice9Ex *self)
{
    return ((struct device *)self)->presenting->chain;
}

HRESULT WINAPI device_CreateAdditionalSwapChain(IDirect3DDevice9Ex *self,
                                                D3DPRESENT_PARAMETERS *parameters,
                                                IDirect3DSwapChain9 **result)
{
    ENTER(self);
    if (!result)
        return D3DERR_INVALIDCALL;
    *result = NULL;
    if (!parameters || !parameters->Windowed || !chain_of(self)->parameters.Windowed)
        return D3DERR_INVALIDCALL;
    struct swap_chain *chain = swap_chain_create(device);
    if (!chain)
        return E_OUTOFMEMORY;
    chain->is_additional = true;
    device->reset_blockers++;
    HRESULT outcome = swap_chain_configure(chain, parameters);
    if (FAILED(outcome))
        object_release(chain);
    else
        *result = (IDirect3DSwapChain9 *)chain;
    return outcome;
}

UINT WINAPI device_GetNumberOfSwapChains(IDirect3DDevice9Ex *self)
{
    (void)self;
    return 1;
}

HRESULT WINAPI device_GetSwapChain(IDirect3DDevice9Ex *self, UINT chain,
                                   IDirect3DSwapChain9 **result)
{
    if (result)
        object_give(chain ? NULL : chain_of(self), result);
    return result && !chain ? D3D_OK : D3DERR_INVALIDCALL;
}

HRESULT WINAPI device_Present(IDirect3DDevice9Ex *self, const RECT *source, const RECT *destination,
                              HWND window, const RGNDATA *changed)
{
    return swap_chain_present(chain_of(self), source, destination, window, changed, 0);
}

HRESULT WINAPI device_PresentEx(IDirect3DDevice9Ex *self, const RECT *source,
                                const RECT *destination, HWND window, const RGNDATA *changed,
                                DWORD flags)
{
    return swap_chain_present(chain_of(self), source, destination, window, changed, flags);
}

HRESULT WINAPI device_GetBackBuffer(IDirect3DDevice9Ex *self, UINT chain, UINT index,
                                    D3DBACKBUFFER_TYPE type, IDirect3DSurface9 **result)
{
    if (result)
        *result = NULL;
    return chain ? D3DERR_INVALIDCALL : get_back_buffer(chain_of(self), index, type, result);
}

HRESULT WINAPI device_GetFrontBufferData(IDirect3DDevice9Ex *self, UINT chain,
                                         IDirect3DSurface9 *surface)
{
    return chain ? D3DERR_INVALIDCALL : get_front_buffer_data(chain_of(self), surface);
}

HRESULT WINAPI device_GetRasterStatus(IDirect3DDevice9Ex *self, UINT chain,
                                      D3DRASTER_STATUS *status)
{
    return chain ? D3DERR_INVALIDCALL : get_raster_status(chain_of(self), status);
}

HRESULT WINAPI device_GetDisplayMode(IDirect3DDevice9Ex *self, UINT chain, D3DDISPLAYMODE *mode)
{
    return chain ? D3DERR_INVALIDCALL : get_display_mode(chain_of(self), mode);
}

HRESULT WINAPI device_GetDisplayModeEx(IDirect3DDevice9Ex *self, UINT chain, D3DDISPLAYMODEEX *mode,
                                       D3DDISPLAYROTATION *rotation)
{
    return chain ? D3DERR_INVALIDCALL : get_display_mode_ex(chain_of(self), mode, rotation);
}
