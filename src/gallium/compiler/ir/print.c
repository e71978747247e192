/* Constants appear where they are used. The function need not be valid. */
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "compiler/ir/shader.h"
#include "util/error.h"

struct printer {
    const struct ir_function *function;
    FILE *text;
    const char *separator;
};

static FILE *next_item(struct printer *printer)
{
    fputs(printer->separator, printer->text);
    printer->separator = ", ";
    return printer->text;
}

/* Words have no type, so guess from the magnitude. Every form gives the exact bits. */
static void print_constant(FILE *text, uint32_t bits)
{
    float magnitude = fabsf(bits_to_float(bits));
    if (bits + 0x10000 <= 0x20000) {
        fprintf(text, "%d", (int32_t)bits);
    } else if (magnitude >= 1e-6f && magnitude < 1e7f) {
        int whole = magnitude == truncf(magnitude);
        fprintf(text, "%.9g%s", (double)bits_to_float(bits), whole ? ".0" : "");
    } else {
        fprintf(text, "0x%08x", bits);
    }
}

static void print_operand(struct printer *printer, ir_value value)
{
    const struct ir_function *function = printer->function;
    const struct ir_instruction *definition =
        &function->instructions.items[value < function->instructions.count ? value : 0];
    FILE *text = next_item(printer);
    if (definition->opcode == IR_CONSTANT)
        print_constant(text, definition->first);
    else if (definition->opcode == IR_BOOLEAN)
        fputs(definition->first ? "true" : "false", text);
    else
        fprintf(text, "%%%u", value);
}

static void print_location(struct printer *printer, ir_location location)
{
    static const char *const names[] = {"generic",       "position",      "color",    "back_color",
                                        "texcoord",      "fog",           "named",    "point_size",
                                        "clip_distance", "cull_distance", "layer",    "viewport",
                                        "primitive_id",  "point_coord",   "depth",    "sample_mask",
                                        "stencil",       "clip_vertex",   "edge_flag"};
    _Static_assert(COUNT_OF(names) == IR_SEMANTIC_COUNT, "each semantic needs a name");
    enum ir_semantic semantic = ir_location_semantic(location);
    const char *name = semantic < COUNT_OF(names) ? names[semantic] : "semantic";
    fprintf(next_item(printer), "%s%u.%c", name, ir_location_index(location),
            "xyzw"[ir_location_component(location)]);
}

static void print_immediates(struct printer *printer, const struct ir_instruction *instruction)
{
    switch (instruction->opcode) {
    case IR_PICK_BYTES:
    case IR_QUAD_SWIZZLE:
    case IR_TEXTURE:
        fprintf(next_item(printer), "#0x%x", instruction->first);
        break;
    case IR_INPUT:
    case IR_INPUT_AT:
    case IR_OUTPUT:
        print_location(printer, instruction->first);
        break;
    case IR_ARGUMENT:
    case IR_EXTRACT:
    case IR_SYSTEM_VALUE:
    case IR_UNIFORM:
        fprintf(next_item(printer), "#%u", instruction->first);
        break;
    default:
        if (!ir_names_variable(instruction->opcode) && (instruction->first || instruction->second))
            fprintf(next_item(printer), "#%u", instruction->first);
    }
    if (instruction->second)
        fprintf(next_item(printer), "#%u", instruction->second);
}

static void print_instruction(struct printer *printer, ir_value at, int depth)
{
    const struct ir_instruction *instruction = &printer->function->instructions.items[at];
    fprintf(printer->text, "%*s", depth * 4, "");
    if (instruction->type != IR_TYPE_NONE)
        fprintf(printer->text, "%%%u = ", at);
    fprintf(printer->text, "%s%s", instruction->exact ? "exact " : "",
            instruction->opcode < IR_OPCODE_COUNT ? ir_opcodes[instruction->opcode].name : "?");
    printer->separator = " ";
    if (ir_names_variable(instruction->opcode))
        fprintf(next_item(printer), "v%u", instruction->first);
    for (unsigned index = 0; index < IR_MAX_OPERANDS; index++)
        if (instruction->operands[index])
            print_operand(printer, instruction->operands[index]);
    print_immediates(printer, instruction);
    fputc('\n', printer->text);
}

static void print_declarations(const struct ir_function *function, FILE *text)
{
    for (ir_variable variable = 0; variable < function->variables.count; variable++) {
        struct ir_variable_info info = function->variables.items[variable];
        fprintf(text, "%s%s v%u", info.shared ? "shared " : "",
                info.type == IR_TYPE_BOOLEAN ? "boolean" : "word", variable);
        if (info.length)
            fprintf(text, "[%u]", info.length);
        fputc('\n', text);
    }
    for (size_t index = 0; index < function->data.count; index++) {
        fputs(index % 8 ? ", " : "data ", text);
        print_constant(text, function->data.items[index]);
        if (index % 8 == 7 || index + 1 == function->data.count)
            fputc('\n', text);
    }
}

static void print_function(const struct ir_function *function, FILE *text)
{
    struct printer printer = {function, text, ""};
    print_declarations(function, text);
    int depth = 0;
    for (ir_value at = 1; at < function->instructions.count; at++) {
        enum ir_opcode opcode = function->instructions.items[at].opcode;
        if ((opcode == IR_ELSE || opcode == IR_END) && depth > 0)
            depth--;
        if (opcode != IR_CONSTANT && opcode != IR_BOOLEAN)
            print_instruction(&printer, at, depth);
        if (opcode == IR_ELSE || ir_opens_construct(opcode))
            depth++;
    }
}

char *ir_print(const struct ir_function *function)
{
    char *result = NULL;
    size_t size;
    locale_t plain = newlocale(LC_ALL_MASK, "C", NULL);
    FILE *text = plain ? open_memstream(&result, &size) : NULL;
    bool written = false;
    if (text) {
        locale_t saved = uselocale(plain);
        print_function(function, text);
        uselocale(saved);
        written = !ferror(text);
        written &= fclose(text) == 0;
    }
    if (plain)
        freelocale(plain);
    if (written && result)
        return result;
    free(result);
    (void)error_out_of_memory();
    return NULL;
}
