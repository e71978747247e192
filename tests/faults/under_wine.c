/* Makes allocations of the Direct3D 9 DLL fail. Wine cannot be forked, as sweep.c would do. */
#include "under_wine.h"

#include <execinfo.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include "allocator.h"

enum {
    MOST_FRAMES = 64,
    WAY_SLOTS = 1 << 16,
};

static struct fault_switch fault_switch;

/* A way is all the callers within the DLL. */
static bool is_new_way(void)
{
    static uint64_t seen[WAY_SLOTS];
    void *frames[MOST_FRAMES];
    /* The last frame is the Windows program's, which backtrace() cannot see past. */
    int depth = backtrace(frames, MOST_FRAMES) - 1;
    uint64_t way = 0;
    for (int index = 0; index < depth; index++)
        way = (way ^ (uintptr_t)frames[index] ^ way >> 32) * 0x9e3779b97f4a7c15u;
    for (size_t step = 0; step < WAY_SLOTS; step++) {
        uint64_t *slot = &seen[((way >> 32) + step) % WAY_SLOTS];
        if (*slot == way)
            return false;
        if (!*slot)
            return (*slot = way) != 0;
    }
    abort();
}

static bool fails(void)
{
    if (!fault_switch.is_armed || fault_switch.has_failed)
        return false;
    return fault_switch.has_failed = is_new_way();
}

__attribute__((constructor)) static void publish_switch(void)
{
    char address[32];
    snprintf(address, sizeof address, "%jx", (uintmax_t)(uintptr_t)&fault_switch);
    setenv("FAULT_SWITCH", address, true);
    allocation_fails = fails;
}
