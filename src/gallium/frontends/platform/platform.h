/* What EGL, GLX and OSMesa have in common. Each library holds its own copy, and its own screen. */
#pragma once

#include "frontends/gl/gl.h"
#include "util/basics.h"

/* process.c */

/* Made at the first call. NULL if that fails. */
struct pipe_screen *platform_screen(void);
/* Lets the calling thread end the process while work is under way. */
void platform_prepare_for_exit(void);

/* functions.c */

typedef void (*any_function)(void);

struct named_function {
    const char *name;
    any_function function;
    /* Only for what GLVND cannot route by itself: our way to any vendor, and its slot there. */
    any_function dispatcher;
    int *dispatch_index;
};

/* clang-format off */
#define NAMED_FUNCTION(name) {#name, (any_function)name, NULL, NULL}
#define DISPATCHED_FUNCTION(name, function) \
    {#name, (any_function)function, (any_function)dispatch_##name, &index_of_##name}
/* clang-format on */

/* Each library defines this list of its own functions, which ends with {0}. */
extern const struct named_function library_functions[];

/* One of those, or of OpenGL's. NULL if there is none. */
void *platform_find_function(const char *name);
/* These two are GLVND's getDispatchAddress and setDispatchIndex. */
void *platform_find_dispatcher(const char *name);
void platform_set_dispatch_index(const char *name, int index);

/* versions.c */

/* The bits of EGL's and GLX's profile masks. */
enum profile {
    PROFILE_CORE = 1,
    PROFILE_COMPATIBILITY = 2,
    PROFILE_ES = 4,
};

struct version_request {
    int major, minor;
    int profile; /* before OpenGL 3.2, only PROFILE_ES means anything */
    bool forward_compatible;
};

/* Whether Khronos has defined it. */
bool version_exists(const struct version_request *version);
bool version_has_profile(const struct version_request *version);
/* 0 if it cannot be granted. */
enum gl_api version_choose_api(const struct version_request *version);

/* drawable.c */

enum {
    ACCUMULATION_BITS = 16
};

/* The owner fills in the formats, the samples and the flags, and then resizes it. */
struct drawable {
    struct gl_drawable gl;
    struct pipe_resource *resolved; /* a multisampled picture passes through it */
};

/* The smallest with that many bits, or else the largest. */
enum pipe_format drawable_depth_format(int depth_bits, int stencil_bits);
/* A new size loses the contents. Changes nothing on failure. */
bool drawable_resize(struct drawable *drawable, uint32_t width, uint32_t height);
bool drawable_add_front(struct drawable *drawable);
void drawable_retain(const struct drawable *drawable);
void drawable_release(const struct drawable *drawable);
/* `buffer` is one of its colour buffers. The pixels start with the bottom row. */
bool drawable_read(struct drawable *drawable, struct pipe_resource *buffer,
                   struct pipe_context *pipe, void *pixels, ptrdiff_t stride);
bool drawable_write(struct drawable *drawable, struct pipe_resource *buffer,
                    struct pipe_context *pipe, const void *pixels, ptrdiff_t stride);

/* present.c */

struct x11_window;
/* Measure the window first. It also fails, and shows nothing, if earlier work of `pipe` has. */
bool drawable_present(struct drawable *drawable, struct pipe_resource *buffer,
                      struct pipe_context *pipe, struct x11_window *window);
/* The reverse: takes the picture that the window last showed or fetched. */
bool drawable_recall(struct drawable *drawable, struct pipe_resource *buffer,
                     struct pipe_context *pipe, struct x11_window *window);
