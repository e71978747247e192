/* A few lines can declare a type that has billions of parts, and glslang would visit each. */
#include "compiler/glsl/sizes.h"

#include <stdio.h>

#include "compiler/glsl/limits.h"
#include "compiler/preprocessor/preprocessor.h"
#include "util/error.h"

struct measurer {
    struct glsl_sizes *sizes;
    text_buffer expression;
    struct glsl_size *holders[GLSL_MAX_NESTING + 1]; /* by depth: the struct or block, or NULL */
};

struct glsl_size glsl_size_of(const struct glsl_sizes *sizes, const struct glsl_token *name)
{
    if (!name->type && !glsl_token_opens_members(name + 1))
        name = name->declaration;
    struct glsl_size size = name ? sizes->by_token[name - sizes->first] : (struct glsl_size){0};
    size.elements = MAX(size.elements, 1);
    return size;
}

static struct glsl_size *entry_of(const struct measurer *measurer, const struct glsl_token *token)
{
    return &measurer->sizes->by_token[token - measurer->sizes->first];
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
            long long value = glsl_size_of(measurer->sizes, at).value;
            if (!value)
                return 0;
            text = (struct span){number, snprintf(number, sizeof number, "(%lld)", value)};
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

/* What the brackets from `at` on multiply by. */
static int64_t length_at(struct measurer *measurer, const struct glsl_token *at)
{
    int64_t length = 1;
    for (; *at->text == '[' && at->partner; at = at->partner + 1) {
        int64_t factor = evaluate(measurer, at + 1);
        length = MIN(length * MAX(factor, 1), GLSL_MAX_ELEMENTS + 1);
    }
    return length;
}

/* Of an array without a size that is declared as "a[] = float[](1, 2)" or "a[] = b"; else 1. */
static int64_t implied_length(const struct measurer *measurer, const struct glsl_token *name)
{
    const struct glsl_token *bracket = *name[1].text == '[' ? name + 1 : name->type + 1;
    const struct glsl_token *equals = *name[1].text == '[' ? name + 3 : name + 1;
    if (*bracket->text != '[' || *bracket[1].text != ']' || *equals->text != '=')
        return 1;
    const struct glsl_token *at = equals + 2;
    if (*at->text != '[' || !at->partner)
        return MAX(glsl_size_of(measurer->sizes, equals + 1).elements /
                       glsl_size_of(measurer->sizes, name->type).elements,
                   1);
    int64_t length = 1;
    for (at = at->partner + 2; at->length && !strchr(");", *at->text); at++) {
        length += *at->text == ',';
        at = at->partner && at->partner > at ? at->partner : at;
    }
    return MIN(length, GLSL_MAX_ELEMENTS + 1);
}

static bool check_elements(int64_t elements)
{
    return elements <= GLSL_MAX_ELEMENTS ||
           error_fail(PIPE_ERROR_LIMIT, "an array or struct may have %d elements at most",
                      GLSL_MAX_ELEMENTS);
}

static bool measure_declaration(struct measurer *measurer, const struct glsl_token *name)
{
    struct glsl_size size = glsl_size_of(measurer->sizes, name->type);
    size.elements *= MAX(length_at(measurer, name->type + 1) * length_at(measurer, name + 1),
                         implied_length(measurer, name));
    bool is_constant_integer = *name[1].text == '=' && glsl_token_is(name->type, "int uint") &&
                               glsl_is_qualified(name, "const");
    size.value = is_constant_integer ? evaluate(measurer, name + 2) : 0;
    *entry_of(measurer, name) = size;
    struct glsl_size *holder = measurer->holders[name->depth];
    if (!holder)
        return check_elements(size.elements);
    holder->elements += size.elements;
    holder->parts += size.parts + 1;
    holder->depth = MAX(holder->depth, size.depth + 1);
    return check_elements(holder->elements) &&
           (holder->depth <= GLSL_MAX_STRUCT_DEPTH ||
            error_fail(PIPE_ERROR_LIMIT, "structs may nest %d deep at most",
                       GLSL_MAX_STRUCT_DEPTH));
}

static bool measure(struct measurer *measurer, const struct glsl_token *at)
{
    if (*at->text == '{')
        measurer->holders[at->depth + 1] =
            glsl_token_opens_members(at) ? entry_of(measurer, at - 1) : NULL;
    if (at->type && *at[1].text != '{')
        return measure_declaration(measurer, at);
    /* A constant index gives an array without a size its length, so it counts too. */
    if (*at->text != '[' || !glsl_token_is_name(at - 1) || at[-1].type)
        return true;
    const struct glsl_token *array = at[-1].declaration;
    if (!array || *array[1].text != '[' || *array[2].text != ']')
        return check_elements(length_at(measurer, at));
    int64_t elements =
        glsl_size_of(measurer->sizes, array->type).elements * length_at(measurer, at);
    entry_of(measurer, array)->elements = MAX(entry_of(measurer, array)->elements, elements);
    return check_elements(elements);
}

bool glsl_measure_sizes(const glsl_tokens *tokens, struct glsl_sizes *sizes)
{
    sizes->first = glsl_first_token(tokens);
    sizes->by_token = allocate(tokens->count, sizeof *sizes->by_token);
    struct measurer measurer = {.sizes = sizes};
    bool fits = sizes->by_token;
    for (const struct glsl_token *at = sizes->first; fits && at->length; at++)
        fits = measure(&measurer, at);
    array_free(&measurer.expression);
    return fits;
}
