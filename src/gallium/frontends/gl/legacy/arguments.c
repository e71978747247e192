/* Turns the arguments of a family of entry points into those of its one implementation. */
#include "frontends/gl/dispatch.h"
#include "util/basics.h"

static bool is_color(GLenum name)
{
    return (name >= GL_AMBIENT && name <= GL_SPECULAR) || name == GL_EMISSION ||
           name == GL_AMBIENT_AND_DIFFUSE || name == GL_LIGHT_MODEL_AMBIENT ||
           name == GL_FOG_COLOR || name == GL_TEXTURE_ENV_COLOR;
}

int64_t parameter_count(GLenum name)
{
    if (is_color(name) || name == GL_POSITION || name == GL_OBJECT_PLANE || name == GL_EYE_PLANE ||
        name == GL_TEXTURE_BORDER_COLOR || name == GL_TEXTURE_SWIZZLE_RGBA || name == GL_COLOR)
        return 4;
    return name == GL_SPOT_DIRECTION || name == GL_COLOR_INDEXES ||
                   name == GL_POINT_DISTANCE_ATTENUATION
               ? 3
               : 1;
}

GLfloat *narrow(const GLdouble *values, int64_t count, GLfloat *result)
{
    for (int64_t index = 0; index < count; index++)
        result[index] = (GLfloat)values[index];
    return result;
}

GLfloat *parameter_from_integers(GLenum name, const GLint *values, GLfloat result[4])
{
    for (int64_t index = 0; index < parameter_count(name); index++)
        result[index] =
            (GLfloat)(is_color(name) ? (2.0 * values[index] + 1) / UINT32_MAX : values[index]);
    return result;
}
