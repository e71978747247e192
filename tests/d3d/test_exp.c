/* Each row and rule of docs/exp.md, in every profile, against the C library's exp2(). */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "d3d/snippet.h"

static const float sources[] = {
    -INFINITY, -1e30f,     -127,       -126.5f, -126,      -125.7f,  -20, -2.5f,
    -0.3f,     -0x1p-140f, -0.0f,      0,       0x1p-140f, 0.48f,    1,   7.3f,
    100.25f,   127,        127.99999f, 128,     1e30f,     INFINITY, NAN,
};

static void assert_power(const char *what, float source, float seen, int bits)
{
    double expected = source >= 128 ? INFINITY : source < -126 ? 0 : exp2((double)source);
    bool is_exact =
        source == floorf(source) || fabsf(source) < 0x1p-126f || expected == 0 || isinf(expected);
    bool is_right = isnan(source) ? isnan(seen)
                    : is_exact    ? seen == (float)expected && !signbit(seen)
                                  : fabs(seen - expected) <= ldexp(expected, -bits);
    if (!is_right)
        fail_msg("%s of %a is %a, not %a", what, source, seen, expected);
}

static struct canvas open_snippet(const char *profile, const char *body)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 2, .height = 2});
    snippet_bind(&canvas, profile, body);
    return canvas;
}

static union pipe_color draw_with(struct canvas *canvas, const float constant[4])
{
    snippet_constants(canvas, 0, constant, 4 * sizeof *constant);
    return snippet_draw(canvas);
}

static union pipe_color run_once(const char *profile, const char *body, const float constant[4])
{
    struct canvas canvas = open_snippet(profile, body);
    union pipe_color result = draw_with(&canvas, constant);
    canvas_close(&canvas);
    return result;
}

static void assert_result(const char *profile, const char *body, const float constant[4],
                          const float expected[4])
{
    union pipe_color seen = run_once(profile, body, constant);
    for (int i = 0; i < 4; i++) {
        if (seen.floats[i] != expected[i])
            fail_msg("%s, %s: component %d is %g, not %g", profile, body, i, seen.floats[i],
                     expected[i]);
    }
}

static void check_replicated(const char *const *profiles, const char *body, int bits)
{
    for (; *profiles; profiles++) {
        struct canvas canvas = open_snippet(*profiles, body);
        for (size_t i = 0; i < sizeof sources / sizeof *sources; i++) {
            union pipe_color seen = draw_with(&canvas, (float[]){9, sources[i], 10, 11});
            for (int component = 0; component < 4; component++)
                assert_power(*profiles, sources[i], seen.floats[component], bits);
        }
        canvas_close(&canvas);
    }
}

TEST(exp_fills_all_components_in_models_1_to_3)
{
    check_replicated(old_vertex_profiles, "exp r0, c0.y", 21);
    check_replicated(old_pixel_profiles, "exp r0, c0.g", 21);
}

TEST(partial_precision_has_ten_bits_and_the_same_special_values)
{
    check_replicated(old_vertex_profiles + 2, "expp r0, c0.y", 10);
    check_replicated(old_pixel_profiles, "exp_pp r0, c0.y", 10);
}

TEST(expp_of_model_1_gives_the_parts)
{
    for (int profile = 0; profile < 2; profile++) {
        struct canvas canvas = open_snippet(old_vertex_profiles[profile], "expp r0, c0.y");
        for (size_t i = 0; i < sizeof sources / sizeof *sources; i++) {
            float source = fabsf(sources[i]) < 0x1p-126f ? 0 : sources[i];
            union pipe_color seen = draw_with(&canvas, (float[]){9, sources[i], 10, 11});
            assert_power("x", floorf(source), seen.floats[0], 24);
            assert_true(isfinite(source) ? seen.floats[1] == source - floorf(source)
                                         : isnan(seen.floats[1]));
            assert_power("z", source, seen.floats[2], 10);
            assert_true(seen.floats[3] == 1);
        }
        canvas_close(&canvas);
    }
}

TEST(exp_of_model_4_works_by_component_in_every_stage)
{
    const size_t count = sizeof sources / sizeof *sources;
    for (const char *const *profile = new_profiles; *profile; profile++) {
        struct canvas canvas = open_snippet(*profile, "exp r0, c0");
        for (size_t i = 0; i < count; i++) {
            float constant[4];
            for (size_t component = 0; component < 4; component++)
                constant[component] = sources[(i + 5 * component) % count];
            union pipe_color seen = draw_with(&canvas, constant);
            for (int component = 0; component < 4; component++)
                assert_power(*profile, constant[component], seen.floats[component], 21);
        }
        canvas_close(&canvas);
    }
}

TEST(exp_takes_modifiers_and_swizzles_first_and_saturates_last)
{
    const float constant[] = {1, -2, 3, -4}, special[] = {NAN, -1, 5, -INFINITY};
    for (const char *const *profile = new_profiles; *profile; profile += 3) {
        assert_result(*profile, "exp r0, -c0.wzyx", constant, (float[]){16, 0.125f, 4, 0.5f});
        assert_result(*profile, "exp r0, |c0|", constant, (float[]){2, 4, 8, 16});
        assert_result(*profile, "exp r0, -c0_abs.yyww", constant,
                      (float[]){0.25f, 0.25f, 0.0625f, 0.0625f});
        assert_result(*profile, "exp_sat r0, c0", special, (float[]){0, 0.5f, 1, 0});
        assert_result(*profile, "mov r0, c0 exp r0.xy, r0.yxxx", constant,
                      (float[]){0.25f, 2, 3, -4});
    }
    assert_result("vs_1_1", "exp r0, -c0.y", constant, (float[]){4, 4, 4, 4});
    assert_result("ps_3_0", "exp r0, c0_abs.w", constant, (float[]){16, 16, 16, 16});
    assert_result("ps_2_0", "exp_sat r0.xy, c0.x exp_sat_pp r0.zw, c0.z", special,
                  (float[]){0, 0, 1, 1});
}

TEST(the_write_mask_applies_to_every_form_of_exp)
{
    const float constant[] = {7, 7, 7, 2.25f}, whole[] = {7, 7, 7, 2};
    assert_result("vs_1_1", "mov r0, c0 expp r0.y, c0", constant, (float[]){7, 0.25f, 7, 2.25f});
    assert_result("vs_1_1", "mov r0, c0 expp r0.xw, c0", constant, (float[]){4, 7, 7, 1});
    assert_result("vs_1_1", "mov r0, c0 exp r0.z, c0", whole, (float[]){7, 7, 4, 2});
    assert_result("vs_2_0", "mov r0, c0 expp r0.yw, c0.w", whole, (float[]){7, 4, 7, 4});
    assert_result("ps_3_0", "mov r0, c0 exp r0.x, c0.w", whole, (float[]){4, 7, 7, 2});
    assert_result("ps_4_0", "mov r0, c0 exp r0.yw, c0", whole, (float[]){7, 128, 7, 4});
}

TEST(model_1_reads_the_fourth_component_after_the_swizzle)
{
    const float constant[] = {1, 2, 3, 4};
    for (int i = 0; i < 2; i++) {
        const char *profile = old_vertex_profiles[i];
        assert_result(profile, "exp r0, c0", constant, (float[]){16, 16, 16, 16});
        assert_result(profile, "exp r0, c0.wzyx", constant, (float[]){2, 2, 2, 2});
        assert_result(profile, "exp r0, c0.xy", constant, (float[]){4, 4, 4, 4});
        assert_result(profile, "expp r0, c0.xxxz", constant, (float[]){8, 0, 8, 1});
    }
}

TEST(from_model_2_the_text_must_name_one_component)
{
    for (const char *const *profile = old_vertex_profiles + 2; *profile; profile++) {
        assert_snippet_refused(*profile, "exp r0, c0", "must name one component");
        assert_snippet_refused(*profile, "expp r0, c0.xy", "must name one component");
    }
    for (const char *const *profile = old_pixel_profiles; *profile; profile++)
        assert_snippet_refused(*profile, "exp r0, c0.wzyx", "must name one component");
    assert_shader_refused("vs_2_0\n  exp r0, c0.xyzw\n", ".x, .y, .z or .w", 2, 11);
    assert_result("vs_2_0", "exp r0, c0.zzzz", (float[]){1, 2, 3, 4}, (float[]){8, 8, 8, 8});
}

static void assert_lacks(const char *const *profiles, const char *name, const char *others)
{
    for (; *profiles; profiles++) {
        char body[32], words[256];
        snprintf(body, sizeof body, "%s r0, c0.x", name);
        snprintf(words, sizeof words, "%s is not an instruction of %s; it is in %s", name,
                 *profiles, others);
        assert_snippet_refused(*profiles, body, words);
    }
}

TEST(a_refusal_names_the_instruction_the_profile_and_those_that_have_it)
{
    const char *const stages[] = {"ps_1_1", "ps_1_2", "ps_1_3", "ps_1_4", NULL};
    assert_lacks(stages, "exp", "vs_1_0 to vs_5_0, ps_2_0 to ps_5_0, gs_4_0 to gs_5_0");
    assert_lacks(stages, "expp", "vs_1_0 to vs_3_sw");
    assert_lacks(old_pixel_profiles, "expp", "vs_1_0 to vs_3_sw");
    assert_lacks(new_profiles, "expp", "vs_1_0 to vs_3_sw");
    assert_snippet_refused("vs_3_0", "exp_pp r0, c0.x", "vs_3_0 does not have _pp");
}
