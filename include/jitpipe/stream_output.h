/* Writing the primitives that leave the last stage before the rasterizer to buffers. */
#ifndef JITPIPE_STREAM_OUTPUT_H
#define JITPIPE_STREAM_OUTPUT_H

#include <jitpipe/context.h>

enum pipe_output {
    PIPE_OUTPUT_REGISTER, /* o# of shader model 4 */
    PIPE_OUTPUT_POSITION,
    PIPE_OUTPUT_POINT_SIZE,
    PIPE_OUTPUT_CLIP_DISTANCE, /* four for each index */
    PIPE_OUTPUT_COLOR,
    PIPE_OUTPUT_TEXCOORD,
    PIPE_OUTPUT_FOG,
    PIPE_OUTPUT_PRIMITIVE, /* with `replaces_rasterizer`, one word of PIPE_PRIMITIVE_ fields */
};

enum {
    PIPE_PRIMITIVE_CORNERS = 0x3f,        /* 1 for a point, 2 for a line, more for a polygon */
    PIPE_PRIMITIVE_RESETS_STIPPLE = 0x40, /* a line that does not continue another */
};

struct pipe_stream_entry {
    enum pipe_output output;
    uint32_t index;
    uint32_t first_component, component_count;
    uint32_t stream; /* a buffer takes one stream */
    uint32_t buffer;
    uint32_t offset; /* in bytes, within a vertex; bytes that no entry names are left alone */
};

/* At most 128 components in all. */
struct pipe_stream_output_state {
    const struct pipe_stream_entry *entries;
    uint32_t entry_count;
    uint32_t strides[PIPE_MAX_STREAM_OUTPUT_BUFFERS];
    uint32_t rasterized_stream;
    /*
     * Writes the points, lines and polygons that are left after clipping to the view volume,
     * culling and fill modes, with the colours of their face. Such draws touch no pixel and no
     * query, and ignore the render condition and `discard`.
     */
    bool replaces_rasterizer;
};

struct pipe_stream_output;

/* A range of a buffer, and how far it is filled. A primitive that does not fit whole is dropped. */
struct pipe_stream_target;

PIPE_API struct pipe_stream_output *
pipe_create_stream_output(struct pipe_context *context,
                          const struct pipe_stream_output_state *state);
PIPE_API void pipe_bind_stream_output(struct pipe_context *context,
                                      const struct pipe_stream_output *output);
PIPE_API void pipe_delete_stream_output(struct pipe_context *context,
                                        struct pipe_stream_output *output);

/* It starts empty. */
PIPE_API struct pipe_stream_target *pipe_create_stream_target(struct pipe_context *context,
                                                              struct pipe_resource *buffer,
                                                              uint32_t offset, uint32_t size);
/* Writing goes on where each target stopped. Slots from `count` on are unbound. */
PIPE_API bool pipe_bind_stream_targets(struct pipe_context *context, unsigned count,
                                       struct pipe_stream_target *const *targets);
/* Waits, and returns the bytes written. Divide by the stride to draw them. */
PIPE_API uint32_t pipe_stream_target_filled(struct pipe_context *context,
                                            const struct pipe_stream_target *target);
PIPE_API void pipe_delete_stream_target(struct pipe_context *context,
                                        struct pipe_stream_target *target);

#endif
