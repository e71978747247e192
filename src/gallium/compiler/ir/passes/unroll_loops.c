/*
 * Afterwards, no small innermost loop remains that constants alone bring to a BREAK.
 *
 * The trip count comes from running the body on whatever is constant, so the counter may take any
 * form. The copies go into a block, for the other BREAKs; forwarding then makes the counter vanish.
 *
 *     set v0, 0                   set v0, 0
 *     loop                        block
 *         %4 = get v0                 (body)
 *         break (ieq %4, 2)   ->      (body)
 *         ...                         (body, as far as the break)
 *         set v0, (iadd %4, 1)    end
 *     end
 */
#include <stdlib.h>

#include "compiler/ir/rewrite.h"
#include "util/cpu.h"
#include "util/error.h"

enum {
    MAX_TRIPS = 256,
    /* Of the instructions that will not fold away. Constant indices put an array in registers. */
    MAX_SIZE = 320,
    MAX_SIZE_WITH_ARRAY = 2048,
    /* Of all copies, in one run of the pass. */
    MAX_GROWTH = 1 << 16,
};

struct fact {
    bool known;
    uint32_t bits;
};

struct variable_state {
    ir_value last_set; /* before the loop */
    ir_value loop;     /* that `fact` is about */
    struct fact fact;
};

struct plan {
    uint32_t whole_trips;
    ir_value last_break; /* ends the trip after those; IR_NONE if the loop stays */
};

struct unroller {
    struct ir_rewriter rewriter;
    struct fact *facts; /* by instruction */
    struct plan *plans; /* by LOOP */
    struct variable_state *variables;
    unsigned size, size_limit; /* of the loop being tried */
    size_t growth;
};

static struct fact value_fact(const struct unroller *unroller, ir_value value)
{
    const struct ir_instruction *definition = &unroller->rewriter.code[value];
    if (definition->opcode == IR_CONSTANT || definition->opcode == IR_BOOLEAN)
        return (struct fact){true, definition->first};
    return unroller->facts[value];
}

static struct fact *variable_fact(struct unroller *unroller, ir_value loop, ir_variable variable)
{
    const struct ir_place *places = unroller->rewriter.places;
    struct variable_state *state = &unroller->variables[variable];
    if (state->loop != loop) {
        ir_value set = state->last_set;
        state->loop = loop;
        state->fact = (struct fact){.known = !set && !places[loop].loop};
        if (set > places[loop].loop && ir_arm_end(places, set) > loop)
            state->fact = value_fact(unroller, unroller->rewriter.code[set].operands[0]);
    }
    return &state->fact;
}

static struct fact evaluate(const struct unroller *unroller,
                            const struct ir_instruction *instruction)
{
    uint32_t operands[4] = {0};
    if (ir_opcodes[instruction->opcode].kind != IR_KIND_ARITHMETIC)
        return (struct fact){0};
    for (unsigned index = 0; index < 4 && instruction->operands[index]; index++) {
        struct fact operand = value_fact(unroller, instruction->operands[index]);
        if (!operand.known)
            return operand;
        operands[index] = operand.bits;
    }
    return (struct fact){true, ir_evaluate(instruction, operands)};
}

/* True at a BREAK that every lane takes. */
static bool step(struct unroller *unroller, ir_value loop, ir_value at)
{
    const struct ir_instruction *code = unroller->rewriter.code, *instruction = &code[at];
    struct fact a = value_fact(unroller, instruction->operands[0]);
    bool always_runs = unroller->rewriter.places[at].arm == loop;
    switch (instruction->opcode) {
    case IR_GET:
        unroller->facts[at] = *variable_fact(unroller, loop, instruction->first);
        return false;
    case IR_SET:
        *variable_fact(unroller, loop, instruction->first) = always_runs ? a : (struct fact){0};
        return false;
    case IR_BREAK:
        unroller->size += !a.known;
        return always_runs && a.known && a.bits;
    case IR_GET_ELEMENT:
    case IR_SET_ELEMENT:
        if (a.known && code[instruction->operands[0]].opcode != IR_CONSTANT)
            unroller->size_limit = MAX_SIZE_WITH_ARRAY;
        break;
    default:
        unroller->facts[at] = evaluate(unroller, instruction);
    }
    unroller->size += !value_fact(unroller, at).known;
    return false;
}

static struct plan plan_loop(struct unroller *unroller, ir_value loop)
{
    ir_value end = unroller->rewriter.places[loop].link;
    unroller->size = 0;
    unroller->size_limit = MAX_SIZE;
    for (uint32_t trip = 0; trip <= MAX_TRIPS; trip++) {
        size_t growth = unroller->growth + (size_t)trip * (end - loop);
        if (growth > MAX_GROWTH || unroller->size > unroller->size_limit)
            break;
        for (ir_value at = loop + 1; at < end; at++) {
            if (unroller->rewriter.code[at].opcode == IR_LOOP)
                return (struct plan){0};
            if (step(unroller, loop, at)) {
                unroller->growth = growth;
                return (struct plan){trip, at};
            }
        }
    }
    return (struct plan){0};
}

static bool plan_loops(struct unroller *unroller)
{
    const struct ir_rewriter *rewriter = &unroller->rewriter;
    bool found = false;
    unsigned mode = float_mode_enter();
    for (ir_value at = 1; at < rewriter->count; at++) {
        if (rewriter->code[at].opcode == IR_SET)
            unroller->variables[rewriter->code[at].first].last_set = at;
        if (rewriter->code[at].opcode != IR_LOOP)
            continue;
        unroller->plans[at] = plan_loop(unroller, at);
        found |= unroller->plans[at].last_break != IR_NONE;
        /* What held in one trip must not be taken for a fact by a loop inside this one. */
        memset(&unroller->facts[at], 0, (rewriter->places[at].link - at) * sizeof(struct fact));
    }
    float_mode_leave(mode);
    return found;
}

static ir_value unroll(struct ir_rewriter *rewriter, ir_value loop, struct plan plan)
{
    ir_value end = rewriter->places[loop].link;
    rewriter->values[loop] = ir_block(rewriter->builder);
    for (uint32_t trip = 0; trip <= plan.whole_trips; trip++)
        for (ir_value at = loop + 1; at < (trip < plan.whole_trips ? end : plan.last_break + 1);)
            at = ir_copy(rewriter, at);
    ir_end(rewriter->builder);
    return end + 1;
}

enum ir_pass_result ir_unroll_loops(struct ir_function *function)
{
    struct unroller unroller = {0};
    struct ir_rewriter *rewriter = &unroller.rewriter;
    if (!ir_rewrite_begin(rewriter, function))
        return IR_PASS_FAILED;
    unroller.facts = allocate(rewriter->count, sizeof *unroller.facts);
    unroller.plans = allocate(rewriter->count, sizeof *unroller.plans);
    unroller.variables = allocate(function->variables.count, sizeof *unroller.variables);
    bool ready = unroller.facts && unroller.plans && unroller.variables;
    bool found = ready && plan_loops(&unroller);
    for (ir_value at = 1; found && at < rewriter->count;)
        at = unroller.plans[at].last_break ? unroll(rewriter, at, unroller.plans[at])
                                           : ir_copy(rewriter, at);
    free(unroller.facts);
    free(unroller.plans);
    free(unroller.variables);
    return found ? ir_rewrite_finish(rewriter, function)
                 : ir_rewrite_abandon(rewriter, ready ? IR_PASS_UNCHANGED : IR_PASS_FAILED);
}
