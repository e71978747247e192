/* Levels of detail, views, fetches and queries. The filters have test_sampler.c. */
#include <stdio.h>

#include "driver/canvas.h"

#define DECLARATIONS                                                                               \
    "dcl_resource_texture2d (float,float,float,float) t0 dcl_sampler s0, mode_default\n"           \
    "dcl_temps 2\n"

/* v0 is the pixel's place. */
static const float *run(struct canvas *canvas, const char *body)
{
    char text[1024];
    snprintf(text, sizeof text,
             "ps_5_0 " DECLARATIONS "dcl_input_ps_siv linear noperspective v0, position\n"
             "dcl_output o0 %s",
             body);
    canvas_shader(canvas, text);
    canvas_fill(canvas, 0, 0);
    canvas_read(canvas);
    return canvas_at(canvas, 1, 1);
}

/* Each texel holds its level, layer, column and row. */
static struct pipe_resource *numbered_texture(const struct canvas *canvas, enum pipe_target target,
                                              uint32_t layers)
{
    struct pipe_resource *texture =
        canvas_texture(canvas,
                       (struct pipe_resource_template){target, PIPE_FORMAT_R32G32B32A32_FLOAT, 16,
                                                       16, layers, 5, 1},
                       NULL);
    for (uint32_t level = 0; level < 5; level++) {
        static float texels[12 * 16 * 16][4];
        uint32_t size = 16 >> level;
        for (uint32_t i = 0; i < layers * size * size; i++) {
            const uint32_t numbers[] = {level, i / size / size, i % size, i / size % size};
            for (int component = 0; component < 4; component++)
                texels[i][component] = (float)numbers[component];
        }
        struct pipe_transfer transfer = {.resource = texture, .level = level};
        assert_succeeds(pipe_write(canvas->context, &transfer, texels));
    }
    canvas_view(canvas, PIPE_STAGE_PIXEL, 0, (struct pipe_view_state){.resource = texture});
    return texture;
}

static struct canvas open_small(void)
{
    return canvas_open((struct canvas_options){.width = 4, .height = 4});
}

TEST(the_level_follows_the_longer_side_of_the_pixel)
{
    struct canvas canvas = open_small();
    pipe_resource_release(numbered_texture(&canvas, PIPE_TEXTURE_2D, 1));
    canvas_sampler(&canvas, PIPE_STAGE_PIXEL, (struct pipe_sampler_state){.mip = PIPE_MIP_LINEAR});
    assert_true(run(&canvas, "mul r0, v0, l(0.125, 0.25, 0, 0) sample o0, r0, t0, s0")[0] == 2);
    assert_true(run(&canvas, "mul r0, v0, l(0.125) sample_b o0, r0, t0, s0, l(0.25)")[0] == 1.25f);
    assert_true(run(&canvas, "mul r0, v0, l(0.125) sample_cl_s o0, null, r0, t0, s0, l(3.0)")[0] ==
                3);
    /* Three texels across and four down are five long. */
    assert_color_near(run(&canvas, "mul r0, v0.x, l(0.1875, 0.25, 0, 0) lod o0, r0, t0, s0"),
                      (float[]){2.3219f, 2.3219f, 0, 0}, 0.002);
    assert_color(run(&canvas, "mul r0, v0, l(8.0) lod o0, r0, t0, s0"), 4, 7, 0, 0);
    canvas_close(&canvas);
}

TEST(a_cube_takes_its_level_from_the_place_on_the_face)
{
    struct canvas canvas = open_small();
    pipe_resource_release(numbered_texture(&canvas, PIPE_TEXTURE_CUBE, 6));
    canvas_sampler(&canvas, PIPE_STAGE_PIXEL, (struct pipe_sampler_state){.mip = PIPE_MIP_NEAREST});
    /* A pixel is 2 / 8 of the half face, which is 2 texels. The place is (1 + 3 / 8) / 2. */
    assert_color(run(&canvas, "mul r0, v0.xxyy, l(2.0) mov r0.y, l(-8.0) sample o0, r0, t0, s0"), 1,
                 3, 5, 2);
    canvas_close(&canvas);
}

TEST(anisotropy_takes_the_level_of_the_shorter_side_and_averages_along_the_longer)
{
    struct canvas canvas = open_small();
    pipe_resource_release(numbered_texture(&canvas, PIPE_TEXTURE_2D, 1));
    const char *body =
        "sample_d o0, l(0.5, 0.53, 0, 0), t0, s0, l(0.5, 0, 0, 0), l(0, 0.0625, 0, 0)";
    canvas_sampler(&canvas, PIPE_STAGE_PIXEL,
                   (struct pipe_sampler_state){.mip = PIPE_MIP_NEAREST, .max_anisotropy = 16});
    assert_color(run(&canvas, body), 0, 0, (4 + 5 + 6 + 7 + 8 + 9 + 10 + 11) / 8.0f, 8);
    canvas_sampler(&canvas, PIPE_STAGE_PIXEL,
                   (struct pipe_sampler_state){.mip = PIPE_MIP_NEAREST, .max_anisotropy = 2});
    assert_color(run(&canvas, body), 2, 0, (1 + 2) / 2.0f, 2);
    canvas_close(&canvas);
}

TEST(a_view_picks_levels_layers_and_components)
{
    struct canvas canvas = open_small();
    struct pipe_view_state view = {
        .resource = numbered_texture(&canvas, PIPE_TEXTURE_2D_ARRAY, 12),
        .first_level = 1,
        .level_count = 2,
        .first_layer = 3,
        .layer_count = 4,
        .swizzle = {PIPE_SWIZZLE_GREEN, PIPE_SWIZZLE_RED, PIPE_SWIZZLE_SAME, PIPE_SWIZZLE_ONE}};
    canvas_view(&canvas, PIPE_STAGE_PIXEL, 0, view);
    assert_color(run(&canvas, "ld_aoffimmi(-1,0,0) o0, l(3, 1, 2, 1), t0"), 5, 2, 2, 1);
    assert_color(run(&canvas, "resinfo o0, l(1), t0"), 4, 4, 4, 2);
    assert_color(run(&canvas, "resinfo_rcpFloat o0, l(0), t0"), 0.125f, 0.125f, 4, 2);
    assert_color(run(&canvas, "resinfo o0, l(2), t0"), 0, 0, 0, 2);
    const char *outside[] = {"l(4, 0, 0, 1)", "l(0, -1, 0, 0)", "l(0, 0, 4, 0)", "l(0, 0, 0, 2)"};
    for (int i = 0; i < 4; i++) {
        char body[64];
        snprintf(body, sizeof body, "ld o0, %s, t0", outside[i]);
        assert_color(run(&canvas, body), 0, 0, 0, 0);
    }
    view.layer_count = 10;
    assert_refused(pipe_create_view(canvas.context, &view), PIPE_ERROR_INVALID, "layers");
    view = (struct pipe_view_state){view.resource, .format = PIPE_FORMAT_R8_UNORM};
    assert_refused(pipe_create_view(canvas.context, &view), PIPE_ERROR_INVALID, "cannot be viewed");
    assert_succeeds(pipe_bind_views(canvas.context, PIPE_STAGE_PIXEL, 0, 1, NULL));
    assert_color(run(&canvas, "sample o0, v0, t0, s0"), 0, 0, 0, 0);
    pipe_resource_release(view.resource);
    canvas_close(&canvas);
}

TEST(a_buffer_is_read_by_element_within_its_view)
{
    struct canvas canvas = open_small();
    struct pipe_resource *buffer = canvas_buffer(&canvas, (float[]){1, 2, 3, 4, 5, 6, 7, 8}, 32);
    canvas_view(
        &canvas, PIPE_STAGE_PIXEL, 0,
        (struct pipe_view_state){buffer, PIPE_FORMAT_R32G32_FLOAT, .offset = 4, .size = 20});
    assert_color(run(&canvas, "ld o0, l(1), t0"), 4, 5, 0, 1);
    assert_color(run(&canvas, "ld o0, l(2), t0"), 0, 0, 0, 0);
    assert_color(run(&canvas, "bufinfo r0, t0 utof o0, r0"), 2, 2, 2, 2);
    pipe_resource_release(buffer);
    canvas_close(&canvas);
}

TEST(vertex_and_geometry_shaders_sample_too)
{
    struct canvas canvas = open_small();
    struct pipe_resource *texture = numbered_texture(&canvas, PIPE_TEXTURE_2D, 1);
    for (enum pipe_stage stage = 0; stage < PIPE_STAGE_PIXEL; stage++) {
        canvas_view(&canvas, stage, 0, (struct pipe_view_state){.resource = texture});
        canvas_sampler(&canvas, stage, (struct pipe_sampler_state){.mip = PIPE_MIP_NEAREST});
    }
    canvas_shader(&canvas, "vs_4_0 " DECLARATIONS "dcl_input v0 dcl_output_siv o0, position\n"
                           "dcl_output o1 mov o0, v0 sample_l o1, l(0.3), t0, s0, l(1.0)");
#define CORNER(n) "mov o0, v[" #n "][0] add o1, v[0][1], r0 emit\n"
    canvas_shader(&canvas, "gs_4_0 " DECLARATIONS "dcl_input v[3][0] dcl_input v[3][1]\n"
                           "dcl_inputprimitive triangle dcl_outputtopology trianglestrip\n"
                           "dcl_maxout 3 dcl_output_siv o0, position dcl_output o1\n"
                           "sample_l r0, l(0.8), t0, s0, l(2.0)\n" CORNER(0) CORNER(1) CORNER(2));
    canvas_fill(&canvas, 0, 0);
    canvas_read(&canvas);
    assert_color(canvas_at(&canvas, 2, 2), 1 + 2, 0, 2 + 3, 2 + 3);
    pipe_resource_release(texture);
    canvas_close(&canvas);
}

TEST(what_was_drawn_can_be_sampled_as_depth_and_as_stencil)
{
    struct canvas canvas = canvas_open((struct canvas_options){
        .width = 70, .height = 130, .depth_format = PIPE_FORMAT_D24_UNORM_S8_UINT});
    struct pipe_stencil_state replace = {PIPE_COMPARE_ALWAYS, .pass = PIPE_STENCIL_REPLACE,
                                         .write_mask = 255};
    canvas_depth_stencil(&canvas, (struct pipe_depth_stencil_state){true, true, PIPE_COMPARE_LESS,
                                                                    true, replace, replace});
    pipe_set_stencil_reference(canvas.context, 9, 9);
    canvas_fill(&canvas, 0.25f, 1);
    struct pipe_framebuffer_state framebuffer = {70, 130, .colors[0].resource = canvas.color};
    assert_succeeds(pipe_set_framebuffer(canvas.context, &framebuffer));
    canvas_view(&canvas, PIPE_STAGE_PIXEL, 0, (struct pipe_view_state){.resource = canvas.depth});
    assert_color(run(&canvas, "ld o0, l(69, 129, 0, 0), t0"), 0.25f, 0, 0, 1);
    canvas_view(&canvas, PIPE_STAGE_PIXEL, 0,
                (struct pipe_view_state){canvas.depth, .stencil = true});
    assert_color(run(&canvas, "ld r0, l(1, 64, 0, 0), t0 utof o0, r0"), 9, 0, 0, 1);
    canvas_close(&canvas);
}

TEST(compressed_textures_keep_their_blocks_and_sample_decoded)
{
    struct canvas canvas = open_small();
    struct pipe_resource *texture = canvas_texture(
        &canvas,
        (struct pipe_resource_template){PIPE_TEXTURE_2D, PIPE_FORMAT_BC1_UNORM, 6, 5, 1, 1, 1},
        NULL);
    canvas_view(&canvas, PIPE_STAGE_PIXEL, 0, (struct pipe_view_state){.resource = texture});
    assert_color(run(&canvas, "ld o0, l(5, 4, 0, 0), t0"), 0, 0, 0, 1);
    /* Red and blue; the second texel takes two thirds of the first. */
    const uint8_t block[8] = {0x00, 0xf8, 0x1f, 0x00, 2 << 2};
    struct pipe_transfer transfer = {texture, .box = &(struct pipe_box){4, 4, 0, 2, 1, 1}};
    assert_succeeds(pipe_write(canvas.context, &transfer, block));
    assert_color(run(&canvas, "ld o0, l(5, 4, 0, 0), t0"), 2 / 3.0f, 0, 1 / 3.0f, 1);
    uint8_t blocks[4][8];
    canvas_download(&canvas, texture, 0, blocks);
    assert_memory_equal(blocks[3], block, sizeof block);
    transfer.box = &(struct pipe_box){2, 0, 0, 4, 4, 1};
    assert_refused(pipe_write(canvas.context, &transfer, block), PIPE_ERROR_INVALID,
                   "whole blocks");
    pipe_resource_release(texture);
    canvas_close(&canvas);
}
