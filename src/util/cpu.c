#include "util/cpu.h"

#include <cpuid.h>
#include <sched.h>
#include <stdatomic.h>
#include <time.h>
#include <xmmintrin.h>

#include "util/cgroup.h"
#include "util/debug.h"

/* Processors older than VBMI2 slow their clock for long vectors. */
static bool has_fast_avx512(void)
{
    return __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
           __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512vbmi2");
}

static enum cpu_level detect_level(void)
{
    /* Every processor with AVX2 has F16C, which not every compiler can ask about. */
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
        __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2") &&
        __builtin_cpu_supports("popcnt") && !debug_enabled(DEBUG_SSE4) && !SSE4_ONLY)
        return has_fast_avx512() && !debug_enabled(DEBUG_AVX2) ? CPU_AVX512 : CPU_AVX2;
    return __builtin_cpu_supports("sse4.1") ? CPU_SSE4 : CPU_TOO_OLD;
}

enum cpu_level cpu_level(void)
{
    static _Atomic enum cpu_level known;
    enum cpu_level level = atomic_load_explicit(&known, memory_order_relaxed);
    if (level == CPU_TOO_OLD)
        known = level = detect_level();
    return level;
}

uint32_t cpu_model(void)
{
    /* A virtual machine traps the instruction. */
    static _Atomic uint32_t known;
    unsigned model, unused[3];
    if (!known && __get_cpuid(1, &model, &unused[0], &unused[1], &unused[2]))
        known = model;
    return known;
}

static uint64_t read_clock(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

uint64_t cpu_nanoseconds(void)
{
    return read_clock(CLOCK_MONOTONIC);
}

uint64_t cpu_thread_nanoseconds(void)
{
    return read_clock(CLOCK_THREAD_CPUTIME_ID);
}

void cpu_relax(void)
{
    _mm_pause();
}

unsigned cpu_count(void)
{
    cpu_set_t allowed[8]; /* one is too small for the largest machines */
    if (sched_getaffinity(0, sizeof allowed, allowed) != 0)
        return 1;
    unsigned count = (unsigned)CPU_COUNT_S(sizeof allowed, allowed);
    unsigned quota = cgroup_processor_quota("");
    return MIN(count, quota);
}

unsigned float_mode_enter(void)
{
    const unsigned denormals_are_zero = 0x40;
    unsigned saved = _mm_getcsr();
    _mm_setcsr(_MM_MASK_MASK | _MM_ROUND_NEAREST | _MM_FLUSH_ZERO_ON | denormals_are_zero);
    return saved;
}

void float_mode_leave(unsigned saved)
{
    _mm_setcsr(saved);
}
