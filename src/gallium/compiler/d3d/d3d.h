/* Direct3D shaders to IR. */
#pragma once

#include "compiler/ir/shader.h"

/* The result is valid but not optimized. Errors carry their place in the source. */
bool d3d_compile(const struct pipe_shader_state *source, struct ir_shader *shader);

enum {
    D3D_VERTEX_INPUTS = 16
};

/* As D3DDECLUSAGE numbers it. */
struct d3d_usage {
    uint8_t usage, index;
};

/* What Direct3D 9's runtime needs to know of a token stream. */
struct d3d_summary {
    size_t size;              /* in bytes, with the end token */
    uint32_t float_constants; /* one more than the highest that is defined, or read by number */
    uint8_t projectable_stages;
    struct d3d_usage inputs[D3D_VERTEX_INPUTS]; /* of a vertex shader */
};

/*
 * For models 1 to 3, up to the end token, wherever that is. In ps_1_0 to ps_1_3, tex, texbem and
 * texbeml divide by w in the stages that have a bit in `projected_stages`.
 */
bool d3d_compile_tokens(const void *tokens, uint8_t projected_stages, struct ir_shader *shader,
                        struct d3d_summary *summary);
/* The first component of where models 1 to 3 link a usage between stages. */
ir_location d3d_locate_usage(struct d3d_usage name);
