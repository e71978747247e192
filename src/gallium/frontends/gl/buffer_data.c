/* Buffer objects: their contents. */
#include "frontends/gl/drawing.h"

static struct gl_buffer *bound_buffer(struct gl_context *gl, GLenum target)
{
    struct gl_buffer **slot = buffer_slot(gl, target);
    if (slot && !*slot)
        gl_fail(gl, GL_INVALID_OPERATION, "no buffer is bound to the target");
    return slot ? *slot : NULL;
}

static bool check_within(struct gl_context *gl, GLintptr offset, GLsizeiptr size, int64_t whole)
{
    return (offset >= 0 && size >= 0 && size <= whole - offset) ||
           gl_fail(gl, GL_INVALID_VALUE, "%ld bytes at %ld are not within %ld", (long)size,
                   (long)offset, (long)whole);
}

/* A NULL buffer has had its error. */
static bool check_access(struct gl_context *gl, const struct gl_buffer *buffer, GLintptr offset,
                         GLsizeiptr size)
{
    return buffer && check_within(gl, offset, size, buffer->size) &&
           (!buffer->mapping || gl_fail(gl, GL_INVALID_OPERATION, "the buffer is mapped"));
}

static struct pipe_box box_of(GLintptr offset, GLsizeiptr size)
{
    return (struct pipe_box){.x = (int32_t)offset, .width = (int32_t)size, .height = 1, .depth = 1};
}

void buffer_unmap(struct gl_context *gl, struct gl_buffer *buffer)
{
    if (buffer->mapping)
        pipe_unmap(gl->pipe,
                   &(struct pipe_transfer){.resource = buffer->resource, .box = &buffer->mapped});
    buffer->mapping = NULL;
    buffer->mapped = (struct pipe_box){0};
    buffer->access = 0;
}

static void write_range(struct gl_context *gl, const struct gl_buffer *buffer, GLintptr offset,
                        GLsizeiptr size, const void *data)
{
    const struct pipe_box box = box_of(offset, size);
    if (!size)
        return;
    gl_dirty_others(gl, DIRTY_BUFFERS); /* the pipe may move the bytes, and tells only this one */
    gl_check(gl,
             pipe_write(gl->pipe,
                        &(struct pipe_transfer){.resource = buffer->resource, .box = &box}, data));
}

/* What is not mapped becomes undefined, so that filling it piece by piece waits for no draw. */
static void discard(struct gl_context *gl, const struct gl_buffer *buffer)
{
    const struct pipe_box box = box_of(0, 1);
    struct pipe_transfer transfer = {.resource = buffer->resource, .box = &box};
    if (!buffer->size)
        return;
    gl_dirty_others(gl, DIRTY_BUFFERS);
    if (gl_check(gl, pipe_map(gl->pipe, &transfer, PIPE_MAP_WRITE | PIPE_MAP_DISCARD)))
        pipe_unmap(gl->pipe, &transfer);
}

static bool resize(struct gl_context *gl, struct gl_buffer *buffer, GLsizeiptr size)
{
    if (size == buffer->size)
        return true;
    if (size > PIPE_MAX_RESOURCE_BYTES)
        return gl_fail(gl, GL_OUT_OF_MEMORY, "a buffer holds %d bytes at most",
                       PIPE_MAX_RESOURCE_BYTES);
    const struct pipe_resource_template layout = {.target = PIPE_BUFFER, .width = (uint32_t)size};
    struct pipe_resource *resource = size ? pipe_resource_create(gl->screen, &layout) : NULL;
    if (!gl_check(gl, resource || !size))
        return false;
    pipe_resource_release(buffer->resource);
    buffer->resource = resource;
    buffer->size = (uint32_t)size;
    gl_dirty_all(gl, DIRTY_BUFFERS);
    return true;
}

void api_BufferData(struct gl_context *gl, GLenum target, GLsizeiptr size, const void *data,
                    GLenum usage)
{
    struct gl_buffer *buffer = bound_buffer(gl, target);
    if (!buffer)
        return;
    if (size < 0) {
        gl_fail(gl, GL_INVALID_VALUE, "the size is negative");
    } else if (usage < GL_STREAM_DRAW || usage > GL_DYNAMIC_COPY || usage % 4 == 3) {
        gl_fail_enum(gl, "usage", usage);
    } else {
        buffer_unmap(gl, buffer);
        buffer->usage = usage;
        if (!resize(gl, buffer, size))
            return;
        if (data)
            write_range(gl, buffer, 0, size, data);
        else
            discard(gl, buffer);
    }
}

void api_BufferSubData(struct gl_context *gl, GLenum target, GLintptr offset, GLsizeiptr size,
                       const void *data)
{
    struct gl_buffer *buffer = bound_buffer(gl, target);
    if (check_access(gl, buffer, offset, size) && data)
        write_range(gl, buffer, offset, size, data);
}

void api_GetBufferSubData(struct gl_context *gl, GLenum target, GLintptr offset, GLsizeiptr size,
                          void *data)
{
    struct gl_buffer *buffer = bound_buffer(gl, target);
    const struct pipe_box box = box_of(offset, size);
    if (check_access(gl, buffer, offset, size) && size)
        gl_check(gl, pipe_read(gl->pipe,
                               &(struct pipe_transfer){.resource = buffer->resource, .box = &box},
                               data));
}

void api_CopyBufferSubData(struct gl_context *gl, GLenum readTarget, GLenum writeTarget,
                           GLintptr readOffset, GLintptr writeOffset, GLsizeiptr size)
{
    struct gl_buffer *source = bound_buffer(gl, readTarget);
    struct gl_buffer *destination = source ? bound_buffer(gl, writeTarget) : NULL;
    if (!check_access(gl, destination, writeOffset, size) ||
        !check_access(gl, source, readOffset, size) || !size)
        return;
    if (source == destination && readOffset < writeOffset + size && writeOffset < readOffset + size)
        gl_fail(gl, GL_INVALID_VALUE, "the ranges overlap");
    else
        gl_check(gl, pipe_copy(gl->pipe,
                               &(struct pipe_region){.resource = destination->resource,
                                                     .box = box_of(writeOffset, size)},
                               &(struct pipe_region){.resource = source->resource,
                                                     .box = box_of(readOffset, size)}));
}

static bool check_map_bits(struct gl_context *gl, GLbitfield access)
{
    if (access >= 2 * GL_MAP_UNSYNCHRONIZED_BIT)
        return gl_fail(gl, GL_INVALID_VALUE, "the access has unknown bits");
    const GLbitfield not_for_reading =
        GL_MAP_INVALIDATE_RANGE_BIT | GL_MAP_INVALIDATE_BUFFER_BIT | GL_MAP_UNSYNCHRONIZED_BIT;
    bool reads = access & GL_MAP_READ_BIT, writes = access & GL_MAP_WRITE_BIT;
    return ((reads || writes) && !(reads && access & not_for_reading) &&
            (writes || !(access & GL_MAP_FLUSH_EXPLICIT_BIT))) ||
           gl_fail(gl, GL_INVALID_OPERATION, "the access bits do not go together");
}

void *api_MapBufferRange(struct gl_context *gl, GLenum target, GLintptr offset, GLsizeiptr length,
                         GLbitfield access)
{
    struct gl_buffer *buffer = bound_buffer(gl, target);
    if (!check_access(gl, buffer, offset, length) || !check_map_bits(gl, access))
        return NULL;
    if (!length) {
        gl_fail(gl, GL_INVALID_OPERATION, "the range is empty");
        return NULL;
    }
    bool discards = access & GL_MAP_INVALIDATE_BUFFER_BIT ||
                    (access & GL_MAP_INVALIDATE_RANGE_BIT && length == buffer->size);
    unsigned usage = (access & GL_MAP_READ_BIT ? PIPE_MAP_READ : 0) |
                     (access & GL_MAP_WRITE_BIT ? PIPE_MAP_WRITE : 0) |
                     (discards                             ? PIPE_MAP_DISCARD
                      : access & GL_MAP_UNSYNCHRONIZED_BIT ? PIPE_MAP_UNSYNCHRONIZED
                                                           : 0);
    const struct pipe_box box = box_of(offset, length);
    buffer->mapping = pipe_map(
        gl->pipe, &(struct pipe_transfer){.resource = buffer->resource, .box = &box}, usage);
    if (gl_check(gl, buffer->mapping)) {
        buffer->mapped = box;
        buffer->access = access;
        gl->dirty |= DIRTY_VERTICES; /* so that a draw notices */
        gl_dirty_others(gl, DIRTY_BUFFERS);
    }
    return buffer->mapping;
}

void *api_MapBuffer(struct gl_context *gl, GLenum target, GLenum access)
{
    if (access != GL_WRITE_ONLY &&
        (gl_is_es(gl) || (access != GL_READ_ONLY && access != GL_READ_WRITE))) {
        gl_fail_enum(gl, "access", access);
        return NULL;
    }
    const struct gl_buffer *buffer = bound_buffer(gl, target);
    GLbitfield bits = (access != GL_WRITE_ONLY ? GL_MAP_READ_BIT : 0) |
                      (access != GL_READ_ONLY ? GL_MAP_WRITE_BIT : 0);
    return buffer ? api_MapBufferRange(gl, target, 0, buffer->size, bits) : NULL;
}

GLboolean api_UnmapBuffer(struct gl_context *gl, GLenum target)
{
    struct gl_buffer *buffer = bound_buffer(gl, target);
    if (!buffer || !buffer->mapping)
        return buffer && gl_fail(gl, GL_INVALID_OPERATION, "the buffer is not mapped");
    buffer_unmap(gl, buffer);
    return GL_TRUE;
}

/* A mapping is the buffer's own memory, so there is nothing to copy. */
void api_FlushMappedBufferRange(struct gl_context *gl, GLenum target, GLintptr offset,
                                GLsizeiptr length)
{
    const struct gl_buffer *buffer = bound_buffer(gl, target);
    if (buffer && !(buffer->access & GL_MAP_FLUSH_EXPLICIT_BIT))
        gl_fail(gl, GL_INVALID_OPERATION, "the buffer is not mapped for explicit flushing");
    else if (buffer)
        check_within(gl, offset, length, buffer->mapped.width);
}

void api_InvalidateBufferSubData(struct gl_context *gl, GLuint buffer, GLintptr offset,
                                 GLsizeiptr length)
{
    struct gl_buffer *object = names_find(&gl->shared->buffers, buffer);
    if (!object)
        gl_fail(gl, GL_INVALID_VALUE, "no buffer is named %u", buffer);
    else if (!check_within(gl, offset, length, object->size))
        return;
    else if (!object->mapping && length == object->size)
        discard(gl, object);
    else if (offset < object->mapped.x + object->mapped.width && object->mapped.x < offset + length)
        gl_fail(gl, GL_INVALID_OPERATION, "the range is mapped");
}

void api_InvalidateBufferData(struct gl_context *gl, GLuint buffer)
{
    const struct gl_buffer *object = names_find(&gl->shared->buffers, buffer);
    api_InvalidateBufferSubData(gl, buffer, 0, object ? object->size : 0);
}

/* -1 with an error. */
static GLint parameter(struct gl_context *gl, GLenum target, GLenum name)
{
    const struct gl_buffer *buffer = bound_buffer(gl, target);
    if (!buffer)
        return -1;
    GLbitfield direction = buffer->access & (GL_MAP_READ_BIT | GL_MAP_WRITE_BIT);
    switch (name) {
    case GL_BUFFER_SIZE:
        return (GLint)buffer->size;
    case GL_BUFFER_USAGE:
        return (GLint)buffer->usage;
    case GL_BUFFER_MAPPED:
        return buffer->mapping != NULL;
    case GL_BUFFER_ACCESS_FLAGS:
        return (GLint)buffer->access;
    case GL_BUFFER_MAP_OFFSET:
        return buffer->mapped.x;
    case GL_BUFFER_MAP_LENGTH:
        return buffer->mapped.width;
    case GL_BUFFER_ACCESS:
        return direction == GL_MAP_READ_BIT                    ? GL_READ_ONLY
               : direction == GL_MAP_WRITE_BIT || gl_is_es(gl) ? GL_WRITE_ONLY
                                                               : GL_READ_WRITE;
    default:
        gl_fail_enum(gl, "name", name);
        return -1;
    }
}

void api_GetBufferParameteriv(struct gl_context *gl, GLenum target, GLenum pname, GLint *params)
{
    GLint value = parameter(gl, target, pname);
    if (value >= 0)
        *params = value;
}

void api_GetBufferParameteri64v(struct gl_context *gl, GLenum target, GLenum pname, GLint64 *params)
{
    GLint value = parameter(gl, target, pname);
    if (value >= 0)
        *params = value;
}

void api_GetBufferPointerv(struct gl_context *gl, GLenum target, GLenum pname, void **params)
{
    const struct gl_buffer *buffer = bound_buffer(gl, target);
    if (pname != GL_BUFFER_MAP_POINTER)
        gl_fail_enum(gl, "name", pname);
    else if (buffer)
        *params = buffer->mapping;
}
