/* The commands that say how colours are written. A target that is left out means all. */
#include "frontends/cli/script/commands.h"

typedef void target_change(struct pipe_blend_target *target, const struct value *values);

static bool change_targets(struct runner *runner, const struct value *number, target_change *change,
                           const struct value *values)
{
    for (unsigned index = 0; index < PIPE_MAX_COLOR_TARGETS; index++) {
        if (value_or(number, index) == index)
            change(&runner->blend.targets[index], values);
    }
    return state_bind(runner);
}

static void change_switch(struct pipe_blend_target *target, const struct value *values)
{
    target->blend = values[0].integer;
}

static void change_factors(struct pipe_blend_target *target, const struct value *values)
{
    target->color.source = values[0].integer;
    target->color.target = values[1].integer;
    target->alpha.source = value_or(&values[2], values[0].integer);
    target->alpha.target = value_or(&values[3], values[1].integer);
}

static void change_equations(struct pipe_blend_target *target, const struct value *values)
{
    target->color.equation = values[0].integer;
    target->alpha.equation = value_or(&values[1], values[0].integer);
}

static void change_mask(struct pipe_blend_target *target, const struct value *values)
{
    target->kept_channels = 0;
    for (unsigned channel = 0; channel < 4; channel++)
        target->kept_channels |= (values[channel].integer % 2 == 0) << channel;
}

static bool set_switch(struct runner *runner, const struct value *values)
{
    return change_targets(runner, &values[1], change_switch, values);
}

static bool set_factors(struct runner *runner, const struct value *values)
{
    return change_targets(runner, values, change_factors, values + 1);
}

static bool set_equations(struct runner *runner, const struct value *values)
{
    return change_targets(runner, values, change_equations, values + 1);
}

static bool set_mask(struct runner *runner, const struct value *values)
{
    return change_targets(runner, values, change_mask, values + 1);
}

static bool set_color(struct runner *runner, const struct value *values)
{
    float color[4];
    values_to_floats(values, 4, color);
    pipe_set_blend_color(runner->context, color);
    return true;
}

static bool set_logic(struct runner *runner, const struct value *values)
{
    runner->blend.logic_operation = values[0].integer;
    return state_bind(runner);
}

#define TARGET "[indexed <N:color_target>]"

const struct command blend_commands[] = {
    {"disable|enable BLEND " TARGET, "Turn blending off, as at first, or on", NULL, set_switch},
    {"blend func " TARGET " <factor> <factor> [<factor> <factor>]",
     "Set the source's and the target's factor, and other ones for alpha; ONE ZERO at first", NULL,
     set_factors},
    {"blend equation " TARGET " <equation> [<equation>]",
     "Set the equation, and another for alpha; FUNC_ADD at first", NULL, set_equations},
    {"blend color <r> <g> <b> <a>", "Set the constant colour", NULL, set_color},
    {"color mask " TARGET " <r:boolean> <g:boolean> <b:boolean> <a:boolean>",
     "Write only the channels that are true", NULL, set_mask},
    {"logic op <logic>", "Choose what COLOR_LOGIC_OP does; COPY at first", NULL, set_logic},
    {0},
};
