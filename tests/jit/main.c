#include "jit/suite.h"
#include "util/cpu.h"
#include "util/error.h"

struct jit_code *compile_or_fail(struct jit *jit, const struct ir_function *kernel, unsigned width,
                                 bool unoptimized)
{
    struct jit_code *code = jit_compile(
        jit, kernel,
        &(struct jit_options){
            .name = "test", .width = width, .unoptimized = unoptimized, .scheduled = !unoptimized});
    if (!code)
        fail_msg("%s", pipe_last_error()->message);
    return code;
}

struct ir_function finish_or_fail(struct ir_builder *builder)
{
    struct ir_function kernel = {0};
    if (!ir_builder_finish(builder, &kernel))
        fail_msg("%s", pipe_last_error()->message);
    return kernel;
}

void run_code(const struct jit_code *code, void *input, void *output)
{
    unsigned saved = float_mode_enter();
    jit_code_entry(code)(input, output);
    float_mode_leave(saved);
}

struct ir_function adding_kernel(uint32_t addend)
{
    struct ir_builder *builder = ir_builder_create();
    ir_store_lanes(builder, ir_argument(builder, 1), ir_word(builder, 0), 0,
                   ir_iadd(builder, ir_lane(builder), ir_word(builder, addend)));
    return finish_or_fail(builder);
}

bool adds_correctly(struct jit *jit, uint32_t addend)
{
    struct ir_function kernel = adding_kernel(addend);
    struct jit_code *code = jit_compile(jit, &kernel, &(struct jit_options){.width = 8});
    ir_function_free(&kernel);
    if (!code)
        return false;
    uint32_t sums[8] = {0};
    run_code(code, NULL, sums);
    jit_code_free(code);
    return sums[0] == addend && sums[7] == addend + 7;
}

static int create_jit(void **state)
{
    *state = jit_create("");
    return *state == NULL;
}

static int destroy_jit(void **state)
{
    jit_destroy(*state);
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equal_kernels_are_freed_separately),
        cmocka_unit_test(threads_compile_at_once),
        cmocka_unit_test(code_is_not_writable_and_is_released),
        cmocka_unit_test(large_arrays_work_up_to_the_limit),
        cmocka_unit_test(bad_requests_are_refused),
        cmocka_unit_test(quads_at_loaded_offsets_blend_in_order),
        cmocka_unit_test(uniform_loops_need_no_masks),
        cmocka_unit_test(cached_code_is_reused),
        cmocka_unit_test(damaged_entries_are_replaced),
        cmocka_unit_test(unusable_folders_cost_only_time),
        cmocka_unit_test(cache_evicts_the_oldest),
        cmocka_unit_test(default_folder_follows_the_environment),
        cmocka_unit_test(opcodes_match_on_edge_values),
        cmocka_unit_test(constants_do_not_change_float_results),
        cmocka_unit_test(random_kernels_match_the_interpreter),
    };
    return cmocka_run_group_tests(tests, create_jit, destroy_jit);
}
