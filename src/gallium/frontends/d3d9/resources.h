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
    FORMAT_YUV = 1 << 8,      /* pairs of pixels; the pipe has them as red, green and blue */
    FORMAT_LOCKABLE = 1 << 9, /* as a depth buffer */
    /* A driver's own blocks. Direct3D takes each pixel for a byte when it works out pitches. */
    FORMAT_VENDOR_BLOCKS = 1 << 10,
    FORMAT_CONVERTED = 1 << 11, /* has 16 bits a pixel, and another layout in the pipe */
};

struct surface_format {
    D3DFORMAT name;
    enum pipe_format pipe, srgb; /* `srgb` is NONE if it has no such form; both are for "NULL" */
    unsigned uses; /* with none, it is only for D3DPOOL_SCRATCH, and `pipe` only gives its size */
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
    /* Outside D3DPOOL_DEFAULT, it may be missing or out of date until it is prepared. */
    struct pipe_resource *pipe;
    uint8_t *memory;    /* what locks give out, if not the pipe's own bytes */
    size_t memory_size; /* 0 if the memory is another's */
    size_t video_size;
    unsigned locks;          /* with those of its parts */
    bool has_device_context; /* it, or a part */
    bool blocks_reset;
};

struct byte_range {
    UINT start, end;
};

struct buffer {
    struct resource resource;
    UINT size;
    DWORD fvf;
    unsigned index_size;       /* 0 for vertices */
    uint8_t *mapping;          /* the pipe's bytes */
    bool was_drawn;            /* since it was mapped */
    struct byte_range written; /* in `memory`, and not yet in the pipe's buffer */
    struct byte_range copied;  /* the part of a buffer in system memory that the pipe has */
};

struct texture {
    struct resource resource;
    UINT width, height, depth;
    UINT levels; /* of the pipe's resource, automatic ones included */
    DWORD lod;
    D3DTEXTUREFILTERTYPE mipmap_filter;
    bool needs_upload, needs_mipmaps;
    bool has_unrecorded_writes; /* which show after an eviction */
    unsigned evictions;         /* the device's count, when it last had none */
    UINT faces, visible_levels;
    struct surface *parts[]; /* by face, then visible level */
};

/* Or a volume. */
struct surface {
    struct resource resource;
    UINT width, height, depth, level, layer;
    D3DMULTISAMPLE_TYPE multisample;
    DWORD quality;
    struct texture *texture;   /* NULL if it is no part of one */
    struct object *swap_chain; /* of a back buffer, which still has its own count */
    size_t pitch, slice_pitch;
    bool is_lockable, is_locked, has_user_memory;
    bool is_memory_stale;        /* the pipe has newer pixels */
    D3DBOX locked;               /* empty if the lock records no change */
    D3DBOX to_upload, to_update; /* for the pipe, and for UpdateTexture() */
    HDC device_context;
    HANDLE bitmap;
};

/* For a back buffer or an automatic depth buffer. It has one reference. */
HRESULT surface_create_implicit(struct device *device, const D3DSURFACE_DESC *description,
                                bool is_lockable, struct surface **result);
/* Before a draw reads them: what was written, and automatic mipmaps, are brought up to date. */
bool buffer_prepare(struct buffer *buffer, uint64_t offset, uint64_t size);
bool texture_prepare(struct texture *texture);
/* Says that its pixels change, so that automatic mipmaps are made again. */
void surface_outdate_mipmaps(const struct surface *surface);
