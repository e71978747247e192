/* piglit's ready-made textures. */
#include "frontends/cli/script/commands.h"
#include "frontends/cli/script/units.h"

enum {
    MIPTREE_SIZE = 8
};

static const struct numbers rgbw[4] = {
    {{1, 0, 0, 1}}, {{0, 1, 0, 1}}, {{0, 0, 1, 1}}, {{1, 1, 1, 1}}};

/* Four colours, which meet at a point. */
struct quads {
    uint32_t x, y;
    struct numbers colors[4];
};

static struct numbers paint_quads(const void *subject, uint32_t x, uint32_t y, uint32_t layer)
{
    (void)layer;
    const struct quads *quads = subject;
    return quads->colors[(x >= quads->x) + 2 * (y >= quads->y)];
}

static struct numbers paint_layers(const void *subject, uint32_t x, uint32_t y, uint32_t layer)
{
    (void)x, (void)y;
    return rgbw[(*(const uint32_t *)subject + layer) % COUNT_OF(rgbw)];
}

static struct numbers paint_ramp(const void *subject, uint32_t x, uint32_t y, uint32_t layer)
{
    (void)y, (void)layer;
    uint32_t width = *(const uint32_t *)subject;
    return (struct numbers){{(double)x / MAX(width - 1, 1)}};
}

static struct numbers paint_places(const void *subject, uint32_t x, uint32_t y, uint32_t layer)
{
    (void)layer;
    const struct value *rest = subject;
    return (struct numbers){{x, y, (double)rest[0].integer, (double)rest[1].integer}};
}

static struct pipe_resource_template flat_shape(const struct value size[2], enum pipe_format format)
{
    return (struct pipe_resource_template){PIPE_TEXTURE_2D, format, .width = size[0].integer,
                                           .height = size[1].integer};
}

static bool create_painted(struct runner *runner, const struct value *number,
                           struct pipe_resource_template shape, painter *paint, const void *subject)
{
    const struct texture_unit *unit = unit_create_texture(runner, number, shape);
    if (!unit)
        return false;
    struct image image = unit_image(unit, 0);
    return image_paint(runner, &image, paint, subject);
}

static bool create_rgbw(struct runner *runner, const struct value *values)
{
    struct quads quads = {
        values[1].integer / 2, values[2].integer / 2, {rgbw[0], rgbw[1], rgbw[2], rgbw[3]}};
    return create_painted(runner, values,
                          flat_shape(values + 1, value_or(&values[3], PIPE_FORMAT_R8G8B8A8_UNORM)),
                          paint_quads, &quads);
}

/* `values` is the unit, the level and the size. */
static bool paint_level(struct runner *runner, const struct value *values,
                        const struct quads *quads)
{
    if (values[1].integer == 0)
        return create_painted(runner, values, flat_shape(values + 2, PIPE_FORMAT_R8G8B8A8_UNORM),
                              paint_quads, quads);
    struct image image;
    if (!unit_find_image(runner, &values[0], &values[1], NULL, &image))
        return false;
    if (image.width != values[2].integer || image.height != values[3].integer)
        return runner_refuse(runner, &values[2], "this level is %u x %u", image.width,
                             image.height);
    return image_paint(runner, &image, paint_quads, quads);
}

static bool create_checkerboard(struct runner *runner, const struct value *values)
{
    struct numbers even = numbers_of_values(values + 4), odd = numbers_of_values(values + 8);
    struct quads quads = {
        MAX(values[2].integer / 2, 1), MAX(values[3].integer / 2, 1), {even, odd, odd, even}};
    return paint_level(runner, values, &quads);
}

static bool create_quads(struct runner *runner, const struct value *values)
{
    struct quads quads = {.x = values[4].integer, .y = values[5].integer};
    for (unsigned index = 0; index < 4; index++)
        quads.colors[index] = numbers_of_values(values + 6 + 4 * index);
    return paint_level(runner, values, &quads);
}

static bool create_miptree(struct runner *runner, const struct value *values)
{
    struct pipe_resource_template shape = {PIPE_TEXTURE_2D, PIPE_FORMAT_R8G8B8A8_UNORM,
                                           .width = value_or(&values[1], MIPTREE_SIZE),
                                           .height = value_or(&values[2], MIPTREE_SIZE)};
    shape.levels = count_levels(shape.width, shape.height);
    struct texture_unit *unit = unit_create_texture(runner, values, shape);
    if (!unit)
        return false;
    for (uint32_t level = 0; level < shape.levels; level++) {
        struct image image = unit_image(unit, level);
        if (!image_paint(runner, &image, paint_layers, &level))
            return false;
    }
    unit->sampler.mip = PIPE_MIP_NEAREST;
    return unit_bind(runner, unit);
}

static struct pipe_resource_template array_shape(const struct value size[3],
                                                 enum pipe_format format)
{
    bool is_flat = value_is_given(&size[2]);
    return (struct pipe_resource_template){
        is_flat ? PIPE_TEXTURE_2D_ARRAY : PIPE_TEXTURE_1D_ARRAY, format, .width = size[0].integer,
        .height = is_flat ? size[1].integer : 1, .depth = size[is_flat ? 2 : 1].integer};
}

static bool create_rgbw_array(struct runner *runner, const struct value *values)
{
    return create_painted(runner, values, array_shape(values + 1, PIPE_FORMAT_R8G8B8A8_UNORM),
                          paint_layers, &(uint32_t){0});
}

static bool create_ramp(struct runner *runner, const struct value *number,
                        struct pipe_resource_template shape)
{
    if (!create_painted(runner, number, shape, paint_ramp, &shape.width))
        return false;
    struct texture_unit *unit = &runner->units[number->integer];
    unit->sampler.compare = true;
    unit->sampler.compare_function = PIPE_COMPARE_GREATER;
    return unit_bind(runner, unit);
}

static bool create_shadow_line(struct runner *runner, const struct value *values)
{
    struct pipe_resource_template shape = flat_shape(values + 1, PIPE_FORMAT_D32_FLOAT);
    shape.target = PIPE_TEXTURE_1D;
    return create_ramp(runner, values, shape);
}

static bool create_shadow(struct runner *runner, const struct value *values)
{
    struct pipe_resource_template shape = flat_shape(values + 2, PIPE_FORMAT_D32_FLOAT);
    shape.target = values[0].integer ? PIPE_TEXTURE_RECTANGLE : PIPE_TEXTURE_2D;
    return create_ramp(runner, values + 1, shape);
}

static bool create_shadow_array(struct runner *runner, const struct value *values)
{
    return create_ramp(runner, values, array_shape(values + 1, PIPE_FORMAT_D32_FLOAT));
}

static bool create_integer(struct runner *runner, const struct value *values)
{
    return create_painted(runner, values, flat_shape(values + 1, values[5].integer), paint_places,
                          values + 3);
}

#define SIZE "(<w:size>, <h:size>)"
#define COLOR "(<r>, <g>, <b>, <a>)"

const struct command pattern_commands[] = {
    {"texture rgbw <unit> " SIZE " [<format>]",
     "Make four quarters: red and green from row 0, then blue and white", NULL, create_rgbw},
    {"texture rgbw 1DArray <unit> (<w:size>, <layers>)",
     "Make layers that are red, green, blue and white in turn", NULL, create_rgbw_array},
    {"texture rgbw 2DArray <unit> (<w:size>, <h:size>, <layers>)", "Likewise", NULL,
     create_rgbw_array},
    {"texture miptree <unit> [" SIZE "]",
     "Make levels of those colours, from 8 x 8, read with nearest_mipmap_nearest", NULL,
     create_miptree},
    {"texture checkerboard <unit> <level> " SIZE " " COLOR " " COLOR,
     "Make 2 x 2 squares; a level above 0 is filled in the unit's present texture", NULL,
     create_checkerboard},
    {"texture quads <unit> <level> " SIZE " (<x:extent>, <y:extent>) " COLOR " " COLOR " " COLOR
     " " COLOR,
     "Likewise, with four colours that meet at (x, y)", NULL, create_quads},
    {"texture shadow2D|shadowRect <unit> " SIZE,
     "Make depth that rises from 0 to 1 along x, with compare_func greater", NULL, create_shadow},
    {"texture shadow1D <unit> (<w:size>)", "Likewise", NULL, create_shadow_line},
    {"texture shadow1DArray <unit> (<w:size>, <layers>)", "Likewise", NULL, create_shadow_array},
    {"texture shadow2DArray <unit> (<w:size>, <h:size>, <layers>)", "Likewise", NULL,
     create_shadow_array},
    {"texture integer <unit> " SIZE " (<b:bits>, <a:bits>) <format>",
     "Make texels that hold (x, y, b, a)", NULL, create_integer},
    {0},
};
