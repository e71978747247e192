/* Keeps blobs between runs. */
#pragma once

#include "util/basics.h"

/*
 * JITPIPE_CACHE_DIR, or else jitpipe in XDG_CACHE_HOME or ~/.cache. Text for free(), empty when
 * the cache is off; NULL with the error set if there is no memory.
 */
char *disk_cache_default_folder(void);
