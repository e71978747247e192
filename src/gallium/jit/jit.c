/* A kernel's code comes from the first of: what is loaded already, the disk cache, LLVM. */
#include "jit/jit.h"

#include <inttypes.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include "compiler/ir/passes.h"
#include "jit/back_end.h"
#include "jit/key.h"
#include "util/cpu.h"
#include "util/debug.h"
#include "util/error.h"
#include "util/float_scope.h"
#include "util/fork.h"
#include "util/pages.h"
#include "util/thread.h"

enum {
    CODE_BUCKETS = 256,
    /* LLVM aborts if an allocation fails, so it runs only where several times its need is free. */
    LLVM_BYTES = 16 << 20,
    LLVM_BYTES_PER_INSTRUCTION = 8 << 10,
    LLVM_STACK_BYTES = 1 << 20,
    MOST_OPTIMIZED_INSTRUCTIONS = 1 << 16, /* the time for allocating registers grows too fast */
};

struct jit {
    struct disk_cache *cache;        /* or NULL */
    pthread_mutex_t lock;            /* for the rest, and for the codes' lists and counts */
    const struct back_end *back_end; /* NULL until it is needed */
    struct back_end_state *state;
    struct jit_code *codes[CODE_BUCKETS];
};

struct jit_code {
    struct jit *jit;
    struct jit_code *next;
    struct disk_cache_key key;
    unsigned users;
    struct loaded_object object;
};

struct jit *jit_create(const char *cache_folder)
{
    struct jit *jit = back_end_exists() ? allocate(1, sizeof *jit) : NULL;
    if (!jit)
        return NULL;
    if (cache_folder && cache_folder[0] && keys_outlive_process()) {
        jit->cache = disk_cache_create(cache_folder, DISK_CACHE_CAPACITY);
        if (!jit->cache) {
            free(jit);
            return NULL;
        }
    }
    pthread_mutex_init(&jit->lock, NULL);
    return jit;
}

void jit_destroy(struct jit *jit)
{
    FORK_HOLD();
    if (!jit)
        return;
    if (jit->back_end)
        jit->back_end->destroy(jit->state);
    disk_cache_destroy(jit->cache);
    pthread_mutex_destroy(&jit->lock);
    free(jit);
}

/* Checks the request, and fills in what the caller left out and the debug flags change. */
static bool prepare(const struct ir_function *kernel, struct jit_options *options)
{
    if (cpu_level() == CPU_TOO_OLD)
        return error_fail(PIPE_ERROR_UNSUPPORTED, "jitpipe needs a processor with SSE4.1");
    if (!ir_is_width(options->width))
        return error_invalid("a kernel has 4, 8, 16 or 32 lanes, not %u", options->width);
    if (!options->name || !options->name[0])
        options->name = "kernel";
    options->unoptimized |= debug_enabled(DEBUG_UNOPTIMIZED) ||
                            kernel->instructions.count > MOST_OPTIMIZED_INSTRUCTIONS;
    return !debug_enabled(DEBUG_VALIDATE) || ir_validate(kernel);
}

static bool start_back_end(struct jit *jit)
{
    const struct back_end *back_end = back_end_load();
    if (!back_end)
        return false;
    pthread_mutex_lock(&jit->lock);
    if (!jit->back_end && (jit->state = back_end->create()))
        jit->back_end = back_end;
    bool started = jit->back_end != NULL;
    pthread_mutex_unlock(&jit->lock);
    return started || error_out_of_memory();
}

struct generation {
    struct jit *jit;
    const struct ir_function *kernel;
    const struct jit_options *options;
    enum generator_output output;
    size_t *size;
    char *bytes;
};

static void run_llvm(void *data)
{
    struct generation *job = data;
    const struct back_end *back_end = job->jit->back_end;
    job->bytes =
        back_end->generate(job->jit->state, job->kernel, job->options, job->output, job->size);
    if (!job->bytes)
        error_restore(back_end->last_error());
}

static char *generate(struct jit *jit, const struct ir_function *kernel,
                      const struct jit_options *options, enum generator_output output, size_t *size)
{
    struct ir_function scheduled = {0};
    if (options->scheduled && !ir_schedule_kernel(kernel, &scheduled))
        return NULL;
    struct generation job = {jit, options->scheduled ? &scheduled : kernel, options, output, size,
                             NULL};
    if (pages_are_available(LLVM_BYTES + LLVM_BYTES_PER_INSTRUCTION * kernel->instructions.count))
        thread_run_with_stack(LLVM_STACK_BYTES, run_llvm, &job);
    ir_function_free(&scheduled);
    return job.bytes;
}

char *jit_list(struct jit *jit, const struct ir_function *kernel, const struct jit_options *options,
               enum jit_listing listing)
{
    FORK_HOLD();
    PLAIN_FLOATS();
    struct jit_options settings = *options;
    if (!prepare(kernel, &settings) || !start_back_end(jit))
        return NULL;
    return generate(jit, kernel, &settings,
                    listing == JIT_LISTING_LLVM ? GENERATE_LLVM : GENERATE_ASSEMBLY, &(size_t){0});
}

static void print_listing(const struct jit_options *options, char *text)
{
    if (text)
        fprintf(stderr, "# %s, %u lanes\n%s\n", options->name, options->width, text);
    free(text);
}

static void print_listings(struct jit *jit, const struct ir_function *kernel,
                           const struct jit_options *options)
{
    if (debug_enabled(DEBUG_IR))
        print_listing(options, ir_print(kernel));
    if (debug_enabled(DEBUG_LLVM))
        print_listing(options, jit_list(jit, kernel, options, JIT_LISTING_LLVM));
    if (debug_enabled(DEBUG_ASSEMBLY))
        print_listing(options, jit_list(jit, kernel, options, JIT_LISTING_ASSEMBLY));
}

/* The link that points to the code, or the empty one where it belongs. Needs the lock. */
static struct jit_code **find_link(struct jit *jit, struct disk_cache_key key)
{
    struct jit_code **link = &jit->codes[key.low % CODE_BUCKETS];
    while (*link && ((*link)->key.high != key.high || (*link)->key.low != key.low))
        link = &(*link)->next;
    return link;
}

struct request {
    struct jit *jit;
    struct disk_cache_key key;
    const char *name;
    char symbol[48];
};

static struct jit_code *load(const struct request *request, const char *object, size_t size)
{
    struct jit *jit = request->jit;
    struct jit_code *code =
        pages_are_available(LLVM_BYTES + size) ? allocate(1, sizeof *code) : NULL;
    if (!code)
        return NULL;
    *code = (struct jit_code){.jit = jit, .key = request->key};
    if (jit->back_end->load(jit->state, object, size, request->symbol, request->name,
                            &code->object))
        return code;
    error_restore(jit->back_end->last_error());
    free(code);
    return NULL;
}

/* Shares the code if it is loaded, or else loads `object`, if there is one. Frees `object`. */
static struct jit_code *acquire(const struct request *request, char *object, size_t size)
{
    pthread_mutex_lock(&request->jit->lock);
    struct jit_code **link = find_link(request->jit, request->key);
    if (object && !*link)
        *link = load(request, object, size);
    struct jit_code *code = *link;
    if (code)
        code->users++;
    pthread_mutex_unlock(&request->jit->lock);
    free(object);
    return code;
}

struct jit_code *jit_compile(struct jit *jit, const struct ir_function *kernel,
                             const struct jit_options *options)
{
    FORK_HOLD();
    PLAIN_FLOATS();
    struct jit_options settings = *options;
    if (!prepare(kernel, &settings) || (settings.only_cached && !back_end_is_loaded()) ||
        !start_back_end(jit))
        return NULL;
    print_listings(jit, kernel, &settings);

    struct request request = {jit, key_for_kernel(kernel, &settings), .name = settings.name};
    snprintf(request.symbol, sizeof request.symbol, "kernel_%016" PRIx64 "%016" PRIx64,
             request.key.high, request.key.low);
    struct jit_code *code = acquire(&request, NULL, 0);
    size_t size = 0;
    char *object = !code && jit->cache ? disk_cache_get(jit->cache, request.key, &size) : NULL;
    if (object)
        code = acquire(&request, object, size);
    if (code || settings.only_cached)
        return code;

    settings.name = request.symbol;
    if (!(object = generate(jit, kernel, &settings, GENERATE_OBJECT, &size)))
        return NULL;
    if (jit->cache)
        disk_cache_put(jit->cache, request.key, object, size);
    return acquire(&request, object, size);
}

size_t jit_stack_bytes(const struct ir_function *kernel, unsigned width)
{
    size_t vectors = kernel->instructions.count;
    for (size_t index = 0; index < kernel->variables.count; index++)
        vectors += kernel->variables.items[index].length + 1;
    return vectors * width * sizeof(uint32_t);
}

jit_entry jit_code_entry(const struct jit_code *code)
{
    return code->object.entry;
}

void jit_code_free(struct jit_code *code)
{
    if (!code)
        return;
    FORK_HOLD();
    struct jit *jit = code->jit;
    pthread_mutex_lock(&jit->lock);
    if (--code->users == 0) {
        *find_link(jit, code->key) = code->next;
        jit->back_end->unload(jit->state, &code->object);
        free(code);
    }
    pthread_mutex_unlock(&jit->lock);
}
