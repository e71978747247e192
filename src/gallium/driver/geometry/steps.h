/* The steps of a geometry job, in order. Corners are byte offsets of vertices, unless said. */
#pragma once

#include "driver/geometry/job.h"
#include "util/cpu.h"

/* Lists of corners and of vertices have room for this many more, so vectors may overrun them. */
enum {
    CORNER_SLACK = 32,
    VERTEX_SLACK = IR_MAX_WIDTH,
};

/*
 * Takes vertex indices in `corners`, lists those to shade in scratch->indices, and replaces each
 * corner by first_offset + stride * its place in that list. Returns the list's length.
 */
SIMD_DECLARE(uint32_t, share_vertices, struct geometry_scratch *scratch, uint32_t *corners,
             size_t count, uint32_t first_offset, uint32_t stride);

/* Runs the geometry shader on primitives of scratch->inputs, and passes on what it emits. */
bool amplify_primitives(struct batch *batch, const uint32_t *corners, uint32_t count);

/*
 * Takes primitives whose vertices are the job's, from `first_offset` on, and makes triangles of
 * them.
 */
bool submit_primitives(struct batch *batch, uint32_t *corners, uint32_t count,
                       uint32_t first_offset);

/* Fills in window positions. Unless `clipped`, it marks the vertices that need clipping. */
SIMD_DECLARE(void, project_vertices, const struct batch *batch, uint32_t *vertices, size_t count,
             bool clipped);

/* Culls, clips and sets up triangles of projected vertices. */
SIMD_DECLARE(bool, set_up_triangles, struct batch *batch, uint32_t *corners, size_t count);

bool clip_triangle(struct batch *batch, const uint32_t corners[3]);

bool bin_triangles(struct geometry_job *job, const struct tile_span *spans);

/* Room for more vertices at the end of the job's. They count once the caller adds them. */
static inline uint32_t *reserve_vertices(word_array *vertices, size_t count, unsigned words)
{
    if (!array_reserve(vertices, (count + VERTEX_SLACK) * words))
        return NULL;
    return vertices->items + vertices->count;
}
