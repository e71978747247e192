/*
 * A context holds bindings and records work, which runs in order on the screen's threads. One
 * thread uses a context at a time. Other contexts see its work once it is flushed.
 */
#ifndef JITPIPE_CONTEXT_H
#define JITPIPE_CONTEXT_H

#include <jitpipe/resource.h>
#include <jitpipe/shader.h>

PIPE_API struct pipe_context *pipe_context_create(struct pipe_screen *screen);
/* Finishes its work first. */
PIPE_API void pipe_context_destroy(struct pipe_context *context);

/* Bindings */

struct pipe_surface {
    struct pipe_resource *resource; /* NULL for none */
    enum pipe_format format;        /* NONE for the resource's; else one of the same size */
    uint32_t level;
    uint32_t first_layer;
};

struct pipe_framebuffer_state {
    uint32_t width, height; /* at most that of the smallest surface */
    uint32_t layers;        /* 0 means 1 */
    struct pipe_surface colors[PIPE_MAX_COLOR_TARGETS];
    struct pipe_surface depth_stencil;
};

/*
 * Clip-space y = 1 maps to window y, and y = -1 to y + height. Give a negative height for
 * OpenGL's direction.
 */
struct pipe_viewport {
    float x, y, width, height;
    float min_depth, max_depth;
};

/* Pixels from x0, y0 up to but not including x1, y1. */
struct pipe_rectangle {
    int32_t x0, y0, x1, y1;
};

struct pipe_vertex_buffer {
    struct pipe_resource *resource;
    uint32_t offset;
    uint32_t stride;
};

/* Either a range of a buffer, or `size` bytes at `data`, which the call copies. */
struct pipe_constant_buffer {
    struct pipe_resource *resource;
    const void *data;
    uint32_t offset;
    uint32_t size;
};

PIPE_API bool pipe_set_framebuffer(struct pipe_context *context,
                                   const struct pipe_framebuffer_state *state);
PIPE_API bool pipe_set_viewports(struct pipe_context *context, unsigned first, unsigned count,
                                 const struct pipe_viewport *viewports);
PIPE_API bool pipe_set_scissors(struct pipe_context *context, unsigned first, unsigned count,
                                const struct pipe_rectangle *scissors);
PIPE_API void pipe_set_blend_color(struct pipe_context *context, const float color[4]);
PIPE_API void pipe_set_stencil_reference(struct pipe_context *context, uint8_t front, uint8_t back);
/* A bit for each sample that may be drawn; at first, all may. */
PIPE_API void pipe_set_sample_mask(struct pipe_context *context, uint32_t mask);
/* Here and below, NULL unbinds. */
PIPE_API bool pipe_set_vertex_buffers(struct pipe_context *context, unsigned first, unsigned count,
                                      const struct pipe_vertex_buffer *buffers);
PIPE_API bool pipe_set_constant_buffer(struct pipe_context *context, enum pipe_stage stage,
                                       unsigned slot, const struct pipe_constant_buffer *buffer);

/* Drawing */

enum pipe_topology {
    PIPE_TRIANGLES,
    PIPE_TRIANGLE_STRIP,
    PIPE_TRIANGLE_FAN,
    PIPE_POINTS,
    PIPE_LINES,
    PIPE_LINE_STRIP,
    PIPE_LINE_LOOP,
    PIPE_LINES_ADJACENCY,
    PIPE_LINE_STRIP_ADJACENCY,
    PIPE_TRIANGLES_ADJACENCY,
    PIPE_TRIANGLE_STRIP_ADJACENCY,
    PIPE_QUADS, /* these three are drawn as triangles, whose inner edges are never outlined */
    PIPE_QUAD_STRIP,
    PIPE_POLYGON,
};

struct pipe_draw_info {
    enum pipe_topology topology;
    uint32_t first; /* vertex, or index */
    uint32_t count;
    uint32_t index_size; /* 1, 2 or 4 bytes; 0 draws without indices */
    struct pipe_resource *index_buffer;
    uint32_t index_offset; /* in bytes */
    int32_t base_vertex;   /* added to each index */
    bool restart;          /* an index equal to restart_index ends the strip, fan or list */
    uint32_t restart_index;
    uint32_t first_instance;
    uint32_t instance_count; /* 0 means 1 */
};

enum {
    PIPE_CLEAR_COLOR0 = 1 << 0, /* shift left for the other targets */
    PIPE_CLEAR_COLORS = 0xff,
    PIPE_CLEAR_DEPTH = 1 << 8,
    PIPE_CLEAR_STENCIL = 1 << 9,
};

struct pipe_clear_info {
    unsigned buffers; /* PIPE_CLEAR_ bits; those that the framebuffer lacks are ignored */
    union pipe_color color;
    float depth;
    uint8_t stencil;
    const struct pipe_rectangle *area; /* NULL for the whole framebuffer; the scissor is ignored */
    uint8_t kept_channels;             /* as in pipe_blend_target */
    uint8_t kept_stencil_bits;
};

PIPE_API bool pipe_draw(struct pipe_context *context, const struct pipe_draw_info *info);
PIPE_API bool pipe_clear(struct pipe_context *context, const struct pipe_clear_info *info);

/* Starts the recorded work, and returns a fence for it: a number that needs no freeing. */
PIPE_API uint64_t pipe_flush(struct pipe_context *context);
/* Whether the fence's work was done within the time. UINT64_MAX waits for ever. Any thread may ask.
 */
PIPE_API bool pipe_fence_wait(struct pipe_screen *screen, uint64_t fence, uint64_t nanoseconds);
/*
 * Flushes and waits. False if work has failed, such as for lack of memory, and neither this call,
 * pipe_read() nor pipe_get_query_result() has reported that yet.
 */
PIPE_API bool pipe_finish(struct pipe_context *context);

#endif
