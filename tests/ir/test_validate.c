#include "ir/support.h"

static void expect_refusal(struct ir_function function, const char *message)
{
    assert_false(ir_validate(&function));
    assert_int_equal(pipe_last_error()->status, PIPE_ERROR_INVALID);
    assert_string_equal(pipe_last_error()->message, message);
    ir_function_free(&function);
}

static void each_fault_is_named(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"end", "IR: %1 (end) has nothing to close"},
        {"loop", "IR: %1 (loop) has no end"},
        {"block; else; end", "IR: %2 (else) has no if"},
        {"if true; else; else; end", "IR: %4 (else) has no if"},
        {"if true; break true; end", "IR: %4 (break) leaves no block or loop"},
        {"loop; break true, #1; end", "IR: %3 (break) leaves no block or loop"},
        {"%a = fadd 1", "IR: %2 (fadd) lacks an operand"},
        {"%a = fneg 1, 2", "IR: %3 (fneg) has too many operands"},
        {"%a = fneg true", "IR: %2 (fneg) has an operand of the wrong type"},
        {"%a = select true, 1, false", "IR: %4 (select) has an operand of the wrong type"},
        {"block; %a = lane; end; %b = fneg %a", "IR: %4 (fneg) uses a value outside its scope"},
        {"if true; %a = lane; else; %b = fneg %a; end",
         "IR: %5 (fneg) uses a value outside its scope"},
        {"set v0, 1", "IR: %2 (set) names no variable"},
        {"boolean v0; set v0, 1", "IR: %2 (set) has an operand of the wrong type"},
        {"word v0[2]; %a = get v0", "IR: %1 (get) names an array without an index"},
        {"word v0; %a = get_element v0, 0", "IR: %2 (get_element) indexes a scalar"},
        {"boolean v0[2]", "IR: variable v0 has the wrong type"},
        {"%a = argument #2", "IR: %1 (argument) has an immediate out of range"},
        {"%a = table 0, #0, #1", "IR: %2 (table) has an immediate out of range"},
        {"%a = pick_bytes 0, 0, #0x90", "IR: %3 (pick_bytes) has an immediate out of range"},
        {"%p = argument #0; %x = lane; %a = load_lanes %p, %x",
         "IR: %3 (load_lanes) needs a uniform operand"},
        {"shared word v0; %x = lane; set v0, %x",
         "IR: %2 (set) gives a shared variable a value that varies"},
    };
    for (size_t index = 0; index < COUNT_OF(cases); index++)
        expect_refusal(parse_function(cases[index][0]), cases[index][1]);
}

static void damaged_instructions_are_refused(void **state)
{
    (void)state;
    struct ir_function function = parse_function("%a = fneg 1");
    function.instructions.items[2].operands[0] = 900;
    expect_refusal(function, "IR: %2 (fneg) uses a value before its definition");
    function = parse_function("%a = lane");
    function.instructions.items[1].type = IR_TYPE_TUPLE;
    expect_refusal(function, "IR: %1 (lane) has the wrong type");
    function = parse_function("%a = lane");
    function.instructions.items[1].opcode = IR_OPCODE_COUNT;
    expect_refusal(function, "IR: %1 has an unknown opcode");
    expect_refusal((struct ir_function){0}, "IR: instruction 0 is not `nothing`");
}

const struct CMUnitTest validate_tests[] = {
    cmocka_unit_test(each_fault_is_named),
    cmocka_unit_test(damaged_instructions_are_refused),
    {0},
};
