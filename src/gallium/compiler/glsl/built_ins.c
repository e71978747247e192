/* The inputs and outputs whose names start with gl_. */
#include "compiler/glsl/linker.h"

static const struct built_in {
    const char *name;
    enum glsl_port_kind kind;
    unsigned meaning; /* an ir_semantic, or the ir_system_value of the first word */
} built_ins[] = {
    {"gl_Position", GLSL_PORT_LOCATION, IR_SEMANTIC_POSITION},
    {"gl_PointSize", GLSL_PORT_LOCATION, IR_SEMANTIC_POINT_SIZE},
    {"gl_ClipDistance", GLSL_PORT_LOCATION, IR_SEMANTIC_CLIP_DISTANCE},
    {"gl_Layer", GLSL_PORT_LOCATION, IR_SEMANTIC_LAYER},
    {"gl_PrimitiveID", GLSL_PORT_LOCATION, IR_SEMANTIC_PRIMITIVE_ID},
    {"gl_PointCoord", GLSL_PORT_LOCATION, IR_SEMANTIC_POINT_COORD},
    {"gl_FragColor", GLSL_PORT_LOCATION, IR_SEMANTIC_COLOR},
    {"gl_FragData", GLSL_PORT_LOCATION, IR_SEMANTIC_COLOR},
    {"gl_FragDepth", GLSL_PORT_LOCATION, IR_SEMANTIC_DEPTH},
    {"gl_FragDepthEXT", GLSL_PORT_LOCATION, IR_SEMANTIC_DEPTH},
    {"gl_VertexID", GLSL_PORT_SYSTEM_VALUE, IR_SYSTEM_VERTEX_ID},
    {"gl_InstanceID", GLSL_PORT_SYSTEM_VALUE, IR_SYSTEM_INSTANCE_ID},
    {"gl_PrimitiveIDIn", GLSL_PORT_SYSTEM_VALUE, IR_SYSTEM_PRIMITIVE_ID},
    {"gl_FragCoord", GLSL_PORT_SYSTEM_VALUE, IR_SYSTEM_PIXEL_X},
    {"gl_FrontFacing", GLSL_PORT_SYSTEM_VALUE, IR_SYSTEM_FRONT_FACING},
};

static struct built_in look_up(struct glsl_linker *linker, const char *name)
{
    for (size_t i = 0; i < COUNT_OF(built_ins); i++) {
        if (!strcmp(built_ins[i].name, name))
            return built_ins[i];
    }
    glsl_fail(linker, "'%s' is not in the core profile", name);
}

static void link_input(struct glsl_linker *linker, struct glsl_linked_stage *stage,
                       const struct glsl_leaf *leaf)
{
    struct built_in built_in = look_up(linker, leaf->name);
    if (!strcmp(leaf->name, "gl_PrimitiveID"))
        built_in = look_up(linker, "gl_PrimitiveIDIn");
    uint32_t stride = glsl_vertex_type(stage, leaf->variable)->words;
    for (uint32_t vertex = 0; vertex < leaf->variable->type->words / stride; vertex++) {
        for (uint32_t i = 0; i < leaf->type->words; i++) {
            uint32_t where = built_in.kind == GLSL_PORT_SYSTEM_VALUE
                                 ? built_in.meaning + i
                                 : ir_locate(built_in.meaning, i / 4, i % 4);
            glsl_add_input(linker, stage,
                           (struct glsl_port){.variable = leaf->variable,
                                              .word = vertex * stride + leaf->word + i,
                                              .kind = built_in.kind,
                                              .where = where,
                                              .vertex = vertex});
        }
    }
    if (stage->stage == PIPE_STAGE_VERTEX)
        glsl_reflect(linker, &linker->program->attributes, leaf->name, leaf->type);
}

static void link_output(struct glsl_linker *linker, struct glsl_linked_stage *stage,
                        const struct glsl_leaf *leaf)
{
    struct built_in built_in = look_up(linker, leaf->name);
    uint32_t count = leaf->type->words;
    if (!strcmp(leaf->name, "gl_FragColor")) {
        linker->program->writes_all_colors = true;
        count *= GLSL_MAX_COLORS;
    }
    for (uint32_t i = 0; i < count; i++)
        glsl_add_output(linker, stage, leaf->variable, leaf->word + i % leaf->type->words,
                        ir_locate(built_in.meaning, i / 4, i % 4));
}

void glsl_link_built_ins(struct glsl_linker *linker, struct glsl_linked_stage *stage)
{
    bool has_position = false;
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
            (is_input ? link_input : link_output)(linker, stage, leaf);
            has_position |= !strcmp(leaf->name, "gl_Position");
        }
    }
    if (stage->stage == PIPE_STAGE_VERTEX && !has_position && linker->version < 140 &&
        !glsl_is_embedded(linker->version))
        glsl_fail(linker, "the vertex shader does not write gl_Position");
}
