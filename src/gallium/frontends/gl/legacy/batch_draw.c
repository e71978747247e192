/*
 * Draws gathered vertices. Fixed function reads a material that varies from each vertex. A program
 * reads it as a constant, so for one that does, a run is cut between primitives where it changes.
 */
#include "frontends/gl/legacy/legacy.h"

/* The batch's slots that change what a program reads as a material. */
static uint64_t find_material_slots(struct gl_context *gl, const struct vertex_batch *batch)
{
    uint64_t tracked = (uint64_t)gl->legacy.on.color_material << FIXED_ATTRIBUTE_COLOR;
    uint64_t slots = batch->mask & (UINT64_MAX << SLOT_MATERIAL | tracked);
    for (enum pipe_stage which = 0; slots && which < PIPE_STAGE_COUNT; which++) {
        const struct gl_stage *stage = programmed_stage(gl, which);
        if (stage && stage->reads_materials)
            return slots;
    }
    return 0;
}

static bool vertices_agree(const struct vertex_batch *batch, uint64_t slots, uint32_t one,
                           uint32_t other)
{
    for (unsigned index = 0; index < batch->slot_count; index++) {
        if (slots >> batch->slots[index] & 1 &&
            memcmp(batch_vertex(batch, one)[index + 1].words,
                   batch_vertex(batch, other)[index + 1].words, sizeof(union pipe_color)) != 0)
            return false;
    }
    return true;
}

static void draw_vertices(struct gl_context *gl, GLenum mode, uint32_t first, uint32_t count)
{
    if ((!gl->dirty || state_derive(gl)) &&
        (!(gl->dirty & DIRTY_VERTICES) || vertices_bind(gl, 0, 0, 1)))
        draw_submit(gl, mode, (struct pipe_draw_info){.first = first, .count = count});
}

static void draw_by_material(struct gl_context *gl, const struct vertex_batch *batch,
                             const struct batch_run *run, uint64_t slots)
{
    struct current_values *current = &gl->drawing->current, kept = *current;
    uint32_t step = separate_corners(run->mode) ? separate_corners(run->mode) : run->count;
    for (uint32_t first = run->first, end = first + run->count, next; first < end; first = next) {
        next = first + step;
        while (next < end && vertices_agree(batch, slots, first, next))
            next += step;
        for (unsigned index = 0; index < batch->slot_count; index++)
            current->values[batch->slots[index]] = batch_vertex(batch, first)[index + 1];
        gl->dirty |= DIRTY_PARAMETERS;
        draw_vertices(gl, run->mode, first, MIN(next, end) - first);
    }
    *current = kept;
    gl->dirty |= DIRTY_PARAMETERS;
}

void batch_draw(struct gl_context *gl, const struct vertex_batch *batch,
                struct pipe_vertex_buffer place)
{
    struct gl_drawing *drawing = gl->drawing;
    unsigned changes = DIRTY_VERTICES | (batch->mask >> SLOT_MATERIAL ? DIRTY_STAGES : 0);
    uint64_t material_slots = find_material_slots(gl, batch);
    place.stride = (batch->slot_count + 1) * sizeof(union pipe_color);
    /* Uploading a current value may replace the upload buffer before this is bound. */
    pipe_resource_retain(place.resource);
    drawing->batch = batch;
    drawing->batch_place = place;
    gl->dirty |= changes;
    for (size_t index = 0; index < batch->runs.count; index++) {
        const struct batch_run *run = &batch->runs.items[index];
        if (!draw_check(gl, run->mode) || !run->count)
            continue;
        if (material_slots)
            draw_by_material(gl, batch, run, material_slots);
        else
            draw_vertices(gl, run->mode, run->first, run->count);
    }
    drawing->batch = NULL;
    gl->dirty |= changes;
    pipe_resource_release(place.resource);
}
