#include "util/fork.h"

#include <pthread.h>
#include <stdatomic.h>
#include <time.h>

static pthread_mutex_t gate = PTHREAD_MUTEX_INITIALIZER; /* locked throughout a fork */
static atomic_bool is_closed;
static atomic_uint holders;
static _Thread_local unsigned depth;

static pthread_mutex_t list_lock = PTHREAD_MUTEX_INITIALIZER;
static struct fork_watcher *watchers;

bool fork_try_hold(void)
{
    if (!depth) {
        holders++;
        if (is_closed) {
            holders--;
            return false;
        }
    }
    depth++;
    return true;
}

bool fork_hold(void)
{
    while (!fork_try_hold()) {
        pthread_mutex_lock(&gate);
        pthread_mutex_unlock(&gate);
    }
    return true;
}

void fork_release(void)
{
    if (!--depth)
        holders--;
}

void fork_watch(struct fork_watcher *watcher)
{
    FORK_HOLD();
    pthread_mutex_lock(&list_lock);
    watcher->next = watchers;
    watchers = watcher;
    pthread_mutex_unlock(&list_lock);
}

void fork_unwatch(struct fork_watcher *watcher)
{
    FORK_HOLD();
    pthread_mutex_lock(&list_lock);
    struct fork_watcher **link = &watchers;
    while (*link && *link != watcher)
        link = &(*link)->next;
    if (*link)
        *link = watcher->next;
    pthread_mutex_unlock(&list_lock);
}

/* Only a signal handler, such as a crash reporter's, forks during a hold. It would wait for ever.
 */
static void before_fork(void)
{
    if (depth++)
        return;
    pthread_mutex_lock(&gate);
    is_closed = true;
    while (holders)
        nanosleep(&(struct timespec){.tv_nsec = 100000}, NULL);
    for (struct fork_watcher *watcher = watchers; watcher; watcher = watcher->next)
        watcher->before(watcher);
}

static void open_gate(void)
{
    if (--depth)
        return;
    is_closed = false;
    pthread_mutex_unlock(&gate);
}

static void start_child(void)
{
    if (depth == 1) {
        holders = 0; /* another thread may have been trying */
        for (struct fork_watcher *watcher = watchers; watcher; watcher = watcher->next)
            watcher->in_child(watcher);
    }
    open_gate();
}

/* Early, so that other constructors' handlers take their locks before the gate closes. */
__attribute__((constructor(101))) static void register_handlers(void)
{
    pthread_atfork(before_fork, open_gate, start_child);
}
