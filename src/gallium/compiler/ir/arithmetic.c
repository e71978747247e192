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
