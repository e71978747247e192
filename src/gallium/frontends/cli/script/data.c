#include "frontends/cli/script/data.h"

#include <math.h>

#include "frontends/cli/script/words.h"
#include "util/text.h"

static struct format_channel channel_of(const struct format_info *format, unsigned component)
{
    return format->channels[format_is_color(format) ? format->swizzle[component] : component];
}

bool component_is_integer(const struct format_info *format, unsigned component)
{
    return format_is_color(format) ? format_is_integer(format) : component == 1;
}

static bool is_signed(const struct format_info *format)
{
    return format->channels[0].type == CHANNEL_SINT;
}

struct numbers numbers_of_values(const struct value values[4])
{
    return (struct numbers){
        {values[0].number, values[1].number, values[2].number, values[3].number}};
}

union pipe_color numbers_to_color(const struct format_info *format, struct numbers numbers)
{
    union pipe_color color;
    for (unsigned component = 0; component < 4; component++) {
        double number = numbers.components[component];
        if (!component_is_integer(format, component))
            color.floats[component] = (float)number;
        else if (isnan(number))
            color.words[component] = 0;
        else if (is_signed(format))
            color.integers[component] = (int32_t)CLAMP(number, INT32_MIN, INT32_MAX);
        else
            color.words[component] = (uint32_t)CLAMP(number, 0, UINT32_MAX);
    }
    return color;
}

void numbers_pack(const struct format_info *format, struct numbers numbers, void *element)
{
    union pipe_color color = numbers_to_color(format, numbers);
    format_pack(format, &color, element);
}

struct numbers numbers_unpack(const struct format_info *format, const void *element)
{
    union pipe_color color;
    format_unpack(format, element, &color);
    struct numbers numbers;
    for (unsigned component = 0; component < 4; component++)
        numbers.components[component] = !component_is_integer(format, component)
                                            ? (double)color.floats[component]
                                        : is_signed(format) ? (double)color.integers[component]
                                                            : (double)color.words[component];
    return numbers;
}

const struct format_info *png_format_like(const struct format_info *format)
{
    if (format_is_integer(format))
        return format_describe(PIPE_FORMAT_R8G8B8A8_UINT);
    return format_describe(format->channels[0].type == CHANNEL_SRGB
                               ? PIPE_FORMAT_R8G8B8A8_UNORM_SRGB
                               : PIPE_FORMAT_R8G8B8A8_UNORM);
}

unsigned data_list_components(const struct format_info *format, unsigned components[4])
{
    unsigned count = 0;
    if (format->has_depth)
        components[count++] = 0;
    if (format->has_stencil)
        components[count++] = 1;
    for (unsigned component = 0; component < 4 && format_is_color(format); component++) {
        uint8_t channel = format->swizzle[component];
        if (channel < FORMAT_ZERO && !memchr(format->swizzle, channel, component))
            components[count++] = component;
    }
    return count;
}

/* As in piglit, a hexadecimal integer gives the bits of a signed integer or a 32-bit float. */
static void apply_bit_pattern(struct format_channel channel, struct value *value)
{
    int64_t bits;
    if (value->word.length < 3 || !text_spells(value->word.start, 2, "0x") ||
        text_parse_integer(value->word.start, &bits) != value->word.length ||
        bits > channel_mask(channel))
        return;
    if (channel.type == CHANNEL_FLOAT && channel.bits == 32)
        value->number = bits_to_float((uint32_t)bits);
    else if (channel.type == CHANNEL_SINT && bits > channel_largest(channel))
        value->number = (double)(bits - channel_mask(channel) - 1);
}

static bool check_integer(const struct script *script, struct format_channel channel,
                          const struct value *value)
{
    double highest = channel_largest(channel);
    double lowest = channel_is_signed(channel) ? -highest - 1 : 0;
    return (value->number >= lowest && value->number <= highest &&
            value->number == trunc(value->number)) ||
           script_fail(script, value->word.start,
                       "expected a whole number from %.0f to %.0f, found '%.*s'", lowest, highest,
                       QUOTE(value->word));
}

bool data_take_numbers(const struct script *script, const char **cursor, const char *end,
                       const struct format_info *format, struct numbers *numbers)
{
    if (format->compression)
        return script_fail(script, skip_blanks(*cursor), "%s is compressed, and takes only bytes",
                           format->name);
    unsigned components[4], count = data_list_components(format, components);
    *numbers = (struct numbers){{0, 0, 0, 1}};
    for (unsigned index = 0; index < count; index++) {
        const char *before = *cursor;
        struct value value = {.word = take_list_word(cursor)};
        if (value.word.start >= end)
            return script_fail(script, before, "too few numbers: %s takes %u at a time",
                               format->name, count);
        if (!word_read_number(&value))
            return script_fail(script, value.word.start, "expected a number, found '%.*s'",
                               QUOTE(value.word));
        struct format_channel channel = channel_of(format, components[index]);
        apply_bit_pattern(channel, &value);
        if (component_is_integer(format, components[index]) &&
            !check_integer(script, channel, &value))
            return false;
        numbers->components[components[index]] = value.number;
    }
    return true;
}

bool data_take_element(const struct script *script, const char **cursor, const char *end,
                       const struct format_info *format, byte_list *bytes)
{
    struct numbers numbers;
    size_t offset = bytes->count;
    if (!data_take_numbers(script, cursor, end, format, &numbers) ||
        !array_extend(bytes, offset + format->bytes))
        return false;
    numbers_pack(format, numbers, bytes->items + offset);
    return true;
}

bool data_pack_list(const struct script *script, const struct value *list, enum pipe_format format,
                    byte_list *bytes)
{
    const char *cursor = list->word.start, *end = cursor + list->word.length;
    while (cursor < end) {
        if (!data_take_element(script, &cursor, end, format_describe(format), bytes))
            return false;
    }
    return true;
}
