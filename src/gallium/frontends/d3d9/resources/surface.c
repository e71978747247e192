/* Making and describing surfaces and volumes. */
#include "frontends/d3d9/resources/internal.h"

static HRESULT WINAPI get_container(struct surface *surface, REFIID name, void **result)
{
    const struct object *object = &surface->resource.object;
    void *container = object->container ? object->container : surface->swap_chain;
    return IUnknown_QueryInterface((IUnknown *)(container ? container : object->device), name,
                                   result);
}

HRESULT WINAPI surface_describe(struct surface *surface, D3DSURFACE_DESC *description)
{
    const struct resource *resource = &surface->resource;
    if (!description)
        return D3DERR_INVALIDCALL;
    *description = (D3DSURFACE_DESC){resource->format->name, resource->type,       resource->usage,
                                     resource->pool,         surface->multisample, surface->quality,
                                     surface->width,         surface->height};
    return D3D_OK;
}

HRESULT WINAPI volume_describe(struct surface *volume, D3DVOLUME_DESC *description)
{
    const struct resource *resource = &volume->resource;
    if (!description)
        return D3DERR_INVALIDCALL;
    *description =
        (D3DVOLUME_DESC){resource->format->name, resource->type, resource->usage, resource->pool,
                         volume->width,          volume->height, volume->depth};
    return D3D_OK;
}

static void WINAPI preload(struct surface *surface)
{
    if (surface->texture)
        IDirect3DBaseTexture9_PreLoad((IDirect3DBaseTexture9 *)surface->texture);
}

static void destroy(struct object *object)
{
    surface_drop_device_context((struct surface *)object);
    resource_destroy(object);
}

static const IDirect3DSurface9Vtbl surface_table = {
    RESOURCE_METHODS(preload),
    .GetContainer = METHOD(get_container),
    .GetDesc = METHOD(surface_describe),
    .LockRect = METHOD(surface_lock),
    .UnlockRect = METHOD(surface_unlock),
    .GetDC = METHOD(surface_get_device_context),
    .ReleaseDC = METHOD(surface_release_device_context),
};

static const IDirect3DVolume9Vtbl volume_table = {
    UNKNOWN_METHODS,
    PRIVATE_DATA_METHODS,
    .GetContainer = METHOD(get_container),
    .GetDesc = METHOD(volume_describe),
    .LockBox = METHOD(volume_lock),
    .UnlockBox = METHOD(surface_unlock),
};

static const struct object_type surface_type = {
    &surface_table, {&IID_IDirect3DResource9, &IID_IDirect3DSurface9}, destroy};
static const struct object_type volume_type = {&volume_table, {&IID_IDirect3DVolume9}, destroy};

static void describe(struct surface *surface, const struct request *request, UINT level)
{
    resource_describe(&surface->resource, request);
    surface->width = MAX(request->width >> level, 1);
    surface->height = MAX(request->height >> level, 1);
    surface->depth = MAX(request->depth >> level, 1);
    surface->level = level;
    surface->has_user_memory = request->shared && *request->shared;
    surface->resource.memory = surface->has_user_memory ? *request->shared : NULL;
}

struct surface *surface_create_part(struct texture *texture, const struct request *request,
                                    UINT face, UINT level)
{
    bool is_volume = request->type == D3DRTYPE_VOLUMETEXTURE;
    struct surface *part = object_create_part(
        &texture->resource.object, is_volume ? &volume_type : &surface_type, sizeof *part);
    if (!part)
        return NULL;
    describe(part, request, level);
    part->resource.type = is_volume ? D3DRTYPE_VOLUME : D3DRTYPE_SURFACE;
    part->texture = texture;
    part->layer = face;
    part->is_lockable = request->pool != D3DPOOL_DEFAULT || request->usage & D3DUSAGE_DYNAMIC ||
                        part->resource.format->uses & (FORMAT_VENDOR_BLOCKS | FORMAT_LOCKABLE);
    return part;
}

struct sampling {
    D3DMULTISAMPLE_TYPE type;
    DWORD quality;
};

/* For a surface that is no part of a texture. `size` gets its bytes. */
static bool build(struct surface *surface, const struct request *request, struct sampling sampling,
                  bool is_lockable, uint64_t *size)
{
    struct resource *resource = &surface->resource;
    describe(surface, request, 0);
    surface->multisample = sampling.type;
    surface->quality = sampling.quality;
    surface->is_lockable =
        !sampling.type && (is_lockable || resource->format->uses & FORMAT_LOCKABLE);
    unsigned samples = sampling.type ? PIPE_MAX_SAMPLES : 1;
    *size = surface_lay_out(surface, surface->has_user_memory ? 1 : 4) * samples;
    if (request->pool != D3DPOOL_DEFAULT)
        return resource->memory || resource_allocate_memory(resource, *size + surface->pitch);
    struct pipe_resource_template layout = {PIPE_TEXTURE_2D, resource->format->pipe, surface->width,
                                            surface->height, .samples = samples};
    if (layout.format)
        resource->pipe = pipe_resource_create(resource->object.device->screen, &layout);
    return resource->pipe || !layout.format;
}

HRESULT surface_create_implicit(struct device *device, const D3DSURFACE_DESC *description,
                                bool is_lockable, struct surface **result)
{
    struct request request = {D3DRTYPE_SURFACE,   description->Width,  description->Height, 1,   1,
                              description->Usage, description->Format, D3DPOOL_DEFAULT,     NULL};
    *result = NULL;
    HRESULT verdict = request_check_image(device, &request);
    if (FAILED(verdict))
        return verdict;
    struct surface *surface = object_create(device, &surface_type, sizeof *surface);
    if (!surface)
        return E_OUTOFMEMORY;
    struct sampling sampling = {description->MultiSampleType, description->MultiSampleQuality};
    uint64_t size;
    if (build(surface, &request, sampling, is_lockable, &size)) {
        *result = surface;
        return D3D_OK;
    }
    object_release(surface);
    return D3DERR_OUTOFVIDEOMEMORY;
}

static bool has_sampling(struct device *device, D3DFORMAT format, struct sampling sampling)
{
    IDirect3D9 *direct3d;
    if (!sampling.type)
        return !sampling.quality;
    if (FAILED(device_GetDirect3D(&device->iface, &direct3d)))
        return false;
    DWORD qualities = 0;
    HRESULT verdict = IDirect3D9_CheckDeviceMultiSampleType(
        direct3d, device->creation.AdapterOrdinal, device->creation.DeviceType, format, TRUE,
        sampling.type, &qualities);
    IDirect3D9_Release(direct3d);
    return SUCCEEDED(verdict) && sampling.quality < qualities;
}

/* `extra_usage` is what an Ex method adds. */
static HRESULT create(IDirect3DDevice9Ex *iface, struct request request, DWORD extra_usage,
                      struct sampling sampling, bool is_lockable, IDirect3DSurface9 **result)
{
    ENTER(iface);
    if (!result)
        return D3DERR_INVALIDCALL;
    *result = NULL;
    request.usage |= extra_usage;
    HRESULT verdict = request_check_image(device, &request);
    if (FAILED(verdict))
        return verdict;
    if (extra_usage & (USAGE_ATTACHMENT | D3DUSAGE_DYNAMIC | D3DUSAGE_AUTOGENMIPMAP) ||
        request.pool == D3DPOOL_MANAGED || (is_lockable && sampling.type) ||
        !has_sampling(device, request.format, sampling))
        return D3DERR_INVALIDCALL;
    struct surface *surface = object_create(device, &surface_type, sizeof *surface);
    if (!surface)
        return E_OUTOFMEMORY;
    uint64_t size;
    bool succeeded = build(surface, &request, sampling, is_lockable, &size);
    return resource_finish(&surface->resource, succeeded, size, result);
}

HRESULT WINAPI device_CreateRenderTargetEx(IDirect3DDevice9Ex *iface, UINT width, UINT height,
                                           D3DFORMAT format, D3DMULTISAMPLE_TYPE multisample,
                                           DWORD quality, BOOL is_lockable,
                                           IDirect3DSurface9 **result, HANDLE *shared, DWORD usage)
{
    struct request request = {D3DRTYPE_SURFACE,      width,  height,          1,     1,
                              D3DUSAGE_RENDERTARGET, format, D3DPOOL_DEFAULT, shared};
    return create(iface, request, usage, (struct sampling){multisample, quality}, is_lockable,
                  result);
}

HRESULT WINAPI device_CreateDepthStencilSurfaceEx(IDirect3DDevice9Ex *iface, UINT width,
                                                  UINT height, D3DFORMAT format,
                                                  D3DMULTISAMPLE_TYPE multisample, DWORD quality,
                                                  BOOL may_discard, IDirect3DSurface9 **result,
                                                  HANDLE *shared, DWORD usage)
{
    (void)may_discard;
    struct request request = {D3DRTYPE_SURFACE,      width,  height,          1,     1,
                              D3DUSAGE_DEPTHSTENCIL, format, D3DPOOL_DEFAULT, shared};
    return create(iface, request, usage, (struct sampling){multisample, quality}, false, result);
}

HRESULT WINAPI device_CreateOffscreenPlainSurfaceEx(IDirect3DDevice9Ex *iface, UINT width,
                                                    UINT height, D3DFORMAT format, D3DPOOL pool,
                                                    IDirect3DSurface9 **result, HANDLE *shared,
                                                    DWORD usage)
{
    struct request request = {D3DRTYPE_SURFACE, width, height, 1, 1, 0, format, pool, shared};
    return create(iface, request, usage, (struct sampling){0}, true, result);
}

HRESULT WINAPI device_CreateRenderTarget(IDirect3DDevice9Ex *iface, UINT width, UINT height,
                                         D3DFORMAT format, D3DMULTISAMPLE_TYPE multisample,
                                         DWORD quality, BOOL is_lockable,
                                         IDirect3DSurface9 **result, HANDLE *shared)
{
    return device_CreateRenderTargetEx(iface, width, height, format, multisample, quality,
                                       is_lockable, result, shared, 0);
}

HRESULT WINAPI device_CreateDepthStencilSurface(IDirect3DDevice9Ex *iface, UINT width, UINT height,
                                                D3DFORMAT format, D3DMULTISAMPLE_TYPE multisample,
                                                DWORD quality, BOOL may_discard,
                                                IDirect3DSurface9 **result, HANDLE *shared)
{
    return device_CreateDepthStencilSurfaceEx(iface, width, height, format, multisample, quality,
                                              may_discard, result, shared, 0);
}

HRESULT WINAPI device_CreateOffscreenPlainSurface(IDirect3DDevice9Ex *iface, UINT width,
                                                  UINT height, D3DFORMAT format, D3DPOOL pool,
                                                  IDirect3DSurface9 **result, HANDLE *shared)
{
    return device_CreateOffscreenPlainSurfaceEx(iface, width, height, format, pool, result, shared,
                                                0);
}
