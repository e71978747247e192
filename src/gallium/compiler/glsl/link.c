#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "compiler/glsl/limits.h"
#include "compiler/glsl/linker.h"
#include "util/error.h"
#include "util/thread.h"

const char *const glsl_stage_names[PIPE_STAGE_COUNT] = {"vertex", "geometry", "fragment"};

void glsl_fail(struct glsl_linker *linker, const char *format, ...)
{
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    glsl_log_add(linker->log, "ERROR: %s\n", text);
    longjmp(linker->failure, 1);
}

void glsl_require(struct glsl_linker *linker, bool succeeded)
{
    if (!succeeded)
        glsl_fail(linker, "%s", pipe_last_error()->message);
}

void glsl_require_compatibility(struct glsl_linker *linker, const char *name)
{
    if (linker->request->profile != GLSL_COMPATIBILITY)
        glsl_fail(linker, "'%s' needs the compatibility profile", name);
}

const char *glsl_format(struct glsl_linker *linker, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = arena_allocate(&linker->arena, size);
    if (!text)
        glsl_fail(linker, "out of memory");
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

char *glsl_keep(struct glsl_linker *linker, const char *text)
{
    char *copy = strdup(text);
    glsl_require(linker, copy || error_out_of_memory());
    return copy;
}

static void check_shaders(struct glsl_linker *linker)
{
    const struct glsl_link_request *request = linker->request;
    struct glsl_stage *stages = linker->program->stages;
    if (!request->shader_count && request->profile != GLSL_COMPATIBILITY)
        glsl_fail(linker, "the program has no shaders");
    for (size_t i = 0; i < request->shader_count; i++) {
        unsigned version = request->shaders[i]->version, first = request->shaders[0]->version;
        if (version != first && (glsl_is_embedded(version) || glsl_is_embedded(first)))
            glsl_fail(linker, "shaders of versions %u and %u cannot be linked", first, version);
        linker->version = MAX(linker->version, version);
        stages[request->shaders[i]->stage].present = true;
        linker->stages[request->shaders[i]->stage].smooth_colors |=
            request->shaders[i]->smooth_colors;
    }
    if (!stages[PIPE_STAGE_VERTEX].present &&
        (request->profile == GLSL_EMBEDDED || stages[PIPE_STAGE_GEOMETRY].present))
        glsl_fail(linker, "the program has no vertex shader");
    if (request->profile == GLSL_EMBEDDED && !stages[PIPE_STAGE_PIXEL].present)
        glsl_fail(linker, "the program has no fragment shader");
}

static void link_program(void *data)
{
    struct glsl_linker *linker = data;
    if (setjmp(linker->failure))
        return;
    check_shaders(linker);
    struct glsl_linked_stage *producer = NULL;
    for (enum pipe_stage i = 0; i < PIPE_STAGE_COUNT; i++) {
        struct glsl_linked_stage *stage = &linker->stages[i];
        stage->stage = i;
        if (!linker->program->stages[i].present)
            continue;
        if (!glsl_link_stage(linker->request, i, &stage->module, linker->log))
            glsl_fail(linker, "the %s stage does not link", glsl_stage_names[i]);
        glsl_index_variables(linker, stage);
        glsl_link_built_ins(linker, stage);
        if (producer)
            glsl_link_varyings(linker, producer, stage);
        if (i != PIPE_STAGE_PIXEL)
            producer = stage;
    }
    glsl_check_color_modes(linker, producer);
    glsl_link_attributes(linker);
    glsl_link_colors(linker);
    glsl_link_captures(linker, producer);
    glsl_link_uniforms(linker);
    for (enum pipe_stage i = 0; i < PIPE_STAGE_COUNT; i++) {
        if (linker->program->stages[i].present)
            glsl_lower_stage(linker, &linker->stages[i]);
    }
    linker->succeeded = true;
}

struct glsl_program *glsl_link(const struct glsl_link_request *request, glsl_log *log)
{
    struct glsl_linker linker = {
        .request = request, .log = log, .program = allocate(1, sizeof *linker.program)};
    if (!linker.program) {
        glsl_log_add(log, "ERROR: out of memory\n");
        return NULL;
    }
    if (!thread_run_with_stack(GLSL_STACK_BYTES, link_program, &linker))
        glsl_log_error(log);
    for (unsigned i = 0; i < PIPE_STAGE_COUNT; i++) {
        spirv_module_free(&linker.stages[i].module);
        table_free(&linker.stages[i].by_name);
        array_free(&linker.stages[i].inputs);
        array_free(&linker.stages[i].outputs);
    }
    array_free(&linker.leaves);
    arena_free(&linker.arena);
    if (linker.succeeded)
        return linker.program;
    glsl_program_destroy(linker.program);
    return NULL;
}

static void free_variables(glsl_variables *variables)
{
    for (size_t i = 0; i < variables->count; i++)
        free(variables->items[i].name);
    array_free(variables);
}

void glsl_program_destroy(struct glsl_program *program)
{
    if (!program)
        return;
    for (unsigned i = 0; i < PIPE_STAGE_COUNT; i++)
        fixed_shader_free(&program->stages[i].shader);
    free_variables(&program->uniforms);
    free_variables(&program->attributes);
    free_variables(&program->outputs);
    free_variables(&program->captured);
    for (size_t i = 0; i < program->blocks.count; i++)
        free(program->blocks.items[i].name);
    array_free(&program->blocks);
    array_free(&program->defaults);
    array_free(&program->captures);
    free(program);
}
