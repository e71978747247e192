/* Indices, constants, transfers, and what the API refuses. */
#include <stdlib.h>
#include <string.h>

#include "driver/mesh.h"

static void draw_indexed(const struct canvas *canvas, const uint32_t *indices, size_t count,
                         unsigned size)
{
    uint8_t *bytes = calloc(count + 2, size);
    for (size_t index = 0; index < count; index++)
        memcpy(bytes + (index + 2) * size, &indices[index], size);
    struct pipe_draw_info draw = {.first = 1,
                                  .count = count,
                                  .index_size = size,
                                  .index_offset = size,
                                  .index_buffer = canvas_buffer(canvas, bytes, (count + 2) * size)};
    assert_succeeds(pipe_draw(canvas->context, &draw));
    pipe_resource_release(draw.index_buffer);
    free(bytes);
}

TEST(indices_of_each_size_draw_what_the_plain_list_does)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 64, .height = 64});
    uint64_t seed = 12;
    struct mesh mesh = mesh_of_debris(&seed, 30000);
    const uint32_t limits[] = {[1] = 256, [2] = 65536, [4] = 90000};
    for (unsigned size = 1; size <= 4; size *= 2) {
        static uint32_t indices[3000];
        static struct vertex listed[3000];
        static union pipe_color expected[64 * 64];
        for (size_t index = 0; index < 3000; index++) {
            indices[index] =
                index % 5 == 4 ? indices[index / 2] : random_below(&seed, limits[size]);
            listed[index] = mesh.vertices[indices[index]];
        }
        canvas_clear(&canvas);
        canvas_draw_triangles(&canvas, listed, 3000);
        canvas_read(&canvas);
        memcpy(expected, canvas.pixels, sizeof expected);
        canvas_clear(&canvas);
        canvas_vertices(&canvas, mesh.vertices, mesh.count);
        draw_indexed(&canvas, indices, 3000, size);
        canvas_read(&canvas);
        assert_memory_equal(canvas.pixels, expected, sizeof expected);
    }
    free(mesh.vertices);
    canvas_close(&canvas);
}

TEST(a_vertex_past_the_buffer_reads_zeros)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 4, .height = 4});
    canvas_shader(&canvas, "vs_2_0\n def c0, -1, -1, 0, 1\n dcl_position v0\n dcl_color v1\n add "
                           "oPos, v0, c0\n mov oD0, v1");
    struct vertex two[] = {{{0, 8, 0, 0}, {1}}, {{8, 0, 0, 0}, {1}}};
    canvas_vertices(&canvas, two, 2);
    const uint32_t missing[] = {2, 0x7fffffff, 0x80000000, UINT32_MAX};
    for (size_t index = 0; index < 4; index++) {
        canvas_clear(&canvas);
        draw_indexed(&canvas, (uint32_t[]){0, 1, missing[index]}, 3, 4);
        canvas_read(&canvas);
        assert_float_equal(canvas_at(&canvas, 0, 3)[0], 2.0 / 32, 1e-6);
    }
    canvas_close(&canvas);
}

TEST(constants_are_kept_for_each_draw_and_read_zero_past_their_end)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 4, .height = 4});
    canvas_shader(&canvas, "ps_2_0\n mov r0, c0\n add r0, r0, c2\n mov oC0, r0");
    float values[12] = {1, [8] = 10};
    struct pipe_resource *buffer = canvas_buffer(&canvas, values, sizeof values);
    const struct {
        struct pipe_constant_buffer binding;
        float red;
    } cases[] = {
        {{.data = values, .size = 48}, 11},
        {{.data = values, .size = 16}, 1},
        {{.resource = buffer, .size = 48}, 11},
        {{.resource = buffer, .size = 32}, 1},
        {{.resource = buffer, .offset = 32, .size = 999}, 10},
        {{0}, 0},
    };
    for (size_t index = 0; index < sizeof cases / sizeof *cases; index++) {
        assert_succeeds(
            pipe_set_constant_buffer(canvas.context, PIPE_STAGE_PIXEL, 0, &cases[index].binding));
        canvas_fill(&canvas, 0, 0);
        assert_succeeds(pipe_set_constant_buffer(
            canvas.context, PIPE_STAGE_PIXEL, 0,
            &(struct pipe_constant_buffer){.data = (float[12]){99}, .size = 48}));
        assert_all_red(&canvas, cases[index].red);
    }
    pipe_resource_release(buffer);
    canvas_close(&canvas);
}

static struct pipe_box random_box(uint64_t *seed, int width, int height)
{
    struct pipe_box box = {
        .x = (int)random_below(seed, width), .y = (int)random_below(seed, height), .depth = 1};
    box.width = 1 + (int)random_below(seed, width - box.x);
    box.height = 1 + (int)random_below(seed, height - box.y);
    return box;
}

TEST(writes_clears_and_draws_mix_in_any_order)
{
    enum {
        WIDTH = 200,
        HEIGHT = 134
    };
    static uint32_t model[HEIGHT][WIDTH], seen[HEIGHT][WIDTH];
    struct canvas canvas = canvas_open((struct canvas_options){
        .width = WIDTH, .height = HEIGHT, .format = PIPE_FORMAT_R8G8B8A8_UNORM});
    uint64_t seed = 13;
    for (int round = 0; round < 300; round++) {
        unsigned action = random_below(&seed, 8), red = random_below(&seed, 256);
        struct pipe_box box = action ? random_box(&seed, WIDTH, HEIGHT)
                                     : (struct pipe_box){0, 0, 0, WIDTH, HEIGHT, 1};
        for (int y = box.y; y < box.y + box.height; y++) {
            for (int x = box.x; x < box.x + box.width; x++)
                model[y][x] = action == 0 ? 0 : action < 4 ? random_word(&seed) : 0xff000000 | red;
        }
        struct pipe_transfer transfer = {
            .resource = canvas.color, .box = &box, .row_stride = sizeof *model};
        if (action == 0) {
            canvas_clear(&canvas);
        } else if (action < 4) {
            assert_succeeds(pipe_write(canvas.context, &transfer, &model[box.y][box.x]));
        } else {
            assert_succeeds(pipe_set_viewports(
                canvas.context, 0, 1,
                &(struct pipe_viewport){box.x, box.y, box.width, box.height, 0, 1}));
            canvas_fill(&canvas, 0, (float)red / 255);
        }
        box = random_box(&seed, WIDTH, HEIGHT);
        assert_succeeds(pipe_read(canvas.context, &transfer, &seen[box.y][box.x]));
        for (int y = box.y; y < box.y + box.height; y++)
            assert_memory_equal(&seen[y][box.x], &model[y][box.x], (size_t)box.width * 4);
    }
    canvas_close(&canvas);
}

TEST(bad_calls_name_their_cause_and_leave_the_context_usable)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 4, .height = 4});
    struct pipe_context *context = canvas.context;
    assert_refused(pipe_screen_create(PIPE_API_VERSION + 1), PIPE_ERROR_UNSUPPORTED, "API version");
    struct pipe_resource_template shape = {
        .target = PIPE_TEXTURE_2D, .format = PIPE_FORMAT_R8G8B8A8_UNORM, .width = 16385};
    assert_refused(pipe_resource_create(canvas.screen, &shape), PIPE_ERROR_LIMIT, "16384");
    shape.width = 4, shape.levels = 4;
    assert_refused(pipe_resource_create(canvas.screen, &shape), PIPE_ERROR_INVALID, "3 levels");
    struct pipe_framebuffer_state framebuffer = {
        .width = 5, .height = 4, .colors[0].resource = canvas.color};
    assert_refused(pipe_set_framebuffer(context, &framebuffer), PIPE_ERROR_INVALID, "larger");
    assert_refused(pipe_draw(context, &(struct pipe_draw_info){.count = 3, .index_size = 2}),
                   PIPE_ERROR_INVALID, "index buffer");
    struct pipe_transfer transfer = {.resource = canvas.color,
                                     .box = &(struct pipe_box){2, 0, 0, 3, 1, 1}};
    assert_refused(pipe_read(context, &transfer, canvas.pixels), PIPE_ERROR_INVALID, "not within");
    assert_refused(pipe_set_constant_buffer(context, PIPE_STAGE_PIXEL, 16, NULL), PIPE_ERROR_LIMIT,
                   "16");
    canvas_fill(&canvas, 0, 1);
    assert_all_red(&canvas, 1);
    canvas_close(&canvas);
}
