/* The words of a test file. Each take_ function moves the cursor past what it returns. */
#pragma once

#include "frontends/cli/script/script.h"

#define PUNCTUATION "(),;[]"

/* A punctuation mark is a word. Empty at the end of the line. */
struct span take_word(const char **cursor);
/* The rest of the line, which may hold blanks and '#'; a comment after it starts with both. */
struct span take_path(const char **cursor);
/* The next word of a list, past commas, parentheses, comments and line ends. */
struct span take_list_word(const char **cursor);

/* Which of "a|b|c" the word is, from 1, in any letter case and with or without GL_; 0 if none. */
unsigned word_choose(struct span word, struct span choices);
/* Fills the value's number from its word, if that is one. */
bool word_read_number(struct value *value);
/* By jitpipe's name, OpenGL's or that of a C type; PIPE_FORMAT_NONE if there is none. */
enum pipe_format word_find_format(struct span word);

static inline struct span span_of(const char *text)
{
    return (struct span){text, strlen(text)};
}
