#include "frontends/cli/script/runner.h"

#include "frontends/cli/script/commands.h"
#include "util/error.h"

static struct pipe_resource *create_target(const struct runner *runner, enum pipe_format format)
{
    struct pipe_resource_template layout = {.target = PIPE_TEXTURE_2D,
                                            .format = format,
                                            .width = runner->script->width,
                                            .height = runner->script->height};
    return pipe_resource_create(runner->screen, &layout);
}

static bool bind_targets(struct runner *runner)
{
    const struct script *script = runner->script;
    runner->color = create_target(runner, script->color_format);
    if (runner->color && script->depth_format)
        runner->depth = create_target(runner, script->depth_format);
    if (!runner->color || (script->depth_format && !runner->depth))
        return false;
    struct pipe_framebuffer_state framebuffer = {.width = script->width,
                                                 .height = script->height,
                                                 .colors = {{.resource = runner->color}},
                                                 .depth_stencil = {.resource = runner->depth}};
    struct pipe_viewport viewport = {
        .width = (float)script->width, .height = (float)script->height, .max_depth = 1};
    return pipe_set_framebuffer(runner->context, &framebuffer) &&
           pipe_set_viewports(runner->context, 0, 1, &viewport) &&
           pipe_clear(runner->context, &runner->clear);
}

bool runner_start(struct runner *runner, struct pipe_screen *screen, const struct script *script)
{
    *runner = (struct runner){
        .script = script,
        .screen = screen,
        .context = pipe_context_create(screen),
        .clear = {.buffers = PIPE_CLEAR_COLORS | PIPE_CLEAR_DEPTH | PIPE_CLEAR_STENCIL, .depth = 1},
        .depth_stencil = {.depth_write = true, .depth_compare = PIPE_COMPARE_LESS},
        .tolerance = {.limits = {0.01f, 0.01f, 0.01f, 0.01f}},
    };
    if (!runner->context)
        return false;
    for (enum pipe_stage stage = 0; stage < PIPE_STAGE_COUNT; stage++) {
        if (!runner_load_shader(runner, stage))
            return false;
    }
    if (!script->has_test_section)
        return script_fail(script, script->text, "the file has no [test] section");
    if (!bind_targets(runner)) {
        script_place_error(script, script->target_place);
        return false;
    }
    return true;
}

bool runner_run(struct runner *runner)
{
    const struct script *script = runner->script;
    const char *place = script->text;
    bool running = true;
    for (size_t index = 0; running && index < script->steps.count; index++) {
        const struct step *step = runner->step = &script->steps.items[index];
        place = step->place;
        running = !step->command->run || step->command->run(runner, step->values);
    }
    if (running && pipe_finish(runner->context))
        return true;
    script_place_error(script, place);
    return false;
}

void runner_free(struct runner *runner)
{
    pipe_context_destroy(runner->context);
    pipe_resource_release(runner->color);
    pipe_resource_release(runner->depth);
    for (enum pipe_stage stage = 0; stage < PIPE_STAGE_COUNT; stage++) {
        for (unsigned slot = 0; slot < PIPE_MAX_CONSTANT_BUFFERS; slot++)
            array_free(&runner->constants[stage][slot]);
    }
}
