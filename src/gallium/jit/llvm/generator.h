/* Makes object code and listings. Any number of threads may use one generator at once. */
#pragma once

#include <llvm-c/TargetMachine.h>
#include <pthread.h>

#include "jit/back_end.h"

/* Target machines are slow to make and serve one thread at a time, so idle ones are kept. */
struct generator {
    pthread_mutex_t lock;
    ARRAY_OF(LLVMTargetMachineRef) idle[2]; /* by jit_options.unoptimized */
};

void generator_init(struct generator *generator);
void generator_finish(struct generator *generator);

/* The entry point is called options->name. NULL, with the error set, on failure. */
LLVMMemoryBufferRef generator_run(struct generator *generator, const struct ir_function *kernel,
                                  const struct jit_options *options, enum generator_output output);
