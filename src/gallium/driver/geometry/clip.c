/*
 * Sutherland-Hodgman clipping, for the few triangles that need it. A new vertex is always found
 * from the inside end of its edge, so two triangles that share the edge find the same one.
 */
#include "driver/geometry/planes.h"
#include "driver/geometry/steps.h"

enum {
    /* A plane adds one corner to a convex polygon. Rounding can dent it, so there is room to spare.
     */
    MAX_POLYGON = 3 + 2 * PLANE_COUNT,
    MAX_NEW_VERTICES = 3 * PLANE_COUNT,
};

struct polygon {
    unsigned count;
    const uint32_t *corners[MAX_POLYGON + 1];
};

struct clipper {
    const struct batch *batch;
    uint32_t *spare; /* the next unused vertex */
    const uint32_t *spare_end;
};

static float distance_to(const struct batch *batch, const uint32_t *vertex, enum plane plane)
{
    float position[4];
    memcpy(position, vertex + VERTEX_POSITION, sizeof position);
    float distances[PLANE_COUNT] =
        PLANE_DISTANCES(batch->viewport, position[0], position[1], position[2], position[3]);
    return distances[plane];
}

static const uint32_t *cut_edge(struct clipper *clipper, const uint32_t *inside,
                                const uint32_t *outside, double share)
{
    const struct vertex_layout *layout = clipper->batch->layout;
    uint32_t *vertex = clipper->spare;
    if (vertex == clipper->spare_end)
        return inside;
    clipper->spare += layout->words;
    double inside_w = bits_to_float(inside[VERTEX_POSITION + 3]);
    double outside_w = bits_to_float(outside[VERTEX_POSITION + 3]);
    double new_w = inside_w + share * (outside_w - inside_w);
    double share_on_screen = new_w != 0 ? share * outside_w / new_w : share;
    for (unsigned word = VERTEX_POSITION; word < layout->words; word++) {
        double from = bits_to_float(inside[word]), to = bits_to_float(outside[word]);
        double weight = layout->modes[word] == IR_INTERPOLATE_LINEAR ? share_on_screen : share;
        vertex[word] = inside[word] == outside[word]
                           ? inside[word]
                           : float_to_bits((float)(from + weight * (to - from)));
    }
    return vertex;
}

static struct polygon clip_to_plane(struct clipper *clipper, const struct polygon *polygon,
                                    enum plane plane)
{
    struct polygon result = {0};
    for (unsigned index = 0; index < polygon->count && result.count < MAX_POLYGON; index++) {
        const uint32_t *from = polygon->corners[index];
        const uint32_t *to = polygon->corners[(index + 1) % polygon->count];
        double leaving = distance_to(clipper->batch, from, plane);
        double arriving = distance_to(clipper->batch, to, plane);
        if (leaving >= 0)
            result.corners[result.count++] = from;
        if (leaving > 0 && arriving < 0)
            result.corners[result.count++] =
                cut_edge(clipper, from, to, leaving / (leaving - arriving));
        else if (leaving < 0 && arriving > 0)
            result.corners[result.count++] =
                cut_edge(clipper, to, from, arriving / (arriving - leaving));
    }
    return result;
}

static void copy_corner(const struct vertex_layout *layout, uint32_t *copy, const uint32_t *corner,
                        const uint32_t *provoking)
{
    for (unsigned word = VERTEX_POSITION; word < layout->words; word++)
        copy[word] = layout->modes[word] == IR_INTERPOLATE_FLAT ? provoking[word] : corner[word];
}

bool clip_triangle(struct batch *batch, const uint32_t corners[3])
{
    word_array *vertices = &batch->job->vertices;
    size_t words = batch->layout->words;
    /* The polygon goes first, and the vertices that are made on the way after it. */
    uint32_t *result = reserve_vertices(vertices, MAX_POLYGON + 1 + MAX_NEW_VERTICES, words);
    if (!result)
        return false;
    uint32_t *spare = result + (MAX_POLYGON + 1) * words;
    struct clipper clipper = {batch, spare, spare + MAX_NEW_VERTICES * words};
    struct polygon polygon = {.count = 3};
    for (unsigned corner = 0; corner < 3; corner++)
        polygon.corners[corner] = vertices->items + corners[corner] / 4;
    const uint32_t *provoking = polygon.corners[0];
    for (enum plane plane = 0; plane < PLANE_COUNT; plane++)
        polygon = clip_to_plane(&clipper, &polygon, plane);
    if (polygon.count < 3)
        return true;

    for (unsigned corner = 0; corner < polygon.count; corner++)
        copy_corner(batch->layout, result + corner * words, polygon.corners[corner], provoking);
    SIMD_CHOOSE(project_vertices)(batch, result, polygon.count, true);
    uint32_t first = (uint32_t)vertices->count * 4, stride = (uint32_t)words * 4;
    vertices->count += polygon.count * words;
    uint32_t fan[3 * MAX_POLYGON + CORNER_SLACK], *next = fan;
    for (unsigned corner = 2; corner < polygon.count; corner++) {
        *next++ = first;
        *next++ = first + (corner - 1) * stride;
        *next++ = first + corner * stride;
    }
    return SIMD_CHOOSE(set_up_triangles)(batch, fan, polygon.count - 2);
}
