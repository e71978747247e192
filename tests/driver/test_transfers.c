/* Maps, copies, blits and mipmaps. */
#include <string.h>

#include "driver/canvas.h"

static struct pipe_resource *float_texture(const struct canvas *canvas, enum pipe_target target,
                                           struct pipe_box size, uint32_t levels,
                                           const float *texels)
{
    struct pipe_resource_template shape = {
        target, PIPE_FORMAT_R32_FLOAT, size.width, size.height, size.depth, levels, 1};
    return canvas_texture(canvas, shape, texels);
}

/* Adds the buffer's first float to red. */
static struct canvas open_adder(struct pipe_resource **buffer, size_t size)
{
    struct canvas canvas =
        canvas_open((struct canvas_options){.width = 2, .height = 2, .threads = 2});
    struct pipe_blend_function add = {PIPE_BLEND_ADD, PIPE_FACTOR_ONE, PIPE_FACTOR_ONE};
    canvas_blend(&canvas, (struct pipe_blend_state){.targets = {{true, add, add, 0}}});
    canvas_shader(&canvas, constant_color_shader);
    *buffer = canvas_buffer(&canvas, NULL, size);
    assert_succeeds(pipe_set_constant_buffer(canvas.context, PIPE_STAGE_PIXEL, 0,
                                             &(struct pipe_constant_buffer){*buffer, .size = 32}));
    return canvas;
}

TEST(each_draw_sees_the_buffer_as_it_was_written_before_it)
{
    for (size_t size = 32; size < 1 << 21; size <<= 15) {
        struct pipe_resource *buffer;
        struct canvas canvas = open_adder(&buffer, size);
        struct pipe_transfer transfer = {buffer, .box = &(struct pipe_box){.width = 4}};
        for (unsigned round = 0; round < 9; round++) {
            float value = (float)(1 << round);
            if (round % 3 == 0) {
                assert_succeeds(pipe_write(canvas.context, &transfer, &value));
            } else {
                void *bytes = pipe_map(canvas.context, &transfer,
                                       round % 3 == 1 ? PIPE_MAP_WRITE : PIPE_MAP_DISCARD);
                memcpy(bytes, &value, sizeof value);
                pipe_unmap(canvas.context, &transfer);
            }
            canvas_fill(&canvas, 0, 0);
        }
        assert_all_red(&canvas, 511);
        pipe_resource_release(buffer);
        canvas_close(&canvas);
    }
}

TEST(a_discard_renames_a_busy_buffer_and_a_read_does_not_wait_for_readers)
{
    struct pipe_resource *buffer;
    struct canvas canvas = open_adder(&buffer, 1 << 20);
    struct pipe_transfer transfer = {.resource = buffer};
    uint64_t before = pipe_flush(canvas.context);
    canvas_fill(&canvas, 0, 0);
    void *old = pipe_map(canvas.context, &transfer, PIPE_MAP_READ);
    assert_ptr_equal(pipe_map(canvas.context, &transfer, PIPE_MAP_WRITE | PIPE_MAP_UNSYNCHRONIZED),
                     old);
    assert_ptr_not_equal(pipe_map(canvas.context, &transfer, PIPE_MAP_DISCARD), old);
    canvas_fill(&canvas, 0, 0);
    /* Both draws are still in one scene, which is the next thing to be submitted. */
    assert_false(pipe_fence_wait(canvas.screen, before + 1, 0));
    assert_int_equal(pipe_flush(canvas.context), before + 1);
    assert_true(pipe_fence_wait(canvas.screen, before + 1, 60000000000));
    assert_true(pipe_fence_wait(canvas.screen, before + 1, UINT64_MAX));
    pipe_resource_release(buffer);
    canvas_close(&canvas);
}

TEST(a_mapped_texture_shows_what_was_drawn_and_keeps_what_is_written)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 80, .height = 80});
    canvas_fill(&canvas, 0, 3);
    struct pipe_transfer transfer = {canvas.color, .box = &(struct pipe_box){60, 63, 0, 10, 2, 1}};
    uint8_t *bytes = pipe_map(canvas.context, &transfer, PIPE_MAP_READ | PIPE_MAP_WRITE);
    float *second_row = (float *)(bytes + transfer.row_stride);
    assert_color(second_row, 3, 0, 0, 1);
    second_row[0] = 5;
    pipe_unmap(canvas.context, &transfer);
    canvas_blend(&canvas, (struct pipe_blend_state){.targets = {{.kept_channels = 1}}});
    canvas_fill(&canvas, 0, 7);
    canvas_read(&canvas);
    assert_color(canvas_at(&canvas, 60, 64), 5, 0, 0, 1);
    assert_color(canvas_at(&canvas, 59, 64), 3, 0, 0, 1);
    canvas_close(&canvas);
}

TEST(a_copy_may_overlap_and_may_change_the_format)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 1, .height = 1});
    struct pipe_resource *buffer = canvas_buffer(&canvas, "abcdef", 6);
    assert_succeeds(pipe_copy(canvas.context, &(struct pipe_region){buffer, .box.x = 2},
                              &(struct pipe_region){buffer, .box.width = 4}));
    char text[7] = "";
    canvas_download(&canvas, buffer, 0, text);
    assert_string_equal(text, "ababcd");

    canvas_fill(&canvas, 0, 3);
    struct pipe_resource *blocks = canvas_texture(
        &canvas,
        (struct pipe_resource_template){PIPE_TEXTURE_2D, PIPE_FORMAT_BC3_UNORM, 6, .height = 2},
        NULL);
    struct pipe_region pixel = {canvas.color, .box = {0, 0, 0, 1, 1, 1}};
    assert_succeeds(pipe_copy(canvas.context, &(struct pipe_region){blocks, .box.x = 4}, &pixel));
    float seen[2][4];
    canvas_download(&canvas, blocks, 0, seen);
    assert_color(seen[1], 3, 0, 0, 1);
    assert_refused(pipe_copy(canvas.context, &(struct pipe_region){.resource = buffer}, &pixel),
                   PIPE_ERROR_INVALID, "two buffers");
    assert_refused(
        pipe_copy(canvas.context, &(struct pipe_region){canvas.color, .box.x = 1}, &pixel),
        PIPE_ERROR_INVALID, "not within");
    pipe_resource_release(buffer);
    pipe_resource_release(blocks);
    canvas_close(&canvas);
}

static void assert_reds(struct canvas *canvas, const float expected[4])
{
    canvas_read(canvas);
    float seen[4];
    for (int x = 0; x < 4; x++)
        seen[x] = canvas_at(canvas, x, 0)[0];
    assert_color_near(seen, expected, 1e-6);
    canvas_clear(canvas);
}

TEST(a_blit_scales_mirrors_filters_and_is_cut_off)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 4, .height = 1});
    struct pipe_box size = {0, 0, 0, 2, 1, 1};
    struct pipe_blit_info blit = {
        {canvas.color, .box = {0, 0, 0, 4, 1, 1}},
        .source = {float_texture(&canvas, PIPE_TEXTURE_2D, size, 1, (float[]){4, 8}), .box = size}};
    assert_succeeds(pipe_blit(canvas.context, &blit));
    assert_reds(&canvas, (float[]){4, 4, 8, 8});
    blit.linear = true;
    assert_succeeds(pipe_blit(canvas.context, &blit));
    assert_reds(&canvas, (float[]){4, 5, 7, 8});
    blit.destination.box = (struct pipe_box){5, 0, 0, -4, 1, 1};
    blit.scissor = &(struct pipe_rectangle){2, 0, 9, 9};
    assert_succeeds(pipe_blit(canvas.context, &blit));
    assert_reds(&canvas, (float[]){0, 0, 7, 5});
    blit.destination.format = PIPE_FORMAT_R32G32B32A32_UINT;
    assert_refused(pipe_blit(canvas.context, &blit), PIPE_ERROR_INVALID, "cannot turn");
    pipe_resource_release(blit.source.resource);
    canvas_close(&canvas);
}

TEST(a_blit_moves_depth_and_stencil_together_or_alone)
{
    struct canvas canvas = canvas_open((struct canvas_options){
        .width = 2, .height = 1, .depth_format = PIPE_FORMAT_D24_UNORM_S8_UINT});
    struct pipe_resource *source = canvas_texture(
        &canvas,
        (struct pipe_resource_template){PIPE_TEXTURE_2D, PIPE_FORMAT_D24_UNORM_S8_UINT, .width = 1},
        &(uint32_t){0x5adbcdef});
    const unsigned buffers[] = {0, PIPE_CLEAR_DEPTH, PIPE_CLEAR_STENCIL};
    const uint32_t results[] = {0x5adbcdef, 0x00dbcdef, 0x5affffff};
    for (int i = 0; i < 3; i++) {
        canvas_clear(&canvas);
        struct pipe_blit_info blit = {{canvas.depth, .box = {0, 0, 0, 2, 1, 1}},
                                      {source, .box = {0, 0, 0, 1, 1, 1}},
                                      .buffers = buffers[i]};
        assert_succeeds(pipe_blit(canvas.context, &blit));
        uint32_t seen[2];
        canvas_download(&canvas, canvas.depth, 0, seen);
        assert_int_equal(seen[1], results[i]);
    }
    pipe_resource_release(source);
    canvas_close(&canvas);
}

TEST(mipmaps_average_slices_but_not_layers)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 1, .height = 1});
    float texels[32], seen[4];
    for (int i = 0; i < 32; i++)
        texels[i] = (float)i;
    struct pipe_box size = {0, 0, 0, 4, 4, 2};
    struct pipe_resource *volume = float_texture(&canvas, PIPE_TEXTURE_3D, size, 3, texels);
    struct pipe_resource *array = float_texture(&canvas, PIPE_TEXTURE_2D_ARRAY, size, 3, texels);
    assert_succeeds(pipe_generate_mipmaps(canvas.context, volume, 0, 0));
    assert_succeeds(pipe_generate_mipmaps(canvas.context, array, 0, 0));
    canvas_download(&canvas, volume, 1, seen);
    assert_color(seen, 10.5f, 12.5f, 18.5f, 20.5f);
    canvas_download(&canvas, array, 2, seen);
    assert_true(seen[0] == 7.5f && seen[1] == 23.5f);
    assert_refused(pipe_generate_mipmaps(canvas.context, array, 1, 2), PIPE_ERROR_INVALID,
                   "levels");
    pipe_resource_release(volume);
    pipe_resource_release(array);
    canvas_close(&canvas);
}
