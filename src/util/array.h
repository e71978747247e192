/* A growable array of any one type. A zeroed struct is empty. Growing moves the items. */
#pragma once

#include "util/basics.h"

#define ARRAY_OF(type)                                                                             \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

/* Makes room for `extra` more items. False, with the error set, if there is no memory. */
#define array_reserve(array, extra)                                                                \
    ((array)->capacity - (array)->count >= (size_t)(extra) ||                                      \
     array_grow(&(array)->items, &(array)->capacity, (array)->count + (extra),                     \
                sizeof(__typeof__(*(array)->items))))

#define array_append(array, ...)                                                                   \
    (array_reserve(array, 1) && ((array)->items[(array)->count++] = (__VA_ARGS__), true))

/* Adds zeroed items until there are at least `wanted`. */
#define array_extend(array, wanted)                                                                \
    ((array)->count >= (wanted) || (array_reserve(array, (wanted) - (array)->count) &&             \
                                    (memset((array)->items + (array)->count, 0,                    \
                                            ((wanted) - (array)->count) * sizeof *(array)->items), \
                                     (array)->count = (wanted), true)))

#define array_free(array) (array_release(&(array)->items), (array)->count = (array)->capacity = 0)

bool array_grow(void *items_pointer, size_t *capacity, size_t needed, size_t item_size);
void array_release(void *items_pointer);
