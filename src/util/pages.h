/* Large zeroed blocks, aligned to a cache line, whose pages cost nothing until they are touched. */
#pragma once

#include "util/basics.h"

void *pages_allocate(size_t size);
void pages_free(void *pages, size_t size);

/*
 * Whether the process could have `size` more bytes now; the error is set if not. Ask before calling
 * a library that aborts when an allocation fails.
 */
bool pages_are_available(size_t size);
