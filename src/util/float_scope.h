/*
 * What jitpipe computes on a caller's thread must not depend on the caller's floating-point mode.
 * PLAIN_FLOATS() gives the rest of its block the mode in which a C program starts. A caller that is
 * in that mode pays for reading two registers. The x87 unit's counts, as strtod() rounds by it.
 */
#pragma once

#include "util/basics.h"

enum {
    PLAIN_SSE_MODE = 0x1f80,
    PLAIN_X87_MODE = 0x37f,
    X87_PRECISION_BITS = 0x300, /* Windows programs clear some, and nothing here depends on them */
    EXCEPTION_BITS = 0x3f,
};

struct float_scope {
    uint32_t sse;
    uint16_t x87;
    bool was_changed;
};

void float_scope_load(uint32_t sse, uint16_t x87);

static inline struct float_scope float_scope_begin(void)
{
    uint32_t sse = __builtin_ia32_stmxcsr();
    uint16_t x87;
    __asm__ volatile("fnstcw %0" : "=m"(x87));
    bool differs =
        (sse & ~EXCEPTION_BITS) != PLAIN_SSE_MODE || (x87 | X87_PRECISION_BITS) != PLAIN_X87_MODE;
    if (__builtin_expect(differs, false))
        float_scope_load(PLAIN_SSE_MODE, PLAIN_X87_MODE);
    return (struct float_scope){sse, x87, differs};
}

static inline void float_scope_end(const struct float_scope *scope)
{
    if (__builtin_expect(scope->was_changed, false))
        float_scope_load(scope->sse, scope->x87);
}

#define PLAIN_FLOATS()                                                                             \
    __attribute__((cleanup(float_scope_end), unused)) struct float_scope float_scope =             \
        float_scope_begin()
