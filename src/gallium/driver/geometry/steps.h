/* The steps of a geometry job, in order. Corners are byte offsets of vertices, unless said. */
#pragma once

#include "driver/geometry/job.h"
#include "util/cpu.h"

struct primitives {
    uint32_t *corners;
    uint32_t count;
    unsigned size;         /* corners in each */
    uint32_t first_offset; /* their vertices are the job's last, from here on */
    uint8_t *marks;        /* MARK_ bits for each; NULL if none has any */
};

/*
 * Takes vertex indices in `corners`, lists those to shade in scratch->indices, and replaces each
 * corner by first_offset + stride * its place in that list. Returns the list's length.
 */
SIMD_DECLARE(uint32_t, share_vertices, struct geometry_scratch *scratch, uint32_t *corners,
             size_t count, uint32_t first_offset, uint32_t stride);

/* Runs the geometry shader on primitives of scratch->inputs, and passes on what it emits. */
bool amplify_primitives(struct batch *batch, struct primitives primitives);

/* Takes the last stage's primitives to the next two. */
bool submit_primitives(struct batch *batch, struct primitives primitives, unsigned stream);
bool capture_primitives(const struct batch *batch, struct primitives primitives, unsigned stream);
bool draw_primitives(struct batch *batch, struct primitives primitives);

/* Takes the place of drawing, where stream output replaces the rasterizer. */
bool list_primitive(struct batch *batch, const uint32_t *corners, unsigned size,
                    uint32_t provoking);

/* Fills in window positions. Unless `clipped`, it marks the vertices that need clipping. */
SIMD_DECLARE(void, project_vertices, const struct batch *batch, uint32_t *vertices, size_t count,
             bool clipped);

/* Each makes triangles of one primitive of projected vertices. */
bool draw_point(struct batch *batch, uint32_t offset);
bool draw_line(struct batch *batch, const uint32_t ends[2], uint32_t provoking);
bool draw_clipped_line(struct batch *batch, uint32_t from, uint32_t to, uint32_t provoking);
bool draw_outline(struct batch *batch, const uint32_t corners[3], unsigned marks);
/* `edges` has a bit for each that fades; edge n starts at corner n. */
bool draw_smooth_triangle(struct batch *batch, const uint32_t corners[3], unsigned edges);

/* Sets the batch's normal from the first triangle and those that are joined to it. */
bool measure_polygon(struct batch *batch, const uint32_t *corners, const uint8_t *marks,
                     size_t count);

/* Four new vertices in a Z, for the caller to fill in and then draw. */
uint32_t *add_quadrilateral(struct batch *batch, uint32_t *first_offset);
bool draw_quadrilateral(struct batch *batch, uint32_t first);

/* Single triangles wait, so that set-up gets whole vectors. A change of tags flushes them. */
bool add_triangle(struct batch *batch, uint32_t first, uint32_t second, uint32_t third);
bool flush_pending(struct batch *batch);
bool change_tags(struct batch *batch, uint32_t tags, bool is_polygon);

/* Culls, clips and sets up triangles of projected vertices. */
SIMD_DECLARE(bool, set_up_triangles, struct batch *batch, uint32_t *corners, size_t count);

/* A plane adds one corner to a convex polygon. Rounding can dent it, so there is room to spare. */
enum {
    MAX_CLIPPED_CORNERS = 32
};

struct clipped {
    unsigned count; /* 0 if nothing is left */
    uint32_t corners[MAX_CLIPPED_CORNERS];
    uint64_t original_corners, edges; /* as bits; edge n starts at corner n */
};

/*
 * For a line or a triangle. The result has new vertices, projected, with the provoking flat words.
 * Its edges are what is left of `edges`, and those that a clip distance made. Only the starts
 * of `edges` count as original corners.
 */
bool clip_primitive(struct batch *batch, const uint32_t *corners, unsigned size, uint32_t provoking,
                    unsigned edges, struct clipped *result);
/* Clips and sets up. The first corner is the provoking one. */
bool clip_triangle(struct batch *batch, const uint32_t corners[3]);

bool bin_triangles(struct geometry_job *job, struct geometry_scratch *scratch);

/* Valid until the job's vertices grow. */
static inline uint32_t *batch_vertex(const struct batch *batch, uint32_t offset)
{
    return batch->job->vertices.items + offset / 4;
}

static inline void set_shape_word(const struct batch *batch, uint32_t *vertex, unsigned word,
                                  double value)
{
    vertex[batch->draw->pipeline->special.shape + word] = float_to_bits((float)value);
}

/* Between two floats. Equal ones stay as they are, be they infinite. */
static inline uint32_t blend_words(uint32_t from, uint32_t to, double share)
{
    double start = bits_to_float(from);
    return from == to ? from : float_to_bits((float)(start + share * (bits_to_float(to) - start)));
}

static inline void copy_flat_words(const struct vertex_layout *layout, uint32_t *vertex,
                                   const uint32_t *provoking)
{
    for (unsigned word = VERTEX_FIRST_VARYING; word < layout->used; word++) {
        if (layout->modes[word] == IR_INTERPOLATE_FLAT)
            vertex[word] = provoking[word];
    }
}

/* Room for more vertices at the end of the job's. They count once the caller adds them. */
static inline uint32_t *reserve_vertices(word_array *vertices, size_t count, unsigned words)
{
    if (!array_reserve(vertices, (count + VERTEX_SLACK) * words))
        return NULL;
    return vertices->items + vertices->count;
}
