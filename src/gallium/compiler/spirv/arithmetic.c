/* The operators of core SPIR-V. */
#include <math.h>

#include "compiler/spirv/lowering.h"

static const struct {
    SpvOp from;
    enum ir_opcode to;
    bool swapped;
} direct[] = {
    {SpvOpFAdd, IR_FADD, false},
    {SpvOpFSub, IR_FSUB, false},
    {SpvOpFMul, IR_FMUL, false},
    {SpvOpVectorTimesScalar, IR_FMUL, false},
    {SpvOpMatrixTimesScalar, IR_FMUL, false},
    {SpvOpFDiv, IR_FDIV, false},
    {SpvOpFNegate, IR_FNEG, false},
    {SpvOpIAdd, IR_IADD, false},
    {SpvOpISub, IR_ISUB, false},
    {SpvOpIMul, IR_IMUL, false},
    {SpvOpUDiv, IR_UDIV, false},
    {SpvOpConvertFToS, IR_F2I, false},
    {SpvOpConvertSToF, IR_I2F, false},
    {SpvOpConvertUToF, IR_U2F, false},
    {SpvOpBitwiseAnd, IR_AND, false},
    {SpvOpBitwiseOr, IR_OR, false},
    {SpvOpBitwiseXor, IR_XOR, false},
    {SpvOpShiftLeftLogical, IR_SHL, false},
    {SpvOpShiftRightLogical, IR_USHR, false},
    {SpvOpShiftRightArithmetic, IR_ISHR, false},
    {SpvOpIEqual, IR_IEQ, false},
    {SpvOpINotEqual, IR_INE, false},
    {SpvOpSLessThan, IR_ILT, false},
    {SpvOpSLessThanEqual, IR_ILE, false},
    {SpvOpSGreaterThan, IR_ILT, true},
    {SpvOpSGreaterThanEqual, IR_ILE, true},
    {SpvOpULessThan, IR_ULT, false},
    {SpvOpULessThanEqual, IR_ULE, false},
    {SpvOpUGreaterThan, IR_ULT, true},
    {SpvOpUGreaterThanEqual, IR_ULE, true},
    {SpvOpFOrdEqual, IR_FEQ, false},
    {SpvOpFUnordNotEqual, IR_FNE, false},
    {SpvOpFOrdLessThan, IR_FLT, false},
    {SpvOpFOrdLessThanEqual, IR_FLE, false},
    {SpvOpFOrdGreaterThan, IR_FLT, true},
    {SpvOpFOrdGreaterThanEqual, IR_FLE, true},
    {SpvOpLogicalAnd, IR_BOTH, false},
    {SpvOpLogicalOr, IR_EITHER, false},
    {SpvOpLogicalNotEqual, IR_DIFFER, false},
    {SpvOpLogicalNot, IR_NOT, false},
};

static ir_value negate_where(struct ir_builder *builder, ir_value x, ir_value negative)
{
    ir_value mask = ir_ishr(builder, negative, ir_word(builder, 31));
    return ir_isub(builder, ir_xor(builder, x, mask), mask);
}

static ir_value divide_signed(struct ir_builder *builder, ir_value a, ir_value b)
{
    ir_value dividend = negate_where(builder, a, a);
    ir_value quotient = ir_udiv(builder, dividend, negate_where(builder, b, b));
    return negate_where(builder, quotient, ir_xor(builder, a, b));
}

/* False if the opcode is unknown. */
static bool compute(struct ir_builder *builder, SpvOp opcode, const ir_value x[3], ir_value *result)
{
    ir_value a = x[0], b = x[1], c = x[2];
    for (size_t i = 0; i < COUNT_OF(direct); i++) {
        if (direct[i].from != opcode)
            continue;
        if (ir_opcodes[direct[i].to].operands[0] == 'b') {
            a = spirv_as_boolean(builder, a);
            b = b ? spirv_as_boolean(builder, b) : IR_NONE;
        }
        bool swapped = direct[i].swapped;
        *result = ir_operation(builder, direct[i].to, swapped ? b : a, swapped ? a : b, IR_NONE);
        return true;
    }
    switch (opcode) {
    case SpvOpSNegate:
        *result = ir_isub(builder, ir_word(builder, 0), a);
        break;
    case SpvOpNot:
        *result = ir_xor(builder, a, ir_word(builder, UINT32_MAX));
        break;
    case SpvOpSDiv:
        *result = divide_signed(builder, a, b);
        break;
    case SpvOpSMod: /* GLSL leaves negative operands undefined; programs expect C's result */
    case SpvOpSRem:
        *result = ir_isub(builder, a, ir_imul(builder, divide_signed(builder, a, b), b));
        break;
    case SpvOpUMod:
        *result = ir_isub(builder, a, ir_imul(builder, ir_udiv(builder, a, b), b));
        break;
    case SpvOpFMod:
        c = ir_ffloor(builder, ir_fdiv(builder, a, b));
        *result = ir_fsub(builder, a, ir_fmul(builder, b, c));
        break;
    case SpvOpConvertFToU:
        *result = ir_float_to_unsigned(builder, a);
        break;
    case SpvOpIsNan:
        *result = ir_fne(builder, a, a);
        break;
    case SpvOpIsInf:
        c = ir_fabs(builder, a);
        *result = ir_feq(builder, c, ir_float(builder, INFINITY));
        break;
    case SpvOpLogicalEqual:
        a = spirv_as_boolean(builder, a);
        *result = ir_not(builder, ir_differ(builder, a, spirv_as_boolean(builder, b)));
        break;
    case SpvOpSelect:
        a = spirv_as_boolean(builder, a);
        b = spirv_as_word(builder, b);
        *result = ir_select(builder, a, b, spirv_as_word(builder, c));
        break;
    case SpvOpDPdx:
        *result = ir_ddx(builder, a, true);
        break;
    case SpvOpDPdy:
        *result = ir_ddy(builder, a, true);
        break;
    case SpvOpFwidth:
        c = ir_fabs(builder, ir_ddx(builder, a, true));
        *result = ir_fadd(builder, c, ir_fabs(builder, ir_ddy(builder, a, true)));
        break;
    default:
        return false;
    }
    return true;
}

/* `a` has `rows` rows and `inner` columns; `b` has `inner` rows. */
static void multiply(struct spirv_lowering *lowering, const uint32_t *op, uint32_t rows)
{
    const ir_value *a = spirv_operand(lowering, op[3]), *b = spirv_operand(lowering, op[4]);
    uint32_t inner = spirv_type_of(lowering, op[3])->words / rows;
    ir_value *result = spirv_result(lowering, op[2]);
    for (uint32_t i = 0; i < spirv_type_of(lowering, op[2])->words; i++) {
        ir_value row[4];
        for (uint32_t k = 0; k < inner; k++)
            row[k] = a[k * rows + i % rows];
        result[i] = ir_dot(lowering->builder, row, &b[i / rows * inner], inner);
    }
}

static void transpose(struct spirv_lowering *lowering, const uint32_t *op)
{
    const struct spirv_type *type = spirv_type_of(lowering, op[2]);
    const ir_value *a = spirv_operand(lowering, op[3]);
    ir_value *result = spirv_result(lowering, op[2]);
    uint32_t rows = type->element->length;
    for (uint32_t i = 0; i < type->words; i++)
        result[i] = a[i % rows * type->length + i / rows];
}

static void reduce(struct spirv_lowering *lowering, const uint32_t *op, enum ir_opcode opcode)
{
    struct ir_builder *builder = lowering->builder;
    const ir_value *a = spirv_operand(lowering, op[3]);
    ir_value result = spirv_as_boolean(builder, a[0]);
    for (uint32_t i = 1; i < spirv_type_of(lowering, op[3])->words; i++)
        result = ir_operation(builder, opcode, result, spirv_as_boolean(builder, a[i]), IR_NONE);
    spirv_result(lowering, op[2])[0] = result;
}

static bool lower_each_component(struct spirv_lowering *lowering, const uint32_t *op)
{
    SpvOp opcode = spirv_opcode(op);
    uint32_t count = spirv_length(op) - 3;
    if (opcode < SpvOpConvertFToU || opcode > SpvOpFwidth || count < 1 || count > 3)
        return false;
    const ir_value *operands[3];
    for (uint32_t k = 0; k < count; k++)
        operands[k] = spirv_operand(lowering, op[3 + k]);
    ir_value *result = spirv_result(lowering, op[2]);
    for (uint32_t i = 0; i < spirv_type_of(lowering, op[2])->words; i++) {
        ir_value x[3] = {IR_NONE};
        for (uint32_t k = 0; k < count; k++)
            x[k] = operands[k][i % spirv_type_of(lowering, op[3 + k])->words];
        if (!compute(lowering->builder, opcode, x, &result[i]))
            return false;
    }
    return true;
}

bool spirv_lower_arithmetic(struct spirv_lowering *lowering, const uint32_t *op)
{
    switch (spirv_opcode(op)) {
    case SpvOpDot:
    case SpvOpVectorTimesMatrix:
        multiply(lowering, op, 1);
        return true;
    case SpvOpMatrixTimesVector:
    case SpvOpMatrixTimesMatrix:
        multiply(lowering, op, spirv_type_of(lowering, op[3])->element->length);
        return true;
    case SpvOpOuterProduct:
        multiply(lowering, op, spirv_type_of(lowering, op[3])->words);
        return true;
    case SpvOpTranspose:
        transpose(lowering, op);
        return true;
    case SpvOpAny:
    case SpvOpAll:
        reduce(lowering, op, spirv_opcode(op) == SpvOpAny ? IR_EITHER : IR_BOTH);
        return true;
    default:
        return lower_each_component(lowering, op);
    }
}
