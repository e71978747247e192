/* Each check returns what is wrong with an instruction, or NULL. */
#include <stdlib.h>

#include "compiler/ir/passes.h"
#include "compiler/ir/shader.h"
#include "compiler/ir/structure.h"
#include "util/error.h"

static const char *check_variable(const struct ir_function *function,
                                  const struct ir_instruction *instruction)
{
    if (instruction->first >= function->variables.count)
        return "names no variable";
    bool indexed = instruction->opcode == IR_GET_ELEMENT || instruction->opcode == IR_SET_ELEMENT;
    if (indexed != (function->variables.items[instruction->first].length != 0))
        return indexed ? "indexes a scalar" : "names an array without an index";
    return NULL;
}

static bool immediates_in_range(const struct ir_function *function,
                                const struct ir_instruction *instruction)
{
    uint32_t first = instruction->first, second = instruction->second;
    switch (instruction->opcode) {
    case IR_BOOLEAN:
        return first <= 1;
    case IR_ARGUMENT:
        return first < IR_MAX_ARGUMENTS;
    case IR_USHR_2X16:
        return first < 16;
    case IR_PICK_BYTES:
        for (; first; first >>= 4)
            if ((first & 15) > 8)
                return false;
        return instruction->first <= 0xffff;
    case IR_EXTRACT:
        return first < 4;
    case IR_QUAD_SWIZZLE:
        return first < 256;
    case IR_LOAD_TUPLE:
        return second == 2 || second == 4;
    case IR_TABLE:
        return (uint64_t)first + second <= function->data.count;
    case IR_SYSTEM_VALUE:
        return first < IR_SYSTEM_VALUE_COUNT;
    case IR_INPUT:
    case IR_INPUT_AT:
    case IR_OUTPUT:
        return ir_location_semantic(first) < IR_SEMANTIC_COUNT;
    default:
        return true;
    }
}

static enum ir_type type_for_letter(const struct ir_function *function,
                                    const struct ir_instruction *instruction, char letter)
{
    if (letter != '*')
        return ir_type_of_letter(letter);
    if (ir_names_variable(instruction->opcode))
        return function->variables.items[instruction->first].type;
    return instruction->type == IR_TYPE_BOOLEAN ? IR_TYPE_BOOLEAN : IR_TYPE_WORD;
}

static const char *check_operands(const struct ir_function *function, const struct ir_place *places,
                                  ir_value at)
{
    const struct ir_instruction *code = function->instructions.items, *instruction = &code[at];
    const char *letters = ir_opcodes[instruction->opcode].operands;
    size_t count = strlen(letters);
    for (size_t index = 0; index < IR_MAX_OPERANDS; index++) {
        ir_value operand = instruction->operands[index];
        if ((index < count) != (operand != IR_NONE))
            return operand ? "has too many operands" : "lacks an operand";
        if (!operand)
            continue;
        if (operand >= at)
            return "uses a value before its definition";
        if (ir_arm_end(places, operand) < at)
            return "uses a value outside its scope";
        if (code[operand].type != type_for_letter(function, instruction, letters[index]))
            return "has an operand of the wrong type";
    }
    return NULL;
}

static const char *check_form(const struct ir_function *function, const struct ir_place *places,
                              ir_value at)
{
    const struct ir_instruction *instruction = &function->instructions.items[at];
    const char *fault =
        ir_names_variable(instruction->opcode) ? check_variable(function, instruction) : NULL;
    if (!fault)
        fault = check_operands(function, places, at);
    if (fault)
        return fault;
    if (instruction->type !=
        type_for_letter(function, instruction, ir_opcodes[instruction->opcode].result))
        return "has the wrong type";
    return immediates_in_range(function, instruction) ? NULL : "has an immediate out of range";
}

static const char *check_uniformity(const struct ir_function *function, const bool *uniform,
                                    ir_value at)
{
    const struct ir_instruction *instruction = &function->instructions.items[at];
    const char *letters = ir_opcodes[instruction->opcode].operands;
    bool shared = ir_writes_variable(instruction->opcode) &&
                  function->variables.items[instruction->first].shared;
    for (unsigned index = 0; letters[index]; index++) {
        if (uniform[instruction->operands[index]])
            continue;
        if (shared)
            return "gives a shared variable a value that varies";
        if (letters[index] == 'W' || letters[index] == 'P')
            return "needs a uniform operand";
    }
    return NULL;
}

static bool passes(const struct ir_function *function, ir_value at, const char *fault)
{
    return !fault || error_invalid("IR: %%%u (%s) %s", at,
                                   ir_opcodes[function->instructions.items[at].opcode].name, fault);
}

static bool check_declarations(const struct ir_function *function)
{
    for (ir_variable variable = 0; variable < function->variables.count; variable++) {
        struct ir_variable_info info = function->variables.items[variable];
        if (info.type != IR_TYPE_WORD && (info.type != IR_TYPE_BOOLEAN || info.length))
            return error_invalid("IR: variable v%u has the wrong type", variable);
    }
    for (ir_value at = 0; at < function->instructions.count; at++)
        if (function->instructions.items[at].opcode >= IR_OPCODE_COUNT)
            return error_invalid("IR: %%%u has an unknown opcode", at);
    return true;
}

bool ir_validate(const struct ir_function *function)
{
    struct ir_place *places = check_declarations(function) ? ir_find_places(function) : NULL;
    bool valid = places != NULL;
    for (ir_value at = 0; valid && at < function->instructions.count; at++)
        valid = passes(function, at, check_form(function, places, at));
    free(places);

    struct ir_uniformity uniformity;
    if (!valid || !ir_find_uniformity(function, &uniformity))
        return false;
    for (ir_value at = 1; valid && at < function->instructions.count; at++)
        valid = passes(function, at, check_uniformity(function, uniformity.instructions, at));
    ir_uniformity_free(&uniformity);
    return valid;
}
