/*
 * glslang bounds neither its time, its memory nor its recursion, so what would exhaust them is
 * refused before it gets there. Each check is false, with the error set, past a limit.
 */
#pragma once

#include "compiler/glsl/tokens.h"

enum {
    GLSL_MAX_SOURCE_BYTES = 8 << 20, /* before macros are expanded, and after */
    GLSL_MAX_TOKENS = 1 << 20,
    GLSL_MAX_NESTING = 256,
    GLSL_MAX_OPERATOR_DEPTH = 4096,
    GLSL_MAX_STRUCT_DEPTH = 64,
    GLSL_MAX_ELEMENTS = 1 << 18,
};

/* Expands the macros once, only to see how far they go. Other faults are left to glslang. */
bool glsl_check_expansion(const char *source);
/* Of the preprocessed text: its length, the depth of its syntax and the sizes of its types. */
bool glsl_check_limits(const glsl_tokens *tokens);
