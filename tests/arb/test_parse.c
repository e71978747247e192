/* What the grammars of ARB_vertex_program and ARB_fragment_program accept, count and refuse. */
#include <jitpipe/error.h>
#include <stdio.h>
#include <stdlib.h>

#include "compiler/arb/arb.h"
#include "test.h"

#define VP "!!ARBvp1.0\n"
#define FP "!!ARBfp1.0\n"

static bool compile(const char *text, size_t length, struct arb_program *program)
{
    bool is_fragment = length > 5 && text[5] == 'f';
    return arb_compile(is_fragment ? PIPE_STAGE_PIXEL : PIPE_STAGE_VERTEX, text, length, program);
}

static struct arb_program accept_bytes(const char *text, size_t length)
{
    struct arb_program program;
    if (!compile(text, length, &program))
        fail_msg("%s: %s", text, pipe_last_error()->message);
    return program;
}

static void errors_have_a_place_and_a_cause(void **state)
{
    (void)state;
    /* The text before the fault, the rest of it, and a part of the message */
    static const char *const rows[][3] = {
        {"", "\xef\xbb\xbf" VP "END", "byte-order mark"},
        {VP "TEMP a;", "", "the text ends"},
        {VP "TEMP a, ", "a; END", "declared already"},
        {VP "TEMP ", "MOV; END", "keyword"},
        {VP "TEMP a; MOV a, ", "b; END", "'b' is not declared"},
        {VP "TEMP a; MOV a.", "yx, a; END", "in order"},
        {VP "TEMP a; MOV a, a.", "xy; END", "one or four"},
        {VP "TEMP a; MOV a, a.", "rgba; END", "one or four"},
        {FP "TEMP a; MOV a, a.", "rgzw; END", "one or four"},
        {VP "TEMP a; EXP a, a", "; END", "one component"},
        {FP "TEMP a; ", "EXP a, a.x; END", "an instruction"},
        {VP "TEMP a; ", "MOV_SAT a, a; END", "an instruction"},
        {VP "TEMP a;", "\xa0 END", "0xa0"},
        {VP "PARAM p = state.light[", "8].half; END", "from 0 to 7"},
        {VP "PARAM p = state.fog.", "colour; END", "'color|params'"},
        {VP "PARAM p = program.env[", "99999999999999999999]; END", "from 0 to 255"},
        {VP "PARAM p = state.matrix.mvp", "; END", "only an array"},
        {VP "PARAM p[] = {program.env[3..", "2]}; END", "from 3 to"},
        {VP "PARAM p[3] = {state.matrix.mvp", "}; END", "given 4 vectors"},
        {VP "PARAM p = 1; MOV ", "p, p; END", "neither"},
        {VP "OUTPUT o = result.color; MOV o, ", "o; END", "cannot be a source"},
        {VP "ATTRIB a = vertex.texcoord[1]; ATTRIB b = ", "vertex.attrib[9]; END", "attrib[9]"},
        {VP "ADDRESS a; PARAM p[] = {state.fog.color, state.fog.color}; MOV result.color, p[",
         "a.x]; END", "bound twice"},
        {VP "OPTION ARB_position_invariant; MOV ", "result.position, 1; END", "invariant"},
        {FP "OPTION ARB_fog_exp; OPTION ", "ARB_fog_linear; END", "contradicts"},
        {FP "MOV result.color", "[1], 1; END", "expected ','"},
        {FP "TEMP a; TEX a, a, texture, ", "SHADOW2D; END", "needs OPTION"},
        {FP "TEMP a; TEX a, a, texture, 2D; TEX a, a, texture[0], ", "3D; END", "another target"},
    };
    for (size_t index = 0; index < COUNT_OF(rows); index++) {
        char text[256];
        snprintf(text, sizeof text, "%s%s", rows[index][0], rows[index][1]);
        struct arb_program program;
        assert_false(compile(text, strlen(text), &program));
        const struct pipe_error *error = pipe_last_error();
        if (error->byte_offset != strlen(rows[index][0]) || !strstr(error->message, rows[index][2]))
            fail_msg("%s: at %zu: %s", text, error->byte_offset, error->message);
    }
}

static void any_line_ending_closes_a_comment(void **state)
{
    (void)state;
    static const char *const endings[] = {"\n", "\r\n", "\r"};
    for (size_t index = 0; index < COUNT_OF(endings); index++) {
        char text[128];
        const char *ending = endings[index];
        snprintf(text, sizeof text, "!!ARBvp1.0%s# caf\xe9%s\tMOV result.color, 1;%sEND%s", ending,
                 ending, ending, ending);
        struct arb_program program = accept_bytes(text, strlen(text) + 1);
        assert_int_equal(program.counts[ARB_INSTRUCTIONS], 1);
        fixed_shader_free(&program.shader);
        *strchr(text, ',') = ';';
        assert_false(compile(text, strlen(text), &program));
        assert_int_equal(pipe_last_error()->line, 3);
        assert_int_equal(pipe_last_error()->column, 18);
    }
}

static const char *const samples[] = {
    VP "OPTION ARB_position_invariant; ADDRESS a; TEMP t, u; ALIAS v = u;"
       "PARAM p[] = {state.matrix.mvp.invtrans, program.local[1..2], {1, -.5e1}};"
       "ARL a.x, vertex.attrib[1].x; ADD v.xz, p[a.x - 1], -program.local[2].wzyx;"
       "SWZ result.color.back, u, 0, -1, x, -w; LIT result.texcoord[2], vertex.normal; END",
    FP "OPTION ARB_fog_exp2; TEMP a, b, c; TEX a, fragment.texcoord, texture[3], CUBE;"
       "TXP b, fragment.texcoord[1], texture, RECT; MUL_SAT c.rg, a, b;"
       "TXB a, c, texture, RECT; KIL a; LRP result.color, a, state.texenv[1].color, 2; END",
};

static void resources_are_counted(void **state)
{
    (void)state;
    static const unsigned expected[][ARB_RESOURCE_COUNT] = {{4, 2, 7, 2, 1},
                                                            {6, 3, 2, 2, 0, 2, 4, 3}};
    for (size_t index = 0; index < COUNT_OF(samples); index++) {
        struct arb_program program = accept_bytes(samples[index], strlen(samples[index]));
        assert_memory_equal(program.counts, expected[index], sizeof program.counts);
        fixed_shader_free(&program.shader);
    }
}

static void a_program_may_reach_a_limit_but_not_pass_it(void **state)
{
    (void)state;
    unsigned limit = arb_limit(PIPE_STAGE_VERTEX, ARB_INSTRUCTIONS);
    char *text = malloc(32 * ((size_t)limit + 2)), *end = stpcpy(text, VP "TEMP a;");
    for (unsigned count = 0; count < limit; count++)
        end = stpcpy(end, "ADD a, a, vertex.color;");
    struct arb_program program = accept_bytes(text, (size_t)(stpcpy(end, "END") - text));
    fixed_shader_free(&program.shader);
    assert_false(compile(text, (size_t)(stpcpy(end, "MOV a, a; END") - text), &program));
    assert_int_equal(pipe_last_error()->byte_offset, end - text);
    free(text);
}

static void damaged_text_gives_valid_code_or_a_place(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (unsigned round = 0; round < 20000; round++) {
        const char *sample = samples[round % COUNT_OF(samples)];
        size_t whole = strlen(sample), length = round % 5 ? whole : 1 + random_below(&seed, whole);
        char *text = memcpy(malloc(length), sample, length);
        size_t to = random_below(&seed, length), from = random_below(&seed, length);
        size_t count = random_below(&seed, 12);
        memmove(text + to, text + from, MIN(count, length - MAX(to, from)));
        if (round % 3 == 0)
            text[to] = (char)random_word(&seed);
        struct arb_program program;
        if (compile(text, length, &program)) {
            assert_true(ir_validate(&program.shader.ir.function));
            fixed_shader_free(&program.shader);
        } else {
            assert_true(pipe_last_error()->has_byte_offset);
            assert_true(pipe_last_error()->byte_offset <= length);
        }
        free(text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(errors_have_a_place_and_a_cause),
        cmocka_unit_test(any_line_ending_closes_a_comment),
        cmocka_unit_test(resources_are_counted),
        cmocka_unit_test(a_program_may_reach_a_limit_but_not_pass_it),
        cmocka_unit_test(damaged_text_gives_valid_code_or_a_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
