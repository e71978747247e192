#include "compiler/d3d/parser.h"

#include <math.h>

#include "util/text.h"

enum {
    MAX_PARENTHESES = 32
};

static const char *skip_spaces(const char *at)
{
    return at + strspn(at, " \t\n\v\f");
}

const char *parser_peek(const struct parser *parser)
{
    return skip_spaces(parser->at);
}

bool accept_mark(struct parser *parser, char character)
{
    const char *at = parser_peek(parser);
    if (*at != character)
        return false;
    parser->at = at + 1;
    return true;
}

/* Where the words end if they start at `at`, or NULL. */
static const char *match(const char *at, const char *words)
{
    for (; *words; words++) {
        if (*words == ' ' && skip_spaces(at) != at)
            at = skip_spaces(at);
        else if (text_lower(*at++) != text_lower(*words))
            return NULL;
    }
    return at;
}

bool accept_word(struct parser *parser, const char *word)
{
    const char *end = match(parser_peek(parser), word);
    if (!end || text_is_name_character(*end))
        return false;
    parser->at = end;
    return true;
}

const struct d3d_keyword *accept_keyword(struct parser *parser, enum d3d_keyword_list list)
{
    const char *start = parser_peek(parser), *longest = start;
    const struct d3d_keyword *found = NULL;
    for (const struct d3d_keyword *keyword = d3d_keywords[list]; keyword->name; keyword++) {
        const char *end = match(start, keyword->name);
        if (end && end > longest && !text_is_name_character(*end)) {
            found = keyword;
            parser->at = longest = end;
        }
    }
    return found;
}

bool accept_suffix(struct parser *parser, const char *word)
{
    const char *end = *parser->at == '_' ? match(parser->at + 1, word) : NULL;
    if (!end || text_is_letter(*end) || text_is_digit(*end))
        return false;
    parser->at = end;
    return true;
}

bool expected(struct parser *parser, const char *what)
{
    const char *at = parser_peek(parser);
    if (!*at || memchr(parser->at, '\n', (size_t)(at - parser->at)))
        return parser_fail(parser, parser->at, "expected %s before the end of the line", what);
    size_t length = MAX(text_name_length(at), 1);
    while (text_is_continuation_byte(at[length]))
        length++;
    return parser_fail(parser, at, "expected %s, found '%.*s'", what, (int)MIN(length, 64), at);
}

bool expect_mark(struct parser *parser, char character)
{
    return accept_mark(parser, character) ||
           expected(parser, (char[]){'\'', character, '\'', '\0'});
}

static bool parse_sum(struct parser *parser, unsigned depth, uint32_t *value);

static bool parse_factor(struct parser *parser, unsigned depth, uint32_t *value)
{
    bool negative = accept_mark(parser, '-');
    if (!negative)
        accept_mark(parser, '+');
    if (depth < MAX_PARENTHESES && accept_mark(parser, '(')) {
        if (!parse_sum(parser, depth + 1, value) || !expect_mark(parser, ')'))
            return false;
    } else {
        const char *at = parser_peek(parser);
        int64_t number = 0;
        size_t length = text_is_digit(*at) ? text_parse_integer(at, &number) : 0;
        if (!length)
            return expected(parser, "an integer");
        if (number > UINT32_MAX)
            return parser_fail(parser, at, "the number does not fit in 32 bits");
        parser->at = at + length;
        *value = (uint32_t)number;
    }
    *value = negative ? 0 - *value : *value;
    return true;
}

static bool parse_factors(struct parser *parser, unsigned depth, uint32_t *value)
{
    uint32_t factor = 0;
    for (*value = 1; parse_factor(parser, depth, &factor);) {
        *value *= factor;
        if (!accept_mark(parser, '*'))
            return true;
    }
    return false;
}

/* A sign on the next line starts a co-issued instruction instead. */
static bool sign_follows(const struct parser *parser)
{
    char next = parser->at[strspn(parser->at, " \t")];
    return next == '+' || next == '-';
}

static bool parse_sum(struct parser *parser, unsigned depth, uint32_t *value)
{
    uint32_t term = 0;
    for (*value = 0; parse_factors(parser, depth, &term);) {
        *value += term;
        if (!sign_follows(parser))
            return true;
    }
    return false;
}

bool parse_integer(struct parser *parser, uint32_t *value)
{
    return parse_sum(parser, 0, value);
}

bool parse_product(struct parser *parser, uint32_t *value)
{
    return parse_factors(parser, 0, value);
}

bool parse_real(struct parser *parser, double *value)
{
    bool negative = accept_mark(parser, '-');
    const char *at = parser_peek(parser);
    size_t length = text_parse_double(at, value);
    if (!length)
        return expected(parser, "a number");
    at += length;
    if (*at == '#') {
        /* Microsoft's C library prints 1.#INF, 1.#IND and 1.#QNAN. */
        *value = match(at, "#inf") ? INFINITY : NAN;
        at += 1 + text_name_length(at + 1);
    } else if (text_lower(*at) == 'f' || text_lower(*at) == 'l') {
        at++;
    }
    if (text_is_name_character(*at) || *at == '.')
        return expected(parser, "a number");
    parser->at = at;
    *value = negative ? -*value : *value;
    return true;
}

bool parse_literal(struct parser *parser, bool is_float, uint32_t *bits)
{
    const char *at = parser_peek(parser);
    at = skip_spaces(at + (*at == '-' || *at == '+'));
    int64_t number;
    size_t length = text_parse_integer(at, &number);
    bool is_integer = length && at[length] != '.' && !text_is_letter(at[length]);
    if (is_integer && (!is_float || text_lower(at[1]) == 'x'))
        return parse_integer(parser, bits);

    double value;
    if (!parse_real(parser, &value))
        return false;
    /* Parsed again, because rounding to double first could round twice. */
    float single = (float)value;
    if (isfinite(value))
        text_parse_float(at, &single);
    *bits = (float_to_bits(single) & INT32_MAX) | (signbit(value) ? 1u << 31 : 0);
    return true;
}

bool parse_return_types(struct parser *parser, uint32_t *types)
{
    *types = 0;
    for (unsigned component = 0; component < 4; component++) {
        if (!expect_mark(parser, component ? ',' : '('))
            return false;
        const struct d3d_keyword *type = accept_keyword(parser, KEYWORDS_RETURN_TYPE);
        if (!type)
            return expected(parser, "a type such as float");
        *types |= type->value << 4 * component;
    }
    return expect_mark(parser, ')');
}

bool parse_components(struct parser *parser, uint8_t components[4], unsigned *count)
{
    static const char names[] = "xyzwrgba";
    const char *at = parser_peek(parser);
    for (*count = 0; text_is_letter(at[*count]); ++*count) {
        const char *name = strchr(names, text_lower(at[*count]));
        if (!name || *count == 4)
            return expected(parser, "up to four of xyzw or rgba");
        components[*count] = (name - names) % 4;
    }
    if (!*count)
        return expected(parser, "components, such as xyzw");
    parser->at = at + *count;
    return true;
}
