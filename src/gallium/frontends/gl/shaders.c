/* Shader objects, and what they share with programs. */
#include <stdio.h>
#include <stdlib.h>

#include "frontends/gl/drawing.h"
#include "util/error.h"

void text_give(struct gl_context *gl, const char *text, const char *suffix, GLsizei room,
               GLsizei *length, GLchar *result)
{
    if (room < 0) {
        gl_fail(gl, GL_INVALID_VALUE, "the buffer's size is negative");
        return;
    }
    int whole = snprintf(result, result ? (size_t)room : 0, "%s%s", text ? text : "", suffix);
    if (length)
        *length = room ? MIN(whole, room - 1) : 0;
}

GLint text_size(const char *text)
{
    return text ? (GLint)strlen(text) + 1 : 0;
}

static void *find(struct gl_context *gl, GLuint name, bool is_shader)
{
    struct gl_program_header *header = names_find(&gl->shared->programs, name);
    if (header && header->is_shader == is_shader)
        return header;
    gl_fail(gl, header ? GL_INVALID_OPERATION : GL_INVALID_VALUE, "%u is no %s", name,
            is_shader ? "shader" : "program");
    return NULL;
}

struct gl_shader *shader_find(struct gl_context *gl, GLuint name)
{
    return find(gl, name, true);
}

struct gl_program *program_find(struct gl_context *gl, GLuint name)
{
    return find(gl, name, false);
}

static void drop_name_if_unused(struct gl_context *gl, struct gl_program_header *header)
{
    GLuint name = header->object.name;
    if (header->deleted && header->object.references == 1 &&
        names_find(&gl->shared->programs, name) == header)
        names_delete(gl, &gl->shared->programs, 1, &name, NULL);
}

void program_header_release(struct gl_context *gl, void *object)
{
    struct gl_program_header *header = object;
    if (!header || header->object.references == 1) {
        object_release(gl, header);
        return;
    }
    header->object.references--;
    drop_name_if_unused(gl, header);
}

void program_header_delete(struct gl_context *gl, void *object)
{
    struct gl_program_header *header = object;
    if (header) {
        header->deleted = true;
        drop_name_if_unused(gl, header);
    }
}

static void destroy(struct gl_context *gl, struct gl_object *object)
{
    (void)gl;
    struct gl_shader *shader = (struct gl_shader *)object;
    if (shader->compiled)
        glsl_shader_destroy(shader->compiled);
    array_free(&shader->header.log);
    free(shader->source);
}

GLuint api_CreateShader(struct gl_context *gl, GLenum type)
{
    if (type != GL_VERTEX_SHADER && type != GL_FRAGMENT_SHADER &&
        (type != GL_GEOMETRY_SHADER || gl_is_es(gl)))
        return gl_fail_enum(gl, "type", type);
    struct gl_shader *shader =
        object_create_named(gl, &gl->shared->programs, sizeof *shader, destroy);
    if (shader) {
        shader->header.is_shader = true;
        shader->type = type;
    }
    return object_name(shader);
}

void api_DeleteShader(struct gl_context *gl, GLuint shader)
{
    program_header_delete(gl, shader ? shader_find(gl, shader) : NULL);
}

GLboolean api_IsShader(struct gl_context *gl, GLuint shader)
{
    const struct gl_program_header *header = names_find(&gl->shared->programs, shader);
    return header && header->is_shader;
}

static size_t piece_length(const GLchar *const *strings, const GLint *lengths, GLsizei index)
{
    return !strings[index]
               ? 0
               : strnlen(strings[index],
                         lengths && lengths[index] >= 0 ? (size_t)lengths[index] : INT32_MAX);
}

void api_ShaderSource(struct gl_context *gl, GLuint shader, GLsizei count,
                      const GLchar *const *string, const GLint *length)
{
    struct gl_shader *object = shader_find(gl, shader);
    if (!object)
        return;
    if (count < 0 || (count && !string)) {
        gl_fail(gl, GL_INVALID_VALUE, "the count is negative, or there are no strings");
        return;
    }
    size_t size = 1;
    for (GLsizei index = 0; index < count; index++)
        size += piece_length(string, length, index);
    char *source = allocate(size, 1), *end = source;
    if (!source) {
        gl_check(gl, false);
        return;
    }
    for (GLsizei index = 0; index < count; index++) {
        if (string[index])
            end = mempcpy(end, string[index], piece_length(string, length, index));
    }
    free(object->source);
    object->source = source;
}

enum glsl_profile shader_profile(const struct gl_context *gl)
{
    return gl_is_es(gl) ? GLSL_EMBEDDED : gl_is_legacy(gl) ? GLSL_COMPATIBILITY : GLSL_CORE;
}

void api_CompileShader(struct gl_context *gl, GLuint shader)
{
    struct gl_shader *object = shader_find(gl, shader);
    if (!object)
        return;
    if (object->compiled)
        glsl_shader_destroy(object->compiled);
    array_free(&object->header.log);
    enum pipe_stage stage = object->type == GL_VERTEX_SHADER     ? PIPE_STAGE_VERTEX
                            : object->type == GL_GEOMETRY_SHADER ? PIPE_STAGE_GEOMETRY
                                                                 : PIPE_STAGE_PIXEL;
    unsigned shortages = error_shortages();
    object->compiled = object->source ? glsl_compile(stage, object->source, shader_profile(gl),
                                                     &object->header.log)
                                      : NULL;
    if (!object->compiled && error_shortages() != shortages)
        gl_fail(gl, GL_OUT_OF_MEMORY, "out of memory");
}

void api_GetShaderiv(struct gl_context *gl, GLuint shader, GLenum pname, GLint *params)
{
    const struct gl_shader *object = shader_find(gl, shader);
    if (!object)
        return;
    if (pname == GL_SHADER_TYPE)
        *params = (GLint)object->type;
    else if (pname == GL_DELETE_STATUS)
        *params = object->header.deleted;
    else if (pname == GL_COMPILE_STATUS)
        *params = object->compiled != NULL;
    else if (pname == GL_INFO_LOG_LENGTH)
        *params = text_size(log_text(&object->header));
    else if (pname == GL_SHADER_SOURCE_LENGTH)
        *params = text_size(object->source);
    else
        gl_fail_enum(gl, "name", pname);
}

void api_GetShaderInfoLog(struct gl_context *gl, GLuint shader, GLsizei bufSize, GLsizei *length,
                          GLchar *infoLog)
{
    const struct gl_shader *object = shader_find(gl, shader);
    if (object)
        text_give(gl, log_text(&object->header), "", bufSize, length, infoLog);
}

void api_GetShaderSource(struct gl_context *gl, GLuint shader, GLsizei bufSize, GLsizei *length,
                         GLchar *source)
{
    const struct gl_shader *object = shader_find(gl, shader);
    if (object)
        text_give(gl, object->source, "", bufSize, length, source);
}

/* Every precision is 32 bits. */
void api_GetShaderPrecisionFormat(struct gl_context *gl, GLenum shadertype, GLenum precisiontype,
                                  GLint *range, GLint *precision)
{
    if (shadertype != GL_VERTEX_SHADER && shadertype != GL_FRAGMENT_SHADER) {
        gl_fail_enum(gl, "shader type", shadertype);
    } else if (precisiontype < GL_LOW_FLOAT || precisiontype > GL_HIGH_INT) {
        gl_fail_enum(gl, "precision", precisiontype);
    } else {
        bool is_float = precisiontype <= GL_HIGH_FLOAT;
        range[0] = is_float ? 127 : 31;
        range[1] = is_float ? 127 : 30;
        *precision = is_float ? 23 : 0;
    }
}

/* A hint, which the specification lets an implementation pass over. */
void api_ReleaseShaderCompiler(struct gl_context *gl)
{
    (void)gl;
}

void api_ShaderBinary(struct gl_context *gl, GLsizei count, const GLuint *shaders,
                      GLenum binaryFormat, const void *binary, GLsizei length)
{
    (void)shaders;
    (void)binary;
    if (count < 0 || length < 0)
        gl_fail(gl, GL_INVALID_VALUE, "the count or length is negative");
    else
        gl_fail_enum(gl, "binary format", binaryFormat);
}
