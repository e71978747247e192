/* The life of compiled code, its limits, and the shape of the pixel loop. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include "compiler/ir/shader.h"
#include "jit/suite.h"
#include "util/cpu.h"
#include "util/error.h"

void equal_kernels_are_freed_separately(void **state)
{
    struct ir_function kernel = adding_kernel(100);
    struct jit_code *first = compile_or_fail(*state, &kernel, 4, false);
    struct jit_code *second = compile_or_fail(*state, &kernel, 4, false);
    struct jit_code *wider = compile_or_fail(*state, &kernel, 8, false);
    jit_code_free(first);
    uint32_t sums[8] = {0};
    run_code(second, NULL, sums);
    assert_int_equal(sums[3], 103);
    assert_int_equal(sums[4], 0);
    run_code(wider, NULL, sums);
    assert_int_equal(sums[4], 104);
    jit_code_free(second);
    jit_code_free(wider);
    ir_function_free(&kernel);
}

static void *compile_several(void *jit)
{
    for (uint32_t addend = 0; addend < 12; addend++)
        if (!adds_correctly(jit, addend))
            return NULL;
    return jit;
}

void threads_compile_at_once(void **state)
{
    pthread_t threads[4];
    for (size_t index = 0; index < COUNT_OF(threads); index++)
        assert_int_equal(pthread_create(&threads[index], NULL, compile_several, *state), 0);
    for (size_t index = 0; index < COUNT_OF(threads); index++) {
        void *result;
        pthread_join(threads[index], &result);
        assert_non_null(result);
    }
}

/* As in /proc/self/maps, or "none". */
static void find_permissions(uintptr_t address, char permissions[5])
{
    FILE *maps = fopen("/proc/self/maps", "re");
    assert_non_null(maps);
    snprintf(permissions, 5, "none");
    char line[4400];
    while (fgets(line, sizeof line, maps)) {
        char *rest;
        uintptr_t start = strtoull(line, &rest, 16), end = strtoull(rest + 1, &rest, 16);
        if (address >= start && address < end)
            memcpy(permissions, rest + 1, 4);
    }
    fclose(maps);
}

void code_is_not_writable_and_is_released(void **state)
{
    struct ir_function kernel = adding_kernel(1);
    struct jit_code *code = compile_or_fail(*state, &kernel, 8, false);
    uintptr_t address = (uintptr_t)jit_code_entry(code);
    char permissions[5];
    find_permissions(address, permissions);
    assert_string_equal(permissions, "r-xp");
    jit_code_free(code);
    find_permissions(address, permissions);
    assert_int_not_equal(permissions[2], 'x');
    ir_function_free(&kernel);
}

/* Each lane writes its number near the end, and then reads the last element. */
static struct ir_function array_kernel(uint32_t length)
{
    struct ir_builder *builder = ir_builder_create();
    ir_variable array =
        ir_new_variable(builder, (struct ir_variable_info){.type = IR_TYPE_WORD, .length = length});
    ir_value lane = ir_lane(builder);
    ir_set_element(builder, array, ir_iadd(builder, lane, ir_word(builder, length - 8)), lane);
    ir_store_lanes(builder, ir_argument(builder, 1), ir_word(builder, 0), 0,
                   ir_get_element(builder, array, ir_word(builder, length - 1)));
    return finish_or_fail(builder);
}

static void assert_refused(struct jit *jit, struct ir_function kernel, unsigned width,
                           enum pipe_status status)
{
    assert_null(jit_compile(jit, &kernel, &(struct jit_options){.width = width}));
    assert_int_equal(pipe_last_error()->status, status);
    ir_function_free(&kernel);
    assert_true(adds_correctly(jit, 3));
}

void large_arrays_work_up_to_the_limit(void **state)
{
    struct ir_function kernel = array_kernel(4096 * 4);
    struct jit_code *code = compile_or_fail(*state, &kernel, 16, false);
    uint32_t seen[16], expected[16] = {[7] = 7};
    run_code(code, NULL, seen);
    assert_memory_equal(seen, expected, sizeof seen);
    jit_code_free(code);
    ir_function_free(&kernel);
    assert_refused(*state, array_kernel(4096 * 5), 16, PIPE_ERROR_LIMIT);
}

void bad_requests_are_refused(void **state)
{
    assert_refused(*state, adding_kernel(0), 12, PIPE_ERROR_INVALID);
    struct ir_builder *builder = ir_builder_create();
    ir_store_lanes(builder, ir_argument(builder, 1), ir_word(builder, 0), 0,
                   ir_input(builder, 0, IR_NONE, 0));
    assert_refused(*state, finish_or_fail(builder), 8, PIPE_ERROR_INVALID);
}

struct quad_job {
    uint32_t offsets[IR_MAX_WIDTH];
    uint32_t rounds;
    uint32_t covered[IR_MAX_WIDTH];
};

/* Adds one more than its number to each covered lane's pixel, `rounds` times. */
static struct ir_function quad_kernel(void)
{
    struct ir_builder *builder = ir_builder_create();
    ir_value job = ir_argument(builder, 0), pixels = ir_argument(builder, 1);
    ir_value zero = ir_word(builder, 0), one = ir_word(builder, 1);
    ir_variable round = ir_new_scalar(builder, IR_TYPE_WORD);
    ir_label loop = ir_loop(builder);
    ir_value offsets = ir_load_lanes(builder, job, zero, offsetof(struct quad_job, offsets));
    ir_value covered = ir_load_lanes(builder, job, zero, offsetof(struct quad_job, covered));
    ir_value sum = ir_iadd(builder, ir_load_quads(builder, pixels, offsets, 0),
                           ir_iadd(builder, ir_lane(builder), one));
    ir_store_quads(builder, pixels, offsets, 0, sum, ir_ieq(builder, covered, one));
    ir_value done = ir_iadd(builder, ir_get(builder, round), one);
    ir_set(builder, round, done);
    ir_value rounds = ir_load_field(builder, job, offsetof(struct quad_job, rounds));
    ir_break_if(builder, loop, ir_ule(builder, rounds, done));
    ir_end(builder);
    return finish_or_fail(builder);
}

void quads_at_loaded_offsets_blend_in_order(void **state)
{
    struct ir_function kernel = quad_kernel();
    struct jit_code *code = compile_or_fail(*state, &kernel, 16, false);
    struct quad_job job = {.offsets = {[0] = 16, [4] = 16, [8] = 0, [12] = 16},
                           .rounds = 2,
                           .covered = {[0] = 1, [5] = 1, [8] = 1, [10] = 1, [15] = 1}};
    uint32_t pixels[8] = {100, 200, 300, 400, 500, 600, 700, 800};
    const uint32_t expected[8] = {118, 200, 322, 400, 502, 612, 700, 832};
    run_code(code, &job, pixels);
    assert_memory_equal(pixels, expected, sizeof pixels);
    jit_code_free(code);
    ir_function_free(&kernel);
}

void uniform_loops_need_no_masks(void **state)
{
    struct ir_function kernel = quad_kernel();
    struct jit_options options = {.name = "quads", .width = 16};
    char *llvm = jit_list(*state, &kernel, &options, JIT_LISTING_LLVM);
    char *assembly = jit_list(*state, &kernel, &options, JIT_LISTING_ASSEMBLY);
    assert_true(llvm && strstr(llvm, "phi i32") && !strstr(llvm, "phi <") &&
                !strstr(llvm, "movmsk"));
    assert_true(assembly && strstr(assembly, "quads:") && !strstr(assembly, "pextrd") &&
                !strstr(assembly, "zmm") == (cpu_level() < CPU_AVX512));
    free(llvm);
    free(assembly);
    ir_function_free(&kernel);
}
