/* A picture does not depend on how the work was shared out. */
#include <stdlib.h>
#include <string.h>

#include "driver/mesh.h"

enum {
    WIDTH = 331,
    HEIGHT = 219
};

static union pipe_color *render(struct mesh mesh, unsigned threads, size_t vertices_per_draw)
{
    struct canvas canvas =
        canvas_open((struct canvas_options){.width = WIDTH,
                                            .height = HEIGHT,
                                            .depth_format = PIPE_FORMAT_D24_UNORM_S8_UINT,
                                            .threads = threads});
    assert_int_equal(pipe_screen_get_info(canvas.screen)->thread_count, threads);
    canvas_depth_stencil(
        &canvas, (struct pipe_depth_stencil_state){.depth_test = true,
                                                   .depth_write = true,
                                                   .depth_compare = PIPE_COMPARE_LESS_EQUAL});
    canvas_shader(
        &canvas,
        "ps_2_0\n dcl t0\n exp r0.x, t0.x\n exp r0.y, -t0.y\n mul r0.zw, t0, r0.x\n mov oC0, r0");
    canvas_vertices(&canvas, mesh.vertices, mesh.count);
    for (size_t first = 0; first < mesh.count; first += vertices_per_draw)
        assert_succeeds(pipe_draw(
            canvas.context, &(struct pipe_draw_info){.first = first, .count = vertices_per_draw}));
    canvas_read(&canvas);
    union pipe_color *pixels = canvas.pixels;
    canvas.pixels = NULL;
    canvas_close(&canvas);
    return pixels;
}

TEST(pictures_are_identical_on_any_number_of_threads_and_draws)
{
    uint64_t seed = 11;
    /* Enough for several passes. */
    struct mesh mesh = mesh_of_debris(&seed, 200000);
    union pipe_color *expected = render(mesh, 1, mesh.count);
    assert_true(expected[WIDTH * HEIGHT / 2].floats[0] >= 1);
    const struct {
        unsigned threads;
        size_t per_draw;
    } ways[] = {{2, mesh.count}, {7, mesh.count}, {7, 15}};
    for (size_t way = 0; way < 3; way++) {
        union pipe_color *seen = render(mesh, ways[way].threads, ways[way].per_draw);
        assert_int_equal(memcmp(seen->words, expected->words, sizeof *seen * WIDTH * HEIGHT), 0);
        free(seen);
    }
    free(expected);
    free(mesh.vertices);
}

/* A flush after each triangle leaves a tile no depth bounds to use. */
static union pipe_color *render_overlapping(struct mesh mesh, enum pipe_format format,
                                            size_t vertices_per_flush)
{
    struct canvas canvas = canvas_open(
        (struct canvas_options){.width = WIDTH, .height = HEIGHT, .depth_format = format});
    canvas_vertices(&canvas, mesh.vertices, mesh.count);
    for (size_t first = 0; first < mesh.count; first += 3) {
        /* Now and then, depths go farther again. */
        enum pipe_compare compare =
            first % 150 < 12 ? PIPE_COMPARE_ALWAYS : PIPE_COMPARE_LESS_EQUAL;
        canvas_depth_stencil(&canvas, (struct pipe_depth_stencil_state){.depth_test = true,
                                                                        .depth_write = true,
                                                                        .depth_compare = compare});
        assert_succeeds(
            pipe_draw(canvas.context, &(struct pipe_draw_info){.first = first, .count = 3}));
        if ((first + 3) % vertices_per_flush == 0)
            pipe_flush(canvas.context);
    }
    canvas_read(&canvas);
    union pipe_color *pixels = canvas.pixels;
    canvas.pixels = NULL;
    canvas_close(&canvas);
    return pixels;
}

TEST(depth_bounds_hide_nothing_that_is_visible)
{
    uint64_t seed = 5;
    struct mesh mesh = mesh_of_debris(&seed, 300);
    for (size_t index = 0; index < mesh.count; index++) {
        for (unsigned axis = 0; axis < 2; axis++)
            mesh.vertices[index].position[axis] = random_between(&seed, -2, 2);
    }
    const enum pipe_format formats[] = {PIPE_FORMAT_D16_UNORM, PIPE_FORMAT_D32_FLOAT};
    for (size_t index = 0; index < 2; index++) {
        union pipe_color *expected = render_overlapping(mesh, formats[index], 3);
        union pipe_color *seen = render_overlapping(mesh, formats[index], mesh.count);
        assert_true(expected[WIDTH * (HEIGHT / 2) + WIDTH / 2].floats[0] > 0);
        assert_int_equal(memcmp(seen->words, expected->words, sizeof *seen * WIDTH * HEIGHT), 0);
        free(seen);
        free(expected);
    }
    free(mesh.vertices);
}
