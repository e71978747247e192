/* A rough model of a processor, for choices that change only speed. */
#pragma once

#include "compiler/ir/ir.h"

/* Whether each lane loads from a place of its own. */
bool ir_gathers(enum ir_opcode opcode);
/* Cycles from a varying instruction's operands to its result. */
unsigned ir_latency(enum ir_opcode opcode);

/*
 * Whether the function spends its time in loops whose every turn waits for the one before, as in
 * ray marching. A core then has room to run a second vector beside the first. False, with the error
 * set, if there is no memory.
 */
bool ir_find_waiting(const struct ir_function *function, bool *waits);
