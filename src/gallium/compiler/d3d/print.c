#include "compiler/d3d/print.h"

#include <math.h>

struct printer {
    FILE *stream;
    const struct d3d_program *program;
    const struct d3d_instruction *instruction;
    unsigned operand, word; /* the next of each */
};

static void print_keywords(FILE *stream, enum d3d_keyword_list list, uint32_t bits,
                           const char *before, const char *between)
{
    for (const struct d3d_keyword *keyword = d3d_keywords[list]; keyword->name; keyword++) {
        if ((bits & keyword->mask) != keyword->value)
            continue;
        fprintf(stream, "%s%s", before, keyword->name);
        before = between;
    }
}

static void print_return_types(FILE *stream, uint32_t types)
{
    for (unsigned component = 0; component < 4; component++)
        print_keywords(stream, KEYWORDS_RETURN_TYPE, types >> 4 * component, component ? "," : "(",
                       "");
    fputc(')', stream);
}

static void print_access(FILE *stream, const struct d3d_access *access)
{
    fprintf(stream, "%s%s", access->has_offsets ? "_aoffimmi" : "",
            access->has_resource ? "_indexable" : "");
    if (access->has_offsets)
        fprintf(stream, "(%d,%d,%d)", access->offsets[0], access->offsets[1], access->offsets[2]);
    if (!access->has_resource)
        return;
    print_keywords(stream, KEYWORDS_DIMENSION, (uint32_t)access->dimension << CONTROL_SHIFT, "(",
                   "");
    if (access->dimension == DIMENSION_STRUCTURED)
        fprintf(stream, ", stride=%u", access->stride);
    fputc(')', stream);
    print_return_types(stream, access->return_types);
}

/* Pixel shaders name a usage only for the v# of model 3, and for samplers. */
static bool shows_suffix(const struct printer *printer)
{
    const struct d3d_instruction *instruction = printer->instruction;
    if (instruction->opcode != D3D_DCL)
        return !strchr(d3d_opcodes[instruction->opcode].syntax, 'K');
    enum d3d_file file = instruction->operands->file;
    return d3d_is(printer->program, VS(1_0, 3_SW)) || file == FILE_SAMPLER ||
           (file == FILE_INPUT && d3d_is(printer->program, PS(3_0, 3_SW)));
}

static void print_suffixes(const struct printer *printer)
{
    FILE *stream = printer->stream;
    const struct d3d_instruction *instruction = printer->instruction;
    uint32_t controls = instruction->controls, dimension = controls >> CONTROL_SHIFT & 31;
    if (!shows_suffix(printer))
        return;
    print_keywords(stream, d3d_opcodes[instruction->opcode].keywords, controls, "_", "_");
    if (instruction->opcode == D3D_DCL && controls >> USAGE_INDEX_SHIFT & 15)
        fprintf(stream, "%u", controls >> USAGE_INDEX_SHIFT & 15);
    if (instruction->opcode == D3D_DCL_UAV_TYPED)
        print_keywords(stream, KEYWORDS_UAV_FLAGS, controls, "_", "_");
    if (instruction->opcode == D3D_DCL_RESOURCE &&
        (dimension == DIMENSION_2D_MS || dimension == DIMENSION_2D_MS_ARRAY))
        fprintf(stream, "(%u)", controls >> SAMPLE_COUNT_SHIFT & 127);
}

static void print_mnemonic(const struct printer *printer)
{
    FILE *stream = printer->stream;
    const struct d3d_instruction *instruction = printer->instruction;
    fputs(d3d_opcodes[instruction->opcode].name, stream);
    print_access(stream, &instruction->access);
    print_suffixes(printer);
    print_keywords(stream, KEYWORDS_SHIFT, instruction->shift, "_", "_");
    fprintf(stream, "%s%s%s", instruction->saturate ? "_sat" : "",
            instruction->partial_precision ? "_pp" : "", instruction->centroid ? "_centroid" : "");
    if (!instruction->precise)
        return;
    fputs(instruction->precise == 15 ? " [precise" : " [precise(", stream);
    for (uint32_t mask = instruction->precise % 15; mask;)
        fputc("xyzw"[take_lowest_bit(&mask)], stream);
    fputs(instruction->precise == 15 ? "]" : ")]", stream);
}

/* A source also shows the precision that the destination gives the instruction, if that differs. */
static void print_next_operand(struct printer *printer)
{
    const struct d3d_operand *first = printer->instruction->operands,
                             *operand = first + printer->operand++;
    d3d_print_operand(printer->stream, printer->program, operand);
    bool converts = first->letter == 'D' && strchr("FIUX", operand->letter) &&
                    first->precision != operand->precision;
    if (!operand->precision && !converts)
        return;
    print_keywords(printer->stream, KEYWORDS_PRECISION, operand->precision, " {", "");
    if (converts)
        print_keywords(printer->stream, KEYWORDS_PRECISION, first->precision, " as ", "");
    fputc('}', printer->stream);
}

/* Nine digits, and an exponent of three as Microsoft's C library gives it. */
static void print_definition(FILE *stream, float value)
{
    char text[32];
    snprintf(text, sizeof text, "%.9g", d3d_break_tie(value));
    const char *exponent = strchr(text, 'e');
    if (!isfinite(value))
        fprintf(stream, "%s1.#%s", signbit(value) ? "-" : "", isnan(value) ? "QNAN" : "INF");
    else if (exponent)
        fprintf(stream, "%.*s0%s", (int)(exponent + 2 - text), text, exponent + 2);
    else
        fputs(text, stream);
}

static void print_word(struct printer *printer, char letter)
{
    FILE *stream = printer->stream;
    uint32_t word = printer->instruction->words[printer->word++];
    if (letter == 'E' && d3d_is(printer->program, MODELS_1_TO_3))
        print_definition(stream, bits_to_float(word));
    else if (letter == 'E')
        d3d_print_literal(stream, 'F', word);
    else if (letter == 'Z')
        fputs(word ? "true" : "false", stream);
    else if (letter == 'V')
        print_keywords(stream, KEYWORDS_SYSTEM_VALUE, word, "", "");
    else if (letter == 'Y')
        print_return_types(stream, word);
    else
        fprintf(stream, "%d", word);
}

static void print_table(const struct printer *printer)
{
    for (uint32_t word = 0; word < printer->instruction->word_count; word++) {
        fputs(!word      ? "{ { "
              : word % 4 ? ", "
                         : "},\n                              { ",
              printer->stream);
        d3d_print_literal(printer->stream, 'X', printer->instruction->words[word]);
    }
    fputs("} }", printer->stream);
}

static void print_message(struct printer *printer)
{
    fputc('"', printer->stream);
    for (const char *at = (const char *)printer->instruction->words; *at; at++)
        fputc((unsigned char)*at < ' ' || *at == '"' ? ' ' : *at, printer->stream);
    fputc('"', printer->stream);
    while (printer->operand < printer->instruction->operand_count) {
        fputs(", ", printer->stream);
        print_next_operand(printer);
    }
}

/* Returns how much of the syntax it took. */
static size_t print_element(struct printer *printer, const char *syntax)
{
    FILE *stream = printer->stream;
    const struct d3d_instruction *instruction = printer->instruction;
    enum d3d_keyword_list keywords = d3d_opcodes[instruction->opcode].keywords;
    if (syntax[1] && syntax[2] == '*') {
        for (const char *comma = ""; printer->word < instruction->word_count; comma = ", ")
            fprintf(stream, "%s%.2s%u", comma, syntax, instruction->words[printer->word++]);
        return 3;
    }
    if (d3d_is_operand_letter(*syntax))
        print_next_operand(printer);
    else if (strchr("NEZVY", *syntax))
        print_word(printer, *syntax);
    else if (*syntax == 'K')
        print_keywords(stream, keywords, instruction->controls, "", " | ");
    else if (*syntax == 'G')
        fprintf(stream, "%u", instruction->controls >> CONTROL_SHIFT & 63);
    else if (*syntax == 'B')
        print_table(printer);
    else if (*syntax == 'Q')
        print_message(printer);
    else
        fputc(*syntax, stream);
    return *syntax == 'K' && syntax[1] == ' ' && !d3d_keyword_name(keywords, instruction->controls)
               ? 2
               : 1;
}

void d3d_print_instruction(FILE *stream, const struct d3d_program *program,
                           const struct d3d_instruction *instruction)
{
    struct printer printer = {stream, program, instruction, 0, 0};
    const char *syntax = d3d_opcodes[instruction->opcode].syntax;
    fputs(instruction->coissued ? "+ " : "", stream);
    if (instruction->predicate) {
        fputc('(', stream);
        d3d_print_operand(stream, program, instruction->predicate);
        fputs(") ", stream);
    }
    print_mnemonic(&printer);
    fputs(*syntax ? " " : "", stream);
    while (*syntax)
        syntax += print_element(&printer, syntax);
}

void d3d_print(FILE *stream, const struct d3d_program *program)
{
    int margin = d3d_is(program, MODELS_1_TO_3) ? 4 : 0;
    uint32_t ends[D3D_MAX_NESTING + 1];
    int depth = 0;
    fprintf(stream, "%*s%s\n", margin, "", d3d_profile_name(program));
    for (uint32_t index = 0; index < program->instructions.count; index++) {
        const struct d3d_instruction *instruction = &program->instructions.items[index];
        depth -= depth && ends[depth - 1] == index;
        fprintf(stream, "%*s", margin + 2 * (depth - (instruction->opcode == D3D_ELSE)), "");
        d3d_print_instruction(stream, program, instruction);
        fputc('\n', stream);
        if (instruction->end)
            ends[depth++] = instruction->end;
    }
}
