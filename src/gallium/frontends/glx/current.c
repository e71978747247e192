/*
 * Each thread's context, and showing what it drew.
 *
 * A double-buffered window has no front buffer of its own until a context names it. It then starts
 * as the last picture shown, and each swap copies to it.
 *
 * A failure on the way to the window is a GL error, because it may be that of earlier drawing, and
 * because an X error by default ends the program.
 */
#include "frontends/glx/glx.h"
#include "winsys/x11.h"

static _Thread_local struct glx_context *current;

struct glx_context *glx_current_context(void)
{
    return current;
}

static struct pipe_resource *front_of(const struct glx_drawable *drawable)
{
    const struct gl_drawable *gl = &drawable->buffers.gl;
    return gl->front ? gl->front : gl->color;
}

/* Changes nothing on failure. */
static bool ensure_front(struct glx_drawable *drawable, struct pipe_context *pipe)
{
    struct drawable *buffers = &drawable->buffers;
    if (!buffers->gl.double_buffered || buffers->gl.front)
        return true;
    if (!drawable_add_front(buffers))
        return false;
    if (drawable->window && !drawable_recall(buffers, buffers->gl.front, pipe, drawable->window)) {
        pipe_resource_release(buffers->gl.front);
        buffers->gl.front = NULL;
        return false;
    }
    drawable->generation++;
    return true;
}

static bool load_pixmap(struct glx_drawable *drawable, struct pipe_context *pipe)
{
    struct drawable *buffers = &drawable->buffers;
    if (!drawable->window || drawable->is_loaded)
        return true;
    /* The program may have freed its X pixmap, which leaves nothing to load. */
    drawable->is_loaded = x11_window_fetch(drawable->window, buffers->gl.width, buffers->gl.height)
                              ? drawable_recall(buffers, front_of(drawable), pipe, drawable->window)
                              : pipe_last_error()->status == PIPE_ERROR_INVALID;
    return drawable->is_loaded;
}

static bool complete_buffers(const struct glx_context *context, struct pipe_context *pipe)
{
    GLX_LOCK();
    for (unsigned index = 0; index < 2; index++) {
        struct glx_drawable *drawable = context->drawables[index];
        bool is_pixmap = drawable->kind == KIND_PIXMAP;
        if (((context->names_front || is_pixmap) && !ensure_front(drawable, pipe)) ||
            (is_pixmap && !load_pixmap(drawable, pipe)))
            return false;
    }
    return true;
}

/* True if they have changed since the last time. The caller releases the copies. */
static bool copy_buffers(struct glx_context *context, struct drawable copies[2])
{
    GLX_LOCK();
    bool changed = false;
    for (unsigned index = 0; index < 2; index++) {
        const struct glx_drawable *drawable = context->drawables[index];
        drawable_retain(&drawable->buffers);
        copies[index] = drawable->buffers;
        changed |= context->generations[index] != drawable->generation;
        context->generations[index] = drawable->generation;
    }
    return changed;
}

/* Tells OpenGL of the drawables' present buffers. What fails is tried again the next time. */
static void bind_drawables(struct glx_context *context)
{
    struct drawable copies[2];
    if (!context->drawables[0])
        return;
    if (!complete_buffers(context, gl_context_pipe(context->gl)))
        gl_context_fail(context->gl);
    if (copy_buffers(context, copies))
        gl_make_current(context->gl, &copies[0].gl, &copies[1].gl);
    drawable_release(&copies[0]);
    drawable_release(&copies[1]);
}

static bool update_window(struct glx_drawable *drawable, bool shows_front,
                          struct pipe_context *pipe)
{
    GLX_LOCK();
    return !drawable || glx_update_window(drawable, shows_front ? front_of(drawable) : NULL, pipe);
}

/* Waits for the server, and follows the window's size. */
static void refresh(struct glx_context *context, bool shows_front)
{
    if (!update_window(context->drawables[0], shows_front, gl_context_pipe(context->gl)))
        gl_context_fail(context->gl);
    bind_drawables(context);
}

void glx_handle_event(void *owner, enum gl_event event)
{
    struct glx_context *context = owner;
    if (event == GL_EVENT_FRONT_NAMED) {
        context->names_front = true;
        bind_drawables(context);
    } else {
        refresh(context, event == GL_EVENT_FRONT_FLUSHED);
    }
}

static int take_drawables(Display *display, const XID ids[2], const struct glx_context *context,
                          struct glx_drawable *taken[2])
{
    if (context->is_current && context != current)
        return BadAccess;
    if (!ids[0] || !ids[1])
        return ids[0] || ids[1] ? BadMatch : Success;
    for (unsigned index = 0; index < 2; index++) {
        if (!(taken[index] = glx_find_drawable(display, ids[index])))
            return GLX_OWN_ERROR + GLXBadDrawable;
        const struct glx_config *ours = &context->config, *theirs = &taken[index]->config;
        if (ours->screen != theirs->screen ||
            (ours->depth && theirs->depth && ours->depth != theirs->depth))
            return BadMatch;
    }
    if (!glx_update_window(taken[0], NULL, NULL) ||
        (taken[1] != taken[0] && !glx_update_window(taken[1], NULL, NULL)))
        return BadAlloc;
    taken[0]->references++;
    taken[1]->references++;
    return Success;
}

void glx_drop_current_drawables(void)
{
    for (unsigned index = 0; current && index < 2; index++) {
        glx_release_drawable(current->drawables[index]);
        current->drawables[index] = NULL;
    }
}

/* Changes nothing on an error. Sets `dead` if the old context is to be freed. */
static int exchange(Display *display, const XID ids[2], struct glx_context *context,
                    struct glx_context **dead)
{
    GLX_LOCK();
    struct glx_drawable *taken[2] = {0};
    int error = context ? take_drawables(display, ids, context, taken) : Success;
    if (error)
        return error;
    glx_drop_current_drawables();
    if (current)
        current->is_current = false;
    *dead = current && current != context && current->is_destroyed ? current : NULL;
    if ((current = context)) {
        context->is_current = true;
        context->display = display;
        memcpy(context->drawables, taken, sizeof taken);
    }
    return Success;
}

static bool make_current(Display *display, int request, const XID ids[2], GLXContext context)
{
    if (current)
        gl_context_flush(current->gl);
    for (unsigned index = 0; context && index < 2; index++) {
        int error = ids[index] ? glx_adopt_window(display, ids[index], &context->config) : Success;
        if (error)
            return glx_report(display, request, error, ids[index]);
    }
    /* Once it is released, another thread may take or destroy the old context. */
    gl_make_current(NULL, NULL, NULL);
    struct glx_context *dead = NULL;
    int error = exchange(display, ids, context, &dead);
    glx_free_context(dead);
    if (current) {
        gl_make_current(current->gl, NULL, NULL);
        memset(current->generations, 0, sizeof current->generations);
        bind_drawables(current);
        platform_prepare_for_exit();
    }
    return glx_report(display, request, error, ids[0]);
}

Bool glXMakeCurrent(Display *dpy, GLXDrawable drawable, GLXContext ctx)
{
    return make_current(dpy, X_GLXMakeCurrent, (XID[]){drawable, drawable}, ctx);
}

Bool glXMakeContextCurrent(Display *dpy, GLXDrawable draw, GLXDrawable read, GLXContext ctx)
{
    return make_current(dpy, X_GLXMakeContextCurrent, (XID[]){draw, read}, ctx);
}

static bool swap(Display *display, XID id, struct pipe_context *pipe)
{
    GLX_LOCK();
    struct glx_drawable *drawable = glx_find_drawable(display, id);
    if (!drawable || !drawable->buffers.gl.double_buffered || drawable->kind == KIND_PIXMAP)
        return true;
    if (drawable->kind == KIND_PBUFFER && !ensure_front(drawable, pipe))
        return false;
    const struct gl_drawable *gl = &drawable->buffers.gl;
    struct pipe_box all = {0, 0, 0, (int32_t)gl->width, (int32_t)gl->height, 1};
    if (gl->front && gl->width && gl->height &&
        !pipe_copy(pipe, &(struct pipe_region){gl->front, .box = all},
                   &(struct pipe_region){gl->color, .box = all}))
        return false;
    pipe_flush(pipe);
    return glx_update_window(drawable, gl->color, pipe);
}

static bool swap_without_context(Display *display, XID id)
{
    struct pipe_context *pipe = pipe_context_create(platform_screen());
    if (!pipe)
        return false;
    bool swapped = swap(display, id, pipe) && pipe_finish(pipe);
    pipe_context_destroy(pipe);
    return swapped;
}

void glXSwapBuffers(Display *dpy, GLXDrawable drawable)
{
    if (!glx_report(dpy, X_GLXSwapBuffers, glx_adopt_window(dpy, drawable, NULL), drawable))
        return;
    if (current) {
        gl_context_flush(current->gl);
        if (!swap(dpy, drawable, gl_context_pipe(current->gl)))
            gl_context_fail(current->gl);
        bind_drawables(current);
    } else if (!swap_without_context(dpy, drawable)) {
        glx_report(dpy, X_GLXSwapBuffers, BadAlloc, drawable);
    }
}

void glXWaitGL(void)
{
    gl_find_function("glFinish")();
    refresh(current, false); /* the server has then drawn the picture, also for other connections */
}

static void forget_pixmap(struct glx_drawable *drawable)
{
    GLX_LOCK();
    if (drawable)
        drawable->is_loaded = false;
}

void glXWaitX(void)
{
    gl_context_flush(current->gl);
    forget_pixmap(current->drawables[0]);
    refresh(current, false);
}
