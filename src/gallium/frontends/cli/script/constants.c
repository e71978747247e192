/* The commands that set shader constants. Their first two values are the stage and the register. */
#include "frontends/cli/script/commands.h"
#include "util/error.h"

enum {
    LAST_FLOAT_REGISTER = 8191, /* of the software profiles */
    LAST_FLOW_REGISTER = 2047,
};

static bool check_float(struct script *script, const struct step *step)
{
    return script_check_range(script, &step->values[1], "the register", 0, LAST_FLOAT_REGISTER);
}

static bool check_flow(struct script *script, const struct step *step)
{
    return script_check_range(script, &step->values[1], "the register", 0, LAST_FLOW_REGISTER);
}

static bool check_integers(struct script *script, const struct step *step)
{
    bool valid = check_flow(script, step);
    for (unsigned index = 2; valid && index < 6; index++)
        valid = script_check_range(script, &step->values[index], "a value", INT32_MIN, INT32_MAX);
    return valid;
}

static bool store(struct runner *runner, unsigned slot, const struct value *values,
                  union pipe_color contents)
{
    enum pipe_stage stage = (enum pipe_stage)values[0].integer;
    size_t index = (size_t)values[1].integer;
    constant_list *list = &runner->constants[stage][slot];
    while (list->count <= index) {
        if (!array_append(list, (union pipe_color){0}))
            return false;
    }
    list->items[index] = contents;
    struct pipe_constant_buffer buffer = {.data = list->items,
                                          .size = (uint32_t)(list->count * sizeof contents)};
    return pipe_set_constant_buffer(runner->context, stage, slot, &buffer);
}

static bool set_floats(struct runner *runner, const struct value *values)
{
    union pipe_color contents;
    values_to_floats(values + 2, 4, contents.floats);
    return store(runner, PIPE_D3D9_FLOAT_CONSTANTS, values, contents);
}

static bool set_integers(struct runner *runner, const struct value *values)
{
    union pipe_color contents;
    for (unsigned index = 0; index < 4; index++)
        contents.integers[index] = (int32_t)values[2 + index].integer;
    return store(runner, PIPE_D3D9_INTEGER_CONSTANTS, values, contents);
}

static bool set_boolean(struct runner *runner, const struct value *values)
{
    return store(runner, PIPE_D3D9_BOOLEAN_CONSTANTS, values,
                 (union pipe_color){.integers = {(int32_t)values[2].integer}});
}

const struct command constant_commands[] = {
    {"constant vs|gs|ps <N:i> (<x>, <y>, <z>, <w>)",
     "Set cN, which is cb0[N] from shader model 4 on", check_float, set_floats},
    {"constant int vs|gs|ps <N:i> (<x:i>, <y:i>, <z:i>, <w:i>)", "Set iN, or cb1[N]",
     check_integers, set_integers},
    {"constant bool vs|gs|ps <N:i> false|true", "Set bN, or cb2[N].x", check_flow, set_boolean},
    {0},
};
