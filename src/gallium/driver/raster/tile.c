#include "driver/raster/tile.h"

#include "driver/scene.h"
#include "driver/workshop.h"

/* With so few triangles in a tile, the detour through ids costs more than it saves. */
enum {
    MOST_TRIANGLES_DRAWN_DIRECTLY = 2
};

static uint32_t *open_plane(const struct tile *tile, unsigned attachment, unsigned plane)
{
    struct surface *surface =
        attachment_surface(&tile->scene->framebuffer.attachments[attachment], tile->layer);
    return surface_open_plane(surface, (unsigned)tile->column, (unsigned)tile->row, plane);
}

static void open_colors(struct tile *tile, uint32_t targets)
{
    uint32_t missing = targets & ~tile->open_targets;
    tile->open_targets |= targets;
    while (missing) {
        unsigned target = take_lowest_bit(&missing);
        const struct storage *storage = tile->scene->framebuffer.attachments[target].storage;
        for (unsigned plane = 0; plane < surface_plane_count(storage->format); plane++)
            tile->call.colors[target][plane] = open_plane(tile, target, plane);
    }
}

static struct kernel *pixel_kernel(const struct segment *segment)
{
    return segment->draw->pipeline->kernels[PIPE_STAGE_PIXEL];
}

static void write_empty_quad(struct tile *tile, size_t position)
{
    for (size_t lane = position; lane < position + 4; lane++) {
        tile->fragments[lane] = tile->fragments[lane - 4] & FRAGMENT_TRIANGLE_MASK;
        tile->places[lane] = tile->places[lane - 4];
    }
}

void tile_pad_list(struct tile *tile, const struct segment *segment)
{
    for (; tile->listed & (pixel_kernel(segment)->options.width - 1); tile->listed += 4)
        write_empty_quad(tile, tile->listed);
}

static bool quads_overlap(const struct tile *tile, size_t first, size_t second)
{
    if (tile->places[first] != tile->places[second])
        return false;
    for (size_t lane = 0; lane < 4; lane++) {
        if (tile->fragments[first + lane] > FRAGMENT_TRIANGLE_MASK &&
            tile->fragments[second + lane] > FRAGMENT_TRIANGLE_MASK)
            return true;
    }
    return false;
}

void tile_separate_overlaps(struct tile *tile, const struct segment *segment, size_t first)
{
    size_t width = pixel_kernel(segment)->options.width;
    size_t start = first & ~(width - 1), end = start + width;
    bool overlap = false;
    for (size_t earlier = start; earlier < first; earlier += 4) {
        for (size_t later = first; later < MIN(end, tile->listed); later += 4)
            overlap |= quads_overlap(tile, earlier, later);
    }
    if (!overlap)
        return;
    size_t moved = (tile->listed - first) * sizeof(uint32_t);
    memmove(&tile->fragments[end], &tile->fragments[first], moved);
    memmove(&tile->places[end], &tile->places[first], moved);
    tile->listed += end - first;
    for (; first < end; first += 4)
        write_empty_quad(tile, first);
}

void tile_shade(struct tile *tile, const struct segment *segment)
{
    if (tile->listed == 0)
        return;
    tile_pad_list(tile, segment);
    for (size_t lane = 0; lane < IR_MAX_WIDTH; lane++)
        tile->fragments[tile->listed + lane] = FRAGMENT_END;
    open_colors(tile, segment->draw->pipeline->color_targets);
    struct pixel_call *call = &tile->call;
    call->list_bytes = (uint32_t)tile->listed * 4;
    call->triangles = segment->job->triangles.items;
    call->vertices = segment->job->vertices.items;
    call->values = &segment->draw->setup->output;
    call->depth_range = segment->viewport->depth_range;
    kernel_run(pixel_kernel(segment), call, segment->draw->bindings[PIPE_STAGE_PIXEL]);
    tile->listed = 0;
    if (!segment->draw->pipeline->counts_samples)
        return;
    for (unsigned lane = 0; lane < pixel_kernel(segment)->options.width; lane++)
        tile->samples_passed += call->sample_counts[lane];
}

static void erase_ids(struct tile *tile, uint64_t blocks)
{
    for (unsigned row = 0; row < TILE_SIZE / BLOCK_SIZE; row++, blocks >>= 8) {
        uint32_t columns = blocks & 0xff;
        if (!columns)
            continue;
        unsigned first = (unsigned)__builtin_ctz(columns),
                 end = 32 - (unsigned)__builtin_clz(columns);
        for (unsigned sample = 0; sample < tile->samples; sample++) {
            for (unsigned y = row * BLOCK_SIZE; y < (row + 1) * BLOCK_SIZE; y += 2)
                memset(&tile->ids[sample * TILE_PIXELS + tile_word(first * BLOCK_SIZE, y)], 0,
                       (size_t)(end - first) * BLOCK_SIZE * 2 * sizeof *tile->ids);
        }
    }
}

static void shade_deferred(struct tile *tile)
{
    uint64_t blocks = 0;
    for (size_t index = 0; index < tile->deferred_count; index++) {
        SIMD_CHOOSE(list_visible)(tile, &tile->deferred[index]);
        tile_shade(tile, &tile->deferred[index]);
        blocks |= tile->deferred[index].blocks;
    }
    if (blocks)
        erase_ids(tile, blocks);
    tile->deferred_count = 0;
}

static void draw_segment(struct tile *tile, struct segment *segment, const uint32_t *triangles,
                         size_t count, bool may_defer)
{
    const struct pipeline *pipeline = segment->draw->pipeline;
    if (pipeline->uses_depth && !tile->call.depth)
        tile->call.depth = open_plane(tile, DEPTH_ATTACHMENT, DEPTH_PLANE);
    if (pipeline->uses_depth && !pipeline->early_depth.only_nearer)
        tile->has_depth_bounds = false;
    if (pipeline->uses_stencil && !tile->call.stencil) {
        const struct storage *storage =
            tile->scene->framebuffer.attachments[DEPTH_ATTACHMENT].storage;
        tile->call.stencil =
            open_plane(tile, DEPTH_ATTACHMENT, surface_stencil_plane(storage->format));
    }
    if (!pixel_kernel(segment)) {
        SIMD_CHOOSE(rasterize)(tile, segment, RASTER_DEPTH, triangles, count);
    } else if (pipeline->is_opaque && may_defer) {
        SIMD_CHOOSE(rasterize)(tile, segment, RASTER_DEFER, triangles, count);
        if (segment->blocks)
            tile->deferred[tile->deferred_count++] = *segment;
        if (tile->deferred_count == MAX_DEFERRED_SEGMENTS)
            shade_deferred(tile);
    } else {
        shade_deferred(tile);
        SIMD_CHOOSE(rasterize)(tile, segment, RASTER_LIST, triangles, count);
        tile_shade(tile, segment);
    }
}

static uint32_t segment_tags(const struct geometry_job *job, uint32_t offset)
{
    return job->triangles.items[offset / sizeof(struct triangle)].tags & ~TRIANGLE_BACK_FACING;
}

static void draw_bin(struct tile *tile, const struct geometry_job *job, const uint32_t *triangles,
                     size_t count, bool may_defer)
{
    for (size_t first = 0, end; first < count; first = end) {
        uint32_t tags = segment_tags(job, triangles[first]);
        const struct draw *draw =
            &tile->scene->draws.items[job->start.draw + (tags & TRIANGLE_DRAW_MASK)];
        /* Draws come in order, so only a layer or viewport can change between two equal tags. */
        const struct special_words *special = &draw->pipeline->special;
        bool takes_the_rest = !special->layer && !special->viewport &&
                              segment_tags(job, triangles[count - 1]) == tags;
        for (end = takes_the_rest ? count : first + 1;
             end < count && segment_tags(job, triangles[end]) == tags;)
            end++;
        if (tags >> TRIANGLE_LAYER_SHIFT != tile->layer)
            continue;
        struct segment segment = {
            .job = job,
            .draw = draw,
            .viewport =
                &draw->setup->viewports[(tags >> TRIANGLE_VIEWPORT_SHIFT) % PIPE_MAX_VIEWPORTS],
            .first_id = job->first_id + triangles[first],
            .last_id = job->first_id + triangles[end - 1],
        };
        draw_segment(tile, &segment, triangles + first, end - first, may_defer);
    }
}

void tile_draw(struct tile *tile, const struct scene *scene, int32_t column, int32_t row,
               uint32_t layer)
{
    const struct workshop *workshop = scene->workshop;
    const struct geometry_job *jobs[MAX_PASS_JOBS];
    const uint32_t *triangles = NULL;
    size_t job_count = 0, total = 0;
    for (size_t index = 0; index < workshop->job_count; index++) {
        const struct geometry_job *job = &workshop->jobs[index];
        size_t count = geometry_job_bin(job, column, row, &triangles);
        if (count && layer <= job->last_layer) {
            jobs[job_count++] = job;
            total += count;
        }
    }
    tile->scene = scene;
    tile->column = column;
    tile->row = row;
    tile->layer = layer;
    tile->samples = scene->framebuffer.samples;
    tile->open_targets = 0;
    tile->has_depth_bounds = false;
    tile->pixels_since_bounds = 0;
    tile->call.fragments = tile->fragments;
    tile->call.places = tile->places;
    tile->call.tile_x = column * TILE_SIZE;
    tile->call.tile_y = row * TILE_SIZE;
    tile->call.depth = tile->call.stencil = NULL;
    tile->samples_passed = 0;
    for (size_t index = 0; index < job_count; index++) {
        size_t count = geometry_job_bin(jobs[index], column, row, &triangles);
        draw_bin(tile, jobs[index], triangles, count, total > MOST_TRIANGLES_DRAWN_DIRECTLY);
    }
    shade_deferred(tile);
    if (tile->samples_passed)
        scene->results->counters.samples_passed += tile->samples_passed;
}
