/*
 * A smooth triangle is drawn with a skirt half a pixel wide outside each edge that fades, and a
 * wedge where two skirts meet. All carry the distance inside each edge.
 */
#include <math.h>

#include "driver/geometry/steps.h"

struct edge {
    bool fades;
    double start[2], inward[2]; /* in subpixels; a unit vector */
};

/* Returns false for a triangle with no area. */
static bool describe_edges(const struct batch *batch, const uint32_t corners[3], unsigned fading,
                           struct edge edges[3])
{
    double points[3][2];
    for (unsigned corner = 0; corner < 3; corner++) {
        for (unsigned axis = 0; axis < 2; axis++)
            points[corner][axis] = (int32_t)batch_vertex(batch, corners[corner])[VERTEX_X + axis];
    }
    double area = (points[1][0] - points[0][0]) * (points[2][1] - points[0][1]) -
                  (points[2][0] - points[0][0]) * (points[1][1] - points[0][1]);
    if (area == 0)
        return false;
    for (unsigned index = 0; index < 3; index++) {
        const double *from = points[index], *to = points[(index + 1) % 3];
        double x = to[0] - from[0], y = to[1] - from[1];
        double length = copysign(sqrt(x * x + y * y), area);
        edges[index] =
            (struct edge){fading >> index & 1, {from[0], from[1]}, {-y / length, x / length}};
    }
    return true;
}

/* Adds a copy of the corner, moved outside an edge unless that is NULL. There must be room. */
static uint32_t add_corner(struct batch *batch, uint32_t corner, const struct edge edges[3],
                           const struct edge *outside)
{
    uint32_t offset = (uint32_t)batch->job->vertices.count * 4,
             *vertex = batch_vertex(batch, offset);
    batch->job->vertices.count += batch->layout->words;
    memcpy(vertex, batch_vertex(batch, corner), batch->layout->words * sizeof *vertex);
    for (unsigned axis = 0; outside && axis < 2; axis++)
        vertex[VERTEX_X + axis] -= (uint32_t)lrint(outside->inward[axis] * SUBPIXELS / 2);
    for (unsigned index = 0; index < 3; index++) {
        const struct edge *edge = &edges[index];
        double distance = ((int32_t)vertex[VERTEX_X] - edge->start[0]) * edge->inward[0] +
                          ((int32_t)vertex[VERTEX_Y] - edge->start[1]) * edge->inward[1];
        set_shape_word(batch, vertex, index, edge->fades ? distance / SUBPIXELS : 1);
    }
    return offset;
}

bool draw_smooth_triangle(struct batch *batch, const uint32_t corners[3], unsigned fading)
{
    struct edge edges[3];
    if (!describe_edges(batch, corners, fading, edges))
        return true;
    if (!reserve_vertices(&batch->job->vertices, 9, batch->layout->words))
        return false;
    uint32_t inner[3], starts[3], ends[3];
    for (unsigned index = 0; index < 3; index++) {
        inner[index] = add_corner(batch, corners[index], edges, NULL);
        starts[index] = add_corner(batch, corners[index], edges, &edges[index]);
        ends[index] = add_corner(batch, corners[(index + 1) % 3], edges, &edges[index]);
    }
    for (unsigned index = 0; index < 3; index++) {
        unsigned next = (index + 1) % 3;
        if (!edges[index].fades)
            continue;
        if (!add_triangle(batch, inner[index], inner[next], starts[index]) ||
            !add_triangle(batch, starts[index], inner[next], ends[index]) ||
            (edges[next].fades && !add_triangle(batch, inner[next], ends[index], starts[next])))
            return false;
    }
    return add_triangle(batch, inner[0], inner[1], inner[2]);
}
