/*
 * Takes the place of the C library's allocating functions, and makes those fail that jitpipe's own
 * libraries call.
 */
#pragma once

#include <stdbool.h>

/* Is asked at each such call whether it fails, unless it is NULL. */
extern bool (*allocation_fails)(void);
