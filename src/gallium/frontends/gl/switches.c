/* glEnable() and its kin. */
#include "frontends/gl/apis.h"
#include "frontends/gl/fields.h"
#include "frontends/gl/legacy/legacy.h"

#define KEYS (DIRTY_STAGES | DIRTY_PARAMETERS)
#define SWITCH(name, apis, member, dirty, group)                                                   \
    {                                                                                              \
        name, apis, AT(member), sizeof(((struct gl_context *)0)->member), dirty, group             \
    }

/* Several flags belong to the draw buffers, to the texture units, or else to consecutive names. */
static const struct switch_row {
    GLenum name;
    unsigned apis;
    size_t offset, count;
    unsigned dirty;
    GLbitfield group; /* of glPushAttrib(), besides GL_ENABLE_BIT */
} switches[] = {
    SWITCH(GL_BLEND, ALL, state.blend, DIRTY_BLEND, GL_COLOR_BUFFER_BIT),
    SWITCH(GL_DEPTH_TEST, ALL, state.depth_test, DIRTY_DEPTH_STENCIL, GL_DEPTH_BUFFER_BIT),
    SWITCH(GL_CULL_FACE, ALL, state.cull, DIRTY_RASTERIZER, GL_POLYGON_BIT),
    SWITCH(GL_SCISSOR_TEST, ALL, state.scissor_test, DIRTY_RASTERIZER, GL_SCISSOR_BIT),
    SWITCH(GL_STENCIL_TEST, ALL, state.stencil_test, DIRTY_DEPTH_STENCIL, GL_STENCIL_BUFFER_BIT),
    SWITCH(GL_DITHER, ALL, state.dither, 0, GL_COLOR_BUFFER_BIT),
    SWITCH(GL_POLYGON_OFFSET_FILL, ALL, state.offset_fill, DIRTY_RASTERIZER, GL_POLYGON_BIT),
    SWITCH(GL_RASTERIZER_DISCARD, ALL, state.discard, DIRTY_RASTERIZER, 0),
    SWITCH(GL_SAMPLE_ALPHA_TO_COVERAGE, ALL, state.alpha_to_coverage, DIRTY_BLEND,
           GL_MULTISAMPLE_BIT),
    SWITCH(GL_SAMPLE_COVERAGE, ALL, state.sample_coverage, DIRTY_BLEND, GL_MULTISAMPLE_BIT),
    SWITCH(GL_DEBUG_OUTPUT, ALL, debug.output, 0, 0),
    SWITCH(GL_DEBUG_OUTPUT_SYNCHRONOUS, ALL, debug.synchronous, 0, 0),
    SWITCH(GL_PRIMITIVE_RESTART_FIXED_INDEX, ES, state.restart_fixed_index, 0, 0),
    SWITCH(GL_PRIMITIVE_RESTART, CORE, state.restart, 0, 0),
    SWITCH(GL_DEPTH_CLAMP, CORE, state.depth_clamp, DIRTY_RASTERIZER, GL_TRANSFORM_BIT),
    SWITCH(GL_COLOR_LOGIC_OP, CORE, state.logic, DIRTY_BLEND, GL_COLOR_BUFFER_BIT),
    SWITCH(GL_POLYGON_OFFSET_LINE, CORE, state.offset_line, DIRTY_RASTERIZER, GL_POLYGON_BIT),
    SWITCH(GL_POLYGON_OFFSET_POINT, CORE, state.offset_point, DIRTY_RASTERIZER, GL_POLYGON_BIT),
    SWITCH(GL_LINE_SMOOTH, CORE, state.line_smooth, DIRTY_RASTERIZER, GL_LINE_BIT),
    SWITCH(GL_POLYGON_SMOOTH, CORE, state.polygon_smooth, DIRTY_RASTERIZER, GL_POLYGON_BIT),
    SWITCH(GL_PROGRAM_POINT_SIZE, CORE, state.program_point_size, DIRTY_RASTERIZER, GL_ENABLE_BIT),
    SWITCH(GL_FRAMEBUFFER_SRGB, CORE, state.framebuffer_srgb, DIRTY_FRAMEBUFFER,
           GL_COLOR_BUFFER_BIT),
    SWITCH(GL_TEXTURE_CUBE_MAP_SEAMLESS, CORE, state.seamless_cubes, DIRTY_TEXTURES, 0),
    SWITCH(GL_MULTISAMPLE, CORE, state.multisample, DIRTY_RASTERIZER | DIRTY_BLEND,
           GL_MULTISAMPLE_BIT),
    SWITCH(GL_SAMPLE_ALPHA_TO_ONE, CORE, state.alpha_to_one, DIRTY_BLEND, GL_MULTISAMPLE_BIT),
    SWITCH(GL_SAMPLE_MASK, CORE, state.sample_masking, DIRTY_BLEND, GL_MULTISAMPLE_BIT),
    SWITCH(GL_CLIP_DISTANCE0, CORE, state.clip_distances, DIRTY_RASTERIZER | KEYS,
           GL_TRANSFORM_BIT),
    SWITCH(GL_LIGHTING, LEGACY, legacy.on.lighting, KEYS, GL_LIGHTING_BIT),
    SWITCH(GL_LIGHT0, LEGACY, legacy.on.lights, KEYS, GL_LIGHTING_BIT),
    SWITCH(GL_COLOR_MATERIAL, LEGACY, legacy.on.color_material, KEYS, GL_LIGHTING_BIT),
    SWITCH(GL_NORMALIZE, LEGACY, legacy.on.normalize, KEYS, GL_TRANSFORM_BIT),
    SWITCH(GL_RESCALE_NORMAL, LEGACY, legacy.on.rescale_normal, KEYS, GL_TRANSFORM_BIT),
    SWITCH(GL_FOG, LEGACY, legacy.on.fog, KEYS, GL_FOG_BIT),
    SWITCH(GL_COLOR_SUM, LEGACY, legacy.on.color_sum, KEYS, GL_FOG_BIT),
    SWITCH(GL_ALPHA_TEST, LEGACY, legacy.on.alpha_test, KEYS, GL_COLOR_BUFFER_BIT),
    SWITCH(GL_INDEX_LOGIC_OP, LEGACY, legacy.on.index_logic, 0, GL_COLOR_BUFFER_BIT),
    SWITCH(GL_TEXTURE_1D, LEGACY, legacy.on.textures[KIND_1D], KEYS, GL_TEXTURE_BIT),
    SWITCH(GL_TEXTURE_2D, LEGACY, legacy.on.textures[KIND_2D], KEYS, GL_TEXTURE_BIT),
    SWITCH(GL_TEXTURE_3D, LEGACY, legacy.on.textures[KIND_3D], KEYS, GL_TEXTURE_BIT),
    SWITCH(GL_TEXTURE_CUBE_MAP, LEGACY, legacy.on.textures[KIND_CUBE], KEYS, GL_TEXTURE_BIT),
    SWITCH(GL_TEXTURE_RECTANGLE, LEGACY, legacy.on.textures[KIND_RECTANGLE], KEYS, GL_TEXTURE_BIT),
    SWITCH(GL_TEXTURE_GEN_S, LEGACY, legacy.on.generators[0], KEYS, GL_TEXTURE_BIT),
    SWITCH(GL_TEXTURE_GEN_T, LEGACY, legacy.on.generators[1], KEYS, GL_TEXTURE_BIT),
    SWITCH(GL_TEXTURE_GEN_R, LEGACY, legacy.on.generators[2], KEYS, GL_TEXTURE_BIT),
    SWITCH(GL_TEXTURE_GEN_Q, LEGACY, legacy.on.generators[3], KEYS, GL_TEXTURE_BIT),
    SWITCH(GL_POINT_SMOOTH, LEGACY, legacy.on.point_smooth, DIRTY_RASTERIZER, GL_POINT_BIT),
    SWITCH(GL_POINT_SPRITE, LEGACY, legacy.on.point_sprite, DIRTY_RASTERIZER, GL_POINT_BIT),
    SWITCH(GL_LINE_STIPPLE, LEGACY, legacy.on.line_stipple, DIRTY_RASTERIZER, GL_LINE_BIT),
    SWITCH(GL_POLYGON_STIPPLE, LEGACY, legacy.on.polygon_stipple, DIRTY_RASTERIZER, GL_POLYGON_BIT),
    SWITCH(GL_MAP1_COLOR_4, LEGACY, legacy.on.maps[0], 0, GL_EVAL_BIT),
    SWITCH(GL_MAP2_COLOR_4, LEGACY, legacy.on.maps[1], 0, GL_EVAL_BIT),
    SWITCH(GL_AUTO_NORMAL, LEGACY, legacy.on.auto_normal, 0, GL_EVAL_BIT),
    SWITCH(GL_VERTEX_PROGRAM_ARB, LEGACY, legacy.on.vertex_program, KEYS, GL_ENABLE_BIT),
    SWITCH(GL_FRAGMENT_PROGRAM_ARB, LEGACY, legacy.on.fragment_program, KEYS, GL_ENABLE_BIT),
    SWITCH(GL_VERTEX_PROGRAM_TWO_SIDE, LEGACY, legacy.on.program_two_sided, KEYS, GL_ENABLE_BIT),
};

bool *switch_find(struct gl_context *gl, GLenum name, unsigned *dirty)
{
    for (const struct switch_row *row = switches; row < switches + COUNT_OF(switches); row++) {
        bool is_by_unit = row->group == GL_TEXTURE_BIT;
        if (name - row->name >= (is_by_unit || row->name == GL_BLEND ? 1 : row->count) ||
            !(row->apis & gl->api))
            continue;
        int index = is_by_unit ? coordinate_unit(gl) : (int)(name - row->name);
        *dirty = row->dirty;
        return index < 0 ? NULL : (bool *)((char *)gl + row->offset) + index;
    }
    *dirty = DIRTY_VERTICES;
    return client_switch_find(gl, name);
}

void switches_restore(struct gl_context *gl, const char *saved, GLbitfield groups)
{
    for (const struct switch_row *row = switches; row < switches + COUNT_OF(switches); row++) {
        if (row->group && groups & (row->group | GL_ENABLE_BIT))
            memcpy((char *)gl + row->offset, saved + row->offset, row->count);
    }
}

static void set_switch(struct gl_context *gl, GLenum name, bool on)
{
    unsigned dirty;
    bool *flags = switch_find(gl, name, &dirty);
    if (!flags) {
        gl_fail_enum(gl, "capability", name);
        return;
    }
    if (name == GL_COLOR_MATERIAL)
        material_settle(gl);
    for (unsigned index = 0; index < (name == GL_BLEND ? PIPE_MAX_COLOR_TARGETS : 1); index++) {
        gl->dirty |= flags[index] != on ? dirty : 0;
        flags[index] = on;
    }
}

void api_Enable(struct gl_context *gl, GLenum cap)
{
    set_switch(gl, cap, true);
}

void api_Disable(struct gl_context *gl, GLenum cap)
{
    set_switch(gl, cap, false);
}

GLboolean api_IsEnabled(struct gl_context *gl, GLenum cap)
{
    unsigned dirty;
    const bool *flag = switch_find(gl, cap, &dirty);
    return flag ? *flag : gl_fail_enum(gl, "capability", cap);
}

static bool check_indexed(struct gl_context *gl, GLenum target, GLuint index)
{
    gl->dirty |= DIRTY_BLEND;
    if (target != GL_BLEND)
        return gl_fail_enum(gl, "capability", target);
    return index < PIPE_MAX_COLOR_TARGETS ||
           gl_fail(gl, GL_INVALID_VALUE, "there is no draw buffer %u", index);
}

void api_Enablei(struct gl_context *gl, GLenum target, GLuint index)
{
    if (check_indexed(gl, target, index))
        gl->state.blend[index] = true;
}

void api_Disablei(struct gl_context *gl, GLenum target, GLuint index)
{
    if (check_indexed(gl, target, index))
        gl->state.blend[index] = false;
}

GLboolean api_IsEnabledi(struct gl_context *gl, GLenum target, GLuint index)
{
    return check_indexed(gl, target, index) && gl->state.blend[index];
}
