#include "test.h"

#include <math.h>

#include "format/format.h"
#include "format/test_blocks.h"

static uint64_t pack(enum pipe_format format, union pipe_color color)
{
    uint64_t pixel = 0;
    format_pack(format_describe(format), &color, &pixel);
    return pixel;
}

static void names_find_their_formats(void **state)
{
    (void)state;
    for (enum pipe_format format = 1; format < PIPE_FORMAT_COUNT; format++)
        assert_int_equal(format_find(format_describe(format)->name), format);
    assert_int_equal(format_find("r32g32_Float"), PIPE_FORMAT_R32G32_FLOAT);
    assert_int_equal(format_find("R32G32"), PIPE_FORMAT_NONE);
    assert_int_equal(format_find(""), PIPE_FORMAT_NONE);
    assert_null(format_describe(PIPE_FORMAT_NONE));
    assert_null(format_describe(PIPE_FORMAT_COUNT));
}

static void unorm_clamps_and_rounds(void **state)
{
    (void)state;
    assert_int_equal(pack(PIPE_FORMAT_R8G8B8A8_UNORM, (union pipe_color){{1, 0.5f, 0.2f, 0.002f}}),
                     0x013380ff);
    assert_int_equal(pack(PIPE_FORMAT_R8G8B8A8_UNORM, (union pipe_color){{NAN, -1, INFINITY, 2}}),
                     0xffff0000);
    assert_int_equal(pack(PIPE_FORMAT_D16_UNORM, (union pipe_color){{0.25f}}), 0x4000);
}

static void other_channels_follow_their_formulas(void **state)
{
    (void)state;
    static const struct {
        enum pipe_format format;
        union pipe_color color;
        uint64_t pixel;
    } cases[] = {
        {PIPE_FORMAT_R8G8B8A8_SNORM, {{-2, 1, -0.5f, NAN}}, 0x00c07f81},
        {PIPE_FORMAT_B8G8R8A8_UNORM_SRGB, {{0.5f, 0.002f, 1, 0.5f}}, 0x80bc07ff},
        {PIPE_FORMAT_R8G8_SINT, {.integers = {-300, 300}}, 0x7f80},
        {PIPE_FORMAT_R10G10B10A2_UINT, {.words = {1, 5000, 0, 2}}, 0x800ffc01},
        {PIPE_FORMAT_B5G6R5_UNORM, {{1, 0, 0.5f}}, 0xf810},
        {PIPE_FORMAT_A1B5G5R5_UNORM, {{1, 0, 0, 1}}, 0xf801},
        {PIPE_FORMAT_B4G4R4A4_UNORM, {{0.2f, 0.4f, 0.6f, 0.8f}}, 0xc369},
        {PIPE_FORMAT_L8A8_UNORM, {{0.2f, 1, 1, 0.4f}}, 0x6633},
        {PIPE_FORMAT_R16G16B16A16_FLOAT, {{1, -0x1p-24f, 1e9f, -INFINITY}}, 0xfc007bff80013c00},
        {PIPE_FORMAT_R11G11B10_FLOAT, {{1.5f, -1, 2}}, 0x800003e0},
        {PIPE_FORMAT_R9G9B9E5_SHAREDEXP, {{1, 0.5f, 0}}, 0x80010100},
        {PIPE_FORMAT_R32_FIXED, {{-1.5f}}, 0xfffe8000},
        {PIPE_FORMAT_R16_SSCALED, {{-3}}, 0xfffd},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_int_equal(pack(cases[i].format, cases[i].color), cases[i].pixel);
}

static void stencil_lies_beside_depth(void **state)
{
    (void)state;
    union pipe_color color = {.words = {float_to_bits(1), 0x5a}};
    assert_int_equal(pack(PIPE_FORMAT_D24_UNORM_S8_UINT, color), 0x5affffff);
    assert_int_equal(pack(PIPE_FORMAT_D32_FLOAT_S8X24_UINT, color), 0x5a3f800000);
}

static void missing_components_read_as_zero_and_one(void **state)
{
    (void)state;
    union pipe_color color;
    format_unpack(format_describe(PIPE_FORMAT_R32G32_FLOAT), (const float[]){-2, 3}, &color);
    assert_memory_equal(color.floats, ((const float[]){-2, 3, 0, 1}), sizeof color);
}

/* Where several pixels have one value, or floats have too few bits, only the value can survive. */
static bool has_one_pixel_for_each_value(const struct format_info *format)
{
    struct format_channel first = format->channels[0];
    return first.type != CHANNEL_SNORM && first.type != CHANNEL_SHARED &&
           (first.type == CHANNEL_FLOAT ? first.bits == 32
                                        : first.bits < 32 || format_is_integer(format));
}

static void every_format_survives_unpack_and_pack(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (enum pipe_format id = 1; id < PIPE_FORMAT_COUNT; id++) {
        const struct format_info *format = format_describe(id);
        for (int round = 0; round < 5000 && !format->compression; round++) {
            uint32_t pixel[4], again[4] = {0};
            format_component_bits(format, 15, pixel);
            for (int i = 0; i < 4; i++)
                pixel[i] &= random_word(&seed);
            union pipe_color color, color_again;
            format_unpack(format, pixel, &color);
            format_pack(format, &color, again);
            format_unpack(format, again, &color_again);
            assert_memory_equal(&color, &color_again, sizeof color);
            if (has_one_pixel_for_each_value(format))
                assert_memory_equal(pixel, again, sizeof pixel);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_find_their_formats),
        cmocka_unit_test(unorm_clamps_and_rounds),
        cmocka_unit_test(other_channels_follow_their_formulas),
        cmocka_unit_test(bc_blocks_decode_by_their_formulas),
        cmocka_unit_test(etc_blocks_decode_in_every_mode),
        cmocka_unit_test(eac_blocks_decode_to_sixteen_bits),
        cmocka_unit_test(stencil_lies_beside_depth),
        cmocka_unit_test(missing_components_read_as_zero_and_one),
        cmocka_unit_test(every_format_survives_unpack_and_pack),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
