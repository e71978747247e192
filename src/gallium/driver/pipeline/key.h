/* Everything that a kernel's code depends on, besides its shader. Unused bytes are zero. */
#pragma once

#include <jitpipe/state.h>

#include "driver/pipeline/layout.h"

struct vertex_key {
    uint8_t formats[PIPE_MAX_VERTEX_ELEMENTS]; /* enum pipe_format */
    uint32_t per_instance;                     /* a bit for each element */
};

struct pixel_key {
    uint8_t color_formats[PIPE_MAX_COLOR_TARGETS]; /* enum pipe_format; NONE if not written */
    uint8_t depth_format;
    uint8_t samples;
    uint8_t sample_pattern; /* for sample_position(); 1 puts them all at the centre */
    /* Only if the kernel does the test; the rasterizer usually does. */
    bool depth_test, depth_write;
    uint8_t depth_compare;
};

struct kernel_key {
    uint64_t shader_digest[2];
    struct vertex_layout inputs, outputs;
    struct vertex_key vertex;
    struct pixel_key pixel;
};

/* Each wraps the shader in its loop, for `width` lanes. */
void build_vertex_kernel(struct ir_builder *builder, const struct pipe_shader *shader,
                         const struct kernel_key *key, unsigned width);
void build_geometry_kernel(struct ir_builder *builder, const struct pipe_shader *shader,
                           const struct kernel_key *key, unsigned width);
void build_pixel_kernel(struct ir_builder *builder, const struct pipe_shader *shader,
                        const struct kernel_key *key, unsigned width);
