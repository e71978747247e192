/* The values of uniforms in the default buffer. */
#include <math.h>

#include "frontends/gl/drawing.h"

static const struct uniform_location *find(struct gl_context *gl,
                                           const struct gl_executable *executable, GLint location)
{
    if ((GLuint)location < executable->locations.count)
        return &executable->locations.items[location];
    gl_fail(gl, GL_INVALID_OPERATION, "the program has no uniform at location %d", location);
    return NULL;
}

static uint32_t *column_of(const struct gl_executable *executable,
                           const struct glsl_variable *uniform, uint32_t element, unsigned column)
{
    return executable->linked->defaults.items +
           (uniform->offset + element * uniform->array_stride + column * uniform->matrix_stride) /
               4;
}

static bool check_values(struct gl_context *gl, const struct glsl_variable *uniform, size_t count,
                         struct uniform_shape shape, const GLint *values)
{
    static const GLenum types[] = {[GLSL_FLOAT] = GL_FLOAT,
                                   [GLSL_INT] = GL_INT,
                                   [GLSL_UINT] = GL_UNSIGNED_INT,
                                   [GLSL_SAMPLER] = GL_INT};
    if (shape.rows != uniform->rows || shape.columns != uniform->columns ||
        (uniform->base != GLSL_BOOL && types[uniform->base] != shape.type))
        return gl_fail(gl, GL_INVALID_OPERATION, "the function does not suit the type of %s",
                       uniform->name);
    for (size_t index = 0; uniform->base == GLSL_SAMPLER && index < count; index++) {
        if ((GLuint)values[index] >= MAX_TEXTURE_UNITS)
            return gl_fail(gl, GL_INVALID_VALUE, "there is no texture unit %d", values[index]);
    }
    return true;
}

static void store_column(uint32_t *words, const char *values, unsigned column,
                         struct uniform_shape shape, bool is_boolean)
{
    for (unsigned row = 0; row < shape.rows; row++) {
        uint32_t word;
        memcpy(&word,
               values + sizeof word * (shape.transpose ? row * shape.columns + column
                                                       : column * shape.rows + row),
               sizeof word);
        words[row] = !is_boolean ? word : shape.type == GL_FLOAT ? word << 1 != 0 : word != 0;
    }
}

void uniform_set(struct gl_context *gl, GLint location, GLsizei count, struct uniform_shape shape,
                 const void *values)
{
    const struct gl_executable *executable = gl->drawing->executable;
    if (!executable || count < 0) {
        gl_fail(gl, executable ? GL_INVALID_VALUE : GL_INVALID_OPERATION, "%s",
                executable ? "the count is negative" : "no program is in use");
        return;
    }
    const struct uniform_location *place = location == -1 ? NULL : find(gl, executable, location);
    if (!place)
        return;
    const struct glsl_variable *uniform = &executable->linked->uniforms.items[place->uniform];
    if (count > 1 && !uniform->length) {
        gl_fail(gl, GL_INVALID_OPERATION, "%s is no array", uniform->name);
        return;
    }
    uint32_t elements = MIN((uint32_t)count, MAX(uniform->length, 1) - place->element);
    if (!check_values(gl, uniform, elements, shape, values))
        return;
    const char *source = values;
    for (uint32_t element = 0; element < elements; element++) {
        for (unsigned column = 0; column < shape.columns; column++)
            store_column(column_of(executable, uniform, place->element + element, column), source,
                         column, shape, uniform->base == GLSL_BOOL);
        source += sizeof(uint32_t) * shape.rows * shape.columns;
    }
    gl_dirty_all(gl, uniform->base == GLSL_SAMPLER ? DIRTY_TEXTURES : DIRTY_UNIFORMS);
}

static struct gl_answer ask(struct gl_context *gl, GLuint program, GLint location)
{
    struct gl_answer answer = {0};
    const struct gl_executable *executable = program_find_linked(gl, program);
    const struct uniform_location *place = executable ? find(gl, executable, location) : NULL;
    if (!place)
        return answer;
    const struct glsl_variable *uniform = &executable->linked->uniforms.items[place->uniform];
    for (unsigned index = 0; index < uniform->rows * uniform->columns; index++) {
        uint32_t word = column_of(executable, uniform, place->element,
                                  index / uniform->rows)[index % uniform->rows];
        answer_with(&answer, uniform->base == GLSL_FLOAT  ? (double)bits_to_float(word)
                             : uniform->base == GLSL_INT  ? (double)(int32_t)word
                             : uniform->base == GLSL_BOOL ? word != 0
                                                          : word);
    }
    return answer;
}

void api_GetUniformfv(struct gl_context *gl, GLuint program, GLint location, GLfloat *params)
{
    answer_give(ask(gl, program, location), GL_FLOAT, params);
}

void api_GetUniformiv(struct gl_context *gl, GLuint program, GLint location, GLint *params)
{
    answer_give(ask(gl, program, location), GL_INT, params);
}

void api_GetUniformuiv(struct gl_context *gl, GLuint program, GLint location, GLuint *params)
{
    struct gl_answer answer = ask(gl, program, location);
    for (unsigned index = 0; index < answer.count; index++)
        params[index] = (GLuint)llround(fmin(fmax(answer.values[index], 0), UINT32_MAX));
}
