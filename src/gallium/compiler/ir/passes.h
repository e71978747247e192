/* Passes and analyses. None changes a result, but for ir_fuse() and ir_limit_loops(). */
#pragma once

#include "compiler/ir/ir.h"

/* After IR_PASS_FAILED the error is set, and the function is still valid. */
enum ir_pass_result {
    IR_PASS_FAILED,
    IR_PASS_UNCHANGED,
    IR_PASS_CHANGED,
};

/* Gives each life of a variable, and each element of an array that only constants index, its own.
 */
enum ir_pass_result ir_split_variables(struct ir_function *function);
/* Replaces GET with the value last set. */
enum ir_pass_result ir_forward_variables(struct ir_function *function);
/* Drops unused values, dead SETs and empty constructs. */
enum ir_pass_result ir_remove_dead_code(struct ir_function *function);
/* Unrolls small loops whose trip count is known. */
enum ir_pass_result ir_unroll_loops(struct ir_function *function);
/* Turns a short IF without effects on memory into selects. */
enum ir_pass_result ir_flatten_branches(struct ir_function *function);
/* Moves values out of the loops in which they do not change. */
enum ir_pass_result ir_hoist_invariants(struct ir_function *function);

/* Splits the first inner loop into a loop for each stretch of a long dependent chain. */
enum ir_pass_result ir_stage_loop(struct ir_function *function);

/* Makes an FMA of each sum of a product, unless either is exact, however often it is used. */
enum ir_pass_result ir_fuse(struct ir_function *function);
/* Ends every loop once the function has run `iterations` of them in all. */
enum ir_pass_result ir_limit_loops(struct ir_function *function, uint32_t iterations);

/* Everything that suits a shader fresh from a source language, fusion included. */
bool ir_optimize_shader(struct ir_function *function);
/* Everything that suits a kernel built from optimized shaders. It keeps every bit. */
bool ir_optimize_kernel(struct ir_function *function);
/* A copy in the order that suits a processor, which would only slow the interpreter. */
bool ir_schedule_kernel(const struct ir_function *kernel, struct ir_function *scheduled);

/*
 * What is the same in all active lanes.
 *
 * A uniform variable can be one scalar that SET overwrites without a mask, provided that SET is
 * skipped when no lane is active, and that an IF's first arm runs before its second. Every value
 * and index stored to it is uniform, and it is either shared, or no lane that was inactive at a
 * SET goes on to read what that SET left. So a divergent loop's counter is uniform if it is set
 * before the loop, stepped where the loop's lanes are together, and not read after the loop.
 */
struct ir_uniformity {
    /*
     * By instruction. For IF, BLOCK and LOOP: lanes that enter together stay together, so scalar
     * jumps will do. For BREAK: all lanes still in its target take it, or none does.
     */
    bool *instructions;
    bool *variables;
};

bool ir_find_uniformity(const struct ir_function *function, struct ir_uniformity *uniformity);
void ir_uniformity_free(struct ir_uniformity *uniformity);
