/*
 * All that links LLVM is a module of its own, built from llvm/. Loading it takes longer than many
 * programs draw, so that waits until a kernel needs it, and every front end shares the one file.
 */
#pragma once

#include <jitpipe/error.h>

#include "jit/jit.h"
#include "util/hash.h"

enum generator_output {
    GENERATE_LLVM,
    GENERATE_ASSEMBLY,
    GENERATE_OBJECT,
};

struct loaded_object {
    void *tracker;
    jit_entry entry;
};

struct back_end_state;

/* The module's only symbol. It has errors of its own: a failure's is in last_error(). */
#define BACK_END_SYMBOL "jitpipe_back_end"
struct back_end {
    const struct pipe_error *(*last_error)(void);
    struct back_end_state *(*create)(void);
    void (*destroy)(struct back_end_state *state);
    /* Bytes for free(), and a NUL after them. The entry point is called options->name. */
    char *(*generate)(struct back_end_state *state, const struct ir_function *kernel,
                      const struct jit_options *options, enum generator_output output,
                      size_t *size);
    /* These two must not overlap. Only one loaded object may define `symbol`. */
    bool (*load)(struct back_end_state *state, const char *object, size_t size, const char *symbol,
                 const char *name, struct loaded_object *loaded);
    void (*unload)(struct back_end_state *state, struct loaded_object *loaded);
};

/* False, with the error set, if the module's file is missing. */
bool back_end_exists(void);
/* Tells one build of the module from another. */
void back_end_add_to_key(XXH3_state_t *state);
bool back_end_is_loaded(void);
/* NULL with the error set. */
const struct back_end *back_end_load(void);
