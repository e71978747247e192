/* How large a shader's types and variables are, as far as its tokens tell. */
#pragma once

#include "compiler/glsl/tokens.h"

/* Of a type, or of what a name is declared as. A vector or matrix is one element. */
struct glsl_size {
    int64_t elements; /* with each of an array's */
    int64_t parts;    /* members at every depth, with an array's only once */
    unsigned depth;   /* of structs */
    int64_t value;    /* of a constant integer; 0 if it is not known */
};

struct glsl_sizes {
    const struct glsl_token *first;
    struct glsl_size *by_token; /* for free() */
};

/* False, with the error set, past a limit. The nesting of brackets must be within its own. */
bool glsl_measure_sizes(const glsl_tokens *tokens, struct glsl_sizes *sizes);
/* Of any name or type. */
struct glsl_size glsl_size_of(const struct glsl_sizes *sizes, const struct glsl_token *name);
