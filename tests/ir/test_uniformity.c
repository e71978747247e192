#include "ir/support.h"

/* %c varies and %u does not. */
#define START "word v0; %x = lane; %c = ult %x, 2; %u = any %c;"
#define COUNTING_LOOP                                                                              \
    "set v0, 0; loop; %i = get v0; %d = ule %x, %i; break %d; %n = iadd %i, 1; set v0, %n; end;"

/* A letter, u or v, for v0 and then for each IF, BLOCK, LOOP and BREAK. */
static void expect_uniformity(const char *text, const char *expected)
{
    struct ir_function function = parse_function(text);
    struct ir_uniformity uniformity;
    assert_true(ir_validate(&function));
    assert_true(ir_find_uniformity(&function, &uniformity));
    char seen[16] = {uniformity.variables[0] ? 'u' : 'v'};
    for (ir_value at = 1; at < function.instructions.count; at++) {
        enum ir_opcode opcode = function.instructions.items[at].opcode;
        if (ir_opens_construct(opcode) || opcode == IR_BREAK)
            seen[strlen(seen)] = uniformity.instructions[at] ? 'u' : 'v';
    }
    ir_uniformity_free(&uniformity);
    ir_function_free(&function);
    assert_string_equal(seen, expected);
}

static void a_variable_varies_if_waiting_lanes_read_it(void **state)
{
    (void)state;
    expect_uniformity(START "set v0, %x; %a = get v0", "v");
    expect_uniformity(START "if %u; set v0, 1; end; %a = get v0", "uu");
    expect_uniformity(START "if %c; set v0, 1; end; %a = get v0", "vv");
    expect_uniformity(START "if %c; set v0, 1; else; %a = get v0; end", "vv");
    expect_uniformity(START "if %c; set v0, 1; %a = get v0; end", "uv");
    expect_uniformity(START "loop; %a = get v0; break %u; if %c; set v0, 1; end; end", "vuuv");
    expect_uniformity("shared " START "if %c; set v0, 1; end; %a = get v0", "uv");
}

static void a_divergent_loop_keeps_its_counter_uniform(void **state)
{
    (void)state;
    expect_uniformity(START COUNTING_LOOP, "uvv");
    expect_uniformity(START COUNTING_LOOP COUNTING_LOOP, "uvvvv");
    expect_uniformity(START "loop; break %u; if %c;" COUNTING_LOOP "end; end", "uuuvvv");
    expect_uniformity(START COUNTING_LOOP "%a = get v0", "vvv");
}

static void a_break_diverges_if_it_leaves_lanes_behind(void **state)
{
    (void)state;
    expect_uniformity(START "loop; if %u; break true, #1; end; end", "uuuu");
    expect_uniformity(START "loop; if %c; break true, #1; end; end", "uvvv");
    expect_uniformity(START "loop; if %u; break %c, #1; end; end", "uvvv");
    expect_uniformity(START "loop; block; break %c; break %u, #1; end; end", "uvvvv");
    expect_uniformity(START "loop; block; break %c; end; break %u; end", "uuvvu");
}

const struct CMUnitTest uniformity_tests[] = {
    cmocka_unit_test(a_variable_varies_if_waiting_lanes_read_it),
    cmocka_unit_test(a_divergent_loop_keeps_its_counter_uniform),
    cmocka_unit_test(a_break_diverges_if_it_leaves_lanes_behind),
    {0},
};
