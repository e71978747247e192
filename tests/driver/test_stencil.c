/* The stencil test, by OpenGL 3.3 section 4.1.4. */
#include "driver/canvas.h"

static struct canvas open_stencil(void)
{
    return canvas_open((struct canvas_options){
        .width = 1, .height = 1, .depth_format = PIPE_FORMAT_D24_UNORM_S8_UINT});
}

/* Draws at depth 0.5 over the given depth and stencil, and returns the new stencil. */
static unsigned draw_over(struct canvas *canvas, struct pipe_stencil_state face, float depth,
                          uint8_t stencil)
{
    struct pipe_clear_info clear = {~0u, .depth = depth, .stencil = stencil};
    assert_succeeds(pipe_clear(canvas->context, &clear));
    struct pipe_stencil_state back = {PIPE_COMPARE_ALWAYS, .pass = PIPE_STENCIL_REPLACE,
                                      .write_mask = 255};
    canvas_depth_stencil(
        canvas, (struct pipe_depth_stencil_state){true, true, PIPE_COMPARE_LESS, true, face, back});
    canvas_fill(canvas, 0.5f, 1);
    canvas_read(canvas);
    uint32_t word;
    canvas_download(canvas, canvas->depth, 0, &word);
    return word >> 24;
}

TEST(each_stencil_operation_applies_to_its_outcome)
{
    struct canvas canvas = open_stencil();
    pipe_set_stencil_reference(canvas.context, 0x35, 0x77);
    static const uint8_t results[8][2] = {{0, 255}, {0, 0},   {0x35, 0x35}, {1, 255},
                                          {0, 254}, {255, 0}, {1, 0},       {255, 254}};
    for (unsigned operation = 0; operation < 8; operation++) {
        struct pipe_stencil_state face = {PIPE_COMPARE_GREATER, operation, (operation + 1) % 8,
                                          (operation + 2) % 8,  255,       255};
        assert_int_equal(draw_over(&canvas, face, 1, 255), results[face.fail][1]);
        assert_int_equal(draw_over(&canvas, face, 0, 0), results[face.depth_fail][0]);
        assert_true(canvas.pixels->floats[0] == 0);
        assert_int_equal(draw_over(&canvas, face, 1, 0), results[face.pass][0]);
        assert_true(canvas.pixels->floats[0] == 1);
    }
    canvas_close(&canvas);
}

TEST(the_stencil_test_compares_masked_values_and_writes_masked_bits)
{
    struct canvas canvas = open_stencil();
    pipe_set_stencil_reference(canvas.context, 0xa5, 0x77);
    for (unsigned compare = 0; compare < 8; compare++) {
        struct pipe_stencil_state face = {compare, .pass = PIPE_STENCIL_INVERT, 0x0f, 0x3c};
        for (unsigned relation = 0; relation < 3; relation++) {
            uint8_t stored = (uint8_t)(0x16 - relation);
            bool passes = compare >> relation & 1;
            assert_int_equal(draw_over(&canvas, face, 1, stored), passes ? stored ^ 0x3c : stored);
        }
    }
    canvas_rasterizer(&canvas, (struct pipe_rasterizer_state){.front_counterclockwise = true});
    assert_int_equal(draw_over(&canvas, (struct pipe_stencil_state){0}, 1, 0), 0x77);
    canvas_shader(&canvas, "ps_4_0 discard_nz l(1)");
    assert_int_equal(draw_over(&canvas, (struct pipe_stencil_state){0}, 1, 3), 3);
    canvas_close(&canvas);
}

TEST(a_clear_keeps_what_lies_outside_its_area_and_masks)
{
    struct canvas canvas = canvas_open((struct canvas_options){
        .width = 130, .height = 70, .depth_format = PIPE_FORMAT_D24_UNORM_S8_UINT});
    struct pipe_clear_info clear = {PIPE_CLEAR_COLORS | PIPE_CLEAR_STENCIL,
                                    {{1, 2, 3, 4}},
                                    .stencil = 0xff,
                                    &(struct pipe_rectangle){3, -5, 129, 65},
                                    2,
                                    0x0f};
    assert_succeeds(pipe_clear(canvas.context, &clear));
    static uint32_t words[70][130];
    canvas_download(&canvas, canvas.depth, 0, words);
    canvas_read(&canvas);
    for (int y = 0; y < 70; y++) {
        for (int x = 0; x < 130; x++) {
            float inside = x >= 3 && x < 129 && y < 65;
            assert_color(canvas_at(&canvas, x, y), inside, 0, 3 * inside, 4 * inside);
            assert_int_equal(words[y][x], inside ? 0xf0ffffff : 0x00ffffff);
        }
    }
    canvas_close(&canvas);
}
