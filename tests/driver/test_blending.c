/* Blending, logic operations and write masks, by OpenGL 3.3 sections 4.1.7, 4.1.10 and 4.2.2. */
#include <math.h>

#include "driver/canvas.h"

static const float source[2][4] = {{0.9f, 0.3f, 0.55f, 0.7f}, {0.15f, 0.85f, 0.45f, 0.35f}};
static const float target[4] = {0.2f, 0.8f, 0.4f, 0.6f}, constant[4] = {0.1f, 0.5f, 0.75f, 0.25f};

static float factor_of(enum pipe_blend_factor factor, int i)
{
    const float plain[] = {0,           source[0][i], source[0][3], target[i],   target[3],
                           constant[i], constant[3],  source[1][i], source[1][3]};
    if (factor == PIPE_FACTOR_SOURCE_ALPHA_SATURATE)
        return i == 3 ? 1 : fminf(source[0][3], 1 - target[3]);
    return factor % 2 ? 1 - plain[factor / 2] : plain[factor / 2];
}

static float blended(struct pipe_blend_function function, int i)
{
    float a = source[0][i] * factor_of(function.source, i),
          b = target[i] * factor_of(function.target, i);
    return (float[]){a + b, a - b, b - a, fminf(source[0][i], target[i]),
                     fmaxf(source[0][i], target[i])}[function.equation];
}

static struct canvas open_target(enum pipe_format format)
{
    struct canvas canvas =
        canvas_open((struct canvas_options){.width = 3, .height = 3, .format = format});
    canvas_shader(&canvas, constant_color_shader);
    canvas_constants(&canvas, source, sizeof source);
    pipe_set_blend_color(canvas.context, constant);
    return canvas;
}

static void draw_over_target(struct canvas *canvas, struct pipe_blend_state state)
{
    struct pipe_clear_info clear = {.buffers = PIPE_CLEAR_COLORS};
    for (int i = 0; i < 4; i++)
        clear.color.floats[i] = target[i];
    assert_succeeds(pipe_clear(canvas->context, &clear));
    canvas_blend(canvas, state);
    canvas_fill(canvas, 0, 0);
    canvas_read(canvas);
}

TEST(every_blend_factor_and_equation_follows_its_formula)
{
    for (int is_float = 0; is_float < 2; is_float++) {
        struct canvas canvas = open_target(is_float ? 0 : PIPE_FORMAT_R8G8B8A8_UNORM);
        const unsigned factors = PIPE_FACTOR_SOURCE_ALPHA_SATURATE + 1;
        for (unsigned round = 0; round < factors + 4; round++) {
            struct pipe_blend_target state = {true,
                                              {round < factors ? round % 3 : 3 + round % 2,
                                               round % factors, (round + 7) % factors},
                                              {(round + 1) % (round < factors ? 3 : 5),
                                               (round + 3) % factors, (round + 12) % factors},
                                              0};
            draw_over_target(&canvas, (struct pipe_blend_state){.targets = {state}});
            float expected[4], seen[4];
            for (int i = 0; i < 4; i++) {
                expected[i] = blended(i < 3 ? state.color : state.alpha, i);
                expected[i] = is_float ? expected[i] : fminf(fmaxf(expected[i], 0), 1);
                seen[i] =
                    is_float ? canvas.pixels->floats[i] : ((uint8_t *)canvas.pixels)[i] / 255.0f;
            }
            assert_color_near(seen, expected, is_float ? 1e-6 : 0.501 / 255);
        }
        canvas_close(&canvas);
    }
}

TEST(an_srgb_target_blends_in_linear_light)
{
    struct canvas canvas = open_target(PIPE_FORMAT_R8G8B8A8_UNORM_SRGB);
    struct pipe_blend_function half = {PIPE_BLEND_ADD, PIPE_FACTOR_SOURCE_ALPHA,
                                       PIPE_FACTOR_INVERSE_SOURCE_ALPHA};
    draw_over_target(&canvas, (struct pipe_blend_state){.targets = {{true, half, half, 0}}});
    for (int i = 0; i < 4; i++) {
        double expected = i < 3 ? 1.055 * pow(blended(half, i), 1 / 2.4) - 0.055 : blended(half, i);
        assert_true(fabs(((uint8_t *)canvas.pixels)[i] - expected * 255) < 1);
    }
    canvas_close(&canvas);
}

TEST(logic_operations_are_truth_tables_and_masks_keep_channels)
{
    struct canvas canvas = open_target(PIPE_FORMAT_B8G8R8A8_UNORM);
    const uint32_t s = 0xb2e64c8c, t = 0x9933cc66;
    const uint32_t results[] = {0,     ~(s | t), ~s & t, ~s,     s & ~t, ~t,     s ^ t, ~(s & t),
                                s & t, ~(s ^ t), t,      ~s | t, s,      s | ~t, s | t, ~0u};
    for (unsigned operation = 0; operation < 16; operation++) {
        draw_over_target(&canvas,
                         (struct pipe_blend_state){.logic = true, .logic_operation = operation});
        assert_int_equal(canvas.pixels->words[0], results[operation]);
    }
    draw_over_target(&canvas, (struct pipe_blend_state){.targets = {{.kept_channels = 1 | 8}}});
    assert_int_equal(canvas.pixels->words[0], (t & 0xffff0000) | (s & 0xffff));
    canvas_close(&canvas);
}

TEST(overlapping_triangles_blend_in_order)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 4, .height = 4});
    struct pipe_blend_function doubling = {PIPE_BLEND_REVERSE_SUBTRACT, PIPE_FACTOR_ONE,
                                           PIPE_FACTOR_CONSTANT_COLOR};
    canvas_blend(&canvas, (struct pipe_blend_state){.targets = {{true, doubling, doubling, 0}}});
    pipe_set_blend_color(canvas.context, (float[]){2, 2, 2, 2});
    struct vertex corners[20][3];
    float expected = 0;
    for (int i = 0; i < 20; i++) {
        for (int corner = 0; corner < 3; corner++)
            corners[i][corner] = canvas_vertex(&canvas, corner == 1 ? 1.5 : 0,
                                               corner == 2 ? 1.6 : 0, 0, (float)(i % 3));
        expected = 2 * expected - (float)(i % 3);
    }
    canvas_draw_triangles(&canvas, corners[0], 60);
    canvas_read(&canvas);
    assert_true(canvas_at(&canvas, 0, 0)[0] == expected);
    canvas_close(&canvas);
}

TEST(eight_targets_each_have_their_own_state)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 1, .height = 1});
    struct pipe_framebuffer_state framebuffer = {.width = 1, .height = 1};
    struct pipe_blend_state blend = {0};
    for (int i = 0; i < PIPE_MAX_COLOR_TARGETS; i++) {
        framebuffer.colors[i].resource = canvas_texture(
            &canvas,
            (struct pipe_resource_template){PIPE_TEXTURE_2D, PIPE_FORMAT_R32_FLOAT, .width = 1},
            &(float){100});
        blend.targets[i].blend = i % 2;
        blend.targets[i].color =
            (struct pipe_blend_function){PIPE_BLEND_ADD, PIPE_FACTOR_ONE, PIPE_FACTOR_ONE};
    }
    assert_succeeds(pipe_set_framebuffer(canvas.context, &framebuffer));
    canvas_blend(&canvas, blend);
#define WRITE(n) "dcl_output o" #n " mov o" #n ", l(" #n ".0)\n"
    canvas_shader(&canvas, "ps_4_0 " WRITE(0) WRITE(1) WRITE(2) WRITE(3) WRITE(4) WRITE(5) WRITE(6)
                               WRITE(7));
    canvas_fill(&canvas, 0, 0);
    for (int i = 0; i < PIPE_MAX_COLOR_TARGETS; i++) {
        float seen;
        canvas_download(&canvas, framebuffer.colors[i].resource, 0, &seen);
        assert_true(seen == (float)(i + i % 2 * 100));
        pipe_resource_release(framebuffer.colors[i].resource);
    }
    canvas_close(&canvas);
}
