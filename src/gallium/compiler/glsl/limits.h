/*
 * glslang bounds neither its time, its memory nor its recursion, so what would exhaust them is
 * refused before it gets there. Each check is false, with the error set, past a limit.
 */
#pragma once

#include "compiler/glsl/sizes.h"

enum {
    GLSL_STACK_BYTES = 6 << 20,      /* for any shader within these limits; glslang recurses */
    GLSL_MAX_SOURCE_BYTES = 8 << 20, /* before macros are expanded, and after */
    GLSL_MAX_NESTING = 256,
    GLSL_MAX_OPERATOR_DEPTH = 4096,
    GLSL_MAX_STRUCT_DEPTH = 64,
    GLSL_MAX_ELEMENTS = 1 << 18,
    GLSL_MAX_BRANCHES = 16384,
    GLSL_MAX_STEPS = 1 << 30,
};

/* Expands the macros once, only to see how far they go. Other faults are left to glslang. */
bool glsl_check_expansion(const char *source, bool is_embedded_context);
/* Of the preprocessed text: its depth, its branches, the sizes of its types, and its effort. */
bool glsl_check_limits(const glsl_tokens *tokens);
/* Estimates the steps of the work in glslang that grows faster than the text. */
bool glsl_check_effort(const glsl_tokens *tokens, const struct glsl_sizes *sizes);
