#include "frontends/cli/script/runner.h"

#include <stdarg.h>
#include <stdlib.h>

#include "frontends/cli/report.h"
#include "frontends/cli/script/commands.h"
#include "frontends/cli/script/units.h"

static void set_first_state(struct runner *runner)
{
    static const struct pipe_stencil_state stencil = {
        .compare = PIPE_COMPARE_ALWAYS, .read_mask = UINT8_MAX, .write_mask = UINT8_MAX};
    static const struct pipe_blend_function replace = {.source = PIPE_FACTOR_ONE};
    runner->switches = 1u << SWITCH_MULTISAMPLE | 1u << SWITCH_SEAMLESS_CUBES;
    runner->rasterizer.cull = PIPE_CULL_BACK;
    runner->depth_stencil = (struct pipe_depth_stencil_state){
        .depth_write = true, .depth_compare = PIPE_COMPARE_LESS, .front = stencil, .back = stencil};
    runner->blend.logic_operation = PIPE_LOGIC_COPY;
    for (unsigned target = 0; target < PIPE_MAX_COLOR_TARGETS; target++)
        runner->blend.targets[target].color = runner->blend.targets[target].alpha = replace;
    for (unsigned index = 0; index < PIPE_MAX_VIEWPORTS; index++)
        runner->viewports[index].max_depth = 1;
    for (unsigned unit = 0; unit < PIPE_MAX_SAMPLER_VIEWS; unit++)
        unit_reset(&runner->units[unit]);
    runner->clear_depth = 1;
    runner->tolerance = (struct tolerance){.limits = {0.01f, 0.01f, 0.01f, 0.01f}};
    camera_reset(runner);
}

static bool start(struct runner *runner)
{
    const struct script *script = runner->script;
    set_first_state(runner);
    if (!shaders_create(runner))
        return false;
    if (!script->has_test_section)
        return script_fail(script, script->source.text, "the file has no [test] section");
    if (!targets_create_picture(runner)) {
        source_place_error(&script->source, script->target_place);
        return false;
    }
    return state_bind(runner) && units_bind_samplers(runner) && vertices_load_section(runner);
}

struct runner *runner_create(struct pipe_screen *screen, const struct script *script, FILE *log,
                             struct shader_maker *maker)
{
    struct runner *runner = allocate(1, sizeof *runner);
    if (!runner)
        return NULL;
    runner->script = script;
    runner->screen = screen;
    runner->log = log;
    runner->maker = maker;
    runner->context = pipe_context_create(screen);
    if (runner->context && start(runner))
        return runner;
    runner_destroy(runner);
    return NULL;
}

bool runner_run(struct runner *runner)
{
    const struct script *script = runner->script;
    const char *place = script->source.text;
    bool running = true;
    for (size_t index = 0; running && index < script->steps.count; index++) {
        const struct step *step = runner->step = &script->steps.items[index];
        place = step->place;
        running = !step->command->run || step->command->run(runner, step->values);
    }
    if (running && pipe_finish(runner->context))
        return true;
    source_place_error(&script->source, place);
    return false;
}

void runner_destroy(struct runner *runner)
{
    if (!runner)
        return;
    if (runner->context) {
        stream_state_free(runner);
        for (unsigned index = 0; index < QUERY_COUNT; index++)
            pipe_delete_query(runner->context, runner->queries[index]);
        for (size_t index = 0; index < runner->shaders.count; index++)
            pipe_delete_shader(runner->context, runner->shaders.items[index]);
        pipe_context_destroy(runner->context);
    }
    for (size_t index = 0; index < runner->resources.count; index++)
        pipe_resource_release(runner->resources.items[index]);
    array_free(&runner->resources);
    array_free(&runner->shaders);
    for (enum pipe_stage stage = 0; stage < PIPE_STAGE_COUNT; stage++) {
        for (unsigned slot = 0; slot < PIPE_MAX_CONSTANT_BUFFERS; slot++)
            array_free(&runner->constants[stage][slot]);
    }
    free(runner);
}

void runner_fail_probe(struct runner *runner, const char *format, ...)
{
    const struct source *source = &runner->script->source;
    report_plain_text(runner->log, source->path);
    fprintf(runner->log, ":%u: probe failed at ", source_line_number(source, runner->step->place));
    va_list arguments;
    va_start(arguments, format);
    vfprintf(runner->log, format, arguments);
    va_end(arguments);
    fputc('\n', runner->log);
    runner->probe_failed = true;
}

struct pipe_resource *runner_keep(struct runner *runner, struct pipe_resource *resource)
{
    if (resource && array_append(&runner->resources, resource))
        return resource;
    pipe_resource_release(resource);
    return NULL;
}
