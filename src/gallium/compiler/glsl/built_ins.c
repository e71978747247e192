/* The inputs and outputs whose names start with gl_. */
#include "compiler/glsl/linker.h"

#define PORT(SEMANTIC, INDEX) GLSL_PORT_LOCATION, IR_SEMANTIC_##SEMANTIC, INDEX
#define ELEMENT(NAME, OFFSET) PORT(GENERIC, FIXED_ATTRIBUTE_##NAME + (OFFSET))
#define SYSTEM(NAME) GLSL_PORT_SYSTEM_VALUE, IR_SYSTEM_##NAME, 0

struct built_in {
    const char *name;
    enum glsl_port_kind kind;
    unsigned meaning; /* an ir_semantic, or the ir_system_value of the first word */
    unsigned index;
};

static const struct built_in core[] = {
    {"gl_Position", PORT(POSITION, 0)},
    {"gl_PointSize", PORT(POINT_SIZE, 0)},
    {"gl_ClipDistance", PORT(CLIP_DISTANCE, 0)},
    {"gl_Layer", PORT(LAYER, 0)},
    {"gl_PrimitiveID", PORT(PRIMITIVE_ID, 0)},
    {"gl_PointCoord", PORT(POINT_COORD, 0)},
    {"gl_FragColor", PORT(COLOR, 0)},
    {"gl_FragData", PORT(COLOR, 0)},
    {"gl_FragDepth", PORT(DEPTH, 0)},
    {"gl_FragDepthEXT", PORT(DEPTH, 0)},
    {"gl_VertexID", SYSTEM(VERTEX_ID)},
    {"gl_InstanceID", SYSTEM(INSTANCE_ID)},
    {"gl_PrimitiveIDIn", SYSTEM(PRIMITIVE_ID)},
    {"gl_FragCoord", SYSTEM(PIXEL_X)},
    {"gl_FrontFacing", SYSTEM(FRONT_FACING)},
    {0},
};

static const struct built_in legacy_attributes[] = {
    {"gl_Vertex", ELEMENT(POSITION, 0)},
    {"gl_Normal", ELEMENT(NORMAL, 0)},
    {"gl_Color", ELEMENT(COLOR, 0)},
    {"gl_SecondaryColor", ELEMENT(SECONDARY_COLOR, 0)},
    {"gl_FogCoord", ELEMENT(FOG, 0)},
    {"gl_MultiTexCoord0", ELEMENT(TEXCOORD, 0)},
    {"gl_MultiTexCoord1", ELEMENT(TEXCOORD, 1)},
    {"gl_MultiTexCoord2", ELEMENT(TEXCOORD, 2)},
    {"gl_MultiTexCoord3", ELEMENT(TEXCOORD, 3)},
    {"gl_MultiTexCoord4", ELEMENT(TEXCOORD, 4)},
    {"gl_MultiTexCoord5", ELEMENT(TEXCOORD, 5)},
    {"gl_MultiTexCoord6", ELEMENT(TEXCOORD, 6)},
    {"gl_MultiTexCoord7", ELEMENT(TEXCOORD, 7)},
    {0},
};

static const struct built_in legacy_varyings[] = {
    {"gl_FrontColor", PORT(COLOR, 0)},
    {"gl_FrontSecondaryColor", PORT(COLOR, 1)},
    {"gl_BackColor", PORT(BACK_COLOR, 0)},
    {"gl_BackSecondaryColor", PORT(BACK_COLOR, 1)},
    {"gl_Color", PORT(COLOR, 0)},
    {"gl_SecondaryColor", PORT(COLOR, 1)},
    {"gl_TexCoord", PORT(TEXCOORD, 0)},
    {"gl_FogFragCoord", PORT(FOG, 0)},
    {"gl_ClipVertex", PORT(CLIP_VERTEX, 0)},
    {0},
};

static const struct built_in *find(const struct built_in *list, const char *name)
{
    while (list->name && strcmp(list->name, name) != 0)
        list++;
    return list->name ? list : NULL;
}

static struct built_in look_up(struct glsl_linker *linker, const struct glsl_linked_stage *stage,
                               const char *name, bool is_input)
{
    if (is_input && !strcmp(name, "gl_PrimitiveID"))
        name = "gl_PrimitiveIDIn";
    const struct built_in *found = find(core, name);
    if (found)
        return *found;
    bool is_vertex = stage->stage == PIPE_STAGE_VERTEX;
    found = find(is_vertex && is_input ? legacy_attributes : legacy_varyings, name);
    if (!found)
        glsl_fail(linker, "'%s' is not supported", name);
    glsl_require_compatibility(linker, name);
    /* Only the last stage's clip vertex clips; one on its way to that stage is a plain varying. */
    if (found->meaning == IR_SEMANTIC_CLIP_VERTEX &&
        (is_input || (is_vertex && linker->program->stages[PIPE_STAGE_GEOMETRY].present)))
        return (struct built_in){name, PORT(NAMED, 0)};
    return *found;
}

static uint32_t locate(struct built_in built_in, uint32_t word)
{
    return built_in.kind == GLSL_PORT_SYSTEM_VALUE
               ? built_in.meaning + word
               : ir_locate(built_in.meaning, built_in.index + word / 4, word % 4);
}

/* Also notes it, if it is a colour's. */
static unsigned interpolation_of(struct glsl_linked_stage *stage, const struct glsl_leaf *leaf)
{
    unsigned mode = glsl_interpolation(leaf->qualifiers);
    for (unsigned i = 0; i < GLSL_COLOR_NAMES; i++) {
        if (strcmp(leaf->name, glsl_color_names[i]) != 0)
            continue;
        if ((mode & IR_INTERPOLATE_MODE_MASK) == IR_INTERPOLATE_PERSPECTIVE &&
            !(stage->smooth_colors >> i & 1))
            mode |= IR_INTERPOLATE_COLOR;
        stage->color_modes[i] = 1 + (mode & IR_INTERPOLATE_MODE_MASK);
    }
    return mode;
}

void glsl_check_color_modes(struct glsl_linker *linker, const struct glsl_linked_stage *producer)
{
    for (unsigned i = 0; producer && i < GLSL_COLOR_OUTPUTS; i++) {
        unsigned input = GLSL_COLOR_OUTPUTS + i % 2, written = producer->color_modes[i];
        unsigned read = linker->stages[PIPE_STAGE_PIXEL].color_modes[input];
        if (written && read && written != read)
            glsl_fail(linker, "%s and %s have different interpolation", glsl_color_names[i],
                      glsl_color_names[input]);
    }
}

static void link_input(struct glsl_linker *linker, struct glsl_linked_stage *stage,
                       const struct glsl_leaf *leaf)
{
    struct built_in built_in = look_up(linker, stage, leaf->name, true);
    struct glsl_port port = {.variable = leaf->variable, .kind = built_in.kind};
    if (stage->stage == PIPE_STAGE_PIXEL)
        port.interpolation = interpolation_of(stage, leaf);
    uint32_t stride = glsl_vertex_type(stage, leaf->variable)->words;
    for (; port.vertex < leaf->variable->type->words / stride; port.vertex++) {
        for (uint32_t i = 0; i < leaf->type->words; i++) {
            port.word = port.vertex * stride + leaf->word + i;
            port.where = locate(built_in, i);
            glsl_add_input(linker, stage, port);
        }
    }
    if (stage->stage != PIPE_STAGE_VERTEX)
        return;
    glsl_reflect(linker, &linker->program->attributes, leaf->name, leaf->type);
    if (built_in.kind == GLSL_PORT_LOCATION)
        linker->program->attribute_mask |= 1u << built_in.index;
}

static void link_output(struct glsl_linker *linker, struct glsl_linked_stage *stage,
                        const struct glsl_leaf *leaf)
{
    struct built_in built_in = look_up(linker, stage, leaf->name, false);
    uint32_t count = leaf->type->words;
    interpolation_of(stage, leaf);
    if (!strcmp(leaf->name, "gl_FragColor")) {
        linker->program->writes_all_colors = true;
        count *= GLSL_MAX_COLORS;
    }
    for (uint32_t i = 0; i < count; i++)
        glsl_add_output(linker, stage, leaf->variable, leaf->word + i % leaf->type->words,
                        locate(built_in, i));
}

void glsl_link_built_ins(struct glsl_linker *linker, struct glsl_linked_stage *stage)
{
    struct glsl_leaf position = {0};
    bool has_clip_vertex = false;
    for (size_t i = 0; i < stage->module.variables.count; i++) {
        const struct spirv_variable *variable = stage->module.variables.items[i];
        bool is_input = variable->storage_class == SpvStorageClassInput;
        if ((!is_input && variable->storage_class != SpvStorageClassOutput) ||
            !glsl_is_built_in(glsl_interface_name(variable)))
            continue;
        glsl_flatten_varying(linker, variable, glsl_vertex_type(stage, variable));
        for (size_t k = 0; k < linker->leaves.count; k++) {
            const struct glsl_leaf *leaf = &linker->leaves.items[k];
            if (!leaf->used)
                continue;
            if (!strcmp(leaf->name, "gl_ClipDistance") &&
                leaf->type->words > GLSL_MAX_CLIP_DISTANCES)
                glsl_fail(linker, "there are more than %d clip distances", GLSL_MAX_CLIP_DISTANCES);
            if (!strcmp(leaf->name, "gl_TexCoord") && leaf->type->length > FIXED_MAX_TEXTURES)
                glsl_fail(linker, "there are more than %d texture coordinates", FIXED_MAX_TEXTURES);
            (is_input ? link_input : link_output)(linker, stage, leaf);
            if (!is_input && !strcmp(leaf->name, "gl_Position"))
                position = *leaf;
            has_clip_vertex |= !is_input && !strcmp(leaf->name, "gl_ClipVertex");
        }
    }
    /* GLSL 1.30, section 7.1: the position then meets the planes as they are. */
    for (uint32_t i = 0; position.variable && !has_clip_vertex &&
                         linker->request->profile == GLSL_COMPATIBILITY && i < 4;
         i++)
        glsl_add_output(linker, stage, position.variable, position.word + i,
                        ir_locate(IR_SEMANTIC_CLIP_VERTEX, 0, i));
    if (stage->stage == PIPE_STAGE_VERTEX && !position.variable && linker->version < 140 &&
        !glsl_is_embedded(linker->version))
        glsl_fail(linker, "the vertex shader does not write gl_Position");
}
