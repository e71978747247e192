/* The commands of [require], which describe what is drawn to. */
#include "frontends/cli/script/commands.h"
#include "frontends/cli/script/words.h"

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
    *format = word_find_format(word);
    script->target_place = step->place;
    return pipe_screen_format_uses(NULL, *format) &
               (depth ? PIPE_USE_DEPTH_STENCIL : PIPE_USE_COLOR_TARGET) ||
           script_fail(
               script, word.start, "'%.*s' is no %s", QUOTE(word),
               depth ? "depth format, such as D32_FLOAT or D24_UNORM_S8_UINT"
                     : "colour format to draw to, such as R8G8B8A8_UNORM or R32G32B32A32_FLOAT");
}

static bool require_format(struct script *script, const struct step *step)
{
    return read_format(script, step, false, &script->color_format);
}

static bool require_depth(struct script *script, const struct step *step)
{
    script->depth_format = PIPE_FORMAT_D32_FLOAT;
    return !value_is_given(step->values) || read_format(script, step, true, &script->depth_format);
}

static bool require_samples(struct script *script, const struct step *step)
{
    script->samples = step->values[0].integer ? PIPE_MAX_SAMPLES : 1;
    script->target_place = step->place;
    return true;
}

static bool require_targets(struct script *script, const struct step *step)
{
    script->target_count = step->values[0].integer;
    script->target_place = step->place;
    return true;
}

static bool require_layers(struct script *script, const struct step *step)
{
    script->layers = step->values[0].integer;
    script->target_place = step->place;
    return true;
}

const struct command require_commands[] = {
    {"SIZE <w:i> <h:i>", "Set the picture's size; 250 250 by default", require_size, NULL},
    {"FORMAT <name:word>", "Set its format; R8G8B8A8_UNORM by default", require_format, NULL},
    {"depthbuffer [<name:word>]", "Add a depth or stencil buffer; D32_FLOAT by default",
     require_depth, NULL},
    {"SAMPLES 1|4", "Set the samples in a pixel; 1 by default", require_samples, NULL},
    {"TARGETS <N:targets>", "Set the number of colour targets; 1 by default", require_targets,
     NULL},
    {"LAYERS <N:layers>", "Set the number of layers; 1 by default", require_layers, NULL},
    {0},
};
