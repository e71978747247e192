/* One operand, such as `-c5[a0.x + 1]_abs.yz`, `1-r0`, `|cb0[r1.x + 2].x|` or `l(1.0, 0, 0, 0)`. */
#include "compiler/d3d/parser.h"
#include "util/text.h"

enum {
    MAX_INDEX_DEPTH = 4
};

static bool parse_register(struct parser *parser, unsigned depth, struct d3d_operand *operand);

static bool parse_file(struct parser *parser, struct d3d_operand *operand)
{
    const char *start = parser_peek(parser);
    size_t length = 0;
    while (text_is_letter(start[length]))
        length++;
    bool is_literal = *parser_peek(&(struct parser){.at = start + length}) == '(';
    uint32_t elsewhere = 0;
    for (enum d3d_file file = 0; file < D3D_FILE_COUNT; file++) {
        const struct d3d_file_info *info = &d3d_files[file];
        if (!text_spells(start, length, info->name) || (file == FILE_LABEL && is_literal) ||
            (file == FILE_LITERAL && !is_literal))
            continue;
        if (d3d_is(parser->program, info->profiles)) {
            operand->file = file;
            parser->at = start + length;
            return true;
        }
        elsewhere |= info->profiles;
    }
    if (!elsewhere)
        return expected(parser, "a register");
    return parser_fail(parser, start, "%s has no %.*s register; it is in %s",
                       d3d_profile_name(parser->program), (int)length, start,
                       d3d_name_profiles(elsewhere).text);
}

static bool parse_relative(struct parser *parser, unsigned depth, struct d3d_index *index)
{
    const char *start = parser_peek(parser);
    if (index->relative || depth == MAX_INDEX_DEPTH)
        return parser_fail(parser, start, "too many registers in one index");
    struct d3d_operand address = d3d_plain_operand(0, 'U', parser_place(parser, start));
    if (!parse_register(parser, depth + 1, &address))
        return false;
    index->relative = arena_copy(&parser->program->arena, &address, sizeof address);
    return index->relative;
}

/* Adds what stands between the brackets. */
static bool parse_index(struct parser *parser, unsigned depth, struct d3d_index *index)
{
    do {
        uint32_t term = 0;
        if (text_is_letter(*parser_peek(parser)) ? !parse_relative(parser, depth, index)
                                                 : !parse_product(parser, &term))
            return false;
        index->offset += term;
    } while (accept_mark(parser, '+') || *parser_peek(parser) == '-');
    return expect_mark(parser, ']');
}

static bool parse_indices(struct parser *parser, unsigned depth, struct d3d_operand *operand)
{
    operand->index_count = (uint8_t)d3d_index_count(operand->file, parser->program->profile);
    for (unsigned i = 0; i < operand->index_count; i++) {
        struct d3d_index *index = &operand->indices[i];
        bool has_number = !i && text_is_digit(*parser->at);
        for (; !i && text_is_digit(*parser->at); parser->at++)
            index->offset = MIN(index->offset, 1u << 24) * 10 + (uint32_t)(*parser->at - '0');
        /* In models 1 to 3, c5[a0.x] adds; later, cb5[0] has a second index. */
        if (has_number && (d3d_is(parser->program, FROM_MODEL_4) || *parser_peek(parser) != '['))
            continue;
        if (!accept_mark(parser, '['))
            return expected(parser, i ? "an index in brackets" : "the register's number");
        if (!parse_index(parser, depth, index))
            return false;
    }
    return true;
}

static bool parse_literal_values(struct parser *parser, struct d3d_operand *operand)
{
    unsigned count = 0;
    if (!expect_mark(parser, '('))
        return false;
    do {
        if (operand->file == FILE_DOUBLE_LITERAL) {
            double value;
            if (!parse_real(parser, &value))
                return false;
            memcpy(&operand->literal[count], &value, sizeof value);
            count += 2;
        } else if (!parse_literal(parser, operand->letter == 'F', &operand->literal[count++])) {
            return false;
        }
    } while (count < 4 && accept_mark(parser, ','));

    if (count == (operand->file == FILE_LITERAL ? 1 : 2)) {
        operand->selection = SELECT_SCALAR;
        memset(operand->swizzle, 0, sizeof operand->swizzle);
    } else if (count < 4) {
        return expected(parser, "one value, or four");
    }
    return expect_mark(parser, ')');
}

static bool set_mask(struct parser *parser, struct d3d_operand *operand,
                     const uint8_t components[4], unsigned count)
{
    operand->mask = 0;
    for (unsigned i = 0; i < count; i++) {
        if (operand->mask >> components[i])
            return parser_fail(parser, parser->at - count,
                               "a write mask names each component once, in the order xyzw");
        operand->mask |= 1 << components[i];
    }
    return true;
}

/* fxc declares some registers with another selection than it uses them with. */
static enum d3d_selection declared_selection(const struct d3d_operand *operand)
{
    switch (operand->file) {
    case FILE_BUFFER:
        return SELECT_SWIZZLE;
    case FILE_PRIMITIVE_ID:
    case FILE_CONTROL_POINT_ID:
    case FILE_FORK_INSTANCE:
    case FILE_JOIN_INSTANCE:
    case FILE_SAMPLE_MASK:
    case FILE_FLAT_THREAD:
    case FILE_INVOCATION:
        return SELECT_NOTHING;
    default:
        return operand->selection;
    }
}

static bool parse_selection(struct parser *parser, struct d3d_operand *operand)
{
    bool is_modern = d3d_is(parser->program, FROM_MODEL_4);
    enum d3d_selection bare = d3d_files[operand->file].bare;
    if (!accept_mark(parser, '.')) {
        if (is_modern && bare != SELECT_SWIZZLE)
            operand->selection = (uint8_t)bare;
        if (operand->letter == 'R')
            operand->selection = declared_selection(operand);
        if (operand->selection == SELECT_SCALAR) {
            operand->mask = 1;
            memset(operand->swizzle, 0, sizeof operand->swizzle);
        }
        return true;
    }
    uint8_t components[4];
    unsigned count;
    if (!parse_components(parser, components, &count))
        return false;
    if (d3d_is_masked_letter(operand->letter))
        return set_mask(parser, operand, components, count);
    for (unsigned i = 0; i < 4; i++)
        operand->swizzle[i] = components[MIN(i, count - 1)];
    if (is_modern && count == 1)
        operand->selection = SELECT_ONE;
    return true;
}

static void accept_modifier(struct parser *parser, struct d3d_operand *operand)
{
    for (const struct d3d_keyword *keyword = d3d_keywords[KEYWORDS_MODIFIER];
         keyword->name && !operand->modifier; keyword++) {
        if (accept_suffix(parser, keyword->name))
            operand->modifier = (uint8_t)keyword->value;
    }
}

/* `{min16f}`, or `{min16f as def32}`, whose second half follows from the instruction. */
static bool parse_precision(struct parser *parser, struct d3d_operand *operand)
{
    if (!accept_mark(parser, '{'))
        return true;
    const struct d3d_keyword *precision = accept_keyword(parser, KEYWORDS_PRECISION);
    if (!precision || (accept_word(parser, "as") && !accept_keyword(parser, KEYWORDS_PRECISION)))
        return expected(parser, "a precision such as min16f");
    operand->precision = (uint8_t)precision->value;
    return expect_mark(parser, '}');
}

static bool parse_register(struct parser *parser, unsigned depth, struct d3d_operand *operand)
{
    if (!parse_file(parser, operand))
        return false;
    if (operand->file == FILE_LITERAL || operand->file == FILE_DOUBLE_LITERAL)
        return parse_literal_values(parser, operand) && parse_precision(parser, operand);
    accept_modifier(parser, operand);
    if (!parse_indices(parser, depth, operand))
        return false;
    accept_modifier(parser, operand);
    /* fxc writes c0_abs[a0.x]. */
    if (operand->modifier && *parser->at == '[' &&
        !(accept_mark(parser, '[') && parse_index(parser, depth, &operand->indices[0])))
        return false;
    if (!parse_selection(parser, operand))
        return false;
    accept_modifier(parser, operand);
    if (text_is_name_character(*parser->at))
        return expected(parser, "a swizzle or a modifier such as _abs");
    return parse_precision(parser, operand);
}

static bool add_prefix(struct parser *parser, const char *start, enum d3d_modifier prefix,
                       struct d3d_operand *operand)
{
    if (prefix == MODIFIER_NEGATE && d3d_modifier_negates(operand->modifier + 1u))
        operand->modifier++;
    else if (prefix && operand->modifier)
        return parser_fail(parser, start, "these two modifiers do not combine");
    else if (prefix)
        operand->modifier = (uint8_t)prefix;
    return true;
}

static bool check_one_component(struct parser *parser, const struct d3d_operand *operand)
{
    const uint8_t *swizzle = operand->swizzle;
    if (d3d_is(parser->program, VS(1_0, 1_1)) || operand->file == FILE_FACE ||
        (swizzle[0] == swizzle[1] && swizzle[0] == swizzle[2] && swizzle[0] == swizzle[3]))
        return true;
    return d3d_fail(parser->program, operand->place,
                    "in %s, this source of %s must name one component (a replicate swizzle): "
                    ".x, .y, .z or .w",
                    d3d_profile_name(parser->program),
                    d3d_opcodes[parser->instruction.opcode].name);
}

bool parse_operand(struct parser *parser, char letter, struct d3d_operand *operand)
{
    const char *start = parser_peek(parser);
    *operand = d3d_plain_operand(0, letter, parser_place(parser, start));
    enum d3d_modifier prefix = accept_mark(parser, '-')   ? MODIFIER_NEGATE
                               : accept_mark(parser, '!') ? MODIFIER_NOT
                                                          : MODIFIER_NONE;
    if (!prefix && *start == '1' && *parser_peek(&(struct parser){.at = start + 1}) == '-') {
        prefix = MODIFIER_COMPLEMENT;
        parser->at = strchr(start, '-') + 1;
    }
    bool has_bars = accept_mark(parser, '|');
    return parse_register(parser, 0, operand) &&
           (!has_bars ||
            (expect_mark(parser, '|') && add_prefix(parser, start, MODIFIER_ABS, operand) &&
             parse_precision(parser, operand))) &&
           add_prefix(parser, start, prefix, operand) &&
           (letter != 'S' || check_one_component(parser, operand));
}
