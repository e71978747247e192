/*
 * The IR: a flat list of scalar SSA instructions, run by several lanes at once.
 *
 * Control flow is structured: IF, BLOCK and LOOP each close with END, and BREAK is the only jump.
 * A value is visible from its instruction to the ELSE or END of the construct that holds it.
 * There are no phis: results leave a construct, or reach the next iteration, through variables.
 *
 *     set v0, 0.0
 *     loop
 *         %3 = get v0
 *         break (fle 8.0, %3)
 *         set v0, (fadd %3, %1)
 *     end
 *
 * Control flow decides which lanes are active. Values are computed for all lanes, effects happen
 * only for active ones, and code for which no lane is active has no effect at all. In an inactive
 * lane, GET gives zero or some value that was set, in that lane or another.
 */
#pragma once

#include "util/array.h"

/* The index of the instruction that gives the value. */
typedef uint32_t ir_value;

enum {
    IR_NONE = 0,
    IR_MAX_OPERANDS = 5,
    IR_MAX_ARGUMENTS = 2,
    IR_MAX_WIDTH = 32,
    IR_MAX_NESTING = 256,
    IR_MAX_INSTRUCTIONS = 1 << 22,
    IR_MAX_ARRAY_LENGTH = 1 << 20,
};

enum ir_opcode {
#define OPCODE(NAME, name, result, operands, kind) IR_##NAME,
#include "compiler/ir/opcodes.def"
#undef OPCODE
    IR_OPCODE_COUNT
};

enum ir_type {
    IR_TYPE_NONE,
    IR_TYPE_WORD, /* 32 bits; the operation decides what they mean */
    IR_TYPE_BOOLEAN,
    IR_TYPE_POINTER, /* always uniform */
    IR_TYPE_TUPLE,
};

enum ir_kind {
    IR_KIND_ARITHMETIC, /* a function of one lane's operands: ir_evaluate() computes it */
    IR_KIND_PURE,       /* may also be moved, merged or dropped */
    IR_KIND_READ,       /* may be dropped, but depends on where it stands */
    IR_KIND_EFFECT,
    IR_KIND_CONTROL,
};

struct ir_opcode_info {
    const char *name;
    char result;
    const char *operands;
    enum ir_kind kind;
};

extern const struct ir_opcode_info ir_opcodes[IR_OPCODE_COUNT];

struct ir_instruction {
    uint8_t opcode; /* enum ir_opcode */
    uint8_t type;   /* enum ir_type */
    bool exact;     /* never fused with another operation */
    ir_value operands[IR_MAX_OPERANDS];
    uint32_t first, second;
};

/* The index into ir_function.variables. */
typedef uint32_t ir_variable;

/* Starts as zero, or false, when the kernel starts. */
struct ir_variable_info {
    enum ir_type type; /* word or boolean */
    uint32_t length;   /* of an array of words; 0 for a scalar */
    bool shared;       /* one value for all lanes, set to a uniform value if any lane is active */
    /* An array whose elements are in range, are set before they are read, and outlive each read. */
    bool is_staging;
};

struct ir_function {
    ARRAY_OF(struct ir_instruction) instructions;
    ARRAY_OF(struct ir_variable_info) variables;
    ARRAY_OF(uint32_t) data; /* for TABLE */
};

struct ir_observer {
    void (*observe)(void *data, unsigned lane, uint32_t event, uint32_t value);
    void *data;
};

void ir_function_free(struct ir_function *function);

/* For the letters of opcodes.def; IR_TYPE_NONE for `-` and `*`. */
enum ir_type ir_type_of_letter(char letter);

static inline bool ir_instructions_equal(const struct ir_instruction *a,
                                         const struct ir_instruction *b)
{
    return a->opcode == b->opcode && a->exact == b->exact && a->first == b->first &&
           a->second == b->second && !memcmp(a->operands, b->operands, sizeof a->operands);
}

/* Whether a kernel can run on so many lanes. */
static inline bool ir_is_width(unsigned width)
{
    return width >= 4 && width <= IR_MAX_WIDTH && !(width & (width - 1));
}

static inline bool ir_is_movable(enum ir_opcode opcode)
{
    return ir_opcodes[opcode].kind == IR_KIND_ARITHMETIC || ir_opcodes[opcode].kind == IR_KIND_PURE;
}

static inline bool ir_opens_construct(enum ir_opcode opcode)
{
    return opcode == IR_IF || opcode == IR_BLOCK || opcode == IR_LOOP;
}

static inline bool ir_reads_variable(enum ir_opcode opcode)
{
    return opcode == IR_GET || opcode == IR_GET_ELEMENT;
}

static inline bool ir_writes_variable(enum ir_opcode opcode)
{
    return opcode == IR_SET || opcode == IR_SET_ELEMENT;
}

static inline bool ir_names_variable(enum ir_opcode opcode)
{
    return ir_reads_variable(opcode) || ir_writes_variable(opcode);
}

/* One lane of an IR_KIND_ARITHMETIC instruction; booleans are 0 or 1. Needs float_mode_enter(). */
uint32_t ir_evaluate(const struct ir_instruction *instruction, const uint32_t operands[4]);

/* Text for free(), or NULL with the error set. */
char *ir_print(const struct ir_function *function);

/* Checks types, scopes, nesting and uniformity. The error names the instruction. */
bool ir_validate(const struct ir_function *function);
