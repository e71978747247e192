/* Buffers, textures and surfaces, as the rest of the device sees them. */
#pragma once

#include "frontends/d3d9/object.h"

enum format_use {
    FORMAT_TEXTURE = 1 << 0, /* 2D and cube */
    FORMAT_VOLUME = 1 << 1,
    FORMAT_TARGET = 1 << 2,
    FORMAT_DEPTH = 1 << 3,
    FORMAT_STENCIL = 1 << 4,
    FORMAT_PLAIN = 1 << 5, /* an off-screen plain surface */
    FORMAT_BUMP = 1 << 6,
    FORMAT_COMPARES = 1 << 7, /* sampling it compares depth */
};

struct surface_format {
    D3DFORMAT name;
    enum pipe_format pipe, srgb; /* `srgb` is NONE if it has no such form; both are for "NULL" */
    unsigned uses;
    enum pipe_swizzle swizzle[4]; /* for sampling */
};

/* NULL if there is none. */
const struct surface_format *surface_format_find(D3DFORMAT name);

/* The first member of each. */
struct resource {
    struct object object;
    D3DRESOURCETYPE type;
    D3DPOOL pool;
    DWORD usage, priority;
    const struct surface_format *format; /* NULL for a buffer */
    struct pipe_resource *pipe;
};

struct buffer {
    struct resource resource;
    UINT size;
    DWORD fvf;
    unsigned index_size; /* 0 for vertices */
};

struct texture {
    struct resource resource;
    UINT width, height, depth;
    UINT levels; /* of the pipe's resource, automatic ones included */
    DWORD lod;
};

struct surface {
    struct resource resource;
    UINT width, height, level, layer;
    D3DMULTISAMPLE_TYPE multisample;
    DWORD quality;
};

/* For a back buffer or an automatic depth buffer. It has one reference, or is a part of
 * `container`. */
HRESULT surface_create_implicit(struct device *device, struct object *container,
                                const D3DSURFACE_DESC *description, bool is_lockable,
                                struct surface **surface);
/* Before a draw reads them: what was written, and automatic mipmaps, are brought up to date. */
bool buffer_prepare(struct buffer *buffer);
bool texture_prepare(struct texture *texture);
/* Before a draw or clear writes to it. */
bool surface_prepare_target(struct surface *surface);
