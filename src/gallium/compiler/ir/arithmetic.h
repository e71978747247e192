/* Functions that expand to in-line IR: no calls, no branches, and no approximate instructions. */
#pragma once

#include "compiler/ir/builder.h"

enum ir_precision {
    IR_PRECISION_FULL,    /* 2^-21 */
    IR_PRECISION_PARTIAL, /* 2^-10 */
};

/*
 * 2^x. Exact for integers; +0 below 2^-126, finite below x = 128 and +inf from there; NaN for NaN.
 */
ir_value ir_exp2(struct ir_builder *builder, ir_value x, enum ir_precision precision);
/* 2^floor(x), x - floor(x), partial 2^x and 1: expp of vs_1_1, and EXP of ARB assembly. */
void ir_exp2_parts(struct ir_builder *builder, ir_value x, ir_value parts[4]);
/* Exact for powers of two; -inf for zeros and denormals, NaN below zero, +inf for +inf. */
ir_value ir_log2(struct ir_builder *builder, ir_value x, enum ir_precision precision);
/* Partial, and finite for every x: -127 for 0, 128 for +inf, and meaningless below 0. */
ir_value ir_log2_of_size(struct ir_builder *builder, ir_value x);
/* For |x|: the exponent, the mantissa in [1, 2), partial log2 and 1. */
void ir_log2_parts(struct ir_builder *builder, ir_value x, ir_value parts[4]);
/* 2^(y log2 x), and 1 where y is 0. */
ir_value ir_pow(struct ir_builder *builder, ir_value x, ir_value y, enum ir_precision precision);
/* In radians; NaN for infinities. */
ir_value ir_sin(struct ir_builder *builder, ir_value x);
ir_value ir_cos(struct ir_builder *builder, ir_value x);

/* Clamps to [0, 1]; NaN gives 0. */
ir_value ir_saturate(struct ir_builder *builder, ir_value x);
/* NaN gives `low`. */
ir_value ir_clamp(struct ir_builder *builder, ir_value x, float low, float high);
/* The other operand where one is NaN. */
ir_value ir_min_number(struct ir_builder *builder, ir_value a, ir_value b);
ir_value ir_max_number(struct ir_builder *builder, ir_value a, ir_value b);
ir_value ir_reciprocal(struct ir_builder *builder, ir_value x);
ir_value ir_reciprocal_sqrt(struct ir_builder *builder, ir_value x);
ir_value ir_dot(struct ir_builder *builder, const ir_value *a, const ir_value *b, unsigned count);
/* x - floor(x), always below 1. */
ir_value ir_fraction(struct ir_builder *builder, ir_value x);
void ir_cross(struct ir_builder *builder, const ir_value *a, const ir_value *b, ir_value result[3]);
/* DST of the assembly languages: 1, a.y b.y, a.z and b.w. */
void ir_distance_vector(struct ir_builder *builder, const ir_value *a, const ir_value *b,
                        ir_value result[4]);
/* Their LIT: 1, diffuse, specular^power and 1; the middle two are 0 unless diffuse is positive. */
void ir_light_vector(struct ir_builder *builder, ir_value diffuse, ir_value specular,
                     ir_value power, ir_value result[4]);

/* Toward zero, clamped to the type's range; NaN gives 0. */
ir_value ir_float_to_signed(struct ir_builder *builder, ir_value x);
ir_value ir_float_to_unsigned(struct ir_builder *builder, ir_value x);

/*
 * Floats of 16, 11 or 10 bits, in the low bits of a word. Only those of 16 have a sign; the others
 * turn what is negative into 0. Narrowing rounds toward zero, so only infinity gives infinity.
 */
ir_value ir_float_to_small(struct ir_builder *builder, ir_value x, unsigned bits);
ir_value ir_small_to_float(struct ir_builder *builder, ir_value x, unsigned bits);

/* Differences within the quad: one for the whole quad, or with `fine` one for each row or column.
 */
ir_value ir_ddx(struct ir_builder *builder, ir_value x, bool fine);
ir_value ir_ddy(struct ir_builder *builder, ir_value x, bool fine);
