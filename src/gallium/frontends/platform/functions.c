/* A library's functions by name, for GLVND and for GetProcAddress. */
#include "frontends/platform/platform.h"

/* The list's last entry, which is all NULL, if there is none. */
static const struct named_function *find(const char *name)
{
    const struct named_function *entry = library_functions;
    while (entry->name && strcmp(name, entry->name) != 0)
        entry++;
    return entry;
}

void *platform_find_function(const char *name)
{
    any_function function = gl_find_function(name);
    return (void *)(function ? function : find(name)->function);
}

void *platform_find_dispatcher(const char *name)
{
    return (void *)find(name)->dispatcher;
}

void platform_set_dispatch_index(const char *name, int index)
{
    const struct named_function *entry = find(name);
    if (entry->dispatch_index)
        *entry->dispatch_index = index;
}
