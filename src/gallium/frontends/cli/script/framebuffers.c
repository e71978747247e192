/* The commands that choose what is drawn to, and what probes and blits read. */
#include "frontends/cli/script/commands.h"
#include "frontends/cli/script/units.h"
#include "frontends/cli/script/words.h"

/* As in the syntax. */
enum {
    ROLE_DRAW,
    ROLE_READ,
};

struct pipe_rectangle targets_rectangle(const struct targets *targets, const struct value area[4])
{
    int64_t bottom = targets->height - area[1].integer;
    return (struct pipe_rectangle){area[0].integer, bottom - area[3].integer,
                                   area[0].integer + area[2].integer, bottom};
}

static bool bind_for_drawing(struct runner *runner, const struct targets *targets)
{
    struct pipe_framebuffer_state state = {targets->width, targets->height, targets->layers,
                                           .depth_stencil = targets->depth_stencil.surface};
    for (unsigned index = 0; index < PIPE_MAX_COLOR_TARGETS; index++)
        state.colors[index] = targets->colors[index].surface;
    runner->draw = *targets;
    return pipe_set_framebuffer(runner->context, &state) && viewports_reset(runner);
}

/* A role that is left out means both. */
static bool bind(struct runner *runner, const struct value *role, const struct targets *targets)
{
    if (value_or(role, ROLE_READ) == ROLE_READ) {
        runner->read = *targets;
        runner->read_target = runner->read_layer = 0;
    }
    return value_or(role, ROLE_DRAW) != ROLE_DRAW || bind_for_drawing(runner, targets);
}

/* Depth goes to its own place, and a colour to the first free one. */
static bool attach(struct targets *targets, const struct image *image)
{
    struct image *place = &targets->depth_stencil;
    if (format_is_color(image_format(image))) {
        place = targets->colors;
        while (place->surface.resource && place + 1 < targets->colors + PIPE_MAX_COLOR_TARGETS)
            place++;
    }
    if (place->surface.resource)
        return error_invalid("a framebuffer has at most %d colour targets and one depth target",
                             PIPE_MAX_COLOR_TARGETS);
    if (image_format(image)->compression)
        return error_invalid("a compressed texture cannot be in a framebuffer");
    *place = *image;
    bool is_first = targets->width == 0;
    targets->width = is_first ? image->width : MIN(targets->width, image->width);
    targets->height = is_first ? image->height : MIN(targets->height, image->height);
    targets->layers = is_first ? image->layers : MIN(targets->layers, image->layers);
    return true;
}

static bool attach_new(struct runner *runner, struct targets *targets,
                       struct pipe_resource_template shape)
{
    shape.target = shape.depth > 1 ? PIPE_TEXTURE_2D_ARRAY : PIPE_TEXTURE_2D;
    struct pipe_resource *texture =
        runner_keep(runner, pipe_resource_create(runner->screen, &shape));
    struct image image = {
        {texture, .format = shape.format}, shape.width, shape.height, shape.depth, shape.samples};
    return texture && attach(targets, &image);
}

bool targets_create_picture(struct runner *runner)
{
    const struct script *script = runner->script;
    struct pipe_resource_template shape = {.format = script->color_format,
                                           .width = script->width,
                                           .height = script->height,
                                           .depth = script->layers,
                                           .samples = script->samples};
    for (unsigned index = 0; index < script->target_count; index++) {
        if (!attach_new(runner, &runner->picture, shape))
            return false;
    }
    shape.format = script->depth_format;
    struct pipe_clear_info clear = {PIPE_CLEAR_COLORS | PIPE_CLEAR_DEPTH | PIPE_CLEAR_STENCIL,
                                    .depth = 1};
    return (!shape.format || attach_new(runner, &runner->picture, shape)) &&
           bind(runner, &(struct value){0}, &runner->picture) &&
           pipe_clear(runner->context, &clear);
}

static bool note_change(struct script *script, const struct step *step)
{
    (void)step;
    script->changes_targets = true;
    return true;
}

static bool bind_picture(struct runner *runner, const struct value *values)
{
    return bind(runner, values, &runner->picture);
}

static bool bind_textures(struct runner *runner, const struct value *values)
{
    const struct value_type *type = value_type_find(span_of("unit"));
    struct targets targets = {0};
    const char *cursor = values[2].word.start;
    for (int64_t index = 0; index < values[2].integer; index++) {
        const char *word = take_list_word(&cursor).start;
        struct value number;
        struct image image;
        if (!value_take(type, &word, &number))
            return runner_refuse(runner, &number, "a unit is a whole number");
        if (!value_check(runner->script, type, span_of("unit"), &number) ||
            !unit_find_image(runner, &number, NULL, NULL, &image))
            return false;
        image.layers = values[1].integer ? image.layers : 1;
        if (!attach(&targets, &image))
            return false;
    }
    return bind(runner, values, &targets);
}

static bool bind_slice(struct runner *runner, const struct value *values)
{
    struct targets targets = {0};
    struct image image;
    if (!unit_find_image(runner, &values[2], &values[3], &values[4], &image))
        return false;
    image.layers = 1;
    return attach(&targets, &image) && bind(runner, values, &targets);
}

static bool bind_multisampled(struct runner *runner, const struct value *values)
{
    struct targets targets = {0};
    struct pipe_resource_template shape = {.format = values[1].integer,
                                           .width = values[2].integer,
                                           .height = values[3].integer,
                                           .depth = 1,
                                           .samples = values[4].integer};
    return attach_new(runner, &targets, shape) && bind(runner, values, &targets);
}

static bool choose_target(struct runner *runner, const struct value *values)
{
    runner->read_target = values[0].integer;
    return runner->read.colors[runner->read_target].surface.resource ||
           runner_refuse(runner, values, "the read framebuffer has no target %u",
                         runner->read_target);
}

static bool choose_layer(struct runner *runner, const struct value *values)
{
    runner->read_layer = values[0].integer;
    return script_check_range(runner->script, values, "the layer", 0, runner->read.layers - 1);
}

const struct command framebuffer_commands[] = {
    {"fb [draw|read] tex 2d|layered <units...:list>",
     "Use the first layer of these textures, or all layers; one may hold depth or stencil",
     note_change, bind_textures},
    {"fb [draw|read] tex slice [<target>] <unit> <level> <layer>", "Use one layer of one level",
     note_change, bind_slice},
    {"fb [draw|read] ms <format> <w:size> <h:size> <samples>", "Use a new multisampled target",
     note_change, bind_multisampled},
    {"fb [draw|read] winsys", "Use the picture, as at first", NULL, bind_picture},
    {"read target <N:color_target>", "Read this colour target; 0 after each fb", NULL,
     choose_target},
    {"read layer <N:layer>", "Read this layer; 0 after each fb", NULL, choose_layer},
    {0},
};
