#include "frontends/cli/script/syntax.h"

#include <stdio.h>

#include "frontends/cli/script/types.h"
#include "frontends/cli/script/words.h"

/* One word of a syntax. It is empty at the end. */
struct part {
    struct span text;              /* of a placeholder, its name */
    const struct value_type *type; /* NULL unless it is a placeholder */
    bool gives_value;
    bool is_optional, starts_option;
};

/* Where the line left the commands that it followed longest, and what they wanted there. */
struct mismatch {
    struct span found;
    char expected[320];
    const struct command *command; /* NULL if several got as far */
};

void syntax_describe(const char *syntax, char *text, size_t size)
{
    size_t length = 0;
    for (; *syntax && length + 1 < size; syntax++) {
        if (*syntax == ':')
            syntax = strchrnul(syntax, '>');
        else if (*syntax != '<' && *syntax != '>')
            text[length++] = *syntax;
    }
    text[length] = '\0';
}

static struct part take_part(const char **syntax, const struct part *previous)
{
    struct part part = {take_word(syntax), .is_optional = previous->is_optional};
    for (; *part.text.start == '[' || *part.text.start == ']'; part.text = take_word(syntax))
        part.is_optional = part.starts_option = *part.text.start == '[';
    if (*part.text.start == '<') {
        const char *name = part.text.start + 1, *end = name + strcspn(name, ":>");
        const char *type = *end == ':' ? end + 1 : name;
        part.text = (struct span){name, (size_t)(end - name)};
        part.type = value_type_find((struct span){type, strcspn(type, ">")});
    }
    part.gives_value = part.type || memchr(part.text.start, '|', part.text.length) ||
                       (part.starts_option && **syntax == ']');
    return part;
}

static bool take_value(const struct part *part, const char **cursor, struct value *value)
{
    if (part->type)
        return value_take(part->type, cursor, value);
    *value = (struct value){.word = take_word(cursor)};
    if (part->text.length) {
        value->integer = (int64_t)word_choose(value->word, part->text) - 1;
        return value->integer >= 0;
    }
    /* piglit's files often end a command with a semicolon. */
    return !value->word.length || (*value->word.start == ';' && ends_line(*skip_blanks(*cursor)));
}

static void note_mismatch(struct mismatch *mismatch, const struct command *command,
                          const struct part *part, struct span word)
{
    if (word.start < mismatch->found.start)
        return;
    if (word.start > mismatch->found.start)
        *mismatch = (struct mismatch){.found = word, .command = command};
    else if (mismatch->command != command)
        mismatch->command = NULL;
    char wanted[100] = "the end of the line";
    if (part->type)
        value_type_describe(part->type, wanted, sizeof wanted);
    else if (part->text.length)
        snprintf(wanted, sizeof wanted, "'%.*s'", (int)part->text.length, part->text.start);
    size_t used = strlen(mismatch->expected);
    if (!strstr(mismatch->expected, wanted))
        snprintf(mismatch->expected + used, sizeof mismatch->expected - used, "%s%s",
                 used ? " or " : "", wanted);
}

/* Returns the end of the command, or NULL if the line is not this one. */
static const char *match(const struct command *command, const char *line, struct step *step,
                         struct mismatch *mismatch)
{
    const char *syntax = command->syntax;
    struct part part = {0};
    bool is_left_out = false;
    for (unsigned count = 0; count < MAX_STEP_VALUES;) {
        part = take_part(&syntax, &part);
        is_left_out &= part.is_optional && !part.starts_option;
        const char *rest = line;
        struct value value = {0};
        if (!is_left_out && !take_value(&part, &rest, &value)) {
            note_mismatch(mismatch, command, &part, value.word);
            if (!part.starts_option)
                return NULL;
            is_left_out = true;
        }
        if (!part.text.length)
            return rest;
        line = is_left_out ? line : rest;
        if (part.gives_value)
            step->values[count++] = is_left_out ? (struct value){0} : value;
    }
    return NULL;
}

/* Also clears the values that earlier tries left. */
static bool check_values(const struct script *script, struct step *step)
{
    const char *syntax = step->command->syntax;
    struct value *value = step->values;
    for (struct part part = {0}; (part = take_part(&syntax, &part)).text.length;
         value += part.gives_value) {
        if (part.type && value_is_given(value) && !value_check(script, part.type, part.text, value))
            return false;
    }
    while (value < step->values + MAX_STEP_VALUES)
        *value++ = (struct value){0};
    return true;
}

static bool explain(const struct script *script, const struct mismatch *mismatch)
{
    char found[80] = "the end of the line", form[200] = "";
    if (mismatch->found.length)
        snprintf(found, sizeof found, "'%.*s'", QUOTE(mismatch->found));
    if (mismatch->command)
        syntax_describe(mismatch->command->syntax, form, sizeof form);
    return script_fail(script, mismatch->found.start, "expected %s, found %s%s%s",
                       mismatch->expected, found, *form ? "; write: " : "", form);
}

bool syntax_read_step(const struct script *script, const struct command_set *commands,
                      const char **cursor, struct step *step)
{
    const char *line = *cursor;
    struct mismatch mismatch = {.found = take_word(cursor)};
    *step = (struct step){.place = line};
    for (const struct topic *topic = commands->topics; topic->commands; topic++) {
        for (step->command = topic->commands; step->command->syntax; step->command++) {
            const char *end = match(step->command, line, step, &mismatch);
            if (end) {
                *cursor = end;
                return check_values(script, step);
            }
        }
    }
    if (mismatch.found.start > line)
        return explain(script, &mismatch);
    return script_fail(script, line, "[%s] has no command '%.*s'; 'jitpipe run --help' lists them",
                       commands->section, QUOTE(mismatch.found));
}
