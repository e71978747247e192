/* Puts each compressed format together from the decoders of its parts. */
#include "format/blocks.h"

static void decode_channels(const struct format_info *format, const uint8_t *block, uint8_t *texels)
{
    const struct format_info *decoded = format_describe(format->decoded);
    struct format_channel channel = decoded->channels[0];
    for (size_t index = 0; index < format->bytes / 8u; index++, block += 8) {
        int values[BLOCK_TEXELS];
        if (format->compression == COMPRESSION_BC4)
            decode_bc4(block, channel_is_signed(channel), (int)channel_largest(channel), values);
        else
            decode_eac(block, channel_is_signed(channel), values);
        for (size_t texel = 0; texel < BLOCK_TEXELS; texel++)
            memcpy(texels + texel * decoded->bytes + index * 2, &(uint16_t){values[texel]}, 2);
    }
}

static void decode_alpha(enum compression compression, const uint8_t *block,
                         uint8_t texels[BLOCK_TEXELS][4])
{
    int values[BLOCK_TEXELS];
    if (compression == COMPRESSION_BC3) {
        decode_bc4(block, false, UINT8_MAX, values);
    } else if (compression == COMPRESSION_ETC2_EAC) {
        decode_eac_alpha(block, values);
    } else {
        for (int texel = 0; texel < BLOCK_TEXELS; texel++)
            values[texel] = (block[texel / 2] >> texel % 2 * 4 & 15) * 17;
    }
    for (int texel = 0; texel < BLOCK_TEXELS; texel++)
        texels[texel][3] = (uint8_t)values[texel];
}

void format_decode_block(const struct format_info *format, const uint8_t *block, uint8_t *texels)
{
    enum compression compression = format->compression;
    if (compression == COMPRESSION_BC4 || compression == COMPRESSION_EAC) {
        decode_channels(format, block, texels);
        return;
    }
    uint8_t(*colors)[4] = (uint8_t(*)[4])texels;
    const uint8_t *color_block = block + format->bytes - 8;
    if (compression <= COMPRESSION_BC3)
        decode_bc1(color_block, compression == COMPRESSION_BC1, colors);
    else
        decode_etc2(color_block, compression == COMPRESSION_ETC2_PUNCHTHROUGH, colors);
    if (color_block != block)
        decode_alpha(compression, block, colors);
}
