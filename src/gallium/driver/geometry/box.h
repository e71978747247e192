/* Along one axis, the pixels that have a sample within a triangle's bounding box. */
#pragma once

#include "driver/pipeline/calls.h"
#include "util/simd.h"

/* How far the outermost samples are from the pixel's sides. */
static inline int32_t sample_margin(unsigned samples)
{
    return sample_position(samples, 2, 0);
}

static ALWAYS_INLINE ints first_pixel_of(const ints corners[3], unsigned samples)
{
    ints lowest = ints_min(ints_min(corners[0], corners[1]), corners[2]);
    return (lowest + (sample_margin(samples) - 1)) >> SUBPIXEL_BITS;
}

static ALWAYS_INLINE ints last_pixel_of(const ints corners[3], unsigned samples)
{
    ints highest = ints_max(ints_max(corners[0], corners[1]), corners[2]);
    return (highest - sample_margin(samples)) >> SUBPIXEL_BITS;
}
