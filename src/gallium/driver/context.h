/* A context's bindings, and the scene that it is recording. */
#pragma once

#include <jitpipe/sampler.h>

#include "driver/scene.h"
#include "driver/screen.h"

struct pipe_vertex_elements {
    unsigned count;
    struct pipe_vertex_element elements[PIPE_MAX_VERTEX_ELEMENTS];
};

struct constant_binding {
    struct pipe_resource *resource;
    uint32_t offset, size;
    ARRAY_OF(uint8_t) data; /* without a resource */
};

struct pipe_sampler {
    struct pipe_sampler_state state;
};

struct pipe_view {
    struct reference_count references;
    struct pipe_view_state state; /* with no format, target or count left open */
    struct texture_key key;       /* the parts that no sampler decides */
};

struct stage_state {
    struct pipe_shader *shader;
    struct constant_binding constants[PIPE_MAX_CONSTANT_BUFFERS];
    struct pipe_view *views[PIPE_MAX_SAMPLER_VIEWS];
    struct pipe_sampler_state samplers[PIPE_MAX_SAMPLERS];
    const struct texture_values *const *textures; /* the snapshot */
    struct texture_key texture_keys[MAX_SHADER_TEXTURES];
};

/* Which snapshots of `struct draw` are out of date. */
enum {
    DIRTY_PIPELINE = 1 << 0,
    DIRTY_SETUP = 1 << 1,
    DIRTY_STREAMS = 1 << 2,
    DIRTY_BINDINGS = 1 << 3,                             /* shifted left by the stage */
    DIRTY_TEXTURES = DIRTY_BINDINGS << PIPE_STAGE_COUNT, /* likewise */
    DIRTY_ALL = (DIRTY_TEXTURES << PIPE_STAGE_COUNT) - 1,
};

struct pipe_context {
    struct pipe_screen *screen;
    struct framebuffer framebuffer;
    struct pipe_blend_state blend;
    struct output_values output;
    struct pipe_rasterizer_state rasterizer;
    struct pipe_depth_stencil_state depth_stencil;
    struct pipe_vertex_elements elements;
    struct pipe_viewport viewports[PIPE_MAX_VIEWPORTS];
    struct pipe_rectangle scissors[PIPE_MAX_VIEWPORTS];
    struct pipe_vertex_buffer vertex_buffers[PIPE_MAX_VERTEX_BUFFERS];
    struct stage_state stages[PIPE_STAGE_COUNT];
    struct pipe_shader *default_vertex_shaders[PIPE_MAX_VERTEX_ELEMENTS + 1];
    bool has_stream_output;
    struct stream_output stream_output;
    struct pipe_stream_target *stream_targets[PIPE_MAX_STREAM_OUTPUT_BUFFERS];
    unsigned open_sample_queries;
    bool skips_rendering; /* by the render condition */

    struct scene *scene; /* NULL until the next draw */
    unsigned dirty;
    struct draw snapshots;
    unsigned corners; /* of the latest draw's primitives, as they are rasterized */
    struct pipe_shader *active[PIPE_STAGE_COUNT]; /* the pipeline's shaders, defaults included */
    uint64_t last_submitted;
    struct late_results results;
    struct late_results *reports_to; /* its own, unless it blits for another context */
    struct blitter *blitter;         /* NULL until the first blit */
};

/* Submits the open scene and then the operation, which it takes over. Returns its serial. */
uint64_t context_submit(struct pipe_context *context, struct operation *operation);
/* A list, linked by `next`, that hands over the imported textures that the operation writes. */
struct operation *hand_overs_after(const struct operation *operation, struct late_results *results);

/* Whether the processor would have to wait before this access to the storage. */
bool context_must_wait(const struct pipe_context *context, const struct storage *storage,
                       enum access access);
void context_wait_for(struct pipe_context *context, const struct storage *storage,
                      enum access access);

void blitter_destroy(struct blitter *blitter);

/* Checks of the calls that bind. */
bool check_slots(const char *kind, unsigned first, unsigned count, unsigned limit);
bool check_range(const char *field, unsigned value, unsigned highest);
bool check_stage(enum pipe_stage stage);

/* Each makes a snapshot in the open scene's arena. */
bool derive_streaming(struct pipe_context *context);
bool derive_textures(struct pipe_context *context, enum pipe_stage stage);
bool derive_pipeline(struct pipe_context *context);
bool derive_setup(struct pipe_context *context);
bool derive_streams(struct pipe_context *context);
bool derive_bindings(struct pipe_context *context, enum pipe_stage stage);

/* Parts of derive_pipeline(). */
void derive_special_words(const struct pipe_context *context, struct vertex_layout *layout,
                          const struct pipe_shader *producer, struct pipeline *pipeline);
/* Returns whether there is anything for a pixel kernel to do. */
bool derive_pixels(const struct pipe_context *context, struct pixel_key *key,
                   struct pipeline *pipeline);
