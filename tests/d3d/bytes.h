/* From text or bytecode to bytecode and back. A failure fails the test. */
#pragma once

#include <stdio.h>

#include "compiler/d3d/bytecode.h"
#include "driver/canvas.h"

struct bytes {
    size_t size;
    uint32_t words[1024];
};

struct bytes assemble_bytes(const void *code, size_t size, const char *file);
struct bytes assemble(const char *text);
/* For free(). */
char *disassemble(const struct bytes *bytes);
void assert_same_bytes(const struct bytes *a, const struct bytes *b, const char *what);
