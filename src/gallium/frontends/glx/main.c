/* The handshake with GLVND's libGLX, and the functions by name. */
#include "frontends/glx/glx.h"

#include <glvnd/libglxabi.h>

static const __GLXapiExports *loader;
static __GLXvendorInfo *self;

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
    static int index_of_##name;                                                                    \
    static result dispatch_##name parameters                                                       \
    {                                                                                              \
        __GLXvendorInfo *vendor = owner;                                                           \
        any_function found = vendor ? loader->fetchDispatchEntry(vendor, index_of_##name) : NULL;  \
        return (found ? (result(*) parameters)found : name)arguments;                              \
    }
#include "frontends/glx/extensions.def"
#undef EXTENSION

const struct named_function library_functions[] = {
#define EXTENSION(name, ...) DISPATCHED_FUNCTION(name, name),
#include "frontends/glx/extensions.def"
#undef EXTENSION
    NAMED_FUNCTION(glXChooseFBConfig),
    NAMED_FUNCTION(glXChooseVisual),
    NAMED_FUNCTION(glXCopyContext),
    NAMED_FUNCTION(glXCreateContext),
    NAMED_FUNCTION(glXCreateContextAttribsARB),
    NAMED_FUNCTION(glXCreateGLXPixmap),
    NAMED_FUNCTION(glXCreateNewContext),
    NAMED_FUNCTION(glXCreatePbuffer),
    NAMED_FUNCTION(glXCreatePixmap),
    NAMED_FUNCTION(glXCreateWindow),
    NAMED_FUNCTION(glXDestroyContext),
    NAMED_FUNCTION(glXDestroyGLXPixmap),
    NAMED_FUNCTION(glXDestroyPbuffer),
    NAMED_FUNCTION(glXDestroyPixmap),
    NAMED_FUNCTION(glXDestroyWindow),
    NAMED_FUNCTION(glXGetClientString),
    NAMED_FUNCTION(glXGetConfig),
    NAMED_FUNCTION(glXGetFBConfigAttrib),
    NAMED_FUNCTION(glXGetFBConfigs),
    NAMED_FUNCTION(glXGetSelectedEvent),
    NAMED_FUNCTION(glXGetVisualFromFBConfig),
    NAMED_FUNCTION(glXIsDirect),
    NAMED_FUNCTION(glXMakeContextCurrent),
    NAMED_FUNCTION(glXMakeCurrent),
    NAMED_FUNCTION(glXQueryContext),
    NAMED_FUNCTION(glXQueryDrawable),
    NAMED_FUNCTION(glXQueryExtensionsString),
    NAMED_FUNCTION(glXQueryServerString),
    NAMED_FUNCTION(glXSelectEvent),
    NAMED_FUNCTION(glXSwapBuffers),
    NAMED_FUNCTION(glXUseXFont),
    NAMED_FUNCTION(glXWaitGL),
    NAMED_FUNCTION(glXWaitX),
    {0},
};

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
    /* GLX spells names in unsigned characters. */
    imports->getProcAddress = (void *(*)(const GLubyte *))platform_find_function;
    imports->getDispatchAddress = (void *(*)(const GLubyte *))platform_find_dispatcher;
    imports->setDispatchIndex = (void (*)(const GLubyte *, int))platform_set_dispatch_index;
    return True;
}
