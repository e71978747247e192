/* SPIR-V to IR. The caller decides how variables meet the pipeline. */
#pragma once

#include "compiler/spirv/module.h"

struct spirv_sampler {
    uint32_t offset; /* of its word, counted as spirv_variable.offset is */
    const struct spirv_type *type;
};

struct spirv_interface {
    void *data;
    /* Runs first, and fills the input variables with spirv_set(). */
    void (*read_inputs)(void *data, struct ir_builder *builder);
    /* Runs last, or for each vertex of a geometry shader. */
    void (*write_outputs)(void *data, struct ir_builder *builder);
    /* Gives the word at `index` + `displacement` bytes of an external uniform. */
    ir_value (*read_external)(void *data, struct ir_builder *builder,
                              const struct spirv_variable *variable, ir_value index,
                              uint32_t displacement);
    const struct spirv_sampler *samplers; /* for each view, and its sampler */
    unsigned sampler_count;
    /* A comparison that is at once spread over a vec4 gives the view's four channels instead. */
    bool compares_to_vectors;
};

/* Blocks are read as std140, and other uniforms in their flat form. */
bool spirv_lower(struct spirv_module *module, const struct spirv_interface *interface,
                 struct ir_shader *shader);

/* One word of a variable that is no uniform. */
ir_value spirv_get(struct ir_builder *builder, const struct spirv_variable *variable,
                   ir_value word);
void spirv_set(struct ir_builder *builder, const struct spirv_variable *variable, ir_value word,
               ir_value value);
