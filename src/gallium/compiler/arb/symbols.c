/* Declarations, and the resources that they use. */
#include "compiler/arb/parser.h"
#include "util/hash.h"

enum {
    MAX_INSTRUCTIONS = 16384,
    MAX_PARAMETERS = 4096,
    /* Equal bindings count as one parameter, so their memory needs a limit of its own. */
    MAX_BINDINGS = 32 * MAX_PARAMETERS,
};

static const struct {
    const char *name;
    unsigned in_vertex, in_fragment;
} limits[ARB_RESOURCE_COUNT] = {
    [ARB_INSTRUCTIONS] = {"instructions", MAX_INSTRUCTIONS, MAX_INSTRUCTIONS},
    [ARB_TEMPORARIES] = {"temporaries", 1024, 1024},
    [ARB_PARAMETERS] = {"parameters", MAX_PARAMETERS, MAX_PARAMETERS},
    [ARB_ATTRIBUTES] = {"attributes", FIXED_ATTRIBUTE_NORMAL, 4 + FIXED_MAX_TEXTURES},
    [ARB_ADDRESSES] = {"address registers", 8, 0},
    [ARB_ARITHMETIC_INSTRUCTIONS] = {"arithmetic instructions", 0, MAX_INSTRUCTIONS},
    [ARB_TEXTURE_INSTRUCTIONS] = {"texture instructions", 0, MAX_INSTRUCTIONS},
    [ARB_INDIRECTIONS] = {"texture indirections", 0, MAX_INSTRUCTIONS},
};

unsigned arb_limit(enum pipe_stage stage, enum arb_resource resource)
{
    return stage == PIPE_STAGE_VERTEX ? limits[resource].in_vertex : limits[resource].in_fragment;
}

bool arb_count(struct arb_parser *parser, enum arb_resource resource, const char *place)
{
    unsigned limit = arb_limit(parser->stage, resource);
    /* The transform of a position-invariant program takes four. */
    limit -= resource == ARB_INSTRUCTIONS && parser->options & OPTION_INVARIANT ? 4 : 0;
    return ++parser->program->counts[resource] <= limit ||
           arb_fail(parser, place, "the program has more than %u %s", limit, limits[resource].name);
}

static bool add_to_set(struct table *set, const struct fixed_parameter *binding, bool *is_new)
{
    uint64_t hash = XXH3_64bits(binding, sizeof *binding);
    *is_new = !table_find(set, hash);
    return table_set(set, hash, set);
}

bool arb_bind(struct arb_parser *parser, struct fixed_parameter binding, const char *place)
{
    bool is_new;
    if (parser->bindings.count == MAX_BINDINGS)
        return arb_fail(parser, place, "the program has more than %d bindings", MAX_BINDINGS);
    return array_append(&parser->bindings, binding) &&
           add_to_set(&parser->bound, &binding, &is_new) &&
           (!is_new || arb_count(parser, ARB_PARAMETERS, place));
}

bool arb_make_indexed(struct arb_parser *parser, struct arb_symbol *array, const char *place)
{
    if (array->is_indexed)
        return true;
    const struct fixed_parameter *run = &parser->bindings.items[array->first];
    for (size_t index = 0; index < array->count; index++) {
        bool is_new;
        if (!add_to_set(&parser->indexed, &run[index], &is_new))
            return false;
        if (!is_new && run[index].value != FIXED_LITERAL)
            return arb_fail(parser, place,
                            "element %zu is bound twice in arrays that an address register indexes",
                            index);
        if (!is_new && !arb_count(parser, ARB_PARAMETERS, place))
            return false;
    }
    array->is_indexed = true;
    array->offset = fixed_parameters_add(parser->builder.parameters, run, array->count);
    return true;
}

static uint64_t hash_name(struct arb_token name)
{
    return XXH3_64bits(name.text, name.length);
}

static bool is_at_name(const struct arb_parser *parser)
{
    const char *own = arb_applies(parser, IN_VERTEX) ? "vertex" : "fragment|texture";
    struct arb_token token = parser->token;
    return token.kind == TOKEN_WORD && (*token.text < '0' || *token.text > '9') &&
           arb_choose(token, "END|OPTION|program|result|state") < 0 && arb_choose(token, own) < 0 &&
           !arb_is_at_declaration(parser) && !arb_is_at_instruction(parser);
}

struct arb_symbol *arb_read_symbol(struct arb_parser *parser)
{
    struct arb_symbol *symbol = table_find(&parser->symbols, hash_name(parser->token));
    if (symbol)
        arb_advance(parser);
    else if (is_at_name(parser))
        arb_report(parser, parser->token.text, "'%.*s' is not declared", SPELLING(parser->token));
    else
        arb_report_unexpected(parser, "a variable");
    return symbol;
}

static bool read_new_name(struct arb_parser *parser)
{
    struct arb_token name = parser->token;
    if (!is_at_name(parser))
        return arb_fail_expecting(parser,
                                  name.kind == TOKEN_WORD ? "a name that is no keyword" : "a name");
    if (table_find(&parser->symbols, hash_name(name)))
        return arb_fail(parser, name.text, "'%.*s' is declared already", SPELLING(name));
    arb_advance(parser);
    return true;
}

static bool read_array(struct arb_parser *parser, struct arb_symbol *array)
{
    unsigned size = 0;
    if ((arb_choose(parser->token, "]") < 0 &&
         !arb_read_integer(parser, 1, MAX_PARAMETERS, &size)) ||
        !arb_expect(parser, "]") || !arb_expect(parser, "=") || !arb_expect(parser, "{"))
        return false;
    do {
        if (!arb_read_parameter(parser, true))
            return false;
    } while (arb_accept(parser, ","));
    const char *place = parser->token.text;
    array->kind = SYMBOL_ARRAY;
    array->count = parser->bindings.count - array->first;
    if (!arb_expect(parser, "}"))
        return false;
    return (size ? array->count == size : array->count <= MAX_PARAMETERS) ||
           arb_fail(parser, place, "the array is given %zu vectors, but holds %u", array->count,
                    size ? size : MAX_PARAMETERS);
}

static bool read_definition(struct arb_parser *parser, struct arb_symbol *symbol, const char *place)
{
    switch (symbol->kind) {
    case SYMBOL_TEMPORARY:
    case SYMBOL_ADDRESS:
        for (unsigned axis = 0; axis < 4; axis++)
            symbol->value.at[axis] = ir_word(parser->builder.ir, 0);
        return arb_count(parser, symbol->kind == SYMBOL_ADDRESS ? ARB_ADDRESSES : ARB_TEMPORARIES,
                         place);
    case SYMBOL_ATTRIBUTE:
        return arb_expect(parser, "=") && arb_read_attribute(parser, &symbol->value);
    case SYMBOL_OUTPUT:
        return arb_expect(parser, "=") && arb_read_result(parser, &symbol->location);
    default:
        symbol->first = parser->bindings.count;
        return arb_accept(parser, "[")
                   ? read_array(parser, symbol)
                   : arb_expect(parser, "=") && arb_read_parameter(parser, false);
    }
}

/* In the order of enum arb_symbol_kind. */
static const char declarations[] = "TEMP|ADDRESS|ATTRIB|OUTPUT|PARAM|ALIAS";

bool arb_is_at_declaration(const struct arb_parser *parser)
{
    int kind = arb_choose(parser->token, declarations);
    return kind == SYMBOL_ADDRESS ? arb_applies(parser, IN_VERTEX) : kind >= 0;
}

bool arb_read_declaration(struct arb_parser *parser)
{
    int kind = arb_choose(parser->token, declarations);
    arb_advance(parser);
    do {
        struct arb_token name = parser->token;
        struct arb_symbol *symbol = NULL, defined = {.kind = (enum arb_symbol_kind)kind};
        if (!read_new_name(parser))
            return false;
        if (kind > SYMBOL_PARAMETER)
            symbol = arb_expect(parser, "=") ? arb_read_symbol(parser) : NULL;
        else if (read_definition(parser, &defined, name.text))
            symbol = arena_copy(&parser->arena, &defined, sizeof defined);
        if (!symbol || !table_set(&parser->symbols, hash_name(name), symbol))
            return false;
    } while (kind <= SYMBOL_ADDRESS && arb_accept(parser, ","));
    return true;
}
