/*
 * Afterwards, a GET remains only where the value depends on the path taken to it.
 *
 *     set v0, %1                  set v0, %1
 *     if %2                       if %2
 *         %4 = get v0                 %4 = fneg %1
 *         %5 = fneg %4    ->          set v0, %4
 *         set v0, %5              end
 *     end                         %7 = get v0
 *     %8 = get v0                 %8 = fadd %7, %7
 *     %9 = get v0
 *     %10 = fadd %8, %9
 */
#include <stdlib.h>

#include "compiler/ir/rewrite.h"
#include "util/error.h"

/* What is known of a variable is a value, IR_NONE for nothing, or this. */
#define STILL_ZERO UINT32_MAX

struct change {
    ir_variable variable;
    ir_value previous;
};

struct forwarder {
    struct ir_rewriter rewriter;
    ir_value *known; /* by variable, for the active lanes */
    ARRAY_OF(struct change) changes;
    size_t change_counts[IR_MAX_NESTING]; /* when each open construct began */
    unsigned depth;
    bool failed;
};

static void learn(struct forwarder *forwarder, ir_variable variable, ir_value value)
{
    ir_value previous = forwarder->known[variable];
    if (previous != value && forwarder->depth)
        forwarder->failed |=
            !array_append(&forwarder->changes, (struct change){variable, previous});
    forwarder->known[variable] = value;
}

static void undo_arm(struct forwarder *forwarder)
{
    while (forwarder->changes.count > forwarder->change_counts[forwarder->depth - 1]) {
        struct change change = forwarder->changes.items[--forwarder->changes.count];
        forwarder->known[change.variable] = change.previous;
    }
}

static void forget_stores(struct forwarder *forwarder, ir_value start, ir_value end,
                          bool only_shared)
{
    const struct ir_rewriter *rewriter = &forwarder->rewriter;
    for (ir_value at = start; at < end; at++) {
        const struct ir_instruction *instruction = &rewriter->code[at];
        if (instruction->opcode == IR_SET &&
            (!only_shared || rewriter->source->variables.items[instruction->first].shared))
            learn(forwarder, instruction->first, IR_NONE);
    }
}

static void follow_control(struct forwarder *forwarder, ir_value at)
{
    const struct ir_rewriter *rewriter = &forwarder->rewriter;
    enum ir_opcode opcode = rewriter->code[at].opcode;
    ir_value end = opcode == IR_END ? at : ir_construct_end(rewriter->source, rewriter->places, at);
    ir_value construct = rewriter->places[end].link;
    if (rewriter->values[construct] == IR_DISSOLVED)
        return;
    if (opcode == IR_ELSE) {
        /* The second arm's lanes did not run the first, but they share some variables with it. */
        undo_arm(forwarder);
        forget_stores(forwarder, construct, at, true);
    } else if (opcode == IR_END) {
        undo_arm(forwarder);
        forwarder->depth--;
        forget_stores(forwarder, construct, end, false);
    } else {
        if (opcode == IR_LOOP)
            forget_stores(forwarder, construct, end, false);
        forwarder->change_counts[forwarder->depth++] = forwarder->changes.count;
    }
}

static void forward_get(struct forwarder *forwarder, ir_value at)
{
    struct ir_rewriter *rewriter = &forwarder->rewriter;
    ir_variable variable = rewriter->code[at].first;
    ir_value known = forwarder->known[variable];
    if (known == STILL_ZERO) {
        rewriter->values[at] = rewriter->code[at].type == IR_TYPE_BOOLEAN
                                   ? ir_boolean(rewriter->builder, false)
                                   : ir_word(rewriter->builder, 0);
    } else if (known) {
        rewriter->values[at] = known;
    } else {
        ir_copy(rewriter, at);
        learn(forwarder, variable, rewriter->values[at]);
    }
}

static void forward_set(struct forwarder *forwarder, ir_value at)
{
    struct ir_rewriter *rewriter = &forwarder->rewriter;
    ir_variable variable = rewriter->code[at].first;
    ir_value value = rewriter->values[rewriter->code[at].operands[0]];
    /* Other redundant SETs stay, since each may start a life that is uniform. */
    struct ir_instruction definition = ir_definition(rewriter->builder, value);
    if (value == forwarder->known[variable] && definition.opcode == IR_GET &&
        definition.first == ir_renamed_variable(rewriter, variable))
        return;
    ir_copy(rewriter, at);
    learn(forwarder, variable, value);
}

static ir_value forward(struct forwarder *forwarder, ir_value at)
{
    enum ir_opcode opcode = forwarder->rewriter.code[at].opcode;
    if (opcode == IR_GET || opcode == IR_SET) {
        (opcode == IR_GET ? forward_get : forward_set)(forwarder, at);
        return at + 1;
    }
    ir_value next = ir_copy(&forwarder->rewriter, at);
    if (ir_opcodes[opcode].kind == IR_KIND_CONTROL && opcode != IR_BREAK)
        follow_control(forwarder, at);
    return next;
}

enum ir_pass_result ir_forward_variables(struct ir_function *function)
{
    struct forwarder forwarder = {0};
    if (!ir_rewrite_begin(&forwarder.rewriter, function))
        return IR_PASS_FAILED;
    forwarder.known = allocate(function->variables.count, sizeof *forwarder.known);
    if (!forwarder.known)
        return ir_rewrite_abandon(&forwarder.rewriter, IR_PASS_FAILED);
    for (ir_variable variable = 0; variable < function->variables.count; variable++)
        forwarder.known[variable] = STILL_ZERO;
    for (ir_value at = 1; at < forwarder.rewriter.count;)
        at = forward(&forwarder, at);
    free(forwarder.known);
    array_free(&forwarder.changes);
    return forwarder.failed ? ir_rewrite_abandon(&forwarder.rewriter, IR_PASS_FAILED)
                            : ir_rewrite_finish(&forwarder.rewriter, function);
}
