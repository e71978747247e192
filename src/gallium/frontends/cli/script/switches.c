/* `enable` and `disable`, and the state objects that follow from them. */
#include "frontends/cli/script/commands.h"
#include "frontends/cli/script/units.h"

static bool bind_rasterizer(const struct runner *runner)
{
    struct pipe_rasterizer_state state = runner->rasterizer;
    state.cull = runner_is_on(runner, SWITCH_CULL_FACE) ? state.cull : PIPE_CULL_NONE;
    state.scissor = runner_is_on(runner, SWITCH_SCISSOR_TEST);
    state.depth_clamp = runner_is_on(runner, SWITCH_DEPTH_CLAMP);
    state.discard = runner_is_on(runner, SWITCH_DISCARD);
    state.shader_point_size = runner_is_on(runner, SWITCH_PROGRAM_POINT_SIZE);
    state.unbiased_fills = ~runner->switches >> SWITCH_OFFSET_FILL & 7;
    state.single_sample = !runner_is_on(runner, SWITCH_MULTISAMPLE);
    state.sample_shading = runner_is_on(runner, SWITCH_SAMPLE_SHADING);
    state.integer_pixel_centers = runner_is_on(runner, SWITCH_INTEGER_CENTERS);
    state.bottom_edge_rule = runner_is_on(runner, SWITCH_BOTTOM_EDGE_RULE);
    state.symmetric_depth = runner_is_on(runner, SWITCH_SYMMETRIC_DEPTH);
    state.depth_past_viewport = runner_is_on(runner, SWITCH_DEPTH_PAST_VIEWPORT);
    state.depth_bias_absolute = runner_is_on(runner, SWITCH_ABSOLUTE_OFFSET);
    state.line_last_pixel = runner_is_on(runner, SWITCH_LINE_LAST_PIXEL);
    state.sprite_flip = runner_is_on(runner, SWITCH_SPRITE_FLIP);
    struct pipe_rasterizer *object = pipe_create_rasterizer(runner->context, &state);
    if (!object)
        return false;
    pipe_bind_rasterizer(runner->context, object);
    pipe_delete_rasterizer(runner->context, object);
    return true;
}

static bool bind_depth_stencil(const struct runner *runner)
{
    struct pipe_depth_stencil_state state = runner->depth_stencil;
    state.depth_test = runner_is_on(runner, SWITCH_DEPTH_TEST);
    state.stencil_test = runner_is_on(runner, SWITCH_STENCIL_TEST);
    struct pipe_depth_stencil *object = pipe_create_depth_stencil(runner->context, &state);
    if (!object)
        return false;
    pipe_bind_depth_stencil(runner->context, object);
    pipe_delete_depth_stencil(runner->context, object);
    pipe_set_stencil_reference(runner->context, runner->stencil_references[0],
                               runner->stencil_references[1]);
    return true;
}

static bool bind_blend(const struct runner *runner)
{
    struct pipe_blend_state state = runner->blend;
    state.logic = runner_is_on(runner, SWITCH_LOGIC_OP);
    state.alpha_to_coverage = runner_is_on(runner, SWITCH_ALPHA_TO_COVERAGE);
    state.alpha_to_one = runner_is_on(runner, SWITCH_ALPHA_TO_ONE);
    struct pipe_blend *object = pipe_create_blend(runner->context, &state);
    if (!object)
        return false;
    pipe_bind_blend(runner->context, object);
    pipe_delete_blend(runner->context, object);
    return true;
}

bool state_bind(struct runner *runner)
{
    return bind_rasterizer(runner) && bind_depth_stencil(runner) && bind_blend(runner);
}

static bool check_switch(struct script *script, const struct step *step)
{
    if (!step->values[0].integer)
        return true;
    if (step->values[1].integer == SWITCH_DEPTH_TEST)
        return needs_depth_buffer(script, step);
    return step->values[1].integer != SWITCH_STENCIL_TEST || needs_stencil_buffer(script, step);
}

static bool set_switch(struct runner *runner, const struct value *values)
{
    uint32_t bit = 1u << values[1].integer;
    runner->switches = values[0].integer ? runner->switches | bit : runner->switches & ~bit;
    return values[1].integer == SWITCH_SEAMLESS_CUBES ? units_bind_samplers(runner)
                                                      : state_bind(runner);
}

static bool set_clipping(struct runner *runner, const struct value *values)
{
    uint8_t *ignored = &runner->rasterizer.ignored_clip_distances;
    unsigned bit = 1u << values[1].integer % PIPE_MAX_CLIP_DISTANCES;
    *ignored = values[0].integer ? *ignored & ~bit : *ignored | bit;
    return state_bind(runner);
}

const struct command switch_commands[] = {
    {"disable|enable <switch>", "Turn a switch off or on", check_switch, set_switch},
    {"disable|enable <distance>",
     "Ignore a clip distance that a shader writes, or clip, as at first", NULL, set_clipping},
    {0},
};
