/*
 * What the parts of the GLX library share. Its functions have the names of the specification.
 * libGLX has checked each context and config that it passes, but no share list.
 */
#pragma once

#define __GLXcontextRec glx_context
#define __GLXFBConfigRec glx_config
#define GLX_GLXEXT_PROTOTYPES
#include <GL/glx.h>
#include <X11/Xmd.h>

#include <GL/glxproto.h>

#include "frontends/platform/platform.h"

enum {
    GLX_MAX_CONFIGS = 72,
    GLX_OWN_ERROR = 0x100, /* added to those that count from the extension's first */
};

struct glx_config {
    int id, screen;
    int alpha, depth, stencil, samples;
    bool double_buffered, srgb;
    VisualID visual;
    unsigned chosen_at; /* configs may share a visual, which then stands for the latest */
};

struct glx_screen {
    Display *display;
    int number;
    struct x11_display *x11;
    struct glx_config configs[GLX_MAX_CONFIGS];
    unsigned config_count;
    struct glx_screen *next;
};

enum glx_kind {
    KIND_X_WINDOW, /* one that was made current without glXCreateWindow */
    KIND_WINDOW,
    KIND_PIXMAP,
    KIND_PBUFFER,
};

/* Its id holds a reference, as does each context that it is current with. */
struct glx_drawable {
    Display *display;
    XID id, x_id;
    enum glx_kind kind;
    struct glx_config config;
    struct drawable buffers;
    struct x11_window *window; /* NULL for a pbuffer, and once the display is closed */
    unsigned references;
    unsigned generation; /* counts the changes of its buffers */
    bool is_loaded;      /* a pixmap's contents */
    bool largest, preserved;
    int swap_interval;
    unsigned long event_mask;
    struct glx_drawable *next;
};

struct glx_context {
    struct gl_context *gl;
    struct glx_config config; /* its id is 0 if there is none */
    bool is_es, is_current, is_destroyed, names_front;
    Display *display;                  /* while it is current */
    struct glx_drawable *drawables[2]; /* to draw and to read */
    unsigned generations[2];
};

#define GLX_FOR_EACH_ATTRIBUTE(pair, list)                                                         \
    for (const int *pair = (list); pair && *pair != None; pair += 2)

/* display.c */

/*
 * Holds the library's lock until the scope ends. OpenGL calls back with its own lock held, and
 * Xlib's error handler may do anything, so neither is called under it.
 */
#define GLX_LOCK() __attribute__((cleanup(glx_unlock), unused)) bool glx_locked = glx_lock()
bool glx_lock(void);
void glx_unlock(const bool *locked);

/* Gives the program's handler an X error, or returns true for Success. Without the lock. */
bool glx_report(Display *display, int request, int error, XID resource);
/* Without the lock. NULL on failure. */
struct glx_screen *glx_find_screen(Display *display, int number);

/* config.c */

void glx_list_configs(struct glx_screen *screen);
/* Returns an X error: BadValue if OpenGL cannot draw to it. Without the lock. */
int glx_config_of_visual(Display *display, const XVisualInfo *visual,
                         const struct glx_config **config);
/* False if there is no such attribute. */
bool glx_config_value(const struct glx_config *config, int name, int *value);

/* drawable.c. All but the first need the lock. */

/* Makes sure that the id is a drawable's, by registering a plain X window. Returns an X error. */
int glx_adopt_window(Display *display, XID id, const struct glx_config *config);
struct glx_drawable *glx_find_drawable(Display *display, XID id);
void glx_release_drawable(struct glx_drawable *drawable);
void glx_remove_drawables(Display *display);
/*
 * Shows the buffer, unless it is NULL, and then takes the window's size. False, with the error set,
 * on failure. A window that is gone is no failure.
 */
bool glx_update_window(struct glx_drawable *drawable, struct pipe_resource *buffer,
                       struct pipe_context *pipe);

/* context.c and current.c */

void glx_free_context(struct glx_context *context);
void glx_handle_event(void *owner, enum gl_event event);
/* Leaves the current context without drawables. Needs the lock. */
void glx_drop_current_drawables(void);
/* Of the calling thread; may be NULL. */
struct glx_context *glx_current_context(void);

/* main.c */

bool glx_owns_context(GLXContext context);
void glx_claim_drawable(Display *display, XID id);
