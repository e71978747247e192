/* Contexts, and which one each thread has current. */
#include <stdlib.h>

#include "frontends/egl/egl.h"
#include "util/error.h"
#include "winsys/x11.h"

struct context_wishes {
    EGLint major, minor, profile, flags, reset_strategy;
};

static _Thread_local struct egl_context *current;

static void destroy_context(struct egl_object *object)
{
    gl_context_destroy(((struct egl_context *)object)->gl);
    free(object);
}

const struct egl_type egl_context_type = {EGL_BAD_CONTEXT, destroy_context};

struct egl_context *egl_current_context(void)
{
    return current;
}

static bool set_flag(struct context_wishes *wishes, EGLint flag, EGLint value)
{
    wishes->flags = value ? wishes->flags | flag : wishes->flags & ~flag;
    return value == EGL_TRUE || value == EGL_FALSE;
}

static bool read_wish(struct context_wishes *wishes, bool desktop, EGLint name, EGLint value)
{
    switch (name) {
    case EGL_CONTEXT_MAJOR_VERSION:
        wishes->major = value;
        return true;
    case EGL_CONTEXT_MINOR_VERSION:
        wishes->minor = value;
        return true;
    case EGL_CONTEXT_OPENGL_PROFILE_MASK:
        wishes->profile = value;
        return desktop;
    case EGL_CONTEXT_FLAGS_KHR:
        wishes->flags |= value;
        return !(value & ~(EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR |
                           (desktop ? EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR |
                                          EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR
                                    : 0)));
    case EGL_CONTEXT_OPENGL_DEBUG:
        return set_flag(wishes, EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR, value);
    case EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE:
        return desktop && set_flag(wishes, EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR, value);
    case EGL_CONTEXT_OPENGL_ROBUST_ACCESS:
        return set_flag(wishes, EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR, value);
    case EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY:
        wishes->reset_strategy = value;
        return value == EGL_NO_RESET_NOTIFICATION || value == EGL_LOSE_CONTEXT_ON_RESET;
    default:
        return false;
    }
}

/* 0 if the wishes cannot be granted. */
static enum gl_api choose_api(const struct context_wishes *wishes, bool desktop)
{
    if (wishes->flags & EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR ||
        wishes->reset_strategy != EGL_NO_RESET_NOTIFICATION)
        return 0;
    return version_choose_api(&(struct version_request){
        wishes->major, wishes->minor, desktop ? wishes->profile & ~PROFILE_ES : PROFILE_ES,
        wishes->flags & EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR});
}

static bool read_request(EGLenum api, const EGLint *list, struct gl_context_request *request)
{
    bool desktop = api == EGL_OPENGL_API;
    struct context_wishes wishes = {.major = 1,
                                    .profile = EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                    .reset_strategy = EGL_NO_RESET_NOTIFICATION};
    EGL_FOR_EACH_ATTRIBUTE (pair, list) {
        if (!read_wish(&wishes, desktop, pair[0], pair[1]))
            return egl_fail(EGL_BAD_ATTRIBUTE);
    }
    *request = (struct gl_context_request){
        .api = choose_api(&wishes, desktop),
        .debug = wishes.flags & EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR,
        .forward_compatible = wishes.flags & EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR,
    };
    return request->api || egl_fail(EGL_BAD_MATCH);
}

EGLContext eglCreateContext(EGLDisplay dpy, EGLConfig config, EGLContext share_context,
                            const EGLint *attrib_list)
{
    EGLenum api = egl_current_api();
    EGL_ENTER();
    struct gl_context_request request;
    if (!egl_find_display(dpy) || (config && !egl_find_config(dpy, config)) ||
        (share_context && !egl_find_object(dpy, &egl_context_type, share_context)) ||
        !read_request(api, attrib_list, &request))
        return EGL_NO_CONTEXT;
    const struct egl_context *share = share_context;
    if (share && share->api != api)
        return egl_fail_null(EGL_BAD_MATCH);
    request.share = share ? share->gl : NULL;
    struct egl_context *context = allocate(1, sizeof *context);
    if (!context || !(context->gl = gl_context_create(platform_screen(), &request))) {
        free(context);
        return egl_fail_null(EGL_BAD_ALLOC);
    }
    context->config = config;
    context->api = api;
    return egl_add_object(&context->object, &egl_context_type, dpy);
}

EGLBoolean eglDestroyContext(EGLDisplay dpy, EGLContext ctx)
{
    EGL_ENTER();
    return egl_remove_object(dpy, &egl_context_type, ctx);
}

void egl_bind_drawables(const struct egl_context *context)
{
    gl_make_current(context->gl, context->draw ? &context->draw->drawable.gl : NULL,
                    context->read ? &context->read->drawable.gl : NULL);
}

static void release_current(void)
{
    struct egl_context *context = current;
    if (!context)
        return;
    gl_make_current(NULL, NULL, NULL);
    if (context->draw) {
        context->draw->context = context->read->context = NULL;
        egl_release_object(&context->draw->object);
        egl_release_object(&context->read->object);
    }
    context->draw = context->read = NULL;
    context->is_current = false;
    current = NULL;
    egl_release_object(&context->object);
}

static bool check_surface(const struct egl_context *context, EGLSurface handle)
{
    struct egl_surface *surface =
        egl_find_object(context->object.display, &egl_surface_type, handle);
    if (!surface)
        return false;
    if (surface->context && surface->context != current)
        return egl_fail(EGL_BAD_ACCESS);
    const struct egl_config *ours = context->config, *theirs = surface->config;
    if (ours && (ours->color_format != theirs->color_format || ours->samples != theirs->samples ||
                 ours->depth_stencil_format != theirs->depth_stencil_format))
        return egl_fail(EGL_BAD_MATCH);
    return true;
}

static void make_current(struct egl_context *context, struct egl_surface *draw,
                         struct egl_surface *read)
{
    release_current();
    current = context;
    context->object.references++;
    context->is_current = true;
    context->draw = draw;
    context->read = read;
    if (draw) {
        draw->object.references++;
        read->object.references++;
        draw->context = read->context = context;
    }
    egl_bind_drawables(context);
    platform_prepare_for_exit();
}

EGLBoolean eglMakeCurrent(EGLDisplay dpy, EGLSurface draw, EGLSurface read, EGLContext ctx)
{
    EGL_ENTER();
    if (!ctx && !draw && !read) {
        release_current();
        return true;
    }
    if (!egl_find_display(dpy))
        return false;
    if (!ctx || !draw != !read)
        return egl_fail(EGL_BAD_MATCH);
    struct egl_context *context = egl_find_object(dpy, &egl_context_type, ctx);
    if (!context)
        return false;
    if (context->is_current && context != current)
        return egl_fail(EGL_BAD_ACCESS);
    if (draw && (!check_surface(context, draw) || !check_surface(context, read) ||
                 !egl_follow_window(draw) || (read != draw && !egl_follow_window(read))))
        return false;
    make_current(context, draw, read);
    return true;
}

EGLBoolean eglReleaseThread(void)
{
    EGL_ENTER();
    release_current();
    return true;
}

EGLBoolean eglQueryContext(EGLDisplay dpy, EGLContext ctx, EGLint attribute, EGLint *value)
{
    EGL_ENTER();
    const struct egl_context *context = egl_find_object(dpy, &egl_context_type, ctx);
    if (!context)
        return false;
    if (!value)
        return egl_fail(EGL_BAD_PARAMETER);
    if (attribute == EGL_CONFIG_ID)
        *value = context->config ? context->config->id : 0;
    else if (attribute == EGL_CONTEXT_CLIENT_TYPE)
        *value = (EGLint)context->api;
    else if (attribute == EGL_CONTEXT_CLIENT_VERSION)
        *value = 3;
    else if (attribute == EGL_RENDER_BUFFER)
        *value = context->draw ? EGL_BACK_BUFFER : EGL_NONE;
    else
        return egl_fail(EGL_BAD_ATTRIBUTE);
    return true;
}

EGLBoolean eglWaitClient(void)
{
    egl_set_error(EGL_SUCCESS);
    return !current || pipe_finish(gl_context_pipe(current->gl)) || egl_fail(EGL_BAD_ALLOC);
}

EGLBoolean eglWaitGL(void)
{
    return eglWaitClient();
}

EGLBoolean eglWaitNative(EGLint engine)
{
    egl_set_error(EGL_SUCCESS);
    if (engine != EGL_CORE_NATIVE_ENGINE)
        return egl_fail(EGL_BAD_PARAMETER);
    if (current && current->draw && current->draw->window)
        x11_display_synchronize(current->object.display->x11);
    return true;
}
