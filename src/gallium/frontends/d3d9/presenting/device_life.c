/* Creating, resetting and destroying a device. */
#include <stdlib.h>

#include "frontends/d3d9/presenting/presenting.h"
#include "util/error.h"

static void drop_targets(struct device *device)
{
    for (unsigned index = 0; index < MAX_TARGETS; index++)
        object_hold(&device->targets[index], NULL);
    object_hold(&device->depth_stencil, NULL);
}

/* This sets the viewport and the scissor too. */
static void bind_own_targets(struct device *device)
{
    const struct chain_buffers *buffers = &device->presenting->chain->buffers;
    drop_targets(device);
    device_SetRenderTarget(&device->iface, 0, (IDirect3DSurface9 *)buffers->surfaces[0]);
    device_SetDepthStencilSurface(&device->iface, (IDirect3DSurface9 *)buffers->depth_stencil);
    device->dirty = DIRTY_ALL;
}

static void destroy(struct device *device)
{
    struct presenting *presenting = device->presenting;
    full_screen_leave(device);
    cursor_destroy(device);
    state_clear(device);
    drop_targets(device);
    object_hold(&presenting->chain, NULL);
    drawing_destroy(device);
    shaders_destroy(device);
    pipe_context_destroy(device->pipe);
    DeleteCriticalSection(&device->lock);
    IDirect3D9Ex_Release(presenting->adapter);
    free(presenting);
    free(device);
}

ULONG WINAPI device_AddRef(IDirect3DDevice9Ex *self)
{
    return (ULONG)InterlockedIncrement(&((struct device *)self)->references);
}

ULONG WINAPI device_Release(IDirect3DDevice9Ex *self)
{
    struct device *device = (struct device *)self;
    LONG left = InterlockedDecrement(&device->references);
    if (!left) {
        device->references = 1; /* its objects may count up and down as they go */
        destroy(device);
    }
    return (ULONG)left;
}

HRESULT WINAPI device_QueryInterface(IDirect3DDevice9Ex *self, REFIID name, void **result)
{
    if (!result)
        return E_POINTER;
    *result = NULL;
    if (!IsEqualGUID(name, &IID_IUnknown) && !IsEqualGUID(name, &IID_IDirect3DDevice9) &&
        !(((struct device *)self)->is_extended && IsEqualGUID(name, &IID_IDirect3DDevice9Ex)))
        return E_NOINTERFACE;
    device_AddRef(self);
    *result = self;
    return S_OK;
}

/* It has no swap chain and no state yet. */
static struct device *create_empty(IDirect3D9Ex *adapter, struct pipe_screen *screen,
                                   const D3DDEVICE_CREATION_PARAMETERS *creation)
{
    struct device *device = allocate(1, sizeof *device);
    struct presenting *presenting = allocate(1, sizeof *presenting);
    if (!device || !presenting || !(device->pipe = pipe_context_create(screen))) {
        free(presenting);
        free(device);
        return NULL;
    }
    device->iface.lpVtbl = &device_table;
    device->references = 1;
    InitializeCriticalSection(&device->lock);
    device->creation = *creation;
    device->is_extended = ((struct adapter *)adapter)->is_extended;
    device->uses_software_vertices = creation->BehaviorFlags & D3DCREATE_SOFTWARE_VERTEXPROCESSING;
    device->screen = screen;
    device->presenting = presenting;
    presenting->adapter = adapter;
    IDirect3D9Ex_AddRef(adapter);
    return device;
}

static HRESULT start(struct device *device, D3DPRESENT_PARAMETERS *parameters)
{
    struct swap_chain *chain = swap_chain_create(device);
    if (!chain)
        return E_OUTOFMEMORY;
    object_hold(&device->presenting->chain, chain);
    object_release(chain);
    HRESULT result = swap_chain_configure(chain, parameters);
    if (FAILED(result))
        return result;
    state_reset(device, parameters->EnableAutoDepthStencil);
    bind_own_targets(device);
    full_screen_update(device);
    return D3D_OK;
}

static bool names_one_vertex_processing(DWORD flags)
{
    return __builtin_popcount(flags & (D3DCREATE_SOFTWARE_VERTEXPROCESSING |
                                       D3DCREATE_HARDWARE_VERTEXPROCESSING |
                                       D3DCREATE_MIXED_VERTEXPROCESSING)) == 1;
}

HRESULT WINAPI adapter_CreateDeviceEx(IDirect3D9Ex *self, UINT adapter, D3DDEVTYPE type,
                                      HWND focus_window, DWORD flags,
                                      D3DPRESENT_PARAMETERS *parameters, D3DDISPLAYMODEEX *mode,
                                      IDirect3DDevice9Ex **result)
{
    (void)mode; /* it repeats the parameters */
    if (result)
        *result = NULL;
    HRESULT outcome = result && parameters && names_one_vertex_processing(flags)
                          ? adapter_check(adapter, type)
                          : D3DERR_INVALIDCALL;
    if (FAILED(outcome))
        return outcome;
    struct pipe_screen *screen = library_screen();
    if (!screen)
        return result_of(false) == E_OUTOFMEMORY ? E_OUTOFMEMORY : D3DERR_NOTAVAILABLE;
    struct device *device = create_empty(
        self, screen, &(D3DDEVICE_CREATION_PARAMETERS){adapter, type, focus_window, flags});
    if (!device)
        return E_OUTOFMEMORY;
    outcome = start(device, parameters);
    if (FAILED(outcome))
        destroy(device);
    else
        *result = &device->iface;
    return outcome;
}

/* It keeps its state and all its resources. */
static HRESULT reset_extended(struct device *device, D3DPRESENT_PARAMETERS *parameters)
{
    HRESULT result = swap_chain_configure(device->presenting->chain, parameters);
    if (FAILED(result))
        return result;
    D3DVIEWPORT9 old = device->state.viewport;
    bind_own_targets(device);
    device->state.viewport.MinZ = old.MinZ;
    device->state.viewport.MaxZ = old.MaxZ;
    return D3D_OK;
}

/* The state goes even if this fails: it may hold the last of the objects in the way. */
static HRESULT reset_plain(struct device *device, D3DPRESENT_PARAMETERS *parameters)
{
    struct swap_chain *chain = device->presenting->chain;
    state_clear(device);
    drop_targets(device);
    HRESULT result = device->reset_blockers || swap_chain_is_in_use(chain)
                         ? D3DERR_INVALIDCALL
                         : swap_chain_configure(chain, parameters);
    state_reset(device, chain->parameters.EnableAutoDepthStencil);
    bind_own_targets(device);
    device->in_scene = false;
    if (FAILED(result))
        device->presenting->status = DEVICE_NEEDS_RESET;
    return result;
}

HRESULT WINAPI device_Reset(IDirect3DDevice9Ex *self, D3DPRESENT_PARAMETERS *parameters)
{
    ENTER(self);
    if (!parameters)
        return D3DERR_INVALIDCALL;
    if (!device->is_extended && device->presenting->status == DEVICE_IN_BACKGROUND)
        return D3DERR_DEVICELOST;
    HRESULT result = (device->is_extended ? reset_extended : reset_plain)(device, parameters);
    if (SUCCEEDED(result)) {
        device->presenting->status = DEVICE_WORKS;
        full_screen_update(device);
    }
    return result;
}

HRESULT WINAPI device_ResetEx(IDirect3DDevice9Ex *self, D3DPRESENT_PARAMETERS *parameters,
                              D3DDISPLAYMODEEX *mode)
{
    if (!parameters || !parameters->Windowed != (mode != NULL) ||
        (mode && (mode->Width != parameters->BackBufferWidth ||
                  mode->Height != parameters->BackBufferHeight)))
        return D3DERR_INVALIDCALL;
    return device_Reset(self, parameters);
}

HRESULT WINAPI device_TestCooperativeLevel(IDirect3DDevice9Ex *self)
{
    static const HRESULT results[] = {[DEVICE_WORKS] = D3D_OK,
                                      [DEVICE_IN_BACKGROUND] = D3DERR_DEVICELOST,
                                      [DEVICE_NEEDS_RESET] = D3DERR_DEVICENOTRESET};
    const struct device *device = (struct device *)self;
    return device->is_extended ? D3D_OK : results[device->presenting->status];
}

HRESULT WINAPI device_CheckDeviceState(IDirect3DDevice9Ex *self, HWND window)
{
    ENTER(self);
    HWND full_screen_window = device->presenting->full_screen.window;
    if (!full_screen_window)
        return D3D_OK;
    /* Either it covers the other windows, or they cover it. */
    bool is_in_front = device->presenting->status == DEVICE_WORKS;
    return is_in_front == (window == full_screen_window) ? D3D_OK : S_PRESENT_OCCLUDED;
}
