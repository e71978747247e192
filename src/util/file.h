/* Whole files in and out. Errors name the file and the system's reason. */
#pragma once

#include "util/basics.h"

/* Bytes for free(), followed by a NUL that `size` does not count; NULL with the error set. */
char *file_read(const char *path, size_t *size);

/*
 * A regular file appears whole or not at all, and keeps its permissions and any symbolic link to
 * it. Anything else, such as a pipe or /dev/stdout, is written in place.
 */
bool file_write(const char *path, const void *bytes, size_t size);

/* Sets the error to "cannot ACTION: REASON" at `path`, from errno. */
void file_set_error(const char *action, const char *path);
