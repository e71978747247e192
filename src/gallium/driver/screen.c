#include "driver/screen.h"

#include <stdlib.h>

#include "driver/workshop.h"
#include "jit/jit.h"
#include "util/cpu.h"
#include "util/debug.h"
#include "util/disk_cache.h"
#include "util/error.h"
#include "winsys/fourcc.h"

static bool choose_thread_count(unsigned *count)
{
    const char *text = secure_getenv("JITPIPE_THREADS");
    char *end = NULL;
    long asked = text ? strtol(text, &end, 10) : 0;
    if (text && (*end || asked < 0 || asked > MAX_THREADS))
        return error_invalid("JITPIPE_THREADS is '%s'; give a number from 1 to %d, or 0 for one "
                             "thread a processor",
                             text, MAX_THREADS);
    *count = asked ? (unsigned)asked : MIN(cpu_count(), MAX_THREADS);
    return true;
}

static bool start(struct pipe_screen *screen, unsigned api_version)
{
    if (api_version < 1 || api_version > PIPE_API_VERSION)
        return error_fail(PIPE_ERROR_UNSUPPORTED, "the program needs API version %u; this is %d",
                          api_version, PIPE_API_VERSION);
    if (cpu_level() == CPU_TOO_OLD)
        return error_fail(PIPE_ERROR_UNSUPPORTED, "this processor lacks SSE4.1");
    unsigned threads;
    if (!choose_thread_count(&threads))
        return false;
    if (!(screen->cache_folder = disk_cache_default_folder()) ||
        !(screen->workshop = workshop_create(threads)) || !(screen->pool = pool_create(threads)) ||
        !(screen->kernels = kernel_cache_create(screen->pool, screen->cache_folder)))
        return false;
    screen->queue.pool = screen->pool;
    screen->queue.thread_count = threads;
    static const char *const features[] = {
        [CPU_SSE4] = "sse4.1",
        [CPU_AVX2] = "sse4.1 avx2 fma f16c bmi1 bmi2",
        [CPU_AVX512] = "sse4.1 avx2 fma f16c bmi1 bmi2 avx512f avx512bw avx512dq avx512vl",
    };
    screen->info = (struct pipe_screen_info){
        .version = JITPIPE_VERSION,
        .llvm_version = jit_llvm_version(),
        .cpu_features = features[cpu_level()],
        .vector_width = kernel_width(),
        .thread_count = threads,
        .cache_folder = screen->cache_folder,
    };
    return true;
}

static void create_queue_lock(struct pipe_screen *screen)
{
    pthread_mutex_init(&screen->queue.lock, NULL);
    pthread_cond_init(&screen->queue.progress, NULL);
}

/* Work that was left would be done by both processes, and twice in memory that they share. */
static void finish_before_fork(struct fork_watcher *watcher)
{
    pool_before_fork(CONTAINER_OF(watcher, struct pipe_screen, fork_watcher)->pool);
}

static void restart_in_child(struct fork_watcher *watcher)
{
    struct pipe_screen *screen = CONTAINER_OF(watcher, struct pipe_screen, fork_watcher);
    create_queue_lock(screen);
    pool_after_fork(screen->pool);
}

struct pipe_screen *pipe_screen_create(unsigned api_version)
{
    FORK_HOLD();
    struct pipe_screen *screen = allocate(1, sizeof *screen);
    if (!screen)
        return NULL;
    create_queue_lock(screen);
    if (!start(screen, api_version)) {
        pipe_screen_destroy(screen);
        return NULL;
    }
    screen->fork_watcher = (struct fork_watcher){finish_before_fork, restart_in_child, NULL};
    fork_watch(&screen->fork_watcher);
    return screen;
}

void pipe_screen_destroy(struct pipe_screen *screen)
{
    if (!screen)
        return;
    fork_unwatch(&screen->fork_watcher);
    pool_destroy(screen->pool);
    kernel_cache_destroy(screen->kernels);
    workshop_destroy(screen->workshop);
    pthread_mutex_destroy(&screen->queue.lock);
    pthread_cond_destroy(&screen->queue.progress);
    free(screen->cache_folder);
    free(screen);
}

void pipe_screen_finish(struct pipe_screen *screen)
{
    pthread_mutex_lock(&screen->queue.lock);
    uint64_t last = screen->queue.submitted;
    pthread_mutex_unlock(&screen->queue.lock);
    queue_wait(&screen->queue, last);
    kernel_cache_finish(screen->kernels);
}

const struct pipe_screen_info *pipe_screen_get_info(const struct pipe_screen *screen)
{
    return &screen->info;
}

unsigned pipe_screen_format_uses(const struct pipe_screen *screen, enum pipe_format id)
{
    (void)screen;
    const struct format_info *format = format_describe(id);
    if (!format)
        return 0;
    if (format->compression)
        return PIPE_USE_SAMPLE;
    if (!format_is_color(format))
        return PIPE_USE_SAMPLE | PIPE_USE_DEPTH_STENCIL;
    if (format_is_only_for_vertices(format))
        return PIPE_USE_VERTEX;
    return PIPE_USE_SAMPLE | PIPE_USE_COLOR_TARGET | PIPE_USE_VERTEX |
           (fourcc_of_format(id) ? PIPE_USE_SHARE : 0);
}
