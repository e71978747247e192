/*
 * Immutable state objects: create once, bind often, delete at any time. Binding NULL gives the
 * state of a new context, which is that of a zeroed struct. Contexts of one screen share objects.
 */
#ifndef JITPIPE_STATE_H
#define JITPIPE_STATE_H

#include <jitpipe/format.h>
#include <jitpipe/screen.h>

struct pipe_context;

/* The bits mean less (1), equal (2) and greater (4), of the new value against the stored one. */
enum pipe_compare {
    PIPE_COMPARE_NEVER,
    PIPE_COMPARE_LESS,
    PIPE_COMPARE_EQUAL,
    PIPE_COMPARE_LESS_EQUAL,
    PIPE_COMPARE_GREATER,
    PIPE_COMPARE_NOT_EQUAL,
    PIPE_COMPARE_GREATER_EQUAL,
    PIPE_COMPARE_ALWAYS,
};

enum pipe_cull {
    PIPE_CULL_NONE,
    PIPE_CULL_FRONT,
    PIPE_CULL_BACK,
    PIPE_CULL_BOTH,
};

/* Zeroed, these are Direct3D 10's rules, with nothing culled. */
struct pipe_rasterizer_state {
    enum pipe_cull cull;
    bool front_counterclockwise; /* as seen with window y pointing down */
};

struct pipe_depth_stencil_state {
    bool depth_test; /* without it, depth is not written either */
    bool depth_write;
    enum pipe_compare depth_compare;
};

/* Element n is the vertex shader's input register n. PIPE_FORMAT_NONE reads (0, 0, 0, 1). */
struct pipe_vertex_element {
    enum pipe_format format;
    uint32_t buffer;
    uint32_t offset;
};

struct pipe_rasterizer;
struct pipe_depth_stencil;
struct pipe_vertex_elements;

PIPE_API struct pipe_rasterizer *pipe_create_rasterizer(struct pipe_context *context,
                                                        const struct pipe_rasterizer_state *state);
PIPE_API void pipe_bind_rasterizer(struct pipe_context *context,
                                   const struct pipe_rasterizer *rasterizer);
PIPE_API void pipe_delete_rasterizer(struct pipe_context *context,
                                     struct pipe_rasterizer *rasterizer);

PIPE_API struct pipe_depth_stencil *
pipe_create_depth_stencil(struct pipe_context *context,
                          const struct pipe_depth_stencil_state *state);
PIPE_API void pipe_bind_depth_stencil(struct pipe_context *context,
                                      const struct pipe_depth_stencil *depth_stencil);
PIPE_API void pipe_delete_depth_stencil(struct pipe_context *context,
                                        struct pipe_depth_stencil *depth_stencil);

PIPE_API struct pipe_vertex_elements *
pipe_create_vertex_elements(struct pipe_context *context, unsigned count,
                            const struct pipe_vertex_element *elements);
PIPE_API void pipe_bind_vertex_elements(struct pipe_context *context,
                                        const struct pipe_vertex_elements *elements);
PIPE_API void pipe_delete_vertex_elements(struct pipe_context *context,
                                          struct pipe_vertex_elements *elements);

#endif
