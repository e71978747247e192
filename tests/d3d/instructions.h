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
 * `expected` is four numbers. One with a point, inf or nan is a float, which may be off by a part
 * in a million; any other is an integer's exact bits.
 */
struct instruction_case {
    const char *profile, *body, *expected;
};

/* A case with no profile ends each list. */
extern const struct instruction_case float_cases[];
