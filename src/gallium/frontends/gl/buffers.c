/* Buffer objects: their names and bindings. */
#include "frontends/gl/drawing.h"

struct gl_buffer **buffer_slot(struct gl_context *gl, GLenum target)
{
    static const GLenum targets[BUFFER_TARGET_COUNT] = {
        GL_ARRAY_BUFFER,      GL_COPY_READ_BUFFER,         GL_COPY_WRITE_BUFFER,
        GL_PIXEL_PACK_BUFFER, GL_PIXEL_UNPACK_BUFFER,      GL_TEXTURE_BUFFER,
        GL_UNIFORM_BUFFER,    GL_TRANSFORM_FEEDBACK_BUFFER};
    if (target == GL_ELEMENT_ARRAY_BUFFER)
        return &gl->drawing->vertex_array->indices;
    for (unsigned index = 0; index < BUFFER_TARGET_COUNT; index++) {
        if (targets[index] == target && (index != BUFFER_TEXTURE || !gl_is_es(gl)))
            return &gl->buffers[index];
    }
    gl_fail_enum(gl, "target", target);
    return NULL;
}

static void destroy(struct gl_context *gl, struct gl_object *object)
{
    struct gl_buffer *buffer = (struct gl_buffer *)object;
    buffer_unmap(gl, buffer);
    pipe_resource_release(buffer->resource);
}

bool buffer_for_binding(struct gl_context *gl, GLuint name, struct gl_buffer **buffer)
{
    gl_names *names = &gl->shared->buffers;
    if ((*buffer = names_find(names, name)) || !name)
        return true;
    if (!names_check_generated(gl, names, name))
        return false;
    if ((*buffer = object_create(gl, names, name, sizeof **buffer, destroy)))
        (*buffer)->usage = GL_STATIC_DRAW;
    return *buffer != NULL;
}

uint32_t buffer_range_size(const struct gl_buffer_range *range)
{
    int64_t rest = range->buffer ? MAX(range->buffer->size - range->offset, 0) : 0;
    return (uint32_t)(range->size ? MIN(range->size, rest) : rest);
}

void api_GenBuffers(struct gl_context *gl, GLsizei n, GLuint *buffers)
{
    names_generate(gl, &gl->shared->buffers, n, buffers);
}

GLboolean api_IsBuffer(struct gl_context *gl, GLuint buffer)
{
    return names_find(&gl->shared->buffers, buffer) != NULL;
}

static void drop(struct gl_context *gl, struct gl_buffer **slot, const void *buffer)
{
    if (*slot == buffer)
        object_assign(gl, slot, NULL);
}

static void unbind(struct gl_context *gl, void *buffer)
{
    struct gl_drawing *drawing = gl->drawing;
    buffer_unmap(gl, buffer);
    for (unsigned index = 0; index < BUFFER_TARGET_COUNT; index++)
        drop(gl, &gl->buffers[index], buffer);
    for (unsigned index = 0; index < MAX_BLOCK_BINDINGS; index++)
        drop(gl, &drawing->blocks[index].buffer, buffer);
    for (unsigned index = 0; index < MAX_FEEDBACK_BUFFERS; index++)
        drop(gl, &drawing->feedback->ranges[index].buffer, buffer);
    for (unsigned index = 0; index < ARRAY_SLOT_COUNT; index++) {
        struct gl_attribute *attribute = &drawing->vertex_array->attributes[index];
        /* Its offset must never be taken for an address. */
        if (attribute->buffer == buffer)
            attribute->pointer = NULL;
        drop(gl, &attribute->buffer, buffer);
    }
    drop(gl, &drawing->vertex_array->indices, buffer);
    gl->dirty |= DIRTY_VERTICES | DIRTY_BLOCKS;
}

void api_DeleteBuffers(struct gl_context *gl, GLsizei n, const GLuint *buffers)
{
    names_delete(gl, &gl->shared->buffers, n, buffers, unbind);
}

void api_BindBuffer(struct gl_context *gl, GLenum target, GLuint buffer)
{
    struct gl_buffer **slot = buffer_slot(gl, target), *object;
    if (slot && buffer_for_binding(gl, buffer, &object))
        object_assign(gl, slot, object);
}

static void bind_range(struct gl_context *gl, GLenum target, GLuint index, GLuint name,
                       GLintptr offset, GLsizeiptr size)
{
    bool is_block = target == GL_UNIFORM_BUFFER;
    struct gl_buffer *buffer;
    if (!is_block && target != GL_TRANSFORM_FEEDBACK_BUFFER) {
        gl_fail_enum(gl, "target", target);
    } else if (!is_block && gl->drawing->feedback->active) {
        gl_fail(gl, GL_INVALID_OPERATION, "transform feedback is active");
    } else if (index >= (is_block ? MAX_BLOCK_BINDINGS : MAX_FEEDBACK_BUFFERS)) {
        gl_fail(gl, GL_INVALID_VALUE, "there is no binding %u", index);
    } else if (name &&
               (offset < 0 || (is_block ? offset % BLOCK_ALIGNMENT : (offset | size) % 4))) {
        gl_fail(gl, GL_INVALID_VALUE, "the range is negative or not aligned");
    } else if (buffer_for_binding(gl, name, &buffer)) {
        struct gl_buffer_range *range =
            is_block ? &gl->drawing->blocks[index] : &gl->drawing->feedback->ranges[index];
        object_assign(gl, &range->buffer, buffer);
        object_assign(gl, buffer_slot(gl, target), buffer);
        range->offset = buffer ? offset : 0;
        range->size = buffer ? size : 0;
        gl->dirty |= DIRTY_BLOCKS;
    }
}

void api_BindBufferBase(struct gl_context *gl, GLenum target, GLuint index, GLuint buffer)
{
    bind_range(gl, target, index, buffer, 0, 0);
}

void api_BindBufferRange(struct gl_context *gl, GLenum target, GLuint index, GLuint buffer,
                         GLintptr offset, GLsizeiptr size)
{
    if (buffer && size <= 0)
        gl_fail(gl, GL_INVALID_VALUE, "the size must be positive");
    else
        bind_range(gl, target, index, buffer, offset, size);
}

void api_BindBufferOffsetEXT(struct gl_context *gl, GLenum target, GLuint index, GLuint buffer,
                             GLintptr offset)
{
    if (target != GL_TRANSFORM_FEEDBACK_BUFFER)
        gl_fail_enum(gl, "target", target);
    else
        bind_range(gl, target, index, buffer, offset, 0);
}
