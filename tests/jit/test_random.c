/* JITPIPE_TEST_KERNELS sets how many kernels to try. */
#include <stdlib.h>

#include "compiler/ir/interpreter.h"
#include "compiler/ir/passes.h"
#include "jit/random_kernel.h"
#include "jit/suite.h"

enum {
    DEFAULT_KERNELS = 30,
    INPUTS_PER_KERNEL = 32
};

static void compare(struct jit *jit, const struct ir_function *kernel, unsigned seed,
                    unsigned width, bool unoptimized)
{
    struct jit_code *code = compile_or_fail(jit, kernel, width, unoptimized);
    for (unsigned round = 0; round < INPUTS_PER_KERNEL; round++) {
        struct random_input input;
        struct random_output expected = {0}, seen = {0};
        random_input_fill((uint64_t)seed << 32 | round, &input);
        assert_true(ir_interpret(kernel, width, &input, &expected));
        run_code(code, &input, &seen);
        for (unsigned word = 0; word < RANDOM_OUTPUT_WORDS; word++)
            if (seen.words[word] != expected.words[word])
                fail_msg("kernel %u, input %u, %u lanes, unoptimized %d: word %u is %08x, not %08x",
                         seed, round, width, unoptimized, word, seen.words[word],
                         expected.words[word]);
    }
    jit_code_free(code);
}

void random_kernels_match_the_interpreter(void **state)
{
    const char *wanted = getenv("JITPIPE_TEST_KERNELS");
    unsigned long count = wanted ? strtoul(wanted, NULL, 10) : DEFAULT_KERNELS;
    for (unsigned seed = 0; seed < count; seed++) {
        struct ir_function kernel = {0};
        assert_true(random_kernel_build(seed, &kernel));
        assert_true(ir_validate(&kernel));
        for (unsigned width = 4; width <= IR_MAX_WIDTH; width *= 2)
            compare(*state, &kernel, seed, width, false);
        compare(*state, &kernel, seed, 4u << seed % 3, true);
        assert_true(ir_optimize_kernel(&kernel));
        compare(*state, &kernel, seed, 4u << seed % 3, seed % 4 == 0);
        ir_function_free(&kernel);
    }
}
