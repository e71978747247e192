/* The rules of docs/exp.md, for the quick tests and the sweep alike. */
#pragma once

#include "array_kernel.h"

/* The outputs of exp_family(). */
enum exp_output {
    EXP_FULL,
    EXP_PARTIAL,
    EXP_PARTS_X,
    EXP_PARTS_Y,
    EXP_PARTS_Z,
    EXP_PARTS_W,
    EXP_OUTPUT_COUNT,
};

extern const char *const exp_output_names[EXP_OUTPUT_COUNT];

void exp_family(struct ir_builder *builder, const ir_value *inputs, ir_value *outputs);

/* The largest relative error allowed; 0 for an output that must be exact. */
float exp_error_bound(enum exp_output output);

/*
 * The largest relative error among `count` results, or infinity if one that must be exact is not.
 * `inverses` holds 2^-source.
 */
float exp_worst_error(enum exp_output output, const float *sources, const double *inverses,
                      const float *results, size_t count);
