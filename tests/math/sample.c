#include "sample.h"

#include <float.h>
#include <math.h>

#include "compiler/ir/interpreter.h"
#include "util/cpu.h"

static float *add_neighbourhood(float *next, float magnitude)
{
    for (int step = -3; step <= 3; step++) {
        uint32_t bits = float_to_bits(magnitude) + (uint32_t)step;
        *next++ = bits_to_float(bits);
        *next++ = bits_to_float(bits ^ 0x80000000u);
    }
    return next;
}

struct sample *sample_draw(float low, float high)
{
    static struct sample sample;
    float *first = sample.inputs[0], *next = first;
    const float special[] = {0, INFINITY, NAN, (float)M_SQRT1_2, (float)M_SQRT2, (float)M_PI_2};
    for (unsigned index = 0; index < COUNT_OF(special); index++)
        next = add_neighbourhood(next, special[index]);
    for (int integer = 1; integer <= 260; integer++)
        next = add_neighbourhood(next, (float)integer);
    for (int exponent = -149; exponent <= 127; exponent++)
        next = add_neighbourhood(next, ldexpf(1, exponent));

    uint64_t seed = 1;
    for (size_t index = next - first; index < SAMPLE_SIZE; index++)
        first[index] =
            index % 4 ? random_between(&seed, low, high) : bits_to_float(random_word(&seed));
    for (unsigned index = 0; index < SAMPLE_SIZE; index++)
        sample.inputs[1][index] = first[random_below(&seed, SAMPLE_SIZE)];
    return &sample;
}

static struct arrays clear_outputs(const struct sample *sample, float outputs[][SAMPLE_SIZE])
{
    struct arrays arrays = {.inputs = {sample->inputs[0], sample->inputs[1]}, .count = SAMPLE_SIZE};
    for (unsigned output = 0; output < ARRAY_OUTPUTS; output++)
        arrays.outputs[output] = memset(outputs[output], 0x55, sizeof outputs[output]);
    return arrays;
}

static void run_compiled(array_expression expression, struct arrays arrays)
{
    struct jit *jit = jit_create("");
    assert_non_null(jit);
    struct jit_code *code = array_kernel_compile(jit, expression);
    assert_non_null(code);
    array_kernel_run(code, &arrays);
    jit_code_free(code);
    jit_destroy(jit);
}

static void run_interpreted(array_expression expression, struct arrays arrays)
{
    struct ir_function kernel = {0};
    assert_true(array_kernel_build(expression, &kernel));
    unsigned saved = float_mode_enter();
    bool finished = ir_interpret(&kernel, ARRAY_WIDTH, &arrays, NULL);
    float_mode_leave(saved);
    assert_true(finished);
    ir_function_free(&kernel);
}

void sample_evaluate(struct sample *sample, array_expression expression)
{
    static float interpreted[ARRAY_OUTPUTS][SAMPLE_SIZE];
    run_compiled(expression, clear_outputs(sample, sample->outputs));
    run_interpreted(expression, clear_outputs(sample, interpreted));
    for (unsigned output = 0; output < ARRAY_OUTPUTS; output++) {
        for (unsigned index = 0; index < SAMPLE_SIZE; index++) {
            float a = sample->outputs[output][index], b = interpreted[output][index];
            if (float_to_bits(a) != float_to_bits(b) && !(isnan(a) && isnan(b)))
                fail_msg("output %u of (%a, %a) is %a compiled, but %a interpreted", output,
                         sample->inputs[0][index], sample->inputs[1][index], a, b);
        }
    }
}

float flushed(float value)
{
    return fabsf(value) < FLT_MIN ? copysignf(0, value) : value;
}

void expect_near(const char *name, float source, float result, double expected, double tolerance)
{
    bool matches = isfinite(expected) ? fabs(result - expected) <= tolerance
                                      : result == expected || (isnan(result) && isnan(expected));
    if (!matches)
        fail_msg("%s of %a is %a, not %a", name, source, result, expected);
}
