/*
 * Edge functions within one tile, for a vector of triangles.
 *
 * For the edge from p to q, E(s) = (p.y - q.y) (s.x - p.x) + (q.x - p.x) (s.y - p.y) is positive
 * inside a clockwise triangle. It needs 47 bits, but from pixel to pixel it changes by a multiple
 * of 256, so floor(E / 256) has the same signs, and within a tile it changes by less than 2^30. A
 * value further than that from zero is clamped, and the rest fits 32 bits exactly.
 */
#pragma once

#include "driver/geometry/box.h"
#include "driver/raster/vectors.h"

struct edge_vectors {
    ints per_x[3], per_y[3];             /* for each pixel */
    ints at_corner[PIPE_MAX_SAMPLES][3]; /* at the tile's first pixel; inside where >= 0 */
    ints x0, y0, x1, y1;                 /* the first and last pixel of the box, in the tile */
    floats corner_x, corner_y;           /* the tile's corner, from the first vertex */
};

static ALWAYS_INLINE ints evaluate_edge(ints per_x, ints per_y, ints x, ints y, ints bias)
{
    ints low_x = per_x * (x & (SUBPIXELS - 1)), low_y = per_y * (y & (SUBPIXELS - 1));
    ints carry = ((low_x & (SUBPIXELS - 1)) + (low_y & (SUBPIXELS - 1)) + bias) >> SUBPIXEL_BITS;
    ints exact = per_x * (x >> SUBPIXEL_BITS) + per_y * (y >> SUBPIXEL_BITS) +
                 (low_x >> SUBPIXEL_BITS) + (low_y >> SUBPIXEL_BITS) + carry;
    floats estimate = floats_from_ints(per_x) * floats_from_ints(x) +
                      floats_from_ints(per_y) * floats_from_ints(y);
    ints clamped = ((ints)estimate >> 31) ^ ((1 << 30) - 1);
    return ints_select(floats_abs(estimate) < 0x1.fcp37f, exact, clamped);
}

/* `x` and `y` are the vertices, in subpixels from the tile's corner. */
static ALWAYS_INLINE void find_edges(struct edge_vectors *edges, const ints x[3], const ints y[3],
                                     unsigned samples, unsigned pattern, bool bottom_edge_rule)
{
#pragma GCC unroll 3
    for (unsigned from = 0; from < 3; from++) {
        unsigned to = (from + 1) % 3;
        ints per_x = edges->per_x[from] = y[from] - y[to];
        ints per_y = edges->per_y[from] = x[to] - x[from];
        /* A sample on an edge counts only for left edges, and top or bottom ones. */
        ints bias = ~((per_x > 0) | ((per_x == 0) & (bottom_edge_rule ? per_y < 0 : per_y > 0)));
#pragma GCC unroll 4
        for (unsigned sample = 0; sample < samples; sample++)
            edges->at_corner[sample][from] =
                evaluate_edge(per_x, per_y, sample_position(pattern, sample, 0) - x[from],
                              sample_position(pattern, sample, 1) - y[from], bias);
    }
    edges->corner_x = floats_from_ints(-x[0]);
    edges->corner_y = floats_from_ints(-y[0]);
}

/* `bounds` lies within the tile, and counts from its corner. */
static ALWAYS_INLINE void find_boxes(struct edge_vectors *edges, const ints x[3], const ints y[3],
                                     unsigned samples, struct rectangle bounds)
{
    edges->x0 = ints_max(first_pixel_of(x, samples), ints_splat(bounds.x0));
    edges->y0 = ints_max(first_pixel_of(y, samples), ints_splat(bounds.y0));
    edges->x1 = ints_min(last_pixel_of(x, samples), ints_splat(bounds.x1 - 1));
    edges->y1 = ints_min(last_pixel_of(y, samples), ints_splat(bounds.y1 - 1));
}
