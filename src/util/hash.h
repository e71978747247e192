/* xxHash, compiled in so that the libraries need no libxxhash at run time. */
#pragma once

#define XXH_INLINE_ALL
#include <xxhash.h>
