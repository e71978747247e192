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

static ir_value read_external(void *data, struct ir_builder *builder,
                              const struct spirv_variable *variable, ir_value index,
                              uint32_t displacement)
{
    const struct glsl_linked_stage *stage = data;
    return glsl_read_state((struct fixed_builder){builder, stage->parameters}, variable, index,
                           displacement);
}

static bool calls_old_shadow_functions(const struct glsl_link_request *request,
                                       enum pipe_stage stage)
{
    for (size_t i = 0; i < request->shader_count; i++) {
        const char *source = request->shaders[i]->source;
        if (request->shaders[i]->stage == stage &&
            (strstr(source, "shadow1D") || strstr(source, "shadow2D")))
            return true;
    }
    return false;
}

void glsl_lower_stage(struct glsl_linker *linker, struct glsl_linked_stage *stage)
{
    struct glsl_stage *result = &linker->program->stages[stage->stage];
    if ((uint64_t)stage->module.geometry.max_vertices * stage->generic_words >
        GLSL_MAX_GEOMETRY_COMPONENTS)
        glsl_fail(linker, "the geometry stage writes more than %d components",
                  GLSL_MAX_GEOMETRY_COMPONENTS);
    struct spirv_interface interface = {
        .data = stage,
        .read_inputs = read_inputs,
        .write_outputs = write_outputs,
        .read_external = read_external,
        .samplers = stage->samplers,
        .sampler_count = result->sampler_count,
        .compares_to_vectors = calls_old_shadow_functions(linker->request, stage->stage),
    };
    result->shader.ir.stage = stage->stage;
    stage->parameters = &result->shader.parameters;
    glsl_require(linker, spirv_lower(&stage->module, &interface, &result->shader.ir));
    glsl_require(linker, !stage->parameters->lacks_memory);
}
