#include <math.h>

#include "compiler/d3d/print.h"

enum {
    LARGEST_DECIMAL = 10000
};

bool d3d_looks_like_integer(uint32_t bits)
{
    uint32_t exponent = bits >> 23 & 255;
    return (exponent == 0 && bits != 1u << 31) || (exponent == 255 && bits << 9);
}

void d3d_print_literal(FILE *stream, char letter, uint32_t bits)
{
    float value = bits_to_float(bits);
    if (letter == 'F' ? isnan(value) : letter != 'X' || d3d_looks_like_integer(bits)) {
        bool is_small = letter == 'U' ? bits <= LARGEST_DECIMAL || bits >= 0u - LARGEST_DECIMAL
                                      : bits + LARGEST_DECIMAL <= 2 * LARGEST_DECIMAL;
        fprintf(stream, is_small && letter != 'F' ? "%d" : "0x%08x", bits);
    } else if (isinf(value)) {
        fprintf(stream, "%s1.#INF00", value < 0 ? "-" : "");
    } else {
        fprintf(stream, "%f", d3d_break_tie(value));
    }
}

static void print_literals(FILE *stream, const struct d3d_operand *operand)
{
    unsigned step = operand->file == FILE_LITERAL ? 1 : 2;
    for (unsigned word = 0; word < (operand->selection == SELECT_SCALAR ? 1 : 4); word += step) {
        double value;
        fputs(!word ? "(" : operand->letter == 'X' ? "," : ", ", stream);
        if (step == 1)
            d3d_print_literal(stream, operand->letter, operand->literal[word]);
        else
            fprintf(stream, "%fl",
                    *(double *)memcpy(&value, &operand->literal[word], sizeof value));
    }
    fputc(')', stream);
}

static void print_components(FILE *stream, const struct d3d_program *program,
                             const struct d3d_operand *operand)
{
    const uint8_t *swizzle = operand->swizzle;
    bool is_old = d3d_is(program, MODELS_1_TO_3);
    char text[6] = ".";
    size_t length = 1;
    if (operand->selection < SELECT_MASK ||
        (operand->file == FILE_BUFFER && operand->letter == 'R') ||
        operand->file == FILE_LOOP_COUNTER)
        return;
    for (unsigned component = 0; component < 4; component++) {
        if (operand->mask >> component & 1)
            text[length++] = "xyzw"[swizzle[component]];
    }
    bool is_repeated =
        swizzle[0] == swizzle[1] && swizzle[0] == swizzle[2] && swizzle[0] == swizzle[3];
    if (operand->selection == SELECT_ONE || (is_old && is_repeated))
        text[2] = '\0';
    if (length > 1 && !(is_old && !strcmp(text, ".xyzw")))
        fputs(text, stream);
}

static void print_indices(FILE *stream, const struct d3d_program *program,
                          const struct d3d_operand *operand, const char *suffix)
{
    bool is_old = d3d_is(program, MODELS_1_TO_3);
    enum d3d_file file = operand->file;
    bool starts_with_bracket = file == FILE_TABLE || file == FILE_THIS ||
                               file == FILE_INPUT_POINT || file == FILE_OUTPUT_POINT ||
                               (file == FILE_INPUT && operand->index_count == 2);
    for (unsigned position = 0; position < operand->index_count; position++) {
        const struct d3d_index *index = &operand->indices[position];
        if (is_old || !(position || index->relative || starts_with_bracket)) {
            fprintf(stream, "%d%s", index->offset, suffix);
            if (!index->relative)
                continue;
        }
        fputc('[', stream);
        if (index->relative)
            d3d_print_operand(stream, program, index->relative);
        if (!is_old)
            fprintf(stream, index->relative ? " + %d" : "%d", index->offset);
        fputc(']', stream);
    }
    if (!operand->index_count)
        fputs(suffix, stream);
}

void d3d_print_operand(FILE *stream, const struct d3d_program *program,
                       const struct d3d_operand *operand)
{
    bool negates = d3d_modifier_negates(operand->modifier);
    unsigned modifier = operand->modifier - negates;
    const char *bar = modifier == MODIFIER_ABS && d3d_is(program, FROM_MODEL_4) ? "|" : "";
    const char *name = *bar ? NULL : d3d_keyword_name(KEYWORDS_MODIFIER, modifier);
    char suffix[8] = "";
    if (name)
        snprintf(suffix, sizeof suffix, "_%s", name);
    fprintf(stream, "%s%s%s",
            negates                           ? "-"
            : modifier == MODIFIER_COMPLEMENT ? "1-"
            : modifier == MODIFIER_NOT        ? "!"
                                              : "",
            bar,
            operand->file == FILE_BUFFER && operand->letter == 'R' ? "CB"
                                                                   : d3d_files[operand->file].name);
    if (operand->file == FILE_LITERAL || operand->file == FILE_DOUBLE_LITERAL) {
        print_literals(stream, operand);
    } else {
        print_indices(stream, program, operand, suffix);
        print_components(stream, program, operand);
    }
    fputs(bar, stream);
}
