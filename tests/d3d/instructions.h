/* Cases that run an instruction and compare r0 with what Microsoft's reference says it gives. */
#pragma once

#include "d3d/snippet.h"

/*
 * Each case finds these constants:
 *
 *     c0 = (1, 2, 3, 4)       c1 = (-0.5, 0.25, 8, -3)   c2 = (0, 0.5, -1.5, 2.5)
 *     c3 = (inf, nan, 0, -0)  c4 = the integers (7, -3, 0, 0x80000001)
 *     i0 = (3, 1, 2, 0)       b0 = true, b1 = false
 *
 * Views 0 to 3 are a 4 x 4 texture of three levels, whose texels are (x, y, level, 4) / 4. View 4
 * is the buffer (5, 6, 7), and view 5 has four samples, whose reds are 1 to 4. Samplers take the
 * nearest texel and level, and clamp; sampler 4 compares with "less than". Each stage's bump matrix
 * is (0.5, 0.25; 0, 1), with a luminance scale of 2 and an offset of 0.5. Older pixel shaders get:
 *
 *     v0 = (0.25, 0.5, 0.75, 1)   t0 = (0.3, 0.6, 1.5, 2)   t2 = (0, 1, 0, 0.75)
 *     v1 = (1, 0, 0.5, 0.125)     t1 = (1, 0, 0, 0.25)      t3 = (0, 0, 1, 0.5)
 *
 * and newer ones the pixel's place in v1. The pixel is the first of 2 x 2, at a depth of 0.5.
 * With "depth" first, `expected` is the depth written.
 *
 * `expected` is four numbers. One with a point, inf or nan is a float, which may be off by a part
 * in a million; any other is an integer's exact bits.
 */
struct instruction_case {
    const char *profile, *body, *expected;
};

/* A case with no profile ends each list. */
extern const struct instruction_case float_cases[], integer_cases[], flow_cases[], texture_cases[];
