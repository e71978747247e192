/* A fresh compatibility context for each case, with a small float framebuffer. */
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <math.h>
#include <stdbool.h>

#include "test.h"

enum {
    SIDE = 4
};

static EGLDisplay display;
static EGLContext context;

static inline int start(void **state)
{
    (void)state;
    display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    if (!eglInitialize(display, NULL, NULL) || !eglBindAPI(EGL_OPENGL_API) ||
        !eglMakeCurrent(display, NULL, NULL, context = eglCreateContext(display, NULL, NULL, NULL)))
        return 1;
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    glBindRenderbuffer(GL_RENDERBUFFER, 1);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA32F, SIDE, SIDE);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 1);
    glViewport(0, 0, SIDE, SIDE);
    return 0;
}

static inline int stop(void **state)
{
    (void)state;
    GLenum error = glGetError();
    return !eglMakeCurrent(display, NULL, NULL, NULL) || !eglDestroyContext(display, context) ||
           error;
}

static inline void expect(int x, double red, double green, double blue)
{
    GLfloat seen[4];
    glReadPixels(x, 1, 1, 1, GL_RGBA, GL_FLOAT, seen);
    assert_float_equal(seen[0], red, 1e-5);
    assert_float_equal(seen[1], green, 1e-5);
    assert_float_equal(seen[2], blue, 1e-5);
}

static inline void cover(void)
{
    glRectf(-1, -1, 1, 1);
}

/* Fixed function does the other stage. An attribute `place` is number 1. */
static inline GLuint use_shader(GLenum stage, const char *source)
{
    GLuint program = glCreateProgram(), shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glBindAttribLocation(program, 1, "place");
    glLinkProgram(program);
    glUseProgram(program);
    return program;
}

#define CASE(name) cmocka_unit_test_setup_teardown(name, start, stop)
