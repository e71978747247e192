/* How shaders see textures: views choose the texels, and samplers filter them. */
#ifndef JITPIPE_SAMPLER_H
#define JITPIPE_SAMPLER_H

#include <jitpipe/context.h>
#include <jitpipe/state.h>

enum pipe_wrap {
    PIPE_WRAP_REPEAT,
    PIPE_WRAP_MIRROR,
    PIPE_WRAP_CLAMP_TO_EDGE,
    PIPE_WRAP_CLAMP_TO_BORDER,
    PIPE_WRAP_MIRROR_ONCE, /* and then clamp to the edge */
    PIPE_WRAP_CLAMP,       /* old OpenGL's: clamp to [0, 1], where a linear filter is half border */
};

enum pipe_filter {
    PIPE_FILTER_NEAREST,
    PIPE_FILTER_LINEAR,
};

enum pipe_mip_filter {
    PIPE_MIP_NONE,
    PIPE_MIP_NEAREST,
    PIPE_MIP_LINEAR,
};

struct pipe_sampler_state {
    enum pipe_wrap wrap[3];
    enum pipe_filter minify, magnify;
    enum pipe_mip_filter mip;
    uint32_t max_anisotropy; /* 0 and 1 turn it off */
    float lod_bias;
    bool clamp_lod; /* to min_lod and max_lod, counted from the view's first level */
    float min_lod, max_lod;
    bool compare; /* the reference is the new value */
    enum pipe_compare compare_function;
    bool separate_cube_faces; /* filter within one face, by the wrap modes */
    union pipe_color border;
};

enum pipe_swizzle {
    PIPE_SWIZZLE_SAME,
    PIPE_SWIZZLE_RED,
    PIPE_SWIZZLE_GREEN,
    PIPE_SWIZZLE_BLUE,
    PIPE_SWIZZLE_ALPHA,
    PIPE_SWIZZLE_ZERO,
    PIPE_SWIZZLE_ONE,
};

/* A count of 0 means all that follow. Depth reads as (depth, 0, 0, 1). */
struct pipe_view_state {
    struct pipe_resource *resource;
    enum pipe_format format; /* NONE for the resource's; else one of the same size */
    enum pipe_target target; /* PIPE_BUFFER for the resource's own */
    uint32_t first_level, level_count;
    uint32_t first_layer, layer_count;
    uint32_t offset, size; /* of a buffer, in bytes */
    enum pipe_swizzle swizzle[4];
    bool stencil; /* read the stencil, as an integer, in place of depth */
};

struct pipe_sampler;
struct pipe_view;

PIPE_API struct pipe_sampler *pipe_create_sampler(struct pipe_context *context,
                                                  const struct pipe_sampler_state *state);
/* A NULL list or entry binds a zeroed state. */
PIPE_API bool pipe_bind_samplers(struct pipe_context *context, enum pipe_stage stage,
                                 unsigned first, unsigned count,
                                 struct pipe_sampler *const *samplers);
PIPE_API void pipe_delete_sampler(struct pipe_context *context, struct pipe_sampler *sampler);

PIPE_API struct pipe_view *pipe_create_view(struct pipe_context *context,
                                            const struct pipe_view_state *state);
/* A NULL list or entry unbinds; shaders then read zeros. */
PIPE_API bool pipe_bind_views(struct pipe_context *context, enum pipe_stage stage, unsigned first,
                              unsigned count, struct pipe_view *const *views);
PIPE_API void pipe_delete_view(struct pipe_context *context, struct pipe_view *view);

#endif
