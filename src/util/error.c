#include "util/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static _Thread_local struct pipe_error last_error;
static _Thread_local unsigned shortages;

const struct pipe_error *pipe_last_error(void)
{
    return &last_error;
}

void error_set(enum pipe_status status, const char *format, ...)
{
    /* The arguments may quote the previous message. */
    struct pipe_error error = {.status = status};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error.message, sizeof error.message, format, arguments);
    va_end(arguments);
    last_error = error;
    shortages += status == PIPE_ERROR_OUT_OF_MEMORY;
}

unsigned error_shortages(void)
{
    return shortages;
}

static void set_file(const char *file)
{
    snprintf(last_error.file, sizeof last_error.file, "%s", file ? file : "");
}

void error_place_in_text(const char *file, unsigned line, unsigned column, const char *text,
                         size_t length)
{
    set_file(file);
    last_error.line = line;
    last_error.column = column;
    size_t kept = 0;
    while (kept < MIN(length, sizeof last_error.source_line - 1) && !strchr("\r\n", text[kept])) {
        last_error.source_line[kept] = text[kept];
        kept++;
    }
    last_error.source_line[kept] = '\0';
}

void error_place_in_bytes(const char *file, size_t byte_offset)
{
    set_file(file);
    last_error.has_byte_offset = true;
    last_error.byte_offset = byte_offset;
}

void error_restore(const struct pipe_error *error)
{
    last_error = *error;
}

void *allocate(size_t count, size_t size)
{
    void *memory = calloc(MAX(count, 1), MAX(size, 1));
    if (!memory)
        (void)error_out_of_memory();
    return memory;
}
