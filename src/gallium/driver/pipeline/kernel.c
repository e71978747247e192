#include "driver/pipeline/kernel.h"

#include <pthread.h>
#include <stdlib.h>

#include "compiler/ir/interpreter.h"
#include "compiler/ir/latency.h"
#include "compiler/ir/passes.h"
#include "util/cpu.h"
#include "util/debug.h"
#include "util/error.h"
#include "util/fork.h"
#include "util/hash.h"
#include "util/table.h"
#include "util/thread.h"

enum {
    MAX_KEPT_KERNELS = 2048,
    MOST_DOUBLED_BYTES = 256 << 10, /* of a shader's values and arrays */
    /* In nanoseconds: about a third of what LLVM takes. */
    PATIENCE_PER_KERNEL = 2000000,
    PATIENCE_PER_INSTRUCTION = 15000,
};

struct kernel_cache {
    struct pool *pool;
    struct jit *jit;
    pthread_mutex_t lock;
    struct table kernels; /* by the hash of the key */
    uint64_t clock;
    atomic_uint compiling;
};

struct kernel_cache *kernel_cache_create(struct pool *pool, const char *cache_folder)
{
    struct kernel_cache *cache = allocate(1, sizeof *cache);
    if (!cache || !(cache->jit = jit_create(cache_folder))) {
        free(cache);
        return NULL;
    }
    cache->pool = pool;
    pthread_mutex_init(&cache->lock, NULL);
    return cache;
}

void kernel_cache_destroy(struct kernel_cache *cache)
{
    if (!cache)
        return;
    for (size_t index = 0; index < cache->kernels.capacity; index++)
        kernel_release(cache->kernels.entries[index].value);
    table_free(&cache->kernels);
    jit_destroy(cache->jit);
    pthread_mutex_destroy(&cache->lock);
    free(cache);
}

static bool is_idle(void *cache)
{
    return !((struct kernel_cache *)cache)->compiling;
}

void kernel_cache_finish(struct kernel_cache *cache)
{
    pool_work_until(cache->pool, is_idle, cache);
}

struct jit *kernel_cache_jit(const struct kernel_cache *cache)
{
    return cache->jit;
}

void kernel_release(struct kernel *kernel)
{
    if (!kernel || !reference_drop(&kernel->references))
        return;
    if (kernel->code)
        jit_code_free(kernel->code);
    ir_function_free(&kernel->function);
    free(kernel->failure);
    free(kernel);
}

unsigned kernel_width(void)
{
    if (debug_enabled(DEBUG_WIDTH_8) || debug_enabled(DEBUG_WIDTH_16))
        return debug_enabled(DEBUG_WIDTH_8) ? 8 : 16;
    return cpu_level() == CPU_AVX512 ? 16 : 8;
}

static bool choose_width(const struct pipe_shader *shader, unsigned *width)
{
    *width = kernel_width();
    bool is_chosen = debug_enabled(DEBUG_WIDTH_8) || debug_enabled(DEBUG_WIDTH_16) ||
                     debug_enabled(DEBUG_GENERAL_PATHS);
    /* With SSE4.1, a kernel is two vectors wide already. */
    if (is_chosen || shader->ir.stage != PIPE_STAGE_PIXEL || cpu_level() < CPU_AVX2 ||
        jit_stack_bytes(&shader->ir.function, *width) > MOST_DOUBLED_BYTES)
        return true;
    bool waits = debug_enabled(DEBUG_DOUBLE);
    if (!waits && !ir_find_waiting(&shader->ir.function, &waits))
        return false;
    *width <<= waits;
    return true;
}

bool kernel_build(const struct pipe_shader *shader, const struct kernel_key *key,
                  struct ir_function *function, struct jit_options *options)
{
    static const struct {
        const char *name;
        void (*build)(struct ir_builder *, const struct pipe_shader *, const struct kernel_key *,
                      unsigned);
    } stages[PIPE_STAGE_COUNT] = {
        [PIPE_STAGE_VERTEX] = {"vertex_kernel", build_vertex_kernel},
        [PIPE_STAGE_GEOMETRY] = {"geometry_kernel", build_geometry_kernel},
        [PIPE_STAGE_PIXEL] = {"pixel_kernel", build_pixel_kernel},
    };
    *options = (struct jit_options){.name = stages[shader->ir.stage].name,
                                    .scheduled = !debug_enabled(DEBUG_GENERAL_PATHS)};
    struct ir_builder *builder = choose_width(shader, &options->width) ? ir_builder_create() : NULL;
    if (!builder)
        return false;
    stages[shader->ir.stage].build(builder, shader, key, options->width);
    return ir_builder_finish(builder, function) && ir_optimize_kernel(function);
}

static bool load_code(struct kernel *kernel, bool only_cached)
{
    struct jit_options options = kernel->options;
    options.only_cached = only_cached;
    kernel->code = jit_compile(kernel->cache->jit, &kernel->function, &options);
    if (kernel->code)
        kernel->entry = jit_code_entry(kernel->code);
    return kernel->code != NULL;
}

static bool wants_code_at_once(void)
{
    return debug_enabled(DEBUG_COMPILE) || debug_enabled(DEBUG_IR) || debug_enabled(DEBUG_LLVM) ||
           debug_enabled(DEBUG_ASSEMBLY);
}

static bool compile(struct kernel *kernel)
{
    if (!kernel_build(kernel->shader, &kernel->key, &kernel->function, &kernel->options))
        return false;
    kernel->stack_bytes = jit_stack_bytes(&kernel->function, kernel->options.width);
    kernel->observer = kernel->shader->ir.observer;
    if (debug_enabled(DEBUG_INTERPRET) || kernel->observer.observe)
        return true;
    bool at_once = wants_code_at_once();
    if (load_code(kernel, !at_once))
        ir_function_free(&kernel->function);
    else
        kernel->patience = PATIENCE_PER_KERNEL +
                           PATIENCE_PER_INSTRUCTION * (int64_t)kernel->function.instructions.count;
    return kernel->code || !at_once;
}

static void run_compile_task(struct task *task, unsigned slot)
{
    (void)slot;
    struct kernel *kernel = CONTAINER_OF(task, struct kernel, task);
    kernel->failed = !compile(kernel);
    if (kernel->failed && (kernel->failure = malloc(sizeof *kernel->failure)))
        *kernel->failure = *pipe_last_error();
}

static void finish_compile_task(struct task *task)
{
    struct kernel *kernel = CONTAINER_OF(task, struct kernel, task);
    shader_assign(&kernel->shader, NULL);
    kernel->ready = true;
    struct kernel_cache *cache = kernel->cache;
    kernel_release(kernel);
    cache->compiling--;
}

static void forget(struct kernel_cache *cache, uint64_t hash)
{
    kernel_release(table_find(&cache->kernels, hash));
    table_remove(&cache->kernels, hash);
}

static void forget_least_recent(struct kernel_cache *cache)
{
    uint64_t oldest_use = UINT64_MAX, oldest_hash = 0;
    for (size_t index = 0; index < cache->kernels.capacity; index++) {
        const struct kernel *kernel = cache->kernels.entries[index].value;
        if (kernel && kernel->last_use < oldest_use) {
            oldest_use = kernel->last_use;
            oldest_hash = cache->kernels.entries[index].key;
        }
    }
    forget(cache, oldest_hash);
}

static struct kernel *add_kernel(struct kernel_cache *cache, uint64_t hash,
                                 struct pipe_shader *shader, const struct kernel_key *key)
{
    forget(cache, hash);
    if (cache->kernels.count == MAX_KEPT_KERNELS)
        forget_least_recent(cache);
    struct kernel *kernel = allocate(1, sizeof *kernel);
    if (!kernel || !table_set(&cache->kernels, hash, kernel)) {
        free(kernel);
        return NULL;
    }
    memcpy(&kernel->key, key, kernel_key_size(shader));
    kernel->cache = cache;
    shader_assign(&kernel->shader, shader);
    kernel->task =
        (struct task){.work = run_compile_task, .finish = finish_compile_task, .slots = 1};
    reference_add(&kernel->references);
    cache->compiling++;
    pool_submit(cache->pool, &kernel->task);
    return kernel;
}

static bool is_usable(const struct kernel *kernel, const struct kernel_key *key, size_t size)
{
    /* A failure may have been a passing lack of memory. */
    return kernel && !(kernel->ready && kernel->failed) &&
           memcmp((const char *)&kernel->key, (const char *)key, size) == 0;
}

struct kernel *kernel_get(struct kernel_cache *cache, struct pipe_shader *shader,
                          const struct kernel_key *key)
{
    FORK_HOLD();
    uint64_t hash = XXH3_64bits(key, kernel_key_size(shader));
    pthread_mutex_lock(&cache->lock);
    struct kernel *kernel = table_find(&cache->kernels, hash);
    if (!is_usable(kernel, key, kernel_key_size(shader)))
        kernel = add_kernel(cache, hash, shader, key);
    if (kernel) {
        kernel->last_use = ++cache->clock;
        reference_add(&kernel->references);
    }
    pthread_mutex_unlock(&cache->lock);
    return kernel;
}

static bool is_ready(void *kernel)
{
    return ((struct kernel *)kernel)->ready;
}

bool kernel_wait(struct kernel *kernel)
{
    if (!kernel->ready)
        pool_work_until(kernel->cache->pool, is_ready, kernel);
    if (!kernel->failed)
        return true;
    if (!kernel->failure)
        return error_out_of_memory();
    error_restore(kernel->failure);
    return false;
}

/*
 * The thread that uses up the patience compiles, while the others go on interpreting. As a task,
 * the compile could wait behind the very work that needs it. If it fails, interpreting goes on.
 */
static void interpret(struct kernel *kernel, void *call, void *bindings)
{
    uint64_t start = cpu_thread_nanoseconds();
    ir_interpret_observed(&kernel->function, kernel->options.width, call, bindings,
                          kernel->observer);
    int64_t spent = (int64_t)(cpu_thread_nanoseconds() - start),
            left = atomic_fetch_sub(&kernel->patience, spent);
    if (left > 0 && left <= spent)
        load_code(kernel, false);
}

struct invocation {
    jit_entry entry;
    void *call, *bindings;
};

static void invoke(void *data)
{
    const struct invocation *invocation = data;
    invocation->entry(invocation->call, invocation->bindings);
}

void kernel_run(struct kernel *kernel, void *call, const struct stage_bindings *bindings)
{
    struct invocation invocation = {kernel->entry, call, (void *)bindings};
    if (invocation.entry)
        thread_run_with_stack(kernel->stack_bytes, invoke, &invocation);
    else
        interpret(kernel, call, invocation.bindings);
}
