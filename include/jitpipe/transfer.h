/* Moving data in, out and between resources. All of it is ordered with the context's draws. */
#ifndef JITPIPE_TRANSFER_H
#define JITPIPE_TRANSFER_H

#include <jitpipe/context.h>

/* A NULL box is the whole level. For a compressed format, a row is a row of blocks. */
struct pipe_transfer {
    struct pipe_resource *resource;
    uint32_t level;
    const struct pipe_box *box;
    ptrdiff_t row_stride, layer_stride; /* of the caller's memory; 0 is tightly packed */
};

/* Both are done with the caller's memory on return. */
PIPE_API bool pipe_write(struct pipe_context *context, const struct pipe_transfer *transfer,
                         const void *data);
PIPE_API bool pipe_read(struct pipe_context *context, const struct pipe_transfer *transfer,
                        void *data);

enum {
    PIPE_MAP_READ = 1 << 0,
    PIPE_MAP_WRITE = 1 << 1,
    PIPE_MAP_DISCARD = 1 << 2, /* the whole resource's contents may go: a buffer never waits */
    PIPE_MAP_UNSYNCHRONIZED = 1 << 3, /* the caller touches nothing that pending work uses */
};

/* Returns the box's first byte and fills in the strides. Waits only for work that conflicts. */
PIPE_API void *pipe_map(struct pipe_context *context, struct pipe_transfer *transfer,
                        unsigned usage);
/* Unmap before work that uses the resource is recorded. */
PIPE_API void pipe_unmap(struct pipe_context *context, const struct pipe_transfer *transfer);

struct pipe_region {
    struct pipe_resource *resource;
    enum pipe_format format; /* for a blit; NONE for the resource's */
    uint32_t level;
    struct pipe_box box;
};

/*
 * Copies bits, between buffers or between textures with equal sample counts and bytes a pixel or
 * block. Only the corner of the destination's box counts. The two may overlap.
 */
PIPE_API bool pipe_copy(struct pipe_context *context, const struct pipe_region *destination,
                        const struct pipe_region *source);

/*
 * Scales and converts. A negative width or height mirrors, and what lies outside the destination is
 * cut off. A multisampled source is resolved, unless the destination is multisampled too: colours
 * are averaged, and integers, depth and stencil take sample 0.
 */
struct pipe_blit_info {
    struct pipe_region destination, source;
    unsigned buffers; /* PIPE_CLEAR_COLOR0, _DEPTH and _STENCIL; 0 for all that both have */
    bool linear;      /* filter; else the nearest texel */
    const struct pipe_rectangle *scissor;
};

PIPE_API bool pipe_blit(struct pipe_context *context, const struct pipe_blit_info *info);

/* Makes each level after `first_level` from the one before. A count of 0 means all that follow. */
PIPE_API bool pipe_generate_mipmaps(struct pipe_context *context, struct pipe_resource *resource,
                                    uint32_t first_level, uint32_t level_count);

#endif
