/* One pixel at a time, by D3D11.3 section 3.2. pipeline/convert.c does the same in IR. */
#include <math.h>

#include "format/format.h"

enum {
    SHARED_EXPONENT_SHIFT = 27,
    SHARED_BIAS = 15 + 9, /* with the mantissa's bits */
};

static int mantissa_bits(struct format_channel channel)
{
    return channel.bits == 16 ? 10 : channel.bits - 5;
}

/* Rounds toward zero. */
static uint32_t encode_small_float(struct format_channel channel, float value)
{
    int mantissa = mantissa_bits(channel);
    uint32_t infinity = 31u << mantissa, sign = signbit(value) && channel.bits == 16 ? 0x8000 : 0;
    if (isnan(value))
        return sign | ((32u << mantissa) - 1);
    if (signbit(value) && channel.bits != 16)
        return 0;
    if (isinf(value))
        return sign | infinity;
    if (fabsf(value) < 0x1p-14f)
        return sign | (uint32_t)ldexpf(fabsf(value), 14 + mantissa);
    uint32_t bits = (float_to_bits(fabsf(value)) - ((127 - 15) << 23)) >> (23 - mantissa);
    return sign | MIN(bits, infinity - 1);
}

static float decode_small_float(struct format_channel channel, uint32_t field)
{
    int mantissa = mantissa_bits(channel), exponent = (int)(field >> mantissa & 31);
    uint32_t fraction = field & ((1u << mantissa) - 1);
    float size = exponent == 31 ? (fraction ? NAN : INFINITY)
                 : exponent ? ldexpf((float)(fraction + (1u << mantissa)), exponent - 15 - mantissa)
                            : ldexpf((float)fraction, -14 - mantissa);
    return field & 0x8000 ? -size : size;
}

/* NaN gives 0. */
static double clamp_number(double value, double low, double high)
{
    return isnan(value) ? 0 : CLAMP(value, low, high);
}

static uint32_t encode_normalized(struct format_channel channel, float value)
{
    double unit = clamp_number(value, channel_is_signed(channel) ? -1 : 0, 1);
    if (channel.type == CHANNEL_SRGB)
        unit = unit <= 0.0031308 ? unit * 12.92 : 1.055 * pow(unit, 1 / 2.4) - 0.055;
    double scaled = unit * channel_largest(channel);
    /* Kernels multiply in single precision, and a clear must give what a draw gives. */
    return (uint32_t)llrint(channel.bits < 32 ? (float)scaled : scaled);
}

static uint32_t encode(struct format_channel channel, uint32_t word)
{
    float value = bits_to_float(word);
    double high = channel_largest(channel), low = channel_is_signed(channel) ? -high - 1 : 0;
    switch (channel.type) {
    case CHANNEL_UINT:
        return MIN(word, channel_largest(channel));
    case CHANNEL_SINT:
        return (uint32_t)(int32_t)clamp_number((int32_t)word, low, high);
    case CHANNEL_USCALED:
    case CHANNEL_SSCALED:
        return (uint32_t)llrint(clamp_number(value, low, high));
    case CHANNEL_FIXED:
        return (uint32_t)llrint(clamp_number(value * 65536.0, low, high));
    case CHANNEL_FLOAT:
        return channel.bits == 32 ? word : encode_small_float(channel, value);
    default:
        return encode_normalized(channel, value);
    }
}

float format_srgb_to_linear(uint8_t value)
{
    double unit = value / 255.0;
    return (float)(unit <= 0.04045 ? unit / 12.92 : pow((unit + 0.055) / 1.055, 2.4));
}

static uint32_t decode(struct format_channel channel, uint32_t word)
{
    uint32_t field = word >> channel.shift % 32 & channel_mask(channel);
    int64_t number = field;
    if (field > channel_largest(channel))
        number -= 1ll << channel.bits;
    switch (channel.type) {
    case CHANNEL_UNORM:
    case CHANNEL_SNORM:
        return float_to_bits((float)MAX((double)number / channel_largest(channel), -1));
    case CHANNEL_SRGB:
        return float_to_bits(format_srgb_to_linear((uint8_t)field));
    case CHANNEL_USCALED:
    case CHANNEL_SSCALED:
        return float_to_bits((float)number);
    case CHANNEL_FIXED:
        return float_to_bits((float)number / 65536);
    case CHANNEL_FLOAT:
        return channel.bits == 32 ? field : float_to_bits(decode_small_float(channel, field));
    case CHANNEL_SHARED:
        return float_to_bits(
            ldexpf((float)field, (int)(word >> SHARED_EXPONENT_SHIFT) - SHARED_BIAS));
    default:
        return (uint32_t)number;
    }
}

/* OpenGL 3.3 section 3.8.3. */
static uint32_t pack_shared_exponent(const float color[3])
{
    double values[3], largest = 0x1p-16;
    for (int i = 0; i < 3; i++) {
        values[i] = clamp_number(color[i], 0, 511 << 7);
        largest = MAX(largest, values[i]);
    }
    int exponent = ilogb(largest) + 16;
    exponent += ldexp(largest, SHARED_BIAS - exponent) >= 511.5;
    uint32_t word = (uint32_t)exponent << SHARED_EXPONENT_SHIFT;
    for (int i = 0; i < 3; i++)
        word |= (uint32_t)(ldexp(values[i], SHARED_BIAS - exponent) + 0.5) << 9 * i;
    return word;
}

/* A channel that feeds several components is written from the first of them. */
static bool is_written_from(const struct format_info *format, unsigned component)
{
    return format->swizzle[component] < FORMAT_ZERO &&
           !memchr(format->swizzle, format->swizzle[component], component);
}

void format_pack(const struct format_info *format, const union pipe_color *color, void *pixel)
{
    uint32_t words[4] = {0};
    for (unsigned component = 0; component < 4; component++) {
        if (!is_written_from(format, component))
            continue;
        struct format_channel channel = format->channels[format->swizzle[component]];
        uint32_t field = encode(channel, color->words[component]) & channel_mask(channel);
        words[channel.shift / 32] |= field << channel.shift % 32;
    }
    if (format->channels[0].type == CHANNEL_SHARED)
        words[0] = pack_shared_exponent(color->floats);
    memcpy(pixel, words, format->bytes);
}

void format_unpack(const struct format_info *format, const void *pixel, union pipe_color *color)
{
    uint32_t words[4] = {0};
    memcpy(words, pixel, format->bytes);
    uint32_t sources[FORMAT_ONE + 1] = {[FORMAT_ONE] =
                                            format_is_integer(format) ? 1 : float_to_bits(1)};
    for (int i = 0; i < 4; i++)
        sources[i] = decode(format->channels[i], words[format->channels[i].shift / 32]);
    for (int component = 0; component < 4; component++)
        color->words[component] = sources[format->swizzle[component]];
}

void format_component_bits(const struct format_info *format, unsigned components, uint32_t words[4])
{
    memset(words, 0, 4 * sizeof *words);
    for (unsigned component = 0; component < 4; component++) {
        if (!(components >> component & 1) || !is_written_from(format, component))
            continue;
        struct format_channel channel = format->channels[format->swizzle[component]];
        words[channel.shift / 32] |= channel_mask(channel) << channel.shift % 32;
        if (channel.type == CHANNEL_SHARED)
            words[0] |= ~0u << SHARED_EXPONENT_SHIFT;
    }
}
