/* Runs one script on a context of its own, and holds the state that its commands change. */
#pragma once

#include <stdio.h>

#include <jitpipe/jitpipe.h>

#include "frontends/cli/script/data.h"
#include "frontends/cli/script/types.h"

typedef ARRAY_OF(union pipe_color) constant_list;

struct tolerance {
    bool relative; /* the limits are fractions of the expected value */
    double limits[4];
};

struct buffer {
    struct pipe_resource *resource;
    uint32_t size;
};

/* What feeds one register of the vertex shader; nothing, if it has no format. */
struct vertex_input {
    enum pipe_format format;
    struct pipe_vertex_buffer buffer;
    uint32_t divisor;
};

/* A texture and the sampler of the same number, in every stage. */
struct texture_unit {
    struct pipe_resource_template shape; /* with every count filled in */
    struct pipe_view_state view;         /* likewise; its resource is NULL if the unit is empty */
    uint32_t base_level, max_level;      /* within the view */
    struct pipe_sampler_state sampler;
    struct numbers border;
};

/* Layers of one level of a texture. */
struct image {
    struct pipe_surface surface;
    uint32_t width, height, layers, samples;
};

struct targets {
    uint32_t width, height, layers;
    struct image colors[PIPE_MAX_COLOR_TARGETS], depth_stencil;
};

struct matrix {
    double rows[4][4];
};

struct stream_state {
    ARRAY_OF(struct pipe_stream_entry) entries;
    struct pipe_stream_output_state layout;
    struct pipe_stream_target *targets[PIPE_MAX_STREAM_OUTPUT_BUFFERS];
    uint32_t target_strides[PIPE_MAX_STREAM_OUTPUT_BUFFERS];
    struct pipe_query *generated, *written; /* by the last `xfb draw arrays` */
};

/* Stands in for pipe_create_shader(). */
struct shader_maker {
    struct pipe_shader *(*make)(struct shader_maker *maker, struct pipe_context *context,
                                enum pipe_stage stage, const struct pipe_shader_state *state);
};

struct runner {
    const struct script *script;
    const struct step *step; /* the one that is running */
    struct pipe_screen *screen;
    struct pipe_context *context;
    FILE *log;
    struct shader_maker *maker;
    bool probe_failed;

    /* Units, inputs and targets share resources freely, so all live as long as the runner. */
    ARRAY_OF(struct pipe_resource *) resources;
    ARRAY_OF(struct pipe_shader *) shaders; /* in the script's order */
    struct buffer buffers[BUFFER_COUNT], meshes[MESH_COUNT];
    struct pipe_query *queries[QUERY_COUNT];
    struct texture_unit units[PIPE_MAX_SAMPLER_VIEWS];
    unsigned active_unit;

    constant_list constants[PIPE_STAGE_COUNT][PIPE_MAX_CONSTANT_BUFFERS];
    struct matrix model, view, projection;
    struct vertex_input inputs[PIPE_MAX_VERTEX_ELEMENTS];
    struct pipe_draw_info indices; /* only its fields about them */
    bool has_restart_index;
    struct stream_state stream;

    uint32_t switches; /* a bit for each enum state_switch; they win over the states' own fields */
    struct pipe_rasterizer_state rasterizer;
    struct pipe_depth_stencil_state depth_stencil;
    struct pipe_blend_state blend;
    uint8_t stencil_references[2];
    struct pipe_viewport viewports[PIPE_MAX_VIEWPORTS];
    struct pipe_rectangle scissors[PIPE_MAX_VIEWPORTS];

    struct targets picture, draw, read;
    unsigned read_target, read_layer;
    struct numbers clear_color;
    float clear_depth;
    uint8_t clear_stencil;
    struct tolerance tolerance;
};

/* Makes the targets and shaders. Failed probes are described in `log`. `maker` may be NULL. */
struct runner *runner_create(struct pipe_screen *screen, const struct script *script, FILE *log,
                             struct shader_maker *maker);
/* Goes on after a failed probe, and stops at an error. */
bool runner_run(struct runner *runner);
void runner_destroy(struct runner *runner);

/* Fails with an error at the value's word. */
#define runner_refuse(runner, value, ...)                                                          \
    script_fail((runner)->script, (value)->word.start, __VA_ARGS__)

/* Starts the report of a failed probe: "FILE:LINE: probe failed at ...". */
void runner_fail_probe(struct runner *runner, const char *format, ...) PRINTF_LIKE(2);

/* Hands a new resource to the runner and returns it; NULL if it was NULL or memory ran out. */
struct pipe_resource *runner_keep(struct runner *runner, struct pipe_resource *resource);

static inline bool runner_is_on(const struct runner *runner, enum state_switch which)
{
    return runner->switches >> which & 1;
}

/* What follows is defined with the commands of its topic, for the use of others. */

bool shaders_create(struct runner *runner);
bool constants_store(struct runner *runner, enum pipe_stage stage, unsigned slot, size_t first,
                     const union pipe_color *rows, size_t count);
void camera_reset(struct runner *runner);

/* `bytes` may be NULL, for zeros. */
bool buffer_create(struct runner *runner, const void *bytes, size_t size, struct buffer *buffer);
/* From a format and the list that follows it. */
bool buffer_create_from_list(struct runner *runner, const struct value *format,
                             struct buffer *buffer);
/* NULL, with a placed error, if the buffer of this number was never made. */
const struct buffer *buffer_find(const struct runner *runner, const struct value *number);
bool vertices_load_section(struct runner *runner);

/* Draws with these inputs in place of the runner's first `count`. */
bool draw_with_inputs(struct runner *runner, const struct vertex_input *inputs, unsigned count,
                      struct pipe_draw_info info, const struct value *instances);

/* Gives the context the rasterizer, depth, stencil and blend state. */
bool state_bind(struct runner *runner);
/* Makes every viewport and scissor the whole of the draw framebuffer. */
bool viewports_reset(struct runner *runner);
/* Turns x, y, width and height from the bottom left into rows from the top. */
struct pipe_rectangle targets_rectangle(const struct targets *targets, const struct value area[4]);
bool targets_create_picture(struct runner *runner);

void stream_state_free(struct runner *runner);
/* Checks a count, which must be to `expected` as the enum pipe_compare says. */
void query_probe(struct runner *runner, uint64_t seen, enum pipe_compare relation,
                 uint64_t expected);
