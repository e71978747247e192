/* Making textures, and keeping the pipe's copy of them up to date. */
#include "frontends/d3d9/resources/internal.h"

static UINT part_count(const struct texture *texture)
{
    return texture->faces * texture->visible_levels;
}

void texture_destroy(struct object *object)
{
    struct texture *texture = (struct texture *)object;
    for (UINT index = 0; index < part_count(texture); index++)
        object_destroy(texture->parts[index]);
    resource_destroy(object);
}

static void join(D3DBOX *box, D3DBOX more)
{
    *box = !box->Right ? more : (D3DBOX){MIN(box->Left, more.Left),   MIN(box->Top, more.Top),
                                         MAX(box->Right, more.Right), MAX(box->Bottom, more.Bottom),
                                         MIN(box->Front, more.Front), MAX(box->Back, more.Back)};
}

void texture_add_dirty(struct surface *part, D3DBOX box)
{
    struct texture *texture = part->texture;
    UINT end = part->level ? part->level + 1 : texture->visible_levels;
    for (UINT level = part->level; level < end; level++) {
        struct surface *reached = texture_part(texture, part->layer, level);
        D3DBOX fitted = surface_fit(reached, box);
        if (fitted.Right) {
            join(&reached->to_upload, fitted);
            join(&reached->to_update, fitted);
        }
        box = (D3DBOX){box.Left / 2,         box.Top / 2,   (box.Right + 1) / 2,
                       (box.Bottom + 1) / 2, box.Front / 2, (box.Back + 1) / 2};
    }
    texture->needs_upload = true;
    if (texture->resource.object.holds)
        texture->resource.object.device->dirty |= DIRTY_SAMPLERS;
}

static void make_all_dirty(struct texture *texture)
{
    for (UINT face = 0; face < texture->faces; face++) {
        struct surface *top = texture_part(texture, face, 0);
        texture_add_dirty(top, surface_whole(top));
    }
}

static bool create_pipe(struct texture *texture)
{
    struct resource *resource = &texture->resource;
    if (!resource->format->pipe || resource->pool == D3DPOOL_SCRATCH)
        return true;
    enum pipe_target target = resource->type == D3DRTYPE_VOLUMETEXTURE ? PIPE_TEXTURE_3D
                              : resource->type == D3DRTYPE_CUBETEXTURE ? PIPE_TEXTURE_CUBE
                                                                       : PIPE_TEXTURE_2D;
    struct pipe_resource_template layout = {
        target,          resource->format->pipe,          texture->width,
        texture->height, texture->depth * texture->faces, .levels = texture->levels};
    resource->pipe = pipe_resource_create(resource->object.device->screen, &layout);
    for (UINT index = 0; index < part_count(texture); index++)
        pipe_resource_retain(texture->parts[index]->resource.pipe = resource->pipe);
    return resource->pipe != NULL;
}

static bool upload(struct texture *texture)
{
    if (!texture->resource.pipe && !create_pipe(texture))
        return false;
    for (UINT index = 0; texture->resource.pipe && index < part_count(texture); index++) {
        struct surface *part = texture->parts[index];
        if (part->to_upload.Right && !surface_upload(part, part->to_upload))
            return false;
        part->to_upload = (D3DBOX){0};
    }
    texture->needs_upload = false;
    return true;
}

static struct pipe_region whole_level(const struct texture *texture, UINT level)
{
    return (struct pipe_region){texture->resource.pipe, .level = level,
                                .box = {0, 0, 0, (int32_t)MAX(texture->width >> level, 1),
                                        (int32_t)MAX(texture->height >> level, 1),
                                        (int32_t)texture->faces}};
}

static bool make_mipmaps(struct texture *texture)
{
    for (UINT level = 1; level < texture->levels; level++) {
        struct pipe_blit_info blit = {whole_level(texture, level), whole_level(texture, level - 1),
                                      .linear = texture->mipmap_filter != D3DTEXF_POINT};
        if (!pipe_blit(texture->resource.object.device->pipe, &blit))
            return false;
    }
    texture->needs_mipmaps = false;
    return true;
}

bool texture_prepare(struct texture *texture)
{
    if (texture->has_unrecorded_writes && texture->resource.pool == D3DPOOL_MANAGED &&
        texture->evictions != texture->resource.object.device->evictions) {
        texture->has_unrecorded_writes = false;
        make_all_dirty(texture);
    }
    return (!texture->needs_upload || upload(texture)) &&
           (!texture->needs_mipmaps || make_mipmaps(texture));
}

/* Programs count on a face's levels following one another in memory. */
static bool build(struct texture *texture, const struct request *request, uint64_t *size)
{
    uint64_t offsets[6 * 32] = {0};
    for (UINT index = 0; index < part_count(texture); index++) {
        UINT face = index / texture->visible_levels, level = index % texture->visible_levels;
        struct surface *part = surface_create_part(texture, request, face, level);
        if (!(texture->parts[index] = part))
            return false;
        offsets[index] = level ? *size : (*size + 15) & ~(uint64_t)15;
        *size = offsets[index] + surface_lay_out(part, part->has_user_memory ? 1 : 4);
    }
    if (request->pool == D3DPOOL_DEFAULT)
        return create_pipe(texture);
    if (!request->shared || !*request->shared) {
        if (!resource_allocate_memory(&texture->resource, *size + texture->parts[0]->pitch))
            return false;
        for (UINT index = 0; index < part_count(texture); index++)
            texture->parts[index]->resource.memory = texture->resource.memory + offsets[index];
    }
    make_all_dirty(texture);
    return request->pool != D3DPOOL_MANAGED || create_pipe(texture);
}

static HRESULT create(IDirect3DDevice9Ex *iface, const struct object_type *type,
                      struct request request, void *result)
{
    ENTER(iface);
    if (!result)
        return D3DERR_INVALIDCALL;
    object_give(NULL, result);
    HRESULT verdict = request_check_image(device, &request);
    if (FAILED(verdict))
        return verdict;
    UINT possible = 32 - (UINT)__builtin_clz(request.width | request.height | request.depth);
    bool is_automatic = request.usage & D3DUSAGE_AUTOGENMIPMAP;
    if (request.levels > (is_automatic ? 1 : possible) ||
        (request.type == D3DRTYPE_VOLUMETEXTURE &&
         request.usage & (USAGE_ATTACHMENT | D3DUSAGE_AUTOGENMIPMAP)))
        return D3DERR_INVALIDCALL;
    UINT faces = request.type == D3DRTYPE_CUBETEXTURE ? 6 : 1;
    UINT visible = is_automatic ? 1 : request.levels ? request.levels : possible;
    struct texture *texture =
        object_create(device, type, sizeof *texture + sizeof(struct surface *) * faces * visible);
    if (!texture)
        return E_OUTOFMEMORY;
    resource_describe(&texture->resource, &request);
    const struct surface_format *format = texture->resource.format;
    texture->width = request.width;
    texture->height = request.height;
    texture->depth = request.depth;
    texture->faces = faces;
    texture->visible_levels = visible;
    texture->levels = is_automatic && format->pipe && format->uses & FORMAT_TARGET &&
                              request.pool != D3DPOOL_SCRATCH
                          ? possible
                          : visible;
    texture->mipmap_filter = D3DTEXF_LINEAR;
    uint64_t size = 0;
    bool succeeded = build(texture, &request, &size);
    return resource_finish(&texture->resource, succeeded, size, result);
}

HRESULT WINAPI device_CreateTexture(IDirect3DDevice9Ex *iface, UINT width, UINT height, UINT levels,
                                    DWORD usage, D3DFORMAT format, D3DPOOL pool,
                                    IDirect3DTexture9 **result, HANDLE *shared)
{
    return create(
        iface, &flat_texture_type,
        (struct request){D3DRTYPE_TEXTURE, width, height, 1, levels, usage, format, pool, shared},
        result);
}

HRESULT WINAPI device_CreateCubeTexture(IDirect3DDevice9Ex *iface, UINT edge, UINT levels,
                                        DWORD usage, D3DFORMAT format, D3DPOOL pool,
                                        IDirect3DCubeTexture9 **result, HANDLE *shared)
{
    return create(
        iface, &cube_texture_type,
        (struct request){D3DRTYPE_CUBETEXTURE, edge, edge, 1, levels, usage, format, pool, shared},
        result);
}

HRESULT WINAPI device_CreateVolumeTexture(IDirect3DDevice9Ex *iface, UINT width, UINT height,
                                          UINT depth, UINT levels, DWORD usage, D3DFORMAT format,
                                          D3DPOOL pool, IDirect3DVolumeTexture9 **result,
                                          HANDLE *shared)
{
    return create(iface, &volume_texture_type,
                  (struct request){D3DRTYPE_VOLUMETEXTURE, width, height, depth, levels, usage,
                                   format, pool, shared},
                  result);
}
