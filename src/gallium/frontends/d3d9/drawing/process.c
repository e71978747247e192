/* ProcessVertices(): the vertices are drawn as points to stream output, and then converted. */
#include "format/format.h"
#include "frontends/d3d9/drawing/drawing.h"
#include "util/cpu.h"

enum {
    MAX_OUTPUTS = 32
};

/* Each element that a shader can fill is captured as four floats. */
struct plan {
    struct pipe_stream_entry entries[MAX_OUTPUTS];
    const D3DVERTEXELEMENT9 *elements[MAX_OUTPUTS];
    uint32_t count, stride; /* of the destination */
    uint32_t texcoords;
};

static bool find_output(const D3DVERTEXELEMENT9 *element, enum pipe_output *output)
{
    static const struct {
        D3DDECLUSAGE usage;
        enum pipe_output output;
        unsigned count;
    } outputs[] = {
        {D3DDECLUSAGE_POSITION, PIPE_OUTPUT_POSITION, 1},
        {D3DDECLUSAGE_POSITIONT, PIPE_OUTPUT_POSITION, 1},
        {D3DDECLUSAGE_PSIZE, PIPE_OUTPUT_POINT_SIZE, 1},
        {D3DDECLUSAGE_COLOR, PIPE_OUTPUT_COLOR, 2},
        {D3DDECLUSAGE_TEXCOORD, PIPE_OUTPUT_TEXCOORD, 16},
        {D3DDECLUSAGE_FOG, PIPE_OUTPUT_FOG, 1},
    };
    for (size_t index = 0; index < COUNT_OF(outputs); index++) {
        *output = outputs[index].output;
        if (element->Usage == outputs[index].usage)
            return element->UsageIndex < outputs[index].count;
    }
    return false;
}

static bool make_plan(struct plan *plan, const struct declaration *layout, bool skips_texcoords)
{
    for (UINT index = 0; index < layout->count; index++) {
        const D3DVERTEXELEMENT9 *element = &layout->elements[index];
        const struct format_info *format = format_describe(declaration_format(element->Type));
        enum pipe_output output;
        if (!format || element->Stream || plan->count == MAX_OUTPUTS)
            return false;
        plan->stride = MAX(plan->stride, (uint32_t)element->Offset + format->bytes);
        if (!find_output(element, &output) || (skips_texcoords && output == PIPE_OUTPUT_TEXCOORD))
            continue;
        plan->texcoords |= output == PIPE_OUTPUT_TEXCOORD ? 1u << element->UsageIndex : 0;
        plan->entries[plan->count] =
            (struct pipe_stream_entry){.output = output,
                                       .index = element->UsageIndex,
                                       .component_count = 4,
                                       .offset = plan->count * (uint32_t)sizeof(union pipe_color)};
        plan->elements[plan->count++] = element;
    }
    return plan->count > 0;
}

static bool capture(struct device *device, const struct plan *plan, struct pipe_resource *buffer,
                    UINT first, UINT count)
{
    struct pipe_context *pipe = device->pipe;
    const struct pipe_stream_output_state state = {
        .entries = plan->entries,
        .entry_count = plan->count,
        .strides = {plan->count * (uint32_t)sizeof(union pipe_color)}};
    const struct pipe_draw_info info = {.topology = PIPE_POINTS, .first = first, .count = count};
    struct pipe_rasterizer *rasterizer =
        pipe_create_rasterizer(pipe, &(struct pipe_rasterizer_state){.discard = true});
    struct pipe_stream_output *output = pipe_create_stream_output(pipe, &state);
    struct pipe_stream_target *target =
        pipe_create_stream_target(pipe, buffer, 0, count * state.strides[0]);
    pipe_bind_rasterizer(pipe, rasterizer);
    pipe_bind_stream_output(pipe, output);
    bool is_drawn = rasterizer && output && target && pipe_bind_stream_targets(pipe, 1, &target) &&
                    pipe_draw(pipe, &info);
    pipe_bind_stream_targets(pipe, 0, NULL);
    pipe_bind_stream_output(pipe, NULL);
    pipe_delete_stream_target(pipe, target);
    pipe_delete_stream_output(pipe, output);
    pipe_delete_rasterizer(pipe, rasterizer);
    device->dirty |= DIRTY_RENDER_STATES;
    return is_drawn;
}

/* From clip space to pixels, depth and 1 / w. */
static void project(const struct pipe_viewport *viewport, float position[4])
{
    float w = position[3];
    position[0] = viewport->x + viewport->width / 2 * (1 + position[0] / w);
    position[1] = viewport->y + viewport->height / 2 * (1 - position[1] / w);
    position[2] =
        viewport->min_depth + (viewport->max_depth - viewport->min_depth) * (position[2] / w);
    position[3] = 1 / w;
}

static void convert(const struct device *device, const struct plan *plan,
                    const union pipe_color *values, char *vertices, UINT count)
{
    unsigned saved_mode = float_mode_enter();
    for (uint32_t index = 0; index < plan->count; index++) {
        const D3DVERTEXELEMENT9 *element = plan->elements[index];
        const struct format_info *format = format_describe(declaration_format(element->Type));
        /* D3DFVF_XYZW stays in clip space. */
        bool is_projected =
            element->Usage == D3DDECLUSAGE_POSITIONT ||
            (element->Usage == D3DDECLUSAGE_POSITION && element->Type != D3DDECLTYPE_FLOAT4);
        for (size_t vertex = 0; vertex < count; vertex++) {
            union pipe_color value = values[vertex * plan->count + index];
            if (is_projected)
                project(&device->drawing->values.viewport, value.floats);
            format_pack(format, &value, vertices + vertex * plan->stride + element->Offset);
        }
    }
    float_mode_leave(saved_mode);
}

static HRESULT process(struct device *device, const struct plan *plan, UINT first, UINT count,
                       char *vertices)
{
    uint64_t size = (uint64_t)count * plan->count * sizeof(union pipe_color);
    const struct pipe_resource_template layout = {.width = (uint32_t)MIN(size, UINT32_MAX)};
    struct pipe_transfer transfer = {.resource = pipe_resource_create(device->screen, &layout)};
    const union pipe_color *values =
        transfer.resource && capture(device, plan, transfer.resource, first, count) &&
                pipe_finish(device->pipe)
            ? pipe_map(device->pipe, &transfer, PIPE_MAP_READ)
            : NULL;
    if (values) {
        convert(device, plan, values, vertices, count);
        pipe_unmap(device->pipe, &transfer);
    }
    pipe_resource_release(transfer.resource);
    return result_of(values != NULL);
}

HRESULT WINAPI device_ProcessVertices(IDirect3DDevice9Ex *iface, UINT first, UINT destination_first,
                                      UINT count, IDirect3DVertexBuffer9 *destination,
                                      IDirect3DVertexDeclaration9 *declaration, DWORD flags)
{
    ENTER(iface);
    const struct buffer *buffer = (const struct buffer *)destination;
    if (!buffer || (!declaration && !buffer->fvf))
        return D3DERR_INVALIDCALL;
    const struct declaration *layout = declaration ? (const struct declaration *)declaration
                                                   : declaration_of_fvf(device, buffer->fvf);
    if (!layout)
        return E_OUTOFMEMORY;
    struct plan plan = {0};
    if (!make_plan(&plan, layout, flags & D3DPV_DONOTCOPYDATA && !device->state.vertex_shader) ||
        ((uint64_t)destination_first + count) * plan.stride > buffer->size)
        return D3DERR_INVALIDCALL;
    device->captured_texcoords = plan.texcoords;
    device->dirty |= DIRTY_SHADERS;
    HRESULT result = drawing_prepare(device, NULL, first, count);
    device->captured_texcoords = 0;
    if (FAILED(result) || !count)
        return result;
    void *vertices;
    result = IDirect3DVertexBuffer9_Lock(destination, destination_first * plan.stride,
                                         count * plan.stride, &vertices, 0);
    if (FAILED(result))
        return result;
    result = process(device, &plan, first, count, vertices);
    IDirect3DVertexBuffer9_Unlock(destination);
    return result;
}
