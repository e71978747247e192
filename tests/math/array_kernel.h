/* Kernels that apply an IR expression to arrays, for the tests, the sweep and the benchmark. */
#pragma once

#include "compiler/ir/arithmetic.h"
#include "jit/jit.h"

enum {
    ARRAY_INPUTS = 2,
    ARRAY_OUTPUTS = 6,
    ARRAY_WIDTH = 8,
};

/* The kernel's first argument. Arrays that the expression does not use may be NULL. */
struct arrays {
    const float *inputs[ARRAY_INPUTS];
    float *outputs[ARRAY_OUTPUTS];
    uint32_t count; /* a positive multiple of ARRAY_WIDTH */
};

/* Sets the outputs that it has; the others stay IR_NONE. */
typedef void (*array_expression)(struct ir_builder *builder, const ir_value *inputs,
                                 ir_value *outputs);

/* Optimized as a shader is, fusion included. Both set the error when they fail. */
bool array_kernel_build(array_expression expression, struct ir_function *kernel);
struct jit_code *array_kernel_compile(struct jit *jit, array_expression expression);

/* Enters the rendering float mode for the call. */
void array_kernel_run(const struct jit_code *code, struct arrays *arrays);
