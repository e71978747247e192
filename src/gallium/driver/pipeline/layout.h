/* Linking: which outputs of one stage the next needs, and where they sit in a vertex. */
#pragma once

#include "driver/pipeline/calls.h"
#include "driver/shader.h"

/* Part of kernel keys, so unused bytes are zero. */
struct vertex_layout {
    uint16_t words; /* a multiple of 4 */
    uint16_t used;
    uint16_t overflowed;
    uint16_t locations[MAX_VERTEX_WORDS];
    uint8_t modes[MAX_VERTEX_WORDS]; /* perspective, linear or flat, for the clipper */
};

/* The consumer is NULL when only depth is drawn. */
void layout_link(struct vertex_layout *layout, const struct pipe_shader *producer,
                 const struct pipe_shader *consumer, bool flat_colors);
/* Returns the word, which may be an old one; 0 if there is no room, which layout_check() reports.
 */
unsigned layout_add(struct vertex_layout *layout, ir_location location, unsigned mode);
bool layout_check(const struct vertex_layout *layout);

static inline ir_location back_color_of(ir_location color)
{
    return ir_locate(IR_SEMANTIC_BACK_COLOR, ir_location_index(color),
                     ir_location_component(color));
}

/* The word that holds the location, or 0 if none does. */
unsigned layout_find(const struct vertex_layout *layout, ir_location location);
