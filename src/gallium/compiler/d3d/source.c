#include "compiler/d3d/source.h"

#include <stdlib.h>

#include "util/error.h"
#include "util/text.h"

enum {
    MAX_TEXT_BYTES = 64 << 20
};

/* Each character of a comment becomes one space, so that columns stay. */
static bool append_line(struct d3d_source *source, const char *line, size_t length,
                        bool *in_comment)
{
    if (!array_reserve(&source->text, length + 2))
        return false;
    char *out = source->text.items + source->text.count;
    bool in_string = false;
    for (const char *at = line; at < line + length; at++) {
        bool plain = !*in_comment && !in_string;
        if (plain && (*at == ';' || (*at == '/' && at[1] == '/')))
            break;
        if (plain ? *at == '/' && at[1] == '*' : *in_comment && *at == '*' && at[1] == '/') {
            *in_comment = plain;
            *out++ = ' ';
            *out++ = ' ';
            at++;
        } else if (!*in_comment) {
            in_string ^= *at == '"';
            *out++ = *at;
        } else if (!text_is_continuation_byte(*at)) {
            *out++ = ' ';
        }
    }
    *out++ = '\n';
    *out = '\0';
    source->text.count = (size_t)(out - source->text.items);
    return true;
}

bool d3d_source_load(struct d3d_source *source, const struct pipe_shader_state *state)
{
    if (state->size > MAX_TEXT_BYTES)
        return error_fail(PIPE_ERROR_LIMIT, "a shader may have %d bytes at most", MAX_TEXT_BYTES);
    char *decoded = text_decode(state->code, state->size);
    const char *text = decoded ? arena_copy(&source->arena, decoded, strlen(decoded) + 1) : NULL;
    free(decoded);
    if (!text)
        return false;

    bool in_comment = false;
    for (uint32_t number = MAX(state->first_line, 1);; number++) {
        size_t length = strcspn(text, "\n");
        struct d3d_line line = {(uint32_t)source->text.count, number, state->file, text};
        if (!array_append(&source->lines, line) || !append_line(source, text, length, &in_comment))
            return false;
        if (!text[length])
            return true;
        text += length + 1;
    }
}

void d3d_source_free(struct d3d_source *source)
{
    array_free(&source->text);
    array_free(&source->lines);
    arena_free(&source->arena);
}

const struct d3d_line *d3d_source_line(const struct d3d_source *source, uint32_t offset)
{
    size_t low = 0, high = source->lines.count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (source->lines.items[middle].start <= offset)
            low = middle;
        else
            high = middle;
    }
    return &source->lines.items[low];
}

void d3d_source_place_error(const struct d3d_source *source, uint32_t offset)
{
    const struct d3d_line *line = d3d_source_line(source, offset);
    const char *text = source->text.items;
    error_place_in_text(line->file, line->number, text_column(text + line->start, text + offset),
                        line->original, strcspn(line->original, "\n"));
}
