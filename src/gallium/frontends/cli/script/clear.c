/* The commands that clear. As in OpenGL, they obey the scissor and the write masks. */
#include "frontends/cli/script/commands.h"
#include "frontends/cli/script/units.h"

static bool set_color(struct runner *runner, const struct value *values)
{
    runner->clear_color = numbers_of_values(values);
    return true;
}

static bool set_depth(struct runner *runner, const struct value *values)
{
    runner->clear_depth = (float)values[0].number;
    return true;
}

static bool set_stencil(struct runner *runner, const struct value *values)
{
    runner->clear_stencil = values[0].integer;
    return true;
}

static bool clear(struct runner *runner, const struct value *values)
{
    static const unsigned choices[] = {PIPE_CLEAR_COLORS, PIPE_CLEAR_DEPTH, PIPE_CLEAR_STENCIL};
    unsigned buffers = value_is_given(values) ? choices[values[0].integer] : ~0u;
    struct pipe_clear_info info = {
        .depth = runner->clear_depth,
        .stencil = runner->clear_stencil,
        .area = runner_is_on(runner, SWITCH_SCISSOR_TEST) ? runner->scissors : NULL,
        .kept_stencil_bits = ~runner->depth_stencil.front.write_mask,
    };
    /* Targets differ in their masks, and in whether they take integers. */
    for (unsigned index = 0; index < PIPE_MAX_COLOR_TARGETS; index++) {
        const struct image *target = &runner->draw.colors[index];
        info.buffers = buffers & PIPE_CLEAR_COLOR0 << index;
        if (!info.buffers || !target->surface.resource)
            continue;
        info.color = numbers_to_color(image_format(target), runner->clear_color);
        info.kept_channels = runner->blend.targets[index].kept_channels;
        if (!pipe_clear(runner->context, &info))
            return false;
    }
    info.buffers =
        buffers & (PIPE_CLEAR_STENCIL | (runner->depth_stencil.depth_write ? PIPE_CLEAR_DEPTH : 0));
    return pipe_clear(runner->context, &info);
}

const struct command clear_commands[] = {
    {"clear depth <d:fraction>", "Set the clear depth; 1 at first", NULL, set_depth},
    {"clear stencil <s:byte>", "Set the clear stencil; 0 at first", NULL, set_stencil},
    {"clear color <r> <g> <b> <a>", "Set the clear colour; 0 0 0 0 at first", NULL, set_color},
    {"clear [only color|depth|stencil]",
     "Clear the draw framebuffer, within the scissor and the write masks", NULL, clear},
    {0},
};
