/* Gives the pipe its vertices, from buffers, the program's own memory and current values. */
#include <stdlib.h>

#include "frontends/gl/drawing.h"
#include "util/error.h"

bool upload(struct gl_context *gl, const void *bytes, size_t gap, size_t size,
            struct pipe_vertex_buffer *place)
{
    return gl_check(
        gl, upload_append(&gl->drawing->upload, gl->screen, gl->pipe, bytes, gap, size, place));
}

/* The pipe has no doubles, which only desktop OpenGL allows. `source` is that of vertex 0. */
static bool upload_doubles(struct gl_context *gl, const struct gl_attribute *attribute,
                           const char *source, size_t lowest, size_t highest,
                           struct pipe_vertex_buffer *place)
{
    size_t stride = attribute_stride(attribute), size = attribute_size(attribute);
    size_t components = (size_t)attribute->size, count = highest - lowest + 1;
    place->stride = (uint32_t)(components * sizeof(float));
    float *floats = allocate(count, place->stride);
    for (size_t vertex = 0; floats && vertex < count; vertex++) {
        double values[4];
        memcpy(values, source + (lowest + vertex) * stride, size);
        narrow(values, attribute->size, floats + vertex * components);
    }
    bool uploaded = gl_check(gl, floats) &&
                    upload(gl, floats, lowest * place->stride, count * place->stride, place);
    free(floats);
    return uploaded;
}

/* All that the buffer has, as a draw's indices are not looked at for it. */
static bool upload_buffered_doubles(struct gl_context *gl, const struct gl_attribute *attribute,
                                    struct pipe_vertex_buffer *place)
{
    size_t offset = (uintptr_t)attribute->pointer, size = attribute->buffer->size;
    if (offset > size || attribute_size(attribute) > size - offset)
        return true;
    size_t highest = (size - offset - attribute_size(attribute)) / attribute_stride(attribute);
    struct pipe_transfer transfer = {.resource = attribute->buffer->resource};
    const char *mapping = pipe_map(gl->pipe, &transfer, PIPE_MAP_READ);
    if (!mapping)
        return gl_check(gl, false);
    bool uploaded = upload_doubles(gl, attribute, mapping + offset, 0, highest, place);
    pipe_unmap(gl->pipe, &transfer);
    return uploaded;
}

/* The part of a vertex that was last copied from the program's memory. */
struct copied_span {
    const char *start, *end;
    GLuint divisor;
    struct pipe_vertex_buffer place;
};

/* Arrays that are interleaved are copied once for all. */
static bool copy_array(struct gl_context *gl, const struct gl_attribute *attribute, size_t lowest,
                       size_t highest, struct copied_span *span, struct pipe_vertex_buffer *place)
{
    const char *start = attribute->pointer, *end = start + attribute_size(attribute);
    size_t stride = place->stride;
    if (start < span->start || end > span->end || stride != span->place.stride ||
        attribute->divisor != span->divisor) {
        *span = (struct copied_span){start, end, attribute->divisor, *place};
        for (uint32_t mask = gl->drawing->attribute_mask; mask;) {
            const struct gl_attribute *other =
                array_of_slot(gl->drawing->vertex_array, take_lowest_bit(&mask));
            const char *first = other->pointer;
            if (!other->enabled || other->buffer || attribute_stride(other) != stride ||
                other->divisor != span->divisor ||
                (uintptr_t)first - (uintptr_t)start + stride - 1 >= 2 * stride - 1)
                continue;
            span->start = MIN(span->start, first);
            span->end = MAX(span->end, first + attribute_size(other));
        }
        if (!upload(gl, span->start + lowest * stride, lowest * stride,
                    (highest - lowest) * stride + (size_t)(span->end - span->start), &span->place))
            return false;
    }
    *place = span->place;
    place->offset += (uint32_t)(start - span->start);
    return true;
}

static bool locate_array(struct gl_context *gl, const struct gl_attribute *attribute, size_t lowest,
                         size_t highest, struct copied_span *span, struct pipe_vertex_buffer *place)
{
    place->stride = (uint32_t)attribute_stride(attribute);
    if (attribute->buffer ? attribute->buffer->mapping != NULL : !attribute->pointer)
        return !attribute->buffer || gl_fail(gl, GL_INVALID_OPERATION, "a vertex buffer is mapped");
    if (attribute->type == GL_DOUBLE)
        return attribute->buffer
                   ? upload_buffered_doubles(gl, attribute, place)
                   : upload_doubles(gl, attribute, attribute->pointer, lowest, highest, place);
    if (!attribute->buffer)
        return copy_array(gl, attribute, lowest, highest, span, place);
    place->resource = attribute->buffer->resource;
    place->offset = (uint32_t)MIN((uintptr_t)attribute->pointer, attribute->buffer->size);
    return true;
}

static bool locate_value(struct gl_context *gl, unsigned slot, struct pipe_vertex_element *element,
                         struct pipe_vertex_buffer *place)
{
    const struct gl_drawing *drawing = gl->drawing;
    const struct vertex_batch *batch = drawing->batch;
    element->format = drawing->current.formats[slot];
    if (!batch || (slot && !batch_has(batch, slot)))
        return upload(gl, &drawing->current.values[slot], 0, sizeof(union pipe_color), place);
    size_t position =
        slot ? (size_t)((const uint8_t *)memchr(batch->slots, (int)slot, batch->slot_count) -
                        batch->slots) +
                   1
             : 0;
    element->offset = (uint32_t)(position * sizeof(union pipe_color));
    *place = drawing->batch_place;
    return true;
}

bool vertices_bind(struct gl_context *gl, uint32_t lowest, uint32_t highest, uint32_t instances)
{
    struct gl_drawing *drawing = gl->drawing;
    struct pipe_vertex_element elements[FIXED_ATTRIBUTE_COUNT] = {0};
    unsigned count = 0;
    bool is_copied = false;
    struct copied_span span = {0};
    for (uint32_t mask = drawing->attribute_mask; mask;) {
        unsigned index = take_lowest_bit(&mask);
        bool is_material = drawing->is_vertex_fixed && index && index < FIXED_ATTRIBUTE_NORMAL;
        const struct gl_attribute *attribute = array_of_slot(drawing->vertex_array, index);
        struct pipe_vertex_buffer place = {0};
        bool located;
        elements[index].buffer = index;
        if (attribute->enabled && !drawing->batch) {
            GLuint divisor = attribute->divisor;
            elements[index] = (struct pipe_vertex_element){attribute->format, index, 0, divisor};
            located = locate_array(gl, attribute, divisor ? 0 : lowest,
                                   divisor ? (instances - 1) / divisor : highest, &span, &place);
            is_copied |= !attribute->buffer || attribute->type == GL_DOUBLE;
        } else {
            located = locate_value(
                gl, is_material ? SLOT_MATERIAL + index - FIRST_MATERIAL_ELEMENT : index,
                &elements[index], &place);
        }
        if (!located || !gl_check(gl, pipe_set_vertex_buffers(gl->pipe, index, 1, &place)))
            return false;
        count = index + 1;
    }
    struct pipe_vertex_elements *object = pipe_create_vertex_elements(gl->pipe, count, elements);
    if (!gl_check(gl, object))
        return false;
    pipe_bind_vertex_elements(gl->pipe, object);
    pipe_delete_vertex_elements(gl->pipe, object);
    if (!is_copied)
        gl->dirty &= ~DIRTY_VERTICES;
    return true;
}
