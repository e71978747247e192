/* Windows, pixmaps and pbuffers. The X server knows nothing of their GLX ids. */
#include <stdlib.h>

#include "frontends/glx/glx.h"
#include "util/error.h"
#include "winsys/x11.h"

static struct glx_drawable *drawables;

/* A GLX window also has the id of its X window, and a pbuffer is known on other connections. */
static bool answers_to(const struct glx_drawable *drawable, Display *display, XID id)
{
    if (drawable->id != id && (drawable->kind != KIND_WINDOW || drawable->x_id != id))
        return false;
    return drawable->display == display ||
           (drawable->kind == KIND_PBUFFER &&
            !strcmp(DisplayString(display), DisplayString(drawable->display)));
}

struct glx_drawable *glx_find_drawable(Display *display, XID id)
{
    struct glx_drawable *drawable = drawables;
    while (drawable && !answers_to(drawable, display, id))
        drawable = drawable->next;
    return drawable;
}

void glx_release_drawable(struct glx_drawable *drawable)
{
    if (!drawable || --drawable->references)
        return;
    drawable_release(&drawable->buffers);
    x11_window_destroy(drawable->window);
    free(drawable);
}

/* Contexts may go on drawing to it, but nothing is shown. */
static void remove_drawable(struct glx_drawable *drawable)
{
    struct glx_drawable **link = &drawables;
    while (*link != drawable)
        link = &(*link)->next;
    *link = drawable->next;
    x11_window_destroy(drawable->window);
    drawable->window = NULL;
    glx_release_drawable(drawable);
}

void glx_remove_drawables(Display *display)
{
    for (struct glx_drawable *drawable = drawables, *next; drawable; drawable = next) {
        next = drawable->next;
        if (drawable->display == display)
            remove_drawable(drawable);
    }
}

/* No call says that an X window is gone, and its GLX window with it. */
static void remove_dead_windows(Display *display)
{
    uint32_t width, height;
    for (struct glx_drawable *drawable = drawables, *next; drawable; drawable = next) {
        next = drawable->next;
        if (drawable->display == display && drawable->kind <= KIND_WINDOW &&
            !x11_window_measure(drawable->window, &width, &height))
            remove_drawable(drawable);
    }
}

bool glx_update_window(struct glx_drawable *drawable, struct pipe_resource *buffer,
                       struct pipe_context *pipe)
{
    struct drawable *buffers = &drawable->buffers;
    uint32_t width, height;
    if (!drawable->window || !x11_window_measure(drawable->window, &width, &height))
        return true;
    if (buffer && !drawable_present(buffers, buffer, pipe, drawable->window))
        return false;
    if (width == buffers->gl.width && height == buffers->gl.height)
        return true;
    bool resized = drawable_resize(buffers, width, height);
    drawable->generation += resized;
    return resized;
}

static struct gl_drawable describe_buffers(const struct glx_config *config)
{
    static const enum pipe_format colors[2][2] = {
        {PIPE_FORMAT_B8G8R8X8_UNORM, PIPE_FORMAT_B8G8R8X8_UNORM_SRGB},
        {PIPE_FORMAT_B8G8R8A8_UNORM, PIPE_FORMAT_B8G8R8A8_UNORM_SRGB}};
    return (struct gl_drawable){.samples = MAX(config->samples, 1),
                                .color_format = colors[config->alpha > 0][config->srgb],
                                .depth_stencil_format =
                                    drawable_depth_format(config->depth, config->stencil),
                                .accumulation_bits = ACCUMULATION_BITS,
                                .double_buffered = config->double_buffered};
}

static int attach_window(struct glx_drawable *drawable, struct x11_display *x11, uint32_t size[2])
{
    if (drawable->kind == KIND_PBUFFER)
        return Success;
    bool is_pixmap = drawable->kind == KIND_PIXMAP;
    drawable->window =
        (is_pixmap ? x11_window_from_pixmap : x11_window_create)(x11, drawable->x_id);
    if (drawable->window && x11_window_measure(drawable->window, &size[0], &size[1]))
        return Success;
    enum pipe_status status = pipe_last_error()->status;
    return status == PIPE_ERROR_UNSUPPORTED     ? BadMatch
           : status == PIPE_ERROR_OUT_OF_MEMORY ? BadAlloc
           : is_pixmap                          ? BadPixmap
                                                : BadWindow;
}

static bool has_glx_window(Display *display, XID x_id)
{
    const struct glx_drawable *each = drawables;
    while (each && !(each->kind == KIND_WINDOW && answers_to(each, display, x_id)))
        each = each->next;
    return each;
}

/* Gives the description its id. `size` is a pbuffer's. */
static int add_drawable(struct glx_drawable *description, const struct glx_config *config,
                        uint32_t size[2])
{
    Display *display = description->display;
    const struct glx_screen *screen = glx_find_screen(display, config->screen);
    if (!screen || !platform_screen())
        return BadAlloc;
    GLX_LOCK();
    remove_dead_windows(display);
    if (description->kind == KIND_X_WINDOW && glx_find_drawable(display, description->x_id))
        return Success; /* another thread was first */
    if (description->kind == KIND_WINDOW && has_glx_window(display, description->x_id))
        return BadAlloc;
    struct glx_drawable *drawable = allocate(1, sizeof *drawable);
    if (!drawable)
        return BadAlloc;
    *drawable = *description;
    drawable->config = *config;
    drawable->buffers.gl = describe_buffers(config);
    drawable->references = drawable->generation = drawable->swap_interval = 1;
    int error = attach_window(drawable, screen->x11, size);
    if (error || !drawable_resize(&drawable->buffers, size[0], size[1])) {
        glx_release_drawable(drawable);
        return error ? error : BadAlloc;
    }
    description->id = drawable->id =
        drawable->kind == KIND_X_WINDOW ? drawable->x_id : x11_display_new_id(screen->x11);
    /* Last, so that a plain window that is in use keeps its id. */
    struct glx_drawable **link = &drawables;
    while (*link)
        link = &(*link)->next;
    *link = drawable;
    return Success;
}

static bool is_known(Display *display, XID id)
{
    GLX_LOCK();
    return glx_find_drawable(display, id);
}

/* With no config, the window has that of its visual. */
static int add_plain_window(Display *display, XID id, const struct glx_config *config)
{
    const struct glx_screen *screen =
        glx_find_screen(display, config ? config->screen : DefaultScreen(display));
    if (!screen)
        return BadAlloc;
    XVisualInfo visual = {.visualid = x11_display_visual_of(screen->x11, id),
                          .screen = screen->number};
    if (!visual.visualid)
        return GLX_OWN_ERROR + GLXBadDrawable;
    if ((!config || !config->id) && glx_config_of_visual(display, &visual, &config) != Success)
        return BadMatch;
    struct glx_drawable description = {display, .x_id = id, .kind = KIND_X_WINDOW};
    return add_drawable(&description, config, (uint32_t[2]){0});
}

int glx_adopt_window(Display *display, XID id, const struct glx_config *config)
{
    int error = is_known(display, id) ? Success : add_plain_window(display, id, config);
    if (!error)
        glx_claim_drawable(display, id);
    return error;
}

static XID wrap(Display *display, int request, enum glx_kind kind, const struct glx_config *config,
                XID x_id)
{
    struct glx_drawable description = {display, .x_id = x_id, .kind = kind};
    glx_report(display, request, add_drawable(&description, config, (uint32_t[2]){0}), x_id);
    return description.id;
}

GLXWindow glXCreateWindow(Display *dpy, GLXFBConfig config, Window win, const int *attribList)
{
    (void)attribList;
    return wrap(dpy, X_GLXCreateWindow, KIND_WINDOW, config, win);
}

GLXPixmap glXCreatePixmap(Display *dpy, GLXFBConfig config, Pixmap pixmap, const int *attribList)
{
    (void)attribList;
    return wrap(dpy, X_GLXCreatePixmap, KIND_PIXMAP, config, pixmap);
}

GLXPixmap glXCreateGLXPixmap(Display *dpy, XVisualInfo *visual, Pixmap pixmap)
{
    const struct glx_config *config = NULL;
    int error = glx_config_of_visual(dpy, visual, &config);
    if (!error)
        return wrap(dpy, X_GLXCreateGLXPixmap, KIND_PIXMAP, config, pixmap);
    glx_report(dpy, X_GLXCreateGLXPixmap, error, visual->visualid);
    return None;
}

GLXPbuffer glXCreatePbuffer(Display *dpy, GLXFBConfig config, const int *attribList)
{
    struct glx_drawable description = {dpy, .kind = KIND_PBUFFER, .preserved = true};
    uint32_t size[2] = {0};
    GLX_FOR_EACH_ATTRIBUTE (pair, attribList) {
        if (pair[0] == GLX_PBUFFER_WIDTH || pair[0] == GLX_PBUFFER_HEIGHT)
            size[pair[0] == GLX_PBUFFER_HEIGHT] = pair[1];
        else if (pair[0] == GLX_LARGEST_PBUFFER)
            description.largest = pair[1];
        else if (pair[0] == GLX_PRESERVED_CONTENTS)
            description.preserved = pair[1];
    }
    for (unsigned axis = 0; description.largest && axis < 2; axis++)
        size[axis] = MIN(size[axis], PIPE_MAX_TEXTURE_SIZE);
    glx_report(dpy, X_GLXCreatePbuffer, add_drawable(&description, config, size), None);
    return description.id;
}

static bool remove_by_id(Display *display, XID id, enum glx_kind kind)
{
    GLX_LOCK();
    remove_dead_windows(display);
    struct glx_drawable *drawable = glx_find_drawable(display, id);
    if (!drawable || drawable->kind != kind || drawable->id != id)
        return false;
    remove_drawable(drawable);
    return true;
}

void glXDestroyWindow(Display *dpy, GLXWindow window)
{
    if (!remove_by_id(dpy, window, KIND_WINDOW))
        glx_report(dpy, X_GLXDestroyWindow, GLX_OWN_ERROR + GLXBadWindow, window);
}

void glXDestroyPixmap(Display *dpy, GLXPixmap pixmap)
{
    if (!remove_by_id(dpy, pixmap, KIND_PIXMAP))
        glx_report(dpy, X_GLXDestroyPixmap, GLX_OWN_ERROR + GLXBadPixmap, pixmap);
}

void glXDestroyGLXPixmap(Display *dpy, GLXPixmap pixmap)
{
    glXDestroyPixmap(dpy, pixmap);
}

void glXDestroyPbuffer(Display *dpy, GLXPbuffer pbuf)
{
    if (!remove_by_id(dpy, pbuf, KIND_PBUFFER))
        glx_report(dpy, X_GLXDestroyPbuffer, GLX_OWN_ERROR + GLXBadPbuffer, pbuf);
}
