/*
 * Matches a line against the commands' syntax. That is a list of words, in which
 *
 *     <name:type>  stands for a value of a type of types.c
 *     <name>       for one of the type of that name, or else for a real number
 *     a|b|c        for one of those words
 *
 * and each of these gives the step one value. Other words and ( , ) stand for themselves. What is
 * in [ ] may be left out as a whole; a lone word there gives a value too.
 */
#pragma once

#include "frontends/cli/script/commands.h"

/* Moves the cursor from the command's first word to its end. */
bool syntax_read_step(const struct script *script, const struct command_set *commands,
                      const char **cursor, struct step *step);

/* Writes the syntax as users see it, without types. */
void syntax_describe(const char *syntax, char *text, size_t size);
