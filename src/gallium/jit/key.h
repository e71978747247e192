/* Names a kernel's object code by a hash of everything that it depends on. */
#pragma once

#include "jit/jit.h"
#include "util/cache_key.h"

struct disk_cache_key key_for_kernel(const struct ir_function *kernel,
                                     const struct jit_options *options);
