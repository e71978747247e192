#include "gl_steps.h"

#include <stdio.h>

const GLfloat color[4] = {0.2f, 0.4f, 0.6f, 0.8f};

const GLubyte *picture(void)
{
    static GLubyte pixels[SIDE * SIDE * 4];
    for (size_t index = 0; index < sizeof pixels; index++)
        pixels[index] = 51 * (index % 4 + 1);
    return pixels;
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

void paint(void)
{
    glColor4fv(color);
    glRectf(-1, -1, 1, 1);
}
