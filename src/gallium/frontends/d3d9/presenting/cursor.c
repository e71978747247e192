/* The device's cursor is one of the window system. */
#include <stdlib.h>

#include "frontends/d3d9/presenting/presenting.h"
#include "util/error.h"

static bool is_power_of_two(UINT value)
{
    return !(value & (value - 1));
}

static HCURSOR create_cursor(const D3DLOCKED_RECT *locked, int width, int height, UINT x, UINT y)
{
    size_t row_size = (size_t)width * 4;
    char *bytes = allocate((size_t)height, row_size);
    if (!bytes)
        return NULL;
    /* Alpha decides. The mask counts only where all of it is 0, and then nothing is to show. */
    memset(bytes, 0xff, (size_t)height * row_size);
    ICONINFO icon = {FALSE, x, y, .hbmMask = CreateBitmap(width, height, 1, 1, bytes)};
    for (int row = 0; row < height; row++)
        memcpy(bytes + (size_t)row * row_size,
               (const char *)locked->pBits + (ptrdiff_t)row * locked->Pitch, row_size);
    icon.hbmColor = CreateBitmap(width, height, 1, 32, bytes);
    HCURSOR cursor = icon.hbmMask && icon.hbmColor ? CreateIconIndirect(&icon) : NULL;
    DeleteObject(icon.hbmMask);
    DeleteObject(icon.hbmColor);
    free(bytes);
    return cursor;
}

void cursor_destroy(struct device *device)
{
    HCURSOR cursor = device->presenting->cursor;
    if (cursor && GetCursor() == cursor)
        SetCursor(NULL);
    if (cursor)
        DestroyCursor(cursor);
}

HRESULT WINAPI device_SetCursorProperties(IDirect3DDevice9Ex *self, UINT x, UINT y,
                                          IDirect3DSurface9 *surface)
{
    ENTER(self);
    D3DDISPLAYMODEEX mode = display_current_mode();
    D3DSURFACE_DESC size;
    D3DLOCKED_RECT locked;
    if (!surface || FAILED(IDirect3DSurface9_GetDesc(surface, &size)) ||
        size.Format != D3DFMT_A8R8G8B8 || !is_power_of_two(size.Width) ||
        !is_power_of_two(size.Height) || size.Width > mode.Width || size.Height > mode.Height)
        return D3DERR_INVALIDCALL;
    HRESULT result = IDirect3DSurface9_LockRect(surface, &locked, NULL, D3DLOCK_READONLY);
    if (FAILED(result))
        return result;
    HCURSOR cursor = create_cursor(&locked, (int)size.Width, (int)size.Height, x, y);
    IDirect3DSurface9_UnlockRect(surface);
    if (!cursor)
        return E_OUTOFMEMORY;
    if (device->presenting->shows_cursor)
        SetCursor(cursor);
    cursor_destroy(device);
    device->presenting->cursor = cursor;
    return D3D_OK;
}

void WINAPI device_SetCursorPosition(IDirect3DDevice9Ex *self, int x, int y, DWORD flags)
{
    (void)flags;
    ENTER(self);
    POINT now;
    /* Programs call this for each WM_MOUSEMOVE, and a move would send another. */
    if (device->presenting->cursor && !(GetCursorPos(&now) && now.x == x && now.y == y))
        SetCursorPos(x, y);
}

BOOL WINAPI device_ShowCursor(IDirect3DDevice9Ex *self, BOOL show)
{
    ENTER(self);
    struct presenting *presenting = device->presenting;
    bool was_shown = presenting->shows_cursor;
    if (presenting->cursor) {
        presenting->shows_cursor = show;
        SetCursor(show ? presenting->cursor : NULL);
    }
    return was_shown;
}
