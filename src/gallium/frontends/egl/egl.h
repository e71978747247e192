/* What the parts of the EGL library share. Its functions have the names of the specification. */
#pragma once

#define EGL_NO_X11
#define EGL_EGLEXT_PROTOTYPES
#define EGLAPI /* hidden: libEGL finds the functions through __egl_Main */
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include "frontends/platform/platform.h"

enum {
    EGL_CONFIG_COUNT = 24,
    EGL_MAX_ATTRIBUTES = 64, /* pairs in one list */
};

struct egl_config {
    EGLint id;
    EGLint red, green, blue, alpha, depth, stencil, samples;
    uint32_t visual; /* 0 if it cannot draw to windows */
    enum pipe_format color_format, srgb_format, depth_stencil_format;
};

/* Lives as long as the process. */
struct egl_display {
    EGLenum platform; /* EGL_NONE for the default display */
    void *native;
    int x11_screen;
    bool initialized;
    struct x11_display *x11; /* NULL without a window system */
    unsigned object_count;   /* those whose handles are gone but that are still current count */
    struct egl_config configs[EGL_CONFIG_COUNT];
    struct egl_display *next;
};

struct egl_object;

struct egl_type {
    EGLint bad_handle; /* the error for a handle of another type */
    void (*destroy)(struct egl_object *object);
};

/* Starts each context, surface, sync and image. Its handle holds a reference, as does each use. */
struct egl_object {
    const struct egl_type *type;
    struct egl_display *display;
    unsigned references;
};

struct egl_surface {
    struct egl_object object;
    const struct egl_config *config;
    struct drawable drawable;
    struct egl_context *context; /* that it is current with */
    struct x11_window *window;   /* NULL for a pbuffer, and may be after eglTerminate */
    uint32_t window_id;
    EGLint colorspace, render_buffer, swap_behavior, mipmap_level, multisample_resolve;
    bool largest;
};

struct egl_context {
    struct egl_object object;
    const struct egl_config *config; /* may be NULL */
    struct gl_context *gl;
    EGLenum api;
    bool is_current;
    struct egl_surface *draw, *read;
};

/* thread.c */

/* Starts an entry point: clears the error, and holds the library's lock until the scope ends. */
#define EGL_ENTER() __attribute__((cleanup(egl_leave), unused)) bool egl_entered = egl_enter()
bool egl_enter(void);
void egl_leave(const bool *entered);
/* For waiting inside an entry point. Only current objects are sure to live through it. */
void egl_unlock(void);
void egl_lock(void);

void egl_set_error(EGLint error);
/* Macros, so that static analysis sees the result. */
#define egl_fail(error) (egl_set_error(error), false)
#define egl_fail_null(error) (egl_set_error(error), NULL)
/* EGL_BAD_ALLOC if the driver's last error was a lack of memory. */
EGLint egl_driver_error(EGLint otherwise);

/* Copies a list of the older type. False, with the error set, if it is too long. */
bool egl_widen_attributes(const EGLint *list, EGLAttrib wide[2 * EGL_MAX_ATTRIBUTES + 1]);
#define EGL_FOR_EACH_ATTRIBUTE(pair, list)                                                         \
    for (__typeof__(&*(list)) pair = (list); pair && *pair != EGL_NONE; pair += 2)

/* display.c. Each of the finders sets the error when it gives NULL. */

EGLDisplay egl_get_display(EGLenum platform, void *native, const EGLAttrib *attributes);
struct egl_display *egl_find_display(EGLDisplay handle); /* if it is initialized */
void egl_display_close_if_unused(struct egl_display *display);
extern const char egl_platform_extensions[];

/* object.c */

/* Gives the object its handle. On failure, destroys it and gives NULL. */
void *egl_add_object(struct egl_object *object, const struct egl_type *type,
                     struct egl_display *display);
void *egl_find_object(EGLDisplay display, const struct egl_type *type, void *handle);
bool egl_remove_object(EGLDisplay display, const struct egl_type *type, void *handle);
void egl_remove_all_objects(struct egl_display *display);
void egl_release_object(struct egl_object *object);
/* Whether any object of the type passes the test. Needs no lock, and none dies during the test. */
bool egl_any_object(const struct egl_type *type, bool (*test)(struct egl_object *, void *),
                    void *data);

/* config.c */

void egl_list_configs(struct egl_display *display);
const struct egl_config *egl_find_config(const struct egl_display *display, EGLConfig handle);

/* context.c and surface.c */

extern const struct egl_type egl_context_type, egl_surface_type;
struct egl_context *egl_current_context(void);
/* Tells OpenGL of the current context's surfaces. */
void egl_bind_drawables(const struct egl_context *context);
/* Gives a window's surface the window's size. */
bool egl_follow_window(struct egl_surface *surface);
void egl_close_window(struct egl_surface *surface);

/* main.c */

EGLenum egl_current_api(void);
