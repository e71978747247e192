/* Keeps what an API has built for one fixed stage, by the bytes of its keys, which have one size.
 */
#pragma once

#include "util/table.h"

/* A zeroed struct is empty. */
struct stage_cache {
    struct table entries; /* by the hash of their keys */
    const struct cached_stage *latest;
};

/* How the API frees a stage. */
struct stage_owner {
    void (*release)(void *context, void *stage);
    void *context;
};

/* NULL if there is none. */
void *stage_cache_find(struct stage_cache *cache, const void *key, size_t size);
/*
 * Takes over the stage, on failure too, and may release all the earlier ones. False, with the error
 * set, if there is no memory.
 */
bool stage_cache_add(struct stage_cache *cache, const void *key, size_t size, void *stage,
                     struct stage_owner owner);
void stage_cache_free(struct stage_cache *cache, struct stage_owner owner);
