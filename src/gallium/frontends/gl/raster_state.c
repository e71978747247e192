/* Setting the state from vertices to fragments. */
#include "frontends/gl/drawing.h"

void state_reset(struct gl_state *state)
{
    const struct gl_stencil_face face = {GL_ALWAYS, GL_KEEP, GL_KEEP, GL_KEEP, 0, ~0u, ~0u};
    *state = (struct gl_state){
        .dither = true,
        .multisample = true,
        .depth_range = {0, 1},
        .clip_origin = GL_LOWER_LEFT,
        .clip_depth_mode = GL_NEGATIVE_ONE_TO_ONE,
        .cull_face = GL_BACK,
        .front_face = GL_CCW,
        .polygon_modes = {GL_FILL, GL_FILL},
        .provoking_vertex = GL_LAST_VERTEX_CONVENTION,
        .sprite_origin = GL_UPPER_LEFT,
        .line_width = 1,
        .point_size = 1,
        .point_fade_threshold = 1,
        .depth_function = GL_LESS,
        .depth_write = true,
        .stencil = {face, face},
        .blend_equations = {GL_FUNC_ADD, GL_FUNC_ADD},
        .blend_factors = {GL_ONE, GL_ZERO, GL_ONE, GL_ZERO},
        .logic_operation = GL_COPY,
        .coverage_value = 1,
        .sample_mask = ~0u,
        .clear_depth = 1,
        .clamp_read_color = GL_FIXED_ONLY,
        .line_hint = GL_DONT_CARE,
        .polygon_hint = GL_DONT_CARE,
        .compression_hint = GL_DONT_CARE,
        .derivative_hint = GL_DONT_CARE,
        .mipmap_hint = GL_DONT_CARE,
    };
    memset(state->color_masks, true, sizeof state->color_masks);
}

static void set_choice(struct gl_context *gl, GLenum *field, GLenum value, bool is_valid)
{
    if (!is_valid) {
        gl_fail_enum(gl, "value", value);
        return;
    }
    gl->dirty |= *field != value ? DIRTY_RASTERIZER : 0;
    *field = value;
}

static void set_size(struct gl_context *gl, GLfloat *field, GLfloat value, bool is_valid)
{
    if (!is_valid) {
        gl_fail(gl, GL_INVALID_VALUE, "%g is out of range", value);
        return;
    }
    gl->dirty |= DIRTY_RASTERIZER | DIRTY_PARAMETERS;
    *field = value;
}

static void set_area(struct gl_context *gl, GLint field[4], const GLint area[4])
{
    if (area[2] < 0 || area[3] < 0) {
        gl_fail(gl, GL_INVALID_VALUE, "the width or height is negative");
        return;
    }
    gl->dirty |= DIRTY_VIEWPORT;
    memcpy(field, area, 4 * sizeof *area);
}

void api_Viewport(struct gl_context *gl, GLint x, GLint y, GLsizei width, GLsizei height)
{
    window_note_viewport(gl, width, height);
    set_area(
        gl, gl->state.viewport,
        (GLint[]){x, y, MIN(width, PIPE_MAX_TEXTURE_SIZE), MIN(height, PIPE_MAX_TEXTURE_SIZE)});
}

void api_Scissor(struct gl_context *gl, GLint x, GLint y, GLsizei width, GLsizei height)
{
    set_area(gl, gl->state.scissor, (GLint[]){x, y, width, height});
}

void api_DepthRangef(struct gl_context *gl, GLfloat n, GLfloat f)
{
    gl->state.depth_range[0] = CLAMP(n, 0, 1);
    gl->state.depth_range[1] = CLAMP(f, 0, 1);
    gl->dirty |= DIRTY_VIEWPORT;
}

void api_DepthRange(struct gl_context *gl, GLdouble n, GLdouble f)
{
    api_DepthRangef(gl, (float)n, (float)f);
}

void api_ClipControl(struct gl_context *gl, GLenum origin, GLenum depth)
{
    if (depth != GL_NEGATIVE_ONE_TO_ONE && depth != GL_ZERO_TO_ONE) {
        gl_fail_enum(gl, "depth mode", depth);
    } else if (origin != GL_LOWER_LEFT && origin != GL_UPPER_LEFT) {
        gl_fail_enum(gl, "origin", origin);
    } else {
        gl->state.clip_origin = origin;
        gl->state.clip_depth_mode = depth;
        gl->dirty |= DIRTY_RASTERIZER | DIRTY_VIEWPORT;
    }
}

void api_CullFace(struct gl_context *gl, GLenum mode)
{
    set_choice(gl, &gl->state.cull_face, mode,
               mode == GL_FRONT || mode == GL_BACK || mode == GL_FRONT_AND_BACK);
}

void api_FrontFace(struct gl_context *gl, GLenum mode)
{
    set_choice(gl, &gl->state.front_face, mode, mode == GL_CW || mode == GL_CCW);
}

void api_PolygonMode(struct gl_context *gl, GLenum face, GLenum mode)
{
    if (face != GL_FRONT_AND_BACK && !(gl_is_legacy(gl) && (face == GL_FRONT || face == GL_BACK))) {
        gl_fail_enum(gl, "face", face);
        return;
    }
    for (unsigned side = face == GL_BACK; side <= (face != GL_FRONT); side++)
        set_choice(gl, &gl->state.polygon_modes[side], mode, mode >= GL_POINT && mode <= GL_FILL);
    gl->dirty |= DIRTY_STAGES;
}

void api_ProvokingVertex(struct gl_context *gl, GLenum mode)
{
    set_choice(gl, &gl->state.provoking_vertex, mode,
               mode == GL_FIRST_VERTEX_CONVENTION || mode == GL_LAST_VERTEX_CONVENTION);
}

void api_PolygonOffset(struct gl_context *gl, GLfloat factor, GLfloat units)
{
    gl->state.offset_factor = factor;
    gl->state.offset_units = units;
    gl->dirty |= DIRTY_RASTERIZER;
}

void api_LineWidth(struct gl_context *gl, GLfloat width)
{
    bool is_removed = width > 1 && gl->flags & GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT;
    set_size(gl, &gl->state.line_width, width, width > 0 && !is_removed);
}

void api_PointSize(struct gl_context *gl, GLfloat size)
{
    set_size(gl, &gl->state.point_size, size, size > 0);
}

void api_PointParameterf(struct gl_context *gl, GLenum pname, GLfloat param)
{
    if (pname == GL_POINT_FADE_THRESHOLD_SIZE)
        set_size(gl, &gl->state.point_fade_threshold, param, param >= 0);
    else if (gl_is_legacy(gl) && (pname == GL_POINT_SIZE_MIN || pname == GL_POINT_SIZE_MAX))
        set_size(gl,
                 pname == GL_POINT_SIZE_MIN ? &gl->legacy.points.least : &gl->legacy.points.most,
                 param, param >= 0);
    else if (pname == GL_POINT_SPRITE_COORD_ORIGIN)
        set_choice(gl, &gl->state.sprite_origin, (GLenum)CLAMP(param, 0, UINT16_MAX),
                   param == GL_LOWER_LEFT || param == GL_UPPER_LEFT);
    else
        gl_fail_enum(gl, "name", pname);
}

void api_PointParameterfv(struct gl_context *gl, GLenum pname, const GLfloat *params)
{
    if (pname != GL_POINT_DISTANCE_ATTENUATION || !gl_is_legacy(gl)) {
        api_PointParameterf(gl, pname, *params);
        return;
    }
    memcpy(gl->legacy.points.attenuation, params, sizeof gl->legacy.points.attenuation);
    gl->dirty |= DIRTY_STAGES | DIRTY_PARAMETERS;
}

void api_PointParameteri(struct gl_context *gl, GLenum pname, GLint param)
{
    api_PointParameterf(gl, pname, (float)param);
}

void api_PointParameteriv(struct gl_context *gl, GLenum pname, const GLint *params)
{
    api_PointParameterfv(gl, pname, parameter_from_integers(pname, params, (GLfloat[4]){0}));
}

void api_PrimitiveRestartIndex(struct gl_context *gl, GLuint index)
{
    gl->state.restart_index = index;
}

void api_Hint(struct gl_context *gl, GLenum target, GLenum mode)
{
    const struct {
        GLenum target;
        unsigned apis;
        GLenum *field;
    } hints[] = {
        {GL_FRAGMENT_SHADER_DERIVATIVE_HINT, GL_API_CORE | GL_API_ES, &gl->state.derivative_hint},
        {GL_GENERATE_MIPMAP_HINT, GL_API_LEGACY | GL_API_ES, &gl->state.mipmap_hint},
        {GL_LINE_SMOOTH_HINT, GL_API_CORE, &gl->state.line_hint},
        {GL_POLYGON_SMOOTH_HINT, GL_API_CORE, &gl->state.polygon_hint},
        {GL_TEXTURE_COMPRESSION_HINT, GL_API_CORE, &gl->state.compression_hint},
        {GL_PERSPECTIVE_CORRECTION_HINT, GL_API_LEGACY, &gl->legacy.hints.perspective},
        {GL_POINT_SMOOTH_HINT, GL_API_LEGACY, &gl->legacy.hints.point},
        {GL_FOG_HINT, GL_API_LEGACY, &gl->legacy.hints.fog},
    };
    for (size_t index = 0; index < COUNT_OF(hints); index++) {
        if (hints[index].target == target && hints[index].apis & gl->api) {
            set_choice(gl, hints[index].field, mode, mode >= GL_DONT_CARE && mode <= GL_NICEST);
            return;
        }
    }
    gl_fail_enum(gl, "target", target);
}
