/*
 * Culls and sets up a vector of triangles at a time. Only positions are read: a triangle that faces
 * away or lies between the samples is gone before any attribute is touched.
 */
#include "driver/geometry/bias.h"
#include "driver/geometry/box.h"
#include "driver/geometry/planes.h"
#include "driver/geometry/steps.h"
#include "driver/scene.h"

struct triangle_vector {
    ints corners[3];
    ints vertices[3][4]; /* window positions */
    floats area;         /* positive if clockwise */
    ints spans;          /* each a struct tile_span */
    ints record[8];      /* struct triangle, transposed */
};

/* The sign is exact: products wrap only where the estimate shows that they are far apart. */
static ALWAYS_INLINE floats find_area(ints x1, ints y1, ints x2, ints y2)
{
    floats estimate =
        floats_from_ints(x1) * floats_from_ints(y2) - floats_from_ints(x2) * floats_from_ints(y1);
    return floats_select(floats_abs(estimate) < 0x1p30f, floats_from_ints(x1 * y2 - x2 * y1),
                         estimate);
}

/* Returns the lanes whose bounding box holds a sample that may be drawn. */
static ALWAYS_INLINE ints find_spans(const struct batch *batch, struct triangle_vector *vector)
{
    unsigned samples = batch->draw->setup->sample_pattern;
    struct rectangle bounds = batch->viewport->bounds;
    ints is_empty = {0};
    vector->spans = (ints){0};
#pragma GCC unroll 2
    for (unsigned axis = 0; axis < 2; axis++) {
        ints corners[3] = {vector->vertices[0][axis], vector->vertices[1][axis],
                           vector->vertices[2][axis]};
        ints low =
            ints_max(first_pixel_of(corners, samples), ints_splat(axis ? bounds.y0 : bounds.x0));
        ints high = ints_min(last_pixel_of(corners, samples),
                             ints_splat((axis ? bounds.y1 : bounds.x1) - 1));
        is_empty |= low > high;
        vector->spans |= (low >> TILE_SHIFT) << (8 * axis) | (high >> TILE_SHIFT)
                                                                 << (16 + 8 * axis);
    }
    return ~is_empty;
}

static ALWAYS_INLINE ints find_back_faces(const struct batch *batch, floats area)
{
    if (!batch->is_polygon)
        return (ints){0};
    return batch->draw->setup->rasterizer.front_counterclockwise ? area > 0 : area < 0;
}

static ALWAYS_INLINE ints find_visible(const struct batch *batch, struct triangle_vector *vector)
{
    ints(*vertices)[4] = vector->vertices;
    vector->area = find_area(vertices[1][VERTEX_X] - vertices[0][VERTEX_X],
                             vertices[1][VERTEX_Y] - vertices[0][VERTEX_Y],
                             vertices[2][VERTEX_X] - vertices[0][VERTEX_X],
                             vertices[2][VERTEX_Y] - vertices[0][VERTEX_Y]);
    ints visible = (vector->area != 0) & find_spans(batch, vector);
    enum pipe_cull cull = batch->is_polygon ? batch->draw->setup->rasterizer.cull : PIPE_CULL_NONE;
    if (cull & PIPE_CULL_BACK)
        visible &= ~find_back_faces(batch, vector->area);
    if (cull & PIPE_CULL_FRONT)
        visible &= find_back_faces(batch, vector->area);
    return visible;
}

static ALWAYS_INLINE void fill_records(const struct batch *batch, struct triangle_vector *vector)
{
    ints(*vertices)[4] = vector->vertices;
    floats x[3], y[3], z[3];
#pragma GCC unroll 2
    for (unsigned corner = 1; corner < 3; corner++) {
        x[corner] = floats_from_ints(vertices[corner][VERTEX_X] - vertices[0][VERTEX_X]);
        y[corner] = floats_from_ints(vertices[corner][VERTEX_Y] - vertices[0][VERTEX_Y]);
        z[corner] = (floats)vertices[corner][VERTEX_Z] - (floats)vertices[0][VERTEX_Z];
    }
    floats inverse_area = 1 / vector->area;
    ints is_counterclockwise = (ints)vector->area;
    ints *record = vector->record;
    record[0] = vector->corners[0];
    record[1] = ints_select(is_counterclockwise, vector->corners[2], vector->corners[1]);
    record[2] = ints_select(is_counterclockwise, vector->corners[1], vector->corners[2]);
    record[3] =
        (find_back_faces(batch, vector->area) & TRIANGLE_BACK_FACING) | (int32_t)batch->tags;
    record[4] = (ints)floats_abs(inverse_area);
    record[5] = vertices[0][VERTEX_Z];
    record[6] = (ints)((z[1] * y[2] - z[2] * y[1]) * inverse_area);
    record[7] = (ints)((z[2] * x[1] - z[1] * x[2]) * inverse_area);
    const struct depth_bias *bias = &batch->draw->setup->bias;
    if (bias->applies_to_solids && batch->is_polygon) {
        floats deepest = {0};
        for (unsigned corner = 0; corner < 3; corner++)
            deepest = floats_max(deepest, floats_abs((floats)vertices[corner][VERTEX_Z]));
        floats slope = floats_max(floats_abs((floats)record[6]), floats_abs((floats)record[7]));
        record[5] = (ints)((floats)record[5] + find_depth_bias(bias, slope, deepest));
    }
    ints_transpose(record);
    ints_transpose(record + 4);
}

/* Stores every lane and steps over the chosen ones, because branches here would be guesswork. */
static ALWAYS_INLINE bool append(const struct batch *batch, const struct triangle_vector *vector,
                                 uint32_t lanes)
{
    struct geometry_job *job = batch->job;
    struct geometry_scratch *scratch = batch->scratch;
    if (!array_reserve(&job->triangles, SIMD_WIDTH) || !array_reserve(&scratch->spans, SIMD_WIDTH))
        return false;
    struct triangle *triangles = job->triangles.items;
    struct tile_span *spans = scratch->spans.items;
    size_t count = job->triangles.count;
    /* Another thread read this memory in the last pass, and giving it back takes long. */
    for (size_t ahead = 0; ahead < SIMD_WIDTH; ahead += 2)
        __builtin_prefetch(triangles + count + 4 * SIMD_WIDTH + ahead, true);
#pragma GCC unroll 8
    for (unsigned lane = 0; lane < SIMD_WIDTH; lane++) {
        ints_store_record(&triangles[count], vector->record, lane);
        ints_store_record(&triangles[count].inverse_area, vector->record + 4, lane);
        memcpy(&spans[count], (const int32_t *)&vector->spans + lane, sizeof *spans);
        count += lanes >> lane & 1;
    }
    job->triangles.count = scratch->spans.count = count;
    return true;
}

/* Takes `crossing` lanes to the clipper and `whole` ones to the job, in their order. */
static bool clip_in_order(struct batch *batch, const struct triangle_vector *vector, uint32_t whole,
                          uint32_t crossing)
{
    while (crossing) {
        unsigned lane = take_lowest_bit(&crossing);
        uint32_t earlier = whole & ((1u << lane) - 1), corners[3];
        whole -= earlier;
        for (unsigned corner = 0; corner < 3; corner++)
            corners[corner] = (uint32_t)vector->corners[corner][lane];
        if (!append(batch, vector, earlier) || !clip_triangle(batch, corners))
            return false;
    }
    return append(batch, vector, whole);
}

/* Returns the lanes with a vertex outside; `crossing` gets those of them that may still show. */
static ALWAYS_INLINE uint32_t find_unprojected(const struct triangle_vector *vector,
                                               uint32_t *crossing)
{
    ints some = {0}, all = ints_splat(-1);
#pragma GCC unroll 3
    for (unsigned corner = 0; corner < 3; corner++) {
        const ints *vertex = vector->vertices[corner];
        ints outside = (vertex[VERTEX_X] == VERTEX_NEEDS_CLIPPING) & vertex[VERTEX_Y];
        some |= outside;
        all &= outside;
    }
    uint32_t unprojected = ints_signs(some > 0);
    *crossing = unprojected & ints_signs((all | (some & OUTSIDE_NOT_FINITE)) == 0);
    return unprojected;
}

/* Turns each triangle so that its provoking vertex comes first. */
static ALWAYS_INLINE void load_triangles(const struct batch *batch, const uint32_t *corners,
                                         struct triangle_vector *vector)
{
    static const uint32_t triple_offsets[] = {0, 12, 24, 36, 48, 60, 72, 84};
    bool turns = batch->draw->setup->rasterizer.provoking_last;
    ints listed[4];
    ints_load_records(listed, corners, triple_offsets, 1);
#pragma GCC unroll 3
    for (unsigned corner = 0; corner < 3; corner++) {
        unsigned turned = (corner + 2) % 3;
        vector->corners[corner] = turns ? listed[turned] : listed[corner];
        ints_load_records(vector->vertices[corner], batch->job->vertices.items,
                          corners + (turns ? turned : corner), 3);
    }
}

bool SIMD_NAME(set_up_triangles)(struct batch *batch, uint32_t *corners, size_t count)
{
    memset(corners + count * 3, 0, (size_t)SIMD_WIDTH * 3 * sizeof *corners);
    for (size_t first = 0; first < count; first += SIMD_WIDTH, corners += (size_t)SIMD_WIDTH * 3) {
        struct triangle_vector vector;
        load_triangles(batch, corners, &vector);

        /* The padding after the last triangle has no area, and cannot cross a plane. */
        uint32_t crossing, unprojected = find_unprojected(&vector, &crossing);
        uint32_t whole = ints_signs(find_visible(batch, &vector)) & ~unprojected;
        if (!(whole | crossing))
            continue;
        fill_records(batch, &vector);
        if (!crossing) {
            if (!append(batch, &vector, whole))
                return false;
            continue;
        }
        /* A copy, so that the usual case can stay in registers. */
        struct triangle_vector copy = vector;
        if (!clip_in_order(batch, &copy, whole, crossing))
            return false;
    }
    return true;
}
