#include "driver/geometry/assemble.h"

#include "driver/scene.h"

/* What starting a run costs, in primitives. */
enum {
    RUN_COST = 4
};

unsigned topology_corners(enum pipe_topology topology)
{
    (void)topology;
    return 3;
}

bool cursor_next(struct cursor *cursor, const struct scene *scene, uint32_t *budget,
                 struct run *run)
{
    if (*budget == 0 || cursor->draw == scene->draws.count)
        return false;
    const struct draw *draw = &scene->draws.items[cursor->draw];
    const struct ir_geometry_info *geometry = &draw->pipeline->geometry;
    uint32_t cost = MAX(geometry->max_vertices * geometry->invocations / 3, 1);
    uint32_t left = draw->count / 3 - cursor->primitive;
    *run = (struct run){draw, cursor->primitive, MIN(left, MAX(*budget / cost, 1))};
    *budget -= MIN(*budget, run->count * cost + RUN_COST);
    cursor->primitive += run->count;
    if (run->count == left)
        *cursor = (struct cursor){.draw = cursor->draw + 1};
    return true;
}

static ALWAYS_INLINE void widen(uint32_t *restrict wide, const uint8_t *restrict narrow,
                                size_t count, size_t size)
{
    for (size_t position = 0; position < count; position++) {
        uint16_t half;
        if (size == 2)
            memcpy(&half, narrow + position * 2, 2);
        wide[position] = size == 2 ? half : narrow[position];
    }
}

static void read_indices(const struct draw *draw, uint32_t position, uint32_t count,
                         uint32_t *indices)
{
    if (!draw->indices) {
        for (uint32_t index = 0; index < count; index++)
            indices[index] = draw->first + position + index;
        return;
    }
    uint64_t start = MIN((uint64_t)draw->first + position, draw->index_count);
    size_t present = MIN(count, draw->index_count - start);
    const uint8_t *bytes = draw->indices + start * draw->index_size;
    if (draw->index_size == 4)
        memcpy(indices, bytes, present * 4);
    else if (draw->index_size == 2)
        widen(indices, bytes, present, 2);
    else
        widen(indices, bytes, present, 1);
    memset(indices + present, 0, (count - present) * 4);
}

void run_list_corners(const struct run *run, uint32_t *corners)
{
    read_indices(run->draw, run->first_primitive * 3, run->count * 3, corners);
}
