/* Which pixels a triangle covers: the fill rule, clipping and culling. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "driver/mesh.h"

struct subpixel {
    int64_t x, y;
};

/* The rule of section 3.4.2 of the Direct3D 11.3 specification, in 64-bit integers. */
static bool model_covers(const struct subpixel corners[3], int x, int y)
{
    int64_t area = (corners[1].x - corners[0].x) * (corners[2].y - corners[0].y) -
                   (corners[2].x - corners[0].x) * (corners[1].y - corners[0].y);
    for (int edge = 0; edge < 3; edge++) {
        struct subpixel from = corners[edge], to = corners[(edge + (area > 0 ? 1 : 2)) % 3];
        int64_t side =
            (to.x - from.x) * (y * 256 + 128 - from.y) - (to.y - from.y) * (x * 256 + 128 - from.x);
        bool is_top = to.y == from.y && to.x > from.x, is_left = to.y < from.y;
        if (side < 0 || (side == 0 && !is_top && !is_left))
            return false;
    }
    return area != 0;
}

/* Draws triangles whose corners lie on a grid of `step` subpixels, within `reach` of a random
 * point. */
static void compare_with_model(uint64_t seed, uint32_t reach, int64_t step, int per_picture)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 128, .height = 128});
    struct subpixel corners[64][3];
    struct vertex vertices[64 * 3];
    for (int picture = 0; picture < 100; picture++) {
        for (int triangle = 0; triangle < per_picture; triangle++) {
            struct subpixel center = {random_below(&seed, 128 * 256),
                                      random_below(&seed, 128 * 256)};
            for (int corner = 0; corner < 3; corner++) {
                struct subpixel *point = &corners[triangle][corner];
                point->x = (center.x + random_below(&seed, 2 * reach) - reach) / step * step;
                point->y = (center.y + random_below(&seed, 2 * reach) - reach) / step * step;
                /* Most large triangles would have no edge in sight. */
                if (corner == 1 && picture % 2)
                    *point = (struct subpixel){2 * center.x - corners[triangle][0].x,
                                               2 * center.y - corners[triangle][0].y};
                vertices[triangle * 3 + corner] =
                    canvas_vertex(&canvas, (double)point->x / 256, (double)point->y / 256, 0,
                                  (float)triangle + 1);
            }
        }
        canvas_clear(&canvas);
        canvas_draw_triangles(&canvas, vertices, (size_t)per_picture * 3);
        canvas_read(&canvas);
        for (int pixel = 0; pixel < 128 * 128; pixel++) {
            int last = per_picture;
            while (last > 0 && !model_covers(corners[last - 1], pixel % 128, pixel / 128))
                last--;
            assert_int_equal((int)canvas.pixels[pixel].floats[0], last);
        }
    }
    canvas_close(&canvas);
}

TEST(tiny_triangles_match_the_fill_rule)
{
    compare_with_model(1, 600, 1, 40);
}

TEST(edges_through_pixel_centres_follow_the_top_left_rule)
{
    compare_with_model(2, 2000, 128, 20);
    compare_with_model(3, 20000, 128, 1);
}

TEST(triangles_as_large_as_the_guard_band_match_the_fill_rule)
{
    compare_with_model(4, 7000 * 256, 1, 1);
    compare_with_model(5, 7000 * 256, 1, 3);
}

/* A pixel drawn twice shows the later triangle, so the two orders then differ. */
static void assert_watertight(struct canvas *canvas, struct mesh mesh, bool may_have_holes)
{
    size_t pixel_count = (size_t)canvas->width * canvas->height;
    union pipe_color *forward = calloc(pixel_count, sizeof *forward);
    canvas_clear(canvas);
    canvas_draw_triangles(canvas, mesh.vertices, mesh.count);
    canvas_read(canvas);
    memcpy(forward, canvas->pixels, pixel_count * sizeof *forward);

    canvas_clear(canvas);
    for (size_t end = mesh.count; end > 0; end -= 3)
        assert_succeeds(
            pipe_draw(canvas->context, &(struct pipe_draw_info){.first = end - 3, .count = 3}));
    canvas_read(canvas);
    for (size_t pixel = 0; pixel < pixel_count; pixel++) {
        assert_true(may_have_holes || forward[pixel].floats[0] >= 1);
        assert_int_equal(forward[pixel].words[0], canvas->pixels[pixel].words[0]);
    }
    free(forward);
    free(mesh.vertices);
}

TEST(meshes_have_no_gaps_and_no_overlaps)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 203, .height = 141});
    uint64_t seed = 6;
    for (int cells = 3; cells < 100; cells += cells / 3)
        assert_watertight(&canvas, mesh_of_grid(&seed, cells, 1.2f, 0, 1), false);
    canvas_close(&canvas);
}

TEST(meshes_cut_by_the_guard_band_have_no_gaps_and_no_overlaps)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 203, .height = 141});
    uint64_t seed = 7;
    for (int round = 0; round < 300; round++) {
        struct mesh mesh = mesh_of_grid(&seed, 2, 2000, 0, 1);
        /* With the middle vertex in sight, so are the edges that were cut. */
        float x = random_between(&seed, -1, 1), y = random_between(&seed, -1, 1);
        for (size_t index = 0; index < mesh.count; index++) {
            float *position = mesh.vertices[index].position;
            if (fabsf(position[0]) < 1000 * position[3] &&
                fabsf(position[1]) < 1000 * position[3]) {
                position[0] = x * position[3];
                position[1] = y * position[3];
            }
        }
        assert_watertight(&canvas, mesh, false);
    }
    canvas_close(&canvas);
}

/* The same mesh with nothing cut tells the depth at each pixel, and so whether it must be drawn. */
static void assert_cut_at_depth_limits(struct canvas *canvas, struct mesh mesh)
{
    size_t pixel_count = (size_t)canvas->width * canvas->height;
    union pipe_color *uncut = calloc(pixel_count, sizeof *uncut);
    struct vertex *flat = calloc(mesh.count, sizeof *flat);
    for (size_t index = 0; index < mesh.count; index++) {
        const float *position = mesh.vertices[index].position;
        flat[index] =
            (struct vertex){{position[0], position[1], 0, position[3]}, {position[2], position[3]}};
    }
    canvas_draw_triangles(canvas, flat, mesh.count);
    canvas_read(canvas);
    memcpy(uncut, canvas->pixels, pixel_count * sizeof *uncut);

    assert_watertight(canvas, mesh, true);
    for (size_t pixel = 0; pixel < pixel_count; pixel++) {
        float depth = uncut[pixel].floats[0] / uncut[pixel].floats[1];
        if (fabsf(depth) > 0.01f && fabsf(depth - 1) > 0.01f)
            assert_int_equal(canvas->pixels[pixel].floats[0] != 0, depth > 0 && depth < 1);
    }
    free(flat);
    free(uncut);
}

TEST(meshes_cut_by_the_near_and_far_planes_have_no_gaps_and_no_overlaps)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 203, .height = 141});
    uint64_t seed = 8;
    for (int round = 0; round < 60; round++)
        assert_cut_at_depth_limits(&canvas, mesh_of_grid(&seed, 3 + round % 10, 1.2f, -0.6f, 1.6f));
    canvas_close(&canvas);
}

TEST(culling_follows_the_winding)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 8, .height = 8});
    for (enum pipe_cull cull = PIPE_CULL_NONE; cull <= PIPE_CULL_BOTH; cull++) {
        for (int counterclockwise = 0; counterclockwise < 2; counterclockwise++) {
            canvas_rasterizer(&canvas,
                              (struct pipe_rasterizer_state){
                                  .cull = cull, .front_counterclockwise = counterclockwise});
            canvas_clear(&canvas);
            canvas_fill(&canvas, 0, 1); /* clockwise */
            assert_all_red(&canvas,
                           cull & (counterclockwise ? PIPE_CULL_BACK : PIPE_CULL_FRONT) ? 0 : 1);
        }
    }
    canvas_close(&canvas);
}

TEST(the_viewport_bounds_what_is_drawn)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 150, .height = 90});
    assert_succeeds(
        pipe_set_viewports(canvas.context, 0, 1, &(struct pipe_viewport){13, 7, 114, 70, 0, 1}));
    struct vertex huge[] = {{{-9, 9, 0, 1}, {1}}, {{30, 9, 0, 1}, {1}}, {{-9, -30, 0, 1}, {1}}};
    canvas_draw_triangles(&canvas, huge, 3);
    canvas_read(&canvas);
    for (int y = 0; y < 90; y++) {
        for (int x = 0; x < 150; x++)
            assert_int_equal((int)canvas_at(&canvas, x, y)[0],
                             x >= 13 && x < 127 && y >= 7 && y < 77);
    }
    canvas_close(&canvas);
}

TEST(positions_that_are_not_finite_draw_nothing)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 70, .height = 70});
    const float values[] = {NAN, INFINITY, -INFINITY};
    for (int word = 0; word < 12 * 3; word++) {
        struct vertex corners[] = {
            {{-1, 1, 0, 1}, {1}}, {{3, 1, 0, 1}, {1}}, {{-1, -3, 0, 1}, {1}}};
        corners[word / 4 % 3].position[word % 4] = values[word / 12];
        canvas_draw_triangles(&canvas, corners, 3);
    }
    assert_all_red(&canvas, 0);
    canvas_close(&canvas);
}
