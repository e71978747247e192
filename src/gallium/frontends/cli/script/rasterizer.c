/* The commands that say how primitives become pixels. */
#include "frontends/cli/script/commands.h"

static bool set_cull(struct runner *runner, const struct value *values)
{
    runner->rasterizer.cull = PIPE_CULL_FRONT + values[0].integer;
    return state_bind(runner);
}

static bool set_front(struct runner *runner, const struct value *values)
{
    runner->rasterizer.front_counterclockwise = values[0].integer;
    return state_bind(runner);
}

static bool set_fill(struct runner *runner, const struct value *values)
{
    if (value_names_face(values, FACE_FRONT))
        runner->rasterizer.fill_front = values[1].integer;
    if (value_names_face(values, FACE_BACK))
        runner->rasterizer.fill_back = values[1].integer;
    return state_bind(runner);
}

static bool set_offset(struct runner *runner, const struct value *values)
{
    runner->rasterizer.depth_bias_slope = (float)values[0].number;
    runner->rasterizer.depth_bias = (float)values[1].number;
    runner->rasterizer.depth_bias_clamp = (float)values[2].number;
    return state_bind(runner);
}

static bool set_provoking(struct runner *runner, const struct value *values)
{
    runner->rasterizer.provoking_last = values[0].integer;
    return state_bind(runner);
}

static bool set_shade_model(struct runner *runner, const struct value *values)
{
    runner->rasterizer.flat_colors = values[0].integer;
    return state_bind(runner);
}

static bool check_sizes(struct script *script, const struct step *step)
{
    for (const struct value *value = step->values; value_is_given(value); value++) {
        if (!(value->number > 0 && value->number <= PIPE_MAX_POINT_SIZE))
            return script_fail(script, value->word.start,
                               "a size must be more than 0, and at most %d", PIPE_MAX_POINT_SIZE);
    }
    return true;
}

static bool set_point_size(struct runner *runner, const struct value *values)
{
    runner->rasterizer.point_size = (float)values[0].number;
    return state_bind(runner);
}

static bool set_point_range(struct runner *runner, const struct value *values)
{
    runner->rasterizer.min_point_size = (float)values[0].number;
    runner->rasterizer.max_point_size = (float)values[1].number;
    return state_bind(runner);
}

static bool set_sprite(struct runner *runner, const struct value *values)
{
    runner->rasterizer.sprite_texcoords = values[0].integer;
    return state_bind(runner);
}

static bool set_line_width(struct runner *runner, const struct value *values)
{
    runner->rasterizer.line_width = (float)values[0].number;
    return state_bind(runner);
}

static bool set_sample_mask(struct runner *runner, const struct value *values)
{
    pipe_set_sample_mask(runner->context, values[0].integer);
    return true;
}

const struct command rasterizer_commands[] = {
    {"cull face <face>", "Choose what CULL_FACE removes; BACK at first", NULL, set_cull},
    {"front face CW|CCW", "Choose the winding, as seen in the picture; CW at first", NULL,
     set_front},
    {"polygon mode <face> FILL|LINE|POINT", "Draw triangles whole, or their edges or corners", NULL,
     set_fill},
    {"polygon offset <slope> <units> [<clamp>]",
     "Set the depth bias of POLYGON_OFFSET_FILL and so on", NULL, set_offset},
    {"provoking vertex first|last", "Choose the vertex of flat inputs; the first at first", NULL,
     set_provoking},
    {"shade model smooth|flat", "Choose how the colours of models 1 to 3 vary", NULL,
     set_shade_model},
    {"point size <pixels>", "Set it; 1 at first", check_sizes, set_point_size},
    {"point size range <least> <most>", "Clamp the sizes that a shader writes", check_sizes,
     set_point_range},
    {"point sprite <mask:uint>", "Let points replace the texture coordinates of these bits", NULL,
     set_sprite},
    {"line width <pixels>", "Set it; 1 at first", check_sizes, set_line_width},
    {"sample mask <mask:uint>", "Draw only the samples of these bits", NULL, set_sample_mask},
    {0},
};
