/* IDirect3D9 and IDirect3D9Ex: one adapter, on the primary monitor. */
#include <stdlib.h>

#include "frontends/d3d9/presenting/presenting.h"
#include "util/error.h"

static ULONG WINAPI add_reference(struct adapter *adapter)
{
    return (ULONG)InterlockedIncrement(&adapter->references);
}

static ULONG WINAPI release(struct adapter *adapter)
{
    LONG left = InterlockedDecrement(&adapter->references);
    if (!left)
        free(adapter);
    return (ULONG)left;
}

static HRESULT WINAPI query_interface(struct adapter *adapter, REFIID name, void **result)
{
    if (!result)
        return E_POINTER;
    *result = NULL;
    if (!IsEqualGUID(name, &IID_IUnknown) && !IsEqualGUID(name, &IID_IDirect3D9) &&
        !(adapter->is_extended && IsEqualGUID(name, &IID_IDirect3D9Ex)))
        return E_NOINTERFACE;
    add_reference(adapter);
    *result = adapter;
    return S_OK;
}

static HRESULT WINAPI register_software_device(IDirect3D9Ex *self, void *initialize)
{
    (void)self, (void)initialize;
    return D3DERR_NOTAVAILABLE;
}

static UINT WINAPI get_count(IDirect3D9Ex *self)
{
    (void)self;
    return 1;
}

static HRESULT WINAPI get_identifier(IDirect3D9Ex *self, UINT adapter, DWORD flags,
                                     D3DADAPTER_IDENTIFIER9 *identifier)
{
    (void)self;
    if (adapter || !identifier)
        return D3DERR_INVALIDCALL;
    *identifier = (D3DADAPTER_IDENTIFIER9){
        .Driver = "d3d9.dll",
        .Description = "jitpipe " JITPIPE_VERSION,
        .DeviceName = "\\\\.\\DISPLAY1",
        .DriverVersion.QuadPart = 10LL << 48, /* as of a driver for Windows 10 */
        .DeviceIdentifier = {0x6a697470,
                             0x6970,
                             0x4e65,
                             {0x9d, 0x3d, 0x09, 0x5c, 0x71, 0xb2, 0xe8, 0x4f}},
        .WHQLLevel = flags & D3DENUM_WHQL_LEVEL ? 1 : 0,
    };
    return D3D_OK;
}

static UINT WINAPI get_mode_count(IDirect3D9Ex *self, UINT adapter, D3DFORMAT format)
{
    (void)self;
    return adapter ? 0 : display_count_modes(format);
}

static HRESULT WINAPI enumerate_modes(IDirect3D9Ex *self, UINT adapter, D3DFORMAT format,
                                      UINT index, D3DDISPLAYMODE *result)
{
    (void)self;
    D3DDISPLAYMODEEX mode;
    return !adapter && display_find_mode(format, index, &mode) ? display_give_mode(mode, result)
                                                               : D3DERR_INVALIDCALL;
}

static D3DFORMAT filtered_format(const D3DDISPLAYMODEFILTER *filter)
{
    return filter && filter->ScanLineOrdering != D3DSCANLINEORDERING_INTERLACED ? filter->Format
                                                                                : D3DFMT_UNKNOWN;
}

static UINT WINAPI get_mode_count_ex(IDirect3D9Ex *self, UINT adapter,
                                     const D3DDISPLAYMODEFILTER *filter)
{
    return get_mode_count(self, adapter, filtered_format(filter));
}

static HRESULT WINAPI enumerate_modes_ex(IDirect3D9Ex *self, UINT adapter,
                                         const D3DDISPLAYMODEFILTER *filter, UINT index,
                                         D3DDISPLAYMODEEX *mode)
{
    (void)self;
    return !adapter && mode && display_find_mode(filtered_format(filter), index, mode)
               ? D3D_OK
               : D3DERR_INVALIDCALL;
}

static HRESULT WINAPI get_display_mode(IDirect3D9Ex *self, UINT adapter, D3DDISPLAYMODE *mode)
{
    (void)self;
    return adapter ? D3DERR_INVALIDCALL : display_give_mode(display_current_mode(), mode);
}

static HRESULT WINAPI get_display_mode_ex(IDirect3D9Ex *self, UINT adapter, D3DDISPLAYMODEEX *mode,
                                          D3DDISPLAYROTATION *rotation)
{
    (void)self;
    return adapter ? D3DERR_INVALIDCALL
                   : display_give_mode_ex(display_current_mode(), mode, rotation);
}

static HMONITOR WINAPI get_monitor(IDirect3D9Ex *self, UINT adapter)
{
    (void)self;
    return adapter ? NULL : MonitorFromPoint((POINT){0, 0}, MONITOR_DEFAULTTOPRIMARY);
}

static HRESULT WINAPI get_unique_number(IDirect3D9Ex *self, UINT adapter, LUID *result)
{
    (void)self;
    static LUID number;
    if (adapter || !result)
        return D3DERR_INVALIDCALL;
    if (!number.LowPart)
        AllocateLocallyUniqueId(&number);
    *result = number;
    return D3D_OK;
}

static HRESULT WINAPI create_device(IDirect3D9Ex *self, UINT adapter, D3DDEVTYPE type,
                                    HWND focus_window, DWORD flags,
                                    D3DPRESENT_PARAMETERS *parameters, IDirect3DDevice9 **result)
{
    return adapter_CreateDeviceEx(self, adapter, type, focus_window, flags, parameters, NULL,
                                  (IDirect3DDevice9Ex **)result);
}

static const IDirect3D9ExVtbl table = {
    .QueryInterface = METHOD(query_interface),
    .AddRef = METHOD(add_reference),
    .Release = METHOD(release),
    .RegisterSoftwareDevice = register_software_device,
    .GetAdapterCount = get_count,
    .GetAdapterIdentifier = get_identifier,
    .GetAdapterModeCount = get_mode_count,
    .EnumAdapterModes = enumerate_modes,
    .GetAdapterDisplayMode = get_display_mode,
    .CheckDeviceType = adapter_CheckDeviceType,
    .CheckDeviceFormat = adapter_CheckDeviceFormat,
    .CheckDeviceMultiSampleType = adapter_CheckDeviceMultiSampleType,
    .CheckDepthStencilMatch = adapter_CheckDepthStencilMatch,
    .CheckDeviceFormatConversion = adapter_CheckDeviceFormatConversion,
    .GetDeviceCaps = adapter_GetDeviceCaps,
    .GetAdapterMonitor = get_monitor,
    .CreateDevice = create_device,
    .GetAdapterModeCountEx = get_mode_count_ex,
    .EnumAdapterModesEx = enumerate_modes_ex,
    .GetAdapterDisplayModeEx = get_display_mode_ex,
    .CreateDeviceEx = adapter_CreateDeviceEx,
    .GetAdapterLUID = get_unique_number,
};

IDirect3D9Ex *adapter_create(bool is_extended)
{
    struct adapter *adapter = allocate(1, sizeof *adapter);
    if (!adapter)
        return NULL;
    *adapter = (struct adapter){{&table}, 1, is_extended};
    return &adapter->iface;
}

/* The reference rasterizers are the same device. */
HRESULT adapter_check(UINT adapter, D3DDEVTYPE type)
{
    if (adapter || type < D3DDEVTYPE_HAL || type > D3DDEVTYPE_NULLREF)
        return D3DERR_INVALIDCALL;
    return type == D3DDEVTYPE_SW ? D3DERR_NOTAVAILABLE : D3D_OK;
}
