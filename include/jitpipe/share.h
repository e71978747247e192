/* Textures that other processes and devices can see, through a file descriptor. */
#ifndef JITPIPE_SHARE_H
#define JITPIPE_SHARE_H

#include <jitpipe/context.h>

struct pipe_handle {
    int descriptor;
    uint32_t width, height;
    uint32_t fourcc;   /* DRM_FORMAT_ */
    uint64_t modifier; /* DRM_FORMAT_MOD_LINEAR */
    uint32_t offset, stride;
};

/* For a 2D texture of one level and sample. The descriptor is a new one, for the caller to close.
 */
PIPE_API bool pipe_resource_export(struct pipe_context *context, struct pipe_resource *resource,
                                   struct pipe_handle *handle);
/* Takes a memfd, or a dma-buf that can be mapped. The caller keeps its descriptor. */
PIPE_API struct pipe_resource *pipe_resource_import(struct pipe_screen *screen,
                                                    const struct pipe_handle *handle);
/*
 * Hands a shared texture over: once this call's work is done, others see what was drawn, and later
 * work sees what they write. Flushed work that writes an imported texture does so by itself.
 */
PIPE_API bool pipe_flush_resource(struct pipe_context *context, struct pipe_resource *resource);

#endif
