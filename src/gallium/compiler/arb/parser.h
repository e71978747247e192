/*
 * A program has no branches, so one pass reads it and builds its IR: a temporary is just the four
 * values that were last written to it. A function that returns false or NULL has set the error.
 */
#pragma once

#include "compiler/arb/arb.h"
#include "util/arena.h"
#include "util/error.h"
#include "util/table.h"

/* For tables: where a row applies. */
enum {
    IN_VERTEX = 1 << PIPE_STAGE_VERTEX,
    IN_FRAGMENT = 1 << PIPE_STAGE_PIXEL,
    IN_BOTH = IN_VERTEX | IN_FRAGMENT,
};

enum arb_option {
    OPTION_INVARIANT = 1 << 0,
    OPTION_FOG_LINEAR = 1 << 1,
    OPTION_FOG_EXP = 1 << 2,
    OPTION_FOG_EXP2 = 1 << 3,
    OPTION_FASTEST = 1 << 4,
    OPTION_NICEST = 1 << 5,
    OPTION_SHADOW = 1 << 6,
    OPTION_DRAW_BUFFERS = 1 << 7,
    OPTION_UPPER_LEFT = 1 << 8,
    OPTION_INTEGER_CENTER = 1 << 9,
};

enum arb_token_kind {
    TOKEN_END,
    TOKEN_WORD,
    TOKEN_INTEGER,
    TOKEN_REAL,
    TOKEN_MARK, /* ".." or any other byte */
};

struct arb_token {
    enum arb_token_kind kind;
    const char *text;
    size_t length;
};

enum arb_symbol_kind {
    SYMBOL_TEMPORARY,
    SYMBOL_ADDRESS,
    SYMBOL_ATTRIBUTE,
    SYMBOL_OUTPUT,
    SYMBOL_PARAMETER,
    SYMBOL_ARRAY,
};

struct arb_symbol {
    enum arb_symbol_kind kind;
    struct fixed_vector value;
    ir_location location;   /* of an output */
    size_t first, count;    /* a parameter's or an array's place in `bindings` */
    bool is_indexed;        /* by an address register; then the array is in the buffer, */
    uint32_t offset;        /* from this byte */
    unsigned written_in;    /* the last indirection that wrote the temporary, */
    unsigned arithmetic_in; /* and the last whose arithmetic named it */
};

struct arb_parser {
    const char *text, *end; /* a NUL follows the end */
    struct arb_token token;
    enum pipe_stage stage;
    unsigned options;
    struct arb_program *program;
    struct fixed_builder builder;

    struct arena arena;
    struct table symbols; /* by the hash of the name */
    ARRAY_OF(struct fixed_parameter) bindings;
    struct table bound, indexed; /* sets of the hashes of bindings */
    uint32_t attributes;         /* a bit for each that is bound */
};

static inline bool arb_applies(const struct arb_parser *parser, unsigned stages)
{
    return stages >> parser->stage & 1;
}

/* tokens.c */

void arb_advance(struct arb_parser *parser);
/* Which of the words in "a|b|c" the token is, from 0; -1 if none. */
int arb_choose(struct arb_token token, const char *words);
/* Takes the next token if it is one of the words. */
bool arb_accept(struct arb_parser *parser, const char *words);
bool arb_expect(struct arb_parser *parser, const char *word);
bool arb_read_integer(struct arb_parser *parser, unsigned least, unsigned most, unsigned *value);
/* Takes a sign if there is one, and tells whether it is a minus. */
bool arb_accept_minus(struct arb_parser *parser);
void arb_report(const struct arb_parser *parser, const char *place, const char *format, ...)
    PRINTF_LIKE(3);
#define arb_fail(...) (arb_report(__VA_ARGS__), false)
void arb_report_unexpected(const struct arb_parser *parser, const char *wanted);
#define arb_fail_expecting(parser, wanted) (arb_report_unexpected(parser, wanted), false)
/* The arguments of "%.*s". */
#define SPELLING(token) (int)MIN((token).length, 60), (token).text

/* bindings.c */

bool arb_read_attribute(struct arb_parser *parser, struct fixed_vector *value);
bool arb_read_result(struct arb_parser *parser, ir_location *location);
bool arb_is_at_parameter(const struct arb_parser *parser);
/* Appends to `bindings`: one vector, or in an array perhaps several. */
bool arb_read_parameter(struct arb_parser *parser, bool is_in_array);

/* symbols.c */

/* Counts one more use of a resource, at `place`. */
bool arb_count(struct arb_parser *parser, enum arb_resource resource, const char *place);
bool arb_bind(struct arb_parser *parser, struct fixed_parameter binding, const char *place);
/* Puts an array in the buffer as a whole. */
bool arb_make_indexed(struct arb_parser *parser, struct arb_symbol *array, const char *place);
struct arb_symbol *arb_read_symbol(struct arb_parser *parser);
bool arb_is_at_declaration(const struct arb_parser *parser);
bool arb_read_declaration(struct arb_parser *parser);

/* operands.c */

enum arb_suffix {
    SUFFIX_SWIZZLE = 'v',
    SUFFIX_SCALAR = 's',
    SUFFIX_EXTENDED = 'x',
};

struct arb_operand {
    struct arb_symbol *symbol; /* NULL for a binding that has no name */
    struct fixed_vector value; /* of a source */
    ir_location location;
    unsigned mask;
};

bool arb_read_source(struct arb_parser *parser, enum arb_suffix suffix, struct arb_operand *source);
bool arb_read_destination(struct arb_parser *parser, struct arb_operand *destination);
/* An address register with its ".x". */
struct arb_symbol *arb_read_address(struct arb_parser *parser);
void arb_write(struct arb_parser *parser, const struct arb_operand *destination,
               struct fixed_vector value);

/* instructions.c */

bool arb_is_at_instruction(const struct arb_parser *parser);
bool arb_read_instruction(struct arb_parser *parser);
