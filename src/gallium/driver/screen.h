#pragma once

#include <jitpipe/screen.h>

#include "driver/pipeline/kernel.h"
#include "driver/queue.h"

struct pipe_screen {
    struct pipe_screen_info info;
    char *cache_folder;
    struct pool *pool;
    struct queue queue;
    struct kernel_cache *kernels;
    struct workshop *workshop;
};
