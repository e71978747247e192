/* Program objects: making, linking and using them. */
#include <stdlib.h>

#include "frontends/gl/drawing.h"

static void free_bindings(binding_list *bindings)
{
    for (size_t index = 0; index < bindings->count; index++)
        free(bindings->items[index].name);
    array_free(bindings);
}

static void free_captured(struct gl_program *program)
{
    for (size_t index = 0; index < program->captured.count; index++)
        free(program->captured.items[index]);
    array_free(&program->captured);
}

static void destroy(struct gl_context *gl, struct gl_object *object)
{
    struct gl_program *program = (struct gl_program *)object;
    for (size_t index = 0; index < program->shaders.count; index++)
        program_header_release(gl, program->shaders.items[index]);
    array_free(&program->shaders);
    free_bindings(&program->attributes);
    free_bindings(&program->outputs);
    free_captured(program);
    array_free(&program->header.log);
    object_release(gl, program->executable);
}

GLuint api_CreateProgram(struct gl_context *gl)
{
    return object_name(
        object_create_named(gl, &gl->shared->programs, sizeof(struct gl_program), destroy));
}

void api_DeleteProgram(struct gl_context *gl, GLuint program)
{
    program_header_delete(gl, program ? program_find(gl, program) : NULL);
}

GLboolean api_IsProgram(struct gl_context *gl, GLuint program)
{
    const struct gl_program_header *header = names_find(&gl->shared->programs, program);
    return header && !header->is_shader;
}

struct gl_executable *program_find_linked(struct gl_context *gl, GLuint name)
{
    const struct gl_program *program = program_find(gl, name);
    if (program && !program->executable)
        gl_fail(gl, GL_INVALID_OPERATION, "program %u is not linked", name);
    return program ? program->executable : NULL;
}

void api_AttachShader(struct gl_context *gl, GLuint program, GLuint shader)
{
    struct gl_program *owner = program_find(gl, program);
    struct gl_shader *object = owner ? shader_find(gl, shader) : NULL;
    if (!object)
        return;
    for (size_t index = 0; index < owner->shaders.count; index++) {
        const struct gl_shader *other = owner->shaders.items[index];
        if (other == object || (gl_is_es(gl) && other->type == object->type)) {
            gl_fail(gl, GL_INVALID_OPERATION, "shader %u is already attached", object_name(other));
            return;
        }
    }
    if (gl_check(gl, array_append(&owner->shaders, object)))
        object->header.object.references++;
}

void api_DetachShader(struct gl_context *gl, GLuint program, GLuint shader)
{
    struct gl_program *owner = program_find(gl, program);
    struct gl_shader *object = owner ? shader_find(gl, shader) : NULL;
    if (!object)
        return;
    for (size_t index = 0; index < owner->shaders.count; index++) {
        struct gl_shader **slot = &owner->shaders.items[index];
        if (*slot == object) {
            memmove(slot, slot + 1, (--owner->shaders.count - index) * sizeof *slot);
            program_header_release(gl, object);
            return;
        }
    }
    gl_fail(gl, GL_INVALID_OPERATION, "shader %u is not attached", shader);
}

static void add_binding(struct gl_context *gl, binding_list *list, const char *name,
                        GLuint location, GLuint index)
{
    if (!name)
        return;
    if (!strncmp(name, "gl_", 3)) {
        gl_fail(gl, GL_INVALID_OPERATION, "names that start with gl_ are reserved");
        return;
    }
    char *copy = strdup(name);
    if (!copy || !array_append(list, (struct glsl_binding){copy, location, index})) {
        free(copy);
        gl_fail(gl, GL_OUT_OF_MEMORY, "out of memory");
        return;
    }
    /* The new one stays last, where it also wins over the name's other spelling, with "[0]". */
    struct glsl_binding *old = list->items, *last = old + list->count - 1;
    while (strcmp(old->name, name) != 0)
        old++;
    if (old != last) {
        free(old->name);
        memmove(old, old + 1, (size_t)(last - old) * sizeof *old);
        list->count--;
    }
}

void api_BindAttribLocation(struct gl_context *gl, GLuint program, GLuint index, const GLchar *name)
{
    struct gl_program *object = program_find(gl, program);
    if (object && index >= GLSL_MAX_ATTRIBUTES)
        gl_fail(gl, GL_INVALID_VALUE, "there is no attribute %u", index);
    else if (object)
        add_binding(gl, &object->attributes, name, index, 0);
}

void api_BindFragDataLocationIndexed(struct gl_context *gl, GLuint program, GLuint colorNumber,
                                     GLuint index, const GLchar *name)
{
    struct gl_program *object = program_find(gl, program);
    if (object && (index > 1 || colorNumber >= (index ? 1 : PIPE_MAX_COLOR_TARGETS)))
        gl_fail(gl, GL_INVALID_VALUE, "there is no colour %u with index %u", colorNumber, index);
    else if (object)
        add_binding(gl, &object->outputs, name, colorNumber, index);
}

void api_BindFragDataLocation(struct gl_context *gl, GLuint program, GLuint color,
                              const GLchar *name)
{
    api_BindFragDataLocationIndexed(gl, program, color, 0, name);
}

void api_TransformFeedbackVaryings(struct gl_context *gl, GLuint program, GLsizei count,
                                   const GLchar *const *varyings, GLenum bufferMode)
{
    struct gl_program *object = program_find(gl, program);
    bool separate = bufferMode == GL_SEPARATE_ATTRIBS;
    if (!object)
        return;
    if (!separate && bufferMode != GL_INTERLEAVED_ATTRIBS) {
        gl_fail_enum(gl, "mode", bufferMode);
        return;
    }
    if (count < 0 || (separate && count > MAX_FEEDBACK_BUFFERS)) {
        gl_fail(gl, GL_INVALID_VALUE, "%d varyings cannot be captured in this mode", count);
        return;
    }
    free_captured(object);
    object->separate_buffers = separate;
    for (GLsizei index = 0; index < count; index++) {
        char *copy = strdup(varyings[index]);
        if (!copy || !array_append(&object->captured, copy)) {
            free(copy);
            gl_fail(gl, GL_OUT_OF_MEMORY, "out of memory");
            return;
        }
    }
}

static bool is_capturing(const struct gl_drawing *drawing, const struct gl_program *program)
{
    for (size_t index = 0; index < drawing->feedbacks.count; index++) {
        const struct gl_feedback *feedback =
            (struct gl_feedback *)drawing->feedbacks.items[index].object;
        if (feedback && feedback->program == program)
            return true;
    }
    return drawing->default_feedback->program == program;
}

/* NULL with an error. */
static struct gl_program *find_relinkable(struct gl_context *gl, GLuint name)
{
    struct gl_program *program = program_find(gl, name);
    if (!program || !is_capturing(gl->drawing, program))
        return program;
    gl_fail(gl, GL_INVALID_OPERATION, "transform feedback is using the program");
    return NULL;
}

static void replace_executable(struct gl_context *gl, struct gl_program *program,
                               struct gl_executable *executable)
{
    object_release(gl, program->executable);
    program->executable = executable;
    program->validated = false;
    program->retrievable = program->next_retrievable;
    if (executable && program == gl->drawing->program) {
        object_assign(gl, &gl->drawing->executable, executable);
        gl->dirty |= DIRTY_PROGRAM;
    }
}

void api_LinkProgram(struct gl_context *gl, GLuint program)
{
    struct gl_program *object = find_relinkable(gl, program);
    if (object)
        replace_executable(gl, object, executable_create(gl, object));
}

void api_UseProgram(struct gl_context *gl, GLuint program)
{
    struct gl_drawing *drawing = gl->drawing;
    if (feedback_is_running(drawing->feedback)) {
        gl_fail(gl, GL_INVALID_OPERATION, "transform feedback is active and not paused");
        return;
    }
    struct gl_executable *executable = program ? program_find_linked(gl, program) : NULL;
    if (program && !executable)
        return;
    if (executable != drawing->executable)
        gl->dirty |= DIRTY_PROGRAM;
    object_assign(gl, &drawing->executable, executable);
    struct gl_program *old = drawing->program;
    drawing->program = NULL;
    object_assign(gl, &drawing->program, names_find(&gl->shared->programs, program));
    program_header_release(gl, old);
}

void api_ValidateProgram(struct gl_context *gl, GLuint program)
{
    struct gl_program *object = program_find(gl, program);
    const char *cause = "the program is not linked";
    if (object && !(object->validated =
                        object->executable && executable_validate(object->executable, &cause)))
        log_set(&object->header.log, cause);
}

void api_ProgramParameteri(struct gl_context *gl, GLuint program, GLenum pname, GLint value)
{
    struct gl_program *object = program_find(gl, program);
    if (object && pname != GL_PROGRAM_BINARY_RETRIEVABLE_HINT)
        gl_fail_enum(gl, "name", pname);
    else if (object && value != GL_TRUE && value != GL_FALSE)
        gl_fail(gl, GL_INVALID_VALUE, "the value must be GL_TRUE or GL_FALSE");
    else if (object)
        object->next_retrievable = value;
}

void api_ProgramBinary(struct gl_context *gl, GLuint program, GLenum binaryFormat,
                       const void *binary, GLsizei length)
{
    struct gl_program *object = find_relinkable(gl, program);
    if (!object)
        return;
    if (length < 0) {
        gl_fail(gl, GL_INVALID_VALUE, "the length is negative");
        return;
    }
    array_free(&object->header.log);
    struct gl_executable *executable = NULL;
    if (binaryFormat == PROGRAM_BINARY_FORMAT)
        executable = binary_load(gl, object, binary, (size_t)length);
    else
        gl_fail_enum(gl, "binary format", binaryFormat);
    replace_executable(gl, object, executable);
}
