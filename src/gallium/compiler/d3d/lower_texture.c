/* Sampling, gathering and loading, from ps_2_0 on. */
#include "compiler/d3d/lower.h"

/*
 * The operands that follow the coordinates, in order: o offsets, t resource, s sampler, l level or
 * bias, r reference, x and y gradients, m least level.
 */
static const struct {
    enum ir_texture_kind kind;
    const char *operands;
} forms[D3D_OPCODE_COUNT] = {
    [D3D_TEXLD] = {IR_TEXTURE_SAMPLE, "s"},
    [D3D_TEXLDP] = {IR_TEXTURE_SAMPLE, "s"},
    [D3D_TEXLDB] = {IR_TEXTURE_SAMPLE, "s"},
    [D3D_TEXLDD] = {IR_TEXTURE_GRADIENTS, "sxy"},
    [D3D_TEXLDL] = {IR_TEXTURE_LEVEL, "s"},
    [D3D_SAMPLE] = {IR_TEXTURE_SAMPLE, "ts"},
    [D3D_SAMPLE_B] = {IR_TEXTURE_SAMPLE, "tsl"},
    [D3D_SAMPLE_C] = {IR_TEXTURE_SAMPLE, "tsr"},
    [D3D_SAMPLE_L] = {IR_TEXTURE_LEVEL, "tsl"},
    [D3D_SAMPLE_C_LZ] = {IR_TEXTURE_LEVEL, "tsr"},
    [D3D_SAMPLE_D] = {IR_TEXTURE_GRADIENTS, "tsxy"},
    [D3D_LD] = {IR_TEXTURE_FETCH, "t"},
    [D3D_LDMS] = {IR_TEXTURE_FETCH, "tl"},
    [D3D_GATHER4] = {IR_TEXTURE_GATHER, "ts"},
    [D3D_GATHER4_C] = {IR_TEXTURE_GATHER, "tsr"},
    [D3D_GATHER4_PO] = {IR_TEXTURE_GATHER, "ots"},
    [D3D_GATHER4_PO_C] = {IR_TEXTURE_GATHER, "otsr"},
    [D3D_LOD] = {IR_TEXTURE_QUERY_LEVEL, "ts"},
    [D3D_SAMPLE_CL_S] = {IR_TEXTURE_SAMPLE, "tsm"},
    [D3D_SAMPLE_B_CL_S] = {IR_TEXTURE_SAMPLE, "tslm"},
    [D3D_SAMPLE_C_CL_S] = {IR_TEXTURE_SAMPLE, "tsrm"},
    [D3D_SAMPLE_L_S] = {IR_TEXTURE_LEVEL, "tsl"},
    [D3D_SAMPLE_C_LZ_S] = {IR_TEXTURE_LEVEL, "tsr"},
    [D3D_SAMPLE_D_CL_S] = {IR_TEXTURE_GRADIENTS, "tsxym"},
    [D3D_LD_S] = {IR_TEXTURE_FETCH, "t"},
    [D3D_LDMS_S] = {IR_TEXTURE_FETCH, "tl"},
    [D3D_GATHER4_S] = {IR_TEXTURE_GATHER, "ts"},
    [D3D_GATHER4_C_S] = {IR_TEXTURE_GATHER, "tsr"},
    [D3D_GATHER4_PO_S] = {IR_TEXTURE_GATHER, "ots"},
    [D3D_GATHER4_PO_C_S] = {IR_TEXTURE_GATHER, "otsr"},
};

unsigned resource_slot(struct lowering *lowering, const struct d3d_operand *operand)
{
    unsigned slot = operand->indices[0].offset;
    if (operand->indices[0].relative)
        lowering_fail(lowering, operand->place, PIPE_ERROR_UNSUPPORTED,
                      "jitpipe does not support class linkage, which this index needs");
    else if (operand->file != FILE_SAMPLER && operand->file != FILE_RESOURCE)
        lowering_refuse(lowering, operand->place, "this instruction needs a t# register here");
    else if (operand->file == FILE_RESOURCE && !lowering->dimensions[slot])
        lowering_refuse(lowering, operand->place, "t%u is not declared", slot);
    return lowering->failed ? 0 : slot;
}

static void read_argument(struct lowering *lowering, char role, const struct d3d_operand *operand,
                          struct ir_texture_operation *operation)
{
    struct ir_builder *builder = lowering->builder;
    ir_value values[4] = {0};
    if (role != 't' && role != 's')
        read_vector(lowering, operand, values);
    switch (role) {
    case 't':
        operation->view = resource_slot(lowering, operand);
        break;
    case 's':
        operation->sampler = resource_slot(lowering, operand);
        operation->component = operation->kind == IR_TEXTURE_GATHER ? operand->swizzle[0] : 0;
        break;
    case 'o':
        /* Only the low six bits count. */
        for (unsigned axis = 0; axis < 2; axis++) {
            ir_value unused = ir_word(builder, 26);
            operation->offsets[axis] =
                ir_ishr(builder, ir_shl(builder, values[axis], unused), unused);
        }
        break;
    case 'l':
        operation->level = values[0];
        break;
    case 'r':
        operation->reference = values[0];
        operation->compare = true;
        break;
    case 'm':
        operation->least_level = values[0];
        break;
    default:
        memcpy(role == 'x' ? operation->ddx : operation->ddy, values, sizeof operation->ddx);
    }
}

/* In models 2 and 3, w is the divisor, bias or level, and a depth texture compares with z. */
static void interpret_old_coordinates(struct lowering *lowering,
                                      struct ir_texture_operation *operation)
{
    enum d3d_opcode opcode = lowering->instruction->opcode;
    ir_value *coordinates = operation->coordinates;
    if (opcode == D3D_TEXLDP) {
        ir_value scale = ir_reciprocal(lowering->builder, coordinates[3]);
        for (unsigned axis = 0; axis < 3; axis++)
            coordinates[axis] = ir_fmul(lowering->builder, coordinates[axis], scale);
    }
    if (opcode == D3D_TEXLDB || opcode == D3D_TEXLDL)
        operation->level = coordinates[3];
    coordinates[3] = IR_NONE;
    operation->view = operation->sampler;
    operation->compare = true;
    operation->reference = coordinates[2];
}

void lower_texture(struct lowering *lowering)
{
    const struct d3d_instruction *instruction = lowering->instruction;
    struct ir_builder *builder = lowering->builder;
    struct ir_texture_operation operation = {.kind = forms[instruction->opcode].kind};
    bool has_status = instruction->operands[1].letter == 'D';
    const struct d3d_operand *next = &instruction->operands[1 + has_status], *swizzled = NULL;
    read_vector(lowering, next++, operation.coordinates);
    if (operation.kind == IR_TEXTURE_FETCH)
        operation.level = operation.coordinates[3];
    for (unsigned axis = 0; axis < 3; axis++)
        operation.offsets[axis] = ir_word(builder, (uint32_t)instruction->access.offsets[axis]);
    for (const char *role = forms[instruction->opcode].operands; *role; role++, next++) {
        read_argument(lowering, *role, next, &operation);
        swizzled = *role == 't' || (*role == 's' && !swizzled) ? next : swizzled;
    }
    if (lowering_is(lowering, MODELS_1_TO_3))
        interpret_old_coordinates(lowering, &operation);

    ir_value texel = ir_texture(builder, &operation), result[4];
    for (unsigned component = 0; component < 4; component++)
        result[component] =
            ir_extract(builder, texel, swizzled ? swizzled->swizzle[component] : component);
    write_vector(lowering, operand_at(lowering, 0), result);
    if (has_status)
        write_scalar(lowering, operand_at(lowering, 1), ir_word(builder, 0));
}
