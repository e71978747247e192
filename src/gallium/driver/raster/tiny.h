/*
 * Triangles of a few pixels, with one sample. A vector of pixels would be mostly empty, and its
 * loops would end where no branch predictor expects. So here a lane is a triangle: all lanes step
 * through their boxes together, and then one scalar loop takes the covered pixels in order.
 */
#pragma once

#include "driver/raster/rasterizer.h"

enum {
    TINY_SIZE = 4, /* of the box, so that a triangle's coverage has 16 bits */
    TINY_PIXELS = TINY_SIZE * TINY_SIZE,
    TINY_BLOCK_SHIFT = 16,
};

/* By the pixel's place in the box, and then by triangle. */
struct tiny_pixels {
    ints depths[TINY_PIXELS];
    ints places[TINY_PIXELS]; /* the word in the plane; from TINY_BLOCK_SHIFT, the block */
};

static ALWAYS_INLINE bool are_tiny(const struct edge_vectors *edges)
{
    return !ints_signs((TINY_SIZE - 1) - ints_max(edges->x1 - edges->x0, edges->y1 - edges->y0));
}

/* Returns each triangle's coverage. `plane` is z, z_per_x and z_per_y. */
static ALWAYS_INLINE ints cover_tiny(const struct rasterizer *rasterizer, struct variant variant,
                                     const struct edge_vectors *edges, const floats plane[3],
                                     struct tiny_pixels *pixels)
{
    ints starts[3], coverage = {0};
#pragma GCC unroll 3
    for (unsigned edge = 0; edge < 3; edge++)
        starts[edge] = edges->at_corner[0][edge] + edges->per_x[edge] * edges->x0 +
                       edges->per_y[edge] * edges->y0;
    ints y = edges->y0;
    for (unsigned row = 0; ints_signs(~(edges->y1 - y)); row++, y += 1) {
        ints values[3] = {starts[0], starts[1], starts[2]}, x = edges->x0;
        ints line = (y & ~1) * TILE_SIZE + (y & 1) * 2 + ((y & -BLOCK_SIZE) << TINY_BLOCK_SHIFT);
        floats line_z = plane[0] + plane[2] * (floats_from_ints(y * SUBPIXELS + SUBPIXELS / 2) +
                                               edges->corner_y);
        for (unsigned place = row * TINY_SIZE; ints_signs(~(edges->x1 - x)); place++, x += 1) {
            ints outside = values[0] | values[1] | values[2] | (edges->x1 - x) | (edges->y1 - y);
            coverage |= ~(outside >> 31) & (1 << place);
            pixels->places[place] = line + x + (x & ~1) + (x >> 3 << TINY_BLOCK_SHIFT);
            floats across = floats_from_ints(x * SUBPIXELS + SUBPIXELS / 2) + edges->corner_x;
            if (variant.depth_test)
                pixels->depths[place] = depth_word(rasterizer, line_z + plane[1] * across);
#pragma GCC unroll 3
            for (unsigned edge = 0; edge < 3; edge++)
                values[edge] += edges->per_x[edge];
        }
#pragma GCC unroll 3
        for (unsigned edge = 0; edge < 3; edge++)
            starts[edge] += edges->per_y[edge];
    }
    return coverage;
}

/* For RASTER_DEFER and RASTER_DEPTH. The lanes from `present` on are padding. */
static ALWAYS_INLINE void draw_tiny(const struct rasterizer *rasterizer, struct variant variant,
                                    const struct edge_vectors *edges,
                                    const uint32_t offsets[SIMD_WIDTH], size_t present)
{
    const struct geometry_job *job = rasterizer->segment->job;
    const struct early_depth early = rasterizer->early;
    ints record[4];
    ints_load_records(record, &job->triangles.items->inverse_area, offsets, 1);
    struct tiny_pixels pixels;
    ints coverage =
        cover_tiny(rasterizer, variant, edges,
                   (floats[]){(floats)record[1], (floats)record[2], (floats)record[3]}, &pixels);
    coverage &= ints_lane_numbers() < (int32_t)present;

    int32_t *ids = rasterizer->tile->ids, *depths = rasterizer->depths;
    uint32_t first_id = job->first_id;
    int32_t writes = early.write ? -1 : 0;
    uint64_t blocks = 0;
#pragma GCC unroll 2
    for (unsigned quad = 0; quad < SIMD_QUADS; quad++) {
        for (uint64_t bits = ints_pack_quad(coverage, quad); bits; bits &= bits - 1) {
            size_t bit = (size_t)__builtin_ctzll(bits), lane = quad * 4 + bit / TINY_PIXELS;
            int32_t place = pixels.places[bit % TINY_PIXELS][lane], passes = -1;
            size_t word = (uint16_t)place;
            if (variant.depth_test) {
                int32_t change = pixels.depths[bit % TINY_PIXELS][lane] - depths[word];
                passes = -(change + early.bias < early.limit);
                depths[word] += change & passes & writes;
            }
            if (variant.mode == RASTER_DEFER)
                ids[word] ^= (ids[word] ^ (int32_t)(offsets[lane] + first_id)) & passes;
            blocks |= 1ull << (place >> TINY_BLOCK_SHIFT);
        }
    }
    rasterizer->segment->blocks |= blocks;
}
