/* The screen, and the end of the process. */
#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

#include "frontends/platform/platform.h"
#include "util/fork.h"

int __cxa_thread_atexit_impl(void (*function)(void *), void *argument, void *library);

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct pipe_screen *_Atomic screen;
static _Atomic pid_t screen_process; /* the last to ask for the screen */

static void finish_work(void)
{
    /* A child that was made without fork()'s handlers has none of the workers. */
    if (getpid() == screen_process)
        pipe_screen_finish(screen);
}

static void finish_work_of_thread(void *unused)
{
    (void)unused;
    finish_work();
}

/*
 * No compile may run while exit() destroys LLVM's static objects. Some of those register late, and
 * so go before any atexit() handler of ours; but the exiting thread's destructors go before all.
 */
void platform_prepare_for_exit(void)
{
    static _Thread_local bool prepared;
    if (!prepared)
        __cxa_thread_atexit_impl(finish_work_of_thread, NULL, &lock);
    prepared = true;
}

struct pipe_screen *platform_screen(void)
{
    FORK_HOLD();
    pthread_mutex_lock(&lock);
    struct pipe_screen *new = screen ? NULL : pipe_screen_create(PIPE_API_VERSION);
    if (new) {
        screen = new;
        atexit(finish_work); /* for an exit from a thread that never had a context */
    }
    if (screen)
        screen_process = getpid();
    pthread_mutex_unlock(&lock);
    return screen;
}

/* Only EGL has images, and it defines its own. */
__attribute__((weak)) bool gl_find_image(void *handle, struct gl_image *image)
{
    (void)handle, (void)image;
    return false;
}
