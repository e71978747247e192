/* The parts of a pixel kernel. pixel_kernel.c puts them together. */
#pragma once

#include "driver/pipeline/stage.h"

/* Subpixels from the triangle's first vertex, as floats. */
struct point {
    ir_value x, y;
};

struct pixel_stage {
    struct stage stage;
    ir_value triangle;                  /* each lane's own: a byte offset */
    ir_value place;                     /* the quad's byte offset in a plane */
    ir_value covered[PIPE_MAX_SAMPLES]; /* by the triangle */
    ir_variable discarded;
};

/* interpolate.c. These recompute freely: equal values merge, and hoisting sorts them into loops. */

/* A word of the lane's `struct triangle`. */
ir_value pixel_triangle_field(const struct pixel_stage *pixel, size_t field);
/* The pixel's column (axis 0) or row in the framebuffer, as a float. */
ir_value pixel_coordinate(const struct pixel_stage *pixel, unsigned axis);
struct point pixel_center(const struct pixel_stage *pixel);
struct point pixel_sample_point(const struct pixel_stage *pixel, unsigned sample);
ir_value pixel_interpolate(const struct pixel_stage *pixel, ir_location location, unsigned mode,
                           struct point point);
ir_value pixel_inverse_w(const struct pixel_stage *pixel, struct point point);
/* The same bits as the rasterizer's depth, before clamping. */
ir_value pixel_depth(const struct pixel_stage *pixel, struct point point);

/* depth_stencil.c */

ir_value pixel_clamp_depth(const struct pixel_stage *pixel, ir_value depth);
/* Tests and updates one sample where `alive`. Returns the lanes that pass. */
ir_value pixel_test_depth_stencil(const struct pixel_stage *pixel, unsigned sample, ir_value depth,
                                  ir_value alive);

/* color_output.c */

void pixel_write_colors(struct pixel_stage *pixel, const ir_value alive[PIPE_MAX_SAMPLES]);
