/*
 * Afterwards, no IF remains whose arms are cheaper to run for all lanes than to branch around.
 * The values of both arms come first, then their effects, each under its arm's condition.
 *
 *     if %1                       %2 = fneg %0
 *         %3 = fneg %0            %3 = get v0
 *         set v0, %3      ->      %4 = select %1, %2, %3
 *         break true, #1          set v0, %4
 *     end                         break %1
 */
#include "compiler/ir/rewrite.h"

/* In simple operations. A uniform IF costs only a jump that predicts well. */
enum {
    VARYING_BUDGET = 20,
    UNIFORM_BUDGET = 4,
    SLOW_OPERATION = 8,
    NEVER = VARYING_BUDGET + 1,
};

static bool is_set_earlier_in_arm(const struct ir_rewriter *rewriter, ir_value get)
{
    for (ir_value at = rewriter->places[get].arm + 1; at < get; at++)
        if (rewriter->code[at].opcode == IR_SET &&
            rewriter->code[at].first == rewriter->code[get].first)
            return true;
    return false;
}

static unsigned cost(const struct ir_rewriter *rewriter, const bool *uniform, ir_value at)
{
    const struct ir_instruction *instruction = &rewriter->code[at];
    switch (instruction->opcode) {
    case IR_CONSTANT:
    case IR_BOOLEAN:
    case IR_ELSE:
        return 0;
    case IR_GET:
        return is_set_earlier_in_arm(rewriter, at) ? NEVER : 1;
    case IR_SET:
        return rewriter->source->variables.items[instruction->first].shared ? NEVER : 1;
    case IR_BREAK:
    case IR_DISCARD:
        return 1;
    case IR_FDIV:
    case IR_FSQRT:
        return SLOW_OPERATION;
    case IR_UDIV:
    case IR_LOAD:
    case IR_LOAD_TUPLE:
    case IR_TABLE:
    case IR_UNIFORM:
        return uniform[at] ? 1 : NEVER;
    case IR_TEXTURE:
        return NEVER;
    default:
        return ir_is_movable(instruction->opcode) ? 1 : NEVER;
    }
}

static bool is_worth_flattening(const struct ir_rewriter *rewriter, const bool *uniform,
                                ir_value at)
{
    if (rewriter->code[at].opcode != IR_IF)
        return false;
    unsigned budget = uniform[rewriter->code[at].operands[0]] ? UNIFORM_BUDGET : VARYING_BUDGET;
    unsigned total = 0;
    ir_value end = ir_construct_end(rewriter->source, rewriter->places, at);
    for (at++; at < end && total <= budget; at++)
        total += cost(rewriter, uniform, at);
    return total <= budget;
}

static void build_effect(struct ir_rewriter *rewriter, ir_value at, ir_value condition)
{
    struct ir_builder *builder = rewriter->builder;
    struct ir_instruction effect = ir_renamed(rewriter, at);
    if (effect.opcode == IR_SET)
        effect.operands[0] =
            ir_select(builder, condition, effect.operands[0], ir_get(builder, effect.first));
    else
        effect.operands[0] = ir_both(builder, condition, effect.operands[0]);
    ir_build(builder, effect);
}

static ir_value flatten(struct ir_rewriter *rewriter, ir_value start)
{
    const struct ir_instruction *code = rewriter->code;
    ir_value end = ir_construct_end(rewriter->source, rewriter->places, start);
    for (ir_value at = start + 1; at < end; at++)
        if (code[at].type != IR_TYPE_NONE)
            ir_copy(rewriter, at);
    ir_value condition = rewriter->values[code[start].operands[0]];
    for (ir_value at = start + 1; at < end; at++) {
        if (code[at].opcode == IR_ELSE)
            condition = ir_not(rewriter->builder, condition);
        else if (code[at].type == IR_TYPE_NONE)
            build_effect(rewriter, at, condition);
    }
    return end + 1;
}

enum ir_pass_result ir_flatten_branches(struct ir_function *function)
{
    struct ir_rewriter rewriter;
    struct ir_uniformity uniformity;
    if (!ir_rewrite_begin(&rewriter, function))
        return IR_PASS_FAILED;
    if (!ir_find_uniformity(function, &uniformity))
        return ir_rewrite_abandon(&rewriter, IR_PASS_FAILED);
    bool found = false;
    for (ir_value at = 1; !found && at < rewriter.count; at++)
        found = is_worth_flattening(&rewriter, uniformity.instructions, at);
    for (ir_value at = 1; found && at < rewriter.count;)
        at = is_worth_flattening(&rewriter, uniformity.instructions, at) ? flatten(&rewriter, at)
                                                                         : ir_copy(&rewriter, at);
    ir_uniformity_free(&uniformity);
    return found ? ir_rewrite_finish(&rewriter, function)
                 : ir_rewrite_abandon(&rewriter, IR_PASS_UNCHANGED);
}
