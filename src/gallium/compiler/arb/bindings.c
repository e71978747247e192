/* What names such as vertex.color, result.fogcoord and state.light[1].half stand for. */
#include <jitpipe/state.h>
#include <stdio.h>

#include "compiler/arb/parser.h"
#include "util/text.h"

/* A ".word" or an "[integer]". Its number, times each scale, is added to the index and the part. */
struct step {
    const char *words;
    unsigned limit;
    bool is_optional;
    uint8_t index_scale, part_scale;
};

/* clang-format off */
#define WORD(word) {.words = (word)}
#define PART(choices) {.words = (choices), .part_scale = 1}
#define INDEX(count) {.limit = (count), .index_scale = 1}
#define UNIT {.limit = FIXED_MAX_TEXTURES, .is_optional = true, .index_scale = 1}
#define LIGHT WORD("light"), INDEX(FIXED_MAX_LIGHTS)
#define FACE(index, part) {"front|back", 0, true, index, part}
#define COLOR_TYPE {"primary|secondary", 0, true, 1, 0}
#define MODIFIER {"|inverse|transpose|invtrans", 0, true, 0, FIXED_INVERSE}
#define COLORS PART("ambient|diffuse|specular")

enum { MAX_STEPS = 4 };

/* The first row that matches counts. A table ends with {0}. */
struct pattern {
    uint8_t stages;
    uint8_t value; /* a fixed_value or an ir_semantic */
    uint8_t index;
    struct step steps[MAX_STEPS];
};

static const struct pattern attributes[] = {
    {IN_VERTEX, IR_SEMANTIC_GENERIC, FIXED_ATTRIBUTE_POSITION, {WORD("position")}},
    {IN_VERTEX, IR_SEMANTIC_GENERIC, FIXED_ATTRIBUTE_NORMAL, {WORD("normal")}},
    {IN_VERTEX, IR_SEMANTIC_GENERIC, FIXED_ATTRIBUTE_COLOR, {WORD("color"), COLOR_TYPE}},
    {IN_VERTEX, IR_SEMANTIC_GENERIC, FIXED_ATTRIBUTE_FOG, {WORD("fogcoord")}},
    {IN_VERTEX, IR_SEMANTIC_GENERIC, FIXED_ATTRIBUTE_TEXCOORD, {WORD("texcoord"), UNIT}},
    {IN_VERTEX, IR_SEMANTIC_GENERIC, 0, {WORD("attrib"), INDEX(FIXED_ATTRIBUTE_NORMAL)}},
    {IN_FRAGMENT, IR_SEMANTIC_POSITION, 0, {WORD("position")}},
    {IN_FRAGMENT, IR_SEMANTIC_COLOR, 0, {WORD("color"), COLOR_TYPE}},
    {IN_FRAGMENT, IR_SEMANTIC_FOG, 0, {WORD("fogcoord")}},
    {IN_FRAGMENT, IR_SEMANTIC_TEXCOORD, 0, {WORD("texcoord"), UNIT}},
    {0},
};

static const struct pattern results[] = {
    {IN_VERTEX, IR_SEMANTIC_POSITION, 0, {WORD("position")}},
    {IN_VERTEX, IR_SEMANTIC_COLOR, 0, {WORD("color"), FACE(0, 1), COLOR_TYPE}},
    {IN_VERTEX, IR_SEMANTIC_FOG, 0, {WORD("fogcoord")}},
    {IN_VERTEX, IR_SEMANTIC_POINT_SIZE, 0, {WORD("pointsize")}},
    {IN_VERTEX, IR_SEMANTIC_TEXCOORD, 0, {WORD("texcoord"), UNIT}},
    {IN_FRAGMENT, IR_SEMANTIC_COLOR, 0, {WORD("color")}},
    {IN_FRAGMENT, IR_SEMANTIC_DEPTH, 0, {WORD("depth")}},
    {0},
};

static const struct pattern states[] = {
    {IN_BOTH, FIXED_MATERIAL, 0,
     {WORD("material"), FACE(1, 0), PART("ambient|diffuse|specular|emission|shininess")}},
    {IN_BOTH, FIXED_LIGHT_COLOR, 0, {LIGHT, COLORS}},
    {IN_BOTH, FIXED_LIGHT_POSITION, 0, {LIGHT, WORD("position")}},
    {IN_BOTH, FIXED_LIGHT_ATTENUATION, 0, {LIGHT, WORD("attenuation")}},
    {IN_BOTH, FIXED_SPOT_DIRECTION, 0, {LIGHT, WORD("spot"), WORD("direction")}},
    {IN_BOTH, FIXED_LIGHT_HALF, 0, {LIGHT, WORD("half")}},
    {IN_BOTH, FIXED_SCENE_AMBIENT, 0, {WORD("lightmodel"), WORD("ambient")}},
    {IN_BOTH, FIXED_SCENE_COLOR, 0, {WORD("lightmodel"), FACE(1, 0), WORD("scenecolor")}},
    {IN_BOTH, FIXED_LIGHT_PRODUCT, 0,
     {WORD("lightprod"), INDEX(FIXED_MAX_LIGHTS), FACE(0, 4), COLORS}},
    {IN_VERTEX, FIXED_EYE_PLANE, 0, {WORD("texgen"), UNIT, WORD("eye"), PART("s|t|r|q")}},
    {IN_VERTEX, FIXED_OBJECT_PLANE, 0, {WORD("texgen"), UNIT, WORD("object"), PART("s|t|r|q")}},
    {IN_FRAGMENT, FIXED_TEXTURE_COLOR, 0, {WORD("texenv"), UNIT, WORD("color")}},
    {IN_BOTH, FIXED_FOG_COLOR, 0, {WORD("fog"), WORD("color")}},
    {IN_BOTH, FIXED_FOG_RANGE, 0, {WORD("fog"), WORD("params")}},
    {IN_VERTEX, FIXED_CLIP_PLANE, 0, {WORD("clip"), INDEX(FIXED_MAX_CLIP_PLANES), WORD("plane")}},
    {IN_VERTEX, FIXED_POINT_SIZE, 0, {WORD("point"), WORD("size")}},
    {IN_VERTEX, FIXED_POINT_ATTENUATION, 0, {WORD("point"), WORD("attenuation")}},
    {IN_FRAGMENT, FIXED_DEPTH_RANGE, 0, {WORD("depth"), WORD("range")}},
    {IN_BOTH, FIXED_MATRIX_ROW, FIXED_MODELVIEW,
     {WORD("matrix"), WORD("modelview"), {.limit = 1, .is_optional = true}, MODIFIER}},
    {IN_BOTH, FIXED_MATRIX_ROW, FIXED_PROJECTION, {WORD("matrix"), WORD("projection"), MODIFIER}},
    {IN_BOTH, FIXED_MATRIX_ROW, FIXED_MODELVIEW_PROJECTION,
     {WORD("matrix"), WORD("mvp"), MODIFIER}},
    {IN_BOTH, FIXED_MATRIX_ROW, FIXED_TEXTURE_MATRIX,
     {WORD("matrix"), WORD("texture"), UNIT, MODIFIER}},
    {IN_BOTH, FIXED_MATRIX_ROW, FIXED_PROGRAM_MATRIX,
     {WORD("matrix"), WORD("program"), INDEX(FIXED_MAX_PROGRAM_MATRICES), MODIFIER}},
    {0},
};

static const struct pattern program_parameters[] = {
    {IN_BOTH, FIXED_ENVIRONMENT, 0, {WORD("env")}},
    {IN_BOTH, FIXED_LOCAL, 0, {WORD("local")}},
    {0},
};
/* clang-format on */

/* Where the rows that came farthest stopped, and what they wanted there. */
struct mismatch {
    struct arb_token token;
    char wanted[200];
    bool is_reported;
};

static void note_mismatch(struct mismatch *mismatch, struct arb_token token, const char *words)
{
    if (token.text > mismatch->token.text)
        *mismatch = (struct mismatch){.token = token, .wanted = "|"};
    char item[64];
    snprintf(item, sizeof item, "|%s|", words);
    size_t used = strlen(mismatch->wanted);
    if (token.text == mismatch->token.text && !strstr(mismatch->wanted, item))
        snprintf(mismatch->wanted + used, sizeof mismatch->wanted - used, "%s", item + 1);
}

/* The step's number, or -1. */
static int take_step(struct arb_parser *parser, const struct step *step, struct mismatch *mismatch)
{
    struct arb_token start = parser->token;
    const char *wanted = step->words ? "." : "[";
    if (arb_accept(parser, wanted)) {
        if (!step->words) {
            unsigned number = 0;
            mismatch->is_reported =
                !arb_read_integer(parser, 0, step->limit - 1, &number) || !arb_expect(parser, "]");
            return mismatch->is_reported ? -1 : (int)number;
        }
        int choice = arb_choose(parser->token, step->words);
        if (choice >= 0) {
            arb_advance(parser);
            return choice;
        }
        wanted = step->words;
    }
    if (!step->is_optional)
        note_mismatch(mismatch, parser->token, wanted);
    parser->token = start;
    return step->is_optional ? 0 : -1;
}

static bool match(struct arb_parser *parser, const struct pattern *row,
                  struct fixed_parameter *found, struct mismatch *mismatch)
{
    *found = (struct fixed_parameter){.value = row->value, .index = row->index};
    for (const struct step *step = row->steps;
         step < row->steps + MAX_STEPS && (step->words || step->limit); step++) {
        int number = take_step(parser, step, mismatch);
        if (number < 0)
            return false;
        found->index += number * step->index_scale;
        found->part += number * step->part_scale;
    }
    return true;
}

static bool read_pattern(struct arb_parser *parser, const struct pattern *table,
                         struct fixed_parameter *found)
{
    const struct arb_token start = parser->token;
    struct mismatch mismatch = {.token = start, .wanted = "|"};
    for (const struct pattern *row = table; row->stages; row++) {
        parser->token = start;
        if (arb_applies(parser, row->stages) && match(parser, row, found, &mismatch))
            return true;
        if (mismatch.is_reported)
            return false;
    }
    parser->token = mismatch.token;
    mismatch.wanted[0] = mismatch.wanted[strlen(mismatch.wanted) - 1] = '\'';
    return arb_fail_expecting(parser, mismatch.wanted);
}

static struct fixed_vector read_window_position(struct arb_parser *parser)
{
    struct ir_builder *builder = parser->builder.ir;
    struct fixed_vector place;
    for (unsigned axis = 0; axis < 4; axis++)
        place.at[axis] = ir_system_value(builder, IR_SYSTEM_PIXEL_X + axis);
    if (parser->options & OPTION_UPPER_LEFT)
        place.at[1] = ir_fsub(builder, fixed_read(parser->builder, FIXED_TARGET_SIZE, 0, 0).at[1],
                              place.at[1]);
    for (unsigned axis = 0; parser->options & OPTION_INTEGER_CENTER && axis < 2; axis++)
        place.at[axis] = ir_fsub(builder, place.at[axis], ir_float(builder, 0.5f));
    return place;
}

/* A fragment's attributes have the bits of the vertex elements of the same names. */
static unsigned attribute_bit(struct fixed_parameter found)
{
    return found.index + (found.value == IR_SEMANTIC_COLOR      ? FIXED_ATTRIBUTE_COLOR
                          : found.value == IR_SEMANTIC_FOG      ? FIXED_ATTRIBUTE_FOG
                          : found.value == IR_SEMANTIC_TEXCOORD ? FIXED_ATTRIBUTE_TEXCOORD
                                                                : 0);
}

/* Table X.2.1 of ARB_vertex_program: the generic attributes that these may share storage with. */
static uint32_t aliases_of(uint32_t bits)
{
    return (bits >> FIXED_ATTRIBUTE_NORMAL & 15) << 2 | bits >> FIXED_ATTRIBUTE_TEXCOORD << 8;
}

bool arb_read_attribute(struct arb_parser *parser, struct fixed_vector *value)
{
    struct ir_builder *builder = parser->builder.ir;
    const char *place = parser->token.text;
    struct fixed_parameter found;
    if (!arb_expect(parser, arb_applies(parser, IN_VERTEX) ? "vertex" : "fragment") ||
        !read_pattern(parser, attributes, &found))
        return false;
    unsigned bit = attribute_bit(found);
    bool is_new = !(parser->attributes >> bit & 1);
    parser->attributes |= 1u << bit;
    uint32_t clashes = parser->attributes & aliases_of(parser->attributes);
    if (clashes)
        return arb_fail(parser, place,
                        "vertex.attrib[%u] and the conventional attribute that it aliases are "
                        "both bound",
                        take_lowest_bit(&clashes));
    *value = found.value == IR_SEMANTIC_POSITION
                 ? read_window_position(parser)
                 : fixed_input(builder, found.value, found.index,
                               found.value == IR_SEMANTIC_COLOR ? IR_INTERPOLATE_COLOR : 0);
    unsigned given = bit == FIXED_ATTRIBUTE_FOG ? 1 : bit == FIXED_ATTRIBUTE_NORMAL ? 3 : 4;
    for (unsigned axis = given; axis < 4; axis++)
        value->at[axis] = ir_float(builder, axis == 3);
    return !is_new || arb_count(parser, ARB_ATTRIBUTES, place);
}

bool arb_read_result(struct arb_parser *parser, ir_location *location)
{
    const char *place = parser->token.text;
    struct fixed_parameter found;
    if (!arb_expect(parser, "result") || !read_pattern(parser, results, &found))
        return false;
    if (found.value == IR_SEMANTIC_POSITION && parser->options & OPTION_INVARIANT)
        return arb_fail(parser, place, "a position-invariant program has no result.position");
    unsigned index = found.index;
    if (found.value == IR_SEMANTIC_COLOR && parser->options & OPTION_DRAW_BUFFERS &&
        arb_accept(parser, "[") &&
        (!arb_read_integer(parser, 0, PIPE_MAX_COLOR_TARGETS - 1, &index) ||
         !arb_expect(parser, "]")))
        return false;
    *location = ir_locate(found.part ? IR_SEMANTIC_BACK_COLOR : found.value, index, 0);
    return true;
}

static bool read_number(struct arb_parser *parser, float *value)
{
    bool is_negative = arb_accept_minus(parser);
    if (parser->token.kind != TOKEN_INTEGER && parser->token.kind != TOKEN_REAL)
        return arb_fail_expecting(parser, "a number");
    text_parse_float(parser->token.text, value);
    *value = is_negative ? -*value : *value;
    arb_advance(parser);
    return true;
}

/* A lone number fills the vector; one in braces is completed from (0, 0, 0, 1). */
static bool read_constant(struct arb_parser *parser, float values[4])
{
    if (!arb_accept(parser, "{")) {
        bool is_read = read_number(parser, &values[0]);
        values[1] = values[2] = values[3] = values[0];
        return is_read;
    }
    values[3] = 1;
    unsigned count = 0;
    do {
        if (!read_number(parser, &values[count++]))
            return false;
    } while (count < 4 && arb_accept(parser, ","));
    return arb_expect(parser, "}");
}

static bool read_range(struct arb_parser *parser, bool is_in_array, unsigned limit,
                       unsigned range[2])
{
    if (!arb_expect(parser, "[") || !arb_read_integer(parser, 0, limit - 1, &range[0]))
        return false;
    range[1] = range[0];
    if (is_in_array && arb_accept(parser, "..") &&
        !arb_read_integer(parser, range[0], limit - 1, &range[1]))
        return false;
    return arb_expect(parser, "]");
}

static bool read_rows(struct arb_parser *parser, bool is_in_array, unsigned range[2])
{
    range[1] = 3;
    if (arb_accept(parser, "."))
        return arb_expect(parser, "row") && read_range(parser, is_in_array, 4, range);
    return is_in_array || arb_fail_expecting(parser, "'.row', as only an array holds a matrix");
}

bool arb_is_at_parameter(const struct arb_parser *parser)
{
    return parser->token.kind == TOKEN_INTEGER || parser->token.kind == TOKEN_REAL ||
           arb_choose(parser->token, "state|program|{") >= 0;
}

bool arb_read_parameter(struct arb_parser *parser, bool is_in_array)
{
    const char *place = parser->token.text;
    struct fixed_parameter found = {.value = FIXED_LITERAL};
    unsigned range[2] = {0, 0};
    bool is_read;
    if (arb_accept(parser, "state")) {
        is_read = read_pattern(parser, states, &found) &&
                  (found.value != FIXED_MATRIX_ROW || read_rows(parser, is_in_array, range));
    } else if (arb_accept(parser, "program")) {
        is_read =
            read_pattern(parser, program_parameters, &found) &&
            read_range(parser, is_in_array,
                       found.value == FIXED_LOCAL ? ARB_MAX_LOCALS : ARB_MAX_ENVIRONMENT, range);
        found.part = parser->stage;
    } else {
        is_read = parser->token.kind == TOKEN_WORD
                      ? arb_fail_expecting(parser, "a constant, 'state' or 'program'")
                      : read_constant(parser, found.literal);
    }
    for (unsigned number = range[0]; is_read && number <= range[1]; number++) {
        struct fixed_parameter binding = found;
        if (found.value == FIXED_MATRIX_ROW)
            binding.part += number;
        else
            binding.index += number;
        is_read = arb_bind(parser, binding, place);
    }
    return is_read;
}
