/*
 * Links object code into the process with ORC, in memory that is never writable and executable at
 * once. Calls on one loader must not overlap. A zeroed struct is ready for use.
 */
#pragma once

#include <llvm-c/LLJIT.h>

#include "jit/back_end.h"

struct loader {
    LLVMOrcLLJITRef orc;
};

/* Consumes the object. No other loaded object may define `symbol`. `name` is for profilers. */
bool loader_load(struct loader *loader, LLVMMemoryBufferRef object, const char *symbol,
                 const char *name, struct loaded_object *loaded);
void loader_unload(struct loader *loader, struct loaded_object *loaded);
void loader_finish(struct loader *loader);
