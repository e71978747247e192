#include "jit/back_end.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/stat.h>

#include "util/cache_key.h"
#include "util/companion.h"
#include "util/error.h"
#include "util/pages.h"

struct stamp {
    int64_t size, seconds, nanoseconds;
};

static char path[PATH_MAX];
static struct stamp first_stamp;
static _Atomic(const struct back_end *) loaded;

static struct stamp read_stamp(void)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return (struct stamp){0};
    return (struct stamp){status.st_size, status.st_mtim.tv_sec, status.st_mtim.tv_nsec};
}

static void find_module(void)
{
    companion_path("src/gallium/jit/llvm", "llvm.so", path);
    first_stamp = read_stamp();
}

bool back_end_exists(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, find_module);
    return first_stamp.size || error_fail(PIPE_ERROR_SYSTEM, "jitpipe's file %s is missing", path);
}

void back_end_add_to_key(XXH3_state_t *state)
{
    cache_key_add(state, &first_stamp, sizeof first_stamp);
}

bool back_end_is_loaded(void)
{
    return loaded != NULL;
}

const struct back_end *back_end_load(void)
{
    if (loaded || !back_end_exists())
        return loaded;
    struct stamp stamp = read_stamp();
    if (memcmp(&stamp, &first_stamp, sizeof stamp) != 0) {
        error_set(PIPE_ERROR_SYSTEM, "%s was replaced while this program ran", path);
        return NULL;
    }
    /* Its constructors allocate, and abort if that fails. */
    if (!pages_are_available(2 * (size_t)stamp.size))
        return NULL;
    void *module = dlopen(path, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
    const struct back_end *back_end = module ? dlsym(module, BACK_END_SYMBOL) : NULL;
    if (back_end)
        loaded = back_end;
    else
        error_set(PIPE_ERROR_SYSTEM, "cannot load the compiler: %s", dlerror());
    return back_end;
}

const char *jit_llvm_version(void)
{
    return JITPIPE_LLVM_VERSION;
}
