/* Float instructions in which each component stands alone. */
#include "compiler/d3d/lower.h"

ir_value compare_floats(struct lowering *lowering, ir_value a, ir_value b)
{
    struct ir_builder *builder = lowering->builder;
    switch (lowering->instruction->controls >> COMPARISON_SHIFT & 7) {
    case COMPARE_GT:
        return ir_flt(builder, b, a);
    case COMPARE_EQ:
        return ir_feq(builder, a, b);
    case COMPARE_GE:
        return ir_fle(builder, b, a);
    case COMPARE_LT:
        return ir_flt(builder, a, b);
    case COMPARE_NE:
        return ir_fne(builder, a, b);
    default:
        return ir_fle(builder, a, b);
    }
}

static ir_value one_if(struct ir_builder *builder, ir_value condition)
{
    return ir_select(builder, condition, ir_float(builder, 1), ir_float(builder, 0));
}

/* Hardware floors in vs_1_1, whatever the manual says. Later it rounds, and ties away from zero. */
static ir_value to_address(struct lowering *lowering, ir_value value)
{
    struct ir_builder *builder = lowering->builder;
    if (lowering_is(lowering, VS(1_0, 1_1)))
        return ir_f2i(builder, ir_ffloor(builder, value));
    ir_value sign = ir_and(builder, value, ir_word(builder, 1u << 31));
    ir_value almost_half = ir_or(builder, sign, ir_float(builder, 0x1.fffffep-2f));
    return ir_f2i(builder, ir_fadd(builder, value, almost_half));
}

static ir_value compute_old(struct lowering *lowering, ir_value a, ir_value b, ir_value c)
{
    struct ir_builder *builder = lowering->builder;
    ir_value zero = ir_float(builder, 0);
    switch (lowering->instruction->opcode) {
    case D3D_SUB:
        return ir_fsub(builder, a, b);
    case D3D_MIN:
        return ir_fmin(builder, a, b);
    case D3D_MAX:
        return ir_fmax(builder, a, b);
    case D3D_SLT:
        return one_if(builder, ir_flt(builder, a, b));
    case D3D_SGE:
        return one_if(builder, ir_fle(builder, b, a));
    case D3D_LRP:
        return ir_fma(builder, a, ir_fsub(builder, b, c), c);
    case D3D_SGN:
        return ir_select(builder, ir_flt(builder, a, zero), ir_float(builder, -1),
                         one_if(builder, ir_fne(builder, a, zero)));
    case D3D_ABS:
        return ir_fabs(builder, a);
    case D3D_CND:
        /* Before ps_1_4, hardware does not test for a colour that is the second of a pair. */
        if (lowering->instruction->coissued && lowering_is(lowering, PS(1_0, 1_3)) &&
            operand_at(lowering, 0)->mask != 8)
            return b;
        return ir_select(builder, ir_flt(builder, ir_float(builder, 0.5f), a), b, c);
    case D3D_CMP:
        return ir_select(builder, ir_fle(builder, zero, a), b, c);
    case D3D_DSX:
        return ir_ddx(builder, a, false);
    case D3D_DSY:
        return ir_ddy(builder, a, false);
    default:
        return compare_floats(lowering, a, b);
    }
}

static ir_value compute_function(struct ir_builder *builder, enum d3d_opcode opcode, ir_value a)
{
    switch (opcode) {
    case D3D_EXP:
        return ir_exp2(builder, a, IR_PRECISION_FULL);
    case D3D_LOG:
        return ir_log2(builder, a, IR_PRECISION_FULL);
    case D3D_RCP:
        return ir_reciprocal(builder, a);
    case D3D_RSQ:
        return ir_reciprocal_sqrt(builder, a);
    case D3D_SQRT:
        return ir_fsqrt(builder, a);
    case D3D_ROUND_NE:
        return ir_fround(builder, a);
    case D3D_ROUND_NI:
        return ir_ffloor(builder, a);
    case D3D_ROUND_PI:
        return ir_fceil(builder, a);
    case D3D_ROUND_Z:
        return ir_ftrunc(builder, a);
    case D3D_DERIV_RTX:
    case D3D_DERIV_RTX_COARSE:
    case D3D_DERIV_RTX_FINE:
        return ir_ddx(builder, a, opcode == D3D_DERIV_RTX_FINE);
    default:
        return ir_ddy(builder, a, opcode == D3D_DERIV_RTY_FINE);
    }
}

static ir_value compute_new(struct lowering *lowering, ir_value a, ir_value b, ir_value c)
{
    struct ir_builder *builder = lowering->builder;
    switch (lowering->instruction->opcode) {
    case D3D_DIV:
        return ir_fdiv(builder, a, b);
    case D3D_MIN:
        return ir_min_number(builder, a, b);
    case D3D_MAX:
        return ir_max_number(builder, a, b);
    case D3D_EQ:
        return mask_of(builder, ir_feq(builder, a, b));
    case D3D_NE:
        return mask_of(builder, ir_fne(builder, a, b));
    case D3D_LT:
        return mask_of(builder, ir_flt(builder, a, b));
    case D3D_GE:
        return mask_of(builder, ir_fle(builder, b, a));
    case D3D_MOVC:
        return ir_select(builder, ir_ine(builder, a, ir_word(builder, 0)), b, c);
    default:
        return compute_function(builder, lowering->instruction->opcode, a);
    }
}

static void compute(struct lowering *lowering, const ir_value *sources, ir_value *results)
{
    struct ir_builder *builder = lowering->builder;
    ir_value a = sources[0], b = sources[1], c = sources[2];
    switch (lowering->instruction->opcode) {
    case D3D_MOV:
    case D3D_MOVA:
        *results = operand_at(lowering, 0)->file == FILE_ADDRESS ? to_address(lowering, a) : a;
        break;
    case D3D_ADD:
        *results = ir_fadd(builder, a, b);
        break;
    case D3D_MUL:
        *results = ir_fmul(builder, a, b);
        break;
    case D3D_MAD:
        *results = ir_fma(builder, a, b, c);
        break;
    case D3D_FRC:
        *results = ir_fraction(builder, a);
        break;
    case D3D_SINCOS:
        results[0] = ir_sin(builder, a);
        results[1] = ir_cos(builder, a);
        break;
    case D3D_SWAPC:
        a = ir_ine(builder, a, ir_word(builder, 0));
        results[0] = ir_select(builder, a, c, b);
        results[1] = ir_select(builder, a, b, c);
        break;
    default:
        *results = lowering_is(lowering, FROM_MODEL_4) ? compute_new(lowering, a, b, c)
                                                       : compute_old(lowering, a, b, c);
    }
}

void lower_float(struct lowering *lowering)
{
    lower_by_component(lowering, compute);
}
