/* Targets, clears and draws: how the device's state becomes the pipe's. */
#pragma once

#include "frontends/common/upload.h"
#include "frontends/d3d9/device.h"

struct bound_sampler {
    const struct pipe_resource *resource; /* the bound view keeps it, so its address is unique */
    uint32_t first_level;
    DWORD states[SAMPLER_STATE_COUNT];
};

/* Values that the pipe does not compare with those it has. */
struct bound_values {
    DWORD blend_color, stencil_reference, dropped_samples;
    struct pipe_viewport viewport;
    struct pipe_rectangle scissor;
};

/* Mostly what the pipe was last given. Zeros stand for a new context's state. */
struct drawing {
    struct upload_buffer upload;
    struct pipe_resource *blank; /* what a sampler without a texture reads */
    struct pipe_framebuffer_state framebuffer;
    bool writes_srgb, is_transformed;
    uint8_t clip_planes;
    uint32_t current_samplers; /* those that were derived since DIRTY_SAMPLERS */
    struct bound_values values;
    struct bound_sampler samplers[SAMPLER_COUNT];
    struct pipe_vertex_buffer streams[MAX_STREAMS];
};

/* Whether the value differs from the copy, which is brought up to date. */
static inline bool is_changed(void *copy, const void *value, size_t size)
{
    if (memcmp(copy, value, size) == 0)
        return false;
    memcpy(copy, value, size);
    return true;
}

/*
 * Gives the pipe all that a draw needs, and leaves nothing dirty. `vertices`, if not NULL, is in
 * place of stream 0. The draw reads `count` vertices from `first`.
 */
HRESULT drawing_prepare(struct device *device, const struct pipe_vertex_buffer *vertices,
                        int64_t first, UINT count);
bool framebuffer_derive(struct device *device);
/* The pixels that the scissor, if it is on, and the viewport leave. */
struct pipe_rectangle drawing_area(const struct state *state);
/* The viewport, rasterizer, depth and stencil tests and blending. */
bool render_states_derive(struct device *device);
bool samplers_derive(struct device *device);
