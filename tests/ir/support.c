#include "ir/support.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    MAX_NAMES = 64,
    MAX_TEXT = 4096
};

struct names {
    const char *texts[MAX_NAMES];
    ir_value values[MAX_NAMES];
    unsigned count;
};

static unsigned name_index(struct names *names, const char *text)
{
    unsigned index = 0;
    while (index < names->count && strcmp(names->texts[index], text) != 0)
        index++;
    assert_true(index < MAX_NAMES);
    names->texts[index] = text;
    names->count = MAX(names->count, index + 1);
    return index;
}

static ir_value append(struct ir_function *function, struct ir_instruction instruction)
{
    assert_true(array_append(&function->instructions, instruction));
    return (ir_value)function->instructions.count - 1;
}

static uint32_t number(const char *text)
{
    return (uint32_t)strtoll(text, NULL, 0);
}

static ir_value parse_operand(struct ir_function *function, struct names *names, const char *word)
{
    if (word[0] == '%')
        return names->values[name_index(names, word)];
    bool boolean = word[0] == 't' || word[0] == 'f';
    uint32_t bits = strchr(word, '.') ? float_to_bits(strtof(word, NULL)) : number(word);
    return append(function,
                  (struct ir_instruction){.opcode = boolean ? IR_BOOLEAN : IR_CONSTANT,
                                          .type = boolean ? IR_TYPE_BOOLEAN : IR_TYPE_WORD,
                                          .first = boolean ? word[0] == 't' : bits});
}

static enum ir_type result_type(const struct ir_function *function,
                                const struct ir_instruction *instruction)
{
    if (instruction->opcode == IR_SELECT)
        return function->instructions.items[instruction->operands[1]].type;
    if (instruction->opcode == IR_GET && instruction->first < function->variables.count)
        return function->variables.items[instruction->first].type;
    return ir_type_of_letter(ir_opcodes[instruction->opcode].result);
}

static void parse_instruction(struct ir_function *function, struct names *names, char **words)
{
    const char *result = words[0][0] == '%' ? *words++ : NULL;
    struct ir_instruction instruction = {.exact = strcmp(*words, "exact") == 0};
    words += instruction.exact;
    while (strcmp(ir_opcodes[instruction.opcode].name, *words) != 0)
        assert_true(++instruction.opcode < IR_OPCODE_COUNT);
    unsigned operand_count = 0, immediate_count = 0;
    while (*++words) {
        const char *word = *words;
        if (word[0] == '#' || word[0] == 'v')
            *(immediate_count++ ? &instruction.second : &instruction.first) = number(word + 1);
        else if (word[0] == 'g')
            instruction.first = 4 * number(word + strlen("generic"));
        else
            instruction.operands[operand_count++] = parse_operand(function, names, word);
    }
    instruction.type = result_type(function, &instruction);
    ir_value value = append(function, instruction);
    if (result)
        names->values[name_index(names, result)] = value;
}

static bool parse_declaration(struct ir_function *function, char **words)
{
    struct ir_variable_info info = {.shared = strcmp(words[0], "shared") == 0};
    words += info.shared;
    if (strcmp(words[0], "word") != 0 && strcmp(words[0], "boolean") != 0)
        return false;
    info.type = words[0][0] == 'w' ? IR_TYPE_WORD : IR_TYPE_BOOLEAN;
    const char *bracket = strchr(words[1], '[');
    info.length = bracket ? number(bracket + 1) : 0;
    assert_true(array_append(&function->variables, info));
    return true;
}

/* Splits the next line into words, ending with NULL. False at the end of the text. */
static bool next_line(char **text, char *words[16])
{
    while (*text) {
        char *line = strsep(text, ";\n"), *rest;
        unsigned count = 0;
        while ((words[count] = strtok_r(count ? NULL : line, " ,=", &rest)))
            assert_true(++count < 16);
        if (count)
            return true;
    }
    return false;
}

struct ir_function parse_function(const char *text)
{
    char copy[MAX_TEXT], *rest = copy, *words[16];
    assert_true(snprintf(copy, sizeof copy, "%s", text) < MAX_TEXT);
    struct ir_function function = {0};
    struct names names = {0};
    append(&function, (struct ir_instruction){.opcode = IR_NOTHING});
    while (next_line(&rest, words))
        if (!parse_declaration(&function, words))
            parse_instruction(&function, &names, words);
    return function;
}

static void normalize(const char *text, char normal[MAX_TEXT])
{
    char copy[MAX_TEXT], *rest = copy, *words[16];
    assert_true(snprintf(copy, sizeof copy, "%s", text) < MAX_TEXT);
    struct names names = {0};
    normal[0] = '\0';
    FILE *stream = fmemopen(normal, MAX_TEXT, "w");
    assert_non_null(stream);
    while (next_line(&rest, words)) {
        for (char **word = words; *word; word++) {
            if (**word == '%')
                fprintf(stream, " %%%u", name_index(&names, *word));
            else
                fprintf(stream, " %s", *word);
        }
        fputc(';', stream);
    }
    assert_int_equal(fclose(stream), 0);
}

void expect_text(struct ir_function *function, const char *text)
{
    if (!ir_validate(function))
        fail_msg("%s", pipe_last_error()->message);
    char *printed = ir_print(function), seen[MAX_TEXT], expected[MAX_TEXT];
    assert_non_null(printed);
    normalize(printed, seen);
    normalize(text, expected);
    free(printed);
    ir_function_free(function);
    assert_string_equal(seen, expected);
}
