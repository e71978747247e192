/* Gives locations to vertex attributes and to the fragment shader's outputs. */
#include "compiler/glsl/linker.h"

struct placement {
    struct glsl_linked_stage *stage;
    SpvStorageClass storage_class;
    const struct glsl_binding *bindings;
    size_t binding_count;
    glsl_variables *list;
    uint32_t limit;
    bool may_alias;
    uint32_t taken[2]; /* a bit for each location, by index */
};

static bool find_fixed_location(const struct placement *placement,
                                const struct spirv_variable *variable, struct glsl_binding *found)
{
    *found = (struct glsl_binding){.location = variable->location, .index = variable->index};
    if (variable->qualifiers & SPIRV_HAS_LOCATION)
        return true;
    size_t length = strlen(variable->name);
    for (size_t i = placement->binding_count; i--;) {
        const char *name = placement->bindings[i].name;
        if (!strncmp(name, variable->name, length) &&
            (!name[length] || !strcmp(name + length, "[0]"))) {
            *found = placement->bindings[i];
            return true;
        }
    }
    return false;
}

static void place(struct glsl_linker *linker, struct placement *placement,
                  const struct spirv_variable *variable, struct glsl_binding at, bool fixed)
{
    struct glsl_variable *result =
        glsl_reflect(linker, placement->list, variable->name, variable->type);
    uint32_t count = variable->type->words / result->rows;
    uint32_t mask = (1u << MIN(count, placement->limit)) - 1;
    while (!fixed && at.location < placement->limit && placement->taken[0] & mask << at.location)
        at.location++;
    if ((uint64_t)at.location + count > placement->limit || at.index > 1)
        glsl_fail(linker, "'%s' does not fit in the %u locations", variable->name,
                  placement->limit);
    if (placement->taken[at.index] & mask << at.location && !placement->may_alias)
        glsl_fail(linker, "'%s' shares location %u with another", variable->name, at.location);
    placement->taken[at.index] |= mask << at.location;
    result->location = (int32_t)at.location;
    result->index = (int32_t)at.index;
    for (uint32_t word = 0; word < variable->type->words; word++) {
        uint32_t slot = at.location + at.index + word / result->rows;
        uint32_t component = word % result->rows;
        if (placement->storage_class == SpvStorageClassOutput)
            glsl_add_output(linker, placement->stage, variable, word,
                            ir_locate(IR_SEMANTIC_COLOR, slot, component));
        else
            glsl_add_input(
                linker, placement->stage,
                (struct glsl_port){.variable = variable,
                                   .word = word,
                                   .where = ir_locate(IR_SEMANTIC_GENERIC, slot, component)});
    }
}

static void place_all(struct glsl_linker *linker, struct placement *placement)
{
    const struct spirv_module *module = &placement->stage->module;
    for (int fixed = 1; fixed >= 0; fixed--) {
        for (size_t i = 0; i < module->variables.count; i++) {
            const struct spirv_variable *variable = module->variables.items[i];
            struct glsl_binding at;
            bool is_output = variable->storage_class == SpvStorageClassOutput;
            if (variable->storage_class == placement->storage_class &&
                (variable->used || is_output) && !glsl_is_built_in(glsl_interface_name(variable)) &&
                find_fixed_location(placement, variable, &at) == fixed)
                place(linker, placement, variable, at, fixed);
        }
    }
}

/* Where aliasing is an error, it is one for attributes that are not active too. */
static void check_aliases(struct glsl_linker *linker, const struct placement *placement)
{
    const struct spirv_module *module = &placement->stage->module;
    uint32_t taken = 0;
    for (size_t i = 0; i < module->variables.count; i++) {
        const struct spirv_variable *variable = module->variables.items[i];
        struct glsl_binding at;
        if (variable->storage_class != SpvStorageClassInput ||
            !find_fixed_location(placement, variable, &at) || at.location >= placement->limit)
            continue;
        if (taken >> at.location & 1)
            glsl_fail(linker, "'%s' shares location %u with another", variable->name, at.location);
        taken |= 1u << at.location;
    }
}

void glsl_link_attributes(struct glsl_linker *linker)
{
    struct placement placement = {
        .stage = &linker->stages[PIPE_STAGE_VERTEX],
        .storage_class = SpvStorageClassInput,
        .bindings = linker->request->attributes,
        .binding_count = linker->request->attribute_count,
        .list = &linker->program->attributes,
        .limit = GLSL_MAX_ATTRIBUTES,
        .may_alias = linker->version != 300,
        .taken = {linker->program->attribute_mask},
    };
    if (!placement.may_alias)
        check_aliases(linker, &placement);
    place_all(linker, &placement);
    linker->program->attribute_mask = placement.taken[0];
}

void glsl_link_colors(struct glsl_linker *linker)
{
    struct placement placement = {
        .stage = &linker->stages[PIPE_STAGE_PIXEL],
        .storage_class = SpvStorageClassOutput,
        .bindings = linker->request->outputs,
        .binding_count = linker->request->output_count,
        .list = &linker->program->outputs,
        .limit = GLSL_MAX_COLORS,
    };
    place_all(linker, &placement);
    if (placement.taken[1] && (placement.taken[0] | placement.taken[1]) > 1)
        glsl_fail(linker, "with a second source for blending, only location 0 may be used");
}
