/* Fence syncs. */
#include <stdlib.h>

#include "frontends/egl/egl.h"
#include "util/error.h"

struct egl_sync {
    struct egl_object object;
    uint64_t fence;
};

static void destroy_sync(struct egl_object *object)
{
    free(object);
}

static const struct egl_type sync_type = {EGL_BAD_PARAMETER, destroy_sync};

static const struct egl_context *find_context_on(EGLDisplay display)
{
    const struct egl_context *context = egl_current_context();
    return context && context->object.display == display ? context : egl_fail_null(EGL_BAD_MATCH);
}

/* The extension and EGL 1.5 differ in the error for a bad type. */
static EGLSync create_sync(EGLDisplay display, EGLint type_error, bool has_attributes)
{
    EGL_ENTER();
    if (!egl_find_display(display))
        return EGL_NO_SYNC;
    if (type_error || has_attributes)
        return egl_fail_null(type_error ? type_error : EGL_BAD_ATTRIBUTE);
    const struct egl_context *context = find_context_on(display);
    if (!context)
        return EGL_NO_SYNC;
    struct egl_sync *sync = allocate(1, sizeof *sync);
    if (!sync)
        return egl_fail_null(EGL_BAD_ALLOC);
    sync->fence = pipe_flush(gl_context_pipe(context->gl));
    return egl_add_object(&sync->object, &sync_type, display);
}

EGLSync eglCreateSync(EGLDisplay dpy, EGLenum type, const EGLAttrib *attrib_list)
{
    return create_sync(dpy, type == EGL_SYNC_FENCE ? 0 : EGL_BAD_PARAMETER,
                       attrib_list && *attrib_list != EGL_NONE);
}

EGLSyncKHR eglCreateSyncKHR(EGLDisplay dpy, EGLenum type, const EGLint *attrib_list)
{
    return create_sync(dpy, type == EGL_SYNC_FENCE ? 0 : EGL_BAD_ATTRIBUTE,
                       attrib_list && *attrib_list != EGL_NONE);
}

EGLBoolean eglDestroySync(EGLDisplay dpy, EGLSync sync)
{
    EGL_ENTER();
    return egl_remove_object(dpy, &sync_type, sync);
}

EGLint eglClientWaitSync(EGLDisplay dpy, EGLSync sync, EGLint flags, EGLTime timeout)
{
    EGL_ENTER();
    (void)flags; /* making the fence flushed */
    const struct egl_sync *found = egl_find_object(dpy, &sync_type, sync);
    if (!found)
        return EGL_FALSE;
    uint64_t fence = found->fence;
    egl_unlock();
    bool done = pipe_fence_wait(platform_screen(), fence, timeout);
    egl_lock();
    return done ? EGL_CONDITION_SATISFIED : EGL_TIMEOUT_EXPIRED;
}

/* Flushed work runs in order, so later work already waits for the fence. */
EGLBoolean eglWaitSync(EGLDisplay dpy, EGLSync sync, EGLint flags)
{
    EGL_ENTER();
    return egl_find_object(dpy, &sync_type, sync) && find_context_on(dpy) &&
           (!flags || egl_fail(EGL_BAD_PARAMETER));
}

EGLBoolean eglGetSyncAttrib(EGLDisplay dpy, EGLSync sync, EGLint attribute, EGLAttrib *value)
{
    EGL_ENTER();
    const struct egl_sync *found = egl_find_object(dpy, &sync_type, sync);
    if (!found)
        return false;
    if (!value)
        return egl_fail(EGL_BAD_PARAMETER);
    if (attribute == EGL_SYNC_TYPE)
        *value = EGL_SYNC_FENCE;
    else if (attribute == EGL_SYNC_CONDITION)
        *value = EGL_SYNC_PRIOR_COMMANDS_COMPLETE;
    else if (attribute == EGL_SYNC_STATUS)
        *value =
            pipe_fence_wait(platform_screen(), found->fence, 0) ? EGL_SIGNALED : EGL_UNSIGNALED;
    else
        return egl_fail(EGL_BAD_ATTRIBUTE);
    return true;
}

EGLBoolean eglGetSyncAttribKHR(EGLDisplay dpy, EGLSyncKHR sync, EGLint attribute, EGLint *value)
{
    EGLAttrib wide = 0;
    bool found = eglGetSyncAttrib(dpy, sync, attribute, value ? &wide : NULL);
    if (found && value)
        *value = (EGLint)wide;
    return found;
}
