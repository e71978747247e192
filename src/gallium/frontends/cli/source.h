/* The text of a file that is being parsed. A place in it is a pointer into the text. */
#pragma once

#include "util/error.h"

struct span {
    const char *start;
    size_t length;
};

/* The arguments of "%.*s" that quote a span, cut to suit a message. */
#define QUOTE(span) (int)MIN((span).length, 60), (span).start

struct source {
    const char *path;
    char *text; /* for free(), even after a failure */
};

/* Takes any encoding, and refuses what is not text. `path` is not copied. */
bool source_decode(struct source *source, const char *path, const void *bytes, size_t size);

unsigned source_line_number(const struct source *source, const char *place);
/* Gives the current error this place, unless it has one. */
void source_place_error(const struct source *source, const char *place);

#define source_fail(source, place, ...)                                                            \
    (error_set(PIPE_ERROR_INVALID, __VA_ARGS__), source_place_error(source, place), false)

static inline const char *skip_blanks(const char *text)
{
    return text + strspn(text, " \t\f\v");
}

static inline bool ends_line(char character)
{
    return character == '\0' || character == '\n' || character == '#';
}

static inline const char *next_line(const char *line)
{
    const char *end = strchrnul(line, '\n');
    return end + (*end == '\n');
}
