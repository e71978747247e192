#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "compiler/d3d/program.h"
#include "d3d/instructions.h"

static void bind_constants(const struct canvas *canvas)
{
    const union pipe_color floats[SNIPPET_CONSTANTS] = {
        {{1, 2, 3, 4}},
        {{-0.5f, 0.25f, 8, -3}},
        {{0, 0.5f, -1.5f, 2.5f}},
        {{INFINITY, NAN, 0, -0.0f}},
        {.words = {7, (uint32_t)-3, 0, 0x80000001}},
    };
    const int32_t integers[4] = {3, 1, 2, 0}, booleans[2][4] = {{1}, {0}};
    snippet_constants(canvas, PIPE_D3D9_FLOAT_CONSTANTS, floats, sizeof floats);
    snippet_constants(canvas, PIPE_D3D9_INTEGER_CONSTANTS, integers, sizeof integers);
    snippet_constants(canvas, PIPE_D3D9_BOOLEAN_CONSTANTS, booleans, sizeof booleans);
}

static struct pipe_resource *make_mipmapped(const struct canvas *canvas)
{
    struct pipe_resource *texture =
        canvas_texture(canvas,
                       (struct pipe_resource_template){
                           PIPE_TEXTURE_2D, PIPE_FORMAT_R32G32B32A32_FLOAT, 4, 4, .levels = 3},
                       NULL);
    for (uint32_t level = 0, size = 4; level < 3; level++, size /= 2) {
        union pipe_color texels[16];
        for (uint32_t y = 0; y < size; y++) {
            for (uint32_t x = 0; x < size; x++)
                texels[y * size + x] =
                    (union pipe_color){{(float)x / 4, (float)y / 4, (float)level / 4, 1}};
        }
        assert_succeeds(
            pipe_write(canvas->context, &(struct pipe_transfer){texture, .level = level}, texels));
    }
    return texture;
}

static struct pipe_resource *make_multisampled(const struct canvas *canvas)
{
    struct pipe_framebuffer_state framebuffer = {.width = 2, .height = 2};
    struct pipe_resource *texture = framebuffer.colors[0].resource = canvas_texture(
        canvas,
        (struct pipe_resource_template){PIPE_TEXTURE_2D, PIPE_FORMAT_R32_FLOAT, 2, 2, .samples = 4},
        NULL);
    assert_succeeds(pipe_set_framebuffer(canvas->context, &framebuffer));
    for (unsigned sample = 4; sample-- > 0;) {
        pipe_set_sample_mask(canvas->context, 1u << sample);
        canvas_fill(canvas, 0, (float)sample + 1);
    }
    framebuffer.colors[0].resource = canvas->color;
    framebuffer.depth_stencil.resource = canvas->depth;
    assert_succeeds(pipe_set_framebuffer(canvas->context, &framebuffer));
    return texture;
}

static void bind_textures(const struct canvas *canvas)
{
    struct pipe_resource *resources[] = {make_mipmapped(canvas),
                                         canvas_buffer(canvas, (float[]){5, 6, 7}, 12),
                                         make_multisampled(canvas)};
    for (unsigned slot = 0; slot < 6; slot++) {
        struct pipe_sampler_state state = {{PIPE_WRAP_CLAMP_TO_EDGE, PIPE_WRAP_CLAMP_TO_EDGE},
                                           .mip = PIPE_MIP_NEAREST,
                                           .compare = slot == 4,
                                           PIPE_COMPARE_LESS};
        struct pipe_sampler *sampler = pipe_create_sampler(canvas->context, &state);
        for (enum pipe_stage stage = 0; stage < PIPE_STAGE_COUNT; stage++) {
            canvas_view(canvas, stage, slot,
                        (struct pipe_view_state){resources[slot < 4 ? 0 : slot - 3],
                                                 .format = slot == 4 ? PIPE_FORMAT_R32_FLOAT : 0});
            assert_succeeds(pipe_bind_samplers(canvas->context, stage, slot, 1, &sampler));
        }
        pipe_delete_sampler(canvas->context, sampler);
    }
    for (int i = 0; i < 3; i++)
        pipe_resource_release(resources[i]);
    float bumps[4][8];
    for (int stage = 0; stage < 4; stage++)
        memcpy(bumps[stage], (float[8]){0.5f, 0.25f, 0, 1, 2, 0.5f}, sizeof bumps[stage]);
    snippet_constants(canvas, PIPE_D3D9_BUMP_CONSTANTS, bumps, sizeof bumps);
}

static void bind_case(const struct canvas *canvas, const struct instruction_case *test)
{
    snippet_bind(canvas, test->profile, test->body);
    if (test->profile[0] != 'p')
        return;
    canvas_shader(
        canvas,
        test->profile[3] >= '4'
            ? "vs_4_0 dcl_input v0 dcl_output_siv o0, position dcl_output o1 mov o0, v0\n"
              "mad o1, v0.xyxy, l(1, -1, 1, -1), l(1)"
            : "vs_1_1 def c0, 0.3, 0.6, 1.5, 2 def c1, 1, 0, 0.25, 0.75 def c2, 1, 0, 0.5, 0.125\n"
              "def c3, 0.25, 0.5, 0.75, 1 mov oPos, v0 mov oD0, c3 mov oD1, c2\n"
              "mov oT0, c0 mov oT1, c1.xyyz mov oT2, c1.yxyw mov oT3, c2.yyxz");
}

static union pipe_color run_case(struct canvas *canvas, const struct instruction_case *test,
                                 const char **expected)
{
    bind_case(canvas, test);
    union pipe_color seen = snippet_draw(canvas);
    *expected = test->expected + strspn(test->expected, "depth");
    if (*expected != test->expected)
        canvas_download(canvas, canvas->depth, 0, &seen);
    return seen;
}

/* Moves past one number of the text. */
static bool matches(const char **text, union pipe_color seen, int component)
{
    *text += strspn(*text, " ");
    char *end;
    if (strcspn(*text, ".n") >= strcspn(*text, " ")) {
        uint32_t bits = (uint32_t)strtoll(*text, &end, 0);
        *text = end;
        return seen.words[component] == bits;
    }
    float expected = strtof(*text, &end), value = seen.floats[component];
    *text = end;
    if (!isfinite(expected))
        return isnan(expected) ? isnan(value) : value == expected;
    return fabsf(value - expected) <= 1e-6f * fmaxf(fabsf(expected), 1);
}

static void run_cases(const struct instruction_case *cases)
{
    struct canvas canvas = canvas_open(
        (struct canvas_options){.width = 2, .height = 2, .depth_format = PIPE_FORMAT_D32_FLOAT});
    bind_constants(&canvas);
    bind_textures(&canvas);
    canvas_depth_stencil(&canvas, (struct pipe_depth_stencil_state){
                                      true, true, .depth_compare = PIPE_COMPARE_ALWAYS});
    unsigned failures = 0;
    for (; cases->profile; cases++) {
        const char *expected;
        union pipe_color seen = run_case(&canvas, cases, &expected);
        for (int component = 0; component < (expected == cases->expected ? 4 : 1); component++) {
            if (matches(&expected, seen, component))
                continue;
            print_error("%s, %s: expected %s; component %d is %.9g (%#x)\n", cases->profile,
                        cases->body, cases->expected, component, seen.floats[component],
                        seen.words[component]);
            failures++;
        }
    }
    canvas_close(&canvas);
    assert_int_equal(failures, 0);
}

TEST(float_instructions_give_the_reference_values)
{
    run_cases(float_cases);
}

TEST(integer_instructions_give_the_reference_values)
{
    run_cases(integer_cases);
}

TEST(flow_control_and_addressing_give_the_reference_values)
{
    run_cases(flow_cases);
}

TEST(texture_instructions_give_the_reference_values)
{
    run_cases(texture_cases);
}

#define STREAM "dcl_stream m1 dcl_outputtopology trianglestrip dcl_output o2 "
#define EMIT "emit_stream m1 "

/* The frame emits three more vertices to stream 0. */
static const struct {
    const char *body;
    uint64_t triangles[2]; /* by stream */
} emitting_cases[] = {
    {"emit emit", {3, 0}},
    {"emit emit cut", {1, 0}},
    {"emit emit emit_then_cut", {2, 0}},
    {"dcl_gsinstances 5 dcl_input vGSInstanceID if_z vGSInstanceID emit endif", {6, 0}},
    {STREAM EMIT EMIT EMIT EMIT "cut_stream m1 " EMIT EMIT, {1, 2}},
    {STREAM EMIT EMIT "emit_then_cut_stream m1 " EMIT EMIT, {1, 1}},
};

TEST(geometry_shaders_emit_and_cut_each_stream)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 2, .height = 2});
    for (size_t i = 0; i < COUNT_OF(emitting_cases) * 2; i++) {
        struct pipe_query *query =
            pipe_create_query(canvas.context, PIPE_QUERY_PRIMITIVES_GENERATED, i % 2);
        snippet_bind(&canvas, "gs_5_0", emitting_cases[i / 2].body);
        assert_succeeds(pipe_begin_query(canvas.context, query));
        snippet_draw(&canvas);
        uint64_t count = 0;
        assert_succeeds(pipe_end_query(canvas.context, query) &&
                        pipe_get_query_result(canvas.context, query, &count));
        assert_int_equal(count, emitting_cases[i / 2].triangles[i % 2]);
        pipe_delete_query(canvas.context, query);
    }
    canvas_close(&canvas);
}

static void note_opcodes(const char *profile, const char *body, bool *seen)
{
    char text[SNIPPET_BYTES];
    snippet_text(text, profile, body);
    struct d3d_program program;
    assert_succeeds(d3d_load(&program, &(struct pipe_shader_state){.code = text, strlen(text)}));
    for (size_t i = 0; i < program.instructions.count; i++)
        seen[program.instructions.items[i].opcode] = true;
    d3d_program_free(&program);
}

TEST(every_instruction_that_compiles_has_a_case)
{
    const struct instruction_case *lists[] = {float_cases, integer_cases, flow_cases,
                                              texture_cases};
    bool seen[D3D_OPCODE_COUNT] = {0};
    for (size_t list = 0; list < COUNT_OF(lists); list++) {
        for (const struct instruction_case *test = lists[list]; test->profile; test++)
            note_opcodes(test->profile, test->body, seen);
    }
    for (size_t i = 0; i < COUNT_OF(emitting_cases); i++)
        note_opcodes("gs_5_0", emitting_cases[i].body, seen);
    for (enum d3d_opcode opcode = 0; opcode < D3D_OPCODE_COUNT; opcode++) {
        if (!seen[opcode] && d3d_opcodes[opcode].group <= GROUP_DECLARATION)
            fail_msg("%s has no case", d3d_opcodes[opcode].name);
    }
}
