/* EGL. A lack of memory is EGL_BAD_ALLOC, and in eglInitialize, EGL_NOT_INITIALIZED. */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <drm_fourcc.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include "window_steps.h"

#define LIST(...) ((const EGLint[]){__VA_ARGS__, EGL_NONE})

static EGLDisplay display;
static EGLConfig config;
static EGLContext context;
static EGLSurface surface;
static EGLImage image;
static GLuint texture;

static enum outcome refusal(EGLint expected)
{
    EGLint error = eglGetError();
    if (error != expected)
        printf("# EGL error %#x\n", error);
    return error == expected ? REFUSED : WRONG;
}

static enum outcome check(bool succeeded)
{
    return succeeded ? RIGHT : refusal(EGL_BAD_ALLOC);
}

static enum outcome initialize(EGLDisplay found, EGLint surface_type, EGLint samples)
{
    if (!(display = found))
        return refusal(EGL_BAD_ALLOC);
    if (!eglInitialize(display, NULL, NULL))
        return refusal(EGL_NOT_INITIALIZED);
    const EGLint *wishes = LIST(EGL_SURFACE_TYPE, surface_type, EGL_ALPHA_SIZE, 8, EGL_DEPTH_SIZE,
                                24, EGL_SAMPLES, samples);
    EGLint count = 0;
    return eglChooseConfig(display, wishes, &config, 1, &count) && count &&
                   eglBindAPI(EGL_OPENGL_API)
               ? RIGHT
               : WRONG;
}

static enum outcome use_no_server(void)
{
    return initialize(eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL),
                      EGL_PBUFFER_BIT, 0);
}

static enum outcome use_xlib(void)
{
    return initialize(eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, connection, NULL), EGL_WINDOW_BIT,
                      4);
}

static enum outcome use_default_display(void)
{
    return initialize(eglGetDisplay(EGL_DEFAULT_DISPLAY), EGL_WINDOW_BIT, 0);
}

static enum outcome create_pbuffer(void)
{
    surface = eglCreatePbufferSurface(display, config, LIST(EGL_WIDTH, SIDE, EGL_HEIGHT, SIDE));
    return check(surface);
}

static enum outcome create_window_surface(void)
{
    surface = eglCreateWindowSurface(display, config, window, NULL);
    return check(surface);
}

/* It shares with the one before, if there is one. */
static enum outcome create_context(void)
{
    EGLContext created = eglCreateContext(display, config, context, NULL);
    context = created ? created : context;
    return check(created);
}

static enum outcome create_es_context(void)
{
    eglBindAPI(EGL_OPENGL_ES_API);
    context =
        eglCreateContext(display, EGL_NO_CONFIG_KHR, NULL, LIST(EGL_CONTEXT_MAJOR_VERSION, 3));
    return check(context);
}

static enum outcome make_current(void)
{
    if (!eglMakeCurrent(display, surface, surface, context))
        return refusal(EGL_BAD_ALLOC) == REFUSED && !eglGetCurrentContext() ? REFUSED : WRONG;
    /* A refusal may have left GL_OUT_OF_MEMORY. */
    return judge(true) == WRONG ? WRONG : RIGHT;
}

static enum outcome paint_and_wait(void)
{
    paint();
    EGLSync sync = eglCreateSync(display, EGL_SYNC_FENCE, NULL);
    if (sync && (eglClientWaitSync(display, sync, 0, EGL_FOREVER) != EGL_CONDITION_SATISFIED ||
                 !eglDestroySync(display, sync)))
        return WRONG;
    enum outcome waited = check(sync && eglWaitClient()), seen = look(true);
    return waited != RIGHT ? waited : seen;
}

static enum outcome paint_and_swap(void)
{
    EGLint width = 0;
    eglQuerySurface(display, surface, EGL_WIDTH, &width);
    glViewport(0, 0, width, SIDE);
    glClear(GL_COLOR_BUFFER_BIT);
    paint();
    enum outcome swapped = check(eglSwapBuffers(display, surface));
    eglWaitNative(EGL_CORE_NATIVE_ENGINE);
    enum outcome seen = judge(shows_the_picture(window, width - 1));
    return swapped != RIGHT ? swapped : seen;
}

/* Its smallest level comes first, so that an export has to gather the levels. */
static enum outcome create_texture(void)
{
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    for (GLint level = 3; level >= 0; level--)
        glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA8, SIDE >> level, SIDE >> level, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, picture());
    return judge(true);
}

static enum outcome export_texture(void)
{
    image = eglCreateImage(display, context, EGL_GL_TEXTURE_2D, (void *)(uintptr_t)texture, NULL);
    enum outcome exported = check(image), noted = judge(true);
    return image && noted != RIGHT ? WRONG : exported;
}

static enum outcome import_memory(void)
{
    int descriptor = memfd_create("picture", 0);
    if (write(descriptor, picture(), SIDE * SIDE * 4) != SIDE * SIDE * 4)
        return WRONG;
    const EGLAttrib attributes[][2] = {{EGL_WIDTH, SIDE},
                                       {EGL_HEIGHT, SIDE},
                                       {EGL_LINUX_DRM_FOURCC_EXT, DRM_FORMAT_ABGR8888},
                                       {EGL_DMA_BUF_PLANE0_FD_EXT, descriptor},
                                       {EGL_DMA_BUF_PLANE0_OFFSET_EXT, 0},
                                       {EGL_DMA_BUF_PLANE0_PITCH_EXT, 4 * SIDE},
                                       {EGL_NONE}};
    image = eglCreateImage(display, NULL, EGL_LINUX_DMA_BUF_EXT, NULL, (const void *)attributes);
    close(descriptor);
    return check(image);
}

static enum outcome read_image(void)
{
    void (*take)(GLenum, void *) = (void *)eglGetProcAddress("glEGLImageTargetTexture2DOES");
    GLubyte seen[SIDE * SIDE * 4] = {0};
    GLuint target = 0, framebuffer = 0;
    glGenTextures(1, &target);
    glBindTexture(GL_TEXTURE_2D, target);
    take(GL_TEXTURE_2D, image);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, target, 0);
    glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, seen);
    return judge(is_the_picture(seen));
}

static enum outcome terminate(void)
{
    return eglTerminate(display) && eglReleaseThread() ? RIGHT : WRONG;
}

int main(int count, char **words)
{
    static const struct scene scenes[] = {
        {"pbuffer",
         {use_no_server, create_pbuffer, create_context, create_context, make_current,
          paint_and_wait, terminate}},
        {"images",
         {use_no_server, create_es_context, make_current, create_texture, export_texture,
          read_image, import_memory, read_image, terminate}},
        {"default_display", {open_window, use_default_display, create_window_surface, terminate}},
        {"window",
         {open_window, use_xlib, create_window_surface, create_context, make_current, widen_window,
          paint_and_swap, paint_and_swap, terminate}},
    };
    return replay_with_server(count, words, scenes, sizeof scenes / sizeof *scenes);
}
