/* An enum pipe_compare as IR. */
#pragma once

#include <jitpipe/state.h>

#include "compiler/ir/builder.h"

static inline ir_value compare_values(struct ir_builder *builder, enum pipe_compare function,
                                      bool are_floats, ir_value incoming, ir_value stored)
{
    static const uint8_t opcodes[][2] = {
        [PIPE_COMPARE_LESS] = {IR_ILT, IR_FLT},
        [PIPE_COMPARE_EQUAL] = {IR_IEQ, IR_FEQ},
        [PIPE_COMPARE_LESS_EQUAL] = {IR_ILE, IR_FLE},
        [PIPE_COMPARE_GREATER] = {IR_ILT, IR_FLT},
        [PIPE_COMPARE_NOT_EQUAL] = {IR_INE, IR_FNE},
        [PIPE_COMPARE_GREATER_EQUAL] = {IR_ILE, IR_FLE},
    };
    if (function == PIPE_COMPARE_NEVER || function == PIPE_COMPARE_ALWAYS)
        return ir_boolean(builder, function == PIPE_COMPARE_ALWAYS);
    bool swaps = function & PIPE_COMPARE_GREATER;
    return ir_operation(builder, opcodes[function][are_floats], swaps ? stored : incoming,
                        swaps ? incoming : stored, IR_NONE);
}
