/* Sets the calling thread's pipe_last_error(). Each returns false, for `return fail(...)`. */
#pragma once

#include <jitpipe/error.h>

#include "util/basics.h"

/* Starts a new error, which has no place yet. */
void error_set(enum pipe_status status, const char *format, ...) PRINTF_LIKE(2);

/* Macros, so that static analysis sees the result. */
#define error_fail(status, ...) (error_set(status, __VA_ARGS__), false)
#define error_invalid(...) error_fail(PIPE_ERROR_INVALID, __VA_ARGS__)
#define error_out_of_memory() error_fail(PIPE_ERROR_OUT_OF_MEMORY, "out of memory")

/* Give the current error a place. `text` is the line, up to `length` bytes or its end. */
void error_place_in_text(const char *file, unsigned line, unsigned column, const char *text,
                         size_t length);
void error_place_in_bytes(const char *file, size_t byte_offset);

/* Makes an error that another thread met this thread's. */
void error_restore(const struct pipe_error *error);

/* Zeroed memory for free(), or NULL with the error set. */
void *allocate(size_t count, size_t size);

/* How often this thread has run out of memory, for work whose result cannot tell that. */
unsigned error_shortages(void);
