/*
 * Flow control. A subroutine is a block that `ret` leaves. A loop with `continue` has a block for
 * its body. A switch is a block with an `if` for each run of cases, which a lane enters if it
 * matches or has entered the one before.
 */
#include "compiler/d3d/lower.h"

enum {
    MAX_COUNT = 255 /* of rep and loop */
};

static const struct d3d_instruction *end_of(const struct lowering *lowering,
                                            const struct d3d_instruction *opener)
{
    return &lowering->program->instructions.items[opener->end];
}

static struct construct *push(struct lowering *lowering, const struct d3d_instruction *opener)
{
    if (lowering->depth == MAX_CONSTRUCTS) {
        lowering_fail(lowering, lowering->instruction->place, PIPE_ERROR_LIMIT,
                      "calls and flow control may nest %d deep at most, and calls cannot recurse",
                      MAX_CONSTRUCTS);
        return NULL;
    }
    lowering->constructs[lowering->depth] = (struct construct){.opener = opener};
    return &lowering->constructs[lowering->depth++];
}

static bool is_loop(enum d3d_opcode opcode)
{
    return opcode == D3D_LOOP || opcode == D3D_LOOP_COUNTED || opcode == D3D_REP;
}

static bool is_loop_or_switch(enum d3d_opcode opcode)
{
    return is_loop(opcode) || opcode == D3D_SWITCH;
}

/* The innermost that `fits`, or without one the subroutine. d3d_check_flow() saw that it exists. */
static struct construct *find(struct lowering *lowering, bool (*fits)(enum d3d_opcode))
{
    struct construct *construct = &lowering->constructs[lowering->depth - 1];
    while (construct->opener && !(fits && fits(construct->opener->opcode)))
        construct--;
    return construct;
}

ir_value read_loop_counter(struct lowering *lowering, const struct d3d_operand *operand)
{
    for (unsigned level = lowering->depth; level--;) {
        const struct construct *construct = &lowering->constructs[level];
        if (construct->opener && construct->opener->opcode == D3D_LOOP_COUNTED)
            return ir_get(lowering->builder, construct->counter);
    }
    return lowering_refuse(lowering, operand->place, "aL has no value outside a loop");
}

/* When the instruction acts: always, if it has no condition. */
static ir_value read_condition(struct lowering *lowering)
{
    const struct d3d_instruction *instruction = lowering->instruction;
    struct ir_builder *builder = lowering->builder;
    enum d3d_keyword_list keywords = d3d_opcodes[instruction->opcode].keywords;
    if (keywords == KEYWORDS_COMPARISON) {
        ir_value a = read_component(lowering, operand_at(lowering, 0), 3);
        return compare_floats(lowering, a, read_component(lowering, operand_at(lowering, 1), 3));
    }
    if (keywords == KEYWORDS_TEST) {
        ir_value value = read_component(lowering, operand_at(lowering, 0), 0);
        return ir_operation(builder, instruction->controls & TEST_NONZERO ? IR_INE : IR_IEQ, value,
                            ir_word(builder, 0), IR_NONE);
    }
    for (unsigned i = 0; i < instruction->operand_count; i++) {
        if (instruction->operands[i].letter == 'C')
            return read_component(lowering, &instruction->operands[i], 0);
    }
    return ir_boolean(builder, true);
}

static bool has_continue(const struct lowering *lowering, const struct d3d_instruction *opener)
{
    for (const struct d3d_instruction *at = opener + 1; at < end_of(lowering, opener); at++) {
        if (at->opcode == D3D_CONTINUE || at->opcode == D3D_CONTINUEC)
            return true;
        if (is_loop(at->opcode))
            at = end_of(lowering, at);
    }
    return false;
}

static ir_variable new_counter(struct ir_builder *builder, ir_value start)
{
    ir_variable counter = ir_new_scalar(builder, IR_TYPE_WORD);
    ir_set(builder, counter, start);
    return counter;
}

static void open_loop(struct lowering *lowering, struct construct *loop)
{
    struct ir_builder *builder = lowering->builder;
    const struct d3d_instruction *opener = loop->opener;
    if (opener->opcode == D3D_LOOP) {
        loop->exit = ir_loop(builder);
        loop->has_next_iteration = has_continue(lowering, opener);
        if (loop->has_next_iteration)
            loop->next_iteration = ir_block(builder);
        return;
    }
    ir_value control[4];
    read_vector(lowering, operand_at(lowering, opener->operand_count - 1), control);
    loop->remaining =
        new_counter(builder, ir_imin(builder, control[0], ir_word(builder, MAX_COUNT)));
    loop->counter = new_counter(builder, control[1]);
    loop->step = control[2];
    loop->exit = ir_loop(builder);
    ir_break_if(builder, loop->exit,
                ir_ile(builder, ir_get(builder, loop->remaining), ir_word(builder, 0)));
}

static void close_construct(struct lowering *lowering)
{
    struct ir_builder *builder = lowering->builder;
    const struct construct *construct = &lowering->constructs[--lowering->depth];
    if (construct->step) {
        ir_value remaining = ir_get(builder, construct->remaining);
        ir_set(builder, construct->remaining, ir_isub(builder, remaining, ir_word(builder, 1)));
        ir_value counter = ir_get(builder, construct->counter);
        ir_set(builder, construct->counter, ir_iadd(builder, counter, construct->step));
    }
    if (construct->has_next_iteration || construct->has_open_case)
        ir_end(builder);
    ir_end(builder);
}

static ir_value matches(struct lowering *lowering, const struct construct *choice,
                        const struct d3d_instruction *label)
{
    struct ir_builder *builder = lowering->builder;
    if (label->opcode == D3D_CASE)
        return ir_ieq(builder, choice->selector, read_component(lowering, label->operands, 0));
    ir_value any = ir_boolean(builder, false);
    for (const struct d3d_instruction *at = choice->opener + 1;
         at < end_of(lowering, choice->opener); at++) {
        if (at->opcode == D3D_CASE)
            any = ir_either(builder, any, matches(lowering, choice, at));
        else if (at->opcode == D3D_SWITCH)
            at = end_of(lowering, at);
    }
    return ir_not(builder, any);
}

static void open_case(struct lowering *lowering)
{
    struct ir_builder *builder = lowering->builder;
    struct construct *choice = &lowering->constructs[lowering->depth - 1];
    if (choice->has_open_case)
        ir_end(builder);
    ir_value match = matches(lowering, choice, lowering->instruction);
    choice->entered = ir_either(builder, choice->entered, match);
    choice->has_open_case = true;
    ir_if(builder, choice->entered);
}

static void open_construct(struct lowering *lowering)
{
    struct ir_builder *builder = lowering->builder;
    struct construct *construct = push(lowering, lowering->instruction);
    if (!construct)
        return;
    if (is_loop(lowering->instruction->opcode)) {
        open_loop(lowering, construct);
    } else if (lowering->instruction->opcode == D3D_SWITCH) {
        construct->selector = read_component(lowering, operand_at(lowering, 0), 0);
        construct->entered = ir_boolean(builder, false);
        construct->exit = ir_block(builder);
    } else {
        ir_if(builder, read_condition(lowering));
    }
}

/* Whether a return comes before the end of the routine that starts here, and where that is. */
static bool returns_early(const struct d3d_program *program, uint32_t start, uint32_t *end)
{
    bool early = false;
    uint32_t nested_until = 0;
    for (*end = start; *end < program->instructions.count; ++*end) {
        const struct d3d_instruction *at = &program->instructions.items[*end];
        nested_until = MAX(nested_until, at->end);
        if (at->opcode == D3D_LABEL || (at->opcode == D3D_RET && *end >= nested_until))
            break;
        early |= at->opcode == D3D_RET || at->opcode == D3D_RETC;
    }
    return early;
}

void lower_subroutine(struct lowering *lowering, uint32_t start)
{
    struct construct *routine = lowering->failed ? NULL : push(lowering, NULL);
    if (!routine)
        return;
    uint32_t end;
    bool needs_block = returns_early(lowering->program, start, &end);
    if (needs_block)
        routine->exit = ir_block(lowering->builder);
    for (uint32_t index = start; index < end && !lowering->failed; index++)
        lower_instruction(lowering, &lowering->program->instructions.items[index]);
    if (needs_block)
        ir_end(lowering->builder);
    lowering->depth--;
}

static void call(struct lowering *lowering)
{
    const struct d3d_operand *label =
        operand_at(lowering, lowering->instruction->opcode == D3D_CALLC);
    uint32_t number = label->indices[0].offset;
    if (number >= lowering->labels.count || !lowering->labels.items[number]) {
        lowering_refuse(lowering, label->place, "there is no label l%u", number);
        return;
    }
    ir_if(lowering->builder, read_condition(lowering));
    lower_subroutine(lowering, lowering->labels.items[number]);
    ir_end(lowering->builder);
}

static void kill_if_negative(struct lowering *lowering)
{
    struct ir_builder *builder = lowering->builder;
    const struct d3d_operand *operand = operand_at(lowering, 0);
    const struct d3d_operand *predicate = lowering->instruction->predicate;
    ir_value kills = ir_boolean(builder, false);
    for (uint32_t mask = lowering_is(lowering, PS(1_0, 1_4)) ? 7 : operand->mask; mask;) {
        unsigned component = take_lowest_bit(&mask);
        ir_value value =
            operand->file == FILE_TEXTURE
                ? read_texture_coordinate(lowering, operand->indices[0].offset, component)
                : read_component(lowering, operand, component);
        ir_value negative = ir_flt(builder, value, ir_float(builder, 0));
        if (predicate)
            negative = ir_both(builder, negative, read_component(lowering, predicate, component));
        kills = ir_either(builder, kills, negative);
    }
    ir_operation(builder, IR_DISCARD, kills, IR_NONE, IR_NONE);
}

static void advance_stream(struct lowering *lowering)
{
    enum d3d_opcode opcode = lowering->instruction->opcode;
    unsigned stream =
        lowering->instruction->operand_count ? operand_at(lowering, 0)->indices[0].offset : 0;
    if (opcode != D3D_CUT && opcode != D3D_CUT_STREAM) {
        send_outputs(lowering, stream);
        ir_operation_with(lowering->builder, IR_EMIT, IR_NONE, IR_NONE, stream);
    }
    if (opcode != D3D_EMIT && opcode != D3D_EMIT_STREAM)
        ir_operation_with(lowering->builder, IR_CUT, IR_NONE, IR_NONE, stream);
}

static void lower_action(struct lowering *lowering)
{
    struct ir_builder *builder = lowering->builder;
    switch (lowering->instruction->opcode) {
    case D3D_BREAK:
    case D3D_BREAKC:
    case D3D_BREAKP:
    case D3D_BREAK_COMPARE:
        ir_break_if(builder, find(lowering, is_loop_or_switch)->exit, read_condition(lowering));
        break;
    case D3D_CONTINUE:
    case D3D_CONTINUEC:
        ir_break_if(builder, find(lowering, is_loop)->next_iteration, read_condition(lowering));
        break;
    case D3D_RET:
    case D3D_RETC:
        ir_break_if(builder, find(lowering, NULL)->exit, read_condition(lowering));
        break;
    case D3D_CALL:
    case D3D_CALLC:
    case D3D_CALLNZ:
        call(lowering);
        break;
    case D3D_TEXKILL:
        kill_if_negative(lowering);
        break;
    case D3D_DISCARD:
        ir_operation(builder, IR_DISCARD, read_condition(lowering), IR_NONE, IR_NONE);
        break;
    default:
        /* What is left emits, or is for a debugger and does nothing. */
        if (lowering->instruction->opcode >= D3D_EMIT &&
            lowering->instruction->opcode <= D3D_EMIT_THEN_CUT_STREAM)
            advance_stream(lowering);
    }
}

void lower_flow(struct lowering *lowering)
{
    switch (lowering->instruction->opcode) {
    case D3D_ELSE:
        ir_else(lowering->builder);
        break;
    case D3D_CASE:
    case D3D_DEFAULT:
        open_case(lowering);
        break;
    case D3D_ENDIF:
    case D3D_ENDLOOP:
    case D3D_ENDREP:
    case D3D_ENDSWITCH:
        close_construct(lowering);
        break;
    default:
        if (lowering->instruction->end)
            open_construct(lowering);
        else
            lower_action(lowering);
    }
}
