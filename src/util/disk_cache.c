#include "util/disk_cache.h"

#include <stdio.h>
#include <stdlib.h>

#include "util/error.h"

static char *join(const char *head, const char *tail)
{
    size_t size = strlen(head) + strlen(tail) + 1;
    char *text = allocate(size, 1);
    if (text)
        snprintf(text, size, "%s%s", head, tail);
    return text;
}

char *disk_cache_default_folder(void)
{
    const char *chosen = secure_getenv("JITPIPE_CACHE_DIR");
    if (chosen)
        return join(chosen, "");
    const char *caches = secure_getenv("XDG_CACHE_HOME");
    if (caches && caches[0] == '/')
        return join(caches, "/jitpipe");
    const char *home = secure_getenv("HOME");
    return home && home[0] == '/' ? join(home, "/.cache/jitpipe") : join("", "");
}
