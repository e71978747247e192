/* Drawing rectangles of pixels, and the accumulation buffer. */
#pragma once

#include <jitpipe/jitpipe.h>

#include "compiler/fixed/rectangle.h"
#include "frontends/gl/state.h"

/* After the FIXED_GROUP_ bits: no fragment stage, and only the scissor and the masks apply. */
enum {
    RECTANGLE_IS_DIRECT = 1 << 6
};

/* Corners and groups are appended. When it is full, what uses it is waited for. */
struct rectangle_ring {
    struct pipe_resource *resource;
    size_t size, used;
};

struct gl_rectangles {
    /*
     * The kind that state_derive() is to choose stages for, and the kind that the pipe is set up
     * for. That stays so until the next other draw, which keeps text cheap.
     */
    unsigned wanted, bound;
    struct fixed_raster raster; /* as it is bound */
    const struct rectangle_ring *ring;
    enum pipe_format format;
    struct rectangle_ring rings[2]; /* for small rectangles, and for large ones */
    struct gl_stage *vertex_stage, *direct_stage;
};

struct gl_accumulation {
    float *values; /* RGBA, from the first use on */
    GLsizei width, height;
    unsigned bits; /* that the drawable asks for; 0 if it has no such buffer */
};

struct rectangle {
    unsigned kind;
    enum pipe_format format; /* in which the groups are fetched */
    const struct format_info *layout;
    double origin[2], zoom[2];
    GLsizei size[2];
};

struct pixels;

/* rectangles.c */

/* With the raster position's depth, colours and coordinates. The framebuffer must be bound. */
void rectangle_draw(struct gl_context *gl, struct rectangle rectangle, const struct pixels *pixels);
/* For a rectangle that is being drawn: replaces a stage, if that kind has its own. */
bool rectangle_choose_stage(const struct gl_context *gl, enum pipe_stage which,
                            struct gl_stage **stage);
/* Before state is derived: marks what the last rectangle overrode. */
void rectangles_unbind(struct gl_context *gl);
void rectangles_free(struct gl_context *gl);

/* accumulation.c */

void accumulation_clear(struct gl_context *gl);
/* glGet*(). False, with no error, for other names. */
bool accumulation_answer(struct gl_context *gl, GLenum name, struct gl_answer *answer);
