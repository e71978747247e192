/*
 * Hierarchical depth: the farthest depth of each block of a tile. While depths only come nearer, an
 * old bound still holds, so bounds are found anew only after enough drawing to pay for it.
 */
#pragma once

#include "driver/raster/rasterizer.h"

enum {
    PIXELS_BETWEEN_BOUNDS = 2 * TILE_PIXELS /* counted over triangles' boxes */
};

static void find_depth_bounds(struct tile *tile, const int32_t *depths)
{
    for (unsigned block = 0; block < COUNT_OF(tile->depth_bounds); block++) {
        const int32_t *words = depths + tile_word(block % 8 * BLOCK_SIZE, block / 8 * BLOCK_SIZE);
        ints farthest = ints_load(words);
        for (unsigned sample = 0; sample < tile->samples; sample++, words += TILE_PIXELS) {
#pragma GCC unroll 16
            for (unsigned word = 0; word < BLOCK_SIZE * BLOCK_SIZE; word += SIMD_WIDTH)
                farthest =
                    ints_max(farthest, ints_load(words + word / (2 * BLOCK_SIZE) * 2 * TILE_SIZE +
                                                 word % (2 * BLOCK_SIZE)));
        }
        farthest = ints_quad_max(farthest);
        tile->depth_bounds[block] = MAX(farthest[0], farthest[SIMD_WIDTH - 1]);
    }
    tile->has_depth_bounds = true;
    tile->pixels_since_bounds = 0;
}

/* Whether bounds can be used for a triangle with this box. */
static ALWAYS_INLINE bool update_depth_bounds(const struct rasterizer *rasterizer,
                                              struct rectangle box)
{
    struct tile *tile = rasterizer->tile;
    if (!rasterizer->early.only_nearer)
        return false;
    if (tile->pixels_since_bounds >= PIXELS_BETWEEN_BOUNDS)
        find_depth_bounds(tile, rasterizer->depths);
    tile->pixels_since_bounds += (box.x1 - box.x0) * (box.y1 - box.y0);
    return tile->has_depth_bounds;
}

/*
 * The blocks of a row in which the triangle lies behind everything. `origin` is the tile's first
 * sample, from the first vertex. Rounding keeps order, so the samples' own formula, at a point a
 * pixel beyond a block's nearest corner, gives no more than it does at any of them.
 */
static ALWAYS_INLINE uint32_t hidden_blocks(const struct rasterizer *rasterizer,
                                            const struct triangle *triangle, const float origin[2],
                                            int32_t y)
{
    int32_t column = triangle->z_per_x < 0 ? BLOCK_SIZE : -1,
            row = y + (triangle->z_per_y < 0 ? BLOCK_SIZE : -1);
    float at_row = triangle->z + triangle->z_per_y * ((float)(row * SUBPIXELS) + origin[1]);
    uint32_t hidden = 0;
    for (int32_t first = 0; first < TILE_SIZE / BLOCK_SIZE; first += SIMD_WIDTH) {
        floats x =
            floats_from_ints(((ints_lane_numbers() + first) * BLOCK_SIZE + column) * SUBPIXELS) +
            origin[0];
        ints nearest = depth_word(rasterizer, at_row + triangle->z_per_x * x);
        hidden |= ints_signs(nearest > ints_load(&rasterizer->tile->depth_bounds[y + first]))
                  << first;
    }
    return hidden;
}
