/*
 * A child of fork() has only the thread that forked, so nothing that threads share may be half
 * changed at that moment. Such changes are made during a *hold*, and fork() waits for all holds to
 * end. Holds nest. A lock that is taken during one is never kept while starting another.
 */
#pragma once

#include "util/basics.h"

/* Waits while another thread forks. Returns true. */
bool fork_hold(void);
/* False while another thread forks. */
bool fork_try_hold(void);
void fork_release(void);

static inline void fork_end_scope(const bool *held)
{
    (void)held;
    fork_release();
}

/* A hold to the end of the block. */
#define FORK_HOLD() __attribute__((cleanup(fork_end_scope), unused)) bool fork_held = fork_hold()

/* Both run on the thread that forks, while no other has a hold. */
struct fork_watcher {
    void (*before)(struct fork_watcher *watcher);
    void (*in_child)(struct fork_watcher *watcher);
    struct fork_watcher *next;
};

void fork_watch(struct fork_watcher *watcher);
/* Does nothing if it was not watching. */
void fork_unwatch(struct fork_watcher *watcher);
