#include "compiler/glsl/limits.h"

#include <stdlib.h>

#include "util/error.h"

/* What is known of the syntax tree inside one pair of brackets. */
struct level {
    unsigned operators, inner; /* of the current expression: its own, and its deepest bracket's */
    unsigned deepest;          /* of all its expressions so far */
    bool is_list;              /* its commas part arguments, and are no operators */
};

/* "a + b + c" is a tree as deep as it is long, and glslang walks trees by recursion. */
static bool check_depth(const struct glsl_token *first)
{
    struct level levels[GLSL_MAX_NESTING + 1] = {0}, *level = levels;
    for (const struct glsl_token *at = first; at->length; at++) {
        if (glsl_token_is(at, "case"))
            level->operators = level->inner = 0;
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

/* glslang walks a function's branches by recursion, also where one follows another.
 */
static bool check_branches(const struct glsl_token *first)
{
    unsigned count = 0;
    for (const struct glsl_token *at = first; at->length; at++)
        count += glsl_token_is(at, "if for while switch case ?") ||
                 (strchr("&|", *at->text) && at->text[1] == *at->text);
    return count <= GLSL_MAX_BRANCHES ||
           error_fail(PIPE_ERROR_LIMIT, "a shader may have %d branches, loops and cases at most",
                      GLSL_MAX_BRANCHES);
}

bool glsl_check_limits(const glsl_tokens *tokens)
{
    const struct glsl_token *first = glsl_first_token(tokens);
    struct glsl_sizes sizes = {0};
    bool fits = check_depth(first) && check_branches(first) && glsl_measure_sizes(tokens, &sizes) &&
                glsl_check_effort(tokens, &sizes);
    free(sizes.by_token);
    return fits;
}
