/* Everything in arithmetic.h, against libm in double precision. */
#include <float.h>
#include <math.h>

#include "exp_rules.h"
#include "sample.h"

static void exp_family_keeps_its_rules(void **state)
{
    (void)state;
    const float ranges[] = {1, 130};
    for (unsigned range = 0; range < COUNT_OF(ranges); range++) {
        struct sample *sample = sample_draw(-ranges[range], ranges[range]);
        sample_evaluate(sample, exp_family);
        for (unsigned index = 0; index < SAMPLE_SIZE; index++) {
            float x = sample->inputs[0][index];
            double inverse = exp2(-(double)x);
            for (unsigned output = 0; output < EXP_OUTPUT_COUNT; output++) {
                float result = sample->outputs[output][index];
                if (exp_worst_error(output, &x, &inverse, &result, 1) > exp_error_bound(output))
                    fail_msg("%s of %a is %a", exp_output_names[output], x, result);
            }
            if (x <= 0)
                assert_true(sample->outputs[EXP_FULL][index] <= 1 &&
                            sample->outputs[EXP_PARTIAL][index] <= 1);
        }
    }
}

static void exp_rules_refuse_wrong_results(void **state)
{
    (void)state;
    const struct {
        enum exp_output output;
        float source, result;
    } wrong[] = {
        {EXP_FULL, 0.5f, 1.414215f},  {EXP_PARTIAL, 0.5f, 1.416f},
        {EXP_FULL, 3, 0x1.000002p3f}, {EXP_FULL, -126.5f, 0x1.6a09e8p-127f},
        {EXP_FULL, -INFINITY, -0.0f}, {EXP_FULL, 0x1.fffffep6f, INFINITY},
        {EXP_FULL, 128, FLT_MAX},     {EXP_FULL, NAN, INFINITY},
        {EXP_FULL, 0.5f, NAN},        {EXP_FULL, -0x1p-140f, 0x1.fffffep-1f},
        {EXP_PARTS_X, -0.5f, 1},      {EXP_PARTS_Y, -0.25f, 0.25f},
        {EXP_PARTS_Z, 0.5f, 1.416f},  {EXP_PARTS_W, 1, 2},
    };
    for (unsigned index = 0; index < COUNT_OF(wrong); index++) {
        double inverse = exp2(-(double)wrong[index].source);
        assert_true(exp_worst_error(wrong[index].output, &wrong[index].source, &inverse,
                                    &wrong[index].result,
                                    1) > exp_error_bound(wrong[index].output));
    }
}

static void fraction_of_product(struct ir_builder *builder, const ir_value *inputs,
                                ir_value *outputs)
{
    ir_exp2_parts(builder, ir_fmul(builder, inputs[0], ir_float(builder, 1.0f / 3)), outputs);
}

static void fraction_is_not_fused_with_its_source(void **state)
{
    (void)state;
    struct sample *sample = sample_draw(-100, 100);
    sample_evaluate(sample, fraction_of_product);
    for (unsigned index = 0; index < SAMPLE_SIZE; index++) {
        float x = flushed(sample->inputs[0][index] * (1.0f / 3));
        if (fabsf(x) != FLT_MIN)
            expect_near("fraction", x, sample->outputs[1][index], x - floorf(x), 0);
    }
}

static void logarithms(struct ir_builder *builder, const ir_value *inputs, ir_value *outputs)
{
    outputs[0] = ir_log2(builder, inputs[0], IR_PRECISION_FULL);
    outputs[1] = ir_log2(builder, inputs[0], IR_PRECISION_PARTIAL);
    ir_log2_parts(builder, inputs[0], &outputs[2]);
}

/* Direct3D 11.3, 22.10.8: the bound is absolute from 0.5 to 2, and relative elsewhere. */
static void expect_logarithm(float x, float result, double bound)
{
    int exponent;
    double expected = log2((double)x);
    bool is_power_of_two = frexpf(x, &exponent) == 0.5f;
    expect_near("log2", x, result, expected, is_power_of_two ? 0 : bound * fmax(1, fabs(expected)));
}

static void logarithms_keep_their_bounds(void **state)
{
    (void)state;
    struct sample *sample = sample_draw(0.25f, 4);
    sample_evaluate(sample, logarithms);
    for (unsigned index = 0; index < SAMPLE_SIZE; index++) {
        float x = flushed(sample->inputs[0][index]), size = fabsf(x);
        expect_logarithm(x, sample->outputs[0][index], 0x1p-21);
        expect_logarithm(x, sample->outputs[1][index], 0x1p-10);
        expect_near("exponent", x, sample->outputs[2][index], logbf(size), 0);
        if (isfinite(x))
            expect_near("mantissa", x, sample->outputs[3][index],
                        size == 0 ? 1 : ldexpf(size, -ilogbf(size)), 0);
        expect_logarithm(size, sample->outputs[4][index], 0x1p-10);
        expect_near("w", x, sample->outputs[5][index], 1, 0);
    }
}

static void powers(struct ir_builder *builder, const ir_value *inputs, ir_value *outputs)
{
    outputs[0] = ir_pow(builder, inputs[0], inputs[1], IR_PRECISION_FULL);
    outputs[1] = ir_pow(builder, inputs[0], inputs[1], IR_PRECISION_PARTIAL);
    outputs[2] = ir_pow(builder, inputs[0], ir_float(builder, 0), IR_PRECISION_FULL);
}

static void powers_follow_exp2_and_log2(void **state)
{
    (void)state;
    struct sample *sample = sample_draw(-2, 8);
    sample_evaluate(sample, powers);
    for (unsigned index = 0; index < SAMPLE_SIZE; index++) {
        float x = flushed(sample->inputs[0][index]), y = flushed(sample->inputs[1][index]);
        double exponent = y == 0 ? 0 : y * log2((double)x), expected = exp2(exponent);
        expect_near("pow 0", x, sample->outputs[2][index], 1, 0);
        /* Near the ends of the range, the exponent's rounding decides between two rules. */
        if (fabs(exponent) > 125 && fabs(exponent) < 129)
            continue;
        if (fabs(exponent) > 125)
            expected = exponent < 0 ? 0 : INFINITY;
        double bound = 0x1p-21 * (1 + fmin(fabs(exponent), 128));
        expect_near("pow", x, sample->outputs[0][index], expected, expected * bound);
        expect_near("partial pow", x, sample->outputs[1][index], expected, expected * 0x1p-10);
    }
}

static void waves(struct ir_builder *builder, const ir_value *inputs, ir_value *outputs)
{
    outputs[0] = ir_sin(builder, inputs[0]);
    outputs[1] = ir_cos(builder, inputs[0]);
}

static void sine_and_cosine_keep_their_bounds(void **state)
{
    (void)state;
    const float range = (float)(100 * M_PI);
    struct sample *sample = sample_draw(-range, range);
    sample_evaluate(sample, waves);
    for (unsigned index = 0; index < SAMPLE_SIZE; index++) {
        float x = flushed(sample->inputs[0][index]);
        float sine = sample->outputs[0][index], cosine = sample->outputs[1][index];
        if (isfinite(x))
            assert_true(fabsf(sine) <= 1 && fabsf(cosine) <= 1);
        if (x == 0)
            assert_true(float_to_bits(sine) == float_to_bits(x) && cosine == 1);
        if (fabsf(x) <= range || !isfinite(x)) {
            expect_near("sin", x, sine, sin((double)x), 4e-7);
            expect_near("cos", x, cosine, cos((double)x), 4e-7);
        }
    }
}

static void limits(struct ir_builder *builder, const ir_value *inputs, ir_value *outputs)
{
    outputs[0] = ir_saturate(builder, inputs[0]);
    outputs[1] = ir_clamp(builder, inputs[0], -2, 3);
    outputs[2] = ir_min_number(builder, inputs[0], inputs[1]);
    outputs[3] = ir_max_number(builder, inputs[0], inputs[1]);
    outputs[4] = ir_min_number(builder, ir_float(builder, 2), inputs[0]);
    outputs[5] = ir_max_number(builder, inputs[0], ir_float(builder, NAN));
}

/* libm's fmin() and fmax() pass over a NaN only if it is quiet. */
static double quiet(float value)
{
    return isnan(value) ? NAN : flushed(value);
}

static void limits_pass_over_nan(void **state)
{
    (void)state;
    struct sample *sample = sample_draw(-4, 4);
    sample_evaluate(sample, limits);
    for (unsigned index = 0; index < SAMPLE_SIZE; index++) {
        double x = quiet(sample->inputs[0][index]), y = quiet(sample->inputs[1][index]);
        const double expected[] = {
            fmin(fmax(x, 0), 1), fmin(fmax(x, -2), 3), fmin(x, y), fmax(x, y), fmin(2, x), x,
        };
        for (unsigned output = 0; output < COUNT_OF(expected); output++)
            expect_near("a limit", (float)x, flushed(sample->outputs[output][index]),
                        expected[output], 0);
    }
}

static void conversions(struct ir_builder *builder, const ir_value *inputs, ir_value *outputs)
{
    outputs[0] = ir_float_to_signed(builder, inputs[0]);
    outputs[1] = ir_float_to_unsigned(builder, inputs[0]);
}

static void conversions_truncate_and_clamp(void **state)
{
    (void)state;
    struct sample *sample = sample_draw(-5e9f, 5e9f);
    sample_evaluate(sample, conversions);
    for (unsigned index = 0; index < SAMPLE_SIZE; index++) {
        double x = isnan(sample->inputs[0][index]) ? 0 : sample->inputs[0][index];
        assert_int_equal(float_to_bits(sample->outputs[0][index]),
                         (uint32_t)(int32_t)CLAMP(x, INT32_MIN, INT32_MAX));
        assert_int_equal(float_to_bits(sample->outputs[1][index]),
                         (uint32_t)CLAMP(x, 0, UINT32_MAX));
    }
}

static void algebra(struct ir_builder *builder, const ir_value *inputs, ir_value *outputs)
{
    const ir_value a[] = {inputs[0], inputs[1], ir_float(builder, 5)};
    const ir_value b[] = {ir_float(builder, 2), ir_float(builder, -3), inputs[0]};
    outputs[0] = ir_reciprocal(builder, inputs[0]);
    outputs[1] = ir_reciprocal_sqrt(builder, inputs[0]);
    outputs[2] = ir_dot(builder, a, b, 3);
}

static void reciprocals_and_dot_products_are_close(void **state)
{
    (void)state;
    struct sample *sample = sample_draw(-100, 100);
    sample_evaluate(sample, algebra);
    for (unsigned index = 0; index < SAMPLE_SIZE; index++) {
        float x = flushed(sample->inputs[0][index]), y = sample->inputs[1][index];
        double root = 1 / sqrt((double)x), size = 7.0 * fabsf(x) + 3.0 * fabsf(y);
        expect_near("rcp", x, sample->outputs[0][index], flushed(1 / x), FLT_MIN);
        expect_near("rsq", x, sample->outputs[1][index], root, root * 0x1p-23);
        if (size > 1e-30 && size < 1e30)
            expect_near("dot", x, sample->outputs[2][index], 7.0 * x - 3.0 * y, size * 0x1p-22);
    }
}

static void derivatives(struct ir_builder *builder, const ir_value *inputs, ir_value *outputs)
{
    outputs[0] = ir_ddx(builder, inputs[0], false);
    outputs[1] = ir_ddx(builder, inputs[0], true);
    outputs[2] = ir_ddy(builder, inputs[0], false);
    outputs[3] = ir_ddy(builder, inputs[0], true);
}

static void derivatives_read_their_own_quad(void **state)
{
    (void)state;
    const float quads[8] = {1, 2, 4, 8, 10, 30, 70, 150};
    const float expected[4][8] = {
        {1, 1, 1, 1, 20, 20, 20, 20},
        {1, 1, 4, 4, 20, 20, 80, 80},
        {3, 3, 3, 3, 60, 60, 60, 60},
        {3, 6, 3, 6, 60, 120, 60, 120},
    };
    struct sample *sample = sample_draw(0, 1);
    memcpy(sample->inputs[0], quads, sizeof quads);
    sample_evaluate(sample, derivatives);
    for (unsigned output = 0; output < COUNT_OF(expected); output++)
        assert_memory_equal(sample->outputs[output], expected[output], sizeof expected[output]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exp_family_keeps_its_rules),
        cmocka_unit_test(exp_rules_refuse_wrong_results),
        cmocka_unit_test(fraction_is_not_fused_with_its_source),
        cmocka_unit_test(logarithms_keep_their_bounds),
        cmocka_unit_test(powers_follow_exp2_and_log2),
        cmocka_unit_test(sine_and_cosine_keep_their_bounds),
        cmocka_unit_test(limits_pass_over_nan),
        cmocka_unit_test(conversions_truncate_and_clamp),
        cmocka_unit_test(reciprocals_and_dot_products_are_close),
        cmocka_unit_test(derivatives_read_their_own_quad),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
