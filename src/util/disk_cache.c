/* An entry is the file FOLDER/SHARD/KEY: the blob, then a checksum of the blob and the key. */
#include "util/disk_cache.h"

#include <dirent.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/array.h"
#include "util/error.h"
#include "util/hash.h"

enum {
    KEY_DIGITS = 32,
    CHECKSUM_SIZE = sizeof(uint64_t)
};

struct disk_cache {
    size_t shard_capacity;
    char folder[];
};

struct paths {
    char shard[PATH_MAX], entry[PATH_MAX];
};

struct entry {
    char name[2 * KEY_DIGITS];
    time_t used;
    size_t size;
};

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

struct disk_cache *disk_cache_create(const char *folder, size_t capacity)
{
    size_t size = strlen(folder) + 1;
    struct disk_cache *cache = allocate(1, sizeof *cache + size);
    if (!cache)
        return NULL;
    cache->shard_capacity = capacity / DISK_CACHE_SHARDS;
    memcpy(cache->folder, folder, size);
    return cache;
}

void disk_cache_destroy(struct disk_cache *cache)
{
    free(cache);
}

static bool find_paths(const struct disk_cache *cache, struct disk_cache_key key,
                       struct paths *paths)
{
    unsigned shard = (unsigned)(key.high % DISK_CACHE_SHARDS);
    return snprintf(paths->shard, PATH_MAX, "%s/%02x", cache->folder, shard) < PATH_MAX &&
           snprintf(paths->entry, PATH_MAX, "%s/%016" PRIx64 "%016" PRIx64, paths->shard, key.high,
                    key.low) < PATH_MAX;
}

/* Entries may be code, so a shard that another user can write to is ignored. */
static bool is_trusted(const char *shard)
{
    struct stat status;
    return stat(shard, &status) == 0 && (status.st_uid == geteuid() || status.st_uid == 0) &&
           !(status.st_mode & (S_IWGRP | S_IWOTH));
}

static char *read_entry(const char *path, size_t size)
{
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return NULL;
    char *bytes = malloc(size + 1);
    if (bytes && read(file, bytes, size) != (ssize_t)size) {
        free(bytes);
        bytes = NULL;
    }
    close(file);
    return bytes;
}

static void write_entry(const char *path, const char *bytes, size_t size)
{
    char *temporary = join(path, ".XXXXXX");
    int file = temporary ? mkostemp(temporary, O_CLOEXEC) : -1;
    if (file >= 0) {
        bool written = write(file, bytes, size) == (ssize_t)size;
        if (close(file) != 0 || !written || rename(temporary, path) != 0)
            unlink(temporary);
    }
    free(temporary);
}

static uint64_t checksum(struct disk_cache_key key, const void *bytes, size_t size)
{
    return XXH3_64bits_withSeed(bytes, size, key.high ^ key.low);
}

void *disk_cache_get(const struct disk_cache *cache, struct disk_cache_key key, size_t *size)
{
    struct paths paths;
    struct stat status;
    if (!find_paths(cache, key, &paths) || !is_trusted(paths.shard) ||
        stat(paths.entry, &status) != 0 || !S_ISREG(status.st_mode))
        return NULL;
    *size = (size_t)status.st_size;
    char *bytes = read_entry(paths.entry, *size);
    if (bytes && *size >= CHECKSUM_SIZE) {
        *size -= CHECKSUM_SIZE;
        uint64_t expected = checksum(key, bytes, *size);
        if (memcmp(bytes + *size, &expected, CHECKSUM_SIZE) == 0) {
            utimensat(AT_FDCWD, paths.entry, NULL, 0);
            return bytes;
        }
    }
    free(bytes);
    return NULL;
}

static void make_folders(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = 0;
        mkdir(path, S_IRWXU);
        *slash = '/';
    }
    mkdir(path, S_IRWXU);
}

/* Temporary files that a killed process left behind count too, but nothing foreign does. */
static bool describe_entry(DIR *shard, const char *name, struct entry *entry)
{
    struct stat status;
    if (strspn(name, "0123456789abcdef") != KEY_DIGITS || strlen(name) >= sizeof entry->name ||
        fstatat(dirfd(shard), name, &status, AT_SYMLINK_NOFOLLOW) != 0)
        return false;
    *entry = (struct entry){.used = status.st_mtime, .size = (size_t)status.st_size};
    memcpy(entry->name, name, strlen(name));
    return true;
}

static int compare_ages(const void *a, const void *b)
{
    const struct entry *first = a, *second = b;
    return (first->used > second->used) - (first->used < second->used);
}

static void shrink(const char *path, size_t limit)
{
    DIR *shard = opendir(path);
    if (!shard)
        return;
    ARRAY_OF(struct entry) entries = {0};
    size_t total = 0;
    for (struct dirent *file = readdir(shard); file; file = readdir(shard)) {
        struct entry entry;
        if (describe_entry(shard, file->d_name, &entry) && array_append(&entries, entry))
            total += entry.size;
    }
    if (total > limit)
        qsort(entries.items, entries.count, sizeof *entries.items, compare_ages);
    for (size_t index = 0; index < entries.count && total > limit; index++) {
        unlinkat(dirfd(shard), entries.items[index].name, 0);
        total -= entries.items[index].size;
    }
    array_free(&entries);
    closedir(shard);
}

void disk_cache_put(const struct disk_cache *cache, struct disk_cache_key key, const void *bytes,
                    size_t size)
{
    struct paths paths;
    size_t total = size + CHECKSUM_SIZE;
    if (total > cache->shard_capacity || !find_paths(cache, key, &paths))
        return;
    make_folders(paths.shard);
    char *contents = is_trusted(paths.shard) ? malloc(total) : NULL;
    if (!contents)
        return;
    uint64_t sum = checksum(key, bytes, size);
    memcpy(contents, bytes, size);
    memcpy(contents + size, &sum, CHECKSUM_SIZE);
    shrink(paths.shard, cache->shard_capacity - total);
    write_entry(paths.entry, contents, total);
    free(contents);
}
