/* Tokens by Microsoft's descriptions of them, every row both ways, and damaged bytecode. */
#include <math.h>
#include <stdlib.h>

#include "compiler/d3d/d3d.h"
#include "d3d/bytes.h"
#include "d3d/instructions.h"

static void assert_words(const char *text, size_t skipped, const uint32_t *words, size_t size)
{
    struct bytes bytes = assemble(text);
    assert_int_equal(bytes.size, skipped * 4 + size);
    assert_memory_equal(bytes.words + skipped, words, size);
}

#define assert_tokens(text, skipped, ...)                                                          \
    assert_words(text, skipped, (uint32_t[]){__VA_ARGS__}, sizeof((uint32_t[]){__VA_ARGS__}))

TEST(tokens_have_the_documented_bits)
{
    assert_tokens("vs_1_1 expp r1.y, -c3[a0.x].z", 0, 0xfffe0101, 78, 0x80020001, 0xa1aa2003,
                  0xffff);
    assert_tokens("ps_1_4 phase + mov_x2_sat r0.a, 1-v1", 0, 0xffff0104, 0xfffd, 0x40000001,
                  0x81180000, 0x96e40001, 0xffff);
    assert_tokens("vs_3_sw dcl_normal2 v1 (!p0.x) exp r0, c2049[aL].y", 0, 0xfffe03ff, 0x0200001f,
                  0x80020003, 0x900f0001, 0x1400000e, 0x800f0000, 0xbd001000, 0xb0552801,
                  0xf0e40800, 0xffff);
    /* After a header of 11 words, two empty signatures, and the chunk's tag and size. */
    assert_tokens("ps_4_1 exp_sat r1.xz, -cb2[r0.w + 3].yyzz", 21, 0x41, 11, 0x09002019, 0x00100052,
                  1, 0x86208a56, 0x41, 2, 3, 0x0010003a, 0);
}

static bool summarize(const char *text, struct d3d_summary *summary)
{
    struct bytes bytes = assemble(text);
    struct ir_shader shader = {0};
    bool compiled = d3d_compile_tokens(bytes.words, 0, &shader, summary);
    ir_function_free(&shader.function);
    assert_true(!compiled || summary->size == bytes.size);
    return compiled;
}

TEST(a_stream_without_a_length_is_summarized)
{
    struct d3d_summary summary;
    /* The first number has the bits of the end token. */
    assert_true(summarize("vs_1_1 dcl_normal2 v1 def c300, 9.18341e-41, 0, 0, 0\n"
                          "add oPos, v1, c[a0.x + 400] mov oT0, v8",
                          &summary));
    assert_int_equal(summary.float_constants, 301);
    assert_memory_equal(&summary.inputs[1], (&(struct d3d_usage){3, 2}), 2);
    assert_memory_equal(&summary.inputs[8], (&(struct d3d_usage){5, 1}), 2);
    assert_true(summarize("vs_1_1 m4x3 oPos, v0, c254", &summary));
    assert_int_equal(summary.float_constants, 257);
    assert_true(summarize("ps_1_1 tex t0 texcoord t1 texbem t2, t0 mov r0, t2", &summary));
    assert_int_equal(summary.projectable_stages, 5);
    assert_true(summarize("ps_3_0 dcl_position1 v0 mov oC0, v0", &summary));
    assert_false(summarize("ps_3_0 dcl_position v0 mov oC0, v0", &summary));
}

TEST(an_offset_that_no_token_holds_is_refused)
{
    const char *const texts[] = {"vs_1_1 mov r0, c[a0.x - 1]", "vs_2_0 mov r0, c[a0.x + 8192]",
                                 "vs_3_0 mov r0, v[aL + 2048]"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        struct d3d_program program;
        size_t size;
        assert_succeeds(
            d3d_load(&program, &(struct pipe_shader_state){.code = texts[i], strlen(texts[i])}));
        assert_refused(d3d_write_bytecode(&program, &size), PIPE_ERROR_INVALID, "must be from 0");
        d3d_program_free(&program);
    }
}

/* Only text can subtract from an index register. */
static bool has_bytecode(const char *text)
{
    return !strstr(text, "a0.w - ");
}

static void assert_round_trip(const char *text)
{
    struct bytes first = assemble(text);
    char *listing = disassemble(&first);
    struct bytes second = assemble(listing), copied = assemble_bytes(first.words, first.size, NULL);
    assert_same_bytes(&first, &second, listing);
    assert_same_bytes(&first, &copied, text);
    free(listing);
}

TEST(each_case_survives_disassembly)
{
    const struct instruction_case *lists[] = {float_cases, integer_cases, flow_cases,
                                              texture_cases};
    for (size_t list = 0; list < COUNT_OF(lists); list++) {
        for (const struct instruction_case *test = lists[list]; test->profile; test++) {
            char text[SNIPPET_BYTES];
            snippet_text(text, test->profile, test->body);
            /* A listing has six decimals. */
            if (!strstr(text, "e-20") && has_bytecode(text))
                assert_round_trip(text);
        }
    }
}

static void write_example(FILE *stream, const struct d3d_opcode_info *info)
{
    static const char *const examples[] = {
        "Dr0.x",
        "Ru1",
        "Fr1.x",
        "Il(-2)",
        "Ur1.y",
        "Xl(1,2,3,4)",
        "Wd(1.000000l, 2.500000l)",
        "Tu1.xyzw",
        "Lfp1[2]",
        "N3",
        "E4.000000",
        "G5",
        "Y(uint,uint,uint,uint)",
        "*1",
    };
    const struct d3d_keyword *keyword = d3d_keywords[info->keywords];
    bool has_suffix = keyword->name && !strchr(info->syntax, 'K');
    fprintf(stream, "%s%s%s%s", info->name, has_suffix ? "_" : "", has_suffix ? keyword->name : "",
            *info->syntax ? " " : "");
    for (const char *letter = info->syntax; *letter; letter++) {
        const char *example = *letter == 'K' ? keyword->name : NULL;
        for (size_t i = 0; i < COUNT_OF(examples); i++)
            example = examples[i][0] == *letter ? examples[i] + 1 : example;
        fprintf(stream, "%.*s", example ? 99 : 1, example ? example : letter);
    }
}

TEST(rows_that_do_not_compile_assemble_and_disassemble)
{
    for (const struct d3d_opcode_info *info = d3d_opcodes; info < d3d_opcodes + D3D_OPCODE_COUNT;
         info++) {
        if (info->group <= GROUP_DECLARATION)
            continue;
        enum d3d_profile profile = d3d_profile_in(PS_5_0, info->profiles) ? PS_5_0
                                   : info->group == GROUP_COMPUTE         ? CS_5_0
                                                                          : HS_5_0;
        char text[256];
        FILE *stream = fmemopen(text, sizeof text, "w");
        fprintf(stream, "%s\n", d3d_profiles[profile].name);
        write_example(stream, info);
        fputc('\n', stream);
        fclose(stream);
        struct bytes bytes = assemble(text);
        char *listing = disassemble(&bytes);
        assert_string_equal(listing, text);
        free(listing);
        struct ir_shader shader;
        assert_refused(
            d3d_compile(&(struct pipe_shader_state){.code = bytes.words, bytes.size}, &shader),
            PIPE_ERROR_UNSUPPORTED, "jitpipe does not");
    }
}

TEST(bytecode_without_a_replicate_swizzle_reads_the_fourth_component)
{
    struct bytes bytes = assemble("ps_2_0 exp r0, c0.x mov oC0, r0");
    bytes.words[3] |= 0x1b << 16 | 0x80 << 16; /* .wzyz */
    struct canvas canvas = canvas_open((struct canvas_options){.width = 1, .height = 1});
    struct pipe_shader *shader = pipe_create_shader(
        canvas.context, &(struct pipe_shader_state){.code = bytes.words, bytes.size});
    assert_succeeds(shader && pipe_bind_shader(canvas.context, PIPE_STAGE_PIXEL, shader));
    pipe_delete_shader(canvas.context, shader);
    canvas_constants(&canvas, (float[]){1, 2, 3, 4}, 16);
    assert_color(snippet_draw(&canvas).floats, 8, 8, 8, 8);
    canvas_close(&canvas);
}

static bool compiles(const void *code, size_t size)
{
    struct ir_shader shader = {0};
    void *exact = memcpy(malloc(size), code, size);
    bool succeeded = d3d_compile(&(struct pipe_shader_state){.code = exact, size}, &shader);
    assert_true(!succeeded || ir_validate(&shader.function));
    ir_function_free(&shader.function);
    free(exact);
    return succeeded;
}

static void assert_bytes_refused(const struct bytes *bytes, const char *words, size_t offset)
{
    assert_false(compiles(bytes->words, bytes->size));
    if (!strstr(pipe_last_error()->message, words) || pipe_last_error()->byte_offset != offset)
        fail_msg("at %zu: %s", pipe_last_error()->byte_offset, pipe_last_error()->message);
}

TEST(damaged_and_foreign_bytecode_is_refused_with_its_offset)
{
    const struct bytes good = assemble("vs_2_0 mov r0, c0");
    const struct {
        size_t index;
        uint32_t word;
        const char *words;
    } faults[] = {
        {0, 0xfffe0900, "unknown shader version 9.0"},
        {1, 0x020000f0, "unknown opcode 240"},
        {1, 0x03000001, "but says 3"},
        {1, 0x02000042, "is not an instruction of vs_2_0"},
        {2, 0x800f0063, "r99 is out of range"},
        {3, 0x00e40000, "expected an operand"},
        {1, 0x7000fffe, "cut off within this comment"},
        {0, 0xfeff0901, "effect file"},
        {0, 0xdec04342, "DXIL"},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        struct bytes bytes = good;
        bytes.words[faults[i].index] = faults[i].word;
        assert_bytes_refused(&bytes, faults[i].words, faults[i].index * 4);
    }
    struct bytes container = assemble("ps_4_0 ret");
    container.words[19] = D3D_TAG('D', 'X', 'I', 'L');
    assert_bytes_refused(&container, "DXIL", 76);
    container.words[19] = D3D_TAG('F', 'X', '1', '0');
    assert_bytes_refused(&container, "effect file", 76);
}

TEST(cut_off_bytecode_is_refused_and_flipped_bits_do_no_harm)
{
    uint64_t seed = 8;
    const struct instruction_case *lists[] = {flow_cases, texture_cases};
    for (size_t list = 0; list < COUNT_OF(lists); list++) {
        for (const struct instruction_case *test = lists[list]; test->profile; test++) {
            char text[SNIPPET_BYTES];
            snippet_text(text, test->profile, test->body);
            if (!has_bytecode(text))
                continue;
            const struct bytes good = assemble(text);
            for (size_t size = 4; size < good.size; size += 3)
                assert_true(!compiles(good.words, size) && pipe_last_error()->has_byte_offset);
            for (int round = 0; round < 300; round++) {
                struct bytes bytes = good;
                uint32_t word = random_below(&seed, (uint32_t)good.size / 4);
                bytes.words[word] ^= 1u << random_below(&seed, 32);
                compiles(bytes.words, bytes.size);
            }
        }
    }
}
