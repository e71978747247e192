/*
 * Variables, arrays and tables. Scalars are stack slots that LLVM turns into registers. Bounds
 * checks only clamp the index: an array has an extra element that stays zero, for reads out of
 * range, and then one that takes writes out of range.
 */
#include "jit/llvm/translator.h"
#include "util/error.h"

/* Sixteen lanes of 4096 four-word registers, and a little more. */
enum {
    STACK_LIMIT = 1088 * 1024,
    SPARE_ELEMENTS = 2,
    ARRAY_ALIGNMENT = 64
};

static unsigned element_size(const struct translator *t, ir_variable variable)
{
    return t->uniformity.variables[variable] ? WORD_SIZE : t->width * WORD_SIZE;
}

static void declare_array(struct translator *t, ir_variable variable, uint64_t size)
{
    LLVMValueRef slot = emit_stack_slot(t, LLVMArrayType2(t->byte, size), ARRAY_ALIGNMENT);
    if (!t->kernel->variables.items[variable].is_staging)
        LLVMBuildMemSet(t->builder, slot, LLVMConstNull(t->byte), emit_word(t, (uint32_t)size),
                        ARRAY_ALIGNMENT);
    t->variables[variable].slots[0] = slot;
}

static void declare_scalar(struct translator *t, ir_variable variable)
{
    bool uniform = t->uniformity.variables[variable];
    LLVMTypeRef type = t->words;
    if (uniform)
        type = t->kernel->variables.items[variable].type == IR_TYPE_BOOLEAN ? t->bit : t->word;
    for (unsigned piece = 0; piece < (uniform ? 1 : t->piece_count); piece++) {
        t->variables[variable].slots[piece] = emit_stack_slot(t, type, 0);
        LLVMBuildStore(t->builder, LLVMConstNull(type), t->variables[variable].slots[piece]);
    }
}

/* Passes leave variables behind that nothing uses, so each is declared when it is first met. */
static bool declare(struct translator *t, ir_variable variable, uint64_t *stack_size)
{
    uint64_t length = t->kernel->variables.items[variable].length;
    uint64_t size = (length ? length + SPARE_ELEMENTS : 1) * element_size(t, variable);
    *stack_size += size;
    if (*stack_size > STACK_LIMIT)
        return error_fail(PIPE_ERROR_LIMIT, "the shader's variables need more than %d KiB",
                          STACK_LIMIT / 1024);
    if (length)
        declare_array(t, variable, size);
    else
        declare_scalar(t, variable);
    return true;
}

bool declare_variables(struct translator *t)
{
    t->variables = translator_allocate(t, t->kernel->variables.count, sizeof *t->variables);
    if (!t->variables)
        return false;
    uint64_t stack_size = 0;
    for (size_t index = 0; index < t->kernel->instructions.count; index++) {
        const struct ir_instruction *instruction = &t->kernel->instructions.items[index];
        if (instruction->opcode >= IR_GET && instruction->opcode <= IR_SET_ELEMENT &&
            !t->variables[instruction->first].slots[0] &&
            !declare(t, instruction->first, &stack_size))
            return false;
    }
    return true;
}

static void get(struct translator *t, ir_variable variable, struct value *result)
{
    LLVMValueRef *slots = t->variables[variable].slots;
    if (t->uniformity.variables[variable]) {
        value_set_scalar(result,
                         LLVMBuildLoad2(t->builder, LLVMGetAllocatedType(slots[0]), slots[0], ""));
        return;
    }
    for (unsigned piece = 0; piece < t->piece_count; piece++)
        result->pieces[piece] = LLVMBuildLoad2(t->builder, t->words, slots[piece], "");
}

static void store_active(struct translator *t, ir_value value, unsigned piece, LLVMValueRef address)
{
    LLVMValueRef stored = value_piece(t, value, piece);
    if (t->active.pieces[piece])
        stored = emit_blend(t, t->active.pieces[piece], stored,
                            LLVMBuildLoad2(t->builder, t->words, address, ""));
    LLVMBuildStore(t->builder, emit_cast(t, stored, t->words), address);
}

static void set(struct translator *t, ir_variable variable, ir_value value)
{
    LLVMValueRef *slots = t->variables[variable].slots;
    if (t->uniformity.variables[variable]) {
        LLVMBuildStore(t->builder, value_scalar(t, value), slots[0]);
        return;
    }
    for (unsigned piece = 0; piece < t->piece_count; piece++)
        store_active(t, value, piece, slots[piece]);
}

/* Elements in memory, of which an instruction's first operand picks one. */
struct elements {
    LLVMValueRef base;
    uint32_t length, size;
    uint32_t spare; /* stands in for an element out of range */
    bool is_staging;
};

static LLVMValueRef element_address(struct translator *t, struct elements elements, ir_value index,
                                    unsigned lane)
{
    LLVMBuilderRef builder = t->builder;
    LLVMValueRef wanted = value_lane(t, index, lane);
    LLVMValueRef inside =
        LLVMBuildICmp(builder, LLVMIntULT, wanted, emit_word(t, elements.length), "");
    LLVMValueRef chosen = elements.is_staging ? wanted
                                              : LLVMBuildSelect(builder, inside, wanted,
                                                                emit_word(t, elements.spare), "");
    return emit_address(t, elements.base,
                        LLVMBuildMul(builder, chosen, emit_word(t, elements.size), ""),
                        elements.size == WORD_SIZE ? 0 : lane * WORD_SIZE);
}

static void get_element(struct translator *t, struct elements elements, ir_value index,
                        struct value *result)
{
    if (!value_is_uniform(t, index)) {
        for (unsigned lane = 0; lane < t->width; lane++)
            value_set_lane(t, result, lane,
                           emit_load(t, t->word, element_address(t, elements, index, lane)));
    } else if (elements.size == WORD_SIZE) {
        value_set_scalar(result, emit_load(t, t->word, element_address(t, elements, index, 0)));
    } else {
        LLVMValueRef start = element_address(t, elements, index, 0);
        result->lanes_in_memory = elements.is_staging ? start : NULL;
        for (unsigned piece = 0; piece < t->piece_count; piece++)
            result->pieces[piece] = emit_load(
                t, t->words, emit_address(t, start, NULL, piece * t->piece_lanes * WORD_SIZE));
    }
}

static void set_element(struct translator *t, struct elements elements, ir_value index,
                        ir_value value)
{
    if (elements.size == WORD_SIZE) {
        emit_store(t, value_scalar(t, value), element_address(t, elements, index, 0));
    } else if (value_is_uniform(t, index)) {
        for (unsigned piece = 0; piece < t->piece_count; piece++)
            store_active(t, value, piece,
                         element_address(t, elements, index, piece * t->piece_lanes));
    } else {
        for (unsigned lane = 0; lane < t->width; lane++) {
            LLVMValueRef target =
                emit_lane_target(t, lane, element_address(t, elements, index, lane));
            emit_store(t, value_lone_lane(t, value, lane), target);
        }
    }
}

static struct elements array_elements(struct translator *t, ir_variable variable, bool writing)
{
    uint32_t length = t->kernel->variables.items[variable].length;
    return (struct elements){t->variables[variable].slots[0], length, element_size(t, variable),
                             length + writing, t->kernel->variables.items[variable].is_staging};
}

static struct elements table_elements(struct translator *t, uint32_t start, uint32_t length)
{
    uint32_t count = (uint32_t)t->kernel->data.count;
    if (!t->table) {
        LLVMValueRef parts[] = {LLVMConstStringInContext2(t->context,
                                                          (const char *)t->kernel->data.items,
                                                          (size_t)count * WORD_SIZE, true),
                                emit_word(t, 0)};
        t->table =
            emit_global(t, LLVMConstStructInContext(t->context, parts, COUNT_OF(parts), false));
    }
    return (struct elements){emit_address(t, t->table, NULL, start * WORD_SIZE), length, WORD_SIZE,
                             count - start, false};
}

void translate_variable(struct translator *t, const struct ir_instruction *instruction,
                        struct value *result)
{
    const ir_value *operands = instruction->operands;
    switch (instruction->opcode) {
    case IR_GET:
        get(t, instruction->first, result);
        break;
    case IR_SET:
        set(t, instruction->first, operands[0]);
        break;
    case IR_GET_ELEMENT:
        get_element(t, array_elements(t, instruction->first, false), operands[0], result);
        break;
    case IR_SET_ELEMENT:
        set_element(t, array_elements(t, instruction->first, true), operands[0], operands[1]);
        break;
    default:
        get_element(t, table_elements(t, instruction->first, instruction->second), operands[0],
                    result);
        break;
    }
}
