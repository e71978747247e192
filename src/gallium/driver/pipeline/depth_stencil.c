/* The depth test for kernels whose shader has a say in it. */
#include "driver/pipeline/depth.h"
#include "driver/pipeline/pixel.h"

static ir_value compare(struct ir_builder *builder, enum pipe_compare function, ir_value incoming,
                        ir_value stored)
{
    switch (function) {
    case PIPE_COMPARE_LESS:
        return ir_ilt(builder, incoming, stored);
    case PIPE_COMPARE_EQUAL:
        return ir_ieq(builder, incoming, stored);
    case PIPE_COMPARE_LESS_EQUAL:
        return ir_ile(builder, incoming, stored);
    case PIPE_COMPARE_GREATER:
        return ir_ilt(builder, stored, incoming);
    case PIPE_COMPARE_NOT_EQUAL:
        return ir_ine(builder, incoming, stored);
    case PIPE_COMPARE_GREATER_EQUAL:
        return ir_ile(builder, stored, incoming);
    default:
        return ir_boolean(builder, function == PIPE_COMPARE_ALWAYS);
    }
}

ir_value pixel_clamp_depth(const struct pixel_stage *pixel, ir_value depth)
{
    struct ir_builder *builder = pixel->stage.builder;
    ir_value call = pixel->stage.call;
    ir_value low = ir_load_field(builder, call, offsetof(struct pixel_call, depth_range.low));
    ir_value high = ir_load_field(builder, call, offsetof(struct pixel_call, depth_range.high));
    return ir_fmin(builder, ir_fmax(builder, depth, low), high);
}

ir_value pixel_test_depth_stencil(const struct pixel_stage *pixel, unsigned sample, ir_value depth,
                                  ir_value alive)
{
    struct ir_builder *builder = pixel->stage.builder;
    const struct pixel_key *key = &pixel->stage.key->pixel;
    if (!key->depth_test)
        return alive;
    ir_value incoming = pixel_clamp_depth(pixel, depth);
    float scale = depth_scale(format_describe(key->depth_format));
    if (scale != 0)
        incoming = ir_f2i_round(builder, ir_fmul(builder, incoming, ir_float(builder, scale)));
    ir_value plane =
        ir_load_pointer_field(builder, pixel->stage.call, offsetof(struct pixel_call, depth));
    uint32_t displacement = sample * TILE_PIXELS * 4;
    ir_value stored = ir_load_quads(builder, plane, pixel->place, displacement);
    alive = ir_both(builder, alive, compare(builder, key->depth_compare, incoming, stored));
    if (key->depth_write)
        ir_store_quads(builder, plane, pixel->place, displacement, incoming, alive);
    return alive;
}
