/* LLVM's one-time set-up, and its errors as ours. */
#pragma once

#include <llvm-c/Error.h>

#include "util/basics.h"

void llvm_start(void);
/* The LLVM name of this processor, for tuning. */
const char *llvm_host_name(void);
/* True if there is no error. Otherwise consumes it and sets the thread's. */
bool llvm_check(LLVMErrorRef error, const char *action);
/* Sets the thread's error, frees the message and returns false. */
bool llvm_fail(char *message, const char *action);
