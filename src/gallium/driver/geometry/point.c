/* A point is a square of two triangles. Only its centre is clipped. */
#include <math.h>

#include "driver/geometry/steps.h"

uint32_t *add_quadrilateral(struct batch *batch, uint32_t *first_offset)
{
    word_array *vertices = &batch->job->vertices;
    uint32_t *corners = reserve_vertices(vertices, 4, batch->layout->words);
    if (corners) {
        *first_offset = (uint32_t)vertices->count * 4;
        vertices->count += (size_t)4 * batch->layout->words;
    }
    return corners;
}

bool draw_quadrilateral(struct batch *batch, uint32_t first)
{
    uint32_t stride = batch->layout->words * 4;
    return add_triangle(batch, first, first + stride, first + 2 * stride) &&
           add_triangle(batch, first + 2 * stride, first + stride, first + 3 * stride);
}

static float find_size(const struct batch *batch, const uint32_t *vertex)
{
    const struct pipe_rasterizer_state *rasterizer = &batch->draw->setup->rasterizer;
    unsigned word = batch->draw->pipeline->special.point_size;
    if (!word)
        return rasterizer->point_size;
    return fminf(fmaxf(bits_to_float(vertex[word]), rasterizer->min_point_size),
                 rasterizer->max_point_size);
}

static void write_sprite_coordinates(const struct batch *batch, uint32_t *vertex, unsigned corner)
{
    const struct special_words *special = &batch->draw->pipeline->special;
    bool is_lower = (corner >= 2) != batch->draw->setup->rasterizer.sprite_flip;
    const float coordinates[4] = {corner % 2 ? 1.0f : 0.0f, is_lower ? 1.0f : 0.0f, 0, 1};
    for (unsigned index = 0; index < special->sprite_count; index++) {
        unsigned word = special->sprite[index];
        vertex[word] =
            float_to_bits(coordinates[ir_location_component(batch->layout->locations[word])]);
    }
}

bool draw_point(struct batch *batch, uint32_t offset)
{
    if ((int32_t)batch_vertex(batch, offset)[VERTEX_X] == VERTEX_NEEDS_CLIPPING)
        return true;
    if (batch->draw->pipeline->is_listed)
        return list_primitive(batch, &offset, 1, offset);
    uint32_t first, *vertex = add_quadrilateral(batch, &first);
    if (!vertex)
        return false;
    const uint32_t *center = batch_vertex(batch, offset);
    unsigned shapes = batch->draw->pipeline->shapes &
                      (SHAPE_ROUND_POINT | SHAPE_SMOOTH_POINT | SHAPE_FADED_POINT);
    float size = find_size(batch, center), ratio = size;
    if (shapes & SHAPE_FADED_POINT)
        size = fmaxf(size, batch->draw->setup->rasterizer.point_fade_size);
    ratio /= size;
    if (batch->draw->setup->rasterizer.classic_points && !shapes)
        size = fmaxf(floorf(size + 0.5f), 1);
    uint32_t radius =
        (uint32_t)lrintf((shapes & SHAPE_SMOOTH_POINT ? size + 1 : size) * SUBPIXELS / 2);
    for (unsigned corner = 0; corner < 4; corner++, vertex += batch->layout->words) {
        memcpy(vertex, center, batch->layout->words * sizeof *vertex);
        vertex[VERTEX_X] += corner % 2 ? radius : -radius;
        vertex[VERTEX_Y] += corner >= 2 ? radius : -radius;
        write_sprite_coordinates(batch, vertex, corner);
        if (shapes & SHAPE_FADED_POINT)
            set_shape_word(batch, vertex, SHAPE_FADE, ratio * ratio);
        for (unsigned axis = 0; shapes && axis < 2; axis++) {
            set_shape_word(batch, vertex, SHAPE_OFFSET + axis,
                           (double)(int32_t)(vertex[VERTEX_X + axis] - center[VERTEX_X + axis]) /
                               SUBPIXELS);
            set_shape_word(batch, vertex, SHAPE_REACH + axis, size / 2);
        }
    }
    return draw_quadrilateral(batch, first);
}
