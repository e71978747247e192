/* The rules and the methods that all kinds of resource have in common. */
#include "frontends/d3d9/resources/internal.h"
#include "util/error.h"
#include "util/pages.h"

/* Programs write a little past what they lock. */
enum {
    MEMORY_PADDING = 64
};

static HRESULT check_sharing(const struct device *device, const struct request *request)
{
    if (!device->is_extended)
        return E_NOTIMPL;
    /* In system memory, the handle is the address of the program's own pixels. */
    bool is_flat = request->type == D3DRTYPE_SURFACE || request->type == D3DRTYPE_TEXTURE;
    if (request->pool == D3DPOOL_SYSTEMMEM && is_flat && request->levels == 1)
        return D3D_OK;
    bool is_buffer =
        request->type == D3DRTYPE_VERTEXBUFFER || request->type == D3DRTYPE_INDEXBUFFER;
    return is_buffer || request->pool == D3DPOOL_DEFAULT ? D3DERR_NOTAVAILABLE : D3DERR_INVALIDCALL;
}

HRESULT request_check_pool(const struct device *device, const struct request *request)
{
    HRESULT result = request->shared ? check_sharing(device, request) : D3D_OK;
    if (FAILED(result))
        return result;
    DWORD usage = request->usage;
    switch (request->pool) {
    case D3DPOOL_DEFAULT:
        return usage & D3DUSAGE_DYNAMIC && usage & USAGE_ATTACHMENT ? D3DERR_INVALIDCALL : D3D_OK;
    case D3DPOOL_SYSTEMMEM:
        return usage & (USAGE_ATTACHMENT | D3DUSAGE_AUTOGENMIPMAP) ? D3DERR_INVALIDCALL : D3D_OK;
    case D3DPOOL_MANAGED:
        return usage & (USAGE_ATTACHMENT | D3DUSAGE_DYNAMIC) || device->is_extended
                   ? D3DERR_INVALIDCALL
                   : D3D_OK;
    case D3DPOOL_SCRATCH:
        return usage & (USAGE_ATTACHMENT | D3DUSAGE_DYNAMIC) ? D3DERR_INVALIDCALL : D3D_OK;
    default:
        return D3DERR_INVALIDCALL;
    }
}

static unsigned uses_needed(const struct request *request)
{
    unsigned uses = (request->usage & D3DUSAGE_RENDERTARGET ? FORMAT_TARGET : 0) |
                    (request->usage & D3DUSAGE_DEPTHSTENCIL ? FORMAT_DEPTH : 0);
    if (request->pool == D3DPOOL_SCRATCH)
        return uses;
    if (request->type == D3DRTYPE_SURFACE)
        return uses ? uses : FORMAT_PLAIN;
    return uses | (request->type == D3DRTYPE_VOLUMETEXTURE ? FORMAT_VOLUME : FORMAT_TEXTURE);
}

HRESULT request_check_image(const struct device *device, const struct request *request)
{
    HRESULT result = request_check_pool(device, request);
    if (FAILED(result))
        return result;
    const struct surface_format *format = surface_format_find(request->format);
    if (!format || uses_needed(request) & ~format->uses || request->usage & D3DUSAGE_WRITEONLY ||
        (format->uses & FORMAT_DEPTH && request->pool != D3DPOOL_DEFAULT))
        return D3DERR_INVALIDCALL;
    UINT limit = request->pool == D3DPOOL_SCRATCH          ? 1 << 16
                 : request->type == D3DRTYPE_VOLUMETEXTURE ? PIPE_MAX_TEXTURE_3D_SIZE
                                                           : PIPE_MAX_TEXTURE_SIZE;
    if (request->width - 1 >= limit || request->height - 1 >= limit || request->depth - 1 >= limit)
        return D3DERR_INVALIDCALL;
    struct block block = surface_format_block(format);
    bool has_whole_blocks =
        request->width % block.width == 0 && request->height % block.height == 0;
    return has_whole_blocks || format->uses & (FORMAT_YUV | FORMAT_VENDOR_BLOCKS)
               ? D3D_OK
               : D3DERR_INVALIDCALL;
}

void resource_describe(struct resource *resource, const struct request *request)
{
    resource->type = request->type;
    resource->pool = request->pool;
    resource->usage = request->usage;
    resource->format = surface_format_find(request->format);
}

bool resource_allocate_memory(struct resource *resource, uint64_t size)
{
    if (size > PIPE_MAX_RESOURCE_BYTES)
        return error_out_of_memory();
    resource->memory = pages_allocate(size + MEMORY_PADDING);
    resource->memory_size = resource->memory ? size + MEMORY_PADDING : 0;
    return resource->memory != NULL;
}

HRESULT resource_finish(struct resource *resource, bool succeeded, uint64_t size, void *result)
{
    struct device *device = resource->object.device;
    bool is_video = resource->pool == D3DPOOL_DEFAULT;
    if (!succeeded) {
        object_release(resource);
        return is_video ? D3DERR_OUTOFVIDEOMEMORY : E_OUTOFMEMORY;
    }
    resource->blocks_reset = is_video;
    resource->video_size = is_video ? size : 0;
    device->reset_blockers += resource->blocks_reset;
    device->video_memory_used += resource->video_size;
    memcpy(result, &resource, sizeof(void *));
    return D3D_OK;
}

void resource_destroy(struct object *object)
{
    struct resource *resource = (struct resource *)object;
    object->device->reset_blockers -= resource->blocks_reset;
    object->device->video_memory_used -= resource->video_size;
    pipe_resource_release(resource->pipe);
    if (resource->memory_size)
        pages_free(resource->memory, resource->memory_size);
}

DWORD WINAPI resource_set_priority(struct resource *resource, DWORD priority)
{
    ENTER(resource->object.device);
    DWORD old = resource->priority;
    if (resource->pool == (device->is_extended ? D3DPOOL_DEFAULT : D3DPOOL_MANAGED) &&
        !resource->object.container)
        resource->priority = priority;
    return old;
}

DWORD WINAPI resource_get_priority(struct resource *resource)
{
    return resource->priority;
}

D3DRESOURCETYPE WINAPI resource_get_type(struct resource *resource)
{
    return resource->type;
}

HRESULT WINAPI device_EvictManagedResources(IDirect3DDevice9Ex *iface)
{
    ENTER(iface);
    device->evictions++;
    device->dirty |= DIRTY_SAMPLERS;
    return D3D_OK;
}
