/* Fog, the alpha test, clip planes, and the colour indexes that no framebuffer here uses. */
#include "frontends/gl/legacy/legacy.h"
#include "frontends/gl/translate.h"

void api_Fogfv(struct gl_context *gl, GLenum name, const GLfloat *values)
{
    struct gl_fog *fog = &gl->legacy.fog;
    GLfloat *const numbers[] = {&fog->index, &fog->density, &fog->start, &fog->end};
    if (name == GL_FOG_DENSITY && *values < 0)
        gl_fail(gl, GL_INVALID_VALUE, "the density is negative");
    else if (name - GL_FOG_INDEX < COUNT_OF(numbers))
        *numbers[name - GL_FOG_INDEX] = *values;
    else if (name == GL_FOG_COLOR)
        memcpy(fog->color, values, sizeof fog->color);
    else if (name == GL_FOG_MODE &&
             (*values == GL_LINEAR || *values == GL_EXP || *values == GL_EXP2))
        fog->mode = (GLenum)*values;
    else if (name == GL_FOG_COORD_SRC && (*values == GL_FOG_COORD || *values == GL_FRAGMENT_DEPTH))
        fog->source = (GLenum)*values;
    else
        gl_fail_enum(gl, "name or value", name);
    gl->dirty |= DIRTY_STAGES | DIRTY_PARAMETERS;
}

void api_AlphaFunc(struct gl_context *gl, GLenum function, GLfloat reference)
{
    if (translate_comparison(function) < 0) {
        gl_fail_enum(gl, "function", function);
        return;
    }
    gl->legacy.color.alpha_function = function;
    gl->legacy.color.alpha_reference = reference;
    gl->dirty |= DIRTY_STAGES | DIRTY_PARAMETERS;
}

static GLfloat *find_plane(struct gl_context *gl, GLenum name)
{
    if (name - GL_CLIP_PLANE0 < FIXED_MAX_CLIP_PLANES)
        return gl->legacy.transform.planes[name - GL_CLIP_PLANE0];
    gl_fail_enum(gl, "plane", name);
    return NULL;
}

void api_ClipPlane(struct gl_context *gl, GLenum name, const GLdouble *equation)
{
    GLfloat *plane = find_plane(gl, name), given[4];
    if (!plane)
        return;
    narrow(equation, 4, given);
    matrix_transform_plane(matrix_get(gl, FIXED_MODELVIEW, true), given, plane);
    gl->dirty |= DIRTY_PARAMETERS;
}

void api_GetClipPlane(struct gl_context *gl, GLenum name, GLdouble *equation)
{
    const GLfloat *plane = find_plane(gl, name);
    if (plane)
        answer_give(answer_floats(plane, 4, false), GL_DOUBLE, equation);
}

void api_ClearIndex(struct gl_context *gl, GLfloat index)
{
    gl->legacy.color.clear_index = index;
}

void api_IndexMask(struct gl_context *gl, GLuint mask)
{
    gl->legacy.color.index_mask = mask;
}
