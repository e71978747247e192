/* The shaders that blits draw with, and the resolve that needs none. */
#pragma once

#include <jitpipe/transfer.h>

#include "driver/context.h"

enum {
    BLIT_MAIN_VIEW,
    BLIT_STENCIL_VIEW,
    BLIT_VIEW_COUNT,
};

enum blit_samples {
    BLIT_ONE_SAMPLE,
    BLIT_EACH_SAMPLE,
    BLIT_FIRST_SAMPLE,
    BLIT_MEAN,
    BLIT_MEAN_OF_BYTES, /* ties round up, as in surface_resolve() */
};

struct blit_key {
    bool color, depth, stencil;
    uint8_t axes; /* of the source; with fewer than three, it is viewed as an array */
    uint8_t samples;
};

/* A pixel's centre times `scale`, plus `offset`, is its place in the source, in texels. */
struct blit_constants {
    float scale[3], offset[3], size[3];
};

/* Three vertices, whose triangle covers the viewport. */
struct pipe_shader *blit_create_vertex_shader(void);
struct pipe_shader *blit_create_pixel_shader(struct blit_key key);

/* For layers that suit surface_resolve(). */
bool resolve_layer(struct pipe_context *context, const struct pipe_region *destination,
                   const struct pipe_region *source);
