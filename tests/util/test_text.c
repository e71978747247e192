#include "test.h"

#include <math.h>
#include <stdlib.h>

#include "util/text.h"

static void assert_decodes(const void *bytes, size_t size, const char *expected)
{
    char *text = text_decode(bytes, size);
    assert_string_equal(text, expected);
    free(text);
}

#define ASSERT_DECODES(literal, expected)                                                          \
    assert_decodes(literal, sizeof(literal) - sizeof(literal)[0], expected)

static void every_encoding_becomes_utf8(void **state)
{
    (void)state;
    ASSERT_DECODES("", "");
    ASSERT_DECODES("\ufeffps é€\U0001f600", "ps é€\U0001f600");
    ASSERT_DECODES(u"\ufeffps é€\U0001f600", "ps é€\U0001f600");
    ASSERT_DECODES(u"ps é€\U0001f600", "ps é€\U0001f600");
    ASSERT_DECODES(U"\ufeffps é€\U0001f600", "ps é€\U0001f600");
    ASSERT_DECODES("\xfe\xff\0p\0s\x20\xac", "ps€");
}

static void broken_sequences_become_valid(void **state)
{
    (void)state;
    ASSERT_DECODES("caf\xe9 \xc3", "café Ã");
    ASSERT_DECODES("\xc0\xaf", "À¯");
    ASSERT_DECODES("\xff\xfe\x00\xd8x\0y", "\ufffdx");
}

static void line_ends_and_spaces_become_plain(void **state)
{
    (void)state;
    ASSERT_DECODES("a\r\nb\rc\n\r\n", "a\nb\nc\n\n");
    ASSERT_DECODES("x\u00a0y\x1az", "x y");
}

static void real_numbers_are_read(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        size_t length;
        float value;
    } rows[] = {
        {"1.5,2", 3, 1.5f},
        {"-.5e1f", 5, -5},
        {"0x1p-140", 8, 0x1p-140f},
        {"-0", 2, -0.0f},
        {"-inf", 4, -INFINITY},
        {"1e99", 4, INFINITY},
        /* Just above a tie, to which a double would round. */
        {"16777217.000000001", 18, 16777218.0f},
    };
    float value;
    for (size_t row = 0; row < COUNT_OF(rows); row++) {
        assert_int_equal(text_parse_float(rows[row].text, &value), rows[row].length);
        assert_int_equal(float_to_bits(value), float_to_bits(rows[row].value));
    }
    assert_true(text_parse_float("nan", &value) == 3 && isnan(value));
    assert_int_equal(text_parse_float(" 1", &value), 0);
    double wide;
    assert_true(text_parse_double("0.1", &wide) == 3 && wide == 0.1);
}

static void integers_are_read(void **state)
{
    (void)state;
    int64_t value;
    assert_true(text_parse_integer("010.5", &value) == 3 && value == 10);
    assert_true(text_parse_integer("-0X1f", &value) == 5 && value == -31);
    assert_true(text_parse_integer("99999999999999999999", &value) == 20 && value == INT64_MAX);
    assert_int_equal(text_parse_integer("- 1", &value), 0);
}

static void words_match_whole_in_any_case(void **state)
{
    (void)state;
    assert_true(text_spells("EXPP", 3, "exp"));
    assert_false(text_spells("expp", 4, "exp") || text_spells("exp", 3, "expp"));
    assert_int_equal(text_choose("EXP", 3, "ex|expp|exp", 11), 3);
    assert_int_equal(text_choose("exp", 3, "ex|expp|exp", 7), 0);
    assert_int_equal(text_choose("a|b", 3, "a|b", 3), 0);
}

static void columns_count_characters(void **state)
{
    (void)state;
    const char *line = "é€\tx";
    assert_int_equal(text_column(line, strchr(line, 'x')), 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_encoding_becomes_utf8),
        cmocka_unit_test(broken_sequences_become_valid),
        cmocka_unit_test(line_ends_and_spaces_become_plain),
        cmocka_unit_test(real_numbers_are_read),
        cmocka_unit_test(integers_are_read),
        cmocka_unit_test(words_match_whole_in_any_case),
        cmocka_unit_test(columns_count_characters),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
