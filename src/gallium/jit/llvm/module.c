/* What the module offers to jit/back_end.h. */
#include <llvm-c/Core.h>
#include <stdlib.h>

#include "jit/llvm/generator.h"
#include "jit/llvm/loader.h"
#include "util/error.h"

struct back_end_state {
    struct generator generator;
    struct loader loader;
};

static struct back_end_state *create(void)
{
    struct back_end_state *state = allocate(1, sizeof *state);
    if (state)
        generator_init(&state->generator);
    return state;
}

static void destroy(struct back_end_state *state)
{
    loader_finish(&state->loader);
    generator_finish(&state->generator);
    free(state);
}

static char *generate(struct back_end_state *state, const struct ir_function *kernel,
                      const struct jit_options *options, enum generator_output output, size_t *size)
{
    LLVMMemoryBufferRef buffer = generator_run(&state->generator, kernel, options, output);
    if (!buffer)
        return NULL;
    *size = LLVMGetBufferSize(buffer);
    char *bytes = allocate(*size + 1, 1);
    if (bytes)
        memcpy(bytes, LLVMGetBufferStart(buffer), *size);
    LLVMDisposeMemoryBuffer(buffer);
    return bytes;
}

static bool load(struct back_end_state *state, const char *object, size_t size, const char *symbol,
                 const char *name, struct loaded_object *loaded)
{
    return loader_load(&state->loader,
                       LLVMCreateMemoryBufferWithMemoryRangeCopy(object, size, name), symbol, name,
                       loaded);
}

static void unload(struct back_end_state *state, struct loaded_object *loaded)
{
    loader_unload(&state->loader, loaded);
}

__attribute__((visibility("default")))
const struct back_end jitpipe_back_end = {pipe_last_error, create, destroy, generate, load, unload};

/* Stands in for __cxa_atexit(): a worker may still compile while exit() runs LLVM's destructors. */
int skip_destructor(void (*)(void *), void *, void *) __asm__("__wrap___cxa_atexit");
int skip_destructor(void (*destructor)(void *), void *object, void *library)
{
    (void)destructor, (void)object, (void)library;
    return 0;
}
