/* ARB_shader_objects, whose handles are the names of shaders and programs alike. */
#include "frontends/gl/drawing.h"

void api_DeleteObjectARB(struct gl_context *gl, GLhandleARB handle)
{
    (api_IsShader(gl, handle) ? api_DeleteShader : api_DeleteProgram)(gl, handle);
}

GLhandleARB api_GetHandleARB(struct gl_context *gl, GLenum name)
{
    return name == GL_PROGRAM_OBJECT_ARB ? object_name(gl->drawing->program)
                                         : gl_fail_enum(gl, "name", name);
}

void api_GetObjectParameterivARB(struct gl_context *gl, GLhandleARB handle, GLenum name,
                                 GLint *value)
{
    bool is_shader = api_IsShader(gl, handle);
    if (name == GL_OBJECT_TYPE_ARB && (is_shader || api_IsProgram(gl, handle)))
        *value = is_shader ? GL_SHADER_OBJECT_ARB : GL_PROGRAM_OBJECT_ARB;
    else
        (is_shader ? api_GetShaderiv : api_GetProgramiv)(gl, handle, name, value);
}

void api_GetObjectParameterfvARB(struct gl_context *gl, GLhandleARB handle, GLenum name,
                                 GLfloat *value)
{
    GLint whole = INT32_MIN;
    api_GetObjectParameterivARB(gl, handle, name, &whole);
    if (whole != INT32_MIN)
        *value = (GLfloat)whole;
}

void api_GetInfoLogARB(struct gl_context *gl, GLhandleARB handle, GLsizei room, GLsizei *length,
                       GLcharARB *log)
{
    (api_IsShader(gl, handle) ? api_GetShaderInfoLog : api_GetProgramInfoLog)(gl, handle, room,
                                                                              length, log);
}
