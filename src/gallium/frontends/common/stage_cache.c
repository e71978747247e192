#include "frontends/common/stage_cache.h"

#include <stdlib.h>

#include "util/error.h"
#include "util/hash.h"

enum {
    MAX_CACHED_STAGES = 512
};

struct cached_stage {
    void *stage;
    char key[];
};

static bool has_key(const struct cached_stage *entry, const void *key, size_t size)
{
    return entry && memcmp(entry->key, key, size) == 0;
}

void *stage_cache_find(struct stage_cache *cache, const void *key, size_t size)
{
    /* Most changes of state leave the key as it was, and comparing is quicker than hashing. */
    if (has_key(cache->latest, key, size))
        return cache->latest->stage;
    const struct cached_stage *entry = table_find(&cache->entries, XXH3_64bits(key, size));
    if (!has_key(entry, key, size))
        return NULL;
    cache->latest = entry;
    return entry->stage;
}

bool stage_cache_add(struct stage_cache *cache, const void *key, size_t size, void *stage,
                     struct stage_owner owner)
{
    uint64_t hash = XXH3_64bits(key, size);
    /* Two keys with one hash are too rare to be worth keeping both. */
    if (cache->entries.count == MAX_CACHED_STAGES || table_find(&cache->entries, hash))
        stage_cache_free(cache, owner);
    struct cached_stage *entry = allocate(1, sizeof *entry + size);
    if (!entry || !table_set(&cache->entries, hash, entry)) {
        free(entry);
        owner.release(owner.context, stage);
        return false;
    }
    entry->stage = stage;
    memcpy(entry->key, key, size);
    cache->latest = entry;
    return true;
}

void stage_cache_free(struct stage_cache *cache, struct stage_owner owner)
{
    for (size_t index = 0; index < cache->entries.capacity; index++) {
        struct cached_stage *entry = cache->entries.entries[index].value;
        if (entry)
            owner.release(owner.context, entry->stage);
        free(entry);
    }
    table_free(&cache->entries);
    cache->latest = NULL;
}
