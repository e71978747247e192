/* From a back buffer to a window, through a bitmap that the workers write straight into. */
#include "frontends/d3d9/presenting/presenting.h"

static HBITMAP create_bitmap(LONG width, LONG height, uint32_t **pixels)
{
    BITMAPINFO layout = {{sizeof layout.bmiHeader, width, -height, 1, 32, .biCompression = BI_RGB},
                         {{0}}};
    return CreateDIBSection(NULL, &layout, DIB_RGB_COLORS, (void **)pixels, NULL, 0);
}

bool picture_create(struct picture *picture, UINT width, UINT height)
{
    *picture = (struct picture){(LONG)width, (LONG)height, .context = CreateCompatibleDC(NULL)};
    picture->bitmap = create_bitmap(picture->width, picture->height, &picture->pixels);
    return picture->bitmap && SelectObject(picture->context, picture->bitmap);
}

void picture_destroy(struct picture *picture)
{
    if (picture->context)
        DeleteDC(picture->context);
    if (picture->bitmap)
        DeleteObject(picture->bitmap);
    pipe_resource_release(picture->converted);
}

static bool convert(struct picture *picture, struct device *device, struct pipe_resource *source)
{
    struct pipe_resource_template layout = {PIPE_TEXTURE_2D, PIPE_FORMAT_B8G8R8A8_UNORM,
                                            (uint32_t)picture->width,
                                            .height = (uint32_t)picture->height};
    if (!picture->converted &&
        !(picture->converted = pipe_resource_create(device->screen, &layout)))
        return false;
    struct pipe_box all = {0, 0, 0, picture->width, picture->height, 1};
    return pipe_blit(device->pipe,
                     &(struct pipe_blit_info){.destination = {picture->converted, .box = all},
                                              .source = {source, .box = all}});
}

bool picture_take(struct picture *picture, struct surface *surface)
{
    struct device *device = surface->resource.object.device;
    struct pipe_resource *source = surface->resource.pipe;
    if (surface->multisample ||
        back_buffer_display_format(surface->resource.format->name) != D3DFMT_X8R8G8B8) {
        if (!convert(picture, device, source))
            return false;
        source = picture->converted;
    }
    return pipe_read(device->pipe, &(struct pipe_transfer){.resource = source}, picture->pixels);
}

void picture_apply_gamma(struct picture *picture, const D3DGAMMARAMP *ramp)
{
    const uint32_t *end = picture->pixels + (size_t)picture->width * (size_t)picture->height;
    for (uint32_t *pixel = picture->pixels; pixel < end; pixel++)
        *pixel = (*pixel & 0xff000000) | (ramp->red[*pixel >> 16 & 0xff] & 0xff00u) << 8 |
                 (ramp->green[*pixel >> 8 & 0xff] & 0xff00u) | ramp->blue[*pixel & 0xff] >> 8;
}

void picture_show(struct picture *picture, HWND window, const RECT *source, const RECT *destination)
{
    RECT from = {0, 0, picture->width, picture->height}, to = from;
    if (destination)
        to = *destination;
    else if (window)
        GetClientRect(window, &to);
    if (source && !IntersectRect(&from, &from, source))
        return;
    picture->source = from;
    picture->place = to;
    HDC context = window ? GetDCEx(window, NULL, DCX_CACHE | DCX_USESTYLE) : NULL;
    if (!context)
        return;
    MapWindowPoints(window, NULL, (POINT *)&picture->place, 2);
    SetStretchBltMode(context, COLORONCOLOR);
    StretchBlt(context, to.left, to.top, to.right - to.left, to.bottom - to.top, picture->context,
               from.left, from.top, from.right - from.left, from.bottom - from.top, SRCCOPY);
    ReleaseDC(window, context);
    /* Wine keeps what GDI drew to itself until a thread waits for messages. This takes none. */
    MsgWaitForMultipleObjects(0, NULL, FALSE, 0, 0);
}

/* The source pixel under the centre of `position`, along one axis. */
static LONG scale(LONG position, LONG start, LONG end, LONG source_start, LONG source_end)
{
    return source_start + (LONG)((2 * ((int64_t)position - start) + 1) *
                                 (source_end - source_start) / (2 * ((int64_t)end - start)));
}

/* The surface stands for the desktop, of which only this picture is known. */
HRESULT picture_copy(const struct picture *picture, bool is_windowed, IDirect3DSurface9 *surface)
{
    D3DSURFACE_DESC description;
    D3DLOCKED_RECT locked;
    if (!surface || FAILED(IDirect3DSurface9_GetDesc(surface, &description)) ||
        description.Pool == D3DPOOL_DEFAULT ||
        back_buffer_display_format(description.Format) != D3DFMT_X8R8G8B8 ||
        FAILED(IDirect3DSurface9_LockRect(surface, &locked, NULL, 0)))
        return D3DERR_INVALIDCALL;
    RECT all = {0, 0, picture->width, picture->height};
    RECT from = is_windowed ? picture->source : all, to = is_windowed ? picture->place : all;
    RECT area = {0, 0, (LONG)description.Width, (LONG)description.Height};
    IntersectRect(&area, &area, &to);
    for (LONG y = area.top; y < area.bottom; y++) {
        uint32_t *row = (uint32_t *)((char *)locked.pBits + (ptrdiff_t)y * locked.Pitch);
        const uint32_t *source_row =
            picture->pixels +
            (ptrdiff_t)scale(y, to.top, to.bottom, from.top, from.bottom) * picture->width;
        for (LONG x = area.left; x < area.right; x++)
            row[x] = source_row[scale(x, to.left, to.right, from.left, from.right)];
    }
    return IDirect3DSurface9_UnlockRect(surface);
}
