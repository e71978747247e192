/* Walks a scene's draws as one sequence of primitives, which jobs cut wherever they like. */
#pragma once

#include "driver/draw.h"

struct scene;

/* How a line or a triangle stands to its neighbours. */
enum {
    MARK_JOINED = 1 << 0,   /* it shares a stipple counter and a facing with the one before */
    MARK_FOLLOWS = 1 << 1,  /* the edge from the provoking vertex is inside a quad or polygon */
    MARK_PRECEDES = 1 << 2, /* so is the edge to it */
};

/* A strip is a whole draw, or what lies between two restart indices, whatever the topology. */
struct cursor {
    size_t draw;
    uint32_t instance;
    uint32_t strip_start, strip_length; /* in vertices; measured when `primitive` is 0 */
    uint32_t primitive;                 /* within the strip */
    uint32_t primitive_id;              /* within the instance; a quad or a polygon counts once */
};

/* Primitives that follow each other in one strip. There may be none. */
struct run {
    const struct draw *draw;
    struct cursor first;
    uint32_t count;
};

/* Takes the next run, paying for it from `budget`. False when either has run out. */
bool cursor_next(struct cursor *cursor, const struct scene *scene, uint32_t *budget,
                 struct run *run);

/* Vertices in a primitive; 0 for a number that is no topology. */
unsigned topology_corners(enum pipe_topology topology, bool with_adjacency);

/*
 * Writes the vertex index of each corner of each primitive. Triangles keep their winding, and the
 * provoking vertex is first or last, as the rasterizer state says.
 */
void run_list_corners(const struct run *run, bool with_adjacency, uint32_t *corners);

/* Whether a draw's primitives need marks. */
bool draw_has_marks(const struct draw *draw);
void run_list_marks(const struct run *run, uint8_t *marks);
