/* Buffers and textures. Row 0 of a texture is the row that window y = 0 draws to. */
#ifndef JITPIPE_RESOURCE_H
#define JITPIPE_RESOURCE_H

#include <jitpipe/format.h>
#include <jitpipe/screen.h>

enum pipe_target {
    PIPE_BUFFER,
    PIPE_TEXTURE_1D,
    PIPE_TEXTURE_2D,
    PIPE_TEXTURE_3D,
    PIPE_TEXTURE_CUBE,
    PIPE_TEXTURE_RECTANGLE, /* sampled with coordinates in texels */
    PIPE_TEXTURE_1D_ARRAY,
    PIPE_TEXTURE_2D_ARRAY,
    PIPE_TEXTURE_CUBE_ARRAY,
};

/* In the counts, 0 means 1. */
struct pipe_resource_template {
    enum pipe_target target;
    enum pipe_format format; /* PIPE_FORMAT_NONE for a buffer */
    uint32_t width;          /* in bytes for a buffer */
    uint32_t height;
    uint32_t depth; /* 3D slices, or layers; a cube has six: +x, -x, +y, -y, +z, -z */
    uint32_t levels;
    uint32_t samples; /* 1 or 4 */
};

/* In texels; z counts slices or layers. For a buffer, x and width are bytes and the rest unused. */
struct pipe_box {
    int32_t x, y, z;
    int32_t width, height, depth;
};

struct pipe_resource;

/* The contents start as zeros. */
PIPE_API struct pipe_resource *pipe_resource_create(struct pipe_screen *screen,
                                                    const struct pipe_resource_template *layout);
/* Adds an owner, who must release it too. */
PIPE_API void pipe_resource_retain(struct pipe_resource *resource);
/* The memory goes once no binding, view or pending work uses it. */
PIPE_API void pipe_resource_release(struct pipe_resource *resource);

#endif
