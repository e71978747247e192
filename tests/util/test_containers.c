#include "test.h"

#include "util/arena.h"
#include "util/array.h"
#include "util/error.h"
#include "util/table.h"

static void table_agrees_with_a_plain_array(void **state)
{
    (void)state;
    static char values[16];
    void *model[300] = {0};
    struct table table = {0};
    uint64_t seed = 1;
    assert_null(table_find(&table, 0));
    for (int round = 0; round < 5000; round++) {
        uint64_t slot = random_below(&seed, COUNT_OF(model));
        model[slot] = random_below(&seed, 2) ? &values[round % 16] : NULL;
        if (model[slot])
            assert_true(table_set(&table, slot * slot << 20, model[slot]));
        else
            table_remove(&table, slot * slot << 20);
        size_t count = 0;
        for (slot = 0; slot < COUNT_OF(model); slot++) {
            assert_ptr_equal(table_find(&table, slot * slot << 20), model[slot]);
            count += model[slot] != NULL;
        }
        assert_int_equal(table.count, count);
    }
    table_free(&table);
    assert_int_equal(table.count, 0);
}

static void arena_allocations_are_aligned_and_apart(void **state)
{
    (void)state;
    struct arena arena = {0};
    uint8_t *blocks[200];
    size_t sizes[COUNT_OF(blocks)];
    uint64_t seed = 2;
    for (size_t index = 0; index < COUNT_OF(blocks); index++) {
        sizes[index] = random_below(&seed, index % 20 ? 2000 : 200000);
        blocks[index] = arena_allocate(&arena, sizes[index]);
        assert_int_equal((uintptr_t)blocks[index] % 16, 0);
        memset(blocks[index], (int)index, sizes[index]);
    }
    assert_string_equal(arena_copy(&arena, "copy", 5), "copy");
    for (size_t index = 0; index < COUNT_OF(blocks); index++) {
        for (size_t byte = 0; byte < sizes[index]; byte++)
            assert_int_equal(blocks[index][byte], index);
    }
    arena_free(&arena);
    assert_int_equal(arena.total, 0);
}

static void array_keeps_its_items_when_it_grows_or_cannot(void **state)
{
    (void)state;
    ARRAY_OF(uint64_t) array = {0};
    for (uint64_t number = 0; number < 1000; number++)
        assert_true(array_append(&array, number * 3));
    assert_false(array_reserve(&array, SIZE_MAX / 4));
    assert_int_equal(pipe_last_error()->status, PIPE_ERROR_OUT_OF_MEMORY);
    assert_int_equal(array.count, 1000);
    for (size_t index = 0; index < array.count; index++)
        assert_int_equal(array.items[index], index * 3);
    array_free(&array);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(table_agrees_with_a_plain_array),
        cmocka_unit_test(arena_allocations_are_aligned_and_apart),
        cmocka_unit_test(array_keeps_its_items_when_it_grows_or_cannot),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
