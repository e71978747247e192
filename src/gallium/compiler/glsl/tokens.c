#include "compiler/glsl/tokens.h"

#include "util/error.h"
#include "util/hash.h"
#include "util/table.h"
#include "util/text.h"

static bool starts_number(const char *text)
{
    return text_is_digit(text[*text == '.']);
}

uint32_t glsl_measure_token(const char *text)
{
    bool is_number = starts_number(text);
    bool is_decimal = is_number && text_lower(text[1]) != 'x';
    uint32_t length = 1;
    if (!is_number && !text_is_name_character(*text))
        return length;
    while (text_is_name_character(text[length]) || (is_number && text[length] == '.') ||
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

/* While a bracket is open, its partner is the open one around it. */
static void pair_brackets(glsl_tokens *tokens)
{
    struct glsl_token *open = NULL;
    for (struct glsl_token *at = tokens->items + GLSL_TOKEN_MARGIN; at->length; at++) {
        if (strchr("([{", *at->text)) {
            at->partner = open;
            open = at;
        } else if (open && strchr(")]}", *at->text)) {
            struct glsl_token *outer = (struct glsl_token *)open->partner;
            at->partner = open;
            open->partner = at;
            open = outer;
        }
    }
    while (open) {
        struct glsl_token *outer = (struct glsl_token *)open->partner;
        open->partner = NULL;
        open = outer;
    }
}

/* Of the name, if it is the first that a declaration declares; else NULL. */
static const struct glsl_token *type_before(const struct glsl_token *name)
{
    static const char not_types[] = "return else case do const uniform in out inout attribute "
                                    "varying lowp mediump highp flat smooth noperspective "
                                    "centroid invariant precision";
    const struct glsl_token *before = name - 1;
    if (*before->text == '}')
        return before->partner && glsl_token_opens_members(before->partner) ? before->partner - 1
                                                                            : NULL;
    while (*before->text == ']' && before->partner)
        before = before->partner - 1;
    return glsl_token_is_name(before) && !glsl_token_is(before, not_types) ? before : NULL;
}

/* After a comma; the other thing to follow one is a parameter's type. */
static bool is_further_name(const struct glsl_token *at)
{
    const struct glsl_token *next = at + 1;
    while (*next->text == '[' && next->partner)
        next = next->partner + 1;
    return glsl_token_is_name(at) && glsl_token_is(next, ", ; =");
}

/* Gives the type of `name` to those that follow it, as b and c do in "int a = f(1, 2), b, c;". */
static void share_type(struct glsl_token *name)
{
    for (struct glsl_token *at = name + 1; at->length && !strchr(";{})", *at->text); at++) {
        if (at->partner && at->partner > at)
            at += at->partner - at;
        else if (*at->text == ',' && is_further_name(at + 1))
            (++at)->type = name->type;
        else if (glsl_token_is_name(at) && type_before(at))
            return;
    }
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
        if (!at->type && (at->type = type_before(at)))
            share_type(at);
        linked = !at->type || table_set(&latest, hash, at);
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
        struct glsl_token token = {
            .text = text, .length = glsl_measure_token(text), .depth = depth};
        if (tokens->count == GLSL_TOKEN_MARGIN + GLSL_MAX_TOKENS)
            return error_fail(PIPE_ERROR_LIMIT, "a shader may have %d tokens at most",
                              GLSL_MAX_TOKENS);
        if (!array_append(tokens, token))
            return false;
        depth += *text == '{';
        text += token.length;
    }
    if (!add_margin(tokens, text))
        return false;
    pair_brackets(tokens);
    return link_declarations(tokens);
}

bool glsl_word_is(const char *text, size_t length, const char *words)
{
    while (*words) {
        size_t size = 1;
        while (words[size] > ' ')
            size++;
        if (size == length && *words == *text && !memcmp(words, text, size))
            return true;
        words += size + (words[size] == ' ');
    }
    return false;
}

bool glsl_token_is(const struct glsl_token *token, const char *words)
{
    return glsl_word_is(token->text, token->length, words);
}

bool glsl_tokens_match(const struct glsl_token *a, const struct glsl_token *b)
{
    return a->length == b->length && !strncmp(a->text, b->text, a->length);
}

bool glsl_token_is_name(const struct glsl_token *token)
{
    return text_is_letter(*token->text) || *token->text == '_';
}

bool glsl_token_opens_members(const struct glsl_token *token)
{
    return *token->text == '{' && glsl_token_is_name(token - 1) &&
           (glsl_token_is(token - 1, "struct") ||
            glsl_token_is(token - 2, "struct uniform in out"));
}

bool glsl_is_qualified(const struct glsl_token *name, const char *words)
{
    const struct glsl_token *at = name->type - 1;
    while (glsl_token_is_name(at) && at > name->type - GLSL_TOKEN_MARGIN &&
           !glsl_token_is(at, words))
        at--;
    return glsl_token_is(at, words);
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
