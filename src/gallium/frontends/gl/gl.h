/* OpenGL as a window system sees it. */
#pragma once

#include <jitpipe/jitpipe.h>

/* Bits, so that a table can name several. An ES context is always 3.0, which includes 2.0. */
enum gl_api {
    GL_API_CORE = 1,
    GL_API_ES = 2,
    GL_API_LEGACY = 4, /* what the core profile removed */
    GL_API_COMPATIBILITY = GL_API_CORE | GL_API_LEGACY,
};

enum gl_event {
    GL_EVENT_FRONT_NAMED,   /* as a draw or read buffer */
    GL_EVENT_FRONT_FLUSHED, /* the front buffer was drawn to, and must now be shown */
    GL_EVENT_OTHER_SIZE,    /* the viewport is not the drawable's: the window may have changed */
};

/* Is called inside OpenGL's functions, and may use gl_make_current() and gl_context_pipe(). */
struct gl_listener {
    void (*notify)(void *owner, enum gl_event event); /* may be NULL */
    void *owner;
};

struct gl_context_request {
    enum gl_api api;
    bool debug, forward_compatible;
    struct gl_context *share; /* may be NULL */
    struct gl_listener listener;
};

/* The default framebuffer. Its owner may change it whenever it then calls gl_make_current(). */
struct gl_drawable {
    uint32_t width, height, samples;             /* samples is 1 or 4 */
    struct pipe_resource *color, *depth_stencil; /* row 0 is the bottom one; the last may be NULL */
    enum pipe_format color_format, depth_stencil_format;
    bool double_buffered;
    struct pipe_resource *front; /* if NULL, `color` is the front buffer too */
    uint32_t accumulation_bits;  /* of each channel */
};

/* What an EGLImage stands for. */
struct gl_image {
    struct pipe_resource *resource;
    enum pipe_format format;
    uint32_t width, height, level, layer;
};

/* NULL, with the error set, on failure. */
struct gl_context *gl_context_create(struct pipe_screen *screen,
                                     const struct gl_context_request *request);
/* It must not be current in any thread. */
void gl_context_destroy(struct gl_context *gl);
/* For the calling thread. NULL releases; drawables, which are copied, may be NULL too. */
void gl_make_current(struct gl_context *gl, const struct gl_drawable *draw,
                     const struct gl_drawable *read);
/* For reading back, flushing and fences, in the thread in which the context is current. */
struct pipe_context *gl_context_pipe(struct gl_context *gl);
/* The groups that glPushAttrib would save. Other threads must not be using either context. */
bool gl_context_copy(struct gl_context *to, struct gl_context *from, uint32_t groups);
/* Records pipe_last_error() as a GL error. */
void gl_context_fail(struct gl_context *gl);
/* As glFlush, for the current context. */
void gl_context_flush(struct gl_context *gl);
/* NULL if there is no such function. */
void (*gl_find_function(const char *name))(void);

/*
 * A level of a texture (`target` is GL_TEXTURE_2D, GL_TEXTURE_3D or a cube's face) or a
 * renderbuffer (GL_RENDERBUFFER). The caller releases the resource. False if there is none.
 */
bool gl_export_image(struct gl_context *gl, uint32_t target, uint32_t name, uint32_t level,
                     uint32_t layer, struct gl_image *image);
/* The window system defines this: false for a bad handle. The caller releases the resource. */
bool gl_find_image(void *handle, struct gl_image *image);
