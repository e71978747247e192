#include "compiler/glsl/limits.h"

#include <stdio.h>
#include <stdlib.h>

#include "compiler/d3d/preprocessor.h"
#include "util/error.h"

/* What is known of the syntax tree inside one pair of brackets. */
struct level {
    unsigned operators, inner; /* of the current expression: its own, and its deepest bracket's */
    unsigned deepest;          /* of all its expressions so far */
    bool is_list;              /* its commas part arguments, and are no operators */
};

/* An array's elements count singly, and so do a struct's members; a vector or matrix is one. */
struct measure {
    int64_t elements;
    unsigned depth;
    int64_t value; /* of a constant integer; 0 if it is not known */
};

struct measurer {
    const struct glsl_token *first;
    struct measure *measures; /* by the token that declares a name */
    text_buffer expression;
};

/* "a + b + c" is a tree as deep as it is long, and glslang walks trees by recursion. */
static bool check_depth(const struct glsl_token *first)
{
    struct level levels[GLSL_MAX_NESTING + 1] = {0}, *level = levels;
    for (const struct glsl_token *at = first; at->length; at++) {
        if (glsl_token_is_name(at) || glsl_token_is_number(at))
            continue;
        char symbol = *at->text;
        if (strchr("([{", symbol)) {
            if (level == levels + GLSL_MAX_NESTING || at->depth == GLSL_MAX_NESTING)
                return error_fail(PIPE_ERROR_LIMIT, "brackets may nest %d deep at most",
                                  GLSL_MAX_NESTING);
            level->operators += symbol == '[';
            bool is_call = glsl_token_is_name(at - 1) || *at[-1].text == ']';
            *++level = (struct level){
                .is_list = symbol == '(' && is_call &&
                           !glsl_token_is(at - 1, "if else do for while switch case return")};
        } else if (strchr(")]}", symbol) && level > levels) {
            level--;
            level->inner = MAX(level->inner, level[1].deepest);
        } else {
            level->operators++;
        }
        level->deepest = MAX(level->deepest, level->operators + level->inner);
        if (level->deepest > GLSL_MAX_OPERATOR_DEPTH)
            return error_fail(PIPE_ERROR_LIMIT, "an expression may be %d operators deep at most",
                              GLSL_MAX_OPERATOR_DEPTH);
        if (symbol == ';' || symbol == '}' || (symbol == ',' && level->is_list))
            level->operators = level->inner = 0;
    }
    return true;
}

static struct measure measure_of(const struct measurer *measurer, const struct glsl_token *name)
{
    struct measure measure = {0};
    if (name->declaration)
        measure = measurer->measures[name->declaration - measurer->first];
    measure.elements = MAX(measure.elements, 1);
    return measure;
}

/* Of integer arithmetic on numbers and constants, up to a comma, semicolon or "]"; else 0. */
static int64_t evaluate(struct measurer *measurer, const struct glsl_token *at)
{
    measurer->expression.count = 0;
    for (; at->length && !strchr(",;]", *at->text); at++) {
        char number[24];
        struct span text = {at->text, at->length};
        if (glsl_token_is(at, "int uint"))
            continue;
        if (glsl_token_is_name(at)) {
            long long value = measure_of(measurer, at).value;
            text = (struct span){number, snprintf(number, sizeof number, "(%lld)", value)};
            if (!value)
                return 0;
        }
        if (*at->text == '[' || !text_append(&measurer->expression, text.start, text.length))
            return 0;
    }
    int64_t value;
    struct macros none = {0};
    return measurer->expression.count &&
                   evaluate_expression(&none, measurer->expression.items, &value)
               ? (int32_t)value
               : 0;
}

static int64_t length_at(struct measurer *measurer, const struct glsl_token *bracket)
{
    int64_t length = *bracket->text == '[' ? evaluate(measurer, bracket + 1) : 1;
    return MIN(MAX(length, 1), GLSL_MAX_ELEMENTS + 1);
}

static bool check_elements(int64_t elements)
{
    return elements <= GLSL_MAX_ELEMENTS ||
           error_fail(PIPE_ERROR_LIMIT, "an array or struct may have %d elements at most",
                      GLSL_MAX_ELEMENTS);
}

/* From the "{" at `*at` to its "}". A struct that is defined inside is measured on the way. */
static bool measure_struct(struct measurer *measurer, const struct glsl_token **at)
{
    const struct glsl_token *open = *at;
    struct measure whole = {.depth = 1}, type = {0};
    for (++*at; (*at)->depth > open->depth; ++*at) {
        const struct glsl_token *token = *at;
        if (*token->text == '{') {
            if (!measure_struct(measurer, at))
                return false;
            type = measurer->measures[token - 1 - measurer->first];
        } else if (*token->text == '[') {
            *at = glsl_find_token(token, "] }");
            *at -= *(*at)->text != ']';
        } else if (*token->text == ';') {
            type = (struct measure){0};
        } else if (glsl_token_is_name(token)) {
            const struct glsl_token *next = token + 1;
            if (*next->text == '[')
                next = glsl_find_token(next, "] }") + 1;
            bool is_member = *next->text == ',' || *next->text == ';';
            if (!is_member)
                type = measure_of(measurer, token);
            int64_t elements = MAX(type.elements, 1) * length_at(measurer, token + 1);
            *(is_member ? &whole.elements : &type.elements) = elements + is_member * whole.elements;
            whole.depth = MAX(whole.depth, type.depth + 1);
            if (!check_elements(MAX(elements, whole.elements)))
                return false;
        }
    }
    *at -= !(*at)->length;
    measurer->measures[open - 1 - measurer->first] = whole;
    return whole.depth <= GLSL_MAX_STRUCT_DEPTH ||
           error_fail(PIPE_ERROR_LIMIT, "structs may nest %d deep at most", GLSL_MAX_STRUCT_DEPTH);
}

/* A few lines can declare a type that has billions of parts, and glslang would visit each. */
static bool check_types(struct measurer *measurer)
{
    for (const struct glsl_token *at = measurer->first; at->length; at++) {
        if (*at->text == '{' && glsl_token_is(at - 2, "struct") && !measure_struct(measurer, &at))
            return false;
        if (*at->text == '=' && glsl_token_is(at - 2, "int uint") &&
            (glsl_token_is(at - 3, "const") || glsl_token_is(at - 4, "const")))
            measurer->measures[at - 1 - measurer->first].value = evaluate(measurer, at + 1);
        if (*at->text != '[')
            continue;
        /* A constant index gives an array without a size its length, so it counts too. */
        const struct glsl_token *type = at - 1 - glsl_token_is_declared(at - 1);
        if (!check_elements(measure_of(measurer, type).elements * length_at(measurer, at)))
            return false;
    }
    return true;
}

bool glsl_check_limits(const glsl_tokens *tokens)
{
    if (tokens->count - 2 * (size_t)GLSL_TOKEN_MARGIN > GLSL_MAX_TOKENS)
        return error_fail(PIPE_ERROR_LIMIT, "a shader may have %d tokens at most", GLSL_MAX_TOKENS);
    struct measurer measurer = {.first = glsl_first_token(tokens),
                                .measures = allocate(tokens->count, sizeof(struct measure))};
    bool fits = measurer.measures && check_depth(measurer.first) && check_types(&measurer);
    free(measurer.measures);
    array_free(&measurer.expression);
    return fits;
}
