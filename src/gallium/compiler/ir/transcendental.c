/*
 * exp2, log2, sin and cos: a range reduction and a polynomial each. Reductions are marked exact,
 * because fusing one with the product that made its argument would leave the polynomial's range.
 */
#include <float.h>
#include <math.h>

#include "compiler/ir/arithmetic.h"
#include "compiler/ir/coefficients.h"

enum {
    MANTISSA_BITS = 23,
    MANTISSA_MASK = (1 << MANTISSA_BITS) - 1,
    EXPONENT_BIAS = 127,
};

/* Adding this rounds a float to an integer, which lands in the sum's low bits. */
static const float integer_shifter = 0x1.8p23f;

static ir_value horner(struct ir_builder *builder, ir_value x, const float *terms, size_t count)
{
    ir_value sum = ir_float(builder, terms[count - 1]);
    for (size_t term = count - 1; term-- > 0;)
        sum = ir_fma(builder, sum, x, ir_float(builder, terms[term]));
    return sum;
}

#define POLYNOMIAL(builder, x, terms) horner(builder, x, terms, COUNT_OF(terms))

/* 2^x = scale * 2^fraction. The scale is 0 below x = -126, and infinite from 128. */
struct exp2_reduction {
    ir_value scale, fraction;
};

static struct exp2_reduction reduce_exp2(struct ir_builder *builder, ir_value x)
{
    bool was_exact = ir_set_exact(builder, true);
    x = ir_fmax(builder, ir_float(builder, -EXPONENT_BIAS), x);
    /*
     * An integer minimum stays off the pipes that the polynomial needs. It loses NaN, but the
     * fraction keeps that; past 128 the fraction grows, and only multiplies an infinite scale.
     */
    ir_value whole = ir_ffloor(builder, ir_imin(builder, x, ir_float(builder, 128)));
    ir_value biased = ir_fadd(builder, whole, ir_float(builder, integer_shifter + EXPONENT_BIAS));
    struct exp2_reduction reduction;
    reduction.scale = ir_shl(builder, biased, ir_word(builder, MANTISSA_BITS));
    reduction.fraction = ir_fsub(builder, x, whole);
    ir_set_exact(builder, was_exact);
    return reduction;
}

ir_value ir_exp2(struct ir_builder *builder, ir_value x, enum ir_precision precision)
{
    struct exp2_reduction reduction = reduce_exp2(builder, x);
    ir_value mantissa = precision == IR_PRECISION_FULL
                            ? POLYNOMIAL(builder, reduction.fraction, exp2_full)
                            : POLYNOMIAL(builder, reduction.fraction, exp2_partial);
    /* This product never rounds, so a following sum may fuse with it. */
    return ir_fmul(builder, mantissa, reduction.scale);
}

void ir_exp2_parts(struct ir_builder *builder, ir_value x, ir_value parts[4])
{
    ir_value scale = reduce_exp2(builder, x).scale;
    parts[0] = ir_select(builder, ir_fne(builder, x, x), x, scale);
    bool was_exact = ir_set_exact(builder, true);
    parts[1] = ir_fsub(builder, x, ir_ffloor(builder, x));
    ir_set_exact(builder, was_exact);
    parts[2] = ir_exp2(builder, x, IR_PRECISION_PARTIAL);
    parts[3] = ir_float(builder, 1);
}

/* Replaces a finite `logarithm` where x is zero, +inf or NaN. */
static ir_value with_logarithm_limits(struct ir_builder *builder, ir_value x, ir_value logarithm)
{
    /* x - FLT_MAX is below the logarithm of any finite x, and keeps +inf and NaN. */
    bool was_exact = ir_set_exact(builder, true);
    logarithm = ir_fmax(builder, logarithm, ir_fsub(builder, x, ir_float(builder, FLT_MAX)));
    ir_set_exact(builder, was_exact);
    ir_value is_zero = ir_feq(builder, x, ir_float(builder, 0));
    return ir_select(builder, is_zero, ir_float(builder, -INFINITY), logarithm);
}

static ir_value finite_log2(struct ir_builder *builder, ir_value x, enum ir_precision precision)
{
    /* x = 2^exponent * (1 + t) with t around 0, so nothing cancels near x = 1. */
    ir_value lowest = ir_float(builder, (float)M_SQRT1_2);
    ir_value offset = ir_isub(builder, x, lowest);
    ir_value exponent = ir_i2f(builder, ir_ishr(builder, offset, ir_word(builder, MANTISSA_BITS)));
    ir_value mantissa =
        ir_iadd(builder, ir_and(builder, offset, ir_word(builder, MANTISSA_MASK)), lowest);
    ir_value t = ir_fsub(builder, mantissa, ir_float(builder, 1));
    ir_value quotient = precision == IR_PRECISION_FULL ? POLYNOMIAL(builder, t, log2_full)
                                                       : POLYNOMIAL(builder, t, log2_partial);
    return ir_fma(builder, quotient, t, exponent);
}

ir_value ir_log2_of_size(struct ir_builder *builder, ir_value x)
{
    return finite_log2(builder, x, IR_PRECISION_PARTIAL);
}

ir_value ir_log2(struct ir_builder *builder, ir_value x, enum ir_precision precision)
{
    ir_value logarithm = with_logarithm_limits(builder, x, finite_log2(builder, x, precision));
    /* The NaN of all ones makes the select a plain OR. */
    ir_value is_negative = ir_flt(builder, x, ir_float(builder, 0));
    return ir_select(builder, is_negative, ir_word(builder, UINT32_MAX), logarithm);
}

void ir_log2_parts(struct ir_builder *builder, ir_value x, ir_value parts[4])
{
    x = ir_fabs(builder, x);
    ir_value one = ir_float(builder, 1);
    ir_value biased = ir_ushr(builder, x, ir_word(builder, MANTISSA_BITS));
    ir_value exponent = ir_i2f(builder, ir_isub(builder, biased, ir_word(builder, EXPONENT_BIAS)));
    ir_value mantissa = ir_or(builder, ir_and(builder, x, ir_word(builder, MANTISSA_MASK)), one);
    parts[0] = with_logarithm_limits(builder, x, exponent);
    parts[1] = ir_select(builder, ir_feq(builder, x, ir_float(builder, 0)), one, mantissa);
    parts[2] = ir_log2(builder, x, IR_PRECISION_PARTIAL);
    parts[3] = one;
}

ir_value ir_pow(struct ir_builder *builder, ir_value x, ir_value y, enum ir_precision precision)
{
    /* y multiplies the logarithm's error, so that stays at full precision. */
    ir_value logarithm = ir_log2(builder, x, IR_PRECISION_FULL);
    ir_value power = ir_exp2(builder, ir_fmul(builder, y, logarithm), precision);
    ir_value is_zero = ir_feq(builder, y, ir_float(builder, 0));
    return ir_select(builder, is_zero, ir_float(builder, 1), power);
}

/* x = n pi + angle; `sign` is the sign bit where n is odd. Sine and cosine share it. */
struct angle_reduction {
    ir_value angle, square, sign;
};

static struct angle_reduction reduce_angle(struct ir_builder *builder, ir_value x)
{
    /* So few bits that n times it needs no fused multiply-add to be exact. */
    const double pi_high = 0x1.92p1;
    bool was_exact = ir_set_exact(builder, true);
    ir_value shifter = ir_float(builder, integer_shifter);
    ir_value shifted = ir_fma(builder, x, ir_float(builder, (float)M_1_PI), shifter);
    ir_value n = ir_fsub(builder, shifted, shifter);
    ir_value rough = ir_fma(builder, n, ir_float(builder, (float)-pi_high), x);
    struct angle_reduction reduction;
    reduction.angle = ir_fma(builder, n, ir_float(builder, (float)(pi_high - M_PI)), rough);
    reduction.square = ir_fmul(builder, reduction.angle, reduction.angle);
    reduction.sign = ir_shl(builder, shifted, ir_word(builder, 31));
    ir_set_exact(builder, was_exact);
    return reduction;
}

/* Rounding, and an x too large to reduce, can leave [-1, 1]. This operand order keeps NaN. */
static ir_value finish_wave(struct ir_builder *builder, ir_value value, ir_value sign)
{
    value = ir_fmax(builder, ir_float(builder, -1), value);
    return ir_xor(builder, ir_fmin(builder, ir_float(builder, 1), value), sign);
}

ir_value ir_sin(struct ir_builder *builder, ir_value x)
{
    struct angle_reduction reduction = reduce_angle(builder, x);
    ir_value quotient = POLYNOMIAL(builder, reduction.square, sine);
    return finish_wave(builder, ir_fmul(builder, quotient, reduction.angle), reduction.sign);
}

ir_value ir_cos(struct ir_builder *builder, ir_value x)
{
    struct angle_reduction reduction = reduce_angle(builder, x);
    return finish_wave(builder, POLYNOMIAL(builder, reduction.square, cosine), reduction.sign);
}
