#include "compiler/ir/latency.h"
#include "ir/support.h"

#define START "word v0; %x = lane; set v0, %x;"
#define TURN(body) "loop; %a = get v0;" body "set v0, %b; %d = flt 3, %b; break %d; end;"
/* The chain from turn to turn takes 16 cycles, and its three operations could start in two. */
#define CHAIN TURN("%r = fsqrt %a; %b = fmul %r, %x;")
/* Here it is one sum of 2 cycles, beside five operations that need not wait for it. */
#define SUM TURN("%p = fsqrt %x; %q = fsqrt %p; %r = fsqrt %q; %s = fmul %r, %x; %b = fadd %a, %s;")

static bool waits(const char *text)
{
    struct ir_function function = parse_function(text);
    bool result = false;
    assert_true(ir_validate(&function) && ir_find_waiting(&function, &result));
    ir_function_free(&function);
    return result;
}

static void only_a_chain_from_turn_to_turn_makes_a_loop_wait(void **state)
{
    (void)state;
    assert_true(waits(START CHAIN));
    assert_true(waits(START "loop;" CHAIN "break true; end"));
    assert_false(waits(START SUM));
    assert_false(waits(START "%r = fsqrt %x; %s = fsqrt %r; %t = fsqrt %s"));
}

static void a_larger_busy_loop_outweighs_one_that_waits(void **state)
{
    (void)state;
    assert_false(waits(START CHAIN SUM));
    assert_true(waits(START CHAIN CHAIN CHAIN SUM));
}

const struct CMUnitTest latency_tests[] = {
    cmocka_unit_test(only_a_chain_from_turn_to_turn_makes_a_loop_wait),
    cmocka_unit_test(a_larger_busy_loop_outweighs_one_that_waits),
    {0},
};
