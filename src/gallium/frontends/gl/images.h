/* Textures, samplers, renderbuffers, framebuffers and pixel transfers, as the rest sees them. */
#pragma once

#include "compiler/glsl/glsl.h"
#include "frontends/gl/gl.h"
#include "frontends/gl/objects.h"
#include "frontends/gl/state.h"

enum {
    MAX_TEXTURE_UNITS = PIPE_STAGE_COUNT * GLSL_MAX_SAMPLERS
};

/* Of the draw framebuffer, once it is bound. */
struct gl_target_info {
    uint32_t width, height, samples;
    bool has_depth, has_stencil, has_float_depth;
    bool has_floats, has_signs, has_integers, first_is_integer; /* of the colour buffers */
};

enum texture_kind {
    KIND_1D,
    KIND_2D,
    KIND_3D,
    KIND_CUBE,
    KIND_RECTANGLE,
    KIND_1D_ARRAY,
    KIND_2D_ARRAY,
    KIND_BUFFER,
    KIND_MULTISAMPLE,
    KIND_MULTISAMPLE_ARRAY,
    KIND_COUNT,
};

/* What a shader expects of a texture. */
enum sampled_type {
    SAMPLED_FLOAT,
    SAMPLED_INT,
    SAMPLED_UINT,
    SAMPLED_SHADOW,
    SAMPLED_TYPE_COUNT,
};

struct gl_texture_unit {
    struct gl_texture *textures[KIND_COUNT]; /* NULL for the default one */
    struct gl_sampler *sampler;
    GLfloat lod_bias;
};

/* What one of a shader's views reads. */
struct stage_texture {
    unsigned unit;
    GLenum sampler_type; /* such as GL_SAMPLER_2D_SHADOW; 0 if the view is not used */
};

/* A unit's texture, as fixed function sees it. */
struct unit_texture {
    GLenum sampler_type, base;
    bool compares;
};

struct gl_pixel_store {
    GLint swap_bytes, lsb_first, row_length, image_height, alignment;
    GLint skip_pixels, skip_rows, skip_images;
};

struct gl_images {
    gl_names framebuffers;
    struct gl_target_info target;
    struct gl_framebuffer *draw, *read; /* NULL for the default ones */
    struct gl_framebuffer *default_draw, *default_read;
    struct gl_listener listener;
    bool drew_front; /* since the last flush */
    struct gl_renderbuffer *renderbuffer;

    unsigned active_unit;
    struct gl_texture_unit units[MAX_TEXTURE_UNITS];
    struct gl_texture *defaults[KIND_COUNT], *proxies[KIND_COUNT];
    struct pipe_view *stand_ins[KIND_COUNT][SAMPLED_TYPE_COUNT]; /* for incomplete textures */
    unsigned view_counts[PIPE_STAGE_COUNT];

    struct gl_pixel_store pack, unpack;
};

bool images_create(struct gl_context *gl);
/* Drops the context's bindings and framebuffers; shared names are freed later. */
void images_destroy(struct gl_context *gl);
void images_set_drawables(struct gl_context *gl, const struct gl_drawable *draw,
                          const struct gl_drawable *read);
/* Has the front buffer shown, if it was drawn to. */
void window_flush(struct gl_context *gl);
void window_note_viewport(struct gl_context *gl, GLsizei width, GLsizei height);
/*
 * Gives the pipe the draw framebuffer if DIRTY_FRAMEBUFFER is set, clears that bit, and sets those
 * of the blend, depth, rasterizer and viewport state. False, with a GL error, if it is incomplete.
 */
bool framebuffer_bind_for_drawing(struct gl_context *gl);
/* The scissor box, cut to the largest framebuffer. */
struct pipe_rectangle scissor_rectangle(const struct gl_context *gl);

/* Gives the pipe a stage's views and samplers. */
bool textures_bind_stage(struct gl_context *gl, enum pipe_stage stage,
                         const struct stage_texture *textures, unsigned count);
/* False if it is incomplete. */
bool texture_describe_unit(const struct gl_context *gl, unsigned unit, enum texture_kind kind,
                           struct unit_texture *result);
/* Whether GL_CLAMP_FRAGMENT_COLOR clamps the colours that queries return. */
bool queries_clamp_colors(const struct gl_context *gl);
void answer_clamp_color(const struct gl_context *gl, struct gl_answer *answer);
/* glGet*() of bindings, bit counts and the pixel store. False, with no error, for others. */
bool images_answer(struct gl_context *gl, GLenum name, struct gl_answer *answer);
