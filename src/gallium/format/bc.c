/* BC1 and BC4, from which BC2, BC3 and BC5 are made (D3D11.3 section 19.5). */
#include "format/blocks.h"

static void expand_565(unsigned bits, uint8_t color[4])
{
    unsigned red = bits >> 11, green = bits >> 5 & 63, blue = bits & 31;
    color[0] = (uint8_t)(red << 3 | red >> 2);
    color[1] = (uint8_t)(green << 2 | green >> 4);
    color[2] = (uint8_t)(blue << 3 | blue >> 2);
    color[3] = UINT8_MAX;
}

void decode_bc1(const uint8_t block[8], bool has_three_color_mode, uint8_t texels[BLOCK_TEXELS][4])
{
    unsigned first = block[0] | block[1] << 8, second = block[2] | block[3] << 8;
    uint8_t palette[4][4];
    expand_565(first, palette[0]);
    expand_565(second, palette[1]);
    bool has_three = has_three_color_mode && first <= second;
    for (int channel = 0; channel < 4; channel++) {
        int a = palette[0][channel], b = palette[1][channel];
        palette[2][channel] = (uint8_t)(has_three ? (a + b) / 2 : (2 * a + b + 1) / 3);
        palette[3][channel] = (uint8_t)(has_three ? 0 : (a + 2 * b + 1) / 3);
    }
    for (int texel = 0; texel < BLOCK_TEXELS; texel++)
        memcpy(texels[texel], palette[block[4 + texel / 4] >> texel % 4 * 2 & 3], 4);
}

void decode_bc4(const uint8_t block[8], bool is_signed, int largest, int values[BLOCK_TEXELS])
{
    int first = block[0], second = block[1], unit = is_signed ? INT8_MAX : UINT8_MAX;
    if (is_signed) {
        first = (first ^ 128) - 128;
        second = (second ^ 128) - 128;
    }
    int steps = first > second ? 7 : 5;
    int palette[8] = {[6] = is_signed ? -largest : 0, [7] = largest};
    for (int step = 0; step <= steps; step++) {
        int sum = (MAX(first, -unit) * (steps - step) + MAX(second, -unit) * step) * largest;
        int divisor = steps * unit;
        palette[step == steps ? 1
                : step        ? step + 1
                              : 0] = (sum + (sum < 0 ? -divisor : divisor) / 2) / divisor;
    }
    uint64_t indices = 0;
    memcpy(&indices, block + 2, 6);
    for (int texel = 0; texel < BLOCK_TEXELS; texel++)
        values[texel] = palette[indices >> 3 * texel & 7];
}
