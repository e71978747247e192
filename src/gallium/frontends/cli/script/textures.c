/* The commands that make empty textures, and views of others. */
#include <unistd.h>

#include "frontends/cli/script/commands.h"
#include "frontends/cli/script/units.h"

static bool check_storage(struct script *script, const struct step *step)
{
    static const unsigned dimensions[] = {
        [PIPE_TEXTURE_1D] = 1,       [PIPE_TEXTURE_2D] = 2,         [PIPE_TEXTURE_3D] = 3,
        [PIPE_TEXTURE_CUBE] = 2,     [PIPE_TEXTURE_RECTANGLE] = 2,  [PIPE_TEXTURE_1D_ARRAY] = 2,
        [PIPE_TEXTURE_2D_ARRAY] = 3, [PIPE_TEXTURE_CUBE_ARRAY] = 3,
    };
    const struct value *values = step->values;
    unsigned wanted = dimensions[target_of(&values[1])];
    return wanted == 1u + value_is_given(&values[5]) + value_is_given(&values[6]) ||
           script_fail(script, values[3].word.start, "%.*s takes the levels and then %u size%s",
                       QUOTE(values[1].word), wanted, wanted > 1 ? "s" : "");
}

static bool create_storage(struct runner *runner, const struct value *values)
{
    struct pipe_resource_template shape = {.target = target_of(&values[1]),
                                           .format = values[2].integer,
                                           .levels = values[3].integer,
                                           .width = values[4].integer,
                                           .height = values[5].integer,
                                           .depth = values[6].integer};
    if (shape.target == PIPE_TEXTURE_CUBE)
        shape.depth = 6;
    if (shape.target == PIPE_TEXTURE_1D_ARRAY) {
        shape.depth = shape.height;
        shape.height = 1;
    }
    return unit_create_texture(runner, values, shape) != NULL;
}

static bool create_multisampled(struct runner *runner, const struct value *values)
{
    struct pipe_resource_template shape = {
        .target = value_is_given(&values[5]) ? PIPE_TEXTURE_2D_ARRAY : PIPE_TEXTURE_2D,
        .format = values[1].integer,
        .samples = values[2].integer,
        .width = values[3].integer,
        .height = values[4].integer,
        .depth = values[5].integer};
    return unit_create_texture(runner, values, shape) != NULL;
}

static bool view_buffer(struct runner *runner, const struct value *values)
{
    const struct buffer *buffer = buffer_find(runner, &values[2]);
    if (!buffer)
        return false;
    struct pipe_view_state view = {.resource = buffer->resource,
                                   .format = values[1].integer,
                                   .level_count = 1,
                                   .offset = values[3].integer,
                                   .size = values[4].integer};
    return unit_assign(runner, values, (struct pipe_resource_template){0}, view) != NULL;
}

/* `range` is the first and the count, or is left out. */
static bool narrow(const struct runner *runner, const struct value range[2], uint32_t *first,
                   uint32_t *count)
{
    if (!value_is_given(range))
        return true;
    if (!script_check_range(runner->script, &range[0], "the first", 0, *count - 1) ||
        !script_check_range(runner->script, &range[1], "the count", 1, *count - range[0].integer))
        return false;
    *first += range[0].integer;
    *count = range[1].integer;
    return true;
}

static bool view_texture(struct runner *runner, const struct value *values)
{
    const struct texture_unit *original = unit_find(runner, &values[1]);
    if (!original)
        return false;
    struct pipe_view_state view = original->view;
    view.target = value_is_given(&values[2]) ? target_of(&values[2]) : view.target;
    view.format = value_or(&values[3], view.format);
    if (!narrow(runner, values + 4, &view.first_level, &view.level_count) ||
        !narrow(runner, values + 6, &view.first_layer, &view.layer_count))
        return false;
    if (view.target < PIPE_TEXTURE_1D_ARRAY)
        view.layer_count = view.target == PIPE_TEXTURE_CUBE ? 6 : 1;
    return unit_assign(runner, values, original->shape, view) != NULL;
}

static bool import_texture(struct runner *runner, const struct value *values)
{
    const struct texture_unit *original = unit_find(runner, &values[1]);
    struct pipe_handle handle;
    if (!original || !pipe_resource_export(runner->context, original->view.resource, &handle))
        return false;
    struct pipe_view_state view = original->view;
    view.resource = runner_keep(runner, pipe_resource_import(runner->screen, &handle));
    close(handle.descriptor);
    return view.resource && unit_assign(runner, values, original->shape, view);
}

static bool flush_texture(struct runner *runner, const struct value *values)
{
    const struct texture_unit *unit = unit_find(runner, values);
    return unit && pipe_flush_resource(runner->context, unit->view.resource) &&
           pipe_finish(runner->context);
}

static bool remove_texture(struct runner *runner, const struct value *values)
{
    return unit_assign(runner, values, (struct pipe_resource_template){0},
                       (struct pipe_view_state){0}) != NULL;
}

const struct command texture_commands[] = {
    {"texture storage <unit> <target> <format> (<levels> <w:size> [<h:size>] [<d:size>])",
     "Make a texture of zeros; an array's last size counts layers, six to a cube", check_storage,
     create_storage},
    {"texture multisample <unit> <format> (<samples> <w:size> <h:size> [<layers>])",
     "Make a multisampled one", NULL, create_multisampled},
    {"texture buffer <unit> <format> from <buffer> [offset <bytes>] [size <bytes>]",
     "Read a buffer as texels", NULL, view_buffer},
    {"texture view <unit> of <unit> [<target>] [<format>] [levels <first:level> <count:levels>] "
     "[layers <first:layer> <count:layers>]",
     "Give the first unit a view of the second's texels", NULL, view_texture},
    {"texture import <unit> of <unit>",
     "Export the second's texture as a file descriptor, and import that", NULL, import_texture},
    {"texture flush <unit>", "Hand such a texture over: after drawing to one, flush both", NULL,
     flush_texture},
    {"texture none <unit>", "Empty a unit, which then reads zeros", NULL, remove_texture},
    {0},
};
