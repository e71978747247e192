/* A name with its suffixes, such as `mad_x2_sat` or `ld_aoffimmi_indexable(1,0,0)(...)(...)`. */
#include "compiler/d3d/parser.h"
#include "util/text.h"

static const struct d3d_keyword *accept_listed_suffix(struct parser *parser,
                                                      enum d3d_keyword_list list)
{
    const struct d3d_keyword *keyword = d3d_keywords[list];
    while (keyword->name && !accept_suffix(parser, keyword->name))
        keyword++;
    return keyword->name ? keyword : NULL;
}

/* A usage with an index, such as `_texcoord3`. */
static bool accept_indexed_usage(struct parser *parser)
{
    const char *name = parser->at + 1, *digits = name;
    while (text_is_letter(*digits))
        digits++;
    int64_t index;
    size_t length = text_is_digit(*digits) ? text_parse_integer(digits, &index) : 0;
    for (const struct d3d_keyword *usage = d3d_keywords[KEYWORDS_USAGE]; usage->name; usage++) {
        if (length && index < 16 && text_spells(name, (size_t)(digits - name), usage->name)) {
            parser->instruction.controls = usage->value | (uint32_t)index << USAGE_INDEX_SHIFT;
            parser->at = digits + length;
            return true;
        }
    }
    return false;
}

static bool accept_keyword_suffix(struct parser *parser, uint32_t *given)
{
    struct d3d_instruction *instruction = &parser->instruction;
    const struct d3d_opcode_info *info = &d3d_opcodes[instruction->opcode];
    if (strchr(info->syntax, 'K'))
        return false;
    const char *start = parser->at;
    const struct d3d_keyword *keyword = accept_listed_suffix(parser, info->keywords);
    if (!keyword && instruction->opcode == D3D_DCL_UAV_TYPED)
        keyword = accept_listed_suffix(parser, KEYWORDS_UAV_FLAGS);
    if (!keyword)
        return info->keywords == KEYWORDS_USAGE && accept_indexed_usage(parser);
    if (*given & keyword->mask) {
        parser->at = start;
        return false;
    }
    *given |= keyword->mask;
    instruction->controls = (instruction->controls & ~keyword->mask) | keyword->value;
    return true;
}

static bool accept_modifier_suffix(struct parser *parser)
{
    struct d3d_instruction *instruction = &parser->instruction;
    const struct d3d_keyword *shift;
    if (accept_suffix(parser, "sat"))
        instruction->saturate = true;
    else if (accept_suffix(parser, "pp"))
        instruction->partial_precision = true;
    else if (accept_suffix(parser, "centroid"))
        instruction->centroid = true;
    else if (accept_suffix(parser, "aoffimmi"))
        instruction->access.has_offsets = true;
    else if (accept_suffix(parser, "indexable"))
        instruction->access.has_resource = true;
    else if (!instruction->shift && (shift = accept_listed_suffix(parser, KEYWORDS_SHIFT)))
        instruction->shift = (uint8_t)shift->value;
    else
        return false;
    return true;
}

static bool accept_suffixes(struct parser *parser)
{
    uint32_t given = 0;
    while (*parser->at == '_') {
        if (!accept_keyword_suffix(parser, &given) && !accept_modifier_suffix(parser))
            return false;
    }
    return true;
}

/* Whether the text is this row's name with suffixes that suit it. */
static bool accept_row(struct parser *parser, const char *start, enum d3d_opcode opcode)
{
    const struct d3d_opcode_info *info = &d3d_opcodes[opcode];
    /* The reference writes ld2dms where fxc lists ldms. */
    const char *name = opcode == D3D_LDMS && start[1] && start[2] == '2' ? "ld2dms" : info->name;
    size_t length = strlen(name);
    if (length > text_name_length(start) || !text_spells(start, length, name) ||
        (start[length] != '_' && text_is_name_character(start[length])))
        return false;
    parser->at = start + length;
    parser->instruction = (struct d3d_instruction){
        .opcode = opcode,
        .controls = info->keywords == KEYWORDS_TEST ? TEST_NONZERO : 0,
        .place = parser_place(parser, start),
    };
    bool needs_keyword =
        info->keywords == KEYWORDS_COMPARISON || info->keywords == KEYWORDS_DIMENSION;
    return accept_suffixes(parser) &&
           (!needs_keyword || d3d_keyword_name(info->keywords, parser->instruction.controls));
}

static bool parse_name(struct parser *parser)
{
    const char *start = parser_peek(parser);
    enum d3d_opcode elsewhere = D3D_OPCODE_COUNT;
    for (enum d3d_opcode opcode = 0; opcode < D3D_OPCODE_COUNT; opcode++) {
        if (d3d_opcodes[opcode].name[0] != text_lower(*start) || !accept_row(parser, start, opcode))
            continue;
        if (d3d_is(parser->program, d3d_opcodes[opcode].profiles))
            return true;
        elsewhere = opcode;
    }
    parser->at = start;
    if (elsewhere != D3D_OPCODE_COUNT)
        return d3d_refuse_opcode(parser->program, elsewhere, parser_place(parser, start));
    if (!text_is_letter(*start))
        return expected(parser, "an instruction");
    return parser_fail(parser, start, "unknown instruction '%.*s'",
                       (int)MIN(text_name_length(start), 64), start);
}

static bool parse_offsets(struct parser *parser)
{
    for (unsigned axis = 0; axis < 3; axis++) {
        uint32_t offset;
        if (!expect_mark(parser, axis ? ',' : '('))
            return false;
        const char *start = parser_peek(parser);
        if (!parse_integer(parser, &offset))
            return false;
        if (offset + 8 > 15)
            return parser_fail(parser, start, "an offset must be from -8 to 7");
        parser->instruction.access.offsets[axis] = (int8_t)offset;
    }
    return expect_mark(parser, ')');
}

static bool parse_resource(struct parser *parser)
{
    if (!expect_mark(parser, '('))
        return false;
    const struct d3d_keyword *dimension = accept_keyword(parser, KEYWORDS_DIMENSION);
    if (!dimension)
        return expected(parser, "a resource type such as texture2d");
    uint32_t stride = 0, types;
    if (accept_mark(parser, ',') &&
        !((accept_word(parser, "stride") || expected(parser, "stride")) &&
          expect_mark(parser, '=') && parse_integer(parser, &stride)))
        return false;
    if (stride >= 4096)
        return parser_fail(parser, parser->at, "a stride must be below 4096");
    if (!expect_mark(parser, ')') || !parse_return_types(parser, &types))
        return false;
    struct d3d_access *access = &parser->instruction.access;
    access->dimension = (uint8_t)(dimension->value >> CONTROL_SHIFT);
    access->stride = (uint16_t)stride;
    access->return_types = (uint16_t)types;
    return accept_suffixes(parser) || expected(parser, "a suffix of this instruction");
}

static bool parse_sample_count(struct parser *parser)
{
    uint32_t count;
    if (!text_is_digit(parser->at[1]))
        return true;
    if (!expect_mark(parser, '(') || !parse_integer(parser, &count))
        return false;
    if (count > 127)
        return parser_fail(parser, parser->at, "a sample count must be below 128");
    parser->instruction.controls |= count << SAMPLE_COUNT_SHIFT;
    return expect_mark(parser, ')');
}

static bool parse_precise(struct parser *parser)
{
    if (!accept_word(parser, "precise"))
        return expected(parser, "precise");
    uint8_t components[4] = {0, 1, 2, 3};
    unsigned count = 4;
    if (accept_mark(parser, '(') &&
        !(parse_components(parser, components, &count) && expect_mark(parser, ')')))
        return false;
    for (unsigned i = 0; i < count; i++)
        parser->instruction.precise |= 1 << components[i];
    return expect_mark(parser, ']');
}

bool parse_mnemonic(struct parser *parser)
{
    const struct d3d_instruction *instruction = &parser->instruction;
    if (!parse_name(parser))
        return false;
    /* Early versions of fxc leave out _aoffimmi. */
    if (strchr(d3d_opcodes[instruction->opcode].syntax, 'T') && *parser->at == '(' &&
        !text_is_letter(parser->at[1]))
        parser->instruction.access.has_offsets = true;
    return (!instruction->access.has_offsets || parse_offsets(parser)) &&
           (!instruction->access.has_resource || parse_resource(parser)) &&
           (instruction->opcode != D3D_DCL_RESOURCE || *parser->at != '(' ||
            parse_sample_count(parser)) &&
           (!accept_mark(parser, '[') || parse_precise(parser));
}
