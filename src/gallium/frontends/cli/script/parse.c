/* Cuts a test file into sections, and reads each. */
#include <stdlib.h>

#include "frontends/cli/script/commands.h"
#include "frontends/cli/script/syntax.h"
#include "util/error.h"
#include "util/file.h"
#include "util/text.h"

enum {
    DEFAULT_SIZE = 250
};

struct section {
    const struct section_kind *kind;
    const char *header;
    const char *start, *end; /* of the lines after the header */
};

struct section_kind {
    const char *name;
    bool (*read)(struct script *script, const struct section *section);
    enum pipe_stage stage;
};

static const char *next_line(const char *line)
{
    const char *end = strchrnul(line, '\n');
    return end + (*end == '\n');
}

/* The first word of the first line that is not blank or a comment; `end` if there is none. */
static const char *find_content(const char *line, const char *end)
{
    for (; line < end; line = next_line(line)) {
        const char *first = syntax_skip_blanks(line);
        if (!syntax_ends_line(*first))
            return first;
    }
    return end;
}

static const char *find_header(const char *line)
{
    while (*line && *syntax_skip_blanks(line) != '[')
        line = next_line(line);
    return line;
}

static bool read_steps(struct script *script, const struct section *section,
                       const struct command_set *commands, step_list *steps)
{
    for (const char *line = section->start;
         (line = find_content(line, section->end)) < section->end; line = next_line(line)) {
        struct step step;
        if (!syntax_read_step(script, commands, line, &step) || !array_append(steps, step))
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

static bool read_shader(struct script *script, const struct section *section)
{
    struct script_shader *shader = &script->shaders[section->kind->stage];
    if (shader->header)
        return script_fail(script, section->header, "line %u already gave this stage its shader",
                           script_line_number(script, shader->header));
    if (find_content(section->start, section->end) == section->end)
        return script_fail(script, section->header, "[%s] is empty", section->kind->name);
    shader->header = section->header;
    shader->code = (struct span){section->start, (size_t)(section->end - section->start)};
    return true;
}

static bool read_shader_file(struct script *script, const struct section *section)
{
    if (!read_shader(script, section))
        return false;
    const char *path = find_content(section->start, section->end);
    const char *extra = find_content(next_line(path), section->end);
    if (extra < section->end)
        return script_fail(script, extra, "[%s] holds only one path", section->kind->name);

    /* A path may hold spaces and '#'; a comment after it starts with both. */
    const char *end = path;
    while (*end && *end != '\n' &&
           !(syntax_skip_blanks(end) > end && syntax_ends_line(*syntax_skip_blanks(end))))
        end++;
    script->shaders[section->kind->stage].path = (struct span){path, (size_t)(end - path)};
    return true;
}

static const struct section_kind section_kinds[] = {
    {.name = "require", .read = read_require},
    {"vertex shader", read_shader, PIPE_STAGE_VERTEX},
    {"geometry shader", read_shader, PIPE_STAGE_GEOMETRY},
    {"pixel shader", read_shader, PIPE_STAGE_PIXEL},
    {"vertex shader file", read_shader_file, PIPE_STAGE_VERTEX},
    {"geometry shader file", read_shader_file, PIPE_STAGE_GEOMETRY},
    {"pixel shader file", read_shader_file, PIPE_STAGE_PIXEL},
    {.name = "test", .read = read_test},
};

static bool read_header(const struct script *script, const char *header, struct section *section)
{
    struct span name = {header + 1, strcspn(header + 1, "]\n")};
    const char *bracket = name.start + name.length;
    if (*bracket != ']')
        return script_fail(script, bracket, "expected ']' after the section's name");
    const char *rest = syntax_skip_blanks(bracket + 1);
    if (!syntax_ends_line(*rest))
        return script_fail(script, rest, "a section's name stands alone on its line");
    for (size_t index = 0; index < COUNT_OF(section_kinds); index++) {
        if (syntax_same_words(name, section_kinds[index].name)) {
            const char *start = next_line(header);
            *section = (struct section){&section_kinds[index], header, start, find_header(start)};
            return true;
        }
    }
    return script_fail(script, name.start,
                       "there is no section [%.*s]; use [require], [vertex shader], "
                       "[geometry shader], [pixel shader] or [test]",
                       QUOTE(name));
}

static bool check_characters(const struct script *script)
{
    const char *escape = strchr(script->text, '\033');
    return !escape ||
           script_fail(script, escape, "an escape character; remove the terminal's colour codes");
}

static bool read_sections(struct script *script)
{
    const char *line = find_header(script->text);
    const char *stray = find_content(script->text, line);
    if (stray < line)
        return script_fail(script, stray,
                           "expected a section, such as [pixel shader] or [test], or a # comment");
    while (*line) {
        struct section section;
        if (!read_header(script, syntax_skip_blanks(line), &section) ||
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

bool script_load(struct script *script, const char *path)
{
    size_t size;
    char *bytes = file_read(path, &size);
    if (!bytes)
        return false;
    script->path = path;
    script->text = text_decode(bytes, size);
    bool cut_short = text_is_cut_short(bytes, size);
    free(bytes);
    if (!script->text)
        return false;
    /* The test would pass without the probes that follow. */
    if (cut_short)
        return script_fail(script, strchr(script->text, '\0'),
                           "a NUL or Ctrl-Z character: the file is damaged, or is not text");
    script->width = script->height = DEFAULT_SIZE;
    script->color_format = PIPE_FORMAT_R8G8B8A8_UNORM;
    script->target_place = script->text;
    return check_characters(script) && read_sections(script) &&
           prepare_steps(script, &script->requirements) && prepare_steps(script, &script->steps);
}
