/*
 * A line is two triangles. Multisampled or smooth, they make a rectangle. Otherwise they make the
 * parallelogram that holds just the pixels of the diamond exit rule: along its major axis, a line
 * crosses a pixel's diamond where it passes within half a pixel of the centre, so only the two end
 * pixels need a closer look.
 */
#include <math.h>
#include <stdlib.h>

#include "driver/geometry/steps.h"
#include "driver/scene.h"

struct line {
    const uint32_t *ends[2];
    int32_t points[2][2]; /* each end's x and y */
    unsigned major;       /* the axis along which it runs further */
};

/* A diamond owns its edges of greater y and, for a steep line, its right corner. */
static bool is_in_diamond(const struct line *line, unsigned end)
{
    int32_t x = (line->points[end][0] & (SUBPIXELS - 1)) - SUBPIXELS / 2;
    int32_t y = ((line->points[end][1] - 1) & (SUBPIXELS - 1)) + 1 - SUBPIXELS / 2;
    /* That corner lies on the side of the next pixel, which is in the same row. */
    if (line->major == 1 && x == -SUBPIXELS / 2 && y == 0)
        return true;
    int32_t distance = abs(x) + abs(y);
    return distance < SUBPIXELS / 2 || (distance == SUBPIXELS / 2 && y > 0);
}

/* The side, facing the start, of the first pixel whose diamond has not been left at this end. */
static int32_t find_boundary(const struct line *line, unsigned end, bool past_that_pixel)
{
    int32_t position = line->points[end][line->major];
    bool is_forward = line->points[1][line->major] > line->points[0][line->major];
    /* The bottom corner of a diamond lies on the next pixel's side. */
    int32_t pixel = (position - (int32_t)line->major) >> SUBPIXEL_BITS;
    int32_t center = pixel * SUBPIXELS + SUBPIXELS / 2;
    bool is_inside = is_in_diamond(line, end);
    bool is_past = is_inside ? past_that_pixel : is_forward ? position > center : position < center;
    return center + (is_past == is_forward ? SUBPIXELS / 2 : -SUBPIXELS / 2);
}

/* The vertex at `share` of the way on the screen, which may be a little outside 0 to 1. */
static void slide_along(const struct batch *batch, const struct line *line, float share,
                        uint32_t *vertex)
{
    const struct vertex_layout *layout = batch->layout;
    const uint32_t *from = line->ends[0], *to = line->ends[1];
    float from_weight = bits_to_float(from[VERTEX_INVERSE_W]),
          to_weight = bits_to_float(to[VERTEX_INVERSE_W]);
    if (!(from_weight + share * (to_weight - from_weight) > MIN(from_weight, to_weight) / 2))
        share = CLAMP(share, 0, 1);
    float share_in_space = share * to_weight / (from_weight + share * (to_weight - from_weight));
    for (unsigned word = VERTEX_Z; word < layout->words; word++) {
        bool is_linear = word < VERTEX_POSITION || layout->modes[word] == IR_INTERPOLATE_LINEAR;
        vertex[word] = blend_words(from[word], to[word], is_linear ? share : share_in_space);
    }
}

/* `across` leads from the middle of each end to one of its corners. */
static void spread_end(const struct batch *batch, uint32_t *vertex, const int32_t point[2],
                       const int32_t across[2])
{
    uint32_t *twin = vertex + batch->layout->words;
    memcpy(twin, vertex, batch->layout->words * sizeof *vertex);
    for (unsigned axis = 0; axis < 2; axis++) {
        vertex[VERTEX_X + axis] = (uint32_t)(point[axis] - across[axis]);
        twin[VERTEX_X + axis] = (uint32_t)(point[axis] + across[axis]);
    }
}

/* Numbers the pixels of a line that is `length` long, and drawn `margin` longer at each end. */
static void count_stipple(struct batch *batch, uint32_t *vertices, double length, double margin)
{
    if (!(batch->draw->pipeline->shapes & SHAPE_STIPPLED_LINE))
        return;
    for (size_t corner = 0; corner < 4; corner++)
        set_shape_word(batch, vertices + corner * batch->layout->words, SHAPE_COUNTER,
                       batch->stipple_counter + (corner < 2 ? -margin : length + margin));
    batch->stipple_counter =
        fmod(batch->stipple_counter + length, 16 * batch->draw->setup->output.line_factor);
}

static void make_parallelogram(struct batch *batch, const struct line *line, uint32_t *vertices)
{
    const struct pipe_rasterizer_state *rasterizer = &batch->draw->setup->rasterizer;
    unsigned major = line->major, minor = 1 - major;
    int32_t across[2] = {0};
    across[minor] = MAX((int32_t)(rasterizer->line_width + 0.5f), 1) * SUBPIXELS / 2;
    int32_t points[2][2];
    for (size_t end = 0; end < 2; end++) {
        uint32_t *vertex = vertices + end * 2 * batch->layout->words;
        int32_t *point = points[end];
        point[major] = find_boundary(line, end, end == 1 && rasterizer->line_last_pixel);
        double share = (double)(point[major] - line->points[0][major]) /
                       (line->points[1][major] - line->points[0][major]);
        /* Just short of the line: midway between two pixels, it takes the upper or left one. */
        point[minor] =
            line->points[0][minor] +
            (int32_t)ceil(share * (line->points[1][minor] - line->points[0][minor]) - 0x1p-20) - 1;
        slide_along(batch, line, (float)share, vertex);
        spread_end(batch, vertex, point, across);
    }
    count_stipple(batch, vertices, abs(points[1][major] - points[0][major]) >> SUBPIXEL_BITS, 0);
}

/* A smooth line is half a pixel larger all round, to reach the pixels that it partly covers. */
static void make_rectangle(struct batch *batch, const struct line *line, uint32_t *vertices)
{
    bool is_smooth = batch->draw->pipeline->shapes & SHAPE_SMOOTH_LINE;
    size_t words = batch->layout->words;
    double x = line->points[1][0] - line->points[0][0], y = line->points[1][1] - line->points[0][1];
    double length = sqrt(x * x + y * y) / SUBPIXELS, margin = is_smooth ? 0.5 : 0;
    const double reach[2] = {batch->draw->setup->rasterizer.line_width / 2, length / 2};
    double scale = (reach[0] + margin) / length;
    const int32_t across[2] = {(int32_t)lrint(-y * scale), (int32_t)lrint(x * scale)};
    for (size_t end = 0; end < 2; end++) {
        uint32_t *vertex = vertices + end * 2 * words;
        double beyond = (end ? margin : -margin) / length;
        const int32_t point[2] = {line->points[end][0] + (int32_t)lrint(x * beyond),
                                  line->points[end][1] + (int32_t)lrint(y * beyond)};
        if (is_smooth && length >= 1)
            slide_along(batch, line, (float)((double)end + beyond), vertex);
        else
            memcpy(vertex, line->ends[end], words * sizeof *vertex);
        spread_end(batch, vertex, point, across);
    }
    for (unsigned corner = 0; is_smooth && corner < 4; corner++) {
        for (unsigned axis = 0; axis < 2; axis++) {
            set_shape_word(batch, vertices + corner * words, SHAPE_OFFSET + axis,
                           (corner >> axis & 1 ? 1 : -1) * (reach[axis] + margin));
            set_shape_word(batch, vertices + corner * words, SHAPE_REACH + axis, reach[axis]);
        }
    }
    count_stipple(batch, vertices, length, margin);
}

bool draw_clipped_line(struct batch *batch, uint32_t from, uint32_t to, uint32_t provoking)
{
    if (batch->draw->pipeline->is_listed)
        return list_primitive(batch, (const uint32_t[]){from, to}, 2, provoking);
    if (memcmp(batch_vertex(batch, from), batch_vertex(batch, to), 2 * sizeof(uint32_t)) == 0)
        return true;
    uint32_t first, *vertices = add_quadrilateral(batch, &first);
    if (!vertices)
        return false;
    struct line line = {.ends = {batch_vertex(batch, from), batch_vertex(batch, to)}};
    for (unsigned end = 0; end < 2; end++)
        memcpy(line.points[end], line.ends[end], sizeof line.points[end]);
    line.major =
        abs(line.points[1][1] - line.points[0][1]) > abs(line.points[1][0] - line.points[0][0]);
    if (batch->draw->setup->sample_pattern > 1 || batch->draw->pipeline->shapes & SHAPE_SMOOTH_LINE)
        make_rectangle(batch, &line, vertices);
    else
        make_parallelogram(batch, &line, vertices);
    for (size_t corner = 0; corner < 4; corner++)
        copy_flat_words(batch->layout, vertices + corner * batch->layout->words,
                        batch_vertex(batch, provoking));
    return draw_quadrilateral(batch, first);
}

bool draw_line(struct batch *batch, const uint32_t ends[2], uint32_t provoking)
{
    if ((int32_t)batch_vertex(batch, ends[0])[VERTEX_X] != VERTEX_NEEDS_CLIPPING &&
        (int32_t)batch_vertex(batch, ends[1])[VERTEX_X] != VERTEX_NEEDS_CLIPPING)
        return draw_clipped_line(batch, ends[0], ends[1], provoking);
    struct clipped clipped;
    if (!clip_primitive(batch, ends, 2, provoking, 0, &clipped))
        return false;
    return clipped.count == 0 ||
           draw_clipped_line(batch, clipped.corners[0], clipped.corners[1], provoking);
}
