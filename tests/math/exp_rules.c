/* The loops here have no branches, so that the compiler vectorizes them for the sweep. */
#include "exp_rules.h"

#include <float.h>
#include <math.h>

const char *const exp_output_names[EXP_OUTPUT_COUNT] = {
    "exp", "expp", "vs_1_1 expp.x", "vs_1_1 expp.y", "vs_1_1 expp.z", "vs_1_1 expp.w",
};

void exp_family(struct ir_builder *builder, const ir_value *inputs, ir_value *outputs)
{
    outputs[EXP_FULL] = ir_exp2(builder, inputs[0], IR_PRECISION_FULL);
    outputs[EXP_PARTIAL] = ir_exp2(builder, inputs[0], IR_PRECISION_PARTIAL);
    ir_exp2_parts(builder, inputs[0], &outputs[EXP_PARTS_X]);
}

float exp_error_bound(enum exp_output output)
{
    if (output == EXP_FULL)
        return 0x1p-21f;
    return output == EXP_PARTIAL || output == EXP_PARTS_Z ? 0x1p-10f : 0;
}

/* A conditional expression here would come out as a branch. */
static ALWAYS_INLINE float choose(int condition, float if_true, float if_false)
{
    uint32_t mask = -(uint32_t)condition;
    return bits_to_float((float_to_bits(if_true) & mask) | (float_to_bits(if_false) & ~mask));
}

static ALWAYS_INLINE float error_unless_equal(float result, float expected)
{
    int equal = float_to_bits(result) == float_to_bits(expected);
    int both_nan = (result != result) & (expected != expected);
    return choose(equal | both_nan, 0, INFINITY);
}

/* 2^floor(source), with the family's limits. */
static ALWAYS_INLINE float whole_power(float source)
{
    float limited = choose(source > -127, source, -127);
    limited = choose(limited < 128, limited, 128);
    float power = bits_to_float((uint32_t)((int32_t)floorf(limited) + 127) << 23);
    return choose(source != source, NAN, power);
}

static ALWAYS_INLINE float power_error(float source, double inverse, float result)
{
    float relative = fabsf((float)(result * inverse - 1));
    relative = choose(result >= FLT_MIN, relative, INFINITY);
    float exact = error_unless_equal(result, whole_power(source));
    int may_round = (source > -126) & (source < 128) & (source != floorf(source));
    return choose(may_round, relative, exact);
}

static ALWAYS_INLINE float output_error(enum exp_output output, float source, double inverse,
                                        float result)
{
    source = choose(fabsf(source) < FLT_MIN, 0, source);
    switch (output) {
    case EXP_PARTS_X:
        return error_unless_equal(result, whole_power(source));
    case EXP_PARTS_Y:
        return error_unless_equal(result, (float)(source - floor((double)source)));
    case EXP_PARTS_W:
        return error_unless_equal(result, 1);
    default:
        return power_error(source, inverse, result);
    }
}

static ALWAYS_INLINE float scan(enum exp_output output, const float *sources,
                                const double *inverses, const float *results, size_t count)
{
    /* Errors are never negative, so their bits order as they do. */
    uint32_t worst = 0;
    for (size_t index = 0; index < count; index++) {
        float error = output_error(output, sources[index], inverses[index], results[index]);
        uint32_t bits = float_to_bits(error);
        worst = MAX(worst, bits);
    }
    return bits_to_float(worst);
}

#ifndef __SANITIZE_THREAD__ /* a clone is chosen before that runtime starts */
__attribute__((target_clones("avx2", "default")))
#endif
static float
scan_any(enum exp_output output, const float *sources, const double *inverses, const float *results,
         size_t count)
{
    switch (output) {
    case EXP_PARTS_X:
        return scan(EXP_PARTS_X, sources, inverses, results, count);
    case EXP_PARTS_Y:
        return scan(EXP_PARTS_Y, sources, inverses, results, count);
    case EXP_PARTS_W:
        return scan(EXP_PARTS_W, sources, inverses, results, count);
    default:
        return scan(EXP_FULL, sources, inverses, results, count);
    }
}

float exp_worst_error(enum exp_output output, const float *sources, const double *inverses,
                      const float *results, size_t count)
{
    float worst = scan_any(output, sources, inverses, results, count);
    return isnan(worst) ? INFINITY : worst;
}
