/* Preprocessed text as a list of tokens, for what is checked and changed before glslang parses. */
#pragma once

#include "util/array.h"

struct glsl_token {
    char *text; /* in the source, so a change to it is a change to the shader */
    uint32_t length;
    uint32_t depth; /* of the braces around it */
    /* Of a name: its latest declaration before this, whatever the scope, or NULL. */
    const struct glsl_token *declaration;
    /* Of a name that is declared here: its type, or what precedes the "{" that defines that. */
    const struct glsl_token *type;
    /* Of a bracket: the one that it opens or closes, or NULL. */
    const struct glsl_token *partner;
};

/* Empty tokens come before the first and after the last, so that neighbours need no check. */
enum {
    GLSL_TOKEN_MARGIN = 8,
    GLSL_MAX_TOKENS = 1 << 20,
};

typedef ARRAY_OF(struct glsl_token) glsl_tokens;

/* The length of the one at the start of `text`, which is not empty. */
uint32_t glsl_measure_token(const char *text);
/* Leaves out directives. Each character of an operator is a token. Sets the error if it fails. */
bool glsl_tokenize(char *text, glsl_tokens *tokens);

static inline const struct glsl_token *glsl_first_token(const glsl_tokens *tokens)
{
    return tokens->items + GLSL_TOKEN_MARGIN;
}

/* Whether it is one of the words in "a b c". */
bool glsl_word_is(const char *text, size_t length, const char *words);
bool glsl_token_is(const struct glsl_token *token, const char *words);
bool glsl_tokens_match(const struct glsl_token *a, const struct glsl_token *b);
bool glsl_token_is_name(const struct glsl_token *token);
/* Whether it is the "{" of a struct or block. */
bool glsl_token_opens_members(const struct glsl_token *token);
/* Whether the declaration that `name` is in has one of `words` among its qualifiers. */
bool glsl_is_qualified(const struct glsl_token *name, const char *words);
bool glsl_token_is_number(const struct glsl_token *token);
/* The first token from `token` on that is one of `words`, or else the empty one at the end. */
const struct glsl_token *glsl_find_token(const struct glsl_token *token, const char *words);
