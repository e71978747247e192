/*
 * Afterwards, each scalar variable has one life (lives.h), and each array is somewhere indexed by a
 * value that is not constant. A register reused for a counter and a colour is then two variables,
 * of which the first can be uniform.
 *
 *     set v0, %1                  set v0, %1
 *     %3 = get v0                 %3 = get v0
 *     set v0, %4          ->      set v1, %4
 *     %6 = get v0                 %6 = get v1
 *     set_element v1, 2, %6       set v2, %6
 *     %9 = get_element v1, 2      %8 = get v2
 */
#include <stdlib.h>

#include "compiler/ir/lives.h"
#include "compiler/ir/rewrite.h"
#include "util/error.h"

struct split_array {
    bool has_computed_index;
    ir_variable *elements; /* each plus one, or 0 until it is used */
};

struct splitter {
    struct ir_rewriter rewriter;
    struct ir_life *lives;
    ir_variable *scalars; /* by a life's first use; like `elements` */
    struct split_array *arrays;
};

static void access_scalar(struct ir_rewriter *rewriter, ir_value at, ir_variable *scalar)
{
    const struct ir_instruction *instruction = &rewriter->code[at];
    if (!*scalar) {
        struct ir_variable_info info = rewriter->source->variables.items[instruction->first];
        info.length = 0;
        *scalar = 1 + ir_new_variable(rewriter->builder, info);
    }
    if (ir_reads_variable(instruction->opcode))
        rewriter->values[at] = ir_get(rewriter->builder, *scalar - 1);
    else
        ir_set(rewriter->builder, *scalar - 1,
               rewriter->values[instruction->operands[instruction->opcode == IR_SET_ELEMENT]]);
}

static bool access_element(struct splitter *splitter, ir_value at)
{
    struct ir_rewriter *rewriter = &splitter->rewriter;
    const struct ir_instruction *instruction = &rewriter->code[at];
    struct split_array *array = &splitter->arrays[instruction->first];
    uint32_t length = rewriter->source->variables.items[instruction->first].length;
    uint32_t index = rewriter->code[instruction->operands[0]].first;
    if (!array->elements)
        array->elements = allocate(length, sizeof *array->elements);
    if (!array->elements)
        return false;
    if (index < length)
        access_scalar(rewriter, at, &array->elements[index]);
    else if (instruction->opcode == IR_GET_ELEMENT)
        rewriter->values[at] = ir_word(rewriter->builder, 0);
    return true;
}

static bool is_indexed(enum ir_opcode opcode)
{
    return opcode == IR_GET_ELEMENT || opcode == IR_SET_ELEMENT;
}

static bool split(struct splitter *splitter)
{
    struct ir_rewriter *rewriter = &splitter->rewriter;
    const struct ir_instruction *code = rewriter->code;
    for (ir_value at = 1; at < rewriter->count; at++)
        if (is_indexed(code[at].opcode) && code[code[at].operands[0]].opcode != IR_CONSTANT)
            splitter->arrays[code[at].first].has_computed_index = true;

    for (ir_value at = 1; at < rewriter->count;) {
        if (code[at].opcode == IR_GET || code[at].opcode == IR_SET) {
            ir_value life = splitter->lives[at].first_use;
            access_scalar(rewriter, at, &splitter->scalars[life ? life : at]);
            at++;
        } else if (is_indexed(code[at].opcode) &&
                   !splitter->arrays[code[at].first].has_computed_index) {
            if (!access_element(splitter, at++))
                return false;
        } else {
            at = ir_copy(rewriter, at);
        }
    }
    return true;
}

enum ir_pass_result ir_split_variables(struct ir_function *function)
{
    struct splitter splitter;
    if (!ir_rewrite_begin(&splitter.rewriter, function))
        return IR_PASS_FAILED;
    splitter.lives = ir_find_lives(function, splitter.rewriter.places);
    splitter.scalars = allocate(function->instructions.count, sizeof *splitter.scalars);
    splitter.arrays = allocate(function->variables.count, sizeof *splitter.arrays);
    bool done = splitter.lives && splitter.scalars && splitter.arrays && split(&splitter);
    for (size_t index = 0; splitter.arrays && index < function->variables.count; index++)
        free(splitter.arrays[index].elements);
    free(splitter.arrays);
    free(splitter.scalars);
    free(splitter.lives);
    return done ? ir_rewrite_finish(&splitter.rewriter, function)
                : ir_rewrite_abandon(&splitter.rewriter, IR_PASS_FAILED);
}
