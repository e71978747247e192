/* The commands that check pixels. They count rows from the bottom. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "frontends/cli/script/commands.h"
#include "frontends/cli/script/pixels.h"
#include "util/error.h"

enum {
    MAX_TOLERANCE_BITS = 64
};

struct probe {
    struct pixel_area area;
    bool depth;
    unsigned channel_count;
    float expected[4];
};

static bool check_tolerance(struct script *script, const struct step *step)
{
    for (const struct value *value = step->values; value < step->values + 4; value++) {
        if (!(value->real >= 0))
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
    runner->tolerance.relative = false;
    values_to_floats(values, 4, runner->tolerance.limits);
    return true;
}

static bool set_tolerance_bits(struct runner *runner, const struct value *values)
{
    float limit = ldexpf(1, -(int)values[0].integer);
    runner->tolerance = (struct tolerance){true, {limit, limit, limit, limit}};
    return true;
}

static bool agrees(const struct tolerance *tolerance, unsigned channel, double expected,
                   double seen)
{
    if (!isfinite(expected) || !isfinite(seen))
        return expected == seen || (isnan(expected) && isnan(seen));
    return fabs(seen - expected) <=
           tolerance->limits[channel] * (tolerance->relative ? fabs(expected) : 1);
}

static bool pixel_agrees(const struct runner *runner, const struct probe *probe, const float *seen)
{
    for (unsigned channel = 0; channel < probe->channel_count; channel++) {
        if (!agrees(&runner->tolerance, channel, probe->expected[channel], seen[channel]))
            return false;
    }
    return true;
}

/* Each with the fewest digits that tell it from every other float. */
static void print_channels(const char *label, const float *channels, unsigned count)
{
    printf("  %-10s", label);
    for (unsigned channel = 0; channel < count; channel++) {
        char text[32] = "nan";
        for (int digits = 6; digits <= 9 && !isnan(channels[channel]); digits++) {
            snprintf(text, sizeof text, "%.*g", digits, channels[channel]);
            if (strtof(text, NULL) == channels[channel])
                break;
        }
        printf(" %s", text);
    }
    printf("\n");
}

static void report_mismatch(const struct runner *runner, const struct probe *probe, uint32_t x,
                            uint32_t y, const float *seen)
{
    printf("%s:%u: probe failed at pixel (%u, %u)\n", runner->script->path,
           script_line_number(runner->script, runner->step->place), x, y);
    print_channels("expected:", probe->expected, probe->channel_count);
    print_channels("observed:", seen, probe->channel_count);
    if (runner->tolerance.relative)
        printf("  tolerance: %d bits\n", -ilogbf(runner->tolerance.limits[0]));
    else
        print_channels("tolerance:", runner->tolerance.limits, probe->channel_count);
}

static bool run_probe(struct runner *runner, const struct probe *probe)
{
    struct pixels pixels;
    if (!pixels_read(runner, probe->depth, probe->area, &pixels))
        return false;
    size_t wrong = 0, total = (size_t)probe->area.width * probe->area.height;
    for (uint32_t y = 0; y < probe->area.height; y++) {
        for (uint32_t x = 0; x < probe->area.width; x++) {
            union pipe_color seen = pixels_get(&pixels, x, y);
            if (!pixel_agrees(runner, probe, seen.floats) && wrong++ == 0)
                report_mismatch(runner, probe, probe->area.x + x, probe->area.y + y, seen.floats);
        }
    }
    if (wrong && total > 1)
        printf("  %zu of %zu pixels differ\n", wrong, total);
    runner->probe_failed |= wrong > 0;
    pixels_free(&pixels);
    return true;
}

/* `values` ends the step: three channels or four. */
static bool probe_color(struct runner *runner, struct pixel_area area, const struct value *values)
{
    struct probe probe = {.area = area, .channel_count = values[3].word.start ? 4 : 3};
    values_to_floats(values, probe.channel_count, probe.expected);
    return run_probe(runner, &probe);
}

static struct pixel_area pixel_at(const struct value *values)
{
    return (struct pixel_area){(uint32_t)values[0].integer, (uint32_t)values[1].integer, 1, 1};
}

static bool check_pixel(struct script *script, const struct step *step)
{
    return script_check_range(script, &step->values[0], "x", 0, script->width - 1) &&
           script_check_range(script, &step->values[1], "y", 0, script->height - 1);
}

static bool check_rect(struct script *script, const struct step *step)
{
    const struct value *values = step->values;
    return check_pixel(script, step) &&
           script_check_range(script, &values[2], "the width", 1,
                              script->width - values[0].integer) &&
           script_check_range(script, &values[3], "the height", 1,
                              script->height - values[1].integer);
}

static bool check_relative(struct script *script, const struct step *step)
{
    for (const struct value *value = step->values; value < step->values + 2; value++) {
        if (!(value->real >= 0 && value->real <= 1))
            return script_fail(script, value->word.start, "a relative place must be from 0 to 1");
    }
    return true;
}

static bool check_depth(struct script *script, const struct step *step)
{
    return needs_depth_buffer(script, step) && check_pixel(script, step);
}

static bool probe_all(struct runner *runner, const struct value *values)
{
    return probe_color(runner, pixels_whole(runner), values);
}

static bool probe_pixel(struct runner *runner, const struct value *values)
{
    return probe_color(runner, pixel_at(values), values + 2);
}

static bool probe_rect(struct runner *runner, const struct value *values)
{
    struct pixel_area area = pixel_at(values);
    area.width = (uint32_t)values[2].integer;
    area.height = (uint32_t)values[3].integer;
    return probe_color(runner, area, values + 4);
}

static uint32_t scale_place(float fraction, uint32_t size)
{
    return MIN((uint32_t)(fraction * (float)size), size - 1);
}

static bool probe_relative(struct runner *runner, const struct value *values)
{
    struct pixel_area area = {scale_place(values[0].real, runner->script->width),
                              scale_place(values[1].real, runner->script->height), 1, 1};
    return probe_color(runner, area, values + 2);
}

static bool probe_depth(struct runner *runner, const struct value *values)
{
    return run_probe(runner, &(struct probe){pixel_at(values), true, 1, {values[2].real}});
}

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
    {"probe rect rgba (<x:i>, <y:i>, <w:i>, <h:i>) (<r>, <g>, <b>, <a>)",
     "Check a rectangle of pixels", check_rect, probe_rect},
    {"probe rect rgb (<x:i>, <y:i>, <w:i>, <h:i>) (<r>, <g>, <b>)", "The same without alpha",
     check_rect, probe_rect},
    {"relative probe rgba (<x>, <y>) (<r>, <g>, <b>, <a>)",
     "Check the pixel at these fractions of the size", check_relative, probe_relative},
    {"relative probe rgb (<x>, <y>) (<r>, <g>, <b>)", "The same without alpha", check_relative,
     probe_relative},
    {"probe depth <x:i> <y:i> <d>", "Check one pixel's depth, with red's tolerance", check_depth,
     probe_depth},
    {0},
};
