/*
 * Each thread's context, and showing what it drew.
 *
 * A double-buffered window has no front buffer of its own until a context names it. It then starts
 * as the last picture shown, and each swap copies to it.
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

static void complete_buffers(struct glx_drawable *drawable, bool needs_front,
                             struct pipe_context *pipe)
{
    struct drawable *buffers = &drawable->buffers;
    if (needs_front && buffers->gl.double_buffered && !buffers->gl.front &&
        drawable_add_front(buffers)) {
        drawable->generation++;
        if (drawable->window)
            drawable_recall(buffers, buffers->gl.front, pipe, drawable->window);
    }
    if (drawable->kind == KIND_PIXMAP && drawable->window && !drawable->is_loaded &&
        x11_window_fetch(drawable->window, buffers->gl.width, buffers->gl.height))
        drawable_recall(buffers, front_of(drawable), pipe, drawable->window);
    drawable->is_loaded = true;
}

/* True if they have changed since the last time. The caller releases the copies. */
static bool copy_buffers(struct glx_context *context, struct drawable copies[2])
{
    struct pipe_context *pipe = gl_context_pipe(context->gl);
    GLX_LOCK();
    bool changed = false;
    for (unsigned index = 0; index < 2; index++) {
        struct glx_drawable *drawable = context->drawables[index];
        complete_buffers(drawable, context->names_front || drawable->kind == KIND_PIXMAP, pipe);
        drawable_retain(&drawable->buffers);
        copies[index] = drawable->buffers;
        changed |= context->generations[index] != drawable->generation;
        context->generations[index] = drawable->generation;
    }
    return changed;
}

/* Tells OpenGL of the drawables' present buffers. */
static void bind_drawables(struct glx_context *context)
{
    struct drawable copies[2];
    if (!context->drawables[0])
        return;
    if (copy_buffers(context, copies))
        gl_make_current(context->gl, &copies[0].gl, &copies[1].gl);
    drawable_release(&copies[0]);
    drawable_release(&copies[1]);
}

static void update_window(struct glx_context *context, bool shows_front)
{
    struct pipe_context *pipe = gl_context_pipe(context->gl);
    GLX_LOCK();
    struct glx_drawable *draw = context->drawables[0];
    if (draw)
        glx_update_window(draw, shows_front ? front_of(draw) : NULL, pipe);
}

void glx_handle_event(void *owner, enum gl_event event)
{
    struct glx_context *context = owner;
    if (event == GL_EVENT_FRONT_NAMED)
        context->names_front = true;
    else
        update_window(context, event == GL_EVENT_FRONT_FLUSHED);
    bind_drawables(context);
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
    for (unsigned index = 0; index < 2; index++) {
        taken[index]->references++;
        if (!index || ids[0] != ids[1])
            glx_update_window(taken[index], NULL, NULL);
    }
    return Success;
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
    for (unsigned index = 0; current && index < 2; index++) {
        glx_release_drawable(current->drawables[index]);
        current->drawables[index] = NULL;
    }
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
    for (unsigned index = 0; context && index < 2; index++)
        glx_adopt_window(display, ids[index], &context->config);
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

static int swap(Display *display, XID id, struct pipe_context *pipe)
{
    GLX_LOCK();
    struct glx_drawable *drawable = glx_find_drawable(display, id);
    if (!drawable)
        return GLX_OWN_ERROR + GLXBadDrawable;
    const struct gl_drawable *gl = &drawable->buffers.gl;
    if (!gl->double_buffered || drawable->kind == KIND_PIXMAP)
        return Success;
    complete_buffers(drawable, drawable->kind == KIND_PBUFFER, pipe);
    struct pipe_box all = {0, 0, 0, (int32_t)gl->width, (int32_t)gl->height, 1};
    if (gl->front && !pipe_copy(pipe, &(struct pipe_region){gl->front, .box = all},
                                &(struct pipe_region){gl->color, .box = all}))
        return BadAlloc;
    pipe_flush(pipe);
    glx_update_window(drawable, gl->color, pipe);
    return Success;
}

void glXSwapBuffers(Display *dpy, GLXDrawable drawable)
{
    int error = BadAlloc;
    glx_adopt_window(dpy, drawable, NULL);
    if (current) {
        gl_context_flush(current->gl);
        error = swap(dpy, drawable, gl_context_pipe(current->gl));
        bind_drawables(current);
    } else if (platform_screen()) {
        struct pipe_context *pipe = pipe_context_create(platform_screen());
        if (pipe) {
            error = swap(dpy, drawable, pipe);
            pipe_context_destroy(pipe);
        }
    }
    glx_report(dpy, X_GLXSwapBuffers, error, drawable);
}

void glXWaitGL(void)
{
    gl_find_function("glFinish")();
    /* The server has then drawn the picture, also for other connections. */
    update_window(current, false);
    bind_drawables(current);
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
    update_window(current, false);
    bind_drawables(current);
}

/* There is no vertical blank to wait for, so any interval is met. */
static int set_swap_interval(int interval)
{
    if (!current || !current->drawables[0])
        return GLX_BAD_CONTEXT;
    GLX_LOCK();
    current->drawables[0]->swap_interval = interval;
    return Success;
}

int glXSwapIntervalSGI(int interval)
{
    return interval > 0 ? set_swap_interval(interval) : GLX_BAD_VALUE;
}

int glXSwapIntervalMESA(unsigned interval)
{
    return interval <= INT32_MAX ? set_swap_interval((int)interval) : GLX_BAD_VALUE;
}

int glXGetSwapIntervalMESA(void)
{
    GLX_LOCK();
    return current && current->drawables[0] ? current->drawables[0]->swap_interval : 0;
}
