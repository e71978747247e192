/* A seeded sample of floats, and what the JIT and the interpreter make of it. */
#pragma once

#include "array_kernel.h"
#include "test.h"

enum {
    SAMPLE_SIZE = 1 << 16
};

struct sample {
    float inputs[ARRAY_INPUTS][SAMPLE_SIZE];
    float outputs[ARRAY_OUTPUTS][SAMPLE_SIZE];
};

/*
 * The first input starts with the edges: special values, small integers and powers of two, each
 * with its neighbours. The rest is random bits, and numbers from `low` to `high`. The second input
 * is a shuffle of the first. The sample lasts until the next call.
 */
struct sample *sample_draw(float low, float high);

/* Fills the outputs, and fails the test unless the JIT and the interpreter agree. */
void sample_evaluate(struct sample *sample, array_expression expression);

/* As a shader reads it: a denormal is a zero of the same sign. */
float flushed(float value);

/* Fails the test unless the result is within `tolerance`; infinities and NaN must match. */
void expect_near(const char *name, float source, float result, double expected, double tolerance);
