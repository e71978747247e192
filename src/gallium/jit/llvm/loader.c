#include "jit/llvm/loader.h"

#include <fcntl.h>
#include <inttypes.h>
#include <llvm-c/Core.h>
#include <llvm-c/Object.h>
#include <stdio.h>
#include <unistd.h>

#include "jit/llvm/start.h"
#include "util/debug.h"

/* ORC would print these. The lookup that caused one fails too, and is reported. */
static void drop_error(void *context, LLVMErrorRef error)
{
    (void)context;
    LLVMConsumeError(error);
}

static bool start(struct loader *loader)
{
    llvm_start();
    if (!llvm_check(LLVMOrcCreateLLJIT(&loader->orc, NULL), "start its linker"))
        return false;
    LLVMOrcExecutionSessionSetErrorReporter(LLVMOrcLLJITGetExecutionSession(loader->orc),
                                            drop_error, NULL);
    return true;
}

static uint64_t symbol_size(LLVMMemoryBufferRef object, const char *symbol)
{
    char *message;
    LLVMBinaryRef binary = LLVMCreateBinary(object, NULL, &message);
    if (!binary) {
        LLVMDisposeMessage(message);
        return 0;
    }
    uint64_t size = 0;
    LLVMSymbolIteratorRef symbols = LLVMObjectFileCopySymbolIterator(binary);
    for (; !LLVMObjectFileIsSymbolIteratorAtEnd(binary, symbols); LLVMMoveToNextSymbol(symbols))
        if (strcmp(LLVMGetSymbolName(symbols), symbol) == 0)
            size = LLVMGetSymbolSize(symbols);
    LLVMDisposeSymbolIterator(symbols);
    LLVMDisposeBinary(binary);
    return size;
}

static void tell_perf(uint64_t address, uint64_t size, const char *name)
{
    char path[64];
    snprintf(path, sizeof path, "/tmp/perf-%d.map", (int)getpid());
    int file = open(path, O_WRONLY | O_CREAT | O_APPEND | O_NOFOLLOW | O_CLOEXEC, 0600);
    if (file < 0)
        return;
    dprintf(file, "%" PRIx64 " %" PRIx64 " %s\n", address, size, name);
    close(file);
}

bool loader_load(struct loader *loader, LLVMMemoryBufferRef object, const char *symbol,
                 const char *name, struct loaded_object *loaded)
{
    if (!loader->orc && !start(loader)) {
        LLVMDisposeMemoryBuffer(object);
        return false;
    }
    uint64_t size = debug_enabled(DEBUG_PERF) ? symbol_size(object, symbol) : 0;
    loaded->tracker =
        LLVMOrcJITDylibCreateResourceTracker(LLVMOrcLLJITGetMainJITDylib(loader->orc));
    LLVMOrcExecutorAddress address;
    if (!llvm_check(LLVMOrcLLJITAddObjectFileWithRT(loader->orc, loaded->tracker, object),
                    "read a kernel's object code") ||
        !llvm_check(LLVMOrcLLJITLookup(loader->orc, &address, symbol), "link a kernel")) {
        loader_unload(loader, loaded);
        return false;
    }
    if (size)
        tell_perf(address, size, name);
    memcpy(&loaded->entry, &address, sizeof loaded->entry);
    return true;
}

void loader_unload(struct loader *loader, struct loaded_object *loaded)
{
    LLVMConsumeError(LLVMOrcResourceTrackerRemove(loaded->tracker));
    LLVMOrcReleaseResourceTracker(loaded->tracker);
    LLVMOrcSymbolStringPoolClearDeadEntries(
        LLVMOrcExecutionSessionGetSymbolStringPool(LLVMOrcLLJITGetExecutionSession(loader->orc)));
}

void loader_finish(struct loader *loader)
{
    if (loader->orc)
        LLVMConsumeError(LLVMOrcDisposeLLJIT(loader->orc));
}
