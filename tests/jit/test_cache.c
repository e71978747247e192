/* The disk cache. An entry that is written again gets a new inode, which shows a recompile. */
#include <fcntl.h>
#include <ftw.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "jit/suite.h"
#include "util/disk_cache.h"

enum {
    PATH_SIZE = 256
};

struct scratch {
    char root[32];
    char folder[64]; /* two levels down, and not there at first */
};

static struct scratch make_scratch(void)
{
    struct scratch scratch = {.root = "/tmp/jitpipe-test-XXXXXX"};
    assert_non_null(mkdtemp(scratch.root));
    snprintf(scratch.folder, sizeof scratch.folder, "%s/caches/jitpipe", scratch.root);
    return scratch;
}

static int remove_path(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status, (void)type, (void)walk;
    return remove(path);
}

static void remove_scratch(const struct scratch *scratch)
{
    assert_int_equal(nftw(scratch->root, remove_path, 8, FTW_DEPTH | FTW_PHYS), 0);
}

/* Returns how many there are, and the path of the last. */
static size_t find_entries(const struct scratch *scratch, char path[PATH_SIZE])
{
    snprintf(path, PATH_SIZE, "%s/*/*", scratch->folder);
    glob_t found;
    size_t count = glob(path, 0, NULL, &found) == 0 ? found.gl_pathc : 0;
    if (count)
        snprintf(path, PATH_SIZE, "%s", found.gl_pathv[count - 1]);
    globfree(&found);
    return count;
}

static struct stat status_of(const char *path)
{
    struct stat status;
    assert_int_equal(stat(path, &status), 0);
    return status;
}

static void compile_afresh(const char *folder, uint32_t addend)
{
    struct jit *jit = jit_create(folder);
    assert_non_null(jit);
    assert_true(adds_correctly(jit, addend));
    jit_destroy(jit);
}

void cached_code_is_reused(void **state)
{
    (void)state;
    struct scratch scratch = make_scratch();
    char path[PATH_SIZE];
    compile_afresh(scratch.folder, 10);
    assert_int_equal(status_of(scratch.folder).st_mode & 0777, 0700);
    assert_int_equal(find_entries(&scratch, path), 1);
    ino_t first = status_of(path).st_ino;
    compile_afresh(scratch.folder, 10);
    assert_int_equal(status_of(path).st_ino, first);
    compile_afresh(scratch.folder, 11);
    assert_int_equal(find_entries(&scratch, path), 2);
    remove_scratch(&scratch);
}

static void assert_replaced(const struct scratch *scratch, const char *path, off_t size)
{
    ino_t damaged = status_of(path).st_ino;
    compile_afresh(scratch->folder, 10);
    assert_int_not_equal(status_of(path).st_ino, damaged);
    assert_int_equal(status_of(path).st_size, size);
}

void damaged_entries_are_replaced(void **state)
{
    (void)state;
    struct scratch scratch = make_scratch();
    char path[PATH_SIZE];
    compile_afresh(scratch.folder, 10);
    assert_int_equal(find_entries(&scratch, path), 1);
    off_t size = status_of(path).st_size;
    const off_t places[] = {0, 5, size / 2, size - 1};
    for (size_t index = 0; index < COUNT_OF(places); index++) {
        int file = open(path, O_RDWR);
        uint8_t byte;
        assert_int_equal(pread(file, &byte, 1, places[index]), 1);
        byte ^= 1;
        assert_int_equal(pwrite(file, &byte, 1, places[index]), 1);
        close(file);
        assert_replaced(&scratch, path, size);
        assert_int_equal(truncate(path, places[index]), 0);
        assert_replaced(&scratch, path, size);
    }
    remove_scratch(&scratch);
}

void unusable_folders_cost_only_time(void **state)
{
    (void)state;
    struct scratch scratch = make_scratch();
    assert_int_equal(chmod(scratch.root, 0500), 0);
    compile_afresh(scratch.folder, 10);
    assert_int_equal(chmod(scratch.root, 0700), 0);

    /* A file in the folder's place stops the superuser too. */
    char path[PATH_SIZE];
    compile_afresh(scratch.folder, 10);
    assert_int_equal(find_entries(&scratch, path), 1);
    compile_afresh(path, 10);
    remove_scratch(&scratch);
}

static bool holds(struct disk_cache *cache, uint64_t number)
{
    size_t size;
    void *bytes = disk_cache_get(cache, (struct disk_cache_key){0, number}, &size);
    bool found = bytes != NULL;
    free(bytes);
    return found;
}

void cache_evicts_the_oldest(void **state)
{
    (void)state;
    struct scratch scratch = make_scratch();
    static const char blob[1000];
    struct disk_cache *cache = disk_cache_create(scratch.folder, (size_t)DISK_CACHE_SHARDS * 3500);
    char path[PATH_SIZE];
    for (unsigned number = 1; number <= 3; number++) {
        disk_cache_put(cache, (struct disk_cache_key){0, number}, blob, sizeof blob);
        assert_int_equal(find_entries(&scratch, path), number);
        const struct timespec long_ago[2] = {{.tv_sec = number}, {.tv_sec = number}};
        assert_int_equal(utimensat(AT_FDCWD, path, long_ago, 0), 0);
    }
    assert_true(holds(cache, 1));
    disk_cache_put(cache, (struct disk_cache_key){0, 4}, blob, sizeof blob);
    assert_false(holds(cache, 2));
    assert_true(holds(cache, 1) && holds(cache, 3) && holds(cache, 4));
    disk_cache_destroy(cache);
    remove_scratch(&scratch);
}

static void assert_default_folder(const char *expected)
{
    char *folder = disk_cache_default_folder();
    assert_string_equal(folder, expected);
    free(folder);
}

void default_folder_follows_the_environment(void **state)
{
    (void)state;
    unsetenv("JITPIPE_CACHE_DIR");
    unsetenv("HOME");
    setenv("XDG_CACHE_HOME", "relative", true);
    assert_default_folder("");
    setenv("HOME", "/home/user", true);
    assert_default_folder("/home/user/.cache/jitpipe");
    setenv("XDG_CACHE_HOME", "/caches", true);
    assert_default_folder("/caches/jitpipe");
    setenv("JITPIPE_CACHE_DIR", "/chosen", true);
    assert_default_folder("/chosen");
    setenv("JITPIPE_CACHE_DIR", "", true);
    assert_default_folder("");
}
