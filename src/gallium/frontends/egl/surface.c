/* Pbuffers and windows. */
#include <stdlib.h>

#include "frontends/egl/egl.h"
#include "util/error.h"
#include "winsys/x11.h"

void egl_close_window(struct egl_surface *surface)
{
    x11_window_destroy(surface->window);
    surface->window = NULL;
}

static void destroy_surface(struct egl_object *object)
{
    struct egl_surface *surface = (struct egl_surface *)object;
    drawable_release(&surface->drawable);
    egl_close_window(surface);
    free(surface);
}

const struct egl_type egl_surface_type = {EGL_BAD_SURFACE, destroy_surface};

/* Changes nothing on failure. No other thread may have the surface current. */
static bool resize(struct egl_surface *surface, uint32_t width, uint32_t height)
{
    const struct egl_config *config = surface->config;
    struct gl_drawable *drawable = &surface->drawable.gl;
    if (drawable->color && drawable->width == width && drawable->height == height)
        return true;
    bool srgb = surface->colorspace == EGL_GL_COLORSPACE_SRGB;
    drawable->samples = MAX(config->samples, 1);
    drawable->color_format = srgb ? config->srgb_format : config->color_format;
    drawable->depth_stencil_format = config->depth_stencil_format;
    drawable->accumulation_bits = ACCUMULATION_BITS;
    drawable->double_buffered = true;
    if (!drawable_resize(&surface->drawable, width, height))
        return egl_fail(EGL_BAD_ALLOC);
    if (surface->context)
        egl_bind_drawables(surface->context);
    return true;
}

bool egl_follow_window(struct egl_surface *surface)
{
    uint32_t width, height;
    if (!surface->window)
        return true;
    return x11_window_measure(surface->window, &width, &height) ? resize(surface, width, height)
                                                                : egl_fail(EGL_BAD_NATIVE_WINDOW);
}

static bool read_common_attribute(struct egl_surface *surface, EGLAttrib name, EGLAttrib value)
{
    switch (name) {
    case EGL_GL_COLORSPACE:
        surface->colorspace = (EGLint)value;
        if (value == EGL_GL_COLORSPACE_SRGB)
            return surface->config->srgb_format || egl_fail(EGL_BAD_MATCH);
        return value == EGL_GL_COLORSPACE_LINEAR || egl_fail(EGL_BAD_ATTRIBUTE);
    case EGL_VG_COLORSPACE:
        return value == EGL_VG_COLORSPACE_sRGB || egl_fail(EGL_BAD_MATCH);
    case EGL_VG_ALPHA_FORMAT:
        return value == EGL_VG_ALPHA_FORMAT_NONPRE || egl_fail(EGL_BAD_MATCH);
    default:
        return egl_fail(EGL_BAD_ATTRIBUTE);
    }
}

static bool describe_surface(struct egl_surface *surface, EGLDisplay display, EGLConfig config)
{
    *surface = (struct egl_surface){.config = config,
                                    .colorspace = EGL_GL_COLORSPACE_LINEAR,
                                    .render_buffer = EGL_BACK_BUFFER,
                                    .swap_behavior = EGL_BUFFER_DESTROYED,
                                    .multisample_resolve = EGL_MULTISAMPLE_RESOLVE_DEFAULT};
    return egl_find_display(display) && egl_find_config(display, config);
}

/* Takes over what the description holds. */
static EGLSurface add_surface(struct egl_surface *description, struct egl_display *display)
{
    struct egl_surface *surface = allocate(1, sizeof *surface);
    if (!surface) {
        drawable_release(&description->drawable);
        egl_close_window(description);
        return egl_fail_null(EGL_BAD_ALLOC);
    }
    *surface = *description;
    return egl_add_object(&surface->object, &egl_surface_type, display);
}

static bool read_pbuffer_attribute(struct egl_surface *surface, EGLint name, EGLint value)
{
    switch (name) {
    case EGL_WIDTH:
    case EGL_HEIGHT:
        *(name == EGL_WIDTH ? &surface->drawable.gl.width : &surface->drawable.gl.height) = value;
        return value >= 0 || egl_fail(EGL_BAD_PARAMETER);
    case EGL_LARGEST_PBUFFER:
        surface->largest = value;
        return true;
    case EGL_TEXTURE_FORMAT:
    case EGL_TEXTURE_TARGET:
        return value == EGL_NO_TEXTURE || egl_fail(EGL_BAD_ATTRIBUTE);
    case EGL_MIPMAP_TEXTURE:
        return true;
    default:
        return read_common_attribute(surface, name, value);
    }
}

EGLSurface eglCreatePbufferSurface(EGLDisplay dpy, EGLConfig config, const EGLint *attrib_list)
{
    EGL_ENTER();
    struct egl_surface surface;
    if (!describe_surface(&surface, dpy, config))
        return EGL_NO_SURFACE;
    EGL_FOR_EACH_ATTRIBUTE (pair, attrib_list) {
        if (!read_pbuffer_attribute(&surface, pair[0], pair[1]))
            return EGL_NO_SURFACE;
    }
    uint32_t limit = surface.largest ? PIPE_MAX_TEXTURE_SIZE : UINT32_MAX;
    return resize(&surface, MIN(surface.drawable.gl.width, limit),
                  MIN(surface.drawable.gl.height, limit))
               ? add_surface(&surface, dpy)
               : EGL_NO_SURFACE;
}

static bool shows_same_window(struct egl_object *object, void *data)
{
    const struct egl_surface *surface = (struct egl_surface *)object, *other = data;
    return surface->window && surface->window_id == other->window_id &&
           object->display == other->object.display;
}

static EGLSurface create_window_surface(struct egl_display *display, EGLConfig config, uint32_t id,
                                        const EGLAttrib *attributes)
{
    struct egl_surface surface;
    if (!describe_surface(&surface, display, config))
        return EGL_NO_SURFACE;
    if (!display->x11 || !id)
        return egl_fail_null(EGL_BAD_NATIVE_WINDOW);
    if (!surface.config->visual)
        return egl_fail_null(EGL_BAD_MATCH);
    EGL_FOR_EACH_ATTRIBUTE (pair, attributes) {
        if (pair[0] == EGL_RENDER_BUFFER &&
            (pair[1] == EGL_BACK_BUFFER || pair[1] == EGL_SINGLE_BUFFER))
            surface.render_buffer = (EGLint)pair[1];
        else if (!read_common_attribute(&surface, pair[0], pair[1]))
            return EGL_NO_SURFACE;
    }
    surface.window_id = id;
    surface.object.display = display;
    if (egl_any_object(&egl_surface_type, shows_same_window, &surface))
        return egl_fail_null(EGL_BAD_ALLOC);
    if (!(surface.window = x11_window_create(display->x11, id)))
        return egl_fail_null(pipe_last_error()->status == PIPE_ERROR_UNSUPPORTED
                                 ? EGL_BAD_MATCH
                                 : egl_driver_error(EGL_BAD_NATIVE_WINDOW));
    if (egl_follow_window(&surface))
        return add_surface(&surface, display);
    egl_close_window(&surface);
    return EGL_NO_SURFACE;
}

EGLSurface eglCreateWindowSurface(EGLDisplay dpy, EGLConfig config, EGLNativeWindowType win,
                                  const EGLint *attrib_list)
{
    EGL_ENTER();
    EGLAttrib attributes[2 * EGL_MAX_ATTRIBUTES + 1];
    return egl_widen_attributes(attrib_list, attributes)
               ? create_window_surface(dpy, config, (uint32_t)win, attributes)
               : EGL_NO_SURFACE;
}

EGLSurface eglCreatePlatformWindowSurface(EGLDisplay dpy, EGLConfig config, void *native_window,
                                          const EGLAttrib *attrib_list)
{
    EGL_ENTER();
    const struct egl_display *display = egl_find_display(dpy);
    uint32_t id = 0; /* all of xcb's handle, and the low half of Xlib's */
    if (display && display->x11 && native_window)
        memcpy(&id, native_window, sizeof id);
    return create_window_surface(dpy, config, id, attrib_list);
}

EGLSurface eglCreatePlatformWindowSurfaceEXT(EGLDisplay dpy, EGLConfig config, void *native_window,
                                             const EGLint *attrib_list)
{
    EGLAttrib attributes[2 * EGL_MAX_ATTRIBUTES + 1];
    return egl_widen_attributes(attrib_list, attributes)
               ? eglCreatePlatformWindowSurface(dpy, config, native_window, attributes)
               : EGL_NO_SURFACE;
}

EGLBoolean eglDestroySurface(EGLDisplay dpy, EGLSurface surface)
{
    EGL_ENTER();
    return egl_remove_object(dpy, &egl_surface_type, surface);
}

EGLBoolean eglSwapBuffers(EGLDisplay dpy, EGLSurface surface)
{
    EGL_ENTER();
    struct egl_surface *found = egl_find_object(dpy, &egl_surface_type, surface);
    const struct egl_context *context = egl_current_context();
    if (!found)
        return false;
    if (!context || context->draw != found)
        return egl_fail(EGL_BAD_SURFACE);
    struct pipe_context *pipe = gl_context_pipe(context->gl);
    uint32_t width, height;
    egl_unlock();
    pipe_flush(pipe);
    bool exists = found->window && x11_window_measure(found->window, &width, &height);
    bool shown =
        exists && drawable_present(&found->drawable, found->drawable.gl.color, pipe, found->window);
    egl_lock();
    if (!found->window)
        return true;
    return shown ? resize(found, width, height)
                 : egl_fail(exists ? EGL_BAD_ALLOC : EGL_BAD_NATIVE_WINDOW);
}

/* There is no vertical blank to wait for, so any interval is met. */
EGLBoolean eglSwapInterval(EGLDisplay dpy, EGLint interval)
{
    EGL_ENTER();
    (void)interval;
    const struct egl_context *context = egl_current_context();
    if (!egl_find_display(dpy))
        return false;
    if (!context || context->object.display != dpy)
        return egl_fail(EGL_BAD_CONTEXT);
    return context->draw || egl_fail(EGL_BAD_SURFACE);
}

EGLBoolean eglQuerySurface(EGLDisplay dpy, EGLSurface surface, EGLint attribute, EGLint *value)
{
    EGL_ENTER();
    const struct egl_surface *found = egl_find_object(dpy, &egl_surface_type, surface);
    if (!found)
        return false;
    if (!value)
        return egl_fail(EGL_BAD_PARAMETER);
    const struct {
        EGLint name, value;
        bool only_for_pbuffers;
    } answers[] = {
        {EGL_CONFIG_ID, found->config->id, false},
        {EGL_WIDTH, (EGLint)found->drawable.gl.width, false},
        {EGL_HEIGHT, (EGLint)found->drawable.gl.height, false},
        {EGL_GL_COLORSPACE, found->colorspace, false},
        {EGL_RENDER_BUFFER, found->render_buffer, false},
        {EGL_SWAP_BEHAVIOR, found->swap_behavior, false},
        {EGL_MULTISAMPLE_RESOLVE, found->multisample_resolve, false},
        {EGL_HORIZONTAL_RESOLUTION, EGL_UNKNOWN, false},
        {EGL_VERTICAL_RESOLUTION, EGL_UNKNOWN, false},
        {EGL_PIXEL_ASPECT_RATIO, EGL_UNKNOWN, false},
        {EGL_VG_ALPHA_FORMAT, EGL_VG_ALPHA_FORMAT_NONPRE, false},
        {EGL_VG_COLORSPACE, EGL_VG_COLORSPACE_sRGB, false},
        {EGL_LARGEST_PBUFFER, found->largest, true},
        {EGL_MIPMAP_LEVEL, found->mipmap_level, true},
        {EGL_MIPMAP_TEXTURE, EGL_FALSE, true},
        {EGL_TEXTURE_FORMAT, EGL_NO_TEXTURE, true},
        {EGL_TEXTURE_TARGET, EGL_NO_TEXTURE, true},
    };
    for (size_t index = 0; index < COUNT_OF(answers); index++) {
        if (answers[index].name != attribute)
            continue;
        if (!found->window || !answers[index].only_for_pbuffers)
            *value = answers[index].value;
        return true;
    }
    return egl_fail(EGL_BAD_ATTRIBUTE);
}

/* A swap always keeps the picture, and a resolve is always a box filter. */
EGLBoolean eglSurfaceAttrib(EGLDisplay dpy, EGLSurface surface, EGLint attribute, EGLint value)
{
    EGL_ENTER();
    struct egl_surface *found = egl_find_object(dpy, &egl_surface_type, surface);
    if (!found)
        return false;
    switch (attribute) {
    case EGL_MIPMAP_LEVEL:
        found->mipmap_level = value;
        return true;
    case EGL_SWAP_BEHAVIOR:
        if (value != EGL_BUFFER_PRESERVED && value != EGL_BUFFER_DESTROYED)
            return egl_fail(EGL_BAD_PARAMETER);
        found->swap_behavior = value;
        return true;
    case EGL_MULTISAMPLE_RESOLVE:
        if (value != EGL_MULTISAMPLE_RESOLVE_DEFAULT && value != EGL_MULTISAMPLE_RESOLVE_BOX)
            return egl_fail(EGL_BAD_PARAMETER);
        found->multisample_resolve = value;
        return true;
    default:
        return egl_fail(EGL_BAD_ATTRIBUTE);
    }
}
