/* Finds the samples that a segment's triangles cover in a tile, and tests their depth. */
#include "driver/raster/depth_bounds.h"
#include "driver/raster/tiny.h"

enum {
    MOST_PIXELS_WITHOUT_BLOCKS = 384,
    PREFETCH_DISTANCE = 16,      /* triangles */
    QUADS_WORTH_OWN_VECTORS = 8, /* padding then costs less than a vector of mixed triangles */
};

/* One lane of the edge vectors. */
struct shape {
    const struct edge_vectors *edges;
    unsigned lane;
    const struct triangle *triangle;
    int32_t name; /* its id, or its offset */
};

/* Returns the lanes of `covered` that pass. Only signs count, here and below. */
static ALWAYS_INLINE ints test_depth(const struct rasterizer *rasterizer, int32_t *words, floats z,
                                     ints covered)
{
    const struct early_depth *early = &rasterizer->early;
    ints incoming = depth_word(rasterizer, z);
    ints stored = ints_load(words);
    covered &= (incoming - stored) + early->bias < early->limit;
    if (early->write)
        ints_store(words, ints_select(covered, incoming, stored));
    return covered;
}

/* What changes from vector to vector. */
struct spot {
    size_t word;
    ints edges[3]; /* of the first sample */
    floats x, y;   /* of the first sample, from the first vertex */
    ints outside_bounds;
};

static ALWAYS_INLINE ints cover_sample(const struct rasterizer *rasterizer, struct variant variant,
                                       struct shape shape, const struct spot *spot, unsigned sample,
                                       bool is_inside)
{
    ints outside = spot->outside_bounds;
#pragma GCC unroll 3
    for (unsigned edge = 0; edge < 3 && !is_inside; edge++)
        outside |= spot->edges[edge] + (shape.edges->at_corner[sample][edge][shape.lane] -
                                        shape.edges->at_corner[0][edge][shape.lane]);
    if (!variant.depth_test)
        return ~outside;
    const struct triangle *triangle = shape.triangle;
    floats x = spot->x, y = spot->y;
    if (sample) {
        x += (float)(sample_position(variant.pattern, sample, 0) -
                     sample_position(variant.pattern, 0, 0));
        y += (float)(sample_position(variant.pattern, sample, 1) -
                     sample_position(variant.pattern, 0, 1));
    }
    floats z = (triangle->z + triangle->z_per_y * y) + triangle->z_per_x * x;
    return test_depth(rasterizer, rasterizer->depths + (size_t)sample * TILE_PIXELS + spot->word, z,
                      ~outside);
}

static ALWAYS_INLINE size_t touch_vector(const struct rasterizer *rasterizer,
                                         struct variant variant, struct shape shape,
                                         const struct spot *spot, bool is_inside, size_t listed)
{
    struct tile *tile = rasterizer->tile;
    ints fragments = ints_splat(shape.name), any = {0};
#pragma GCC unroll 4
    for (unsigned sample = 0; sample < variant.samples; sample++) {
        ints covered = cover_sample(rasterizer, variant, shape, spot, sample, is_inside);
        int32_t *ids = &tile->ids[(size_t)sample * TILE_PIXELS + spot->word];
        if (variant.mode == RASTER_DEFER)
            ints_store(ids, ints_select(covered, ints_splat(shape.name), ints_load(ids)));
        fragments |= coverage_bit(covered, sample);
        any |= covered;
    }
    if (variant.mode != RASTER_LIST)
        return listed;
    if (is_inside && !variant.depth_test)
        return list_all_quads(tile, listed, spot->word, fragments);
    return list_quads(tile, listed, spot->word, fragments, ints_signs(any));
}

/* `area` is whole vectors, and not empty. With `is_inside`, the triangle covers all of it. */
static ALWAYS_INLINE void scan_area(const struct rasterizer *rasterizer, struct variant variant,
                                    struct shape shape, struct rectangle area, bool is_inside)
{
    const struct edge_vectors *edges = shape.edges;
    unsigned lane = shape.lane;
    ints columns = lane_columns() + area.x0, rows = lane_rows() + area.y0;
    struct spot start = {
        .word = tile_word(area.x0, area.y0),
        .x = floats_from_ints(columns * SUBPIXELS + sample_position(variant.pattern, 0, 0)) +
             edges->corner_x[lane],
        .y = floats_from_ints(rows * SUBPIXELS + sample_position(variant.pattern, 0, 1)) +
             edges->corner_y[lane],
    };
#pragma GCC unroll 3
    for (unsigned edge = 0; edge < 3; edge++)
        start.edges[edge] = edges->at_corner[0][edge][lane] + edges->per_x[edge][lane] * columns +
                            edges->per_y[edge][lane] * rows;
    size_t listed = rasterizer->tile->listed;
    int32_t y = area.y0;
    do {
        struct spot spot = start;
        int32_t x = area.x0;
        do {
            if (!is_inside && rasterizer->is_cut) {
                struct rectangle bounds = rasterizer->bounds;
                spot.outside_bounds =
                    (lane_columns() + (x - bounds.x0)) | ((bounds.x1 - 1 - x) - lane_columns()) |
                    (lane_rows() + (y - bounds.y0)) | ((bounds.y1 - 1 - y) - lane_rows());
            }
            listed = touch_vector(rasterizer, variant, shape, &spot, is_inside, listed);
            spot.word += SIMD_WIDTH;
            spot.x += VECTOR_COLUMNS * SUBPIXELS;
#pragma GCC unroll 3
            for (unsigned edge = 0; edge < 3; edge++)
                spot.edges[edge] += edges->per_x[edge][lane] * VECTOR_COLUMNS;
        } while ((x += VECTOR_COLUMNS) < area.x1);
        start.word += (size_t)2 * TILE_SIZE;
        start.y += 2 * SUBPIXELS;
#pragma GCC unroll 3
        for (unsigned edge = 0; edge < 3; edge++)
            start.edges[edge] += edges->per_y[edge][lane] * 2;
    } while ((y += 2) < area.y1);
    if (variant.mode == RASTER_LIST)
        rasterizer->tile->listed = listed;
}

/* Returns the blocks of a row that the triangle may touch; `inside` gets those that it fills. */
static ALWAYS_INLINE uint32_t classify_blocks(struct variant variant, struct shape shape, int32_t y,
                                              uint32_t *inside)
{
    uint32_t missed = 0, partial = 0;
    for (unsigned first = 0; first < TILE_SIZE / BLOCK_SIZE; first += SIMD_WIDTH) {
        ints columns = (ints_lane_numbers() + (int32_t)first) * BLOCK_SIZE;
        ints any_best = {0}, any_worst = {0};
#pragma GCC unroll 3
        for (unsigned edge = 0; edge < 3; edge++) {
            int32_t per_x = shape.edges->per_x[edge][shape.lane],
                    per_y = shape.edges->per_y[edge][shape.lane];
            int32_t best = INT32_MIN, worst = INT32_MAX;
            for (unsigned sample = 0; sample < variant.samples; sample++) {
                best = MAX(best, shape.edges->at_corner[sample][edge][shape.lane]);
                worst = MIN(worst, shape.edges->at_corner[sample][edge][shape.lane]);
            }
            ints moved = columns * per_x + y * per_y;
            any_best |= moved + (best + (MAX(per_x, 0) + MAX(per_y, 0)) * (BLOCK_SIZE - 1));
            any_worst |= moved + (worst + (MIN(per_x, 0) + MIN(per_y, 0)) * (BLOCK_SIZE - 1));
        }
        missed |= ints_signs(any_best) << first;
        partial |= ints_signs(any_worst) << first;
    }
    *inside = ~partial;
    return ~missed;
}

/* A bit for each block from the one that holds `first` to the one that holds `last`. */
static inline uint32_t block_range(int32_t first, int32_t last)
{
    return (2u << (unsigned)last / BLOCK_SIZE) - (1u << (unsigned)first / BLOCK_SIZE);
}

static ALWAYS_INLINE void scan_blocks(const struct rasterizer *rasterizer, struct variant variant,
                                      struct shape shape, struct rectangle box)
{
    bool has_bounds = variant.depth_test && update_depth_bounds(rasterizer, box);
    const float origin[2] = {
        (float)sample_position(variant.pattern, 0, 0) + shape.edges->corner_x[shape.lane],
        (float)sample_position(variant.pattern, 0, 1) + shape.edges->corner_y[shape.lane]};
    for (int32_t y = box.y0 & -BLOCK_SIZE; y < box.y1; y += BLOCK_SIZE) {
        uint32_t inside, left = block_range(box.x0, box.x1 - 1);
        if (has_bounds && !(left &= ~hidden_blocks(rasterizer, shape.triangle, origin, y)))
            continue;
        left &= classify_blocks(variant, shape, y, &inside);
        inside &= rasterizer->is_cut ? 0 : left;
        if (variant.mode == RASTER_DEFER)
            rasterizer->segment->blocks |= (uint64_t)left << y;
        while (left) {
            int first = __builtin_ctz(left);
            bool is_inside = inside >> first & 1;
            int length = __builtin_ctz(~((is_inside ? inside : left & ~inside) >> first));
            left &= ~0u << (first + length);
            struct rectangle area = rectangle_intersect(
                box, (struct rectangle){first * BLOCK_SIZE, y, (first + length) * BLOCK_SIZE,
                                        y + BLOCK_SIZE});
            if (is_inside)
                scan_area(rasterizer, variant, shape, area, true);
            else
                scan_area(rasterizer, variant, shape, area, false);
        }
        if (variant.mode == RASTER_LIST &&
            rasterizer->tile->listed >= (size_t)QUADS_BEFORE_SHADING * 4)
            tile_shade(rasterizer->tile, rasterizer->segment);
    }
}

static inline uint64_t blocks_of_box(struct rectangle box)
{
    uint64_t rows = ~0ull << (box.y0 & -BLOCK_SIZE) &
                    ~0ull >> (TILE_SIZE - 1 - ((box.y1 - 1) | (BLOCK_SIZE - 1)));
    return block_range(box.x0, box.x1 - 1) * 0x0101010101010101ull & rows;
}

static ALWAYS_INLINE void draw_triangle(const struct rasterizer *rasterizer, struct variant variant,
                                        struct shape shape)
{
    struct tile *tile = rasterizer->tile;
    struct segment *segment = rasterizer->segment;
    const struct edge_vectors *edges = shape.edges;
    struct rectangle box = {edges->x0[shape.lane] & -VECTOR_COLUMNS, edges->y0[shape.lane] & -2,
                            (edges->x1[shape.lane] | (VECTOR_COLUMNS - 1)) + 1,
                            (edges->y1[shape.lane] | 1) + 1};
    if ((box.x1 - box.x0) * (box.y1 - box.y0) > MOST_PIXELS_WITHOUT_BLOCKS) {
        if (variant.mode == RASTER_LIST)
            tile_pad_list(tile, segment);
        scan_blocks(rasterizer, variant, shape, box);
        if (variant.mode == RASTER_LIST)
            tile_pad_list(tile, segment);
        return;
    }
    size_t first = tile->listed;
    scan_area(rasterizer, variant, shape, box, false);
    if (variant.mode == RASTER_DEFER)
        segment->blocks |= blocks_of_box(box);
    if (variant.mode != RASTER_LIST)
        return;
    if (segment->draw->pipeline->reads_targets)
        tile_separate_overlaps(tile, segment, first);
    if (tile->listed >= (size_t)QUADS_BEFORE_SHADING * 4)
        tile_shade(tile, segment);
    else if (tile->listed - first >= (size_t)QUADS_WORTH_OWN_VECTORS * 4)
        tile_pad_list(tile, segment);
}

static ALWAYS_INLINE void load_edges(const struct rasterizer *rasterizer, struct variant variant,
                                     const uint32_t offsets[SIMD_WIDTH], struct edge_vectors *edges)
{
    const struct geometry_job *job = rasterizer->segment->job;
    const struct pixel_call *call = &rasterizer->tile->call;
    ints x[3], y[3];
#pragma GCC unroll 3
    for (unsigned corner = 0; corner < 3; corner++) {
        uint32_t vertices[SIMD_WIDTH];
#pragma GCC unroll 8
        for (unsigned lane = 0; lane < SIMD_WIDTH; lane++)
            vertices[lane] =
                ((const struct triangle *)((const char *)job->triangles.items + offsets[lane]))
                    ->corners[corner];
        ints window[4];
        ints_load_records(window, job->vertices.items, vertices, 1);
        x[corner] = window[VERTEX_X] - call->tile_x * SUBPIXELS;
        y[corner] = window[VERTEX_Y] - call->tile_y * SUBPIXELS;
    }
    find_edges(edges, x, y, variant.samples, variant.pattern,
               rasterizer->segment->draw->setup->rasterizer.bottom_edge_rule);
    find_boxes(edges, x, y, variant.pattern, rasterizer->bounds);
}

static ALWAYS_INLINE void draw_triangles(const struct rasterizer *rasterizer,
                                         struct variant variant, const uint32_t *triangles,
                                         size_t count)
{
    const struct geometry_job *job = rasterizer->segment->job;
    for (size_t first = 0; first < count; first += SIMD_WIDTH) {
        size_t present = MIN(count - first, SIMD_WIDTH);
        uint32_t offsets[SIMD_WIDTH];
#pragma GCC unroll 8
        for (size_t lane = 0; lane < SIMD_WIDTH; lane++)
            offsets[lane] = triangles[first + MIN(lane, present - 1)];
        for (size_t ahead = first + PREFETCH_DISTANCE;
             ahead < MIN(first + PREFETCH_DISTANCE + SIMD_WIDTH, count); ahead += 2)
            __builtin_prefetch((const char *)job->triangles.items + triangles[ahead]);
        struct edge_vectors edges;
        load_edges(rasterizer, variant, offsets, &edges);
        if (variant.mode != RASTER_LIST && variant.samples == 1 && present > 1 &&
            are_tiny(&edges)) {
            draw_tiny(rasterizer, variant, &edges, offsets, present);
            continue;
        }
        for (unsigned lane = 0; lane < present; lane++) {
            struct triangle triangle =
                job->triangles.items[offsets[lane] / sizeof(struct triangle)];
            uint32_t name = offsets[lane] + (variant.mode == RASTER_DEFER ? job->first_id : 0);
            draw_triangle(rasterizer, variant,
                          (struct shape){&edges, lane, &triangle, (int32_t)name});
        }
    }
}

static struct rectangle find_bounds(const struct tile *tile, const struct segment *segment)
{
    struct rectangle bounds =
        rectangle_intersect(segment->viewport->bounds, rectangle_of_tile(tile->column, tile->row));
    return (struct rectangle){bounds.x0 - tile->call.tile_x, bounds.y0 - tile->call.tile_y,
                              bounds.x1 - tile->call.tile_x, bounds.y1 - tile->call.tile_y};
}

void SIMD_NAME(rasterize)(struct tile *tile, struct segment *segment, enum raster_mode mode,
                          const uint32_t *triangles, size_t count)
{
    struct rectangle bounds = find_bounds(tile, segment);
    const struct rasterizer rasterizer = {
        .tile = tile,
        .segment = segment,
        .bounds = bounds,
        .is_cut = (bounds.x0 | bounds.x1) % VECTOR_COLUMNS || (bounds.y0 | bounds.y1) % 2,
        .depths = (int32_t *)tile->call.depth,
        .early = segment->draw->pipeline->early_depth,
        .range = segment->viewport->depth_range,
    };
    bool depth_test = rasterizer.early.test;
    if (tile->samples > 1 && mode == RASTER_DEFER && depth_test &&
        segment->draw->setup->sample_pattern == PIPE_MAX_SAMPLES)
        draw_triangles(&rasterizer,
                       (struct variant){RASTER_DEFER, PIPE_MAX_SAMPLES, PIPE_MAX_SAMPLES, true},
                       triangles, count);
    else if (tile->samples > 1)
        draw_triangles(&rasterizer,
                       (struct variant){mode, PIPE_MAX_SAMPLES,
                                        segment->draw->setup->sample_pattern, depth_test},
                       triangles, count);
    else if (mode == RASTER_LIST && depth_test)
        draw_triangles(&rasterizer, (struct variant){RASTER_LIST, 1, 1, true}, triangles, count);
    else if (mode == RASTER_LIST)
        draw_triangles(&rasterizer, (struct variant){RASTER_LIST, 1, 1, false}, triangles, count);
    else if (mode == RASTER_DEFER && depth_test)
        draw_triangles(&rasterizer, (struct variant){RASTER_DEFER, 1, 1, true}, triangles, count);
    else if (mode == RASTER_DEFER)
        draw_triangles(&rasterizer, (struct variant){RASTER_DEFER, 1, 1, false}, triangles, count);
    else if (depth_test)
        draw_triangles(&rasterizer, (struct variant){RASTER_DEPTH, 1, 1, true}, triangles, count);
}
