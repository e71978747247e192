/* The plain values of a context, as the program set them. */
#pragma once

#include <jitpipe/jitpipe.h>

#include "frontends/gl/entry_points.h"

struct gl_stencil_face {
    GLenum function, fail, depth_fail, pass;
    GLint reference;
    GLuint read_mask, write_mask;
};

struct gl_state {
    bool blend[PIPE_MAX_COLOR_TARGETS], clip_distances[PIPE_MAX_CLIP_DISTANCES];
    bool cull, depth_test, depth_clamp, stencil_test, scissor_test, dither, logic;
    bool offset_fill, offset_line, offset_point, line_smooth, polygon_smooth, program_point_size;
    bool restart, restart_fixed_index, discard, framebuffer_srgb, seamless_cubes;
    bool multisample, alpha_to_coverage, alpha_to_one, sample_coverage, sample_masking;

    GLint viewport[4], scissor[4];
    GLfloat depth_range[2];
    GLenum clip_origin, clip_depth_mode;
    GLenum cull_face, front_face, polygon_modes[2], provoking_vertex, sprite_origin;
    GLfloat line_width, point_size, point_fade_threshold, offset_factor, offset_units;
    GLuint restart_index;

    GLenum depth_function;
    bool depth_write;
    struct gl_stencil_face stencil[2]; /* front, back */

    GLenum blend_equations[2], blend_factors[4]; /* RGB first; of each pair, the source first */
    GLfloat blend_color[4];
    GLenum logic_operation;
    bool color_masks[PIPE_MAX_COLOR_TARGETS][4];
    GLfloat coverage_value;
    bool coverage_invert;
    GLuint sample_mask;

    GLfloat clear_color[4], clear_depth;
    GLint clear_stencil;
    GLenum clamp_read_color;
    GLenum line_hint, polygon_hint, compression_hint, derivative_hint, mipmap_hint;
};

/* The answer to a glGet*(), which converts it. */
struct gl_answer {
    unsigned count;
    bool is_normalized; /* a colour or depth, which integer queries scale to their whole range */
    double values[32];
};

static inline bool answer_with(struct gl_answer *answer, double value)
{
    answer->values[answer->count++] = value;
    return true;
}

/* Stores the values as GL_BOOL, GL_INT, GL_INT64_ARB, GL_FLOAT or GL_DOUBLE. */
void answer_give(struct gl_answer answer, GLenum type, void *result);
