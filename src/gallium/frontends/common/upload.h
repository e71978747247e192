/* Where vertices and indices from a program's own memory go. */
#pragma once

#include <jitpipe/jitpipe.h>

/* Starts zeroed, and ends with the release of its resource. A full resource is replaced. */
struct upload_buffer {
    struct pipe_resource *resource;
    uint32_t size, used;
};

/*
 * Copies `size` bytes to `gap` bytes past the offset that it returns in `place`. The resource there
 * lasts until the next call, unless it is bound.
 */
bool upload_append(struct upload_buffer *buffer, struct pipe_screen *screen,
                   struct pipe_context *pipe, const void *bytes, size_t gap, size_t size,
                   struct pipe_vertex_buffer *place);
