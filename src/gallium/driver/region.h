/* A checked box of one level of a storage, and moving its bytes. A buffer is one row of bytes. */
#pragma once

#include <jitpipe/transfer.h>

#include "driver/raster/surface.h"

struct region {
    struct storage *storage;
    unsigned level;
    struct pipe_box box; /* in pixels; it starts on a block */
};

/* Memory outside any storage. `bytes` is the box's first pixel or block. */
struct memory_box {
    uint8_t *bytes;
    ptrdiff_t row_stride, sample_stride, layer_stride;
};

/* `box` may be NULL for the whole level. */
bool region_find(struct region *region, const struct pipe_resource *resource, unsigned level,
                 const struct pipe_box *box);

static inline bool region_is_empty(const struct region *region)
{
    return !region->box.width || !region->box.height || !region->box.depth;
}

static inline struct rectangle region_area(const struct region *region)
{
    const struct pipe_box *box = &region->box;
    return (struct rectangle){box->x, box->y, box->x + box->width, box->y + box->height};
}

/* Where it lies in the storage's own rows. */
struct memory_box region_rows(const struct region *region);
/* Its strides if packed tightly; `size` gets the bytes of all. */
struct memory_box region_packed(const struct region *region, size_t *size);

/*
 * A band is the part in one row of tiles of one layer. Each may go to its own thread, while nothing
 * else uses the storage.
 */
size_t region_band_count(const struct region *region);
void region_read_band(const struct region *region, size_t index, struct memory_box memory);
void region_write_band(const struct region *region, size_t index, struct memory_box memory);
/* For direct access to the rows: before it, and after a change. */
void region_open_band(const struct region *region, size_t index, bool will_write);
void region_close_band(const struct region *region, size_t index);
