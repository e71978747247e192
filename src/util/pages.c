#include "util/pages.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <sys/mman.h>

#include "util/error.h"

enum {
    CACHE_LINE = 64,
#ifdef __SANITIZE_ADDRESS__
    SMALLEST_MAPPING = 64 << 20, /* ASan sees neither overruns nor pointers in a mapping */
#else
    SMALLEST_MAPPING = 1 << 20, /* below this, page faults cost more than clearing */
#endif
    HUGE_PAGE = 2 << 20,
    LARGEST_SPARE = 4 << 20,
};

/* Mappings that were freed, each with its size in its first word: streamed buffers come back. */
static _Atomic(size_t *) spares[4];

static void keep_spare(size_t *pages, size_t size)
{
    static atomic_uint turn;
    *pages = size;
    for (size_t index = 0; index < COUNT_OF(spares); index++) {
        size_t *none = NULL;
        if (atomic_compare_exchange_strong(&spares[index], &none, pages))
            return;
    }
    if ((pages = atomic_exchange(&spares[turn++ % COUNT_OF(spares)], pages)))
        munmap(pages, *pages);
}

static void *take_spare(size_t size)
{
    for (size_t index = 0; index < COUNT_OF(spares); index++) {
        size_t *pages = atomic_exchange(&spares[index], NULL);
        if (pages && *pages == size)
            return memset(pages, 0, size);
        if (pages)
            keep_spare(pages, *pages);
    }
    return NULL;
}

/* Huge pages need an aligned address, so this maps more and trims. */
static void *map_aligned(size_t size)
{
    size = round_up(size, 4096);
    char *start =
        mmap(NULL, size + HUGE_PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED)
        return NULL;
    size_t before = round_up((uintptr_t)start, HUGE_PAGE) - (uintptr_t)start;
    if (before)
        munmap(start, before);
    munmap(start + before + size, HUGE_PAGE - before);
    madvise(start + before, size, MADV_HUGEPAGE);
    return start + before;
}

void *pages_allocate(size_t size)
{
    void *pages;
    if (size >= SMALLEST_MAPPING) {
        if (!(pages = take_spare(size)))
            pages = map_aligned(size);
    } else if ((pages = aligned_alloc(CACHE_LINE, round_up(size, CACHE_LINE)))) {
        memset(pages, 0, size);
    }
    if (!pages)
        error_set(PIPE_ERROR_OUT_OF_MEMORY, "out of memory for %zu bytes", size);
    return pages;
}

void pages_free(void *pages, size_t size)
{
    if (size < SMALLEST_MAPPING)
        free(pages);
    else if (pages && size <= LARGEST_SPARE)
        keep_spare(pages, size);
    else if (pages)
        munmap(pages, size);
}

bool pages_are_available(size_t size)
{
    void *pages = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages == MAP_FAILED)
        return error_fail(PIPE_ERROR_OUT_OF_MEMORY, "out of memory for %zu bytes", size);
    munmap(pages, size);
    return true;
}
