/* The named flags of JITPIPE_DEBUG, read once. JITPIPE_DEBUG=help prints them. */
#pragma once

#include "util/basics.h"

enum debug_flag {
    DEBUG_IR,
    DEBUG_LLVM,
    DEBUG_ASSEMBLY,
    DEBUG_VALIDATE,
    DEBUG_INTERPRET,
    DEBUG_COMPILE,
    DEBUG_UNOPTIMIZED,
    DEBUG_SSE4,
    DEBUG_AVX2,
    DEBUG_WIDTH_8,
    DEBUG_WIDTH_16,
    DEBUG_DOUBLE,
    DEBUG_GENERAL_PATHS,
    DEBUG_PERF,
    DEBUG_GL_ERRORS,
    DEBUG_FLAG_COUNT,
};

bool debug_enabled(enum debug_flag flag);
