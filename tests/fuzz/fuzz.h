/* What libFuzzer calls, and what every target demands of its parser. */
#pragma once

#include <stdio.h>
#include <stdlib.h>

#include "util/error.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static inline void demand(bool holds, const char *claim)
{
    if (holds)
        return;
    fprintf(stderr, "Not so: %s. The last error: %s\n", claim, pipe_last_error()->message);
    abort();
}

static inline void forget_error(void)
{
    error_restore(&(struct pipe_error){0});
}

static inline bool check_outcome(bool succeeded)
{
    demand(succeeded || (pipe_last_error()->status != PIPE_OK && pipe_last_error()->message[0]),
           "a refusal has a cause");
    return succeeded;
}

/* The call's result. If it is false, the call itself must have set an error. */
#define ACCEPTS(call) (forget_error(), check_outcome(call))
