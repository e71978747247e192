#include "frontends/cli/script/syntax.h"

#include <stdio.h>

#include "util/error.h"
#include "util/text.h"

#define PUNCTUATION "(),;]"

/* Where the line left the commands that it followed longest, and what they wanted there. */
struct mismatch {
    struct span found;
    char expected[200];
    const struct command *command; /* NULL if several got as far */
};

/* Empty at the end of the line. */
static struct span take_word(const char **cursor)
{
    const char *start = syntax_skip_blanks(*cursor);
    size_t length = strcspn(start, " \t\f\v\n#" PUNCTUATION);
    if (length == 0 && !syntax_ends_line(*start))
        length = 1;
    *cursor = start + length;
    return (struct span){start, length};
}

static bool contains(struct span span, const char *text)
{
    return memmem(span.start, span.length, text, strlen(text)) != NULL;
}

static unsigned choose(struct span word, struct span choices)
{
    return text_choose(word.start, word.length, choices.start, choices.length);
}

bool syntax_same_words(struct span span, const char *words)
{
    const char *cursor = span.start;
    while (*words) {
        if (!choose(take_word(&cursor), take_word(&words)))
            return false;
    }
    return syntax_skip_blanks(cursor) == span.start + span.length;
}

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

static bool read_value(struct span part, struct value *value)
{
    struct span word = value->word;
    if (word.length == 0)
        return part.length == 0;
    if (*part.start != '<') {
        value->integer = (int64_t)choose(word, part) - 1;
        return value->integer >= 0;
    }
    if (contains(part, ":word"))
        return !strchr(PUNCTUATION, *word.start);
    if (contains(part, ":i"))
        return text_parse_integer(word.start, &value->integer) == word.length;
    return text_parse_float(word.start, &value->real) == word.length;
}

static void describe_part(struct span part, char *text, size_t size)
{
    if (part.length == 0)
        snprintf(text, size, "the end of the line");
    else if (*part.start != '<')
        snprintf(text, size, "'%.*s'", (int)part.length, part.start);
    else if (contains(part, ":word"))
        snprintf(text, size, "a name");
    else
        snprintf(text, size, contains(part, ":i") ? "a whole number" : "a number");
}

static void note_mismatch(struct mismatch *mismatch, const struct command *command,
                          struct span part, struct span word)
{
    if (word.start < mismatch->found.start)
        return;
    if (word.start > mismatch->found.start)
        *mismatch = (struct mismatch){.found = word, .command = command};
    else
        mismatch->command = NULL;
    char wanted[100];
    describe_part(part, wanted, sizeof wanted);
    size_t used = strlen(mismatch->expected);
    if (!strstr(mismatch->expected, wanted))
        snprintf(mismatch->expected + used, sizeof mismatch->expected - used, "%s%s",
                 used ? " or " : "", wanted);
}

/* piglit's files often end a command with a semicolon. */
static struct span take_line_word(const char **cursor)
{
    struct span word = take_word(cursor);
    bool closes = *word.start == ';' && syntax_ends_line(*syntax_skip_blanks(*cursor));
    return closes ? take_word(cursor) : word;
}

static bool match(const struct command *command, const char *line, struct step *step,
                  struct mismatch *mismatch)
{
    *step = (struct step){.command = command, .place = line};
    const char *syntax = command->syntax;
    for (unsigned count = 0; count < MAX_STEP_VALUES;) {
        struct span part = take_word(&syntax);
        struct value value = {.word = take_line_word(&line)};
        if (!read_value(part, &value)) {
            note_mismatch(mismatch, command, part, value.word);
            return false;
        }
        if (part.length == 0)
            return true;
        if (*part.start == '<' || contains(part, "|"))
            step->values[count++] = value;
    }
    return false;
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
                      const char *line, struct step *step)
{
    const char *cursor = line;
    struct mismatch mismatch = {.found = take_word(&cursor)};
    for (const struct command *const *topic = commands->topics; *topic; topic++) {
        for (const struct command *command = *topic; command->syntax; command++) {
            if (match(command, line, step, &mismatch))
                return true;
        }
    }
    if (mismatch.found.start > line)
        return explain(script, &mismatch);
    return script_fail(script, line, "[%s] has no command '%.*s'; 'jitpipe run --help' lists them",
                       commands->section, QUOTE(mismatch.found));
}
