/* A kernel's code comes from the first of: what is loaded already, the disk cache, LLVM. */
#include "jit/jit.h"

#include <inttypes.h>
#include <llvm-c/Core.h>
#include <stdio.h>
#include <stdlib.h>

#include "jit/generator.h"
#include "jit/key.h"
#include "jit/loader.h"
#include "util/cpu.h"
#include "util/debug.h"
#include "util/error.h"

enum {

    CODE_BUCKETS = 256
};

struct jit {
    struct generator generator;
    struct disk_cache *cache; /* or NULL */
    pthread_mutex_t lock;     /* for the rest, and for the codes' lists and counts */
    struct loader loader;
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
    struct jit *jit = allocate(1, sizeof *jit);
    if (!jit)
        return NULL;
    if (cache_folder && cache_folder[0] && keys_outlive_process()) {
        jit->cache = disk_cache_create(cache_folder, DISK_CACHE_CAPACITY);
        if (!jit->cache) {
            free(jit);
            return NULL;
        }
    }
    generator_init(&jit->generator);
    pthread_mutex_init(&jit->lock, NULL);
    return jit;
}

void jit_destroy(struct jit *jit)
{
    if (!jit)
        return;
    loader_finish(&jit->loader);
    generator_finish(&jit->generator);
    disk_cache_destroy(jit->cache);
    pthread_mutex_destroy(&jit->lock);
    free(jit);
}

/* Checks the request, and fills in what the caller left out and the debug flags change. */
static bool prepare(const struct ir_function *kernel, struct jit_options *options)
{
    if (cpu_level() == CPU_TOO_OLD)
        return error_fail(PIPE_ERROR_UNSUPPORTED, "jitpipe needs a processor with SSE4.1");
    if (options->width != 4 && options->width != 8 && options->width != 16)
        return error_invalid("a kernel has 4, 8 or 16 lanes, not %u", options->width);
    if (!options->name || !options->name[0])
        options->name = "kernel";
    options->unoptimized |= debug_enabled(DEBUG_UNOPTIMIZED);
    return !debug_enabled(DEBUG_VALIDATE) || ir_validate(kernel);
}

char *jit_list(struct jit *jit, const struct ir_function *kernel, const struct jit_options *options,
               enum jit_listing listing)
{
    struct jit_options settings = *options;
    if (!prepare(kernel, &settings))
        return NULL;
    LLVMMemoryBufferRef buffer =
        generator_run(&jit->generator, kernel, &settings,
                      listing == JIT_LISTING_LLVM ? GENERATE_LLVM : GENERATE_ASSEMBLY);
    if (!buffer)
        return NULL;
    char *text = allocate(LLVMGetBufferSize(buffer) + 1, 1);
    if (text)
        memcpy(text, LLVMGetBufferStart(buffer), LLVMGetBufferSize(buffer));
    LLVMDisposeMemoryBuffer(buffer);
    return text;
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

static struct jit_code *load(const struct request *request, LLVMMemoryBufferRef object)
{
    struct jit_code *code = allocate(1, sizeof *code);
    if (!code) {
        LLVMDisposeMemoryBuffer(object);
        return NULL;
    }
    *code = (struct jit_code){.jit = request->jit, .key = request->key};
    if (loader_load(&request->jit->loader, object, request->symbol, request->name, &code->object))
        return code;
    free(code);
    return NULL;
}

/* Shares the code if it is loaded, or else loads `object`, if there is one. Consumes `object`. */
static struct jit_code *acquire(const struct request *request, LLVMMemoryBufferRef object)
{
    pthread_mutex_lock(&request->jit->lock);
    struct jit_code **link = find_link(request->jit, request->key);
    if (object && *link)
        LLVMDisposeMemoryBuffer(object);
    else if (object)
        *link = load(request, object);
    struct jit_code *code = *link;
    if (code)
        code->users++;
    pthread_mutex_unlock(&request->jit->lock);
    return code;
}

static LLVMMemoryBufferRef read_cache(const struct request *request)
{
    size_t size;
    char *bytes =
        request->jit->cache ? disk_cache_get(request->jit->cache, request->key, &size) : NULL;
    if (!bytes)
        return NULL;
    LLVMMemoryBufferRef object = LLVMCreateMemoryBufferWithMemoryRangeCopy(bytes, size, "cached");
    free(bytes);
    return object;
}

struct jit_code *jit_compile(struct jit *jit, const struct ir_function *kernel,
                             const struct jit_options *options)
{
    struct jit_options settings = *options;
    if (!prepare(kernel, &settings))
        return NULL;
    print_listings(jit, kernel, &settings);

    struct request request = {jit, key_for_kernel(kernel, &settings), .name = settings.name};
    snprintf(request.symbol, sizeof request.symbol, "kernel_%016" PRIx64 "%016" PRIx64,
             request.key.high, request.key.low);
    struct jit_code *code = acquire(&request, NULL);
    if (!code)
        code = acquire(&request, read_cache(&request));
    if (code || settings.only_cached)
        return code;

    settings.name = request.symbol;
    LLVMMemoryBufferRef object = generator_run(&jit->generator, kernel, &settings, GENERATE_OBJECT);
    if (!object)
        return NULL;
    if (jit->cache)
        disk_cache_put(jit->cache, request.key, LLVMGetBufferStart(object),
                       LLVMGetBufferSize(object));
    return acquire(&request, object);
}

jit_entry jit_code_entry(const struct jit_code *code)
{
    return code->object.entry;
}

void jit_code_free(struct jit_code *code)
{
    if (!code)
        return;
    struct jit *jit = code->jit;
    pthread_mutex_lock(&jit->lock);
    if (--code->users == 0) {
        *find_link(jit, code->key) = code->next;
        loader_unload(&jit->loader, &code->object);
        free(code);
    }
    pthread_mutex_unlock(&jit->lock);
}
