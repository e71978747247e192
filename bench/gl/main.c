/* Draws one scene on whichever driver EGL loads. scripts/bench-gl runs it on both, in turns. */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "kit.h"

static const struct scene *find_scene(const char *name)
{
    const struct scene *const lists[] = {pixel_scenes, geometry_scenes, legacy_scenes,
                                         compile_scenes, scaling_scenes};
    const char *const kinds[] = {"frames", "frames", "frames", "once", "scaling"};
    for (size_t index = 0; index < sizeof lists / sizeof *lists; index++) {
        for (const struct scene *scene = lists[index]; scene->name; scene++) {
            if (!name)
                printf("%s %s\n", scene->name, kinds[index]);
            else if (!strcmp(name, scene->name))
                return scene;
        }
    }
    return NULL;
}

static void create_context(bool is_legacy)
{
    const EGLint attributes[] = {is_legacy ? EGL_NONE : EGL_CONTEXT_MAJOR_VERSION, 3,
                                 EGL_CONTEXT_MINOR_VERSION, 3, EGL_NONE};
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    EGLContext context = eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API)
                             ? eglCreateContext(display, EGL_NO_CONFIG_KHR, NULL, attributes)
                             : NULL;
    if (!context || !eglMakeCurrent(display, NULL, NULL, context))
        fail("there is no surfaceless OpenGL 3.3 context");
}

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

/* Prints the renderer, and then the clock after each frame. */
int main(int count, char **words)
{
    const struct scene *scene = find_scene(count > 1 ? words[1] : NULL);
    if (count == 1)
        return EXIT_SUCCESS;
    if (!scene || count < 3)
        fail("Usage: gl-scenes [SCENE FRAMES [OUT.rgba]]");
    create_context(scene == legacy_scenes);
    puts((const char *)glGetString(GL_RENDERER));
    picture = make_framebuffer(0);
    glViewport(0, 0, WIDTH, HEIGHT);
    scene->prepare();
    void *pixels = allocate_or_fail(WIDTH * HEIGHT, 4);
    for (long frames = strtol(words[2], NULL, 10); frames > 0; frames--) {
        glBindFramebuffer(GL_FRAMEBUFFER, picture);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        scene->draw();
        glBindFramebuffer(GL_FRAMEBUFFER, picture);
        glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
        printf("%.6f\n", seconds_now());
    }
    if (glGetError())
        fail("OpenGL reported an error");
    FILE *file = count > 3 ? fopen(words[3], "wb") : NULL;
    if (count > 3 && (!file || !fwrite(pixels, 4 * WIDTH * HEIGHT, 1, file) || fclose(file)))
        fail("the picture could not be written");
    free(pixels);
    return EXIT_SUCCESS;
}
