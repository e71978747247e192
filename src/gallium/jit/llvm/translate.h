/* Turns a valid kernel into one LLVM function that gives the interpreter's bits. */
#pragma once

#include <llvm-c/Types.h>

#include "compiler/ir/ir.h"

/* Returns the function, or NULL with the error set. The module needs its data layout already. */
LLVMValueRef translate_kernel(LLVMModuleRef module, const char *symbol,
                              const struct ir_function *kernel, unsigned width);
