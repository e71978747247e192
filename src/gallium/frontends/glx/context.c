/* Making and destroying contexts. All are direct. */
#include <stdlib.h>

#include "frontends/glx/glx.h"
#include "util/error.h"

struct context_wishes {
    struct version_request version;
    int flags, render_type, screen;
};

static const struct context_wishes defaults = {{1, 0, PROFILE_CORE, false}, 0, GLX_RGBA_TYPE, -1};

static int check_wishes(const struct context_wishes *wishes, const struct glx_config *config,
                        GLXContext share)
{
    const struct version_request *version = &wishes->version;
    if (share && !glx_owns_context(share))
        return GLX_OWN_ERROR + GLXBadContext;
    if (wishes->flags & ~(GLX_CONTEXT_DEBUG_BIT_ARB | GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB) ||
        (wishes->render_type != GLX_RGBA_TYPE && wishes->render_type != GLX_COLOR_INDEX_TYPE))
        return BadValue;
    if (version->profile != PROFILE_CORE && version->profile != PROFILE_COMPATIBILITY &&
        version->profile != PROFILE_ES)
        return GLX_OWN_ERROR + GLXBadProfileARB;
    if (version->profile == PROFILE_ES && !version_choose_api(version))
        return GLX_OWN_ERROR + GLXBadProfileARB;
    if (!version_exists(version) || wishes->render_type != GLX_RGBA_TYPE ||
        (wishes->screen >= 0 && wishes->screen != config->screen) ||
        (share && (share->config.screen != config->screen ||
                   share->is_es != (version->profile == PROFILE_ES))))
        return BadMatch;
    return version_choose_api(version) ? Success : GLX_OWN_ERROR + GLXBadFBConfig;
}

static GLXContext create_context(Display *display, int request, const struct glx_config *config,
                                 GLXContext share, const struct context_wishes *wishes)
{
    if (!glx_report(display, request, check_wishes(wishes, config, share), None))
        return NULL;
    struct pipe_screen *screen = platform_screen();
    struct glx_context *context = screen ? allocate(1, sizeof *context) : NULL;
    struct gl_context_request asked = {.api = version_choose_api(&wishes->version),
                                       .debug = wishes->flags & GLX_CONTEXT_DEBUG_BIT_ARB,
                                       .forward_compatible = wishes->version.forward_compatible,
                                       .share = share ? share->gl : NULL,
                                       .listener = {glx_handle_event, context}};
    if (!context || !(context->gl = gl_context_create(screen, &asked))) {
        free(context);
        glx_report(display, request, BadAlloc, None);
        return NULL;
    }
    GLX_LOCK();
    context->config = *config;
    context->is_es = asked.api == GL_API_ES;
    return context;
}

GLXContext glXCreateContext(Display *dpy, XVisualInfo *vis, GLXContext shareList, Bool direct)
{
    (void)direct;
    const struct glx_config *config = NULL;
    int error = glx_config_of_visual(dpy, vis, &config);
    if (!error)
        return create_context(dpy, X_GLXCreateContext, config, shareList, &defaults);
    glx_report(dpy, X_GLXCreateContext, error, vis->visualid);
    return NULL;
}

GLXContext glXCreateNewContext(Display *dpy, GLXFBConfig config, int renderType,
                               GLXContext shareList, Bool direct)
{
    (void)direct;
    struct context_wishes wishes = defaults;
    wishes.render_type = renderType;
    return create_context(dpy, X_GLXCreateNewContext, config, shareList, &wishes);
}

GLXContext glXCreateContextAttribsARB(Display *dpy, GLXFBConfig config, GLXContext share_context,
                                      Bool direct, const int *attrib_list)
{
    (void)direct;
    struct context_wishes wishes = defaults;
    GLX_FOR_EACH_ATTRIBUTE (pair, attrib_list) {
        int *wish = pair[0] == GLX_CONTEXT_MAJOR_VERSION_ARB   ? &wishes.version.major
                    : pair[0] == GLX_CONTEXT_MINOR_VERSION_ARB ? &wishes.version.minor
                    : pair[0] == GLX_CONTEXT_PROFILE_MASK_ARB  ? &wishes.version.profile
                    : pair[0] == GLX_CONTEXT_FLAGS_ARB         ? &wishes.flags
                    : pair[0] == GLX_RENDER_TYPE               ? &wishes.render_type
                    : pair[0] == GLX_SCREEN                    ? &wishes.screen
                                                               : NULL;
        if (!wish) {
            glx_report(dpy, X_GLXCreateContextAttribsARB, BadValue, pair[0]);
            return NULL;
        }
        *wish = pair[1];
    }
    wishes.version.forward_compatible = wishes.flags & GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB;
    struct glx_config none = {.screen = wishes.screen};
    return create_context(dpy, X_GLXCreateContextAttribsARB, config ? config : &none, share_context,
                          &wishes);
}

void glx_free_context(struct glx_context *context)
{
    if (context)
        gl_context_destroy(context->gl);
    free(context);
}

/* False if it lives on until it is released. */
static bool retire(struct glx_context *context)
{
    GLX_LOCK();
    context->is_destroyed = true;
    return !context->is_current;
}

void glXDestroyContext(Display *dpy, GLXContext ctx)
{
    (void)dpy;
    if (ctx && retire(ctx))
        glx_free_context(ctx);
}

static int check_copy(GLXContext from, GLXContext to)
{
    if (!glx_owns_context(to))
        return GLX_OWN_ERROR + GLXBadContext;
    GLX_LOCK();
    if (to->config.screen != from->config.screen || to->is_es != from->is_es)
        return BadMatch;
    return to->is_current || (from->is_current && from != glx_current_context()) ? BadAccess
                                                                                 : Success;
}

void glXCopyContext(Display *dpy, GLXContext src, GLXContext dst, unsigned long mask)
{
    if (!glx_report(dpy, X_GLXCopyContext, check_copy(src, dst), None))
        return;
    if (src == glx_current_context())
        gl_context_flush(src->gl);
    if (!gl_context_copy(dst->gl, src->gl, mask))
        glx_report(dpy, X_GLXCopyContext, BadAlloc, None);
}

Bool glXIsDirect(Display *dpy, GLXContext ctx)
{
    (void)dpy, (void)ctx;
    return True;
}

int glXQueryContext(Display *dpy, GLXContext ctx, int attribute, int *value)
{
    (void)dpy;
    if (attribute == GLX_RENDER_TYPE)
        *value = ctx->config.id ? GLX_RGBA_TYPE : (int)GLX_DONT_CARE;
    else if (attribute == GLX_FBCONFIG_ID || attribute == GLX_SCREEN || attribute == GLX_VISUAL_ID)
        glx_config_value(&ctx->config, attribute, value);
    else
        return GLX_BAD_ATTRIBUTE;
    return Success;
}
