/* Blocks put together by hand from D3D11.3 section 19.5 and OpenGL ES 3.0 appendix C.1. */
#include "format/test_blocks.h"

#include "format/format.h"
#include "test.h"

/* The block's bytes stand in the order in which they are written here. */
static uint32_t texel(enum pipe_format id, uint64_t first, uint64_t second, int x, int y)
{
    const struct format_info *format = format_describe(id);
    size_t bytes = format_describe(format->decoded)->bytes;
    uint64_t block[2] = {__builtin_bswap64(first), __builtin_bswap64(second)};
    uint8_t texels[64];
    format_decode_block(format, (const uint8_t *)block, texels);
    uint32_t word = 0;
    memcpy(&word, texels + (size_t)(y * 4 + x) * bytes, bytes);
    return word;
}

void bc_blocks_decode_by_their_formulas(void **state)
{
    (void)state;
    const uint64_t red_blue = 0x00f81f00e4000000, blue_red = 0x1f0000f8e4000000;
    assert_int_equal(texel(PIPE_FORMAT_BC1_UNORM, red_blue, 0, 1, 0), 0xffff0000);
    assert_int_equal(texel(PIPE_FORMAT_BC1_UNORM, red_blue, 0, 3, 0), 0xffaa0055);
    assert_int_equal(texel(PIPE_FORMAT_BC1_UNORM, blue_red, 0, 2, 0), 0xff7f007f);
    assert_int_equal(texel(PIPE_FORMAT_BC1_UNORM, blue_red, 0, 3, 0), 0);
    assert_int_equal(texel(PIPE_FORMAT_BC2_UNORM, 0x0070000000000000, blue_red, 3, 0), 0x775500aa);
    /* The first row's indices are 2, 6, 7 and 1. */
    assert_int_equal(texel(PIPE_FORMAT_BC3_UNORM, 0x4600f20300000000, red_blue, 0, 0), 0x3c0000ff);
    assert_int_equal(texel(PIPE_FORMAT_BC4_UNORM, 0x0032f20300000000, 0, 0, 0), 10 * 257);
    assert_int_equal(texel(PIPE_FORMAT_BC4_UNORM, 0x0032f20300000000, 0, 2, 0), 0xffff);
    assert_int_equal(texel(PIPE_FORMAT_BC5_SNORM, 0x0032f20300000000, 0x7f80490200000000, 1, 0),
                     0x80018001);
}

void etc_blocks_decode_in_every_mode(void **state)
{
    (void)state;
    const enum pipe_format rgb = PIPE_FORMAT_ETC2_RGB_UNORM, holes = PIPE_FORMAT_ETC2_RGBA1_UNORM;
    /* Individual: (0x11, 0x33, 0x55) + 2 on the left, and (0x22, 0x44, 0x66) + 5 on the right. */
    assert_int_equal(texel(rgb, 0x1234560400000000, 0, 1, 3), 0xff573513);
    assert_int_equal(texel(rgb, 0x1234560400000000, 0, 2, 0), 0xff6b4927);
    /* Differential and flipped: 16 - 1 is 123 below, and the texel at (1, 2) has -8. */
    assert_int_equal(texel(rgb, 0x8787870300400040, 0, 1, 2), 0xff737373);
    assert_int_equal(texel(holes, 0x8787870100400000, 0, 1, 2), 0);
    assert_int_equal(texel(holes, 0x8787870100400000, 0, 0, 0), 0xff848484);
    /* T: (0xff, 0x11, 0x22), then (0x33, 0x44, 0x55) with a distance of 6. */
    assert_int_equal(texel(rgb, 0xfb12345300000002, 0, 0, 0), 0xff2211ff);
    assert_int_equal(texel(rgb, 0xfb12345300000002, 0, 0, 1), 0xff5b4a39);
    /* H: (0x11, 0x11, 0xee) and (0x88, 0x44, 0x22), with a distance of 3. */
    assert_int_equal(texel(rgb, 0x08fb421200020002, 0, 0, 0), 0xfff11414);
    assert_int_equal(texel(rgb, 0x08fb421200020002, 0, 0, 1), 0xff1f4185);
    /* Planar: black at the origin, red across and blue down. */
    assert_int_equal(texel(rgb, 0x0000047f0000003f, 0, 2, 1), 0xff400080);
}

void eac_blocks_decode_to_sixteen_bits(void **state)
{
    (void)state;
    /* Base 100, multiplier 2, table 0; the first column's indices are 7, 3, 4 and 0. */
    const uint64_t block = 0x6420ee0000000000;
    assert_int_equal(texel(PIPE_FORMAT_ETC2_RGBA_UNORM, block, 0, 0, 0) >> 24, 100 + 2 * 14);
    assert_int_equal(texel(PIPE_FORMAT_ETC2_RGBA_UNORM, block, 0, 0, 1) >> 24, 100 - 2 * 15);
    assert_int_equal(texel(PIPE_FORMAT_EAC_R11_UNORM, block, 0, 0, 2), 836 << 5 | 836 >> 6);
    /* Base -100, and a multiplier of 0, which counts as an eighth. */
    assert_int_equal(texel(PIPE_FORMAT_EAC_R11G11_SNORM, block, 0x9c00ee0000000000, 0, 0) >> 16,
                     (uint16_t) - (786 << 5 | 786 >> 5));
}
