/* The uniforms whose names start with gl_. A stage lists only the vectors that it reads. */
#include "compiler/glsl/linker.h"

/* Where a variable or member is. An array's element number is added to the index. */
struct source {
    const char *name;
    uint8_t value, part, index, component;
};

static const struct source variables[] = {
    {"gl_DepthRange", FIXED_DEPTH_RANGE, 0, 0, 0},
    {"gl_ModelViewProjectionMatrix", FIXED_MATRIX_ROW, 0, FIXED_MODELVIEW_PROJECTION, 0},
    {"gl_ModelViewMatrix", FIXED_MATRIX_ROW, 0, FIXED_MODELVIEW, 0},
    {"gl_ProjectionMatrix", FIXED_MATRIX_ROW, 0, FIXED_PROJECTION, 0},
    {"gl_TextureMatrix", FIXED_MATRIX_ROW, 0, FIXED_TEXTURE_MATRIX, 0},
    {"gl_NormalMatrix", FIXED_MATRIX_ROW, FIXED_INVERSE | FIXED_TRANSPOSE, FIXED_MODELVIEW, 0},
    {"gl_NormalScale", FIXED_NORMAL_SCALE, 0, 0, 0},
    {"gl_ClipPlane", FIXED_CLIP_PLANE, 0, 0, 0},
    {"gl_Point", FIXED_POINT_SIZE, 0, 0, 0},
    {"gl_FrontMaterial", FIXED_MATERIAL, 0, 0, 0},
    {"gl_BackMaterial", FIXED_MATERIAL, 0, 1, 0},
    {"gl_LightSource", FIXED_LIGHT_COLOR, 0, 0, 0},
    {"gl_LightModel", FIXED_SCENE_AMBIENT, 0, 0, 0},
    {"gl_FrontLightModelProduct", FIXED_SCENE_COLOR, 0, 0, 0},
    {"gl_BackLightModelProduct", FIXED_SCENE_COLOR, 0, 1, 0},
    {"gl_FrontLightProduct", FIXED_LIGHT_PRODUCT, 0, 0, 0},
    {"gl_BackLightProduct", FIXED_LIGHT_PRODUCT, 4, 0, 0},
    {"gl_TextureEnvColor", FIXED_TEXTURE_COLOR, 0, 0, 0},
    {"gl_EyePlaneS", FIXED_EYE_PLANE, 0, 0, 0},
    {"gl_EyePlaneT", FIXED_EYE_PLANE, 1, 0, 0},
    {"gl_EyePlaneR", FIXED_EYE_PLANE, 2, 0, 0},
    {"gl_EyePlaneQ", FIXED_EYE_PLANE, 3, 0, 0},
    {"gl_ObjectPlaneS", FIXED_OBJECT_PLANE, 0, 0, 0},
    {"gl_ObjectPlaneT", FIXED_OBJECT_PLANE, 1, 0, 0},
    {"gl_ObjectPlaneR", FIXED_OBJECT_PLANE, 2, 0, 0},
    {"gl_ObjectPlaneQ", FIXED_OBJECT_PLANE, 3, 0, 0},
    {"gl_Fog", FIXED_FOG_RANGE, 0, 0, 0},
};

/* The others are the first word or words of their variable's vector. A value of 0 keeps it. */
static const struct source members[] = {
    {"far", 0, 0, 0, 1},
    {"diff", 0, 0, 0, 2},
    {"sizeMin", 0, 0, 0, 1},
    {"sizeMax", 0, 0, 0, 2},
    {"fadeThresholdSize", 0, 0, 0, 3},
    {"distanceConstantAttenuation", FIXED_POINT_ATTENUATION, 0, 0, 0},
    {"distanceLinearAttenuation", FIXED_POINT_ATTENUATION, 0, 0, 1},
    {"distanceQuadraticAttenuation", FIXED_POINT_ATTENUATION, 0, 0, 2},
    {"diffuse", 0, FIXED_DIFFUSE, 0, 0},
    {"specular", 0, FIXED_SPECULAR, 0, 0},
    {"emission", 0, FIXED_EMISSION, 0, 0},
    {"shininess", 0, FIXED_SHININESS, 0, 0},
    {"position", FIXED_LIGHT_POSITION, 0, 0, 0},
    {"halfVector", FIXED_LIGHT_HALF, 0, 0, 0},
    {"spotDirection", FIXED_SPOT_DIRECTION, 0, 0, 0},
    {"spotCosCutoff", FIXED_SPOT_DIRECTION, 0, 0, 3},
    {"spotCutoff", FIXED_SPOT_CUTOFF, 0, 0, 0},
    {"constantAttenuation", FIXED_LIGHT_ATTENUATION, 0, 0, 0},
    {"linearAttenuation", FIXED_LIGHT_ATTENUATION, 0, 0, 1},
    {"quadraticAttenuation", FIXED_LIGHT_ATTENUATION, 0, 0, 2},
    {"spotExponent", FIXED_LIGHT_ATTENUATION, 0, 0, 3},
    {"color", FIXED_FOG_COLOR, 0, 0, 0},
    {"start", 0, 0, 0, 1},
    {"end", 0, 0, 0, 2},
    {"scale", 0, 1, 0, 3},
};

enum {
    MAX_RUN = 4 * FIXED_MAX_TEXTURES /* the columns of gl_TextureMatrix */
};

/* Has no name if there is none. */
static struct source find_variable(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        struct source source = variables[i];
        size_t length = strlen(source.name);
        bool is_matrix = source.value == FIXED_MATRIX_ROW;
        if (strncmp(name, source.name, length) != 0 || (name[length] && !is_matrix))
            continue;
        /* GLSL keeps a matrix by columns, which are the rows of its transpose. */
        if (is_matrix)
            source.part ^= (strstr(name, "Inverse") ? FIXED_INVERSE : 0) |
                           (strstr(name, "Transpose") ? 0 : FIXED_TRANSPOSE);
        return source;
    }
    return (struct source){0};
}

/* Narrows `source` to the member that holds `word`. What is no struct is its own member. */
static struct spirv_member find_member(const struct spirv_type *type, uint32_t word,
                                       struct source *source)
{
    struct spirv_member member = {.name = "", .type = type};
    for (uint32_t i = 0; type->members && i < type->length && type->members[i].word <= word; i++)
        member = type->members[i];
    for (size_t i = 0; i < COUNT_OF(members); i++) {
        if (strcmp(member.name, members[i].name) != 0)
            continue;
        source->value = members[i].value ? members[i].value : source->value;
        source->part += members[i].part;
        source->component = members[i].component;
    }
    return member;
}

static struct fixed_parameter column_of(struct source source, uint32_t element, uint32_t column)
{
    return (struct fixed_parameter){
        .value = source.value, .part = source.part + column, .index = source.index + element};
}

/* Leaves the remainder in `value`. */
static ir_value divide(struct ir_builder *builder, ir_value *value, uint32_t divisor)
{
    ir_value quotient = ir_udiv(builder, *value, ir_word(builder, divisor));
    *value = ir_isub(builder, *value, ir_imul(builder, quotient, ir_word(builder, divisor)));
    return quotient;
}

ir_value glsl_read_state(struct fixed_builder fixed, const struct spirv_variable *variable,
                         ir_value index, uint32_t displacement)
{
    struct ir_builder *builder = fixed.ir;
    const struct spirv_type *element = spirv_without_array(variable->type);
    struct source source = find_variable(variable->name);
    struct spirv_member member = find_member(element, displacement / 4 % element->words, &source);
    uint32_t columns = member.type->kind == SpvOpTypeMatrix ? member.type->length : 1;
    uint32_t rows = member.type->words / columns, elements = variable->type->words / element->words;
    uint32_t known, start = displacement / 4 - member.word;
    if (ir_is_constant(builder, index, &known)) {
        uint32_t word = (start + known / 4) % variable->type->words;
        uint32_t inner = word % element->words % member.type->words;
        struct fixed_parameter wanted = column_of(source, word / element->words, inner / rows);
        return fixed_read(fixed, wanted.value, wanted.index, wanted.part)
            .at[source.component + inner % rows];
    }
    /* An index that is not known yet needs this member of every element. */
    struct fixed_parameter run[MAX_RUN];
    uint32_t count = MIN(elements * columns, MAX_RUN);
    for (uint32_t i = 0; i < count; i++)
        run[i] = column_of(source, i / columns, i % columns);
    ir_value word =
        ir_iadd(builder, ir_ushr(builder, index, ir_word(builder, 2)), ir_word(builder, start));
    ir_value vector = divide(builder, &word, element->words);
    vector = ir_imul(builder, vector, ir_word(builder, columns));
    vector = ir_iadd(builder, vector, divide(builder, &word, rows));
    word = ir_iadd(builder, ir_shl(builder, vector, ir_word(builder, 2)), word);
    return ir_uniform(builder, FIXED_BUFFER, ir_shl(builder, word, ir_word(builder, 2)),
                      fixed_parameters_add(fixed.parameters, run, count) + 4 * source.component);
}

void glsl_link_state(struct glsl_linker *linker, struct spirv_variable *variable)
{
    variable->buffer = FIXED_BUFFER;
    variable->is_external = true;
    if (!variable->used)
        return;
    struct source source = find_variable(variable->name);
    if (!source.name)
        glsl_fail(linker, "'%s' is not supported", variable->name);
    if (source.value != FIXED_DEPTH_RANGE)
        glsl_require_compatibility(linker, variable->name);
    glsl_flatten(linker, variable, variable->type, variable->name);
    uint32_t stride = spirv_without_array(variable->type)->words;
    glsl_variables *uniforms = &linker->program->uniforms;
    for (size_t i = 0; i < linker->leaves.count; i++) {
        const struct glsl_leaf *leaf = &linker->leaves.items[i];
        bool is_new = leaf->type == variable->type ||
                      variable->used_elements & spirv_member_bit(leaf->word / stride);
        for (size_t k = 0; is_new && k < uniforms->count; k++)
            is_new = strcmp(uniforms->items[k].name, leaf->name) != 0;
        if (is_new)
            glsl_reflect(linker, uniforms, leaf->name, leaf->type);
    }
}
