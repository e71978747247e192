#include "util/thread.h"

#include <signal.h>
#include <sys/auxv.h>
#include <sys/resource.h>

#include "util/error.h"

enum {
    USUAL_STACK_BYTES = 8 << 20,
    STACK_MARGIN = 64 << 10, /* for signal handlers and the C library */
    /* The room that is assumed on a stack of which the C library knows nothing, such as Wine's. */
    FOREIGN_STACK_BYTES = 512 << 10,
};

/*
 * Signals belong to the host program, so all are blocked but those that an instruction raises:
 * blocked, one of these would end the process without asking the host's handler.
 */
bool thread_start(pthread_t *thread, size_t stack_bytes, void *(*run)(void *data), void *data)
{
    static const int faults[] = {SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGSYS, SIGTRAP};
    sigset_t blocked, saved;
    sigfillset(&blocked);
    for (size_t index = 0; index < COUNT_OF(faults); index++)
        sigdelset(&blocked, faults[index]);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    /* The host's thread-local variables come out of the stack too. */
    pthread_attr_setstacksize(&attributes, MAX(stack_bytes + (1 << 20), USUAL_STACK_BYTES));
    pthread_sigmask(SIG_BLOCK, &blocked, &saved);
    bool started = pthread_create(thread, &attributes, run, data) == 0;
    pthread_sigmask(SIG_SETMASK, &saved, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}

struct stack {
    uintptr_t bottom;
    size_t size;
    bool was_sought;
};

static struct stack find_stack(uintptr_t here)
{
    /* The program's name tops the main stack. Asking the C library about that one reads /proc. */
    uintptr_t top = getauxval(AT_EXECFN);
    struct rlimit limit;
    if (top - here < USUAL_STACK_BYTES && getrlimit(RLIMIT_STACK, &limit) == 0) {
        size_t size = MIN(limit.rlim_cur, USUAL_STACK_BYTES);
        if (top - here < size)
            return (struct stack){top - size, size, true};
    }
    void *bottom = NULL;
    size_t size = 0;
    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
        pthread_attr_getstack(&attributes, &bottom, &size);
        pthread_attr_destroy(&attributes);
    }
    return (struct stack){(uintptr_t)bottom, size, true};
}

static size_t free_stack_bytes(void)
{
    static _Thread_local struct stack stack;
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    if (!stack.was_sought)
        stack = find_stack(here);
    return here - stack.bottom < stack.size ? here - stack.bottom : FOREIGN_STACK_BYTES;
}

struct errand {
    void (*work)(void *data);
    void *data;
    struct pipe_error error;
    bool lacked_memory;
};

static void *run_errand(void *data)
{
    struct errand *errand = data;
    error_restore(&errand->error);
    errand->work(errand->data);
    errand->error = *pipe_last_error();
    errand->lacked_memory = error_shortages();
    return NULL;
}

static bool run_on_new_thread(size_t stack_bytes, void (*work)(void *data), void *data)
{
    struct errand errand = {.work = work, .data = data, .error = *pipe_last_error()};
    pthread_t thread;
    if (!thread_start(&thread, stack_bytes, run_errand, &errand))
        return error_fail(PIPE_ERROR_OUT_OF_MEMORY,
                          "this thread's stack is too small, and no other thread can be started");
    int cancel_state;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state);
    pthread_join(thread, NULL);
    pthread_setcancelstate(cancel_state, NULL);
    if (errand.lacked_memory)
        (void)error_out_of_memory();
    error_restore(&errand.error);
    return true;
}

bool thread_run_with_stack(size_t stack_bytes, void (*work)(void *data), void *data)
{
    if (free_stack_bytes() < stack_bytes + STACK_MARGIN)
        return run_on_new_thread(stack_bytes, work, data);
    work(data);
    return true;
}
