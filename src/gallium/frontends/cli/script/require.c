/* The commands of [require], which describe what is drawn to. */
#include <stdio.h>

#include "format/format.h"
#include "frontends/cli/script/commands.h"
#include "util/error.h"

static bool require_size(struct script *script, const struct step *step)
{
    if (!script_check_range(script, &step->values[0], "the width", 1, PIPE_MAX_TEXTURE_SIZE) ||
        !script_check_range(script, &step->values[1], "the height", 1, PIPE_MAX_TEXTURE_SIZE))
        return false;
    script->width = (uint32_t)step->values[0].integer;
    script->height = (uint32_t)step->values[1].integer;
    script->target_place = step->place;
    return true;
}

static bool read_format(struct script *script, const struct step *step, bool depth,
                        enum pipe_format *format)
{
    struct span word = step->values[0].word;
    char name[64];
    snprintf(name, sizeof name, "%.*s", QUOTE(word));
    *format = format_find(name);
    script->target_place = step->place;
    return (*format && format_describe(*format)->has_depth == depth) ||
           script_fail(script, word.start, "'%s' is no %s", name,
                       depth ? "depth format, such as D32_FLOAT or D16_UNORM"
                             : "colour format, such as R8G8B8A8_UNORM or R32G32B32A32_FLOAT");
}

static bool require_format(struct script *script, const struct step *step)
{
    return read_format(script, step, false, &script->color_format);
}

static bool require_depth_format(struct script *script, const struct step *step)
{
    return read_format(script, step, true, &script->depth_format);
}

static bool require_depth(struct script *script, const struct step *step)
{
    (void)step;
    script->depth_format = PIPE_FORMAT_D32_FLOAT;
    return true;
}

const struct command require_commands[] = {
    {"SIZE <w:i> <h:i>", "The picture's size; 250 250 by default", require_size, NULL},
    {"FORMAT <name:word>", "Its format; R8G8B8A8_UNORM by default", require_format, NULL},
    {"depthbuffer", "Add a D32_FLOAT depth buffer, filled with 1", require_depth, NULL},
    {"depthbuffer <name:word>", "The same in another format", require_depth_format, NULL},
    {0},
};
