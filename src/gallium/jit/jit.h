/* Compiles kernels to machine code. Any thread may call these; no LLVM type leaves this folder. */
#pragma once

#include "compiler/ir/ir.h"

struct jit;
struct jit_code;

/* Call it after float_mode_enter(). */
typedef void (*jit_entry)(void *first_argument, void *second_argument);

struct jit_options {
    const char *name; /* for profilers and listings */
    unsigned width;   /* 4, 8, 16 or 32 lanes */
    bool unoptimized; /* compile quickly; the results are the same */
    bool scheduled;   /* apply ir_schedule_kernel() */
    bool only_cached; /* give NULL, which is then no error, rather than load or run LLVM */
};

enum jit_listing {
    JIT_LISTING_LLVM,
    JIT_LISTING_ASSEMBLY,
};

/* Keeps object code in `cache_folder`, unless that is empty. Starts LLVM only when it is needed. */
struct jit *jit_create(const char *cache_folder);
/* All its code must be freed first. */
void jit_destroy(struct jit *jit);
const char *jit_llvm_version(void);

struct jit_code *jit_compile(struct jit *jit, const struct ir_function *kernel,
                             const struct jit_options *options);
/* The stack that the code would need if it kept every value there. */
size_t jit_stack_bytes(const struct ir_function *kernel, unsigned width);
jit_entry jit_code_entry(const struct jit_code *code);
void jit_code_free(struct jit_code *code);

/* Text for free(), or NULL with the error set. */
char *jit_list(struct jit *jit, const struct ir_function *kernel, const struct jit_options *options,
               enum jit_listing listing);
