/* Tokens, and errors that point at them. */
#include <stdarg.h>
#include <stdio.h>

#include "compiler/arb/parser.h"
#include "util/text.h"

static bool starts_word(char character)
{
    return text_is_letter(character) || character == '_' || character == '$';
}

static bool ends_line(char character)
{
    return character == '\n' || character == '\r';
}

static const char *skip_digits(const char *at)
{
    while (text_is_digit(*at))
        at++;
    return at;
}

static const char *skip_blanks(const char *at, const char *end)
{
    for (bool is_comment = false; at < end; at++) {
        is_comment = (is_comment || *at == '#') && !ends_line(*at);
        if (!is_comment && *at != ' ' && *at != '\t' && !ends_line(*at))
            break;
    }
    return at;
}

static struct arb_token scan_number(const char *start)
{
    const char *whole = skip_digits(start), *at = whole;
    if (at[0] == '.' && at[1] != '.')
        at = skip_digits(at + 1);
    if (*at == 'e' || *at == 'E') {
        const char *exponent = at + 1 + (at[1] == '+' || at[1] == '-');
        at = text_is_digit(*exponent) ? skip_digits(exponent) : at;
    }
    return (struct arb_token){at == whole ? TOKEN_INTEGER : TOKEN_REAL, start,
                              (size_t)(at - start)};
}

void arb_advance(struct arb_parser *parser)
{
    const char *start = skip_blanks(parser->token.text + parser->token.length, parser->end);
    struct arb_token token = {TOKEN_MARK, start, 1};
    if (start == parser->end) {
        token = (struct arb_token){TOKEN_END, start, 0};
    } else if (starts_word(start[0]) || (text_is_digit(start[0]) && start[1] == 'D')) {
        token.kind = TOKEN_WORD;
        while (starts_word(start[token.length]) || text_is_digit(start[token.length]))
            token.length++;
    } else if (text_is_digit(start[start[0] == '.'])) {
        token = scan_number(start);
    } else if (start[0] == '.' && start[1] == '.') {
        token.length = 2;
    }
    parser->token = token;
}

int arb_choose(struct arb_token token, const char *words)
{
    for (int choice = 0; token.length; choice++) {
        size_t length = strcspn(words, "|");
        if (length == token.length && !memcmp(words, token.text, length))
            return choice;
        if (!words[length])
            break;
        words += length + 1;
    }
    return -1;
}

bool arb_accept(struct arb_parser *parser, const char *words)
{
    if (arb_choose(parser->token, words) < 0)
        return false;
    arb_advance(parser);
    return true;
}

bool arb_expect(struct arb_parser *parser, const char *word)
{
    if (arb_accept(parser, word))
        return true;
    char quoted[32];
    snprintf(quoted, sizeof quoted, "'%s'", word);
    return arb_fail_expecting(parser, quoted);
}

bool arb_read_integer(struct arb_parser *parser, unsigned least, unsigned most, unsigned *value)
{
    struct arb_token token = parser->token;
    if (token.kind != TOKEN_INTEGER)
        return arb_fail_expecting(parser, "an integer");
    *value = 0;
    for (size_t index = 0; index < token.length && *value <= most; index++)
        *value = 10 * *value + (unsigned)(token.text[index] - '0');
    if (*value < least || *value > most)
        return arb_fail(parser, token.text, "%.*s is outside the range from %u to %u",
                        SPELLING(token), least, most);
    arb_advance(parser);
    return true;
}

bool arb_accept_minus(struct arb_parser *parser)
{
    return !arb_accept(parser, "+") && arb_accept(parser, "-");
}

void arb_report(const struct arb_parser *parser, const char *place, const char *format, ...)
{
    char message[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    unsigned line = 1;
    const char *start = parser->text;
    for (const char *at = start; at < place; at++) {
        if (ends_line(*at) && !(at[0] == '\r' && at[1] == '\n')) {
            line++;
            start = at + 1;
        }
    }
    error_set(PIPE_ERROR_INVALID, "%s", message);
    error_place_in_text("", line, (unsigned)(place - start) + 1, start, strcspn(start, "\r\n"));
    error_place_in_bytes("", (size_t)(place - parser->text));
}

void arb_report_unexpected(const struct arb_parser *parser, const char *wanted)
{
    struct arb_token token = parser->token;
    unsigned char first = (unsigned char)*token.text;
    if (token.kind == TOKEN_END)
        arb_report(parser, token.text, "expected %s, but the text ends", wanted);
    else if (first < ' ' || first > '~')
        arb_report(parser, token.text, "expected %s, not the byte 0x%02x", wanted, first);
    else
        arb_report(parser, token.text, "expected %s, not '%.*s'", wanted, SPELLING(token));
}
