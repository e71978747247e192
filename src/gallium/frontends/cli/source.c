#include "frontends/cli/source.h"

#include "util/text.h"

bool source_decode(struct source *source, const char *path, const void *bytes, size_t size)
{
    *source = (struct source){path, text_decode(bytes, size)};
    if (!source->text)
        return false;
    /* A test would pass without the probes that follow. */
    if (text_is_cut_short(bytes, size))
        return source_fail(source, strchr(source->text, '\0'),
                           "a NUL or Ctrl-Z character: the file is damaged, or is not text");
    const char *escape = strchr(source->text, '\033');
    return !escape ||
           source_fail(source, escape, "an escape character; remove the terminal's colour codes");
}

unsigned source_line_number(const struct source *source, const char *place)
{
    unsigned number = 1;
    for (const char *at = source->text; at < place; at++)
        number += *at == '\n';
    return number;
}

void source_place_error(const struct source *source, const char *place)
{
    if (pipe_last_error()->line || pipe_last_error()->has_byte_offset)
        return;
    const char *line = place;
    while (line > source->text && line[-1] != '\n')
        line--;
    error_place_in_text(source->path, source_line_number(source, place), text_column(line, place),
                        line, strcspn(line, "\n"));
}
