#include "driver/raster/surface.h"

#include <stdlib.h>

#include "driver/raster/swizzle.h"
#include "util/error.h"
#include "util/pages.h"

/* A plane that is neither cleared nor present is in the rows. Zeroed, they all are. */
struct tile_state {
    uint8_t cleared; /* planes that hold nothing but their clear word, not yet written */
    uint8_t present; /* planes whose words are up to date */
    bool rows_are_stale;
    uint32_t clear_words[MAX_PLANES];
};

struct surface {
    const struct format_info *format;
    const struct level_layout *layout;
    const struct storage *storage;
    unsigned level, layer;
    unsigned samples, plane_count;
    unsigned columns;
    size_t plane_words;
    uint32_t *words; /* by plane, tile and sample, so that an unused plane takes no memory */
    struct tile_state tiles[];
};

unsigned surface_plane_count(const struct format_info *format)
{
    if (format->has_depth || format->has_stencil)
        return (unsigned)format->has_depth + format->has_stencil;
    return (unsigned)divide_up(format->bytes, 4);
}

static size_t total_bytes(const struct surface *surface)
{
    return surface->plane_words * surface->plane_count * sizeof(uint32_t);
}

struct surface *surface_create(struct storage *storage, unsigned level, unsigned layer)
{
    const struct level_layout *layout = &storage->levels[level];
    size_t columns = divide_up(layout->width, TILE_SIZE);
    size_t tile_count = columns * divide_up(layout->height, TILE_SIZE);
    struct surface *surface = allocate(1, sizeof *surface + tile_count * sizeof(struct tile_state));
    if (!surface)
        return NULL;
    surface->format = storage->format;
    surface->layout = layout;
    surface->storage = storage;
    surface->level = level;
    surface->layer = layer;
    surface->samples = storage->shape.samples;
    surface->plane_count = surface_plane_count(storage->format);
    surface->columns = (unsigned)columns;
    surface->plane_words = tile_count * surface->samples * TILE_PIXELS;
    surface->words = pages_allocate(total_bytes(surface));
    if (!surface->words) {
        free(surface);
        return NULL;
    }
    return surface;
}

void surface_destroy(struct surface *surface)
{
    if (surface)
        pages_free(surface->words, total_bytes(surface));
    free(surface);
}

/* A tile, and the part of some area that lies in it. */
struct tile_part {
    struct surface *surface;
    size_t index;
    struct tile_state *state;
    struct rectangle whole; /* the tile's pixels within the surface */
    struct rectangle area;
};

static struct tile_part find_part(struct surface *surface, int32_t column, int32_t row,
                                  struct rectangle area)
{
    struct rectangle all = {0, 0, (int32_t)surface->layout->width,
                            (int32_t)surface->layout->height};
    struct rectangle whole = rectangle_intersect(rectangle_of_tile(column, row), all);
    size_t index = (size_t)row * surface->columns + (size_t)column;
    return (struct tile_part){surface, index, &surface->tiles[index], whole,
                              rectangle_intersect(whole, area)};
}

static bool is_whole(const struct tile_part *part)
{
    return memcmp(&part->area, &part->whole, sizeof part->area) == 0;
}

static struct pixel_rows rows_at(const struct surface *surface, struct rectangle area,
                                 unsigned sample)
{
    const struct level_layout *layout = surface->layout;
    size_t offset = (size_t)sample * layout->sample_stride + (size_t)area.y0 * layout->row_stride +
                    (size_t)area.x0 * surface->format->bytes;
    return (struct pixel_rows){storage_layer(surface->storage, surface->level, surface->layer) +
                                   offset,
                               layout->row_stride};
}

static void fill_plane(uint32_t *words, uint32_t value, unsigned samples)
{
    typedef uint32_t quad __attribute__((vector_size(16)));
    quad *quads = (quad *)words;
#pragma GCC unroll 4
    for (size_t index = 0; index < (size_t)samples * TILE_PIXELS / 4; index++)
        quads[index] = (quad){value, value, value, value};
}

static uint32_t *load_plane(const struct tile_part *part, unsigned plane)
{
    const struct surface *surface = part->surface;
    struct tile_state *state = part->state;
    uint32_t *words = surface->words + plane * surface->plane_words +
                      part->index * surface->samples * TILE_PIXELS;
    if (state->cleared >> plane & 1) {
        fill_plane(words, state->clear_words[plane], surface->samples);
    } else if (!(state->present >> plane & 1)) {
        for (unsigned sample = 0; sample < surface->samples; sample++)
            swizzle_plane_from_rows(surface->format, plane, words + sample * TILE_PIXELS,
                                    part->whole, rows_at(surface, part->whole, sample));
    }
    state->cleared &= ~(1u << plane);
    state->present |= 1u << plane;
    return words;
}

uint32_t *surface_open_plane(struct surface *surface, unsigned column, unsigned row, unsigned plane)
{
    struct tile_part part =
        find_part(surface, (int32_t)column, (int32_t)row, (struct rectangle){0});
    part.state->rows_are_stale = true;
    return load_plane(&part, plane);
}

static void clear_plane(const struct tile_part *part, unsigned plane, uint32_t word, uint32_t mask)
{
    part->state->rows_are_stale = true;
    if (mask == UINT32_MAX && is_whole(part)) {
        part->state->cleared |= 1u << plane;
        part->state->clear_words[plane] = word;
        return;
    }
    uint32_t *words = load_plane(part, plane);
    for (unsigned sample = 0; sample < part->surface->samples; sample++, words += TILE_PIXELS) {
        for (int32_t y = part->area.y0; y < part->area.y1; y++) {
            uint32_t *line = words + tile_word(0, y);
            for (int32_t x = part->area.x0; x < part->area.x1; x++)
                line[tile_word(x, 0)] = (line[tile_word(x, 0)] & ~mask) | (word & mask);
        }
    }
}

void surface_clear(struct surface *surface, struct rectangle area, const uint32_t words[MAX_PLANES],
                   const uint32_t masks[MAX_PLANES])
{
    struct rectangle tiles = rectangle_of_tiles(area);
    for (int32_t row = tiles.y0; row < tiles.y1; row++) {
        for (int32_t column = tiles.x0; column < tiles.x1; column++) {
            struct tile_part part = find_part(surface, column, row, area);
            for (unsigned plane = 0; plane < surface->plane_count; plane++) {
                if (masks[plane])
                    clear_plane(&part, plane, words[plane], masks[plane]);
            }
        }
    }
}

void pixel_rows_copy(struct pixel_rows destination, struct pixel_rows source, size_t row_bytes,
                     size_t rows)
{
    for (ptrdiff_t row = 0; row < (ptrdiff_t)rows; row++)
        memmove(destination.bytes + row * destination.stride, source.bytes + row * source.stride,
                row_bytes);
}

/* Makes one row of clear pixels, and repeats it. */
static void read_cleared(const struct tile_part *part, struct pixel_rows destination)
{
    const struct surface *surface = part->surface;
    int32_t width = part->area.x1 - part->area.x0;
    uint32_t quads[MAX_PLANES][TILE_SIZE * 2], *planes[MAX_PLANES];
    for (unsigned plane = 0; plane < surface->plane_count; plane++) {
        planes[plane] = quads[plane];
        for (size_t word = 0; word < COUNT_OF(quads[plane]); word++)
            quads[plane][word] = part->state->clear_words[plane];
    }
    uint8_t line[TILE_SIZE * MAX_PLANES * 4];
    struct pixel_rows repeated = {line, 0};
    swizzle_planes_to_rows(surface->format, planes, (struct rectangle){0, 0, width, 2}, repeated);
    pixel_rows_copy(destination, repeated, (size_t)width * surface->format->bytes,
                    (size_t)(part->area.y1 - part->area.y0));
}

static void read_part(const struct tile_part *part, unsigned sample, struct pixel_rows destination)
{
    const struct surface *surface = part->surface;
    struct rectangle area = part->area;
    if (!part->state->rows_are_stale) {
        pixel_rows_copy(destination, rows_at(surface, area, sample),
                        (size_t)(area.x1 - area.x0) * surface->format->bytes,
                        (size_t)(area.y1 - area.y0));
    } else if (part->state->cleared == (1u << surface->plane_count) - 1) {
        read_cleared(part, destination);
    } else {
        uint32_t *planes[MAX_PLANES];
        for (unsigned plane = 0; plane < surface->plane_count; plane++)
            planes[plane] = load_plane(part, plane) + sample * TILE_PIXELS;
        swizzle_planes_to_rows(surface->format, planes, area, destination);
    }
}

void surface_read(struct surface *surface, struct rectangle area, unsigned sample,
                  struct pixel_rows destination)
{
    struct rectangle tiles = rectangle_of_tiles(area);
    for (int32_t row = tiles.y0; row < tiles.y1; row++) {
        for (int32_t column = tiles.x0; column < tiles.x1; column++) {
            struct tile_part part = find_part(surface, column, row, area);
            struct pixel_rows corner = destination;
            corner.bytes += (part.area.y0 - area.y0) * destination.stride +
                            (part.area.x0 - area.x0) * surface->format->bytes;
            read_part(&part, sample, corner);
        }
    }
}

static void write_back_tile(struct tile_part part)
{
    if (!part.state->rows_are_stale)
        return;
    part.area = part.whole;
    for (unsigned sample = 0; sample < part.surface->samples; sample++)
        read_part(&part, sample, rows_at(part.surface, part.whole, sample));
    part.state->rows_are_stale = false;
}

void surface_write_back(struct surface *surface, struct rectangle area)
{
    struct rectangle tiles = rectangle_of_tiles(area);
    for (int32_t row = tiles.y0; row < tiles.y1; row++) {
        for (int32_t column = tiles.x0; column < tiles.x1; column++)
            write_back_tile(find_part(surface, column, row, area));
    }
}

void surface_give_up(struct surface *surface, struct rectangle area)
{
    struct rectangle tiles = rectangle_of_tiles(area);
    for (int32_t row = tiles.y0; row < tiles.y1; row++) {
        for (int32_t column = tiles.x0; column < tiles.x1; column++) {
            struct tile_part part = find_part(surface, column, row, area);
            if (!is_whole(&part))
                write_back_tile(part);
            *part.state = (struct tile_state){0};
        }
    }
}

/* Each byte's mean, rounded half up. */
static void average_bytes(uint32_t *mean, const uint32_t *samples)
{
    typedef uint16_t halves __attribute__((vector_size(16)));
    const size_t step = TILE_PIXELS * sizeof *samples / sizeof(halves);
    for (size_t index = 0; index < step; index++) {
        halves even = {0}, odd = {0};
#pragma GCC unroll 4
        for (size_t sample = 0; sample < PIPE_MAX_SAMPLES; sample++) {
            halves bytes = ((const halves *)samples)[sample * step + index];
            even += bytes & 255;
            odd += bytes >> 8;
        }
        ((halves *)mean)[index] = (even + 2) >> 2 | (odd + 2) >> 2 << 8;
    }
}

void surface_resolve(struct surface *destination, struct surface *source, int32_t row)
{
    for (int32_t column = 0; column < (int32_t)source->columns; column++) {
        struct tile_part from = find_part(source, column, row, (struct rectangle){0});
        struct tile_part to = find_part(destination, column, row, (struct rectangle){0});
        *to.state = (struct tile_state){.cleared = from.state->cleared,
                                        .present = !from.state->cleared,
                                        .rows_are_stale = true,
                                        .clear_words = {from.state->clear_words[0]}};
        if (!from.state->cleared)
            average_bytes(load_plane(&to, 0), load_plane(&from, 0));
    }
}
