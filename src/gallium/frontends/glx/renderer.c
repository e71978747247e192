/* What the library says of itself. */
#include <stdlib.h>
#include <unistd.h>

#include "frontends/glx/glx.h"

static const char extensions[] =
    "GLX_ARB_create_context GLX_ARB_create_context_profile GLX_ARB_framebuffer_sRGB "
    "GLX_ARB_get_proc_address GLX_ARB_multisample GLX_EXT_create_context_es2_profile "
    "GLX_EXT_create_context_es_profile GLX_EXT_framebuffer_sRGB GLX_EXT_no_config_context "
    "GLX_EXT_swap_control GLX_EXT_visual_info GLX_EXT_visual_rating GLX_MESA_query_renderer "
    "GLX_MESA_swap_control GLX_SGI_swap_control ";

const char *glXGetClientString(Display *dpy, int name)
{
    (void)dpy;
    return name == GLX_VENDOR       ? "jitpipe"
           : name == GLX_VERSION    ? "1.4"
           : name == GLX_EXTENSIONS ? extensions
                                    : NULL;
}

/* The library does the server's part too. */
const char *glXQueryServerString(Display *dpy, int screen, int name)
{
    (void)screen;
    return glXGetClientString(dpy, name);
}

const char *glXQueryExtensionsString(Display *dpy, int screen)
{
    return glXQueryServerString(dpy, screen, GLX_EXTENSIONS);
}

static bool ask_integers(int name, unsigned *values)
{
    char *end;
    unsigned major = strtoul(JITPIPE_VERSION, &end, 10), minor = strtoul(end + 1, &end, 10);
    const struct {
        int name;
        unsigned count, values[3];
    } answers[] = {
        {GLX_RENDERER_VENDOR_ID_MESA, 1, {UINT32_MAX}},
        {GLX_RENDERER_DEVICE_ID_MESA, 1, {UINT32_MAX}},
        {GLX_RENDERER_VERSION_MESA, 3, {major, minor, strtoul(end + 1, NULL, 10)}},
        {GLX_RENDERER_ACCELERATED_MESA, 1, {False}},
        {GLX_RENDERER_VIDEO_MEMORY_MESA,
         1,
         {sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE) >> 20}},
        {GLX_RENDERER_UNIFIED_MEMORY_ARCHITECTURE_MESA, 1, {True}},
        {GLX_RENDERER_PREFERRED_PROFILE_MESA, 1, {GLX_CONTEXT_CORE_PROFILE_BIT_ARB}},
        {GLX_RENDERER_OPENGL_CORE_PROFILE_VERSION_MESA, 2, {3, 3}},
        {GLX_RENDERER_OPENGL_COMPATIBILITY_PROFILE_VERSION_MESA, 2, {3, 3}},
        {GLX_RENDERER_OPENGL_ES_PROFILE_VERSION_MESA, 2, {0, 0}},
        {GLX_RENDERER_OPENGL_ES2_PROFILE_VERSION_MESA, 2, {3, 0}},
    };
    for (size_t index = 0; index < COUNT_OF(answers); index++) {
        if (answers[index].name == name) {
            memcpy(values, answers[index].values, answers[index].count * sizeof *values);
            return true;
        }
    }
    return false;
}

static const char *ask_string(int name)
{
    return name == GLX_RENDERER_VENDOR_ID_MESA || name == GLX_RENDERER_DEVICE_ID_MESA ? "jitpipe"
                                                                                      : NULL;
}

Bool glXQueryRendererIntegerMESA(Display *dpy, int screen, int renderer, int attribute,
                                 unsigned *value)
{
    return !renderer && glx_find_screen(dpy, screen) && ask_integers(attribute, value);
}

Bool glXQueryCurrentRendererIntegerMESA(int attribute, unsigned *value)
{
    return glx_current_context() && ask_integers(attribute, value);
}

const char *glXQueryRendererStringMESA(Display *dpy, int screen, int renderer, int attribute)
{
    return !renderer && glx_find_screen(dpy, screen) ? ask_string(attribute) : NULL;
}

const char *glXQueryCurrentRendererStringMESA(int attribute)
{
    return glx_current_context() ? ask_string(attribute) : NULL;
}
