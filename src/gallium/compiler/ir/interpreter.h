/* Runs a kernel without compiling it, to the same bits as the JIT. It is the tests' oracle. */
#pragma once

#include "compiler/ir/ir.h"

/* For an ir_is_width(). False, with the error set, if memory runs out or it is not a kernel. */
bool ir_interpret(const struct ir_function *kernel, unsigned width, void *first_argument,
                  void *second_argument);
bool ir_interpret_observed(const struct ir_function *kernel, unsigned width, void *first_argument,
                           void *second_argument, struct ir_observer observer);
