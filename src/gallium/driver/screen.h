#pragma once

#include <jitpipe/screen.h>

#include "driver/pipeline/kernel.h"
#include "driver/queue.h"
#include "util/fork.h"

struct pipe_screen {
    struct pipe_screen_info info;
    char *cache_folder;
    struct pool *pool;
    struct queue queue;
    struct kernel_cache *kernels;
    struct workshop *workshop;
    struct fork_watcher fork_watcher;
};
