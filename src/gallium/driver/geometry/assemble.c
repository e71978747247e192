#include "driver/geometry/assemble.h"

#include "driver/scene.h"

enum {
    RUN_COST = 4, /* of starting one, in primitives */
    /* Joined primitives stay in one job, so this bounds its memory. */
    MAX_JOINED = 1 << 14,
};

static const struct topology {
    uint8_t corners, main_corners;
    uint8_t step; /* vertices from one primitive to the next */
} topologies[] = {
    [PIPE_TRIANGLES] = {3, 3, 3},
    [PIPE_TRIANGLE_STRIP] = {3, 3, 1},
    [PIPE_TRIANGLE_FAN] = {3, 3, 1},
    [PIPE_POINTS] = {1, 1, 1},
    [PIPE_LINES] = {2, 2, 2},
    [PIPE_LINE_STRIP] = {2, 2, 1},
    [PIPE_LINE_LOOP] = {2, 2, 1},
    [PIPE_LINES_ADJACENCY] = {4, 2, 4},
    [PIPE_LINE_STRIP_ADJACENCY] = {4, 2, 1},
    [PIPE_TRIANGLES_ADJACENCY] = {6, 3, 6},
    [PIPE_TRIANGLE_STRIP_ADJACENCY] = {6, 3, 2},
    [PIPE_QUADS] = {3, 3, 2},
    [PIPE_QUAD_STRIP] = {3, 3, 1},
    [PIPE_POLYGON] = {3, 3, 1},
};

unsigned topology_corners(enum pipe_topology topology, bool with_adjacency)
{
    if ((unsigned)topology >= COUNT_OF(topologies))
        return 0;
    return with_adjacency ? topologies[topology].corners : topologies[topology].main_corners;
}

static bool has_quads(enum pipe_topology topology)
{
    return topology == PIPE_QUADS || topology == PIPE_QUAD_STRIP;
}

static bool is_line_strip(enum pipe_topology topology)
{
    return topology == PIPE_LINE_STRIP || topology == PIPE_LINE_LOOP ||
           topology == PIPE_LINE_STRIP_ADJACENCY;
}

bool draw_has_marks(const struct draw *draw)
{
    bool counts_stipple = draw->pipeline->shapes & SHAPE_STIPPLED_LINE || draw->pipeline->is_listed;
    return (draw->topology >= PIPE_QUADS || (counts_stipple && is_line_strip(draw->topology))) &&
           !draw->pipeline->kernels[PIPE_STAGE_GEOMETRY];
}

/* A strip is cut only at multiples of this. */
static uint32_t count_joined(const struct draw *draw)
{
    if (has_quads(draw->topology))
        return 2;
    return draw_has_marks(draw) ? MAX_JOINED : 1;
}

/* Quads and polygons count as their triangles. */
static uint32_t count_primitives(enum pipe_topology topology, uint32_t vertices)
{
    struct topology shape = topologies[topology];
    if (vertices < shape.corners)
        return 0;
    if (has_quads(topology))
        return topology == PIPE_QUADS ? vertices / 4 * 2 : vertices / 2 * 2 - 2;
    return (vertices - shape.corners) / shape.step + 1 + (topology == PIPE_LINE_LOOP);
}

static ALWAYS_INLINE uint32_t load_index(const uint8_t *indices, size_t position, size_t size)
{
    if (size == 1)
        return indices[position];
    uint16_t half;
    uint32_t word;
    memcpy(size == 2 ? (void *)&half : &word, indices + position * size, size);
    return size == 2 ? half : word;
}

static uint32_t stored_index(const struct draw *draw, uint32_t position)
{
    uint64_t place = (uint64_t)draw->first + position;
    if (place >= draw->index_count)
        return 0;
    if (draw->index_size == 2)
        return load_index(draw->indices, place, 2);
    return draw->index_size == 4 ? load_index(draw->indices, place, 4) : draw->indices[place];
}

static uint32_t vertex_at(const struct draw *draw, uint32_t position)
{
    return (draw->indices ? stored_index(draw, position) : position) + draw->base_vertex;
}

static uint32_t measure_strip(const struct draw *draw, uint32_t start)
{
    uint32_t end = draw->restart ? start : draw->count;
    while (end < draw->count && stored_index(draw, end) != draw->restart_index)
        end++;
    return end - start;
}

static void leave_strip(struct cursor *cursor, const struct draw *draw)
{
    uint64_t next_start = (uint64_t)cursor->strip_start + cursor->strip_length + 1;
    if (next_start < draw->count) {
        cursor->strip_start = (uint32_t)next_start;
        cursor->primitive = 0;
    } else if (cursor->instance + 1 < draw->instance_count) {
        *cursor = (struct cursor){.draw = cursor->draw, .instance = cursor->instance + 1};
    } else {
        *cursor = (struct cursor){.draw = cursor->draw + 1};
    }
}

bool cursor_next(struct cursor *cursor, const struct scene *scene, uint32_t *budget,
                 struct run *run)
{
    if (*budget == 0 || cursor->draw == scene->draws.count)
        return false;
    const struct draw *draw = &scene->draws.items[cursor->draw];
    if (cursor->primitive == 0)
        cursor->strip_length = measure_strip(draw, cursor->strip_start);
    const struct ir_geometry_info *geometry = &draw->pipeline->geometry;
    uint32_t cost = MAX(geometry->max_vertices * geometry->invocations / 3, 1);
    uint32_t left = count_primitives(draw->topology, cursor->strip_length) - cursor->primitive;
    uint32_t wanted = (uint32_t)round_up(MAX(*budget / cost, 1), count_joined(draw));
    *run = (struct run){draw, *cursor, MIN(left, wanted)};
    *budget -= MIN(*budget, run->count * cost + RUN_COST);
    cursor->primitive += run->count;
    if (draw->topology == PIPE_POLYGON)
        cursor->primitive_id += left && run->count == left;
    else
        cursor->primitive_id += run->count >> has_quads(draw->topology);
    if (run->count == left)
        leave_strip(cursor, draw);
    return true;
}

static ALWAYS_INLINE void widen(uint32_t *restrict wide, const uint8_t *restrict narrow,
                                size_t count, size_t size, uint32_t base)
{
    for (size_t position = 0; position < count; position++)
        wide[position] = load_index(narrow, position, size) + base;
}

static void list_in_order(const struct draw *draw, uint32_t position, uint32_t count,
                          uint32_t *corners)
{
    uint32_t base = draw->base_vertex;
    if (!draw->indices) {
        for (uint32_t corner = 0; corner < count; corner++)
            corners[corner] = base + position + corner;
        return;
    }
    uint64_t start = MIN((uint64_t)draw->first + position, draw->index_count);
    size_t present = MIN(count, draw->index_count - start);
    const uint8_t *bytes = draw->indices + start * draw->index_size;
    if (draw->index_size == 4)
        widen(corners, bytes, present, 4, base);
    else if (draw->index_size == 2)
        widen(corners, bytes, present, 2, base);
    else
        widen(corners, bytes, present, 1, base);
    for (size_t corner = present; corner < count; corner++)
        corners[corner] = base;
}

/* Table 2.4 of the OpenGL 3.3 specification, with main and adjacent vertices in turns. */
static void place_adjacent_strip(uint32_t primitive, bool is_last, bool provoking_last,
                                 uint32_t places[6])
{
    uint32_t base = 2 * primitive, ahead = base + (is_last ? 5 : 6);
    uint32_t behind = primitive ? base - 2 : 1;
    const uint32_t even[6] = {base, behind, base + 2, ahead, base + 4, base + 3};
    const uint32_t odd[6] = {base + 2, behind, base, base + 3, base + 4, ahead};
    for (unsigned corner = 0; corner < 6; corner++)
        places[corner] =
            primitive % 2 ? odd[(corner + (provoking_last ? 0 : 2)) % 6] : even[corner];
}

/* A quad or a polygon is a fan around its provoking vertex. */
static void place_fan(enum pipe_topology topology, uint32_t triangle, bool provoking_last,
                      uint32_t places[6])
{
    static const uint8_t rings[2][2][4] = {{{0, 1, 2, 3}, {3, 0, 1, 2}},
                                           {{0, 1, 3, 2}, {3, 2, 0, 1}}};
    const uint8_t *ring = rings[topology == PIPE_QUAD_STRIP][provoking_last];
    for (unsigned corner = 0; corner < 3; corner++) {
        unsigned turned = (corner + provoking_last) % 3;
        if (topology == PIPE_POLYGON)
            places[corner] = turned ? triangle + turned : 0;
        else
            places[corner] = (triangle & ~1u) * topologies[topology].step +
                             ring[turned ? triangle % 2 + turned : 0];
    }
}

/* Where in the strip each corner of a primitive is. */
static void place_corners(const struct run *run, uint32_t primitive, uint32_t places[6])
{
    enum pipe_topology topology = run->draw->topology;
    bool provoking_last = run->draw->setup->rasterizer.provoking_last;
    for (unsigned corner = 0; corner < 6; corner++)
        places[corner] = primitive * topologies[topology].step + corner;
    if (topology == PIPE_TRIANGLE_STRIP && primitive % 2) {
        places[provoking_last ? 0 : 1]++;
        places[provoking_last ? 1 : 2]--;
    } else if (topology == PIPE_TRIANGLE_FAN && provoking_last) {
        places[0] = 0;
    } else if (topology == PIPE_TRIANGLE_FAN) {
        places[0]++;
        places[1]++;
        places[2] = 0;
    } else if (topology == PIPE_LINE_LOOP) {
        places[1] %= run->first.strip_length;
    } else if (topology == PIPE_TRIANGLE_STRIP_ADJACENCY) {
        bool is_last = primitive + 1 == count_primitives(topology, run->first.strip_length);
        place_adjacent_strip(primitive, is_last, provoking_last, places);
    } else if (topology >= PIPE_QUADS) {
        place_fan(topology, primitive, provoking_last, places);
    }
}

void run_list_corners(const struct run *run, bool with_adjacency, uint32_t *corners)
{
    const struct draw *draw = run->draw;
    struct topology shape = topologies[draw->topology];
    unsigned count = topology_corners(draw->topology, with_adjacency);
    if (count == shape.step) {
        list_in_order(draw, run->first.strip_start + run->first.primitive * count,
                      run->count * count, corners);
        return;
    }
    /* Without adjacency, a line keeps its middle two vertices and a triangle every second one. */
    unsigned skipped = count == 2 && shape.corners == 4,
             spacing = count == 3 && shape.corners == 6 ? 2 : 1;
    for (uint32_t index = 0; index < run->count; index++) {
        uint32_t places[6];
        place_corners(run, run->first.primitive + index, places);
        for (unsigned corner = 0; corner < count; corner++)
            *corners++ =
                vertex_at(draw, run->first.strip_start + places[skipped + corner * spacing]);
    }
}

void run_list_marks(const struct run *run, uint8_t *marks)
{
    enum pipe_topology topology = run->draw->topology;
    uint32_t last = count_primitives(topology, run->first.strip_length) - 1;
    for (uint32_t index = 0; index < run->count; index++) {
        uint32_t primitive = run->first.primitive + index;
        if (has_quads(topology)) {
            marks[index] = primitive % 2 ? MARK_JOINED | MARK_FOLLOWS : MARK_PRECEDES;
            continue;
        }
        marks[index] = primitive % MAX_JOINED ? MARK_JOINED : 0;
        if (topology == PIPE_POLYGON)
            marks[index] |= (primitive ? MARK_FOLLOWS : 0) | (primitive < last ? MARK_PRECEDES : 0);
    }
}
