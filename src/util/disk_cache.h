/*
 * Keeps blobs between runs, for any number of threads and processes. Nothing that goes wrong on
 * disk is an error: a damaged, missing or unwritable entry is only a miss.
 */
#pragma once

#include "util/basics.h"

/* Each shard is a subfolder with an equal part of the capacity, so that eviction scans little. */
enum {
    DISK_CACHE_SHARDS = 256,
    DISK_CACHE_CAPACITY = 256 << 20, /* of the default folder, in bytes */
};

struct disk_cache;

/* A hash. */
struct disk_cache_key {
    uint64_t high, low;
};

/*
 * JITPIPE_CACHE_DIR, or else jitpipe in XDG_CACHE_HOME or ~/.cache. Text for free(), empty when
 * the cache is off; NULL with the error set if there is no memory.
 */
char *disk_cache_default_folder(void);

/* Touches no file. `capacity` is in bytes. NULL with the error set if there is no memory. */
struct disk_cache *disk_cache_create(const char *folder, size_t capacity);
void disk_cache_destroy(struct disk_cache *cache);

/* Bytes for free(), or NULL. */
void *disk_cache_get(const struct disk_cache *cache, struct disk_cache_key key, size_t *size);
/* Makes room by evicting the entries that were used longest ago. */
void disk_cache_put(const struct disk_cache *cache, struct disk_cache_key key, const void *bytes,
                    size_t size);
