/* Depth as a plane holds it: an integer, or a float's bits, which order the same from 0 up. */
#pragma once

#include <math.h>

#include "format/format.h"

/* What to multiply by before rounding; 0 for a float format. */
static inline float depth_scale(const struct format_info *format)
{
    struct format_channel channel = format->channels[0];
    return channel.type == CHANNEL_FLOAT ? 0 : (float)((1u << channel.bits) - 1);
}

/* Rounds as the rasterizer does, so that a cleared depth equals the same depth drawn. */
static inline uint32_t depth_to_word(const struct format_info *format, float depth)
{
    depth = depth > 0 ? MIN(depth, 1) : 0;
    float scale = depth_scale(format);
    return scale != 0 ? (uint32_t)lrintf(depth * scale) : float_to_bits(depth);
}
