/* Takes text through decoding, comments and directives, a line at a time. */
#include "compiler/d3d/source.h"

#include <stdlib.h>
#include <sys/stat.h>

#include "util/error.h"
#include "util/file.h"
#include "util/text.h"

enum {
    MAX_INCLUDE_DEPTH = 32,
    MAX_INCLUDES = 4096,
    MAX_CONDITION_DEPTH = 64,
};

enum branch {
    BRANCH_TAKEN,
    BRANCH_SOUGHT, /* none so far was true */
    BRANCH_OVER,
};

struct loader {
    struct d3d_source *source;
    struct macros macros;
    unsigned include_depth, include_count;
    size_t included_bytes;
};

struct file {
    const char *path; /* includes start from here, whatever #line says */
    const char *at;
    struct d3d_line line; /* the one in hand */
    uint32_t next_number;
    text_buffer text; /* of that line, without comments */
    bool in_comment;
    struct d3d_line comment_start;
    struct {
        enum branch branch;
        bool has_else;
        struct d3d_line line;
    } conditions[MAX_CONDITION_DEPTH];
    unsigned depth;
};

static bool place_error(const struct d3d_line *line)
{
    if (!pipe_last_error()->line)
        error_place_in_text(line->file, line->number, 1 + (unsigned)strspn(line->original, " \t"),
                            line->original, strcspn(line->original, "\n"));
    return false;
}

/* Each character of a comment becomes one space, so that columns stay. */
static bool append_without_comments(struct file *file, size_t length)
{
    if (!array_reserve(&file->text, length + 1))
        return false;
    char *out = file->text.items + file->text.count;
    bool in_string = false;
    for (const char *at = file->at; at < file->at + length; at++) {
        bool plain = !file->in_comment && !in_string;
        if (plain && (*at == ';' || (*at == '/' && at[1] == '/')))
            break;
        if (plain ? *at == '/' && at[1] == '*' : file->in_comment && *at == '*' && at[1] == '/') {
            file->in_comment = plain;
            file->comment_start = file->line;
            *out++ = ' ';
            *out++ = ' ';
            at++;
        } else if (!file->in_comment) {
            in_string ^= *at == '"';
            *out++ = *at;
        } else if (!text_is_continuation_byte(*at)) {
            *out++ = ' ';
        }
    }
    while (out > file->text.items && strchr(" \t", out[-1]))
        out--;
    *out = '\0';
    file->text.count = (size_t)(out - file->text.items);
    return true;
}

/* A backslash joins lines, but not from within a comment, where it may be half of a character. */
static bool read_line(struct file *file)
{
    file->line.number = file->next_number;
    file->line.original = file->at;
    file->text.count = 0;
    for (;;) {
        size_t length = strcspn(file->at, "\n");
        if (!append_without_comments(file, length))
            return false;
        file->at = file->at[length] ? file->at + length + 1 : NULL;
        file->next_number++;
        if (!file->at || !file->text.count || file->text.items[file->text.count - 1] != '\\')
            return true;
        file->text.items[file->text.count - 1] = ' ';
    }
}

static bool is_skipping(const struct file *file)
{
    return file->depth && file->conditions[file->depth - 1].branch != BRANCH_TAKEN;
}

static bool spells(struct span word, const char *name)
{
    return text_spells(word.start, word.length, name);
}

static bool choose_branch(struct loader *loader, struct file *file, struct span directive,
                          const char *rest)
{
    enum branch *branch = &file->conditions[file->depth - 1].branch;
    int64_t value = 1;
    if (*branch != BRANCH_SOUGHT) {
        *branch = BRANCH_OVER;
        return true;
    }
    if (spells(directive, "ifdef") || spells(directive, "ifndef"))
        value =
            !macros_find(&loader->macros, take_identifier(&rest)) == spells(directive, "ifndef");
    else if (!spells(directive, "else") && !evaluate_expression(&loader->macros, rest, &value))
        return false;
    *branch = value ? BRANCH_TAKEN : BRANCH_SOUGHT;
    return true;
}

static bool run_conditional(struct loader *loader, struct file *file, struct span directive,
                            const char *rest)
{
    if (text_lower(*directive.start) == 'i') {
        if (file->depth == MAX_CONDITION_DEPTH)
            return error_fail(PIPE_ERROR_LIMIT, "#if may nest %d deep at most",
                              MAX_CONDITION_DEPTH);
        file->conditions[file->depth].branch = is_skipping(file) ? BRANCH_OVER : BRANCH_SOUGHT;
        file->conditions[file->depth].has_else = false;
        file->conditions[file->depth++].line = file->line;
    } else if (!file->depth) {
        return error_invalid("#%.*s without #if", (int)directive.length, directive.start);
    } else if (spells(directive, "endif")) {
        file->depth--;
        return true;
    } else if (file->conditions[file->depth - 1].has_else) {
        return error_invalid("#%.*s after #else", (int)directive.length, directive.start);
    }
    file->conditions[file->depth - 1].has_else = spells(directive, "else");
    return choose_branch(loader, file, directive, rest);
}

/* The name between quotes or angle brackets, after `prefix` bytes of the file's own path. */
static char *take_file_name(struct loader *loader, const char *path, size_t prefix, const char *at)
{
    at += strspn(at, " \t");
    const char *end = *at == '"' || *at == '<' ? strchr(at + 1, *at == '"' ? '"' : '>') : NULL;
    if (!end) {
        error_set(PIPE_ERROR_INVALID, "expected a file's name in quotes");
        return NULL;
    }
    size_t length = (size_t)(end - at - 1);
    prefix = at[1] == '/' ? 0 : prefix;
    char *name = arena_allocate(&loader->source->arena, prefix + length + 1);
    if (name) {
        memcpy(name, path, prefix);
        memcpy(name + prefix, at + 1, length);
        name[prefix + length] = '\0';
    }
    return name;
}

static bool load(struct loader *loader, const struct pipe_shader_state *state);

static bool include(struct loader *loader, const struct file *file, const char *rest)
{
    if (!file->path)
        return error_invalid("#include needs a shader that has a file name");
    const char *slash = strrchr(file->path, '/');
    char *path =
        take_file_name(loader, file->path, slash ? (size_t)(slash + 1 - file->path) : 0, rest);
    if (!path)
        return false;
    for (char *backslash; (backslash = strchr(path, '\\'));)
        *backslash = '/';
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return error_invalid("cannot include %s: there is no such file", path);
    loader->included_bytes += (size_t)status.st_size;
    if (loader->include_depth == MAX_INCLUDE_DEPTH || ++loader->include_count > MAX_INCLUDES ||
        loader->included_bytes > MAX_TEXT_BYTES)
        return error_fail(PIPE_ERROR_LIMIT,
                          "includes may nest %d deep, and be %d files of %d bytes in all",
                          MAX_INCLUDE_DEPTH, MAX_INCLUDES, MAX_TEXT_BYTES);
    struct pipe_shader_state state = {.file = path};
    char *bytes = file_read(path, &state.size);
    state.code = bytes;
    loader->include_depth++;
    bool succeeded = bytes && load(loader, &state);
    loader->include_depth--;
    free(bytes);
    return succeeded;
}

static bool renumber(struct loader *loader, struct file *file, const char *rest)
{
    int64_t number;
    rest += strspn(rest, " \t");
    size_t length = text_parse_integer(rest, &number);
    if (!length || number < 0 || number > INT32_MAX)
        return error_invalid("expected a line number");
    file->next_number = (uint32_t)number;
    const char *name =
        rest[length] ? take_file_name(loader, "", 0, rest + length) : file->line.file;
    if (name)
        file->line.file = name;
    return name || !rest[length];
}

static bool run_directive(struct loader *loader, struct file *file, const char *rest)
{
    static const char *const conditionals[] = {"if", "ifdef", "ifndef", "elif", "else", "endif"};
    struct span directive = take_identifier(&rest);
    for (size_t index = 0; index < COUNT_OF(conditionals); index++) {
        if (spells(directive, conditionals[index]))
            return run_conditional(loader, file, directive, rest);
    }
    if (is_skipping(file) || spells(directive, "pragma") || (!directive.length && !*rest))
        return true;
    if (spells(directive, "define"))
        return macros_define(&loader->macros, rest);
    if (spells(directive, "include"))
        return include(loader, file, rest);
    if (spells(directive, "line") || !directive.length)
        return renumber(loader, file, rest);
    if (spells(directive, "error"))
        return error_invalid("#error%s", rest);
    if (!spells(directive, "undef"))
        return error_invalid("unknown directive #%.*s", (int)MIN(directive.length, 64),
                             directive.start);
    macros_undefine(&loader->macros, take_identifier(&rest));
    return true;
}

static bool load_line(struct loader *loader, struct file *file)
{
    struct d3d_source *source = loader->source;
    if (!read_line(file))
        return false;
    const char *first = file->text.items + strspn(file->text.items, " \t");
    if (*first == '#')
        return run_directive(loader, file, first + 1);
    /* An empty line counts only if it is the first, where errors in an empty shader point. */
    if ((is_skipping(file) || !*first) && source->lines.count)
        return true;
    struct span text = {file->text.items, is_skipping(file) ? 0 : file->text.count};
    file->line.start = (uint32_t)source->text.count;
    return array_append(&source->lines, file->line) &&
           macros_expand(&loader->macros, text, &source->text) &&
           text_append(&source->text, "\n", 1);
}

static bool load_text(struct loader *loader, struct file *file)
{
    while (file->at) {
        if (!load_line(loader, file))
            return place_error(&file->line);
    }
    if (!file->in_comment && !file->depth)
        return true;
    error_set(PIPE_ERROR_INVALID,
              file->in_comment ? "this comment has no end" : "this #if has no #endif");
    return place_error(file->in_comment ? &file->comment_start
                                        : &file->conditions[file->depth - 1].line);
}

static bool load(struct loader *loader, const struct pipe_shader_state *state)
{
    char *decoded = text_decode(state->code, state->size);
    struct file file = {
        .path = state->file, .line.file = state->file, .next_number = MAX(state->first_line, 1)};
    file.at = decoded ? arena_copy(&loader->source->arena, decoded, strlen(decoded) + 1) : NULL;
    free(decoded);
    if (!loader->source->original)
        loader->source->original = file.at;
    bool succeeded = file.at && load_text(loader, &file);
    array_free(&file.text);
    if (!succeeded || !text_is_cut_short(state->code, state->size))
        return succeeded;
    error_set(PIPE_ERROR_INVALID, "the text goes on after a NUL or Ctrl-Z, or is no text at all");
    return place_error(&file.line);
}

bool d3d_source_load(struct d3d_source *source, const struct pipe_shader_state *state)
{
    struct loader loader = {.source = source};
    bool succeeded =
        load(&loader, state) && text_append(&source->text, "", 0) &&
        (source->lines.count ||
         array_append(&source->lines, (struct d3d_line){0, MAX(state->first_line, 1), state->file,
                                                        source->original}));
    macros_free(&loader.macros);
    return source->is_loaded = succeeded;
}

void d3d_source_free(struct d3d_source *source)
{
    array_free(&source->text);
    array_free(&source->lines);
    arena_free(&source->arena);
}

const struct d3d_line *d3d_source_line(const struct d3d_source *source, uint32_t offset)
{
    size_t low = 0, high = source->lines.count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (source->lines.items[middle].start <= offset)
            low = middle;
        else
            high = middle;
    }
    return &source->lines.items[low];
}

void d3d_source_place_error(const struct d3d_source *source, uint32_t offset)
{
    const struct d3d_line *line = d3d_source_line(source, offset);
    const char *text = source->text.items;
    error_place_in_text(line->file, line->number, text_column(text + line->start, text + offset),
                        line->original, strcspn(line->original, "\n"));
}
