/* Setting the state from fragments to the framebuffer. */
#include "frontends/gl/context.h"
#include "frontends/gl/translate.h"

static bool check_comparison(struct gl_context *gl, GLenum function)
{
    return translate_comparison(function) >= 0 || gl_fail_enum(gl, "function", function);
}

void api_DepthFunc(struct gl_context *gl, GLenum func)
{
    if (check_comparison(gl, func) && gl->state.depth_function != func) {
        gl->state.depth_function = func;
        gl->dirty |= DIRTY_DEPTH_STENCIL;
    }
}

void api_DepthMask(struct gl_context *gl, GLboolean flag)
{
    gl->dirty |= gl->state.depth_write != !!flag ? DIRTY_DEPTH_STENCIL : 0;
    gl->state.depth_write = flag;
}

/* A bit for each stencil face that is meant; 0 with an error. */
static uint32_t faces_of(struct gl_context *gl, GLenum face)
{
    gl->dirty |= DIRTY_DEPTH_STENCIL;
    return face == GL_FRONT            ? 1
           : face == GL_BACK           ? 2
           : face == GL_FRONT_AND_BACK ? 3
                                       : gl_fail_enum(gl, "face", face);
}

void api_StencilFuncSeparate(struct gl_context *gl, GLenum face, GLenum func, GLint ref,
                             GLuint mask)
{
    for (uint32_t faces = check_comparison(gl, func) ? faces_of(gl, face) : 0; faces;) {
        struct gl_stencil_face *state = &gl->state.stencil[take_lowest_bit(&faces)];
        state->function = func;
        state->reference = ref;
        state->read_mask = mask;
    }
}

void api_StencilFunc(struct gl_context *gl, GLenum func, GLint ref, GLuint mask)
{
    api_StencilFuncSeparate(gl, GL_FRONT_AND_BACK, func, ref, mask);
}

static bool check_operation(struct gl_context *gl, GLenum operation)
{
    return translate_stencil_operation(operation) >= 0 || gl_fail_enum(gl, "operation", operation);
}

void api_StencilOpSeparate(struct gl_context *gl, GLenum face, GLenum sfail, GLenum dpfail,
                           GLenum dppass)
{
    if (!check_operation(gl, sfail) || !check_operation(gl, dpfail) || !check_operation(gl, dppass))
        return;
    for (uint32_t faces = faces_of(gl, face); faces;) {
        struct gl_stencil_face *state = &gl->state.stencil[take_lowest_bit(&faces)];
        state->fail = sfail;
        state->depth_fail = dpfail;
        state->pass = dppass;
    }
}

void api_StencilOp(struct gl_context *gl, GLenum fail, GLenum zfail, GLenum zpass)
{
    api_StencilOpSeparate(gl, GL_FRONT_AND_BACK, fail, zfail, zpass);
}

void api_StencilMaskSeparate(struct gl_context *gl, GLenum face, GLuint mask)
{
    for (uint32_t faces = faces_of(gl, face); faces;)
        gl->state.stencil[take_lowest_bit(&faces)].write_mask = mask;
}

void api_StencilMask(struct gl_context *gl, GLuint mask)
{
    api_StencilMaskSeparate(gl, GL_FRONT_AND_BACK, mask);
}

static void set_blend_values(struct gl_context *gl, void *field, const void *values, size_t size)
{
    gl->dirty |= memcmp(field, values, size) != 0 ? DIRTY_BLEND : 0;
    memcpy(field, values, size);
}

void api_BlendEquationSeparate(struct gl_context *gl, GLenum modeRGB, GLenum modeAlpha)
{
    const GLenum modes[] = {modeRGB, modeAlpha};
    for (size_t index = 0; index < COUNT_OF(modes); index++) {
        if (translate_blend_equation(modes[index]) < 0) {
            gl_fail_enum(gl, "equation", modes[index]);
            return;
        }
    }
    set_blend_values(gl, gl->state.blend_equations, modes, sizeof modes);
}

void api_BlendEquation(struct gl_context *gl, GLenum mode)
{
    api_BlendEquationSeparate(gl, mode, mode);
}

void api_BlendFuncSeparate(struct gl_context *gl, GLenum sfactorRGB, GLenum dfactorRGB,
                           GLenum sfactorAlpha, GLenum dfactorAlpha)
{
    const GLenum factors[] = {sfactorRGB, dfactorRGB, sfactorAlpha, dfactorAlpha};
    for (size_t index = 0; index < COUNT_OF(factors); index++) {
        int factor = translate_blend_factor(factors[index]);
        bool is_second =
            factor >= PIPE_FACTOR_SECOND_COLOR && factor <= PIPE_FACTOR_INVERSE_SECOND_ALPHA;
        if (factor < 0 || (is_second && gl_is_es(gl))) {
            gl_fail_enum(gl, "factor", factors[index]);
            return;
        }
    }
    set_blend_values(gl, gl->state.blend_factors, factors, sizeof factors);
}

void api_BlendFunc(struct gl_context *gl, GLenum sfactor, GLenum dfactor)
{
    api_BlendFuncSeparate(gl, sfactor, dfactor, sfactor, dfactor);
}

void api_BlendColor(struct gl_context *gl, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    const GLfloat color[] = {red, green, blue, alpha};
    set_blend_values(gl, gl->state.blend_color, color, sizeof color);
}

void api_LogicOp(struct gl_context *gl, GLenum opcode)
{
    if (translate_logic_operation(opcode) < 0)
        gl_fail_enum(gl, "operation", opcode);
    else
        set_blend_values(gl, &gl->state.logic_operation, &opcode, sizeof opcode);
}

void api_ColorMaski(struct gl_context *gl, GLuint index, GLboolean r, GLboolean g, GLboolean b,
                    GLboolean a)
{
    const bool mask[] = {r, g, b, a};
    if (index >= PIPE_MAX_COLOR_TARGETS)
        gl_fail(gl, GL_INVALID_VALUE, "there is no draw buffer %u", index);
    else
        set_blend_values(gl, gl->state.color_masks[index], mask, sizeof mask);
}

void api_ColorMask(struct gl_context *gl, GLboolean red, GLboolean green, GLboolean blue,
                   GLboolean alpha)
{
    for (unsigned index = 0; index < PIPE_MAX_COLOR_TARGETS; index++)
        api_ColorMaski(gl, index, red, green, blue, alpha);
}

void api_SampleCoverage(struct gl_context *gl, GLfloat value, GLboolean invert)
{
    gl->state.coverage_value = value > 0 ? MIN(value, 1) : 0;
    gl->state.coverage_invert = invert;
    gl->dirty |= DIRTY_BLEND;
}

void api_SampleMaski(struct gl_context *gl, GLuint maskNumber, GLbitfield mask)
{
    if (maskNumber)
        gl_fail(gl, GL_INVALID_VALUE, "the sample mask has one word");
    else
        set_blend_values(gl, &gl->state.sample_mask, &mask, sizeof mask);
}

void api_ClearColor(struct gl_context *gl, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    memcpy(gl->state.clear_color, (GLfloat[]){red, green, blue, alpha},
           sizeof gl->state.clear_color);
}

void api_ClearDepthf(struct gl_context *gl, GLfloat d)
{
    gl->state.clear_depth = CLAMP(d, 0, 1);
}

void api_ClearDepth(struct gl_context *gl, GLdouble depth)
{
    api_ClearDepthf(gl, (float)depth);
}

void api_ClearStencil(struct gl_context *gl, GLint s)
{
    gl->state.clear_stencil = s;
}

void api_ClampColor(struct gl_context *gl, GLenum target, GLenum clamp)
{
    GLenum *field = target == GL_CLAMP_READ_COLOR       ? &gl->state.clamp_read_color
                    : !gl_is_legacy(gl)                 ? NULL
                    : target == GL_CLAMP_VERTEX_COLOR   ? &gl->legacy.lighting.clamp
                    : target == GL_CLAMP_FRAGMENT_COLOR ? &gl->legacy.color.clamp
                                                        : NULL;
    gl->dirty |= DIRTY_STAGES | DIRTY_PARAMETERS | DIRTY_BLEND;
    if (!field)
        gl_fail_enum(gl, "target", target);
    else if (clamp != GL_TRUE && clamp != GL_FALSE && clamp != GL_FIXED_ONLY)
        gl_fail_enum(gl, "mode", clamp);
    else
        *field = clamp;
}
