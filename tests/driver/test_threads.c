/* A caller that waits works too: on whatever stack it has, and alone if it must. */
#include "driver/canvas.h"

#include <errno.h>
#include <pthread.h>

/* The array alone takes 512 KiB on 8 lanes. */
static const char large_array_shader[] = "ps_4_0\n"
                                         "dcl_input_ps_siv linear noperspective v0, position\n"
                                         "dcl_output o0.xyzw\n"
                                         "dcl_temps 1\n"
                                         "dcl_indexableTemp x0[4000], 4\n"
                                         "ftou r0.xy, v0.xy\n"
                                         "mov x0[r0.x], l(0.25, 0.5, 0.75, 1.0)\n"
                                         "mov x0[r0.y + 100], l(9.0, 9.0, 9.0, 9.0)\n"
                                         "mov o0, x0[r0.x]\n"
                                         "ret\n";

static void *draw_and_read(void *canvas)
{
    canvas_shader(canvas, large_array_shader);
    canvas_fill(canvas, 0.5f, 0);
    canvas_read(canvas);
    return NULL;
}

TEST(a_large_kernel_is_compiled_and_runs_for_a_caller_with_a_small_stack)
{
    struct canvas canvas =
        canvas_open((struct canvas_options){.width = 8, .height = 8, .threads = 1});
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 128 << 10);
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, &attributes, draw_and_read, &canvas), 0);
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
    assert_color(canvas_at(&canvas, 5, 3), 0.25f, 0.5f, 0.75f, 1);
    canvas_close(&canvas);
}

static bool refuses_threads;

int real_create(pthread_t *, const pthread_attr_t *, void *(*)(void *),
                void *) __asm__("__real_pthread_create");
int wrapped_create(pthread_t *, const pthread_attr_t *, void *(*)(void *),
                   void *) __asm__("__wrap_pthread_create");
int wrapped_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                   void *data)
{
    return refuses_threads ? EAGAIN : real_create(thread, attributes, run, data);
}

/* A container may limit the number of tasks. */
TEST(a_fence_is_reached_without_waiting_when_no_worker_could_be_started)
{
    refuses_threads = true;
    struct canvas canvas =
        canvas_open((struct canvas_options){.width = 8, .height = 8, .threads = 3});
    refuses_threads = false;
    canvas_fill(&canvas, 0.5f, 0.25f);
    assert_true(pipe_fence_wait(canvas.screen, pipe_flush(canvas.context), 0));
    assert_all_red(&canvas, 0.25f);
    canvas_close(&canvas);
}
