/* Vertices that a program gives one call at a time, gathered so that they can be drawn at once. */
#pragma once

#include <jitpipe/jitpipe.h>

#include "compiler/fixed/parameters.h"
#include "frontends/gl/entry_points.h"

/* A current value's slot is its vertex element, or one of these. */
enum {
    SLOT_COLOR_INDEX = FIXED_ATTRIBUTE_COUNT,
    SLOT_VERTEX_ARRAY, /* glVertexPointer()'s, which stands in for attribute 0 */
    ARRAY_SLOT_COUNT,
    SLOT_MATERIAL = 32, /* plus FIXED_PROPERTY_COUNT * face + fixed_property */
    SLOT_MATERIAL_INDEXES = SLOT_MATERIAL + 2 * FIXED_PROPERTY_COUNT, /* plus the face */
    VALUE_SLOT_COUNT = SLOT_MATERIAL_INDEXES + 2,
    /* The fixed vertex stage has no attributes of a program, so materials take their elements. */
    FIRST_MATERIAL_ELEMENT = 1,
};

struct current_values {
    union pipe_color values[VALUE_SLOT_COUNT];
    enum pipe_format formats[VALUE_SLOT_COUNT];
};

/* In a display list, a run may lack its glBegin() or its glEnd(). */
struct batch_run {
    GLenum mode;
    uint32_t first, count;
    bool begins, ends;
};

/* A vertex has a vector for each slot that has changed within the batch, after its position. */
struct vertex_batch {
    ARRAY_OF(union pipe_color) vectors;
    ARRAY_OF(struct batch_run) runs;
    uint32_t vertex_count;
    uint64_t mask;
    unsigned slot_count;
    uint8_t slots[VALUE_SLOT_COUNT];
};

static inline bool batch_has(const struct vertex_batch *batch, unsigned slot)
{
    return batch->mask >> slot & 1;
}

/* Its position, and then its slots. */
static inline const union pipe_color *batch_vertex(const struct vertex_batch *batch, size_t vertex)
{
    return batch->vectors.items + vertex * (batch->slot_count + 1);
}

/* The vertices of each primitive, if the mode's primitives share none; else 0. */
static inline unsigned separate_corners(GLenum mode)
{
    return mode == GL_QUADS       ? 4
           : mode == GL_TRIANGLES ? 3
           : mode == GL_LINES     ? 2
                                  : mode == GL_POINTS;
}

/* The vertices so far get `value`. These three return false if there is no memory. */
bool batch_add_slot(struct vertex_batch *batch, unsigned slot, union pipe_color value);
bool batch_begin(struct vertex_batch *batch, GLenum mode, bool begins);

static inline bool batch_add_vertex(struct vertex_batch *batch, union pipe_color position,
                                    const struct current_values *current)
{
    unsigned count = batch->slot_count;
    if (!array_reserve(&batch->vectors, count + 1))
        return false;
    union pipe_color *vertex = batch->vectors.items + batch->vectors.count;
    vertex[0] = position;
    for (unsigned index = 0; index < count; index++)
        vertex[index + 1] = current->values[batch->slots[index]];
    batch->vectors.count += count + 1;
    batch->vertex_count++;
    return true;
}

/* Counts the last run's vertices. With `may_join`, a list of primitives joins the one before. */
void batch_end(struct vertex_batch *batch, bool ends, bool may_join);
void batch_free(struct vertex_batch *batch);
