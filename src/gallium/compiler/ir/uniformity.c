/*
 * Everything starts out uniform, and what varies spreads along uses until nothing changes.
 *
 * Control flow spreads it where lanes wait: at an IF with a varying condition, and at the end of a
 * block or loop that a divergent BREAK leaves. Inside such a construct, a BREAK to further out is
 * divergent, and a SET makes its variable vary if the waiting lanes may read it later.
 *
 *     set v0, 0               v0 is uniform: lanes that have left never read it
 *     loop
 *         %3 = get v0
 *         break (ule lane, %3)
 *         set v0, (iadd %3, 1)
 *         set v1, %3          v1 varies, since it is read below
 *     end
 *     %9 = get v1
 */
#include <stdlib.h>

#include "compiler/ir/lives.h"
#include "compiler/ir/passes.h"
#include "compiler/ir/shader.h"
#include "util/error.h"

/* A use is instruction * IR_MAX_OPERANDS + operand; a GET uses its variable as the last operand. */
struct node {
    uint32_t first_use;
    uint32_t next_uses[IR_MAX_OPERANDS];
    ir_value next_pending;
    bool has_waiting_lanes;
};

struct analysis {
    const struct ir_function *function;
    const struct ir_instruction *code;
    struct ir_place *places;
    struct ir_life *lives;
    struct node *nodes;
    ir_value *first_reads; /* by variable */
    ir_value pending;
    struct ir_uniformity *result;
};

enum {
    VARIABLE_OPERAND = IR_MAX_OPERANDS - 1
};

static bool always_varies(const struct ir_instruction *instruction)
{
    switch (instruction->opcode) {
    case IR_LANE:
    case IR_INPUT:
    case IR_INPUT_AT:
    case IR_TEXTURE:
    case IR_LOAD_LANES:
    case IR_LOAD_QUADS:
        return true;
    case IR_SYSTEM_VALUE:
        return instruction->first != IR_SYSTEM_BASE_VERTEX &&
               instruction->first != IR_SYSTEM_SAMPLE_COUNT;
    default:
        return false;
    }
}

static void vary(struct analysis *analysis, ir_value at)
{
    if (!analysis->result->instructions[at])
        return;
    analysis->result->instructions[at] = false;
    analysis->nodes[at].next_pending = analysis->pending;
    analysis->pending = at;
}

static void vary_variable(struct analysis *analysis, ir_variable variable)
{
    if (!analysis->result->variables[variable] ||
        analysis->function->variables.items[variable].shared)
        return;
    analysis->result->variables[variable] = false;
    for (ir_value read = analysis->first_reads[variable]; read;
         read = analysis->nodes[read].next_uses[VARIABLE_OPERAND])
        vary(analysis, read);
}

static void hold_lanes_during_arm(struct analysis *analysis, ir_value construct, ir_value arm)
{
    ir_value end = analysis->places[arm].link;
    for (ir_value at = arm + 1; at < end; at++) {
        const struct ir_instruction *instruction = &analysis->code[at];
        if (instruction->opcode == IR_BREAK && analysis->places[at].link < construct)
            vary(analysis, at);
        if (ir_writes_variable(instruction->opcode) && analysis->lives[at].end > end)
            vary_variable(analysis, instruction->first);
    }
}

static void hold_lanes(struct analysis *analysis, ir_value construct)
{
    if (analysis->nodes[construct].has_waiting_lanes)
        return;
    analysis->nodes[construct].has_waiting_lanes = true;
    hold_lanes_during_arm(analysis, construct, construct);
    ir_value closer = analysis->places[construct].link;
    if (analysis->code[closer].opcode == IR_ELSE)
        hold_lanes_during_arm(analysis, construct, closer);
}

static void spread(struct analysis *analysis, ir_value at)
{
    const struct ir_instruction *instruction = &analysis->code[at];
    if (instruction->opcode == IR_IF)
        hold_lanes(analysis, at);
    else if (instruction->opcode == IR_BREAK)
        hold_lanes(analysis, analysis->places[at].link);
    else if (ir_writes_variable(instruction->opcode))
        vary_variable(analysis, instruction->first);

    for (uint32_t use = analysis->nodes[at].first_use; use;) {
        ir_value user = use / IR_MAX_OPERANDS;
        if (analysis->code[user].opcode != IR_ANY)
            vary(analysis, user);
        use = analysis->nodes[user].next_uses[use % IR_MAX_OPERANDS];
    }
}

static void link_uses(struct analysis *analysis, ir_value at)
{
    const struct ir_instruction *instruction = &analysis->code[at];
    struct node *node = &analysis->nodes[at];
    for (unsigned index = 0; index < IR_MAX_OPERANDS && instruction->operands[index]; index++) {
        struct node *operand = &analysis->nodes[instruction->operands[index]];
        node->next_uses[index] = operand->first_use;
        operand->first_use = at * IR_MAX_OPERANDS + index;
    }
    if (ir_reads_variable(instruction->opcode)) {
        node->next_uses[VARIABLE_OPERAND] = analysis->first_reads[instruction->first];
        analysis->first_reads[instruction->first] = at;
    }
}

/* Lanes part in every construct that a divergent BREAK leaves, not only in its target. */
static void mark_constructs_left(struct analysis *analysis, ir_value at)
{
    ir_value target = analysis->places[at].link;
    while (at != target) {
        at = ir_construct_around(analysis->function, analysis->places, at);
        analysis->result->instructions[at] = false;
    }
}

static void analyze(struct analysis *analysis)
{
    size_t count = analysis->function->instructions.count;
    memset(analysis->result->instructions, true, count);
    memset(analysis->result->variables, true, analysis->function->variables.count);
    for (ir_value at = 1; at < count; at++) {
        link_uses(analysis, at);
        if (always_varies(&analysis->code[at]))
            vary(analysis, at);
    }
    while (analysis->pending) {
        ir_value at = analysis->pending;
        analysis->pending = analysis->nodes[at].next_pending;
        spread(analysis, at);
    }
    for (ir_value at = 1; at < count; at++)
        if (analysis->code[at].opcode == IR_BREAK && !analysis->result->instructions[at])
            mark_constructs_left(analysis, at);
}

bool ir_find_uniformity(const struct ir_function *function, struct ir_uniformity *uniformity)
{
    size_t count = function->instructions.count, variable_count = function->variables.count;
    *uniformity = (struct ir_uniformity){allocate(count, sizeof(bool)),
                                         allocate(variable_count, sizeof(bool))};
    struct analysis analysis = {.function = function,
                                .code = function->instructions.items,
                                .places = ir_find_places(function),
                                .nodes = allocate(count, sizeof(struct node)),
                                .first_reads = allocate(variable_count, sizeof(ir_value)),
                                .result = uniformity};
    if (analysis.places)
        analysis.lives = ir_find_lives(function, analysis.places);
    bool ready = uniformity->instructions && uniformity->variables && analysis.lives &&
                 analysis.nodes && analysis.first_reads;
    if (ready)
        analyze(&analysis);
    else
        ir_uniformity_free(uniformity);
    free(analysis.places);
    free(analysis.lives);
    free(analysis.nodes);
    free(analysis.first_reads);
    return ready;
}

void ir_uniformity_free(struct ir_uniformity *uniformity)
{
    free(uniformity->instructions);
    free(uniformity->variables);
    *uniformity = (struct ir_uniformity){0};
}
