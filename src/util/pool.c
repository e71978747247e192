#include "util/pool.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "util/cpu.h"
#include "util/error.h"
#include "util/fork.h"
#include "util/thread.h"

/* Waking a sleeper takes longer than most gaps between two tasks of a frame. */
enum {
    SPIN_NANOSECONDS = 60000
};

struct pool {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    atomic_uint generation; /* counts whatever a waiting thread should look at */
    struct task *first, *last;
    bool stopping;
    bool may_spin;     /* not when threads outnumber processors */
    bool lost_workers; /* in a fork */
    unsigned thread_count;
    atomic_uint worker_count, started;
    pthread_t workers[];
};

static _Thread_local unsigned thread_number;

unsigned pool_thread_number(void)
{
    return thread_number;
}

static void announce_change(struct pool *pool)
{
    atomic_fetch_add(&pool->generation, 1);
    pthread_cond_broadcast(&pool->changed);
}

static void wait_for_change(struct pool *pool)
{
    unsigned seen = atomic_load(&pool->generation);
    if (pool->may_spin) {
        pthread_mutex_unlock(&pool->lock);
        uint64_t deadline = cpu_nanoseconds() + SPIN_NANOSECONDS;
        while (atomic_load(&pool->generation) == seen && cpu_nanoseconds() < deadline)
            cpu_relax();
        pthread_mutex_lock(&pool->lock);
    }
    while (atomic_load(&pool->generation) == seen)
        pthread_cond_wait(&pool->changed, &pool->lock);
}

/* Threads join only the first task, so a task that is still open is the first. */
static void close_task(struct pool *pool, const struct task *task)
{
    if (pool->first == task)
        pool->first = task->next;
}

static void join_first_task(struct pool *pool)
{
    struct task *task = pool->first;
    unsigned slot = task->joined++;
    task->running++;
    if (task->joined == task->slots)
        close_task(pool, task);

    unsigned saved_mode = float_mode_enter();
    pthread_mutex_unlock(&pool->lock);
    task->work(task, slot);
    pthread_mutex_lock(&pool->lock);

    close_task(pool, task);
    if (--task->running == 0) {
        pthread_mutex_unlock(&pool->lock);
        task->finish(task);
        pthread_mutex_lock(&pool->lock);
        announce_change(pool);
    }
    float_mode_leave(saved_mode);
}

static void wait_for_fork(struct pool *pool)
{
    pthread_mutex_unlock(&pool->lock);
    fork_hold();
    fork_release();
    pthread_mutex_lock(&pool->lock);
}

void pool_work_until(struct pool *pool, bool (*done)(void *data), void *data)
{
    pthread_mutex_lock(&pool->lock);
    while (!done(data)) {
        if (!pool->first) {
            wait_for_change(pool);
        } else if (fork_try_hold()) {
            join_first_task(pool);
            fork_release();
        } else {
            wait_for_fork(pool);
        }
    }
    pthread_mutex_unlock(&pool->lock);
}

void pool_notify(struct pool *pool)
{
    pthread_mutex_lock(&pool->lock);
    announce_change(pool);
    pthread_mutex_unlock(&pool->lock);
}

static bool has_stopped(void *data)
{
    const struct pool *pool = data;
    return pool->stopping && !pool->first;
}

static void *run_worker(void *pool)
{
    thread_number = ++((struct pool *)pool)->started;
    pthread_setname_np(pthread_self(), "jitpipe");
    pool_work_until(pool, has_stopped, pool);
    return NULL;
}

/* Too few workers only cost speed. */
static void start_workers(struct pool *pool)
{
    pool->lost_workers = false;
    while (pool->worker_count < pool->thread_count - 1 &&
           thread_start(&pool->workers[pool->worker_count], 0, run_worker, pool))
        pool->worker_count++;
}

bool pool_has_workers(const struct pool *pool)
{
    return pool->worker_count > 0;
}

void pool_submit(struct pool *pool, struct task *task)
{
    task->joined = task->running = 0;
    task->next = NULL;
    pthread_mutex_lock(&pool->lock);
    if (pool->lost_workers)
        start_workers(pool);
    *(pool->first ? &pool->last->next : &pool->first) = task;
    pool->last = task;
    announce_change(pool);
    pthread_mutex_unlock(&pool->lock);
}

static void create_lock(struct pool *pool)
{
    pool->lock = (pthread_mutex_t)PTHREAD_ADAPTIVE_MUTEX_INITIALIZER_NP;
    pool->changed = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
}

struct pool *pool_create(unsigned thread_count)
{
    struct pool *pool = allocate(1, sizeof *pool + thread_count * sizeof(pthread_t));
    if (!pool)
        return NULL;
    pool->thread_count = thread_count;
    pool->may_spin = thread_count <= cpu_count();
    create_lock(pool);
    start_workers(pool);
    return pool;
}

static bool is_empty(void *pool)
{
    return !((struct pool *)pool)->first;
}

void pool_before_fork(struct pool *pool)
{
    pool_work_until(pool, is_empty, pool);
}

void pool_after_fork(struct pool *pool)
{
    create_lock(pool);
    pool->worker_count = 0;
    pool->started = 0;
    pool->lost_workers = true;
}

void pool_destroy(struct pool *pool)
{
    if (!pool)
        return;
    pthread_mutex_lock(&pool->lock);
    pool->stopping = true;
    announce_change(pool);
    pthread_mutex_unlock(&pool->lock);
    pool_work_until(pool, has_stopped, pool);
    for (unsigned worker = 0; worker < pool->worker_count; worker++)
        pthread_join(pool->workers[worker], NULL);
    pthread_cond_destroy(&pool->changed);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}
