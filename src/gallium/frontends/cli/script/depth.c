/* The commands that control the depth buffer. */
#include "frontends/cli/script/commands.h"
#include "util/error.h"

bool needs_depth_buffer(struct script *script, const struct step *step)
{
    return script->depth_format ||
           script_fail(script, step->place, "this needs the line 'depthbuffer' in [require]");
}

static bool check_clear_depth(struct script *script, const struct step *step)
{
    const struct value *depth = &step->values[0];
    return needs_depth_buffer(script, step) &&
           ((depth->real >= 0 && depth->real <= 1) ||
            script_fail(script, depth->word.start, "a depth must be from 0 to 1"));
}

static bool set_clear_depth(struct runner *runner, const struct value *values)
{
    runner->clear.depth = values[0].real;
    return true;
}

static bool bind_depth_stencil(struct runner *runner)
{
    struct pipe_depth_stencil *state =
        pipe_create_depth_stencil(runner->context, &runner->depth_stencil);
    if (!state)
        return false;
    pipe_bind_depth_stencil(runner->context, state);
    pipe_delete_depth_stencil(runner->context, state);
    return true;
}

static bool switch_test(struct runner *runner, const struct value *values)
{
    runner->depth_stencil.depth_test = values[0].integer;
    return bind_depth_stencil(runner);
}

static bool set_function(struct runner *runner, const struct value *values)
{
    runner->depth_stencil.depth_compare = (enum pipe_compare)values[0].integer;
    return bind_depth_stencil(runner);
}

const struct command depth_commands[] = {
    {"clear depth <d>", "Set the clear depth; 1 at first", check_clear_depth, set_clear_depth},
    {"disable|enable GL_DEPTH_TEST", "Test and write depth, or neither; off at first",
     needs_depth_buffer, switch_test},
    {"depthfunc GL_NEVER|GL_LESS|GL_EQUAL|GL_LEQUAL|GL_GREATER|GL_NOTEQUAL|GL_GEQUAL|GL_ALWAYS",
     "Choose the depth test; GL_LESS at first", needs_depth_buffer, set_function},
    {0},
};
