#include "util/array.h"

#include <stdlib.h>

#include "util/error.h"

bool array_grow(void *items_pointer, size_t *capacity, size_t needed, size_t item_size)
{
    size_t grown = MAX(needed, MAX(*capacity + *capacity / 2, 16));
    void *items;
    memcpy(&items, items_pointer, sizeof items);
    items = reallocarray(items, grown, item_size);
    if (!items)
        return error_out_of_memory();
    memcpy(items_pointer, &items, sizeof items);
    *capacity = grown;
    return true;
}

void array_release(void *items_pointer)
{
    void *items;
    memcpy(&items, items_pointer, sizeof items);
    free(items);
    memset(items_pointer, 0, sizeof items);
}
