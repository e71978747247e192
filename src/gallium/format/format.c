#include "format/format.h"

#include <math.h>

#include "util/text.h"

/* clang-format off */
#define UNORM(shift, bits) {CHANNEL_UNORM, shift, bits}
#define UINT(shift, bits) {CHANNEL_UINT, shift, bits}
#define FLOAT(shift) {CHANNEL_FLOAT, shift, 32}
#define R001 {0, FORMAT_ZERO, FORMAT_ZERO, FORMAT_ONE}
#define RG01 {0, 1, FORMAT_ZERO, FORMAT_ONE}
#define RGB1 {0, 1, 2, FORMAT_ONE}
#define RGBA {0, 1, 2, 3}
#define DEPTH R001, .has_depth = true
#define DEPTH_STENCIL RG01, .has_depth = true, .has_stencil = true
#define ROW(id, size, ...) [PIPE_FORMAT_##id] = {.name = #id, .bytes = size, __VA_ARGS__}

static const struct format_info formats[PIPE_FORMAT_COUNT] = {
    ROW(R8G8B8A8_UNORM,        4, {UNORM(0, 8), UNORM(8, 8), UNORM(16, 8), UNORM(24, 8)}, RGBA),
    ROW(R32_FLOAT,             4, {FLOAT(0)}, R001),
    ROW(R32G32_FLOAT,          8, {FLOAT(0), FLOAT(32)}, RG01),
    ROW(R32G32B32_FLOAT,      12, {FLOAT(0), FLOAT(32), FLOAT(64)}, RGB1),
    ROW(R32G32B32A32_FLOAT,   16, {FLOAT(0), FLOAT(32), FLOAT(64), FLOAT(96)}, RGBA),
    ROW(D16_UNORM,             2, {UNORM(0, 16)}, DEPTH),
    ROW(D24_UNORM_S8_UINT,     4, {UNORM(0, 24), UINT(24, 8)}, DEPTH_STENCIL),
    ROW(D32_FLOAT,             4, {FLOAT(0)}, DEPTH),
    ROW(D32_FLOAT_S8X24_UINT,  8, {FLOAT(0), UINT(32, 8)}, DEPTH_STENCIL),
};
/* clang-format on */

const struct format_info *format_describe(enum pipe_format format)
{
    return format > PIPE_FORMAT_NONE && format < PIPE_FORMAT_COUNT ? &formats[format] : NULL;
}

enum pipe_format format_find(const char *name)
{
    for (enum pipe_format format = PIPE_FORMAT_NONE + 1; format < PIPE_FORMAT_COUNT; format++) {
        if (text_spells(name, strlen(name), formats[format].name))
            return format;
    }
    return PIPE_FORMAT_NONE;
}

static uint32_t largest_field(struct format_channel channel)
{
    return (uint32_t)((1ull << channel.bits) - 1);
}

/* D3D11.3 section 3.2.3: NaN becomes 0, and the rest is clamped and rounded to nearest. */
static uint32_t encode(struct format_channel channel, uint32_t word)
{
    float value = bits_to_float(word);
    switch (channel.type) {
    case CHANNEL_UNORM:
        return value > 0 ? (uint32_t)lrintf(MIN(value, 1) * (float)largest_field(channel)) : 0;
    case CHANNEL_UINT:
        return MIN(word, largest_field(channel));
    default:
        return word;
    }
}

static uint32_t decode(struct format_channel channel, uint32_t field)
{
    if (channel.type == CHANNEL_UNORM)
        return float_to_bits((float)field / (float)largest_field(channel));
    return field;
}

void format_pack(const struct format_info *format, const union pipe_color *color, void *pixel)
{
    uint32_t words[4] = {0};
    unsigned packed = 0;
    for (int component = 0; component < 4; component++) {
        /* A channel that feeds several components takes the first of them. */
        unsigned source = format->swizzle[component];
        if (source >= FORMAT_ZERO || packed & 1u << source)
            continue;
        packed |= 1u << source;
        struct format_channel channel = format->channels[source];
        words[channel.shift / 32] |= encode(channel, color->words[component]) << channel.shift % 32;
    }
    memcpy(pixel, words, format->bytes);
}

void format_unpack(const struct format_info *format, const void *pixel, union pipe_color *color)
{
    uint32_t words[4] = {0};
    memcpy(words, pixel, format->bytes);
    uint32_t sources[FORMAT_ONE + 1] = {
        [FORMAT_ONE] = format->channels[0].type == CHANNEL_UINT ? 1 : float_to_bits(1)};
    for (int i = 0; i < 4; i++) {
        struct format_channel channel = format->channels[i];
        uint32_t field = words[channel.shift / 32] >> channel.shift % 32 & largest_field(channel);
        sources[i] = decode(channel, field);
    }
    for (int component = 0; component < 4; component++)
        color->words[component] = sources[format->swizzle[component]];
}
