/* Vertex array objects, and the current values of attributes. */
#include "format/format.h"
#include "frontends/gl/legacy/legacy.h"

static void destroy(struct gl_context *gl, struct gl_object *object)
{
    struct gl_vertex_array *array = (struct gl_vertex_array *)object;
    for (unsigned index = 0; index < ARRAY_SLOT_COUNT; index++)
        object_release(gl, array->attributes[index].buffer);
    object_release(gl, array->indices);
}

struct gl_vertex_array *vertex_array_create(struct gl_context *gl, GLuint name)
{
    struct gl_vertex_array *array =
        object_create(gl, name ? &gl->drawing->vertex_arrays : NULL, name, sizeof *array, destroy);
    for (unsigned index = 0; array && index < ARRAY_SLOT_COUNT; index++)
        array->attributes[index] = (struct gl_attribute){
            .size = 4, .type = GL_FLOAT, .format = PIPE_FORMAT_R32G32B32A32_FLOAT};
    for (unsigned slot = FIXED_ATTRIBUTE_NORMAL; array && slot <= FIXED_ATTRIBUTE_SECONDARY_COLOR;
         slot += 2)
        array->attributes[slot] = (struct gl_attribute){
            .size = 3, .type = GL_FLOAT, .format = PIPE_FORMAT_R32G32B32_FLOAT};
    return array;
}

void api_GenVertexArrays(struct gl_context *gl, GLsizei n, GLuint *arrays)
{
    names_generate(gl, &gl->drawing->vertex_arrays, n, arrays);
}

GLboolean api_IsVertexArray(struct gl_context *gl, GLuint array)
{
    return names_find(&gl->drawing->vertex_arrays, array) != NULL;
}

void api_BindVertexArray(struct gl_context *gl, GLuint array)
{
    struct gl_drawing *drawing = gl->drawing;
    struct gl_vertex_array *object =
        array ? names_find(&drawing->vertex_arrays, array) : drawing->default_vertex_array;
    if (!object && !names_is_reserved(&drawing->vertex_arrays, array)) {
        gl_fail(gl, GL_INVALID_OPERATION, "%u is not a name from glGenVertexArrays", array);
    } else if (object || (object = vertex_array_create(gl, array))) {
        if (object != drawing->vertex_array)
            gl->dirty |= DIRTY_VERTICES;
        object_assign(gl, &drawing->vertex_array, object);
    }
}

static void unbind(struct gl_context *gl, void *array)
{
    if (gl->drawing->vertex_array == array)
        api_BindVertexArray(gl, 0);
}

void api_DeleteVertexArrays(struct gl_context *gl, GLsizei n, const GLuint *arrays)
{
    names_delete(gl, &gl->drawing->vertex_arrays, n, arrays, unbind);
}

static bool check_index(struct gl_context *gl, GLuint index)
{
    return index < GLSL_MAX_ATTRIBUTES ||
           gl_fail(gl, GL_INVALID_VALUE, "there is no attribute %u", index);
}

static struct gl_attribute *slot_to_change(struct gl_context *gl, unsigned slot)
{
    struct gl_vertex_array *array = gl->drawing->vertex_array;
    if (gl_is_core(gl) && !array->object.name) {
        gl_fail(gl, GL_INVALID_OPERATION, "the core profile needs a vertex array object");
        return NULL;
    }
    gl->dirty |= DIRTY_VERTICES;
    return &array->attributes[slot];
}

static struct gl_attribute *attribute_to_change(struct gl_context *gl, GLuint index)
{
    return check_index(gl, index) ? slot_to_change(gl, index) : NULL;
}

void api_EnableVertexAttribArray(struct gl_context *gl, GLuint index)
{
    struct gl_attribute *attribute = attribute_to_change(gl, index);
    if (attribute)
        attribute->enabled = true;
}

void api_DisableVertexAttribArray(struct gl_context *gl, GLuint index)
{
    struct gl_attribute *attribute = attribute_to_change(gl, index);
    if (attribute)
        attribute->enabled = false;
}

void api_VertexAttribDivisor(struct gl_context *gl, GLuint index, GLuint divisor)
{
    struct gl_attribute *attribute = attribute_to_change(gl, index);
    if (attribute)
        attribute->divisor = divisor;
}

/* The format of one component, which those of two to four follow; NONE for a bad type. */
static enum pipe_format first_format(GLenum type, enum attribute_kind kind)
{
    static const struct {
        GLenum type;
        enum pipe_format by_kind[3];
    } rows[] = {
        {GL_FLOAT, {PIPE_FORMAT_R32_FLOAT, PIPE_FORMAT_R32_FLOAT}},
        {GL_UNSIGNED_BYTE, {PIPE_FORMAT_R8_UNORM, PIPE_FORMAT_R8_USCALED, PIPE_FORMAT_R8_UINT}},
        {GL_BYTE, {PIPE_FORMAT_R8_SNORM, PIPE_FORMAT_R8_SSCALED, PIPE_FORMAT_R8_SINT}},
        {GL_UNSIGNED_SHORT, {PIPE_FORMAT_R16_UNORM, PIPE_FORMAT_R16_USCALED, PIPE_FORMAT_R16_UINT}},
        {GL_SHORT, {PIPE_FORMAT_R16_SNORM, PIPE_FORMAT_R16_SSCALED, PIPE_FORMAT_R16_SINT}},
        {GL_UNSIGNED_INT, {PIPE_FORMAT_R32_UNORM, PIPE_FORMAT_R32_USCALED, PIPE_FORMAT_R32_UINT}},
        {GL_INT, {PIPE_FORMAT_R32_SNORM, PIPE_FORMAT_R32_SSCALED, PIPE_FORMAT_R32_SINT}},
        {GL_HALF_FLOAT, {PIPE_FORMAT_R16_FLOAT, PIPE_FORMAT_R16_FLOAT}},
        {GL_FIXED, {PIPE_FORMAT_R32_FIXED, PIPE_FORMAT_R32_FIXED}},
        {GL_DOUBLE, {PIPE_FORMAT_R32_FLOAT, PIPE_FORMAT_R32_FLOAT}}, /* converted at each draw */
        {GL_INT_2_10_10_10_REV, {PIPE_FORMAT_R10G10B10A2_SNORM, PIPE_FORMAT_R10G10B10A2_SSCALED}},
        {GL_UNSIGNED_INT_2_10_10_10_REV,
         {PIPE_FORMAT_R10G10B10A2_UNORM, PIPE_FORMAT_R10G10B10A2_USCALED}},
    };
    for (size_t index = 0; index < COUNT_OF(rows); index++) {
        if (rows[index].type == type)
            return rows[index].by_kind[kind];
    }
    return PIPE_FORMAT_NONE;
}

/* NONE with an error. */
static enum pipe_format choose_format(struct gl_context *gl, GLint size, GLenum type,
                                      enum attribute_kind kind)
{
    enum pipe_format first = first_format(type, kind);
    bool is_bgra = size == GL_BGRA && kind != ATTRIBUTE_INTEGER && !gl_is_es(gl);
    if (!first || (type == GL_DOUBLE && gl_is_es(gl)))
        gl_fail_enum(gl, "type", type);
    else if (!is_bgra && (size < 1 || size > 4))
        gl_fail(gl, GL_INVALID_VALUE, "%d is no size of an attribute", size);
    else if (!is_bgra && (!type_is_packed(type) || size == 4))
        return type_is_packed(type) ? first : first + size - 1;
    else if (is_bgra && first == PIPE_FORMAT_R8_UNORM)
        return PIPE_FORMAT_B8G8R8A8_UNORM;
    else if (is_bgra && type_is_packed(type) && kind == ATTRIBUTE_NORMALIZED)
        return type == GL_INT_2_10_10_10_REV ? PIPE_FORMAT_B10G10R10A2_SNORM
                                             : PIPE_FORMAT_B10G10R10A2_UNORM;
    else
        gl_fail(gl, GL_INVALID_OPERATION, "the size, type and normalization do not go together");
    return PIPE_FORMAT_NONE;
}

size_t attribute_size(const struct gl_attribute *attribute)
{
    return (size_t)format_describe(attribute->format)->bytes *
           (attribute->type == GL_DOUBLE ? 2 : 1);
}

size_t attribute_stride(const struct gl_attribute *attribute)
{
    return attribute->stride ? (size_t)attribute->stride : attribute_size(attribute);
}

void array_set_pointer(struct gl_context *gl, unsigned slot, GLint size, GLenum type,
                       enum attribute_kind kind, GLsizei stride, const void *pointer)
{
    struct gl_attribute *attribute = slot_to_change(gl, slot);
    enum pipe_format format = attribute ? choose_format(gl, size, type, kind) : PIPE_FORMAT_NONE;
    if (!format)
        return;
    if (stride < 0) {
        gl_fail(gl, GL_INVALID_VALUE, "the stride is negative");
    } else if (pointer && !gl->buffers[BUFFER_ARRAY] && gl->drawing->vertex_array->object.name) {
        gl_fail(gl, GL_INVALID_OPERATION, "a vertex array object needs its data in a buffer");
    } else {
        object_assign(gl, &attribute->buffer, gl->buffers[BUFFER_ARRAY]);
        attribute->size = size;
        attribute->type = type;
        attribute->normalized = kind == ATTRIBUTE_NORMALIZED;
        attribute->integer = kind == ATTRIBUTE_INTEGER;
        attribute->stride = stride;
        attribute->pointer = pointer;
        attribute->format = format;
    }
}

void api_VertexAttribPointer(struct gl_context *gl, GLuint index, GLint size, GLenum type,
                             GLboolean normalized, GLsizei stride, const void *pointer)
{
    if (check_index(gl, index))
        array_set_pointer(gl, index, size, type,
                          normalized ? ATTRIBUTE_NORMALIZED : ATTRIBUTE_SCALED, stride, pointer);
}

void api_VertexAttribIPointer(struct gl_context *gl, GLuint index, GLint size, GLenum type,
                              GLsizei stride, const void *pointer)
{
    if (check_index(gl, index))
        array_set_pointer(gl, index, size, type, ATTRIBUTE_INTEGER, stride, pointer);
}

enum pipe_format attribute_unpack(enum pipe_format format, GLenum type, const void *bytes,
                                  union pipe_color *value)
{
    const struct format_info *info = format_describe(format);
    GLfloat narrowed[4];
    format_unpack(info, type == GL_DOUBLE ? narrow(bytes, info->bytes / 4, narrowed) : bytes,
                  value);
    return !format_is_integer(info)               ? PIPE_FORMAT_R32G32B32A32_FLOAT
           : channel_is_signed(info->channels[0]) ? PIPE_FORMAT_R32G32B32A32_SINT
                                                  : PIPE_FORMAT_R32G32B32A32_UINT;
}

void attribute_set(struct gl_context *gl, GLuint index, unsigned count, GLenum type,
                   enum attribute_kind kind, const void *values)
{
    union pipe_color value;
    enum pipe_format format =
        attribute_unpack(first_format(type, kind) + count - 1, type, values, &value);
    if (check_index(gl, index))
        attribute_submit(gl, index, format, value);
}

void attribute_set_packed(struct gl_context *gl, unsigned slot, unsigned count, GLenum type,
                          bool normalized, GLuint value)
{
    if (!type_is_packed(type)) {
        gl_fail_enum(gl, "type", type);
        return;
    }
    union pipe_color whole, given = {.floats[3] = 1};
    enum pipe_format format =
        attribute_unpack(first_format(type, normalized ? ATTRIBUTE_NORMALIZED : ATTRIBUTE_SCALED),
                         type, &value, &whole);
    memcpy(&given, &whole, count * sizeof(float));
    if (slot < VALUE_SLOT_COUNT)
        attribute_submit(gl, slot, format, given);
    else
        gl_fail(gl, GL_INVALID_VALUE, "there is no such attribute");
}

static struct gl_answer ask(struct gl_context *gl, GLuint index, GLenum name)
{
    if (!check_index(gl, index) ||
        (!index && name == GL_CURRENT_VERTEX_ATTRIB && gl_is_legacy(gl) &&
         !gl_fail(gl, GL_INVALID_OPERATION, "the position has no current value")))
        return (struct gl_answer){0};
    const struct gl_attribute *attribute = &gl->drawing->vertex_array->attributes[index];
    const struct {
        GLenum name;
        double value;
    } rows[] = {
        {GL_VERTEX_ATTRIB_ARRAY_ENABLED, attribute->enabled},
        {GL_VERTEX_ATTRIB_ARRAY_SIZE, attribute->size},
        {GL_VERTEX_ATTRIB_ARRAY_STRIDE, attribute->stride},
        {GL_VERTEX_ATTRIB_ARRAY_TYPE, attribute->type},
        {GL_VERTEX_ATTRIB_ARRAY_NORMALIZED, attribute->normalized},
        {GL_VERTEX_ATTRIB_ARRAY_INTEGER, attribute->integer},
        {GL_VERTEX_ATTRIB_ARRAY_DIVISOR, attribute->divisor},
        {GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING, object_name(attribute->buffer)},
    };
    struct gl_answer answer = {0};
    for (size_t row = 0; row < COUNT_OF(rows); row++) {
        if (rows[row].name == name)
            answer_with(&answer, rows[row].value);
    }
    const union pipe_color *current = &gl->drawing->current.values[index];
    bool is_float = gl->drawing->current.formats[index] == PIPE_FORMAT_R32G32B32A32_FLOAT;
    for (unsigned component = 0; name == GL_CURRENT_VERTEX_ATTRIB && component < 4; component++)
        answer_with(&answer,
                    is_float ? (double)current->floats[component] : current->integers[component]);
    if (!answer.count)
        gl_fail_enum(gl, "name", name);
    return answer;
}

void api_GetVertexAttribdv(struct gl_context *gl, GLuint index, GLenum pname, GLdouble *params)
{
    answer_give(ask(gl, index, pname), GL_DOUBLE, params);
}

void api_GetVertexAttribfv(struct gl_context *gl, GLuint index, GLenum pname, GLfloat *params)
{
    answer_give(ask(gl, index, pname), GL_FLOAT, params);
}

void api_GetVertexAttribiv(struct gl_context *gl, GLuint index, GLenum pname, GLint *params)
{
    answer_give(ask(gl, index, pname), GL_INT, params);
}

void api_GetVertexAttribIiv(struct gl_context *gl, GLuint index, GLenum pname, GLint *params)
{
    answer_give(ask(gl, index, pname), GL_INT, params);
}

void api_GetVertexAttribIuiv(struct gl_context *gl, GLuint index, GLenum pname, GLuint *params)
{
    answer_give(ask(gl, index, pname), GL_INT, params);
}

void api_GetVertexAttribPointerv(struct gl_context *gl, GLuint index, GLenum pname, void **pointer)
{
    if (pname != GL_VERTEX_ATTRIB_ARRAY_POINTER)
        gl_fail_enum(gl, "name", pname);
    else if (check_index(gl, index))
        *pointer = (void *)gl->drawing->vertex_array->attributes[index].pointer;
}
