/*
 * TEXTURE's operands are the coordinates, the levels and reference, the offsets, ddx and ddy.
 * `first` is view | sampler << 16, and `second` is kind | component << 8 | compare << 16.
 */
#include "compiler/ir/shader.h"

static ir_value pack(struct ir_builder *builder, const ir_value *values, unsigned count)
{
    ir_value words[4];
    for (unsigned index = 0; index < 4; index++)
        words[index] = index < count && values[index] ? values[index] : ir_word(builder, 0);
    return ir_tuple(builder, words);
}

static void unpack(struct ir_builder *builder, ir_value tuple, ir_value *values, unsigned count)
{
    for (unsigned index = 0; index < count; index++)
        values[index] = ir_extract(builder, tuple, index);
}

ir_value ir_texture(struct ir_builder *builder, const struct ir_texture_operation *operation)
{
    struct ir_instruction instruction = {
        .opcode = IR_TEXTURE,
        .first = operation->view | operation->sampler << 16,
        .second = operation->kind | operation->component << 8 | (uint32_t)operation->compare << 16,
    };
    instruction.operands[0] = pack(builder, operation->coordinates, 4);
    instruction.operands[1] = pack(
        builder, (ir_value[]){operation->level, operation->reference, operation->least_level}, 3);
    instruction.operands[2] = pack(builder, operation->offsets, 3);
    instruction.operands[3] = pack(builder, operation->ddx, 3);
    instruction.operands[4] = pack(builder, operation->ddy, 3);
    return ir_build(builder, instruction);
}

struct ir_texture_operation ir_texture_describe(const struct ir_instruction *instruction)
{
    return (struct ir_texture_operation){
        .kind = (enum ir_texture_kind)(instruction->second & 255),
        .view = instruction->first & 0xffff,
        .sampler = instruction->first >> 16,
        .component = instruction->second >> 8 & 255,
        .compare = instruction->second >> 16 & 1,
    };
}

struct ir_texture_operation ir_texture_decode(struct ir_builder *builder,
                                              const struct ir_instruction *instruction)
{
    struct ir_texture_operation operation = ir_texture_describe(instruction);
    unpack(builder, instruction->operands[0], operation.coordinates, 4);
    operation.level = ir_extract(builder, instruction->operands[1], 0);
    operation.reference = ir_extract(builder, instruction->operands[1], 1);
    operation.least_level = ir_extract(builder, instruction->operands[1], 2);
    unpack(builder, instruction->operands[2], operation.offsets, 3);
    unpack(builder, instruction->operands[3], operation.ddx, 3);
    unpack(builder, instruction->operands[4], operation.ddy, 3);
    return operation;
}

ir_value ir_sample_offset(struct ir_builder *builder, ir_value count, ir_value index, unsigned axis)
{
    ir_value zero = ir_float(builder, 0), offset = zero;
    for (unsigned sample = 0; sample < 4; sample++)
        offset = ir_select(builder, ir_ieq(builder, index, ir_word(builder, sample)),
                           ir_float(builder, ir_sample_pattern[sample][axis] / 16.0f), offset);
    return ir_select(builder, ir_ieq(builder, count, ir_word(builder, 4)), offset, zero);
}
