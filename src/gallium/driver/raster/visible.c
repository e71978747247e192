/* Turns the ids that a deferred segment has left in the tile into quads to shade. */
#include "driver/raster/vectors.h"

struct id_range {
    int32_t first, last;
    int32_t base; /* the id of offset 0 */
};

/* The segment's ids become triangle offsets, and all others -1. */
static ALWAYS_INLINE ints own_triangles(struct id_range range, const int32_t *words)
{
    ints ids = ints_load(words);
    ints foreign = (ids < range.first) | (ids > range.last);
    return (ids - range.base) | foreign;
}

/* Each round takes one triangle for each pixel or, for derivatives, one for each quad. */
static ALWAYS_INLINE size_t list_vector(struct tile *tile, size_t listed, struct id_range range,
                                        size_t word, unsigned samples, bool whole_quads)
{
    ints left[PIPE_MAX_SAMPLES], highest = ints_splat(-1);
#pragma GCC unroll 4
    for (size_t sample = 0; sample < samples; sample++) {
        left[sample] = own_triangles(range, &tile->ids[sample * TILE_PIXELS + word]);
        highest = sample ? ints_max(highest, left[sample]) : left[0];
    }
    if (samples == 1 && !whole_quads)
        return list_quads(tile, listed, word,
                          ints_select(highest, ints_quad_max(highest), highest | INT32_MIN),
                          ints_signs(~highest));
    for (uint32_t lanes; (lanes = ints_signs(~highest));) {
        ints chosen = ints_quad_max(highest);
        if (!whole_quads)
            chosen = ints_select(highest, chosen, highest);
        ints fragments = chosen;
        highest = ints_splat(-1);
#pragma GCC unroll 4
        for (unsigned sample = 0; sample < samples; sample++) {
            ints covered = left[sample] == chosen;
            fragments |= coverage_bit(covered, sample);
            left[sample] |= covered;
            highest = ints_max(highest, left[sample]);
        }
        listed = list_quads(tile, listed, word, fragments, lanes);
    }
    return listed;
}

static ALWAYS_INLINE void list_blocks(struct tile *tile, const struct segment *segment,
                                      unsigned samples, bool whole_quads)
{
    struct id_range range = {(int32_t)segment->first_id, (int32_t)segment->last_id,
                             (int32_t)segment->job->first_id};
    for (uint64_t blocks = segment->blocks; blocks; blocks &= blocks - 1) {
        unsigned block = (unsigned)__builtin_ctzll(blocks);
        size_t corner = tile_word(block % 8 * BLOCK_SIZE, block / 8 * BLOCK_SIZE);
        /* A row of a block has at most 4 quads of 16 triangles each. */
        for (unsigned y = 0; y < BLOCK_SIZE; y += 2) {
            size_t listed = tile->listed;
#pragma GCC unroll 4
            for (unsigned x = 0; x < BLOCK_SIZE; x += VECTOR_COLUMNS)
                listed = list_vector(tile, listed, range, corner + tile_word(x, y), samples,
                                     whole_quads);
            tile->listed = listed;
            if (listed >= (size_t)QUADS_BEFORE_SHADING * 4)
                tile_shade(tile, segment);
        }
    }
}

void SIMD_NAME(list_visible)(struct tile *tile, const struct segment *segment)
{
    bool whole_quads = segment->draw->pipeline->needs_whole_quads;
    if (tile->samples > 1)
        list_blocks(tile, segment, PIPE_MAX_SAMPLES, whole_quads);
    else if (whole_quads)
        list_blocks(tile, segment, 1, true);
    else
        list_blocks(tile, segment, 1, false);
}
