/* The assembly languages of ARB_vertex_program and ARB_fragment_program, to IR. */
#pragma once

#include "compiler/fixed/fixed.h"

enum {
    ARB_MAX_ENVIRONMENT = 256,
    ARB_MAX_LOCALS = 4096,
    ARB_MAX_TEXTURES = 32,
};

enum arb_resource {
    ARB_INSTRUCTIONS,
    ARB_TEMPORARIES,
    ARB_PARAMETERS,
    ARB_ATTRIBUTES,
    ARB_ADDRESSES,
    ARB_ARITHMETIC_INSTRUCTIONS,
    ARB_TEXTURE_INSTRUCTIONS,
    ARB_INDIRECTIONS,
    ARB_RESOURCE_COUNT,
};

/* The most that a program may use. */
unsigned arb_limit(enum pipe_stage stage, enum arb_resource resource);

enum arb_target {
    ARB_NO_TARGET,
    ARB_1D,
    ARB_2D,
    ARB_3D,
    ARB_CUBE,
    ARB_RECTANGLE,
    ARB_SHADOW_1D,
    ARB_SHADOW_2D,
    ARB_SHADOW_RECTANGLE,
};

struct arb_program {
    struct fixed_shader shader;
    unsigned counts[ARB_RESOURCE_COUNT];
    uint8_t targets[ARB_MAX_TEXTURES]; /* texture[n] is view and sampler n */
    enum fixed_fog fog;                /* for fixed_finish() */
};

/*
 * The text needs no NUL, and what follows its END is ignored. An error in it has a line, a column
 * and a byte offset. On success the caller frees the shader.
 */
bool arb_compile(enum pipe_stage stage, const void *text, size_t length,
                 struct arb_program *program);
