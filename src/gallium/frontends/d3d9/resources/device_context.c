/* GetDC() and ReleaseDC(): a lock, with a GDI bitmap over the locked memory. */
#include "frontends/d3d9/resources/internal.h"

#include <winternl.h>

#include <ddk/d3dkmthk.h>

static bool gdi_can_draw(D3DFORMAT format)
{
    return format == D3DFMT_A8R8G8B8 || format == D3DFMT_X8R8G8B8 || format == D3DFMT_R8G8B8 ||
           format == D3DFMT_R5G6B5 || format == D3DFMT_X1R5G5B5 || format == D3DFMT_A1R5G5B5;
}

HRESULT WINAPI surface_get_device_context(struct surface *surface, HDC *result)
{
    ENTER(surface->resource.object.device);
    D3DFORMAT format = surface->resource.format->name;
    if (!result || surface_owner(surface)->locks || !gdi_can_draw(format))
        return D3DERR_INVALIDCALL;
    D3DLOCKED_RECT locked;
    HRESULT verdict = surface_lock(surface, &locked, NULL, 0);
    if (FAILED(verdict))
        return verdict;
    D3DKMT_CREATEDCFROMMEMORY request = {locked.pBits,       (D3DDDIFORMAT)format,
                                         surface->width,     surface->height,
                                         (UINT)locked.Pitch, .hDeviceDc = CreateCompatibleDC(NULL)};
    NTSTATUS status = D3DKMTCreateDCFromMemory(&request);
    DeleteDC(request.hDeviceDc);
    if (status) {
        surface_unlock(surface);
        return D3DERR_INVALIDCALL;
    }
    surface_owner(surface)->has_device_context = true;
    surface->bitmap = request.hBitmap;
    *result = surface->device_context = request.hDc;
    return D3D_OK;
}

void surface_drop_device_context(struct surface *surface)
{
    if (!surface->device_context)
        return;
    D3DKMTDestroyDCFromMemory(
        &(D3DKMT_DESTROYDCFROMMEMORY){surface->device_context, surface->bitmap});
    surface->device_context = NULL;
    surface_owner(surface)->has_device_context = false;
}

HRESULT WINAPI surface_release_device_context(struct surface *surface, HDC context)
{
    ENTER(surface->resource.object.device);
    if (!context || context != surface->device_context)
        return D3DERR_INVALIDCALL;
    surface_drop_device_context(surface);
    return surface_unlock(surface);
}
