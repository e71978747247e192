/* [vertex data]: a line that names the columns, and then a line for each vertex. */
#include "frontends/cli/script/data.h"
#include "frontends/cli/script/words.h"
#include "util/text.h"

/* Takes what comes before the next '/', and that too. */
static struct span take_field(struct span *rest)
{
    const char *slash = memchr(rest->start, '/', rest->length);
    struct span field = {rest->start, slash ? (size_t)(slash - rest->start) : rest->length};
    size_t taken = field.length + (slash != NULL);
    *rest = (struct span){rest->start + taken, rest->length - taken};
    return field;
}

/* The format of `count` channels like the one of `single`. */
static enum pipe_format widen(const struct format_info *single, unsigned count)
{
    for (enum pipe_format format = PIPE_FORMAT_NONE + 1; format < PIPE_FORMAT_COUNT; format++) {
        const struct format_info *wide = format_describe(format);
        if (wide->bytes == count * single->bytes && wide->swizzle[count - 1] == count - 1 &&
            wide->channels[0].type == single->channels[0].type &&
            wide->channels[0].bits == 8 * single->bytes)
            return format;
    }
    return PIPE_FORMAT_NONE;
}

/* A count is a number, or one of GLSL's types. */
static unsigned read_count(struct span word)
{
    unsigned choice =
        word_choose(word, span_of("1|2|3|4|float|vec2|vec3|vec4|int|ivec2|ivec3|ivec4|"
                                  "uint|uvec2|uvec3|uvec4"));
    return choice ? (choice - 1) % 4 + 1 : 0;
}

static enum pipe_format read_format(struct span rest)
{
    enum pipe_format format = word_find_format(take_field(&rest));
    if (format && rest.length) {
        unsigned count = read_count(rest);
        format = count ? widen(format_describe(format), count) : PIPE_FORMAT_NONE;
    }
    return pipe_screen_format_uses(NULL, format) & PIPE_USE_VERTEX ? format : PIPE_FORMAT_NONE;
}

static int64_t read_register(struct span name, unsigned column)
{
    int64_t number;
    bool is_register = name.length > 1 && text_lower(*name.start) == 'v' &&
                       text_parse_integer(name.start + 1, &number) == name.length - 1;
    return is_register ? number : column;
}

bool vertex_data_read_columns(struct script *script, const char *line,
                              struct vertex_columns *columns)
{
    struct vertex_data *data = &script->vertex_data;
    columns->count = 0;
    for (struct span word; (word = take_word(&line)).length;) {
        if (*word.start == ',')
            continue;
        struct span rest = word;
        int64_t input = read_register(take_field(&rest), columns->count);
        enum pipe_format format = read_format(rest);
        if (!format)
            return script_fail(script, word.start,
                               "expected a column such as v0/float/3 or v1/R8G8B8A8_UNORM, "
                               "found '%.*s'",
                               QUOTE(word));
        if (input < 0 || input >= PIPE_MAX_VERTEX_ELEMENTS)
            return script_fail(script, word.start, "the inputs are v0 to v%d",
                               PIPE_MAX_VERTEX_ELEMENTS - 1);
        if (data->elements[input].format)
            return script_fail(script, word.start, "an earlier column feeds v%d", (int)input);
        data->elements[input] =
            (struct pipe_vertex_element){.format = format, .offset = data->stride};
        data->stride += format_describe(format)->bytes;
        columns->formats[columns->count++] = format;
    }
    return true;
}

bool vertex_data_read_row(struct script *script, const char *line,
                          const struct vertex_columns *columns)
{
    const char *end = line + strcspn(line, "#\n");
    for (unsigned column = 0; column < columns->count; column++) {
        if (!data_take_element(script, &line, end, format_describe(columns->formats[column]),
                               &script->vertex_data.bytes))
            return false;
    }
    line += strspn(line, " \t\f\v,)");
    return line == end || script_fail(script, line, "the row has more than its columns take");
}
