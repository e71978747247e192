/* glTexEnv() and glTexGen(). */
#include "frontends/gl/legacy/legacy.h"

static bool is_one_of(GLfloat value, const GLenum *choices)
{
    while (*choices && (GLfloat)*choices != value)
        choices++;
    return *choices;
}

static bool allows(GLenum name, GLfloat value)
{
    static const GLenum modes[] = {GL_REPLACE, GL_MODULATE, GL_DECAL, GL_BLEND,
                                   GL_ADD,     GL_COMBINE,  0};
    static const GLenum operations[] = {GL_DOT3_RGB, GL_DOT3_RGBA,   GL_REPLACE,
                                        GL_MODULATE, GL_ADD,         GL_ADD_SIGNED,
                                        GL_SUBTRACT, GL_INTERPOLATE, 0};
    static const GLenum sources[] = {GL_TEXTURE, GL_CONSTANT, GL_PRIMARY_COLOR, GL_PREVIOUS, 0};
    static const GLenum operands[] = {GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, GL_SRC_ALPHA,
                                      GL_ONE_MINUS_SRC_ALPHA, 0};
    if (name == GL_TEXTURE_ENV_MODE)
        return is_one_of(value, modes);
    if (name <= GL_COMBINE_ALPHA)
        return is_one_of(value, operations + (name == GL_COMBINE_ALPHA ? 2 : 0));
    if (name >= GL_OPERAND0_RGB)
        return is_one_of(value, operands + (name >= GL_OPERAND0_ALPHA ? 2 : 0));
    return is_one_of(value, sources) ||
           (value >= GL_TEXTURE0 && value < GL_TEXTURE0 + FIXED_MAX_TEXTURES);
}

/* Just one is not NULL, unless there is an error. */
struct setting {
    GLenum *choice;
    GLfloat *numbers;
    bool *flag;
};

static struct setting find_environment_setting(struct gl_texture_environment *environment,
                                               GLenum name)
{
    GLenum part = (name - GL_SRC0_RGB) / 8, argument = (name - GL_SRC0_RGB) % 8;
    if (part < 4 && argument < 3)
        return (struct setting){.choice = &(part < 2 ? environment->sources
                                                     : environment->operands)[part % 2][argument]};
    if (name == GL_COMBINE_RGB || name == GL_COMBINE_ALPHA)
        return (struct setting){.choice = &environment->operations[name == GL_COMBINE_ALPHA]};
    if (name == GL_RGB_SCALE || name == GL_ALPHA_SCALE)
        return (struct setting){.numbers = &environment->scales[name == GL_ALPHA_SCALE]};
    return (struct setting){.choice = name == GL_TEXTURE_ENV_MODE ? &environment->mode : NULL,
                            .numbers = name == GL_TEXTURE_ENV_COLOR ? environment->color : NULL};
}

static struct setting find_setting(struct gl_context *gl, GLenum target, GLenum name)
{
    struct setting setting = {0};
    if (target == GL_TEXTURE_FILTER_CONTROL && name == GL_TEXTURE_LOD_BIAS) {
        setting.numbers = &gl->images.units[gl->images.active_unit].lod_bias;
    } else if (target == GL_TEXTURE_ENV) {
        /* Units past the fixed ones take settings too, though nothing reads them. */
        unsigned unit = MIN(gl->images.active_unit, FIXED_MAX_TEXTURES);
        setting = find_environment_setting(&gl->legacy.texturing.environments[unit], name);
    } else if (target == GL_POINT_SPRITE && name == GL_COORD_REPLACE) {
        int unit = coordinate_unit(gl);
        return (struct setting){.flag = unit < 0 ? NULL : &gl->legacy.points.replaces[unit]};
    }
    if (!setting.choice && !setting.numbers)
        gl_fail(gl, GL_INVALID_ENUM, "0x%04X is no target, or 0x%04X no value of it", target, name);
    return setting;
}

void api_TexEnvfv(struct gl_context *gl, GLenum target, GLenum name, const GLfloat *values)
{
    struct setting setting = find_setting(gl, target, name);
    gl->dirty |= name == GL_TEXTURE_LOD_BIAS ? DIRTY_TEXTURES
                 : name == GL_COORD_REPLACE  ? DIRTY_RASTERIZER
                                             : DIRTY_STAGES | DIRTY_PARAMETERS;
    bool is_scale = setting.numbers && (name == GL_RGB_SCALE || name == GL_ALPHA_SCALE);
    if (setting.choice && !allows(name, *values))
        gl_fail(gl, GL_INVALID_ENUM, "%g is no choice for 0x%04X", *values, name);
    else if ((is_scale && *values != 1 && *values != 2 && *values != 4) ||
             (setting.flag && *values != 0 && *values != 1))
        gl_fail(gl, GL_INVALID_VALUE, "%g is out of range", *values);
    else if (setting.choice)
        *setting.choice = (GLenum)*values;
    else if (setting.numbers)
        memcpy(setting.numbers, values, (size_t)parameter_count(name) * sizeof *values);
    else if (setting.flag)
        *setting.flag = *values != 0;
}

struct gl_answer answer_GetTexEnv(struct gl_context *gl, GLenum target, GLenum name)
{
    struct setting setting = find_setting(gl, target, name);
    struct gl_answer answer = {0};
    if (setting.numbers)
        answer = answer_floats(setting.numbers, (unsigned)parameter_count(name),
                               name == GL_TEXTURE_ENV_COLOR);
    else if (setting.choice)
        answer_with(&answer, *setting.choice);
    else if (setting.flag)
        answer_with(&answer, *setting.flag);
    if (name == GL_TEXTURE_ENV_COLOR)
        answer_clamp_color(gl, &answer);
    return answer;
}

static struct gl_generator *find_generator(struct gl_context *gl, GLenum coordinate, GLenum name)
{
    int unit = coordinate_unit(gl);
    if (unit < 0)
        return NULL;
    if (coordinate - GL_S < 4 && name >= GL_TEXTURE_GEN_MODE && name <= GL_EYE_PLANE)
        return &gl->legacy.texturing.generators[unit][coordinate - GL_S];
    gl_fail(gl, GL_INVALID_ENUM, "0x%04X is no coordinate, or 0x%04X no value of it", coordinate,
            name);
    return NULL;
}

void api_TexGenfv(struct gl_context *gl, GLenum coordinate, GLenum name, const GLfloat *values)
{
    /* R cannot have the first, nor Q the first three. */
    static const GLenum modes[] = {GL_SPHERE_MAP, GL_NORMAL_MAP,    GL_REFLECTION_MAP,
                                   GL_EYE_LINEAR, GL_OBJECT_LINEAR, 0};
    struct gl_generator *generator = find_generator(gl, coordinate, name);
    if (!generator)
        return;
    if (name == GL_OBJECT_PLANE)
        memcpy(generator->object_plane, values, sizeof generator->object_plane);
    else if (name == GL_EYE_PLANE)
        matrix_transform_plane(matrix_get(gl, FIXED_MODELVIEW, true), values, generator->eye_plane);
    else if (is_one_of(*values, modes + (coordinate == GL_Q ? 3 : coordinate == GL_R)))
        generator->mode = (GLenum)*values;
    else
        gl_fail(gl, GL_INVALID_ENUM, "%g is no mode of this coordinate", *values);
    gl->dirty |= DIRTY_STAGES | DIRTY_PARAMETERS;
}

struct gl_answer answer_GetTexGen(struct gl_context *gl, GLenum coordinate, GLenum name)
{
    const struct gl_generator *generator = find_generator(gl, coordinate, name);
    struct gl_answer answer = {0};
    if (generator && name == GL_TEXTURE_GEN_MODE)
        answer_with(&answer, generator->mode);
    else if (generator)
        answer = answer_floats(
            name == GL_EYE_PLANE ? generator->eye_plane : generator->object_plane, 4, false);
    return answer;
}
