#include "driver/pipeline/convert.h"

#include "compiler/ir/arithmetic.h"

static uint32_t largest_value(struct format_channel channel)
{
    return UINT32_MAX >> (32 - channel.bits);
}

static ir_value unpack_channel(struct ir_builder *builder, struct format_channel channel,
                               const ir_value words[4])
{
    ir_value bits =
        ir_ushr(builder, words[channel.shift / 32], ir_word(builder, channel.shift % 32));
    if (channel.shift % 32 + channel.bits < 32)
        bits = ir_and(builder, bits, ir_word(builder, largest_value(channel)));
    if (channel.type != CHANNEL_UNORM)
        return bits;
    return ir_fdiv(builder, ir_i2f(builder, bits),
                   ir_float(builder, (float)largest_value(channel)));
}

void convert_unpack(struct ir_builder *builder, const struct format_info *format,
                    const ir_value words[4], ir_value color[4])
{
    for (unsigned component = 0; component < 4; component++) {
        unsigned source = format->swizzle[component];
        if (source < 4)
            color[component] = unpack_channel(builder, format->channels[source], words);
        else
            color[component] = ir_float(builder, source == FORMAT_ONE ? 1.0f : 0.0f);
    }
}

static ir_value scale_and_round(struct ir_builder *builder, struct format_channel channel,
                                ir_value value)
{
    ir_value largest = ir_float(builder, (float)largest_value(channel));
    return ir_f2i_round(builder, ir_fmul(builder, value, largest));
}

static bool is_four_unorm_bytes(const struct format_info *format)
{
    for (unsigned index = 0; index < 4; index++) {
        struct format_channel channel = format->channels[index];
        if (channel.type != CHANNEL_UNORM || channel.bits != 8 || channel.shift != index * 8)
            return false;
    }
    return true;
}

void convert_pack(struct ir_builder *builder, const struct format_info *format,
                  const ir_value color[4], ir_value words[4])
{
    ir_value channels[4];
    for (unsigned index = 0; index < 4; index++)
        words[index] = channels[index] = ir_word(builder, 0);
    for (unsigned component = 4; component-- > 0;) {
        if (format->swizzle[component] < 4)
            channels[format->swizzle[component]] = color[component];
    }
    if (is_four_unorm_bytes(format)) {
        /* Packing clamps from below, and NaN converts to a negative number. */
        for (unsigned index = 0; index < 4; index++)
            channels[index] =
                scale_and_round(builder, format->channels[index],
                                ir_fmin(builder, ir_float(builder, 1), channels[index]));
        words[0] = ir_pack_4x8(builder, channels);
        return;
    }
    for (unsigned index = 0; index < 4 && format->channels[index].bits; index++) {
        struct format_channel channel = format->channels[index];
        ir_value bits = channels[index];
        if (channel.type == CHANNEL_UNORM)
            bits = scale_and_round(builder, channel, ir_saturate(builder, bits));
        bits = ir_shl(builder, bits, ir_word(builder, channel.shift % 32));
        words[channel.shift / 32] = ir_or(builder, words[channel.shift / 32], bits);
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
