/* A shader, and what fixed_finish() has made of it for the pipe. */
#pragma once

#include "compiler/fixed/fixed.h"

struct variant {
    struct fixed_finish_key key;
    struct pipe_shader *shader;
    struct fixed_parameters parameters;
};

struct variant_set {
    struct fixed_shader source;
    ARRAY_OF(struct variant) variants;
};

/* NULL with the error set. The next call may move it. */
const struct variant *variant_find(struct variant_set *set, const struct fixed_finish_key *key);
void variant_set_free(struct pipe_context *pipe, struct variant_set *set);
