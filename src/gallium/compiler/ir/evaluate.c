#include "compiler/ir/evaluate.h"

#include "util/cpu.h"

uint32_t ir_evaluate(const struct ir_instruction *instruction, const uint32_t operands[4])
{
    const uint32_t *const lanes[4] = {&operands[0], &operands[1], &operands[2], &operands[3]};
    uint32_t result = 0;
    ir_evaluate_lanes(instruction, cpu_level() >= CPU_AVX2, lanes, 1, &result);
    return result;
}
