/* Points, lines and fill modes. */
#include <math.h>
#include <stdlib.h>

#include "driver/canvas.h"
#include "driver/shader.h"

static void draw(struct canvas *canvas, enum pipe_topology topology, const struct vertex *vertices,
                 size_t count)
{
    canvas_clear(canvas);
    canvas_vertices(canvas, vertices, count);
    assert_succeeds(
        pipe_draw(canvas->context, &(struct pipe_draw_info){.topology = topology, .count = count}));
    canvas_read(canvas);
}

/* A character for each pixel: its red as a digit, or a dot for 0. */
static void assert_picture(const struct canvas *canvas, const char *expected)
{
    char seen[256] = {0}, *next = seen;
    for (int pixel = 0; pixel < canvas->width * canvas->height; pixel++) {
        if (pixel && pixel % canvas->width == 0)
            *next++ = ' ';
        *next++ = ".123456789"[lrintf(canvas->pixels[pixel].floats[0]) % 10];
    }
    assert_string_equal(seen, expected);
}

TEST(points_are_squares_that_are_never_culled)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 8, .height = 4});
    struct vertex points[] = {canvas_vertex(&canvas, 2, 2, 0, 1),
                              canvas_vertex(&canvas, 8.5, 0.5, 0, 2),
                              canvas_vertex(&canvas, 5, 2, 2, 3)};
    canvas_rasterizer(&canvas, (struct pipe_rasterizer_state){.cull = PIPE_CULL_BOTH});
    draw(&canvas, PIPE_POINTS, points, 3);
    assert_picture(&canvas, "........ .1...... ........ ........");
    canvas_rasterizer(&canvas, (struct pipe_rasterizer_state){.point_size = 3});
    draw(&canvas, PIPE_POINTS, points, 3);
    assert_picture(&canvas, "111....2 111....2 111..... ........");
    canvas_close(&canvas);
}

TEST(sprites_take_their_size_from_the_shader_and_replace_coordinates)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 8, .height = 8});
    canvas_shader(&canvas,
                  "vs_2_0\n dcl_position v0\n dcl_color v1\n mov oPos, v0\n mov oPts, v1.x");
    canvas_shader(&canvas, "ps_2_0\n dcl t1\n mov oC0, t1");
    for (int flip = 0; flip < 2; flip++) {
        canvas_rasterizer(&canvas, (struct pipe_rasterizer_state){.shader_point_size = true,
                                                                  .max_point_size = 4,
                                                                  .sprite_texcoords = 2,
                                                                  .sprite_flip = flip});
        draw(&canvas, PIPE_POINTS, (struct vertex[]){canvas_vertex(&canvas, 4, 4, 0, 100)}, 1);
        assert_memory_equal(canvas_at(&canvas, 3, 2),
                            ((float[]){0.375f, flip ? 0.875f : 0.125f, 0, 1}), 16);
        assert_true(canvas_at(&canvas, 1, 2)[3] == 0);
    }
    canvas_close(&canvas);
}

/* The least distance, |x| + |y|, between a pixel's centre and a line. It lies at an end or a kink.
 */
static double diamond_distance(const double from[2], const double to[2], int x, int y)
{
    double start[2] = {from[0] - x - 0.5, from[1] - y - 0.5},
           way[2] = {to[0] - from[0], to[1] - from[1]};
    const double shares[] = {0, 1, -start[0] / way[0], -start[1] / way[1]};
    double least = INFINITY;
    for (int index = 0; index < 4; index++) {
        if (shares[index] >= 0 && shares[index] <= 1)
            least = fmin(least, fabs(start[0] + shares[index] * way[0]) +
                                    fabs(start[1] + shares[index] * way[1]));
    }
    return least;
}

TEST(lines_follow_the_diamond_exit_rule)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 128, .height = 32});
    uint64_t seed = 20;
    for (int round = 0; round < 600; round++) {
        double from[2], to[2];
        for (int axis = 0; axis < 2; axis++) {
            from[axis] = random_below(&seed, (axis ? 32 : 128) * 256) / 256.0;
            to[axis] = from[axis] +
                       floor(random_between(&seed, -256, 256) * (round % 2 ? 40.0 : 2.0)) / 256;
        }
        draw(&canvas, PIPE_LINES,
             (struct vertex[]){canvas_vertex(&canvas, from[0], from[1], 0, 1),
                               canvas_vertex(&canvas, to[0], to[1], 0, 1)},
             2);
        for (int pixel = 0; pixel < 128 * 32; pixel++) {
            double passing = diamond_distance(from, to, pixel % 128, pixel / 128),
                   ending = diamond_distance(to, to, pixel % 128, pixel / 128);
            if (fabs(passing - 0.5) > 1.0 / 256 && ending != 0.5)
                assert_int_equal((int)canvas.pixels[pixel].floats[0],
                                 passing < 0.5 && ending > 0.5);
        }
    }
    canvas_close(&canvas);
}

TEST(lines_between_pixels_take_the_upper_or_left_one)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 8, .height = 4});
    struct vertex lines[] = {canvas_vertex(&canvas, 1, 1, 0, 1), canvas_vertex(&canvas, 4, 1, 0, 1),
                             canvas_vertex(&canvas, 7, 4, 0, 2),
                             canvas_vertex(&canvas, 7, 1, 0, 2)};
    draw(&canvas, PIPE_LINES, lines, 4);
    assert_picture(&canvas, ".111.... ......2. ......2. ......2.");
    canvas_close(&canvas);
}

TEST(lines_are_wide_interpolated_flat_and_may_keep_their_last_pixel)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 8, .height = 4});
    struct vertex ends[] = {canvas_vertex(&canvas, 1.5, 1.5, 0, 2),
                            canvas_vertex(&canvas, 5.5, 1.5, 0, 6)};
    draw(&canvas, PIPE_LINES, ends, 2);
    assert_picture(&canvas, "........ .2345... ........ ........");
    canvas_rasterizer(&canvas,
                      (struct pipe_rasterizer_state){.line_width = 2.8f, .line_last_pixel = true});
    draw(&canvas, PIPE_LINES, ends, 2);
    assert_picture(&canvas, ".23456.. .23456.. .23456.. ........");
    ends[1].position[2] = 2; /* clipped half way */
    canvas_rasterizer(&canvas,
                      (struct pipe_rasterizer_state){.flat_colors = true, .provoking_last = true});
    draw(&canvas, PIPE_LINES, ends, 2);
    assert_picture(&canvas, "........ .66..... ........ ........");
    canvas_close(&canvas);
}

TEST(each_face_has_its_fill_mode_and_clipped_edges_are_not_drawn)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 8, .height = 4});
    struct vertex corners[] = {
        canvas_vertex(&canvas, 0.5, 0.5, 0, 1), canvas_vertex(&canvas, 3.5, 0.5, 0, 1),
        canvas_vertex(&canvas, 0.5, 3.5, 0, 1), canvas_vertex(&canvas, 4.5, 0.5, 0, 2),
        canvas_vertex(&canvas, 4.5, 3.5, 0, 2), canvas_vertex(&canvas, 7.5, 0.5, 0, 2)};
    canvas_rasterizer(&canvas, (struct pipe_rasterizer_state){.fill_front = PIPE_FILL_LINES,
                                                              .fill_back = PIPE_FILL_POINTS});
    draw(&canvas, PIPE_TRIANGLES, corners, 6);
    assert_picture(&canvas, "11112..2 1.1..... 11...... 1...2...");
    corners[2].position[2] = corners[4].position[2] = 1.25f;
    draw(&canvas, PIPE_TRIANGLES, corners, 6);
    assert_picture(&canvas, "11112..2 1.1..... 11...... ........");
    canvas_rasterizer(&canvas, (struct pipe_rasterizer_state){.cull = PIPE_CULL_FRONT,
                                                              .fill_front = PIPE_FILL_LINES});
    draw(&canvas, PIPE_TRIANGLES, corners, 6);
    assert_picture(&canvas, "....222. ....22.. ....2... ........");
    canvas_close(&canvas);
}

TEST(pixel_centres_and_the_edge_rule_are_state)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 8, .height = 4});
    struct vertex square[] = {
        canvas_vertex(&canvas, 1.5, 0.5, 0, 1), canvas_vertex(&canvas, 3.5, 0.5, 0, 1),
        canvas_vertex(&canvas, 1.5, 2.5, 0, 1), canvas_vertex(&canvas, 3.5, 2.5, 0, 1)};
    draw(&canvas, PIPE_TRIANGLE_STRIP, square, 4);
    assert_picture(&canvas, ".11..... .11..... ........ ........");
    canvas_rasterizer(&canvas, (struct pipe_rasterizer_state){.bottom_edge_rule = true});
    draw(&canvas, PIPE_TRIANGLE_STRIP, square, 4);
    assert_picture(&canvas, "........ .11..... .11..... ........");
    canvas_rasterizer(&canvas, (struct pipe_rasterizer_state){.integer_pixel_centers = true});
    draw(&canvas, PIPE_TRIANGLE_STRIP, square, 4);
    assert_picture(&canvas, "........ ..11.... ..11.... ........");
    assert_succeeds(
        pipe_set_scissors(canvas.context, 0, 1, &(struct pipe_rectangle){2, 1, 99, 99}));
    canvas_rasterizer(&canvas, (struct pipe_rasterizer_state){.scissor = true});
    draw(&canvas, PIPE_TRIANGLE_STRIP, square, 4);
    assert_picture(&canvas, "........ ..1..... ........ ........");
    canvas_rasterizer(&canvas, (struct pipe_rasterizer_state){.discard = true});
    draw(&canvas, PIPE_TRIANGLE_STRIP, square, 4);
    assert_all_red(&canvas, 0);
    canvas_close(&canvas);
}

TEST(clip_distances_cut_and_cull_distances_drop)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 8, .height = 4});
    canvas_shader(&canvas,
                  "vs_4_0\n dcl_input v0.xyzw\n dcl_input v1.xyzw\n dcl_output_siv o0.xyzw, "
                  "position\n dcl_output o1.xyzw\n"
                  "dcl_output_siv o2.xy, clip_distance\n dcl_output_siv o3.x, cull_distance\n mov "
                  "o0, v0\n mov o1, v1\n mov o2.xy, v0.xyxx\n mov o3.x, v1.y\n ret");
    struct vertex corners[] = {
        {{-1, 1, 0, 1}, {1, -1}}, {{3, 1, 0, 1}, {1, -1}}, {{-1, -3, 0, 1}, {1, 0}}};
    draw(&canvas, PIPE_TRIANGLES, corners, 3);
    assert_picture(&canvas, "....1111 ....1111 ........ ........");
    canvas_rasterizer(&canvas, (struct pipe_rasterizer_state){.ignored_clip_distances = 1});
    draw(&canvas, PIPE_TRIANGLES, corners, 3);
    assert_picture(&canvas, "11111111 11111111 ........ ........");
    corners[2].color[1] = -0.01f;
    draw(&canvas, PIPE_TRIANGLES, corners, 3);
    assert_all_red(&canvas, 0);
    canvas_close(&canvas);
}

TEST(a_geometry_shader_chooses_viewport_and_layer)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 8, .height = 1});
    struct pipe_resource_template shape = {
        .target = PIPE_TEXTURE_2D_ARRAY, .format = PIPE_FORMAT_R32_FLOAT, .width = 8, .depth = 4};
    struct pipe_resource *layers = pipe_resource_create(canvas.screen, &shape);
    struct pipe_framebuffer_state framebuffer = {
        .width = 8, .height = 1, .layers = 3, .colors[0] = {.resource = layers, .first_layer = 1}};
    assert_succeeds(pipe_set_framebuffer(canvas.context, &framebuffer));
    assert_succeeds(
        pipe_set_viewports(canvas.context, 15, 1, &(struct pipe_viewport){4, 0, 2, 1, 0, 1}));
    canvas_shader(&canvas, "gs_4_0\n dcl_input v[1][1].xyzw\n dcl_inputprimitive point\n "
                           "dcl_outputtopology pointlist\n"
                           "dcl_output_siv o0.xyzw, position\n dcl_output o1.xyzw\n dcl_output_siv "
                           "o2.x, rendertarget_array_index\n"
                           "dcl_output_siv o3.x, viewport_array_index\n dcl_maxout 1\n mov o0, "
                           "l(0.5, 0.0, 0.0, 1.0)\n mov o1, v[0][1]\n"
                           "ftou o2.x, v[0][1].y\n ftou o3.x, v[0][1].z\n emit\n ret");
    struct vertex points[] = {{.color = {1, 2, 0}}, {.color = {2, 1, 15}}, {.color = {3, 3, 16}}};
    canvas_vertices(&canvas, points, 3);
    assert_succeeds(
        pipe_draw(canvas.context, &(struct pipe_draw_info){.topology = PIPE_POINTS, .count = 3}));
    float seen[4][8];
    assert_succeeds(pipe_read(canvas.context, &(struct pipe_transfer){.resource = layers}, seen));
    const float expected[4][8] = {[1][5] = 3, [2][5] = 2, [3][5] = 1};
    assert_memory_equal(seen, expected, sizeof seen);
    pipe_resource_release(layers);
    canvas_close(&canvas);
}

TEST(primitive_ids_count_through_shared_vertices)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 8, .height = 1});
    canvas_shader(&canvas, "ps_4_0\n dcl_input_ps_sgv constant v1.x, primitive_id\n dcl_output "
                           "o0.xyzw\n utof o0, v1.xxxx\n ret");
    struct vertex strip[5];
    for (int index = 0; index < 5; index++)
        strip[index] = canvas_vertex(&canvas, 2 * index, 0.5, 0, 0);
    draw(&canvas, PIPE_LINE_STRIP, strip, 5);
    assert_picture(&canvas, "..112233");
    canvas_close(&canvas);
}

/* Each corner's red is its number, from 1. */
static void draw_corners(struct canvas *canvas, enum pipe_topology topology,
                         const double (*places)[2], size_t count)
{
    struct vertex vertices[8];
    for (size_t index = 0; index < count; index++)
        vertices[index] =
            canvas_vertex(canvas, places[index][0], places[index][1], 0, (float)index + 1);
    draw(canvas, topology, vertices, count);
}

TEST(quads_follow_the_provoking_convention_and_polygons_do_not)
{
    static const double quads[][2] = {{0, 0}, {2, 0}, {2, 2}, {0, 2},
                                      {2, 0}, {4, 0}, {4, 2}, {2, 2}};
    static const double strip[][2] = {{0, 0}, {0, 2}, {2, 0}, {2, 2}, {4, 0}, {4, 2}, {6, 0}};
    struct canvas canvas = canvas_open((struct canvas_options){.width = 5, .height = 2});
    for (int last = 0; last < 2; last++) {
        canvas_rasterizer(
            &canvas, (struct pipe_rasterizer_state){.flat_colors = true, .provoking_last = last});
        draw_corners(&canvas, PIPE_QUADS, quads, 8);
        assert_picture(&canvas, last ? "4488. 4488." : "1155. 1155.");
        draw_corners(&canvas, PIPE_QUADS, quads, 7);
        assert_picture(&canvas, last ? "44... 44..." : "11... 11...");
        draw_corners(&canvas, PIPE_QUAD_STRIP, strip, 7);
        assert_picture(&canvas, last ? "4466. 4466." : "1133. 1133.");
        draw_corners(&canvas, PIPE_POLYGON, quads + 4, 4);
        assert_picture(&canvas, "..11. ..11.");
    }
    canvas_close(&canvas);
}

TEST(primitive_ids_count_whole_quads_and_polygons_across_restarts)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 6, .height = 2});
    canvas_shader(&canvas, "ps_4_0\n dcl_input_ps_sgv constant v1.x, primitive_id\n dcl_output "
                           "o0.xyzw\n utof o0, v1.xxxx\n ret");
    struct vertex grid[8];
    for (int index = 0; index < 8; index++)
        grid[index] = canvas_vertex(&canvas, index & ~1, index % 2 * 2, 0, 0);
    canvas_vertices(&canvas, grid, 8);
    static const uint8_t indices[] = {0, 1, 3, 2, 9, 0, 1, 9, 2, 3, 5, 4, 9, 4, 5, 7, 6};
    struct pipe_draw_info info = {.count = sizeof indices,
                                  .index_size = 1,
                                  .restart = true,
                                  .restart_index = 9,
                                  .index_buffer = canvas_buffer(&canvas, indices, sizeof indices)};
    for (int polygons = 0; polygons < 2; polygons++) {
        info.topology = polygons ? PIPE_POLYGON : PIPE_QUADS;
        canvas_clear(&canvas);
        assert_succeeds(pipe_draw(canvas.context, &info));
        canvas_read(&canvas);
        assert_picture(&canvas, "..1122 ..1122");
    }
    pipe_resource_release(info.index_buffer);
    canvas_close(&canvas);
}

/* Red is the colour, green the back colour's red, and blue hides the edge. */
static void bind_two_sided_shader(const struct canvas *canvas)
{
    struct ir_builder *builder = ir_builder_create();
    ir_value color[3];
    for (unsigned component = 0; component < 4; component++)
        ir_output(builder, ir_locate(IR_SEMANTIC_POSITION, 0, component),
                  ir_input(builder, ir_locate(IR_SEMANTIC_GENERIC, 0, component), IR_NONE, 0));
    for (unsigned component = 0; component < 3; component++)
        color[component] =
            ir_input(builder, ir_locate(IR_SEMANTIC_GENERIC, 1, component), IR_NONE, 0);
    ir_location front = ir_locate(IR_SEMANTIC_COLOR, 0, 0);
    ir_output(builder, front, color[0]);
    ir_output(builder, ir_locate(IR_SEMANTIC_BACK_COLOR, 0, 0), color[1]);
    ir_output(builder, ir_locate(IR_SEMANTIC_EDGE_FLAG, 0, 0),
              ir_fsub(builder, ir_float(builder, 1), color[2]));
    struct pipe_shader *shader = shader_finish(
        builder, (struct ir_shader){.stage = PIPE_STAGE_VERTEX, .has_color = true, .color = front});
    assert_succeeds(pipe_bind_shader(canvas->context, PIPE_STAGE_VERTEX, shader));
    shader_release(shader);
}

TEST(outlines_have_one_facing_and_only_flagged_outer_edges)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 4, .height = 4});
    bind_two_sided_shader(&canvas);
    /* Clockwise, and the first triangle has no area. */
    static const double places[5][2] = {{0.5, 0.5}, {1.5, 0.5}, {3.5, 0.5}, {3.5, 3.5}, {0.5, 3.5}};
    struct vertex ring[5];
    for (int index = 0; index < 5; index++) {
        ring[index] = canvas_vertex(&canvas, places[index][0], places[index][1], 0.5f, 1);
        ring[index].color[1] = 2;
        ring[index].color[2] = index == 2;
    }
    for (int variant = 0; variant < 4; variant++) {
        bool is_back = variant & 1;
        canvas_rasterizer(&canvas, (struct pipe_rasterizer_state){.fill_front = PIPE_FILL_POINTS,
                                                                  .fill_back = PIPE_FILL_LINES,
                                                                  .front_counterclockwise = is_back,
                                                                  .provoking_last = variant & 2,
                                                                  .flat_colors = variant & 2});
        draw(&canvas, PIPE_POLYGON, ring, 5);
        assert_picture(&canvas, is_back ? "222. 2... 2... 2222" : "11.. .... .... 1..1");
    }
    canvas_rasterizer(&canvas, (struct pipe_rasterizer_state){.front_counterclockwise = true});
    draw(&canvas, PIPE_POLYGON, ring, 5);
    assert_picture(&canvas, "222. 222. 222. ....");
    canvas_close(&canvas);
}

TEST(stipple_masks_only_its_own_kind_of_primitive)
{
    static const double ring[][2] = {{0.5, 0.5}, {5.5, 0.5}, {5.5, 2.5}, {0.5, 2.5}};
    struct canvas canvas = canvas_open((struct canvas_options){.width = 6, .height = 3});
    struct pipe_rasterizer_state state = {.flat_colors = true,
                                          .polygon_stipple = true,
                                          .polygon_pattern = {0x15, 0x03},
                                          .line_stipple = true,
                                          .line_pattern = 0x5555,
                                          .line_repeats = 1};
    canvas_rasterizer(&canvas, state);
    draw_corners(&canvas, PIPE_QUADS, ring, 4);
    assert_picture(&canvas, "1.1.1. 11.... ......");
    draw_corners(&canvas, PIPE_LINE_LOOP, ring, 4);
    assert_picture(&canvas, "11..12 4..... 4..33.");
    draw_corners(&canvas, PIPE_LINES, ring, 4);
    assert_picture(&canvas, "11..1. ...... .3..33");
    state.fill_front = PIPE_FILL_LINES;
    canvas_rasterizer(&canvas, state);
    draw_corners(&canvas, PIPE_QUADS, ring, 4);
    assert_picture(&canvas, "11..11 1..... 1..11.");
    canvas_close(&canvas);
}

TEST(the_alpha_of_smooth_primitives_adds_up_to_their_area)
{
    static const double places[][2] = {{8.3, 7.1}, {25.2, 9.6}, {23.7, 26.4}, {6.1, 21.9}};
    const struct {
        enum pipe_topology topology;
        size_t count;
        double area;
    } cases[] = {{PIPE_POINTS, 1, 3.14159 * 16},
                 {PIPE_LINES, 2, 2.5 * hypot(16.9, 2.5)},
                 {PIPE_QUADS, 4, (15.4 * 12.3 + 19.1 * 19.3) / 2}};
    struct canvas canvas = canvas_open((struct canvas_options){.width = 32, .height = 32});
    canvas_shader(&canvas, constant_color_shader);
    canvas_constants(&canvas, (const float[8]){1, 1, 1, 1}, 32);
    canvas_rasterizer(&canvas, (struct pipe_rasterizer_state){.smooth_points = true,
                                                              .smooth_lines = true,
                                                              .smooth_polygons = true,
                                                              .point_size = 8,
                                                              .line_width = 2.5f});
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        draw_corners(&canvas, cases[index].topology, places, cases[index].count);
        double sum = 0, partial = 0;
        for (int pixel = 0; pixel < 32 * 32; pixel++) {
            float alpha = canvas.pixels[pixel].floats[3];
            sum += alpha;
            partial += alpha > 0 && alpha < 1;
        }
        assert_float_equal(sum, cases[index].area, 0.7);
        assert_true(partial > 20);
    }
    canvas_close(&canvas);
}

TEST(classic_points_are_discs_when_multisampled)
{
    struct canvas canvas =
        canvas_open((struct canvas_options){.width = 32, .height = 32, .samples = 4});
    canvas_rasterizer(&canvas,
                      (struct pipe_rasterizer_state){.classic_points = true, .point_size = 20});
    canvas_vertices(&canvas, (struct vertex[]){canvas_vertex(&canvas, 16, 16, 0, 1)}, 1);
    struct pipe_query *query = pipe_create_query(canvas.context, PIPE_QUERY_SAMPLES_PASSED, 0);
    pipe_begin_query(canvas.context, query);
    pipe_draw(canvas.context, &(struct pipe_draw_info){.topology = PIPE_POINTS, .count = 1});
    pipe_end_query(canvas.context, query);
    uint64_t samples;
    assert_succeeds(pipe_get_query_result(canvas.context, query, &samples));
    assert_float_equal(samples, 4 * 3.14159 * 100, 12);
    pipe_delete_query(canvas.context, query);
    canvas_close(&canvas);
}

TEST(a_small_multisampled_point_fades)
{
    struct canvas canvas =
        canvas_open((struct canvas_options){.width = 4, .height = 4, .samples = 4});
    canvas_rasterizer(&canvas,
                      (struct pipe_rasterizer_state){.point_size = 2, .point_fade_size = 4});
    canvas_vertices(&canvas, &(struct vertex){{0, 0, 0, 1}, {1, 0, 0, 1}}, 1);
    pipe_draw(canvas.context, &(struct pipe_draw_info){.topology = PIPE_POINTS, .count = 1});
    struct pipe_resource *resolved =
        canvas_texture(&canvas,
                       (struct pipe_resource_template){.target = PIPE_TEXTURE_2D,
                                                       .format = PIPE_FORMAT_R32G32B32A32_FLOAT,
                                                       .width = 4,
                                                       .height = 4},
                       NULL);
    const struct pipe_box box = {0, 0, 0, 4, 4, 1};
    assert_succeeds(
        pipe_blit(canvas.context, &(struct pipe_blit_info){.source = {canvas.color, .box = box},
                                                           .destination = {resolved, .box = box}}));
    float seen[16][4];
    canvas_download(&canvas, resolved, 0, seen);
    assert_color(seen[0], 1, 0, 0, 0.25f);
    pipe_resource_release(resolved);
    canvas_close(&canvas);
}

TEST(stream_output_can_list_what_would_be_rasterized)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 4, .height = 4});
    const struct pipe_stream_entry entries[] = {
        {.output = PIPE_OUTPUT_PRIMITIVE, .component_count = 1},
        {.output = PIPE_OUTPUT_POSITION, .component_count = 1, .offset = 4}};
    struct pipe_stream_output *output = pipe_create_stream_output(
        canvas.context,
        &(struct pipe_stream_output_state){entries, 2, {8}, .replaces_rasterizer = true});
    struct {
        uint32_t primitive;
        float x;
    } seen[8] = {{0}};
    struct pipe_resource *buffer = canvas_buffer(&canvas, seen, sizeof seen);
    struct pipe_stream_target *target =
        pipe_create_stream_target(canvas.context, buffer, 0, sizeof seen);
    pipe_bind_stream_output(canvas.context, output);
    pipe_bind_stream_targets(canvas.context, 1, &target);
    canvas_rasterizer(&canvas, (struct pipe_rasterizer_state){.cull = PIPE_CULL_BACK});
    /* The first loses its tip to the right side, and the second faces back. */
    draw_corners(&canvas, PIPE_TRIANGLES,
                 (const double[][2]){{0, 0}, {8, 2}, {0, 4}, {0, 0}, {0, 4}, {4, 2}}, 6);
    assert_picture(&canvas, ".... .... .... ....");
    assert_int_equal(pipe_stream_target_filled(canvas.context, target), 4 * 8);
    assert_succeeds(pipe_read(canvas.context, &(struct pipe_transfer){.resource = buffer}, seen));
    for (int corner = 0; corner < 4; corner++) {
        assert_int_equal(seen[corner].primitive, 4);
        assert_float_equal(seen[corner].x, (corner % 3 ? 1 : -1), 1e-6);
    }
    pipe_delete_stream_target(canvas.context, target);
    pipe_delete_stream_output(canvas.context, output);
    pipe_resource_release(buffer);
    canvas_close(&canvas);
}
