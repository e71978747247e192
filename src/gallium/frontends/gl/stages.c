#include "compiler/ir/passes.h"
#include "frontends/gl/legacy/legacy.h"

static void destroy(struct gl_context *gl, struct gl_object *object)
{
    variant_set_free(gl->pipe, &((struct gl_stage *)object)->set);
}

static bool lists_materials(const struct fixed_parameters *parameters)
{
    for (size_t index = 0; index < parameters->list.count; index++) {
        enum fixed_value value = parameters->list.items[index].value;
        if (value == FIXED_MATERIAL || value == FIXED_SCENE_COLOR || value == FIXED_LIGHT_PRODUCT)
            return true;
    }
    return false;
}

struct gl_stage *stage_create(struct gl_context *gl, struct fixed_shader *shader)
{
    struct gl_stage *stage = object_create(gl, NULL, 0, sizeof *stage, destroy);
    if (!stage) {
        fixed_shader_free(shader);
        return NULL;
    }
    stage->set.source = *shader;
    shader->ir.function = (struct ir_function){0};
    shader->parameters = (struct fixed_parameters){0};
    /* What nothing uses must not count as an input. */
    if (!gl_check(gl, ir_remove_dead_code(&stage->set.source.ir.function) != IR_PASS_FAILED)) {
        object_release(gl, stage);
        return NULL;
    }
    const struct ir_shader *ir = &stage->set.source.ir;
    stage->attribute_mask = fixed_port_mask(ir, IR_INPUT, IR_SEMANTIC_GENERIC);
    stage->color_inputs = fixed_port_mask(ir, IR_INPUT, IR_SEMANTIC_COLOR);
    stage->texcoord_inputs = fixed_port_mask(ir, IR_INPUT, IR_SEMANTIC_TEXCOORD);
    stage->reads_fog = fixed_port_mask(ir, IR_INPUT, IR_SEMANTIC_FOG);
    stage->reads_materials = lists_materials(&stage->set.source.parameters);
    stage->writes_back_colors = fixed_port_mask(ir, IR_OUTPUT, IR_SEMANTIC_BACK_COLOR);
    stage->writes_colors =
        stage->writes_back_colors || fixed_port_mask(ir, IR_OUTPUT, IR_SEMANTIC_COLOR);
    return stage;
}

uint8_t clip_plane_mask(const struct gl_context *gl)
{
    uint8_t mask = 0;
    for (unsigned index = 0; index < PIPE_MAX_CLIP_DISTANCES; index++)
        mask |= gl->state.clip_distances[index] << index;
    return mask;
}

static struct fixed_finish_key describe_pixel_finish(const struct gl_context *gl,
                                                     const struct gl_stage *stage)
{
    const struct gl_target_info *target = &gl->images.target;
    bool tests_alpha = gl->legacy.on.alpha_test && !target->first_is_integer;
    /* An unsigned target clamps for itself, but only after fog and the alpha test. */
    bool clamp_shows = target->has_floats || target->has_signs || tests_alpha || stage->fog;
    return (struct fixed_finish_key){
        .clamps_colors =
            clamp_shows && !target->has_integers && clamp_applies(gl, gl->legacy.color.clamp),
        .fog = stage->fog,
        .alpha_rejects = tests_alpha ? GL_ALWAYS - gl->legacy.color.alpha_function : 0,
        .group = gl->rectangles.wanted,
    };
}

static struct fixed_finish_key describe_finish(const struct gl_context *gl, enum pipe_stage which)
{
    const struct gl_drawing *drawing = gl->drawing;
    const struct gl_stage *stage = drawing->stages[which];
    unsigned rectangle = gl->rectangles.wanted;
    if (!gl_is_legacy(gl) || (rectangle && which != PIPE_STAGE_PIXEL))
        return (struct fixed_finish_key){0};
    if (rectangle & RECTANGLE_IS_DIRECT)
        return (struct fixed_finish_key){.group = rectangle};
    if (which == PIPE_STAGE_PIXEL)
        return describe_pixel_finish(gl, stage);
    bool is_last = which == PIPE_STAGE_GEOMETRY || !drawing->stages[PIPE_STAGE_GEOMETRY];
    bool is_outlined =
        gl->state.polygon_modes[0] != GL_FILL || gl->state.polygon_modes[1] != GL_FILL;
    return (struct fixed_finish_key){
        .clamps_colors =
            is_last && stage->writes_colors && clamp_applies(gl, gl->legacy.lighting.clamp),
        .two_sided = stage->writes_back_colors &&
                     (!is_last || drawing->is_vertex_fixed || gl->legacy.on.program_two_sided),
        .passes_edge_flag = is_last && is_outlined && which == PIPE_STAGE_VERTEX,
        .clip_planes = is_last ? clip_plane_mask(gl) : 0,
    };
}

struct gl_stage *programmed_stage(struct gl_context *gl, enum pipe_stage which)
{
    const struct gl_executable *executable = gl->drawing->executable;
    return executable && executable->stages[which] ? executable->stages[which]
                                                   : assembly_stage(gl, which);
}

/* The vertex stage comes last: fixed function makes only what the pixel stage reads. */
static bool choose_sources(struct gl_context *gl)
{
    struct gl_drawing *drawing = gl->drawing;
    bool was_fixed = drawing->is_vertex_fixed;
    drawing->is_vertex_fixed = false;
    for (unsigned which = PIPE_STAGE_COUNT; which-- > 0;) {
        struct gl_stage *stage = programmed_stage(gl, which);
        if (which == PIPE_STAGE_GEOMETRY && gl->listing.finds_raster_position)
            stage = NULL;
        if (!rectangle_choose_stage(gl, which, &stage) && !stage && gl_is_legacy(gl) &&
            which != PIPE_STAGE_GEOMETRY) {
            drawing->is_vertex_fixed = which == PIPE_STAGE_VERTEX;
            stage = drawing->is_vertex_fixed
                        ? fixed_vertex_stage(gl, listing_is_on(&gl->listing)
                                                     ? NULL
                                                     : drawing->stages[PIPE_STAGE_PIXEL])
                        : fixed_pixel_stage(gl);
            if (!stage)
                return false;
        }
        if (stage != drawing->stages[which])
            gl->dirty |= DIRTY_PROGRAM;
        object_assign(gl, &drawing->stages[which], stage);
    }
    gl->dirty |= was_fixed != drawing->is_vertex_fixed ? DIRTY_RASTERIZER : 0;
    return true;
}

bool stages_choose(struct gl_context *gl)
{
    struct gl_drawing *drawing = gl->drawing;
    if (!choose_sources(gl))
        return false;
    for (enum pipe_stage which = 0; which < PIPE_STAGE_COUNT; which++) {
        struct gl_stage *stage = drawing->stages[which];
        const struct variant *variant = NULL;
        if (stage) {
            struct fixed_finish_key key = describe_finish(gl, which);
            if (!(variant = variant_find(&stage->set, &key)))
                return gl_check(gl, false);
            if (drawing->variants[which] == (size_t)(variant - stage->set.variants.items) &&
                !(gl->dirty & DIRTY_PROGRAM))
                continue;
            drawing->variants[which] = (size_t)(variant - stage->set.variants.items);
        }
        if (variant && which == PIPE_STAGE_VERTEX)
            drawing->attribute_mask =
                stage->attribute_mask | (uint32_t)variant->key.passes_edge_flag
                                            << FIXED_ATTRIBUTE_EDGE_FLAG;
        gl->dirty |= variant ? DIRTY_PARAMETERS | DIRTY_VERTICES : 0;
        if (!gl_check(gl, pipe_bind_shader(gl->pipe, which, variant ? variant->shader : NULL)))
            return false;
    }
    return true;
}
