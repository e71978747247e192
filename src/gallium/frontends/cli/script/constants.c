/* The commands that set shader constants. */
#include "frontends/cli/script/commands.h"

enum {
    LAST_FLOAT_REGISTER = 8191, /* of the software profiles */
    LAST_FLOW_REGISTER = 2047,
    LAST_BUFFER_ROW = 4095,
    LAST_BUMP_STAGE = 7,
};

static bool check_float(struct script *script, const struct step *step)
{
    return script_check_range(script, &step->values[1], "the register", 0, LAST_FLOAT_REGISTER);
}

static bool check_flow(struct script *script, const struct step *step)
{
    return script_check_range(script, &step->values[1], "the register", 0, LAST_FLOW_REGISTER);
}

static bool check_row(struct script *script, const struct step *step)
{
    return script_check_range(script, &step->values[2], "the row", 0, LAST_BUFFER_ROW);
}

static bool check_bump(struct script *script, const struct step *step)
{
    return script_check_range(script, &step->values[0], "the stage", 0, LAST_BUMP_STAGE);
}

bool constants_store(struct runner *runner, enum pipe_stage stage, unsigned slot, size_t first,
                     const union pipe_color *rows, size_t count)
{
    constant_list *list = &runner->constants[stage][slot];
    if (!array_extend(list, first + count))
        return false;
    memcpy(list->items + first, rows, count * sizeof *rows);
    struct pipe_constant_buffer buffer = {.data = list->items,
                                          .size = (uint32_t)(list->count * sizeof *rows)};
    return pipe_set_constant_buffer(runner->context, stage, slot, &buffer);
}

/* `row` is the row's number, which its four values follow. */
static bool store_floats(struct runner *runner, const struct value *stage, unsigned slot,
                         const struct value *row)
{
    union pipe_color contents;
    values_to_floats(row + 1, 4, contents.floats);
    return constants_store(runner, stage->integer, slot, row->integer, &contents, 1);
}

static bool store_integers(struct runner *runner, const struct value *stage, unsigned slot,
                           const struct value *row)
{
    union pipe_color contents;
    for (unsigned index = 0; index < 4; index++)
        contents.words[index] = (uint32_t)row[1 + index].integer;
    return constants_store(runner, stage->integer, slot, row->integer, &contents, 1);
}

static bool set_floats(struct runner *runner, const struct value *values)
{
    return store_floats(runner, values, PIPE_D3D9_FLOAT_CONSTANTS, values + 1);
}

static bool set_integers(struct runner *runner, const struct value *values)
{
    return store_integers(runner, values, PIPE_D3D9_INTEGER_CONSTANTS, values + 1);
}

static bool set_boolean(struct runner *runner, const struct value *values)
{
    return store_integers(runner, values, PIPE_D3D9_BOOLEAN_CONSTANTS, values + 1);
}

static bool set_buffer_floats(struct runner *runner, const struct value *values)
{
    return store_floats(runner, values, values[1].integer, values + 2);
}

static bool set_buffer_integers(struct runner *runner, const struct value *values)
{
    return store_integers(runner, values, values[1].integer, values + 2);
}

static bool bind_buffer(struct runner *runner, const struct value *values)
{
    const struct buffer *buffer = buffer_find(runner, &values[2]);
    if (!buffer || !script_check_range(runner->script, &values[3], "offset", 0, buffer->size - 1))
        return false;
    struct pipe_constant_buffer range = {.resource = buffer->resource,
                                         .offset = values[3].integer,
                                         .size = buffer->size - values[3].integer};
    return pipe_set_constant_buffer(runner->context, values[0].integer, values[1].integer, &range);
}

static bool set_bump(struct runner *runner, const struct value *values)
{
    union pipe_color rows[2];
    values_to_floats(values + 1, 4, rows[0].floats);
    values_to_floats(values + 5, 4, rows[1].floats);
    return constants_store(runner, PIPE_STAGE_PIXEL, PIPE_D3D9_BUMP_CONSTANTS,
                           values[0].integer * COUNT_OF(rows), rows, COUNT_OF(rows));
}

const struct command constant_commands[] = {
    {"constant vs|gs|ps <N:i> (<x>, <y>, <z>, <w>)",
     "Set cN, which is cb0[N] from shader model 4 on", check_float, set_floats},
    {"constant int vs|gs|ps <N:i> (<x:bits>, <y:bits>, <z:bits>, <w:bits>)", "Set iN, or cb1[N]",
     check_flow, set_integers},
    {"constant bool vs|gs|ps <N:i> false|true", "Set bN, or cb2[N].x to 0 or 1", check_flow,
     set_boolean},
    {"constant buffer vs|gs|ps <slot> <N:i> (<x>, <y>, <z>, <w>)",
     "Set row N of any constant buffer", check_row, set_buffer_floats},
    {"constant buffer int vs|gs|ps <slot> <N:i> (<x:bits>, <y:bits>, <z:bits>, <w:bits>)",
     "The same with integers", check_row, set_buffer_integers},
    {"constant buffer vs|gs|ps <slot> from <buffer> [offset <bytes>]",
     "Read a constant buffer from a buffer, until a row of it is set", NULL, bind_buffer},
    {"constant bump <stage:i> (<m00>, <m01>, <m10>, <m11>) [(<scale>, <offset>)]",
     "Set a stage's matrix and luminance for texbem, texbeml and bem", check_bump, set_bump},
    {0},
};
