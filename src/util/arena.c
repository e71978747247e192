#include "util/arena.h"

#include <stdlib.h>

#include "util/error.h"

enum {
    BLOCK_BYTES = 60 * 1024
};

struct arena_block {
    struct arena_block *older;
    size_t size;
    _Alignas(16) char bytes[];
};

void *arena_allocate(struct arena *arena, size_t size)
{
    size = round_up(size, 16);
    if (!arena->newest || arena->newest->size - arena->used < size) {
        size_t block_size = MAX(size, BLOCK_BYTES);
        struct arena_block *block = malloc(sizeof *block + block_size);
        if (!block) {
            (void)error_out_of_memory();
            return NULL;
        }
        block->older = arena->newest;
        block->size = block_size;
        arena->newest = block;
        arena->used = 0;
    }
    void *memory = arena->newest->bytes + arena->used;
    arena->used += size;
    arena->total += size;
    return memory;
}

void *arena_copy(struct arena *arena, const void *data, size_t size)
{
    void *copy = arena_allocate(arena, size);
    return copy && size ? memcpy(copy, data, size) : copy;
}

void arena_free(struct arena *arena)
{
    while (arena->newest) {
        struct arena_block *older = arena->newest->older;
        free(arena->newest);
        arena->newest = older;
    }
    *arena = (struct arena){0};
}
