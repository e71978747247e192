/* Merges the stages' uniforms and blocks, and gives them their places. */
#include "compiler/glsl/linker.h"
#include "util/hash.h"

enum {
    MAX_ACTIVE = 1 << 18 /* uniforms and blocks; those that no stage reads have no other limit */
};

static const uint32_t *initial_value(const struct glsl_linker *linker, unsigned stage,
                                     const struct spirv_variable *variable)
{
    return linker->stages[stage].module.ids[variable->initializer].constant;
}

static void check_twins(struct glsl_linker *linker, const struct spirv_variable *a,
                        const struct spirv_variable *b)
{
    const char *name = glsl_interface_name(a);
    bool block = spirv_without_array(a->type)->is_block;
    bool precise = glsl_is_embedded(linker->version) && !block &&
                   (linker->version > 100 || (a->used && b->used));
    if (!glsl_types_match(a->type, b->type, SPIRV_ROW_MAJOR | (precise ? SPIRV_RELAXED : 0)))
        glsl_fail(linker, "the stages declare the uniform '%s' with different types", name);
    if (precise && (a->qualifiers ^ b->qualifiers) & SPIRV_RELAXED)
        glsl_fail(linker, "the stages declare the uniform '%s' with different precisions", name);
    if (block && !*a->name != !*b->name)
        glsl_fail(linker, "the block '%s' has an instance name in one stage only", name);
}

static uint32_t place_loose(struct glsl_linker *linker, const struct spirv_variable *variable,
                            const uint32_t *value)
{
    struct glsl_program *program = linker->program;
    uint32_t start = program->defaults.count;
    glsl_require(linker, array_extend(&program->defaults, start + variable->type->words));
    if (value)
        memcpy(program->defaults.items + start, value, variable->type->words * sizeof *value);
    glsl_flatten(linker, variable, variable->type, variable->name);
    for (size_t i = 0; i < linker->leaves.count; i++) {
        const struct glsl_leaf *leaf = &linker->leaves.items[i];
        struct glsl_variable *uniform =
            glsl_reflect(linker, &program->uniforms, leaf->name, leaf->type);
        uniform->offset = 4 * (start + leaf->word);
        uniform->matrix_stride = 4 * uniform->rows;
        uniform->array_stride = uniform->matrix_stride * uniform->columns;
    }
    return 4 * start;
}

static void use_loose(struct glsl_linker *linker, unsigned stage, struct spirv_variable *variable,
                      uint32_t offset)
{
    struct glsl_stage *result = &linker->program->stages[stage];
    variable->buffer = GLSL_DEFAULT_BUFFER;
    variable->offset = offset;
    glsl_flatten(linker, variable, variable->type, variable->name);
    for (size_t i = 0; i < linker->leaves.count; i++) {
        const struct glsl_leaf *leaf = &linker->leaves.items[i];
        const struct spirv_type *type = spirv_without_array(leaf->type);
        for (uint32_t k = 0; type->kind == SpvOpTypeImage && k < leaf->type->words; k++) {
            if (result->sampler_count == GLSL_MAX_SAMPLERS)
                glsl_fail(linker, "the %s stage has more than %d samplers", glsl_stage_names[stage],
                          GLSL_MAX_SAMPLERS);
            uint32_t at = offset + 4 * (leaf->word + k);
            linker->stages[stage].samplers[result->sampler_count] =
                (struct spirv_sampler){at, type};
            result->samplers[result->sampler_count++] =
                (struct glsl_sampler){at, glsl_gl_type(type)};
        }
    }
}

static uint32_t count_blocks(const struct spirv_variable *variable)
{
    return variable->type->kind == SpvOpTypeArray ? variable->type->length : 1;
}

static uint32_t place_block(struct glsl_linker *linker, const struct spirv_variable *variable)
{
    struct glsl_program *program = linker->program;
    const struct spirv_type *type = spirv_without_array(variable->type);
    uint32_t first = program->blocks.count;
    if (type->std140_size[0] > GLSL_MAX_BLOCK_BYTES)
        glsl_fail(linker, "the block '%s' has more than %d bytes", type->name,
                  GLSL_MAX_BLOCK_BYTES);
    for (uint32_t i = 0; i < count_blocks(variable); i++) {
        const char *name =
            type == variable->type ? type->name : glsl_format(linker, "%s[%u]", type->name, i);
        glsl_require(linker, array_append(&program->blocks,
                                          (struct glsl_block){.size = type->std140_size[0]}));
        program->blocks.items[first + i].name = glsl_keep(linker, name);
    }
    glsl_flatten(linker, variable, type, *variable->name ? type->name : "");
    for (size_t i = 0; i < linker->leaves.count; i++) {
        const struct glsl_leaf *leaf = &linker->leaves.items[i];
        struct glsl_variable *uniform =
            glsl_reflect(linker, &program->uniforms, leaf->name, leaf->type);
        uniform->block = (int32_t)first;
        uniform->offset = leaf->std140_offset;
        uniform->row_major = uniform->columns > 1 && leaf->qualifiers & SPIRV_ROW_MAJOR;
        uniform->matrix_stride = uniform->columns > 1 ? 16 : 0;
        if (uniform->length)
            uniform->array_stride = spirv_array_stride(leaf->type, uniform->row_major);
    }
    return first;
}

static void use_block(struct glsl_linker *linker, unsigned stage, struct spirv_variable *variable,
                      uint32_t first)
{
    struct glsl_stage *result = &linker->program->stages[stage];
    variable->buffer = GLSL_FIRST_BLOCK_BUFFER + result->block_count;
    for (uint32_t i = 0; i < count_blocks(variable); i++) {
        if (result->block_count == GLSL_MAX_BLOCKS)
            glsl_fail(linker, "the %s stage has more than %d uniform blocks",
                      glsl_stage_names[stage], GLSL_MAX_BLOCKS);
        result->blocks[result->block_count++] = first + i;
        linker->program->blocks.items[first + i].stages |= 1u << stage;
    }
}

/* Does nothing unless `first` is the earliest stage that declares it. */
static void merge(struct glsl_linker *linker, unsigned first, const struct spirv_variable *variable)
{
    struct spirv_variable *twins[PIPE_STAGE_COUNT];
    const uint32_t *value = NULL;
    bool used = false, block = spirv_without_array(variable->type)->is_block;
    for (unsigned stage = 0; stage < PIPE_STAGE_COUNT; stage++) {
        twins[stage] = glsl_find(&linker->stages[stage], variable->storage_class, variable);
        if (!twins[stage])
            continue;
        if (stage < first)
            return;
        check_twins(linker, variable, twins[stage]);
        const uint32_t *own = initial_value(linker, stage, twins[stage]);
        if (own && value && memcmp(own, value, variable->type->words * sizeof *own) != 0)
            glsl_fail(linker, "the stages give the uniform '%s' different values", variable->name);
        value = own ? own : value;
        used |= twins[stage]->used;
    }
    /* A block in std140 or shared layout is active even if nothing reads it. So is a uniform with
     * an initial value, which a program may ask for. */
    if (!used && !block && !value)
        return;
    uint32_t place = block ? place_block(linker, variable) : place_loose(linker, variable, value);
    for (unsigned stage = first; stage < PIPE_STAGE_COUNT; stage++) {
        if (twins[stage] && twins[stage]->used)
            (block ? use_block : use_loose)(linker, stage, twins[stage], place);
    }
}

static void check_unique_names(struct glsl_linker *linker)
{
    const glsl_variables *uniforms = &linker->program->uniforms;
    struct table by_name = {0};
    const char *twice = NULL;
    bool listed = true;
    for (size_t i = 0; listed && !twice && i < uniforms->count; i++) {
        struct glsl_variable *uniform = &uniforms->items[i];
        uint64_t hash = XXH3_64bits(uniform->name, strlen(uniform->name));
        const struct glsl_variable *other = table_find(&by_name, hash);
        if (other && other->block != uniform->block && !strcmp(other->name, uniform->name))
            twice = uniform->name;
        listed = table_set(&by_name, hash, uniform);
    }
    table_free(&by_name);
    glsl_require(linker, listed);
    if (twice)
        glsl_fail(linker, "the uniform '%s' is declared in two places", twice);
}

/* `words` are those that the stage reads from the default buffer. */
static void check_totals(struct glsl_linker *linker, unsigned stage, uint64_t words)
{
    const struct glsl_program *program = linker->program;
    if (words - program->stages[stage].sampler_count > 4 * GLSL_MAX_UNIFORM_VECTORS)
        glsl_fail(linker, "the %s stage has more than %d uniform components",
                  glsl_stage_names[stage], 4 * GLSL_MAX_UNIFORM_VECTORS);
    if (program->uniforms.count + program->blocks.count > MAX_ACTIVE)
        glsl_fail(linker, "the program has more than %d active uniforms and blocks", MAX_ACTIVE);
}

void glsl_link_uniforms(struct glsl_linker *linker)
{
    for (unsigned stage = 0; stage < PIPE_STAGE_COUNT; stage++) {
        const struct spirv_module *module = &linker->stages[stage].module;
        uint64_t words = 0;
        for (size_t i = 0; i < module->variables.count; i++) {
            struct spirv_variable *variable = module->variables.items[i];
            if (!spirv_is_uniform(variable))
                continue;
            if (glsl_is_built_in(variable->name))
                glsl_link_state(linker, variable);
            else
                merge(linker, stage, variable);
            if (variable->used && variable->buffer == GLSL_DEFAULT_BUFFER)
                words += variable->type->words;
            check_totals(linker, stage, words);
        }
    }
    check_unique_names(linker);
}
