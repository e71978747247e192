#include "util/text.h"

#include <locale.h>
#include <stdlib.h>

#include "util/error.h"

enum {
    CONTROL_Z = 0x1a,
    NO_BREAK_SPACE = 0xa0,
    BYTE_ORDER_MARK = 0xfeff,
    REPLACEMENT_CHARACTER = 0xfffd,
};

struct decoder {
    const uint8_t *next, *end;
    unsigned unit_size;
    bool big_endian;
};

static size_t units_left(const struct decoder *decoder)
{
    return (size_t)(decoder->end - decoder->next) / decoder->unit_size;
}

static uint32_t peek_unit(const struct decoder *decoder, size_t index)
{
    if (index >= units_left(decoder))
        return 0;
    const uint8_t *bytes = decoder->next + index * decoder->unit_size;
    uint32_t unit = 0;
    for (unsigned i = 0; i < decoder->unit_size; i++)
        unit = unit << 8 | bytes[decoder->big_endian ? i : decoder->unit_size - 1 - i];
    return unit;
}

/* Without a mark, wide text shows by the zero bytes in its first two characters. */
static struct decoder detect_encoding(const uint8_t *bytes, size_t size)
{
    for (unsigned unit_size = 4; unit_size > 1; unit_size /= 2) {
        for (int big_endian = 0; big_endian < 2; big_endian++) {
            struct decoder wide = {bytes, bytes + size, unit_size, big_endian};
            uint32_t first = peek_unit(&wide, 0), second = peek_unit(&wide, 1);
            if (first == BYTE_ORDER_MARK || (first && first < 0x80 && second && second < 0x100))
                return wide;
        }
    }
    return (struct decoder){bytes, bytes + size, 1, false};
}

static bool is_character(uint32_t code)
{
    return code < 0xd800 || (code >= 0xe000 && code <= 0x10ffff);
}

static uint32_t take_utf8(struct decoder *decoder)
{
    static const uint32_t smallest[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    uint32_t lead = *decoder->next++;
    if (lead < 0xc0 || lead >= 0xf8)
        return lead;
    unsigned length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    uint32_t code = lead & (0x7fu >> length);
    for (unsigned i = 0; i < length - 1; i++) {
        uint32_t byte = peek_unit(decoder, i);
        if (!text_is_continuation_byte((char)byte))
            return lead;
        code = code << 6 | (byte & 0x3f);
    }
    if (code < smallest[length] || !is_character(code))
        return lead;
    decoder->next += length - 1;
    return code;
}

static uint32_t take_wide(struct decoder *decoder)
{
    uint32_t code = peek_unit(decoder, 0), second = peek_unit(decoder, 1);
    decoder->next += decoder->unit_size;
    if (code >> 10 == 0xd800 >> 10 && second >> 10 == 0xdc00 >> 10) {
        code = 0x10000 + ((code & 0x3ff) << 10 | (second & 0x3ff));
        decoder->next += decoder->unit_size;
    }
    return is_character(code) ? code : REPLACEMENT_CHARACTER;
}

static char *put_utf8(char *out, uint32_t code)
{
    static const uint8_t leads[] = {0, 0xc0, 0xe0, 0xf0};
    int extra = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(leads[extra] | code >> 6 * extra);
    while (extra-- > 0)
        *out++ = (char)(0x80 | (code >> 6 * extra & 0x3f));
    return out;
}

char *text_decode(const void *bytes, size_t size)
{
    /* No encoding more than doubles in UTF-8. */
    char *text = allocate(size + 1, 2);
    if (!text || size == 0)
        return text;
    struct decoder decoder = detect_encoding(bytes, size);
    char *out = text;
    uint32_t previous = 0;
    while (units_left(&decoder) > 0) {
        uint32_t code = decoder.unit_size == 1 ? take_utf8(&decoder) : take_wide(&decoder);
        if (code == 0 || code == CONTROL_Z)
            break;
        if (code != BYTE_ORDER_MARK && !(code == '\n' && previous == '\r'))
            out = put_utf8(out, code == '\r' ? '\n' : code == NO_BREAK_SPACE ? ' ' : code);
        previous = code;
    }
    return text;
}

bool text_is_cut_short(const void *bytes, size_t size)
{
    struct decoder decoder = detect_encoding(bytes, size);
    bool ended = false;
    for (size_t index = 0; index < units_left(&decoder); index++) {
        uint32_t unit = peek_unit(&decoder, index);
        if (ended && unit > ' ')
            return true;
        ended |= unit == 0 || unit == CONTROL_Z;
    }
    return false;
}

/* The C library would skip these. */
static bool starts_with_space(const char *text)
{
    return *text == ' ' || (*text >= '\t' && *text <= '\r');
}

/* The C locale is built in, so this neither allocates nor fails. */
static locale_t c_locale(void)
{
    return newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

/* Fills the result that is not NULL. Rounding a double to a float would round twice. */
static size_t parse_real(const char *text, float *narrow, double *wide)
{
    if (starts_with_space(text))
        return 0;
    char *end = NULL;
    locale_t locale = c_locale();
    if (narrow)
        *narrow = strtof_l(text, &end, locale);
    else if (wide)
        *wide = strtod_l(text, &end, locale);
    freelocale(locale);
    return (size_t)(end - text);
}

size_t text_parse_float(const char *text, float *value)
{
    return parse_real(text, value, NULL);
}

size_t text_parse_double(const char *text, double *value)
{
    return parse_real(text, NULL, value);
}

size_t text_parse_integer(const char *text, int64_t *value)
{
    const char *digits = text + (*text == '+' || *text == '-');
    if (*digits < '0' || *digits > '9')
        return 0;
    char *end;
    *value = strtoll(text, &end, digits[0] == '0' && text_lower(digits[1]) == 'x' ? 16 : 10);
    return (size_t)(end - text);
}

bool text_spells(const char *text, size_t length, const char *word)
{
    for (size_t i = 0; i < length; i++) {
        if (!word[i] || text_lower(text[i]) != text_lower(word[i]))
            return false;
    }
    return word[length] == '\0';
}

unsigned text_choose(const char *text, size_t length, const char *choices, size_t choices_length)
{
    size_t start = 0;
    for (unsigned number = 1; start < choices_length; number++) {
        size_t end = start;
        bool same = true;
        for (; end < choices_length && choices[end] != '|'; end++)
            same &=
                end - start < length && text_lower(text[end - start]) == text_lower(choices[end]);
        if (same && end - start == length)
            return number;
        start = end + 1;
    }
    return 0;
}

unsigned text_column(const char *line, const char *place)
{
    unsigned column = 1;
    for (; line < place; line++)
        column += !text_is_continuation_byte(*line);
    return column;
}
