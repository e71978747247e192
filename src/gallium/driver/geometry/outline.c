/* Triangles whose edges matter: their fill mode may be lines or points, or they are smooth or
 * listed. */
#include <math.h>

#include "driver/geometry/bias.h"
#include "driver/geometry/steps.h"

/* Adds the polygon's normal in the window, by Newell's method. z is twice its area, clockwise. */
static void add_normal(const struct batch *batch, const struct clipped *polygon, double normal[3])
{
    for (unsigned corner = 0; corner < polygon->count; corner++) {
        const uint32_t *from = batch_vertex(batch, polygon->corners[corner]);
        const uint32_t *to = batch_vertex(batch, polygon->corners[(corner + 1) % polygon->count]);
        const double a[3] = {(int32_t)from[VERTEX_X], (int32_t)from[VERTEX_Y],
                             bits_to_float(from[VERTEX_Z])};
        const double b[3] = {(int32_t)to[VERTEX_X], (int32_t)to[VERTEX_Y],
                             bits_to_float(to[VERTEX_Z])};
        for (unsigned axis = 0; axis < 3; axis++)
            normal[axis] +=
                (a[(axis + 1) % 3] - b[(axis + 1) % 3]) * (a[(axis + 2) % 3] + b[(axis + 2) % 3]);
    }
}

bool measure_polygon(struct batch *batch, const uint32_t *corners, const uint8_t *marks,
                     size_t count)
{
    size_t kept_words = batch->job->vertices.count;
    memset(batch->normal, 0, sizeof batch->normal);
    for (size_t index = 0; index < count && (index == 0 || marks[index] & MARK_JOINED); index++) {
        struct clipped part;
        if (!clip_primitive(batch, corners + index * 3, 3, corners[0], 0, &part))
            return false;
        add_normal(batch, &part, batch->normal);
        batch->job->vertices.count = kept_words;
    }
    return true;
}

static void add_bias(const struct batch *batch, const struct clipped *polygon,
                     const double normal[3])
{
    float slope =
        normal[2] != 0 ? (float)(fmax(fabs(normal[0]), fabs(normal[1])) / fabs(normal[2])) : 0;
    float deepest = 0;
    for (unsigned corner = 0; corner < polygon->count; corner++)
        deepest = fmaxf(
            deepest, fabsf(bits_to_float(batch_vertex(batch, polygon->corners[corner])[VERTEX_Z])));
    float bias =
        find_depth_bias(&batch->draw->setup->bias, floats_splat(slope), floats_splat(deepest))[0];
    for (unsigned corner = 0; corner < polygon->count; corner++) {
        uint32_t *z = &batch_vertex(batch, polygon->corners[corner])[VERTEX_Z];
        *z = float_to_bits(bits_to_float(*z) + bias);
    }
}

static bool draw_corner(struct batch *batch, const struct clipped *polygon, unsigned corner,
                        enum pipe_fill fill)
{
    const uint32_t *corners = polygon->corners;
    if (fill == PIPE_FILL_SOLID && corner >= 2 &&
        batch->draw->pipeline->shapes & SHAPE_SMOOTH_POLYGON) {
        unsigned edges = (corner == 2 ? polygon->edges & 1 : 0) |
                         (polygon->edges >> (corner - 1) & 1) << 1 |
                         (corner + 1 == polygon->count ? polygon->edges >> corner & 1 : 0) << 2;
        return draw_smooth_triangle(
            batch, (const uint32_t[]){corners[0], corners[corner - 1], corners[corner]}, edges);
    }
    if (fill == PIPE_FILL_SOLID)
        return corner < 2 || add_triangle(batch, corners[0], corners[corner - 1], corners[corner]);
    if (fill == PIPE_FILL_POINTS)
        return !(polygon->original_corners >> corner & 1) || draw_point(batch, corners[corner]);
    return !(polygon->edges >> corner & 1) ||
           draw_clipped_line(batch, corners[corner], corners[(corner + 1) % polygon->count],
                             corners[0]);
}

static unsigned find_flagged_edges(const struct batch *batch, const uint32_t corners[3])
{
    unsigned word = batch->draw->pipeline->special.edge_flag, edges = 7;
    enum pipe_topology topology = batch->draw->topology;
    if (!word || (topology != PIPE_TRIANGLES && topology != PIPE_QUADS && topology != PIPE_POLYGON))
        return edges;
    for (unsigned corner = 0; corner < 3; corner++)
        edges ^= (bits_to_float(batch_vertex(batch, corners[corner])[word]) == 0) << corner;
    return edges;
}

bool draw_outline(struct batch *batch, const uint32_t listed[3], unsigned marks)
{
    const struct pipe_rasterizer_state *rasterizer = &batch->draw->setup->rasterizer;
    unsigned provoking = rasterizer->provoking_last ? 2 : 0;
    bool is_listed = batch->draw->pipeline->is_listed;
    bool is_listed_whole = is_listed && rasterizer_is_solid(rasterizer);
    /* Starting each triangle of a fan at the hub puts the polygon's edges in order. */
    unsigned start = marks && !is_listed_whole ? provoking : 0;
    const uint32_t corners[3] = {listed[start], listed[(start + 1) % 3], listed[(start + 2) % 3]};
    unsigned edges = (marks & MARK_FOLLOWS ? 0 : 1) | 2 | (marks & MARK_PRECEDES ? 0 : 4);
    struct clipped polygon;
    if (!clip_primitive(batch, corners, 3, listed[provoking],
                        edges & find_flagged_edges(batch, corners), &polygon))
        return false;
    double *normal = batch->normal;
    if (!marks) {
        memset(batch->normal, 0, sizeof batch->normal);
        add_normal(batch, &polygon, normal);
    }
    bool is_back = (normal[2] > 0) == rasterizer->front_counterclockwise;
    if (polygon.count == 0 || rasterizer->cull & (is_back ? PIPE_CULL_BACK : PIPE_CULL_FRONT))
        return true;
    enum pipe_fill fill = is_back ? rasterizer->fill_back : rasterizer->fill_front;
    bool is_polygon = fill == PIPE_FILL_SOLID && !is_listed &&
                      !(batch->draw->pipeline->shapes & SHAPE_SMOOTH_POLYGON);
    if (!is_polygon && !(rasterizer->unbiased_fills >> fill & 1))
        add_bias(batch, &polygon, normal);
    if (!change_tags(batch, batch->tags | (is_back && !is_polygon ? TRIANGLE_BACK_FACING : 0),
                     is_polygon))
        return false;
    if (is_listed && fill == PIPE_FILL_SOLID)
        return list_primitive(batch, polygon.corners, polygon.count, polygon.corners[0]);
    for (unsigned corner = 0; corner < polygon.count; corner++) {
        if (!draw_corner(batch, &polygon, corner, fill))
            return false;
    }
    return true;
}
