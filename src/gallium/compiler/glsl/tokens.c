#include "compiler/glsl/tokens.h"

#include "util/hash.h"
#include "util/table.h"
#include "util/text.h"

static bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

static bool is_letter(char character)
{
    return (text_lower(character) >= 'a' && text_lower(character) <= 'z') || character == '_';
}

static bool starts_number(const char *text)
{
    return is_digit(text[*text == '.']);
}

uint32_t glsl_measure_token(const char *text)
{
    bool is_number = starts_number(text);
    bool is_decimal = is_number && text_lower(text[1]) != 'x';
    uint32_t length = 1;
    if (!is_number && !is_letter(*text))
        return length;
    while (is_letter(text[length]) || is_digit(text[length]) ||
           (is_number && text[length] == '.') ||
           (is_decimal && text_lower(text[length - 1]) == 'e' &&
            (text[length] == '+' || text[length] == '-')))
        length++;
    return length;
}

static bool add_margin(glsl_tokens *tokens, char *end)
{
    for (unsigned i = 0; i < GLSL_TOKEN_MARGIN; i++) {
        if (!array_append(tokens, (struct glsl_token){.text = end}))
            return false;
    }
    return true;
}

static bool link_declarations(glsl_tokens *tokens)
{
    struct table latest = {0};
    bool linked = true;
    for (struct glsl_token *at = tokens->items + GLSL_TOKEN_MARGIN; linked && at->length; at++) {
        if (!glsl_token_is_name(at))
            continue;
        uint64_t hash = XXH3_64bits(at->text, at->length);
        at->declaration = table_find(&latest, hash);
        linked = !glsl_token_is_declared(at) || table_set(&latest, hash, at);
    }
    table_free(&latest);
    return linked;
}

bool glsl_tokenize(char *text, glsl_tokens *tokens)
{
    if (!add_margin(tokens, text + strlen(text)))
        return false;
    for (uint32_t depth = 0; *(text += strspn(text, " \t\r\n"));) {
        if (*text == '#') {
            text += strcspn(text, "\n");
            continue;
        }
        depth -= *text == '}' && depth;
        struct glsl_token token = {text, glsl_measure_token(text), depth, NULL};
        if (!array_append(tokens, token))
            return false;
        depth += *text == '{';
        text += token.length;
    }
    return add_margin(tokens, text) && link_declarations(tokens);
}

bool glsl_token_is(const struct glsl_token *token, const char *words)
{
    for (size_t length; *words; words += length + (words[length] == ' ')) {
        length = strcspn(words, " ");
        if (length == token->length && !strncmp(words, token->text, length))
            return true;
    }
    return false;
}

bool glsl_tokens_match(const struct glsl_token *a, const struct glsl_token *b)
{
    return a->length == b->length && !strncmp(a->text, b->text, a->length);
}

bool glsl_token_is_name(const struct glsl_token *token)
{
    return is_letter(*token->text);
}

bool glsl_token_is_declared(const struct glsl_token *token)
{
    static const char not_types[] = "return else case do const uniform in out inout attribute "
                                    "varying lowp mediump highp";
    return glsl_token_is_name(token) && glsl_token_is_name(token - 1) &&
           !glsl_token_is(token - 1, not_types);
}

bool glsl_token_is_number(const struct glsl_token *token)
{
    return starts_number(token->text);
}

const struct glsl_token *glsl_find_token(const struct glsl_token *token, const char *words)
{
    while (token->length && !glsl_token_is(token, words))
        token++;
    return token;
}
