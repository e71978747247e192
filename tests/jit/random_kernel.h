/*
 * Seeded random kernels that use every opcode a kernel may hold. Each one ends, stays inside its
 * two arguments, and has one defined result at each width: no NaN's bits ever matter.
 */
#pragma once

#include "compiler/ir/ir.h"

enum {
    RANDOM_INPUT_WORDS = 512,
    RANDOM_OUTPUT_WORDS = 4096
};

/* The first argument. It points into itself, so it must not move. */
struct random_input {
    uint32_t words[RANDOM_INPUT_WORDS];
    const uint32_t *second_half;
};

/* The second argument. */
struct random_output {
    uint32_t words[RANDOM_OUTPUT_WORDS];
};

/* Words that are special as floats, integers or packed numbers. */
extern const uint32_t edge_words[];
extern const unsigned edge_word_count;

void random_input_fill(uint64_t seed, struct random_input *input);
/* `kernel` is zeroed or holds a function. False, with the error set, if building fails. */
bool random_kernel_build(uint64_t seed, struct ir_function *kernel);
