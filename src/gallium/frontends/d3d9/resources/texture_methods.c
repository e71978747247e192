/* The three interfaces of textures. Most methods pass the call on to a part. */
#include "frontends/d3d9/resources/internal.h"

static void WINAPI preload(struct texture *texture)
{
    ENTER(texture->resource.object.device);
    if (texture->resource.pipe)
        texture_prepare(texture);
}

static DWORD WINAPI set_lod(struct texture *texture, DWORD lod)
{
    ENTER(texture->resource.object.device);
    DWORD old = texture->lod;
    if (texture->resource.pool == D3DPOOL_MANAGED)
        texture->lod = MIN(lod, texture->visible_levels - 1);
    if (texture->lod != old)
        device->dirty |= DIRTY_SAMPLERS;
    return old;
}

static DWORD WINAPI get_lod(struct texture *texture)
{
    return texture->lod;
}

static DWORD WINAPI get_level_count(struct texture *texture)
{
    return texture->visible_levels;
}

static HRESULT WINAPI set_mipmap_filter(struct texture *texture, D3DTEXTUREFILTERTYPE filter)
{
    ENTER(texture->resource.object.device);
    if (filter == D3DTEXF_NONE)
        return D3DERR_INVALIDCALL;
    if (filter != texture->mipmap_filter)
        surface_outdate_mipmaps(texture->parts[0]);
    texture->mipmap_filter = filter;
    return D3D_OK;
}

static D3DTEXTUREFILTERTYPE WINAPI get_mipmap_filter(struct texture *texture)
{
    return texture->mipmap_filter;
}

static HRESULT WINAPI get_face(struct texture *texture, UINT face, UINT level, void **result)
{
    struct surface *part = texture_part(texture, face, level);
    if (result)
        object_give(part, result);
    return result && part ? D3D_OK : D3DERR_INVALIDCALL;
}

static HRESULT WINAPI get_level(struct texture *texture, UINT level, void **result)
{
    return get_face(texture, 0, level, result);
}

static HRESULT WINAPI describe_level(struct texture *texture, UINT level, void *description)
{
    struct surface *part = texture_part(texture, 0, level);
    if (!part)
        return D3DERR_INVALIDCALL;
    return part->resource.type == D3DRTYPE_VOLUME ? volume_describe(part, description)
                                                  : surface_describe(part, description);
}

static HRESULT WINAPI lock_face(struct texture *texture, UINT face, UINT level,
                                D3DLOCKED_RECT *result, const RECT *area, DWORD flags)
{
    struct surface *part = texture_part(texture, face, level);
    return part ? surface_lock(part, result, area, flags) : D3DERR_INVALIDCALL;
}

static HRESULT WINAPI lock_level(struct texture *texture, UINT level, D3DLOCKED_RECT *result,
                                 const RECT *area, DWORD flags)
{
    return lock_face(texture, 0, level, result, area, flags);
}

static HRESULT WINAPI lock_volume(struct texture *texture, UINT level, D3DLOCKED_BOX *result,
                                  const D3DBOX *box, DWORD flags)
{
    struct surface *part = texture_part(texture, 0, level);
    return part ? volume_lock(part, result, box, flags) : D3DERR_INVALIDCALL;
}

static HRESULT WINAPI unlock_face(struct texture *texture, UINT face, UINT level)
{
    ENTER(texture->resource.object.device);
    struct surface *part = texture_part(texture, face, level);
    if (!part)
        return D3DERR_INVALIDCALL;
    return part->is_lockable && !part->is_locked ? D3D_OK : surface_unlock(part);
}

static HRESULT WINAPI unlock_level(struct texture *texture, UINT level)
{
    struct surface *part = texture_part(texture, 0, level);
    return part ? surface_unlock(part) : D3DERR_INVALIDCALL;
}

static HRESULT add_dirty(struct surface *top, D3DBOX box)
{
    ENTER(top->resource.object.device);
    if (!surface_contains(top, box))
        return D3DERR_INVALIDCALL;
    if (top->resource.pool != D3DPOOL_DEFAULT)
        texture_add_dirty(top, box);
    return D3D_OK;
}

static HRESULT WINAPI add_dirty_face(struct texture *texture, UINT face, const RECT *area)
{
    struct surface *top = texture_part(texture, face, 0);
    return top ? add_dirty(top, surface_box(top, area)) : D3DERR_INVALIDCALL;
}

static HRESULT WINAPI add_dirty_area(struct texture *texture, const RECT *area)
{
    return add_dirty_face(texture, 0, area);
}

static HRESULT WINAPI add_dirty_box(struct texture *texture, const D3DBOX *box)
{
    return add_dirty(texture->parts[0], box ? *box : surface_whole(texture->parts[0]));
}

#define TEXTURE_METHODS                                                                            \
    RESOURCE_METHODS(preload), .SetLOD = METHOD(set_lod), .GetLOD = METHOD(get_lod),               \
                               .GetLevelCount = METHOD(get_level_count),                           \
                               .SetAutoGenFilterType = METHOD(set_mipmap_filter),                  \
                               .GetAutoGenFilterType = METHOD(get_mipmap_filter),                  \
                               .GenerateMipSubLevels = METHOD(preload),                            \
                               .GetLevelDesc = METHOD(describe_level)

static const IDirect3DTexture9Vtbl flat_table = {
    TEXTURE_METHODS,
    .GetSurfaceLevel = METHOD(get_level),
    .LockRect = METHOD(lock_level),
    .UnlockRect = METHOD(unlock_level),
    .AddDirtyRect = METHOD(add_dirty_area),
};

static const IDirect3DCubeTexture9Vtbl cube_table = {
    TEXTURE_METHODS,
    .GetCubeMapSurface = METHOD(get_face),
    .LockRect = METHOD(lock_face),
    .UnlockRect = METHOD(unlock_face),
    .AddDirtyRect = METHOD(add_dirty_face),
};

static const IDirect3DVolumeTexture9Vtbl volume_table = {
    TEXTURE_METHODS,
    .GetVolumeLevel = METHOD(get_level),
    .LockBox = METHOD(lock_volume),
    .UnlockBox = METHOD(unlock_level),
    .AddDirtyBox = METHOD(add_dirty_box),
};

#define BASES &IID_IDirect3DResource9, &IID_IDirect3DBaseTexture9

const struct object_type flat_texture_type = {
    &flat_table, {BASES, &IID_IDirect3DTexture9}, texture_destroy};
const struct object_type cube_texture_type = {
    &cube_table, {BASES, &IID_IDirect3DCubeTexture9}, texture_destroy};
const struct object_type volume_texture_type = {
    &volume_table, {BASES, &IID_IDirect3DVolumeTexture9}, texture_destroy};
