/* Joins one stage's outputs to the next one's inputs, packed word by word. */
#include "compiler/glsl/linker.h"

const struct spirv_type *glsl_vertex_type(const struct glsl_linked_stage *stage,
                                          const struct spirv_variable *variable)
{
    return stage->stage == PIPE_STAGE_GEOMETRY && variable->storage_class == SpvStorageClassInput
               ? spirv_without_array(variable->type)
               : variable->type;
}

ir_location glsl_export(struct glsl_linker *linker, struct glsl_linked_stage *stage,
                        const struct spirv_variable *variable, uint32_t word)
{
    for (size_t i = 0; i < stage->outputs.count; i++) {
        const struct glsl_port *port = &stage->outputs.items[i];
        if (port->variable == variable && port->word == word &&
            ir_location_semantic(port->where) == IR_SEMANTIC_GENERIC)
            return port->where;
    }
    uint32_t next = stage->generic_words++;
    ir_location location = ir_locate(IR_SEMANTIC_GENERIC, next / 4, next % 4);
    glsl_add_output(linker, stage, variable, word, location);
    return location;
}

unsigned glsl_interpolation(unsigned qualifiers)
{
    if (qualifiers & SPIRV_FLAT)
        return IR_INTERPOLATE_FLAT;
    return (qualifiers & SPIRV_NO_PERSPECTIVE ? IR_INTERPOLATE_LINEAR
                                              : IR_INTERPOLATE_PERSPECTIVE) |
           (qualifiers & SPIRV_CENTROID ? IR_INTERPOLATE_CENTROID : 0);
}

static bool mentions(const struct glsl_linker *linker, const char *text)
{
    for (size_t i = 0; i < linker->request->shader_count; i++) {
        if (strstr(linker->request->shaders[i]->source, text))
            return true;
    }
    return false;
}

static void check_match(struct glsl_linker *linker, const struct spirv_variable *output,
                        const struct spirv_variable *input, const struct spirv_type *type)
{
    const char *name = glsl_interface_name(input);
    unsigned modes = SPIRV_FLAT | SPIRV_NO_PERSPECTIVE;
    unsigned different = output->qualifiers ^ input->qualifiers;
    bool is_block = spirv_without_array(type)->is_block;
    if (!glsl_types_match(output->type, type, is_block ? modes | SPIRV_CENTROID : 0))
        glsl_fail(linker, "the stages declare '%s' with different types", name);
    if (different & modes)
        glsl_fail(linker, "the stages declare '%s' with different interpolation", name);
    /* glslang does not mark the outputs that "#pragma STDGL invariant(all)" covers. */
    if (different & SPIRV_INVARIANT && linker->version != 300 &&
        !(input->qualifiers & SPIRV_INVARIANT && mentions(linker, "STDGL invariant")))
        glsl_fail(linker, "'%s' is invariant in one stage only", name);
}

static void connect(struct glsl_linker *linker, struct glsl_linked_stage *producer,
                    struct glsl_linked_stage *consumer, const struct spirv_variable *output,
                    const struct glsl_leaf *leaf)
{
    const struct spirv_variable *input = leaf->variable;
    uint32_t stride = output->type->words;
    for (uint32_t word = leaf->word; word < leaf->word + leaf->type->words; word++) {
        struct glsl_port port = {.variable = input,
                                 .where = glsl_export(linker, producer, output, word)};
        if (producer->generic_words > 4 * GLSL_MAX_VARYING_VECTORS)
            glsl_fail(linker, "the %s stage reads more than %d components",
                      glsl_stage_names[consumer->stage], 4 * GLSL_MAX_VARYING_VECTORS);
        if (consumer->stage == PIPE_STAGE_PIXEL)
            port.interpolation = glsl_interpolation(leaf->qualifiers);
        for (port.word = word; port.word < input->type->words; port.word += stride, port.vertex++)
            glsl_add_input(linker, consumer, port);
    }
}

static unsigned count_invariants(const struct spirv_module *module, const char *name)
{
    unsigned count = 0;
    for (size_t i = 0; i < module->variables.count; i++) {
        const struct spirv_variable *variable = module->variables.items[i];
        count += variable->qualifiers & SPIRV_INVARIANT && !strcmp(variable->name, name);
    }
    return count;
}

static void check_invariance(struct glsl_linker *linker, const char *output, const char *input)
{
    if (count_invariants(&linker->stages[PIPE_STAGE_PIXEL].module, input) >
        count_invariants(&linker->stages[PIPE_STAGE_VERTEX].module, output))
        glsl_fail(linker, "%s is invariant, but %s is not", input, output);
}

static void check_per_vertex(struct glsl_linker *linker, const struct spirv_variable *output,
                             const struct spirv_variable *input)
{
    if (!mentions(linker, "gl_PerVertex") || !output || !output->used || !input->used)
        return;
    /* glslang makes up members for extensions, and sizes gl_ClipDistance by its use. */
    static const char *const members[] = {"gl_Position", "gl_PointSize", "gl_ClipDistance"};
    const struct spirv_type *blocks[] = {output->type, spirv_without_array(input->type)};
    for (size_t i = 0; i < COUNT_OF(members); i++) {
        bool in_one = false;
        for (size_t side = 0; side < 2; side++) {
            for (uint32_t k = 0; blocks[side]->members && k < blocks[side]->length; k++)
                in_one ^= !strcmp(blocks[side]->members[k].name, members[i]);
        }
        if (in_one)
            glsl_fail(linker, "only one stage's gl_PerVertex has %s", members[i]);
    }
}

void glsl_link_varyings(struct glsl_linker *linker, struct glsl_linked_stage *producer,
                        struct glsl_linked_stage *consumer)
{
    if (linker->version == 100) {
        check_invariance(linker, "gl_Position", "gl_FragCoord");
        check_invariance(linker, "gl_PointSize", "gl_PointCoord");
    }
    for (size_t i = 0; i < consumer->module.variables.count; i++) {
        const struct spirv_variable *input = consumer->module.variables.items[i];
        const char *name = glsl_interface_name(input);
        if (input->storage_class != SpvStorageClassInput)
            continue;
        const struct spirv_variable *output = glsl_find(producer, SpvStorageClassOutput, input);
        if (!strcmp(name, "gl_PerVertex"))
            check_per_vertex(linker, output, input);
        if (glsl_is_built_in(name))
            continue;
        if (!output && input->used)
            glsl_fail(linker, "the %s stage reads '%s', which is no output of the %s stage",
                      glsl_stage_names[consumer->stage], name, glsl_stage_names[producer->stage]);
        if (!output)
            continue;
        const struct spirv_type *type = glsl_vertex_type(consumer, input);
        check_match(linker, output, input, type);
        if (!input->used)
            continue;
        glsl_flatten_varying(linker, input, type);
        for (size_t k = 0; k < linker->leaves.count; k++) {
            if (linker->leaves.items[k].used)
                connect(linker, producer, consumer, output, &linker->leaves.items[k]);
        }
    }
}
