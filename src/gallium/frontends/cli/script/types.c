#include "frontends/cli/script/types.h"

#include <stdio.h>

#include "frontends/cli/script/words.h"
#include "util/text.h"

#define INTEGER(name, low, high)                                                                   \
    {                                                                                              \
        name, VALUE_INTEGER, .lowest = (low), .highest = (high)                                    \
    }
#define CHOICE(name, words)                                                                        \
    {                                                                                              \
        name, VALUE_CHOICE, .choices = (words)                                                     \
    }

const struct value_type value_types[] = {
    {"real", .kind = VALUE_REAL},
    {"fraction", .kind = VALUE_FRACTION},
    {"word", .kind = VALUE_WORD},
    {"format", .kind = VALUE_FORMAT},
    {"path", .kind = VALUE_PATH},
    {"list", .kind = VALUE_LIST},

    INTEGER("i", INT64_MIN, INT64_MAX), /* for commands that check it themselves */
    INTEGER("int", INT32_MIN, INT32_MAX),
    INTEGER("uint", 0, UINT32_MAX),
    INTEGER("bits", INT32_MIN, UINT32_MAX),
    INTEGER("byte", 0, UINT8_MAX),
    INTEGER("bytes", 0, PIPE_MAX_RESOURCE_BYTES),
    INTEGER("count", 0, INT32_MAX),
    INTEGER("place", -4 * PIPE_MAX_TEXTURE_SIZE, 4 * PIPE_MAX_TEXTURE_SIZE),
    INTEGER("extent", 0, 4 * PIPE_MAX_TEXTURE_SIZE),
    INTEGER("size", 1, PIPE_MAX_TEXTURE_SIZE),
    INTEGER("level", 0, PIPE_MAX_TEXTURE_LEVELS - 1),
    INTEGER("levels", 1, PIPE_MAX_TEXTURE_LEVELS),
    INTEGER("layer", 0, PIPE_MAX_TEXTURE_LAYERS - 1),
    INTEGER("layers", 1, PIPE_MAX_TEXTURE_LAYERS),
    INTEGER("samples", 1, PIPE_MAX_SAMPLES),
    INTEGER("anisotropy", 1, PIPE_MAX_ANISOTROPY),
    INTEGER("unit", 0, PIPE_MAX_SAMPLER_VIEWS - 1),
    INTEGER("buffer", 0, BUFFER_COUNT - 1),
    INTEGER("mesh", 0, MESH_COUNT - 1),
    INTEGER("query", 0, QUERY_COUNT - 1),
    INTEGER("input", 0, PIPE_MAX_VERTEX_ELEMENTS - 1),
    INTEGER("slot", 0, PIPE_MAX_CONSTANT_BUFFERS - 1),
    INTEGER("targets", 1, PIPE_MAX_COLOR_TARGETS),
    INTEGER("color_target", 0, PIPE_MAX_COLOR_TARGETS - 1),
    INTEGER("viewport", 0, PIPE_MAX_VIEWPORTS - 1),
    INTEGER("stream", 0, PIPE_MAX_STREAMS - 1),
    INTEGER("stream_buffer", 0, PIPE_MAX_STREAM_OUTPUT_BUFFERS - 1),

    CHOICE("boolean", "false|true|0|1"),
    CHOICE("comparison", "NEVER|LESS|EQUAL|LEQUAL|GREATER|NOTEQUAL|GEQUAL|ALWAYS"),
    CHOICE("topology", "TRIANGLES|TRIANGLE_STRIP|TRIANGLE_FAN|POINTS|LINES|LINE_STRIP|LINE_LOOP|"
                       "LINES_ADJACENCY|LINE_STRIP_ADJACENCY|TRIANGLES_ADJACENCY|"
                       "TRIANGLE_STRIP_ADJACENCY"),
    CHOICE("switch", "DEPTH_TEST|STENCIL_TEST|SCISSOR_TEST|CULL_FACE|COLOR_LOGIC_OP|DEPTH_CLAMP|"
                     "RASTERIZER_DISCARD|PRIMITIVE_RESTART|PROGRAM_POINT_SIZE|POLYGON_OFFSET_FILL|"
                     "POLYGON_OFFSET_LINE|POLYGON_OFFSET_POINT|MULTISAMPLE|"
                     "SAMPLE_ALPHA_TO_COVERAGE|SAMPLE_ALPHA_TO_ONE|SAMPLE_SHADING|"
                     "TEXTURE_CUBE_MAP_SEAMLESS|INTEGER_PIXEL_CENTERS|BOTTOM_EDGE_RULE|"
                     "SYMMETRIC_DEPTH|DEPTH_PAST_VIEWPORT|ABSOLUTE_POLYGON_OFFSET|LINE_LAST_PIXEL|"
                     "POINT_SPRITE_FLIP"),
    CHOICE("distance", "CLIP_DISTANCE0|CLIP_DISTANCE1|CLIP_DISTANCE2|CLIP_DISTANCE3|CLIP_DISTANCE4|"
                       "CLIP_DISTANCE5|CLIP_DISTANCE6|CLIP_DISTANCE7|CLIP_PLANE0|CLIP_PLANE1|"
                       "CLIP_PLANE2|CLIP_PLANE3|CLIP_PLANE4|CLIP_PLANE5|CLIP_PLANE6|CLIP_PLANE7"),
    CHOICE("face", "FRONT|BACK|FRONT_AND_BACK"),
    CHOICE("operation", "KEEP|ZERO|REPLACE|INCR|DECR|INVERT|INCR_WRAP|DECR_WRAP"),
    CHOICE("factor", "ZERO|ONE|SRC_COLOR|ONE_MINUS_SRC_COLOR|SRC_ALPHA|ONE_MINUS_SRC_ALPHA|"
                     "DST_COLOR|ONE_MINUS_DST_COLOR|DST_ALPHA|ONE_MINUS_DST_ALPHA|CONSTANT_COLOR|"
                     "ONE_MINUS_CONSTANT_COLOR|CONSTANT_ALPHA|ONE_MINUS_CONSTANT_ALPHA|SRC1_COLOR|"
                     "ONE_MINUS_SRC1_COLOR|SRC1_ALPHA|ONE_MINUS_SRC1_ALPHA|SRC_ALPHA_SATURATE"),
    CHOICE("equation", "FUNC_ADD|FUNC_SUBTRACT|FUNC_REVERSE_SUBTRACT|MIN|MAX"),
    CHOICE("logic", "CLEAR|NOR|AND_INVERTED|COPY_INVERTED|AND_REVERSE|INVERT|XOR|NAND|AND|EQUIV|"
                    "NOOP|OR_INVERTED|COPY|OR_REVERSE|OR|SET"),
    CHOICE("target", "1D|2D|3D|Cube|Rect|1DArray|2DArray|CubeArray"),
    CHOICE("filter", "nearest|linear|nearest_mipmap_nearest|linear_mipmap_nearest|"
                     "nearest_mipmap_linear|linear_mipmap_linear"),
    CHOICE("wrap", "repeat|mirrored_repeat|clamp_to_edge|clamp_to_border|mirror_clamp_to_edge|"
                   "clamp"),
    CHOICE("swizzle", "red|green|blue|alpha|zero|one"),
    CHOICE("matrix", "model|view|modelview|projection|viewprojection|mvp"),
    CHOICE("output", "register|position|point_size|clip_distance|color|texcoord"),
    CHOICE("counter", "SAMPLES_PASSED|PRIMITIVES_GENERATED|TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN|"
                      "PRIMITIVES_DROPPED|TIME_ELAPSED"),
    CHOICE("relation", "<|==|<=|>|!=|>="),
    {0},
};

const struct value_type *value_type_find(struct span name)
{
    for (const struct value_type *type = value_types; type->name; type++) {
        if (text_spells(name.start, name.length, type->name))
            return type;
    }
    return value_types;
}

static bool take_list(const char **cursor, struct value *value)
{
    const char *start = skip_blanks(*cursor), *end = start;
    for (const char *at = start; word_read_number(&(struct value){.word = take_list_word(&at)});
         end = at)
        value->integer++;
    *cursor = end + strspn(end, " \t\f\v,()");
    value->word = value->integer ? (struct span){start, (size_t)(end - start)} : take_word(cursor);
    return value->integer > 0;
}

bool value_take(const struct value_type *type, const char **cursor, struct value *value)
{
    *value = (struct value){0};
    if (type->kind == VALUE_LIST)
        return take_list(cursor, value);
    struct span word = value->word = (type->kind == VALUE_PATH ? take_path : take_word)(cursor);
    if (word.length == 0)
        return false;
    switch (type->kind) {
    case VALUE_REAL:
    case VALUE_FRACTION:
        return word_read_number(value);
    case VALUE_INTEGER:
        return text_parse_integer(word.start, &value->integer) == word.length;
    case VALUE_CHOICE:
        value->integer = (int64_t)word_choose(word, span_of(type->choices)) - 1;
        return value->integer >= 0;
    case VALUE_FORMAT:
        value->integer = word_find_format(word);
        return value->integer != PIPE_FORMAT_NONE;
    default:
        return type->kind == VALUE_PATH || !strchr(PUNCTUATION, *word.start);
    }
}

bool value_check(const struct script *script, const struct value_type *type, struct span name,
                 const struct value *value)
{
    char noun[64];
    snprintf(noun, sizeof noun, "%.*s", QUOTE(name));
    if (type->kind == VALUE_FRACTION && !(value->number >= 0 && value->number <= 1))
        return script_fail(script, value->word.start, "%s must be from 0 to 1, not %.*s", noun,
                           QUOTE(value->word));
    return type->kind != VALUE_INTEGER ||
           script_check_range(script, value, noun, type->lowest, type->highest);
}

void value_type_describe(const struct value_type *type, char *text, size_t size)
{
    static const char *const descriptions[] = {
        [VALUE_REAL] = "a number",
        [VALUE_FRACTION] = "a number",
        [VALUE_INTEGER] = "a whole number",
        [VALUE_WORD] = "a name",
        [VALUE_FORMAT] = "a format such as R8G8B8A8_UNORM",
        [VALUE_PATH] = "a path",
        [VALUE_LIST] = "a number",
    };
    if (type->kind == VALUE_CHOICE)
        snprintf(text, size, "a name for '%s' such as %.*s", type->name,
                 (int)strcspn(type->choices, "|"), type->choices);
    else
        snprintf(text, size, "%s", descriptions[type->kind]);
}
