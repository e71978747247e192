/* Walks a scene's draws as one sequence of primitives, which jobs cut wherever they like. */
#pragma once

#include "driver/draw.h"

struct scene;

struct cursor {
    size_t draw;
    uint32_t primitive;
};

/* Primitives that follow each other in one draw. */
struct run {
    const struct draw *draw;
    uint32_t first_primitive, count;
};

/* Takes the next run, paying for it from `budget`. False when either has run out. */
bool cursor_next(struct cursor *cursor, const struct scene *scene, uint32_t *budget,
                 struct run *run);

unsigned topology_corners(enum pipe_topology topology);
/* Writes the vertex index of each corner of each primitive. */
void run_list_corners(const struct run *run, uint32_t *corners);
