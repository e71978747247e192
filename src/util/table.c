#include "util/table.h"

#include <stdlib.h>

#include "util/error.h"

static size_t home_of(const struct table *table, uint64_t key)
{
    return (size_t)((key * 0x9e3779b97f4a7c15u) >> 32) & (table->capacity - 1);
}

/* The key's entry, or the free one where it would go. */
static struct table_entry *probe(const struct table *table, uint64_t key)
{
    size_t index = home_of(table, key);
    while (table->entries[index].value && table->entries[index].key != key)
        index = (index + 1) & (table->capacity - 1);
    return &table->entries[index];
}

void *table_find(const struct table *table, uint64_t key)
{
    return table->count ? probe(table, key)->value : NULL;
}

static bool grow(struct table *table)
{
    struct table grown = {.count = table->count, .capacity = MAX(table->capacity * 2, 16)};
    grown.entries = allocate(grown.capacity, sizeof *grown.entries);
    if (!grown.entries)
        return false;
    for (size_t index = 0; index < table->capacity; index++) {
        if (table->entries[index].value)
            *probe(&grown, table->entries[index].key) = table->entries[index];
    }
    free(table->entries);
    *table = grown;
    return true;
}

bool table_set(struct table *table, uint64_t key, void *value)
{
    if (table->count * 2 >= table->capacity && !grow(table))
        return false;
    struct table_entry *entry = probe(table, key);
    table->count += !entry->value;
    *entry = (struct table_entry){key, value};
    return true;
}

void table_remove(struct table *table, uint64_t key)
{
    if (!table_find(table, key))
        return;
    size_t mask = table->capacity - 1;
    size_t hole = (size_t)(probe(table, key) - table->entries);
    /* Entries that had probed past the hole move back into it. */
    for (size_t index = (hole + 1) & mask; table->entries[index].value;
         index = (index + 1) & mask) {
        size_t home = home_of(table, table->entries[index].key);
        if (((index - home) & mask) >= ((index - hole) & mask)) {
            table->entries[hole] = table->entries[index];
            hole = index;
        }
    }
    table->entries[hole].value = NULL;
    table->count--;
}

void table_free(struct table *table)
{
    free(table->entries);
    *table = (struct table){0};
}
