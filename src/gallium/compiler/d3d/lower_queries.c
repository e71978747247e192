/* Sizes of resources, sample counts and positions, and inputs at chosen places in the pixel. */
#include "compiler/d3d/lower.h"

static ir_value ask(struct lowering *lowering, enum ir_texture_kind kind,
                    const struct d3d_operand *resource, ir_value level)
{
    struct ir_texture_operation operation = {
        .kind = kind, .view = resource_slot(lowering, resource), .level = level};
    return ir_texture(lowering->builder, &operation);
}

static unsigned count_axes(enum d3d_dimension dimension)
{
    if (dimension == DIMENSION_1D || dimension == DIMENSION_1D_ARRAY)
        return 1;
    return dimension == DIMENSION_3D ? 3 : 2;
}

static void find_size(struct lowering *lowering, ir_value result[4])
{
    struct ir_builder *builder = lowering->builder;
    const struct d3d_operand *resource = operand_at(lowering, 2);
    unsigned type = lowering->instruction->controls >> CONTROL_SHIFT & 3;
    unsigned axes = count_axes(lowering->dimensions[resource_slot(lowering, resource)]);
    ir_value size = ask(lowering, IR_TEXTURE_SIZE, resource,
                        read_component(lowering, operand_at(lowering, 1), 0));
    for (unsigned component = 0; component < 4; component++) {
        result[component] = ir_extract(builder, size, component);
        if (type != RESINFO_UINT)
            result[component] = ir_i2f(builder, result[component]);
        if (type == RESINFO_RECIPROCAL && component < axes)
            result[component] = ir_reciprocal(builder, result[component]);
    }
}

static ir_value count_samples(struct lowering *lowering, const struct d3d_operand *resource)
{
    if (!resource || resource->file == FILE_RASTERIZER)
        return ir_system_value(lowering->builder, IR_SYSTEM_SAMPLE_COUNT);
    return ir_extract(lowering->builder, ask(lowering, IR_TEXTURE_SAMPLES, resource, IR_NONE), 0);
}

static void find_sample(struct lowering *lowering, const struct d3d_operand *resource,
                        ir_value offset[2])
{
    ir_value count = count_samples(lowering, resource);
    ir_value index = read_component(lowering, operand_at(lowering, 2), 0);
    for (unsigned axis = 0; axis < 2; axis++)
        offset[axis] = ir_sample_offset(lowering->builder, count, index, axis);
}

static void evaluate(struct lowering *lowering)
{
    struct ir_builder *builder = lowering->builder;
    enum d3d_opcode opcode = lowering->instruction->opcode;
    const struct d3d_operand *input = operand_at(lowering, 1);
    ir_value offset[2] = {0}, result[4];
    if (opcode == D3D_EVAL_SAMPLE_INDEX)
        find_sample(lowering, NULL, offset);
    for (unsigned axis = 0; axis < 2 && opcode == D3D_EVAL_SNAPPED; axis++) {
        /* The low four bits are signed sixteenths. */
        ir_value steps = read_component(lowering, operand_at(lowering, 2), axis);
        steps = ir_i2f(builder, ir_shl(builder, steps, ir_word(builder, 28)));
        offset[axis] = ir_fmul(builder, steps, ir_float(builder, 0x1p-32f));
    }
    for (unsigned component = 0; component < 4; component++) {
        ir_value value = read_input_at(lowering, input, input->swizzle[component],
                                       opcode == D3D_EVAL_CENTROID ? NULL : offset);
        if (input->modifier >= MODIFIER_ABS)
            value = ir_fabs(builder, value);
        result[component] = d3d_modifier_negates(input->modifier) ? ir_fneg(builder, value) : value;
    }
    write_vector(lowering, operand_at(lowering, 0), result);
}

void lower_query(struct lowering *lowering)
{
    struct ir_builder *builder = lowering->builder;
    enum d3d_opcode opcode = lowering->instruction->opcode;
    const struct d3d_operand *resource = operand_at(lowering, opcode == D3D_RESINFO ? 2 : 1);
    ir_value zero = ir_word(builder, 0), values[4] = {zero, zero, zero, zero}, result[4];
    switch (opcode) {
    case D3D_RESINFO:
        find_size(lowering, values);
        break;
    case D3D_BUFINFO:
        values[0] = ir_extract(builder, ask(lowering, IR_TEXTURE_SIZE, resource, IR_NONE), 0);
        values[1] = values[2] = values[3] = values[0];
        break;
    case D3D_SAMPLEINFO:
        values[0] = count_samples(lowering, resource);
        if (!lowering->instruction->controls)
            values[0] = ir_i2f(builder, values[0]);
        break;
    case D3D_SAMPLEPOS:
        find_sample(lowering, resource, values);
        break;
    default:
        evaluate(lowering);
        return;
    }
    for (unsigned component = 0; component < 4; component++)
        result[component] = values[resource->swizzle[component]];
    write_vector(lowering, operand_at(lowering, 0), result);
}
