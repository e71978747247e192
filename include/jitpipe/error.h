/* A call that fails returns NULL or false, changes nothing, and leaves its cause here. */
#ifndef JITPIPE_ERROR_H
#define JITPIPE_ERROR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define PIPE_API extern "C" __attribute__((visibility("default")))
#else
#define PIPE_API __attribute__((visibility("default")))
#endif

enum pipe_status {
    PIPE_OK,
    PIPE_ERROR_INVALID,       /* a bad argument, shader or file */
    PIPE_ERROR_UNSUPPORTED,   /* valid, but jitpipe does not have the feature */
    PIPE_ERROR_LIMIT,         /* past a documented limit */
    PIPE_ERROR_OUT_OF_MEMORY, /* an allocation failed */
    PIPE_ERROR_SYSTEM,        /* the operating system or LLVM refused */
};

struct pipe_error {
    enum pipe_status status;
    char message[512];
    char file[512];        /* where the fault is, or empty */
    unsigned line, column; /* in text, from 1; 0 if there is no such place */
    bool has_byte_offset;  /* in bytecode */
    size_t byte_offset;
    char source_line[256]; /* the text of that line in UTF-8, or empty */
};

/* The calling thread's most recent failure. */
PIPE_API const struct pipe_error *pipe_last_error(void);

#endif
