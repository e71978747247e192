#include "driver/pipeline/convert.h"

#include "compiler/ir/arithmetic.h"

enum {
    SHARED_EXPONENT_SHIFT = 27
};

static ir_value extract_field(struct ir_builder *builder, struct format_channel channel,
                              ir_value word)
{
    unsigned shift = channel.shift % 32;
    if (channel_is_signed(channel)) {
        word = ir_shl(builder, word, ir_word(builder, 32 - shift - channel.bits));
        return ir_ishr(builder, word, ir_word(builder, 32 - channel.bits));
    }
    if (channel.bits == 8 && (shift == 8 || shift == 16))
        return ir_pick_bytes(builder, word, word, 0x8880 + shift / 8);
    word = ir_ushr(builder, word, ir_word(builder, shift));
    return shift + channel.bits == 32
               ? word
               : ir_and(builder, word, ir_word(builder, channel_mask(channel)));
}

/* A product may be a last bit off, so it serves only narrow channels whose 1 stays exact. */
static ir_value normalize(struct ir_builder *builder, struct format_channel channel, ir_value value)
{
    float largest = (float)channel_largest(channel);
    value = channel.bits <= 10 && largest * (1 / largest) == 1
                ? ir_fmul(builder, value, ir_float(builder, 1 / largest))
                : ir_fdiv(builder, value, ir_float(builder, largest));
    return channel.type == CHANNEL_SNORM ? ir_fmax(builder, value, ir_float(builder, -1)) : value;
}

static ir_value decode_srgb(struct ir_builder *builder, ir_value byte)
{
    uint32_t table[256];
    for (unsigned value = 0; value < COUNT_OF(table); value++)
        table[value] = float_to_bits(format_srgb_to_linear((uint8_t)value));
    return ir_table(builder, ir_add_shared_data(builder, table, COUNT_OF(table)), COUNT_OF(table),
                    byte);
}

static ir_value unpack_channel(struct ir_builder *builder, struct format_channel channel,
                               ir_value word)
{
    ir_value field = extract_field(builder, channel, word), scale;
    ir_value number = channel.bits == 32 && !channel_is_signed(channel) ? ir_u2f(builder, field)
                                                                        : ir_i2f(builder, field);
    switch (channel.type) {
    case CHANNEL_UNORM:
    case CHANNEL_SNORM:
        return normalize(builder, channel, number);
    case CHANNEL_SRGB:
        return decode_srgb(builder, field);
    case CHANNEL_USCALED:
    case CHANNEL_SSCALED:
        return number;
    case CHANNEL_FIXED:
        return ir_fmul(builder, number, ir_float(builder, 0x1p-16f));
    case CHANNEL_FLOAT:
        return channel.bits == 32 ? field : ir_small_to_float(builder, field, channel.bits);
    case CHANNEL_SHARED:
        scale = ir_ushr(builder, word, ir_word(builder, SHARED_EXPONENT_SHIFT));
        scale = ir_shl(builder, scale, ir_word(builder, 23));
        return ir_fmul(builder, number, ir_iadd(builder, scale, ir_float(builder, 0x1p-24f)));
    default:
        return field;
    }
}

ir_value convert_one(struct ir_builder *builder, const struct format_info *format)
{
    return format_is_integer(format) ? ir_word(builder, 1) : ir_float(builder, 1);
}

void convert_swizzle(struct ir_builder *builder, const uint8_t swizzle[4],
                     const ir_value channels[4], ir_value one, ir_value color[4])
{
    const ir_value sources[] = {channels[0], channels[1],         channels[2],
                                channels[3], ir_word(builder, 0), one};
    for (unsigned component = 0; component < 4; component++)
        color[component] = sources[swizzle[component]];
}

void convert_unpack(struct ir_builder *builder, const struct format_info *format,
                    const ir_value words[4], ir_value color[4])
{
    ir_value channels[4] = {0};
    for (unsigned index = 0; index < 4; index++) {
        struct format_channel channel = format->channels[index];
        if (channel.bits)
            channels[index] = unpack_channel(builder, channel, words[channel.shift / 32]);
    }
    convert_swizzle(builder, format->swizzle, channels, convert_one(builder, format), color);
}

void convert_unpack_bytes(struct ir_builder *builder, const struct format_info *format,
                          ir_value word, ir_value color[4])
{
    ir_value channels[4] = {0};
    for (unsigned index = 0; index < 4 && format->channels[index].bits; index++)
        channels[index] = ir_i2f(builder, extract_field(builder, format->channels[index], word));
    convert_swizzle(builder, format->swizzle, channels, ir_float(builder, 255), color);
}

/* A channel that feeds several components is written from the first. Unused ones get `rest`. */
static void choose_channels(const struct format_info *format, const ir_value color[4],
                            ir_value rest, ir_value channels[4])
{
    for (unsigned index = 0; index < 4; index++)
        channels[index] = rest;
    for (unsigned component = 4; component-- > 0;) {
        if (format->swizzle[component] < 4)
            channels[format->swizzle[component]] = color[component];
    }
}

ir_value convert_pack_bytes(struct ir_builder *builder, const struct format_info *format,
                            const ir_value color[4])
{
    ir_value channels[4];
    choose_channels(format, color, ir_float(builder, 0), channels);
    for (unsigned index = 0; index < 4; index++)
        channels[index] = ir_f2i_round(builder, channels[index]);
    return ir_pack_4x8(builder, channels);
}

static ir_value encode_srgb(struct ir_builder *builder, ir_value value)
{
    ir_value curve = ir_pow(builder, value, ir_float(builder, 1 / 2.4f), IR_PRECISION_FULL);
    curve = ir_fma(builder, curve, ir_float(builder, 1.055f), ir_float(builder, -0.055f));
    ir_value line = ir_fmul(builder, value, ir_float(builder, 12.92f));
    return ir_select(builder, ir_fle(builder, value, ir_float(builder, 0.0031308f)), line, curve);
}

static ir_value pack_channel(struct ir_builder *builder, struct format_channel channel,
                             ir_value value)
{
    uint32_t largest = channel_largest(channel);
    switch (channel.type) {
    case CHANNEL_UINT:
        return ir_umin(builder, value, ir_word(builder, largest));
    case CHANNEL_SINT:
        value = ir_imin(builder, value, ir_word(builder, largest));
        return ir_imax(builder, value, ir_word(builder, ~largest));
    case CHANNEL_FLOAT:
        return channel.bits == 32 ? value : ir_float_to_small(builder, value, channel.bits);
    case CHANNEL_SNORM:
        value = ir_select(builder, ir_feq(builder, value, value), value, ir_float(builder, 0));
        value = ir_clamp(builder, value, -1, 1);
        break;
    case CHANNEL_SRGB:
        value = encode_srgb(builder, ir_saturate(builder, value));
        break;
    default:
        value = ir_saturate(builder, value);
    }
    return ir_f2i_round(builder, ir_fmul(builder, value, ir_float(builder, (float)largest)));
}

static ir_value pack_shared_exponent(struct ir_builder *builder, const ir_value color[3])
{
    ir_value values[3], largest = ir_float(builder, 0x1p-16f);
    for (unsigned index = 0; index < 3; index++) {
        values[index] = ir_clamp(builder, color[index], 0, 511 << 7);
        largest = ir_fmax(builder, largest, values[index]);
    }
    /* Adding half of the ninth bit carries into the exponent where the mantissa would overflow. */
    ir_value power = ir_iadd(builder, largest, ir_word(builder, 1 << 14));
    power = ir_and(builder, power, ir_word(builder, 255 << 23));
    ir_value scale = ir_isub(builder, ir_word(builder, (127 + 127 + 8u) << 23), power);
    ir_value word = ir_isub(builder, power, ir_float(builder, 0x1p-16f));
    word = ir_shl(builder, word, ir_word(builder, SHARED_EXPONENT_SHIFT - 23));
    for (unsigned index = 0; index < 3; index++) {
        ir_value field =
            ir_f2i(builder, ir_fma(builder, values[index], scale, ir_float(builder, 0.5f)));
        word = ir_or(builder, word, ir_shl(builder, field, ir_word(builder, 9 * index)));
    }
    return word;
}

void convert_pack(struct ir_builder *builder, const struct format_info *format,
                  const ir_value color[4], ir_value words[4])
{
    ir_value channels[4], zero = ir_word(builder, 0);
    words[0] = words[1] = words[2] = words[3] = zero;
    if (format->channels[0].type == CHANNEL_SHARED) {
        words[0] = pack_shared_exponent(builder, color);
        return;
    }
    if (format_is_unorm_bytes(format)) {
        /* Packing clamps from below, and NaN converts to a negative number. */
        for (unsigned index = 0; index < 4; index++) {
            channels[index] = ir_fmin(builder, ir_float(builder, 1), color[index]);
            channels[index] = ir_fmul(builder, channels[index], ir_float(builder, 255));
        }
        words[0] = convert_pack_bytes(builder, format, channels);
        return;
    }
    choose_channels(format, color, zero, channels);
    for (unsigned index = 0; index < 4 && format->channels[index].bits; index++) {
        struct format_channel channel = format->channels[index];
        ir_value field = pack_channel(builder, channel, channels[index]);
        if (channel_is_signed(channel))
            field = ir_and(builder, field, ir_word(builder, channel_mask(channel)));
        field = ir_shl(builder, field, ir_word(builder, channel.shift % 32));
        words[channel.shift / 32] = ir_or(builder, words[channel.shift / 32], field);
    }
}

void convert_load(struct ir_builder *builder, const struct format_info *format, ir_value pointer,
                  ir_value offset, ir_value words[4])
{
    if (format->bytes <= 4) {
        words[0] = ir_load(builder, pointer, offset, 0);
        words[1] = words[2] = words[3] = ir_word(builder, 0);
        return;
    }
    ir_value tuple = ir_load_tuple(builder, pointer, offset, 0, format->bytes <= 8 ? 2 : 4);
    for (unsigned word = 0; word < 4; word++)
        words[word] = ir_extract(builder, tuple, word);
}
