#include "util/companion.h"

#include <dlfcn.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/basics.h"

/* The real folder of the program or library that holds this code, or "". */
static void find_own_folder(char folder[PATH_MAX])
{
    static const char anchor;
    Dl_info info;
    struct link_map *object = NULL;
    bool found = dladdr1(&anchor, &info, (void **)&object, RTLD_DL_LINKMAP) &&
                 realpath(object->l_name[0] ? object->l_name : "/proc/self/exe", folder);
    *(found ? strrchr(folder, '/') : folder) = 0;
}

static bool lies_in_build(const char *folder)
{
    char top[PATH_MAX];
    size_t length = realpath(BUILD_FOLDER, top) ? strlen(top) : 0;
    return length && !strncmp(folder, top, length) && (!folder[length] || folder[length] == '/');
}

static bool join(char path[PATH_MAX], const char *top, const char *folder, const char *name)
{
    return snprintf(path, PATH_MAX, "%s/%s/%s", top, folder, name) < PATH_MAX &&
           access(path, F_OK) == 0;
}

/* Anyone may have made a folder where the build once was. */
static bool is_trusted(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0 && (status.st_uid == geteuid() || status.st_uid == 0);
}

void companion_path(const char *build_folder, const char *name, char path[PATH_MAX])
{
    /* From a library, from the folder itself and from the program: a whole prefix may be moved. */
    static const char *const ways[] = {"jitpipe", "../jitpipe", ("../" PRIVATE_FOLDER)};
    char own[PATH_MAX];
    find_own_folder(own);
    if (lies_in_build(own)) {
        join(path, BUILD_FOLDER, build_folder, name);
        return;
    }
    for (size_t index = 0; own[0] && index < COUNT_OF(ways); index++)
        if (join(path, own, ways[index], name))
            return;
    /* What is left is a copy, such as d3d9.dll beside a program. */
    if (!join(path, INSTALL_PREFIX, PRIVATE_FOLDER, name) &&
        !(join(path, BUILD_FOLDER, build_folder, name) && is_trusted(path)))
        join(path, INSTALL_PREFIX, PRIVATE_FOLDER, name);
}
