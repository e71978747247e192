/* Linking a program into shaders of the pipe. */
#include <stdlib.h>

#include "frontends/gl/drawing.h"
#include "util/error.h"

void log_set(glsl_log *log, const char *text)
{
    log->count = 0;
    if (array_extend(log, strlen(text) + 1))
        memcpy(log->items, text, log->count);
}

static void destroy(struct gl_context *gl, struct gl_object *object)
{
    struct gl_executable *executable = (struct gl_executable *)object;
    for (enum pipe_stage stage = 0; stage < PIPE_STAGE_COUNT; stage++)
        object_release(gl, executable->stages[stage]);
    pipe_delete_stream_output(gl->pipe, executable->stream_output);
    glsl_program_destroy(executable->linked);
    array_free(&executable->locations);
    array_free(&executable->binary);
}

/* The plain variant is made at once, so that a shader past the pipe's limits fails to link. */
static bool create_stages(struct gl_context *gl, struct gl_executable *executable)
{
    executable->geometry = executable->linked->stages[PIPE_STAGE_GEOMETRY].shader.ir.geometry;
    for (enum pipe_stage which = 0; which < PIPE_STAGE_COUNT; which++) {
        struct glsl_stage *source = &executable->linked->stages[which];
        if (!source->present)
            continue;
        struct gl_stage *stage = executable->stages[which] = stage_create(gl, &source->shader);
        if (!stage || !variant_find(&stage->set, &(struct fixed_finish_key){0}))
            return false;
        stage->texture_count = source->sampler_count;
    }
    return true;
}

static bool create_stream_output(struct gl_context *gl, struct gl_executable *executable)
{
    const struct glsl_program *linked = executable->linked;
    struct pipe_stream_entry entries[GLSL_MAX_CAPTURED_COMPONENTS];
    struct pipe_stream_output_state state = {
        .entries = entries, .entry_count = MIN(linked->captures.count, COUNT_OF(entries))};
    memcpy(state.strides, linked->capture_strides, sizeof state.strides);
    for (size_t index = 0; index < state.entry_count; index++) {
        const struct glsl_capture *capture = &linked->captures.items[index];
        entries[index] =
            (struct pipe_stream_entry){.index = ir_location_index(capture->location),
                                       .first_component = ir_location_component(capture->location),
                                       .component_count = 1,
                                       .buffer = capture->buffer,
                                       .offset = capture->offset};
    }
    return !state.entry_count ||
           (executable->stream_output = pipe_create_stream_output(gl->pipe, &state));
}

static bool number_uniforms(struct gl_executable *executable)
{
    const glsl_variables *uniforms = &executable->linked->uniforms;
    for (uint32_t index = 0; index < uniforms->count; index++) {
        struct glsl_variable *uniform = &uniforms->items[index];
        bool has_location = uniform->block < 0 && strncmp(uniform->name, "gl_", 3) != 0;
        uniform->location = has_location ? (int32_t)executable->locations.count : -1;
        for (uint32_t element = 0; has_location && element < MAX(uniform->length, 1); element++) {
            if (!array_append(&executable->locations, (struct uniform_location){index, element}))
                return false;
        }
    }
    return true;
}

struct gl_executable *executable_link(struct gl_context *gl,
                                      const struct glsl_link_request *request, glsl_log *log)
{
    unsigned shortages = error_shortages();
    struct glsl_program *linked = glsl_link(request, log);
    if (!linked && error_shortages() != shortages)
        gl_fail(gl, GL_OUT_OF_MEMORY, "out of memory");
    if (!linked)
        return NULL;
    struct gl_executable *executable = object_create(gl, NULL, 0, sizeof *executable, destroy);
    if (!executable) {
        glsl_program_destroy(linked);
        return NULL;
    }
    executable->linked = linked;
    if (create_stages(gl, executable) && create_stream_output(gl, executable) &&
        number_uniforms(executable) && binary_write(&executable->binary, request))
        return executable;
    if (pipe_last_error()->status == PIPE_ERROR_OUT_OF_MEMORY)
        gl_check(gl, false);
    log_set(log, pipe_last_error()->message);
    object_release(gl, executable);
    return NULL;
}

struct gl_executable *executable_create(struct gl_context *gl, struct gl_program *program)
{
    glsl_log *log = &program->header.log;
    array_free(log);
    struct glsl_shader **shaders = allocate(program->shaders.count + 1, sizeof *shaders);
    size_t count = 0;
    while (shaders && count < program->shaders.count &&
           (shaders[count] = program->shaders.items[count]->compiled))
        count++;
    const struct glsl_link_request request = {
        .shaders = shaders,
        .shader_count = count,
        .attributes = program->attributes.items,
        .attribute_count = program->attributes.count,
        .outputs = program->outputs.items,
        .output_count = program->outputs.count,
        .captured = program->captured.items,
        .captured_count = program->captured.count,
        .separate_buffers = program->separate_buffers,
        .profile = shader_profile(gl),
    };
    struct gl_executable *executable = NULL;
    if (!gl_check(gl, shaders))
        log_set(log, "error: out of memory\n");
    else if (count < program->shaders.count)
        log_set(log, "error: all shaders must be compiled\n");
    else
        executable = executable_link(gl, &request, log);
    free(shaders);
    return executable;
}

bool executable_validate(const struct gl_executable *executable, const char **cause)
{
    const struct glsl_program *linked = executable->linked;
    GLenum types[MAX_TEXTURE_UNITS] = {0};
    *cause = "samplers of different types use one texture unit";
    for (const struct glsl_stage *stage = linked->stages; stage < linked->stages + PIPE_STAGE_COUNT;
         stage++) {
        for (const struct glsl_sampler *sampler = stage->samplers;
             sampler < stage->samplers + stage->sampler_count; sampler++) {
            GLenum *type = &types[linked->defaults.items[sampler->offset / 4] % MAX_TEXTURE_UNITS];
            if (*type && *type != sampler->gl_type)
                return false;
            *type = sampler->gl_type;
        }
    }
    return true;
}
