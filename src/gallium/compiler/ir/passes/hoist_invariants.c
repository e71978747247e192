/*
 * Afterwards, a value stands before the outermost loop that does not change it. A uniform value
 * always gets that far. A varying one does not leave code that a branch may skip.
 *
 *     loop                            %2 = load %1, 0
 *         %3 = get v0                 %3 = fsqrt %2
 *         if %4                       loop
 *             %6 = load %1, 0   ->        %5 = get v0
 *             %7 = fsqrt %6               if %6
 *             %8 = fmul %3, %7                %8 = fmul %3, %5
 */
#include <stdlib.h>

#include "compiler/ir/rewrite.h"
#include "util/error.h"

struct node {
    ir_value destination; /* the LOOP before which it goes, or IR_NONE */
    /* The values that go before one LOOP form a list, in order, which starts at that LOOP. */
    ir_value next_moved, last_moved;
    ir_value next_write; /* for a read of a variable: the next store to it, or IR_NONE */
    bool may_have_left;  /* for a block or loop: a BREAK so far lets lanes skip what follows */
};

struct hoister {
    struct ir_rewriter rewriter;
    struct ir_uniformity uniformity;
    struct node *nodes;
    ir_value *writes; /* by variable: the store that the current walk passed last */
};

static bool is_slow(enum ir_opcode opcode)
{
    return opcode == IR_TEXTURE || opcode == IR_LOAD || opcode == IR_LOAD_TUPLE ||
           opcode == IR_UNIFORM || opcode == IR_TABLE || opcode == IR_UDIV;
}

static bool may_leave(const struct hoister *hoister, ir_value at, ir_value construct)
{
    const struct ir_instruction *code = hoister->rewriter.code;
    enum ir_opcode opcode = code[construct].opcode;
    if (ir_reads_variable(code[at].opcode)) {
        ir_value next_write = hoister->nodes[at].next_write;
        ir_value end = hoister->rewriter.places[construct].link;
        if (hoister->writes[code[at].first] > construct ||
            (opcode == IR_LOOP && next_write && next_write < end))
            return false;
    }
    if (hoister->uniformity.instructions[at])
        return true;
    /* A loop's exit test is rarely met at once, but a block's BREAK is an IF in disguise. */
    if (hoister->nodes[construct].may_have_left)
        return opcode == IR_LOOP && !is_slow(code[at].opcode);
    return opcode != IR_IF;
}

static ir_value find_destination(const struct hoister *hoister, ir_value at)
{
    const struct ir_rewriter *rewriter = &hoister->rewriter;
    ir_value earliest = 1, destination = IR_NONE;
    for (unsigned index = 0; index < IR_MAX_OPERANDS; index++) {
        ir_value operand = rewriter->code[at].operands[index];
        ir_value moved = hoister->nodes[operand].destination;
        earliest = MAX(earliest, moved ? moved : operand);
    }
    for (ir_value construct = ir_construct_around(rewriter->source, rewriter->places, at);
         construct >= earliest && may_leave(hoister, at, construct);
         construct = ir_construct_around(rewriter->source, rewriter->places, construct))
        if (rewriter->code[construct].opcode == IR_LOOP)
            destination = construct;
    return destination;
}

static void move(struct hoister *hoister, ir_value at, ir_value loop)
{
    struct node *nodes = hoister->nodes;
    nodes[at].destination = loop;
    nodes[nodes[loop].last_moved ? nodes[loop].last_moved : loop].next_moved = at;
    nodes[loop].last_moved = at;
}

static void find_next_writes(struct hoister *hoister)
{
    const struct ir_instruction *code = hoister->rewriter.code;
    for (ir_value at = hoister->rewriter.count; at-- > 1;) {
        if (ir_writes_variable(code[at].opcode))
            hoister->writes[code[at].first] = at;
        else if (ir_reads_variable(code[at].opcode))
            hoister->nodes[at].next_write = hoister->writes[code[at].first];
    }
    memset(hoister->writes, 0, hoister->rewriter.source->variables.count * sizeof(ir_value));
}

static void plan(struct hoister *hoister)
{
    const struct ir_instruction *code = hoister->rewriter.code;
    find_next_writes(hoister);
    for (ir_value at = 1; at < hoister->rewriter.count; at++) {
        enum ir_opcode opcode = code[at].opcode;
        if (ir_writes_variable(opcode)) {
            hoister->writes[code[at].first] = at;
        } else if (opcode == IR_BREAK) {
            ir_value target = hoister->rewriter.places[at].link;
            hoister->nodes[target].may_have_left |=
                code[target].opcode == IR_BLOCK || !hoister->uniformity.instructions[at];
        } else if (ir_is_movable(opcode) || ir_reads_variable(opcode)) {
            ir_value loop = find_destination(hoister, at);
            if (loop)
                move(hoister, at, loop);
        }
    }
}

static ir_value copy_or_skip(struct hoister *hoister, ir_value at)
{
    const struct node *nodes = hoister->nodes;
    if (nodes[at].destination)
        return at + 1;
    for (ir_value moved = nodes[at].next_moved; moved; moved = nodes[moved].next_moved)
        ir_copy(&hoister->rewriter, moved);
    return ir_copy(&hoister->rewriter, at);
}

enum ir_pass_result ir_hoist_invariants(struct ir_function *function)
{
    struct hoister hoister = {0};
    if (!ir_rewrite_begin(&hoister.rewriter, function))
        return IR_PASS_FAILED;
    hoister.nodes = allocate(function->instructions.count, sizeof *hoister.nodes);
    hoister.writes = allocate(function->variables.count, sizeof *hoister.writes);
    bool ready =
        hoister.nodes && hoister.writes && ir_find_uniformity(function, &hoister.uniformity);
    if (ready) {
        plan(&hoister);
        for (ir_value at = 1; at < hoister.rewriter.count;)
            at = copy_or_skip(&hoister, at);
    }
    ir_uniformity_free(&hoister.uniformity);
    free(hoister.nodes);
    free(hoister.writes);
    return ready ? ir_rewrite_finish(&hoister.rewriter, function)
                 : ir_rewrite_abandon(&hoister.rewriter, IR_PASS_FAILED);
}
