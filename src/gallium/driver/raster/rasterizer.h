/* What the two ways of scanning triangles share: rasterize.c and tiny.h. */
#pragma once

#include "driver/raster/edges.h"

/* The code is written once and inlined for each of these, so its loops have no branches on state.
 */
struct variant {
    enum raster_mode mode;
    unsigned samples, pattern;
    bool depth_test;
};

struct rasterizer {
    struct tile *tile;
    struct segment *segment;
    struct rectangle bounds; /* within the tile, from its corner */
    bool is_cut;             /* the bounds split a vector */
    int32_t *depths;
    struct early_depth early;
    struct depth_range range;
};

/* As a plane holds it. */
static ALWAYS_INLINE ints depth_word(const struct rasterizer *rasterizer, floats z)
{
    z = floats_min(floats_max(z, floats_splat(rasterizer->range.low)),
                   floats_splat(rasterizer->range.high));
    return rasterizer->early.scale != 0 ? ints_round(z * rasterizer->early.scale) : (ints)z;
}
