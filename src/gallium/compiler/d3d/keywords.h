/* The names of the values that instructions carry, with their bits in the token formats. */
#pragma once

#include "util/basics.h"

/* It applies where (bits & mask) == value. */
struct d3d_keyword {
    const char *name;
    uint32_t value, mask;
};

enum d3d_keyword_list {
    KEYWORDS_NONE,
    KEYWORDS_COMPARISON,
    KEYWORDS_USAGE,
    KEYWORDS_TEST,
    KEYWORDS_RESINFO,
    KEYWORDS_SAMPLEINFO,
    KEYWORDS_GLOBAL_FLAGS,
    KEYWORDS_INDEXING,
    KEYWORDS_DIMENSION,
    KEYWORDS_SAMPLER_MODE,
    KEYWORDS_INTERPOLATION,
    KEYWORDS_PRIMITIVE,
    KEYWORDS_TOPOLOGY,
    KEYWORDS_DOMAIN,
    KEYWORDS_PARTITIONING,
    KEYWORDS_TESSELLATOR_OUTPUT,
    KEYWORDS_SYNC,
    KEYWORDS_UAV_FLAGS,
    KEYWORDS_INTERFACE,
    KEYWORDS_SYSTEM_VALUE,
    KEYWORDS_RETURN_TYPE,
    KEYWORDS_PRECISION,
    KEYWORDS_MODIFIER,
    KEYWORDS_SHIFT,
    KEYWORD_LIST_COUNT,
};

/* Each list ends with a row that has no name. */
extern const struct d3d_keyword *const d3d_keywords[KEYWORD_LIST_COUNT];

/* The name of the first row that applies, or NULL. */
const char *d3d_keyword_name(enum d3d_keyword_list list, uint32_t bits);

enum {
    COMPARISON_SHIFT = 16,
    USAGE_MASK = 31,
    USAGE_INDEX_SHIFT = 16,
    SAMPLER_TYPE_SHIFT = 27,
    CONTROL_SHIFT = 11, /* where most of model 4's fields start */
    SAMPLE_COUNT_SHIFT = 16,
    TEST_NONZERO = 1 << 18,
    FLAG_EARLY_DEPTH_STENCIL = 1 << 13,
};

/* clang-format off */
enum { COMPARE_GT = 1, COMPARE_EQ, COMPARE_GE, COMPARE_LT, COMPARE_NE, COMPARE_LE };
enum {
    USAGE_POSITION, USAGE_BLENDWEIGHT, USAGE_BLENDINDICES, USAGE_NORMAL, USAGE_PSIZE,
    USAGE_TEXCOORD, USAGE_COLOR = 10, USAGE_FOG,
};
enum { RESINFO_FLOAT, RESINFO_RECIPROCAL, RESINFO_UINT };

enum d3d_dimension {
    DIMENSION_BUFFER = 1, DIMENSION_1D, DIMENSION_2D, DIMENSION_2D_MS, DIMENSION_3D, DIMENSION_CUBE,
    DIMENSION_1D_ARRAY, DIMENSION_2D_ARRAY, DIMENSION_2D_MS_ARRAY, DIMENSION_CUBE_ARRAY,
    DIMENSION_RAW, DIMENSION_STRUCTURED,
};

enum d3d_system_value {
    VALUE_NONE, VALUE_POSITION, VALUE_CLIP_DISTANCE, VALUE_CULL_DISTANCE, VALUE_LAYER,
    VALUE_VIEWPORT, VALUE_VERTEX_ID, VALUE_PRIMITIVE_ID, VALUE_INSTANCE_ID, VALUE_FRONT_FACE,
    VALUE_SAMPLE_INDEX,
};

/* Numbered as in models 1 to 3. */
enum d3d_modifier {
    MODIFIER_NONE, MODIFIER_NEGATE, MODIFIER_BIAS, MODIFIER_BIAS_NEGATE, MODIFIER_SIGN,
    MODIFIER_SIGN_NEGATE, MODIFIER_COMPLEMENT, MODIFIER_DOUBLE, MODIFIER_DOUBLE_NEGATE,
    MODIFIER_DIVIDE_Z, MODIFIER_DIVIDE_W, MODIFIER_ABS, MODIFIER_ABS_NEGATE, MODIFIER_NOT,
};
/* clang-format on */

/* Each of these is one more than the same modifier without the minus sign. */
static inline bool d3d_modifier_negates(unsigned modifier)
{
    return modifier == MODIFIER_NEGATE || modifier == MODIFIER_BIAS_NEGATE ||
           modifier == MODIFIER_SIGN_NEGATE || modifier == MODIFIER_DOUBLE_NEGATE ||
           modifier == MODIFIER_ABS_NEGATE;
}
