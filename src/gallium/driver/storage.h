/*
 * The memory behind a resource. Pending work holds storages, not resources, so a busy buffer can
 * move on to a new one. Texels are in rows; what is drawn to also has a surface (raster/surface.h).
 */
#pragma once

#include <jitpipe/resource.h>

#include "format/format.h"
#include "util/reference.h"

/* Readable bytes past the end, so that a vector load of the last element needs no check. */
enum {
    STORAGE_PADDING = 64
};

struct level_layout {
    uint32_t width, height;
    uint32_t layers; /* or 3D slices */
    uint32_t offset;
    uint32_t row_stride, sample_stride, layer_stride;
};

struct storage {
    struct reference_count references;
    struct pipe_resource_template shape; /* with no count left at 0 */
    const struct format_info *format;    /* NULL for a buffer */
    struct level_layout levels[PIPE_MAX_TEXTURE_LEVELS];
    uint8_t *bytes;
    size_t size;
    _Atomic uint64_t last_use, last_write; /* serial numbers of operations */
    struct surface *_Atomic surfaces[];    /* by level, then layer; NULL until drawn to */
};

struct pipe_resource {
    struct reference_count references;
    struct storage *storage;
};

struct storage *storage_create(const struct pipe_resource_template *shape);
void storage_release(struct storage *storage);

/* NULL if nothing has drawn there. */
struct surface *storage_find_surface(const struct storage *storage, unsigned level, unsigned layer);
/* Makes the surface if it is missing. */
struct surface *storage_surface(struct storage *storage, unsigned level, unsigned layer);

static inline uint8_t *storage_layer(const struct storage *storage, unsigned level, unsigned layer)
{
    const struct level_layout *layout = &storage->levels[level];
    return storage->bytes + layout->offset + (size_t)layer * layout->layer_stride;
}

/* Makes `*slot` an owner of `resource`, in place of what it owned. Either may be NULL. */
void resource_assign(struct pipe_resource **slot, struct pipe_resource *resource);
