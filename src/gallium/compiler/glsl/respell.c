/* Every change keeps the text's length and its line breaks. */
#include <stdio.h>

#include "compiler/glsl/rules.h"

/* For the functions that glslang does not fold; make_foldable() overwrites two letters of each. */
const char glsl_folding_macros[] =
    "#define _0nh(x) (0.5 * (exp(x) - exp(-(x))))\n"
    "#define _0sh(x) (0.5 * (exp(x) + exp(-(x))))\n"
    "#define _1nh(x) (1.0 - 2.0 / (exp(2.0 * (x)) + 1.0))\n"
    "#define _0inh(x) (sign(x) * log(abs(x) + sqrt((x) * (x) + 1.0)))\n"
    "#define _0osh(x) log((x) + sqrt((x) * (x) - 1.0))\n"
    "#define _0anh(x) (0.5 * log((1.0 + (x)) / (1.0 - (x))))\n";

static const char hyperbolic[] = "sinh cosh tanh asinh acosh atanh";

static void blank(const struct glsl_token *from, const struct glsl_token *to)
{
    for (; from < to; from++)
        memset(from->text, ' ', from->length);
}

static bool is_constant(const struct glsl_token *token)
{
    const struct glsl_token *at = token->declaration;
    if (at)
        return glsl_is_qualified(at, "const");
    return glsl_token_is_number(token) || glsl_token_is(token, "true false");
}

/* In GLSL ES 1.00 and up to 1.20, "(1, 2)" is a constant. Leaves "(   2)". */
static void shorten_sequence(const struct glsl_token *at)
{
    if (!glsl_token_is(at, "(") || glsl_token_is_name(at - 1) || glsl_token_is(at - 1, "] )"))
        return;
    const struct glsl_token *last = at + 1;
    while (glsl_token_is(last + 1, ",") && is_constant(last))
        last += 2;
    blank(at + 1, last);
}

/* "float[2] x;" becomes "float x[2];", which is all that glslang takes in GLSL ES 1.00. */
static void move_size(const struct glsl_token *at)
{
    const struct glsl_token *name = at + 4;
    if (!glsl_token_is(at + 1, "[") || !glsl_token_is_name(at) || glsl_token_is_name(at - 1) ||
        !glsl_token_is(at + 3, "]") || !glsl_token_is_name(name) || !glsl_token_is(name + 1, "; )"))
        return;
    /* The preprocessor may have left no room for the blank, but for the one before the type. */
    char *start = at->text - (at[-1].length && at->text[-1] == ' '), spelled[256];
    int room = (int)(name->text + name->length - start);
    int length = snprintf(spelled, sizeof spelled, "%.*s %.*s[%.*s]", (int)at->length, at->text,
                          (int)name->length, name->text, (int)at[2].length, at[2].text);
    if (length > room || length >= (int)sizeof spelled || memchr(start, '\n', room))
        return;
    memset(start, ' ', room);
    memcpy(start, spelled, length);
}

/* Whether a call's arguments are made of numbers and constructors alone. */
static bool has_literal_arguments(const struct glsl_token *name)
{
    unsigned open = 0;
    for (const struct glsl_token *at = name + 1; at == name + 1 || open; at++) {
        open += glsl_token_is(at, "(");
        if (!open ||
            !(glsl_token_is_number(at) || glsl_token_is(at, "( ) , + - * / float vec2 vec3 vec4")))
            return false;
        open -= glsl_token_is(at, ")");
    }
    return true;
}

static bool is_declared(const struct glsl_token *name)
{
    for (const struct glsl_token *at = name->declaration; at; at = at->declaration) {
        if (glsl_token_is(at - 1, "float vec2 vec3 vec4"))
            return true;
    }
    return false;
}

static void make_foldable(const struct glsl_token *at)
{
    if (glsl_token_is(at, hyperbolic) && has_literal_arguments(at) && !is_declared(at)) {
        at->text[1] = *at->text == 't' ? '1' : '0';
        at->text[0] = '_';
    }
}

static bool is_deferred(const struct glsl_token *name)
{
    for (const struct glsl_token *at = name->declaration; at; at = at->declaration) {
        if (glsl_token_is(at + 1, "="))
            return *at[-2].text == ' ';
    }
    return false;
}

/* A constant that glslang cannot compute becomes a variable, and so does one that depends on it. */
static void defer_constant(const struct glsl_token *at)
{
    static const char functions[] = "matrixCompMult transpose determinant inverse floatBitsToInt "
                                    "floatBitsToUint intBitsToFloat uintBitsToFloat";
    if (!glsl_token_is(at, "const") || !glsl_token_is(at + 3, "="))
        return;
    for (const struct glsl_token *part = at + 4; part->length && *part->text != ';'; part++) {
        bool is_call = glsl_token_is(part + 1, "(");
        if (is_call ? glsl_token_is(part, functions) ||
                          (glsl_token_is(part, hyperbolic) && !has_literal_arguments(part))
                    : glsl_token_is_name(part) && is_deferred(part))
            blank(at, at + 1);
        if (glsl_token_is(part, "const"))
            return;
    }
}

void glsl_respell(const struct glsl_shader *shader, const glsl_tokens *tokens)
{
    for (const struct glsl_token *at = glsl_first_token(tokens); at->length; at++) {
        if (shader->version == 100)
            move_size(at);
        if (shader->stage == PIPE_STAGE_GEOMETRY && glsl_token_is(at, "varying"))
            memcpy(at->text, "out    ", at->length);
        if (shader->version >= 120 && shader->version != 300)
            defer_constant(at);
        if (shader->version <= 120)
            shorten_sequence(at);
        else
            make_foldable(at);
    }
}
