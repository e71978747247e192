/* What the kernels of all stages share: inlining the shader, its bindings, and its outputs. */
#pragma once

#include "driver/pipeline/key.h"

/* The first member of each stage's own struct. */
struct stage {
    struct ir_builder *builder;
    const struct pipe_shader *shader;
    const struct kernel_key *key;
    ir_value call, bindings;
    /* Replaces the instructions that differ from stage to stage. */
    ir_value (*lower)(struct stage *stage, const struct ir_instruction *instruction);
    ir_variable first_output; /* then one for each of the shader's outputs, in order */
};

struct stage stage_begin(struct ir_builder *builder, const struct pipe_shader *shader,
                         const struct kernel_key *key,
                         ir_value (*lower)(struct stage *, const struct ir_instruction *));
void stage_inline_shader(struct stage *stage);

/* What the shader has written so far. */
ir_value stage_output(struct stage *stage, ir_location location);
/* What a location that nothing writes holds. */
ir_value stage_default_value(struct ir_builder *builder, ir_location location);

/* One word of each lane's vertex. Words of the same group of four share their loads. */
ir_value stage_load_vertex_word(struct ir_builder *builder, ir_value vertices, ir_value offset,
                                unsigned word);
/* Stores all outputs that the key's layout lists. */
void stage_store_vertex(struct stage *stage, ir_value vertices, ir_value offset);

/* A loop in which `first` counts items, a vector at a time, until it reaches `count`. */
struct item_loop {
    ir_label label;
    ir_variable counter;
    ir_value first;
};

struct item_loop stage_begin_items(struct ir_builder *builder);
void stage_end_items(struct ir_builder *builder, struct item_loop loop, ir_value count,
                     unsigned width);

static inline ir_value ir_scale(struct ir_builder *builder, ir_value value, uint32_t factor)
{
    return ir_imul(builder, value, ir_word(builder, factor));
}
