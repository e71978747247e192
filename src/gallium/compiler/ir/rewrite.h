/*
 * Copies a function through a builder, which folds and merges on the way. A pass is a walk that
 * copies some instructions and replaces others:
 *
 *     for (ir_value at = 1; at < rewriter.count;)
 *         at = ir_copy(&rewriter, at);
 *
 * Code that cannot run is passed over, and variables that no copy names are left out.
 */
#pragma once

#include "compiler/ir/builder.h"
#include "compiler/ir/passes.h"
#include "compiler/ir/structure.h"

struct ir_rewriter {
    struct ir_builder *builder;
    const struct ir_function *source;
    const struct ir_instruction *code; /* the source's */
    ir_value count;
    struct ir_place *places;
    /* By instruction: its new value; for a construct, its label, or IR_DISSOLVED. */
    ir_value *values;
    ir_variable *variables; /* the new one plus one, or 0 */
    uint32_t data_start;
};

/* A construct whose contents are copied without it. */
#define IR_DISSOLVED UINT32_MAX

/* Starts a new function. False, with the error set and nothing to free, on failure. */
bool ir_rewrite_begin(struct ir_rewriter *rewriter, const struct ir_function *function);
/* Frees the rewriter, and puts the new function in the place of the source. */
enum ir_pass_result ir_rewrite_finish(struct ir_rewriter *rewriter, struct ir_function *function);
/* Frees the rewriter and its new function, and returns `result`. */
enum ir_pass_result ir_rewrite_abandon(struct ir_rewriter *rewriter, enum ir_pass_result result);

ir_variable ir_renamed_variable(struct ir_rewriter *rewriter, ir_variable variable);
/* A source instruction in the new function's terms. */
struct ir_instruction ir_renamed(struct ir_rewriter *rewriter, ir_value at);
/* Returns the next instruction that can run. */
ir_value ir_copy(struct ir_rewriter *rewriter, ir_value at);
