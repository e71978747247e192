/*
 * The thread pool. A thread that waits works too, so `thread_count` threads need one worker fewer.
 * Tasks start in the order given, and run after float_mode_enter() and fork_hold().
 */
#pragma once

#include "util/basics.h"

struct pool;

/*
 * Up to `slots` threads call work(), each with its own slot number. They share out the items
 * themselves: when one returns, none are left, and no other thread joins. The last one out calls
 * finish(), which may submit the task again or free it.
 */
struct task {
    void (*work)(struct task *task, unsigned slot);
    void (*finish)(struct task *task);
    unsigned slots;

    /* The pool's own. */
    unsigned joined, running;
    struct task *next;
};

struct pool *pool_create(unsigned thread_count);
/* Runs what is left first. */
void pool_destroy(struct pool *pool);

void pool_submit(struct pool *pool, struct task *task);

/* Without any, tasks run only while a thread waits. The system may have refused them. */
bool pool_has_workers(const struct pool *pool);
/* A worker's number, from 1; 0 on any other thread. */
unsigned pool_thread_number(void);

/* Runs tasks until done() is true. It is asked again after each task and each pool_notify(). */
void pool_work_until(struct pool *pool, bool (*done)(void *data), void *data);
void pool_notify(struct pool *pool);

/* For a fork_watcher. The first runs what is left. A child gets new workers with its first task. */
void pool_before_fork(struct pool *pool);
void pool_after_fork(struct pool *pool);
