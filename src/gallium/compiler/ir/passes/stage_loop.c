/*
 * Afterwards, a loop whose body was one long chain of dependent steps is several short loops, each
 * of which does its part for a batch of iterations. A core can overlap the iterations of a short
 * loop, and so their cache misses too. Values cross from stage to stage in arrays.
 *
 *     loop                        loop
 *         %1 = address                loop: v0[n++] = address; leave if done or full
 *         %2 = load %1     ->         loop: v1[i] = load v0[i], for each i below n
 *         store (blend %2)            loop: store (blend v1[i]), for each i below n
 *         break done                  break done
 *     end                         end
 *
 * The exit test stays in the first stage, memory that changes in the last, and each variable in
 * one.
 */
#include <stdlib.h>

#include "compiler/ir/latency.h"
#include "compiler/ir/rewrite.h"
#include "util/error.h"

enum {
    BATCH = 16,
    /* In cycles: a stage's longest chain, between which a cut is looked for. */
    SHORTEST_STAGE = 32,
    LONGEST_STAGE = 60,
    SHORTEST_LAST_STAGE = 20,
    BUSY_OPERATIONS_PER_CYCLE = 3, /* code this parallel gains nothing */
    MOST_CROSSING_VALUES = 24,
    MOST_INSTRUCTIONS = 4096,
};

struct node {
    ir_value last_use;
    int crossing, obstacles; /* at a cut before this instruction */
    unsigned depth;
    bool starts_stage;
    ir_variable array;  /* plus one */
    ir_value loaded_in; /* the stage that has the value at hand, by its first instruction */
};

struct stager {
    struct ir_rewriter rewriter;
    struct ir_uniformity uniformity;
    struct node *nodes;
    ir_value *last_sets, *last_accesses; /* by variable */
    ir_value loop, exit;
};

static bool is_in_body(const struct stager *stager, ir_value at)
{
    return at > stager->loop && at < stager->exit;
}

/* The first loop within another, if its one exit is uniform and stands last. */
static bool find_loop(struct stager *stager)
{
    const struct ir_rewriter *rewriter = &stager->rewriter;
    ir_value loop = 1;
    while (loop < rewriter->count &&
           !(rewriter->code[loop].opcode == IR_LOOP && rewriter->places[loop].loop))
        loop++;
    if (loop == rewriter->count || !stager->uniformity.instructions[loop])
        return false;
    stager->loop = loop;
    stager->exit = rewriter->places[loop].link - 1;
    for (ir_value at = loop + 1; at <= stager->exit; at++) {
        bool leaves = rewriter->code[at].opcode == IR_BREAK && rewriter->places[at].link <= loop;
        if (leaves != (at == stager->exit))
            return false;
    }
    return rewriter->places[stager->exit].link == loop && stager->exit - loop < MOST_INSTRUCTIONS;
}

/* No cut may fall after `first` and up to `last`. */
static void keep_together(struct stager *stager, ir_value first, ir_value last)
{
    stager->nodes[first + 1].obstacles++;
    stager->nodes[last + 1].obstacles--;
}

static void note_access(struct stager *stager, ir_value at)
{
    const struct ir_instruction *instruction = &stager->rewriter.code[at];
    for (unsigned index = 0; index < IR_MAX_OPERANDS; index++)
        stager->nodes[instruction->operands[index]].last_use = at;
    if (ir_names_variable(instruction->opcode)) {
        ir_value *previous = &stager->last_accesses[instruction->first];
        keep_together(stager, *previous ? *previous : at, at);
        *previous = at;
    } else if (ir_opcodes[instruction->opcode].kind == IR_KIND_EFFECT ||
               instruction->opcode == IR_LOAD_QUADS) {
        keep_together(stager, at, stager->exit);
    } else if (ir_opens_construct(instruction->opcode)) {
        keep_together(stager, at,
                      ir_construct_end(stager->rewriter.source, stager->rewriter.places, at));
    }
}

static void find_obstacles(struct stager *stager)
{
    const struct ir_instruction *code = stager->rewriter.code;
    struct node *nodes = stager->nodes;
    for (ir_value at = stager->loop + 1; at < stager->exit; at++)
        note_access(stager, at);
    keep_together(stager, stager->loop, MAX(code[stager->exit].operands[0], stager->loop + 1));
    for (ir_value at = stager->loop + 1; at < stager->exit; at++) {
        if (!nodes[at].last_use)
            continue;
        nodes[at + 1].crossing++;
        nodes[nodes[at].last_use + 1].crossing--;
        if (code[at].type != IR_TYPE_WORD && code[at].type != IR_TYPE_BOOLEAN)
            keep_together(stager, at, nodes[at].last_use);
    }
    for (ir_value at = stager->loop + 1; at <= stager->exit; at++) {
        nodes[at].crossing += nodes[at - 1].crossing;
        nodes[at].obstacles += nodes[at - 1].obstacles;
    }
}

/* Cycles from the start of the stage until the instruction is done. Branches count as not taken. */
static unsigned measure(struct stager *stager, ir_value start, ir_value at)
{
    const struct ir_instruction *instruction = &stager->rewriter.code[at];
    unsigned depth = 0;
    for (unsigned index = 0; index < IR_MAX_OPERANDS; index++) {
        if (instruction->operands[index] >= start)
            depth = MAX(depth, stager->nodes[instruction->operands[index]].depth);
    }
    if (instruction->opcode == IR_SET)
        stager->last_sets[instruction->first] = at;
    if (instruction->opcode == IR_GET && stager->last_sets[instruction->first] >= start)
        depth = stager->nodes[stager->last_sets[instruction->first]].depth;
    return stager->nodes[at].depth =
               depth + (stager->uniformity.instructions[at] ? 0 : ir_latency(instruction->opcode));
}

/* Returns where the next stage should start, or IR_NONE. `length` gets this one's, if uncut. */
static ir_value find_cut(struct stager *stager, ir_value start, unsigned *length)
{
    ir_value best = IR_NONE;
    int least_cost = 2 * MOST_CROSSING_VALUES;
    unsigned operations = *length = 0;
    for (ir_value at = start; at < stager->exit && !(best && *length > LONGEST_STAGE); at++) {
        if (stager->rewriter.places[at].arm != stager->loop)
            continue;
        /* Addresses have to pass through memory anyway. */
        int cost =
            2 * stager->nodes[at].crossing - (ir_gathers(stager->rewriter.code[at].opcode) ? 9 : 0);
        if (!stager->nodes[at].obstacles && *length >= SHORTEST_STAGE && cost <= least_cost &&
            operations < BUSY_OPERATIONS_PER_CYCLE * *length) {
            best = at;
            least_cost = cost;
        }
        unsigned depth = measure(stager, start, at);
        *length = MAX(*length, depth);
        operations++;
    }
    return best;
}

static bool choose_cuts(struct stager *stager)
{
    unsigned length;
    bool any = false;
    for (ir_value cut = find_cut(stager, stager->loop + 1, &length); cut;) {
        ir_value next = find_cut(stager, cut, &length);
        any |= stager->nodes[cut].starts_stage = length >= SHORTEST_LAST_STAGE;
        cut = next;
    }
    return any;
}

struct stage {
    ir_value start, end;
    ir_value index; /* within the batch */
};

static void load_operands(struct stager *stager, const struct stage *stage, ir_value at)
{
    struct ir_builder *builder = stager->rewriter.builder;
    for (unsigned index = 0; index < IR_MAX_OPERANDS; index++) {
        ir_value operand = stager->rewriter.code[at].operands[index];
        struct node *node = &stager->nodes[operand];
        if (!is_in_body(stager, operand) || operand >= stage->start ||
            node->loaded_in == stage->start)
            continue;
        ir_value value = ir_get_element(builder, node->array - 1, stage->index);
        if (stager->rewriter.code[operand].type == IR_TYPE_BOOLEAN)
            value = ir_ilt(builder, value, ir_word(builder, 0));
        stager->rewriter.values[operand] = value;
        node->loaded_in = stage->start;
    }
}

static void save_result(struct stager *stager, const struct stage *stage, ir_value at)
{
    struct ir_builder *builder = stager->rewriter.builder;
    ir_value value = stager->rewriter.values[at];
    if (stager->rewriter.code[at].type == IR_TYPE_BOOLEAN)
        value = ir_select(builder, value, ir_word(builder, UINT32_MAX), ir_word(builder, 0));
    struct ir_variable_info info = {IR_TYPE_WORD, BATCH, .is_staging = true};
    stager->nodes[at].array = ir_new_variable(builder, info) + 1;
    ir_set_element(builder, stager->nodes[at].array - 1, stage->index, value);
}

static void copy_stage(struct stager *stager, const struct stage *stage)
{
    struct ir_rewriter *rewriter = &stager->rewriter;
    for (ir_value at = stage->start; at < stage->end;) {
        ir_value first = at, last = ir_opens_construct(rewriter->code[at].opcode)
                                        ? ir_construct_end(rewriter->source, rewriter->places, at)
                                        : at;
        for (ir_value user = first; user <= last; user++)
            load_operands(stager, stage, user);
        while (at <= last)
            at = ir_copy(rewriter, at);
        if (stager->nodes[first].last_use >= stage->end)
            save_result(stager, stage, first);
    }
}

static void copy_loop(struct stager *stager)
{
    struct ir_builder *builder = stager->rewriter.builder;
    ir_variable counter = ir_new_scalar(builder, IR_TYPE_WORD);
    ir_variable done = ir_new_scalar(builder, IR_TYPE_BOOLEAN);
    ir_value limit = ir_word(builder, BATCH);
    ir_label batches = ir_loop(builder);
    for (struct stage stage = {.end = stager->loop + 1}; stage.end < stager->exit;) {
        for (stage.start = stage.end++;
             stage.end < stager->exit && !stager->nodes[stage.end].starts_stage;)
            stage.end++;
        ir_set(builder, counter, ir_word(builder, 0));
        ir_label loop = ir_loop(builder);
        stage.index = ir_get(builder, counter);
        copy_stage(stager, &stage);
        ir_value next = ir_iadd(builder, stage.index, ir_word(builder, 1));
        ir_set(builder, counter, next);
        if (stage.start == stager->loop + 1) {
            ir_value is_done =
                stager->rewriter.values[stager->rewriter.code[stager->exit].operands[0]];
            ir_set(builder, done, is_done);
            ir_break_if(builder, loop, is_done);
        }
        ir_break_if(builder, loop, ir_ieq(builder, next, limit));
        ir_end(builder);
        limit = ir_get(builder, counter);
    }
    ir_break_if(builder, batches, ir_get(builder, done));
    ir_end(builder);
}

static bool copy_function(struct stager *stager)
{
    if (!find_loop(stager))
        return false;
    find_obstacles(stager);
    if (!choose_cuts(stager))
        return false;
    for (ir_value at = 1; at < stager->rewriter.count;) {
        if (at == stager->loop)
            copy_loop(stager);
        at = at == stager->loop ? stager->exit + 2 : ir_copy(&stager->rewriter, at);
    }
    return true;
}

enum ir_pass_result ir_stage_loop(struct ir_function *function)
{
    struct stager stager = {0};
    if (!ir_rewrite_begin(&stager.rewriter, function))
        return IR_PASS_FAILED;
    stager.nodes = allocate(function->instructions.count + 1, sizeof *stager.nodes);
    stager.last_sets = allocate(function->variables.count, sizeof(ir_value));
    stager.last_accesses = allocate(function->variables.count, sizeof(ir_value));
    bool ready = stager.nodes && stager.last_sets && stager.last_accesses &&
                 ir_find_uniformity(function, &stager.uniformity);
    bool changed = ready && copy_function(&stager);
    ir_uniformity_free(&stager.uniformity);
    free(stager.nodes);
    free(stager.last_sets);
    free(stager.last_accesses);
    return changed
               ? ir_rewrite_finish(&stager.rewriter, function)
               : ir_rewrite_abandon(&stager.rewriter, ready ? IR_PASS_UNCHANGED : IR_PASS_FAILED);
}
