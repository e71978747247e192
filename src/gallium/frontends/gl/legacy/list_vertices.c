/*
 * A list keeps each stretch of glBegin(), values and glEnd() as one node. Whole runs are drawn from
 * a buffer that was filled once. The rest go through immediate mode again: runs that are cut, and
 * vertices that lack a value which the list sets later.
 */
#include "frontends/gl/legacy/legacy.h"

/* Fewer are not worth a buffer, and join the vertices around them. */
enum {
    LEAST_BUFFERED_VERTICES = 24
};

struct saved_slot {
    uint32_t first_vertex;
    enum pipe_format format;
    union pipe_color last_value;
};

struct saved_batch {
    struct vertex_batch batch;
    struct pipe_resource *buffer; /* may be NULL */
    const struct saved_slot *slots;
    enum pipe_format position_format;
};

static void loop_back(struct gl_context *gl, const struct saved_batch *saved, struct batch_run run)
{
    const struct vertex_batch *batch = &saved->batch;
    if (run.begins)
        immediate_begin(gl, run.mode);
    for (size_t vertex = run.first; vertex < run.first + run.count; vertex++) {
        const union pipe_color *vectors = batch_vertex(batch, vertex);
        for (unsigned index = 0; index < batch->slot_count; index++) {
            if (vertex >= saved->slots[index].first_vertex)
                attribute_store(gl, batch->slots[index], saved->slots[index].format,
                                vectors[index + 1]);
        }
        attribute_store(gl, 0, saved->position_format, vectors[0]);
    }
    if (run.ends)
        immediate_end(gl);
}

static void replay(struct gl_context *gl, const void *arguments)
{
    const struct saved_batch *saved = arguments;
    const struct vertex_batch *batch = &saved->batch;
    if (saved->buffer && !gl->is_in_begin) {
        immediate_flush(gl);
        for (unsigned index = 0; index < batch->slot_count; index++)
            gl->drawing->current.formats[batch->slots[index]] = saved->slots[index].format;
        gl->drawing->current.formats[0] = saved->position_format;
        batch_draw(gl, batch, (struct pipe_vertex_buffer){.resource = saved->buffer});
    } else {
        for (size_t index = 0; index < batch->runs.count; index++)
            loop_back(gl, saved, batch->runs.items[index]);
    }
    for (unsigned index = 0; index < batch->slot_count; index++)
        attribute_store(gl, batch->slots[index], saved->slots[index].format,
                        saved->slots[index].last_value);
}

static void release(void *arguments)
{
    struct saved_batch *saved = arguments;
    batch_free(&saved->batch);
    pipe_resource_release(saved->buffer);
}

/* NULL if the batch does not suit one; also if there is no memory, which only costs speed. */
static struct pipe_resource *fill_buffer(struct gl_context *gl)
{
    const struct vertex_batch *batch = &gl->lists.batch;
    size_t size = batch->vectors.count * sizeof *batch->vectors.items;
    bool suits = batch->vertex_count >= LEAST_BUFFERED_VERTICES && size <= PIPE_MAX_RESOURCE_BYTES;
    for (size_t index = 0; index < batch->runs.count; index++)
        suits &= batch->runs.items[index].begins && batch->runs.items[index].ends;
    for (unsigned index = 0; index < batch->slot_count; index++)
        suits &= !gl->lists.first_vertices[batch->slots[index]];
    struct pipe_transfer transfer = {
        .resource =
            suits ? pipe_resource_create(gl->screen,
                                         &(struct pipe_resource_template){.width = (uint32_t)size})
                  : NULL};
    void *mapping = transfer.resource ? pipe_map(gl->pipe, &transfer, PIPE_MAP_WRITE) : NULL;
    if (!mapping) {
        pipe_resource_release(transfer.resource);
        return NULL;
    }
    memcpy(mapping, batch->vectors.items, size);
    pipe_unmap(gl->pipe, &transfer);
    return transfer.resource;
}

static void close_as(struct gl_context *gl, const struct list_command *command)
{
    struct gl_lists *lists = &gl->lists;
    if (!lists->has_news)
        return;
    if (lists->is_in_run)
        batch_end(&lists->batch, false, false);
    lists->has_news = lists->is_in_run = false;
    struct saved_slot slots[VALUE_SLOT_COUNT];
    for (unsigned index = 0; index < lists->batch.slot_count; index++) {
        unsigned slot = lists->batch.slots[index];
        slots[index] = (struct saved_slot){
            lists->first_vertices[slot], lists->current.formats[slot], lists->current.values[slot]};
    }
    struct saved_batch saved = {
        lists->batch, fill_buffer(gl),
        list_copy(gl, slots, lists->batch.slot_count * (int64_t)sizeof *slots),
        lists->current.formats[0]};
    if (!saved.batch.vertex_count)
        saved.position_format = PIPE_FORMAT_R32G32B32A32_FLOAT;
    lists->batch = (struct vertex_batch){0};
    if (!list_record(gl, command, &saved, sizeof saved))
        release(&saved);
}

void list_close_batch(struct gl_context *gl)
{
    static const struct list_command command = {"glCallList", CALL_IN_BEGIN, replay, release};
    close_as(gl, &command);
}

void list_close_draw(struct gl_context *gl)
{
    static const struct list_command command = {"glCallList", 0, replay, release};
    close_as(gl, &command);
}

static bool open_run(struct gl_context *gl, GLenum mode, bool begins)
{
    struct gl_lists *lists = &gl->lists;
    if (lists->is_in_run)
        batch_end(&lists->batch, false, false);
    lists->has_news = true;
    return lists->is_in_run = gl_check(gl, batch_begin(&lists->batch, mode, begins));
}

void list_record_begin(struct gl_context *gl, GLenum mode)
{
    open_run(gl, mode, true);
}

void list_record_end(struct gl_context *gl)
{
    if (gl->lists.is_in_run || open_run(gl, 0, false))
        batch_end(&gl->lists.batch, true, true);
    gl->lists.is_in_run = false;
}

/* Between runs, a new node with all the slots so far keeps the earlier vertices in their buffer. */
static bool add_slot(struct gl_context *gl, unsigned slot)
{
    struct gl_lists *lists = &gl->lists;
    uint64_t wanted = 1ull << slot;
    if (!lists->is_in_run && lists->batch.vertex_count >= LEAST_BUFFERED_VERTICES) {
        wanted |= lists->batch.mask;
        list_close_batch(gl);
    }
    for (slot = 1; slot < VALUE_SLOT_COUNT; slot++) {
        if (!(wanted >> slot & 1))
            continue;
        lists->first_vertices[slot] = lists->batch.vertex_count;
        if (!gl_check(gl, batch_add_slot(&lists->batch, slot, lists->current.values[slot])))
            return false;
    }
    return true;
}

void list_record_attribute(struct gl_context *gl, unsigned slot, enum pipe_format format,
                           union pipe_color value)
{
    struct gl_lists *lists = &gl->lists;
    if (slot && !batch_has(&lists->batch, slot) && !add_slot(gl, slot))
        return;
    lists->has_news = true;
    lists->current.formats[slot] = format;
    lists->current.values[slot] = value;
    if (!slot && (lists->is_in_run || open_run(gl, 0, false)))
        gl_check(gl, batch_add_vertex(&lists->batch, value, &lists->current));
}
