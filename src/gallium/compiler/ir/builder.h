/*
 * Appends instructions to a function, folding constants and reusing equal values as it goes.
 *
 * Nothing here reports failure: after a failed allocation or past a limit, every call is a
 * harmless no-op, and ir_builder_finish() returns the error.
 *
 * C leaves the order of a call's arguments open, so nested calls may emit in either order.
 */
#pragma once

#include "compiler/ir/ir.h"

struct ir_builder;

/* An open block or loop. */
typedef uint32_t ir_label;

struct ir_builder *ir_builder_create(void);
/* Frees the builder, and on success replaces (and frees) what `function` held. */
bool ir_builder_finish(struct ir_builder *builder, struct ir_function *function);
/* For a caller that would go on for long: false, with the error set, once anything has failed. */
bool ir_builder_is_sound(const struct ir_builder *builder);
void ir_builder_destroy(struct ir_builder *builder);

/* Marks what follows as exact, or not. Returns the previous setting. */
bool ir_set_exact(struct ir_builder *builder, bool exact);

/* The general form; it fills in the type. */
ir_value ir_build(struct ir_builder *builder, struct ir_instruction instruction);
/* A copy, because building moves the list. */
struct ir_instruction ir_definition(const struct ir_builder *builder, ir_value value);
bool ir_is_constant(const struct ir_builder *builder, ir_value value, uint32_t *bits);

ir_variable ir_new_variable(struct ir_builder *builder, struct ir_variable_info info);
/* Returns where the words start, for TABLE. */
uint32_t ir_add_data(struct ir_builder *builder, const uint32_t *words, uint32_t count);

/* The same, but reuses equal words that are there already. */
uint32_t ir_add_shared_data(struct ir_builder *builder, const uint32_t *words, uint32_t count);

void ir_if(struct ir_builder *builder, ir_value condition);
void ir_else(struct ir_builder *builder);
ir_label ir_block(struct ir_builder *builder);
ir_label ir_loop(struct ir_builder *builder);
void ir_end(struct ir_builder *builder);
void ir_break_if(struct ir_builder *builder, ir_label label, ir_value condition);

/*
 * Sees each instruction of an inlined function, with operands and variables already renamed.
 * Either builds a replacement, sets `result` if there is one and returns true, or returns false to
 * have it copied.
 */
typedef bool (*ir_lowering)(void *data, struct ir_builder *builder,
                            const struct ir_instruction *instruction, ir_value *result);

/*
 * Copies a function to the current place, with new variables. Inside a loop, they are zeroed here.
 * `lowering` may be NULL.
 */
void ir_inline(struct ir_builder *builder, const struct ir_function *function, ir_lowering lowering,
               void *data);

#include "compiler/ir/shorthand.h"
