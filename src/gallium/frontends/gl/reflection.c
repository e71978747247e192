/* What a program tells about itself. */
#include <stdlib.h>

#include "frontends/gl/drawing.h"

/* A program that is not linked has nothing active. NULL with an error. */
static struct glsl_program *reflect(struct gl_context *gl, GLuint name)
{
    static struct glsl_program nothing;
    const struct gl_program *program = program_find(gl, name);
    return !program ? NULL : program->executable ? program->executable->linked : &nothing;
}

/* The variable that "name" or "name[element]" means; NULL if there is none. */
static const struct glsl_variable *variable_find(const glsl_variables *variables, const char *name,
                                                 uint32_t *element)
{
    for (size_t index = 0; name && index < variables->count; index++) {
        const struct glsl_variable *variable = &variables->items[index];
        size_t length = strlen(variable->name);
        if (strncmp(name, variable->name, length) != 0)
            continue;
        const char *rest = name + length;
        *element = 0;
        if (!*rest)
            return variable;
        size_t digits = *rest == '[' ? strspn(rest + 1, "0123456789") : 0;
        if (!digits || digits > 9 || (digits > 1 && rest[1] == '0') ||
            strcmp(rest + 1 + digits, "]") != 0)
            continue;
        *element = (uint32_t)strtoul(rest + 1, NULL, 10);
        if (*element < variable->length)
            return variable;
    }
    return NULL;
}

static const char *suffix_of(const struct glsl_variable *variable)
{
    return variable->length ? "[0]" : "";
}

static GLint name_size(const struct glsl_variable *variable, bool has_suffix)
{
    return text_size(variable->name) + (has_suffix ? (GLint)strlen(suffix_of(variable)) : 0);
}

static GLint longest_name(const glsl_variables *variables, bool has_suffix)
{
    GLint longest = 0;
    for (size_t index = 0; index < variables->count; index++)
        longest = MAX(longest, name_size(&variables->items[index], has_suffix));
    return longest;
}

static GLint longest_block_name(const struct glsl_program *linked)
{
    GLint longest = 0;
    for (size_t index = 0; index < linked->blocks.count; index++)
        longest = MAX(longest, text_size(linked->blocks.items[index].name));
    return longest;
}

/* This and the next give -1 with an error. */
static GLint geometry_parameter(struct gl_context *gl, const struct gl_executable *executable,
                                GLenum name)
{
    static const GLint inputs[] = {
        0, GL_POINTS, GL_LINES, GL_TRIANGLES, GL_LINES_ADJACENCY, 0, GL_TRIANGLES_ADJACENCY};
    static const GLint outputs[] = {0, GL_POINTS, GL_LINE_STRIP, GL_TRIANGLE_STRIP};
    if (gl_is_es(gl) || name < GL_GEOMETRY_VERTICES_OUT || name > GL_GEOMETRY_OUTPUT_TYPE)
        gl_fail_enum(gl, "name", name);
    else if (!executable || !executable->stages[PIPE_STAGE_GEOMETRY])
        gl_fail(gl, GL_INVALID_OPERATION, "the program has no linked geometry shader");
    else
        return name == GL_GEOMETRY_VERTICES_OUT ? (GLint)executable->geometry.max_vertices
               : name == GL_GEOMETRY_INPUT_TYPE ? inputs[executable->geometry.input_vertices]
                                                : outputs[executable->geometry.output_vertices];
    return -1;
}

static GLint program_parameter(struct gl_context *gl, const struct gl_program *program, GLenum name)
{
    const struct glsl_program *linked = reflect(gl, object_name(program));
    switch (name) {
    case GL_DELETE_STATUS:
        return program->header.deleted;
    case GL_LINK_STATUS:
        return program->executable != NULL;
    case GL_VALIDATE_STATUS:
        return program->validated;
    case GL_INFO_LOG_LENGTH:
        return text_size(log_text(&program->header));
    case GL_ATTACHED_SHADERS:
        return (GLint)program->shaders.count;
    case GL_ACTIVE_ATTRIBUTES:
        return (GLint)linked->attributes.count;
    case GL_ACTIVE_ATTRIBUTE_MAX_LENGTH:
        return longest_name(&linked->attributes, false);
    case GL_ACTIVE_UNIFORMS:
        return (GLint)linked->uniforms.count;
    case GL_ACTIVE_UNIFORM_MAX_LENGTH:
        return longest_name(&linked->uniforms, true);
    case GL_ACTIVE_UNIFORM_BLOCKS:
        return (GLint)linked->blocks.count;
    case GL_ACTIVE_UNIFORM_BLOCK_MAX_NAME_LENGTH:
        return longest_block_name(linked);
    case GL_TRANSFORM_FEEDBACK_VARYINGS:
        return (GLint)linked->captured.count;
    case GL_TRANSFORM_FEEDBACK_VARYING_MAX_LENGTH:
        return longest_name(&linked->captured, false);
    case GL_TRANSFORM_FEEDBACK_BUFFER_MODE:
        return program->separate_buffers ? GL_SEPARATE_ATTRIBS : GL_INTERLEAVED_ATTRIBS;
    case GL_PROGRAM_BINARY_RETRIEVABLE_HINT:
        return program->retrievable;
    case GL_PROGRAM_BINARY_LENGTH:
        return program->executable ? (GLint)program->executable->binary.count : 0;
    default:
        return geometry_parameter(gl, program->executable, name);
    }
}

void api_GetProgramiv(struct gl_context *gl, GLuint program, GLenum pname, GLint *params)
{
    const struct gl_program *object = program_find(gl, program);
    GLint value = object ? program_parameter(gl, object, pname) : -1;
    if (value >= 0)
        *params = value;
}

void api_GetProgramInfoLog(struct gl_context *gl, GLuint program, GLsizei bufSize, GLsizei *length,
                           GLchar *infoLog)
{
    const struct gl_program *object = program_find(gl, program);
    if (object)
        text_give(gl, log_text(&object->header), "", bufSize, length, infoLog);
}

void api_GetAttachedShaders(struct gl_context *gl, GLuint program, GLsizei maxCount, GLsizei *count,
                            GLuint *shaders)
{
    const struct gl_program *object = program_find(gl, program);
    if (!object || !gl_check_count(gl, maxCount))
        return;
    GLsizei given = MIN(maxCount, (GLsizei)object->shaders.count);
    for (GLsizei index = 0; index < given; index++)
        shaders[index] = object_name(object->shaders.items[index]);
    if (count)
        *count = given;
}

static bool check_index(struct gl_context *gl, GLuint index, size_t count)
{
    return index < count ||
           gl_fail(gl, GL_INVALID_VALUE, "index %u is past the %zu that are active", index, count);
}

static void describe(struct gl_context *gl, const glsl_variables *variables, bool has_suffix,
                     GLuint index, GLsizei room, GLsizei *length, GLint *size, GLenum *type,
                     GLchar *name)
{
    if (!check_index(gl, index, variables->count))
        return;
    const struct glsl_variable *variable = &variables->items[index];
    text_give(gl, variable->name, has_suffix ? suffix_of(variable) : "", room, length, name);
    if (size && room >= 0)
        *size = (GLint)MAX(variable->length, 1);
    if (type && room >= 0)
        *type = variable->gl_type;
}

void api_GetActiveAttrib(struct gl_context *gl, GLuint program, GLuint index, GLsizei bufSize,
                         GLsizei *length, GLint *size, GLenum *type, GLchar *name)
{
    const struct glsl_program *linked = reflect(gl, program);
    if (linked)
        describe(gl, &linked->attributes, false, index, bufSize, length, size, type, name);
}

void api_GetActiveUniform(struct gl_context *gl, GLuint program, GLuint index, GLsizei bufSize,
                          GLsizei *length, GLint *size, GLenum *type, GLchar *name)
{
    const struct glsl_program *linked = reflect(gl, program);
    if (linked)
        describe(gl, &linked->uniforms, true, index, bufSize, length, size, type, name);
}

void api_GetActiveUniformName(struct gl_context *gl, GLuint program, GLuint uniformIndex,
                              GLsizei bufSize, GLsizei *length, GLchar *uniformName)
{
    api_GetActiveUniform(gl, program, uniformIndex, bufSize, length, NULL, NULL, uniformName);
}

void api_GetTransformFeedbackVarying(struct gl_context *gl, GLuint program, GLuint index,
                                     GLsizei bufSize, GLsizei *length, GLsizei *size, GLenum *type,
                                     GLchar *name)
{
    const struct glsl_program *linked = reflect(gl, program);
    if (linked)
        describe(gl, &linked->captured, false, index, bufSize, length, size, type, name);
}

static GLint locate(const glsl_variables *variables, const char *name, bool counts_columns)
{
    uint32_t element;
    const struct glsl_variable *variable = variable_find(variables, name, &element);
    if (!variable || variable->location < 0)
        return -1;
    return variable->location + (GLint)element * (counts_columns ? variable->columns : 1);
}

GLint api_GetAttribLocation(struct gl_context *gl, GLuint program, const GLchar *name)
{
    const struct gl_executable *executable = program_find_linked(gl, program);
    return executable ? locate(&executable->linked->attributes, name, true) : -1;
}

GLint api_GetUniformLocation(struct gl_context *gl, GLuint program, const GLchar *name)
{
    const struct gl_executable *executable = program_find_linked(gl, program);
    return executable ? locate(&executable->linked->uniforms, name, false) : -1;
}

GLint api_GetFragDataLocation(struct gl_context *gl, GLuint program, const GLchar *name)
{
    const struct gl_executable *executable = program_find_linked(gl, program);
    return executable ? locate(&executable->linked->outputs, name, false) : -1;
}

GLint api_GetFragDataIndex(struct gl_context *gl, GLuint program, const GLchar *name)
{
    const struct gl_executable *executable = program_find_linked(gl, program);
    uint32_t element;
    const struct glsl_variable *output =
        executable ? variable_find(&executable->linked->outputs, name, &element) : NULL;
    return output && output->location >= 0 ? output->index : -1;
}

void api_GetUniformIndices(struct gl_context *gl, GLuint program, GLsizei uniformCount,
                           const GLchar *const *uniformNames, GLuint *uniformIndices)
{
    const struct glsl_program *linked = reflect(gl, program);
    if (!linked || !gl_check_count(gl, uniformCount))
        return;
    for (GLsizei index = 0; index < uniformCount; index++) {
        uint32_t element;
        const struct glsl_variable *uniform =
            variable_find(&linked->uniforms, uniformNames[index], &element);
        uniformIndices[index] =
            uniform && !element ? (GLuint)(uniform - linked->uniforms.items) : GL_INVALID_INDEX;
    }
}

void api_GetActiveUniformsiv(struct gl_context *gl, GLuint program, GLsizei uniformCount,
                             const GLuint *uniformIndices, GLenum pname, GLint *params)
{
    const struct glsl_program *linked = reflect(gl, program);
    if (!linked || !gl_check_count(gl, uniformCount))
        return;
    for (GLsizei index = 0; index < uniformCount; index++) {
        if (!check_index(gl, uniformIndices[index], linked->uniforms.count))
            return;
    }
    if (pname < GL_UNIFORM_TYPE || pname > GL_UNIFORM_IS_ROW_MAJOR) {
        gl_fail_enum(gl, "name", pname);
        return;
    }
    for (GLsizei index = 0; index < uniformCount; index++) {
        const struct glsl_variable *uniform = &linked->uniforms.items[uniformIndices[index]];
        bool is_loose = uniform->block < 0;
        bool is_matrix = uniform->columns > 1;
        const GLint values[] = {
            (GLint)uniform->gl_type,
            (GLint)MAX(uniform->length, 1),
            name_size(uniform, true),
            uniform->block,
            is_loose ? -1 : (GLint)uniform->offset,
            is_loose          ? -1
            : uniform->length ? (GLint)uniform->array_stride
                              : 0,
            is_loose    ? -1
            : is_matrix ? (GLint)uniform->matrix_stride
                        : 0,
            is_matrix && uniform->row_major,
        };
        params[index] = values[pname - GL_UNIFORM_TYPE];
    }
}

GLuint api_GetUniformBlockIndex(struct gl_context *gl, GLuint program,
                                const GLchar *uniformBlockName)
{
    const struct glsl_program *linked = reflect(gl, program);
    size_t length = strlen(uniformBlockName);
    for (GLuint index = 0; linked && index < linked->blocks.count; index++) {
        const char *name = linked->blocks.items[index].name;
        if (!strncmp(name, uniformBlockName, length) &&
            (!name[length] || !strcmp(name + length, "[0]")))
            return index;
    }
    return GL_INVALID_INDEX;
}

static struct glsl_block *find_block(struct gl_context *gl, const struct glsl_program *linked,
                                     GLuint index)
{
    return linked && check_index(gl, index, linked->blocks.count) ? &linked->blocks.items[index]
                                                                  : NULL;
}

void api_GetActiveUniformBlockName(struct gl_context *gl, GLuint program, GLuint uniformBlockIndex,
                                   GLsizei bufSize, GLsizei *length, GLchar *uniformBlockName)
{
    const struct glsl_block *block = find_block(gl, reflect(gl, program), uniformBlockIndex);
    if (block)
        text_give(gl, block->name, "", bufSize, length, uniformBlockName);
}

/* Lists the members if `indices` is not NULL. The elements of an array of blocks share theirs. */
static GLint count_members(const struct glsl_program *linked, const struct glsl_block *block,
                           GLint *indices)
{
    size_t stem = strcspn(block->name, "[") + 1;
    GLint count = 0;
    for (size_t index = 0; index < linked->uniforms.count; index++) {
        int32_t owner = linked->uniforms.items[index].block;
        if (owner < 0 || strncmp(linked->blocks.items[owner].name, block->name, stem) != 0)
            continue;
        if (indices)
            indices[count] = (GLint)index;
        count++;
    }
    return count;
}

void api_GetActiveUniformBlockiv(struct gl_context *gl, GLuint program, GLuint uniformBlockIndex,
                                 GLenum pname, GLint *params)
{
    const struct glsl_program *linked = reflect(gl, program);
    const struct glsl_block *block = find_block(gl, linked, uniformBlockIndex);
    if (!block)
        return;
    if (pname == GL_UNIFORM_BLOCK_BINDING)
        *params = (GLint)block->binding;
    else if (pname == GL_UNIFORM_BLOCK_DATA_SIZE)
        *params = (GLint)block->size;
    else if (pname == GL_UNIFORM_BLOCK_NAME_LENGTH)
        *params = text_size(block->name);
    else if (pname == GL_UNIFORM_BLOCK_ACTIVE_UNIFORMS)
        *params = count_members(linked, block, NULL);
    else if (pname == GL_UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES)
        count_members(linked, block, params);
    else if (pname >= GL_UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER &&
             pname <= GL_UNIFORM_BLOCK_REFERENCED_BY_FRAGMENT_SHADER)
        *params = block->stages >> (pname - GL_UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER) & 1;
    else
        gl_fail_enum(gl, "name", pname);
}

void api_UniformBlockBinding(struct gl_context *gl, GLuint program, GLuint uniformBlockIndex,
                             GLuint uniformBlockBinding)
{
    struct glsl_block *block = find_block(gl, reflect(gl, program), uniformBlockIndex);
    if (block && uniformBlockBinding >= MAX_BLOCK_BINDINGS)
        gl_fail(gl, GL_INVALID_VALUE, "there is no binding %u", uniformBlockBinding);
    else if (block)
        block->binding = uniformBlockBinding;
    gl_dirty_all(gl, DIRTY_BLOCKS);
}
