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

bool analyze_control(struct translator *translator)
{
    translator->flows = translator_allocate(translator, translator->kernel->instructions.count,
                                            sizeof *translator->flows);
    if (!translator->flows)
        return false;
    struct flow *open[IR_MAX_NESTING];
    unsigned depth = 0;
    for (size_t index = 0; index < translator->kernel->instructions.count; index++) {
        const struct ir_instruction *instruction = &translator->kernel->instructions.items[index];
        enum ir_opcode opcode = instruction->opcode;
        if ((opcode == IR_IF || opcode == IR_BLOCK || opcode == IR_LOOP) && depth < IR_MAX_NESTING)
            open[depth++] = &translator->flows[index];
        if (opcode == IR_END && depth > 0)
            depth--;
        if (opcode == IR_BREAK && !translator->uniformity.instructions[index] &&
            instruction->first < depth) {
            unsigned target = depth - 1 - instruction->first;
            open[target]->gathers = true;
            for (unsigned level = target + 1; level < depth; level++)
                open[level]->leaks = true;
        }
    }
    return true;
}

static LLVMBasicBlockRef new_block(struct translator *translator)
{
    return LLVMAppendBasicBlockInContext(translator->context, translator->function, "");
}

/* Keeps the blocks in the order of the source. */
static void enter(struct translator *translator, LLVMBasicBlockRef block)
{
    LLVMMoveBasicBlockAfter(block, LLVMGetInsertBlock(translator->builder));
    LLVMPositionBuilderAtEnd(translator->builder, block);
}

static void fall_into(struct translator *translator, LLVMBasicBlockRef block)
{
    LLVMBuildBr(translator->builder, block);
    enter(translator, block);
}

static void jump_unless(struct translator *translator, LLVMValueRef condition,
                        LLVMBasicBlockRef target)
{
    LLVMBasicBlockRef following = new_block(translator);
    LLVMBuildCondBr(translator->builder, condition, following, target);
    enter(translator, following);
}

static LLVMValueRef mask_piece(struct translator *translator, struct mask mask, unsigned piece)
{
    return mask.pieces[piece] ? mask.pieces[piece] : LLVMConstAllOnes(translator->words);
}

static struct mask invert(struct translator *translator, struct mask mask)
{
    for (unsigned piece = 0; piece < translator->piece_count; piece++)
        mask.pieces[piece] =
            LLVMBuildNot(translator->builder, mask_piece(translator, mask, piece), "");
    return mask;
}

static void store_mask(struct translator *translator, struct variable *variable, struct mask mask)
{
    for (unsigned piece = 0; piece < translator->piece_count; piece++) {
        if (!variable->slots[piece])
            variable->slots[piece] = emit_stack_slot(translator, translator->words, 0);
        LLVMBuildStore(translator->builder, mask_piece(translator, mask, piece),
                       variable->slots[piece]);
    }
}

static struct mask load_mask(struct translator *translator, const struct variable *variable)
{
    struct mask mask = {0};
    for (unsigned piece = 0; piece < translator->piece_count; piece++)
        mask.pieces[piece] =
            LLVMBuildLoad2(translator->builder, translator->words, variable->slots[piece], "");
    return mask;
}

static void arrive(struct translator *translator, struct construct *construct, struct mask lanes)
{
    if (!construct->leaks)
        return;
    struct mask mask = load_mask(translator, &construct->arrived);
    for (unsigned piece = 0; piece < translator->piece_count; piece++)
        mask.pieces[piece] = LLVMBuildOr(translator->builder, mask.pieces[piece],
                                         mask_piece(translator, lanes, piece), "");
    store_mask(translator, &construct->arrived, mask);
}

static void skip_if_idle(struct translator *translator)
{
    const struct construct *construct = translator->innermost;
    while (!construct->masked)
        construct = construct->outer;
    if (!construct->short_arm)
        jump_unless(translator, emit_any(translator, translator->active), construct->next);
}

/* Cheap, and without any effect when no lane is active. */
static bool may_run_idle(const struct translator *translator, ir_value index)
{
    const struct ir_instruction *instruction = &translator->kernel->instructions.items[index];
    switch (instruction->opcode) {
    case IR_SET:
        return !translator->uniformity.variables[instruction->first];
    case IR_BREAK:
        return !translator->uniformity.instructions[index];
    case IR_LOAD:
        return translator->uniformity.instructions[index];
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
static void open_masked_arm(struct translator *translator, ir_value index, struct mask lanes)
{
    struct construct *construct = translator->innermost;
    ir_value end = index;
    while (end - index < SHORT_ARM_LENGTH && may_run_idle(translator, end))
        end++;
    enum ir_opcode closer = translator->kernel->instructions.items[end].opcode;
    construct->short_arm = closer == IR_ELSE || closer == IR_END;
    construct->next = construct->short_arm ? NULL : new_block(translator);
    translator->active = lanes;
    skip_if_idle(translator);
}

static void open_if(struct translator *translator, ir_value index)
{
    struct construct *construct = translator->innermost;
    ir_value condition = translator->kernel->instructions.items[index].operands[0];
    construct->masked = !value_is_uniform(translator, condition);
    if (construct->masked) {
        struct mask chosen = value_mask(translator, condition);
        construct->otherwise =
            emit_intersection(translator, translator->active, invert(translator, chosen));
        open_masked_arm(translator, index + 1,
                        emit_intersection(translator, translator->active, chosen));
    } else {
        construct->next = new_block(translator);
        construct->after_arms = new_block(translator);
        jump_unless(translator, value_scalar(translator, condition), construct->next);
    }
}

static void close_body(struct translator *translator)
{
    arrive(translator, translator->innermost, translator->active);
    if (translator->innermost->next)
        fall_into(translator, translator->innermost->next);
}

static void open_else(struct translator *translator, ir_value first_instruction)
{
    struct construct *construct = translator->innermost;
    construct->opcode = IR_ELSE;
    if (construct->masked) {
        close_body(translator);
        open_masked_arm(translator, first_instruction, construct->otherwise);
        return;
    }
    arrive(translator, construct, translator->active);
    LLVMBuildBr(translator->builder, construct->after_arms);
    enter(translator, construct->next);
    construct->next = construct->after_arms;
    translator->active = construct->entering;
}

static void open_loop(struct translator *translator)
{
    struct construct *construct = translator->innermost;
    bool loses_lanes = construct->masked || construct->leaks;
    if (loses_lanes)
        store_mask(translator, &construct->looping, translator->active);
    construct->head = new_block(translator);
    fall_into(translator, construct->head);
    if (loses_lanes)
        translator->active = load_mask(translator, &construct->looping);
}

static void close_loop(struct translator *translator)
{
    struct construct *construct = translator->innermost;
    if (construct->looping.slots[0])
        store_mask(translator, &construct->looping, translator->active);
    LLVMBuildBr(translator->builder, construct->head);
    enter(translator, construct->next);
}

static bool open_construct(struct translator *translator, ir_value index)
{
    struct construct *construct = translator_allocate(translator, 1, sizeof *construct);
    if (!construct)
        return false;
    *construct = (struct construct){.outer = translator->innermost,
                                    .opcode = translator->kernel->instructions.items[index].opcode,
                                    .masked = translator->flows[index].gathers,
                                    .leaks = translator->flows[index].leaks,
                                    .entering = translator->active};
    translator->innermost = construct;
    if (construct->leaks)
        store_mask(translator, &construct->arrived, invert(translator, (struct mask){0}));
    if (construct->opcode == IR_IF)
        open_if(translator, index);
    else
        construct->next = new_block(translator);
    if (construct->opcode == IR_LOOP)
        open_loop(translator);
    return true;
}

static void close_construct(struct translator *translator, ir_value index)
{
    struct construct *construct = translator->innermost;
    if (construct->opcode == IR_IF)
        open_else(translator, index);
    if (construct->opcode == IR_LOOP)
        close_loop(translator);
    else
        close_body(translator);
    translator->innermost = construct->outer;
    translator->active =
        construct->leaks ? load_mask(translator, &construct->arrived) : construct->entering;
    if (construct->leaks && construct->masked)
        skip_if_idle(translator);
}

static void translate_break(struct translator *translator, ir_value index)
{
    const struct ir_instruction *instruction = &translator->kernel->instructions.items[index];
    struct construct *target = translator->innermost;
    for (uint32_t level = 0; level < instruction->first; level++)
        target = target->outer;

    if (translator->uniformity.instructions[index]) {
        LLVMBasicBlockRef leaving = new_block(translator), staying = new_block(translator);
        LLVMBuildCondBr(translator->builder, value_scalar(translator, instruction->operands[0]),
                        leaving, staying);
        enter(translator, leaving);
        arrive(translator, target, translator->active);
        LLVMBuildBr(translator->builder, target->next);
        enter(translator, staying);
        return;
    }
    struct mask chosen = value_mask(translator, instruction->operands[0]);
    arrive(translator, target, emit_intersection(translator, translator->active, chosen));
    translator->active =
        emit_intersection(translator, translator->active, invert(translator, chosen));
    skip_if_idle(translator);
}

bool translate_control(struct translator *translator, ir_value index)
{
    switch (translator->kernel->instructions.items[index].opcode) {
    case IR_ELSE:
        open_else(translator, index + 1);
        return true;
    case IR_END:
        close_construct(translator, index);
        return true;
    case IR_BREAK:
        translate_break(translator, index);
        return true;
    default:
        return open_construct(translator, index);
    }
}
