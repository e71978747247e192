/* ColorFill(). A render target is cleared; an off-screen plain surface is filled in memory. */
#include "format/format.h"
#include "frontends/d3d9/resources/internal.h"
#include "util/cpu.h"

/* With all indices 0, each texel of a compressed block takes the first end point. */
static void encode(const struct surface_format *format, D3DCOLOR color,
                   const union pipe_color *floats, uint8_t block[16])
{
    const struct format_info *info = format_describe(format->pipe);
    if (format->uses & FORMAT_YUV)
        yuv_encode(format->name, color, block);
    else if (info->compression)
        format_pack(format_describe(PIPE_FORMAT_B5G6R5_UNORM), floats, block + info->bytes - 8);
    else
        format_pack(info, floats, block);
    if (info->compression == COMPRESSION_BC2)
        memset(block, (int)(color >> 28) * 0x11, 8);
    if (info->compression == COMPRESSION_BC3)
        block[0] = (uint8_t)(color >> 24);
}

static bool fill_memory(struct surface *surface, D3DBOX box, const uint8_t *pattern)
{
    struct block block = surface_format_block(surface->resource.format);
    if (!surface_download(surface, box, false))
        return false;
    uint8_t *first_row = surface_address(surface, box);
    size_t row_size = divide_up(box.Right - box.Left, block.width) * block.bytes;
    for (size_t offset = 0; offset < row_size; offset += block.bytes)
        memcpy(first_row + offset, pattern, block.bytes);
    for (size_t row = 1; row < divide_up(box.Bottom - box.Top, block.height); row++)
        memcpy(first_row + row * surface->pitch, first_row, row_size);
    return surface_upload(surface, box);
}

static bool clear(struct surface *surface, D3DBOX box, union pipe_color color)
{
    struct device *device = surface->resource.object.device;
    struct pipe_framebuffer_state framebuffer = {
        surface->width, surface->height,
        .colors = {{surface->resource.pipe, PIPE_FORMAT_NONE, surface->level, surface->layer}}};
    struct pipe_rectangle area = {(int32_t)box.Left, (int32_t)box.Top, (int32_t)box.Right,
                                  (int32_t)box.Bottom};
    device->dirty |= DIRTY_TARGETS;
    surface_note_pipe(surface);
    return pipe_set_framebuffer(device->pipe, &framebuffer) &&
           pipe_clear(device->pipe,
                      &(struct pipe_clear_info){PIPE_CLEAR_COLOR0, color, .area = &area});
}

HRESULT WINAPI device_ColorFill(IDirect3DDevice9Ex *iface, IDirect3DSurface9 *surface_iface,
                                const RECT *area, D3DCOLOR color)
{
    ENTER(iface);
    struct surface *surface = (struct surface *)surface_iface;
    if (!surface)
        return D3DERR_INVALIDCALL;
    const struct resource *resource = &surface->resource;
    bool is_target = resource->usage & D3DUSAGE_RENDERTARGET;
    D3DBOX box = surface_box(surface, area);
    if (resource->pool != D3DPOOL_DEFAULT || resource->usage & D3DUSAGE_DEPTHSTENCIL ||
        (surface->texture && !is_target) || !surface_has_whole_blocks(surface, box))
        return D3DERR_INVALIDCALL;
    if (!resource->pipe)
        return D3D_OK;
    unsigned saved_mode = float_mode_enter();
    union pipe_color floats = color_of(color);
    uint8_t pattern[16] = {0};
    encode(resource->format, color, &floats, pattern);
    float_mode_leave(saved_mode);
    return result_of(is_target ? clear(surface, box, floats) : fill_memory(surface, box, pattern));
}
