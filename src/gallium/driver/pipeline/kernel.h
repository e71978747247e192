/*
 * Kernels: a shader and its state as one function, built on the pool and kept by the screen. One
 * that the disk cache lacks starts in the interpreter, and is compiled once it has run long enough.
 */
#pragma once

#include "driver/pipeline/key.h"
#include "jit/jit.h"
#include "util/pool.h"

struct kernel_cache;

struct kernel {
    struct reference_count references;
    struct kernel_key key;
    struct kernel_cache *cache;
    uint64_t last_use;
    struct pipe_shader *shader; /* until it is compiled */
    struct task task;
    atomic_bool ready;

    /* Once ready: */

    struct pipe_error *failure;
    bool failed;
    struct jit_code *code;
    _Atomic(jit_entry) entry;  /* NULL in the interpreter */
    _Atomic(int64_t) patience; /* nanoseconds of interpreting that are left before compiling */
    size_t stack_bytes;
    struct jit_options options;
    struct ir_function function; /* only for the interpreter */
    struct ir_observer observer;
};

struct kernel_cache *kernel_cache_create(struct pool *pool, const char *cache_folder);
void kernel_cache_destroy(struct kernel_cache *cache);
/* Waits until no compile is under way. */
void kernel_cache_finish(struct kernel_cache *cache);
struct jit *kernel_cache_jit(const struct kernel_cache *cache);

/* The lanes that kernels run at once. A pixel shader whose loops wait gets twice as many. */
unsigned kernel_width(void);

/* A new owner of the kernel, which may still be compiling. */
struct kernel *kernel_get(struct kernel_cache *cache, struct pipe_shader *shader,
                          const struct kernel_key *key);
void kernel_release(struct kernel *kernel);

/* False, with the error set, if it did not compile. */
bool kernel_wait(struct kernel *kernel);
void kernel_run(struct kernel *kernel, void *call, const struct stage_bindings *bindings);

/* The optimized IR that kernel_get() would compile, and the options it would use. */
bool kernel_build(const struct pipe_shader *shader, const struct kernel_key *key,
                  struct ir_function *function, struct jit_options *options);
