#include "egl/client.h"

#include <malloc.h>
#include <stdlib.h>
#include <string.h>

EGLDisplay open_display(EGLenum platform, void *native)
{
    EGLDisplay display = eglGetPlatformDisplay(platform, native, NULL);
    assert_true(eglInitialize(display, NULL, NULL));
    assert_true(eglBindAPI(EGL_OPENGL_ES_API));
    return display;
}

EGLConfig choose_config(EGLDisplay display, const EGLint *wishes)
{
    EGLConfig config = NULL;
    EGLint count = 0;
    assert_true(eglChooseConfig(display, wishes, &config, 1, &count));
    assert_int_equal(count, 1);
    return config;
}

EGLContext create_context(EGLDisplay display, EGLConfig config, EGLContext share)
{
    EGLContext context =
        eglCreateContext(display, config, share, LIST(EGL_CONTEXT_MAJOR_VERSION, 3));
    assert_non_null(context);
    return context;
}

void close_display(EGLDisplay display)
{
    assert_true(eglMakeCurrent(display, NULL, NULL, NULL));
    assert_true(eglTerminate(display));
}

void clear_to(uint32_t color)
{
    glClearColor((float)(color >> 16) / 255, (float)(color >> 8 & 255) / 255,
                 (float)(color & 255) / 255, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

uint32_t read_pixel(int x, int y)
{
    uint8_t bytes[4] = {0};
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
    return bytes[0] << 16 | bytes[1] << 8 | bytes[2];
}

static void attach_shader(GLuint program, GLenum stage, const char *source)
{
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
}

void draw_triangle(void)
{
    GLuint program = glCreateProgram();
    attach_shader(program, GL_VERTEX_SHADER,
                  "attribute vec4 corner; void main() { gl_Position = corner; }");
    attach_shader(program, GL_FRAGMENT_SHADER, "void main() { gl_FragColor = vec4(1, 0, 0, 1); }");
    glBindAttribLocation(program, 0, "corner");
    glLinkProgram(program);
    glUseProgram(program);
    static const float corners[] = {-1, -1, 1, -1, -1, 1};
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, corners);
    glEnableVertexAttribArray(0);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    assert_int_equal(glGetError(), GL_NO_ERROR);
}

static int leave_work_under_way(void)
{
    EGLDisplay display = open_display(EGL_PLATFORM_SURFACELESS_MESA, NULL);
    EGLConfig config = choose_config(display, LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT));
    EGLSurface surface =
        eglCreatePbufferSurface(display, config, LIST(EGL_WIDTH, 512, EGL_HEIGHT, 512));
    assert_true(eglMakeCurrent(display, surface, surface, create_context(display, config, NULL)));
    draw_triangle();
    glFinish();
    glEnable(GL_BLEND);
    glBlendFunc(GL_DST_COLOR, GL_SRC_ALPHA);
    draw_triangle();
    glFlush();
    return 0;
}

int main(int count, char **words)
{
    unsetenv("DISPLAY");
    mallopt(M_PERTURB, 0xa5); /* so that a use of freed memory shows, in libxcb too */
    if (count == 2 && !strcmp(words[1], "leave-work-under-way"))
        return leave_work_under_way();
    struct CMUnitTest tests[api_test_count + window_test_count];
    memcpy(tests, api_tests, api_test_count * sizeof *tests);
    memcpy(tests + api_test_count, window_tests, window_test_count * sizeof *tests);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
