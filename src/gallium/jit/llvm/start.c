#include "jit/llvm/start.h"

#include <llvm-c/Core.h>
#include <llvm-c/TargetMachine.h>
#include <pthread.h>
#include <stdio.h>

#include "util/error.h"

static char host_name[64];

static void initialize(void)
{
    LLVMInitializeX86TargetInfo();
    LLVMInitializeX86Target();
    LLVMInitializeX86TargetMC();
    LLVMInitializeX86AsmPrinter();

    char *name = LLVMGetHostCPUName();
    snprintf(host_name, sizeof host_name, "%s", name);
    LLVMDisposeMessage(name);
}

void llvm_start(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, initialize);
}

const char *llvm_host_name(void)
{
    llvm_start();
    return host_name;
}

static void report(const char *message, const char *action)
{
    error_set(PIPE_ERROR_SYSTEM, "LLVM could not %s: %s", action, message);
}

bool llvm_check(LLVMErrorRef error, const char *action)
{
    if (!error)
        return true;
    char *message = LLVMGetErrorMessage(error);
    report(message, action);
    LLVMDisposeErrorMessage(message);
    return false;
}

bool llvm_fail(char *message, const char *action)
{
    report(message, action);
    LLVMDisposeMessage(message);
    return false;
}
