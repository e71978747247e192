/*
 * Matches a line against the commands' syntax. That is a list of words, in which
 *
 *     <name>    stands for a real number       <name:word>  for any word
 *     <name:i>  for an integer                 a|b|c        for one of those words
 *
 * and each of these gives the step one value. Other words and ( , ) stand for themselves, in any
 * letter case.
 */
#pragma once

#include "frontends/cli/script/commands.h"

bool syntax_read_step(const struct script *script, const struct command_set *commands,
                      const char *line, struct step *step);

/* Writes the syntax as users see it, without types. */
void syntax_describe(const char *syntax, char *text, size_t size);

/* Whether the span has these words, whatever their case and the blanks around them. */
bool syntax_same_words(struct span span, const char *words);

static inline const char *syntax_skip_blanks(const char *text)
{
    return text + strspn(text, " \t\f\v");
}

static inline bool syntax_ends_line(char character)
{
    return character == '\0' || character == '\n' || character == '#';
}
