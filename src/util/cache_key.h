/* Keys for the disk cache. Each includes the build's id, so no build reads another's entries. */
#pragma once

#include "util/disk_cache.h"
#include "util/hash.h"

void cache_key_start(XXH3_state_t *state, const char *kind);
void cache_key_add(XXH3_state_t *state, const void *bytes, size_t size);
struct disk_cache_key cache_key_finish(const XXH3_state_t *state);

/* False if jitpipe was linked without a build id, so that two versions would share keys. */
bool keys_outlive_process(void);
