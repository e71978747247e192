/*
 * IF, BLOCK, LOOP and BREAK.
 *
 * Uniform control flow is plain jumps. A divergent IF runs both arms, each under its mask, and a
 * divergent BREAK takes lanes out of the mask. Whenever the mask becomes empty, the code jumps to
 * the next place where lanes may be waiting: the end of the innermost arm, block or loop that
 * lanes can leave separately. So code runs only while some lane is active.
 *
 * A construct ends with the lanes that entered it, unless it leaks some through a divergent BREAK
 * to a construct further out. Only then does it keep a mask of those that arrive at its end.
 */
#include "jit/llvm/translator.h"

/* A mispredicted jump costs more than this many instructions. */
enum {
    SHORT_ARM_LENGTH = 12
};

/* Of the instruction that opens a construct. */
struct flow {
    bool gathers; /* is the target of a divergent BREAK */
    bool leaks;
};

struct construct {
    struct construct *outer;
    enum ir_opcode opcode; /* IR_ELSE in the second arm */
    bool masked;           /* lanes may be waiting at `next` */
    bool leaks;
    bool short_arm; /* the current arm runs even for no lane */
    struct mask entering;
    struct mask otherwise;        /* the lanes of the second arm */
    struct variable arrived;      /* the lanes that have reached the end, if it leaks */
    struct variable looping;      /* the lanes of the next iteration, if those can change */
    LLVMBasicBlockRef head;       /* of a loop */
    LLVMBasicBlockRef next;       /* follows the arm or the body */
    LLVMBasicBlockRef after_arms; /* of a uniform IF */
};

bool analyze_control(struct translator *t)
{
    t->flows = translator_allocate(t, t->kernel->instructions.count, sizeof *t->flows);
    if (!t->flows)
        return false;
    struct flow *open[IR_MAX_NESTING];
    unsigned depth = 0;
    for (size_t index = 0; index < t->kernel->instructions.count; index++) {
        const struct ir_instruction *instruction = &t->kernel->instructions.items[index];
        enum ir_opcode opcode = instruction->opcode;
        if ((opcode == IR_IF || opcode == IR_BLOCK || opcode == IR_LOOP) && depth < IR_MAX_NESTING)
            open[depth++] = &t->flows[index];
        if (opcode == IR_END && depth > 0)
            depth--;
        if (opcode == IR_BREAK && !t->uniformity.instructions[index] &&
            instruction->first < depth) {
            unsigned target = depth - 1 - instruction->first;
            open[target]->gathers = true;
            for (unsigned level = target + 1; level < depth; level++)
                open[level]->leaks = true;
        }
    }
    return true;
}

static LLVMBasicBlockRef new_block(struct translator *t)
{
    return LLVMAppendBasicBlockInContext(t->context, t->function, "");
}

/* Keeps the blocks in the order of the source. */
static void enter(struct translator *t, LLVMBasicBlockRef block)
{
    LLVMMoveBasicBlockAfter(block, LLVMGetInsertBlock(t->builder));
    LLVMPositionBuilderAtEnd(t->builder, block);
}

static void fall_into(struct translator *t, LLVMBasicBlockRef block)
{
    LLVMBuildBr(t->builder, block);
    enter(t, block);
}

static void jump_unless(struct translator *t, LLVMValueRef condition, LLVMBasicBlockRef target)
{
    LLVMBasicBlockRef following = new_block(t);
    LLVMBuildCondBr(t->builder, condition, following, target);
    enter(t, following);
}

static LLVMValueRef mask_piece(struct translator *t, struct mask mask, unsigned piece)
{
    return mask.pieces[piece] ? mask.pieces[piece] : LLVMConstAllOnes(t->words);
}

static struct mask invert(struct translator *t, struct mask mask)
{
    for (unsigned piece = 0; piece < t->piece_count; piece++)
        mask.pieces[piece] = LLVMBuildNot(t->builder, mask_piece(t, mask, piece), "");
    return mask;
}

static void store_mask(struct translator *t, struct variable *variable, struct mask mask)
{
    for (unsigned piece = 0; piece < t->piece_count; piece++) {
        if (!variable->slots[piece])
            variable->slots[piece] = emit_stack_slot(t, t->words, 0);
        LLVMBuildStore(t->builder, mask_piece(t, mask, piece), variable->slots[piece]);
    }
}

static struct mask load_mask(struct translator *t, const struct variable *variable)
{
    struct mask mask = {0};
    for (unsigned piece = 0; piece < t->piece_count; piece++)
        mask.pieces[piece] = LLVMBuildLoad2(t->builder, t->words, variable->slots[piece], "");
    return mask;
}

static void arrive(struct translator *t, struct construct *construct, struct mask lanes)
{
    if (!construct->leaks)
        return;
    struct mask mask = load_mask(t, &construct->arrived);
    for (unsigned piece = 0; piece < t->piece_count; piece++)
        mask.pieces[piece] =
            LLVMBuildOr(t->builder, mask.pieces[piece], mask_piece(t, lanes, piece), "");
    store_mask(t, &construct->arrived, mask);
}

static void skip_if_idle(struct translator *t)
{
    const struct construct *construct = t->innermost;
    while (!construct->masked)
        construct = construct->outer;
    if (!construct->short_arm)
        jump_unless(t, emit_any(t, t->active), construct->next);
}

/* Cheap, and without any effect when no lane is active. */
static bool may_run_idle(const struct translator *t, ir_value index)
{
    const struct ir_instruction *instruction = &t->kernel->instructions.items[index];
    switch (instruction->opcode) {
    case IR_SET:
        return !t->uniformity.variables[instruction->first];
    case IR_BREAK:
        return !t->uniformity.instructions[index];
    case IR_LOAD:
        return t->uniformity.instructions[index];
    case IR_CONSTANT:
    case IR_BOOLEAN:
    case IR_GET:
    case IR_EXTRACT:
        return true;
    case IR_UDIV:
        return false;
    default:
        return ir_opcodes[instruction->opcode].kind == IR_KIND_ARITHMETIC;
    }
}

/* `index` is the arm's first instruction, or the END of an IF that has no second arm. */
static void open_masked_arm(struct translator *t, ir_value index, struct mask lanes)
{
    struct construct *construct = t->innermost;
    ir_value end = index;
    while (end - index < SHORT_ARM_LENGTH && may_run_idle(t, end))
        end++;
    enum ir_opcode closer = t->kernel->instructions.items[end].opcode;
    construct->short_arm = closer == IR_ELSE || closer == IR_END;
    construct->next = construct->short_arm ? NULL : new_block(t);
    t->active = lanes;
    skip_if_idle(t);
}

static void open_if(struct translator *t, ir_value index)
{
    struct construct *construct = t->innermost;
    ir_value condition = t->kernel->instructions.items[index].operands[0];
    construct->masked = !value_is_uniform(t, condition);
    if (construct->masked) {
        struct mask chosen = value_mask(t, condition);
        construct->otherwise = emit_intersection(t, t->active, invert(t, chosen));
        open_masked_arm(t, index + 1, emit_intersection(t, t->active, chosen));
    } else {
        construct->next = new_block(t);
        construct->after_arms = new_block(t);
        jump_unless(t, value_scalar(t, condition), construct->next);
    }
}

static void close_body(struct translator *t)
{
    arrive(t, t->innermost, t->active);
    if (t->innermost->next)
        fall_into(t, t->innermost->next);
}

static void open_else(struct translator *t, ir_value first_instruction)
{
    struct construct *construct = t->innermost;
    construct->opcode = IR_ELSE;
    if (construct->masked) {
        close_body(t);
        open_masked_arm(t, first_instruction, construct->otherwise);
        return;
    }
    arrive(t, construct, t->active);
    LLVMBuildBr(t->builder, construct->after_arms);
    enter(t, construct->next);
    construct->next = construct->after_arms;
    t->active = construct->entering;
}

static void open_loop(struct translator *t)
{
    struct construct *construct = t->innermost;
    bool loses_lanes = construct->masked || construct->leaks;
    if (loses_lanes)
        store_mask(t, &construct->looping, t->active);
    construct->head = new_block(t);
    fall_into(t, construct->head);
    if (loses_lanes)
        t->active = load_mask(t, &construct->looping);
}

static void close_loop(struct translator *t)
{
    struct construct *construct = t->innermost;
    if (construct->looping.slots[0])
        store_mask(t, &construct->looping, t->active);
    LLVMBuildBr(t->builder, construct->head);
    enter(t, construct->next);
}

static bool open_construct(struct translator *t, ir_value index)
{
    struct construct *construct = translator_allocate(t, 1, sizeof *construct);
    if (!construct)
        return false;
    *construct = (struct construct){.outer = t->innermost,
                                    .opcode = t->kernel->instructions.items[index].opcode,
                                    .masked = t->flows[index].gathers,
                                    .leaks = t->flows[index].leaks,
                                    .entering = t->active};
    t->innermost = construct;
    if (construct->leaks)
        store_mask(t, &construct->arrived, invert(t, (struct mask){0}));
    if (construct->opcode == IR_IF)
        open_if(t, index);
    else
        construct->next = new_block(t);
    if (construct->opcode == IR_LOOP)
        open_loop(t);
    return true;
}

static void close_construct(struct translator *t, ir_value index)
{
    struct construct *construct = t->innermost;
    if (construct->opcode == IR_IF)
        open_else(t, index);
    if (construct->opcode == IR_LOOP)
        close_loop(t);
    else
        close_body(t);
    t->innermost = construct->outer;
    t->active = construct->leaks ? load_mask(t, &construct->arrived) : construct->entering;
    if (construct->leaks && construct->masked)
        skip_if_idle(t);
}

static void translate_break(struct translator *t, ir_value index)
{
    const struct ir_instruction *instruction = &t->kernel->instructions.items[index];
    struct construct *target = t->innermost;
    for (uint32_t level = 0; level < instruction->first; level++)
        target = target->outer;

    if (t->uniformity.instructions[index]) {
        LLVMBasicBlockRef leaving = new_block(t), staying = new_block(t);
        LLVMBuildCondBr(t->builder, value_scalar(t, instruction->operands[0]), leaving, staying);
        enter(t, leaving);
        arrive(t, target, t->active);
        LLVMBuildBr(t->builder, target->next);
        enter(t, staying);
        return;
    }
    struct mask chosen = value_mask(t, instruction->operands[0]);
    arrive(t, target, emit_intersection(t, t->active, chosen));
    t->active = emit_intersection(t, t->active, invert(t, chosen));
    skip_if_idle(t);
}

bool translate_control(struct translator *t, ir_value index)
{
    switch (t->kernel->instructions.items[index].opcode) {
    case IR_ELSE:
        open_else(t, index + 1);
        return true;
    case IR_END:
        close_construct(t, index);
        return true;
    case IR_BREAK:
        translate_break(t, index);
        return true;
    default:
        return open_construct(t, index);
    }
}
