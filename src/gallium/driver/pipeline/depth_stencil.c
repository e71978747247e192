/* The depth and stencil tests, for draws that the rasterizer's own depth test cannot serve. */
#include "driver/pipeline/compare.h"
#include "driver/pipeline/depth.h"
#include "driver/pipeline/pixel.h"

ir_value pixel_clamp_depth(const struct pixel_stage *pixel, ir_value depth)
{
    struct ir_builder *builder = pixel->stage.builder;
    depth = ir_fmax(builder, depth, pixel_call_field(pixel, depth_range.low));
    return ir_fmin(builder, depth, pixel_call_field(pixel, depth_range.high));
}

static ir_value find_depth(struct pixel_stage *pixel, ir_value sample)
{
    struct ir_builder *builder = pixel->stage.builder;
    ir_location output = ir_locate(IR_SEMANTIC_DEPTH, 0, 0);
    bool is_written =
        !pixel->key->tests_before_shader && shader_writes(pixel->stage.shader, output);
    ir_value depth = pixel_clamp_depth(
        pixel, is_written ? stage_output(&pixel->stage, output)
                          : pixel_depth(pixel, pixel_sample_point(pixel, sample)));
    float scale = depth_scale(format_describe(pixel->key->depth_format));
    return scale == 0 ? depth
                      : ir_f2i_round(builder, ir_fmul(builder, depth, ir_float(builder, scale)));
}

static ir_value operate(struct ir_builder *builder, enum pipe_stencil_operation operation,
                        ir_value stored, ir_value reference)
{
    ir_value one = ir_word(builder, 1);
    switch (operation) {
    case PIPE_STENCIL_ZERO:
        return ir_word(builder, 0);
    case PIPE_STENCIL_REPLACE:
        return reference;
    case PIPE_STENCIL_INCREMENT:
        return ir_add_saturate_4x8(builder, stored, one);
    case PIPE_STENCIL_DECREMENT:
        return ir_sub_saturate_4x8(builder, stored, one);
    case PIPE_STENCIL_INVERT:
        return ir_xor(builder, stored, ir_word(builder, UINT8_MAX));
    case PIPE_STENCIL_INCREMENT_WRAP:
        return ir_iadd(builder, stored, one);
    case PIPE_STENCIL_DECREMENT_WRAP:
        return ir_isub(builder, stored, one);
    default:
        return stored;
    }
}

struct stencil_result {
    ir_value passes, value;
};

static struct stencil_result test_face(struct ir_builder *builder, const struct stencil_key *key,
                                       ir_value stored, ir_value reference, ir_value depth_passes)
{
    ir_value read_mask = ir_word(builder, key->read_mask);
    ir_value compared = ir_and(builder, reference, read_mask);
    ir_value passes =
        compare_values(builder, key->compare, false, compared, ir_and(builder, stored, read_mask));
    ir_value value = operate(builder, key->pass, stored, reference);
    value = ir_select(builder, depth_passes, value,
                      operate(builder, key->depth_fail, stored, reference));
    value = ir_select(builder, passes, value, operate(builder, key->fail, stored, reference));
    ir_value changes =
        ir_and(builder, ir_xor(builder, value, stored), ir_word(builder, key->write_mask));
    return (struct stencil_result){passes, ir_xor(builder, stored, changes)};
}

static ir_value find_reference(struct pixel_stage *pixel, ir_value is_back)
{
    ir_location output = ir_locate(IR_SEMANTIC_STENCIL, 0, 0);
    if (!pixel->key->tests_before_shader && shader_writes(pixel->stage.shader, output))
        return stage_output(&pixel->stage, output);
    ir_value front =
        pixel_output_value(pixel, offsetof(struct output_values, stencil_references[0]));
    ir_value back =
        pixel_output_value(pixel, offsetof(struct output_values, stencil_references[1]));
    return ir_select(pixel->stage.builder, is_back, back, front);
}

static ir_value test_stencil(struct pixel_stage *pixel, const struct sample *sample,
                             ir_value depth_passes)
{
    struct ir_builder *builder = pixel->stage.builder;
    const struct stencil_key *keys = pixel->key->stencil;
    ir_value plane = pixel_call_pointer(pixel, stencil),
             place = pixel_sample_place(pixel, sample->index);
    ir_value is_back = pixel_is_back_facing(pixel), reference = find_reference(pixel, is_back);
    /* In D32_FLOAT_S8X24_UINT, the rest of the word is whatever was uploaded. */
    ir_value stored =
        ir_and(builder, ir_load_quads(builder, plane, place, 0), ir_word(builder, UINT8_MAX));
    struct stencil_result front = test_face(builder, &keys[0], stored, reference, depth_passes);
    struct stencil_result back = test_face(builder, &keys[1], stored, reference, depth_passes);
    if (keys[0].write_mask | keys[1].write_mask)
        ir_store_quads(builder, plane, place, 0,
                       ir_select(builder, is_back, back.value, front.value), sample->alive);
    return ir_select(builder, is_back, back.passes, front.passes);
}

static void test_sample(struct pixel_stage *pixel, struct sample *sample)
{
    struct ir_builder *builder = pixel->stage.builder;
    const struct pixel_key *key = pixel->key;
    ir_value plane = pixel_call_pointer(pixel, depth),
             place = pixel_sample_place(pixel, sample->index);
    ir_value passes = ir_boolean(builder, true), depth = IR_NONE;
    if (key->depth_test) {
        depth = find_depth(pixel, sample->index);
        passes = compare_values(builder, key->depth_compare, false, depth,
                                ir_load_quads(builder, plane, place, 0));
    }
    if (key->stencil_test)
        passes = ir_both(builder, passes, test_stencil(pixel, sample, passes));
    sample->alive = ir_both(builder, sample->alive, passes);
    if (key->depth_write)
        ir_store_quads(builder, plane, place, 0, depth, sample->alive);
}

void pixel_test_depth_stencil(struct pixel_stage *pixel)
{
    for (unsigned index = 0; index < pixel->sample_count; index++)
        test_sample(pixel, &pixel->samples[index]);
}
