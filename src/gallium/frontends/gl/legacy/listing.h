/* Draws whose primitives come back to the program: selection, feedback and the raster position. */
#pragma once

#include <jitpipe/jitpipe.h>

#include "compiler/fixed/parameters.h"
#include "frontends/gl/state.h"

enum {
    NAME_STACK_DEPTH = 128
};

struct listed_vertex {
    uint32_t primitive; /* PIPE_PRIMITIVE_ fields */
    GLfloat window[4];  /* w is that of clip space */
    GLfloat fog, colors[2][4], texcoords[FIXED_MAX_TEXTURES][4];
};

/* The program's memory for selection or feedback. */
struct report_buffer {
    void *words;
    GLsizei size;
    bool was_given, has_overflowed;
    GLsizei used;
};

struct gl_listing {
    GLenum mode; /* of glRenderMode() */
    bool finds_raster_position;
    struct report_buffer selection, feedback;
    GLenum feedback_type;

    GLuint names[NAME_STACK_DEPTH];
    GLint name_count, hit_count;
    bool is_hit;
    GLfloat nearest, farthest;

    struct pipe_stream_output *output;
    struct pipe_resource *buffer;
    uint32_t buffer_size;
};

struct gl_context;

static inline bool listing_is_on(const struct gl_listing *listing)
{
    return listing->mode != GL_RENDER || listing->finds_raster_position;
}

/* listing.c */

typedef void primitive_visitor(struct gl_context *gl, const struct listed_vertex *corners,
                               unsigned count);
/* Takes the place of pipe_draw(), and visits each primitive that clipping and culling leave. */
void listing_draw(struct gl_context *gl, const struct pipe_draw_info *info,
                  primitive_visitor *visit);
void listing_free(struct gl_context *gl);

/* render_modes.c */

/* Adds a primitive to the selection or the feedback. */
void render_mode_report(struct gl_context *gl, const struct listed_vertex *corners, unsigned count);
/* For a pixel command, whose token this is. True if the mode has taken the place of its drawing. */
bool render_mode_takes_pixels(struct gl_context *gl, GLenum token);
