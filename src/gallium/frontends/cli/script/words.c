#include "frontends/cli/script/words.h"

#include <stdio.h>

#include "format/format.h"
#include "util/text.h"

struct span take_word(const char **cursor)
{
    const char *start = skip_blanks(*cursor);
    size_t length = strcspn(start, " \t\f\v\n#" PUNCTUATION);
    if (length == 0 && !ends_line(*start))
        length = 1;
    *cursor = start + length;
    return (struct span){start, length};
}

struct span take_path(const char **cursor)
{
    const char *start = skip_blanks(*cursor), *end = start;
    for (const char *next = start; !ends_line(*next); next = skip_blanks(end))
        end = next + strcspn(next, " \t\f\v\n");
    *cursor = end;
    if (end - start > 2 && *start == '"' && end[-1] == '"')
        return (struct span){start + 1, (size_t)(end - start) - 2};
    return (struct span){start, (size_t)(end - start)};
}

struct span take_list_word(const char **cursor)
{
    while (*(*cursor += strspn(*cursor, " \t\f\v\n,()")) == '#')
        *cursor = next_line(*cursor);
    return take_word(cursor);
}

static struct span without_prefix(struct span word, const char *prefix)
{
    size_t length = strlen(prefix);
    if (word.length > length && text_spells(word.start, length, prefix))
        return (struct span){word.start + length, word.length - length};
    return word;
}

unsigned word_choose(struct span word, struct span choices)
{
    word = without_prefix(word, "GL_");
    return text_choose(word.start, word.length, choices.start, choices.length);
}

bool word_read_number(struct value *value)
{
    struct span word = value->word;
    float real;
    if (!word.length || text_parse_float(word.start, &real) != word.length)
        return false;
    /* A float would round a large integer, and an integer would lose the sign of -0. */
    bool is_exact = text_parse_integer(word.start, &value->integer) == word.length &&
                    value->integer != 0 && value->integer >= INT32_MIN &&
                    value->integer <= UINT32_MAX;
    value->number = is_exact ? (double)value->integer : real;
    return true;
}

static const struct {
    const char *names;
    enum pipe_format format;
} format_aliases[] = {
    {"float", PIPE_FORMAT_R32_FLOAT},
    {"half|half_float", PIPE_FORMAT_R16_FLOAT},
    {"int", PIPE_FORMAT_R32_SINT},
    {"uint|unsigned_int", PIPE_FORMAT_R32_UINT},
    {"short", PIPE_FORMAT_R16_SINT},
    {"ushort|unsigned_short", PIPE_FORMAT_R16_UINT},
    {"byte", PIPE_FORMAT_R8_SINT},
    {"ubyte|unsigned_byte", PIPE_FORMAT_R8_UINT},
    {"RGBA", PIPE_FORMAT_R8G8B8A8_UNORM},
    {"SRGB8_ALPHA8", PIPE_FORMAT_R8G8B8A8_UNORM_SRGB},
    {"RGB565", PIPE_FORMAT_B5G6R5_UNORM},
    {"RGB5_A1", PIPE_FORMAT_B5G5R5A1_UNORM},
    {"RGBA4", PIPE_FORMAT_B4G4R4A4_UNORM},
    {"RGB10_A2", PIPE_FORMAT_R10G10B10A2_UNORM},
    {"RGB10_A2UI", PIPE_FORMAT_R10G10B10A2_UINT},
    {"R11F_G11F_B10F", PIPE_FORMAT_R11G11B10_FLOAT},
    {"RGB9_E5", PIPE_FORMAT_R9G9B9E5_SHAREDEXP},
    {"DEPTH_COMPONENT16", PIPE_FORMAT_D16_UNORM},
    {"DEPTH_COMPONENT24", PIPE_FORMAT_D24_UNORM_X8},
    {"DEPTH_COMPONENT32F", PIPE_FORMAT_D32_FLOAT},
    {"DEPTH24_STENCIL8", PIPE_FORMAT_D24_UNORM_S8_UINT},
    {"DEPTH32F_STENCIL8", PIPE_FORMAT_D32_FLOAT_S8X24_UINT},
    {"STENCIL_INDEX8", PIPE_FORMAT_S8_UINT},
};

/* OpenGL's regular names, such as RG16F: channels, bits and a suffix. */
static enum pipe_format find_sized_format(struct span word)
{
    static const char *const types[] = {"UNORM", "FLOAT", "SINT", "UINT", "SNORM"};
    size_t channels = 0;
    while (channels < MIN(word.length, 4) && text_lower(word.start[channels]) == "rgba"[channels])
        channels++;
    struct span bits = {word.start + channels, strspn(word.start + channels, "0123456789")};
    if (!channels || bits.length > 2 || channels + bits.length > word.length)
        return PIPE_FORMAT_NONE;
    struct span suffix = {bits.start + bits.length, word.length - channels - bits.length};
    unsigned type = word_choose(suffix, span_of("F|I|UI|_SNORM"));
    if (suffix.length && !type)
        return PIPE_FORMAT_NONE;
    char name[32];
    int length = 0;
    for (size_t channel = 0; channel < channels; channel++)
        length += sprintf(name + length, "%c%.*s", "RGBA"[channel], (int)bits.length, bits.start);
    sprintf(name + length, "_%s", types[type]);
    return format_find(name);
}

enum pipe_format word_find_format(struct span word)
{
    word = without_prefix(without_prefix(word, "PIPE_FORMAT_"), "DXGI_FORMAT_");
    for (size_t index = 0; index < COUNT_OF(format_aliases); index++) {
        if (word_choose(word, span_of(format_aliases[index].names)))
            return format_aliases[index].format;
    }
    char name[64];
    snprintf(name, sizeof name, "%.*s", QUOTE(word));
    enum pipe_format format = format_find(name);
    return format ? format : find_sized_format(without_prefix(word, "GL_"));
}
