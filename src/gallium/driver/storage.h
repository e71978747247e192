/*
 * The memory behind a resource. Pending work holds storages, not resources, so a busy buffer can
 * move on to a new one. Texels are in rows; what is drawn to also has a surface (raster/surface.h).
 */
#pragma once

#include <jitpipe/share.h>

#include "format/format.h"
#include "util/reference.h"
#include "winsys/shared_memory.h"

/* Readable bytes past the end, so that a vector load of the last element needs no check. */
enum {
    STORAGE_PADDING = 64
};

struct level_layout {
    uint32_t width, height; /* in pixels, even if they come in blocks */
    uint32_t layers;        /* or 3D slices */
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
    struct storage *decoded;     /* of a compressed texture: what is sampled */
    struct shared_memory shared; /* where `bytes` lie, if other processes see them */
    bool is_imported;
    size_t undefined_from; /* no work cares what a buffer holds from here on */
    atomic_bool has_surfaces, is_mapped_to_write;
    _Atomic uint64_t last_use, last_write; /* serial numbers of operations */
    struct surface *_Atomic surfaces[];    /* by level, then layer; NULL until drawn to */
};

struct pipe_resource {
    struct reference_count references;
    struct storage *storage;
};

struct storage *storage_create(const struct pipe_resource_template *shape);
struct storage *storage_import(const struct pipe_resource_template *shape,
                               const struct pipe_handle *handle);
/* Moves the bytes of an idle storage to memory that can be shared. */
bool storage_share(struct storage *storage);
void storage_release(struct storage *storage);

/* NULL if nothing has drawn there. */
struct surface *storage_find_surface(const struct storage *storage, unsigned level, unsigned layer);
/* Makes the surface if it is missing. */
struct surface *storage_surface(struct storage *storage, unsigned level, unsigned layer);

/* Brings the rows up to date in each row of tiles whose number is `share` modulo `shares`. */
void storage_write_back(const struct storage *storage, unsigned share, unsigned shares);

static inline uint8_t *storage_layer(const struct storage *storage, unsigned level, unsigned layer)
{
    const struct level_layout *layout = &storage->levels[level];
    return storage->bytes + layout->offset + (size_t)layer * layout->layer_stride;
}

/* `handle` may be NULL. */
struct pipe_resource *resource_create(const struct pipe_resource_template *layout,
                                      const struct pipe_handle *handle);
/* Makes `*slot` an owner of `resource`, in place of what it owned. Either may be NULL. */
void resource_assign(struct pipe_resource **slot, struct pipe_resource *resource);
