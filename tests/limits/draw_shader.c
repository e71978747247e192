/*
 * Draws with the fragment shader in a file, GLSL or ARB assembly, and prints the red of a pixel.
 * If the shader is refused, prints why and exits with 2, as jitpipe's own commands do.
 * A second argument is the size in KiB of the stack to do all that on.
 */
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gl/compatibility.h"

static char cause[4096];

static bool use_glsl(const char *text)
{
    GLint succeeded;
    GLuint shader = glCreateShader(GL_FRAGMENT_SHADER), program = glCreateProgram();
    glShaderSource(shader, 1, &text, NULL);
    glCompileShader(shader);
    glGetShaderiv(shader, GL_COMPILE_STATUS, &succeeded);
    glGetShaderInfoLog(shader, sizeof cause, NULL, cause);
    if (!succeeded)
        return false;
    glAttachShader(program, shader);
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &succeeded);
    glGetProgramInfoLog(program, sizeof cause, NULL, cause);
    if (succeeded)
        glUseProgram(program);
    return succeeded;
}

static bool use_assembly(const char *text)
{
    PFNGLPROGRAMSTRINGARBPROC load =
        (PFNGLPROGRAMSTRINGARBPROC)eglGetProcAddress("glProgramStringARB");
    load(GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(text), text);
    snprintf(cause, sizeof cause, "%s", glGetString(GL_PROGRAM_ERROR_STRING_ARB));
    glEnable(GL_FRAGMENT_PROGRAM_ARB);
    return !glGetError();
}

static int draw(const char *path)
{
    char *text = NULL;
    size_t size = 0;
    FILE *file = fopen(path, "r");
    bool ready = file && getdelim(&text, &size, '\0', file) > 0 && !start(NULL);
    bool accepted = ready && (*text == '!' ? use_assembly(text) : use_glsl(text));
    if (file)
        fclose(file);
    free(text);
    if (!ready)
        return 1;
    if (accepted) {
        GLfloat pixel[4];
        cover();
        glReadPixels(1, 1, 1, 1, GL_RGBA, GL_FLOAT, pixel);
        printf("%.9g\n", pixel[0]);
    } else {
        fprintf(stderr, "%s\n", cause);
    }
    return stop(NULL) ? 1 : accepted ? 0 : 2;
}

static int status = 1;

static void *draw_on_thread(void *path)
{
    status = draw(path);
    return NULL;
}

int main(int count, char **arguments)
{
    if (count != 3)
        return count == 2 ? draw(arguments[1]) : 1;
    pthread_t thread;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    if (!pthread_attr_setstacksize(&attributes, strtoul(arguments[2], NULL, 10) << 10) &&
        !pthread_create(&thread, &attributes, draw_on_thread, arguments[1]))
        pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
    return status;
}
