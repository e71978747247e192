/* The commands that control the depth and stencil tests. */
#include "frontends/cli/script/commands.h"

bool needs_depth_buffer(struct script *script, const struct step *step)
{
    return script->changes_targets ||
           (script->depth_format && format_describe(script->depth_format)->has_depth) ||
           script_fail(script, step->place, "this needs the line 'depthbuffer' in [require]");
}

bool needs_stencil_buffer(struct script *script, const struct step *step)
{
    return script->changes_targets ||
           (script->depth_format && format_describe(script->depth_format)->has_stencil) ||
           script_fail(script, step->place,
                       "this needs a line such as 'depthbuffer D24_UNORM_S8_UINT' in [require]");
}

static bool set_depth_function(struct runner *runner, const struct value *values)
{
    runner->depth_stencil.depth_compare = values[0].integer;
    return state_bind(runner);
}

static bool set_depth_mask(struct runner *runner, const struct value *values)
{
    runner->depth_stencil.depth_write = values[0].integer % 2;
    return state_bind(runner);
}

static struct pipe_stencil_state *side_of(struct runner *runner, enum face face)
{
    return face == FACE_FRONT ? &runner->depth_stencil.front : &runner->depth_stencil.back;
}

static bool set_stencil_function(struct runner *runner, const struct value *values)
{
    for (enum face face = 0; face < FACE_BOTH; face++) {
        if (!value_names_face(values, face))
            continue;
        side_of(runner, face)->compare = values[1].integer;
        runner->stencil_references[face] = values[2].integer;
        side_of(runner, face)->read_mask = value_or(&values[3], UINT8_MAX);
    }
    return state_bind(runner);
}

static bool set_stencil_operations(struct runner *runner, const struct value *values)
{
    for (enum face face = 0; face < FACE_BOTH; face++) {
        if (!value_names_face(values, face))
            continue;
        side_of(runner, face)->fail = values[1].integer;
        side_of(runner, face)->depth_fail = values[2].integer;
        side_of(runner, face)->pass = values[3].integer;
    }
    return state_bind(runner);
}

static bool set_stencil_mask(struct runner *runner, const struct value *values)
{
    for (enum face face = 0; face < FACE_BOTH; face++) {
        if (value_names_face(values, face))
            side_of(runner, face)->write_mask = values[1].integer;
    }
    return state_bind(runner);
}

const struct command depth_stencil_commands[] = {
    {"depthfunc <comparison>", "Choose the depth test; LESS at first", NULL, set_depth_function},
    {"depth mask <boolean>", "Write depth, as at first, or not", NULL, set_depth_mask},
    {"stencil func [<face>] <comparison> <reference:byte> [<mask:byte>]",
     "Choose the stencil test; ALWAYS 0 255 at first", NULL, set_stencil_function},
    {"stencil op [<face>] <fail:operation> <depth_fail:operation> <pass:operation>",
     "Choose an operation for each outcome; KEEP at first", NULL, set_stencil_operations},
    {"stencil mask [<face>] <mask:byte>", "Write only these bits", NULL, set_stencil_mask},
    {0},
};
