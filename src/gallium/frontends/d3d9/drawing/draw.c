/* The draw calls, and their vertices. */
#include <stdlib.h>

#include "frontends/d3d9/drawing/drawing.h"
#include "util/cpu.h"
#include "util/error.h"

static bool have_drawing(struct device *device)
{
    if (!device->drawing) {
        device->drawing = allocate(1, sizeof *device->drawing);
        device->dirty = DIRTY_ALL;
    }
    return device->drawing != NULL;
}

void drawing_destroy(struct device *device)
{
    if (!device->drawing)
        return;
    pipe_resource_release(device->drawing->upload.resource);
    pipe_resource_release(device->drawing->blank);
    free(device->drawing);
    device->drawing = NULL;
}

static bool prepare_stream(const struct stream *stream, int64_t first, UINT count)
{
    if (first < 0 || !stream->stride || stream->frequency & D3DSTREAMSOURCE_INSTANCEDATA)
        return buffer_prepare(stream->buffer, 0, UINT32_MAX);
    return buffer_prepare(stream->buffer, stream->offset + (uint64_t)first * stream->stride,
                          (uint64_t)count * stream->stride);
}

static bool derive_streams(struct device *device, const struct pipe_vertex_buffer *vertices,
                           int64_t first, UINT count)
{
    for (uint32_t streams = device->needs.streams; streams;) {
        unsigned index = take_lowest_bit(&streams);
        const struct stream *stream = &device->state.streams[index];
        struct pipe_vertex_buffer place = {0};
        if (!index && vertices) {
            place = *vertices;
        } else if (stream->buffer) {
            if (!prepare_stream(stream, first, count))
                return false;
            place = (struct pipe_vertex_buffer){stream->buffer->resource.pipe, stream->offset,
                                                stream->stride};
        }
        if (is_changed(&device->drawing->streams[index], &place, sizeof place) &&
            !pipe_set_vertex_buffers(device->pipe, index, 1, &place))
            return false;
    }
    return true;
}

static bool prepare_targets(struct device *device)
{
    for (unsigned index = 0; index < MAX_TARGETS; index++) {
        if (device->targets[index])
            surface_outdate_mipmaps(device->targets[index]);
    }
    bool writes_srgb = device->state.render[D3DRS_SRGBWRITEENABLE];
    return (!(device->dirty & DIRTY_TARGETS) && writes_srgb == device->drawing->writes_srgb) ||
           framebuffer_derive(device);
}

static HRESULT derive(struct device *device)
{
    unsigned saved_mode = float_mode_enter();
    HRESULT result = shaders_derive(device);
    if (SUCCEEDED(result))
        result = result_of(samplers_derive(device) && render_states_derive(device));
    float_mode_leave(saved_mode);
    if (SUCCEEDED(result))
        device->dirty = 0;
    return result;
}

HRESULT drawing_prepare(struct device *device, const struct pipe_vertex_buffer *vertices,
                        int64_t first, UINT count)
{
    if (!device->state.declaration || !device->targets[0])
        return D3DERR_INVALIDCALL;
    if (!have_drawing(device) || !prepare_targets(device))
        return result_of(false);
    HRESULT result = device->dirty ? derive(device) : D3D_OK;
    return FAILED(result) ? result : result_of(derive_streams(device, vertices, first, count));
}

static bool describe_draw(D3DPRIMITIVETYPE type, UINT primitives, struct pipe_draw_info *info)
{
    static const struct {
        enum pipe_topology topology;
        uint8_t each, more; /* vertices */
    } types[] = {
        [D3DPT_POINTLIST] = {PIPE_POINTS, 1, 0},
        [D3DPT_LINELIST] = {PIPE_LINES, 2, 0},
        [D3DPT_LINESTRIP] = {PIPE_LINE_STRIP, 1, 1},
        [D3DPT_TRIANGLELIST] = {PIPE_TRIANGLES, 3, 0},
        [D3DPT_TRIANGLESTRIP] = {PIPE_TRIANGLE_STRIP, 1, 2},
        [D3DPT_TRIANGLEFAN] = {PIPE_TRIANGLE_FAN, 1, 2},
    };
    if ((unsigned)type >= COUNT_OF(types) || !types[type].each || primitives > UINT32_MAX / 16)
        return false;
    *info = (struct pipe_draw_info){
        .topology = types[type].topology,
        .count = primitives ? primitives * types[type].each + types[type].more : 0};
    return true;
}

/* Stream 0 has the count, even if it is not read. Without data for instances there is one. */
static uint32_t count_instances(const struct device *device)
{
    const struct stream *streams = device->state.streams;
    if (!(streams[0].frequency & D3DSTREAMSOURCE_INDEXEDDATA))
        return 1;
    for (uint32_t used = device->needs.streams; used;) {
        if (streams[take_lowest_bit(&used)].frequency & D3DSTREAMSOURCE_INSTANCEDATA)
            return streams[0].frequency & ~D3DSTREAMSOURCE_INDEXEDDATA;
    }
    return 1;
}

HRESULT WINAPI device_DrawPrimitive(IDirect3DDevice9Ex *iface, D3DPRIMITIVETYPE type, UINT first,
                                    UINT primitives)
{
    ENTER(iface);
    struct pipe_draw_info info;
    if (!describe_draw(type, primitives, &info))
        return D3DERR_INVALIDCALL;
    info.first = first;
    HRESULT result = drawing_prepare(device, NULL, first, info.count);
    return FAILED(result) ? result : result_of(pipe_draw(device->pipe, &info));
}

HRESULT WINAPI device_DrawIndexedPrimitive(IDirect3DDevice9Ex *iface, D3DPRIMITIVETYPE type,
                                           INT base_vertex, UINT lowest, UINT vertex_count,
                                           UINT first, UINT primitives)
{
    ENTER(iface);
    struct buffer *indices = device->state.indices;
    struct pipe_draw_info info;
    if (!describe_draw(type, primitives, &info))
        return D3DERR_INVALIDCALL;
    HRESULT result = drawing_prepare(device, NULL, (int64_t)base_vertex + lowest, vertex_count);
    if (FAILED(result) || !indices) /* without them, Windows succeeds too */
        return result;
    if (!buffer_prepare(indices, (uint64_t)first * indices->index_size,
                        (uint64_t)info.count * indices->index_size))
        return result_of(false);
    info.first = first;
    info.index_size = indices->index_size;
    info.index_buffer = indices->resource.pipe;
    info.base_vertex = base_vertex;
    info.instance_count = count_instances(device);
    return result_of(pipe_draw(device->pipe, &info));
}

static bool upload(struct device *device, const void *bytes, size_t size,
                   struct pipe_vertex_buffer *place)
{
    return have_drawing(device) && upload_append(&device->drawing->upload, device->screen,
                                                 device->pipe, bytes, 0, size, place);
}

/* Stream 0 loses its buffer, even to a draw that fails. */
static HRESULT prepare_from_memory(struct device *device, const void *vertices, UINT count,
                                   UINT stride)
{
    struct stream *stream = &device->state.streams[0];
    struct pipe_vertex_buffer place = {.stride = stride};
    object_hold(&stream->buffer, NULL);
    stream->offset = 0;
    if (count && !upload(device, vertices, (uint64_t)count * stride, &place))
        return result_of(false);
    HRESULT result = drawing_prepare(device, &place, 0, UINT32_MAX);
    stream->stride = FAILED(result) ? stride : 0;
    return result;
}

HRESULT WINAPI device_DrawPrimitiveUP(IDirect3DDevice9Ex *iface, D3DPRIMITIVETYPE type,
                                      UINT primitives, const void *vertices, UINT stride)
{
    ENTER(iface);
    struct pipe_draw_info info;
    if (!describe_draw(type, primitives, &info) || !stride || (primitives && !vertices))
        return D3DERR_INVALIDCALL;
    HRESULT result = prepare_from_memory(device, vertices, info.count, stride);
    return FAILED(result) ? result : result_of(pipe_draw(device->pipe, &info));
}

HRESULT WINAPI device_DrawIndexedPrimitiveUP(IDirect3DDevice9Ex *iface, D3DPRIMITIVETYPE type,
                                             UINT lowest, UINT vertex_count, UINT primitives,
                                             const void *indices, D3DFORMAT index_format,
                                             const void *vertices, UINT stride)
{
    ENTER(iface);
    struct pipe_draw_info info;
    if (!describe_draw(type, primitives, &info) || !stride ||
        (index_format != D3DFMT_INDEX16 && index_format != D3DFMT_INDEX32))
        return D3DERR_INVALIDCALL;
    if (!primitives)
        return D3D_OK;
    if (!indices || !vertices)
        return D3DERR_INVALIDCALL;
    object_hold(&device->state.indices, NULL);
    HRESULT result = prepare_from_memory(device, (const char *)vertices + (size_t)lowest * stride,
                                         vertex_count, stride);
    if (FAILED(result))
        return result;
    struct pipe_vertex_buffer place;
    info.index_size = index_format == D3DFMT_INDEX16 ? 2 : 4;
    if (!upload(device, indices, (uint64_t)info.count * info.index_size, &place))
        return result_of(false);
    info.index_buffer = place.resource;
    info.index_offset = place.offset;
    info.base_vertex = (int32_t)(0 - lowest);
    info.instance_count = count_instances(device);
    return result_of(pipe_draw(device->pipe, &info));
}
