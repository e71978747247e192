/* The fields of the tokens of models 4 and 5 (d3d11TokenizedProgramFormat.hpp). */
#pragma once

#include "compiler/d3d/bytecode.h"

enum {
    OPCODE_MASK = 0x7ff,
    CONTROL_MASK = 0x00fff800,
    SATURATE = 1 << 13,
    PRECISE_SHIFT = 19,
    LENGTH_SHIFT = 24,
    LENGTH_LIMIT = 128,
    EXTENDED = INT32_MIN,

    EXTENSION_MASK = 63,
    EXTENSION_SHIFT = 6,
    EXTENSION_OFFSETS = 1,
    EXTENSION_DIMENSION = 2,
    EXTENSION_RETURN_TYPES = 3,
    OFFSET_SHIFT = 9,
    STRIDE_SHIFT = 11,

    /* Of an operand */
    HAS_FOUR_COMPONENTS = 2,
    MODE_SHIFT = 2, /* counted from SELECT_MASK */
    COMPONENT_SHIFT = 4,
    FILE_SHIFT = 12,
    INDEX_COUNT_SHIFT = 20,
    INDEX_FORM_SHIFT = 22,
    INDEX_NUMBER = 0,
    INDEX_REGISTER = 2,
    INDEX_SUM = 3,
    EXTENSION_MODIFIER = 1,
    PRECISION_SHIFT = 14,

    MESSAGE_PRINTF = 0x00200102,
    MESSAGE_ERROR = 0x00200103,
};

static const uint8_t token_modifiers[] = {MODIFIER_NONE, MODIFIER_NEGATE, MODIFIER_ABS,
                                          MODIFIER_ABS_NEGATE};

static inline unsigned literal_words(const struct d3d_operand *operand)
{
    if (operand->file != FILE_LITERAL && operand->file != FILE_DOUBLE_LITERAL)
        return 0;
    return operand->selection != SELECT_SCALAR ? 4 : operand->file == FILE_LITERAL ? 1 : 2;
}
