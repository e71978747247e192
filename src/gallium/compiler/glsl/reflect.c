/* SPIR-V's variables and types, seen as OpenGL sees them. */
#include <GL/glcorearb.h>

#include "compiler/glsl/linker.h"
#include "util/hash.h"

static bool is_block(const struct spirv_variable *variable)
{
    return spirv_without_array(variable->type)->is_block;
}

const char *glsl_interface_name(const struct spirv_variable *variable)
{
    return is_block(variable) ? spirv_without_array(variable->type)->name : variable->name;
}

static uint64_t interface_key(SpvStorageClass storage_class, const struct spirv_variable *variable)
{
    const char *name = glsl_interface_name(variable);
    return XXH3_64bits_withSeed(name, strlen(name), 2 * storage_class + is_block(variable));
}

void glsl_index_variables(struct glsl_linker *linker, struct glsl_linked_stage *stage)
{
    for (size_t i = stage->module.variables.count; i-- > 0;) {
        struct spirv_variable *variable = stage->module.variables.items[i];
        uint64_t key = interface_key(variable->storage_class, variable);
        glsl_require(linker, table_set(&stage->by_name, key, variable));
    }
}

struct spirv_variable *glsl_find(const struct glsl_linked_stage *stage,
                                 SpvStorageClass storage_class, const struct spirv_variable *like)
{
    struct spirv_variable *found = table_find(&stage->by_name, interface_key(storage_class, like));
    return found && !strcmp(glsl_interface_name(found), glsl_interface_name(like)) ? found : NULL;
}

bool glsl_types_match(const struct spirv_type *a, const struct spirv_type *b, unsigned qualifiers)
{
    if (a->kind != b->kind || a->length != b->length)
        return false;
    if (a->kind == SpvOpTypeArray)
        return glsl_types_match(a->element, b->element, qualifiers);
    if (a->kind != SpvOpTypeStruct)
        return glsl_gl_type(a) == glsl_gl_type(b);
    for (uint32_t i = 0; i < a->length; i++) {
        const struct spirv_member *x = &a->members[i], *y = &b->members[i];
        if (strcmp(x->name, y->name) != 0 || (x->qualifiers ^ y->qualifiers) & qualifiers ||
            !glsl_types_match(x->type, y->type, qualifiers))
            return false;
    }
    return !strcmp(a->name, b->name);
}

static void flatten(struct glsl_linker *linker, struct glsl_leaf whole)
{
    const struct spirv_type *type = whole.type, *inner = spirv_without_array(type);
    if (inner->kind != SpvOpTypeStruct && inner->kind != SpvOpTypeArray) {
        glsl_require(linker, array_append(&linker->leaves, whole));
        return;
    }
    for (uint32_t i = 0; i < type->length; i++) {
        struct glsl_leaf part = whole;
        if (type->kind == SpvOpTypeArray) {
            part.name = glsl_format(linker, "%s[%u]", whole.name, i);
            part.type = inner;
            part.word += i * inner->words;
            part.std140_offset += i * spirv_array_stride(type, whole.qualifiers & SPIRV_ROW_MAJOR);
        } else {
            const struct spirv_member *member = &type->members[i];
            part.name =
                *whole.name ? glsl_format(linker, "%s.%s", whole.name, member->name) : member->name;
            part.type = member->type;
            part.word += member->word;
            part.std140_offset += member->offset;
            part.qualifiers = (whole.qualifiers & ~SPIRV_ROW_MAJOR) | member->qualifiers;
            if (type->is_block)
                part.used = whole.variable->used_members & spirv_member_bit(i);
        }
        flatten(linker, part);
    }
}

void glsl_flatten(struct glsl_linker *linker, const struct spirv_variable *variable,
                  const struct spirv_type *type, const char *name)
{
    linker->leaves.count = 0;
    flatten(linker, (struct glsl_leaf){.name = name,
                                       .variable = variable,
                                       .type = type,
                                       .qualifiers = variable->qualifiers,
                                       .used = variable->used});
}

void glsl_flatten_varying(struct glsl_linker *linker, const struct spirv_variable *variable,
                          const struct spirv_type *type)
{
    const char *name = glsl_interface_name(variable);
    bool bare = is_block(variable) && (!*variable->name || glsl_is_built_in(name));
    glsl_flatten(linker, variable, type, bare ? "" : name);
}

static enum glsl_base base_of(const struct spirv_type *type)
{
    switch (type->kind) {
    case SpvOpTypeFloat:
        return GLSL_FLOAT;
    case SpvOpTypeInt:
        return type->is_signed ? GLSL_INT : GLSL_UINT;
    case SpvOpTypeBool:
        return GLSL_BOOL;
    case SpvOpTypeVector:
    case SpvOpTypeMatrix:
        return base_of(type->element);
    default:
        return GLSL_SAMPLER;
    }
}

#define SAMPLERS(NAME) GL_SAMPLER_##NAME, GL_INT_SAMPLER_##NAME, GL_UNSIGNED_INT_SAMPLER_##NAME

static uint32_t sampler_type(const struct spirv_type *type)
{
    static const struct {
        SpvDim dimension;
        bool arrayed, multisampled;
        uint16_t types[4]; /* by glsl_base, then the shadow type */
    } samplers[] = {
        {SpvDim1D, false, false, {SAMPLERS(1D), GL_SAMPLER_1D_SHADOW}},
        {SpvDim1D, true, false, {SAMPLERS(1D_ARRAY), GL_SAMPLER_1D_ARRAY_SHADOW}},
        {SpvDim2D, false, false, {SAMPLERS(2D), GL_SAMPLER_2D_SHADOW}},
        {SpvDim2D, true, false, {SAMPLERS(2D_ARRAY), GL_SAMPLER_2D_ARRAY_SHADOW}},
        {SpvDim2D, false, true, {SAMPLERS(2D_MULTISAMPLE)}},
        {SpvDim2D, true, true, {SAMPLERS(2D_MULTISAMPLE_ARRAY)}},
        {SpvDim3D, false, false, {SAMPLERS(3D)}},
        {SpvDimCube, false, false, {SAMPLERS(CUBE), GL_SAMPLER_CUBE_SHADOW}},
        {SpvDimRect, false, false, {SAMPLERS(2D_RECT), GL_SAMPLER_2D_RECT_SHADOW}},
        {SpvDimBuffer, false, false, {SAMPLERS(BUFFER)}},
    };
    for (size_t i = 0; type->kind == SpvOpTypeImage && i < COUNT_OF(samplers); i++) {
        if (samplers[i].dimension == type->dimension && samplers[i].arrayed == type->arrayed &&
            samplers[i].multisampled == type->multisampled)
            return samplers[i].types[type->shadow ? 3 : base_of(type->element) % 3];
    }
    return GL_NONE;
}

#define VECTORS(NAME) GL_##NAME, GL_##NAME##_VEC2, GL_##NAME##_VEC3, GL_##NAME##_VEC4

uint32_t glsl_gl_type(const struct spirv_type *type)
{
    static const uint16_t vectors[4][4] = {
        {VECTORS(FLOAT)}, {VECTORS(INT)}, {VECTORS(UNSIGNED_INT)}, {VECTORS(BOOL)}};
    static const uint16_t matrices[3][3] = {
        {GL_FLOAT_MAT2, GL_FLOAT_MAT2x3, GL_FLOAT_MAT2x4},
        {GL_FLOAT_MAT3x2, GL_FLOAT_MAT3, GL_FLOAT_MAT3x4},
        {GL_FLOAT_MAT4x2, GL_FLOAT_MAT4x3, GL_FLOAT_MAT4},
    };
    if (type->kind == SpvOpTypeMatrix)
        return matrices[type->length - 2][type->element->length - 2];
    enum glsl_base base = base_of(type);
    return base == GLSL_SAMPLER ? sampler_type(type) : vectors[base][type->words - 1];
}

struct glsl_variable *glsl_reflect(struct glsl_linker *linker, glsl_variables *list,
                                   const char *name, const struct spirv_type *type)
{
    const struct spirv_type *element = spirv_without_array(type);
    uint32_t columns = element->kind == SpvOpTypeMatrix ? element->length : 1;
    struct glsl_variable variable = {
        .gl_type = glsl_gl_type(element),
        .base = base_of(element),
        .rows = element->words / columns,
        .columns = columns,
        .length = type == element ? 0 : type->length,
        .location = -1,
        .block = -1,
    };
    if (!variable.gl_type)
        glsl_fail(linker, "the type of '%s' is not supported", name);
    glsl_require(linker, array_append(list, variable));
    list->items[list->count - 1].name = glsl_keep(linker, name);
    return &list->items[list->count - 1];
}
