/*
 * Shades a list of quads. Every lane has its own triangle, so one piece of code serves a triangle
 * that fills the tile and eight that cover a pixel each:
 *
 *     loop                    fetch each lane's triangle and vertices
 *         loop                interpolate, shade, test and store one vector
 *             leave if the next vector has other triangles
 *         leave at the end of the list
 */
#include "driver/pipeline/pixel.h"

static ir_value load_system_value(const struct pixel_stage *pixel, enum ir_system_value which)
{
    struct ir_builder *builder = pixel->stage.builder;
    switch (which) {
    case IR_SYSTEM_PIXEL_X:
    case IR_SYSTEM_PIXEL_Y:
        return ir_fadd(builder, pixel_coordinate(pixel, which - IR_SYSTEM_PIXEL_X),
                       ir_float(builder, 0.5f));
    case IR_SYSTEM_PIXEL_Z:
        return pixel_clamp_depth(pixel, pixel_depth(pixel, pixel_center(pixel)));
    case IR_SYSTEM_PIXEL_INVERSE_W:
        return pixel_inverse_w(pixel, pixel_center(pixel));
    case IR_SYSTEM_PRIMITIVE_ID:
        return pixel_interpolate(pixel, ir_locate(IR_SEMANTIC_PRIMITIVE_ID, 0, 0),
                                 IR_INTERPOLATE_FLAT, pixel_center(pixel));
    case IR_SYSTEM_FRONT_FACING: {
        ir_value tags = pixel_triangle_field(pixel, offsetof(struct triangle, tags));
        return ir_xor(builder, ir_ishr(builder, tags, ir_word(builder, 31)),
                      ir_word(builder, UINT32_MAX));
    }
    default:
        return ir_word(builder, 0);
    }
}

static ir_value lower(struct stage *stage, const struct ir_instruction *instruction)
{
    const struct pixel_stage *pixel = (const struct pixel_stage *)stage;
    struct ir_builder *builder = stage->builder;
    switch (instruction->opcode) {
    case IR_INPUT:
        return pixel_interpolate(pixel, instruction->first,
                                 instruction->second & IR_INTERPOLATE_MODE_MASK,
                                 pixel_center(pixel));
    case IR_SYSTEM_VALUE:
        return load_system_value(pixel, instruction->first);
    case IR_DISCARD:
        ir_set(builder, pixel->discarded,
               ir_either(builder, ir_get(builder, pixel->discarded), instruction->operands[0]));
        return IR_NONE;
    default:
        return ir_word(builder, 0);
    }
}

static void shade_vector(struct pixel_stage *pixel)
{
    struct stage *stage = &pixel->stage;
    struct ir_builder *builder = stage->builder;
    ir_set(builder, pixel->discarded, ir_boolean(builder, false));
    stage_inline_shader(stage);

    ir_value kept = ir_not(builder, ir_get(builder, pixel->discarded));
    ir_location depth_output = ir_locate(IR_SEMANTIC_DEPTH, 0, 0);
    ir_value alive[PIPE_MAX_SAMPLES] = {0};
    for (unsigned sample = 0; sample < stage->key->pixel.samples; sample++) {
        ir_value depth = shader_writes(stage->shader, depth_output)
                             ? stage_output(stage, depth_output)
                             : pixel_depth(pixel, pixel_sample_point(pixel, sample));
        alive[sample] = pixel_test_depth_stencil(pixel, sample, depth,
                                                 ir_both(builder, pixel->covered[sample], kept));
    }
    pixel_write_colors(pixel, alive);
}

/* Built ahead of the shader, so that none of it lands in a branch, from where it cannot hoist. */
static void fetch_triangle(const struct pixel_stage *pixel)
{
    const shader_ports *inputs = &pixel->stage.shader->inputs;
    for (size_t index = 0; index < inputs->count; index++)
        pixel_interpolate(pixel, inputs->items[index].location,
                          inputs->items[index].interpolation & IR_INTERPOLATE_MODE_MASK,
                          pixel_center(pixel));
}

void build_pixel_kernel(struct ir_builder *builder, const struct pipe_shader *shader,
                        const struct kernel_key *key, unsigned width)
{
    struct pixel_stage pixel = {.stage = stage_begin(builder, shader, key, lower)};
    ir_value call = pixel.stage.call;
    ir_value fragments =
        ir_load_pointer_field(builder, call, offsetof(struct pixel_call, fragments));
    ir_value places = ir_load_pointer_field(builder, call, offsetof(struct pixel_call, places));
    ir_value end = ir_load_field(builder, call, offsetof(struct pixel_call, list_bytes));
    ir_value triangle_mask = ir_word(builder, FRAGMENT_TRIANGLE_MASK);
    ir_variable position = ir_new_scalar(builder, IR_TYPE_WORD);
    pixel.discarded = ir_new_scalar(builder, IR_TYPE_BOOLEAN);

    ir_label runs = ir_loop(builder);
    ir_value first = ir_load_lanes(builder, fragments, ir_get(builder, position), 0);
    pixel.triangle = ir_and(builder, first, triangle_mask);

    ir_label vectors = ir_loop(builder);
    ir_value here = ir_get(builder, position);
    ir_value fragment = ir_load_lanes(builder, fragments, here, 0);
    pixel.place = ir_load_lanes(builder, places, here, 0);
    for (unsigned sample = 0; sample < key->pixel.samples; sample++)
        pixel.covered[sample] = ir_ilt(builder, ir_shl(builder, fragment, ir_word(builder, sample)),
                                       ir_word(builder, 0));
    fetch_triangle(&pixel);
    shade_vector(&pixel);
    ir_set(builder, position, ir_iadd(builder, here, ir_word(builder, width * 4)));
    ir_value next =
        ir_and(builder, ir_load_lanes(builder, fragments, here, width * 4), triangle_mask);
    ir_break_if(builder, vectors, ir_any(builder, ir_ine(builder, next, pixel.triangle)));
    ir_end(builder);

    ir_break_if(builder, runs, ir_ule(builder, end, ir_get(builder, position)));
    ir_end(builder);
}
