/* Formats that the pipe lacks. Each pixel becomes a word of the format that stands in for it. */
#include <stdlib.h>

#include "frontends/d3d9/resources/internal.h"
#include "util/error.h"

/* ITU-R BT.601, where luma runs from 16 to 235. `luma` is its first byte in a pair of pixels. */
static uint32_t decode_yuv(const uint8_t *row, size_t x, size_t luma)
{
    const uint8_t *chroma = row + x / 2 * 4 + 1 - luma;
    int y = 298 * (row[2 * x + luma] - 16) + 128, u = chroma[0] - 128, v = chroma[2] - 128;
    int red = (y + 409 * v) / 256, green = (y - 100 * u - 208 * v) / 256,
        blue = (y + 516 * u) / 256;
    return D3DCOLOR_XRGB((uint32_t)CLAMP(red, 0, 255), (uint32_t)CLAMP(green, 0, 255),
                         (uint32_t)CLAMP(blue, 0, 255));
}

void yuv_encode(D3DFORMAT name, D3DCOLOR color, uint8_t pair[4])
{
    int red = (int)(color >> 16 & 255), green = (int)(color >> 8 & 255), blue = (int)(color & 255);
    size_t luma = name == D3DFMT_UYVY, chroma = 1 - luma;
    pair[luma] = pair[luma + 2] = (uint8_t)(((66 * red + 129 * green + 25 * blue + 128) >> 8) + 16);
    pair[chroma] = (uint8_t)((112 * blue - 38 * red - 74 * green + 0x8080) >> 8);
    pair[chroma + 2] = (uint8_t)((112 * red - 94 * green - 18 * blue + 0x8080) >> 8);
}

/* -16 alone is -1, unlike in the pipe's signed formats, and 15 is 1. */
static uint32_t widen_signed(uint32_t five_bits)
{
    return five_bits << 3 | (five_bits < 16 ? five_bits >> 1 : 0);
}

static uint32_t decode_l6v5u5(const uint8_t *pixel)
{
    uint32_t bits = pixel[0] | (uint32_t)pixel[1] << 8, luminance = bits >> 10;
    return widen_signed(bits & 31) | widen_signed(bits >> 5 & 31) << 8 |
           (luminance << 2 | luminance >> 4) << 16;
}

bool surface_upload_converted(const struct surface *surface, D3DBOX box)
{
    struct pipe_region region = surface_region(surface, box);
    size_t width = (size_t)region.box.width, height = (size_t)region.box.height;
    uint32_t *words = allocate(width * height, sizeof *words);
    if (!words)
        return false;
    D3DFORMAT name = surface->resource.format->name;
    const uint8_t *row = surface_address(surface, box);
    for (size_t y = 0; y < height; y++, row += surface->pitch) {
        for (size_t x = 0; x < width; x++)
            words[y * width + x] = name == D3DFMT_L6V5U5 ? decode_l6v5u5(row + 2 * x)
                                                         : decode_yuv(row, x, name == D3DFMT_UYVY);
    }
    struct pipe_transfer transfer = {region.resource, region.level, &region.box, 0, 0};
    bool succeeded = pipe_write(surface->resource.object.device->pipe, &transfer, words);
    free(words);
    return succeeded;
}
