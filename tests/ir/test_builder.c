#include <stdio.h>
#include <stdlib.h>

#include "compiler/ir/shader.h"
#include "ir/support.h"

#define MASKS "%p = flt %x, %y; %q = ilt %x, %y; %m = select %p, -1, 0; %n = select %q, -1, 0;"

static const char *whole_function(char text[1024], const char *body)
{
    snprintf(text, 1024, "%s%s; %s", "%x = system_value #0; %y = system_value #2;", body,
             "output %r, generic0.x; output %x, generic1.x; output %y, generic2.x");
    return text;
}

/* Both texts compute %r from %x and %y. The first goes through the builder; NULL is no change. */
static void expect_rule(const char *before, const char *after)
{
    char text[1024];
    struct ir_function source = parse_function(whole_function(text, before)), function = {0};
    struct ir_builder *builder = ir_builder_create();
    ir_inline(builder, &source, NULL, NULL);
    ir_function_free(&source);
    assert_true(ir_builder_finish(builder, &function));
    assert_int_not_equal(ir_remove_dead_code(&function), IR_PASS_FAILED);
    expect_text(&function, whole_function(text, after ? after : before));
}

static void algebra_simplifies(void **state)
{
    (void)state;
    expect_rule("%a = fmul 1.5, 3.0; %r = fadd %a, %x", "%r = fadd %x, 4.5");
    expect_rule("%a = fsqrt %x; %r = fmul 1.0, %a", "%r = fsqrt %x");
    expect_rule("%r = fma 1.0, %x, %y", "%r = exact fadd %x, %y");
    expect_rule("%r = fdiv %x, -4.0", "%r = fmul %x, -0.25");
    expect_rule("%a = fneg %x; %b = fneg %a; %c = fneg %b; %r = fabs %c", "%r = fabs %x");
    expect_rule("%a = imul %x, 8; %r = udiv %a, 4", "%a = shl %x, 3; %r = ushr %a, 2");
    expect_rule("%a = iadd %x, 5; %r = isub %a, 7", "%r = iadd %x, -2");
    expect_rule("%a = and %x, -1; %b = or %y, 0; %r = imul %b, %a", "%r = imul %x, %y");
    expect_rule("%t = tuple %x, %y, 1, 2; %a = extract %t, #1; %r = fneg %a", "%r = fneg %y");
    expect_rule("%a = ilt %x, %y; %b = not %a; %r = select %b, -1, 0",
                "%a = ile %y, %x; %r = select %a, -1, 0");
    expect_rule("%a = quad_swizzle 7, #0x55; %r = iadd %x, %a", "%r = iadd %x, 7");
}

static void comparison_masks_become_booleans(void **state)
{
    (void)state;
    expect_rule(MASKS "%r = and %m, 1.0", "%p = flt %x, %y; %r = select %p, 1.0, 0");
    expect_rule(MASKS "%a = or %m, %n; %b = ine %a, 0; %r = select %b, %x, %y",
                "%p = flt %x, %y; %q = ilt %x, %y; %a = either %p, %q; %r = select %a, %x, %y");
    expect_rule(MASKS "%a = xor %m, -1; %b = and %a, %n; %c = ieq %b, 0; %r = select %c, %x, %y",
                "%p = flt %x, %y; %q = ilt %x, %y; %a = not %p; %b = both %q, %a;"
                "%r = select %b, %y, %x");
}

static void what_would_change_bits_stays(void **state)
{
    (void)state;
    expect_rule("%r = fmul %x, 0", NULL);
    expect_rule("%r = fadd %x, 0", NULL);
    expect_rule("%r = fmul %x, 1.0", NULL);
    expect_rule("%r = fsub %x, %x", NULL);
    expect_rule("%r = fdiv %x, 3.0", NULL);
    expect_rule("%r = fmin %y, %x", NULL);
    expect_rule("%a = flt %x, %y; %b = not %a; %r = select %b, -1, 0", NULL);
}

static void offsets_fold_unless_they_may_wrap(void **state)
{
    (void)state;
    expect_rule("%r = uniform 32, #1, #4", "%r = uniform 0, #1, #36");
    expect_rule("%a = and %x, 255; %b = iadd %a, 16; %r = uniform %b, #1, #4",
                "%a = and %x, 255; %r = uniform %a, #1, #20");
    expect_rule("%a = iadd %x, 16; %r = uniform %a, #1, #4", NULL);
    expect_rule("%a = and %x, 255; %b = iadd %a, -16; %r = uniform %b, #1, #32", NULL);
}

static void values_are_reused_only_where_they_are_visible(void **state)
{
    (void)state;
    struct ir_builder *builder = ir_builder_create();
    ir_value x = ir_lane(builder), y = ir_fneg(builder, x), product = ir_fmul(builder, x, y);
    ir_if(builder, ir_flt(builder, x, y));
    assert_int_equal(ir_fmul(builder, y, x), product);
    ir_value root = ir_fsqrt(builder, x);
    for (uint32_t bits = 0; bits < 5000; bits++)
        ir_word(builder, bits);
    assert_int_equal(ir_fsqrt(builder, x), root);
    ir_else(builder);
    assert_int_not_equal(ir_fsqrt(builder, x), root);
    ir_end(builder);
    assert_int_equal(ir_fmul(builder, x, y), product);
    assert_false(ir_set_exact(builder, true));
    assert_int_not_equal(ir_fmul(builder, x, y), product);
    ir_builder_destroy(builder);
}

static void the_first_failure_comes_out_at_the_end(void **state)
{
    (void)state;
    struct ir_function function = parse_function("%x = lane");
    struct ir_builder *builder = ir_builder_create();
    for (unsigned level = 0; level <= IR_MAX_NESTING; level++)
        ir_block(builder);
    ir_else(builder);
    ir_set(builder, 9, ir_fadd(builder, ir_lane(builder), ir_float(builder, 1)));
    ir_inline(builder, &function, NULL, NULL);
    assert_false(ir_builder_finish(builder, &function));
    assert_int_equal(pipe_last_error()->status, PIPE_ERROR_LIMIT);
    expect_text(&function, "%x = lane");
}

static bool lower_system_value(void *data, struct ir_builder *builder,
                               const struct ir_instruction *instruction, ir_value *result)
{
    (void)data;
    if (instruction->opcode != IR_SYSTEM_VALUE)
        return false;
    *result = ir_word(builder, 1);
    return true;
}

static void inlining_renames_lowers_and_zeroes(void **state)
{
    (void)state;
    struct ir_function function = parse_function(
        "word v0; %s = system_value #0; %c = ieq %s, 1; %x = lane; %t = table %x, #0, #1;"
        "block; if %c; %d = ult %t, 3; break %d, #1; else; set v0, 5; end; set v0, %x; end");
    assert_true(array_append(&function.data, 7));
    struct ir_builder *builder = ir_builder_create();
    ir_new_scalar(builder, IR_TYPE_BOOLEAN);
    ir_add_data(builder, (uint32_t[]){5, 6}, 2);
    ir_loop(builder);
    ir_inline(builder, &function, lower_system_value, NULL);
    ir_end(builder);
    assert_true(ir_builder_finish(builder, &function));
    expect_text(&function, "boolean v0; word v1; data 5, 6, 7; loop; set v1, 0; %x = lane;"
                           "%t = table %x, #2, #1; block; %d = ult %t, 3; break %d; set v1, %x;"
                           "end; end");
}

static void a_texture_operation_decodes_to_what_was_encoded(void **state)
{
    (void)state;
    struct ir_builder *builder = ir_builder_create();
    ir_value x = ir_lane(builder), y = ir_fneg(builder, x), zero = ir_word(builder, 0);
    struct ir_texture_operation given = {.kind = IR_TEXTURE_GATHER,
                                         .view = 127,
                                         .sampler = 15,
                                         .component = 3,
                                         .compare = true,
                                         .coordinates = {x, y},
                                         .reference = y,
                                         .offsets = {IR_NONE, x},
                                         .ddx = {y},
                                         .ddy = {IR_NONE, IR_NONE, x}};
    struct ir_instruction instruction = ir_definition(builder, ir_texture(builder, &given));
    struct ir_texture_operation seen = ir_texture_decode(builder, &instruction);
    ir_builder_destroy(builder);
    assert_true(seen.kind == IR_TEXTURE_GATHER && seen.view == 127 && seen.sampler == 15);
    assert_true(seen.component == 3 && seen.compare && seen.level == zero && seen.reference == y);
    assert_memory_equal(seen.coordinates, ((ir_value[]){x, y, zero, zero}),
                        sizeof seen.coordinates);
    assert_memory_equal(seen.offsets, ((ir_value[]){zero, x, zero}), sizeof seen.offsets);
    assert_memory_equal(seen.ddx, ((ir_value[]){y, zero, zero}), sizeof seen.ddx);
    assert_memory_equal(seen.ddy, ((ir_value[]){zero, zero, x}), sizeof seen.ddy);
}

static void the_printer_indents_and_shows_constants_in_place(void **state)
{
    (void)state;
    struct ir_function function =
        parse_function("shared word v0[2]; %x = lane; %c = flt %x, 0.5; if %c;"
                       "set_element v0, 1, 0xff800000; else; output -3, generic2.x; end");
    char *text = ir_print(&function);
    assert_string_equal(text, "shared word v0[2]\n%1 = lane\n%3 = flt %1, 0.5\nif %3\n"
                              "    set_element v0, 1, 0xff800000\nelse\n"
                              "    output -3, generic2.x\nend\n");
    free(text);
    ir_function_free(&function);
}

const struct CMUnitTest builder_tests[] = {
    cmocka_unit_test(algebra_simplifies),
    cmocka_unit_test(comparison_masks_become_booleans),
    cmocka_unit_test(what_would_change_bits_stays),
    cmocka_unit_test(offsets_fold_unless_they_may_wrap),
    cmocka_unit_test(values_are_reused_only_where_they_are_visible),
    cmocka_unit_test(the_first_failure_comes_out_at_the_end),
    cmocka_unit_test(inlining_renames_lowers_and_zeroes),
    cmocka_unit_test(a_texture_operation_decodes_to_what_was_encoded),
    cmocka_unit_test(the_printer_indents_and_shows_constants_in_place),
    {0},
};
