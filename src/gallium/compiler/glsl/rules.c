#include "compiler/glsl/rules.h"

static const char precisions[] = "lowp mediump highp";

static bool is_sampler(const struct glsl_token *token)
{
    static const char dimensions[] =
        "1D 2D 3D Cube 1DShadow 2DShadow CubeShadow 2DRect 2DRectShadow 1DArray 2DArray "
        "1DArrayShadow 2DArrayShadow Buffer 2DMS 2DMSArray";
    uint32_t stem = (*token->text == 'i' || *token->text == 'u') + (uint32_t)strlen("sampler");
    return token->length > stem &&
           !strncmp(token->text + stem - strlen("sampler"), "sampler", strlen("sampler")) &&
           glsl_token_is(
               &(struct glsl_token){.text = token->text + stem, .length = token->length - stem},
               dimensions);
}

/* Whether `type` names a global struct, declared before it, that has a sampler as a member. */
static bool holds_sampler(const struct glsl_token *type)
{
    const struct glsl_token *at = type->declaration;
    while (at && (at->depth || !glsl_token_is(at - 1, "struct")))
        at = at->declaration;
    for (at = at ? at + 2 : NULL; at && at->depth; at++) {
        if (is_sampler(at))
            return true;
    }
    return false;
}

static bool is_function_name(const struct glsl_token *at)
{
    return !at->depth && glsl_token_is(at + 1, "(") && glsl_token_is_name(at) &&
           glsl_token_is_name(at - 1);
}

/* The precision of a function's result: its own, or the default at that place; NULL for none. */
static const struct glsl_token *result_precision(const struct glsl_token *first,
                                                 const struct glsl_token *name)
{
    if (glsl_token_is(name - 2, precisions))
        return name - 2;
    for (const struct glsl_token *at = name; at >= first; at--) {
        if (!at->depth && glsl_tokens_match(at + 2, name - 1) && glsl_token_is(at, "precision"))
            return at + 1;
    }
    return NULL;
}

/* Whether two declarations of a function both give its result a precision, and not the same. */
static bool changes_precision(const struct glsl_token *first, const struct glsl_token *name)
{
    const struct glsl_token *end = glsl_find_token(name, ")");
    for (const struct glsl_token *at = name->declaration; at; at = at->declaration) {
        ptrdiff_t same = 0;
        while (name + same < end && glsl_tokens_match(at + same, name + same))
            same++;
        if (name + same != end || !glsl_token_is(at + same, ")") || !is_function_name(at))
            continue;
        const struct glsl_token *earlier = result_precision(first, at);
        const struct glsl_token *own = result_precision(first, name);
        return earlier && own && !glsl_tokens_match(earlier, own);
    }
    return false;
}

static const char *fault_in_parameter(const struct glsl_shader *shader, const struct glsl_token *at)
{
    if (at->depth || !glsl_token_is(at, "out inout") || !glsl_token_is(at - 1, "( ,"))
        return NULL;
    if (shader->version == 110 && glsl_token_is(at + 3, "["))
        return "an array cannot be an output parameter in this version";
    return holds_sampler(at + 1 + glsl_token_is(at + 1, precisions))
               ? "a sampler cannot be in an output parameter"
               : NULL;
}

/* glslang gives 1.40 the legacy built-ins in any context. */
static bool is_removed(const struct glsl_shader *shader, const struct glsl_token *at)
{
    static const char kept[] =
        "gl_VertexID gl_InstanceID gl_InstanceIDARB gl_Position gl_PointSize gl_ClipDistance "
        "gl_FragCoord gl_FrontFacing gl_PointCoord gl_PrimitiveID gl_FragColor gl_FragData "
        "gl_FragDepth gl_DepthRange gl_DepthRangeParameters";
    return shader->version == 140 && shader->profile != GLSL_COMPATIBILITY &&
           !strncmp(at->text, "gl_", 3) && strncmp(at->text, "gl_Max", 6) != 0 &&
           strncmp(at->text, "gl_Min", 6) != 0 && !glsl_token_is(at, kept);
}

static const char *fault_at(const struct glsl_shader *shader, const struct glsl_token *first,
                            const struct glsl_token *at)
{
    if (!glsl_token_is_name(at))
        return NULL;
    if (glsl_token_is(at - 1, "struct") && !strncmp(at->text, "gl_", strlen("gl_")))
        return "names that start with gl_ are reserved";
    if (is_removed(shader, at))
        return "this is not in the core profile";
    if (glsl_token_is(at, "bool bvec2 bvec3 bvec4") && glsl_token_is(at - 1, precisions))
        return "a truth value has no precision";
    if (!is_function_name(at))
        return fault_in_parameter(shader, at);
    if (holds_sampler(at - 1))
        return "a function cannot return a sampler";
    if (glsl_is_embedded(shader->version) && changes_precision(first, at))
        return "the function was declared with another precision";
    return NULL;
}

/* Whether the variable, or any part of it, is the left side of an assignment. */
static bool is_assigned(const struct glsl_token *first, const char *name)
{
    for (const struct glsl_token *at = first; (at = glsl_find_token(at, name))->length; at++) {
        const struct glsl_token *next = at + 1;
        while (glsl_token_is(next, "[ ."))
            next = *next->text == '.' ? next + 2 : glsl_find_token(next, "]") + 1;
        if (glsl_token_is(next, "=") && !glsl_token_is(next + 1, "="))
            return true;
    }
    return false;
}

bool glsl_check_rules(const struct glsl_shader *shader, const glsl_tokens *tokens, glsl_log *log)
{
    const struct glsl_token *first = glsl_first_token(tokens);
    for (const struct glsl_token *at = first; at->length; at++) {
        const char *fault = fault_at(shader, first, at);
        if (fault) {
            glsl_log_add(log, "ERROR: '%.*s': %s\n", (int)at->length, at->text, fault);
            return false;
        }
    }
    if (is_assigned(first, "gl_FragData") && is_assigned(first, "gl_FragColor")) {
        glsl_log_add(log, "ERROR: the shader writes both gl_FragColor and gl_FragData\n");
        return false;
    }
    return true;
}
