/* The vertex arrays of fixed function, and reading one vertex from all arrays. */
#include "frontends/gl/legacy/legacy.h"

#define TYPE_BIT(type) (1u << ((type)-GL_BYTE))

enum {
    REALS = TYPE_BIT(GL_FLOAT) | TYPE_BIT(GL_DOUBLE) | TYPE_BIT(GL_HALF_FLOAT),
    PACKED = 1u << 30,
    WIDE = REALS | TYPE_BIT(GL_SHORT) | TYPE_BIT(GL_INT),
    ANY = WIDE | PACKED | TYPE_BIT(GL_BYTE) | TYPE_BIT(GL_UNSIGNED_BYTE) |
          TYPE_BIT(GL_UNSIGNED_SHORT) | TYPE_BIT(GL_UNSIGNED_INT),
};

enum array_name {
    NAME_SWITCH,
    NAME_SIZE,
    NAME_TYPE,
    NAME_STRIDE,
    NAME_BUFFER_BINDING,
    NAME_POINTER,
    NAME_COUNT,
};

#define NAMES(array, size, type)                                                                   \
    {                                                                                              \
        array, size, type, array##_STRIDE, array##_BUFFER_BINDING, array##_POINTER                 \
    }

static const struct array_kind {
    unsigned slot, least_size, types;
    bool is_normalized;
    GLenum names[NAME_COUNT];
} kinds[] = {
    {SLOT_VERTEX_ARRAY, 2, WIDE | PACKED, false,
     NAMES(GL_VERTEX_ARRAY, GL_VERTEX_ARRAY_SIZE, GL_VERTEX_ARRAY_TYPE)},
    {FIXED_ATTRIBUTE_NORMAL, 3, WIDE | PACKED | TYPE_BIT(GL_BYTE), true,
     NAMES(GL_NORMAL_ARRAY, 0, GL_NORMAL_ARRAY_TYPE)},
    {FIXED_ATTRIBUTE_COLOR, 3, ANY, true,
     NAMES(GL_COLOR_ARRAY, GL_COLOR_ARRAY_SIZE, GL_COLOR_ARRAY_TYPE)},
    {FIXED_ATTRIBUTE_SECONDARY_COLOR, 3, ANY, true,
     NAMES(GL_SECONDARY_COLOR_ARRAY, GL_SECONDARY_COLOR_ARRAY_SIZE, GL_SECONDARY_COLOR_ARRAY_TYPE)},
    {FIXED_ATTRIBUTE_FOG, 1, REALS, false, NAMES(GL_FOG_COORD_ARRAY, 0, GL_FOG_COORD_ARRAY_TYPE)},
    {FIXED_ATTRIBUTE_EDGE_FLAG, 1, ANY, false, NAMES(GL_EDGE_FLAG_ARRAY, 0, 0)},
    {FIXED_ATTRIBUTE_TEXCOORD, 1, WIDE | PACKED, false,
     NAMES(GL_TEXTURE_COORD_ARRAY, GL_TEXTURE_COORD_ARRAY_SIZE, GL_TEXTURE_COORD_ARRAY_TYPE)},
    {SLOT_COLOR_INDEX, 1, WIDE | TYPE_BIT(GL_UNSIGNED_BYTE), false,
     NAMES(GL_INDEX_ARRAY, 0, GL_INDEX_ARRAY_TYPE)},
};

static const struct array_kind *find_kind(enum array_name which, GLenum name)
{
    for (size_t index = 0; name && index < COUNT_OF(kinds); index++) {
        if (kinds[index].names[which] == name)
            return &kinds[index];
    }
    return NULL;
}

static unsigned slot_of(const struct gl_context *gl, const struct array_kind *kind)
{
    return kind->slot + (kind->slot == FIXED_ATTRIBUTE_TEXCOORD ? gl->legacy.client_unit : 0);
}

static struct gl_attribute *find_array(struct gl_context *gl, enum array_name which, GLenum name)
{
    const struct array_kind *kind = gl_is_legacy(gl) ? find_kind(which, name) : NULL;
    return kind ? &gl->drawing->vertex_array->attributes[slot_of(gl, kind)] : NULL;
}

bool *client_switch_find(struct gl_context *gl, GLenum name)
{
    struct gl_attribute *array = find_array(gl, NAME_SWITCH, name);
    return array                                                 ? &array->enabled
           : name == GL_PRIMITIVE_RESTART_NV && gl_is_legacy(gl) ? &gl->state.restart
                                                                 : NULL;
}

bool arrays_answer(struct gl_context *gl, GLenum name, struct gl_answer *answer)
{
    for (enum array_name which = NAME_SIZE; which < NAME_POINTER; which++) {
        const struct gl_attribute *array = find_array(gl, which, name);
        if (array)
            return answer_with(answer, (double[]){0, array->size, array->type, array->stride,
                                                  object_name(array->buffer)}[which]);
    }
    return false;
}

bool arrays_find_pointer(struct gl_context *gl, GLenum name, void **pointer)
{
    if (gl_is_legacy(gl) &&
        (name == GL_SELECTION_BUFFER_POINTER || name == GL_FEEDBACK_BUFFER_POINTER)) {
        *pointer = name == GL_SELECTION_BUFFER_POINTER ? gl->listing.selection.words
                                                       : gl->listing.feedback.words;
        return true;
    }
    const struct gl_attribute *array = find_array(gl, NAME_POINTER, name);
    if (array)
        *pointer = (void *)array->pointer;
    return array != NULL;
}

static void set_client_switch(struct gl_context *gl, GLenum name, bool on)
{
    bool *flag = client_switch_find(gl, name);
    if (flag)
        *flag = on;
    else
        gl_fail_enum(gl, "array", name);
    gl->dirty |= DIRTY_VERTICES;
}

void api_EnableClientState(struct gl_context *gl, GLenum name)
{
    set_client_switch(gl, name, true);
}

void api_DisableClientState(struct gl_context *gl, GLenum name)
{
    set_client_switch(gl, name, false);
}

void api_ClientActiveTexture(struct gl_context *gl, GLenum unit)
{
    if (unit - GL_TEXTURE0 < FIXED_MAX_TEXTURES)
        gl->legacy.client_unit = unit - GL_TEXTURE0;
    else
        gl_fail_enum(gl, "texture", unit);
}

static void set_array(struct gl_context *gl, GLenum name, GLint size, GLenum type, GLsizei stride,
                      const void *pointer)
{
    const struct array_kind *kind = find_kind(NAME_SWITCH, name);
    unsigned bit = type_is_packed(type) ? PACKED : type - GL_BYTE < 16 ? TYPE_BIT(type) : 0;
    if (!(kind->types & bit))
        gl_fail_enum(gl, "type", type);
    else if (size < (GLint)kind->least_size || (size == GL_BGRA && !kind->is_normalized))
        gl_fail(gl, GL_INVALID_VALUE, "%d is no size of this array", size);
    else
        array_set_pointer(
            gl, slot_of(gl, kind), name == GL_NORMAL_ARRAY && bit == PACKED ? 4 : size, type,
            kind->is_normalized ? ATTRIBUTE_NORMALIZED : ATTRIBUTE_SCALED, stride, pointer);
}

void api_VertexPointer(struct gl_context *gl, GLint size, GLenum type, GLsizei stride,
                       const void *pointer)
{
    set_array(gl, GL_VERTEX_ARRAY, size, type, stride, pointer);
}

void api_NormalPointer(struct gl_context *gl, GLenum type, GLsizei stride, const void *pointer)
{
    set_array(gl, GL_NORMAL_ARRAY, 3, type, stride, pointer);
}

void api_ColorPointer(struct gl_context *gl, GLint size, GLenum type, GLsizei stride,
                      const void *pointer)
{
    set_array(gl, GL_COLOR_ARRAY, size, type, stride, pointer);
}

void api_SecondaryColorPointer(struct gl_context *gl, GLint size, GLenum type, GLsizei stride,
                               const void *pointer)
{
    set_array(gl, GL_SECONDARY_COLOR_ARRAY, size, type, stride, pointer);
}

void api_FogCoordPointer(struct gl_context *gl, GLenum type, GLsizei stride, const void *pointer)
{
    set_array(gl, GL_FOG_COORD_ARRAY, 1, type, stride, pointer);
}

void api_EdgeFlagPointer(struct gl_context *gl, GLsizei stride, const void *pointer)
{
    set_array(gl, GL_EDGE_FLAG_ARRAY, 1, GL_UNSIGNED_BYTE, stride, pointer);
}

void api_TexCoordPointer(struct gl_context *gl, GLint size, GLenum type, GLsizei stride,
                         const void *pointer)
{
    set_array(gl, GL_TEXTURE_COORD_ARRAY, size, type, stride, pointer);
}

void api_IndexPointer(struct gl_context *gl, GLenum type, GLsizei stride, const void *pointer)
{
    set_array(gl, GL_INDEX_ARRAY, 1, type, stride, pointer);
}

void api_InterleavedArrays(struct gl_context *gl, GLenum format, GLsizei stride,
                           const void *pointer)
{
    static const GLenum arrays[] = {GL_TEXTURE_COORD_ARRAY, GL_COLOR_ARRAY, GL_NORMAL_ARRAY,
                                    GL_VERTEX_ARRAY};
    /* From GL_V2F on: the words of each array. A colour of one word is four bytes. */
    static const uint8_t layouts[][4] = {{0, 0, 0, 2}, {0, 0, 0, 3}, {0, 1, 0, 2}, {0, 1, 0, 3},
                                         {0, 3, 0, 3}, {0, 0, 3, 3}, {0, 4, 3, 3}, {2, 0, 0, 3},
                                         {4, 0, 0, 4}, {2, 1, 0, 3}, {2, 3, 0, 3}, {2, 0, 3, 3},
                                         {2, 4, 3, 3}, {4, 4, 3, 4}};
    if (stride < 0 || format - GL_V2F >= COUNT_OF(layouts)) {
        gl_fail(gl, stride < 0 ? GL_INVALID_VALUE : GL_INVALID_ENUM,
                "the format or the stride is bad");
        return;
    }
    const uint8_t *words = layouts[format - GL_V2F];
    if (!stride)
        stride = 4 * (words[0] + words[1] + words[2] + words[3]);
    for (size_t index = 0; index < COUNT_OF(kinds); index++)
        set_client_switch(gl, kinds[index].names[NAME_SWITCH], false);
    for (size_t index = 0, offset = 0; index < COUNT_OF(arrays);
         offset += (size_t)4 * words[index++]) {
        if (!words[index])
            continue;
        set_client_switch(gl, arrays[index], true);
        set_array(gl, arrays[index], words[index] == 1 ? 4 : words[index],
                  words[index] == 1 ? GL_UNSIGNED_BYTE : GL_FLOAT, stride,
                  pointer_at(pointer, offset));
    }
}

/* What lies outside a buffer reads as zeros. */
static void read_bytes(struct gl_context *gl, const struct gl_buffer *buffer, const void *pointer,
                       size_t offset, size_t size, void *bytes)
{
    if (!buffer) {
        if (pointer)
            memcpy(bytes, (const char *)pointer + offset, size);
        return;
    }
    offset += (uintptr_t)pointer;
    if (offset >= buffer->size || size > buffer->size - offset)
        return;
    struct pipe_transfer transfer = {.resource = buffer->resource};
    const char *mapping = pipe_map(gl->pipe, &transfer, PIPE_MAP_READ);
    if (gl_check(gl, mapping)) {
        memcpy(bytes, mapping + offset, size);
        pipe_unmap(gl->pipe, &transfer);
    }
}

static void give_element(struct gl_context *gl, unsigned slot, const struct gl_attribute *array,
                         uint32_t element, bool only_records)
{
    double bytes[4] = {0};
    read_bytes(gl, array->buffer, array->pointer,
               (array->divisor ? 0 : element) * attribute_stride(array), attribute_size(array),
               bytes);
    union pipe_color value;
    enum pipe_format kept = attribute_unpack(array->format, array->type, bytes, &value);
    (only_records ? list_record_attribute : attribute_submit)(gl, slot, kept, value);
}

static void give_vertex(struct gl_context *gl, uint32_t element, bool only_records)
{
    for (unsigned slot = SLOT_VERTEX_ARRAY; slot-- > 0;) {
        const struct gl_attribute *array = array_of_slot(gl->drawing->vertex_array, slot);
        if (array->enabled)
            give_element(gl, slot, array, element, only_records);
    }
}

void api_ArrayElement(struct gl_context *gl, GLint element)
{
    if (element < 0)
        gl_fail(gl, GL_INVALID_VALUE, "the element is negative");
    else if (gl->state.restart && (GLuint)element == gl->state.restart_index)
        api_PrimitiveRestartNV(gl);
    else
        give_vertex(gl, (uint32_t)element, false);
}

void arrays_record(struct gl_context *gl, GLenum mode, const struct pipe_draw_info *info,
                   const void *indices)
{
    list_close_batch(gl);
    list_record_begin(gl, mode);
    for (uint32_t position = 0; position < info->count; position++) {
        uint32_t index = info->index_size ? 0 : info->first + position;
        if (info->index_size)
            read_bytes(gl, gl->drawing->vertex_array->indices, indices,
                       (size_t)position * info->index_size, info->index_size, &index);
        if (info->index_size && info->restart && index == info->restart_index) {
            list_record_end(gl);
            list_record_begin(gl, mode);
        } else {
            give_vertex(gl, index + (uint32_t)info->base_vertex, true);
        }
    }
    list_record_end(gl);
    list_close_draw(gl);
}
