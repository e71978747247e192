#include "test.h"

#include <stdatomic.h>

#include "util/pool.h"

enum {
    ITEMS = 2000,
    ROUNDS = 20,
};

/* A task that visits each item, and submits itself again until its rounds are done. */
struct visit {
    struct task task;
    struct pool *pool;
    atomic_uint next_item, slots_taken, faults, rounds;
    unsigned counts[ITEMS];
};

static void visit_items(struct task *task, unsigned slot)
{
    struct visit *visit = CONTAINER_OF(task, struct visit, task);
    volatile float denormal = 0x1p-140f;
    bool flushes_denormals = float_to_bits(denormal * 0x1p100f) == 0;
    bool slot_is_shared = atomic_fetch_or(&visit->slots_taken, 1u << slot) & 1u << slot;
    visit->faults += slot >= task->slots || slot_is_shared || !flushes_denormals;
    for (unsigned item; (item = visit->next_item++) < ITEMS;)
        visit->counts[item]++;
}

static void finish_round(struct task *task)
{
    struct visit *visit = CONTAINER_OF(task, struct visit, task);
    visit->next_item = visit->slots_taken = 0;
    if (++visit->rounds < ROUNDS)
        pool_submit(visit->pool, task);
}

static bool is_done(void *visit)
{
    return ((struct visit *)visit)->rounds == ROUNDS;
}

static void start(struct visit *visit, struct pool *pool, unsigned slots)
{
    *visit = (struct visit){.task = {.work = visit_items, .finish = finish_round, .slots = slots},
                            .pool = pool};
    pool_submit(pool, &visit->task);
}

static void assert_complete(const struct visit *visit)
{
    assert_int_equal(visit->faults, 0);
    for (unsigned item = 0; item < ITEMS; item++)
        assert_int_equal(visit->counts[item], ROUNDS);
}

static void every_item_is_done_once_a_round(void **state)
{
    (void)state;
    for (unsigned threads = 1; threads <= 7; threads++) {
        struct pool *pool = pool_create(threads);
        struct visit visits[3];
        for (unsigned index = 0; index < COUNT_OF(visits); index++)
            start(&visits[index], pool, 1 + 3 * index);
        for (unsigned index = 0; index < COUNT_OF(visits); index++) {
            pool_work_until(pool, is_done, &visits[index]);
            assert_complete(&visits[index]);
        }
        pool_destroy(pool);
    }
}

static void destroying_runs_what_is_left_and_restores_the_float_mode(void **state)
{
    (void)state;
    struct visit visit;
    start(&visit, pool_create(1), 2);
    pool_destroy(visit.pool);
    assert_complete(&visit);
    volatile float denormal = 0x1p-140f;
    assert_true(denormal * 0x1p100f == 0x1p-40f);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_item_is_done_once_a_round),
        cmocka_unit_test(destroying_runs_what_is_left_and_restores_the_float_mode),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
