/* Copies between surfaces and between textures. */
#include "frontends/d3d9/resources/internal.h"

static bool is_same_size(D3DBOX a, D3DBOX b)
{
    return a.Right - a.Left == b.Right - b.Left && a.Bottom - a.Top == b.Bottom - b.Top;
}

static bool is_whole(const struct surface *surface, D3DBOX box)
{
    return is_same_size(box, surface_whole(surface));
}

static bool blit(struct surface *destination, D3DBOX to, const struct surface *source, D3DBOX from,
                 bool is_linear)
{
    struct pipe_blit_info info = {surface_region(destination, to), surface_region(source, from),
                                  .linear = is_linear};
    if (!info.destination.resource || !info.source.resource)
        return true;
    surface_note_pipe(destination);
    return pipe_blit(destination->resource.object.device->pipe, &info);
}

static bool may_stretch(const struct surface *destination, D3DBOX to, const struct surface *source,
                        D3DBOX from)
{
    const struct device *device = source->resource.object.device;
    const struct surface_format *format = destination->resource.format;
    if (source->resource.pool != D3DPOOL_DEFAULT || destination->resource.pool != D3DPOOL_DEFAULT ||
        !surface_contains(source, from) || !surface_contains(destination, to))
        return false;
    /* Only an extended device copies within a surface, and only between separate areas. */
    if (source == destination &&
        (!device->is_extended || (from.Left < to.Right && to.Left < from.Right &&
                                  from.Top < to.Bottom && to.Top < from.Bottom)))
        return false;
    if ((format->uses | source->resource.format->uses) & FORMAT_DEPTH)
        return format->pipe == source->resource.format->pipe && !device->in_scene &&
               is_whole(source, from) && is_whole(destination, to) && is_same_size(from, to);
    if (destination->resource.usage & D3DUSAGE_RENDERTARGET)
        return true;
    /* What is left is a copy between off-screen plain surfaces. */
    if (source->texture || destination->texture || source->resource.usage & D3DUSAGE_RENDERTARGET ||
        !is_same_size(from, to))
        return false;
    return surface_format_block(format).width == 1 ||
           (format == source->resource.format && surface_has_whole_blocks(source, from) &&
            surface_has_whole_blocks(destination, to));
}

HRESULT WINAPI device_StretchRect(IDirect3DDevice9Ex *iface, IDirect3DSurface9 *source_iface,
                                  const RECT *source_area, IDirect3DSurface9 *destination_iface,
                                  const RECT *destination_area, D3DTEXTUREFILTERTYPE filter)
{
    ENTER(iface);
    struct surface *source = (struct surface *)source_iface;
    struct surface *destination = (struct surface *)destination_iface;
    if (!source || !destination || (unsigned)filter > D3DTEXF_LINEAR)
        return D3DERR_INVALIDCALL;
    D3DBOX from = surface_box(source, source_area), to = surface_box(destination, destination_area);
    if (!may_stretch(destination, to, source, from))
        return D3DERR_INVALIDCALL;
    if (surface_format_block(destination->resource.format).width > 1)
        return result_of(surface_download(source, from, false) &&
                         surface_receive(destination, to, source, from));
    bool is_linear = filter == D3DTEXF_LINEAR && !is_same_size(from, to);
    return result_of(blit(destination, to, source, from, is_linear));
}

HRESULT WINAPI device_UpdateSurface(IDirect3DDevice9Ex *iface, IDirect3DSurface9 *source_iface,
                                    const RECT *area, IDirect3DSurface9 *destination_iface,
                                    const POINT *corner)
{
    ENTER(iface);
    struct surface *source = (struct surface *)source_iface;
    struct surface *destination = (struct surface *)destination_iface;
    if (!source || !destination || source->resource.pool != D3DPOOL_SYSTEMMEM ||
        destination->resource.pool != D3DPOOL_DEFAULT ||
        source->resource.format != destination->resource.format || destination->multisample ||
        source->is_locked || destination->is_locked)
        return D3DERR_INVALIDCALL;
    D3DBOX from = surface_box(source, area);
    UINT x = corner ? (UINT)corner->x : 0, y = corner ? (UINT)corner->y : 0;
    D3DBOX to = {x, y, x + from.Right - from.Left, y + from.Bottom - from.Top, 0, 1};
    if (!surface_has_whole_blocks(source, from) || !surface_has_whole_blocks(destination, to))
        return D3DERR_INVALIDCALL;
    return result_of(surface_receive(destination, to, source, from));
}

/* Where the sizes do not match, Windows still succeeds. */
static bool update_part(struct surface *destination, const struct surface *source)
{
    D3DBOX box = surface_fit(destination, source->to_update);
    return !box.Right || surface_receive(destination, box, source, box);
}

static bool is_larger(const struct surface *a, const struct surface *b)
{
    return a->width > b->width || a->height > b->height || a->depth > b->depth;
}

HRESULT WINAPI device_UpdateTexture(IDirect3DDevice9Ex *iface, IDirect3DBaseTexture9 *source_iface,
                                    IDirect3DBaseTexture9 *destination_iface)
{
    ENTER(iface);
    struct texture *source = (struct texture *)source_iface;
    struct texture *destination = (struct texture *)destination_iface;
    if (!source || !destination || source->resource.pool != D3DPOOL_SYSTEMMEM ||
        destination->resource.pool != D3DPOOL_DEFAULT ||
        source->resource.type != destination->resource.type ||
        !surface_formats_match(source->resource.format, destination->resource.format))
        return D3DERR_INVALIDCALL;
    UINT skipped = 0;
    while (skipped + 1 < source->levels && is_larger(source->parts[skipped], destination->parts[0]))
        skipped++;
    for (UINT face = 0; face < source->faces; face++) {
        for (UINT level = 0; level < source->levels; level++) {
            struct surface *from = texture_part(source, face, level);
            struct surface *to =
                level < skipped ? NULL : texture_part(destination, face, level - skipped);
            if (to && !update_part(to, from))
                return result_of(false);
            /* A program writes to its own memory without a word. */
            if (!from->has_user_memory)
                from->to_update = (D3DBOX){0};
        }
    }
    return D3D_OK;
}

HRESULT WINAPI device_GetRenderTargetData(IDirect3DDevice9Ex *iface,
                                          IDirect3DSurface9 *source_iface,
                                          IDirect3DSurface9 *destination_iface)
{
    ENTER(iface);
    struct surface *source = (struct surface *)source_iface;
    struct surface *destination = (struct surface *)destination_iface;
    if (!source || !destination || source->resource.pool != D3DPOOL_DEFAULT ||
        destination->resource.pool != D3DPOOL_SYSTEMMEM ||
        source->resource.format != destination->resource.format ||
        source->resource.format->uses & FORMAT_CONVERTED || source->multisample ||
        !is_whole(destination, surface_whole(source)))
        return D3DERR_INVALIDCALL;
    struct pipe_region region = surface_region(source, surface_whole(source));
    struct pipe_transfer transfer = {region.resource, region.level, &region.box,
                                     (ptrdiff_t)destination->pitch, 0};
    return result_of(!region.resource ||
                     (pipe_read(device->pipe, &transfer, destination->resource.memory) &&
                      surface_note_memory(destination, surface_whole(destination))));
}
