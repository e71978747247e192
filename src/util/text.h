/* Text as people save it, and numbers in it. Nothing here depends on the locale. */
#pragma once

#include "util/basics.h"

/*
 * Turns UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, into UTF-8 for free(). Lines
 * end in LF, the text ends at the first NUL or Ctrl-Z, and a no-break space becomes a space. A byte
 * that is not UTF-8 is read as Latin-1, so comments may be in any code page. NULL with the error
 * set if there is no memory.
 */
char *text_decode(const void *bytes, size_t size);
/* Whether text_decode() stops early and drops more than blanks and padding. */
bool text_is_cut_short(const void *bytes, size_t size);

/*
 * Each reads a number at the very start of `text`, and returns its length, or 0 if there is none.
 * A real number is decimal, a C hexadecimal float, inf or nan; one that is too large is inf.
 * An integer is decimal, or hexadecimal after 0x; one that is too large is clamped.
 */
size_t text_parse_float(const char *text, float *value);
size_t text_parse_double(const char *text, double *value);
size_t text_parse_integer(const char *text, int64_t *value);

/* Whether the `length` bytes at `text` spell `word`, in any ASCII letter case. */
bool text_spells(const char *text, size_t length, const char *word);
/* Which of the words in "a|b|c" it spells, counted from 1; 0 if none. */
unsigned text_choose(const char *text, size_t length, const char *choices, size_t choices_length);

/* The column, counted in characters from 1, of `place` in the UTF-8 line that starts at `line`. */
unsigned text_column(const char *line, const char *place);

static inline bool text_is_continuation_byte(char byte)
{
    return ((unsigned char)byte & 0xc0) == 0x80;
}

static inline char text_lower(char character)
{
    return character >= 'A' && character <= 'Z' ? (char)(character - 'A' + 'a') : character;
}

static inline bool text_is_digit(char character)
{
    return character >= '0' && character <= '9';
}

static inline bool text_is_letter(char character)
{
    return text_lower(character) >= 'a' && text_lower(character) <= 'z';
}

static inline bool text_is_name_character(char character)
{
    return text_is_letter(character) || text_is_digit(character) || character == '_';
}

static inline size_t text_name_length(const char *at)
{
    size_t length = 0;
    while (text_is_name_character(at[length]))
        length++;
    return length;
}
