/* Everything that a kernel's code depends on, besides its shader. Unused bytes are zero. */
#pragma once

#include <jitpipe/state.h>

#include "driver/pipeline/layout.h"

_Static_assert(PIPE_FORMAT_COUNT <= UINT8_MAX + 1, "keys hold a format in a byte");

struct vertex_key {
    uint8_t formats[PIPE_MAX_VERTEX_ELEMENTS]; /* enum pipe_format */
    uint32_t per_instance;                     /* a bit for each element */
};

struct blend_function_key {
    uint8_t equation, source, target;
};

struct target_key {
    uint8_t format; /* enum pipe_format; NONE if not written */
    uint8_t kept_channels;
    bool blends, has_logic;
    struct blend_function_key color, alpha;
};

struct stencil_key {
    uint8_t compare, fail, depth_fail, pass, read_mask, write_mask;
};

struct pixel_key {
    struct target_key targets[PIPE_MAX_COLOR_TARGETS];
    uint8_t logic_operation;
    uint8_t samples;
    uint8_t sample_pattern; /* for sample_position(); 1 puts them all at the centre */
    bool shades_each_sample, inputs_at_sample;
    bool masks_samples, alpha_to_coverage, alpha_to_one;
    bool counts_samples;
    uint8_t shapes[2]; /* SHAPE_ bits: front, back */

    /* Only if the kernel does the tests; the rasterizer usually does. */
    uint8_t depth_format;
    bool depth_test, depth_write, stencil_test;
    bool tests_before_shader;
    uint8_t depth_compare;
    struct stencil_key stencil[2]; /* front, back */
};

struct kernel_key {
    uint64_t shader_digest[2];
    struct vertex_layout inputs, outputs;
    struct vertex_key vertex;
    struct pixel_key pixel;
    struct texture_key textures[MAX_SHADER_TEXTURES]; /* as the shader lists them */
};

/* The bytes that count. */
static inline size_t kernel_key_size(const struct pipe_shader *shader)
{
    return offsetof(struct kernel_key, textures) +
           shader->texture_count * sizeof(struct texture_key);
}

/* Each wraps the shader in its loop, for `width` lanes. */
void build_vertex_kernel(struct ir_builder *builder, const struct pipe_shader *shader,
                         const struct kernel_key *key, unsigned width);
void build_geometry_kernel(struct ir_builder *builder, const struct pipe_shader *shader,
                           const struct kernel_key *key, unsigned width);
void build_pixel_kernel(struct ir_builder *builder, const struct pipe_shader *shader,
                        const struct kernel_key *key, unsigned width);
