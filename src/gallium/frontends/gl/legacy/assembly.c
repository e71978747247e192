#include <stdio.h>
#include <stdlib.h>

#include "frontends/gl/legacy/legacy.h"
#include "util/error.h"

_Static_assert((int)ARB_MAX_TEXTURES == GLSL_MAX_SAMPLERS, "both are GL_MAX_TEXTURE_IMAGE_UNITS");

static struct assembly_target *target_of(struct gl_context *gl, enum pipe_stage which)
{
    return which == PIPE_STAGE_VERTEX ? &gl->assembly.vertex : &gl->assembly.fragment;
}

static struct assembly_program *program_of(struct gl_context *gl, enum pipe_stage which)
{
    struct assembly_target *target = target_of(gl, which);
    return target->bound ? target->bound : &target->by_default;
}

static bool find_stage(struct gl_context *gl, GLenum target, enum pipe_stage *which)
{
    *which = target == GL_VERTEX_PROGRAM_ARB ? PIPE_STAGE_VERTEX : PIPE_STAGE_PIXEL;
    return target == GL_VERTEX_PROGRAM_ARB || target == GL_FRAGMENT_PROGRAM_ARB ||
           gl_fail_enum(gl, "target", target);
}

static void destroy(struct gl_context *gl, struct gl_object *object)
{
    struct assembly_program *program = (struct assembly_program *)object;
    object_release(gl, program->stage);
    free(program->text);
    array_free(&program->locals);
}

void assembly_destroy(struct gl_context *gl)
{
    struct assembly_target *targets[] = {&gl->assembly.vertex, &gl->assembly.fragment};
    for (size_t index = 0; index < COUNT_OF(targets); index++) {
        object_release(gl, targets[index]->bound);
        destroy(gl, &targets[index]->by_default.object);
    }
}

static bool is_enabled(const struct gl_context *gl, enum pipe_stage which)
{
    return which == PIPE_STAGE_VERTEX ? gl->legacy.on.vertex_program
                                      : which == PIPE_STAGE_PIXEL && gl->legacy.on.fragment_program;
}

struct gl_stage *assembly_stage(struct gl_context *gl, enum pipe_stage which)
{
    return is_enabled(gl, which) ? program_of(gl, which)->stage : NULL;
}

bool assembly_check(struct gl_context *gl)
{
    for (enum pipe_stage which = 0; which < PIPE_STAGE_COUNT; which++) {
        if (is_enabled(gl, which) && !programmed_stage(gl, which))
            return gl_fail(gl, GL_INVALID_OPERATION, "the enabled %s program is not valid",
                           which == PIPE_STAGE_VERTEX ? "vertex" : "fragment");
    }
    return true;
}

void api_GenProgramsARB(struct gl_context *gl, GLsizei count, GLuint *names)
{
    names_generate(gl, &gl->shared->assemblies, count, names);
}

GLboolean api_IsProgramARB(struct gl_context *gl, GLuint name)
{
    return names_find(&gl->shared->assemblies, name) != NULL;
}

static void bind(struct gl_context *gl, enum pipe_stage which, struct assembly_program *program)
{
    object_assign(gl, &target_of(gl, which)->bound, program);
    gl->dirty |= DIRTY_STAGES | DIRTY_PARAMETERS;
}

static void unbind(struct gl_context *gl, void *object)
{
    const struct assembly_program *program = object;
    if (program_of(gl, program->which) == program)
        bind(gl, program->which, NULL);
}

void api_DeleteProgramsARB(struct gl_context *gl, GLsizei count, const GLuint *names)
{
    names_delete(gl, &gl->shared->assemblies, count, names, unbind);
}

void api_BindProgramARB(struct gl_context *gl, GLenum target, GLuint name)
{
    enum pipe_stage which;
    if (!find_stage(gl, target, &which))
        return;
    struct assembly_program *program = names_find(&gl->shared->assemblies, name);
    if (name && !program) {
        if (!(program = object_create(gl, &gl->shared->assemblies, name, sizeof *program, destroy)))
            return;
        program->which = which;
    }
    if (program && program->which != which)
        gl_fail(gl, GL_INVALID_OPERATION, "program %u belongs to the other target", name);
    else
        bind(gl, which, program);
}

/* NULL with an error. */
static struct gl_stage *create_stage(struct gl_context *gl, struct arb_program *compiled)
{
    static const GLenum sampler_types[] = {
        [ARB_1D] = GL_SAMPLER_1D,
        [ARB_2D] = GL_SAMPLER_2D,
        [ARB_3D] = GL_SAMPLER_3D,
        [ARB_CUBE] = GL_SAMPLER_CUBE,
        [ARB_RECTANGLE] = GL_SAMPLER_2D_RECT,
        [ARB_SHADOW_1D] = GL_SAMPLER_1D_SHADOW,
        [ARB_SHADOW_2D] = GL_SAMPLER_2D_SHADOW,
        [ARB_SHADOW_RECTANGLE] = GL_SAMPLER_2D_RECT_SHADOW,
    };
    struct gl_stage *stage = stage_create(gl, &compiled->shader);
    if (!stage)
        return NULL;
    stage->fog = compiled->fog;
    for (unsigned unit = 0; unit < ARB_MAX_TEXTURES; unit++) {
        stage->textures[unit] =
            (struct stage_texture){unit, sampler_types[compiled->targets[unit]]};
        stage->texture_count = compiled->targets[unit] ? unit + 1 : stage->texture_count;
    }
    return stage;
}

static void report_failure(struct gl_context *gl, size_t length)
{
    struct gl_assembly *assembly = &gl->assembly;
    const struct pipe_error *error = pipe_last_error();
    assembly->error_position = (GLint)(error->has_byte_offset ? error->byte_offset : length);
    if (error->line)
        snprintf(assembly->error, sizeof assembly->error, "line %u, column %u: %s", error->line,
                 error->column, error->message);
    else
        snprintf(assembly->error, sizeof assembly->error, "%s", error->message);
    gl_fail(gl, error->status == PIPE_ERROR_OUT_OF_MEMORY ? GL_OUT_OF_MEMORY : GL_INVALID_OPERATION,
            "%s", assembly->error);
}

/* On failure the program keeps what it had. */
static void load(struct gl_context *gl, enum pipe_stage which, const void *text, size_t length)
{
    struct arb_program compiled;
    if (!arb_compile(which, text, length, &compiled)) {
        report_failure(gl, length);
        return;
    }
    struct gl_stage *stage = create_stage(gl, &compiled);
    char *copy = stage ? allocate(length, 1) : NULL;
    if (!copy) {
        object_release(gl, stage);
        report_failure(gl, length);
        return;
    }
    struct assembly_program *program = program_of(gl, which);
    object_release(gl, program->stage);
    free(program->text);
    program->stage = stage;
    program->text = memcpy(copy, text, length);
    program->length = length;
    memcpy(program->counts, compiled.counts, sizeof program->counts);
    gl->assembly.error_position = -1;
    gl->assembly.error[0] = '\0';
    gl->dirty |= DIRTY_STAGES;
}

void api_ProgramStringARB(struct gl_context *gl, GLenum target, GLenum format, GLsizei length,
                          const void *text)
{
    enum pipe_stage which;
    if (!find_stage(gl, target, &which))
        return;
    if (format != GL_PROGRAM_FORMAT_ASCII_ARB)
        gl_fail_enum(gl, "format", format);
    else if (length < 0)
        gl_fail(gl, GL_INVALID_VALUE, "the length is negative");
    else
        load(gl, which, text ? text : "", text ? (size_t)length : 0);
}

void api_GetProgramStringARB(struct gl_context *gl, GLenum target, GLenum name, void *text)
{
    enum pipe_stage which;
    if (!find_stage(gl, target, &which))
        return;
    const struct assembly_program *program = program_of(gl, which);
    if (name != GL_PROGRAM_STRING_ARB)
        gl_fail_enum(gl, "name", name);
    else if (program->text)
        memcpy(text, program->text, program->length);
}

/* The native counts and limits are the same as the others. */
static bool ask_resource(const struct assembly_program *program, enum pipe_stage which, GLenum name,
                         GLint *value)
{
    /* Five resources have four names in a row each; then come four rows of a fragment's three. */
    unsigned shared = name - GL_PROGRAM_INSTRUCTIONS_ARB,
             own = name - GL_PROGRAM_ALU_INSTRUCTIONS_ARB;
    bool is_shared = shared < 4 * ARB_ARITHMETIC_INSTRUCTIONS;
    if (!is_shared && (which != PIPE_STAGE_PIXEL || own >= 4 * 3))
        return false;
    enum arb_resource resource = is_shared ? shared / 4 : ARB_ARITHMETIC_INSTRUCTIONS + own % 3;
    bool is_limit = is_shared ? shared % 2 : own >= 2 * 3;
    *value = (GLint)(is_limit ? arb_limit(which, resource) : program->counts[resource]);
    return true;
}

void api_GetProgramivARB(struct gl_context *gl, GLenum target, GLenum name, GLint *value)
{
    enum pipe_stage which;
    if (!find_stage(gl, target, &which))
        return;
    const struct assembly_program *program = program_of(gl, which);
    const size_t answers[][2] = {
        {GL_PROGRAM_LENGTH_ARB, program->length},
        {GL_PROGRAM_FORMAT_ARB, GL_PROGRAM_FORMAT_ASCII_ARB},
        {GL_PROGRAM_BINDING_ARB, program->object.name},
        {GL_PROGRAM_UNDER_NATIVE_LIMITS_ARB, GL_TRUE},
        {GL_MAX_PROGRAM_ENV_PARAMETERS_ARB, ARB_MAX_ENVIRONMENT},
        {GL_MAX_PROGRAM_LOCAL_PARAMETERS_ARB, ARB_MAX_LOCALS},
    };
    for (size_t index = 0; index < COUNT_OF(answers); index++) {
        if (answers[index][0] == name) {
            *value = (GLint)answers[index][1];
            return;
        }
    }
    if (!ask_resource(program, which, name, value))
        gl_fail_enum(gl, "name", name);
}

union pipe_color assembly_parameter(struct gl_context *gl, const struct fixed_parameter *parameter)
{
    if (parameter->value == FIXED_ENVIRONMENT)
        return target_of(gl, parameter->part)->environment[parameter->index];
    const struct assembly_program *program = program_of(gl, parameter->part);
    return parameter->index < program->locals.count ? program->locals.items[parameter->index]
                                                    : (union pipe_color){0};
}

static bool check_range(struct gl_context *gl, enum fixed_value kind, GLuint first, GLsizei count)
{
    int limit = kind == FIXED_LOCAL ? ARB_MAX_LOCALS : ARB_MAX_ENVIRONMENT;
    return (count >= 0 && (int64_t)first + count <= limit) ||
           gl_fail(gl, GL_INVALID_VALUE, "there are only the parameters from 0 to %d", limit - 1);
}

struct gl_answer assembly_answer(struct gl_context *gl, enum fixed_value kind, GLenum target,
                                 GLuint index)
{
    enum pipe_stage which;
    if (!find_stage(gl, target, &which) || !check_range(gl, kind, index, 1))
        return (struct gl_answer){0};
    const struct fixed_parameter parameter = {.value = kind, .part = which, .index = index};
    union pipe_color value = assembly_parameter(gl, &parameter);
    return answer_floats(value.floats, 4, false);
}

static void set_parameters(struct gl_context *gl, enum fixed_value kind, GLenum target,
                           GLuint first, GLsizei count, const GLfloat *values)
{
    enum pipe_stage which;
    if (!find_stage(gl, target, &which) || !check_range(gl, kind, first, count) || !count)
        return;
    struct assembly_program *program = program_of(gl, which);
    if (kind == FIXED_LOCAL && !gl_check(gl, array_extend(&program->locals, (size_t)first + count)))
        return;
    union pipe_color *all =
        kind == FIXED_LOCAL ? program->locals.items : target_of(gl, which)->environment;
    memcpy(all + first, values, (size_t)count * sizeof *all);
    gl->dirty |= DIRTY_PARAMETERS;
}

void api_ProgramEnvParameters4fvEXT(struct gl_context *gl, GLenum target, GLuint first,
                                    GLsizei count, const GLfloat *values)
{
    set_parameters(gl, FIXED_ENVIRONMENT, target, first, count, values);
}

void api_ProgramLocalParameters4fvEXT(struct gl_context *gl, GLenum target, GLuint first,
                                      GLsizei count, const GLfloat *values)
{
    set_parameters(gl, FIXED_LOCAL, target, first, count, values);
}
