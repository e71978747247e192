/*
 * The parser's state and its smallest rules. It reads characters, not tokens, because `1-r0`,
 * `vs .1 .1` and `c5[a0.x]` have no tidy ones. As in the SDK's assembler, a line end is a space.
 */
#pragma once

#include "compiler/d3d/program.h"
#include "util/text.h"

struct parser {
    struct d3d_program *program;
    const char *at;
    struct d3d_instruction instruction;
    struct d3d_operand operands[D3D_MAX_OPERANDS];
    ARRAY_OF(uint32_t) words;
};

static inline uint32_t parser_place(const struct parser *parser, const char *at)
{
    return (uint32_t)(at - parser->program->source.text.items);
}

#define parser_fail(parser, at, ...)                                                               \
    d3d_fail((parser)->program, parser_place(parser, at), __VA_ARGS__)

/* Where the next character that is no space stands. */
const char *parser_peek(const struct parser *parser);

/* These skip spaces, and take nothing if the thing is not there. */
bool accept_mark(struct parser *parser, char character);
bool accept_word(struct parser *parser, const char *word);
const struct d3d_keyword *accept_keyword(struct parser *parser, enum d3d_keyword_list list);
/* An underscore and the word, at this very place, and no more letters or digits. */
bool accept_suffix(struct parser *parser, const char *word);

/* Fails with "expected WHAT", and says what is there. */
bool expected(struct parser *parser, const char *what);
bool expect_mark(struct parser *parser, char character);

/* A sum of integers, with products and parentheses. */
bool parse_integer(struct parser *parser, uint32_t *value);
bool parse_product(struct parser *parser, uint32_t *value);
bool parse_real(struct parser *parser, double *value);
/* Where `is_float`, a decimal integer stands for that number; elsewhere, for those bits. */
bool parse_literal(struct parser *parser, bool is_float, uint32_t *bits);

bool parse_return_types(struct parser *parser, uint32_t *types);
bool parse_mnemonic(struct parser *parser);
bool parse_operand(struct parser *parser, char letter, struct d3d_operand *operand);
/* Gives the length of a run of `xyzw` or `rgba` that stands after a dot. */
bool parse_components(struct parser *parser, uint8_t components[4], unsigned *count);
