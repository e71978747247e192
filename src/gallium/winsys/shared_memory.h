/* Memory behind a file descriptor: a memfd, or a dma-buf that can be mapped. */
#pragma once

#include "util/basics.h"

/* A page of zeros follows the bytes, so that vector loads may overrun them. */
struct shared_memory {
    uint8_t *bytes;
    size_t size;
    int descriptor;
};

bool shared_memory_create(struct shared_memory *memory, size_t size);
/* Maps the first `size` bytes. The caller keeps its descriptor. */
bool shared_memory_open(struct shared_memory *memory, int descriptor, size_t size);
void shared_memory_close(struct shared_memory *memory);

/* A new descriptor, or -1 with the error set. */
int shared_memory_duplicate(const struct shared_memory *memory);
/* Makes the processor's writes visible to devices, and theirs to it. */
void shared_memory_synchronize(const struct shared_memory *memory);
