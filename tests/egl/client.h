/* What an EGL program does first. These tests reach jitpipe only through the system's libEGL. */
#pragma once

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GLES3/gl3.h>
#include <stdbool.h>

#include "test.h"

#define LIST(...) ((const EGLint[]){__VA_ARGS__, EGL_NONE})
#define assert_refused(call, error)                                                                \
    do {                                                                                           \
        assert_false(call);                                                                        \
        assert_int_equal(eglGetError(), error);                                                    \
    } while (0)

EGLDisplay open_display(EGLenum platform, void *native);
EGLConfig choose_config(EGLDisplay display, const EGLint *wishes);
EGLContext create_context(EGLDisplay display, EGLConfig config, EGLContext share);
void close_display(EGLDisplay display);

/* Colours are 0xRRGGBB. */
void clear_to(uint32_t color);
uint32_t read_pixel(int x, int y);
/* Draws the half of the viewport below its falling diagonal in red. */
void draw_triangle(void);

extern const struct CMUnitTest api_tests[], window_tests[];
extern const size_t api_test_count, window_test_count;
