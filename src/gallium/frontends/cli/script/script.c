#include "frontends/cli/script/script.h"

#include <inttypes.h>
#include <stdlib.h>

#include "util/error.h"
#include "util/text.h"

void script_free(struct script *script)
{
    free(script->text);
    array_free(&script->requirements);
    array_free(&script->steps);
}

unsigned script_line_number(const struct script *script, const char *place)
{
    unsigned number = 1;
    for (const char *at = script->text; at < place; at++)
        number += *at == '\n';
    return number;
}

void script_place_error(const struct script *script, const char *place)
{
    if (pipe_last_error()->line || pipe_last_error()->has_byte_offset)
        return;
    const char *line = place;
    while (line > script->text && line[-1] != '\n')
        line--;
    error_place_in_text(script->path, script_line_number(script, place), text_column(line, place),
                        line, strcspn(line, "\n"));
}

bool script_check_range(const struct script *script, const struct value *value, const char *name,
                        int64_t lowest, int64_t highest)
{
    return (value->integer >= lowest && value->integer <= highest) ||
           script_fail(script, value->word.start,
                       "%s must be from %" PRId64 " to %" PRId64 ", not %.*s", name, lowest,
                       highest, QUOTE(value->word));
}

void values_to_floats(const struct value *values, unsigned count, float *floats)
{
    for (unsigned index = 0; index < count; index++)
        floats[index] = values[index].real;
}
