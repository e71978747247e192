/* Depth bias: section 15.10 of the Direct3D 11.3 specification. */
#pragma once

#include "driver/draw.h"
#include "util/simd.h"

/* `slope` is the steepest change of depth in a subpixel, and `deepest` the largest depth. */
static inline floats find_depth_bias(const struct depth_bias *bias, floats slope, floats deepest)
{
    floats constant = floats_splat(bias->constant);
    if (bias->follows_exponent)
        constant *= (floats)((ints)deepest & 0x7f800000) * 0x1p-23f;
    floats sum = constant + slope * (bias->slope * SUBPIXELS);
    return floats_min(floats_max(sum, floats_splat(bias->low)), floats_splat(bias->high));
}
