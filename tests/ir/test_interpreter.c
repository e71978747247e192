#include <xmmintrin.h>

#include "compiler/ir/interpreter.h"
#include "ir/support.h"

#define START "%in = argument #0; %out = argument #1; %x = lane;"
#define STORE_V0 "%result = get v0; store_lanes %out, 0, %result"

/* Runs eight lanes wide, on input that counts up from 100. */
static void expect_output(struct ir_function function, const uint32_t expected[8])
{
    uint32_t input[32], output[8] = {0};
    for (uint32_t index = 0; index < COUNT_OF(input); index++)
        input[index] = 100 + index;
    assert_true(ir_validate(&function));
    assert_true(ir_interpret(&function, 8, input, output));
    ir_function_free(&function);
    assert_memory_equal(output, expected, sizeof output);
}

#define EXPECT_RUN(text, ...) expect_output(parse_function(text), (uint32_t[8]){__VA_ARGS__})

static void lanes_take_their_own_arm(void **state)
{
    (void)state;
    EXPECT_RUN("word v0;" START "%c = ult %x, 3; %d = ieq %x, 5;"
               "if %c; set v0, 1; else; set v0, 2; if %d; set v0, 3; end; end;" STORE_V0,
               1, 1, 1, 2, 2, 3, 2, 2);
}

static void lanes_leave_a_loop_one_by_one(void **state)
{
    (void)state;
    EXPECT_RUN(
        "word v0; word v1;" START "loop; %i = get v1; %d = ult %x, %i; break %d;"
        "%s = get v0; %t = iadd %s, %i; set v0, %t; %n = iadd %i, 1; set v1, %n; end;" STORE_V0,
        0, 1, 3, 6, 10, 15, 21, 28);
}

static void a_break_skips_all_the_way_to_its_target(void **state)
{
    (void)state;
    EXPECT_RUN("word v0;" START "%c = ult %x, 4; %d = ult %x, 2;"
               "block; loop; if %c; set v0, 1; break %d, #2; end; set v0, 2; break true; end;"
               "%a = get v0; %b = iadd %a, 10; set v0, %b; end;" STORE_V0,
               1, 1, 12, 12, 12, 12, 12, 12);
}

static void shared_variables_and_any_follow_the_active_lanes(void **state)
{
    (void)state;
    EXPECT_RUN("shared word v0;" START "%c = ieq %x, 7; %d = ult %x, 7; %never = ieq %x, 8;"
               "if %c; %a = any %d; %b = select %a, 1, 2; set v0, %b; end;"
               "if %never; set v0, 3; end;" STORE_V0,
               2, 2, 2, 2, 2, 2, 2, 2);
}

static void elements_out_of_range_read_zero(void **state)
{
    (void)state;
    EXPECT_RUN("word v0[3]; word v1;" START "set v1, 9; set_element v0, %x, 5;"
               "%a = get_element v0, %x; %b = get v1; %c = iadd %a, %b; store_lanes %out, 0, %c",
               14, 14, 14, 9, 9, 9, 9, 9);
}

static void memory_is_addressed_by_lane_and_by_quad(void **state)
{
    (void)state;
    EXPECT_RUN(START "%o = shl %x, 3; %a = load_quads %in, %o, #4; store_lanes %out, 0, %a", 101,
               102, 103, 104, 109, 110, 111, 112);
    EXPECT_RUN(START "%o = shl %x, 3; %t = load_tuple %in, %o, #4, #2; %a = extract %t, #1;"
                     "%b = quad_swizzle %a, #0x1b; store_lanes %out, 0, %b",
               108, 106, 104, 102, 116, 114, 112, 110);
    EXPECT_RUN(START "%o = and %x, 4; %c = ine %x, 7; if %c; store %out, %o, %x; end", 3, 6);
    EXPECT_RUN(START "%a = xor %x, 4; %o = shl %a, 2; %c = ine %x, 5; store_quads %out, %o, %x, %c",
               4, 0, 6, 7, 0, 1, 2, 3);
}

static void the_callers_float_mode_is_set_aside(void **state)
{
    (void)state;
    unsigned saved = _mm_getcsr(), upward = (saved & ~_MM_ROUND_MASK) | _MM_ROUND_UP;
    uint32_t output[4];
    struct ir_function function =
        parse_function(START "%a = fadd 1.0, 0x30000000; store_lanes %out, 0, %a");
    _mm_setcsr(upward);
    bool ran = ir_interpret(&function, 4, NULL, output);
    unsigned after = _mm_getcsr();
    _mm_setcsr(saved);
    ir_function_free(&function);
    assert_true(ran);
    assert_int_equal(after, upward);
    assert_int_equal(output[3], 0x3f800000);
}

static void limited_loops_share_one_budget(void **state)
{
    (void)state;
    struct ir_function function =
        parse_function("word v0;" START
                       "loop; loop; %a = get v0; %b = iadd %a, 1; set v0, %b; end; end;" STORE_V0);
    assert_int_equal(ir_limit_loops(&function, 10), IR_PASS_CHANGED);
    expect_output(function, (uint32_t[8]){9, 9, 9, 9, 9, 9, 9, 9});
}

static void a_shader_is_refused(void **state)
{
    (void)state;
    struct ir_function function = parse_function("emit");
    assert_false(ir_interpret(&function, 8, NULL, NULL));
    assert_string_equal(pipe_last_error()->message, "IR: %1 (emit) has no place in a kernel");
    ir_function_free(&function);
}

const struct CMUnitTest interpreter_tests[] = {
    cmocka_unit_test(lanes_take_their_own_arm),
    cmocka_unit_test(lanes_leave_a_loop_one_by_one),
    cmocka_unit_test(a_break_skips_all_the_way_to_its_target),
    cmocka_unit_test(shared_variables_and_any_follow_the_active_lanes),
    cmocka_unit_test(elements_out_of_range_read_zero),
    cmocka_unit_test(memory_is_addressed_by_lane_and_by_quad),
    cmocka_unit_test(the_callers_float_mode_is_set_aside),
    cmocka_unit_test(limited_loops_share_one_budget),
    cmocka_unit_test(a_shader_is_refused),
    {0},
};
