/* glEnable() and its kin. */
#include "frontends/gl/drawing.h"

#define BOTH (GL_API_CORE | GL_API_ES)
#define AT(member) offsetof(struct gl_context, member)

static const struct {
    GLenum name;
    unsigned apis;
    size_t offset;
    unsigned dirty;
} switches[] = {
    {GL_BLEND, BOTH, AT(state.blend), DIRTY_BLEND},
    {GL_DEPTH_TEST, BOTH, AT(state.depth_test), DIRTY_DEPTH_STENCIL},
    {GL_CULL_FACE, BOTH, AT(state.cull), DIRTY_RASTERIZER},
    {GL_SCISSOR_TEST, BOTH, AT(state.scissor_test), DIRTY_RASTERIZER},
    {GL_STENCIL_TEST, BOTH, AT(state.stencil_test), DIRTY_DEPTH_STENCIL},
    {GL_DITHER, BOTH, AT(state.dither), 0},
    {GL_POLYGON_OFFSET_FILL, BOTH, AT(state.offset_fill), DIRTY_RASTERIZER},
    {GL_RASTERIZER_DISCARD, BOTH, AT(state.discard), DIRTY_RASTERIZER},
    {GL_SAMPLE_ALPHA_TO_COVERAGE, BOTH, AT(state.alpha_to_coverage), DIRTY_BLEND},
    {GL_SAMPLE_COVERAGE, BOTH, AT(state.sample_coverage), DIRTY_BLEND},
    {GL_DEBUG_OUTPUT, BOTH, AT(debug.output), 0},
    {GL_DEBUG_OUTPUT_SYNCHRONOUS, BOTH, AT(debug.synchronous), 0},
    {GL_PRIMITIVE_RESTART_FIXED_INDEX, GL_API_ES, AT(state.restart_fixed_index), 0},
    {GL_PRIMITIVE_RESTART, GL_API_CORE, AT(state.restart), 0},
    {GL_DEPTH_CLAMP, GL_API_CORE, AT(state.depth_clamp), DIRTY_RASTERIZER},
    {GL_COLOR_LOGIC_OP, GL_API_CORE, AT(state.logic), DIRTY_BLEND},
    {GL_POLYGON_OFFSET_LINE, GL_API_CORE, AT(state.offset_line), DIRTY_RASTERIZER},
    {GL_POLYGON_OFFSET_POINT, GL_API_CORE, AT(state.offset_point), DIRTY_RASTERIZER},
    {GL_LINE_SMOOTH, GL_API_CORE, AT(state.line_smooth), 0},
    {GL_POLYGON_SMOOTH, GL_API_CORE, AT(state.polygon_smooth), 0},
    {GL_PROGRAM_POINT_SIZE, GL_API_CORE, AT(state.program_point_size), DIRTY_RASTERIZER},
    {GL_FRAMEBUFFER_SRGB, GL_API_CORE, AT(state.framebuffer_srgb), DIRTY_FRAMEBUFFER},
    {GL_TEXTURE_CUBE_MAP_SEAMLESS, GL_API_CORE, AT(state.seamless_cubes), DIRTY_TEXTURES},
    {GL_MULTISAMPLE, GL_API_CORE, AT(state.multisample), DIRTY_RASTERIZER | DIRTY_BLEND},
    {GL_SAMPLE_ALPHA_TO_ONE, GL_API_CORE, AT(state.alpha_to_one), DIRTY_BLEND},
    {GL_SAMPLE_MASK, GL_API_CORE, AT(state.sample_masking), DIRTY_BLEND},
};

bool *switch_find(struct gl_context *gl, GLenum name, unsigned *dirty)
{
    for (size_t index = 0; index < COUNT_OF(switches); index++) {
        if (switches[index].name == name && switches[index].apis & gl->api) {
            *dirty = switches[index].dirty;
            return (bool *)((char *)gl + switches[index].offset);
        }
    }
    *dirty = DIRTY_RASTERIZER;
    GLenum distance = name - GL_CLIP_DISTANCE0;
    return distance < PIPE_MAX_CLIP_DISTANCES && !gl_is_es(gl) ? &gl->state.clip_distances[distance]
                                                               : NULL;
}

static void set_switch(struct gl_context *gl, GLenum name, bool on)
{
    unsigned dirty;
    bool *flags = switch_find(gl, name, &dirty);
    if (!flags) {
        gl_fail_enum(gl, "capability", name);
        return;
    }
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
