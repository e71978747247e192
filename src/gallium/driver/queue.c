#include "driver/queue.h"

#include <stdlib.h>

#include "util/cpu.h"
#include "util/error.h"
#include "util/float_scope.h"
#include "util/fork.h"

/* Bounds the memory of work that is recorded but not drawn. */
enum {
    MAX_PENDING_OPERATIONS = 8
};

void *operation_create(const struct operation_type *type, size_t size)
{
    struct operation *operation = allocate(1, size);
    if (operation)
        operation->type = type;
    return operation;
}

static void release_storages(struct table *storages)
{
    for (size_t index = 0; index < storages->capacity; index++)
        storage_release(storages->entries[index].value);
    table_free(storages);
}

static void release_contents(struct operation *operation)
{
    if (operation->type->release)
        operation->type->release(operation);
    release_storages(&operation->reads);
    release_storages(&operation->writes);
}

void operation_destroy(struct operation *operation)
{
    release_contents(operation);
    free(operation);
}

bool operation_use(struct operation *operation, struct storage *storage, enum access access)
{
    struct table *storages = access == ACCESS_WRITE ? &operation->writes : &operation->reads;
    if (table_find(storages, (uintptr_t)storage))
        return true;
    if (!table_set(storages, (uintptr_t)storage, storage))
        return false;
    reference_add(&storage->references);
    return true;
}

bool operation_conflicts(const struct operation *operation, const struct storage *storage,
                         enum access access)
{
    return table_find(&operation->writes, (uintptr_t)storage) ||
           (access == ACCESS_WRITE && table_find(&operation->reads, (uintptr_t)storage));
}

/* Returns the operation to start next, if any. */
static struct operation *complete(struct operation *operation)
{
    struct queue *queue = operation->queue;
    release_contents(operation);
    pthread_mutex_lock(&queue->lock);
    struct operation *next = queue->first = operation->next;
    queue->completed = operation->serial;
    pthread_cond_broadcast(&queue->progress);
    pthread_mutex_unlock(&queue->lock);
    free(operation);
    pool_notify(queue->pool);
    return next;
}

static void advance(struct operation *operation)
{
    while (operation && !operation->type->step(operation))
        operation = complete(operation);
    if (operation)
        pool_submit(operation->queue->pool, &operation->task);
}

static void run_items(struct task *task, unsigned slot)
{
    struct operation *operation = CONTAINER_OF(task, struct operation, task);
    unsigned count = operation->queue->thread_count;
    for (unsigned turn = 0; turn < count; turn++) {
        struct stretch *stretch =
            &operation->queue->stretches[(pool_thread_number() + turn) % count];
        while (atomic_load_explicit(&stretch->next, memory_order_relaxed) < stretch->end) {
            size_t index = atomic_fetch_add_explicit(&stretch->next, 1, memory_order_relaxed);
            if (index < stretch->end && !operation->item(operation, index, slot))
                return;
        }
    }
}

static void finish_items(struct task *task)
{
    struct operation *operation = CONTAINER_OF(task, struct operation, task);
    operation->steps_taken++;
    advance(operation);
}

bool operation_parallel(struct operation *operation, size_t count,
                        bool (*item)(struct operation *operation, size_t index, unsigned slot))
{
    operation->item = item;
    operation->item_count = count;
    struct queue *queue = operation->queue;
    for (size_t thread = 0; thread < queue->thread_count; thread++) {
        atomic_store_explicit(&queue->stretches[thread].next, count * thread / queue->thread_count,
                              memory_order_relaxed);
        queue->stretches[thread].end = count * (thread + 1) / queue->thread_count;
    }
    operation->task = (struct task){
        .work = run_items,
        .finish = finish_items,
        .slots = (unsigned)CLAMP(count, 1, queue->thread_count),
    };
    return true;
}

static void stamp_storages(const struct table *storages, uint64_t serial, enum access access)
{
    for (size_t index = 0; index < storages->capacity; index++) {
        struct storage *storage = storages->entries[index].value;
        if (storage)
            storage->last_use = serial;
        if (storage && access == ACCESS_WRITE)
            storage->last_write = serial;
    }
}

static uint64_t append(struct queue *queue, struct operation *operation)
{
    FORK_HOLD();
    PLAIN_FLOATS();
    operation->queue = queue;
    pthread_mutex_lock(&queue->lock);
    uint64_t serial = operation->serial = ++queue->submitted;
    stamp_storages(&operation->reads, serial, ACCESS_READ);
    stamp_storages(&operation->writes, serial, ACCESS_WRITE);
    bool was_idle = !queue->first;
    *(was_idle ? &queue->first : &queue->last->next) = operation;
    queue->last = operation;
    pthread_mutex_unlock(&queue->lock);

    if (was_idle)
        advance(operation);
    return serial;
}

uint64_t queue_submit(struct queue *queue, struct operation *operation)
{
    uint64_t serial = append(queue, operation);
    if (!pool_has_workers(queue->pool))
        queue_wait(queue, serial);
    else if (serial > MAX_PENDING_OPERATIONS)
        queue_wait(queue, serial - MAX_PENDING_OPERATIONS);
    return serial;
}

bool queue_has_completed(const struct queue *queue, uint64_t serial)
{
    return queue->completed >= serial;
}

struct awaited {
    const struct queue *queue;
    uint64_t serial;
};

static bool has_arrived(void *data)
{
    const struct awaited *awaited = data;
    return queue_has_completed(awaited->queue, awaited->serial);
}

void queue_wait(struct queue *queue, uint64_t serial)
{
    if (!queue_has_completed(queue, serial))
        pool_work_until(queue->pool, has_arrived, &(struct awaited){queue, serial});
}

bool queue_wait_at_most(struct queue *queue, uint64_t serial, uint64_t nanoseconds)
{
    const uint64_t second = 1000000000, as_good_as_ever = 3600 * second;
    uint64_t end = cpu_nanoseconds() + MIN(nanoseconds, as_good_as_ever);
    struct timespec deadline = {(time_t)(end / second), (long)(end % second)};
    pthread_mutex_lock(&queue->lock);
    bool exists = serial <= queue->submitted;
    /* A thread with a time limit does not help, because one item of work may take long. */
    while (exists && nanoseconds < as_good_as_ever && !queue_has_completed(queue, serial) &&
           !pthread_cond_clockwait(&queue->progress, &queue->lock, CLOCK_MONOTONIC, &deadline))
        continue;
    pthread_mutex_unlock(&queue->lock);
    if (exists && nanoseconds >= as_good_as_ever)
        queue_wait(queue, serial);
    return queue_has_completed(queue, serial);
}
