/* The specified errors for what no config has: pixmaps, OpenVG and binding to textures. */
#include "frontends/egl/egl.h"

static EGLSurface refuse_config(EGLDisplay display, EGLConfig config, EGLint error)
{
    EGL_ENTER();
    if (egl_find_display(display) && egl_find_config(display, config))
        egl_set_error(error);
    return EGL_NO_SURFACE;
}

static bool refuse_surface(EGLDisplay display, EGLSurface surface, EGLint error)
{
    EGL_ENTER();
    return egl_find_object(display, &egl_surface_type, surface) && egl_fail(error);
}

EGLSurface eglCreatePixmapSurface(EGLDisplay dpy, EGLConfig config, EGLNativePixmapType pixmap,
                                  const EGLint *attrib_list)
{
    (void)pixmap, (void)attrib_list;
    return refuse_config(dpy, config, EGL_BAD_NATIVE_PIXMAP);
}

EGLSurface eglCreatePlatformPixmapSurface(EGLDisplay dpy, EGLConfig config, void *native_pixmap,
                                          const EGLAttrib *attrib_list)
{
    (void)native_pixmap, (void)attrib_list;
    return refuse_config(dpy, config, EGL_BAD_NATIVE_PIXMAP);
}

EGLSurface eglCreatePlatformPixmapSurfaceEXT(EGLDisplay dpy, EGLConfig config, void *native_pixmap,
                                             const EGLint *attrib_list)
{
    (void)native_pixmap, (void)attrib_list;
    return refuse_config(dpy, config, EGL_BAD_NATIVE_PIXMAP);
}

EGLSurface eglCreatePbufferFromClientBuffer(EGLDisplay dpy, EGLenum buftype, EGLClientBuffer buffer,
                                            EGLConfig config, const EGLint *attrib_list)
{
    (void)buftype, (void)buffer, (void)attrib_list;
    return refuse_config(dpy, config, EGL_BAD_PARAMETER);
}

EGLBoolean eglCopyBuffers(EGLDisplay dpy, EGLSurface surface, EGLNativePixmapType target)
{
    (void)target;
    return refuse_surface(dpy, surface, EGL_BAD_NATIVE_PIXMAP);
}

EGLBoolean eglBindTexImage(EGLDisplay dpy, EGLSurface surface, EGLint buffer)
{
    return refuse_surface(dpy, surface,
                          buffer == EGL_BACK_BUFFER ? EGL_BAD_MATCH : EGL_BAD_PARAMETER);
}

EGLBoolean eglReleaseTexImage(EGLDisplay dpy, EGLSurface surface, EGLint buffer)
{
    return eglBindTexImage(dpy, surface, buffer);
}
