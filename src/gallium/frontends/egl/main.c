/* The handshake with GLVND's libEGL, and the functions by name. */
#include "frontends/egl/egl.h"

#include <glvnd/libeglabi.h>

static const __EGLapiExports *loader;

static any_function route(__EGLvendorInfo *vendor, int index, EGLint error)
{
    any_function found = vendor ? loader->fetchDispatchEntry(vendor, index) : NULL;
    if (found)
        loader->setLastVendor(vendor);
    else
        loader->setEGLError(error);
    return found;
}

static any_function route_by_display(EGLDisplay display, int index)
{
    loader->threadInit();
    return route(loader->getVendorFromDisplay(display), index, EGL_BAD_DISPLAY);
}

static any_function route_by_device(EGLDeviceEXT device, int index)
{
    loader->threadInit();
    return route(loader->getVendorFromDevice(device), index, EGL_BAD_DEVICE_EXT);
}

/* Programs call these, with any vendor's display or device. */
#define EXTENSION(name, function, result, owner, parameters, arguments)                            \
    static int index_of_##name;                                                                    \
    static result dispatch_##name parameters                                                       \
    {                                                                                              \
        any_function found = route_by_##owner(owner, index_of_##name);                             \
        return found ? ((result(*) parameters)found)arguments : 0;                                 \
    }
#include "frontends/egl/extensions.def"
#undef EXTENSION

EGLenum egl_current_api(void)
{
    return loader->getCurrentApi();
}

static EGLBoolean supports_api(EGLenum api)
{
    return api == EGL_OPENGL_API || api == EGL_OPENGL_ES_API;
}

/* libEGL keeps the choice. */
EGLBoolean eglBindAPI(EGLenum api)
{
    egl_set_error(EGL_SUCCESS);
    return supports_api(api) || egl_fail(EGL_BAD_PARAMETER);
}

const struct named_function library_functions[] = {
#define EXTENSION(name, function, ...) DISPATCHED_FUNCTION(name, function),
#include "frontends/egl/extensions.def"
#undef EXTENSION
    NAMED_FUNCTION(eglBindAPI),
    NAMED_FUNCTION(eglBindTexImage),
    NAMED_FUNCTION(eglChooseConfig),
    NAMED_FUNCTION(eglClientWaitSync),
    NAMED_FUNCTION(eglCopyBuffers),
    NAMED_FUNCTION(eglCreateContext),
    NAMED_FUNCTION(eglCreateImage),
    NAMED_FUNCTION(eglCreatePbufferFromClientBuffer),
    NAMED_FUNCTION(eglCreatePbufferSurface),
    NAMED_FUNCTION(eglCreatePixmapSurface),
    NAMED_FUNCTION(eglCreatePlatformPixmapSurface),
    NAMED_FUNCTION(eglCreatePlatformPixmapSurfaceEXT),
    NAMED_FUNCTION(eglCreatePlatformWindowSurface),
    NAMED_FUNCTION(eglCreatePlatformWindowSurfaceEXT),
    NAMED_FUNCTION(eglCreateSync),
    NAMED_FUNCTION(eglCreateWindowSurface),
    NAMED_FUNCTION(eglDestroyContext),
    NAMED_FUNCTION(eglDestroyImage),
    NAMED_FUNCTION(eglDestroySurface),
    NAMED_FUNCTION(eglDestroySync),
    NAMED_FUNCTION(eglGetConfigAttrib),
    NAMED_FUNCTION(eglGetConfigs),
    NAMED_FUNCTION(eglGetError),
    NAMED_FUNCTION(eglGetSyncAttrib),
    NAMED_FUNCTION(eglInitialize),
    NAMED_FUNCTION(eglMakeCurrent),
    NAMED_FUNCTION(eglQueryContext),
    NAMED_FUNCTION(eglQueryDevicesEXT),
    NAMED_FUNCTION(eglQueryString),
    NAMED_FUNCTION(eglQuerySurface),
    NAMED_FUNCTION(eglReleaseTexImage),
    NAMED_FUNCTION(eglReleaseThread),
    NAMED_FUNCTION(eglSurfaceAttrib),
    NAMED_FUNCTION(eglSwapBuffers),
    NAMED_FUNCTION(eglSwapInterval),
    NAMED_FUNCTION(eglTerminate),
    NAMED_FUNCTION(eglWaitClient),
    NAMED_FUNCTION(eglWaitGL),
    NAMED_FUNCTION(eglWaitNative),
    NAMED_FUNCTION(eglWaitSync),
    {0},
};

static const char *get_vendor_string(int name)
{
    return name == __EGL_VENDOR_STRING_PLATFORM_EXTENSIONS ? egl_platform_extensions : NULL;
}

__attribute__((visibility("default"))) EGLBoolean __egl_Main(uint32_t version,
                                                             const __EGLapiExports *exports,
                                                             __EGLvendorInfo *vendor,
                                                             __EGLapiImports *imports)
{
    (void)vendor;
    if (EGL_VENDOR_ABI_GET_MAJOR_VERSION(version) != EGL_VENDOR_ABI_MAJOR_VERSION)
        return false;
    loader = exports;
    imports->getPlatformDisplay = egl_get_display;
    imports->getSupportsAPI = supports_api;
    imports->getVendorString = get_vendor_string;
    imports->getProcAddress = platform_find_function;
    imports->getDispatchAddress = platform_find_dispatcher;
    imports->setDispatchIndex = platform_set_dispatch_index;
    return true;
}
