/* Locks of surfaces and volumes. */
#include "frontends/d3d9/resources/internal.h"

static bool may_lock_box(const struct surface *surface, D3DBOX box)
{
    /* Programs count on any rectangle passing, unless the driver has blocks to mind. */
    bool has_blocks = surface_format_block(surface->resource.format).width > 1;
    bool is_checked = surface->resource.type == D3DRTYPE_VOLUME ||
                      (has_blocks && surface->resource.pool == D3DPOOL_DEFAULT);
    return !is_checked || surface_has_whole_blocks(surface, box);
}

static D3DLOCKED_BOX describe_lock(const struct surface *surface, D3DBOX box)
{
    if (!(surface->resource.format->uses & FORMAT_VENDOR_BLOCKS))
        return (D3DLOCKED_BOX){(INT)surface->pitch, (INT)surface->slice_pitch,
                               surface_address(surface, box)};
    ptrdiff_t pitch = (ptrdiff_t)round_up(surface->width, 4);
    return (D3DLOCKED_BOX){(INT)pitch, (INT)surface->slice_pitch,
                           surface->resource.memory + box.Front * surface->slice_pitch +
                               (INT)box.Top * pitch + (INT)box.Left};
}

static HRESULT lock(struct surface *surface, D3DLOCKED_BOX *result, D3DBOX box, DWORD flags)
{
    const struct resource *resource = &surface->resource;
    if (!surface->is_lockable || surface->is_locked || !may_lock_box(surface, box))
        return D3DERR_INVALIDCALL;
    bool is_placed =
        surface_contains(surface, box) && !(resource->format->uses & FORMAT_VENDOR_BLOCKS);
    D3DBOX reached = is_placed ? surface_fit(surface, box) : surface_whole(surface);
    bool discards = flags & D3DLOCK_DISCARD && resource->usage & D3DUSAGE_DYNAMIC;
    if (!surface_download(surface, reached, discards))
        return result_of(false);
    bool is_video = resource->pool == D3DPOOL_DEFAULT;
    bool records = !(flags & (D3DLOCK_READONLY | (is_video ? 0 : D3DLOCK_NO_DIRTY_UPDATE)));
    surface->locked = !records ? (D3DBOX){0} : discards ? surface_whole(surface) : reached;
    if (!is_video && surface->texture) {
        struct texture *texture = surface->texture;
        if (records) {
            texture_add_dirty(surface, reached);
        } else if (!texture->has_unrecorded_writes) {
            texture->has_unrecorded_writes = true;
            texture->evictions = resource->object.device->evictions;
        }
    }
    surface->is_locked = true;
    surface_owner(surface)->locks++;
    *result = describe_lock(surface, box);
    return D3D_OK;
}

HRESULT WINAPI surface_lock(struct surface *surface, D3DLOCKED_RECT *result, const RECT *area,
                            DWORD flags)
{
    ENTER(surface->resource.object.device);
    if (!result || surface->is_locked || surface_owner(surface)->has_device_context)
        return D3DERR_INVALIDCALL;
    D3DLOCKED_BOX locked = {0};
    HRESULT verdict = lock(surface, &locked, surface_box(surface, area), flags);
    *result = (D3DLOCKED_RECT){locked.RowPitch, locked.pBits};
    return verdict;
}

HRESULT WINAPI volume_lock(struct surface *volume, D3DLOCKED_BOX *result, const D3DBOX *box,
                           DWORD flags)
{
    ENTER(volume->resource.object.device);
    if (!result)
        return D3DERR_INVALIDCALL;
    *result = (D3DLOCKED_BOX){0};
    return lock(volume, result, box ? *box : surface_whole(volume), flags);
}

HRESULT WINAPI surface_unlock(struct surface *surface)
{
    ENTER(surface->resource.object.device);
    struct resource *owner = surface_owner(surface);
    if (owner->has_device_context)
        return D3D_OK;
    if (!surface->is_locked)
        return owner->type == D3DRTYPE_TEXTURE && surface->is_lockable ? D3D_OK
                                                                       : D3DERR_INVALIDCALL;
    surface->is_locked = false;
    owner->locks--;
    return result_of(!surface->locked.Right || surface_note_memory(surface, surface->locked));
}
