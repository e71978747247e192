#include "gl_steps.h"

#include <stdio.h>
#include <string.h>

const GLfloat color[4] = {0.2f, 0.4f, 0.6f, 0.8f};
static OSMesaContext context;
static GLubyte buffer[SIDE * SIDE * 4];

const GLubyte *picture(void)
{
    static GLubyte pixels[SIDE * SIDE * 4];
    for (size_t index = 0; index < sizeof pixels; index++)
        pixels[index] = 51 * (index % 4 + 1);
    return pixels;
}

enum outcome start(int profile)
{
    const int attributes[] = {OSMESA_PROFILE,
                              profile,
                              OSMESA_CONTEXT_MAJOR_VERSION,
                              3,
                              OSMESA_CONTEXT_MINOR_VERSION,
                              3,
                              OSMESA_DEPTH_BITS,
                              24,
                              OSMESA_STENCIL_BITS,
                              8,
                              OSMESA_ACCUM_BITS,
                              profile == OSMESA_CORE_PROFILE ? 0 : 16,
                              0};
    context = context ? context : OSMesaCreateContextAttribs(attributes, NULL);
    return context && OSMesaMakeCurrent(context, buffer, GL_UNSIGNED_BYTE, SIDE, SIDE) ? judge(true)
                                                                                       : REFUSED;
}

enum outcome end(void)
{
    OSMesaDestroyContext(context);
    return RIGHT;
}

enum outcome judge(bool is_right)
{
    GLenum error = glGetError();
    if (error && error != GL_OUT_OF_MEMORY)
        printf("# error %#x\n", error);
    if (!error)
        return is_right ? RIGHT : WRONG;
    /* Work that was recorded before the error may fail too. */
    glFinish();
    glGetError();
    return error == GL_OUT_OF_MEMORY ? REFUSED : WRONG;
}

enum outcome look(bool is_right)
{
    GLubyte pixels[SIDE * SIDE * 4] = {0};
    glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    glClear(GL_COLOR_BUFFER_BIT);
    return judge(is_right && is_the_picture(pixels));
}

enum outcome look_at_buffer(void)
{
    memset(buffer, 0, sizeof buffer);
    glFlush();
    bool is_right = is_the_picture(buffer);
    glClear(GL_COLOR_BUFFER_BIT);
    return judge(is_right);
}
