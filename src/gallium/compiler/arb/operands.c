/* Sources and destinations, with their swizzles and masks. */
#include <jitpipe/state.h>

#include "compiler/arb/parser.h"
#include "compiler/ir/arithmetic.h"

/* A parameter is listed only when an instruction reads it, because each draw copies the list. */
static struct fixed_vector read_binding(struct arb_parser *parser, size_t number)
{
    const struct fixed_parameter *binding = &parser->bindings.items[number];
    if (binding->value != FIXED_LITERAL)
        return fixed_read(parser->builder, binding->value, binding->index, binding->part);
    struct fixed_vector value;
    for (unsigned axis = 0; axis < 4; axis++)
        value.at[axis] = ir_float(parser->builder.ir, binding->literal[axis]);
    return value;
}

struct arb_symbol *arb_read_address(struct arb_parser *parser)
{
    struct arb_token name = parser->token;
    struct arb_symbol *symbol = arb_read_symbol(parser);
    if (symbol && symbol->kind != SYMBOL_ADDRESS) {
        arb_report(parser, name.text, "'%.*s' is no address register", SPELLING(name));
        return NULL;
    }
    return symbol && arb_expect(parser, ".") && arb_expect(parser, "x") ? symbol : NULL;
}

/* An element outside the array reads as zeros. */
static bool read_relative(struct arb_parser *parser, struct arb_symbol *array,
                          struct fixed_vector *value)
{
    const uint32_t past_any_buffer = 1u << 30;
    struct ir_builder *builder = parser->builder.ir;
    const char *place = parser->token.text;
    const struct arb_symbol *address = arb_read_address(parser);
    if (!address || !arb_make_indexed(parser, array, place))
        return false;
    unsigned distance = 0, most = arb_limit(parser->stage, ARB_PARAMETERS);
    bool has_sign = arb_choose(parser->token, "+|-") >= 0, is_negative = arb_accept_minus(parser);
    if (has_sign && !arb_read_integer(parser, 0, most - !is_negative, &distance))
        return false;
    ir_value index = ir_iadd(builder, address->value.at[0],
                             ir_word(builder, is_negative ? -distance : distance));
    ir_value is_inside = ir_ult(builder, index, ir_word(builder, (uint32_t)array->count));
    ir_value offset = ir_shl(builder, index, ir_word(builder, 4));
    offset = ir_select(builder, is_inside, offset, ir_word(builder, past_any_buffer));
    for (unsigned axis = 0; axis < 4; axis++)
        value->at[axis] = ir_uniform(builder, FIXED_BUFFER, offset, array->offset + 4 * axis);
    return true;
}

static bool read_element(struct arb_parser *parser, struct arb_symbol *array,
                         struct fixed_vector *value)
{
    unsigned index;
    if (!arb_expect(parser, "["))
        return false;
    if (parser->token.kind == TOKEN_WORD && arb_applies(parser, IN_VERTEX))
        return read_relative(parser, array, value) && arb_expect(parser, "]");
    if (!arb_read_integer(parser, 0, (unsigned)array->count - 1, &index))
        return false;
    *value = read_binding(parser, array->first + index);
    return arb_expect(parser, "]");
}

static bool read_register(struct arb_parser *parser, struct arb_operand *source)
{
    struct arb_token name = parser->token;
    if (arb_choose(name, arb_applies(parser, IN_VERTEX) ? "vertex" : "fragment") >= 0)
        return arb_read_attribute(parser, &source->value);
    if (arb_is_at_parameter(parser)) {
        if (!arb_read_parameter(parser, false))
            return false;
        source->value = read_binding(parser, --parser->bindings.count);
        return true;
    }
    struct arb_symbol *symbol = source->symbol = arb_read_symbol(parser);
    if (!symbol)
        return false;
    if (symbol->kind == SYMBOL_ARRAY)
        return read_element(parser, symbol, &source->value);
    if (symbol->kind == SYMBOL_OUTPUT || symbol->kind == SYMBOL_ADDRESS)
        return arb_fail(parser, name.text, "'%.*s' cannot be a source", SPELLING(name));
    source->value =
        symbol->kind == SYMBOL_PARAMETER ? read_binding(parser, symbol->first) : symbol->value;
    return true;
}

/* -1 for a bad letter. The first letter of an operand settles `letters`, which starts as NULL. */
static int find_component(const struct arb_parser *parser, char letter, const char **letters)
{
    if (!*letters)
        *letters = arb_applies(parser, IN_FRAGMENT) && strchr("rgba", letter) ? "rgba" : "xyzw";
    const char *found = memchr(*letters, letter, 4);
    return found ? (int)(found - *letters) : -1;
}

/* How many components the next token names; 0 if it is anything else. */
static size_t find_components(const struct arb_parser *parser, int components[4])
{
    const char *letters = NULL;
    for (size_t index = 0; index < parser->token.length; index++) {
        if (index == 4 ||
            (components[index] = find_component(parser, parser->token.text[index], &letters)) < 0)
            return 0;
    }
    return parser->token.length;
}

static bool read_swizzle(struct arb_parser *parser, bool is_scalar, struct fixed_vector *value)
{
    if (!arb_accept(parser, "."))
        return !is_scalar || arb_fail_expecting(parser, "one component, such as '.x'");
    int components[4];
    size_t count = find_components(parser, components);
    if (count != 1 && (is_scalar || count != 4))
        return arb_fail_expecting(parser, is_scalar ? "one component" : "one or four components");
    const struct fixed_vector whole = *value;
    for (size_t axis = 0; axis < 4; axis++)
        value->at[axis] = whole.at[components[axis % count]];
    arb_advance(parser);
    return true;
}

static bool read_extended_swizzle(struct arb_parser *parser, struct fixed_vector *value)
{
    struct ir_builder *builder = parser->builder.ir;
    const struct fixed_vector whole = *value;
    const char *letters = NULL;
    for (unsigned axis = 0; axis < 4; axis++) {
        if (!arb_expect(parser, ","))
            return false;
        bool is_negative = arb_accept_minus(parser);
        int constant = arb_choose(parser->token, "0|1");
        int component = constant < 0 && parser->token.length == 1
                            ? find_component(parser, *parser->token.text, &letters)
                            : -1;
        if (constant < 0 && component < 0)
            return arb_fail_expecting(parser, "0, 1 or a component");
        ir_value picked = constant < 0 ? whole.at[component] : ir_float(builder, (float)constant);
        value->at[axis] = is_negative ? ir_fneg(builder, picked) : picked;
        arb_advance(parser);
    }
    return true;
}

bool arb_read_source(struct arb_parser *parser, enum arb_suffix suffix, struct arb_operand *source)
{
    if (suffix == SUFFIX_EXTENDED)
        return read_register(parser, source) && read_extended_swizzle(parser, &source->value);
    bool is_negative = arb_accept_minus(parser);
    if (!read_register(parser, source) ||
        !read_swizzle(parser, suffix == SUFFIX_SCALAR, &source->value))
        return false;
    for (unsigned axis = 0; is_negative && axis < 4; axis++)
        source->value.at[axis] = ir_fneg(parser->builder.ir, source->value.at[axis]);
    return true;
}

static bool read_mask(struct arb_parser *parser, unsigned *mask)
{
    *mask = arb_accept(parser, ".") ? 0 : 15;
    if (*mask)
        return true;
    int components[4];
    size_t count = find_components(parser, components), index = 0;
    for (; index < count && !(*mask >> components[index]); index++)
        *mask |= 1u << components[index];
    if (!count || index < count)
        return arb_fail_expecting(parser, "a mask, with its components in order");
    arb_advance(parser);
    return true;
}

bool arb_read_destination(struct arb_parser *parser, struct arb_operand *destination)
{
    struct arb_token name = parser->token;
    if (arb_choose(name, "result") >= 0)
        return arb_read_result(parser, &destination->location) &&
               read_mask(parser, &destination->mask);
    const struct arb_symbol *symbol = destination->symbol = arb_read_symbol(parser);
    if (!symbol)
        return false;
    if (symbol->kind != SYMBOL_TEMPORARY && symbol->kind != SYMBOL_OUTPUT)
        return arb_fail(parser, name.text, "'%.*s' is neither a temporary nor an output",
                        SPELLING(name));
    destination->location = symbol->location;
    return read_mask(parser, &destination->mask);
}

static void write_output(struct arb_parser *parser, ir_location location, unsigned axis,
                         ir_value value)
{
    struct ir_builder *builder = parser->builder.ir;
    enum ir_semantic semantic = ir_location_semantic(location);
    if (semantic == IR_SEMANTIC_DEPTH) {
        if (axis == 2)
            ir_output(builder, location, ir_saturate(builder, value));
    } else if (arb_applies(parser, IN_FRAGMENT) && !(parser->options & OPTION_DRAW_BUFFERS)) {
        for (unsigned target = 0; target < PIPE_MAX_COLOR_TARGETS; target++)
            ir_output(builder, ir_locate(semantic, target, axis), value);
    } else if (!axis || (semantic != IR_SEMANTIC_FOG && semantic != IR_SEMANTIC_POINT_SIZE)) {
        ir_output(builder, location + axis, value);
    }
}

void arb_write(struct arb_parser *parser, const struct arb_operand *destination,
               struct fixed_vector value)
{
    for (uint32_t axes = destination->mask; axes;) {
        unsigned axis = take_lowest_bit(&axes);
        if (destination->symbol && destination->symbol->kind != SYMBOL_OUTPUT)
            destination->symbol->value.at[axis] = value.at[axis];
        else
            write_output(parser, destination->location, axis, value.at[axis]);
    }
}
