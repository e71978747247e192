/* The commands that check pixels and buffers. They count rows from the bottom. */
#include <math.h>
#include <stdlib.h>

#include "frontends/cli/script/commands.h"
#include "frontends/cli/script/pixels.h"

enum {
    MAX_TOLERANCE_BITS = 64
};

/* The components to check, in order, and what they should be. */
struct expectation {
    unsigned count, components[4];
    struct numbers numbers;
};

static bool check_tolerance(struct script *script, const struct step *step)
{
    for (const struct value *value = step->values; value < step->values + 4; value++) {
        if (!(value->number >= 0))
            return script_fail(script, value->word.start, "a tolerance must be 0 or more");
    }
    return true;
}

static bool check_tolerance_bits(struct script *script, const struct step *step)
{
    return script_check_range(script, &step->values[0], "the number of bits", 0,
                              MAX_TOLERANCE_BITS);
}

static bool set_tolerance(struct runner *runner, const struct value *values)
{
    runner->tolerance = (struct tolerance){
        false, {values[0].number, values[1].number, values[2].number, values[3].number}};
    return true;
}

static bool set_tolerance_bits(struct runner *runner, const struct value *values)
{
    double limit = ldexp(1, -(int)values[0].integer);
    runner->tolerance = (struct tolerance){true, {limit, limit, limit, limit}};
    return true;
}

static bool agrees(const struct tolerance *tolerance, const struct format_info *format,
                   const struct expectation *expectation, const struct numbers *numbers)
{
    for (unsigned index = 0; index < expectation->count; index++) {
        unsigned component = expectation->components[index];
        double expected = expectation->numbers.components[component];
        double seen = numbers->components[component], limit = tolerance->limits[index];
        if (component_is_integer(format, component))
            limit = 0;
        else
            expected = (float)expected;
        if (!isfinite(expected) || !isfinite(seen)
                ? expected != seen && !(isnan(expected) && isnan(seen))
                : fabs(seen - expected) > limit * (tolerance->relative ? fabs(expected) : 1))
            return false;
    }
    return true;
}

/* With the fewest digits that tell it from every other float or integer. */
static void print_number(FILE *log, double number)
{
    char text[32] = "nan";
    bool is_whole = number == trunc(number) && fabs(number) <= UINT32_MAX;
    for (int digits = is_whole ? 10 : 6; digits <= 10 && !isnan(number); digits++) {
        snprintf(text, sizeof text, "%.*g", digits, number);
        if (strtof(text, NULL) == number)
            break;
    }
    fprintf(log, " %s", text);
}

static void print_mismatch(const struct runner *runner, const struct format_info *format,
                           const struct expectation *expectation, const struct numbers *seen)
{
    FILE *log = runner->log;
    for (unsigned line = 0; line < 2; line++) {
        fputs(line ? "  observed: " : "  expected: ", log);
        const struct numbers *numbers = line ? seen : &expectation->numbers;
        for (unsigned index = 0; index < expectation->count; index++)
            print_number(log, numbers->components[expectation->components[index]]);
        fputc('\n', log);
    }
    if (component_is_integer(format, expectation->components[0]))
        return;
    fputs("  tolerance:", log);
    if (runner->tolerance.relative)
        fprintf(log, " %d bits", -ilogb(runner->tolerance.limits[0]));
    for (unsigned index = 0; index < expectation->count && !runner->tolerance.relative; index++)
        print_number(log, runner->tolerance.limits[index]);
    fputc('\n', log);
}

/* `values` ends the step: a depth, a stencil, or three channels or four. */
static struct expectation expect(enum aspect aspect, const struct value *values)
{
    if (aspect == ASPECT_COLOR)
        return (struct expectation){
            3 + value_is_given(&values[3]), {0, 1, 2, 3}, numbers_of_values(values)};
    return (struct expectation){1, {aspect == ASPECT_STENCIL}, {{values->number, values->number}}};
}

static bool probe(struct runner *runner, enum aspect aspect, struct pixel_area area,
                  const struct value *values)
{
    struct expectation expectation = expect(aspect, values);
    struct image image;
    struct pixels pixels;
    if (!pixels_find_source(runner, aspect, &image) || !pixels_read(runner, &image, area, &pixels))
        return false;
    size_t wrong = 0, total = (size_t)area.width * area.height;
    for (uint32_t y = 0; y < area.height; y++) {
        for (uint32_t x = 0; x < area.width; x++) {
            struct numbers seen = pixels_get(&pixels, x, y);
            if (agrees(&runner->tolerance, pixels.format, &expectation, &seen) || wrong++ > 0)
                continue;
            runner_fail_probe(runner, "pixel (%u, %u)", area.x + x, area.y + y);
            print_mismatch(runner, pixels.format, &expectation, &seen);
        }
    }
    if (wrong && total > 1)
        fprintf(runner->log, "  %zu of %zu pixels differ\n", wrong, total);
    free(pixels.bytes);
    return true;
}

static bool check_area(const struct script *script, const struct value *values, bool has_size,
                       int64_t width, int64_t height)
{
    return script_check_range(script, &values[0], "x", 0, width - 1) &&
           script_check_range(script, &values[1], "y", 0, height - 1) &&
           (!has_size ||
            (script_check_range(script, &values[2], "the width", 1, width - values[0].integer) &&
             script_check_range(script, &values[3], "the height", 1, height - values[1].integer)));
}

static bool check_pixel(struct script *script, const struct step *step)
{
    return script->changes_targets ||
           check_area(script, step->values, false, script->width, script->height);
}

static bool check_rect(struct script *script, const struct step *step)
{
    return script->changes_targets ||
           check_area(script, step->values, true, script->width, script->height);
}

static bool check_depth(struct script *script, const struct step *step)
{
    return needs_depth_buffer(script, step) && check_pixel(script, step);
}

static bool check_stencil(struct script *script, const struct step *step)
{
    return needs_stencil_buffer(script, step) && check_pixel(script, step);
}

static bool probe_area(struct runner *runner, enum aspect aspect, const struct value *values,
                       bool has_size)
{
    struct pixel_area area = {values[0].integer, values[1].integer,
                              has_size ? values[2].integer : 1, has_size ? values[3].integer : 1};
    return check_area(runner->script, values, has_size, runner->read.width, runner->read.height) &&
           probe(runner, aspect, area, values + (has_size ? 4 : 2));
}

static bool probe_pixel(struct runner *runner, const struct value *values)
{
    return probe_area(runner, ASPECT_COLOR, values, false);
}

static bool probe_rect(struct runner *runner, const struct value *values)
{
    return probe_area(runner, ASPECT_COLOR, values, true);
}

static bool probe_depth(struct runner *runner, const struct value *values)
{
    return probe_area(runner, ASPECT_DEPTH, values, false);
}

static bool probe_stencil(struct runner *runner, const struct value *values)
{
    return probe_area(runner, ASPECT_STENCIL, values, false);
}

static struct pixel_area whole_area(const struct runner *runner)
{
    return (struct pixel_area){0, 0, runner->read.width, runner->read.height};
}

static bool probe_all(struct runner *runner, const struct value *values)
{
    return probe(runner, ASPECT_COLOR, whole_area(runner), values);
}

static bool probe_all_depth_stencil(struct runner *runner, const struct value *values)
{
    return probe(runner, ASPECT_DEPTH + values[0].integer, whole_area(runner), values + 1);
}

static uint32_t scale(const struct value *fraction, uint32_t size, uint32_t least, uint32_t most)
{
    return CLAMP((uint32_t)((float)fraction->number * (float)size), least, most);
}

static struct pixel_area relative_pixel(const struct runner *runner, const struct value *values)
{
    uint32_t width = runner->read.width, height = runner->read.height;
    return (struct pixel_area){scale(&values[0], width, 0, width - 1),
                               scale(&values[1], height, 0, height - 1), 1, 1};
}

static bool probe_relative(struct runner *runner, const struct value *values)
{
    return probe(runner, ASPECT_COLOR, relative_pixel(runner, values), values + 2);
}

static bool probe_relative_rect(struct runner *runner, const struct value *values)
{
    struct pixel_area area = relative_pixel(runner, values);
    area.width = scale(&values[2], runner->read.width, 1, runner->read.width - area.x);
    area.height = scale(&values[3], runner->read.height, 1, runner->read.height - area.y);
    return probe(runner, ASPECT_COLOR, area, values + 4);
}

static bool probe_relative_rgba(struct runner *runner, const struct value *values)
{
    return probe_relative_rect(runner, values + 1);
}

static bool probe_elements(struct runner *runner, const struct value *number, uint64_t offset,
                           const struct format_info *format, struct span list)
{
    const struct buffer *buffer = buffer_find(runner, number);
    if (!buffer)
        return false;
    struct expectation expectation;
    expectation.count = data_list_components(format, expectation.components);
    bool agreed = true;
    for (const char *cursor = list.start, *end = cursor + list.length; cursor < end;
         offset += format->bytes) {
        if (!data_take_numbers(runner->script, &cursor, end, format, &expectation.numbers))
            return false;
        if (offset + format->bytes > buffer->size)
            return error_invalid("the probe ends past the buffer's %u bytes", buffer->size);
        union pipe_color element;
        struct pipe_box box = {.x = (int32_t)offset, .width = format->bytes};
        if (!pipe_read(runner->context, &(struct pipe_transfer){buffer->resource, .box = &box},
                       &element))
            return false;
        struct numbers seen = numbers_unpack(format, &element);
        if (agreed && !agrees(&runner->tolerance, format, &expectation, &seen)) {
            agreed = false;
            runner_fail_probe(runner, "byte %d of buffer %d", box.x, (int)number->integer);
            print_mismatch(runner, format, &expectation, &seen);
        }
    }
    return true;
}

static bool probe_buffer(struct runner *runner, const struct value *values)
{
    return probe_elements(runner, values, values[1].integer, format_describe(values[2].integer),
                          values[3].word);
}

static bool probe_captured(struct runner *runner, const struct value *values)
{
    return probe_elements(runner, values, values[1].integer * sizeof(float),
                          format_describe(PIPE_FORMAT_R32_FLOAT), values[2].word);
}

#define RECT "(<x:i>, <y:i>, <w:i>, <h:i>)"
#define RELATIVE "(<x:fraction>, <y:fraction>)"
#define RELATIVE_RECT "(<x:fraction>, <y:fraction>, <w:fraction>, <h:fraction>)"

const struct command probe_commands[] = {
    {"tolerance <r> <g> <b> <a>", "Set an absolute tolerance for later probes; 0.01 at first",
     check_tolerance, set_tolerance},
    {"tolerance bits <N:i>", "Set a relative one of 2^-N; 0, inf and nan must match exactly",
     check_tolerance_bits, set_tolerance_bits},
    {"probe all rgba <r> <g> <b> <a>", "Check every pixel", NULL, probe_all},
    {"probe all rgb <r> <g> <b>", "The same without alpha", NULL, probe_all},
    {"probe rgba <x:i> <y:i> <r> <g> <b> <a>", "Check one pixel; (0, 0) is the bottom left",
     check_pixel, probe_pixel},
    {"probe rgb <x:i> <y:i> <r> <g> <b>", "The same without alpha", check_pixel, probe_pixel},
    {"probe rect rgba " RECT " (<r>, <g>, <b>, <a>)", "Check a rectangle of pixels", check_rect,
     probe_rect},
    {"probe rect rgb " RECT " (<r>, <g>, <b>)", "The same without alpha", check_rect, probe_rect},
    {"relative probe rgba " RELATIVE " (<r>, <g>, <b>, <a>)",
     "Check the pixel at these fractions of the size", NULL, probe_relative},
    {"relative probe rgb " RELATIVE " (<r>, <g>, <b>)", "The same without alpha", NULL,
     probe_relative},
    {"relative probe rect rgba [int] " RELATIVE_RECT " (<r>, <g>, <b>, <a>)",
     "Check such a rectangle; piglit's int changes nothing", NULL, probe_relative_rgba},
    {"relative probe rect rgb " RELATIVE_RECT " (<r>, <g>, <b>)", "The same without alpha", NULL,
     probe_relative_rect},
    {"probe depth <x:i> <y:i> <d>", "Check one pixel's depth, with red's tolerance", check_depth,
     probe_depth},
    {"probe stencil <x:i> <y:i> <s>", "Check one pixel's stencil", check_stencil, probe_stencil},
    {"probe all depth|stencil <value>", "Check that of every pixel", NULL, probe_all_depth_stencil},
    {"probe buffer <buffer> <offset:bytes> <format> <numbers...:list>",
     "Check elements of a buffer", NULL, probe_buffer},
    {"probe xfb buffer float <buffer> <index:count> <value>", "Check one float of a buffer", NULL,
     probe_captured},
    {0},
};
