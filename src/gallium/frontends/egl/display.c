/* Displays on each platform, and the one device. */
#include <stdlib.h>

#include "frontends/egl/egl.h"
#include "util/error.h"
#include "winsys/x11.h"

const char egl_platform_extensions[] =
    "EGL_EXT_platform_device EGL_EXT_platform_x11 EGL_EXT_platform_xcb EGL_KHR_platform_x11 "
    "EGL_MESA_platform_surfaceless";

static const char client_extensions[] =
    "EGL_EXT_client_extensions EGL_EXT_device_base EGL_EXT_device_enumeration "
    "EGL_EXT_device_query EGL_EXT_platform_base EGL_KHR_client_get_all_proc_addresses";

static const char display_extensions[] =
    "EGL_EXT_image_dma_buf_import EGL_EXT_image_dma_buf_import_modifiers EGL_KHR_config_attribs "
    "EGL_KHR_create_context EGL_KHR_fence_sync EGL_KHR_get_all_proc_addresses "
    "EGL_KHR_gl_colorspace EGL_KHR_gl_renderbuffer_image EGL_KHR_gl_texture_2D_image "
    "EGL_KHR_gl_texture_3D_image EGL_KHR_gl_texture_cubemap_image EGL_KHR_image_base "
    "EGL_KHR_no_config_context EGL_KHR_surfaceless_context EGL_KHR_wait_sync "
    "EGL_MESA_configless_context";

static struct egl_display *displays;
static char the_device; /* only its address matters */

static bool check_native_display(EGLenum platform, const void *native)
{
    switch (platform) {
    case EGL_PLATFORM_X11_KHR:
    case EGL_PLATFORM_XCB_EXT:
        return true;
    case EGL_NONE:
    case EGL_PLATFORM_SURFACELESS_MESA:
        return !native || egl_fail(EGL_BAD_PARAMETER);
    case EGL_PLATFORM_DEVICE_EXT:
        return native == &the_device || egl_fail(EGL_BAD_PARAMETER);
    default:
        return egl_fail(EGL_BAD_PARAMETER);
    }
}

EGLDisplay egl_get_display(EGLenum platform, void *native, const EGLAttrib *attributes)
{
    EGL_ENTER();
    if (!check_native_display(platform, native))
        return EGL_NO_DISPLAY;
    int screen = -1;
    EGL_FOR_EACH_ATTRIBUTE (pair, attributes) {
        bool names_screen =
            (platform == EGL_PLATFORM_X11_KHR && pair[0] == EGL_PLATFORM_X11_SCREEN_KHR) ||
            (platform == EGL_PLATFORM_XCB_EXT && pair[0] == EGL_PLATFORM_XCB_SCREEN_EXT);
        if (!names_screen || pair[1] < 0 || pair[1] > UINT8_MAX)
            return egl_fail_null(EGL_BAD_ATTRIBUTE);
        screen = (int)pair[1];
    }
    for (struct egl_display *old = displays; old; old = old->next) {
        /* A new Display may have the address of one that was closed without eglTerminate. */
        if (old->platform == platform && old->native == native && old->x11_screen == screen &&
            !(old->x11 && x11_display_is_closed(old->x11)))
            return old;
    }
    struct egl_display *display = allocate(1, sizeof *display);
    if (!display)
        return egl_fail_null(EGL_BAD_ALLOC);
    *display = (struct egl_display){platform, native, screen, .next = displays};
    return displays = display;
}

static struct egl_display *find_any_display(EGLDisplay handle)
{
    for (struct egl_display *display = displays; display; display = display->next) {
        if (display == handle)
            return display;
    }
    return egl_fail_null(EGL_BAD_DISPLAY);
}

struct egl_display *egl_find_display(EGLDisplay handle)
{
    struct egl_display *display = find_any_display(handle);
    return !display || display->initialized ? display : egl_fail_null(EGL_NOT_INITIALIZED);
}

static bool open_window_system(struct egl_display *display)
{
    if (display->platform == EGL_NONE) {
        /* The default display has windows if an X server answers, and works without. */
        const char *asked = getenv("EGL_PLATFORM");
        if (asked && (!strcmp(asked, "surfaceless") || !strcmp(asked, "device")))
            return true;
        display->x11 = x11_display_connect(-1);
        return display->x11 || pipe_last_error()->status != PIPE_ERROR_OUT_OF_MEMORY;
    }
    if (display->platform != EGL_PLATFORM_X11_KHR && display->platform != EGL_PLATFORM_XCB_EXT)
        return true;
    if (!display->native)
        display->x11 = x11_display_connect(display->x11_screen);
    else if (display->platform == EGL_PLATFORM_X11_KHR)
        display->x11 = x11_display_from_xlib(display->native, display->x11_screen);
    else
        display->x11 = x11_display_from_xcb(display->native, display->x11_screen);
    return display->x11;
}

void egl_display_close_if_unused(struct egl_display *display)
{
    if (display->initialized || display->object_count)
        return;
    x11_display_destroy(display->x11);
    display->x11 = NULL;
}

EGLBoolean eglInitialize(EGLDisplay dpy, EGLint *major, EGLint *minor)
{
    EGL_ENTER();
    struct egl_display *display = find_any_display(dpy);
    if (!display)
        return false;
    if (!display->initialized) {
        if (!platform_screen() || (!display->x11 && !open_window_system(display)))
            return egl_fail(EGL_NOT_INITIALIZED);
        egl_list_configs(display);
        display->initialized = true;
    }
    platform_prepare_for_exit();
    if (major)
        *major = 1;
    if (minor)
        *minor = 5;
    return true;
}

EGLBoolean eglTerminate(EGLDisplay dpy)
{
    EGL_ENTER();
    struct egl_display *display = find_any_display(dpy);
    if (!display)
        return false;
    egl_remove_all_objects(display);
    /* Current surfaces live on, but the program may now close the connection under them. */
    const struct egl_context *context = egl_current_context();
    if (context && context->object.display == display && context->draw) {
        egl_close_window(context->draw);
        egl_close_window(context->read);
    }
    display->initialized = false;
    egl_display_close_if_unused(display);
    return true;
}

const char *eglQueryString(EGLDisplay dpy, EGLint name)
{
    EGL_ENTER();
    if (dpy == EGL_NO_DISPLAY && name == EGL_EXTENSIONS)
        return client_extensions;
    if (!egl_find_display(dpy))
        return NULL;
    switch (name) {
    case EGL_CLIENT_APIS:
        return "OpenGL OpenGL_ES";
    case EGL_EXTENSIONS:
        return display_extensions;
    case EGL_VENDOR:
        return "jitpipe";
    case EGL_VERSION:
        return "1.5 jitpipe " JITPIPE_VERSION;
    default:
        return egl_fail_null(EGL_BAD_PARAMETER);
    }
}

EGLBoolean eglQueryDevicesEXT(EGLint max_devices, EGLDeviceEXT *devices, EGLint *num_devices)
{
    EGL_ENTER();
    if (!num_devices || (devices && max_devices <= 0))
        return egl_fail(EGL_BAD_PARAMETER);
    if (devices)
        devices[0] = &the_device;
    *num_devices = 1;
    return true;
}

const char *eglQueryDeviceStringEXT(EGLDeviceEXT device, EGLint name)
{
    EGL_ENTER();
    if (device != &the_device)
        return egl_fail_null(EGL_BAD_DEVICE_EXT);
    if (name == EGL_EXTENSIONS)
        return "EGL_EXT_device_query_name EGL_MESA_device_software";
    return name == EGL_VENDOR || name == EGL_RENDERER_EXT ? "jitpipe"
                                                          : egl_fail_null(EGL_BAD_PARAMETER);
}

EGLBoolean eglQueryDeviceAttribEXT(EGLDeviceEXT device, EGLint attribute, EGLAttrib *value)
{
    (void)attribute, (void)value;
    return egl_fail(device == &the_device ? EGL_BAD_ATTRIBUTE : EGL_BAD_DEVICE_EXT);
}

EGLBoolean eglQueryDisplayAttribEXT(EGLDisplay dpy, EGLint attribute, EGLAttrib *value)
{
    EGL_ENTER();
    if (!egl_find_display(dpy))
        return false;
    if (attribute != EGL_DEVICE_EXT)
        return egl_fail(EGL_BAD_ATTRIBUTE);
    if (!value)
        return egl_fail(EGL_BAD_PARAMETER);
    *value = (EGLAttrib)&the_device;
    return true;
}
