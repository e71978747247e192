/* The commands that set viewports and scissors. They count rows from the bottom. */
#include "frontends/cli/script/commands.h"

static bool bind(struct runner *runner)
{
    return pipe_set_viewports(runner->context, 0, PIPE_MAX_VIEWPORTS, runner->viewports) &&
           pipe_set_scissors(runner->context, 0, PIPE_MAX_VIEWPORTS, runner->scissors);
}

static void place(struct pipe_viewport *viewport, float x, float y, float width, float height)
{
    *viewport =
        (struct pipe_viewport){x, y, width, height, viewport->min_depth, viewport->max_depth};
}

bool viewports_reset(struct runner *runner)
{
    const struct targets *draw = &runner->draw;
    for (unsigned index = 0; index < PIPE_MAX_VIEWPORTS; index++) {
        place(&runner->viewports[index], 0, 0, (float)draw->width, (float)draw->height);
        runner->scissors[index] = (struct pipe_rectangle){0, 0, draw->width, draw->height};
    }
    return bind(runner);
}

static bool set_viewport(struct runner *runner, const struct value *values)
{
    float area[4];
    values_to_floats(values + 1, 4, area);
    for (unsigned index = 0; index < PIPE_MAX_VIEWPORTS; index++) {
        if (value_or(values, index) == index)
            place(&runner->viewports[index], area[0],
                  (float)runner->draw.height - area[1] - area[3], area[2], area[3]);
    }
    return bind(runner);
}

static bool set_depth_range(struct runner *runner, const struct value *values)
{
    for (unsigned index = 0; index < PIPE_MAX_VIEWPORTS; index++) {
        if (value_or(values, index) == index) {
            runner->viewports[index].min_depth = (float)values[1].number;
            runner->viewports[index].max_depth = (float)values[2].number;
        }
    }
    return bind(runner);
}

static bool set_scissor(struct runner *runner, const struct value *values)
{
    for (unsigned index = 0; index < PIPE_MAX_VIEWPORTS; index++) {
        if (value_or(values, index) == index)
            runner->scissors[index] = targets_rectangle(&runner->draw, values + 1);
    }
    return bind(runner);
}

const struct command viewport_commands[] = {
    {"viewport [indexed <N:viewport>] <x> <y> <w> <h>",
     "Set every viewport, or one; a negative height turns the picture over", NULL, set_viewport},
    {"depth range [indexed <N:viewport>] <near:fraction> <far:fraction>",
     "Set its range of depth; 0 1 at first", NULL, set_depth_range},
    {"scissor [indexed <N:viewport>] <x:place> <y:place> <w:extent> <h:extent>",
     "Set what SCISSOR_TEST lets through", NULL, set_scissor},
    {0},
};
