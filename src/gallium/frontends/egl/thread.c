/* The lock, each thread's error, the screen, and the end of the process. */
#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

#include "frontends/egl/egl.h"

int __cxa_thread_atexit_impl(void (*function)(void *), void *argument, void *library);

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static _Thread_local EGLint last_error = EGL_SUCCESS;
static struct pipe_screen *_Atomic screen;
static pid_t screen_process;

void egl_lock(void)
{
    pthread_mutex_lock(&lock);
}

void egl_unlock(void)
{
    pthread_mutex_unlock(&lock);
}

bool egl_enter(void)
{
    last_error = EGL_SUCCESS;
    egl_lock();
    return true;
}

void egl_leave(const bool *entered)
{
    (void)entered;
    egl_unlock();
}

void egl_set_error(EGLint error)
{
    last_error = error;
}

EGLint eglGetError(void)
{
    EGLint error = last_error;
    last_error = EGL_SUCCESS;
    return error;
}

static void finish_work(void)
{
    /* A forked child has none of the workers. */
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
void egl_prepare_for_exit(void)
{
    static _Thread_local bool prepared;
    if (!prepared)
        __cxa_thread_atexit_impl(finish_work_of_thread, NULL, &lock);
    prepared = true;
}

struct pipe_screen *egl_screen(void)
{
    if (screen)
        return screen;
    screen = pipe_screen_create(PIPE_API_VERSION);
    if (screen) {
        screen_process = getpid();
        atexit(finish_work); /* for an exit from a thread that never called EGL */
    }
    return screen;
}

bool egl_widen_attributes(const EGLint *list, EGLAttrib wide[2 * EGL_MAX_ATTRIBUTES + 1])
{
    size_t count = 0;
    EGL_FOR_EACH_ATTRIBUTE (pair, list) {
        if (count == 2 * EGL_MAX_ATTRIBUTES)
            return egl_fail(EGL_BAD_ATTRIBUTE);
        wide[count++] = pair[0];
        wide[count++] = pair[1];
    }
    wide[count] = EGL_NONE;
    return true;
}
