/* A trial run of the preprocessor, with the macros of the Direct3D assembler, which have limits. */
#include <stdio.h>
#include <stdlib.h>

#include "compiler/glsl/directives.h"
#include "compiler/glsl/limits.h"
#include "compiler/preprocessor/preprocessor.h"
#include "util/error.h"

enum {
    MAX_CONDITION_DEPTH = 64
};

struct condition {
    bool is_open; /* whether glslang may read this branch */
    bool is_over; /* whether it is sure to read no later one */
};

struct trial {
    struct macros macros;
    text_buffer expanded;
    size_t total;
    struct condition conditions[MAX_CONDITION_DEPTH + 1];
    unsigned depth;
};

/* A comment's line breaks go with it, so a directive is one line afterwards. */
static void blank_comments(char *text)
{
    for (char *at = text; *at; at++) {
        size_t length = 0;
        if (at[0] == '/' && at[1] == '/') {
            length = strcspn(at, "\r\n");
        } else if (at[0] == '/' && at[1] == '*') {
            const char *end = strstr(at + 2, "*/");
            length = end ? (size_t)(end + 2 - at) : strlen(at);
        }
        memset(at, ' ', length);
        if (*at == '\r')
            *at = '\n';
    }
}

static bool is_within_limits(bool succeeded)
{
    return succeeded || pipe_last_error()->status == PIPE_ERROR_INVALID;
}

static bool expand(struct trial *trial, struct span text)
{
    trial->expanded.count = 0;
    if (!is_within_limits(macros_expand(&trial->macros, text, &trial->expanded)))
        return false;
    trial->total += trial->expanded.count;
    return trial->total <= GLSL_MAX_SOURCE_BYTES ||
           error_fail(PIPE_ERROR_LIMIT, "macros may expand a shader to %d bytes at most",
                      GLSL_MAX_SOURCE_BYTES);
}

/* A statement at a time, so that a fault in one does not hide the rest. */
static bool expand_code(struct trial *trial, const char *start, const char *end)
{
    unsigned open = 0;
    for (const char *at = start; at < end; at++) {
        open += (*at == '(') - (*at == ')' && open);
        if (at + 1 < end && (*at != ';' || open))
            continue;
        if (!expand(trial, (struct span){start, (size_t)(at + 1 - start)}))
            return false;
        start = at + 1;
    }
    return true;
}

/* glslang evaluates these by recursion. */
static bool expand_expression(struct trial *trial, const char *text)
{
    if (!expand(trial, (struct span){text, strlen(text)}))
        return false;
    size_t operators = 0;
    for (size_t index = 0; index < trial->expanded.count; index++)
        operators += strchr("(!~+-", trial->expanded.items[index]) != NULL;
    return operators <= GLSL_MAX_OPERATOR_DEPTH ||
           error_fail(PIPE_ERROR_LIMIT, "a directive may have %d operators at most",
                      GLSL_MAX_OPERATOR_DEPTH);
}

static bool is(struct span name, const char *words)
{
    return glsl_word_is(name.start, name.length, words);
}

static bool names_place(const text_buffer *text)
{
    return text->count && (strstr(text->items, "__LINE__") || strstr(text->items, "__FILE__"));
}

/* The trial does not follow the numbers of lines and files, so a condition on one goes both ways.
 */
static bool take_branch(struct trial *trial, struct span directive, const char *text)
{
    struct condition *condition = &trial->conditions[trial->depth];
    condition->is_open = !condition->is_over;
    if (condition->is_over || is(directive, "else"))
        return true;
    int64_t value = 0;
    bool is_known = true;
    if (is(directive, "ifdef ifndef"))
        value = !macros_find(&trial->macros, take_identifier(&text)) == is(directive, "ifndef");
    else if (expand_expression(trial, text))
        is_known =
            !names_place(&trial->expanded) && evaluate_expression(&trial->macros, text, &value);
    else
        return false;
    condition->is_open = !is_known || value;
    condition->is_over = is_known && value;
    return true;
}

static bool follow_directive(struct trial *trial, const char *text)
{
    struct span name = take_identifier(&text);
    bool is_open = trial->conditions[trial->depth].is_open;
    if (is(name, "if ifdef ifndef")) {
        if (trial->depth == MAX_CONDITION_DEPTH)
            return error_fail(PIPE_ERROR_LIMIT, "#if may nest %d deep at most",
                              MAX_CONDITION_DEPTH);
        trial->conditions[++trial->depth].is_over = !is_open;
        return take_branch(trial, name, text);
    }
    if (trial->depth && is(name, "elif else"))
        return take_branch(trial, name, text);
    trial->depth -= trial->depth && is(name, "endif");
    if (is_open && is(name, "undef"))
        macros_undefine(&trial->macros, take_identifier(&text));
    if (is_open && is(name, "define"))
        return is_within_limits(macros_define(&trial->macros, text));
    return !is_open || !is(name, "line") || expand_expression(trial, text);
}

static bool follow_lines(struct trial *trial, char *text)
{
    const char *code = text;
    for (char *line = text;; line++) {
        line += strspn(line, " \t\v\f");
        char *end = line + strcspn(line, "\n");
        bool is_last = !*end, is_directive = *line == '#';
        *end = is_directive || is_last ? '\0' : ' ';
        if ((is_directive || is_last) && trial->conditions[trial->depth].is_open &&
            !expand_code(trial, code, is_directive ? line : end))
            return false;
        if (is_directive && !follow_directive(trial, line + 1))
            return false;
        if (is_last)
            return true;
        code = is_directive ? end + 1 : code;
        line = end;
    }
}

static bool define_each(struct macros *macros, const char *names, unsigned long value)
{
    for (struct span name; (name = take_identifier(&names)).length;) {
        char definition[96];
        snprintf(definition, sizeof definition, "%.*s %lu", (int)name.length, name.start, value);
        if (!macros_define(macros, definition))
            return false;
    }
    return true;
}

/* Those of glslang's macros that glsl_prepare_source() leaves in sight. */
static bool predefine(struct macros *macros, const char *text, bool is_embedded_context)
{
    if (!strstr(text, "GL_") && !strstr(text, "__VERSION__") && !strstr(text, "##"))
        return true;
    char number[8] = "", profile[16] = "";
    unsigned long version = is_embedded_context ? 100 : 110;
    if (sscanf(text, "# version %7[0-9]%*[ \t]%15[a-z]", number, profile) >= 1)
        version = strtoul(number, NULL, 10);
    bool is_embedded = version == 100 || !strcmp(profile, "es");
    const struct {
        bool are_defined;
        const char *names;
    } groups[] = {
        {true, is_embedded ? glsl_embedded_extensions : glsl_desktop_extensions},
        {is_embedded, "GL_ES"},
        {is_embedded || version >= 130, "GL_FRAGMENT_PRECISION_HIGH"},
        {!is_embedded && version >= 150, "GL_core_profile"},
        {!strcmp(profile, "compatibility"), "GL_compatibility_profile"},
    };
    for (size_t index = 0; index < COUNT_OF(groups); index++) {
        if (groups[index].are_defined && !define_each(macros, groups[index].names, 1))
            return false;
    }
    return define_each(macros, "__VERSION__", version);
}

bool glsl_check_expansion(const char *source, bool is_embedded_context)
{
    char *text = strdup(source);
    if (!text)
        return error_out_of_memory();
    struct trial trial = {.macros.expands_every_argument = true, .conditions[0].is_open = true};
    blank_comments(text);
    bool fits = predefine(&trial.macros, text, is_embedded_context) && follow_lines(&trial, text);
    macros_free(&trial.macros);
    array_free(&trial.expanded);
    free(text);
    return fits;
}
