#include "compiler/ir/rewrite.h"

#include <stdlib.h>

#include "compiler/ir/builder_state.h"

/* A longer array is zeroed by a loop, which keeps it from ever being split into scalars. */
enum {
    MAX_ELEMENTS_ZEROED_IN_LINE = 32
};

static void release(struct ir_rewriter *rewriter)
{
    free(rewriter->places);
    free(rewriter->values);
    free(rewriter->variables);
}

static bool prepare(struct ir_rewriter *rewriter, struct ir_builder *builder,
                    const struct ir_function *source)
{
    *rewriter = (struct ir_rewriter){
        .builder = builder,
        .source = source,
        .code = source->instructions.items,
        .count = (ir_value)source->instructions.count,
        .places = ir_find_places(source),
        .values = allocate(source->instructions.count, sizeof(ir_value)),
        .variables = allocate(source->variables.count, sizeof(ir_variable)),
        .data_start = ir_add_data(builder, source->data.items, (uint32_t)source->data.count),
    };
    if (rewriter->places && rewriter->values && rewriter->variables)
        return true;
    release(rewriter);
    return false;
}

bool ir_rewrite_begin(struct ir_rewriter *rewriter, const struct ir_function *function)
{
    struct ir_builder *builder = ir_builder_create();
    if (builder && prepare(rewriter, builder, function))
        return true;
    ir_builder_destroy(builder);
    return false;
}

static bool same_code(const struct ir_function *a, const struct ir_function *b)
{
    if (a->instructions.count != b->instructions.count || a->variables.count != b->variables.count)
        return false;
    for (size_t index = 0; index < a->instructions.count; index++)
        if (!ir_instructions_equal(&a->instructions.items[index], &b->instructions.items[index]))
            return false;
    return true;
}

enum ir_pass_result ir_rewrite_finish(struct ir_rewriter *rewriter, struct ir_function *function)
{
    bool same = same_code(function, &rewriter->builder->function);
    release(rewriter);
    if (!ir_builder_finish(rewriter->builder, function))
        return IR_PASS_FAILED;
    return same ? IR_PASS_UNCHANGED : IR_PASS_CHANGED;
}

enum ir_pass_result ir_rewrite_abandon(struct ir_rewriter *rewriter, enum ir_pass_result result)
{
    release(rewriter);
    ir_builder_destroy(rewriter->builder);
    return result;
}

ir_variable ir_renamed_variable(struct ir_rewriter *rewriter, ir_variable variable)
{
    if (!rewriter->variables[variable])
        rewriter->variables[variable] =
            1 + ir_new_variable(rewriter->builder, rewriter->source->variables.items[variable]);
    return rewriter->variables[variable] - 1;
}

struct ir_instruction ir_renamed(struct ir_rewriter *rewriter, ir_value at)
{
    struct ir_instruction instruction = rewriter->code[at];
    for (unsigned index = 0; index < IR_MAX_OPERANDS; index++)
        instruction.operands[index] = rewriter->values[instruction.operands[index]];
    if (ir_names_variable(instruction.opcode))
        instruction.first = ir_renamed_variable(rewriter, instruction.first);
    else if (instruction.opcode == IR_TABLE)
        instruction.first += rewriter->data_start;
    else if (instruction.opcode == IR_BREAK)
        instruction.first =
            rewriter->builder->depth - 1 - rewriter->values[rewriter->places[at].link];
    return instruction;
}

static void build(struct ir_rewriter *rewriter, ir_value at, ir_lowering lowering, void *data)
{
    struct ir_instruction instruction = ir_renamed(rewriter, at);
    ir_value result = IR_NONE;
    if (!lowering || !lowering(data, rewriter->builder, &instruction, &result))
        result = ir_build(rewriter->builder, instruction);
    rewriter->values[at] =
        ir_opens_construct(instruction.opcode) ? rewriter->builder->depth - 1 : result;
}

static ir_value copy_lowered(struct ir_rewriter *rewriter, ir_value at, ir_lowering lowering,
                             void *data)
{
    const struct ir_place *places = rewriter->places;
    enum ir_opcode opcode = rewriter->code[at].opcode;
    uint32_t condition = 0;
    bool decided = (opcode == IR_IF || opcode == IR_BREAK) &&
                   ir_is_constant(rewriter->builder,
                                  rewriter->values[rewriter->code[at].operands[0]], &condition);
    if (opcode == IR_IF && decided) {
        rewriter->values[at] = IR_DISSOLVED;
        return (condition ? at : places[at].link) + 1;
    }
    if (opcode == IR_ELSE || opcode == IR_END) {
        ir_value end = opcode == IR_END ? at : places[at].link;
        if (rewriter->values[places[end].link] == IR_DISSOLVED)
            return end + 1;
    }
    build(rewriter, at, lowering, data);
    return opcode == IR_BREAK && condition ? ir_arm_end(places, at) : at + 1;
}

ir_value ir_copy(struct ir_rewriter *rewriter, ir_value at)
{
    return copy_lowered(rewriter, at, NULL, NULL);
}

static void zero_variable(struct ir_builder *builder, ir_variable variable,
                          struct ir_variable_info info)
{
    ir_value zero = info.type == IR_TYPE_BOOLEAN ? ir_boolean(builder, false) : ir_word(builder, 0);
    if (info.length == 0) {
        ir_set(builder, variable, zero);
    } else if (info.length <= MAX_ELEMENTS_ZEROED_IN_LINE) {
        for (uint32_t index = 0; index < info.length; index++)
            ir_set_element(builder, variable, ir_word(builder, index), zero);
    } else {
        ir_variable counter = ir_new_scalar(builder, IR_TYPE_WORD);
        ir_set(builder, counter, zero);
        ir_label loop = ir_loop(builder);
        ir_value index = ir_get(builder, counter);
        ir_break_if(builder, loop, ir_ieq(builder, index, ir_word(builder, info.length)));
        ir_set_element(builder, variable, index, zero);
        ir_set(builder, counter, ir_iadd(builder, index, ir_word(builder, 1)));
        ir_end(builder);
    }
}

static bool is_in_loop(const struct ir_builder *builder)
{
    for (unsigned level = 0; level < builder->depth; level++)
        if (builder->open[level].opcode == IR_LOOP)
            return true;
    return false;
}

void ir_inline(struct ir_builder *builder, const struct ir_function *function, ir_lowering lowering,
               void *data)
{
    struct ir_rewriter rewriter;
    if (builder->failed || function->instructions.count == 0)
        return;
    if (!prepare(&rewriter, builder, function)) {
        ir_builder_fail(builder);
        return;
    }
    if (is_in_loop(builder))
        for (ir_variable variable = 0; variable < function->variables.count; variable++)
            zero_variable(builder, ir_renamed_variable(&rewriter, variable),
                          function->variables.items[variable]);
    for (ir_value at = 1; at < rewriter.count && !builder->failed;)
        at = copy_lowered(&rewriter, at, lowering, data);
    release(&rewriter);
}
