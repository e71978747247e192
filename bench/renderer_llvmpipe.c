/* Draws a scene with OpenGL 3.3 on llvmpipe. Objects go with the context that holds them. */
#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glcorearb.h>
#include <stdlib.h>

#include "renderer.h"
#include "util/error.h"

struct program {
    GLuint name;
    GLint vertex_constants, pixel_constants;
};

struct state {
    const struct scene *scene;
    EGLDisplay display;
    EGLContext context;
    struct program program;
    GLuint vertex_array;
};

static bool create_context(struct state *state)
{
    /* clang-format off */
    static const EGLint attributes[] = {
        EGL_CONTEXT_MAJOR_VERSION, 3,
        EGL_CONTEXT_MINOR_VERSION, 3,
        EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
        EGL_NONE,
    };
    /* clang-format on */
    setenv("LIBGL_ALWAYS_SOFTWARE", "1", false);
    state->display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    if (eglInitialize(state->display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API))
        state->context = eglCreateContext(state->display, EGL_NO_CONFIG_KHR, NULL, attributes);
    if (!state->context || !eglMakeCurrent(state->display, NULL, NULL, state->context))
        return error_fail(PIPE_ERROR_SYSTEM, "no surfaceless OpenGL 3.3 context (EGL error %#x)",
                          eglGetError());
    const char *name = (const char *)glGetString(GL_RENDERER);
    if (!strstr(name, "llvmpipe"))
        return error_fail(PIPE_ERROR_SYSTEM, "GL_RENDERER is '%s', not llvmpipe", name);
    return true;
}

static bool check_gl(void)
{
    GLenum error = glGetError();
    return error == GL_NO_ERROR || error_fail(PIPE_ERROR_SYSTEM, "OpenGL error %#x", error);
}

static void attach_surface(GLenum attachment, GLenum format)
{
    GLuint surface;
    glGenRenderbuffers(1, &surface);
    glBindRenderbuffer(GL_RENDERBUFFER, surface);
    glRenderbufferStorage(GL_RENDERBUFFER, format, SCENE_WIDTH, SCENE_HEIGHT);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, surface);
}

static void create_framebuffer(const struct scene *scene)
{
    GLuint framebuffer;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    attach_surface(GL_COLOR_ATTACHMENT0, GL_RGBA8);
    if (scene->has_depth)
        attach_surface(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT32F);
    glViewport(0, 0, SCENE_WIDTH, SCENE_HEIGHT);
    /* ARB_clip_control: neither renderer then has to flip its picture. */
    glClipControl(GL_UPPER_LEFT, GL_ZERO_TO_ONE);
}

static bool attach_shader(GLuint program, GLenum stage, const char *text)
{
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &text, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    GLint compiled;
    char log[400];
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    glGetShaderInfoLog(shader, sizeof log, NULL, log);
    return compiled || error_invalid("%s", log);
}

static bool create_program(const struct scene_program *source, struct program *program)
{
    program->name = glCreateProgram();
    if (!attach_shader(program->name, GL_VERTEX_SHADER, source->glsl_vertex) ||
        !attach_shader(program->name, GL_FRAGMENT_SHADER, source->glsl_pixel))
        return false;
    glLinkProgram(program->name);
    GLint linked;
    char log[400];
    glGetProgramiv(program->name, GL_LINK_STATUS, &linked);
    glGetProgramInfoLog(program->name, sizeof log, NULL, log);
    if (!linked)
        return error_invalid("%s", log);
    program->vertex_constants = glGetUniformLocation(program->name, "vertex_constants");
    program->pixel_constants = glGetUniformLocation(program->name, "pixel_constants");
    return true;
}

static void create_buffer(GLenum target, const void *data, size_t size)
{
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, (GLsizeiptr)size, data, GL_STATIC_DRAW);
}

static GLuint create_vertex_array(const struct scene_mesh *mesh)
{
    GLuint array;
    glGenVertexArrays(1, &array);
    glBindVertexArray(array);
    size_t stride = scene_attribute_offset(mesh, SCENE_MAX_ATTRIBUTES);
    create_buffer(GL_ARRAY_BUFFER, mesh->vertices, mesh->vertex_count * stride);
    create_buffer(GL_ELEMENT_ARRAY_BUFFER, mesh->indices, mesh->index_count * sizeof(uint32_t));
    for (unsigned index = 0; index < SCENE_MAX_ATTRIBUTES && mesh->attribute_floats[index];
         index++) {
        uintptr_t offset = scene_attribute_offset(mesh, index);
        glVertexAttribPointer(index, (GLint)mesh->attribute_floats[index], GL_FLOAT, GL_FALSE,
                              (GLsizei)stride, (const void *)offset);
        glEnableVertexAttribArray(index);
    }
    return array;
}

static void bind_texture(const struct scene_texture *source)
{
    for (GLint level = 0; level < (GLint)source->levels; level++) {
        GLsizei size = (GLsizei)source->size >> level;
        glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA8, size, size, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     source->texels[level]);
    }
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER,
                    source->levels > 1 ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR);
}

static bool open_scene(void *data, const struct scene *scene)
{
    struct state *state = data;
    state->scene = scene;
    if (!create_context(state) || !create_program(scene->program, &state->program))
        return false;
    state->vertex_array = create_vertex_array(scene->mesh);
    create_framebuffer(scene);
    bind_texture(&scene->texture);
    (scene->blends ? glEnable : glDisable)(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    return check_gl();
}

static void close_scene(void *data)
{
    struct state *state = data;
    eglMakeCurrent(state->display, NULL, NULL, NULL);
    eglTerminate(state->display);
}

static void set_constants(GLint location, struct scene_constants constants)
{
    if (constants.count)
        glUniform4fv(location, (GLsizei)constants.count, constants.vectors);
}

static void make_draw(const struct state *state, const struct scene_draw *draw)
{
    const struct program *program = &state->program;
    (draw->depth_stencil.depth_test ? glEnable : glDisable)(GL_DEPTH_TEST);
    glDepthMask(draw->depth_stencil.depth_write);
    /* The two APIs list their comparisons in the same order. */
    glDepthFunc(GL_NEVER + draw->depth_stencil.depth_compare);
    glUseProgram(program->name);
    set_constants(program->vertex_constants, draw->vertex_constants);
    set_constants(program->pixel_constants, draw->pixel_constants);
    glBindVertexArray(state->vertex_array);
    glDrawElements(GL_TRIANGLES, (GLsizei)state->scene->mesh->index_count, GL_UNSIGNED_INT, NULL);
}

static bool draw_frame(void *data, uint8_t *pixels)
{
    const struct state *state = data;
    glDepthMask(GL_TRUE);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    for (unsigned index = 0; index < state->scene->draw_count; index++)
        make_draw(state, &state->scene->draws[index]);
    glReadPixels(0, 0, SCENE_WIDTH, SCENE_HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    return check_gl();
}

const struct renderer llvmpipe_renderer = {"llvmpipe", sizeof(struct state), open_scene, draw_frame,
                                           close_scene};
