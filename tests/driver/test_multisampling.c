/* Four samples, at (6, 2), (14, 6), (2, 10) and (10, 14) sixteenths of the pixel. */
#include <stdlib.h>

#include "driver/canvas.h"

static struct canvas open_pixel(void)
{
    return canvas_open((struct canvas_options){
        .width = 1, .height = 1, .samples = 4, .depth_format = PIPE_FORMAT_D32_FLOAT});
}

/* The red of each sample. */
static const float *read_samples(struct canvas *canvas)
{
    struct pipe_resource *plain =
        canvas_texture(canvas,
                       (struct pipe_resource_template){PIPE_TEXTURE_2D,
                                                       PIPE_FORMAT_R32G32B32A32_FLOAT, .width = 1},
                       NULL);
    struct canvas reader = {canvas->screen, pipe_context_create(canvas->screen), plain, NULL, 1, 1,
                            canvas->pixels};
    pipe_flush(canvas->context);
    assert_succeeds(pipe_set_framebuffer(
        reader.context, &(struct pipe_framebuffer_state){1, 1, .colors[0].resource = plain}));
    assert_succeeds(
        pipe_set_viewports(reader.context, 0, 1, &(struct pipe_viewport){0, 0, 1, 1, 0, 1}));
    canvas_view(&reader, PIPE_STAGE_PIXEL, 0, (struct pipe_view_state){.resource = canvas->color});
    canvas_shader(&reader,
                  "ps_4_1 dcl_resource_texture2dms(4) (float,float,float,float) t0 dcl_output o0\n"
                  "ldms o0.x, l(0), t0.x, l(0) ldms o0.y, l(0), t0.x, l(1)\n"
                  "ldms o0.z, l(0), t0.x, l(2) ldms o0.w, l(0), t0.x, l(3)");
    assert_succeeds(pipe_draw(reader.context, &(struct pipe_draw_info){PIPE_POINTS, .count = 1}));
    canvas_read(&reader);
    pipe_context_destroy(reader.context);
    pipe_resource_release(plain);
    canvas_clear(canvas);
    return canvas->pixels->floats;
}

/* Covers the pixel right of `left`. Red is x, and depth is y. */
static void draw_from(struct canvas *canvas, float left)
{
    struct vertex corners[] = {canvas_vertex(canvas, left, 0, 0, left),
                               canvas_vertex(canvas, 64, 0, 0, 64),
                               canvas_vertex(canvas, left, 1, 1, left)};
    canvas_draw_triangles(canvas, corners, 3);
}

TEST(coverage_and_depth_are_for_each_sample_and_shading_for_the_pixel)
{
    struct canvas canvas = open_pixel();
    draw_from(&canvas, 0.5625f);
    assert_color(read_samples(&canvas), 0, 0.5f, 0, 0.5f);
    canvas_depth_stencil(
        &canvas, (struct pipe_depth_stencil_state){true, true, .depth_compare = PIPE_COMPARE_LESS});
    canvas_fill(&canvas, 0.5f, 9);
    draw_from(&canvas, 0);
    assert_color(read_samples(&canvas), 0.5f, 0.5f, 9, 9);
    canvas_rasterizer(&canvas, (struct pipe_rasterizer_state){.single_sample = true});
    draw_from(&canvas, 0.4375f);
    assert_color(read_samples(&canvas), 0.5f, 0.5f, 0.5f, 0.5f);
    canvas_close(&canvas);
}

#define SHADER(mode, body) "ps_5_0 dcl_input_ps " mode " v1 dcl_output o0 dcl_temps 1 " body

TEST(inputs_are_taken_at_the_centroid_or_at_each_sample)
{
    struct canvas canvas = open_pixel();
    canvas_shader(&canvas, SHADER("linear centroid", "mov o0, v1"));
    draw_from(&canvas, 0.5625f);
    assert_color(read_samples(&canvas), 0, 0.875f, 0, 0.875f);
    draw_from(&canvas, 0);
    assert_color(read_samples(&canvas), 0.5f, 0.5f, 0.5f, 0.5f);
    canvas_shader(&canvas, SHADER("linear sample", "mov o0, v1"));
    draw_from(&canvas, 0.25f);
    assert_color(read_samples(&canvas), 0.375f, 0.875f, 0, 0.625f);
    canvas_shader(
        &canvas,
        SHADER("linear", "dcl_input_ps_sgv v2.x, sampleIndex utof r0.x, v2.x add o0, v1, r0.x"));
    draw_from(&canvas, 0);
    assert_color(read_samples(&canvas), 0.5f, 1.5f, 2.5f, 3.5f);
    canvas_rasterizer(&canvas, (struct pipe_rasterizer_state){.sample_shading = true});
    canvas_shader(&canvas, SHADER("linear", "mov o0, v1"));
    draw_from(&canvas, 0);
    assert_color(read_samples(&canvas), 0.375f, 0.875f, 0.125f, 0.625f);
    canvas_close(&canvas);
}

TEST(masks_and_alpha_take_samples_away)
{
    struct canvas canvas = open_pixel();
    pipe_set_sample_mask(canvas.context, 0xe);
    canvas_shader(
        &canvas, SHADER("linear",
                        "dcl_input vCoverage dcl_output oMask utof o0, vCoverage mov oMask, l(7)"));
    draw_from(&canvas, 0.25f);
    assert_color(read_samples(&canvas), 0, 2 + 8, 0, 0);
    pipe_set_sample_mask(canvas.context, ~0u);
    canvas_blend(&canvas, (struct pipe_blend_state){.alpha_to_coverage = true});
    canvas_shader(&canvas, SHADER("linear", "mov o0, v1.x"));
    for (int quarters = 0; quarters <= 4; quarters++) {
        canvas_fill(&canvas, 0, (float)quarters / 4);
        const float *reds = read_samples(&canvas);
        assert_int_equal((reds[0] > 0) + (reds[1] > 0) + (reds[2] > 0) + (reds[3] > 0), quarters);
    }
    canvas_close(&canvas);
}

TEST(a_resolve_is_the_mean_whether_whole_or_in_part)
{
    struct canvas canvas = canvas_open((struct canvas_options){
        .width = 70, .height = 70, .samples = 4, .format = PIPE_FORMAT_R8G8B8A8_UNORM});
    struct pipe_resource *plain =
        canvas_texture(&canvas,
                       (struct pipe_resource_template){PIPE_TEXTURE_2D, PIPE_FORMAT_R8G8B8A8_UNORM,
                                                       70, .height = 70},
                       NULL);
    for (int32_t size = 69; size <= 70; size++) {
        for (unsigned sample = 0; sample < 4; sample++) {
            pipe_set_sample_mask(canvas.context, 1u << sample);
            canvas_fill(&canvas, 0, (float)(size + (sample == 1) * 2) / 255);
        }
        struct pipe_box box = {0, 0, 0, size, size, 1};
        assert_succeeds(pipe_blit(
            canvas.context,
            &(struct pipe_blit_info){{plain, .box = box}, .source = {canvas.color, .box = box}}));
        static uint32_t pixels[70][70];
        canvas_download(&canvas, plain, 0, pixels);
        assert_int_equal(pixels[68][68], 0xff000000 + (uint32_t)size + 1);
        assert_int_equal(pixels[69][69], size == 70 ? pixels[0][0] : 0);
    }
    pipe_resource_release(plain);
    canvas_close(&canvas);
}
