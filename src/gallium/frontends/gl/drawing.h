/* The bindings and objects that only draws use. */
#pragma once

#include "frontends/common/stage_cache.h"
#include "frontends/common/upload.h"
#include "frontends/gl/context.h"
#include "frontends/gl/dispatch.h"
#include "frontends/gl/programs.h"
#include "frontends/gl/stages.h"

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
    struct gl_attribute attributes[ARRAY_SLOT_COUNT];
    struct gl_buffer *indices;
};

static inline const struct gl_attribute *array_of_slot(const struct gl_vertex_array *array,
                                                       unsigned slot)
{
    return &array->attributes[slot || array->attributes[0].enabled ? slot : SLOT_VERTEX_ARRAY];
}

static inline bool type_is_packed(GLenum type)
{
    return type == GL_INT_2_10_10_10_REV || type == GL_UNSIGNED_INT_2_10_10_10_REV;
}

/* Without pointer arithmetic, because it may be an offset from NULL. */
static inline const void *pointer_at(const void *pointer, size_t offset)
{
    uintptr_t address = (uintptr_t)pointer + offset;
    memcpy(&pointer, &address, sizeof pointer);
    return pointer;
}

/* The bytes of one element, and from one to the next. */
size_t attribute_size(const struct gl_attribute *attribute);
size_t attribute_stride(const struct gl_attribute *attribute);

void array_set_pointer(struct gl_context *gl, unsigned slot, GLint size, GLenum type,
                       enum attribute_kind kind, GLsizei stride, const void *pointer);
/* Returns the format of four words in which a current value is kept. */
enum pipe_format attribute_unpack(enum pipe_format format, GLenum type, const void *bytes,
                                  union pipe_color *value);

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
    uint64_t excess; /* the triangles of pixel rectangles, which the pipe counts too */
    bool active;
};

struct gl_drawing {
    gl_names vertex_arrays, feedbacks, queries;
    struct gl_vertex_array *vertex_array, *default_vertex_array;
    struct current_values current;
    struct upload_buffer upload;
    const struct vertex_batch *batch; /* while it is drawn in place of the arrays */
    struct pipe_vertex_buffer batch_place;

    /* As stages_choose() left them */
    struct gl_stage *stages[PIPE_STAGE_COUNT];
    size_t variants[PIPE_STAGE_COUNT];
    uint32_t attribute_mask;
    bool is_vertex_fixed;
    struct stage_cache fixed_stages[PIPE_STAGE_COUNT];
    ARRAY_OF(union pipe_color) parameter_values;

    struct gl_program *program;
    struct gl_executable *executable;
    struct gl_buffer_range blocks[MAX_BLOCK_BINDINGS];
    struct gl_feedback *feedback, *default_feedback;
    struct gl_query *active_queries[QUERY_SLOT_COUNT];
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
/* Whether primitives of the mode can be drawn; if not, there may be an error. */
bool draw_check(struct gl_context *gl, GLenum mode);
/* The last step of every draw; it fills in the topology. */
void draw_submit(struct gl_context *gl, GLenum mode, struct pipe_draw_info info);

/* NULL, with an error, if the handle is no sync object. */
struct gl_object *sync_require(struct gl_context *gl, const void *handle);
/* The flag of glEnable(); NULL if the context's API has no such capability. */
bool *switch_find(struct gl_context *gl, GLenum name, unsigned *dirty);
/* Copies the flags of glPushAttrib()'s groups from a copy of the context's plain values. */
void switches_restore(struct gl_context *gl, const char *saved, GLbitfield groups);
const struct extension_list *extensions_of(const struct gl_context *gl);
void state_reset(struct gl_state *state);
/* glGet*() of implementation limits. False for other names. */
bool limits_answer(struct gl_context *gl, GLenum name, struct gl_answer *answer);
