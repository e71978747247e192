/* How a function's constructs nest. An arm is the code after an IF, ELSE, BLOCK or LOOP. */
#pragma once

#include "compiler/ir/ir.h"

/* Instruction 0 opens the arm that is the whole function, which ends at the instruction count. */
struct ir_place {
    /* What opens the arm that holds the instruction; ELSE and END count as outside their IF. */
    ir_value arm;
    /* The innermost LOOP around it, or IR_NONE. */
    ir_value loop;
    /* From what opens an arm to what closes it, from END to its construct, from BREAK to its
     * target. */
    ir_value link;
};

/* One for each instruction, for free(). NULL, with the error set, if the nesting is wrong too. */
struct ir_place *ir_find_places(const struct ir_function *function);

/* The ELSE or END that closes the arm around an instruction. */
static inline ir_value ir_arm_end(const struct ir_place *places, ir_value at)
{
    return places[places[at].arm].link;
}

/* The END of the construct that an IF, ELSE, BLOCK or LOOP belongs to. */
static inline ir_value ir_construct_end(const struct ir_function *function,
                                        const struct ir_place *places, ir_value arm)
{
    ir_value closer = places[arm].link;
    return function->instructions.items[closer].opcode == IR_ELSE ? places[closer].link : closer;
}

/* The IF, BLOCK or LOOP around an instruction, or IR_NONE. */
static inline ir_value ir_construct_around(const struct ir_function *function,
                                           const struct ir_place *places, ir_value at)
{
    ir_value arm = places[at].arm;
    return function->instructions.items[arm].opcode == IR_ELSE ? places[places[arm].link].link
                                                               : arm;
}
