/* Runs the scene that the argument names, on a surfaceless context. */
#include "scenes.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

uint8_t noise[NOISE_BYTES];
float unit_noise[NOISE_BYTES];

static char label[256];
static bool is_es;

void step(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(label, sizeof label, format, arguments);
    va_end(arguments);
}

static void start_line(double tolerance)
{
    printf("\n%s|%#x|%g|", label, glGetError(), tolerance);
}

void observe_floats(const float *values, size_t count, double tolerance)
{
    start_line(tolerance);
    for (size_t index = 0; index < count; index++)
        printf(" %.7g", values[index]);
}

void observe_bytes(const void *bytes, size_t count, double tolerance)
{
    start_line(tolerance);
    for (size_t index = 0; index < count; index++)
        printf(" %d", ((const uint8_t *)bytes)[index]);
}

void observe(long value)
{
    start_line(0);
    printf(" %ld", value);
}

void observe_target(double tolerance)
{
    float pixels[SIDE * SIDE * 4] = {0};
    glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_FLOAT, pixels);
    observe_floats(pixels, COUNT_OF(pixels), tolerance);
}

void observe_depth_stencil(void)
{
    float depths[SIDE * SIDE] = {0};
    uint8_t stencils[SIDE * SIDE] = {0};
    glReadPixels(0, 0, SIDE, SIDE, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
    glReadPixels(0, 0, SIDE, SIDE, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, stencils);
    observe_floats(depths, COUNT_OF(depths), 1e-5);
    observe_bytes(stencils, sizeof stencils, 0);
}

void observe_sampled(double tolerance)
{
    cover();
    observe_target(tolerance);
}

GLuint new_texture(GLenum target)
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(target, texture);
    if (target != GL_TEXTURE_BUFFER && target != GL_TEXTURE_2D_MULTISAMPLE) {
        glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    }
    return texture;
}

GLuint new_buffer(GLenum target, size_t size, const void *data)
{
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, (GLsizeiptr)size, data, GL_DYNAMIC_DRAW);
    return buffer;
}

GLuint new_framebuffer(void)
{
    GLuint framebuffer;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    return framebuffer;
}

static void attach_renderbuffer(GLenum attachment, GLenum format, GLsizei samples)
{
    GLuint renderbuffer;
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, SIDE, SIDE);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer);
}

GLuint new_target(GLenum color, GLenum depth, GLsizei samples)
{
    GLuint framebuffer = new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, color, samples);
    if (depth)
        attach_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, depth, samples);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    return framebuffer;
}

static void attach_shader(GLuint program, GLenum stage, const char *body)
{
    const char *texts[] = {is_es ? "#version 300 es\nprecision highp float;\n" : "#version 330\n",
                           body};
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 2, texts, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

GLuint new_program(const char *vertex, const char *fragment, const char *captured)
{
    GLuint program = glCreateProgram();
    attach_shader(program, GL_VERTEX_SHADER,
                  vertex ? vertex
                         : "out vec2 place; void main() {"
                           "  place = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;"
                           "  gl_Position = vec4(place * 2.0 - 1.0, place.x - 0.5, 1); }");
    attach_shader(program, GL_FRAGMENT_SHADER, fragment);
    if (captured)
        glTransformFeedbackVaryings(program, 1, &captured, GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(program);
    GLint linked = 0;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked) {
        fprintf(stderr, "this does not link: %s\n", fragment);
        exit(1);
    }
    glUseProgram(program);
    return program;
}

void use_expression(const char *sampler, const char *expression)
{
    char text[512];
    snprintf(text, sizeof text,
             "uniform highp %s source; in vec2 place; out vec4 color;"
             "void main() { color = vec4(%s); }",
             sampler, expression);
    new_program(NULL, text, NULL);
}

void cover(void)
{
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

static EGLDisplay start(bool is_legacy)
{
    const EGLint desktop[] = {EGL_CONTEXT_MAJOR_VERSION,
                              3,
                              EGL_CONTEXT_MINOR_VERSION,
                              3,
                              EGL_CONTEXT_OPENGL_PROFILE_MASK,
                              is_legacy ? EGL_CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT
                                        : EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                              EGL_NONE};
    const EGLint es[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE};
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    if (!eglInitialize(display, NULL, NULL) ||
        !eglBindAPI(is_es ? EGL_OPENGL_ES_API : EGL_OPENGL_API) ||
        !eglMakeCurrent(display, NULL, NULL,
                        eglCreateContext(display, NULL, NULL, is_es ? es : desktop)))
        return NULL;
    printf("%s", glGetString(GL_RENDERER));
    GLuint array;
    glGenVertexArrays(1, &array);
    glBindVertexArray(array);
    glViewport(0, 0, SIDE, SIDE);
    glDisable(GL_DITHER);
    uint32_t seed = 1;
    for (size_t index = 0; index < NOISE_BYTES; index++) {
        seed = seed * 1664525 + 1013904223;
        noise[index] = seed >> 24;
        unit_noise[index] = (float)noise[index] / 255;
    }
    return display;
}

#define SCENE(name)                                                                                \
    {                                                                                              \
#name, scene_##name                                                                        \
    }

int main(int count, char **arguments)
{
    static const struct {
        const char *name;
        void (*run)(void);
    } scenes[] = {
        SCENE(formats),
        SCENE(client_types),
        SCENE(pixel_store),
        SCENE(compression),
        SCENE(levels),
        SCENE(texture_errors),
        SCENE(es_formats),
        SCENE(framebuffers),
        SCENE(layers),
        SCENE(blits),
        SCENE(copies),
        SCENE(multisampling),
        SCENE(buffers),
        SCENE(queries),
        SCENE(legacy_formats),
        SCENE(legacy_targets),
        SCENE(legacy_parameters),
        SCENE(legacy_rectangles),
        SCENE(legacy_transfer),
    };
    for (size_t index = 0; count == 2 && index < COUNT_OF(scenes); index++) {
        if (strcmp(arguments[1], scenes[index].name) != 0)
            continue;
        is_es = scenes[index].run == scene_es_formats;
        EGLDisplay display = start(!strncmp(arguments[1], "legacy", strlen("legacy")));
        if (!display) {
            fprintf(stderr, "there is no context: EGL error %#x\n", eglGetError());
            return 1;
        }
        scenes[index].run();
        eglMakeCurrent(display, NULL, NULL, NULL);
        return !eglTerminate(display);
    }
    fprintf(stderr, "usage: gl_scenes SCENE\n");
    return 2;
}
