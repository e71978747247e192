#include "compiler/preprocessor/preprocessor.h"
#include "util/error.h"
#include "util/hash.h"
#include "util/text.h"

enum {
    MAX_EXPANSION_DEPTH = 64
};

bool text_append(text_buffer *buffer, const char *text, size_t length)
{
    if (buffer->count + length > MAX_TEXT_BYTES)
        return error_fail(PIPE_ERROR_LIMIT, "a shader may have %d bytes of text at most",
                          MAX_TEXT_BYTES);
    if (!array_reserve(buffer, length + 1))
        return false;
    memcpy(buffer->items + buffer->count, text, length);
    buffer->items[buffer->count += length] = '\0';
    return true;
}

static const char *skip_blanks(const char *at)
{
    return at + strspn(at, " \t");
}

struct span take_identifier(const char **at)
{
    const char *start = skip_blanks(*at);
    struct span name = {start, text_is_digit(*start) ? 0 : text_name_length(start)};
    *at = start + name.length;
    return name;
}

static bool spans_equal(struct span a, struct span b)
{
    return a.length == b.length && !memcmp(a.start, b.start, a.length);
}

static uint64_t hash_of(struct span name)
{
    return XXH3_64bits(name.start, name.length);
}

struct macro *macros_find(const struct macros *macros, struct span name)
{
    struct macro *macro =
        macros->by_name.count ? table_find(&macros->by_name, hash_of(name)) : NULL;
    return macro && spans_equal(macro->name, name) ? macro : NULL;
}

void macros_undefine(struct macros *macros, struct span name)
{
    if (macros_find(macros, name))
        table_remove(&macros->by_name, hash_of(name));
}

static bool read_parameters(struct arena *arena, struct macro *macro, const char **at)
{
    struct span names[MAX_MACRO_PARAMETERS] = {0};
    macro->takes_arguments = true;
    if (*skip_blanks(*at + 1) == ')')
        *at = skip_blanks(*at + 1);
    while (**at != ')') {
        ++*at;
        struct span name = take_identifier(at);
        *at = skip_blanks(*at);
        if (!name.length || (**at != ',' && **at != ')'))
            return error_invalid("expected names between the macro's parentheses");
        if (macro->parameter_count == MAX_MACRO_PARAMETERS)
            return error_fail(PIPE_ERROR_LIMIT, "a macro may have %d parameters at most",
                              MAX_MACRO_PARAMETERS);
        names[macro->parameter_count++] = name;
    }
    ++*at;
    macro->parameters = arena_copy(arena, names, MAX(macro->parameter_count, 1) * sizeof *names);
    return macro->parameters;
}

bool macros_define(struct macros *macros, const char *text)
{
    const char *at = arena_copy(&macros->arena, text, strlen(text) + 1);
    struct macro *macro = arena_copy(&macros->arena, &(struct macro){0}, sizeof *macro);
    if (!at || !macro)
        return false;
    macro->name = take_identifier(&at);
    if (!macro->name.length)
        return error_invalid("expected a macro's name");
    if (*at == '(' && !read_parameters(&macros->arena, macro, &at))
        return false;
    char *body = (char *)skip_blanks(at);
    for (size_t length = strlen(body); length && strchr(" \t", body[length - 1]);)
        body[--length] = '\0';
    macro->body = body;
    return table_set(&macros->by_name, hash_of(macro->name), macro);
}

void macros_free(struct macros *macros)
{
    table_free(&macros->by_name);
    arena_free(&macros->arena);
}

static bool expand(struct macros *macros, struct span text, unsigned depth, text_buffer *result);

static struct span trim(const char *start, const char *end)
{
    start = MIN(skip_blanks(start), end);
    while (end > start && strchr(" \t", end[-1]))
        end--;
    return (struct span){start, (size_t)(end - start)};
}

/* From the opening parenthesis at `*at`, to past the closing one. */
static bool read_arguments(const struct macro *macro, const char **at, const char *end,
                           struct span *arguments)
{
    unsigned count = 0, nesting = 0;
    for (const char *start = ++*at; *at < end; ++*at) {
        if (nesting || (**at != ',' && **at != ')')) {
            nesting += (**at == '(') - (**at == ')');
            continue;
        }
        struct span argument = trim(start, *at);
        if (count < macro->parameter_count)
            arguments[count] = argument;
        count += argument.length || macro->parameter_count;
        start = *at + 1;
        if (**at == ')' && count == macro->parameter_count) {
            ++*at;
            return true;
        }
        if (**at == ')')
            break;
    }
    return error_invalid("the macro %.*s takes %u arguments, in parentheses on one line",
                         (int)MIN(macro->name.length, 64), macro->name.start,
                         macro->parameter_count);
}

static bool expand_unused(struct macros *macros, const struct macro *macro,
                          const struct span *arguments, uint64_t used, unsigned depth)
{
    text_buffer dropped = {0};
    bool succeeded = true;
    for (unsigned index = 0; succeeded && index < macro->parameter_count; index++)
        succeeded = used >> index & 1 || expand(macros, arguments[index], depth + 1, &dropped);
    array_free(&dropped);
    return succeeded;
}

static bool substitute(struct macros *macros, const struct macro *macro,
                       const struct span *arguments, unsigned depth, text_buffer *result)
{
    bool follows_paste = false;
    uint64_t expanded = 0;
    macros->work += strlen(macro->body);
    for (const char *at = macro->body; *at;) {
        size_t length = text_is_name_character(*at) ? text_name_length(at) : strspn(at, " \t");
        struct span word = {at, MAX(length, 1)};
        const char *next = skip_blanks(at + word.length);
        bool pastes = next[0] == '#' && next[1] == '#';
        unsigned parameter = 0;
        while (parameter < macro->parameter_count &&
               !spans_equal(word, macro->parameters[parameter]))
            parameter++;
        bool is_argument = parameter < macro->parameter_count;
        struct span text = is_argument ? arguments[parameter] : word;
        bool expands = is_argument && !pastes && !follows_paste;
        expanded |= expands ? UINT64_C(1) << parameter : 0;
        if (expands ? !expand(macros, text, depth + 1, result)
                    : !text_append(result, text.start, text.length))
            return false;
        at = pastes ? skip_blanks(next + 2) : at + word.length;
        follows_paste = pastes;
    }
    return !macros->expands_every_argument ||
           expand_unused(macros, macro, arguments, expanded, depth);
}

static bool expand_macro(struct macros *macros, struct macro *macro, const char **at,
                         const char *end, unsigned depth, text_buffer *result)
{
    struct span arguments[MAX_MACRO_PARAMETERS] = {0};
    if (macro->takes_arguments)
        *at = skip_blanks(*at);
    if (macro->takes_arguments && !read_arguments(macro, at, end, arguments))
        return false;
    text_buffer body = {0};
    bool succeeded =
        text_append(&body, "", 0) && substitute(macros, macro, arguments, depth, &body);
    macro->is_expanding = true;
    succeeded =
        succeeded && expand(macros, (struct span){body.items, body.count}, depth + 1, result);
    macro->is_expanding = false;
    array_free(&body);
    return succeeded;
}

static bool starts_arguments(const char *at, const char *end)
{
    return skip_blanks(at) < end && *skip_blanks(at) == '(';
}

/* Takes back a name that ends the text from `start` on, if it is another macro with parameters. */
static struct macro *take_last_name(const struct macros *macros, const struct macro *previous,
                                    text_buffer *result, size_t start)
{
    size_t first = result->count;
    while (first > start && text_is_name_character(result->items[first - 1]))
        first--;
    struct macro *macro =
        macros_find(macros, (struct span){result->items + first, result->count - first});
    if (!macro || macro == previous || macro->is_expanding || !macro->takes_arguments)
        return NULL;
    result->items[result->count = first] = '\0';
    return macro;
}

static bool expand(struct macros *macros, struct span text, unsigned depth, text_buffer *result)
{
    macros->work += depth ? text.length + 16 : 0;
    if (depth > MAX_EXPANSION_DEPTH || macros->work > MAX_TEXT_BYTES)
        return error_fail(PIPE_ERROR_LIMIT,
                          "macros may nest %d deep and expand to %d bytes at most",
                          MAX_EXPANSION_DEPTH, MAX_TEXT_BYTES);
    for (const char *at = text.start, *end = at + text.length; at < end;) {
        struct span word = {at, MAX(text_name_length(at), 1)};
        struct macro *macro = text_is_name_character(*at) ? macros_find(macros, word) : NULL;
        at += word.length;
        if (macro &&
            (macro->is_expanding || (macro->takes_arguments && !starts_arguments(at, end))))
            macro = NULL;
        if (!text_append(result, word.start, macro ? 0 : word.length))
            return false;
        for (size_t start = result->count; macro;) {
            if (!expand_macro(macros, macro, &at, end, depth, result))
                return false;
            macro = starts_arguments(at, end) ? take_last_name(macros, macro, result, start) : NULL;
        }
    }
    return true;
}

bool macros_expand(struct macros *macros, struct span text, text_buffer *result)
{
    return text_append(result, text.start, macros->by_name.count ? 0 : text.length) &&
           (!macros->by_name.count || expand(macros, text, 0, result));
}
