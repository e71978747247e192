/* The commands that change how the active unit is sampled. Value 0 is piglit's idle target. */
#include "frontends/cli/script/commands.h"
#include "frontends/cli/script/units.h"

static struct texture_unit *active(struct runner *runner)
{
    return &runner->units[runner->active_unit];
}

static bool bind(struct runner *runner)
{
    return unit_bind(runner, active(runner));
}

static bool activate(struct runner *runner, const struct value *values)
{
    runner->active_unit = values[0].integer;
    return true;
}

static bool set_minify(struct runner *runner, const struct value *values)
{
    active(runner)->sampler.minify = values[1].integer % 2;
    active(runner)->sampler.mip = values[1].integer / 2;
    return bind(runner);
}

static bool set_magnify(struct runner *runner, const struct value *values)
{
    active(runner)->sampler.magnify = values[1].integer;
    return bind(runner);
}

static bool set_anisotropy(struct runner *runner, const struct value *values)
{
    active(runner)->sampler.max_anisotropy = values[1].integer;
    return bind(runner);
}

static bool set_wrap(struct runner *runner, const struct value *values)
{
    for (unsigned axis = 0; axis < 3; axis++) {
        if (values[1].integer == axis || values[1].integer == 3)
            active(runner)->sampler.wrap[axis] = values[2].integer;
    }
    return bind(runner);
}

static bool set_border(struct runner *runner, const struct value *values)
{
    active(runner)->border = numbers_of_values(values + 1);
    return bind(runner);
}

static bool set_lod(struct runner *runner, const struct value *values)
{
    struct pipe_sampler_state *sampler = &active(runner)->sampler;
    float *const fields[] = {&sampler->lod_bias, &sampler->min_lod, &sampler->max_lod};
    *fields[values[1].integer] = (float)values[2].number;
    sampler->clamp_lod |= values[1].integer > 0;
    return bind(runner);
}

static bool set_level(struct runner *runner, const struct value *values)
{
    struct texture_unit *unit = active(runner);
    *(values[1].integer ? &unit->max_level : &unit->base_level) = values[2].integer;
    return bind(runner);
}

static bool set_compare_function(struct runner *runner, const struct value *values)
{
    active(runner)->sampler.compare = true;
    active(runner)->sampler.compare_function = values[1].integer;
    return bind(runner);
}

static bool set_compare_mode(struct runner *runner, const struct value *values)
{
    active(runner)->sampler.compare = values[1].integer;
    return bind(runner);
}

static bool set_swizzle(struct runner *runner, const struct value *values)
{
    active(runner)->view.swizzle[values[1].integer] = PIPE_SWIZZLE_RED + values[2].integer;
    return bind(runner);
}

static bool set_depth_mode(struct runner *runner, const struct value *values)
{
    static const enum pipe_swizzle modes[][4] = {
        {PIPE_SWIZZLE_RED, PIPE_SWIZZLE_ZERO, PIPE_SWIZZLE_ZERO, PIPE_SWIZZLE_ONE},
        {PIPE_SWIZZLE_RED, PIPE_SWIZZLE_RED, PIPE_SWIZZLE_RED, PIPE_SWIZZLE_ONE},
        {PIPE_SWIZZLE_RED, PIPE_SWIZZLE_RED, PIPE_SWIZZLE_RED, PIPE_SWIZZLE_RED},
        {PIPE_SWIZZLE_ZERO, PIPE_SWIZZLE_ZERO, PIPE_SWIZZLE_ZERO, PIPE_SWIZZLE_RED},
    };
    memcpy(active(runner)->view.swizzle, modes[values[1].integer], sizeof *modes);
    return bind(runner);
}

static bool set_stencil_mode(struct runner *runner, const struct value *values)
{
    active(runner)->view.stencil = values[1].integer;
    return bind(runner);
}

#define PARAMETER "texparameter [<target>] "

const struct command sampler_commands[] = {
    {"active texture <unit>", "Choose the unit that texparameter changes", NULL, activate},
    {PARAMETER "min <filter>", "Set the filter that minifies; nearest at first", NULL, set_minify},
    {PARAMETER "mag nearest|linear", "Set the one that magnifies", NULL, set_magnify},
    {PARAMETER "max_anisotropy <N:anisotropy>", "Take up to N samples; 1 at first", NULL,
     set_anisotropy},
    {PARAMETER "wrap_s|wrap_t|wrap_r|wrap <wrap>",
     "Set one axis's wrap mode, or all three; clamp_to_edge at first", NULL, set_wrap},
    {PARAMETER "border_color <r> <g> <b> <a>", "Set the border; 0 0 0 0 at first", NULL,
     set_border},
    {PARAMETER "lod_bias|min_lod|max_lod <lod>", "Shift or clamp the level of detail", NULL,
     set_lod},
    {PARAMETER "base_level|max_level <N:count>", "Limit the levels that shaders see", NULL,
     set_level},
    {PARAMETER "compare_func <comparison>", "Compare a reference with the texels", NULL,
     set_compare_function},
    {PARAMETER "compare_mode none|compare_ref_to_texture", "Turn that off, as at first, or on",
     NULL, set_compare_mode},
    {PARAMETER "swizzle_r|swizzle_g|swizzle_b|swizzle_a <swizzle>", "Choose what a component reads",
     NULL, set_swizzle},
    {PARAMETER "depth_mode red|luminance|intensity|alpha", "Set all four swizzles, as OpenGL did",
     NULL, set_depth_mode},
    {PARAMETER "depth_stencil_mode depth_component|stencil_index",
     "Read depth, as at first, or stencil", NULL, set_stencil_mode},
    {0},
};
