/* What a program may ask of a drawable or set on it: its size, events and swap interval. */
#include "frontends/glx/glx.h"
#include "winsys/x11.h"

static int ask(Display *display, XID id, int name, unsigned *value)
{
    int error = glx_adopt_window(display, id, NULL);
    if (error)
        return error;
    GLX_LOCK();
    const struct glx_drawable *drawable = glx_find_drawable(display, id);
    if (!drawable)
        return GLX_OWN_ERROR + GLXBadDrawable;
    uint32_t width = drawable->buffers.gl.width, height = drawable->buffers.gl.height;
    if (drawable->window)
        x11_window_measure(drawable->window, &width, &height);
    const unsigned answers[][2] = {
        {GLX_WIDTH, width},
        {GLX_HEIGHT, height},
        {GLX_FBCONFIG_ID, drawable->config.id},
        {GLX_SCREEN, drawable->config.screen},
        {GLX_LARGEST_PBUFFER, drawable->largest},
        {GLX_PRESERVED_CONTENTS, drawable->preserved},
        {GLX_EVENT_MASK, drawable->event_mask},
        {GLX_SWAP_INTERVAL_EXT, drawable->swap_interval},
        {GLX_MAX_SWAP_INTERVAL_EXT, INT32_MAX},
    };
    for (size_t index = 0; index < COUNT_OF(answers); index++) {
        if (answers[index][0] == (unsigned)name)
            *value = answers[index][1];
    }
    return Success;
}

void glXQueryDrawable(Display *dpy, GLXDrawable draw, int attribute, unsigned *value)
{
    glx_report(dpy, X_GLXGetDrawableAttributes, ask(dpy, draw, attribute, value), draw);
}

void glXGetSelectedEvent(Display *dpy, GLXDrawable drawable, unsigned long *mask)
{
    unsigned value = 0;
    glXQueryDrawable(dpy, drawable, GLX_EVENT_MASK, &value);
    *mask = value;
}

static int change(Display *display, XID id, int name, unsigned long value)
{
    int error = glx_adopt_window(display, id, NULL);
    if (error)
        return error;
    GLX_LOCK();
    struct glx_drawable *drawable = glx_find_drawable(display, id);
    if (!drawable)
        return GLX_OWN_ERROR + GLXBadDrawable;
    if (name == GLX_EVENT_MASK)
        drawable->event_mask = value;
    else
        drawable->swap_interval = (int)value;
    return Success;
}

/* The only event is for a clobbered pbuffer, and none ever is. */
void glXSelectEvent(Display *dpy, GLXDrawable drawable, unsigned long mask)
{
    glx_report(dpy, X_GLXChangeDrawableAttributes, change(dpy, drawable, GLX_EVENT_MASK, mask),
               drawable);
}

/* There is no vertical blank to wait for, so any interval is met. */
void glXSwapIntervalEXT(Display *dpy, GLXDrawable drawable, int interval)
{
    int error = interval < 0 ? BadValue : change(dpy, drawable, GLX_SWAP_INTERVAL_EXT, interval);
    glx_report(dpy, X_GLXVendorPrivate, error == GLX_OWN_ERROR + GLXBadDrawable ? BadWindow : error,
               drawable);
}

static struct glx_drawable *current_drawable(void)
{
    const struct glx_context *context = glx_current_context();
    return context ? context->drawables[0] : NULL;
}

static int set_swap_interval(int interval)
{
    if (!current_drawable())
        return GLX_BAD_CONTEXT;
    GLX_LOCK();
    current_drawable()->swap_interval = interval;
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
    return current_drawable() ? current_drawable()->swap_interval : 0;
}
