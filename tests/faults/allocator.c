#include "allocator.h"

#include <dlfcn.h>
#include <errno.h>
#include <link.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

bool (*allocation_fails)(void);

static bool fails_for(void *caller)
{
    struct dl_find_object found;
    if (!allocation_fails || _dl_find_object(caller, &found) != 0)
        return false;
    const char *name = strrchr(found.dlfo_link_map->l_name, '/');
    if (!name || !(strstr(name, "jitpipe.so") || strstr(name, "/libOSMesa.")) ||
        !allocation_fails())
        return false;
    errno = ENOMEM;
    return true;
}

#define EXPORTED __attribute__((visibility("default")))
#define REPLACE(type, name, failure, parameters, arguments)                                        \
    EXPORTED type name parameters                                                                  \
    {                                                                                              \
        static __typeof__(name) *real;                                                             \
        if (!real)                                                                                 \
            real = (__typeof__(real))dlsym(RTLD_NEXT, #name);                                      \
        return fails_for(__builtin_return_address(0)) ? failure : real arguments;                  \
    }

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the headers' are reserved. */
REPLACE(void *, malloc, NULL, (size_t size), (size))
REPLACE(void *, calloc, NULL, (size_t count, size_t size), (count, size))
REPLACE(void *, reallocarray, NULL, (void *old, size_t count, size_t size), (old, count, size))
REPLACE(void *, aligned_alloc, NULL, (size_t alignment, size_t size), (alignment, size))
REPLACE(char *, strdup, NULL, (const char *text), (text))
REPLACE(char *, strndup, NULL, (const char *text, size_t size), (text, size))
REPLACE(int, vasprintf, -1, (char **text, const char *format, va_list list), (text, format, list))
REPLACE(void *, mmap, MAP_FAILED,
        (void *at, size_t size, int access, int flags, int file, off_t from),
        (at, size, access, flags, file, from))

EXPORTED int asprintf(char **text, const char *format, ...)
{
    va_list list;
    va_start(list, format);
    int length = fails_for(__builtin_return_address(0)) ? -1 : vasprintf(text, format, list);
    va_end(list);
    return length;
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
