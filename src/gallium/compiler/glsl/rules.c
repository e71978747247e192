#include "compiler/glsl/rules.h"

static const char precisions[] = "lowp mediump highp";

struct checker {
    const struct glsl_shader *shader;
    ARRAY_OF(const struct glsl_token *) defaults; /* the global "precision" statements so far */
    const struct glsl_token *input_block; /* the "}" of the fragment shader's latest, or NULL */
};

static bool is_sampler(const struct glsl_token *token)
{
    static const char dimensions[] =
        "1D 2D 3D Cube 1DShadow 2DShadow CubeShadow 2DRect 2DRectShadow 1DArray 2DArray "
        "1DArrayShadow 2DArrayShadow Buffer 2DMS 2DMSArray";
    uint32_t stem = (*token->text == 'i' || *token->text == 'u') + (uint32_t)strlen("sampler");
    return token->length > stem &&
           !strncmp(token->text + stem - strlen("sampler"), "sampler", strlen("sampler")) &&
           glsl_word_is(token->text + stem, token->length - stem, dimensions);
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
    return !at->depth && at->type && glsl_token_is(at + 1, "(");
}

/* The precision of a function's result: its own, or the default at that place; NULL for none. */
static const struct glsl_token *result_precision(const struct checker *checker,
                                                 const struct glsl_token *name)
{
    if (glsl_token_is(name - 2, precisions))
        return name - 2;
    for (size_t i = checker->defaults.count; i--;) {
        const struct glsl_token *at = checker->defaults.items[i];
        if (at < name && glsl_tokens_match(at + 2, name - 1))
            return at + 1;
    }
    return NULL;
}

/* Whether two declarations of a function both give its result a precision, and not the same. */
static bool changes_precision(const struct checker *checker, const struct glsl_token *name)
{
    const struct glsl_token *end = glsl_find_token(name, ")");
    for (const struct glsl_token *at = name->declaration; at; at = at->declaration) {
        ptrdiff_t same = 0;
        while (name + same < end && glsl_tokens_match(at + same, name + same))
            same++;
        if (name + same != end || !glsl_token_is(at + same, ")") || !is_function_name(at))
            continue;
        const struct glsl_token *earlier = result_precision(checker, at);
        const struct glsl_token *own = result_precision(checker, name);
        return earlier && own && !glsl_tokens_match(earlier, own);
    }
    return false;
}

/* glslang crashes on a block that has a function's name. In ES 3.00 the built-in ones count too. */
static bool names_function(const struct glsl_shader *shader, const struct glsl_token *name)
{
    static const char built_in[] =
        "radians degrees sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh pow exp log "
        "exp2 log2 sqrt inversesqrt abs sign floor trunc round roundEven ceil fract mod modf min "
        "max clamp mix step smoothstep isnan isinf floatBitsToInt floatBitsToUint intBitsToFloat "
        "uintBitsToFloat packSnorm2x16 unpackSnorm2x16 packUnorm2x16 unpackUnorm2x16 packHalf2x16 "
        "unpackHalf2x16 length distance dot cross normalize faceforward reflect refract "
        "matrixCompMult outerProduct transpose determinant inverse lessThan lessThanEqual "
        "greaterThan greaterThanEqual equal notEqual any all not textureSize texture textureProj "
        "textureLod textureOffset texelFetch texelFetchOffset textureProjOffset textureLodOffset "
        "textureProjLod textureProjLodOffset textureGrad textureGradOffset textureProjGrad "
        "textureProjGradOffset dFdx dFdy fwidth";
    static const char of_extensions[] =
        "absoluteDifference addSaturate average averageRounded beginInvocationInterlockARB "
        "controlBarrier countLeadingZeros countTrailingZeros debugPrintfEXT "
        "endInvocationInterlockARB helperInvocationEXT imageLoad imageStore memoryBarrier "
        "multiply32x16 shadow2DEXT shadow2DProjEXT subtractSaturate texture2DGradEXT "
        "texture2DLodEXT texture2DProjGradEXT texture2DProjLodEXT textureCubeGradEXT "
        "textureCubeLodEXT textureGather";
    for (const struct glsl_token *at = name->declaration; at; at = at->declaration) {
        if (is_function_name(at))
            return true;
    }
    return shader->version == 300 &&
           (glsl_token_is(name, built_in) || glsl_token_is(name, of_extensions));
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

/* glslang asks this of a fragment shader's inputs, but not of the members of its blocks. */
static bool lacks_flat(const struct checker *checker, const struct glsl_token *at)
{
    return checker->input_block && at < checker->input_block && at->type &&
           glsl_token_is(at->type, "int ivec2 ivec3 ivec4 uint uvec2 uvec3 uvec4") &&
           !glsl_is_qualified(at, "flat");
}

static const char *fault_at(const struct checker *checker, const struct glsl_token *at)
{
    const struct glsl_shader *shader = checker->shader;
    if (!glsl_token_is_name(at))
        return NULL;
    if (glsl_token_is(at - 1, "struct") && !strncmp(at->text, "gl_", strlen("gl_")))
        return "names that start with gl_ are reserved";
    if (is_removed(shader, at))
        return "this is not in the core profile";
    if (glsl_token_is(at, "bool bvec2 bvec3 bvec4") && glsl_token_is(at - 1, precisions))
        return "a truth value has no precision";
    if (glsl_token_opens_members(at + 1) && !at->type && names_function(shader, at))
        return "a block cannot have the name of a function";
    if (lacks_flat(checker, at))
        return "an integer input must be flat";
    if (!is_function_name(at))
        return fault_in_parameter(shader, at);
    if (holds_sampler(at - 1))
        return "a function cannot return a sampler";
    if (glsl_is_embedded(shader->version) && changes_precision(checker, at))
        return "the function was declared with another precision";
    return NULL;
}

/* Whether the variable, or any part of it, is the left side of an assignment. */
static bool is_assigned(const struct glsl_token *first, const char *name)
{
    for (const struct glsl_token *at = first; (at = glsl_find_token(at, name))->length; at++) {
        const struct glsl_token *next = at + 1;
        while (*next->text == '.' || (*next->text == '[' && next->partner))
            next = *next->text == '.' ? next + 2 : next->partner + 1;
        if (glsl_token_is(next, "=") && !glsl_token_is(next + 1, "="))
            return true;
    }
    return false;
}

static bool check_each(struct checker *checker, const struct glsl_token *at, glsl_log *log)
{
    for (; at->length; at++) {
        if (!at->depth && glsl_token_is(at, "precision") && !array_append(&checker->defaults, at)) {
            glsl_log_error(log);
            return false;
        }
        if (checker->shader->stage == PIPE_STAGE_PIXEL && *at->text == '{' &&
            glsl_token_is(at - 2, "in") && !glsl_token_is(at - 3, "flat"))
            checker->input_block = at->partner;
        const char *fault = fault_at(checker, at);
        if (fault) {
            glsl_log_add(log, "ERROR: '%.*s': %s\n", (int)at->length, at->text, fault);
            return false;
        }
    }
    return true;
}

bool glsl_check_rules(const struct glsl_shader *shader, const glsl_tokens *tokens, glsl_log *log)
{
    const struct glsl_token *first = glsl_first_token(tokens);
    struct checker checker = {.shader = shader};
    bool valid = check_each(&checker, first, log);
    array_free(&checker.defaults);
    if (!valid)
        return false;
    if (is_assigned(first, "gl_FragData") && is_assigned(first, "gl_FragColor")) {
        glsl_log_add(log, "ERROR: the shader writes both gl_FragColor and gl_FragData\n");
        return false;
    }
    return true;
}
