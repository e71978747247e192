#include "test.h"

#include <math.h>

#include "format/format.h"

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

static void every_format_survives_unpack_and_pack(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (enum pipe_format id = 1; id < PIPE_FORMAT_COUNT; id++) {
        const struct format_info *format = format_describe(id);
        for (int round = 0; round < 20000; round++) {
            uint32_t pixel[4] = {0}, again[4] = {0};
            for (int i = 0; i < 4 && format->channels[i].bits; i++) {
                struct format_channel channel = format->channels[i];
                uint32_t field = random_word(&seed) >> (32 - channel.bits);
                pixel[channel.shift / 32] |= field << channel.shift % 32;
            }
            union pipe_color color;
            format_unpack(format, pixel, &color);
            format_pack(format, &color, again);
            assert_memory_equal(pixel, again, sizeof pixel);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_find_their_formats),
        cmocka_unit_test(unorm_clamps_and_rounds),
        cmocka_unit_test(stencil_lies_beside_depth),
        cmocka_unit_test(missing_components_read_as_zero_and_one),
        cmocka_unit_test(every_format_survives_unpack_and_pack),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
