#include <stdlib.h>

#include "driver/mesh.h"

static const enum pipe_format depth_formats[] = {
    PIPE_FORMAT_D16_UNORM, PIPE_FORMAT_D24_UNORM_S8_UINT, PIPE_FORMAT_D32_FLOAT,
    PIPE_FORMAT_D32_FLOAT_S8X24_UINT};

static void use_depth(const struct canvas *canvas, enum pipe_compare compare, bool write)
{
    canvas_depth_stencil(canvas, (struct pipe_depth_stencil_state){.depth_test = true,
                                                                   .depth_write = write,
                                                                   .depth_compare = compare});
}

static void check_comparisons(struct canvas *canvas, float stored, float incoming)
{
    unsigned relation = incoming < stored   ? PIPE_COMPARE_LESS
                        : incoming > stored ? PIPE_COMPARE_GREATER
                                            : PIPE_COMPARE_EQUAL;
    for (enum pipe_compare compare = PIPE_COMPARE_NEVER; compare <= PIPE_COMPARE_ALWAYS;
         compare++) {
        struct pipe_clear_info clear = {.buffers = PIPE_CLEAR_COLORS | PIPE_CLEAR_DEPTH,
                                        .depth = stored};
        assert_succeeds(pipe_clear(canvas->context, &clear));
        use_depth(canvas, compare, false);
        canvas_fill(canvas, incoming, 1);
        assert_all_red(canvas, compare & relation ? 1 : 0);
    }
}

TEST(each_comparison_works_in_each_format)
{
    const float depths[] = {0, 0.3f, 0.5f, 1};
    for (size_t format = 0; format < 4; format++) {
        struct canvas canvas = canvas_open((struct canvas_options){
            .width = 9, .height = 9, .depth_format = depth_formats[format]});
        for (size_t pair = 0; pair < 16; pair++)
            check_comparisons(&canvas, depths[pair / 4], depths[pair % 4]);
        canvas_close(&canvas);
    }
}

TEST(depth_is_written_only_when_asked)
{
    struct canvas canvas = canvas_open((struct canvas_options){
        .width = 70, .height = 9, .depth_format = PIPE_FORMAT_D24_UNORM_S8_UINT});
    use_depth(&canvas, PIPE_COMPARE_LESS, false);
    canvas_fill(&canvas, 0.1f, 1);
    use_depth(&canvas, PIPE_COMPARE_LESS, true);
    canvas_fill(&canvas, 0.25f, 2);
    canvas_fill(&canvas, 0.5f, 3);
    assert_all_red(&canvas, 2);
    assert_succeeds(pipe_clear(
        canvas.context, &(struct pipe_clear_info){.buffers = PIPE_CLEAR_STENCIL, .stencil = 0xa5}));
    uint32_t words[70 * 9];
    assert_succeeds(
        pipe_read(canvas.context, &(struct pipe_transfer){.resource = canvas.depth}, words));
    for (size_t index = 0; index < sizeof words / 4; index++)
        assert_int_equal(words[index], 0xa5400000);
    canvas_close(&canvas);
}

TEST(the_nearest_of_many_layers_shows_in_any_order)
{
    struct canvas canvas = canvas_open((struct canvas_options){
        .width = 150, .height = 100, .depth_format = PIPE_FORMAT_D32_FLOAT});
    use_depth(&canvas, PIPE_COMPARE_LESS, true);
    uint64_t seed = 10;
    for (int step = 0; step < 301; step++) {
        int layer = (step * 53 + 17) % 301;
        struct mesh mesh = mesh_of_grid(&seed, 3 + step % 9, 1.2f, (float)layer / 400,
                                        ((float)layer + 0.5f) / 400);
        for (size_t index = 0; index < mesh.count; index++)
            mesh.vertices[index].color[0] = (float)layer + 5;
        canvas_draw_triangles(&canvas, mesh.vertices, mesh.count);
        free(mesh.vertices);
    }
    assert_all_red(&canvas, 5);
    canvas_close(&canvas);
}

TEST(depth_is_linear_on_the_screen_and_follows_the_viewport)
{
    struct canvas canvas = canvas_open(
        (struct canvas_options){.width = 100, .height = 4, .depth_format = PIPE_FORMAT_D32_FLOAT});
    assert_succeeds(pipe_set_viewports(canvas.context, 0, 1,
                                       &(struct pipe_viewport){0, 0, 100, 4, 0.25f, 0.75f}));
    use_depth(&canvas, PIPE_COMPARE_ALWAYS, true);
    struct vertex ramp[] = {
        {.position = {-1, 1, 0, 1}}, {.position = {12, 4, 4, 4}}, {.position = {-2, -6, 0, 2}}};
    canvas_draw_triangles(&canvas, ramp, 3);
    float depths[4][100];
    assert_succeeds(
        pipe_read(canvas.context, &(struct pipe_transfer){.resource = canvas.depth}, depths));
    for (int x = 0; x < 100; x++)
        assert_float_equal(depths[x % 4][x], 0.25 + 0.5 * (x + 0.5) / 200, 1e-6);
    canvas_close(&canvas);
}

static float draw_and_read_depth(struct canvas *canvas, struct pipe_rasterizer_state rasterizer,
                                 float left, float right)
{
    canvas_rasterizer(canvas, rasterizer);
    canvas_clear(canvas);
    use_depth(canvas, PIPE_COMPARE_ALWAYS, true);
    /* Depth is `left` at the only pixel's centre, and `right` a pixel further on. */
    struct vertex ramp[] = {canvas_vertex(canvas, 0.5, -1, left, 1),
                            canvas_vertex(canvas, 1.5, 0.5, right, 1),
                            canvas_vertex(canvas, 0.5, 2, left, 1)};
    canvas_draw_triangles(canvas, ramp, 3);
    float depth = 0;
    assert_succeeds(
        pipe_read(canvas->context, &(struct pipe_transfer){.resource = canvas->depth}, &depth));
    return depth;
}

TEST(depth_bias_follows_the_formula)
{
    struct canvas canvas = canvas_open(
        (struct canvas_options){.width = 1, .height = 1, .depth_format = PIPE_FORMAT_D32_FLOAT});
    const struct {
        struct pipe_rasterizer_state state;
        float added;
    } cases[] = {
        {{.depth_bias = 1024}, 1024 * 0x1p-25f}, /* the largest depth, 0.375, has exponent -2 */
        {{.depth_bias_slope = 2}, 0.25f},
        {{.depth_bias_slope = 2, .depth_bias_clamp = 0.125f}, 0.125f},
        {{.depth_bias_slope = -1, .depth_bias_clamp = -0.0625f}, -0.0625f},
        {{.depth_bias = 0.5f, .depth_bias_absolute = true}, 0.5f},
        {{.depth_bias_slope = 2, .unbiased_fills = 1 << PIPE_FILL_SOLID}, 0},
        {{.depth_bias_slope = 2, .fill_front = PIPE_FILL_LINES, .cull = PIPE_CULL_BACK}, 0.25f},
    };
    for (size_t index = 0; index < sizeof cases / sizeof *cases; index++)
        assert_float_equal(draw_and_read_depth(&canvas, cases[index].state, 0.25f, 0.375f),
                           0.25f + cases[index].added, 1e-7);
    canvas_close(&canvas);

    canvas = canvas_open(
        (struct canvas_options){.width = 1, .height = 1, .depth_format = PIPE_FORMAT_D16_UNORM});
    union pipe_color stored = {
        .floats = {draw_and_read_depth(&canvas, (struct pipe_rasterizer_state){.depth_bias = 3},
                                       0.2f, 0.2f)}};
    assert_int_equal(stored.words[0], 13107 + 3);
    canvas_close(&canvas);
}

TEST(the_depth_range_and_clamping_are_state)
{
    struct canvas canvas = canvas_open(
        (struct canvas_options){.width = 1, .height = 1, .depth_format = PIPE_FORMAT_D32_FLOAT});
    assert_succeeds(pipe_set_viewports(canvas.context, 0, 1,
                                       &(struct pipe_viewport){0, 0, 1, 1, 0.25f, 0.75f}));
    const struct {
        struct pipe_rasterizer_state state;
        float z, stored;
    } cases[] = {
        {{0}, -0.25f, 1},
        {{.symmetric_depth = true}, -0.5f, 0.375f},
        {{.symmetric_depth = true}, -1.5f, 1},
        {{.depth_clamp = true}, -0.25f, 0.25f},
        {{.depth_clamp = true}, 3, 0.75f},
        {{.depth_clamp = true, .depth_past_viewport = true}, -0.25f, 0.125f},
    };
    for (size_t index = 0; index < sizeof cases / sizeof *cases; index++)
        assert_true(draw_and_read_depth(&canvas, cases[index].state, cases[index].z,
                                        cases[index].z) == cases[index].stored);
    canvas_close(&canvas);
}
