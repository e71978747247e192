/*
 * A geometry job turns a stretch of a scene's primitives into shaded vertices, triangles and bins.
 * It shares nothing with other jobs, and tiles read the jobs in order, so there are no locks.
 */
#pragma once

#include "driver/geometry/assemble.h"

typedef ARRAY_OF(uint32_t) word_array;

struct geometry_job {
    struct cursor start;
    uint32_t budget;

    word_array vertices;
    ARRAY_OF(struct triangle) triangles;
    struct rectangle tiles; /* that have a bin; empty if nothing is to be drawn */
    uint32_t last_layer;
    word_array bins;   /* where each bin starts and the last ends; then triangles' byte offsets */
    uint32_t first_id; /* added to such an offset, it is unique in the pass and not 0 */

    uint32_t primitives_generated[PIPE_MAX_STREAMS];
    word_array captured; /* for stream output */
};

/* The first and last column and row of the tiles that a triangle may touch. */
struct tile_span {
    uint8_t x0, y0, x1, y1;
};

enum {
    REUSE_TABLE_SIZE = 1 << 13,
    MAX_PENDING_TRIANGLES = 64,
    /* Lists of corners and of vertices have room for this many more, so vectors may overrun them.
     */
    CORNER_SLACK = 32,
    VERTEX_SLACK = MAX_VERTEX_LANES,
};

struct geometry_scratch {
    word_array corners;               /* of the primitives in hand */
    word_array indices;               /* of the vertices to shade */
    ARRAY_OF(struct tile_span) spans; /* for each of the job's triangles */
    word_array runs;                  /* of equal spans */
    word_array inputs, emitted;       /* vertices, before and after a geometry shader */
    word_array emitted_corners;
    ARRAY_OF(uint8_t) marks; /* for the primitives in hand, or for those emitted */
    uint32_t pending[3 * MAX_PENDING_TRIANGLES + CORNER_SLACK]; /* corners waiting for set-up */
    uint32_t reuse[REUSE_TABLE_SIZE];
};

/* Primitives of one draw on their way through a job. */
struct batch {
    const struct scene *scene;
    const struct draw *draw;
    struct geometry_job *job;
    struct geometry_scratch *scratch;
    const struct vertex_layout *layout;
    const struct viewport_state *viewport;
    uint32_t tags;   /* for its triangles */
    bool is_polygon; /* else they are neither culled nor biased, and the tags give their facing */
    uint32_t instance, first_primitive;
    size_t pending_count;
    double stipple_counter;
    double normal[3]; /* of the quad or polygon that is being outlined */
};

/* On failure, the job draws nothing. */
bool geometry_job_run(struct geometry_job *job, const struct scene *scene,
                      struct geometry_scratch *scratch);
/* Call for each job in order. Also adds to the counters. */
void geometry_job_write_streams(const struct geometry_job *job, const struct scene *scene);
size_t geometry_job_bytes(const struct geometry_job *job);
size_t geometry_job_capacity(const struct geometry_job *job);
void geometry_job_free(struct geometry_job *job);
void geometry_scratch_free(struct geometry_scratch *scratch);

/* The triangles of one tile, as byte offsets. Returns how many. */
static inline size_t geometry_job_bin(const struct geometry_job *job, int32_t column, int32_t row,
                                      const uint32_t **triangles)
{
    struct rectangle tiles = job->tiles;
    if (column < tiles.x0 || column >= tiles.x1 || row < tiles.y0 || row >= tiles.y1)
        return 0;
    const uint32_t *start =
        &job->bins.items[(row - tiles.y0) * (tiles.x1 - tiles.x0) + column - tiles.x0];
    *triangles = &job->bins.items[start[0]];
    return start[1] - start[0];
}
