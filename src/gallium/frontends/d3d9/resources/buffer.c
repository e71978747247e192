/*
 * Vertex and index buffers. A lock gives the pipe's own bytes in video memory. The others keep one
 * address and their contents whatever a lock's flags say, so draws read a copy of them.
 */
#include "frontends/d3d9/resources/internal.h"

static bool is_for_software(const struct resource *resource)
{
    return resource->usage & D3DUSAGE_SOFTWAREPROCESSING ||
           resource->object.device->creation.BehaviorFlags & D3DCREATE_SOFTWARE_VERTEXPROCESSING;
}

/* Else the locks of a buffer with memory say what has changed. */
static bool is_in_system_memory(const struct resource *resource)
{
    return resource->pool == D3DPOOL_SYSTEMMEM ||
           (resource->usage & D3DUSAGE_DYNAMIC && is_for_software(resource));
}

/* All of it, because programs reach outside what they lock. */
static bool map(struct buffer *buffer, unsigned usage)
{
    struct pipe_transfer transfer = {.resource = buffer->resource.pipe};
    struct pipe_context *pipe = buffer->resource.object.device->pipe;
    if (!(buffer->mapping = pipe_map(pipe, &transfer, usage)))
        return false;
    /* A buffer's bytes stay where they are until it is next mapped or written. */
    pipe_unmap(pipe, &transfer);
    buffer->was_drawn = false;
    return true;
}

static struct byte_range join(struct byte_range a, struct byte_range b)
{
    return a.start == a.end ? b : (struct byte_range){MIN(a.start, b.start), MAX(a.end, b.end)};
}

static void copy_to_mapping(struct buffer *buffer, UINT start, UINT end)
{
    memcpy(buffer->mapping + start, buffer->resource.memory + start, end - start);
}

/*
 * A draw takes what system memory holds at that moment, locked or not. Bytes that the pipe does not
 * have yet are used by no earlier draw; only a change to the others needs fresh storage.
 */
static bool copy_from_system_memory(struct buffer *buffer, struct byte_range wanted)
{
    struct byte_range old = buffer->copied;
    UINT start = MAX(old.start, wanted.start), end = MIN(old.end, wanted.end);
    if (old.start == old.end ||
        (start < end &&
         memcmp(buffer->mapping + start, buffer->resource.memory + start, end - start) != 0)) {
        old = buffer->copied = (struct byte_range){wanted.start, wanted.start};
        if (!map(buffer, PIPE_MAP_DISCARD))
            return false;
    }
    buffer->copied = join(old, wanted);
    copy_to_mapping(buffer, buffer->copied.start, old.start);
    copy_to_mapping(buffer, old.end, buffer->copied.end);
    return true;
}

static bool upload_written(struct buffer *buffer)
{
    struct byte_range range = buffer->written;
    if (range.start == range.end)
        return true;
    struct pipe_box box = {.x = (int32_t)range.start, .width = (int32_t)(range.end - range.start)};
    struct pipe_transfer transfer = {.resource = buffer->resource.pipe, .box = &box};
    if (!pipe_write(buffer->resource.object.device->pipe, &transfer,
                    buffer->resource.memory + range.start))
        return false;
    if (!buffer->resource.locks)
        buffer->written = (struct byte_range){0};
    return true;
}

bool buffer_prepare(struct buffer *buffer, uint64_t offset, uint64_t size)
{
    buffer->was_drawn = true;
    if (!buffer->resource.memory)
        return true;
    if (!is_in_system_memory(&buffer->resource))
        return upload_written(buffer);
    if (offset >= buffer->size || !size)
        return true;
    UINT end = (UINT)(offset + MIN(size, buffer->size - offset));
    return copy_from_system_memory(buffer, (struct byte_range){(UINT)offset, end});
}

static bool lock_video_memory(struct buffer *buffer, DWORD flags)
{
    struct device *device = buffer->resource.object.device;
    if (!(buffer->resource.usage & D3DUSAGE_DYNAMIC))
        flags &= ~(DWORD)(D3DLOCK_DISCARD | D3DLOCK_NOOVERWRITE);

    if (flags & (D3DLOCK_NOOVERWRITE | D3DLOCK_READONLY))
        return true;
    if (!buffer->resource.locks)
        return map(buffer, flags & D3DLOCK_DISCARD ? PIPE_MAP_DISCARD : PIPE_MAP_WRITE);
    /* An earlier lock's pointer must stay good, so the bytes cannot move. */
    if (buffer->was_drawn)
        pipe_fence_wait(device->screen, pipe_flush(device->pipe), UINT64_MAX);
    buffer->was_drawn = false;
    return true;
}

static HRESULT WINAPI lock(struct buffer *buffer, UINT offset, UINT size, void **result,
                           DWORD flags)
{
    ENTER(buffer->resource.object.device);
    if (!result)
        return D3DERR_INVALIDCALL;
    *result = NULL;
    if (offset > buffer->size)
        return D3DERR_INVALIDCALL;
    uint8_t *memory = buffer->resource.memory;
    if (!memory && !lock_video_memory(buffer, flags))
        return result_of(false);
    if (memory && !(flags & D3DLOCK_READONLY)) {
        UINT end = size && size < buffer->size - offset ? offset + size : buffer->size;
        buffer->written = join(buffer->written, (struct byte_range){offset, end});
    }
    buffer->resource.locks++;
    *result = (memory ? memory : buffer->mapping) + offset;
    return D3D_OK;
}

static HRESULT WINAPI unlock(struct buffer *buffer)
{
    ENTER(buffer->resource.object.device);
    buffer->resource.locks -= buffer->resource.locks > 0;
    return D3D_OK;
}

static void WINAPI preload(struct buffer *buffer)
{
    ENTER(buffer->resource.object.device);
    if (buffer->resource.pool == D3DPOOL_MANAGED)
        upload_written(buffer);
}

static HRESULT WINAPI describe_vertices(struct buffer *buffer, D3DVERTEXBUFFER_DESC *description)
{
    const struct resource *resource = &buffer->resource;
    if (!description)
        return D3DERR_INVALIDCALL;
    *description = (D3DVERTEXBUFFER_DESC){D3DFMT_VERTEXDATA, resource->type, resource->usage,
                                          resource->pool,    buffer->size,   buffer->fvf};
    return D3D_OK;
}

static HRESULT WINAPI describe_indices(struct buffer *buffer, D3DINDEXBUFFER_DESC *description)
{
    const struct resource *resource = &buffer->resource;
    if (!description)
        return D3DERR_INVALIDCALL;
    *description =
        (D3DINDEXBUFFER_DESC){buffer->index_size == 2 ? D3DFMT_INDEX16 : D3DFMT_INDEX32,
                              resource->type, resource->usage, resource->pool, buffer->size};
    return D3D_OK;
}

#define BUFFER_METHODS RESOURCE_METHODS(preload), .Lock = METHOD(lock), .Unlock = METHOD(unlock)

static const IDirect3DVertexBuffer9Vtbl vertex_table = {BUFFER_METHODS,
                                                        .GetDesc = METHOD(describe_vertices)};
static const IDirect3DIndexBuffer9Vtbl index_table = {BUFFER_METHODS,
                                                      .GetDesc = METHOD(describe_indices)};
static const struct object_type vertex_type = {
    &vertex_table, {&IID_IDirect3DResource9, &IID_IDirect3DVertexBuffer9}, resource_destroy};
static const struct object_type index_type = {
    &index_table, {&IID_IDirect3DResource9, &IID_IDirect3DIndexBuffer9}, resource_destroy};

static HRESULT create(IDirect3DDevice9Ex *iface, struct request request, DWORD fvf, void *result)
{
    ENTER(iface);
    if (!result)
        return D3DERR_INVALIDCALL;
    object_give(NULL, result);
    HRESULT verdict = request_check_pool(device, &request);
    if (FAILED(verdict))
        return verdict;
    bool has_indices = request.type == D3DRTYPE_INDEXBUFFER;
    if (!request.width || request.pool == D3DPOOL_SCRATCH ||
        request.usage & (USAGE_ATTACHMENT | D3DUSAGE_AUTOGENMIPMAP) ||
        (has_indices && request.format != D3DFMT_INDEX16 && request.format != D3DFMT_INDEX32))
        return D3DERR_INVALIDCALL;
    struct buffer *buffer =
        object_create(device, has_indices ? &index_type : &vertex_type, sizeof *buffer);
    if (!buffer)
        return E_OUTOFMEMORY;
    struct resource *resource = &buffer->resource;
    resource_describe(resource, &request);
    buffer->size = request.width;
    buffer->written.end = buffer->size; /* the first draw takes all, whatever was locked */
    buffer->fvf = fvf;
    buffer->index_size = !has_indices ? 0 : request.format == D3DFMT_INDEX16 ? 2 : 4;
    resource->pipe = pipe_resource_create(
        device->screen, &(struct pipe_resource_template){PIPE_BUFFER, .width = buffer->size});
    bool has_memory = request.pool != D3DPOOL_DEFAULT || is_for_software(resource);
    bool succeeded =
        resource->pipe && (has_memory ? resource_allocate_memory(resource, buffer->size)
                                      : map(buffer, PIPE_MAP_WRITE));
    return resource_finish(resource, succeeded, buffer->size, result);
}

HRESULT WINAPI device_CreateVertexBuffer(IDirect3DDevice9Ex *iface, UINT size, DWORD usage,
                                         DWORD fvf, D3DPOOL pool, IDirect3DVertexBuffer9 **result,
                                         HANDLE *shared)
{
    return create(iface,
                  (struct request){D3DRTYPE_VERTEXBUFFER, size, 1, 1, 1, usage, D3DFMT_VERTEXDATA,
                                   pool, shared},
                  fvf, result);
}

HRESULT WINAPI device_CreateIndexBuffer(IDirect3DDevice9Ex *iface, UINT size, DWORD usage,
                                        D3DFORMAT format, D3DPOOL pool,
                                        IDirect3DIndexBuffer9 **result, HANDLE *shared)
{
    return create(
        iface, (struct request){D3DRTYPE_INDEXBUFFER, size, 1, 1, 1, usage, format, pool, shared},
        0, result);
}
