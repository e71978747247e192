/* Large zeroed blocks, aligned to a cache line, whose pages cost nothing until they are touched. */
#pragma once

#include "util/basics.h"

void *pages_allocate(size_t size);
void pages_free(void *pages, size_t size);
