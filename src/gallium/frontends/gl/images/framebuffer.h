/* Renderbuffers and framebuffers. The default framebuffer has renderbuffers with no names. */
#pragma once

#include "frontends/gl/images/texture.h"

enum {
    SLOT_FRONT = 2, /* of a default framebuffer whose front buffer is not in slot 0 */
    SLOT_DEPTH = PIPE_MAX_COLOR_TARGETS,
    SLOT_STENCIL,
    SLOT_COUNT,
    COLOR_ATTACHMENT_NAMES = 32,
};

struct gl_renderbuffer {
    struct gl_object object;
    struct image image;
};

struct gl_attachment {
    struct gl_texture *texture;
    struct gl_renderbuffer *renderbuffer;
    GLint level, layer;
    unsigned face;
    bool is_layered;
};

struct gl_framebuffer {
    struct gl_object object;
    struct gl_attachment attachments[SLOT_COUNT];
    GLenum draw_buffers[PIPE_MAX_COLOR_TARGETS], read_buffer;
    /* Of the default framebuffer. It has its renderbuffers from the start, so binding cannot fail.
     */
    struct gl_renderbuffer *window_buffers[3];
    bool double_buffered, had_drawable;
};

struct framebuffer_shape {
    GLenum status;
    GLsizei width, height, layers, samples;
};

/* The image that a read takes its pixels from. It owns no resource. */
struct read_source {
    struct image image;
    GLsizei width, height; /* of the framebuffer */
};

static inline struct gl_framebuffer *draw_framebuffer(const struct gl_context *gl)
{
    return gl->images.draw ? gl->images.draw : gl->images.default_draw;
}

static inline struct gl_framebuffer *read_framebuffer(const struct gl_context *gl)
{
    return gl->images.read ? gl->images.read : gl->images.default_read;
}

static inline bool is_attached(const struct gl_attachment *attachment)
{
    return attachment->texture || attachment->renderbuffer;
}

/* renderbuffers.c */

/* With a name of 0, the caller owns it. */
struct gl_renderbuffer *renderbuffer_create(struct gl_context *gl, GLuint name);
/* NULL, with the error recorded, if the target is bad or none is bound. */
struct gl_renderbuffer *renderbuffer_of_target(struct gl_context *gl, GLenum target);

/* framebuffers.c */

/* NULL, with the error recorded, for a bad target. */
struct gl_framebuffer *framebuffer_of_target(struct gl_context *gl, GLenum target);
/* The attachment that a draw or read buffer selects; an empty one for GL_NONE. */
const struct gl_attachment *color_attachment(const struct gl_framebuffer *framebuffer,
                                             GLenum buffer);

/* window.c */

const struct gl_attachment *window_attachment(const struct gl_framebuffer *framebuffer,
                                              GLenum buffer);
/* Lets the window system add a front buffer, if `buffer` needs one. */
void window_name_buffer(struct gl_context *gl, GLenum buffer);
/* What a colour target is about to draw to. With both of a window's buffers, there are two. */
const struct gl_attachment *target_attachment(struct gl_context *gl, unsigned index);

/* attachments.c */

void attachment_assign(struct gl_context *gl, struct gl_attachment *attachment,
                       const struct gl_attachment *value);
/* Removes a texture or renderbuffer from the bound framebuffers. */
void framebuffers_detach(struct gl_context *gl, const void *object);
/* The attached layer, or the first, as an image that owns no resource. Zeros if there is none. */
struct image attachment_image(const struct gl_attachment *attachment);

/* targets.c */

struct framebuffer_shape framebuffer_measure(const struct gl_context *gl,
                                             const struct gl_framebuffer *framebuffer);
/* False, with the error recorded, if it is incomplete. */
bool framebuffer_check(struct gl_context *gl, const struct gl_framebuffer *framebuffer,
                       struct framebuffer_shape *shape);
/* The format in which an image is drawn and blitted, by GL_FRAMEBUFFER_SRGB. */
enum pipe_format drawn_format(const struct gl_context *gl, const struct image *image);

/* read_pixels.c */

/* For pixels of a base format. Records the error. */
bool read_source_find(struct gl_context *gl, GLenum base, struct read_source *source);
/* To the corner of `to`, through pixel transfer. */
bool read_source_copy(struct gl_context *gl, const struct image *destination, struct pipe_box to,
                      const struct read_source *source, struct pipe_box from);
struct pipe_box read_source_clip(const struct read_source *source, GLint x, GLint y, GLsizei width,
                                 GLsizei height);
