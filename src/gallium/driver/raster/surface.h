/*
 * One level and layer of a texture, in the form that drawing uses: tiles of 64 x 64 pixels, each a
 * row-major grid of 2 x 2 quads. A pixel is split into planes of one 32-bit word (depth, then
 * stencil, or a colour's words), so kernels see one layout whatever the format.
 *
 * Each tile knows where its pixels are: in the planes, in the storage's rows, or nowhere but in a
 * clear value. They move only when they are needed elsewhere. Only the running operation may call
 * these functions, with each tile on one thread.
 */
#pragma once

#include <jitpipe/context.h>

#include "driver/storage.h"

enum {
    TILE_SHIFT = 6,
    TILE_SIZE = 1 << TILE_SHIFT,
    TILE_PIXELS = TILE_SIZE * TILE_SIZE,
    MAX_PLANES = 4,
    DEPTH_PLANE = 0,
};

/* From x0, y0 up to but not including x1, y1. */
struct rectangle {
    int32_t x0, y0, x1, y1;
};

static inline struct rectangle rectangle_intersect(struct rectangle a, struct rectangle b)
{
    return (struct rectangle){MAX(a.x0, b.x0), MAX(a.y0, b.y0), MIN(a.x1, b.x1), MIN(a.y1, b.y1)};
}

static inline struct rectangle rectangle_from_public(const struct pipe_rectangle *a)
{
    return (struct rectangle){a->x0, a->y0, a->x1, a->y1};
}

static inline bool rectangle_is_empty(struct rectangle a)
{
    return a.x0 >= a.x1 || a.y0 >= a.y1;
}

/* The tiles that some pixels touch. */
static inline struct rectangle rectangle_of_tiles(struct rectangle pixels)
{
    return (struct rectangle){pixels.x0 >> TILE_SHIFT, pixels.y0 >> TILE_SHIFT,
                              (pixels.x1 + TILE_SIZE - 1) >> TILE_SHIFT,
                              (pixels.y1 + TILE_SIZE - 1) >> TILE_SHIFT};
}

static inline struct rectangle rectangle_of_tile(int32_t column, int32_t row)
{
    return (struct rectangle){column * TILE_SIZE, row * TILE_SIZE, (column + 1) * TILE_SIZE,
                              (row + 1) * TILE_SIZE};
}

/* The word of a pixel within its tile's plane. Sample n is TILE_PIXELS * n further on. */
static inline unsigned tile_word(unsigned x, unsigned y)
{
    x %= TILE_SIZE;
    y %= TILE_SIZE;
    return (y & ~1u) * TILE_SIZE + (x & ~1u) * 2 + (y & 1) * 2 + (x & 1);
}

/* Pixels in rows, in a format's own packing. `bytes` is the first pixel of the area in question. */
struct pixel_rows {
    uint8_t *bytes;
    ptrdiff_t stride;
};

struct surface;

struct surface *surface_create(struct storage *storage, unsigned level, unsigned layer);
void surface_destroy(struct surface *surface);

unsigned surface_plane_count(const struct format_info *format);
static inline unsigned surface_stencil_plane(const struct format_info *format)
{
    return format->has_depth;
}

/* A plane of a tile, up to date and ready to be drawn to. */
uint32_t *surface_open_plane(struct surface *surface, unsigned column, unsigned row,
                             unsigned plane);

/* The areas below lie within the surface. */

/* Sets the `masks` bits of each plane to those of `words`, in all samples. */
void surface_clear(struct surface *surface, struct rectangle area, const uint32_t words[MAX_PLANES],
                   const uint32_t masks[MAX_PLANES]);
void surface_read(struct surface *surface, struct rectangle area, unsigned sample,
                  struct pixel_rows destination);
/* Brings the storage's rows up to date, for every tile that the area touches. */
void surface_write_back(struct surface *surface, struct rectangle area);
/* Says that the area is about to be overwritten in the storage's rows. */
void surface_give_up(struct surface *surface, struct rectangle area);

/* One row of tiles, between surfaces of one size and one format of four UNORM bytes. */
void surface_resolve(struct surface *destination, struct surface *source, int32_t row);

void pixel_rows_copy(struct pixel_rows destination, struct pixel_rows source, size_t row_bytes,
                     size_t rows);
