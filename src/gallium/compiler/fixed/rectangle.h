/*
 * Rectangles whose pixels take a group of values from a buffer. A rectangle's corners say where its
 * groups are, so that many can be drawn with no change of state.
 */
#pragma once

#include <jitpipe/screen.h>

#include "compiler/fixed/parameters.h"

enum {
    FIXED_RECTANGLE_VIEW = PIPE_MAX_SAMPLERS, /* past those of any shader */
    FIXED_CORNER_ELEMENTS = 4,
};

/* What a group is for. */
enum {
    FIXED_GROUP_COLOR = 1 << 0,   /* in place of the primary colour */
    FIXED_GROUP_MASK = 1 << 1,    /* the pixel is dropped if word 0 is 0 */
    FIXED_GROUP_DEPTH = 1 << 2,   /* in word 0 */
    FIXED_GROUP_STENCIL = 1 << 3, /* in word 0, or after the depth */
    FIXED_GROUP_CLAMPED = 1 << 4, /* of a colour */
    FIXED_GROUP_ZOOMED = 1 << 5,
};

/*
 * Pixel x, y has the texel base + x + y * steps[1]. If zoomed, it has base + n * steps[0] + m *
 * steps[1], where n is (x - origin[0]) / zoom[0], kept within [0, last[0]], and m likewise.
 */
struct fixed_corner {
    float position[4];
    int32_t steps[2], base, unused;
    float origin[2], zoom[2];
    float last[4];
};

/* The vertex shader's FIXED_BUFFER: what all the pixels have in common. */
struct fixed_raster {
    float colors[2][4], texcoords[FIXED_MAX_TEXTURES][4], fog[4];
};

/* The vertex shader. Its elements are the vectors of a corner. */
bool fixed_build_rectangle(struct fixed_shader *shader);
/* In a pixel shader. */
struct fixed_vector fixed_fetch_group(struct ir_builder *builder, bool is_zoomed);
