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

static unsigned element_size(const struct translator *translator, ir_variable variable)
{
    return translator->uniformity.variables[variable] ? WORD_SIZE : translator->width * WORD_SIZE;
}

static void declare_array(struct translator *translator, ir_variable variable, uint64_t size)
{
    LLVMValueRef slot =
        emit_stack_slot(translator, LLVMArrayType2(translator->byte, size), ARRAY_ALIGNMENT);
    if (!translator->kernel->variables.items[variable].is_staging)
        LLVMBuildMemSet(translator->builder, slot, LLVMConstNull(translator->byte),
                        emit_word(translator, (uint32_t)size), ARRAY_ALIGNMENT);
    translator->variables[variable].slots[0] = slot;
}

static void declare_scalar(struct translator *translator, ir_variable variable)
{
    bool uniform = translator->uniformity.variables[variable];
    LLVMTypeRef type = translator->words;
    if (uniform)
        type = translator->kernel->variables.items[variable].type == IR_TYPE_BOOLEAN
                   ? translator->bit
                   : translator->word;
    for (unsigned piece = 0; piece < (uniform ? 1 : translator->piece_count); piece++) {
        translator->variables[variable].slots[piece] = emit_stack_slot(translator, type, 0);
        LLVMBuildStore(translator->builder, LLVMConstNull(type),
                       translator->variables[variable].slots[piece]);
    }
}

/* Passes leave variables behind that nothing uses, so each is declared when it is first met. */
static bool declare(struct translator *translator, ir_variable variable, uint64_t *stack_size)
{
    uint64_t length = translator->kernel->variables.items[variable].length;
    uint64_t size = (length ? length + SPARE_ELEMENTS : 1) * element_size(translator, variable);
    *stack_size += size;
    if (*stack_size > STACK_LIMIT)
        return error_fail(PIPE_ERROR_LIMIT, "the shader's variables need more than %d KiB",
                          STACK_LIMIT / 1024);
    if (length)
        declare_array(translator, variable, size);
    else
        declare_scalar(translator, variable);
    return true;
}

bool declare_variables(struct translator *translator)
{
    translator->variables = translator_allocate(translator, translator->kernel->variables.count,
                                                sizeof *translator->variables);
    if (!translator->variables)
        return false;
    uint64_t stack_size = 0;
    for (size_t index = 0; index < translator->kernel->instructions.count; index++) {
        const struct ir_instruction *instruction = &translator->kernel->instructions.items[index];
        if (instruction->opcode >= IR_GET && instruction->opcode <= IR_SET_ELEMENT &&
            !translator->variables[instruction->first].slots[0] &&
            !declare(translator, instruction->first, &stack_size))
            return false;
    }
    return true;
}

static void get(struct translator *translator, ir_variable variable, struct value *result)
{
    LLVMValueRef *slots = translator->variables[variable].slots;
    if (translator->uniformity.variables[variable]) {
        value_set_scalar(result, LLVMBuildLoad2(translator->builder, LLVMGetAllocatedType(slots[0]),
                                                slots[0], ""));
        return;
    }
    for (unsigned piece = 0; piece < translator->piece_count; piece++)
        result->pieces[piece] =
            LLVMBuildLoad2(translator->builder, translator->words, slots[piece], "");
}

static void store_active(struct translator *translator, ir_value value, unsigned piece,
                         LLVMValueRef address)
{
    LLVMValueRef stored = value_piece(translator, value, piece);
    if (translator->active.pieces[piece])
        stored = emit_blend(translator, translator->active.pieces[piece], stored,
                            LLVMBuildLoad2(translator->builder, translator->words, address, ""));
    LLVMBuildStore(translator->builder, emit_cast(translator, stored, translator->words), address);
}

static void set(struct translator *translator, ir_variable variable, ir_value value)
{
    LLVMValueRef *slots = translator->variables[variable].slots;
    if (translator->uniformity.variables[variable]) {
        LLVMBuildStore(translator->builder, value_scalar(translator, value), slots[0]);
        return;
    }
    for (unsigned piece = 0; piece < translator->piece_count; piece++)
        store_active(translator, value, piece, slots[piece]);
}

/* Elements in memory, of which an instruction's first operand picks one. */
struct elements {
    LLVMValueRef base;
    uint32_t length, size;
    uint32_t spare; /* stands in for an element out of range */
    bool is_staging;
};

static LLVMValueRef element_address(struct translator *translator, struct elements elements,
                                    ir_value index, unsigned lane)
{
    LLVMBuilderRef builder = translator->builder;
    LLVMValueRef wanted = value_lane(translator, index, lane);
    LLVMValueRef inside =
        LLVMBuildICmp(builder, LLVMIntULT, wanted, emit_word(translator, elements.length), "");
    LLVMValueRef chosen =
        elements.is_staging
            ? wanted
            : LLVMBuildSelect(builder, inside, wanted, emit_word(translator, elements.spare), "");
    return emit_address(translator, elements.base,
                        LLVMBuildMul(builder, chosen, emit_word(translator, elements.size), ""),
                        elements.size == WORD_SIZE ? 0 : lane * WORD_SIZE);
}

static void get_element(struct translator *translator, struct elements elements, ir_value index,
                        struct value *result)
{
    if (!value_is_uniform(translator, index)) {
        for (unsigned lane = 0; lane < translator->width; lane++)
            value_set_lane(translator, result, lane,
                           emit_load(translator, translator->word,
                                     element_address(translator, elements, index, lane)));
    } else if (elements.size == WORD_SIZE) {
        value_set_scalar(result, emit_load(translator, translator->word,
                                           element_address(translator, elements, index, 0)));
    } else {
        LLVMValueRef start = element_address(translator, elements, index, 0);
        result->lanes_in_memory = elements.is_staging ? start : NULL;
        for (unsigned piece = 0; piece < translator->piece_count; piece++)
            result->pieces[piece] = emit_load(
                translator, translator->words,
                emit_address(translator, start, NULL, piece * translator->piece_lanes * WORD_SIZE));
    }
}

static void set_element(struct translator *translator, struct elements elements, ir_value index,
                        ir_value value)
{
    if (elements.size == WORD_SIZE) {
        emit_store(translator, value_scalar(translator, value),
                   element_address(translator, elements, index, 0));
    } else if (value_is_uniform(translator, index)) {
        for (unsigned piece = 0; piece < translator->piece_count; piece++)
            store_active(
                translator, value, piece,
                element_address(translator, elements, index, piece * translator->piece_lanes));
    } else {
        for (unsigned lane = 0; lane < translator->width; lane++) {
            LLVMValueRef target = emit_lane_target(
                translator, lane, element_address(translator, elements, index, lane));
            emit_store(translator, value_lone_lane(translator, value, lane), target);
        }
    }
}

static struct elements array_elements(struct translator *translator, ir_variable variable,
                                      bool writing)
{
    uint32_t length = translator->kernel->variables.items[variable].length;
    return (struct elements){translator->variables[variable].slots[0], length,
                             element_size(translator, variable), length + writing,
                             translator->kernel->variables.items[variable].is_staging};
}

static struct elements table_elements(struct translator *translator, uint32_t start,
                                      uint32_t length)
{
    uint32_t count = (uint32_t)translator->kernel->data.count;
    if (!translator->table) {
        LLVMValueRef parts[] = {
            LLVMConstStringInContext2(translator->context,
                                      (const char *)translator->kernel->data.items,
                                      (size_t)count * WORD_SIZE, true),
            emit_word(translator, 0)};
        translator->table =
            emit_global(translator, LLVMConstStructInContext(translator->context, parts,
                                                             COUNT_OF(parts), false));
    }
    return (struct elements){emit_address(translator, translator->table, NULL, start * WORD_SIZE),
                             length, WORD_SIZE, count - start, false};
}

void translate_variable(struct translator *translator, const struct ir_instruction *instruction,
                        struct value *result)
{
    const ir_value *operands = instruction->operands;
    switch (instruction->opcode) {
    case IR_GET:
        get(translator, instruction->first, result);
        break;
    case IR_SET:
        set(translator, instruction->first, operands[0]);
        break;
    case IR_GET_ELEMENT:
        get_element(translator, array_elements(translator, instruction->first, false), operands[0],
                    result);
        break;
    case IR_SET_ELEMENT:
        set_element(translator, array_elements(translator, instruction->first, true), operands[0],
                    operands[1]);
        break;
    default:
        get_element(translator, table_elements(translator, instruction->first, instruction->second),
                    operands[0], result);
        break;
    }
}
