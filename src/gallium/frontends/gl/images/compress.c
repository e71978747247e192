/* Encodes BC1 to BC5: a block's extremes are its ends, and texels take the nearest step. */
#include <limits.h>
#include <math.h>

#include "format/blocks.h"
#include "frontends/gl/images/image.h"

static int distance(const uint8_t a[3], const uint8_t b[3])
{
    int sum = 0;
    for (int channel = 0; channel < 3; channel++)
        sum += (a[channel] - b[channel]) * (a[channel] - b[channel]);
    return sum;
}

static bool is_clear(const uint8_t texel[4], bool has_alpha)
{
    return has_alpha && texel[3] < 128;
}

static uint16_t to_565(const uint8_t texel[3])
{
    return (texel[0] * 31 + 127) / 255 << 11 | (texel[1] * 63 + 127) / 255 << 5 |
           (texel[2] * 31 + 127) / 255;
}

/* The two colours that lie furthest apart, in the order that selects the block's mode. */
static void choose_ends(const uint8_t *texels, bool has_alpha, uint16_t ends[2])
{
    int furthest = -1;
    bool any_clear = false;
    uint16_t a = 0, b = 0;
    for (const uint8_t *first = texels; first < texels + BLOCK_TEXELS * 4; first += 4) {
        any_clear |= is_clear(first, has_alpha);
        for (const uint8_t *second = texels; second <= first; second += 4) {
            if (is_clear(first, has_alpha) || is_clear(second, has_alpha) ||
                distance(first, second) <= furthest)
                continue;
            furthest = distance(first, second);
            a = to_565(first);
            b = to_565(second);
        }
    }
    ends[any_clear] = MAX(a, b);
    ends[!any_clear] = MIN(a, b);
}

static void compress_colors(const uint8_t *texels, bool has_alpha, uint8_t block[8])
{
    uint16_t ends[2];
    uint8_t palette[BLOCK_TEXELS][4];
    choose_ends(texels, has_alpha, ends);
    memcpy(block, ends, sizeof ends);
    memset(block + 4, 0xe4, 4); /* selects the four steps in turn */
    decode_bc1(block, true, palette);
    uint32_t selectors = 0, steps = ends[0] > ends[1] ? 4 : 3;
    for (unsigned index = 0; index < BLOCK_TEXELS; index++) {
        const uint8_t *texel = texels + index * 4;
        uint32_t best = 0;
        for (uint32_t step = 1; step < steps; step++)
            best = distance(texel, palette[step]) < distance(texel, palette[best]) ? step : best;
        selectors |= (is_clear(texel, has_alpha) ? 3 : best) << 2 * index;
    }
    memcpy(block + 4, &selectors, sizeof selectors);
}

static void compress_channel(const struct format_info *layout, const uint8_t *texels,
                             unsigned component, uint8_t block[8])
{
    int values[BLOCK_TEXELS], low = INT_MAX, high = INT_MIN;
    for (unsigned index = 0; index < BLOCK_TEXELS; index++) {
        union pipe_color color;
        format_unpack(layout, texels + index * layout->bytes, &color);
        values[index] = (int)lrintf(color.floats[component] *
                                    (channel_is_signed(layout->channels[0]) ? 127.f : 255.f));
        low = MIN(low, values[index]);
        high = MAX(high, values[index]);
    }
    static const uint8_t selectors[8] = {1, 7, 6, 5, 4, 3, 2, 0}; /* from low to high */
    uint64_t bits = (uint8_t)high | (uint8_t)low << 8;
    for (unsigned index = 0; index < BLOCK_TEXELS && high > low; index++) {
        int step = ((values[index] - low) * 7 + (high - low) / 2) / (high - low);
        bits |= (uint64_t)selectors[step] << (16 + 3 * index);
    }
    memcpy(block, &bits, sizeof bits);
}

void compress_block(const struct format_info *format, const uint8_t *texels, uint8_t *block)
{
    const struct format_info *layout = texel_layout(format->decoded);
    memset(block, 0, format->bytes);
    switch (format->compression) {
    case COMPRESSION_BC1:
        compress_colors(texels, layout->swizzle[3] != FORMAT_ONE, block);
        break;
    case COMPRESSION_BC2:
        for (unsigned index = 0; index < BLOCK_TEXELS; index++)
            block[index / 2] |= (texels[index * 4 + 3] + 8) / 17 << index % 2 * 4;
        compress_colors(texels, false, block + 8);
        break;
    case COMPRESSION_BC3:
        compress_channel(layout, texels, 3, block);
        compress_colors(texels, false, block + 8);
        break;
    default:
        for (unsigned component = 0; component < format->bytes / 8u; component++)
            compress_channel(layout, texels, component, block + 8 * component);
    }
}
