/* Many small allocations that never move and are freed together. A zeroed struct is empty. */
#pragma once

#include "util/basics.h"

struct arena {
    struct arena_block *newest;
    size_t used;  /* of the newest block */
    size_t total; /* bytes handed out */
};

/* Aligned to 16 bytes and not cleared; NULL with the error set if there is no memory. */
void *arena_allocate(struct arena *arena, size_t size);
void *arena_copy(struct arena *arena, const void *data, size_t size);
void arena_free(struct arena *arena);
