/* Finds the vertices that a batch's corners share, so that each is shaded once. */
#include "driver/geometry/steps.h"
#include "util/simd.h"

/* Returns the lowest index, and how far the highest lies above it. */
static uint32_t find_range(const uint32_t *corners, size_t count, uint32_t *spread)
{
    ints lows = ints_splat(INT32_MAX), highs = ints_splat(INT32_MIN);
    for (size_t corner = 0; corner < count; corner += SIMD_WIDTH) {
        ints indices = ints_load(corners + corner);
        lows = ints_min(lows, indices);
        highs = ints_max(highs, indices);
    }
    int32_t low = INT32_MAX, high = INT32_MIN;
    for (unsigned lane = 0; lane < SIMD_WIDTH; lane++) {
        low = MIN(low, lows[lane]);
        high = MAX(high, highs[lane]);
    }
    *spread = (uint32_t)high - (uint32_t)low;
    return (uint32_t)low;
}

/* The table is never cleared: an entry counts only if the list agrees with it. */
static uint32_t share_by_table(struct geometry_scratch *scratch, uint32_t *corners, size_t count,
                               uint32_t first_offset, uint32_t stride)
{
    uint32_t *list = scratch->indices.items, length = 0;
    for (size_t corner = 0; corner < count; corner++) {
        uint32_t index = corners[corner];
        uint32_t *entry = &scratch->reuse[index % REUSE_TABLE_SIZE];
        uint32_t place = MIN(*entry, length);
        list[length] = index;
        place = list[place] == index ? place : length;
        length += place == length;
        *entry = place;
        corners[corner] = first_offset + place * stride;
    }
    for (unsigned extra = 0; extra < VERTEX_SLACK; extra++)
        list[length + extra] = list[0];
    return length;
}

uint32_t SIMD_NAME(share_vertices)(struct geometry_scratch *scratch, uint32_t *corners,
                                   size_t count, uint32_t first_offset, uint32_t stride)
{
    ints_store(corners + count, ints_splat((int32_t)corners[0]));
    uint32_t spread, low = find_range(corners, count, &spread);
    /* A mesh has about six corners for each vertex, so a range this tight has few unused ones. */
    bool is_tight = spread < count / 3 + SIMD_WIDTH;
    bool is_sequence = spread == count - 1 && corners[count - 1] == low + spread;
    if (!is_tight && !is_sequence)
        return share_by_table(scratch, corners, count, first_offset, stride);

    for (uint32_t place = 0; place < spread + VERTEX_SLACK; place += SIMD_WIDTH)
        ints_store(scratch->indices.items + place,
                   ints_min(ints_lane_numbers() + (int32_t)place, ints_splat((int32_t)spread)) +
                       (int32_t)low);
    for (size_t corner = 0; corner < count; corner += SIMD_WIDTH)
        ints_store(corners + corner,
                   (ints_load(corners + corner) - (int32_t)low) * (int32_t)stride +
                       (int32_t)first_offset);
    return spread + 1;
}
