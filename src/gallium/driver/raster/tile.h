/*
 * Draws one tile of a pass. Triangles become a list of quads, which the pixel kernel shades.
 *
 * Opaque triangles take a detour: they only leave their depth, and their id in each sample that
 * they win. When something else comes, or the tile ends, the ids become quads. So hidden pixels are
 * never shaded, and triangles of a pixel or two fill a vector together.
 */
#pragma once

#include "driver/geometry/job.h"
#include "util/cpu.h"

enum {
    BLOCK_SIZE = 8, /* a tile is 8 x 8 blocks, which a 64-bit mask lists row by row */
    QUADS_BEFORE_SHADING = 192,
    MAX_QUADS_AT_ONCE = TILE_SIZE * BLOCK_SIZE / 4,
    MAX_LISTED_FRAGMENTS = 4 * (QUADS_BEFORE_SHADING + MAX_QUADS_AT_ONCE) + 4 * IR_MAX_WIDTH,
    MAX_DEFERRED_SEGMENTS = 256,
};

/* Triangles of one job, draw and viewport, that follow each other in a bin. */
struct segment {
    const struct geometry_job *job;
    const struct draw *draw;
    const struct viewport_state *viewport;
    uint32_t first_id, last_id;
    uint64_t blocks; /* in which it may have left ids */
};

struct tile {
    _Alignas(64) uint32_t fragments[MAX_LISTED_FRAGMENTS];
    _Alignas(64) uint32_t places[MAX_LISTED_FRAGMENTS];
    size_t listed;                                            /* fragments */
    _Alignas(64) int32_t ids[PIPE_MAX_SAMPLES * TILE_PIXELS]; /* zero between tiles */
    struct segment deferred[MAX_DEFERRED_SEGMENTS];
    size_t deferred_count;
    int32_t depth_bounds[TILE_PIXELS / (BLOCK_SIZE * BLOCK_SIZE)];
    bool has_depth_bounds;
    int32_t pixels_since_bounds;

    const struct scene *scene;
    int32_t column, row;
    uint32_t layer;
    unsigned samples;
    unsigned open_targets;
    uint64_t samples_passed;
    struct pixel_call call;
};

void tile_draw(struct tile *tile, const struct scene *scene, int32_t column, int32_t row,
               uint32_t layer);

/* For the rasterizer: */

enum raster_mode {
    RASTER_LIST,  /* lists quads */
    RASTER_DEFER, /* leaves ids */
    RASTER_DEPTH, /* only draws depth */
};

SIMD_DECLARE(void, rasterize, struct tile *tile, struct segment *segment, enum raster_mode mode,
             const uint32_t *triangles, size_t count);
/* Lists the quads in which the segment's ids are left. */
SIMD_DECLARE(void, list_visible, struct tile *tile, const struct segment *segment);

/* Shades the list, and empties it. */
void tile_shade(struct tile *tile, const struct segment *segment);
/* Fills up the list's last vector with quads that cover nothing. */
void tile_pad_list(struct tile *tile, const struct segment *segment);
/* Moves the quads from `first` on to the next vector, if they overlap others in theirs. */
void tile_separate_overlaps(struct tile *tile, const struct segment *segment, size_t first);
