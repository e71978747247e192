/* Triangles whose fill mode may be lines or points. Edges that clipping made are not drawn. */
#include <math.h>

#include "driver/geometry/bias.h"
#include "driver/geometry/steps.h"

/* The polygon's normal in the window, by Newell's method. z is twice its area, clockwise. */
static void find_normal(const struct batch *batch, const struct clipped *polygon, double normal[3])
{
    normal[0] = normal[1] = normal[2] = 0;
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
    if (fill == PIPE_FILL_SOLID)
        return corner < 2 || add_triangle(batch, corners[0], corners[corner - 1], corners[corner]);
    if (fill == PIPE_FILL_POINTS)
        return !(polygon->original_corners >> corner & 1) || draw_point(batch, corners[corner]);
    return !(polygon->original_edges >> corner & 1) ||
           draw_clipped_line(batch, corners[corner], corners[(corner + 1) % polygon->count],
                             corners[0]);
}

bool draw_outline(struct batch *batch, const uint32_t corners[3], uint32_t provoking)
{
    const struct pipe_rasterizer_state *rasterizer = &batch->draw->setup->rasterizer;
    struct clipped polygon;
    if (!clip_primitive(batch, corners, 3, provoking, &polygon))
        return false;
    double normal[3];
    find_normal(batch, &polygon, normal);
    bool is_back = (normal[2] > 0) == rasterizer->front_counterclockwise;
    if (polygon.count == 0 || rasterizer->cull & (is_back ? PIPE_CULL_BACK : PIPE_CULL_FRONT))
        return true;
    enum pipe_fill fill = is_back ? rasterizer->fill_back : rasterizer->fill_front;
    bool is_polygon = fill == PIPE_FILL_SOLID;
    if (!is_polygon && !(rasterizer->unbiased_fills >> fill & 1))
        add_bias(batch, &polygon, normal);
    if (!change_tags(batch, batch->tags | (is_back && !is_polygon ? TRIANGLE_BACK_FACING : 0),
                     is_polygon))
        return false;
    for (unsigned corner = 0; corner < polygon.count; corner++) {
        if (!draw_corner(batch, &polygon, corner, fill))
            return false;
    }
    return true;
}
