/* Stream output, and through it, the exact order in which vertices are assembled. */
#include <stdlib.h>
#include <string.h>

#include "driver/canvas.h"

enum {
    ROOM = 1 << 20
};

struct recorder {
    struct canvas canvas;
    struct pipe_resource *buffer;
    struct pipe_stream_target *target;
};

static void bind_entries(const struct canvas *canvas, struct pipe_stream_output_state state)
{
    struct pipe_stream_output *output = pipe_create_stream_output(canvas->context, &state);
    assert_succeeds(output);
    pipe_bind_stream_output(canvas->context, output);
    pipe_delete_stream_output(canvas->context, output);
}

static void rewind_recorder(struct recorder *recorder, uint32_t size)
{
    pipe_delete_stream_target(recorder->canvas.context, recorder->target);
    assert_succeeds(recorder->target = pipe_create_stream_target(recorder->canvas.context,
                                                                 recorder->buffer, 0, size));
    assert_succeeds(pipe_bind_stream_targets(recorder->canvas.context, 1, &recorder->target));
}

/* Records the red of each vertex. Vertex n has red n. */
static struct recorder open_recorder(void)
{
    struct recorder recorder = {
        .canvas = canvas_open((struct canvas_options){.width = 4, .height = 4, .threads = 3})};
    static struct vertex vertices[70000];
    for (size_t index = 0; index < 70000; index++)
        vertices[index].color[0] = (float)index;
    canvas_vertices(&recorder.canvas, vertices, 70000);
    recorder.buffer = canvas_buffer(&recorder.canvas, NULL, ROOM);
    bind_entries(
        &recorder.canvas,
        (struct pipe_stream_output_state){
            &(struct pipe_stream_entry){.index = 1, .component_count = 1}, 1, {4}, 0, false});
    rewind_recorder(&recorder, ROOM);
    return recorder;
}

static void close_recorder(struct recorder *recorder)
{
    pipe_delete_stream_target(recorder->canvas.context, recorder->target);
    pipe_resource_release(recorder->buffer);
    canvas_close(&recorder->canvas);
}

static const float *read_recorder(const struct recorder *recorder, size_t expected_count)
{
    static float values[ROOM / 4];
    assert_int_equal(pipe_stream_target_filled(recorder->canvas.context, recorder->target),
                     expected_count * 4);
    assert_succeeds(pipe_read(recorder->canvas.context,
                              &(struct pipe_transfer){.resource = recorder->buffer}, values));
    return values;
}

/* `expected` has a hexadecimal digit for each vertex, and spaces. */
static void assert_assembles(struct recorder *recorder, struct pipe_draw_info draw,
                             const char *expected)
{
    rewind_recorder(recorder, ROOM);
    assert_succeeds(pipe_draw(recorder->canvas.context, &draw));
    size_t count = 0;
    for (const char *digit = expected; *digit; digit++)
        count += *digit != ' ';
    const float *values = read_recorder(recorder, count);
    char seen[128] = {0};
    for (size_t index = 0; expected[index]; index++)
        seen[index] =
            (char)(expected[index] == ' ' ? ' ' : "0123456789abcdef"[(int)*values++ % 16]);
    assert_string_equal(seen, expected);
}

TEST(each_topology_keeps_winding_and_provoking_vertex)
{
    static const struct {
        enum pipe_topology topology;
        uint32_t count;
        const char *first, *last;
    } cases[] = {
        {PIPE_POINTS, 3, "0 1 2", NULL},
        {PIPE_LINES, 5, "01 23", NULL},
        {PIPE_LINE_STRIP, 4, "01 12 23", NULL},
        {PIPE_LINE_LOOP, 3, "01 12 20", NULL},
        {PIPE_LINE_LOOP, 1, "", NULL},
        {PIPE_TRIANGLES, 8, "012 345", NULL},
        {PIPE_TRIANGLE_STRIP, 6, "012 132 234 354", "012 213 234 435"},
        {PIPE_TRIANGLE_FAN, 5, "120 230 340", "012 023 034"},
        {PIPE_LINES_ADJACENCY, 9, "12 56", NULL},
        {PIPE_LINE_STRIP_ADJACENCY, 5, "12 23", NULL},
        {PIPE_TRIANGLES_ADJACENCY, 13, "024 68a", NULL},
        {PIPE_TRIANGLE_STRIP_ADJACENCY, 11, "024 264 468", "024 426 468"},
    };
    struct recorder recorder = open_recorder();
    for (size_t index = 0; index < sizeof cases / sizeof *cases; index++) {
        struct pipe_draw_info draw = {.topology = cases[index].topology,
                                      .count = cases[index].count};
        canvas_rasterizer(&recorder.canvas, (struct pipe_rasterizer_state){0});
        assert_assembles(&recorder, draw, cases[index].first);
        canvas_rasterizer(&recorder.canvas, (struct pipe_rasterizer_state){.provoking_last = true});
        assert_assembles(&recorder, draw,
                         cases[index].last ? cases[index].last : cases[index].first);
    }
    close_recorder(&recorder);
}

TEST(a_geometry_shader_sees_adjacent_vertices)
{
    struct recorder recorder = open_recorder();
    canvas_shader(&recorder.canvas, "gs_4_0\n dcl_input v[6][1].x\n dcl_inputprimitive "
                                    "triangleadj\n dcl_outputtopology pointlist\n"
                                    "dcl_output o1.x\n dcl_maxout 6\n mov o1.x, v[0][1].x\n emit\n "
                                    "mov o1.x, v[1][1].x\n emit\n mov o1.x, v[2][1].x\n emit\n"
                                    "mov o1.x, v[3][1].x\n emit\n mov o1.x, v[4][1].x\n emit\n mov "
                                    "o1.x, v[5][1].x\n emit\n ret");
    canvas_rasterizer(&recorder.canvas, (struct pipe_rasterizer_state){.provoking_last = true});
    /* Table 2.4 of the OpenGL 3.3 specification. */
    struct pipe_draw_info draw = {.topology = PIPE_TRIANGLE_STRIP_ADJACENCY, .count = 6};
    assert_assembles(&recorder, draw, "012543");
    draw.count = 10;
    assert_assembles(&recorder, draw, "012643 402568 426987");
    draw.topology = PIPE_TRIANGLES;
    assert_refused(pipe_draw(recorder.canvas.context, &draw), PIPE_ERROR_INVALID, "6 vertices");
    close_recorder(&recorder);
}

TEST(restart_comes_before_the_base_vertex)
{
    struct recorder recorder = open_recorder();
    const uint16_t indices[] = {9, 0, 1, 2, 3, 9, 9, 4, 9, 5, 6, 7, 9};
    struct pipe_draw_info draw = {.topology = PIPE_TRIANGLE_STRIP,
                                  .count = 13,
                                  .index_size = 2,
                                  .index_buffer =
                                      canvas_buffer(&recorder.canvas, indices, sizeof indices),
                                  .base_vertex = 2,
                                  .restart = true,
                                  .restart_index = 9};
    assert_assembles(&recorder, draw, "234 354 789");
    draw.topology = PIPE_LINE_LOOP;
    assert_assembles(&recorder, draw, "23 34 45 52 78 89 97");
    draw.topology = PIPE_LINES;
    draw.instance_count = 2;
    assert_assembles(&recorder, draw, "23 45 78 23 45 78");
    pipe_resource_release(draw.index_buffer);
    close_recorder(&recorder);
}

TEST(instances_step_by_their_divisor_from_the_first_instance)
{
    struct recorder recorder = open_recorder();
    struct pipe_vertex_element parts[2] = {
        [1] = {PIPE_FORMAT_R32_FLOAT, 0, offsetof(struct vertex, color), 2}};
    struct pipe_vertex_elements *elements =
        pipe_create_vertex_elements(recorder.canvas.context, 2, parts);
    pipe_bind_vertex_elements(recorder.canvas.context, elements);
    pipe_delete_vertex_elements(recorder.canvas.context, elements);
    assert_assembles(
        &recorder,
        (struct pipe_draw_info){
            .topology = PIPE_LINES, .count = 2, .first_instance = 3, .instance_count = 5},
        "33 33 44 44 55");
    close_recorder(&recorder);
}

TEST(a_strip_that_many_jobs_share_comes_out_in_order)
{
    struct recorder recorder = open_recorder();
    assert_succeeds(pipe_draw(
        recorder.canvas.context,
        &(struct pipe_draw_info){.topology = PIPE_TRIANGLE_STRIP, .first = 1, .count = 60002}));
    const float *values = read_recorder(&recorder, 180000);
    for (int triangle = 0; triangle < 60000; triangle++, values += 3) {
        assert_int_equal((int)values[0], 1 + triangle);
        assert_int_equal((int)values[1], 2 + triangle + triangle % 2);
        assert_int_equal((int)values[2], 3 + triangle - triangle % 2);
    }
    close_recorder(&recorder);
}

TEST(a_primitive_that_does_not_fit_is_dropped_and_counted)
{
    struct recorder recorder = open_recorder();
    struct pipe_context *context = recorder.canvas.context;
    struct pipe_query *queries[3];
    for (int index = 0; index < 3; index++) {
        queries[index] = pipe_create_query(context, PIPE_QUERY_PRIMITIVES_GENERATED + index, 0);
        assert_succeeds(pipe_begin_query(context, queries[index]));
    }
    rewind_recorder(&recorder, 8 * 4);
    assert_succeeds(pipe_draw(context, &(struct pipe_draw_info){.count = 3}));
    assert_succeeds(pipe_draw(context, &(struct pipe_draw_info){.first = 10, .count = 12}));
    assert_memory_equal(read_recorder(&recorder, 6), ((float[]){0, 1, 2, 10, 11, 12, 0, 0, 0}),
                        9 * sizeof(float));
    const uint64_t expected[3] = {5, 2, 3};
    for (int index = 0; index < 3; index++) {
        uint64_t result = 0;
        assert_succeeds(pipe_end_query(context, queries[index]) &&
                        pipe_get_query_result(context, queries[index], &result));
        assert_int_equal(result, expected[index]);
        pipe_delete_query(context, queries[index]);
    }
    close_recorder(&recorder);
}

TEST(streams_go_to_their_own_buffers_and_leave_gaps_alone)
{
    struct recorder recorder = open_recorder();
    struct pipe_context *context = recorder.canvas.context;
    canvas_shader(&recorder.canvas,
                  "gs_5_0\n dcl_input v[1][1].x\n dcl_inputprimitive point\n"
                  "dcl_stream m0\n dcl_outputtopology pointlist\n dcl_output o0.x\n dcl_stream "
                  "m2\n dcl_outputtopology pointlist\n dcl_output o0.x\n"
                  "dcl_maxout 3\n mov o0.x, v[0][1].x\n emit_stream m0\n add o0.x, v[0][1].x, "
                  "l(0.5)\n emit_stream m2\n"
                  "add o0.x, v[0][1].x, l(0.75)\n emit_stream m2\n ret");
    struct pipe_stream_entry entries[] = {
        {.component_count = 1}, {.component_count = 1, .stream = 2, .buffer = 1, .offset = 4}};
    bind_entries(&recorder.canvas, (struct pipe_stream_output_state){entries, 2, {4, 8}, 0, false});
    float values[9] = {9, 9, 9, 9, 9, 9, 9, 9, 9};
    struct pipe_resource *second = canvas_buffer(&recorder.canvas, values, sizeof values);
    struct pipe_stream_target *targets[] = {recorder.target,
                                            pipe_create_stream_target(context, second, 4, 32)};
    assert_succeeds(pipe_bind_stream_targets(context, 2, targets));
    assert_succeeds(pipe_draw(
        context, &(struct pipe_draw_info){.topology = PIPE_POINTS, .first = 1, .count = 2}));
    assert_memory_equal(read_recorder(&recorder, 2), ((float[]){1, 2}), 8);
    assert_succeeds(pipe_read(context, &(struct pipe_transfer){.resource = second}, values));
    assert_memory_equal(values, ((float[]){9, 9, 1.5f, 9, 1.75f, 9, 2.5f, 9, 2.75f}),
                        sizeof values);
    pipe_delete_stream_target(context, targets[1]);
    pipe_resource_release(second);
    close_recorder(&recorder);
}
