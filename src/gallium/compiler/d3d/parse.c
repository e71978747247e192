/* Assembly text to a program: the version line, and each instruction by its row's syntax. */
#include "compiler/d3d/parser.h"
#include "util/text.h"

enum {
    LEVEL_9_PROFILES = VS(2_0, 2_X) | PS(2_0, 2_X)
};

static bool add_word(struct parser *parser, uint32_t word)
{
    return array_append(&parser->words, word);
}

static bool parse_next_operand(struct parser *parser, char letter)
{
    if (parser->instruction.operand_count == D3D_MAX_OPERANDS)
        return parser_fail(parser, parser_peek(parser), "too many operands");
    return parse_operand(parser, letter, &parser->operands[parser->instruction.operand_count++]);
}

static bool parse_keywords(struct parser *parser)
{
    enum d3d_keyword_list list = d3d_opcodes[parser->instruction.opcode].keywords;
    const struct d3d_keyword *keyword = accept_keyword(parser, list);
    /* Early versions of fxc leave out that generated values are constant. */
    if (!keyword && parser->instruction.opcode == D3D_DCL_INPUT_PS_SGV)
        parser->instruction.controls = d3d_keywords[list]->value;
    if (!keyword && (list == KEYWORDS_INTERPOLATION || list == KEYWORDS_GLOBAL_FLAGS))
        return true;
    for (; keyword; keyword = accept_keyword(parser, list)) {
        parser->instruction.controls |= keyword->value;
        if (list != KEYWORDS_GLOBAL_FLAGS || !accept_mark(parser, '|'))
            return true;
    }
    char example[64] = "a keyword such as ";
    return expected(parser, strcat(example, d3d_keywords[list]->name));
}

static bool parse_constant_table(struct parser *parser)
{
    if (!expect_mark(parser, '{'))
        return false;
    do {
        for (unsigned component = 0; component < 4; component++) {
            uint32_t word;
            if (!expect_mark(parser, component ? ',' : '{') ||
                !parse_literal(parser, false, &word) || !add_word(parser, word))
                return false;
        }
        if (!expect_mark(parser, '}'))
            return false;
    } while (accept_mark(parser, ',') && *parser_peek(parser) != '}');
    return expect_mark(parser, '}');
}

static bool parse_message(struct parser *parser)
{
    if (!expect_mark(parser, '"'))
        return false;
    size_t length = strcspn(parser->at, "\"\n");
    if (!array_reserve(&parser->words, length / 4 + 1))
        return false;
    parser->words.count = length / 4 + 1;
    parser->words.items[length / 4] = 0;
    memcpy(parser->words.items, parser->at, length);
    parser->at += length;
    if (!expect_mark(parser, '"'))
        return false;
    while (accept_mark(parser, ',')) {
        if (!parse_next_operand(parser, 'X'))
            return false;
    }
    return true;
}

static bool parse_word(struct parser *parser, char letter)
{
    uint32_t word = 0;
    const struct d3d_keyword *keyword;
    switch (letter) {
    case 'N':
        return parse_integer(parser, &word) && add_word(parser, word);
    case 'E':
        return parse_literal(parser, true, &word) && add_word(parser, word);
    case 'Y':
        return parse_return_types(parser, &word) && add_word(parser, word);
    case 'Z':
        word = accept_word(parser, "true") || accept_word(parser, "1");
        if (word || accept_word(parser, "false") || accept_word(parser, "0"))
            return add_word(parser, word);
        return expected(parser, "true or false");
    default:
        keyword = accept_keyword(parser, KEYWORDS_SYSTEM_VALUE);
        return keyword ? add_word(parser, keyword->value)
                       : expected(parser, "a system value such as position");
    }
}

static bool parse_control_point_count(struct parser *parser)
{
    uint32_t count;
    const char *start = parser_peek(parser);
    if (!parse_integer(parser, &count))
        return false;
    parser->instruction.controls = count << CONTROL_SHIFT;
    return count <= 32 || parser_fail(parser, start, "a patch has 32 control points at most");
}

static bool expect_letter(struct parser *parser, char letter)
{
    return accept_mark(parser, (char)(letter - 'a' + 'A')) || expect_mark(parser, letter);
}

/* `syntax` points to the two letters that stand before each number. */
static bool parse_list(struct parser *parser, const char *syntax)
{
    if (*parser_peek(parser) == '}')
        return true;
    do {
        if (!expect_letter(parser, syntax[0]) || !expect_letter(parser, syntax[1]) ||
            !parse_word(parser, 'N'))
            return false;
    } while (accept_mark(parser, ','));
    return true;
}

static bool parse_comma(struct parser *parser, char next)
{
    if (accept_mark(parser, ',') || next == 'E' || next == 'N' || next == 'Z')
        return true;
    return expected(parser, "',' and another operand");
}

static bool parse_element(struct parser *parser, const char *syntax)
{
    if (d3d_is_operand_letter(*syntax))
        return parse_next_operand(parser, *syntax);
    if (strchr("NEYZV", *syntax))
        return parse_word(parser, *syntax);
    switch (*syntax) {
    case 'K':
        return parse_keywords(parser);
    case 'G':
        return parse_control_point_count(parser);
    case 'B':
        return parse_constant_table(parser);
    case 'Q':
        return parse_message(parser);
    case ',':
        return parse_comma(parser, syntax[2]);
    case ' ':
        return true;
    default:
        return text_is_letter(*syntax) ? expect_letter(parser, *syntax)
                                       : expect_mark(parser, *syntax);
    }
}

static bool parse_operands(struct parser *parser)
{
    enum d3d_opcode opcode = parser->instruction.opcode;
    for (const char *syntax = d3d_opcodes[opcode].syntax; *syntax; syntax++) {
        bool is_list = syntax[1] && syntax[2] == '*';
        if (is_list ? !parse_list(parser, syntax) : !parse_element(parser, syntax))
            return false;
        syntax += is_list ? 2 : 0;
    }
    if (*parser_peek(parser) == ',')
        return parser_fail(parser, parser_peek(parser), "too many operands for %s",
                           d3d_opcodes[opcode].name);
    return true;
}

static bool parse_predicate(struct parser *parser, const struct d3d_operand **predicate)
{
    struct d3d_operand operand;
    if (!parse_operand(parser, 'C', &operand) || !expect_mark(parser, ')'))
        return false;
    *predicate = arena_copy(&parser->program->arena, &operand, sizeof operand);
    return *predicate;
}

/* Listings may start a line with the instruction's number and its byte offset. */
static void skip_numbering(struct parser *parser)
{
    if (!memchr(parser->at, '\n', (size_t)(parser_peek(parser) - parser->at)))
        return;
    for (const char *at = parser_peek(parser); text_is_digit(*at); at = parser_peek(parser)) {
        parser->at = at + text_name_length(at);
        accept_mark(parser, ':');
    }
}

static bool parse_instruction(struct parser *parser)
{
    const struct d3d_operand *predicate = NULL;
    uint32_t start = parser_place(parser, parser_peek(parser));
    bool coissued = accept_mark(parser, '+');
    parser->words.count = 0;
    if ((accept_mark(parser, '(') && !parse_predicate(parser, &predicate)) ||
        !parse_mnemonic(parser) || !parse_operands(parser))
        return false;
    struct d3d_instruction instruction = parser->instruction;
    instruction.text_start = start;
    instruction.text_length = parser_place(parser, parser->at) - start;
    /* Before model 3, a pixel shader's inputs have no usage, whatever the text says. */
    if (instruction.opcode == D3D_DCL && d3d_is(parser->program, PS(2_0, 2_SW)) &&
        parser->operands->file != FILE_SAMPLER)
        instruction.controls = 0;
    instruction.coissued = coissued;
    instruction.predicate = predicate;
    instruction.operands = parser->operands;
    instruction.words = parser->words.items;
    instruction.word_count = (uint32_t)parser->words.count;
    return d3d_append(parser->program, instruction);
}

/* Reads `vs.1.1`, `vs_1_1` or `vs .1 .1` as "vs_1_1". Takes nothing if it is not of that shape. */
static bool accept_version_name(struct parser *parser, char name[8])
{
    struct parser ahead = {.at = parser_peek(parser)};
    if (!*ahead.at || !strchr("vpghdc", text_lower(*ahead.at)) || text_lower(ahead.at[1]) != 's')
        return false;
    size_t length = 0;
    name[length++] = text_lower(*ahead.at);
    name[length++] = 's';
    ahead.at += 2;
    for (size_t part = 1; part <= 2; part++) {
        if (!accept_mark(&ahead, '.') && !accept_mark(&ahead, '_'))
            return false;
        name[length++] = '_';
        ahead.at = parser_peek(&ahead);
        for (size_t i = 0; i < part && (text_is_letter(*ahead.at) || text_is_digit(*ahead.at)); i++)
            name[length++] = text_lower(*ahead.at++);
    }
    name[length] = '\0';
    /* The feature level changes only the program that stands ahead of this one. */
    if (accept_suffix(&ahead, "level"))
        ahead.at += text_name_length(ahead.at);
    parser->at = ahead.at;
    return true;
}

static bool set_profile(struct parser *parser, const char *start, char name[8])
{
    struct d3d_program *program = parser->program;
    if (!strcmp(name + 2, "_2_a") || !strcmp(name + 2, "_2_b") || !strcmp(name + 2, "_2_1"))
        name[5] = 'x';
    program->has_version = true;
    program->profile_place = parser_place(parser, start);
    for (program->profile = 0; program->profile < D3D_PROFILE_COUNT; program->profile++) {
        if (!strcmp(name, d3d_profile_name(program)) && !text_is_name_character(*parser->at))
            return true;
    }
    return parser_fail(parser, start, "unknown profile %s; the profiles are %s", name,
                       d3d_name_profiles(EVERY_PROFILE).text);
}

static bool parse_version(struct parser *parser)
{
    char name[8];
    accept_mark(parser, '/'); /* what is left of a comment in some listings */
    const char *start = parser_peek(parser);
    if (accept_version_name(parser, name))
        return set_profile(parser, start, name);
    if (!*start)
        return parser_fail(parser, parser->at, "the shader is empty: it has no version line");
    parser->at = start;
    return expected(parser, "a version such as vs_1_1 or ps_4_0");
}

static bool refuse_later_version(const struct d3d_program *program)
{
    return d3d_fail(program, program->profile_place, "a shader has only one version line");
}

/*
 * A listing for feature level 9 has programs of model 2 ahead of the main one, which replaces them.
 * Any other second version line would lose a shader without a word.
 */
static bool parse_later_version(struct parser *parser, const char *start, char name[8])
{
    struct d3d_program *program = parser->program;
    enum d3d_profile earlier = program->profile;
    if (!set_profile(parser, start, name))
        return false;
    if (!d3d_profile_in(earlier, LEVEL_9_PROFILES) ||
        !d3d_is(program, FROM_MODEL_4 | LEVEL_9_PROFILES) ||
        d3d_profiles[earlier].stage != d3d_profiles[program->profile].stage)
        return refuse_later_version(program);
    program->instructions.count = 0;
    return true;
}

static bool parse_body(struct parser *parser)
{
    bool has_later_version = false;
    for (skip_numbering(parser); *parser_peek(parser); skip_numbering(parser)) {
        /* Some disassemblers spell out the last token. */
        if (accept_word(parser, "end"))
            continue;
        char name[8];
        const char *start = parser_peek(parser);
        bool is_version = accept_version_name(parser, name);
        if (is_version ? !parse_later_version(parser, start, name) : !parse_instruction(parser))
            return false;
        has_later_version |= is_version;
    }
    return !has_later_version || d3d_is(parser->program, FROM_MODEL_4) ||
           refuse_later_version(parser->program);
}

bool d3d_parse(struct d3d_program *program)
{
    struct parser parser = {.program = program, .at = program->source.text.items};
    bool succeeded = parse_version(&parser) && parse_body(&parser);
    array_free(&parser.words);
    return succeeded;
}
