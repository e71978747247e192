/* The short expansions of arithmetic.h; those with a polynomial are in transcendental.c. */
#include "compiler/ir/arithmetic.h"

#include <math.h>

ir_value ir_saturate(struct ir_builder *builder, ir_value x)
{
    return ir_clamp(builder, x, 0, 1);
}

ir_value ir_clamp(struct ir_builder *builder, ir_value x, float low, float high)
{
    x = ir_fmax(builder, x, ir_float(builder, low));
    return ir_fmin(builder, x, ir_float(builder, high));
}

static bool is_known_number(const struct ir_builder *builder, ir_value value)
{
    uint32_t bits;
    return ir_is_constant(builder, value, &bits) && !isnan(bits_to_float(bits));
}

/* FMIN and FMAX give their second operand for NaN, so a known number there needs no test. */
static ir_value pick_number(struct ir_builder *builder, enum ir_opcode opcode, ir_value a,
                            ir_value b)
{
    if (is_known_number(builder, b))
        return ir_operation(builder, opcode, a, b, IR_NONE);
    if (is_known_number(builder, a))
        return ir_operation(builder, opcode, b, a, IR_NONE);
    ir_value picked = ir_operation(builder, opcode, a, b, IR_NONE);
    return ir_select(builder, ir_fne(builder, b, b), a, picked);
}

ir_value ir_min_number(struct ir_builder *builder, ir_value a, ir_value b)
{
    return pick_number(builder, IR_FMIN, a, b);
}

ir_value ir_max_number(struct ir_builder *builder, ir_value a, ir_value b)
{
    return pick_number(builder, IR_FMAX, a, b);
}

ir_value ir_reciprocal(struct ir_builder *builder, ir_value x)
{
    return ir_fdiv(builder, ir_float(builder, 1), x);
}

ir_value ir_reciprocal_sqrt(struct ir_builder *builder, ir_value x)
{
    return ir_reciprocal(builder, ir_fsqrt(builder, x));
}

ir_value ir_dot(struct ir_builder *builder, const ir_value *a, const ir_value *b, unsigned count)
{
    ir_value sum = ir_fmul(builder, a[0], b[0]);
    for (unsigned index = 1; index < count; index++)
        sum = ir_fma(builder, a[index], b[index], sum);
    return sum;
}

ir_value ir_fraction(struct ir_builder *builder, ir_value x)
{
    /* The subtraction rounds to 1 for a source just below 0. */
    return ir_fmin(builder, ir_float(builder, 0x1.fffffep-1f),
                   ir_fsub(builder, x, ir_ffloor(builder, x)));
}

void ir_cross(struct ir_builder *builder, const ir_value *a, const ir_value *b, ir_value result[3])
{
    for (unsigned i = 0; i < 3; i++) {
        ir_value forward = ir_fmul(builder, a[(i + 1) % 3], b[(i + 2) % 3]);
        result[i] = ir_fsub(builder, forward, ir_fmul(builder, a[(i + 2) % 3], b[(i + 1) % 3]));
    }
}

void ir_distance_vector(struct ir_builder *builder, const ir_value *a, const ir_value *b,
                        ir_value result[4])
{
    result[0] = ir_float(builder, 1);
    result[1] = ir_fmul(builder, a[1], b[1]);
    result[2] = a[2];
    result[3] = b[3];
}

void ir_light_vector(struct ir_builder *builder, ir_value diffuse, ir_value specular,
                     ir_value power, ir_value result[4])
{
    const float largest_power = 127.9961f;
    ir_value zero = ir_float(builder, 0);
    ir_value is_lit = ir_flt(builder, zero, diffuse);
    power = ir_clamp(builder, power, -largest_power, largest_power);
    ir_value highlight = ir_pow(builder, specular, power, IR_PRECISION_FULL);
    result[0] = result[3] = ir_float(builder, 1);
    result[1] = ir_select(builder, is_lit, diffuse, zero);
    result[2] = ir_select(builder, is_lit, highlight, zero);
}

ir_value ir_float_to_signed(struct ir_builder *builder, ir_value x)
{
    ir_value result = ir_f2i(builder, x);
    ir_value too_large = ir_fle(builder, ir_float(builder, 0x1p31f), x);
    result = ir_select(builder, too_large, ir_word(builder, INT32_MAX), result);
    ir_value is_number = ir_feq(builder, x, x);
    return ir_select(builder, is_number, result, ir_word(builder, 0));
}

ir_value ir_float_to_unsigned(struct ir_builder *builder, ir_value x)
{
    x = ir_fmax(builder, x, ir_float(builder, 0));
    /* From 2^31 the conversion gives just the top bit, and the excess supplies the others. */
    ir_value excess = ir_fsub(builder, x, ir_float(builder, 0x1p31f));
    excess = ir_f2i(builder, ir_fmax(builder, excess, ir_float(builder, 0)));
    ir_value result = ir_or(builder, ir_f2i(builder, x), excess);
    ir_value too_large = ir_fle(builder, ir_float(builder, 0x1p32f), x);
    return ir_select(builder, too_large, ir_word(builder, UINT32_MAX), result);
}

enum {
    INFINITY_BITS = 0x7f800000,
    REBIAS = (127 - 15) << 23, /* from an exponent of five bits to one of eight */
};

static unsigned mantissa_bits(unsigned bits)
{
    return bits == 16 ? 10 : bits - 5;
}

ir_value ir_float_to_small(struct ir_builder *builder, ir_value x, unsigned bits)
{
    unsigned mantissa = mantissa_bits(bits), infinity = 31u << mantissa;
    ir_value size = ir_and(builder, x, ir_word(builder, INT32_MAX));
    ir_value normal = ir_isub(builder, size, ir_word(builder, REBIAS));
    normal = ir_ishr(builder, normal, ir_word(builder, 23 - mantissa));
    normal = ir_imin(builder, normal, ir_word(builder, infinity - 1));
    ir_value tiny = ir_fmul(builder, size, ir_float(builder, ldexpf(1, 14 + (int)mantissa)));
    ir_value is_tiny = ir_ilt(builder, size, ir_word(builder, REBIAS + (1 << 23)));
    ir_value result = ir_select(builder, is_tiny, ir_f2i(builder, tiny), normal);
    ir_value is_infinite = ir_ieq(builder, size, ir_word(builder, INFINITY_BITS));
    result = ir_select(builder, is_infinite, ir_word(builder, infinity), result);
    if (bits != 16)
        result = ir_select(builder, ir_ieq(builder, x, size), result, ir_word(builder, 0));
    ir_value is_nan = ir_ilt(builder, ir_word(builder, INFINITY_BITS), size);
    result = ir_select(builder, is_nan, ir_word(builder, (32u << mantissa) - 1), result);
    if (bits != 16)
        return result;
    ir_value sign = ir_ushr(builder, ir_xor(builder, x, size), ir_word(builder, 16));
    return ir_or(builder, result, sign);
}

ir_value ir_small_to_float(struct ir_builder *builder, ir_value x, unsigned bits)
{
    unsigned mantissa = mantissa_bits(bits);
    ir_value size = ir_and(builder, x, ir_word(builder, (32u << mantissa) - 1));
    ir_value normal = ir_shl(builder, size, ir_word(builder, 23 - mantissa));
    ir_value is_finite = ir_ilt(builder, size, ir_word(builder, 31u << mantissa));
    ir_value bias = ir_word(builder, REBIAS);
    bias = ir_select(builder, is_finite, bias, ir_word(builder, 2 * REBIAS));
    normal = ir_iadd(builder, normal, bias);
    ir_value tiny = ir_i2f(builder, size);
    tiny = ir_fmul(builder, tiny, ir_float(builder, ldexpf(1, -14 - (int)mantissa)));
    ir_value is_tiny = ir_ilt(builder, size, ir_word(builder, 1u << mantissa));
    ir_value result = ir_select(builder, is_tiny, tiny, normal);
    if (bits != 16)
        return result;
    ir_value sign = ir_and(builder, x, ir_word(builder, 0x8000));
    return ir_or(builder, result, ir_shl(builder, sign, ir_word(builder, 16)));
}

#define QUAD_LANES(a, b, c, d) ((a) | (b) << 2 | (c) << 4 | (d) << 6)

static ir_value quad_difference(struct ir_builder *builder, ir_value x, unsigned to, unsigned from)
{
    ir_value end = ir_quad_swizzle(builder, x, to);
    return ir_fsub(builder, end, ir_quad_swizzle(builder, x, from));
}

ir_value ir_ddx(struct ir_builder *builder, ir_value x, bool fine)
{
    return fine ? quad_difference(builder, x, QUAD_LANES(1, 1, 3, 3), QUAD_LANES(0, 0, 2, 2))
                : quad_difference(builder, x, QUAD_LANES(1, 1, 1, 1), QUAD_LANES(0, 0, 0, 0));
}

ir_value ir_ddy(struct ir_builder *builder, ir_value x, bool fine)
{
    return fine ? quad_difference(builder, x, QUAD_LANES(2, 3, 2, 3), QUAD_LANES(0, 1, 0, 1))
                : quad_difference(builder, x, QUAD_LANES(2, 2, 2, 2), QUAD_LANES(0, 0, 0, 0));
}
