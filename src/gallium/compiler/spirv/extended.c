/* The GLSL.std.450 instructions. */
#include <math.h>
#include <spirv/unified1/GLSL.std.450.h>

#include "compiler/spirv/lowering.h"

static ir_value scale(struct ir_builder *builder, ir_value x, double factor)
{
    return ir_fmul(builder, x, ir_float(builder, (float)factor));
}

static ir_value add(struct ir_builder *builder, ir_value x, double term)
{
    return ir_fadd(builder, x, ir_float(builder, (float)term));
}

static ir_value subtract_from(struct ir_builder *builder, double term, ir_value x)
{
    return ir_fsub(builder, ir_float(builder, (float)term), x);
}

static ir_value below(struct ir_builder *builder, ir_value x, float limit)
{
    return ir_flt(builder, x, ir_float(builder, limit));
}

/* `size` must not be negative. */
static ir_value copy_sign(struct ir_builder *builder, ir_value size, ir_value sign)
{
    return ir_or(builder, size, ir_and(builder, sign, ir_word(builder, 0x80000000)));
}

static ir_value exponential(struct ir_builder *builder, ir_value x)
{
    return ir_exp2(builder, scale(builder, x, M_LOG2E), IR_PRECISION_FULL);
}

static ir_value logarithm(struct ir_builder *builder, ir_value x)
{
    return scale(builder, ir_log2(builder, x, IR_PRECISION_FULL), M_LN2);
}

/* Taylor's series, after the angle is brought within an eighth of pi from 0 or a quarter of pi. */
static ir_value arc_tangent(struct ir_builder *builder, ir_value y, ir_value x)
{
    ir_value width = ir_fabs(builder, x), height = ir_fabs(builder, y);
    ir_value least = ir_fmin(builder, width, height), most = ir_fmax(builder, width, height);
    most = ir_fmax(builder, most, ir_float(builder, 0x1p-126f));
    ir_value turned = ir_flt(builder, scale(builder, most, M_SQRT2 - 1), least);
    ir_value top = ir_select(builder, turned, ir_fsub(builder, least, most), least);
    ir_value t =
        ir_fdiv(builder, top, ir_select(builder, turned, ir_fadd(builder, least, most), most));
    ir_value square = ir_fmul(builder, t, t), sum = ir_float(builder, 1.0f / 15);
    for (int n = 13; n > 0; n -= 2)
        sum = subtract_from(builder, 1.0 / n, ir_fmul(builder, sum, square));
    ir_value angle = ir_fmul(builder, sum, t);
    angle = ir_select(builder, turned, add(builder, angle, M_PI_4), angle);
    ir_value steep = ir_flt(builder, width, height), left = below(builder, x, 0);
    angle = ir_select(builder, steep, subtract_from(builder, M_PI_2, angle), angle);
    angle = ir_select(builder, left, subtract_from(builder, M_PI, angle), angle);
    return copy_sign(builder, angle, y);
}

static ir_value other_leg(struct ir_builder *builder, ir_value x)
{
    ir_value less = subtract_from(builder, 1, x);
    return ir_fsqrt(builder, ir_fmul(builder, less, add(builder, x, 1)));
}

/* Near 0 the closed forms cancel, and x + cubic * x^3 is better. */
static ir_value refine_odd(struct ir_builder *builder, ir_value x, double cubic, ir_value size)
{
    ir_value term = scale(builder, ir_fmul(builder, x, x), cubic);
    ir_value series = ir_fma(builder, term, x, x);
    ir_value small = below(builder, ir_fabs(builder, x), 0.04f);
    return ir_select(builder, small, series, copy_sign(builder, size, x));
}

static ir_value compute_hyperbolic(struct ir_builder *builder, enum GLSLstd450 function, ir_value x)
{
    ir_value size = ir_fabs(builder, x), t;
    switch (function) {
    case GLSLstd450Sinh:
    case GLSLstd450Cosh:
        t = scale(builder, exponential(builder, size), 0.5);
        size = ir_fdiv(builder, ir_float(builder, 0.25f), t);
        return function == GLSLstd450Cosh
                   ? ir_fadd(builder, t, size)
                   : refine_odd(builder, x, 1.0 / 6, ir_fsub(builder, t, size));
    case GLSLstd450Tanh:
        t = exponential(builder, scale(builder, size, -2));
        size = subtract_from(builder, 1, t);
        return refine_odd(builder, x, -1.0 / 3, ir_fdiv(builder, size, add(builder, t, 1)));
    case GLSLstd450Asinh:
        t = ir_fsqrt(builder, add(builder, ir_fmul(builder, x, x), 1));
        return refine_odd(builder, x, -1.0 / 6, logarithm(builder, ir_fadd(builder, size, t)));
    case GLSLstd450Acosh:
        t = ir_fsqrt(builder, add(builder, ir_fmul(builder, x, x), -1));
        return logarithm(builder, ir_fadd(builder, x, t));
    default:
        t = add(builder, size, 1);
        t = logarithm(builder, ir_fdiv(builder, t, subtract_from(builder, 1, size)));
        return refine_odd(builder, x, 1.0 / 3, scale(builder, t, 0.5));
    }
}

static ir_value compute_transcendental(struct ir_builder *builder, enum GLSLstd450 function,
                                       ir_value a, ir_value b)
{
    switch (function) {
    case GLSLstd450Radians:
        return scale(builder, a, M_PI / 180);
    case GLSLstd450Degrees:
        return scale(builder, a, 180 / M_PI);
    case GLSLstd450Sin:
        return ir_sin(builder, a);
    case GLSLstd450Cos:
        return ir_cos(builder, a);
    case GLSLstd450Tan:
        b = ir_sin(builder, a);
        return ir_fdiv(builder, b, ir_cos(builder, a));
    case GLSLstd450Asin:
        return arc_tangent(builder, a, other_leg(builder, a));
    case GLSLstd450Acos:
        return arc_tangent(builder, other_leg(builder, a), a);
    case GLSLstd450Atan:
        return arc_tangent(builder, a, ir_float(builder, 1));
    case GLSLstd450Atan2:
        return arc_tangent(builder, a, b);
    case GLSLstd450Pow:
        return ir_pow(builder, a, b, IR_PRECISION_FULL);
    case GLSLstd450Exp:
        return exponential(builder, a);
    case GLSLstd450Log:
        return logarithm(builder, a);
    case GLSLstd450Exp2:
        return ir_exp2(builder, a, IR_PRECISION_FULL);
    case GLSLstd450Log2:
        return ir_log2(builder, a, IR_PRECISION_FULL);
    case GLSLstd450Sqrt:
        return ir_fsqrt(builder, a);
    case GLSLstd450InverseSqrt:
        return ir_reciprocal_sqrt(builder, a);
    default:
        return compute_hyperbolic(builder, function, a);
    }
}

static ir_value compute(struct spirv_lowering *lowering, enum GLSLstd450 function, ir_value a,
                        ir_value b, ir_value c)
{
    static const uint8_t direct[GLSLstd450Count] = {
        [GLSLstd450Round] = IR_FROUND, [GLSLstd450RoundEven] = IR_FROUND,
        [GLSLstd450Trunc] = IR_FTRUNC, [GLSLstd450FAbs] = IR_FABS,
        [GLSLstd450Floor] = IR_FFLOOR, [GLSLstd450Ceil] = IR_FCEIL,
        [GLSLstd450FMin] = IR_FMIN,    [GLSLstd450FMax] = IR_FMAX,
        [GLSLstd450UMin] = IR_UMIN,    [GLSLstd450UMax] = IR_UMAX,
        [GLSLstd450SMin] = IR_IMIN,    [GLSLstd450SMax] = IR_IMAX,
        [GLSLstd450Fma] = IR_FMA,
    };
    struct ir_builder *builder = lowering->builder;
    /* These give their second operand for a NaN, and programs expect a constant bound to win. */
    uint32_t bound;
    if ((function == GLSLstd450FMin || function == GLSLstd450FMax) &&
        ir_is_constant(builder, a, &bound))
        return ir_operation(builder, direct[function], b, a, c);
    if (function < GLSLstd450Count && direct[function])
        return ir_operation(builder, direct[function], a, b, c);
    if (function >= GLSLstd450Radians && function <= GLSLstd450InverseSqrt)
        return compute_transcendental(builder, function, a, b);
    ir_value zero = ir_word(builder, 0), one = ir_float(builder, 1);
    switch (function) {
    case GLSLstd450SAbs:
        return ir_imax(builder, a, ir_isub(builder, zero, a));
    case GLSLstd450FSign:
        b = copy_sign(builder, one, a);
        return ir_select(builder, ir_feq(builder, a, zero), zero, b);
    case GLSLstd450SSign:
        b = ir_imin(builder, a, ir_word(builder, 1));
        return ir_imax(builder, b, ir_word(builder, UINT32_MAX));
    case GLSLstd450Fract:
        return ir_fsub(builder, a, ir_ffloor(builder, a));
    case GLSLstd450Modf:
        return ir_fsub(builder, a, ir_ftrunc(builder, a));
    case GLSLstd450FClamp:
        return ir_fmin(builder, ir_fmax(builder, a, b), c);
    case GLSLstd450UClamp:
        return ir_umin(builder, ir_umax(builder, a, b), c);
    case GLSLstd450SClamp:
        return ir_imin(builder, ir_imax(builder, a, b), c);
    case GLSLstd450FMix:
        a = ir_fmul(builder, a, ir_fsub(builder, one, c));
        return ir_fadd(builder, a, ir_fmul(builder, b, c));
    case GLSLstd450Step:
        return ir_select(builder, ir_flt(builder, b, a), zero, one);
    case GLSLstd450SmoothStep:
        c = ir_fsub(builder, c, a);
        c = ir_saturate(builder, ir_fdiv(builder, c, ir_fsub(builder, b, a)));
        a = ir_fmul(builder, c, c);
        return ir_fmul(builder, a, add(builder, scale(builder, c, -2), 3));
    default:
        spirv_refuse(lowering, "extended instruction", function);
    }
}

/* Of the rows and columns whose bits are set. */
static ir_value determinant(struct ir_builder *builder, const ir_value *matrix, unsigned size,
                            unsigned rows, unsigned columns)
{
    const ir_value *column = &matrix[__builtin_ctz(columns) * size];
    columns &= columns - 1;
    if (!columns)
        return column[__builtin_ctz(rows)];
    ir_value sum = IR_NONE;
    for (unsigned row = 0, n = 0; row < size; row++) {
        if (!(rows >> row & 1))
            continue;
        ir_value minor = determinant(builder, matrix, size, rows & ~(1u << row), columns);
        ir_value term = ir_fmul(builder, column[row], minor);
        sum = !n ? term : ir_operation(builder, n & 1 ? IR_FSUB : IR_FADD, sum, term, IR_NONE);
        n++;
    }
    return sum;
}

static void invert(struct ir_builder *builder, const ir_value *matrix, unsigned size,
                   ir_value *result)
{
    unsigned all = (1u << size) - 1;
    ir_value factor = ir_reciprocal(builder, determinant(builder, matrix, size, all, all));
    for (unsigned i = 0; i < size * size; i++) {
        unsigned column = i / size, row = i % size;
        ir_value minor = determinant(builder, matrix, size, all ^ 1u << column, all ^ 1u << row);
        result[i] = ir_fmul(builder, (row ^ column) & 1 ? ir_fneg(builder, minor) : minor, factor);
    }
}

static void refract(struct ir_builder *builder, const ir_value *const x[3], unsigned count,
                    ir_value *result)
{
    ir_value eta = x[2][0], cosine = ir_dot(builder, x[0], x[1], count);
    ir_value k = subtract_from(builder, 1, ir_fmul(builder, cosine, cosine));
    k = subtract_from(builder, 1, ir_fmul(builder, ir_fmul(builder, eta, eta), k));
    ir_value factor = ir_fneg(builder, ir_fma(builder, eta, cosine, ir_fsqrt(builder, k)));
    ir_value reflected = below(builder, k, 0);
    for (unsigned i = 0; i < count; i++) {
        ir_value bent = ir_fma(builder, factor, x[1][i], ir_fmul(builder, eta, x[0][i]));
        result[i] = ir_select(builder, reflected, ir_word(builder, 0), bent);
    }
}

static void compute_geometric(struct ir_builder *builder, enum GLSLstd450 function,
                              const ir_value *const x[3], unsigned count, ir_value *result)
{
    const ir_value *a = x[0], *b = x[1];
    ir_value t;
    switch (function) {
    case GLSLstd450Length:
    case GLSLstd450Distance:
        for (unsigned i = 0; i < count; i++)
            result[i] = function == GLSLstd450Length ? a[i] : ir_fsub(builder, a[i], b[i]);
        result[0] = count == 1 ? ir_fabs(builder, result[0])
                               : ir_fsqrt(builder, ir_dot(builder, result, result, count));
        break;
    case GLSLstd450Cross:
        for (unsigned i = 0; i < 3; i++) {
            t = ir_fmul(builder, a[(i + 1) % 3], b[(i + 2) % 3]);
            result[i] = ir_fsub(builder, t, ir_fmul(builder, a[(i + 2) % 3], b[(i + 1) % 3]));
        }
        break;
    case GLSLstd450Normalize:
        t = ir_reciprocal_sqrt(builder, ir_dot(builder, a, a, count));
        for (unsigned i = 0; i < count; i++)
            result[i] = ir_fmul(builder, a[i], t);
        break;
    case GLSLstd450FaceForward:
        t = below(builder, ir_dot(builder, b, x[2], count), 0);
        for (unsigned i = 0; i < count; i++)
            result[i] = ir_select(builder, t, a[i], ir_fneg(builder, a[i]));
        break;
    case GLSLstd450Reflect:
        t = scale(builder, ir_dot(builder, a, b, count), -2);
        for (unsigned i = 0; i < count; i++)
            result[i] = ir_fma(builder, t, b[i], a[i]);
        break;
    default:
        refract(builder, x, count, result);
    }
}

/* Rounds to nearest even, where ir_float_to_small() truncates. */
static ir_value to_half(struct ir_builder *builder, ir_value x)
{
    ir_value size = ir_fabs(builder, x);
    /* Adding a number whose last bit weighs as much as the half's does the rounding. */
    ir_value power = ir_and(builder, size, ir_word(builder, 0x7f800000));
    ir_value magic = scale(builder, ir_clamp(builder, power, 0x1p-14f, 0x1p15f), 0x1p13);
    bool was_exact = ir_set_exact(builder, true);
    ir_value rounded = ir_fsub(builder, ir_fadd(builder, size, magic), magic);
    ir_set_exact(builder, was_exact);
    ir_value overflows = ir_flt(builder, ir_float(builder, 65504), rounded);
    rounded = ir_select(builder, overflows, ir_float(builder, INFINITY), rounded);
    return ir_float_to_small(builder, copy_sign(builder, rounded, x), 16);
}

static ir_value pack_half_word(struct ir_builder *builder, enum GLSLstd450 function, ir_value x)
{
    if (function == GLSLstd450PackHalf2x16)
        return to_half(builder, x);
    bool is_signed = function == GLSLstd450PackSnorm2x16;
    x = scale(builder, ir_clamp(builder, x, is_signed ? -1 : 0, 1), is_signed ? 32767 : 65535);
    x = ir_f2i_round(builder, x);
    return ir_and(builder, x, ir_word(builder, 0xffff));
}

/* From the upper half of `x`. */
static ir_value unpack_half_word(struct ir_builder *builder, enum GLSLstd450 function, ir_value x)
{
    bool is_signed = function == GLSLstd450UnpackSnorm2x16;
    x = ir_operation(builder, is_signed ? IR_ISHR : IR_USHR, x, ir_word(builder, 16), IR_NONE);
    if (function == GLSLstd450UnpackHalf2x16)
        return ir_small_to_float(builder, x, 16);
    x = ir_i2f(builder, x);
    x = ir_fdiv(builder, x, ir_float(builder, is_signed ? 32767 : 65535));
    return ir_fmax(builder, x, ir_float(builder, -1));
}

static bool compute_whole(struct ir_builder *builder, enum GLSLstd450 function,
                          const struct spirv_type *type, const ir_value *const x[3],
                          ir_value *result)
{
    if (function >= GLSLstd450Length && function <= GLSLstd450Refract) {
        compute_geometric(builder, function, x, type->words, result);
    } else if (function >= GLSLstd450PackSnorm2x16 && function <= GLSLstd450PackHalf2x16) {
        ir_value high = pack_half_word(builder, function, x[0][1]);
        high = ir_shl(builder, high, ir_word(builder, 16));
        result[0] = ir_or(builder, high, pack_half_word(builder, function, x[0][0]));
    } else if (function >= GLSLstd450UnpackSnorm2x16 && function <= GLSLstd450UnpackHalf2x16) {
        ir_value low = ir_shl(builder, x[0][0], ir_word(builder, 16));
        result[0] = unpack_half_word(builder, function, low);
        result[1] = unpack_half_word(builder, function, x[0][0]);
    } else if (function == GLSLstd450Determinant) {
        unsigned all = (1u << type->length) - 1;
        result[0] = determinant(builder, x[0], type->length, all, all);
    } else if (function == GLSLstd450MatrixInverse) {
        invert(builder, x[0], type->length, result);
    } else {
        return false;
    }
    return true;
}

bool spirv_lower_extended(struct spirv_lowering *lowering, const uint32_t *op)
{
    if (spirv_opcode(op) != SpvOpExtInst)
        return false;
    static const ir_value absent[4];
    enum GLSLstd450 function = op[4];
    const struct spirv_type *type = spirv_type_of(lowering, op[5]);
    const ir_value *x[3] = {absent, absent, absent};
    uint32_t count = function == GLSLstd450Modf ? 1 : MIN(spirv_length(op) - 5, 3);
    for (uint32_t k = 0; k < count; k++)
        x[k] = spirv_operand(lowering, op[5 + k]);
    ir_value *result = spirv_result(lowering, op[2]);
    if (compute_whole(lowering->builder, function, type, x, result))
        return true;
    uint32_t words = MIN(type->words, 4);
    for (uint32_t i = 0; i < words; i++)
        result[i] = compute(lowering, function, x[0][i], x[1][i], x[2][i]);
    if (function == GLSLstd450Modf) {
        ir_value whole[4];
        for (uint32_t i = 0; i < words; i++)
            whole[i] = ir_ftrunc(lowering->builder, x[0][i]);
        spirv_store(lowering, spirv_pointer_of(lowering, op[6]), whole);
    }
    return true;
}
