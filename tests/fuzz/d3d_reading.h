#pragma once

#include "compiler/d3d/bytecode.h"
#include "fuzz.h"

static inline bool is_container(const uint8_t *bytes, size_t size)
{
    return size >= 4 && !memcmp(bytes, "DXBC", 4);
}

/* Loads a shader in any form, and then prints, assembles, lowers and optimizes it. */
void read_d3d_shader(const uint8_t *bytes, size_t size);
