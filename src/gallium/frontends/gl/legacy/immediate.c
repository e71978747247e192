/*
 * glBegin() and glEnd(). Vertices gather until a call comes that is not one of theirs. Those calls
 * touch nothing that contexts share, so they take no lock.
 */
#include "frontends/gl/legacy/legacy.h"

/* Small enough to stay in the cache until it is copied. */
enum {
    MAX_WAITING_VECTORS = 8192
};

void immediate_flush(struct gl_context *gl)
{
    struct vertex_batch *batch = &gl->immediate;
    if (!batch->runs.count || gl->is_in_begin)
        return;
    struct pipe_vertex_buffer place = {0};
    if (batch->vertex_count && upload(gl, batch->vectors.items, 0,
                                      batch->vectors.count * sizeof *batch->vectors.items, &place))
        batch_draw(gl, batch, place);
    batch->runs.count = batch->vectors.count = batch->mask = batch->vertex_count =
        batch->slot_count = 0;
    gl->dirty |= DIRTY_VERTICES | DIRTY_PARAMETERS;
}

void immediate_begin(struct gl_context *gl, GLenum mode)
{
    const struct vertex_batch *batch = &gl->immediate;
    if (gl->is_in_begin) {
        gl_fail(gl, GL_INVALID_OPERATION, "a primitive has been begun already");
        return;
    }
    if (!batch->runs.count || batch->runs.items[batch->runs.count - 1].mode != mode) {
        pthread_mutex_lock(&gl->shared->lock);
        bool may_draw = draw_check(gl, mode);
        pthread_mutex_unlock(&gl->shared->lock);
        if (!may_draw)
            return;
    }
    gl->is_in_begin = gl_check(gl, batch_begin(&gl->immediate, mode, true));
}

void immediate_end(struct gl_context *gl)
{
    if (!gl->is_in_begin) {
        gl_fail(gl, GL_INVALID_OPERATION, "no primitive has been begun");
        return;
    }
    gl->is_in_begin = false;
    /* A program could tell joined runs by their numbering. */
    batch_end(&gl->immediate, true, !gl->drawing->executable);
    if (gl->immediate.vectors.count + gl->immediate.runs.count < MAX_WAITING_VECTORS)
        return;
    pthread_mutex_lock(&gl->shared->lock);
    immediate_flush(gl);
    pthread_mutex_unlock(&gl->shared->lock);
}

static ALWAYS_INLINE void store(struct gl_context *gl, unsigned slot, enum pipe_format format,
                                union pipe_color value)
{
    struct vertex_batch *batch = &gl->immediate;
    struct current_values *current = &gl->drawing->current;
    if (!slot && gl->is_in_begin) {
        if (!batch_add_vertex(batch, value, current))
            gl_check(gl, false);
    } else if (!batch_has(batch, slot)) {
        if (slot && batch->runs.count &&
            !gl_check(gl, batch_add_slot(batch, slot, current->values[slot])))
            return;
        gl->dirty |= slot >= SLOT_MATERIAL          ? DIRTY_STAGES | DIRTY_PARAMETERS
                     : gl->legacy.on.color_material ? DIRTY_VERTICES | DIRTY_PARAMETERS
                                                    : DIRTY_VERTICES;
    }
    if (slot || !gl->is_in_begin)
        current->values[slot] = value;
    current->formats[slot] = format;
}

void attribute_store(struct gl_context *gl, unsigned slot, enum pipe_format format,
                     union pipe_color value)
{
    store(gl, slot, format, value);
}

void attribute_submit(struct gl_context *gl, unsigned slot, enum pipe_format format,
                      union pipe_color value)
{
    if (gl->lists.open)
        list_record_attribute(gl, slot, format, value);
    if (!gl->lists.only_compiles)
        attribute_store(gl, slot, format, value);
}

void attribute_call(const char *call, unsigned slot, attribute_vector value)
{
    struct gl_context *gl = gl_current;
    union pipe_color color;
    memcpy(&color, &value, sizeof color);
    if (gl && gl_is_legacy(gl) && !gl->lists.open && slot <= SLOT_COLOR_INDEX) {
        gl->call = call;
        store(gl, slot, PIPE_FORMAT_R32G32B32A32_FLOAT, color);
    } else if ((gl = gl_enter(call, GL_API_LEGACY | CALL_IN_BEGIN))) {
        if (slot <= SLOT_COLOR_INDEX)
            attribute_submit(gl, slot, PIPE_FORMAT_R32G32B32A32_FLOAT, color);
        else
            gl_fail(gl, GL_INVALID_ENUM, "there are only %d texture coordinates",
                    FIXED_MAX_TEXTURES);
        gl_leave(gl);
    }
}

void api_Begin(struct gl_context *gl, GLenum mode)
{
    if (gl->lists.open)
        list_record_begin(gl, mode);
    if (!gl->lists.only_compiles)
        immediate_begin(gl, mode);
}

void api_End(struct gl_context *gl)
{
    if (gl->lists.open)
        list_record_end(gl);
    if (!gl->lists.only_compiles)
        immediate_end(gl);
}

void api_PrimitiveRestartNV(struct gl_context *gl)
{
    const struct vertex_batch *batch = gl->lists.open ? &gl->lists.batch : &gl->immediate;
    if (gl->lists.open ? !gl->lists.is_in_run : !gl->is_in_begin) {
        gl_fail(gl, GL_INVALID_OPERATION, "no primitive has been begun");
        return;
    }
    GLenum mode = batch->runs.items[batch->runs.count - 1].mode;
    api_End(gl);
    api_Begin(gl, mode);
}

void api_Rectf(struct gl_context *gl, GLfloat x1, GLfloat y1, GLfloat x2, GLfloat y2)
{
    const union pipe_color corners[] = {{.floats = {x1, y1, 0, 1}},
                                        {.floats = {x2, y1, 0, 1}},
                                        {.floats = {x2, y2, 0, 1}},
                                        {.floats = {x1, y2, 0, 1}}};
    bool was_in_begin = gl->is_in_begin;
    immediate_begin(gl, GL_QUADS);
    if (was_in_begin || !gl->is_in_begin)
        return;
    for (size_t index = 0; index < COUNT_OF(corners); index++)
        attribute_store(gl, 0, PIPE_FORMAT_R32G32B32A32_FLOAT, corners[index]);
    immediate_end(gl);
}
