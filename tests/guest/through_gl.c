/* OpenGL, from EGL and from OSMesa. */
#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/osmesa.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "guest/host.h"

static void use_shader(const char *source)
{
    GLuint program = CALL(glCreateProgram)(), shader = CALL(glCreateShader)(GL_FRAGMENT_SHADER);
    CALL(glShaderSource)(shader, 1, &source, NULL);
    CALL(glCompileShader)(shader);
    CALL(glAttachShader)(program, shader);
    CALL(glLinkProgram)(program);
    CALL(glUseProgram)(program);
    CALL(glDeleteShader)(shader);
    CALL(glDeleteProgram)(program);
}

static void draw(void *context, unsigned red)
{
    (void)context;
    char source[128];
    snprintf(source, sizeof source, "void main() { gl_FragColor = vec4(%u.0 / 255.0); }", red);
    use_shader(source);
    CALL(glRectf)(-1, -1, 1, 1);
    CALL(glFlush)();
    CHECK(!CALL(glGetError)());
}

static void draw_delicate(void *context)
{
    (void)context;
    static const char assembly[] = "!!ARBfp1.0\nTEMP t;\n"
                                   "MUL t, {0.1, 0.7, 0.3, 1e-40}, 1000003.0;\n"
                                   "FRC result.color, t;\nEND";
    CALL(glProgramStringARB)
    (GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(assembly), assembly);
    CALL(glEnable)(GL_FRAGMENT_PROGRAM_ARB);
    CALL(glRectf)(-1, -1, 1, 1);
    CALL(glDisable)(GL_FRAGMENT_PROGRAM_ARB);
    use_shader("void main() { gl_FragColor = fract(1000003.0 * (gl_Color + gl_TexCoord[0] +\n"
               "    gl_ModelViewMatrix[0] + vec4(0.1, 1.0 / 3.0, sin(0.7), 1.2345678901e-30))); }");
    CALL(glRotated)(33.3, 0.1, 0.2, 0.9);
    CALL(glScalef)(0.7f, 0.7f, 1e-40f);
    CALL(glColor3ub)(1, 77, 201);
    CALL(glTexCoord2d)(0.1, 0.7);
    CALL(glRectd)(-0.9, -0.9, 0.9, 0.9);
    CHECK(!CALL(glGetError)());
}

static void read_target(void *context, struct picture *picture)
{
    (void)context;
    CALL(glReadPixels)(0, 0, SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, picture);
}

static EGLDisplay get_display(void)
{
    return CALL(eglGetPlatformDisplay)(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
}

static void *open_egl(void)
{
    static const EGLint wishes[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RED_SIZE, 8, EGL_NONE};
    static const EGLint shape[] = {EGL_WIDTH, SIZE, EGL_HEIGHT, SIZE, EGL_NONE};
    EGLDisplay display = get_display();
    EGLConfig config;
    EGLint count;
    CHECK(CALL(eglInitialize)(display, NULL, NULL) && CALL(eglBindAPI)(EGL_OPENGL_API));
    CHECK(!strcmp(CALL(eglQueryString)(display, EGL_VENDOR), "jitpipe"));
    CHECK(CALL(eglChooseConfig)(display, wishes, &config, 1, &count) && count);
    EGLSurface surface = CALL(eglCreatePbufferSurface)(display, config, shape);
    EGLContext context = CALL(eglCreateContext)(display, config, NULL, NULL);
    CHECK(context && CALL(eglMakeCurrent)(display, surface, surface, context));
    CHECK(CALL(eglDestroySurface)(display, surface));
    return context;
}

static void close_egl(void *context)
{
    CHECK(CALL(eglMakeCurrent)(get_display(), NULL, NULL, NULL));
    CHECK(CALL(eglDestroyContext)(get_display(), context));
}

struct off_screen {
    OSMesaContext context;
    struct picture buffer;
};

static void *open_osmesa(void)
{
    struct off_screen *opened = malloc(sizeof *opened);
    CHECK(opened && (opened->context = CALL(OSMesaCreateContext)(OSMESA_RGBA, NULL)));
    CHECK(CALL(OSMesaMakeCurrent)(opened->context, &opened->buffer, GL_UNSIGNED_BYTE, SIZE, SIZE));
    return opened;
}

static void close_osmesa(void *opened)
{
    CALL(OSMesaDestroyContext)(((struct off_screen *)opened)->context);
    free(opened);
}

const struct api egl_api = {"egl", open_egl, draw, draw_delicate, read_target, close_egl};
const struct api osmesa_api = {"osmesa",      open_osmesa, draw,
                               draw_delicate, read_target, close_osmesa};
