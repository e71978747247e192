/* A count of owners that any thread may change. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>

/* Zeroed, it counts one owner. */
struct reference_count {
    atomic_uint extra_owners;
};

static inline void reference_add(struct reference_count *count)
{
    atomic_fetch_add_explicit(&count->extra_owners, 1, memory_order_relaxed);
}

/* True for the last owner, who frees the object. */
static inline bool reference_drop(struct reference_count *count)
{
    return atomic_fetch_sub_explicit(&count->extra_owners, 1, memory_order_acq_rel) == 0;
}
