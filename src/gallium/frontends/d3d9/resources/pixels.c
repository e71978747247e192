/* Where a surface's pixels lie in memory, and moving them between there and the pipe. */
#include "frontends/d3d9/resources/internal.h"

D3DBOX surface_whole(const struct surface *surface)
{
    return (D3DBOX){0, 0, surface->width, surface->height, 0, surface->depth};
}

D3DBOX surface_box(const struct surface *surface, const RECT *area)
{
    if (!area)
        return surface_whole(surface);
    return (D3DBOX){(UINT)area->left, (UINT)area->top, (UINT)area->right, (UINT)area->bottom, 0, 1};
}

bool surface_contains(const struct surface *surface, D3DBOX box)
{
    return box.Left < box.Right && box.Right <= surface->width && box.Top < box.Bottom &&
           box.Bottom <= surface->height && box.Front < box.Back && box.Back <= surface->depth;
}

D3DBOX surface_fit(const struct surface *surface, D3DBOX box)
{
    struct block block = surface_format_block(surface->resource.format);
    box = (D3DBOX){box.Left - box.Left % block.width,
                   box.Top - box.Top % block.height,
                   (UINT)MIN(round_up(box.Right, block.width), surface->width),
                   (UINT)MIN(round_up(box.Bottom, block.height), surface->height),
                   box.Front,
                   MIN(box.Back, surface->depth)};
    return surface_contains(surface, box) ? box : (D3DBOX){0};
}

bool surface_has_whole_blocks(const struct surface *surface, D3DBOX box)
{
    D3DBOX fitted = surface_fit(surface, box);
    return fitted.Right && memcmp(&fitted, &box, sizeof box) == 0;
}

struct pipe_region surface_region(const struct surface *surface, D3DBOX box)
{
    return (struct pipe_region){
        surface->resource.pipe, .level = surface->level,
        .box = {(int32_t)box.Left, (int32_t)box.Top, (int32_t)(surface->layer + box.Front),
                (int32_t)(box.Right - box.Left), (int32_t)(box.Bottom - box.Top),
                (int32_t)(box.Back - box.Front)}};
}

uint64_t surface_lay_out(struct surface *surface, unsigned row_alignment)
{
    struct block block = surface_format_block(surface->resource.format);
    surface->pitch = round_up(divide_up(surface->width, block.width) * block.bytes, row_alignment);
    uint64_t slice = (uint64_t)surface->pitch * divide_up(surface->height, block.height);
    /* As on Windows, this is up to a row too small if the last blocks stick out. */
    if (surface->resource.format->uses & FORMAT_VENDOR_BLOCKS)
        slice = (uint64_t)round_up(surface->width, 4) * surface->height;
    surface->slice_pitch = (size_t)slice;
    return slice * surface->depth;
}

uint8_t *surface_address(const struct surface *surface, D3DBOX box)
{
    /* Signed, for a lock that starts outside. */
    struct block block = surface_format_block(surface->resource.format);
    return surface->resource.memory + box.Front * surface->slice_pitch +
           (INT)box.Top / (INT)block.height * (ptrdiff_t)surface->pitch +
           (INT)box.Left / (INT)block.width * (ptrdiff_t)block.bytes;
}

/* Between the region and memory that is laid out as the surface's. */
static struct pipe_transfer transfer_of(const struct pipe_region *region,
                                        const struct surface *surface)
{
    return (struct pipe_transfer){region->resource, region->level, &region->box,
                                  (ptrdiff_t)surface->pitch, (ptrdiff_t)surface->slice_pitch};
}

bool surface_download(struct surface *surface, D3DBOX box, bool discards)
{
    struct resource *resource = &surface->resource;
    if (!resource->memory &&
        !resource_allocate_memory(resource,
                                  (uint64_t)surface->slice_pitch * surface->depth + surface->pitch))
        return false;
    bool is_drawn = resource->usage & USAGE_ATTACHMENT;
    if (!discards && resource->pipe && (is_drawn || surface->is_memory_stale)) {
        box = is_drawn ? box : surface_whole(surface);
        struct pipe_region region = surface_region(surface, box);
        struct pipe_transfer transfer = transfer_of(&region, surface);
        if (!pipe_read(resource->object.device->pipe, &transfer, surface_address(surface, box)))
            return false;
    }
    surface->is_memory_stale = false;
    return true;
}

void surface_outdate_mipmaps(const struct surface *surface)
{
    struct texture *texture = surface->texture;
    if (!texture || texture->levels == texture->visible_levels || texture->needs_mipmaps)
        return;
    texture->needs_mipmaps = true;
    texture->resource.object.device->dirty |= DIRTY_SAMPLERS;
}

void surface_note_pipe(struct surface *surface)
{
    surface->is_memory_stale = true;
    surface_outdate_mipmaps(surface);
}

static bool write_pipe(const struct surface *surface, D3DBOX to, const struct surface *source,
                       D3DBOX from)
{
    struct pipe_region region = surface_region(surface, to);
    struct pipe_transfer transfer = transfer_of(&region, source);
    return !region.resource || pipe_write(surface->resource.object.device->pipe, &transfer,
                                          surface_address(source, from));
}

bool surface_upload(struct surface *surface, D3DBOX box)
{
    surface_outdate_mipmaps(surface);
    return surface->resource.format->uses & FORMAT_CONVERTED
               ? surface_upload_converted(surface, box)
               : write_pipe(surface, box, surface, box);
}

bool surface_note_memory(struct surface *surface, D3DBOX box)
{
    if (surface->resource.pool == D3DPOOL_DEFAULT)
        return surface_upload(surface, box);
    if (surface->texture)
        texture_add_dirty(surface, box);
    return true;
}

bool surface_receive(struct surface *surface, D3DBOX to, const struct surface *source, D3DBOX from)
{
    if (!(surface->resource.format->uses & FORMAT_CONVERTED)) {
        surface_note_pipe(surface);
        return write_pipe(surface, to, source, from);
    }
    /* The pipe's pixels could not be turned back, so the memory is always current. */
    if (!surface_download(surface, to, false))
        return false;
    for (size_t y = 0; y < to.Bottom - to.Top; y++)
        memmove(surface_address(surface, to) + y * surface->pitch,
                surface_address(source, from) + y * source->pitch,
                round_up(to.Right - to.Left, surface_format_block(surface->resource.format).width) *
                    2);
    return surface_upload(surface, to);
}
