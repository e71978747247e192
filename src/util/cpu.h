/* What the processor offers, and the floating-point mode that all rendering uses. */
#pragma once

#include "util/basics.h"

enum cpu_level {
    CPU_TOO_OLD,
    CPU_SSE4,   /* SSE4.1; a fused multiply-add rounds twice */
    CPU_AVX2,   /* with FMA, F16C, BMI1, BMI2 and POPCNT */
    CPU_AVX512, /* with BW, DQ and VL; only kernels use it */
};

enum cpu_level cpu_level(void);
/* The family, model and stepping. */
uint32_t cpu_model(void);

/* The processors that this thread may run on, or fewer if a control group's quota allows fewer. */
unsigned cpu_count(void);

/* A clock that never goes back. */
uint64_t cpu_nanoseconds(void);
/* The time for which the calling thread has run. */
uint64_t cpu_thread_nanoseconds(void);
/* One turn of a spin loop. */
void cpu_relax(void);

/* Files that include util/simd.h are compiled once for each level. These name both results. */
#define SIMD_DECLARE(result, name, ...)                                                            \
    result name##_sse4(__VA_ARGS__);                                                               \
    result name##_avx2(__VA_ARGS__)
#define SIMD_CHOOSE(name) (cpu_level() >= CPU_AVX2 ? name##_avx2 : name##_sse4)

/*
 * Rounds to nearest, masks exceptions, and reads and writes denormals as zero. Returns the
 * caller's mode, for float_mode_leave().
 */
unsigned float_mode_enter(void);
void float_mode_leave(unsigned saved);
