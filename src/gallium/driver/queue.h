/*
 * A screen runs operations (scenes, clears, copies) one at a time, in the order they came, each
 * spread over all threads. So an operation needs no locks for the memory it touches.
 */
#pragma once

#include <pthread.h>

#include "driver/storage.h"
#include "util/pool.h"
#include "util/table.h"

struct operation;

struct operation_type {
    /* Runs alone. Returns operation_parallel(...), or false when the operation is complete. */
    bool (*step)(struct operation *operation);
    /* Frees what the operation owns, apart from its storages and itself. May be NULL. */
    void (*release)(struct operation *operation);
};

/* The first member of a struct from allocate(), which the queue frees. */
struct operation {
    const struct operation_type *type;
    unsigned steps_taken;
    struct table reads, writes; /* storages, by address */

    struct queue *queue;
    struct operation *next;
    uint64_t serial;
    struct task task;
    bool (*item)(struct operation *operation, size_t index, unsigned slot);
    size_t item_count;
};

enum {
    MAX_THREADS = 256
};

/* A thread's own part of the running operation's items, alone in its cache line. */
struct stretch {
    atomic_size_t next;
    size_t end;
    char padding[112];
};

struct queue {
    struct pool *pool;
    unsigned thread_count;
    pthread_mutex_t lock;
    pthread_cond_t progress;
    struct operation *first, *last;
    uint64_t submitted;
    _Atomic uint64_t completed;
    struct stretch stretches[MAX_THREADS];
};

enum access {
    ACCESS_READ,
    ACCESS_WRITE,
};

void *operation_create(const struct operation_type *type, size_t size);
/* For one that is never submitted. */
void operation_destroy(struct operation *operation);

/* Keeps the storage alive, and makes the processor's own access wait for the operation. */
bool operation_use(struct operation *operation, struct storage *storage, enum access access);
/* Whether `access` to the storage must wait for the operation. */
bool operation_conflicts(const struct operation *operation, const struct storage *storage,
                         enum access access);

/*
 * Calls item() for each index, on all threads; no two calls at once share a slot. A thread always
 * starts in the same part of the range, so that it finds its pixels in its own core's cache.
 * A thread whose item() returns false takes no more. Then the next step follows.
 */
bool operation_parallel(struct operation *operation, size_t count,
                        bool (*item)(struct operation *operation, size_t index, unsigned slot));

/* Takes over the operation, and returns its serial number. Waits if the queue is long. */
uint64_t queue_submit(struct queue *queue, struct operation *operation);
bool queue_has_completed(const struct queue *queue, uint64_t serial);
void queue_wait(struct queue *queue, uint64_t serial);
/* False if the time ran out, or no such operation was submitted. */
bool queue_wait_at_most(struct queue *queue, uint64_t serial, uint64_t nanoseconds);
