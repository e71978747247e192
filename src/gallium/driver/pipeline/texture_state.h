/* A view and a sampler together: what is compiled into a kernel, and what it reads as it runs. */
#pragma once

#include <jitpipe/sampler.h>

#include "util/basics.h"

struct texture_key {
    uint8_t format;     /* enum pipe_format, never compressed; NONE if no view is bound */
    uint8_t target;     /* enum pipe_target */
    uint8_t swizzle[4]; /* as in format_info, of the format's components */
    uint8_t wrap[3];
    uint8_t mip; /* NONE if there is one level */
    uint8_t compare_function;
    bool compares, reads_stencil, is_multisampled;
    bool linear_minify, linear_magnify, is_anisotropic, is_seamless;
    bool adjusts_level; /* by a bias or a clamp */
};

struct texture_level {
    float width, height;
    uint32_t offset, row_stride;
    float depth; /* slices or layers */
    uint32_t layer_stride, sample_stride, unused;
};

struct texture_values {
    const uint8_t *bytes;
    uint32_t last_level;
    uint32_t element_count; /* of a buffer */
    float level_bias, least_level, greatest_level;
    float max_anisotropy;
    union pipe_color border;
    struct texture_level levels[PIPE_MAX_TEXTURE_LEVELS]; /* the view's; cut off after the last */
};

/* Those that are filtered: not the layer, and within one face of a cube. */
static inline unsigned texture_axes(enum pipe_target target)
{
    if (target == PIPE_BUFFER || target == PIPE_TEXTURE_1D || target == PIPE_TEXTURE_1D_ARRAY)
        return 1;
    return target == PIPE_TEXTURE_3D ? 3 : 2;
}

static inline bool wrap_has_border(enum pipe_wrap wrap)
{
    return wrap == PIPE_WRAP_CLAMP_TO_BORDER || wrap == PIPE_WRAP_CLAMP;
}
