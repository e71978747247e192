/*
 * Vectors for the C side of the pipeline, and the only place with vector intrinsics. C's operators
 * work on them; a comparison gives all ones or zero in each lane. Code written for SIMD_WIDTH
 * lanes gives the same bits at every width.
 */
#pragma once

#include <immintrin.h>

#include "util/basics.h"

#ifdef __AVX2__
#define SIMD_WIDTH 8
#define SIMD_NAME(name) name##_avx2
#define SIMD_INTRINSIC(name) _mm256_##name
typedef __m256i simd_native;
#else
#define SIMD_WIDTH 4
#define SIMD_NAME(name) name##_sse4
#define SIMD_INTRINSIC(name) _mm_##name
typedef __m128i simd_native;
#endif

enum {
    SIMD_QUADS = SIMD_WIDTH / 4
};

typedef int32_t ints __attribute__((vector_size(SIMD_WIDTH * 4)));
typedef float floats __attribute__((vector_size(SIMD_WIDTH * 4)));

static inline ints ints_load(const void *memory)
{
    ints value;
    memcpy(&value, memory, sizeof value);
    return value;
}

static inline void ints_store(void *memory, ints value)
{
    memcpy(memory, &value, sizeof value);
}

static inline ints ints_splat(int32_t value)
{
    return (ints)SIMD_INTRINSIC(set1_epi32)(value);
}

static inline floats floats_splat(float value)
{
    return SIMD_INTRINSIC(set1_ps)(value);
}

static inline ints ints_lane_numbers(void)
{
    static const int32_t numbers[] = {0, 1, 2, 3, 4, 5, 6, 7};
    return ints_load(numbers);
}

static inline ints ints_min(ints a, ints b)
{
    return (ints)SIMD_INTRINSIC(min_epi32)((simd_native)a, (simd_native)b);
}

static inline ints ints_max(ints a, ints b)
{
    return (ints)SIMD_INTRINSIC(max_epi32)((simd_native)a, (simd_native)b);
}

/* These two give b if either is NaN. */
static inline floats floats_min(floats a, floats b)
{
    return SIMD_INTRINSIC(min_ps)(a, b);
}

static inline floats floats_max(floats a, floats b)
{
    return SIMD_INTRINSIC(max_ps)(a, b);
}

static inline floats floats_abs(floats a)
{
    return (floats)((ints)a & INT32_MAX);
}

static inline floats floats_from_ints(ints a)
{
    return SIMD_INTRINSIC(cvtepi32_ps)((simd_native)a);
}

static inline ints ints_round(floats a)
{
    return (ints)SIMD_INTRINSIC(cvtps_epi32)(a);
}

/* Only the sign of each lane of `condition` counts. */
static inline floats floats_select(ints condition, floats if_negative, floats otherwise)
{
    return SIMD_INTRINSIC(blendv_ps)(otherwise, if_negative, (floats)condition);
}

static inline ints ints_select(ints condition, ints if_negative, ints otherwise)
{
    return (ints)floats_select(condition, (floats)if_negative, (floats)otherwise);
}

/* Bit n is the sign of lane n. */
static inline uint32_t ints_signs(ints a)
{
    return (uint32_t)SIMD_INTRINSIC(movemask_ps)((floats)a);
}

/* In every lane, the largest of its group of four. */
static inline ints ints_quad_max(ints a)
{
    a = ints_max(a, (ints)SIMD_INTRINSIC(shuffle_epi32)((simd_native)a, 0xb1));
    return ints_max(a, (ints)SIMD_INTRINSIC(shuffle_epi32)((simd_native)a, 0x4e));
}

/* Lanes 4 * quad to 4 * quad + 3. */
static ALWAYS_INLINE void ints_store_quad(void *memory, ints value, unsigned quad)
{
#if SIMD_WIDTH == 8
    _mm_storeu_si128(memory, quad ? _mm256_extracti128_si256((__m256i)value, 1)
                                  : _mm256_castsi256_si128((__m256i)value));
#else
    (void)quad;
    ints_store(memory, value);
#endif
}

/* The same lanes, each from 0 to 65535, as four fields of 16 bits. */
static ALWAYS_INLINE uint64_t ints_pack_quad(ints value, unsigned quad)
{
    return (uint64_t)SIMD_INTRINSIC(packus_epi32)((simd_native)value, (simd_native)value)[quad * 2];
}

/* Swaps rows and columns within each group of four lanes. */
static ALWAYS_INLINE void ints_transpose(ints rows[4])
{
    simd_native a = (simd_native)rows[0], b = (simd_native)rows[1];
    simd_native c = (simd_native)rows[2], d = (simd_native)rows[3];
    simd_native low_ab = SIMD_INTRINSIC(unpacklo_epi32)(a, b);
    simd_native high_ab = SIMD_INTRINSIC(unpackhi_epi32)(a, b);
    simd_native low_cd = SIMD_INTRINSIC(unpacklo_epi32)(c, d);
    simd_native high_cd = SIMD_INTRINSIC(unpackhi_epi32)(c, d);
    rows[0] = (ints)SIMD_INTRINSIC(unpacklo_epi64)(low_ab, low_cd);
    rows[1] = (ints)SIMD_INTRINSIC(unpackhi_epi64)(low_ab, low_cd);
    rows[2] = (ints)SIMD_INTRINSIC(unpacklo_epi64)(high_ab, high_cd);
    rows[3] = (ints)SIMD_INTRINSIC(unpackhi_epi64)(high_ab, high_cd);
}

/* Lane n gets the four words at base + offsets[n * step]. Faster than four gathers. */
static ALWAYS_INLINE void ints_load_records(ints words[4], const void *base,
                                            const uint32_t *offsets, size_t step)
{
#pragma GCC unroll 4
    for (size_t lane = 0; lane < 4; lane++) {
        const void *low = (const char *)base + offsets[lane * step];
#if SIMD_WIDTH == 8
        const void *high = (const char *)base + offsets[(lane + 4) * step];
        words[lane] = (ints)_mm256_loadu2_m128i(high, low);
#else
        words[lane] = ints_load(low);
#endif
    }
    ints_transpose(words);
}

/* Stores one lane's four words, from vectors that went through ints_transpose(). */
static ALWAYS_INLINE void ints_store_record(void *memory, const ints transposed[4], unsigned lane)
{
    ints_store_quad(memory, transposed[lane % 4], lane / 4);
}
