/* What each arithmetic opcode computes. Constant folding and the interpreter both come here. */
#pragma once

#include <math.h>

#include "compiler/ir/ir.h"

#define SIGN_BIT 0x80000000u

/* The float mode flushes for arithmetic, but not for moves or the C library's rounding. */
static inline float flushed(uint32_t bits)
{
    return bits_to_float(bits & (SIGN_BIT | -(uint32_t)((bits & 0x7f800000) != 0)));
}

static inline uint32_t to_integer(float value)
{
    return (uint32_t)(int32_t)(fabsf(value) < 0x1p31f ? value : -0x1p31f);
}

static inline uint32_t reverse_bits(uint32_t bits)
{
    bits = (bits & 0x55555555) << 1 | (bits >> 1 & 0x55555555);
    bits = (bits & 0x33333333) << 2 | (bits >> 2 & 0x33333333);
    bits = (bits & 0x0f0f0f0f) << 4 | (bits >> 4 & 0x0f0f0f0f);
    return __builtin_bswap32(bits);
}

static inline int32_t signed_half(uint32_t bits)
{
    return (int32_t)((bits & 0xffff) ^ 0x8000) - 0x8000;
}

static inline uint32_t pick_bytes(uint32_t a, uint32_t b, uint32_t nibbles)
{
    uint64_t bytes = (uint64_t)b << 32 | a;
    uint32_t result = 0;
    for (unsigned byte = 0; byte < 4; byte++) {
        unsigned choice = nibbles >> byte * 4 & 15;
        if (choice < 8)
            result |= (uint32_t)(bytes >> choice * 8 & 255) << byte * 8;
    }
    return result;
}

static inline uint32_t clamp_to_byte(uint32_t word)
{
    return (uint32_t)CLAMP((int32_t)word, 0, 255);
}

/* Each of these is a case that computes a formula of a and b, in every lane or part of one. */
#define LANES(opcode, formula)                                                                     \
    case opcode:                                                                                   \
        for (unsigned lane = 0; lane < width; lane++) {                                            \
            uint32_t a = operands[0][lane], b = operands[1][lane];                                 \
            uint32_t c = operands[2][lane], d = operands[3][lane];                                 \
            (void)b, (void)c, (void)d;                                                             \
            result[lane] = (uint32_t)(formula);                                                    \
        }                                                                                          \
        break
#define FLOATS(opcode, formula) LANES(opcode, float_to_bits(formula))
#define PARTS(opcode, bits, formula)                                                               \
    case opcode:                                                                                   \
        for (unsigned lane = 0; lane < width; lane++) {                                            \
            uint32_t word = 0, mask = (1u << (bits)) - 1;                                          \
            for (unsigned shift = 0; shift < 32; shift += (bits)) {                                \
                uint32_t a = operands[0][lane] >> shift & mask;                                    \
                uint32_t b = operands[1][lane] >> shift & mask;                                    \
                (void)b;                                                                           \
                word |= ((uint32_t)(formula)&mask) << shift;                                       \
            }                                                                                      \
            result[lane] = word;                                                                   \
        }                                                                                          \
        break

static ALWAYS_INLINE void evaluate_floats(enum ir_opcode opcode, bool fused,
                                          const uint32_t *const operands[4], unsigned width,
                                          uint32_t *restrict result)
{
    switch (opcode) {
        FLOATS(IR_FADD, bits_to_float(a) + bits_to_float(b));
        FLOATS(IR_FSUB, bits_to_float(a) - bits_to_float(b));
        FLOATS(IR_FMUL, bits_to_float(a) * bits_to_float(b));
        FLOATS(IR_FDIV, bits_to_float(a) / bits_to_float(b));
        FLOATS(IR_FMA, fused ? fmaf(bits_to_float(a), bits_to_float(b), bits_to_float(c))
                             : bits_to_float(a) * bits_to_float(b) + bits_to_float(c));
        FLOATS(IR_FSQRT, sqrtf(flushed(a)));
        LANES(IR_FNEG, a ^ SIGN_BIT);
        LANES(IR_FABS, a & ~SIGN_BIT);
        FLOATS(IR_FMIN, MIN(flushed(a), flushed(b)));
        FLOATS(IR_FMAX, MAX(flushed(a), flushed(b)));
        FLOATS(IR_FFLOOR, floorf(flushed(a)));
        FLOATS(IR_FCEIL, ceilf(flushed(a)));
        FLOATS(IR_FTRUNC, truncf(flushed(a)));
        FLOATS(IR_FROUND, rintf(flushed(a)));
        LANES(IR_FEQ, bits_to_float(a) == bits_to_float(b));
        LANES(IR_FNE, bits_to_float(a) != bits_to_float(b));
        LANES(IR_FLT, bits_to_float(a) < bits_to_float(b));
        LANES(IR_FLE, bits_to_float(a) <= bits_to_float(b));
        LANES(IR_F2I, to_integer(bits_to_float(a)));
        LANES(IR_F2I_ROUND, to_integer(rintf(flushed(a))));
        FLOATS(IR_I2F, (float)(int32_t)a);
        FLOATS(IR_U2F, (float)a);
    default:
        break;
    }
}

static ALWAYS_INLINE void evaluate_integers(enum ir_opcode opcode,
                                            const uint32_t *const operands[4], unsigned width,
                                            uint32_t *restrict result)
{
    switch (opcode) {
        LANES(IR_IADD, a + b);
        LANES(IR_ISUB, a - b);
        LANES(IR_IMUL, (a) * (b));
        LANES(IR_IMUL_HIGH, (int64_t)(int32_t)a * (int32_t)b >> 32);
        LANES(IR_UMUL_HIGH, (uint64_t)a * b >> 32);
        LANES(IR_UDIV, b ? a / b : UINT32_MAX);
        LANES(IR_IMIN, MIN((int32_t)a, (int32_t)b));
        LANES(IR_IMAX, MAX((int32_t)a, (int32_t)b));
        LANES(IR_UMIN, MIN(a, b));
        LANES(IR_UMAX, MAX(a, b));
        LANES(IR_AND, a & b);
        LANES(IR_OR, a | b);
        LANES(IR_XOR, a ^ b);
        LANES(IR_SHL, a << (b & 31));
        LANES(IR_USHR, a >> (b & 31));
        LANES(IR_ISHR, (int32_t)a >> (b & 31));
        LANES(IR_COUNT_ONES, __builtin_popcount(a));
        LANES(IR_LEADING_ZEROS, a ? __builtin_clz(a) : 32);
        LANES(IR_REVERSE_BITS, reverse_bits(a));
        LANES(IR_IEQ, a == b);
        LANES(IR_INE, a != b);
        LANES(IR_ILT, (int32_t)a < (int32_t)b);
        LANES(IR_ILE, (int32_t)a <= (int32_t)b);
        LANES(IR_ULT, a < b);
        LANES(IR_ULE, a <= b);
        LANES(IR_BOTH, (a != 0) & (b != 0));
        LANES(IR_EITHER, (a | b) != 0);
        LANES(IR_DIFFER, !a != !b);
        LANES(IR_NOT, !a);
        LANES(IR_SELECT, a ? b : c);
    default:
        break;
    }
}

static ALWAYS_INLINE void evaluate_packed(enum ir_opcode opcode, uint32_t first,
                                          const uint32_t *const operands[4], unsigned width,
                                          uint32_t *restrict result)
{
    switch (opcode) {
        PARTS(IR_ADD_2X16, 16, a + b);
        PARTS(IR_SUB_2X16, 16, a - b);
        PARTS(IR_MUL_2X16, 16, (a) * (b));
        PARTS(IR_UMUL_HIGH_2X16, 16, (a) * (b) >> 16);
        PARTS(IR_MUL_ROUND_2X16, 16, (signed_half(a) * signed_half(b) + 0x4000) >> 15);
        PARTS(IR_USHR_2X16, 16, a >> MIN(first, 16));
        PARTS(IR_ADD_SATURATE_4X8, 8, MIN(a + b, 255));
        PARTS(IR_SUB_SATURATE_4X8, 8, a - MIN(a, b));
        LANES(IR_PICK_BYTES, pick_bytes(a, b, first));
        LANES(IR_PACK_4X8, clamp_to_byte(a) | clamp_to_byte(b) << 8 | clamp_to_byte(c) << 16 |
                               clamp_to_byte(d) << 24);
    default:
        break;
    }
}

/* `fused` is whether the processor has FMA. With a constant width, each loop becomes vector code.
 */
static ALWAYS_INLINE void ir_evaluate_lanes(const struct ir_instruction *instruction, bool fused,
                                            const uint32_t *const rows[4], unsigned width,
                                            uint32_t *restrict result)
{
    const uint32_t *const operands[4] = {rows[0], rows[1], rows[2], rows[3]};
    if (instruction->opcode < IR_IADD)
        evaluate_floats(instruction->opcode, fused, operands, width, result);
    else if (instruction->opcode < IR_ADD_2X16)
        evaluate_integers(instruction->opcode, operands, width, result);
    else
        evaluate_packed(instruction->opcode, instruction->first, operands, width, result);
}
