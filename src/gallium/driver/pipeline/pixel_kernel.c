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

/* The samples that this run of the shader covers, from bit 0. */
static ir_value find_coverage(const struct pixel_stage *pixel)
{
    struct ir_builder *builder = pixel->stage.builder;
    ir_value coverage = ir_word(builder, 0);
    for (unsigned index = 0; index < pixel->sample_count; index++) {
        ir_value sample = pixel->samples[index].index;
        ir_value with = ir_or(builder, coverage, ir_shl(builder, ir_word(builder, 1), sample));
        coverage = ir_select(builder, pixel_covers(pixel, sample), with, coverage);
    }
    if (!pixel->key->masks_samples)
        return coverage;
    return ir_and(builder, coverage,
                  pixel_output_value(pixel, offsetof(struct output_values, sample_mask)));
}

static ir_value load_system_value(const struct pixel_stage *pixel, enum ir_system_value which)
{
    struct ir_builder *builder = pixel->stage.builder;
    bool is_at_sample = pixel->key->shades_each_sample;
    struct point point = pixel_input_point(pixel, IR_INTERPOLATE_SAMPLE);
    ir_value offset;
    switch (which) {
    case IR_SYSTEM_PIXEL_X:
    case IR_SYSTEM_PIXEL_Y:
        offset = ir_sample_offset(builder,
                                  ir_word(builder, is_at_sample ? pixel->key->sample_pattern : 1),
                                  pixel->samples[0].index, which - IR_SYSTEM_PIXEL_X);
        offset = ir_fadd(builder, offset, ir_float(builder, 0.5f));
        return ir_fadd(builder, pixel_coordinate(pixel, which - IR_SYSTEM_PIXEL_X), offset);
    case IR_SYSTEM_PIXEL_Z:
        return pixel_clamp_depth(pixel, pixel_depth(pixel, point));
    case IR_SYSTEM_PIXEL_INVERSE_W:
        return pixel_inverse_w(pixel, point);
    case IR_SYSTEM_PRIMITIVE_ID:
        return pixel_interpolate(pixel, ir_locate(IR_SEMANTIC_PRIMITIVE_ID, 0, 0),
                                 IR_INTERPOLATE_FLAT, point);
    case IR_SYSTEM_FRONT_FACING:
        return ir_select(builder, pixel_is_back_facing(pixel), ir_word(builder, 0),
                         ir_word(builder, UINT32_MAX));
    case IR_SYSTEM_SAMPLE_INDEX:
        return pixel->samples[0].index;
    case IR_SYSTEM_SAMPLE_COUNT:
        return ir_word(builder, pixel->key->samples);
    case IR_SYSTEM_COVERAGE:
        return find_coverage(pixel);
    default:
        return ir_word(builder, 0);
    }
}

static ir_value load_input(const struct pixel_stage *pixel, ir_location location,
                           unsigned interpolation)
{
    return pixel_interpolate(pixel, location, interpolation & IR_INTERPOLATE_MODE_MASK,
                             pixel_input_point(pixel, interpolation));
}

static ir_value lower(struct stage *stage, const struct ir_instruction *instruction)
{
    const struct pixel_stage *pixel = (const struct pixel_stage *)stage;
    struct ir_builder *builder = stage->builder;
    const ir_value *operands = instruction->operands;
    switch (instruction->opcode) {
    case IR_INPUT:
        return load_input(pixel, instruction->first, instruction->second);
    case IR_INPUT_AT:
        return pixel_interpolate(pixel, instruction->first,
                                 instruction->second & IR_INTERPOLATE_MODE_MASK,
                                 pixel_offset_point(pixel, operands[1], operands[2]));
    case IR_SYSTEM_VALUE:
        return load_system_value(pixel, instruction->first);
    case IR_DISCARD:
        ir_set(builder, pixel->discarded,
               ir_either(builder, ir_get(builder, pixel->discarded), operands[0]));
        return IR_NONE;
    default:
        return ir_word(builder, 0);
    }
}

static void apply_mask(struct pixel_stage *pixel, ir_value mask)
{
    struct ir_builder *builder = pixel->stage.builder;
    for (struct sample *sample = pixel->samples; sample < pixel->samples + pixel->sample_count;
         sample++) {
        ir_value bit = ir_and(builder, mask, ir_shl(builder, ir_word(builder, 1), sample->index));
        sample->alive = ir_both(builder, sample->alive, ir_ine(builder, bit, ir_word(builder, 0)));
    }
}

static void apply_shader_coverage(struct pixel_stage *pixel)
{
    struct stage *stage = &pixel->stage;
    struct ir_builder *builder = stage->builder;
    ir_location mask = ir_locate(IR_SEMANTIC_SAMPLE_MASK, 0, 0);
    if (shader_writes(stage->shader, mask))
        apply_mask(pixel, stage_output(stage, mask));
    ir_value kept = ir_not(builder, ir_get(builder, pixel->discarded));
    ir_value alpha = stage_output(stage, ir_locate(IR_SEMANTIC_COLOR, 0, 3));
    for (struct sample *sample = pixel->samples; sample < pixel->samples + pixel->sample_count;
         sample++) {
        sample->alive = ir_both(builder, sample->alive, kept);
        if (!pixel->key->alpha_to_coverage)
            continue;
        ir_value least = ir_fadd(builder, ir_i2f(builder, sample->index), ir_float(builder, 0.5f));
        least = ir_fdiv(builder, least, ir_float(builder, pixel->key->samples));
        sample->alive = ir_both(builder, sample->alive, ir_fle(builder, least, alpha));
    }
}

static ir_value any_alive(const struct pixel_stage *pixel)
{
    ir_value any = pixel->samples[0].alive;
    for (unsigned index = 1; index < pixel->sample_count; index++)
        any = ir_either(pixel->stage.builder, any, pixel->samples[index].alive);
    return ir_any(pixel->stage.builder, any);
}

static void count_samples(const struct pixel_stage *pixel)
{
    struct ir_builder *builder = pixel->stage.builder;
    ir_value count = ir_get(builder, pixel->passed_count);
    for (unsigned index = 0; index < pixel->sample_count; index++)
        count = ir_select(builder, pixel->samples[index].alive,
                          ir_iadd(builder, count, ir_word(builder, 1)), count);
    ir_set(builder, pixel->passed_count, count);
}

/* Built ahead of the shader, so that none of it lands in a branch, from where it cannot hoist. */
static void fetch_triangle(const struct pixel_stage *pixel)
{
    const shader_ports *inputs = &pixel->stage.shader->inputs;
    for (size_t index = 0; index < inputs->count; index++)
        load_input(pixel, inputs->items[index].location, inputs->items[index].interpolation);
}

static void shade_samples(struct pixel_stage *pixel)
{
    struct ir_builder *builder = pixel->stage.builder;
    const struct pixel_key *key = pixel->key;
    for (unsigned index = 0; index < pixel->sample_count; index++)
        pixel->samples[index].alive = pixel_covers(pixel, pixel->samples[index].index);
    if (key->masks_samples)
        apply_mask(pixel, pixel_output_value(pixel, offsetof(struct output_values, sample_mask)));
    if (key->shapes[0] | key->shapes[1])
        pixel_apply_shapes(pixel);
    fetch_triangle(pixel);
    if (key->tests_before_shader) {
        pixel_test_depth_stencil(pixel);
        ir_if(builder, any_alive(pixel));
    }
    ir_set(builder, pixel->discarded, ir_boolean(builder, false));
    stage_inline_shader(&pixel->stage);
    apply_shader_coverage(pixel);
    if (!key->tests_before_shader)
        pixel_test_depth_stencil(pixel);
    if (key->counts_samples)
        count_samples(pixel);
    pixel_write_colors(pixel);
    if (key->tests_before_shader)
        ir_end(builder);
}

static void shade_vector(struct pixel_stage *pixel)
{
    struct ir_builder *builder = pixel->stage.builder;
    if (!pixel->key->shades_each_sample) {
        pixel->sample_count = pixel->key->samples;
        for (unsigned index = 0; index < pixel->sample_count; index++)
            pixel->samples[index].index = ir_word(builder, index);
        shade_samples(pixel);
        return;
    }
    struct item_loop loop = stage_begin_items(builder);
    pixel->sample_count = 1;
    pixel->samples[0].index = loop.first;
    shade_samples(pixel);
    stage_end_items(builder, loop, ir_word(builder, pixel->key->samples), 1);
}

void build_pixel_kernel(struct ir_builder *builder, const struct pipe_shader *shader,
                        const struct kernel_key *key, unsigned width)
{
    struct pixel_stage pixel = {.stage = stage_begin(builder, shader, key, lower),
                                .key = &key->pixel};
    ir_value call = pixel.stage.call;
    ir_value fragments =
        ir_load_pointer_field(builder, call, offsetof(struct pixel_call, fragments));
    ir_value places = ir_load_pointer_field(builder, call, offsetof(struct pixel_call, places));
    ir_value end = ir_load_field(builder, call, offsetof(struct pixel_call, list_bytes));
    ir_value triangle_mask = ir_word(builder, FRAGMENT_TRIANGLE_MASK);
    ir_variable position = ir_new_scalar(builder, IR_TYPE_WORD);
    pixel.discarded = ir_new_scalar(builder, IR_TYPE_BOOLEAN);
    pixel.passed_count = ir_new_scalar(builder, IR_TYPE_WORD);

    ir_label runs = ir_loop(builder);
    ir_value first = ir_load_lanes(builder, fragments, ir_get(builder, position), 0);
    pixel.triangle = ir_and(builder, first, triangle_mask);

    ir_label vectors = ir_loop(builder);
    ir_value here = ir_get(builder, position);
    /* Ahead of the shader, so that ir_stage_loop() can run the rest a batch behind. */
    ir_set(builder, position, ir_iadd(builder, here, ir_word(builder, width * 4)));
    ir_value next =
        ir_and(builder, ir_load_lanes(builder, fragments, here, width * 4), triangle_mask);
    ir_value ends_run = ir_any(builder, ir_ine(builder, next, pixel.triangle));
    pixel.fragment = ir_load_lanes(builder, fragments, here, 0);
    pixel.place = ir_load_lanes(builder, places, here, 0);
    shade_vector(&pixel);
    ir_break_if(builder, vectors, ends_run);
    ir_end(builder);

    ir_break_if(builder, runs, ir_ule(builder, end, ir_get(builder, position)));
    ir_end(builder);
    if (key->pixel.counts_samples)
        ir_store_lanes(builder, call, ir_word(builder, 0),
                       offsetof(struct pixel_call, sample_counts),
                       ir_get(builder, pixel.passed_count));
}
