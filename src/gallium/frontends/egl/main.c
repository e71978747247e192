/* The handshake with GLVND's libEGL, and the functions by name. */
#include "frontends/egl/egl.h"

#include <glvnd/libeglabi.h>

typedef void (*any_function)(void);

static const __EGLapiExports *loader;

enum extension_function {
#define EXTENSION(name, ...) INDEX_##name,
#include "frontends/egl/extensions.def"
#undef EXTENSION
    EXTENSION_COUNT
};

static int dispatch_indices[EXTENSION_COUNT];

static any_function route(__EGLvendorInfo *vendor, enum extension_function function, EGLint error)
{
    any_function found =
        vendor ? loader->fetchDispatchEntry(vendor, dispatch_indices[function]) : NULL;
    if (found)
        loader->setLastVendor(vendor);
    else
        loader->setEGLError(error);
    return found;
}

static any_function route_by_display(EGLDisplay display, enum extension_function function)
{
    loader->threadInit();
    return route(loader->getVendorFromDisplay(display), function, EGL_BAD_DISPLAY);
}

static any_function route_by_device(EGLDeviceEXT device, enum extension_function function)
{
    loader->threadInit();
    return route(loader->getVendorFromDevice(device), function, EGL_BAD_DEVICE_EXT);
}

/* Programs call these, with any vendor's display or device. */
#define EXTENSION(name, function, result, owner, parameters, arguments)                            \
    static result dispatch_##name parameters                                                       \
    {                                                                                              \
        any_function found = route_by_##owner(owner, INDEX_##name);                                \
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

#define FUNCTION(name)                                                                             \
    {                                                                                              \
#name, (any_function)name, NULL                                                            \
    }

/* The extensions' functions come first, in the order of their indices. */
static const struct named_function {
    const char *name;
    any_function function, dispatch;
} functions[] = {
#define EXTENSION(name, function, ...)                                                             \
    {#name, (any_function)function, (any_function)dispatch_##name},
#include "frontends/egl/extensions.def"
#undef EXTENSION
    FUNCTION(eglBindAPI),
    FUNCTION(eglBindTexImage),
    FUNCTION(eglChooseConfig),
    FUNCTION(eglClientWaitSync),
    FUNCTION(eglCopyBuffers),
    FUNCTION(eglCreateContext),
    FUNCTION(eglCreateImage),
    FUNCTION(eglCreatePbufferFromClientBuffer),
    FUNCTION(eglCreatePbufferSurface),
    FUNCTION(eglCreatePixmapSurface),
    FUNCTION(eglCreatePlatformPixmapSurface),
    FUNCTION(eglCreatePlatformPixmapSurfaceEXT),
    FUNCTION(eglCreatePlatformWindowSurface),
    FUNCTION(eglCreatePlatformWindowSurfaceEXT),
    FUNCTION(eglCreateSync),
    FUNCTION(eglCreateWindowSurface),
    FUNCTION(eglDestroyContext),
    FUNCTION(eglDestroyImage),
    FUNCTION(eglDestroySurface),
    FUNCTION(eglDestroySync),
    FUNCTION(eglGetConfigAttrib),
    FUNCTION(eglGetConfigs),
    FUNCTION(eglGetError),
    FUNCTION(eglGetSyncAttrib),
    FUNCTION(eglInitialize),
    FUNCTION(eglMakeCurrent),
    FUNCTION(eglQueryContext),
    FUNCTION(eglQueryDevicesEXT),
    FUNCTION(eglQueryString),
    FUNCTION(eglQuerySurface),
    FUNCTION(eglReleaseTexImage),
    FUNCTION(eglReleaseThread),
    FUNCTION(eglSurfaceAttrib),
    FUNCTION(eglSwapBuffers),
    FUNCTION(eglSwapInterval),
    FUNCTION(eglTerminate),
    FUNCTION(eglWaitClient),
    FUNCTION(eglWaitGL),
    FUNCTION(eglWaitNative),
    FUNCTION(eglWaitSync),
};

static const struct named_function *find_function(const char *name)
{
    for (size_t index = 0; index < COUNT_OF(functions); index++) {
        if (!strcmp(name, functions[index].name))
            return &functions[index];
    }
    return NULL;
}

static void *get_function(const char *name)
{
    if (name[0] == 'g')
        return (void *)gl_find_function(name);
    const struct named_function *found = find_function(name);
    return found ? (void *)found->function : NULL;
}

static void *get_dispatch_function(const char *name)
{
    const struct named_function *found = find_function(name);
    return found ? (void *)found->dispatch : NULL;
}

static void set_dispatch_index(const char *name, int index)
{
    const struct named_function *found = find_function(name);
    if (found && found->dispatch)
        dispatch_indices[found - functions] = index;
}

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
    imports->getProcAddress = get_function;
    imports->getDispatchAddress = get_dispatch_function;
    imports->setDispatchIndex = set_dispatch_index;
    return true;
}
