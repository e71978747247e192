/* Draw calls. */
#include "frontends/gl/legacy/legacy.h"
#include "frontends/gl/translate.h"

struct draw_call {
    GLenum mode;
    GLint first, base_vertex;
    GLsizei count, instances;
    bool indexed;
    GLenum type;
    const void *indices;
};

static unsigned vertices_of(GLenum mode)
{
    return mode == GL_POINTS                 ? 1
           : mode <= GL_LINE_STRIP           ? 2
           : mode <= GL_POLYGON              ? 3
           : mode <= GL_LINE_STRIP_ADJACENCY ? 4
                                             : 6;
}

static bool check_feedback(struct gl_context *gl, GLenum mode)
{
    const struct gl_feedback *feedback = gl->drawing->feedback;
    const struct gl_executable *executable = gl->drawing->executable;
    unsigned vertices = vertices_of(mode);
    unsigned made = executable->stages[PIPE_STAGE_GEOMETRY] ? executable->geometry.output_vertices
                    : vertices > 3                          ? vertices / 2
                                                            : vertices;
    /* Strips and fans pass in ES too, as they do from 3.2 on; programs rely on that. */
    return made == vertices_of(feedback->primitive) ||
           gl_fail(gl, GL_INVALID_OPERATION, "the draw does not suit transform feedback's mode");
}

static bool check_room(struct gl_context *gl, const struct draw_call *call)
{
    struct gl_feedback *feedback = gl->drawing->feedback;
    uint64_t wanted = vertices_of(feedback->primitive);
    if (!gl_is_es(gl))
        return true;
    if (call->indexed)
        return gl_fail(gl, GL_INVALID_OPERATION, "transform feedback takes no indices");
    uint64_t count = (uint64_t)call->count;
    uint64_t primitives = count < wanted                      ? 0
                          : call->mode == feedback->primitive ? count / wanted
                          : call->mode == GL_LINE_LOOP        ? count
                                                              : count - (wanted - 1);
    uint64_t total = primitives * wanted * (uint64_t)call->instances;
    if (total > feedback->room)
        return gl_fail(gl, GL_INVALID_OPERATION, "the transform feedback buffers are too small");
    feedback->room -= total;
    return true;
}

static bool check_mode(struct gl_context *gl, GLenum mode)
{
    bool is_legacy = mode >= GL_QUADS && mode <= GL_POLYGON;
    return mode <= GL_TRIANGLE_FAN ||
           (is_legacy ? gl_is_legacy(gl) : mode <= GL_TRIANGLE_STRIP_ADJACENCY && !gl_is_es(gl)) ||
           gl_fail_enum(gl, "mode", mode);
}

bool draw_check(struct gl_context *gl, GLenum mode)
{
    const struct gl_executable *executable = gl->drawing->executable;
    if (!check_mode(gl, mode) || !framebuffer_bind_for_drawing(gl) ||
        (gl_is_legacy(gl) && !assembly_check(gl)))
        return false;
    if (!executable)
        return gl_is_legacy(gl);
    if (executable->stages[PIPE_STAGE_GEOMETRY] &&
        (executable->geometry.input_vertices != vertices_of(mode) ||
         (mode >= GL_QUADS && mode <= GL_POLYGON)))
        return gl_fail(gl, GL_INVALID_OPERATION,
                       "the mode does not suit the geometry shader's input");
    if (feedback_is_running(gl->drawing->feedback) && !check_feedback(gl, mode))
        return false;
    return executable->stages[PIPE_STAGE_VERTEX] || gl_is_legacy(gl);
}

static bool check_call(struct gl_context *gl, const struct draw_call *call)
{
    if (!check_mode(gl, call->mode))
        return false;
    if (call->first < 0 || call->count < 0 || call->instances < 0)
        return gl_fail(gl, GL_INVALID_VALUE, "the first vertex or a count is negative");
    if (call->indexed && call->type != GL_UNSIGNED_BYTE && call->type != GL_UNSIGNED_SHORT &&
        call->type != GL_UNSIGNED_INT)
        return gl_fail_enum(gl, "type", call->type);
    if (gl->lists.open && call->instances != 1)
        return gl_fail(gl, GL_INVALID_OPERATION, "a list cannot hold instances");
    return !gl_is_core(gl) || gl->drawing->vertex_array->object.name ||
           gl_fail(gl, GL_INVALID_OPERATION, "the core profile needs a vertex array object");
}

static bool has_client_arrays(const struct gl_drawing *drawing)
{
    for (uint32_t mask = drawing->attribute_mask; mask;) {
        const struct gl_attribute *attribute =
            array_of_slot(drawing->vertex_array, take_lowest_bit(&mask));
        if (attribute->enabled && !attribute->buffer)
            return true;
    }
    return false;
}

static void scan_indices(const struct pipe_draw_info *info, const char *indices, uint32_t range[2])
{
    range[0] = UINT32_MAX;
    range[1] = 0;
    for (size_t position = 0; position < info->count; position++) {
        uint32_t index = 0;
        memcpy(&index, indices + position * info->index_size, info->index_size);
        if (!info->restart || index != info->restart_index) {
            range[0] = MIN(range[0], index);
            range[1] = MAX(range[1], index);
        }
    }
    range[0] = MIN(range[0], range[1]);
    for (unsigned end = 0; end < 2; end++)
        range[end] = (uint32_t)CLAMP((int64_t)range[end] + info->base_vertex, 0, UINT32_MAX);
}

/* The vertices that a draw reads, where client arrays need to be copied. */
static bool find_range(struct gl_context *gl, const struct draw_call *call,
                       const struct pipe_draw_info *info, uint32_t range[2])
{
    const struct gl_buffer *buffer = gl->drawing->vertex_array->indices;
    range[0] = info->first;
    range[1] = info->first + info->count - 1;
    if (!call->indexed || !has_client_arrays(gl->drawing))
        return true;
    if (!buffer) {
        scan_indices(info, call->indices, range);
        return true;
    }
    struct pipe_transfer transfer = {.resource = buffer->resource};
    const char *mapping = pipe_map(gl->pipe, &transfer, PIPE_MAP_READ);
    if (!mapping)
        return gl_check(gl, false);
    struct pipe_draw_info within = *info;
    within.count = MIN(info->count, (buffer->size - info->index_offset) / info->index_size);
    scan_indices(&within, mapping + info->index_offset, range);
    range[0] = within.count < info->count ? 0 : range[0];
    pipe_unmap(gl->pipe, &transfer);
    return true;
}

static bool describe_indices(struct gl_context *gl, const struct draw_call *call,
                             struct pipe_draw_info *info)
{
    const struct gl_buffer *buffer = gl->drawing->vertex_array->indices;
    info->index_size = 1u << (call->type - GL_UNSIGNED_BYTE) / 2;
    info->base_vertex = call->base_vertex;
    info->restart = gl->state.restart || gl->state.restart_fixed_index;
    info->restart_index =
        gl->state.restart ? gl->state.restart_index : ~0u >> (32 - 8 * info->index_size);
    if (!buffer)
        return call->indices != NULL;
    if (buffer->mapping)
        return gl_fail(gl, GL_INVALID_OPERATION, "the index buffer is mapped");
    info->index_buffer = buffer->resource;
    info->index_offset = (uint32_t)(uintptr_t)call->indices;
    return (uintptr_t)call->indices < buffer->size;
}

void draw_submit(struct gl_context *gl, GLenum mode, struct pipe_draw_info info)
{
    info.topology = translate_topology(mode);
    if (gl->listing.mode != GL_RENDER)
        listing_draw(gl, &info, render_mode_report);
    else if (gl->condition != CONDITION_FAILS)
        gl_check(gl, pipe_draw(gl->pipe, &info));
}

static bool has_positions(const struct gl_context *gl)
{
    return !gl->drawing->is_vertex_fixed || array_of_slot(gl->drawing->vertex_array, 0)->enabled;
}

static void draw(struct gl_context *gl, struct draw_call call)
{
    if (!check_call(gl, &call))
        return;
    struct pipe_draw_info info = {.first = (uint32_t)call.first,
                                  .count = (uint32_t)call.count,
                                  .instance_count = (uint32_t)call.instances};
    bool has_vertices =
        call.count && call.instances && (!call.indexed || describe_indices(gl, &call, &info));
    if (gl->lists.open && has_vertices)
        arrays_record(gl, call.mode, &info, call.indices);
    if (gl->lists.only_compiles || !draw_check(gl, call.mode) ||
        (feedback_is_running(gl->drawing->feedback) && !check_room(gl, &call)) || !has_vertices)
        return;
    uint32_t range[2];
    if ((gl->dirty && !state_derive(gl)) || !has_positions(gl) ||
        (gl->dirty & DIRTY_VERTICES &&
         (!find_range(gl, &call, &info, range) ||
          !vertices_bind(gl, range[0], range[1], info.instance_count))))
        return;
    if (call.indexed && !info.index_buffer) {
        struct pipe_vertex_buffer place = {0};
        if (!upload(gl, call.indices, 0, (size_t)info.count * info.index_size, &place))
            return;
        info.index_buffer = place.resource;
        info.index_offset = place.offset;
    }
    draw_submit(gl, call.mode, info);
}

void api_DrawArraysInstanced(struct gl_context *gl, GLenum mode, GLint first, GLsizei count,
                             GLsizei instancecount)
{
    draw(gl, (struct draw_call){
                 .mode = mode, .first = first, .count = count, .instances = instancecount});
}

void api_DrawArrays(struct gl_context *gl, GLenum mode, GLint first, GLsizei count)
{
    api_DrawArraysInstanced(gl, mode, first, count, 1);
}

void api_DrawElementsInstancedBaseVertex(struct gl_context *gl, GLenum mode, GLsizei count,
                                         GLenum type, const void *indices, GLsizei instancecount,
                                         GLint basevertex)
{
    draw(gl, (struct draw_call){mode, 0, basevertex, count, instancecount, true, type, indices});
}

void api_DrawElements(struct gl_context *gl, GLenum mode, GLsizei count, GLenum type,
                      const void *indices)
{
    api_DrawElementsInstancedBaseVertex(gl, mode, count, type, indices, 1, 0);
}

void api_DrawElementsBaseVertex(struct gl_context *gl, GLenum mode, GLsizei count, GLenum type,
                                const void *indices, GLint basevertex)
{
    api_DrawElementsInstancedBaseVertex(gl, mode, count, type, indices, 1, basevertex);
}

void api_DrawElementsInstanced(struct gl_context *gl, GLenum mode, GLsizei count, GLenum type,
                               const void *indices, GLsizei instancecount)
{
    api_DrawElementsInstancedBaseVertex(gl, mode, count, type, indices, instancecount, 0);
}

void api_DrawRangeElementsBaseVertex(struct gl_context *gl, GLenum mode, GLuint start, GLuint end,
                                     GLsizei count, GLenum type, const void *indices,
                                     GLint basevertex)
{
    if (end < start)
        gl_fail(gl, GL_INVALID_VALUE, "the range ends before it starts");
    else
        api_DrawElementsBaseVertex(gl, mode, count, type, indices, basevertex);
}

void api_DrawRangeElements(struct gl_context *gl, GLenum mode, GLuint start, GLuint end,
                           GLsizei count, GLenum type, const void *indices)
{
    api_DrawRangeElementsBaseVertex(gl, mode, start, end, count, type, indices, 0);
}

static bool check_counts(struct gl_context *gl, const GLsizei *counts, GLsizei draws)
{
    for (GLsizei index = 0; index < draws; index++) {
        if (!gl_check_count(gl, counts[index]))
            return false;
    }
    return gl_check_count(gl, draws);
}

void api_MultiDrawArrays(struct gl_context *gl, GLenum mode, const GLint *first,
                         const GLsizei *count, GLsizei drawcount)
{
    if (!check_counts(gl, count, drawcount))
        return;
    for (GLsizei index = 0; index < drawcount; index++)
        api_DrawArrays(gl, mode, first[index], count[index]);
}

void api_MultiDrawElementsBaseVertex(struct gl_context *gl, GLenum mode, const GLsizei *count,
                                     GLenum type, const void *const *indices, GLsizei drawcount,
                                     const GLint *basevertex)
{
    if (!check_counts(gl, count, drawcount))
        return;
    for (GLsizei index = 0; index < drawcount; index++)
        api_DrawElementsBaseVertex(gl, mode, count[index], type, indices[index],
                                   basevertex ? basevertex[index] : 0);
}

void api_MultiDrawElements(struct gl_context *gl, GLenum mode, const GLsizei *count, GLenum type,
                           const void *const *indices, GLsizei drawcount)
{
    api_MultiDrawElementsBaseVertex(gl, mode, count, type, indices, drawcount, NULL);
}
