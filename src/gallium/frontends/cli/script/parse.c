/* Cuts a test file into sections, and reads each. */
#include <stdlib.h>

#include "frontends/cli/script/data.h"
#include "frontends/cli/script/syntax.h"
#include "frontends/cli/script/words.h"
#include "util/file.h"

enum {
    DEFAULT_SIZE = 250,
    MOST_SHADERS = 1024,
};

struct section {
    const struct section_kind *kind;
    const char *header;
    struct span name;
    const char *start, *end; /* of the lines after the header */
};

struct section_kind {
    const char *title;
    bool (*read)(struct script *script, const struct section *section);
    bool takes_name;
    enum pipe_stage stage;
};

/* The first word of the first line that is not blank or a comment; `end` if there is none. */
static const char *find_content(const char *line, const char *end)
{
    for (; line < end; line = next_line(line)) {
        const char *first = skip_blanks(line);
        if (!ends_line(*first))
            return first;
    }
    return end;
}

static const char *find_header(const char *line)
{
    while (*line && *skip_blanks(line) != '[')
        line = next_line(line);
    return line;
}

static bool read_steps(struct script *script, const struct section *section,
                       const struct command_set *commands, step_list *steps)
{
    for (const char *line = section->start;
         (line = find_content(line, section->end)) < section->end; line = next_line(line)) {
        struct step step;
        if (!syntax_read_step(script, commands, &line, &step) || !array_append(steps, step))
            return false;
    }
    return true;
}

static bool read_require(struct script *script, const struct section *section)
{
    return read_steps(script, section, &require_section, &script->requirements);
}

static bool read_test(struct script *script, const struct section *section)
{
    script->has_test_section = true;
    return read_steps(script, section, &test_section, &script->steps);
}

static bool check_not_empty(const struct script *script, const struct section *section)
{
    return find_content(section->start, section->end) < section->end ||
           script_fail(script, section->header, "[%s] is empty", section->kind->title);
}

static bool read_vertex_data(struct script *script, const struct section *section)
{
    if (script->vertex_data.header)
        return script_fail(script, section->header, "line %u already gave the vertex data",
                           source_line_number(&script->source, script->vertex_data.header));
    script->vertex_data.header = section->header;
    const char *line = find_content(section->start, section->end);
    if (!check_not_empty(script, section))
        return false;
    struct vertex_columns columns;
    if (!vertex_data_read_columns(script, line, &columns))
        return false;
    while ((line = find_content(next_line(line), section->end)) < section->end) {
        if (!vertex_data_read_row(script, line, &columns))
            return false;
    }
    return script->vertex_data.bytes.count ||
           script_fail(script, section->header, "[vertex data] has no rows");
}

static bool add_shader(struct script *script, const struct section *section, struct span path)
{
    enum pipe_stage stage = section->kind->stage;
    const struct script_shader *earlier = script_find_shader(script, stage, section->name);
    if (earlier)
        return script_fail(script, section->header, "line %u already gave this stage its shader",
                           source_line_number(&script->source, earlier->header));
    if (word_choose(section->name, span_of("none")))
        return script_fail(script, section->name.start, "a shader cannot be named 'none'");
    if (script->shaders.count == MOST_SHADERS)
        return script_fail(script, section->header, "a file holds at most %d shaders",
                           MOST_SHADERS);
    struct span code = {section->start, (size_t)(section->end - section->start)};
    return check_not_empty(script, section) &&
           array_append(&script->shaders,
                        (struct script_shader){stage, section->header, section->name, code, path});
}

static bool read_shader(struct script *script, const struct section *section)
{
    return add_shader(script, section, (struct span){0});
}

static bool read_shader_file(struct script *script, const struct section *section)
{
    const char *path = find_content(section->start, section->end);
    const char *extra = find_content(next_line(path), section->end);
    if (extra < section->end)
        return script_fail(script, extra, "[%s] holds only one path", section->kind->title);
    return add_shader(script, section, take_path(&path));
}

static bool read_nothing(struct script *script, const struct section *section)
{
    const char *extra = find_content(section->start, section->end);
    return extra == section->end ||
           script_fail(script, extra, "[%s] holds nothing", section->kind->title);
}

/* The first that fits is taken. */
static const struct section_kind section_kinds[] = {
    {"require", .read = read_require},
    {"test", .read = read_test},
    {"vertex data", .read = read_vertex_data},
    {"vertex shader passthrough", .read = read_nothing},
    {"vertex shader file", read_shader_file, true, PIPE_STAGE_VERTEX},
    {"geometry shader file", read_shader_file, true, PIPE_STAGE_GEOMETRY},
    {"pixel shader file", read_shader_file, true, PIPE_STAGE_PIXEL},
    {"vertex shader", read_shader, true, PIPE_STAGE_VERTEX},
    {"geometry shader", read_shader, true, PIPE_STAGE_GEOMETRY},
    {"pixel shader", read_shader, true, PIPE_STAGE_PIXEL},
};

static bool match_title(const struct section_kind *kind, const char *cursor, struct span *name)
{
    for (const char *title = kind->title; *title;) {
        if (!word_choose(take_word(&cursor), take_word(&title)))
            return false;
    }
    *name = span_of("default");
    if (kind->takes_name && !strchr(PUNCTUATION, *skip_blanks(cursor)))
        *name = take_word(&cursor);
    return *skip_blanks(cursor) == ']';
}

static bool read_header(const struct script *script, const char *header, struct section *section)
{
    struct span title = {header + 1, strcspn(header + 1, "]\n")};
    const char *bracket = title.start + title.length;
    if (*bracket != ']')
        return script_fail(script, bracket, "expected ']' after the section's name");
    const char *rest = skip_blanks(bracket + 1);
    if (!ends_line(*rest))
        return script_fail(script, rest, "a section's name stands alone on its line");
    for (size_t index = 0; index < COUNT_OF(section_kinds); index++) {
        struct span name;
        if (match_title(&section_kinds[index], title.start, &name)) {
            const char *start = next_line(header);
            *section =
                (struct section){&section_kinds[index], header, name, start, find_header(start)};
            return true;
        }
    }
    return script_fail(script, title.start,
                       "there is no section [%.*s]; use [require], [vertex shader], "
                       "[geometry shader], [pixel shader], [vertex data] or [test]",
                       QUOTE(title));
}

static bool read_sections(struct script *script)
{
    const char *line = find_header(script->source.text);
    const char *stray = find_content(script->source.text, line);
    if (stray < line)
        return script_fail(script, stray,
                           "expected a section, such as [pixel shader] or [test], or a # comment");
    while (*line) {
        struct section section;
        if (!read_header(script, skip_blanks(line), &section) ||
            !section.kind->read(script, &section))
            return false;
        line = section.end;
    }
    return true;
}

static bool prepare_steps(struct script *script, const step_list *steps)
{
    for (size_t index = 0; index < steps->count; index++) {
        const struct step *step = &steps->items[index];
        if (step->command->prepare && !step->command->prepare(script, step))
            return false;
    }
    return true;
}

bool script_parse(struct script *script, const char *path, const void *bytes, size_t size)
{
    if (!source_decode(&script->source, path, bytes, size))
        return false;
    script->width = script->height = DEFAULT_SIZE;
    script->layers = script->samples = script->target_count = 1;
    script->color_format = PIPE_FORMAT_R8G8B8A8_UNORM;
    script->target_place = script->source.text;
    return read_sections(script) && prepare_steps(script, &script->requirements) &&
           prepare_steps(script, &script->steps);
}

bool script_load(struct script *script, const char *path)
{
    size_t size;
    char *bytes = file_read(path, &size);
    bool parsed = bytes && script_parse(script, path, bytes, size);
    free(bytes);
    return parsed;
}
