/* A hash table from numbers to pointers, none of them NULL. A zeroed struct is empty. */
#pragma once

#include "util/basics.h"

struct table_entry {
    uint64_t key;
    void *value; /* NULL in a free entry */
};

struct table {
    struct table_entry *entries;
    size_t count, capacity;
};

void *table_find(const struct table *table, uint64_t key);
/* Adds or replaces. False, with the error set, if there is no memory. */
bool table_set(struct table *table, uint64_t key, void *value);
void table_remove(struct table *table, uint64_t key);
void table_free(struct table *table);
