/* The handshake with GLVND's libGLX, and the functions by name. */
#include "frontends/glx/glx.h"

#include <glvnd/libglxabi.h>

typedef void (*any_function)(void);

static const __GLXapiExports *loader;
static __GLXvendorInfo *self;

enum extension_function {
#define EXTENSION(name, ...) INDEX_##name,
#include "frontends/glx/extensions.def"
#undef EXTENSION
    EXTENSION_COUNT
};

static int dispatch_indices[EXTENSION_COUNT];

bool glx_owns_context(GLXContext context)
{
    return loader->vendorFromContext(context) == self;
}

void glx_claim_drawable(Display *display, XID id)
{
    loader->addVendorDrawableMapping(display, id, self);
}

static __GLXvendorInfo *vendor_of_drawable(Display *display, GLXDrawable drawable)
{
    __GLXvendorInfo *vendor = loader->vendorFromDrawable(display, drawable);
    return vendor ? vendor : self;
}

/* Programs call these, for any vendor. With none, ours gives the proper error. */
#define EXTENSION(name, result, owner, parameters, arguments)                                      \
    static result dispatch_##name parameters                                                       \
    {                                                                                              \
        __GLXvendorInfo *vendor = owner;                                                           \
        any_function found =                                                                       \
            vendor ? loader->fetchDispatchEntry(vendor, dispatch_indices[INDEX_##name]) : NULL;    \
        return (found ? (result(*) parameters)found : name)arguments;                              \
    }
#include "frontends/glx/extensions.def"
#undef EXTENSION

#define FUNCTION(name)                                                                             \
    {                                                                                              \
#name, (any_function)name, NULL                                                            \
    }

/* The extensions' functions come first, in the order of their indices. */
static const struct named_function {
    const char *name;
    any_function function, dispatch;
} functions[] = {
#define EXTENSION(name, ...) {#name, (any_function)name, (any_function)dispatch_##name},
#include "frontends/glx/extensions.def"
#undef EXTENSION
    FUNCTION(glXChooseFBConfig),
    FUNCTION(glXChooseVisual),
    FUNCTION(glXCopyContext),
    FUNCTION(glXCreateContext),
    FUNCTION(glXCreateContextAttribsARB),
    FUNCTION(glXCreateGLXPixmap),
    FUNCTION(glXCreateNewContext),
    FUNCTION(glXCreatePbuffer),
    FUNCTION(glXCreatePixmap),
    FUNCTION(glXCreateWindow),
    FUNCTION(glXDestroyContext),
    FUNCTION(glXDestroyGLXPixmap),
    FUNCTION(glXDestroyPbuffer),
    FUNCTION(glXDestroyPixmap),
    FUNCTION(glXDestroyWindow),
    FUNCTION(glXGetClientString),
    FUNCTION(glXGetConfig),
    FUNCTION(glXGetFBConfigAttrib),
    FUNCTION(glXGetFBConfigs),
    FUNCTION(glXGetSelectedEvent),
    FUNCTION(glXGetVisualFromFBConfig),
    FUNCTION(glXIsDirect),
    FUNCTION(glXMakeContextCurrent),
    FUNCTION(glXMakeCurrent),
    FUNCTION(glXQueryContext),
    FUNCTION(glXQueryDrawable),
    FUNCTION(glXQueryExtensionsString),
    FUNCTION(glXQueryServerString),
    FUNCTION(glXSelectEvent),
    FUNCTION(glXSwapBuffers),
    FUNCTION(glXUseXFont),
    FUNCTION(glXWaitGL),
    FUNCTION(glXWaitX),
};

static const struct named_function *find_function(const GLubyte *name)
{
    for (size_t index = 0; index < COUNT_OF(functions); index++) {
        if (!strcmp((const char *)name, functions[index].name))
            return &functions[index];
    }
    return NULL;
}

static void *get_function(const GLubyte *name)
{
    if (strncmp((const char *)name, "glX", 3) != 0)
        return (void *)gl_find_function((const char *)name);
    const struct named_function *found = find_function(name);
    return found ? (void *)found->function : NULL;
}

static void *get_dispatch_function(const GLubyte *name)
{
    const struct named_function *found = find_function(name);
    return found ? (void *)found->dispatch : NULL;
}

static void set_dispatch_index(const GLubyte *name, int index)
{
    const struct named_function *found = find_function(name);
    if (found && found->dispatch)
        dispatch_indices[found - functions] = index;
}

static Bool supports_screen(Display *display, int number)
{
    const struct glx_screen *screen = glx_find_screen(display, number);
    return screen && screen->config_count;
}

__attribute__((visibility("default"))) Bool __glx_Main(uint32_t version,
                                                       const __GLXapiExports *exports,
                                                       __GLXvendorInfo *vendor,
                                                       __GLXapiImports *imports)
{
    if (GLX_VENDOR_ABI_GET_MAJOR_VERSION(version) != GLX_VENDOR_ABI_MAJOR_VERSION)
        return False;
    loader = exports;
    self = vendor;
    imports->isScreenSupported = supports_screen;
    imports->getProcAddress = get_function;
    imports->getDispatchAddress = get_dispatch_function;
    imports->setDispatchIndex = set_dispatch_index;
    return True;
}
