/* The parts of a pixel kernel. pixel_kernel.c puts them together. */
#pragma once

#include "driver/pipeline/stage.h"

/* Subpixels from the triangle's first vertex, as floats. */
struct point {
    ir_value x, y;
};

/* A sample that one run of the shader decides. */
struct sample {
    ir_value index; /* uniform */
    ir_value alive; /* covered, and has passed every test so far */
};

struct pixel_stage {
    struct stage stage;
    const struct pixel_key *key;
    ir_value triangle; /* each lane's own: a byte offset */
    ir_value place;    /* the quad's byte offset in a plane */
    ir_value fragment;
    struct sample samples[PIPE_MAX_SAMPLES];
    unsigned sample_count; /* 1 if each is shaded by itself */
    ir_value covered_part; /* of a smooth or faded primitive; else IR_NONE */
    ir_variable discarded, passed_count;
};

#define pixel_call_field(pixel, member)                                                            \
    ir_load_field((pixel)->stage.builder, (pixel)->stage.call, offsetof(struct pixel_call, member))
#define pixel_call_pointer(pixel, member)                                                          \
    ir_load_pointer_field((pixel)->stage.builder, (pixel)->stage.call,                             \
                          offsetof(struct pixel_call, member))

/* A word of `struct output_values`. */
static inline ir_value pixel_output_value(const struct pixel_stage *pixel, size_t offset)
{
    return ir_load_field(pixel->stage.builder, pixel_call_pointer(pixel, values), (uint32_t)offset);
}

/* The byte offset of the quad's sample in a plane. */
static inline ir_value pixel_sample_place(const struct pixel_stage *pixel, ir_value sample)
{
    struct ir_builder *builder = pixel->stage.builder;
    return ir_iadd(builder, pixel->place, ir_scale(builder, sample, TILE_PIXELS * 4));
}

static inline ir_value pixel_covers(const struct pixel_stage *pixel, ir_value sample)
{
    struct ir_builder *builder = pixel->stage.builder;
    return ir_ilt(builder, ir_shl(builder, pixel->fragment, sample), ir_word(builder, 0));
}

/* interpolate.c. These recompute freely: equal values merge, and hoisting sorts them into loops. */

/* A word of the lane's `struct triangle`. */
ir_value pixel_triangle_field(const struct pixel_stage *pixel, size_t field);
/* The pixel's column (axis 0) or row in the framebuffer, as a float. */
ir_value pixel_coordinate(const struct pixel_stage *pixel, unsigned axis);
struct point pixel_center(const struct pixel_stage *pixel);
/* So many pixels from the centre. */
struct point pixel_offset_point(const struct pixel_stage *pixel, ir_value x, ir_value y);
struct point pixel_sample_point(const struct pixel_stage *pixel, ir_value sample);
/* Where an input with this ir_interpolation is taken. */
struct point pixel_input_point(const struct pixel_stage *pixel, unsigned interpolation);
ir_value pixel_is_back_facing(const struct pixel_stage *pixel);
ir_value pixel_interpolate(const struct pixel_stage *pixel, ir_location location, unsigned mode,
                           struct point point);
ir_value pixel_inverse_w(const struct pixel_stage *pixel, struct point point);
/* The same bits as the rasterizer's depth, before clamping. */
ir_value pixel_depth(const struct pixel_stage *pixel, struct point point);

/* shape.c */

/* Leaves alive the samples within stipple patterns and round outlines, and sets covered_part. */
void pixel_apply_shapes(struct pixel_stage *pixel);

/* depth_stencil.c */

ir_value pixel_clamp_depth(const struct pixel_stage *pixel, ir_value depth);
/* Tests and updates the samples that are alive, and leaves alive those that pass. */
void pixel_test_depth_stencil(struct pixel_stage *pixel);

/* color_output.c */

void pixel_write_colors(struct pixel_stage *pixel);

/* blend.c: from the packed pixel in `words` to the new one. */

void pixel_blend(struct pixel_stage *pixel, const struct target_key *target,
                 const ir_value color[4], ir_value words[4]);
