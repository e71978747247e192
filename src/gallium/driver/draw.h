/*
 * A recorded draw. It points to snapshots of state in its scene's arena, which later draws share
 * until that part of the state changes.
 */
#pragma once

#include <jitpipe/context.h>

#include "driver/pipeline/kernel.h"
#include "driver/stream_output.h"

/* The depth test as the rasterizer does it: (incoming - stored) + bias < limit, with wrapping. */
struct early_depth {
    bool test, write;
    bool only_nearer; /* no farther depth passes */
    int32_t bias, limit;
    float scale; /* see depth_scale() */
};

/* The words of a vertex that the fixed parts of the pipeline use; 0 where there is none. */
struct special_words {
    uint32_t planes; /* a bit for each `enum plane` that clips */
    bool has_distances;
    uint8_t clip[PIPE_MAX_CLIP_DISTANCES], cull[PIPE_MAX_CLIP_DISTANCES];
    uint8_t point_size, layer, viewport;
    uint8_t primitive_id; /* for set-up to fill in */
    uint8_t edge_flag;
    uint8_t shape; /* the first of SHAPE_WORDS, for set-up to fill in */
    uint8_t sprite_count, sprite[48];
    uint8_t captured[MAX_STREAM_WORDS];
};

/* What follows from the shaders and the state that is compiled into them. */
struct pipeline {
    struct kernel *kernels[PIPE_STAGE_COUNT]; /* with no pixel kernel, only depth is drawn */
    const struct vertex_layout *layout;       /* of the vertices that reach set-up */
    struct special_words special;
    struct ir_geometry_info geometry;
    uint8_t streams; /* a bit for each that the geometry shader emits to */
    uint8_t shapes;  /* SHAPE_ bits of either face */
    bool is_listed;  /* stream output replaces the rasterizer */
    struct early_depth early_depth;
    uint8_t color_targets; /* a bit for each that is written */
    bool uses_depth, uses_stencil, counts_samples;
    bool reads_targets;     /* the kernel's result depends on what was drawn before */
    bool is_opaque;         /* the last fragment to pass the early test decides a pixel alone */
    bool needs_whole_quads; /* the pixels of a quad must share a triangle */
};

struct viewport_state {
    float scale[3], translate[3];       /* to subpixels and depth */
    float band_scale[2], band[4], near; /* see geometry/planes.h */
    struct rectangle bounds;            /* the pixels that may be drawn */
    struct depth_range depth_range;
};

struct depth_bias {
    bool applies_to_solids;
    bool follows_exponent; /* the unit is the last bit of the triangle's largest depth */
    float constant, slope;
    float low, high;
};

struct setup_state {
    struct pipe_rasterizer_state rasterizer; /* with no size left at 0 */
    struct depth_bias bias;
    unsigned sample_pattern;
    struct output_values output;
    struct viewport_state viewports[PIPE_MAX_VIEWPORTS]; /* cut off after the last in use */
};

static inline bool rasterizer_is_solid(const struct pipe_rasterizer_state *rasterizer)
{
    return rasterizer->fill_front == PIPE_FILL_SOLID && rasterizer->fill_back == PIPE_FILL_SOLID;
}

struct draw {
    const struct pipeline *pipeline;
    const struct setup_state *setup;
    const struct vertex_stream *streams;
    const struct stage_bindings *bindings[PIPE_STAGE_COUNT];
    const uint8_t *indices; /* NULL without */
    uint32_t index_size;
    uint32_t index_count; /* in the buffer; further indices read as 0 */
    uint32_t first;       /* index */
    uint32_t count;
    uint32_t base_vertex; /* without indices, the first vertex */
    uint32_t first_instance, instance_count;
    uint32_t restart_index;
    bool restart;
    enum pipe_topology topology;
};
