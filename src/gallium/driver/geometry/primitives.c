/*
 * Makes triangles of any primitive. Plain triangles go to set-up a vector at a time. The rest are
 * looked at one by one: points, lines, outlines, and those that choose a layer or a viewport.
 */
#include "driver/geometry/steps.h"
#include "driver/scene.h"

bool flush_pending(struct batch *batch)
{
    size_t count = batch->pending_count;
    batch->pending_count = 0;
    return count == 0 || SIMD_CHOOSE(set_up_triangles)(batch, batch->scratch->pending, count);
}

bool add_triangle(struct batch *batch, uint32_t first, uint32_t second, uint32_t third)
{
    uint32_t *corners = &batch->scratch->pending[batch->pending_count++ * 3];
    corners[0] = first;
    corners[1] = second;
    corners[2] = third;
    return batch->pending_count < MAX_PENDING_TRIANGLES || flush_pending(batch);
}

bool change_tags(struct batch *batch, uint32_t tags, bool is_polygon)
{
    if (tags == batch->tags && is_polygon == batch->is_polygon)
        return true;
    if (!flush_pending(batch))
        return false;
    batch->tags = tags;
    batch->is_polygon = is_polygon;
    batch->viewport =
        &batch->draw->setup->viewports[(tags >> TRIANGLE_VIEWPORT_SHIFT) % PIPE_MAX_VIEWPORTS];
    return true;
}

/* An index out of range selects the first. */
static uint32_t read_choice(const uint32_t *vertex, unsigned word, uint32_t count)
{
    return word && vertex[word] < count ? vertex[word] : 0;
}

static bool choose_layer_and_viewport(struct batch *batch, uint32_t provoking, bool is_polygon)
{
    const struct special_words *special = &batch->draw->pipeline->special;
    const uint32_t *vertex = batch_vertex(batch, provoking);
    uint32_t layer = read_choice(vertex, special->layer, batch->scene->framebuffer.layers);
    uint32_t viewport = read_choice(vertex, special->viewport, PIPE_MAX_VIEWPORTS);
    batch->job->last_layer = MAX(batch->job->last_layer, layer);
    return change_tags(batch,
                       (batch->tags & TRIANGLE_DRAW_MASK) | viewport << TRIANGLE_VIEWPORT_SHIFT |
                           layer << TRIANGLE_LAYER_SHIFT,
                       is_polygon);
}

static bool needs_own_vertices(const struct special_words *special)
{
    return special->viewport || special->primitive_id;
}

/* Shared vertices can hold neither a primitive's id nor its place in another viewport. */
static bool copy_vertices(struct batch *batch, uint32_t corners[3], unsigned size,
                          uint32_t primitive_id)
{
    word_array *vertices = &batch->job->vertices;
    size_t words = batch->layout->words;
    unsigned id_word = batch->draw->pipeline->special.primitive_id;
    uint32_t *copies = reserve_vertices(vertices, size, words);
    if (!copies)
        return false;
    for (unsigned corner = 0; corner < size; corner++) {
        memcpy(copies + corner * words, batch_vertex(batch, corners[corner]), words * 4);
        if (id_word)
            copies[corner * words + id_word] = primitive_id;
        corners[corner] = (uint32_t)vertices->count * 4;
        vertices->count += words;
    }
    SIMD_CHOOSE(project_vertices)(batch, copies, size, false);
    return true;
}

static bool is_plain(const struct draw *draw)
{
    return rasterizer_is_solid(&draw->setup->rasterizer) && !draw->pipeline->is_listed &&
           !(draw->pipeline->shapes & SHAPE_SMOOTH_POLYGON);
}

static bool draw_one(struct batch *batch, const uint32_t *shared, unsigned size,
                     uint32_t primitive_id, unsigned marks)
{
    const struct pipe_rasterizer_state *rasterizer = &batch->draw->setup->rasterizer;
    unsigned provoking = rasterizer->provoking_last ? size - 1 : 0;
    uint32_t corners[3] = {0};
    memcpy(corners, shared, size * sizeof *corners);
    if (!choose_layer_and_viewport(batch, corners[provoking], size == 3) ||
        (needs_own_vertices(&batch->draw->pipeline->special) &&
         !copy_vertices(batch, corners, size, primitive_id)))
        return false;
    if (size == 1)
        return draw_point(batch, corners[0]);
    if (size == 2)
        return draw_line(batch, corners, corners[provoking]);
    if (!is_plain(batch->draw))
        return draw_outline(batch, corners, marks);
    return add_triangle(batch, corners[0], corners[1], corners[2]);
}

bool draw_primitives(struct batch *batch, struct primitives primitives)
{
    const struct special_words *special = &batch->draw->pipeline->special;
    size_t vertex_count =
        (batch->job->vertices.count - primitives.first_offset / 4) / batch->layout->words;
    bool is_plain_triangle = primitives.size == 3 && is_plain(batch->draw);
    if (!needs_own_vertices(special) || primitives.marks)
        SIMD_CHOOSE(project_vertices)
    (batch, batch_vertex(batch, primitives.first_offset), vertex_count, false);
    if (is_plain_triangle && !needs_own_vertices(special) && !special->layer) {
        batch->is_polygon = true;
        return SIMD_CHOOSE(set_up_triangles)(batch, primitives.corners, primitives.count);
    }
    for (uint32_t index = 0, id = batch->first_primitive; index < primitives.count; index++) {
        const uint32_t *corners = primitives.corners + (size_t)index * primitives.size;
        unsigned marks = primitives.marks ? primitives.marks[index] : 0;
        if (!(marks & MARK_JOINED)) {
            batch->stipple_counter = 0;
            if (marks && !is_plain_triangle &&
                !measure_polygon(batch, corners, primitives.marks + index,
                                 primitives.count - index))
                return false;
        }
        if (!draw_one(batch, corners, primitives.size, id, marks))
            return false;
        id += !(marks & MARK_PRECEDES);
    }
    return flush_pending(batch);
}
