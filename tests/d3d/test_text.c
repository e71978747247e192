/* Text as people have it gives the bytes of clean text. */
#include <stdlib.h>
#include <unistd.h>

#include "d3d/bytes.h"
#include "d3d/snippet.h"
#include "util/file.h"

#define OLD_BODY "def c7, 0.5, -1, 2, 0\nmov a0.x, c5.y\nmad oPos.xy, c5[a0.x], r1.xyyy, c5.xxxx\n"
#define NEW_BODY                                                                                   \
    "dcl_constantbuffer cb0[2], dynamicIndexed\ndcl_temps 1\nexp_sat r0.xy, -|cb0[r0.x + "         \
    "1].xyyy|\nret\n"

static void check_spellings(const char *const *texts, size_t count)
{
    struct bytes clean = assemble(texts[0]);
    for (size_t i = 1; i < count; i++) {
        struct bytes other = assemble(texts[i]);
        assert_same_bytes(&clean, &other, texts[i]);
    }
}

TEST(spellings_of_an_old_shader_give_the_same_bytes)
{
    static const char *const texts[] = {
        "vs_1_1\n" OLD_BODY,
        "\xef\xbb\xbfvs.1.1 ; caf\xe9 \x83\x5c\n" OLD_BODY "\x1a",
        "/* a\n ; */ vs .1 .1 // b /*\r" OLD_BODY,
        "VS.1.1\r\nDEF C7,.5F,-1.,+2e0,0.0f\r\nMOV A0.X,C[5].G\r\nMAD OPOS.RG,C[A0.X+5],R1.XY,C[1 "
        "+ 4].R",
        "vs_1_1 def c7 0.5, -1, 2, 0 mov a0.x, c[2*3 - 1].yyyy mad oPos.xy, c[5 + a0.x], r1 . xy, "
        "c5.x",
        "vs_1_1\n 0: def c7, 0.5, -1, 2, 0\n 1: mov a0.x, c5.y\n 2 0x40: mad oPos.xy, c2[a0.x + "
        "3], r1.xyy, c5.x",
        "#pragma once\n#define BASE (2 + 3) ; five\n#define AT(n, m) c[n + m]\n#define JOIN(a, b) "
        "a ## b\n"
        "#if defined(BASE) && BASE * 2 == 10 && 010 == 8 && !defined OTHER\nvs_1_1\n#elif "
        "1\nwrong\n#else\nwrong\n#endif\n"
        "#ifdef OTHER\n#if 1/0\n#bogus\n#endif\n#else\ndef c7, 0.5, \\\n -1, 2, 0\n#endif\n#line 7 "
        "\"x.hlsl\"\n"
        "mov a0.x, AT(BASE, 0).y\n#undef BASE\n#ifndef BASE\nmad oPos.xy, AT(a0.x, 5), JOIN(r, "
        "1).xy, c5.x\n#endif",
    };
    check_spellings(texts, COUNT_OF(texts));
}

TEST(spellings_of_a_new_shader_give_the_same_bytes)
{
    static const char *const texts[] = {
        "ps_4_0\n" NEW_BODY,
        "//\n// Generated\n//\n    ps_2_x\n    mov oC0, c0\n\n// approximately 1 "
        "slot\nps_4_0\n" NEW_BODY "// 2 slots\n",
        ("PS_4_0_level_9_3 DCL_CONSTANTBUFFER CB0[2], DYNAMICINDEXED dcl_temps 1\n"
         "0: EXP_SAT r0.rg, -cb0[1 + r0.r]_abs.xy\n1: ret"),
    };
    check_spellings(texts, COUNT_OF(texts));
}

TEST(utf_16_and_a_closing_nul_give_the_same_bytes)
{
    const char text[] = "vs_1_1\n" OLD_BODY;
    struct bytes clean = assemble(text), other = assemble_bytes(text, sizeof text, NULL);
    assert_same_bytes(&clean, &other, "a NUL");
    for (int is_big = 0; is_big < 2; is_big++) {
        uint16_t wide[sizeof text] = {is_big ? 0xfffe : 0xfeff};
        for (size_t i = 0; text[i]; i++)
            wide[i + 1] = (uint16_t)(text[i] << 8 * is_big);
        other = assemble_bytes(wide, sizeof wide, NULL);
        assert_same_bytes(&clean, &other, "UTF-16");
    }
}

TEST(an_include_is_found_beside_its_file_and_keeps_its_own_lines)
{
    char path[] = "/tmp/jitpipe-include-XXXXXX", text[128];
    close(mkstemp(path));
    snprintf(text, sizeof text, "vs_1_1\n#include \".\\%s\"\n", path + strlen("/tmp/"));
    assert_true(file_write(path, OLD_BODY, strlen(OLD_BODY)));
    struct bytes clean = assemble("vs_1_1\n" OLD_BODY),
                 other = assemble_bytes(text, strlen(text), "/tmp/main.vsh");
    assert_same_bytes(&clean, &other, text);

    const char *faults[][2] = {{"\n\n  frob", "unknown instruction"},
                               {text + strlen("vs_1_1"), "may nest 32 deep"}};
    for (unsigned i = 0; i < 2; i++) {
        struct d3d_program program;
        assert_true(file_write(path, faults[i][0], strlen(faults[i][0])));
        assert_false(d3d_load(&program,
                              &(struct pipe_shader_state){text, strlen(text), "/tmp/main.vsh", 1}));
        assert_non_null(strstr(pipe_last_error()->message, faults[i][1]));
        assert_non_null(strstr(pipe_last_error()->file, "jitpipe-include"));
        assert_int_equal(pipe_last_error()->line, 3 - i);
        d3d_program_free(&program);
    }
    unlink(path);
}

TEST(a_macro_that_gives_no_text_still_counts_towards_the_limit)
{
    const size_t blanks = 1 << 20, calls = 65;
    char *text = malloc(blanks + 4 * calls + 64), *end = stpcpy(text, "vs_1_1\n#define F(a) a");
    end = stpcpy((char *)memset(end, ' ', blanks) + blanks, "## a\n");
    for (size_t call = 0; call < calls; call++)
        end = stpcpy(end, "F() ");
    assert_shader_refused(text, "bytes at most", 3, 1);
    free(text);
}

TEST(bad_directives_and_other_languages_are_named)
{
    assert_shader_refused("vs_1_1\n #if 1\n", "this #if has no #endif", 2, 2);
    assert_shader_refused("vs_1_1\n#else\n", "#else without #if", 2, 1);
    assert_shader_refused("vs_1_1\n#if 1 +\n#endif", "no integer expression", 2, 1);
    assert_shader_refused("vs_1_1\n#error too old", "too old", 2, 1);
    assert_shader_refused("vs_1_1\n#include <absent.h>", "cannot include absent.h", 2, 1);
    assert_shader_refused("vs_1_1\n#define F(a) a\nmov r0, F(c0, c1)", "takes 1 arguments", 3, 1);
    assert_shader_refused("vs_1_1\n#line 40\nfrob", "unknown instruction", 40, 1);
    assert_shader_refused("vs_1_1\n/* open\n", "no end", 2, 1);
    assert_shader_refused("#define D(x) x x x x x x x x\nD(D(D(D(D(D(D(D(D(D(D(D(a))))))))))))",
                          "at most", 2, 1);
    assert_shader_refused("float4 main() : SV_Target { return 1; }", "HLSL source", 1, 1);
    assert_shader_refused("#include \"common.hlsli\"\nstruct A { float b; };", "HLSL source", 1, 1);
    assert_shader_refused("float f; technique10 T { pass P { } }", "an effect file", 1, 1);
}
