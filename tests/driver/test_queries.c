#include <time.h>

#include "driver/canvas.h"

static uint64_t end_and_read(const struct canvas *canvas, struct pipe_query *query)
{
    uint64_t result = 0;
    assert_succeeds(pipe_end_query(canvas->context, query) &&
                    pipe_get_query_result(canvas->context, query, &result));
    assert_true(pipe_query_is_ready(canvas->context, query));
    return result;
}

TEST(queries_count_the_samples_that_pass_even_if_they_are_hidden_later)
{
    for (unsigned samples = 1; samples <= 4; samples *= 4) {
        struct canvas canvas = canvas_open((struct canvas_options){
            .width = 101, .height = 67, .depth_format = PIPE_FORMAT_D16_UNORM, .samples = samples});
        canvas_depth_stencil(&canvas,
                             (struct pipe_depth_stencil_state){.depth_test = true,
                                                               .depth_write = true,
                                                               .depth_compare = PIPE_COMPARE_LESS});
        struct pipe_query *outer = pipe_create_query(canvas.context, PIPE_QUERY_SAMPLES_PASSED, 0);
        struct pipe_query *inner = pipe_create_query(canvas.context, PIPE_QUERY_SAMPLES_PASSED, 0);
        canvas_fill(&canvas, 0.9f, 1);
        assert_succeeds(pipe_begin_query(canvas.context, outer));
        const float depths[] = {0.8f, 0.95f, 0.7f, 0.6f};
        for (int index = 0; index < 4; index++)
            canvas_fill(&canvas, depths[index], 1);
        assert_succeeds(pipe_begin_query(canvas.context, inner));
        canvas_fill(&canvas, 0.65f, 1);
        assert_int_equal(end_and_read(&canvas, inner), 0);
        /* With no colour target, too. */
        assert_succeeds(pipe_set_framebuffer(
            canvas.context,
            &(struct pipe_framebuffer_state){
                .width = 101, .height = 67, .depth_stencil.resource = canvas.depth}));
        canvas_fill(&canvas, 0.1f, 1);
        assert_int_equal(end_and_read(&canvas, outer), 4ull * 101 * 67 * samples);
        pipe_delete_query(canvas.context, inner);
        pipe_delete_query(canvas.context, outer);
        canvas_close(&canvas);
    }
}

TEST(the_render_condition_skips_draws_and_clears)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 4, .height = 4});
    struct pipe_query *query = pipe_create_query(canvas.context, PIPE_QUERY_SAMPLES_PASSED, 0);
    assert_refused(pipe_set_render_condition(canvas.context, query, false), PIPE_ERROR_INVALID,
                   "not ended");
    canvas_fill(&canvas, 0, 1);
    assert_succeeds(pipe_begin_query(canvas.context, query) &&
                    pipe_end_query(canvas.context, query));
    assert_succeeds(pipe_set_render_condition(canvas.context, query, false));
    canvas_clear(&canvas);
    canvas_fill(&canvas, 0, 2);
    assert_all_red(&canvas, 1);
    assert_succeeds(pipe_set_render_condition(canvas.context, query, true));
    canvas_fill(&canvas, 0, 3);
    assert_all_red(&canvas, 3);
    pipe_delete_query(canvas.context, query);
    canvas_close(&canvas);
}

static uint64_t now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (uint64_t)time.tv_sec * 1000000000 + (uint64_t)time.tv_nsec;
}

TEST(timestamps_read_the_monotonic_clock)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 4, .height = 4});
    struct pipe_query *stamp = pipe_create_query(canvas.context, PIPE_QUERY_TIMESTAMP, 0);
    struct pipe_query *span = pipe_create_query(canvas.context, PIPE_QUERY_TIME_ELAPSED, 0);
    uint64_t before = now();
    assert_succeeds(pipe_begin_query(canvas.context, span));
    canvas_fill(&canvas, 0, 1);
    uint64_t elapsed = end_and_read(&canvas, span), time = end_and_read(&canvas, stamp);
    assert_in_range(time, before, now());
    assert_in_range(elapsed, 1, time - before);
    pipe_delete_query(canvas.context, span);
    pipe_delete_query(canvas.context, stamp);
    canvas_close(&canvas);
}
