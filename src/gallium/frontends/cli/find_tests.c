#include "frontends/cli/find_tests.h"

#include <errno.h>
#include <fts.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "util/error.h"
#include "util/file.h"
#include "util/text.h"

bool has_test_extension(const char *path)
{
    const char *dot = strrchr(path, '.');
    return dot && text_spells(dot, strlen(dot), ".shader_test");
}

static bool add_path(path_list *paths, const char *path)
{
    char *copy = strdup(path);
    if (copy && array_append(paths, copy))
        return true;
    free(copy);
    return error_out_of_memory();
}

static int compare_names(const FTSENT **first, const FTSENT **second)
{
    return strcmp((*first)->fts_name, (*second)->fts_name);
}

static bool visit(FTS *walk, FTSENT *entry, path_list *tests)
{
    if (entry->fts_level > FTS_ROOTLEVEL && entry->fts_name[0] == '.') {
        fts_set(walk, entry, FTS_SKIP);
        return true;
    }
    switch (entry->fts_info) {
    case FTS_DNR:
    case FTS_ERR:
        errno = entry->fts_errno;
        file_set_error("read the folder", entry->fts_path);
        return false;
    case FTS_F:
    case FTS_NS: /* reading these two will name the cause */
    case FTS_SLNONE:
        return !has_test_extension(entry->fts_name) || add_path(tests, entry->fts_path);
    default:
        return true;
    }
}

static bool search_folder(char *folder, path_list *tests)
{
    FTS *walk = fts_open((char *[]){folder, NULL}, FTS_LOGICAL | FTS_NOCHDIR, compare_names);
    if (!walk) {
        file_set_error("read the folder", folder);
        return false;
    }
    bool complete = true;
    for (FTSENT *entry; (entry = fts_read(walk));)
        complete &= visit(walk, entry, tests);
    fts_close(walk);
    return complete;
}

bool find_tests(char *path, path_list *tests)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISDIR(status.st_mode))
        return add_path(tests, path);
    size_t before = tests->count;
    if (!search_folder(path, tests))
        return false;
    if (tests->count > before)
        return true;
    error_set(PIPE_ERROR_INVALID, "the folder holds no .shader_test file");
    error_place_in_text(path, 0, 0, "", 0);
    return false;
}

void path_list_free(path_list *paths)
{
    for (size_t index = 0; index < paths->count; index++)
        free(paths->items[index]);
    array_free(paths);
}
