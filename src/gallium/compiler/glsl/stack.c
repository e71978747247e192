#include "compiler/glsl/stack.h"

#include <pthread.h>
#include <signal.h>
#include <sys/auxv.h>
#include <sys/resource.h>

#include "util/error.h"

enum {
    NEEDED_BYTES = 6 << 20, /* less than a thread has by default */
    THREAD_BYTES = 16 << 20,
    MAIN_BYTES = 8 << 20, /* the most that the main thread is trusted to have */
};

struct errand {
    void (*work)(void *data);
    void *data;
    struct pipe_error error;
    bool lacked_memory;
};

/* The program's name lies at the top of that stack. Asking the C library would read /proc. */
static bool main_stack_has_room(uintptr_t here)
{
    struct rlimit limit;
    uintptr_t used = getauxval(AT_EXECFN) - here;
    return used < MAIN_BYTES && !getrlimit(RLIMIT_STACK, &limit) &&
           used + NEEDED_BYTES <= MIN(limit.rlim_cur, MAIN_BYTES);
}

/* False too on a stack that the C library does not know, such as a coroutine's. */
static bool thread_stack_has_room(uintptr_t here)
{
    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes))
        return false;
    void *bottom = NULL;
    size_t size = 0;
    pthread_attr_getstack(&attributes, &bottom, &size);
    pthread_attr_destroy(&attributes);
    uintptr_t room = here - (uintptr_t)bottom;
    return room >= NEEDED_BYTES && room <= size;
}

static void *run_errand(void *data)
{
    struct errand *errand = data;
    error_restore(&errand->error);
    errand->work(errand->data);
    errand->error = *pipe_last_error();
    errand->lacked_memory = error_shortages();
    return NULL;
}

/* As the pool's workers do, it leaves the host's signals to the host's threads. */
static bool start_thread(pthread_t *thread, struct errand *errand)
{
    static const int faults[] = {SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGSYS, SIGTRAP};
    sigset_t blocked;
    sigfillset(&blocked);
    for (size_t index = 0; index < COUNT_OF(faults); index++)
        sigdelset(&blocked, faults[index]);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    bool started = !pthread_attr_setstacksize(&attributes, THREAD_BYTES) &&
                   !pthread_attr_setsigmask_np(&attributes, &blocked) &&
                   !pthread_create(thread, &attributes, run_errand, errand);
    pthread_attr_destroy(&attributes);
    return started;
}

bool glsl_run_on_large_stack(void (*work)(void *data), void *data)
{
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    if (main_stack_has_room(here) || thread_stack_has_room(here)) {
        work(data);
        return true;
    }
    struct errand errand = {.work = work, .data = data, .error = *pipe_last_error()};
    pthread_t thread;
    if (!start_thread(&thread, &errand))
        return error_fail(PIPE_ERROR_OUT_OF_MEMORY,
                          "the stack is too small to compile on, and no thread can be started");
    int cancel_state;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state);
    pthread_join(thread, NULL);
    pthread_setcancelstate(cancel_state, NULL);
    if (errand.lacked_memory)
        (void)error_out_of_memory();
    error_restore(&errand.error);
    return true;
}
