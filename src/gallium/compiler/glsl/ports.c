/* Builds a stage's IR, with the copies between its variables and the pipeline. */
#include "compiler/glsl/linker.h"

void glsl_add_input(struct glsl_linker *linker, struct glsl_linked_stage *stage,
                    struct glsl_port port)
{
    glsl_require(linker, array_append(&stage->inputs, port));
}

void glsl_add_output(struct glsl_linker *linker, struct glsl_linked_stage *stage,
                     const struct spirv_variable *variable, uint32_t word, ir_location location)
{
    struct glsl_port port = {.variable = variable, .word = word, .where = location};
    glsl_require(linker, array_append(&stage->outputs, port));
}

static ir_value read_system_value(const struct glsl_linked_stage *stage, struct ir_builder *builder,
                                  enum ir_system_value which)
{
    const struct spirv_module *module = &stage->module;
    ir_value value = ir_system_value(builder, which);
    if (which == IR_SYSTEM_PIXEL_Y && module->origin_upper_left) {
        struct fixed_builder fixed = {builder, stage->parameters};
        ir_value height = fixed_read(fixed, FIXED_TARGET_SIZE, 0, 0).at[1];
        value = ir_fsub(builder, height, value);
    }
    if ((which == IR_SYSTEM_PIXEL_X || which == IR_SYSTEM_PIXEL_Y) && module->pixel_center_integer)
        value = ir_fsub(builder, value, ir_float(builder, 0.5f));
    return value;
}

static void read_inputs(void *data, struct ir_builder *builder)
{
    const struct glsl_linked_stage *stage = data;
    for (size_t i = 0; i < stage->inputs.count; i++) {
        const struct glsl_port *port = &stage->inputs.items[i];
        ir_value value = port->kind == GLSL_PORT_SYSTEM_VALUE
                             ? read_system_value(stage, builder, port->where)
                             : ir_input(builder, port->where, ir_word(builder, port->vertex),
                                        port->interpolation);
        spirv_set(builder, port->variable, ir_word(builder, port->word), value);
    }
}

static void write_outputs(void *data, struct ir_builder *builder)
{
    const struct glsl_linked_stage *stage = data;
    for (size_t i = 0; i < stage->outputs.count; i++) {
        const struct glsl_port *port = &stage->outputs.items[i];
        ir_output(builder, port->where,
                  spirv_get(builder, port->variable, ir_word(builder, port->word)));
    }
}

void glsl_lower_stage(struct glsl_linker *linker, struct glsl_linked_stage *stage)
{
    struct glsl_stage *result = &linker->program->stages[stage->stage];
    if ((uint64_t)stage->module.geometry.max_vertices * stage->generic_words >
        GLSL_MAX_GEOMETRY_COMPONENTS)
        glsl_fail(linker, "the geometry stage writes more than %d components",
                  GLSL_MAX_GEOMETRY_COMPONENTS);
    struct spirv_interface interface = {stage, read_inputs, write_outputs, stage->samplers,
                                        result->sampler_count};
    result->shader.ir.stage = stage->stage;
    stage->parameters = &result->shader.parameters;
    glsl_require(linker, spirv_lower(&stage->module, &interface, &result->shader.ir));
    glsl_require(linker, !stage->parameters->lacks_memory);
}
