/*
 * Float instructions whose components mix: dot products, the matrix macros, and the scalar
 * instructions of models 1 to 3. Those read the fourth component after the swizzle, and where
 * IEEE 754 gives an infinity at zero, they give the largest float.
 */
#include <float.h>

#include "compiler/d3d/lower.h"

static ir_value read_scalar(struct lowering *lowering, unsigned position)
{
    return read_component(lowering, operand_at(lowering, position), 3);
}

static enum ir_precision precision_of(const struct d3d_instruction *instruction)
{
    return instruction->partial_precision || instruction->opcode == D3D_EXPP ||
                   instruction->opcode == D3D_LOGP
               ? IR_PRECISION_PARTIAL
               : IR_PRECISION_FULL;
}

static ir_value unless_zero(struct ir_builder *builder, ir_value source, ir_value result,
                            float at_zero)
{
    return ir_select(builder, ir_feq(builder, source, ir_float(builder, 0)),
                     ir_float(builder, at_zero), result);
}

static ir_value finite_reciprocal_sqrt(struct ir_builder *builder, ir_value x)
{
    return ir_fmin(builder, ir_float(builder, FLT_MAX), ir_reciprocal_sqrt(builder, x));
}

static ir_value dot_operands(struct lowering *lowering, const struct d3d_operand *second,
                             unsigned count)
{
    ir_value a[4], b[4];
    read_vector(lowering, operand_at(lowering, 1), a);
    read_vector(lowering, second, b);
    return ir_dot(lowering->builder, a, b, count);
}

static ir_value compute_scalar(struct lowering *lowering)
{
    struct ir_builder *builder = lowering->builder;
    enum ir_precision precision = precision_of(lowering->instruction);
    ir_value source = read_scalar(lowering, 1), size = ir_fabs(builder, source);
    switch (lowering->instruction->opcode) {
    case D3D_RCP_SCALAR:
        return unless_zero(builder, source, ir_reciprocal(builder, source), FLT_MAX);
    case D3D_RSQ_SCALAR:
        return finite_reciprocal_sqrt(builder, size);
    case D3D_EXP_SCALAR:
    case D3D_EXPP:
        return ir_exp2(builder, source, precision);
    case D3D_LOG_SCALAR:
    case D3D_LOGP:
        return ir_fmax(builder, ir_float(builder, -FLT_MAX), ir_log2(builder, size, precision));
    case D3D_POW:
        return ir_pow(builder, size, read_scalar(lowering, 2), precision);
    case D3D_DP2:
        return dot_operands(lowering, operand_at(lowering, 2), 2);
    case D3D_DP3:
        return dot_operands(lowering, operand_at(lowering, 2), 3);
    case D3D_DP4:
        return dot_operands(lowering, operand_at(lowering, 2), 4);
    default:
        source = dot_operands(lowering, operand_at(lowering, 2), 2);
        return ir_fadd(builder, source, read_scalar(lowering, 3));
    }
}

/* Direct3D has no highlight at 0, even with a power of 0. */
static void light(struct ir_builder *builder, const ir_value source[4], ir_value result[4])
{
    ir_value zero = ir_float(builder, 0);
    ir_light_vector(builder, source[0], source[1], source[3], result);
    result[2] = ir_select(builder, ir_flt(builder, zero, source[1]), result[2], zero);
}

/* Each returns the mask of the components that it gives. */
static unsigned multiply_matrix(struct lowering *lowering, ir_value result[4])
{
    enum d3d_opcode opcode = lowering->instruction->opcode;
    unsigned columns = (unsigned)(d3d_opcodes[opcode].name[1] - '0');
    struct d3d_operand row = *operand_at(lowering, 2);
    for (unsigned i = 0; i < d3d_matrix_rows(opcode); i++, row.indices[0].offset++)
        result[i] = dot_operands(lowering, &row, columns);
    return (1u << d3d_matrix_rows(opcode)) - 1;
}

static unsigned combine_two(struct lowering *lowering, const ir_value a[4], ir_value result[4])
{
    struct ir_builder *builder = lowering->builder;
    ir_value b[4];
    read_vector(lowering, operand_at(lowering, 2), b);
    if (lowering->instruction->opcode == D3D_DST) {
        ir_distance_vector(builder, a, b, result);
        return 15;
    }
    ir_cross(builder, a, b, result);
    return 7;
}

static unsigned compute(struct lowering *lowering, ir_value result[4])
{
    struct ir_builder *builder = lowering->builder;
    enum d3d_opcode opcode = lowering->instruction->opcode;
    ir_value source[4], scale;
    read_vector(lowering, operand_at(lowering, 1), source);
    switch (opcode) {
    case D3D_SINCOS_SERIES:
    case D3D_SINCOS_SCALAR:
        result[0] = ir_cos(builder, source[3]);
        result[1] = ir_sin(builder, source[3]);
        return 3;
    case D3D_LIT:
        light(builder, source, result);
        return 15;
    case D3D_DST:
    case D3D_CRS:
        return combine_two(lowering, source, result);
    case D3D_NRM:
        scale = finite_reciprocal_sqrt(builder, ir_dot(builder, source, source, 3));
        for (unsigned component = 0; component < 4; component++)
            result[component] = ir_fmul(builder, source[component], scale);
        return 15;
    default:
        if (d3d_matrix_rows(opcode))
            return multiply_matrix(lowering, result);
        if (opcode == D3D_EXPP && lowering_is(lowering, VS(1_0, 1_1)))
            ir_exp2_parts(builder, source[3], result);
        else
            result[0] = result[1] = result[2] = result[3] = compute_scalar(lowering);
        return 15;
    }
}

void lower_vector(struct lowering *lowering)
{
    ir_value result[4] = {0};
    struct d3d_operand destination = *operand_at(lowering, 0);
    destination.mask &= compute(lowering, result);
    write_vector(lowering, &destination, result);
}
