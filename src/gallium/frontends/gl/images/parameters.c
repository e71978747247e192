/* The parameters of textures and samplers. */
#include <math.h>

#include "frontends/gl/apis.h"
#include "frontends/gl/images/texture.h"

/* How a call passes its values. Pure integers go to and from the border colour unconverted. */
enum form {
    FORM_FLOAT,
    FORM_INT,
    FORM_PURE,
};

enum value_type {
    VALUE_FIXED, /* an integer that cannot be set */
    VALUE_FLOAT,
    VALUE_ANISOTROPY,
    VALUE_COLOR,
    VALUE_LEVEL,
    VALUE_WRAP,
    VALUE_MINIFY,
    VALUE_MAGNIFY,
    VALUE_COMPARE_MODE,
    VALUE_COMPARE_FUNCTION,
    VALUE_DECODE,
    VALUE_SWIZZLE, /* this and the rest are no sampler state */
    VALUE_DEPTH_MODE,
    VALUE_BOOLEAN,
    VALUE_PRIORITY,
};

struct parameter {
    GLenum name;
    enum value_type type;
    void *words;
    unsigned count;
    unsigned apis;
};

struct owner {
    struct sampling *sampling;  /* NULL if the error is recorded */
    struct gl_texture *texture; /* NULL for a sampler */
};

static struct owner texture_owner(struct gl_context *gl, GLenum target)
{
    struct gl_texture *texture = texture_of_target(gl, target);
    return (struct owner){texture ? &texture->sampling : NULL, texture};
}

static struct owner sampler_owner(struct gl_context *gl, GLuint name)
{
    struct gl_sampler *sampler = names_find(&gl->shared->samplers, name);
    if (!sampler)
        gl_fail(gl, GL_INVALID_OPERATION, "there is no sampler %u", name);
    return (struct owner){sampler ? &sampler->sampling : NULL, NULL};
}

static struct parameter search(const struct gl_context *gl, const struct parameter *list,
                               size_t count, GLenum name)
{
    for (size_t index = 0; index < count; index++) {
        if (list[index].name == name && list[index].apis & gl->api)
            return list[index];
    }
    return (struct parameter){0};
}

static struct parameter find_in_sampling(const struct gl_context *gl, struct sampling *sampling,
                                         GLenum name)
{
    const struct parameter list[] = {
        {GL_TEXTURE_MIN_FILTER, VALUE_MINIFY, &sampling->minify, 1, ALL},
        {GL_TEXTURE_MAG_FILTER, VALUE_MAGNIFY, &sampling->magnify, 1, ALL},
        {GL_TEXTURE_WRAP_S, VALUE_WRAP, &sampling->wrap[0], 1, ALL},
        {GL_TEXTURE_WRAP_T, VALUE_WRAP, &sampling->wrap[1], 1, ALL},
        {GL_TEXTURE_WRAP_R, VALUE_WRAP, &sampling->wrap[2], 1, ALL},
        {GL_TEXTURE_MIN_LOD, VALUE_FLOAT, &sampling->min_lod, 1, ALL},
        {GL_TEXTURE_MAX_LOD, VALUE_FLOAT, &sampling->max_lod, 1, ALL},
        {GL_TEXTURE_LOD_BIAS, VALUE_FLOAT, &sampling->lod_bias, 1, CORE},
        {GL_TEXTURE_MAX_ANISOTROPY_EXT, VALUE_ANISOTROPY, &sampling->anisotropy, 1, ALL},
        {GL_TEXTURE_COMPARE_MODE, VALUE_COMPARE_MODE, &sampling->compare_mode, 1, ALL},
        {GL_TEXTURE_COMPARE_FUNC, VALUE_COMPARE_FUNCTION, &sampling->compare_function, 1, ALL},
        {GL_TEXTURE_SRGB_DECODE_EXT, VALUE_DECODE, &sampling->srgb_decode, 1, ALL},
        {GL_TEXTURE_BORDER_COLOR, VALUE_COLOR, &sampling->border, 4, CORE},
    };
    return search(gl, list, COUNT_OF(list), name);
}

static struct parameter find_in_texture(const struct gl_context *gl, struct gl_texture *texture,
                                        GLenum name)
{
    static GLint resident = GL_TRUE;
    const struct parameter list[] = {
        {GL_TEXTURE_BASE_LEVEL, VALUE_LEVEL, &texture->base_level, 1, ALL},
        {GL_TEXTURE_MAX_LEVEL, VALUE_LEVEL, &texture->max_level, 1, ALL},
        {GL_TEXTURE_SWIZZLE_R, VALUE_SWIZZLE, &texture->swizzle[0], 1, ALL},
        {GL_TEXTURE_SWIZZLE_G, VALUE_SWIZZLE, &texture->swizzle[1], 1, ALL},
        {GL_TEXTURE_SWIZZLE_B, VALUE_SWIZZLE, &texture->swizzle[2], 1, ALL},
        {GL_TEXTURE_SWIZZLE_A, VALUE_SWIZZLE, &texture->swizzle[3], 1, ALL},
        {GL_TEXTURE_SWIZZLE_RGBA, VALUE_SWIZZLE, texture->swizzle, 4, CORE},
        {GL_DEPTH_TEXTURE_MODE, VALUE_DEPTH_MODE, &texture->depth_mode, 1, LEGACY},
        {GL_GENERATE_MIPMAP, VALUE_BOOLEAN, &texture->generates_mipmaps, 1, LEGACY},
        {GL_TEXTURE_PRIORITY, VALUE_PRIORITY, &texture->priority, 1, LEGACY},
        {GL_TEXTURE_RESIDENT, VALUE_FIXED, &resident, 1, LEGACY},
        {GL_TEXTURE_IMMUTABLE_FORMAT, VALUE_FIXED, &texture->immutable_levels, 1, ALL},
        {GL_TEXTURE_IMMUTABLE_LEVELS, VALUE_FIXED, &texture->immutable_levels, 1, ALL},
    };
    return search(gl, list, COUNT_OF(list), name);
}

/* It has no words if the error is recorded. */
static struct parameter find_parameter(struct gl_context *gl, struct owner owner, GLenum name)
{
    if (!owner.sampling)
        return (struct parameter){0};
    struct parameter parameter = find_in_sampling(gl, owner.sampling, name);
    if (!parameter.words && owner.texture)
        parameter = find_in_texture(gl, owner.texture, name);
    if (!parameter.words)
        gl_fail_enum(gl, "pname", name);
    return parameter;
}

static bool holds_floats(enum value_type type)
{
    return type == VALUE_FLOAT || type == VALUE_ANISOTROPY || type == VALUE_COLOR ||
           type == VALUE_PRIORITY;
}

/* Whether an integer's whole range stands for that from -1 to 1. */
static bool is_normalized(enum value_type type)
{
    return type == VALUE_COLOR || type == VALUE_PRIORITY;
}

static GLint to_integer(double value)
{
    return (GLint)lrint(fmin(fmax(value, INT32_MIN), INT32_MAX));
}

static bool is_allowed_enum(const struct gl_context *gl, enum value_type type, GLenum value,
                            bool is_rectangle)
{
    bool is_plain_filter = value == GL_NEAREST || value == GL_LINEAR;
    switch (type) {
    case VALUE_WRAP:
        return value == GL_CLAMP_TO_EDGE || (value == GL_CLAMP_TO_BORDER && !gl_is_es(gl)) ||
               (value == GL_CLAMP && gl_is_legacy(gl)) ||
               (!is_rectangle && (value == GL_REPEAT || value == GL_MIRRORED_REPEAT));
    case VALUE_MINIFY:
        return is_plain_filter || (!is_rectangle && value >= GL_NEAREST_MIPMAP_NEAREST &&
                                   value <= GL_LINEAR_MIPMAP_LINEAR);
    case VALUE_MAGNIFY:
        return is_plain_filter;
    case VALUE_COMPARE_MODE:
        return value == GL_NONE || value == GL_COMPARE_REF_TO_TEXTURE;
    case VALUE_COMPARE_FUNCTION:
        return value >= GL_NEVER && value <= GL_ALWAYS;
    case VALUE_DECODE:
        return value == GL_DECODE_EXT || value == GL_SKIP_DECODE_EXT;
    case VALUE_SWIZZLE:
        return value == GL_ZERO || value == GL_ONE || (value >= GL_RED && value <= GL_ALPHA);
    case VALUE_DEPTH_MODE:
        return value == GL_LUMINANCE || value == GL_INTENSITY || value == GL_ALPHA ||
               value == GL_RED;
    default:
        return true;
    }
}

static bool check_value(struct gl_context *gl, const struct gl_texture *texture,
                        const struct parameter *parameter, uint32_t word)
{
    const struct kind_info *kind = &texture_kinds[texture ? texture->kind : KIND_2D];
    if (kind->has_samples && parameter->type != VALUE_LEVEL && parameter->type < VALUE_SWIZZLE)
        return gl_fail(gl, GL_INVALID_ENUM, "a multisampled texture has no sampler state");
    if (parameter->name == GL_TEXTURE_BASE_LEVEL && (GLint)word > 0 && !kind->has_mipmaps)
        return gl_fail(gl, GL_INVALID_OPERATION, "this target has only level 0");
    if ((parameter->type == VALUE_LEVEL && (GLint)word < 0) ||
        (parameter->type == VALUE_ANISOTROPY && !(bits_to_float(word) >= 1)))
        return gl_fail(gl, GL_INVALID_VALUE, "the value of 0x%x is too small", parameter->name);
    return is_allowed_enum(gl, parameter->type, word, !kind->has_mipmaps) ||
           gl_fail_enum(gl, "param", word);
}

/* `capacity` is the most values that the call can pass. */
static void set(struct gl_context *gl, struct owner owner, GLenum name, enum form form,
                const void *values, unsigned capacity)
{
    struct parameter parameter = find_parameter(gl, owner, name);
    if (!parameter.words)
        return;
    if (parameter.count > capacity || parameter.type == VALUE_FIXED) {
        gl_fail_enum(gl, "pname", name);
        return;
    }
    union pipe_color value;
    memcpy(&value, values, parameter.count * sizeof(uint32_t));
    for (unsigned index = 0; index < parameter.count; index++) {
        if (is_normalized(parameter.type) && form == FORM_INT)
            value.floats[index] = (float)fmax((double)value.integers[index] / INT32_MAX, -1);
        else if (holds_floats(parameter.type) && parameter.type != VALUE_COLOR &&
                 form != FORM_FLOAT)
            value.floats[index] = (float)value.integers[index];
        else if (!holds_floats(parameter.type) && form == FORM_FLOAT)
            value.integers[index] = to_integer(value.floats[index]);
        if (!check_value(gl, owner.texture, &parameter, value.words[index]))
            return;
    }
    GLint levels = owner.texture && !gl_is_es(gl) ? owner.texture->immutable_levels : 0;
    if (parameter.type == VALUE_LEVEL && levels)
        value.integers[0] = MIN(value.integers[0], levels - 1);
    if (parameter.type == VALUE_BOOLEAN)
        value.integers[0] = value.integers[0] != 0;
    if (parameter.type == VALUE_PRIORITY)
        value.floats[0] = fminf(fmaxf(value.floats[0], 0), 1);
    memcpy(parameter.words, &value, parameter.count * sizeof(uint32_t));
    gl->dirty |= DIRTY_TEXTURES;
}

static void get(struct gl_context *gl, struct owner owner, GLenum name, enum form form,
                void *values)
{
    struct parameter parameter = find_parameter(gl, owner, name);
    if (!parameter.words)
        return;
    union pipe_color value = {0};
    memcpy(&value, parameter.words, parameter.count * sizeof(uint32_t));
    if (name == GL_TEXTURE_IMMUTABLE_FORMAT)
        value.integers[0] = value.integers[0] != 0;
    for (unsigned index = 0; index < parameter.count; index++) {
        if (parameter.type == VALUE_COLOR && form != FORM_PURE && queries_clamp_colors(gl))
            value.floats[index] = CLAMP(value.floats[index], 0, 1);
        if (is_normalized(parameter.type) && form == FORM_INT)
            value.integers[index] = to_integer((double)value.floats[index] * INT32_MAX);
        else if (holds_floats(parameter.type) && parameter.type != VALUE_COLOR &&
                 form != FORM_FLOAT)
            value.integers[index] = to_integer(value.floats[index]);
        else if (!holds_floats(parameter.type) && form == FORM_FLOAT)
            value.floats[index] = (float)value.integers[index];
    }
    memcpy(values, &value, parameter.count * sizeof(uint32_t));
}

/* The compatibility profile pads one value to a colour, as it does for lights and fog. */
static unsigned scalar_room(const struct gl_context *gl, GLenum name)
{
    return gl_is_legacy(gl) && name == GL_TEXTURE_BORDER_COLOR ? 4 : 1;
}

void api_TexParameterf(struct gl_context *gl, GLenum target, GLenum name, GLfloat value)
{
    set(gl, texture_owner(gl, target), name, FORM_FLOAT, (GLfloat[4]){value},
        scalar_room(gl, name));
}

void api_TexParameteri(struct gl_context *gl, GLenum target, GLenum name, GLint value)
{
    set(gl, texture_owner(gl, target), name, FORM_INT, (GLint[4]){value}, scalar_room(gl, name));
}

void api_TexParameterfv(struct gl_context *gl, GLenum target, GLenum name, const GLfloat *values)
{
    set(gl, texture_owner(gl, target), name, FORM_FLOAT, values, 4);
}

void api_GetTexParameterfv(struct gl_context *gl, GLenum target, GLenum name, GLfloat *values)
{
    get(gl, texture_owner(gl, target), name, FORM_FLOAT, values);
}

void api_TexParameteriv(struct gl_context *gl, GLenum target, GLenum name, const GLint *values)
{
    set(gl, texture_owner(gl, target), name, FORM_INT, values, 4);
}

void api_GetTexParameteriv(struct gl_context *gl, GLenum target, GLenum name, GLint *values)
{
    get(gl, texture_owner(gl, target), name, FORM_INT, values);
}

void api_TexParameterIiv(struct gl_context *gl, GLenum target, GLenum name, const GLint *values)
{
    set(gl, texture_owner(gl, target), name, FORM_PURE, values, 4);
}

void api_GetTexParameterIiv(struct gl_context *gl, GLenum target, GLenum name, GLint *values)
{
    get(gl, texture_owner(gl, target), name, FORM_PURE, values);
}

void api_TexParameterIuiv(struct gl_context *gl, GLenum target, GLenum name, const GLuint *values)
{
    set(gl, texture_owner(gl, target), name, FORM_PURE, values, 4);
}

void api_GetTexParameterIuiv(struct gl_context *gl, GLenum target, GLenum name, GLuint *values)
{
    get(gl, texture_owner(gl, target), name, FORM_PURE, values);
}

void api_SamplerParameterf(struct gl_context *gl, GLuint sampler, GLenum name, GLfloat value)
{
    set(gl, sampler_owner(gl, sampler), name, FORM_FLOAT, &value, 1);
}

void api_SamplerParameteri(struct gl_context *gl, GLuint sampler, GLenum name, GLint value)
{
    set(gl, sampler_owner(gl, sampler), name, FORM_INT, &value, 1);
}

void api_SamplerParameterfv(struct gl_context *gl, GLuint sampler, GLenum name,
                            const GLfloat *values)
{
    set(gl, sampler_owner(gl, sampler), name, FORM_FLOAT, values, 4);
}

void api_GetSamplerParameterfv(struct gl_context *gl, GLuint sampler, GLenum name, GLfloat *values)
{
    get(gl, sampler_owner(gl, sampler), name, FORM_FLOAT, values);
}

void api_SamplerParameteriv(struct gl_context *gl, GLuint sampler, GLenum name, const GLint *values)
{
    set(gl, sampler_owner(gl, sampler), name, FORM_INT, values, 4);
}

void api_GetSamplerParameteriv(struct gl_context *gl, GLuint sampler, GLenum name, GLint *values)
{
    get(gl, sampler_owner(gl, sampler), name, FORM_INT, values);
}

void api_SamplerParameterIiv(struct gl_context *gl, GLuint sampler, GLenum name,
                             const GLint *values)
{
    set(gl, sampler_owner(gl, sampler), name, FORM_PURE, values, 4);
}

void api_GetSamplerParameterIiv(struct gl_context *gl, GLuint sampler, GLenum name, GLint *values)
{
    get(gl, sampler_owner(gl, sampler), name, FORM_PURE, values);
}

void api_SamplerParameterIuiv(struct gl_context *gl, GLuint sampler, GLenum name,
                              const GLuint *values)
{
    set(gl, sampler_owner(gl, sampler), name, FORM_PURE, values, 4);
}

void api_GetSamplerParameterIuiv(struct gl_context *gl, GLuint sampler, GLenum name, GLuint *values)
{
    get(gl, sampler_owner(gl, sampler), name, FORM_PURE, values);
}
