/*
 * Blending, in floats. Targets of 8-bit channels stay in units of 1/255 and need no clamp on the
 * way out, which takes about as many instructions as packed 16-bit arithmetic, and rounds only
 * once.
 */
#include "compiler/ir/arithmetic.h"
#include "driver/pipeline/convert.h"
#include "driver/pipeline/pixel.h"

/* In the order of the factors' pairs. */
enum operand {
    SOURCE,
    TARGET,
    CONSTANT,
    SECOND,
    OPERAND_COUNT
};

struct blender {
    struct ir_builder *builder;
    ir_value operands[OPERAND_COUNT][4];
    ir_value scaled_target[4];
    ir_value unit; /* what 1 is in the scaled target, and in the result */
};

static ir_value find_factor(const struct blender *blender, enum pipe_blend_factor factor,
                            unsigned component)
{
    struct ir_builder *builder = blender->builder;
    ir_value one = ir_float(builder, 1);
    if (factor == PIPE_FACTOR_SOURCE_ALPHA_SATURATE && component < 3)
        return ir_fmin(builder, blender->operands[SOURCE][3],
                       ir_fsub(builder, one, blender->operands[TARGET][3]));
    if (factor == PIPE_FACTOR_ONE || factor == PIPE_FACTOR_SOURCE_ALPHA_SATURATE)
        return one;
    unsigned pair = (factor - PIPE_FACTOR_SOURCE_COLOR) / 2;
    ir_value value = blender->operands[pair / 2][pair % 2 ? 3 : component];
    return factor % 2 ? ir_fsub(builder, one, value) : value;
}

static ir_value blend_component(const struct blender *blender, struct blend_function_key function,
                                unsigned component)
{
    struct ir_builder *builder = blender->builder;
    ir_value source = blender->operands[SOURCE][component],
             target = blender->scaled_target[component];
    if (function.equation >= PIPE_BLEND_MIN)
        return (function.equation == PIPE_BLEND_MIN ? ir_min_number : ir_max_number)(
            builder, ir_fmul(builder, source, blender->unit), target);

    /* A factor of zero drops its term, be that infinite. */
    ir_value result = ir_float(builder, 0);
    if (function.source != PIPE_FACTOR_ZERO) {
        ir_value factor = find_factor(blender, function.source, component);
        result = ir_fmul(builder, source, ir_fmul(builder, factor, blender->unit));
    }
    if (function.equation == PIPE_BLEND_REVERSE_SUBTRACT)
        result = ir_fneg(builder, result);
    if (function.target == PIPE_FACTOR_ZERO)
        return result;
    if (function.equation == PIPE_BLEND_SUBTRACT)
        target = ir_fneg(builder, target);
    return ir_fma(builder, target, find_factor(blender, function.target, component), result);
}

static ir_value clamp_to_format(struct ir_builder *builder, const struct format_info *format,
                                ir_value value)
{
    if (!format_is_normalized(format))
        return value;
    return ir_clamp(builder, value, format->channels[0].type == CHANNEL_SNORM ? -1 : 0, 1);
}

void pixel_blend(struct pixel_stage *pixel, const struct target_key *target,
                 const ir_value color[4], ir_value words[4])
{
    struct ir_builder *builder = pixel->stage.builder;
    const struct format_info *format = format_describe(target->format);
    bool is_scaled = format_is_unorm_bytes(format);
    struct blender blender = {builder, .unit = ir_float(builder, is_scaled ? 255 : 1)};
    convert_unpack(builder, format, words, blender.operands[TARGET]);
    /* An intensity has no alpha of its own. */
    if (format->swizzle[3] == format->swizzle[0])
        blender.operands[TARGET][3] = ir_float(builder, 1);
    if (is_scaled)
        convert_unpack_bytes(builder, format, words[0], blender.scaled_target);
    else
        memcpy(blender.scaled_target, blender.operands[TARGET], sizeof blender.scaled_target);
    for (unsigned component = 0; component < 4; component++) {
        ir_value constant =
            pixel_output_value(pixel, offsetof(struct output_values, blend_color) + component * 4);
        ir_value second = stage_output(&pixel->stage, ir_locate(IR_SEMANTIC_COLOR, 1, component));
        if (component == 3 && pixel->key->alpha_to_one)
            second = ir_float(builder, 1);
        blender.operands[SOURCE][component] = clamp_to_format(builder, format, color[component]);
        blender.operands[CONSTANT][component] = clamp_to_format(builder, format, constant);
        blender.operands[SECOND][component] = clamp_to_format(builder, format, second);
    }
    ir_value result[4];
    for (unsigned component = 0; component < 4; component++)
        result[component] =
            blend_component(&blender, component < 3 ? target->color : target->alpha, component);
    if (is_scaled)
        words[0] = convert_pack_bytes(builder, format, result);
    else
        convert_pack(builder, format, result, words);
}
