/* The expected values are worked out from opcodes.def and IEEE 754. */
#include "ir/support.h"
#include "util/cpu.h"

#define HALF 0x3f000000u
#define ONE 0x3f800000u
#define TWO 0x40000000u
#define TWO_AND_A_HALF 0x40200000u
#define THREE 0x40400000u
#define MINUS 0x80000000u
#define INFINITE 0x7f800000u
#define NOT_A_NUMBER 0x7fc00000u
#define DENORMAL 0x00400000u

static const struct {
    enum ir_opcode opcode;
    uint32_t expected, operands[4], first;
} cases[] = {
    {IR_FADD, THREE, {ONE, TWO}, 0},
    {IR_FADD, ONE, {ONE, 0x33800000}, 0}, /* a tie */
    {IR_FADD, 0, {DENORMAL, DENORMAL}, 0},
    {IR_FSUB, MINUS | ONE, {ONE, TWO}, 0},
    {IR_FMUL, MINUS, {0x80800000, HALF}, 0},
    {IR_FDIV, 0x3eaaaaab, {ONE, THREE}, 0},
    {IR_FDIV, INFINITE, {ONE, DENORMAL}, 0},
    {IR_FMA, THREE, {HALF, TWO, TWO}, 0},
    {IR_FSQRT, 0x3fb504f3, {TWO}, 0},
    {IR_FSQRT, MINUS, {MINUS | DENORMAL}, 0},
    {IR_FNEG, MINUS | DENORMAL, {DENORMAL}, 0},
    {IR_FABS, DENORMAL, {MINUS | DENORMAL}, 0},
    {IR_FMIN, ONE, {NOT_A_NUMBER, ONE}, 0},
    {IR_FMIN, MINUS, {0, MINUS}, 0},
    {IR_FMIN, 0, {DENORMAL, ONE}, 0},
    {IR_FMAX, TWO, {TWO, ONE}, 0},
    {IR_FMAX, NOT_A_NUMBER, {ONE, NOT_A_NUMBER}, 0},
    {IR_FFLOOR, MINUS | THREE, {MINUS | TWO_AND_A_HALF}, 0},
    {IR_FFLOOR, MINUS, {MINUS | DENORMAL}, 0},
    {IR_FCEIL, MINUS, {MINUS | HALF}, 0},
    {IR_FCEIL, 0, {DENORMAL}, 0},
    {IR_FTRUNC, MINUS | TWO, {MINUS | TWO_AND_A_HALF}, 0},
    {IR_FROUND, TWO, {TWO_AND_A_HALF}, 0},
    {IR_FROUND, TWO, {0x3fc00000}, 0},
    {IR_FEQ, 1, {DENORMAL, MINUS}, 0},
    {IR_FEQ, 0, {NOT_A_NUMBER, NOT_A_NUMBER}, 0},
    {IR_FNE, 1, {NOT_A_NUMBER, NOT_A_NUMBER}, 0},
    {IR_FLT, 0, {ONE, ONE}, 0},
    {IR_FLT, 1, {MINUS | TWO, ONE}, 0},
    {IR_FLE, 1, {ONE, ONE}, 0},
    {IR_FLE, 0, {NOT_A_NUMBER, INFINITE}, 0},
    {IR_F2I, -2u, {MINUS | TWO_AND_A_HALF}, 0},
    {IR_F2I, 0x7fffff80, {0x4effffff}, 0},
    {IR_F2I, MINUS, {0x4f000000}, 0},
    {IR_F2I, MINUS, {NOT_A_NUMBER}, 0},
    {IR_F2I_ROUND, 2, {0x3fc00000}, 0},
    {IR_F2I_ROUND, 2, {TWO_AND_A_HALF}, 0},
    {IR_I2F, MINUS | ONE, {-1u}, 0},
    {IR_U2F, 0x4f800000, {-1u}, 0},
    {IR_IADD, 1, {-1u, 2}, 0},
    {IR_ISUB, -1u, {1, 2}, 0},
    {IR_IMUL, 0x20001, {0x10001, 0x10001}, 0},
    {IR_IMUL_HIGH, -1u, {-1u, 2}, 0},
    {IR_UMUL_HIGH, 1, {-1u, 2}, 0},
    {IR_UDIV, 0x55555555, {-1u, 3}, 0},
    {IR_UDIV, -1u, {0, 0}, 0},
    {IR_IMIN, -1u, {-1u, 1}, 0},
    {IR_IMAX, 1, {-1u, 1}, 0},
    {IR_UMIN, 1, {-1u, 1}, 0},
    {IR_UMAX, -1u, {-1u, 1}, 0},
    {IR_AND, 8, {12, 10}, 0},
    {IR_OR, 14, {12, 10}, 0},
    {IR_XOR, 6, {12, 10}, 0},
    {IR_SHL, 6, {3, 33}, 0},
    {IR_USHR, 0x08000000, {MINUS, 36}, 0},
    {IR_ISHR, 0xf8000000, {MINUS, 36}, 0},
    {IR_COUNT_ONES, 9, {0xf00000f1}, 0},
    {IR_LEADING_ZEROS, 32, {0}, 0},
    {IR_LEADING_ZEROS, 23, {256}, 0},
    {IR_REVERSE_BITS, 0x1e6a2c48, {0x12345678}, 0},
    {IR_IEQ, 0, {0, MINUS}, 0},
    {IR_INE, 1, {0, MINUS}, 0},
    {IR_ILT, 1, {-1u, 0}, 0},
    {IR_ILE, 1, {-1u, -1u}, 0},
    {IR_ULT, 0, {-1u, 0}, 0},
    {IR_ULE, 1, {0, -1u}, 0},
    {IR_BOTH, 0, {1, 0}, 0},
    {IR_EITHER, 1, {1, 0}, 0},
    {IR_DIFFER, 0, {1, 1}, 0},
    {IR_NOT, 1, {0}, 0},
    {IR_SELECT, 7, {0, 5, 7}, 0},
    {IR_ADD_2X16, 0x00030001, {0x0001ffff, 0x00020002}, 0},
    {IR_SUB_2X16, 0x0003ffff, {0x00050001, 0x00020002}, 0},
    {IR_MUL_2X16, 0x00060001, {0x0002ffff, 0x0003ffff}, 0},
    {IR_UMUL_HIGH_2X16, 0x0002fffe, {0x8000ffff, 0x0004ffff}, 0},
    {IR_MUL_ROUND_2X16, 0x8000ffff, {0x8000fffd, 0x80004000}, 0},
    {IR_USHR_2X16, 0x0f230567, {0xf2345678}, 4},
    {IR_ADD_SATURATE_4X8, 0xffff0300, {0xff800100, 0x01800200}, 0},
    {IR_SUB_SATURATE_4X8, 0xfe000000, {0xff800100, 0x01800200}, 0},
    {IR_PICK_BYTES, 0x00881155, {0x44332211, 0x88776655}, 0x8704},
    {IR_PACK_4X8, 0x00ff1200, {-5u, 0x12, 256, MINUS}, 0},
};

static uint32_t evaluate(enum ir_opcode opcode, const uint32_t operands[4], uint32_t first)
{
    unsigned mode = float_mode_enter();
    uint32_t bits =
        ir_evaluate(&(struct ir_instruction){.opcode = opcode, .first = first}, operands);
    float_mode_leave(mode);
    return bits;
}

static void every_arithmetic_opcode_gives_the_worked_value(void **state)
{
    (void)state;
    bool covered[IR_OPCODE_COUNT] = {0};
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        uint32_t bits = evaluate(cases[index].opcode, cases[index].operands, cases[index].first);
        if (bits != cases[index].expected)
            fail_msg("%s of %08x gives %08x, not %08x", ir_opcodes[cases[index].opcode].name,
                     cases[index].operands[0], bits, cases[index].expected);
        covered[cases[index].opcode] = true;
    }
    for (unsigned opcode = 0; opcode < IR_OPCODE_COUNT; opcode++)
        assert_int_equal(covered[opcode], ir_opcodes[opcode].kind == IR_KIND_ARITHMETIC);
}

/* (1 + 2^-23)^2 - (1 + 2^-22) is 2^-46, which rounding the product loses. */
static void fma_rounds_as_the_processor_does(void **state)
{
    (void)state;
    const uint32_t operands[4] = {ONE + 1, ONE + 1, MINUS | (ONE + 2)};
    assert_int_equal(evaluate(IR_FMA, operands, 0), cpu_level() >= CPU_AVX2 ? 0x28800000 : 0);
}

const struct CMUnitTest evaluate_tests[] = {
    cmocka_unit_test(every_arithmetic_opcode_gives_the_worked_value),
    cmocka_unit_test(fma_rounds_as_the_processor_does),
    {0},
};
