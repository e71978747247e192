#include "compiler/d3d/keywords.h"

/* clang-format off */
#define LIST(...) (const struct d3d_keyword[]){__VA_ARGS__ {NULL, 0, 0}}
#define FIELD(name, value, shift, mask) {name, (value) << (shift), (mask) << (shift)}
#define FLAG(name, bit) FIELD(name, 1, bit, 1)
/* A sampler's type takes the place of a usage. */
#define USAGE(name, value) {name, value, USAGE_MASK | 15 << SAMPLER_TYPE_SHIFT}

const struct d3d_keyword *const d3d_keywords[KEYWORD_LIST_COUNT] = {
    [KEYWORDS_NONE] = LIST(),
    [KEYWORDS_COMPARISON] = LIST(
        FIELD("gt", 1, 16, 7), FIELD("eq", 2, 16, 7), FIELD("ge", 3, 16, 7), FIELD("lt", 4, 16, 7),
        FIELD("ne", 5, 16, 7), FIELD("le", 6, 16, 7),),
    [KEYWORDS_USAGE] = LIST(
        FIELD("2d", 2, 27, 15), FIELD("cube", 3, 27, 15), FIELD("volume", 4, 27, 15),
        USAGE("position", 0), USAGE("blendweight", 1), USAGE("blendindices", 2),
        USAGE("normal", 3), USAGE("psize", 4), USAGE("texcoord", 5), USAGE("tangent", 6),
        USAGE("binormal", 7), USAGE("tessfactor", 8), USAGE("positiont", 9), USAGE("color", 10),
        USAGE("fog", 11), USAGE("depth", 12), USAGE("sample", 13),),
    [KEYWORDS_TEST] = LIST(
        FIELD("z", 0, 18, 1), FLAG("nz", 18),),
    [KEYWORDS_RESINFO] = LIST(
        FIELD("rcpFloat", 1, 11, 3), FIELD("uint", 2, 11, 3),),
    [KEYWORDS_SAMPLEINFO] = LIST(
        FIELD("uint", 1, 11, 3),),
    [KEYWORDS_GLOBAL_FLAGS] = LIST(
        FLAG("refactoringAllowed", 11), FLAG("enableDoublePrecisionFloatOps", 12),
        FLAG("forceEarlyDepthStencil", 13), FLAG("enableRawAndStructuredBuffers", 14),
        FLAG("skipOptimization", 15), FLAG("enableMinimumPrecision", 16),
        FLAG("enable11_1DoubleExtensions", 17), FLAG("enable11_1ShaderExtensions", 18),),
    [KEYWORDS_INDEXING] = LIST(
        FIELD("immediateIndexed", 0, 11, 1), FLAG("dynamicIndexed", 11),),
    [KEYWORDS_DIMENSION] = LIST(
        FIELD("buffer", 1, 11, 31), FIELD("texture1d", 2, 11, 31), FIELD("texture2d", 3, 11, 31),
        FIELD("texture2dms", 4, 11, 31), FIELD("texture3d", 5, 11, 31),
        FIELD("texturecube", 6, 11, 31), FIELD("texture1darray", 7, 11, 31),
        FIELD("texture2darray", 8, 11, 31), FIELD("texture2dmsarray", 9, 11, 31),
        FIELD("texturecubearray", 10, 11, 31), FIELD("raw_buffer", 11, 11, 31),
        FIELD("structured_buffer", 12, 11, 31),),
    [KEYWORDS_SAMPLER_MODE] = LIST(
        FIELD("mode_default", 0, 11, 15), FIELD("mode_comparison", 1, 11, 15),
        FIELD("mode_mono", 2, 11, 15),),
    [KEYWORDS_INTERPOLATION] = LIST(
        FIELD("constant", 1, 11, 15), FIELD("linear", 2, 11, 15),
        FIELD("linear centroid", 3, 11, 15), FIELD("linear noperspective", 4, 11, 15),
        FIELD("linear noperspective centroid", 5, 11, 15), FIELD("linear sample", 6, 11, 15),
        FIELD("linear noperspective sample", 7, 11, 15),),
    [KEYWORDS_PRIMITIVE] = LIST(
        FIELD("point", 1, 11, 63), FIELD("line", 2, 11, 63), FIELD("triangle", 3, 11, 63),
        FIELD("lineadj", 6, 11, 63), FIELD("triangleadj", 7, 11, 63),),
    [KEYWORDS_TOPOLOGY] = LIST(
        FIELD("pointlist", 1, 11, 127), FIELD("linestrip", 3, 11, 127),
        FIELD("trianglestrip", 5, 11, 127),),
    [KEYWORDS_DOMAIN] = LIST(
        FIELD("domain_isoline", 1, 11, 3), FIELD("domain_tri", 2, 11, 3),
        FIELD("domain_quad", 3, 11, 3),),
    [KEYWORDS_PARTITIONING] = LIST(
        FIELD("partitioning_integer", 1, 11, 7), FIELD("partitioning_pow2", 2, 11, 7),
        FIELD("partitioning_fractional_odd", 3, 11, 7),
        FIELD("partitioning_fractional_even", 4, 11, 7),),
    [KEYWORDS_TESSELLATOR_OUTPUT] = LIST(
        FIELD("output_point", 1, 11, 7), FIELD("output_line", 2, 11, 7),
        FIELD("output_triangle_cw", 3, 11, 7), FIELD("output_triangle_ccw", 4, 11, 7),),
    [KEYWORDS_SYNC] = LIST(
        FLAG("uglobal", 14), FLAG("ugroup", 13), FLAG("g", 12), FLAG("t", 11),),
    [KEYWORDS_UAV_FLAGS] = LIST(
        FLAG("glc", 16), FLAG("rov", 17), FLAG("opc", 23),),
    [KEYWORDS_INTERFACE] = LIST(
        FLAG("dynamicindexed", 11),),
    [KEYWORDS_SYSTEM_VALUE] = LIST(
        FIELD("position", 1, 0, 0xffff), FIELD("clip_distance", 2, 0, 0xffff),
        FIELD("cull_distance", 3, 0, 0xffff), FIELD("rendertarget_array_index", 4, 0, 0xffff),
        FIELD("viewport_array_index", 5, 0, 0xffff), FIELD("vertex_id", 6, 0, 0xffff),
        FIELD("primitive_id", 7, 0, 0xffff), FIELD("instance_id", 8, 0, 0xffff),
        FIELD("is_front_face", 9, 0, 0xffff), FIELD("sampleIndex", 10, 0, 0xffff),
        FIELD("finalQuadUeq0EdgeTessFactor", 11, 0, 0xffff),
        FIELD("finalQuadVeq0EdgeTessFactor", 12, 0, 0xffff),
        FIELD("finalQuadUeq1EdgeTessFactor", 13, 0, 0xffff),
        FIELD("finalQuadVeq1EdgeTessFactor", 14, 0, 0xffff),
        FIELD("finalQuadUInsideTessFactor", 15, 0, 0xffff),
        FIELD("finalQuadVInsideTessFactor", 16, 0, 0xffff),
        FIELD("finalTriUeq0EdgeTessFactor", 17, 0, 0xffff),
        FIELD("finalTriVeq0EdgeTessFactor", 18, 0, 0xffff),
        FIELD("finalTriWeq0EdgeTessFactor", 19, 0, 0xffff),
        FIELD("finalTriInsideTessFactor", 20, 0, 0xffff),
        FIELD("finalLineDetailTessFactor", 21, 0, 0xffff),
        FIELD("finalLineDensityTessFactor", 22, 0, 0xffff),),
    [KEYWORDS_RETURN_TYPE] = LIST(
        FIELD("unorm", 1, 0, 15), FIELD("snorm", 2, 0, 15), FIELD("sint", 3, 0, 15),
        FIELD("uint", 4, 0, 15), FIELD("float", 5, 0, 15), FIELD("mixed", 6, 0, 15),
        FIELD("double", 7, 0, 15), FIELD("<continued>", 8, 0, 15), FIELD("<unused>", 9, 0, 15),),
    [KEYWORDS_PRECISION] = LIST(
        FIELD("def32", 0, 0, 7), FIELD("min16f", 1, 0, 7), FIELD("min2_8f", 2, 0, 7),
        FIELD("min16i", 4, 0, 7), FIELD("min16u", 5, 0, 7),),
    [KEYWORDS_MODIFIER] = LIST(
        FIELD("bias", MODIFIER_BIAS, 0, 15), FIELD("bx2", MODIFIER_SIGN, 0, 15),
        FIELD("x2", MODIFIER_DOUBLE, 0, 15), FIELD("dz", MODIFIER_DIVIDE_Z, 0, 15),
        FIELD("dw", MODIFIER_DIVIDE_W, 0, 15), FIELD("abs", MODIFIER_ABS, 0, 15),
        FIELD("db", MODIFIER_DIVIDE_Z, 0, 15), FIELD("da", MODIFIER_DIVIDE_W, 0, 15),),
    [KEYWORDS_SHIFT] = LIST(
        FIELD("x2", 1, 0, 15), FIELD("x4", 2, 0, 15), FIELD("x8", 3, 0, 15),
        FIELD("d8", 13, 0, 15), FIELD("d4", 14, 0, 15), FIELD("d2", 15, 0, 15),),
};
/* clang-format on */

const char *d3d_keyword_name(enum d3d_keyword_list list, uint32_t bits)
{
    const struct d3d_keyword *keyword = d3d_keywords[list];
    while (keyword->name && (bits & keyword->mask) != keyword->value)
        keyword++;
    return keyword->name;
}
