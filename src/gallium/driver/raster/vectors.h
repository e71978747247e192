/* A vector's pixels are quads side by side, which is how they lie in a plane. */
#pragma once

#include "driver/raster/tile.h"
#include "util/simd.h"

enum {
    VECTOR_COLUMNS = SIMD_WIDTH / 2
};

static inline ints lane_columns(void)
{
    return (ints_lane_numbers() & 1) | (ints_lane_numbers() >> 2 << 1);
}

static inline ints lane_rows(void)
{
    return ints_lane_numbers() >> 1 & 1;
}

/* The coverage bit of a fragment, from the signs of `covered`. */
static inline ints coverage_bit(ints covered, unsigned sample)
{
    return sample ? covered >> 31 & (int32_t)(0x80000000u >> sample) : covered & INT32_MIN;
}

/* Lists the quads of the vector at `word` that have a lane in `lanes`. Returns the new length. */
static ALWAYS_INLINE size_t list_quads(struct tile *tile, size_t listed, size_t word,
                                       ints fragments, uint32_t lanes)
{
    ints places = ints_splat((int32_t)word * 4) + (ints_lane_numbers() >> 2 << 4);
#pragma GCC unroll 2
    for (unsigned quad = 0; quad < SIMD_QUADS; quad++) {
        ints_store_quad(&tile->fragments[listed], fragments, quad);
        ints_store_quad(&tile->places[listed], places, quad);
        listed += (lanes >> 4 * quad & 15) ? 4 : 0;
    }
    return listed;
}

static ALWAYS_INLINE size_t list_all_quads(struct tile *tile, size_t listed, size_t word,
                                           ints fragments)
{
    ints_store(&tile->fragments[listed], fragments);
    ints_store(&tile->places[listed],
               ints_splat((int32_t)word * 4) + (ints_lane_numbers() >> 2 << 4));
    return listed + SIMD_WIDTH;
}
