/* The bindings and objects that only draws use. */
#pragma once

#include "frontends/gl/context.h"
#include "frontends/gl/dispatch.h"
#include "frontends/gl/programs.h"

enum {
    MAX_BLOCK_BINDINGS = 48,
    BLOCK_ALIGNMENT = 16,
    MAX_FEEDBACK_BUFFERS = PIPE_MAX_STREAM_OUTPUT_BUFFERS,
};

struct gl_buffer_range {
    struct gl_buffer *buffer;
    int64_t offset, size; /* a size of 0 is the whole buffer */
};

/* The bytes of the range that its buffer has now. */
uint32_t buffer_range_size(const struct gl_buffer_range *range);
/* The object for a bind, made if need be; NULL for 0. False with an error. */
bool buffer_for_binding(struct gl_context *gl, GLuint name, struct gl_buffer **buffer);
/* NULL, with an error, for a bad target. */
struct gl_buffer **buffer_slot(struct gl_context *gl, GLenum target);
void buffer_unmap(struct gl_context *gl, struct gl_buffer *buffer);

struct gl_attribute {
    bool enabled, normalized, integer;
    GLint size; /* or GL_BGRA */
    GLenum type;
    GLsizei stride;
    GLuint divisor;
    const void *pointer;
    struct gl_buffer *buffer;
    enum pipe_format format;
};

struct gl_vertex_array {
    struct gl_object object;
    struct gl_attribute attributes[GLSL_MAX_ATTRIBUTES];
    struct gl_buffer *indices;
};

struct gl_feedback {
    struct gl_object object;
    struct gl_buffer_range ranges[MAX_FEEDBACK_BUFFERS];
    bool active, paused;
    GLenum primitive;
    struct gl_program *program;
    struct pipe_stream_target *targets[MAX_FEEDBACK_BUFFERS];
    uint64_t room; /* in vertices; only ES keeps count */
};

enum query_slot {
    QUERY_OCCLUSION,
    QUERY_GENERATED,
    QUERY_WRITTEN,
    QUERY_TIME,
    QUERY_SLOT_COUNT,
};

struct gl_query {
    struct gl_object object;
    GLenum target;
    struct pipe_query *query;
    bool active;
};

/* Where data from the program's own memory goes. A full one is replaced. */
struct upload_buffer {
    struct pipe_resource *resource;
    uint32_t size, used;
};

struct gl_drawing {
    gl_names vertex_arrays, feedbacks, queries;
    struct gl_vertex_array *vertex_array, *default_vertex_array;
    union pipe_color current_values[GLSL_MAX_ATTRIBUTES];
    enum pipe_format current_formats[GLSL_MAX_ATTRIBUTES];
    struct upload_buffer upload;

    struct gl_program *program;
    struct gl_executable *executable;
    struct gl_buffer_range blocks[MAX_BLOCK_BINDINGS];
    struct gl_feedback *feedback, *default_feedback;
    struct gl_query *active_queries[QUERY_SLOT_COUNT];
    bool conditional;
};

struct gl_vertex_array *vertex_array_create(struct gl_context *gl, GLuint name);
struct gl_feedback *feedback_create(struct gl_context *gl, GLuint name);

static inline bool feedback_is_running(const struct gl_feedback *feedback)
{
    return feedback->active && !feedback->paused;
}

/* Copies `size` bytes to `gap` bytes past the offset that it returns in `place`. */
bool upload(struct gl_context *gl, const void *bytes, size_t gap, size_t size,
            struct pipe_vertex_buffer *place);
/* Gives the pipe the vertex inputs. Client arrays are copied for these vertices and instances. */
bool vertices_bind(struct gl_context *gl, uint32_t lowest, uint32_t highest, uint32_t instances);
/* Gives the pipe all else that is dirty. */
bool state_derive(struct gl_context *gl);

/* NULL, with an error, if the handle is no sync object. */
struct gl_object *sync_require(struct gl_context *gl, const void *handle);
/* The flag of glEnable(); NULL if the context's API has no such capability. */
bool *switch_find(struct gl_context *gl, GLenum name, unsigned *dirty);
void state_reset(struct gl_state *state);
/* glGet*() of implementation limits. False for other names. */
bool limits_answer(struct gl_context *gl, GLenum name, struct gl_answer *answer);
