#include "compiler/ir/ir.h"

const struct ir_opcode_info ir_opcodes[IR_OPCODE_COUNT] = {
#define OPCODE(NAME, name, result, operands, kind) {#name, result, operands, kind},
#include "compiler/ir/opcodes.def"
#undef OPCODE
};

void ir_function_free(struct ir_function *function)
{
    array_free(&function->instructions);
    array_free(&function->variables);
    array_free(&function->data);
}

enum ir_type ir_type_of_letter(char letter)
{
    switch (letter) {
    case 'w':
    case 'W':
        return IR_TYPE_WORD;
    case 'b':
        return IR_TYPE_BOOLEAN;
    case 'p':
    case 'P':
        return IR_TYPE_POINTER;
    case 't':
        return IR_TYPE_TUPLE;
    default:
        return IR_TYPE_NONE;
    }
}
