/*
 * Sutherland-Hodgman clipping, for the few primitives that need it. A new vertex is always found
 * from the inside end of its edge, so two triangles that share the edge find the same one.
 */
#include "driver/geometry/planes.h"
#include "driver/geometry/steps.h"

enum {
    MAX_NEW_VERTICES = 3 * PLANE_COUNT
};

struct corner {
    const uint32_t *vertex;
    bool is_original, starts_edge;
};

struct polygon {
    unsigned count;
    struct corner corners[MAX_CLIPPED_CORNERS];
};

struct clipper {
    const struct batch *batch;
    uint32_t *spare; /* the next unused vertex */
    const uint32_t *spare_end;
};

static float distance_to(const struct batch *batch, const uint32_t *vertex, enum plane plane)
{
    if (plane >= PLANE_USER)
        return bits_to_float(vertex[batch->draw->pipeline->special.clip[plane - PLANE_USER]]);
    float position[4];
    memcpy(position, vertex + VERTEX_POSITION, sizeof position);
    float distances[PLANE_USER] =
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
    for (unsigned word = VERTEX_POSITION; word < layout->words; word++)
        vertex[word] =
            blend_words(inside[word], outside[word],
                        layout->modes[word] == IR_INTERPOLATE_LINEAR ? share_on_screen : share);
    return vertex;
}

static void clip_polygon(struct clipper *clipper, struct polygon *polygon, enum plane plane)
{
    struct polygon result;
    result.count = 0;
    for (unsigned index = 0; index < polygon->count && result.count + 1 < MAX_CLIPPED_CORNERS;
         index++) {
        struct corner from = polygon->corners[index];
        const uint32_t *to = polygon->corners[(index + 1) % polygon->count].vertex;
        double leaving = distance_to(clipper->batch, from.vertex, plane);
        double arriving = distance_to(clipper->batch, to, plane);
        if (leaving == 0 && arriving < 0)
            from.starts_edge = plane >= PLANE_USER;
        if (leaving >= 0)
            result.corners[result.count++] = from;
        if (leaving > 0 && arriving < 0)
            result.corners[result.count++] =
                (struct corner){cut_edge(clipper, from.vertex, to, leaving / (leaving - arriving)),
                                false, plane >= PLANE_USER};
        else if (leaving < 0 && arriving > 0)
            result.corners[result.count++] =
                (struct corner){cut_edge(clipper, to, from.vertex, arriving / (arriving - leaving)),
                                false, from.starts_edge};
    }
    polygon->count = result.count < 3 ? 0 : result.count;
    memcpy(polygon->corners, result.corners, polygon->count * sizeof *result.corners);
}

static void clip_line(struct clipper *clipper, struct polygon *line, enum plane plane)
{
    double distances[2];
    for (unsigned end = 0; end < 2; end++)
        distances[end] = distance_to(clipper->batch, line->corners[end].vertex, plane);
    unsigned inside = distances[1] >= 0, outside = 1 - inside;
    if (!(distances[inside] >= 0))
        line->count = 0;
    else if (!(distances[outside] >= 0))
        line->corners[outside].vertex =
            cut_edge(clipper, line->corners[inside].vertex, line->corners[outside].vertex,
                     distances[inside] / (distances[inside] - distances[outside]));
}

static void keep_polygon(struct batch *batch, const struct polygon *polygon,
                         const uint32_t *provoking, struct clipped *result)
{
    word_array *vertices = &batch->job->vertices;
    size_t words = batch->layout->words;
    uint32_t *copies = vertices->items + vertices->count;
    for (unsigned index = 0; index < polygon->count; index++) {
        struct corner corner = polygon->corners[index];
        memcpy(copies + index * words, corner.vertex, words * 4);
        copy_flat_words(batch->layout, copies + index * words, provoking);
        result->corners[result->count++] = (uint32_t)vertices->count * 4;
        result->original_corners |= (uint64_t)corner.is_original << index;
        result->edges |= (uint64_t)corner.starts_edge << index;
        vertices->count += words;
    }
    SIMD_CHOOSE(project_vertices)(batch, copies, polygon->count, true);
}

bool clip_primitive(struct batch *batch, const uint32_t *corners, unsigned size, uint32_t provoking,
                    unsigned edges, struct clipped *result)
{
    size_t words = batch->layout->words;
    /* The result goes first, and the vertices that are made on the way after it. */
    uint32_t *room =
        reserve_vertices(&batch->job->vertices, MAX_CLIPPED_CORNERS + MAX_NEW_VERTICES, words);
    if (!room)
        return false;
    uint32_t *spare = room + MAX_CLIPPED_CORNERS * words;
    struct clipper clipper = {batch, spare, spare + MAX_NEW_VERTICES * words};
    struct polygon polygon = {.count = size};
    uint32_t some_outside = 0, all_outside = UINT32_MAX;
    for (unsigned corner = 0; corner < size; corner++) {
        const uint32_t *vertex = batch_vertex(batch, corners[corner]);
        uint32_t outside =
            (int32_t)vertex[VERTEX_X] == VERTEX_NEEDS_CLIPPING ? vertex[VERTEX_Y] : 0;
        some_outside |= outside;
        all_outside &= outside;
        polygon.corners[corner] = (struct corner){vertex, edges >> corner & 1, edges >> corner & 1};
    }
    if (all_outside || some_outside & OUTSIDE_NOT_FINITE)
        polygon.count = 0;
    for (uint32_t planes = some_outside ? batch->draw->pipeline->special.planes : 0;
         planes && polygon.count;) {
        if (size == 2)
            clip_line(&clipper, &polygon, take_lowest_bit(&planes));
        else
            clip_polygon(&clipper, &polygon, take_lowest_bit(&planes));
    }
    result->count = 0;
    result->original_corners = result->edges = 0;
    keep_polygon(batch, &polygon, batch_vertex(batch, provoking), result);
    return true;
}

bool clip_triangle(struct batch *batch, const uint32_t corners[3])
{
    struct clipped polygon;
    if (!clip_primitive(batch, corners, 3, corners[0], 0, &polygon))
        return false;
    uint32_t fan[3 * MAX_CLIPPED_CORNERS + CORNER_SLACK], *next = fan;
    for (unsigned corner = 2; corner < polygon.count; corner++) {
        *next++ = polygon.corners[0];
        *next++ = polygon.corners[corner - 1];
        *next++ = polygon.corners[corner];
    }
    return SIMD_CHOOSE(set_up_triangles)(batch, fan, (size_t)(next - fan) / 3);
}
