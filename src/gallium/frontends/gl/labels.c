/* KHR_debug's object labels. */
#include <stdlib.h>

#include "frontends/gl/drawing.h"

static gl_names *names_of(struct gl_context *gl, GLenum identifier)
{
    switch (identifier) {
    case GL_BUFFER:
        return &gl->shared->buffers;
    case GL_SHADER:
    case GL_PROGRAM:
        return &gl->shared->programs;
    case GL_TEXTURE:
        return &gl->shared->textures;
    case GL_SAMPLER:
        return &gl->shared->samplers;
    case GL_RENDERBUFFER:
        return &gl->shared->renderbuffers;
    case GL_FRAMEBUFFER:
        return &gl->images.framebuffers;
    case GL_VERTEX_ARRAY:
        return &gl->drawing->vertex_arrays;
    case GL_QUERY:
        return &gl->drawing->queries;
    case GL_TRANSFORM_FEEDBACK:
        return &gl->drawing->feedbacks;
    case GL_DISPLAY_LIST:
        return gl_is_legacy(gl) ? &gl->shared->lists : NULL;
    default:
        return NULL;
    }
}

static struct gl_object *find(struct gl_context *gl, GLenum identifier, GLuint name)
{
    gl_names *names = names_of(gl, identifier);
    if (!names) {
        gl_fail_enum(gl, "identifier", identifier);
        return NULL;
    }
    void *object = names_find(names, name);
    /* glGenLists() only reserves the names of its empty lists. */
    if (!object && identifier == GL_DISPLAY_LIST && names_is_reserved(names, name))
        return object_create(gl, names, name, sizeof(struct gl_list), NULL);
    if (object && (names != &gl->shared->programs ||
                   ((struct gl_program_header *)object)->is_shader == (identifier == GL_SHADER)))
        return object;
    gl_fail(gl, GL_INVALID_VALUE, "no object of this kind is named %u", name);
    return NULL;
}

static void set_label(struct gl_context *gl, struct gl_object *object, GLsizei length,
                      const char *label)
{
    if (!object)
        return;
    size_t size = !label ? 0 : length < 0 ? strlen(label) : (size_t)length;
    char *copy = NULL;
    if (size >= DEBUG_MAX_LABEL) {
        gl_fail(gl, GL_INVALID_VALUE, "a label must be shorter than %d bytes", DEBUG_MAX_LABEL);
    } else if (label && !(copy = strndup(label, size))) {
        gl_fail(gl, GL_OUT_OF_MEMORY, "out of memory");
    } else {
        free(object->label);
        object->label = copy;
    }
}

static void get_label(struct gl_context *gl, const struct gl_object *object, GLsizei room,
                      GLsizei *length, char *label)
{
    if (object && (label || room < 0))
        text_give(gl, object->label, "", room, length, label);
    else if (object && length)
        *length = object->label ? (GLsizei)strlen(object->label) : 0;
}

void api_ObjectLabel(struct gl_context *gl, GLenum identifier, GLuint name, GLsizei length,
                     const GLchar *label)
{
    set_label(gl, find(gl, identifier, name), length, label);
}

void api_GetObjectLabel(struct gl_context *gl, GLenum identifier, GLuint name, GLsizei bufSize,
                        GLsizei *length, GLchar *label)
{
    get_label(gl, find(gl, identifier, name), bufSize, length, label);
}

void api_ObjectPtrLabel(struct gl_context *gl, const void *ptr, GLsizei length, const GLchar *label)
{
    set_label(gl, sync_require(gl, ptr), length, label);
}

void api_GetObjectPtrLabel(struct gl_context *gl, const void *ptr, GLsizei bufSize, GLsizei *length,
                           GLchar *label)
{
    get_label(gl, sync_require(gl, ptr), bufSize, length, label);
}
