/*
 * Interpolation straight from the three vertices, so a triangle that is never shaded costs no
 * attribute set-up. With weights b1 and b2 for the second and third vertex, an input is
 *
 *     v0 + b1 * (v1 - v0) + b2 * (v2 - v0)
 */
#include "driver/pipeline/pixel.h"

ir_value pixel_triangle_field(const struct pixel_stage *pixel, size_t field)
{
    struct ir_builder *builder = pixel->stage.builder;
    ir_value triangles =
        ir_load_pointer_field(builder, pixel->stage.call, offsetof(struct pixel_call, triangles));
    return stage_load_vertex_word(builder, triangles, pixel->triangle, (unsigned)field / 4);
}

static ir_value corner_word(const struct pixel_stage *pixel, unsigned corner, unsigned word)
{
    struct ir_builder *builder = pixel->stage.builder;
    ir_value vertices =
        ir_load_pointer_field(builder, pixel->stage.call, offsetof(struct pixel_call, vertices));
    ir_value offset =
        pixel_triangle_field(pixel, offsetof(struct triangle, corners) + corner * sizeof(uint32_t));
    return stage_load_vertex_word(builder, vertices, offset, word);
}

/* start + `unit` for each pixel from the tile's corner to the lane's quad. Every step is exact. */
static ir_value add_quad_position(const struct pixel_stage *pixel, unsigned axis, ir_value start,
                                  float unit)
{
    struct ir_builder *builder = pixel->stage.builder;
    uint32_t quad_step = (axis ? tile_word(0, 2) : tile_word(2, 0)) * 4;
    ir_value bits =
        ir_and(builder, pixel->place, ir_word(builder, quad_step * (TILE_SIZE / 2 - 1)));
    return ir_fma(builder, ir_i2f(builder, bits), ir_float(builder, 2 * unit / (float)quad_step),
                  start);
}

/* The lane's pixel, if its quad were the tile's first. */
static ir_value first_quad_pixel(const struct pixel_stage *pixel, unsigned axis)
{
    struct ir_builder *builder = pixel->stage.builder;
    ir_value tile = ir_load_field(builder, pixel->stage.call,
                                  axis ? offsetof(struct pixel_call, tile_y)
                                       : offsetof(struct pixel_call, tile_x));
    ir_value lane = ir_ushr(builder, ir_lane(builder), ir_word(builder, axis));
    return ir_iadd(builder, tile, ir_and(builder, lane, ir_word(builder, 1)));
}

ir_value pixel_coordinate(const struct pixel_stage *pixel, unsigned axis)
{
    return add_quad_position(pixel, axis,
                             ir_i2f(pixel->stage.builder, first_quad_pixel(pixel, axis)), 1);
}

static ir_value center_along(const struct pixel_stage *pixel, unsigned axis)
{
    struct ir_builder *builder = pixel->stage.builder;
    ir_value corner = ir_scale(builder, first_quad_pixel(pixel, axis), SUBPIXELS);
    ir_value position = ir_iadd(builder, corner, ir_word(builder, SUBPIXELS / 2));
    ir_value distance = ir_isub(builder, position, corner_word(pixel, 0, VERTEX_X + axis));
    return add_quad_position(pixel, axis, ir_i2f(builder, distance), SUBPIXELS);
}

struct point pixel_center(const struct pixel_stage *pixel)
{
    ir_value x = center_along(pixel, 0);
    return (struct point){x, center_along(pixel, 1)};
}

struct point pixel_offset_point(const struct pixel_stage *pixel, ir_value x, ir_value y)
{
    struct ir_builder *builder = pixel->stage.builder;
    struct point point = pixel_center(pixel);
    point.x = ir_fma(builder, x, ir_float(builder, SUBPIXELS), point.x);
    point.y = ir_fma(builder, y, ir_float(builder, SUBPIXELS), point.y);
    return point;
}

struct point pixel_sample_point(const struct pixel_stage *pixel, ir_value sample)
{
    struct ir_builder *builder = pixel->stage.builder;
    if (pixel->key->sample_pattern == 1)
        return pixel_center(pixel);
    ir_value count = ir_word(builder, pixel->key->sample_pattern);
    ir_value x = ir_sample_offset(builder, count, sample, 0);
    return pixel_offset_point(pixel, x, ir_sample_offset(builder, count, sample, 1));
}

/* The centre if all samples are covered, or none; else the first that is. */
static struct point find_centroid(const struct pixel_stage *pixel)
{
    struct ir_builder *builder = pixel->stage.builder;
    ir_value coverage = ir_and(builder, pixel->fragment, ir_word(builder, ~FRAGMENT_TRIANGLE_MASK));
    ir_value is_full = ir_ieq(builder, coverage, ir_word(builder, ~FRAGMENT_TRIANGLE_MASK));
    ir_value first = ir_leading_zeros(builder, coverage);
    return pixel_sample_point(
        pixel, ir_select(builder, is_full, ir_word(builder, PIPE_MAX_SAMPLES), first));
}

struct point pixel_input_point(const struct pixel_stage *pixel, unsigned interpolation)
{
    if (pixel->key->shades_each_sample &&
        (pixel->key->inputs_at_sample || interpolation > IR_INTERPOLATE_MODE_MASK))
        return pixel_sample_point(pixel, pixel->samples[0].index);
    return interpolation & IR_INTERPOLATE_CENTROID ? find_centroid(pixel) : pixel_center(pixel);
}

ir_value pixel_is_back_facing(const struct pixel_stage *pixel)
{
    struct ir_builder *builder = pixel->stage.builder;
    ir_value tags = pixel_triangle_field(pixel, offsetof(struct triangle, tags));
    return ir_ilt(builder, tags, ir_word(builder, 0));
}

/* How the weight of vertex 1 or 2 grows with x and y on the screen. */
static struct point weight_slopes(const struct pixel_stage *pixel, unsigned corner)
{
    struct ir_builder *builder = pixel->stage.builder;
    ir_value inverse_area = pixel_triangle_field(pixel, offsetof(struct triangle, inverse_area));
    unsigned from = corner == 1 ? 2 : 0, to = corner == 1 ? 0 : 1;
    ir_value a =
        ir_isub(builder, corner_word(pixel, from, VERTEX_Y), corner_word(pixel, to, VERTEX_Y));
    ir_value b =
        ir_isub(builder, corner_word(pixel, to, VERTEX_X), corner_word(pixel, from, VERTEX_X));
    ir_value x = ir_fmul(builder, ir_i2f(builder, a), inverse_area);
    return (struct point){x, ir_fmul(builder, ir_i2f(builder, b), inverse_area)};
}

static ir_value screen_weight(const struct pixel_stage *pixel, unsigned corner, struct point point)
{
    struct ir_builder *builder = pixel->stage.builder;
    struct point slopes = weight_slopes(pixel, corner);
    return ir_fma(builder, slopes.x, point.x, ir_fmul(builder, slopes.y, point.y));
}

/* The word of a vertex that holds an input on each face, or 0 where the default stands in. */
struct source {
    unsigned front, back;
    ir_value fallback;
};

static ir_value corner_input(const struct pixel_stage *pixel, unsigned corner, struct source source)
{
    ir_value front = source.front ? corner_word(pixel, corner, source.front) : source.fallback;
    if (!source.back)
        return front;
    ir_value back = corner_word(pixel, corner, source.back);
    return ir_select(pixel->stage.builder, pixel_is_back_facing(pixel), back, front);
}

static ir_value blend_corners(const struct pixel_stage *pixel, struct source source,
                              const ir_value weights[2], bool may_be_infinite)
{
    struct ir_builder *builder = pixel->stage.builder;
    ir_value first = corner_input(pixel, 0, source), sum = first;
    for (unsigned corner = 1; corner < 3; corner++) {
        ir_value other = corner_input(pixel, corner, source);
        ir_value change = ir_fsub(builder, other, first);
        /* An input that is infinite at all corners stays so. */
        if (may_be_infinite)
            change = ir_select(builder, ir_ieq(builder, other, first), ir_word(builder, 0), change);
        sum = ir_fma(builder, weights[corner - 1], change, sum);
    }
    return sum;
}

ir_value pixel_inverse_w(const struct pixel_stage *pixel, struct point point)
{
    ir_value weights[2];
    for (unsigned corner = 1; corner < 3; corner++)
        weights[corner - 1] = screen_weight(pixel, corner, point);
    return blend_corners(pixel, (struct source){.front = VERTEX_INVERSE_W}, weights, false);
}

ir_value pixel_interpolate(const struct pixel_stage *pixel, ir_location location, unsigned mode,
                           struct point point)
{
    struct ir_builder *builder = pixel->stage.builder;
    const struct vertex_layout *layout = &pixel->stage.key->inputs;
    struct source source = {layout_find(layout, location), 0,
                            stage_default_value(builder, location)};
    if (ir_location_semantic(location) == IR_SEMANTIC_COLOR)
        source.back = layout_find(layout, back_color_of(location));
    if (!source.front && !source.back)
        return source.fallback;
    if (mode == IR_INTERPOLATE_COLOR)
        mode = layout->modes[MAX(source.front, source.back)];
    if (mode == IR_INTERPOLATE_FLAT)
        return corner_input(pixel, 0, source);

    ir_value weights[2];
    for (unsigned corner = 1; corner < 3; corner++) {
        ir_value weight = screen_weight(pixel, corner, point);
        if (mode == IR_INTERPOLATE_PERSPECTIVE) {
            ir_value w = ir_fdiv(builder, ir_float(builder, 1), pixel_inverse_w(pixel, point));
            weight = ir_fmul(builder, weight, corner_word(pixel, corner, VERTEX_INVERSE_W));
            weight = ir_fmul(builder, weight, w);
        }
        weights[corner - 1] = weight;
    }
    return blend_corners(pixel, source, weights, true);
}

ir_value pixel_depth(const struct pixel_stage *pixel, struct point point)
{
    struct ir_builder *builder = pixel->stage.builder;
    ir_value z = pixel_triangle_field(pixel, offsetof(struct triangle, z));
    ir_value per_x = pixel_triangle_field(pixel, offsetof(struct triangle, z_per_x));
    ir_value per_y = pixel_triangle_field(pixel, offsetof(struct triangle, z_per_y));
    z = ir_fadd(builder, z, ir_fmul(builder, per_y, point.y));
    return ir_fadd(builder, z, ir_fmul(builder, per_x, point.x));
}
