/* The inside of a builder, for the files that make up its implementation. */
#pragma once

#include "compiler/ir/builder.h"
#include "util/error.h"

/* A value that can be reused here. They form a stack, so a bucket's newest entry leaves first. */
struct ir_visible_value {
    ir_value value;
    uint32_t hash;
    uint32_t older; /* in the same bucket: an index plus one, or 0 */
};

struct ir_open_construct {
    enum ir_opcode opcode; /* IR_ELSE in the second arm */
    size_t visible_count;  /* when it opened */
};

struct ir_builder {
    struct ir_function function;
    ARRAY_OF(struct ir_visible_value) visible;
    uint32_t *buckets; /* like `older`; a power of two of them */
    size_t bucket_count;
    struct ir_open_construct open[IR_MAX_NESTING]; /* a label is an index into these */
    unsigned depth;
    bool exact;
    bool failed;
    struct pipe_error error;
};

/* Keeps the thread's current error for ir_builder_finish(), unless there was an earlier one. */
void ir_builder_fail(struct ir_builder *builder);

/*
 * Builds and returns an equal but simpler value, or returns IR_NONE, perhaps after changing the
 * instruction to its canonical form.
 */
ir_value ir_simplify(struct ir_builder *builder, struct ir_instruction *instruction);
