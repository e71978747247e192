/* Each pass, before and after. */
#include "compiler/ir/builder.h"
#include "compiler/ir/interpreter.h"
#include "ir/support.h"

#define START "%x = lane; %c = ult %x, 2;"
#define OUT ", generic0.x;"

/* `after` is NULL where the pass must change nothing. */
static void expect_pass(ir_pass pass, const char *before, const char *after)
{
    struct ir_function function = parse_function(before);
    assert_true(ir_validate(&function));
    assert_int_not_equal(pass(&function), IR_PASS_FAILED);
    expect_text(&function, after ? after : before);
}

static enum ir_pass_result optimize_shader(struct ir_function *function)
{
    return ir_optimize_shader(function) ? IR_PASS_CHANGED : IR_PASS_FAILED;
}

static enum ir_pass_result optimize_kernel(struct ir_function *function)
{
    return ir_optimize_kernel(function) ? IR_PASS_CHANGED : IR_PASS_FAILED;
}

static void forwarding(void **state)
{
    (void)state;
    expect_pass(ir_forward_variables,
                "word v0;" START "%z = get v0; set v0, %x; if %c; %a = get v0; set v0, %z;"
                "output %a" OUT "else; %b = get v0; output %b" OUT "end;"
                "%d = get v0; %e = get v0; set v0, %e; output %e" OUT,
                "word v0;" START "set v0, %x; if %c; set v0, 0; output %x" OUT "else; output %x" OUT
                "end; %d = get v0; output %d" OUT);
    expect_pass(ir_forward_variables,
                "shared word v0;" START "if %c; set v0, 1; else; %a = get v0; output %a" OUT "end",
                NULL);
    expect_pass(ir_forward_variables,
                "word v0;" START "set v0, 1; loop; %a = get v0; output %a" OUT
                "break %c; set v0, 2; end",
                NULL);
    expect_pass(ir_forward_variables,
                "word v0; if false; set v0, 1; else; set v0, 2; end; %a = get v0;"
                "block; break false; output %a" OUT "break true; emit; end",
                "word v0; set v0, 2; block; output 2" OUT "break true; end");
}

static void splitting(void **state)
{
    (void)state;
    expect_pass(ir_split_variables,
                "word v0;" START "set v0, 1; if %c; set v0, 2; end; %a = get v0;"
                "set v0, 3; loop; %b = get v0; break %c; set v0, 4; end",
                "word v0; word v1;" START "set v0, 1; if %c; set v0, 2; end; %a = get v0;"
                "set v1, 3; loop; %b = get v1; break %c; set v1, 4; end");
    expect_pass(ir_split_variables,
                "word v0[4]; word v1[4]; %x = lane; set_element v0, 3, %x; set_element v0, 4, %x;"
                "%a = get_element v0, 3; %b = get_element v0, 9; set_element v1, %a, %b",
                "word v0; word v1[4]; %x = lane; set v0, %x; %a = get v0; set_element v1, %a, 0");
}

static void dead_code_removal(void **state)
{
    (void)state;
    expect_pass(ir_remove_dead_code,
                "word v0;" START "set v0, %x; block; %a = fneg %x; if %c; set v0, %a; end;"
                "output %x" OUT "break %c; end;"
                "loop; %i = get v0; %d = ult %i, 9; break %d; %n = iadd %i, 1; set v0, %n; end",
                "%x = lane; output %x" OUT);
    expect_pass(ir_remove_dead_code,
                "word v0;" START "if %c; set v0, 1; set v0, 2; else; %b = fneg %x; end;"
                "%a = get v0; output %a" OUT,
                "word v0;" START "if %c; set v0, 2; end; %a = get v0; output %a" OUT);
    expect_pass(ir_remove_dead_code,
                "word v0;" START "block; set v0, 1; break %c; set v0, 2; end; %a = get v0;"
                "output %a" OUT,
                NULL);
}

static void flattening(void **state)
{
    (void)state;
    expect_pass(ir_flatten_branches,
                "word v0;" START "loop; if %c; %a = fneg %x; set v0, %a; break true, #1;"
                "else; discard true; end; end",
                "word v0;" START "loop; %a = fneg %x; %o = get v0; %s = select %c, %a, %o;"
                "set v0, %s; break %c; %n = ule 2, %x; discard %n; end");
    expect_pass(ir_flatten_branches, START "%p = argument #0; if %c; store %p, 0, %x; end", NULL);
    expect_pass(ir_flatten_branches, "shared word v0;" START "if %c; set v0, 1; end", NULL);
    expect_pass(ir_flatten_branches,
                "word v0;" START "%u = any %c; if %u; %a = fsqrt %x; set v0, %a; end", NULL);
}

#define COUNT_TO(limit, body)                                                                      \
    "set v0, 0; loop; %i = get v0; %d = ule " limit ", %i; break %d;" body                         \
    "%n = iadd %i, 1; set v0, %n; end;"

static void unrolling(void **state)
{
    (void)state;
    expect_pass(ir_unroll_loops, "word v0;" COUNT_TO("1", "emit;"),
                "word v0; set v0, 0; block; %i = get v0; %d = ule 1, %i; break %d; emit;"
                "%n = iadd %i, 1; set v0, %n; %j = get v0; %e = ule 1, %j; break %e; end");
    expect_pass(ir_unroll_loops, "word v0;" COUNT_TO("1000", "emit;"), NULL);
    expect_pass(ir_unroll_loops, "word v0; %x = lane;" COUNT_TO("%x", "emit;"), NULL);
    expect_pass(optimize_shader,
                "word v0; word v1[3];" COUNT_TO("3", "%s = shl %i, 4; set_element v1, %i, %s;")
                    COUNT_TO("3", "%e = get_element v1, %i; output %e" OUT),
                "output 0" OUT "output 16" OUT "output 32" OUT);
}

static void hoisting(void **state)
{
    (void)state;
    expect_pass(ir_hoist_invariants,
                "word v0;" START "%p = argument #0; loop; %i = get v0; break %c;"
                "loop; %a = fneg %x; %b = fneg %i; if %c; %u = load %p, 0; %v = fsqrt %x;"
                "%w = fmul %b, %u; end; break %c; end; set v0, %x; end",
                "word v0;" START "%p = argument #0; %a = fneg %x; %u = load %p, 0;"
                "loop; %i = get v0; break %c; %b = fneg %i; loop; if %c; %v = fsqrt %x;"
                "%w = fmul %u, %b; end; break %c; end; set v0, %x; end");
    expect_pass(ir_hoist_invariants,
                START "%p = argument #0; loop; block; break %c; %a = fneg %x; end;"
                      "break %c; %b = load %p, %x; %d = any %c; end",
                NULL);
}

#define PRODUCTS "%x = lane; %y = fsqrt %x; %p = fmul %x, %y; %q = fmul %y, 3.0;"

static void fusing(void **state)
{
    (void)state;
    expect_pass(ir_fuse, PRODUCTS "%a = fadd %p, %q; %b = fadd %q, %p",
                PRODUCTS "%a = fma %y, 3.0, %p; %b = fma %x, %y, %q");
    expect_pass(ir_fuse, PRODUCTS "%a = fsub %x, %q; %b = fsub %p, 2.0",
                PRODUCTS "%a = fma %y, -3.0, %x; %b = fma %x, %y, -2.0");
    expect_pass(ir_fuse, PRODUCTS "%n = fneg %q; %a = fadd %n, %x",
                PRODUCTS "%n = fneg %q; %a = fma %y, -3.0, %x");
    expect_pass(ir_fuse,
                PRODUCTS "%a = exact fadd %p, %q; %e = exact fmul %x, %x; %b = fadd %e, %y", NULL);
}

static void limiting(void **state)
{
    (void)state;
    struct ir_function function = parse_function("emit");
    assert_int_equal(ir_limit_loops(&function, 5), IR_PASS_UNCHANGED);
    expect_text(&function, "emit");
    function = parse_function("loop; emit; end");
    assert_int_equal(ir_limit_loops(&function, 5), IR_PASS_CHANGED);
    expect_text(&function, "shared word v0; loop; %i = get v0; %d = ule 5, %i; break %d;"
                           "%n = iadd %i, 1; set v0, %n; emit; end");
}

static void a_kernel_keeps_only_its_counter(void **state)
{
    (void)state;
    expect_pass(optimize_kernel,
                "word v0; word v1; %p = argument #0; %k = load %p, 0;" COUNT_TO(
                    "%k", "set v1, 0; %u = load %p, 4; %r = fsqrt %u; set v1, %r;"
                          "%a = get v1; %b = fmul %a, %i; set v1, %b; %e = get v1;"
                          "store %p, %i, %e;"),
                "word v0; %p = argument #0; %k = load %p, 0; set v0, 0; %u = load %p, 0, #4;"
                "%r = fsqrt %u; loop; %i = get v0; %d = ule %k, %i; break %d; %b = fmul %r, %i;"
                "store %p, %i, %b; %n = iadd %i, 1; set v0, %n; end");
}

/* Follows a table five times from each of 40 vectors of starts, which is several batches. */
static void staging_splits_a_chain_and_keeps_its_result(void **state)
{
    (void)state;
    struct ir_builder *builder = ir_builder_create();
    ir_value table = ir_argument(builder, 0), results = ir_argument(builder, 1);
    ir_value size = ir_load_field(builder, table, 160 * 4), step = ir_word(builder, 16);
    ir_value lanes = ir_shl(builder, ir_lane(builder), ir_word(builder, 2));
    ir_variable position = ir_new_scalar(builder, IR_TYPE_WORD);
    ir_label outer = ir_loop(builder), inner = ir_loop(builder);
    ir_value here = ir_get(builder, position), next = ir_iadd(builder, here, step);
    ir_set(builder, position, next);
    ir_value done = ir_ieq(builder, next, size), value = ir_iadd(builder, here, lanes);
    for (int hop = 0; hop < 5; hop++)
        value = ir_load(builder, table, value, 0);
    ir_store_lanes(builder, results, here, 0, value);
    ir_break_if(builder, inner, done);
    ir_end(builder);
    ir_break_if(builder, outer, ir_boolean(builder, true));
    ir_end(builder);

    struct ir_function function = {0};
    assert_true(ir_builder_finish(builder, &function));
    assert_int_equal(ir_stage_loop(&function), IR_PASS_CHANGED);
    assert_true(ir_validate(&function));
    uint32_t offsets[161] = {[160] = 160 * 4}, seen[160];
    for (uint32_t index = 0; index < 160; index++)
        offsets[index] = (index + 7) % 160 * 4;
    assert_true(ir_interpret(&function, 4, offsets, seen));
    for (uint32_t index = 0; index < 160; index++)
        assert_int_equal(seen[index], (index + 35) % 160 * 4);
    ir_function_free(&function);
}

/* Variation creeps one variable further with each trip, the worst order for an analysis. */
static void a_huge_function_is_optimized(void **state)
{
    (void)state;
    const ir_variable count = 20000;
    struct ir_builder *builder = ir_builder_create();
    for (ir_variable variable = 0; variable <= count; variable++)
        ir_new_scalar(builder, IR_TYPE_WORD);
    ir_value lane = ir_lane(builder);
    ir_label loop = ir_loop(builder);
    for (ir_variable variable = 0; variable < count; variable++) {
        ir_value next = ir_get(builder, variable + 1);
        ir_if(builder, ir_ult(builder, next, ir_word(builder, variable)));
        ir_set(builder, variable, ir_fneg(builder, next));
        ir_end(builder);
    }
    ir_set(builder, count, lane);
    ir_break_if(builder, loop, ir_ieq(builder, ir_get(builder, 0), ir_word(builder, 1)));
    ir_end(builder);
    ir_store(builder, ir_argument(builder, 0), lane, 0, ir_get(builder, 0));

    struct ir_function function = {0};
    struct ir_uniformity uniformity;
    assert_true(ir_builder_finish(builder, &function));
    assert_true(ir_optimize_kernel(&function));
    assert_true(ir_find_uniformity(&function, &uniformity));
    assert_int_equal(function.variables.count, count + 1);
    assert_null(memchr(uniformity.variables, true, function.variables.count));
    ir_uniformity_free(&uniformity);
    ir_function_free(&function);
}

const struct CMUnitTest pass_tests[] = {
    cmocka_unit_test(forwarding),
    cmocka_unit_test(splitting),
    cmocka_unit_test(dead_code_removal),
    cmocka_unit_test(flattening),
    cmocka_unit_test(unrolling),
    cmocka_unit_test(hoisting),
    cmocka_unit_test(fusing),
    cmocka_unit_test(limiting),
    cmocka_unit_test(staging_splits_a_chain_and_keeps_its_result),
    cmocka_unit_test(a_kernel_keeps_only_its_counter),
    cmocka_unit_test(a_huge_function_is_optimized),
    {0},
};
