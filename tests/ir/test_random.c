/* Passes must keep every bit of what seeded random kernels compute, and leave them valid. */
#include <stdio.h>
#include <stdlib.h>

#include "compiler/ir/interpreter.h"
#include "ir/support.h"
#include "jit/random_kernel.h"

static const ir_pass passes[] = {ir_forward_variables, ir_remove_dead_code, ir_split_variables,
                                 ir_flatten_branches,  ir_unroll_loops,     ir_hoist_invariants};

struct trial {
    uint64_t seed;
    unsigned width;
    struct ir_function kernel;
    struct random_input input;
    struct random_output expected;
};

static void run(struct trial *trial, struct random_output *output)
{
    memset(output, 0x5a, sizeof *output);
    if (!ir_validate(&trial->kernel) ||
        !ir_interpret(&trial->kernel, trial->width, &trial->input, output))
        fail_msg("seed %u: %s", (unsigned)trial->seed, pipe_last_error()->message);
}

static void begin(struct trial *trial, uint64_t seed)
{
    trial->seed = seed;
    trial->width = 4u << seed % 3;
    random_input_fill(seed, &trial->input);
    assert_true(random_kernel_build(seed, &trial->kernel));
    run(trial, &trial->expected);
}

static void expect_same_output(struct trial *trial)
{
    struct random_output output;
    run(trial, &output);
    for (unsigned index = 0; index < RANDOM_OUTPUT_WORDS; index++)
        if (output.words[index] != trial->expected.words[index])
            fail_msg("seed %u: word %u is %08x, not %08x", (unsigned)trial->seed, index,
                     output.words[index], trial->expected.words[index]);
}

static void optimizing_keeps_every_bit(void **state)
{
    (void)state;
    struct trial trial = {0};
    for (uint64_t seed = 0; seed < 3000; seed++) {
        begin(&trial, seed);
        assert_true(ir_optimize_kernel(&trial.kernel));
        expect_same_output(&trial);
    }
    ir_function_free(&trial.kernel);
}

static void passes_in_any_order_keep_every_bit(void **state)
{
    (void)state;
    struct trial trial = {0};
    unsigned changes[COUNT_OF(passes)] = {0};
    for (uint64_t seed = 1000000; seed < 1001500; seed++) {
        begin(&trial, seed);
        uint64_t order = seed;
        for (unsigned step = 0; step < 8; step++) {
            unsigned choice = random_below(&order, COUNT_OF(passes));
            enum ir_pass_result result = passes[choice](&trial.kernel);
            assert_int_not_equal(result, IR_PASS_FAILED);
            changes[choice] += result == IR_PASS_CHANGED;
            expect_same_output(&trial);
        }
    }
    ir_function_free(&trial.kernel);
    for (unsigned index = 0; index < COUNT_OF(passes); index++)
        assert_true(changes[index] > 100);
}

/* Sharing a variable stores to it without a mask, which is all that uniformity promises. */
static void uniform_variables_can_be_shared(void **state)
{
    (void)state;
    struct trial trial = {0};
    unsigned shared = 0;
    for (uint64_t seed = 2000000; seed < 2003000; seed++) {
        begin(&trial, seed);
        assert_int_not_equal(passes[seed % COUNT_OF(passes)](&trial.kernel), IR_PASS_FAILED);
        struct ir_uniformity uniformity;
        assert_true(ir_find_uniformity(&trial.kernel, &uniformity));
        for (size_t index = 0; index < trial.kernel.variables.count; index++) {
            struct ir_variable_info *info = &trial.kernel.variables.items[index];
            shared += uniformity.variables[index] && !info->shared;
            info->shared = uniformity.variables[index];
        }
        ir_uniformity_free(&uniformity);
        expect_same_output(&trial);
    }
    ir_function_free(&trial.kernel);
    assert_true(shared > 3000);
}

const struct CMUnitTest random_tests[] = {
    cmocka_unit_test(optimizing_keeps_every_bit),
    cmocka_unit_test(passes_in_any_order_keep_every_bit),
    cmocka_unit_test(uniform_variables_can_be_shared),
    {0},
};
