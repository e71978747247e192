/* Stipple, round points and smooth edges. See SHAPE_WORDS for what geometry jobs hand over. */
#include "driver/pipeline/pixel.h"

static ir_value shape_word(const struct pixel_stage *pixel, unsigned word, struct point point)
{
    return pixel_interpolate(pixel, shape_location(word), IR_INTERPOLATE_LINEAR, point);
}

static ir_value has_bit(struct ir_builder *builder, ir_value bits, ir_value place, unsigned count)
{
    ir_value shifted = ir_ushr(builder, bits, ir_and(builder, place, ir_word(builder, count - 1)));
    return ir_ine(builder, ir_and(builder, shifted, ir_word(builder, 1)), ir_word(builder, 0));
}

static ir_value is_in_polygon_pattern(const struct pixel_stage *pixel)
{
    struct ir_builder *builder = pixel->stage.builder;
    ir_value pattern = ir_load_pointer_field(builder, pixel_call_pointer(pixel, values),
                                             offsetof(struct output_values, polygon_pattern));
    ir_value row =
        ir_and(builder, ir_f2i(builder, pixel_coordinate(pixel, 1)), ir_word(builder, 31));
    ir_value bits = ir_load(builder, pattern, ir_scale(builder, row, 4), 0);
    return has_bit(builder, bits, ir_f2i(builder, pixel_coordinate(pixel, 0)), 32);
}

static ir_value is_in_line_pattern(const struct pixel_stage *pixel, struct point point)
{
    struct ir_builder *builder = pixel->stage.builder;
    ir_value factor = pixel_output_value(pixel, offsetof(struct output_values, line_factor));
    ir_value bits = pixel_output_value(pixel, offsetof(struct output_values, line_pattern));
    ir_value place = ir_fdiv(builder, shape_word(pixel, SHAPE_COUNTER, point), factor);
    return has_bit(builder, bits, ir_f2i(builder, place), 16);
}

static ir_value distance_inside_circle(const struct pixel_stage *pixel, struct point point)
{
    struct ir_builder *builder = pixel->stage.builder;
    ir_value x = shape_word(pixel, SHAPE_OFFSET, point),
             y = shape_word(pixel, SHAPE_OFFSET + 1, point);
    ir_value distance = ir_fsqrt(builder, ir_fma(builder, x, x, ir_fmul(builder, y, y)));
    return ir_fsub(builder, shape_word(pixel, SHAPE_REACH, point), distance);
}

/* How much of a pixel is inside an edge, if its centre is so far inside. */
static ir_value part_inside(struct ir_builder *builder, ir_value distance)
{
    ir_value part = ir_fadd(builder, distance, ir_float(builder, 0.5f));
    return ir_fmin(builder, ir_fmax(builder, part, ir_float(builder, 0)), ir_float(builder, 1));
}

static ir_value find_covered_part(const struct pixel_stage *pixel, unsigned shapes)
{
    struct ir_builder *builder = pixel->stage.builder;
    struct point center = pixel_center(pixel);
    if (shapes & SHAPE_FADED_POINT)
        return shape_word(pixel, SHAPE_FADE, center);
    if (shapes & SHAPE_SMOOTH_POINT)
        return part_inside(builder, distance_inside_circle(pixel, center));
    ir_value part = ir_float(builder, 1);
    for (unsigned edge = 0; shapes & SHAPE_SMOOTH_POLYGON && edge < 3; edge++)
        part = ir_fmul(builder, part, part_inside(builder, shape_word(pixel, edge, center)));
    for (unsigned axis = 0; shapes & SHAPE_SMOOTH_LINE && axis < 2; axis++) {
        ir_value offset = shape_word(pixel, SHAPE_OFFSET + axis, center);
        ir_value reach = shape_word(pixel, SHAPE_REACH + axis, center);
        ir_value from_start = part_inside(builder, ir_fadd(builder, offset, reach));
        ir_value past_end = part_inside(builder, ir_fsub(builder, offset, reach));
        part = ir_fmul(builder, part, ir_fsub(builder, from_start, past_end));
    }
    return part;
}

static ir_value is_inside(const struct pixel_stage *pixel, unsigned shapes, struct point point)
{
    struct ir_builder *builder = pixel->stage.builder;
    if (shapes & SHAPE_STIPPLED_POLYGON)
        return is_in_polygon_pattern(pixel);
    if (shapes & SHAPE_STIPPLED_LINE)
        return is_in_line_pattern(pixel, point);
    if (shapes & SHAPE_ROUND_POINT)
        return ir_fle(builder, ir_float(builder, 0), distance_inside_circle(pixel, point));
    return ir_boolean(builder, true);
}

void pixel_apply_shapes(struct pixel_stage *pixel)
{
    struct ir_builder *builder = pixel->stage.builder;
    const uint8_t *shapes = pixel->key->shapes;
    ir_value is_back = pixel_is_back_facing(pixel), is_touched = ir_boolean(builder, true);
    if ((shapes[0] | shapes[1]) & (SHAPES_SMOOTH | SHAPE_FADED_POINT)) {
        ir_value front = find_covered_part(pixel, shapes[0]);
        pixel->covered_part =
            ir_select(builder, is_back, find_covered_part(pixel, shapes[1]), front);
        is_touched = ir_flt(builder, ir_float(builder, 0x1p-12f), pixel->covered_part);
    }
    for (struct sample *sample = pixel->samples; sample < pixel->samples + pixel->sample_count;
         sample++) {
        struct point point = pixel_sample_point(pixel, sample->index);
        ir_value front = is_inside(pixel, shapes[0], point);
        ir_value inside = ir_select(builder, is_back, is_inside(pixel, shapes[1], point), front);
        sample->alive = ir_both(builder, sample->alive, ir_both(builder, inside, is_touched));
    }
}
