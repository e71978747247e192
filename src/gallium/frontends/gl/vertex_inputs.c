/* Gives the pipe its vertices, from buffers, the program's own memory and current values. */
#include <stdlib.h>

#include "format/format.h"
#include "frontends/gl/drawing.h"
#include "util/error.h"

bool upload(struct gl_context *gl, const void *bytes, size_t gap, size_t size,
            struct pipe_vertex_buffer *place)
{
    return gl_check(
        gl, upload_append(&gl->drawing->upload, gl->screen, gl->pipe, bytes, gap, size, place));
}

/* The pipe has no doubles, which only desktop OpenGL allows. */
static bool upload_doubles(struct gl_context *gl, const struct gl_attribute *attribute,
                           size_t highest, struct pipe_vertex_buffer *place)
{
    size_t components = (size_t)attribute->size, bytes = components * sizeof(double);
    size_t stride = attribute->stride ? (size_t)attribute->stride : bytes,
           offset = (uintptr_t)attribute->pointer;
    size_t size = attribute->buffer ? attribute->buffer->size : highest * stride + bytes;
    offset = attribute->buffer ? offset : 0;
    if (offset > size || bytes > size - offset)
        return true;
    size_t count = ((size - offset - bytes) / stride + 1) * components;
    struct pipe_transfer transfer = {.resource =
                                         attribute->buffer ? attribute->buffer->resource : NULL};
    float *floats = allocate(count, sizeof *floats);
    const char *source = !floats             ? NULL
                         : attribute->buffer ? pipe_map(gl->pipe, &transfer, PIPE_MAP_READ)
                                             : attribute->pointer;
    for (size_t index = 0; source && index < count; index++) {
        double value;
        memcpy(&value,
               source + offset + index / components * stride + index % components * sizeof value,
               sizeof value);
        floats[index] = (float)value;
    }
    if (source && attribute->buffer)
        pipe_unmap(gl->pipe, &transfer);
    place->stride = (uint32_t)(components * sizeof *floats);
    bool uploaded =
        source ? upload(gl, floats, 0, count * sizeof *floats, place) : gl_check(gl, false);
    free(floats);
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
    const char *start = attribute->pointer,
               *end = start + format_describe(attribute->format)->bytes;
    size_t stride = place->stride;
    if (start < span->start || end > span->end || stride != span->place.stride ||
        attribute->divisor != span->divisor) {
        *span = (struct copied_span){start, end, attribute->divisor, *place};
        for (uint32_t mask = gl->drawing->attribute_mask; mask;) {
            const struct gl_attribute *other =
                array_of_slot(gl->drawing->vertex_array, take_lowest_bit(&mask));
            const char *first = other->pointer;
            if (!other->enabled || other->buffer || other->stride != attribute->stride ||
                other->divisor != span->divisor ||
                (uintptr_t)first - (uintptr_t)start + stride - 1 >= 2 * stride - 1)
                continue;
            span->start = MIN(span->start, first);
            span->end = MAX(span->end, first + format_describe(other->format)->bytes);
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
    size_t bytes = format_describe(attribute->format)->bytes;
    place->stride = attribute->stride ? (uint32_t)attribute->stride : (uint32_t)bytes;
    if (attribute->buffer ? attribute->buffer->mapping != NULL : !attribute->pointer)
        return !attribute->buffer || gl_fail(gl, GL_INVALID_OPERATION, "a vertex buffer is mapped");
    if (attribute->type == GL_DOUBLE)
        return upload_doubles(gl, attribute, highest, place);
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
