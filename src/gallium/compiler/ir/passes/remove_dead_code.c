/*
 * Afterwards, every instruction contributes to an effect outside the function. A loop that does
 * not is dropped, whether or not it would end, and a block that nothing leaves early is dissolved.
 *
 *     set v0, %1                  output %1, color0.x
 *     block
 *         %4 = fneg %1
 *         if %2            ->
 *             set v0, %4
 *         end
 *         output %1, color0.x
 *         break %2
 *     end
 */
#include <stdlib.h>

#include "compiler/ir/lives.h"
#include "compiler/ir/rewrite.h"
#include "util/error.h"

struct node {
    bool needed;
    bool overwritten; /* a SET that every lane repeats before reading it */
    bool life_needed; /* of a life's first use */
    ir_value next_pending;
    ir_value next_break; /* of a construct, its first; of a BREAK, the next to the same target */
};

struct marker {
    struct ir_rewriter rewriter;
    struct ir_life *lives;
    struct node *nodes;
    ir_value pending;
};

static void need(struct marker *marker, ir_value at)
{
    struct node *node = &marker->nodes[at];
    if (at == IR_NONE || node->needed)
        return;
    node->needed = true;
    node->next_pending = marker->pending;
    marker->pending = at;
}

static void need_stores(struct marker *marker, ir_value first_use)
{
    if (marker->nodes[first_use].life_needed)
        return;
    marker->nodes[first_use].life_needed = true;
    for (ir_value use = first_use; use; use = marker->lives[use].next_use)
        if (ir_writes_variable(marker->rewriter.code[use].opcode) &&
            !marker->nodes[use].overwritten)
            need(marker, use);
}

static void need_causes(struct marker *marker, ir_value at)
{
    const struct ir_rewriter *rewriter = &marker->rewriter;
    const struct ir_instruction *instruction = &rewriter->code[at];
    for (unsigned index = 0; index < IR_MAX_OPERANDS; index++)
        need(marker, instruction->operands[index]);
    need(marker, ir_construct_around(rewriter->source, rewriter->places, at));
    if (ir_reads_variable(instruction->opcode))
        need_stores(marker, marker->lives[at].first_use);
    if (ir_opens_construct(instruction->opcode))
        for (ir_value exit = marker->nodes[at].next_break; exit;
             exit = marker->nodes[exit].next_break)
            need(marker, exit);
}

static void list_break(struct marker *marker, ir_value at)
{
    const struct ir_rewriter *rewriter = &marker->rewriter;
    ir_value target = rewriter->places[at].link;
    if (rewriter->code[target].opcode == IR_BLOCK && rewriter->places[target].link == at + 1)
        return;
    marker->nodes[at].next_break = marker->nodes[target].next_break;
    marker->nodes[target].next_break = at;
}

static void mark(struct marker *marker)
{
    const struct ir_instruction *code = marker->rewriter.code;
    const struct ir_place *places = marker->rewriter.places;
    ir_value next_break = marker->rewriter.count;
    for (ir_value at = marker->rewriter.count; at-- > 1;) {
        enum ir_opcode opcode = code[at].opcode;
        ir_value next_use = marker->lives[at].next_use;
        if (opcode == IR_BREAK) {
            list_break(marker, at);
            next_break = at;
        } else if (opcode == IR_SET) {
            marker->nodes[at].overwritten = code[next_use].opcode == IR_SET &&
                                            places[next_use].arm == places[at].arm &&
                                            next_use < next_break;
        } else if (ir_opcodes[opcode].kind == IR_KIND_EFFECT && opcode != IR_SET_ELEMENT) {
            need(marker, at);
        }
    }
    while (marker->pending) {
        ir_value at = marker->pending;
        marker->pending = marker->nodes[at].next_pending;
        need_causes(marker, at);
    }
}

static bool is_empty_arm(const struct marker *marker, ir_value arm)
{
    for (ir_value at = arm + 1; at < marker->rewriter.places[arm].link; at++)
        if (marker->nodes[at].needed)
            return false;
    return true;
}

static ir_value sweep(struct marker *marker, ir_value at)
{
    struct ir_rewriter *rewriter = &marker->rewriter;
    enum ir_opcode opcode = rewriter->code[at].opcode;
    if (opcode == IR_ELSE && is_empty_arm(marker, at))
        return rewriter->places[at].link;
    if (opcode != IR_ELSE && opcode != IR_END && !marker->nodes[at].needed)
        return ir_opens_construct(opcode)
                   ? ir_construct_end(rewriter->source, rewriter->places, at) + 1
                   : at + 1;
    if (opcode == IR_BLOCK && !marker->nodes[at].next_break) {
        rewriter->values[at] = IR_DISSOLVED;
        return at + 1;
    }
    return ir_copy(rewriter, at);
}

enum ir_pass_result ir_remove_dead_code(struct ir_function *function)
{
    struct marker marker = {0};
    if (!ir_rewrite_begin(&marker.rewriter, function))
        return IR_PASS_FAILED;
    marker.lives = ir_find_lives(function, marker.rewriter.places);
    marker.nodes = allocate(function->instructions.count, sizeof *marker.nodes);
    bool ready = marker.lives && marker.nodes;
    if (ready) {
        mark(&marker);
        for (ir_value at = 1; at < marker.rewriter.count;)
            at = sweep(&marker, at);
    }
    free(marker.lives);
    free(marker.nodes);
    return ready ? ir_rewrite_finish(&marker.rewriter, function)
                 : ir_rewrite_abandon(&marker.rewriter, IR_PASS_FAILED);
}
