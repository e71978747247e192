/* ETC2 and EAC (OpenGL ES 3.0 appendix C.1). A block is a big-endian number of 64 bits. */
#include <stdlib.h>

#include "format/blocks.h"

struct color {
    int channels[3];
};

static uint64_t load_block(const uint8_t block[8])
{
    uint64_t bits;
    memcpy(&bits, block, sizeof bits);
    return __builtin_bswap64(bits);
}

static int field(uint64_t bits, int highest, int lowest)
{
    return (int)(bits >> lowest & ((2u << (highest - lowest)) - 1));
}

static int widen(int value, int bits)
{
    return value << (8 - bits) | value >> (2 * bits - 8);
}

/* The block numbers its texels column by column. */
static int transposed(int texel)
{
    return texel % 4 * 4 + texel / 4;
}

static int index_of(uint64_t bits, int texel)
{
    return (int)((bits >> (16 + transposed(texel)) & 1) << 1 | (bits >> transposed(texel) & 1));
}

static void store(uint8_t texel[4], struct color base, int change, bool is_transparent)
{
    for (int channel = 0; channel < 3; channel++)
        texel[channel] =
            is_transparent ? 0 : (uint8_t)CLAMP(base.channels[channel] + change, 0, 255);
    texel[3] = is_transparent ? 0 : 255;
}

static struct color from_nibbles(int packed)
{
    return (struct color){{(packed >> 8) * 17, (packed >> 4 & 15) * 17, (packed & 15) * 17}};
}

static void decode_halves(uint64_t bits, const struct color bases[2], bool is_opaque,
                          uint8_t texels[BLOCK_TEXELS][4])
{
    static const uint8_t changes[8][2] = {{2, 8},   {5, 17},  {9, 29},   {13, 42},
                                          {18, 60}, {24, 80}, {33, 106}, {47, 183}};
    for (int texel = 0; texel < BLOCK_TEXELS; texel++) {
        int half = (field(bits, 32, 32) ? texel / 4 : texel % 4) / 2, index = index_of(bits, texel);
        int change = changes[field(bits, 39 - 3 * half, 37 - 3 * half)][index & 1];
        if (!is_opaque && !(index & 1))
            change = 0;
        store(texels[texel], bases[half], index & 2 ? -change : change, !is_opaque && index == 2);
    }
}

/* The T and H modes: four colours from two, and a distance. */
static void decode_paints(uint64_t bits, bool is_h, bool is_opaque, uint8_t texels[BLOCK_TEXELS][4])
{
    static const uint8_t distances[8] = {3, 6, 11, 16, 23, 32, 41, 64};
    int first = field(bits, 60, 59) << 10 | field(bits, 57, 48), second = field(bits, 47, 36);
    int choice = field(bits, 35, 34) << 1 | field(bits, 32, 32);
    if (is_h) {
        first = field(bits, 62, 56) << 5 | field(bits, 52, 51) << 3 | field(bits, 49, 47);
        second = field(bits, 46, 35);
        choice = field(bits, 34, 34) << 2 | field(bits, 32, 32) << 1 | (first >= second);
    }
    static const int signs[2][4] = {{0, 1, 0, -1}, {1, -1, 1, -1}};
    for (int texel = 0; texel < BLOCK_TEXELS; texel++) {
        int index = index_of(bits, texel);
        store(texels[texel], from_nibbles(index <= is_h ? first : second),
              signs[is_h][index] * distances[choice], !is_opaque && index == 2);
    }
}

static void decode_plane(uint64_t bits, uint8_t texels[BLOCK_TEXELS][4])
{
    const int corners[3][3] = {
        {field(bits, 62, 57), field(bits, 56, 56) << 6 | field(bits, 54, 49),
         field(bits, 48, 48) << 5 | field(bits, 44, 43) << 3 | field(bits, 41, 39)},
        {field(bits, 38, 34) << 1 | field(bits, 32, 32), field(bits, 31, 25), field(bits, 24, 19)},
        {field(bits, 18, 13), field(bits, 12, 6), field(bits, 5, 0)},
    };
    for (int texel = 0; texel < BLOCK_TEXELS; texel++) {
        struct color color;
        for (int channel = 0; channel < 3; channel++) {
            int width = channel == 1 ? 7 : 6, origin = widen(corners[0][channel], width);
            int across = texel % 4 * (widen(corners[1][channel], width) - origin);
            int down = texel / 4 * (widen(corners[2][channel], width) - origin);
            color.channels[channel] = (across + down + 4 * origin + 2) >> 2;
        }
        store(texels[texel], color, 0, false);
    }
}

void decode_etc2(const uint8_t block[8], bool has_punchthrough, uint8_t texels[BLOCK_TEXELS][4])
{
    uint64_t bits = load_block(block);
    bool is_differential = has_punchthrough || field(bits, 33, 33);
    bool is_opaque = !has_punchthrough || field(bits, 33, 33);
    struct color bases[2];
    for (int channel = 0; channel < 3; channel++) {
        int byte = block[channel], base = byte >> 3, moved = base + ((byte & 7) ^ 4) - 4;
        /* A difference that overflows selects another mode. */
        if (is_differential && (moved < 0 || moved > 31)) {
            if (channel == 2)
                decode_plane(bits, texels);
            else
                decode_paints(bits, channel == 1, is_opaque, texels);
            return;
        }
        bases[0].channels[channel] = is_differential ? widen(base, 5) : (byte >> 4) * 17;
        bases[1].channels[channel] = is_differential ? widen(moved, 5) : (byte & 15) * 17;
    }
    decode_halves(bits, bases, is_opaque, texels);
}

static int eac_change(uint64_t bits, int texel)
{
    /* The other four of each row are these, negated, less one. */
    static const uint8_t changes[16][4] = {
        {2, 5, 8, 14}, {2, 6, 9, 12}, {1, 4, 7, 12}, {1, 3, 5, 12}, {2, 5, 7, 11}, {2, 6, 8, 10},
        {3, 6, 7, 10}, {2, 4, 7, 10}, {1, 5, 7, 9},  {1, 4, 7, 9},  {1, 3, 7, 9},  {1, 4, 6, 9},
        {2, 3, 6, 9},  {0, 1, 2, 9},  {3, 5, 7, 8},  {2, 4, 6, 8},
    };
    int index = field(bits, 47 - 3 * transposed(texel), 45 - 3 * transposed(texel));
    int change = changes[field(bits, 51, 48)][index & 3];
    return index & 4 ? change : -change - 1;
}

void decode_eac_alpha(const uint8_t block[8], int values[BLOCK_TEXELS])
{
    uint64_t bits = load_block(block);
    for (int texel = 0; texel < BLOCK_TEXELS; texel++) {
        int value = block[0] + eac_change(bits, texel) * field(bits, 55, 52);
        values[texel] = CLAMP(value, 0, 255);
    }
}

void decode_eac(const uint8_t block[8], bool is_signed, int values[BLOCK_TEXELS])
{
    uint64_t bits = load_block(block);
    int base = is_signed ? MAX((block[0] ^ 128) - 128, -127) * 8 : block[0] * 8 + 4;
    int multiplier = MAX(field(bits, 55, 52) * 8, 1);
    for (int texel = 0; texel < BLOCK_TEXELS; texel++) {
        int value = base + eac_change(bits, texel) * multiplier;
        int size = is_signed ? MIN(abs(value), 1023) : CLAMP(value, 0, 2047);
        size = size << 5 | size >> (is_signed ? 5 : 6);
        values[texel] = value < 0 ? -size : size;
    }
}
