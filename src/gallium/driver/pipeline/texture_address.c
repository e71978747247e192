/*
 * From a place to the texels around it (OpenGL 3.3 section 3.8.11). Floats first bring the place
 * into one period or near the level, and integers do the rest. Every texel ends up within the
 * level, whatever the place, NaN included.
 */
#include "driver/pipeline/texture.h"

struct level sampling_level(const struct sampling *sampling, ir_value index)
{
    struct ir_builder *builder = sampling->builder;
    ir_value offset = ir_scale(builder, index, sizeof(struct texture_level));
    uint32_t start = offsetof(struct texture_values, levels);
    ir_value first = ir_load_tuple(builder, sampling->values, offset, start, 4);
    ir_value second = ir_load_tuple(builder, sampling->values, offset, start + 16, 4);
    struct level level = {0};
    for (unsigned axis = 0; axis < 3; axis++)
        level.sizes[axis] = ir_extract(builder, axis < 2 ? first : second, axis % 2);
    level.offset = ir_extract(builder, first, 2);
    level.strides[0] = ir_word(builder, sampling->format.bytes);
    level.strides[1] = ir_extract(builder, first, 3);
    level.strides[2] = ir_extract(builder, second, 1);
    level.sample_stride = ir_extract(builder, second, 2);
    return level;
}

static ir_value fraction(struct ir_builder *builder, ir_value value)
{
    return ir_fsub(builder, value, ir_ffloor(builder, value));
}

static bool is_zero(const struct ir_builder *builder, ir_value value)
{
    uint32_t bits;
    return ir_is_constant(builder, value, &bits) && !bits;
}

/* The place in `unit`s of a texel; from 0 to the period, if the axis has one. */
static ir_value scale_place(const struct sampling *sampling, ir_value size, unsigned axis,
                            float unit)
{
    struct ir_builder *builder = sampling->builder;
    enum pipe_wrap wrap = sampling->key.wrap[axis];
    bool repeats = wrap == PIPE_WRAP_REPEAT || wrap == PIPE_WRAP_MIRROR;
    bool is_rectangle = sampling->key.target == PIPE_TEXTURE_RECTANGLE;
    ir_value place = sampling->place[axis], offset = sampling->operation.offsets[axis];
    ir_value periods = ir_float(builder, wrap == PIPE_WRAP_MIRROR ? 2 : 1);
    ir_value period = ir_fmul(builder, size, periods);
    if (is_zero(builder, offset) && !is_rectangle) {
        if (wrap == PIPE_WRAP_MIRROR)
            place = ir_fmul(builder, place, ir_float(builder, 0.5f));
        return ir_fmul(builder, repeats ? fraction(builder, place) : place,
                       ir_fmul(builder, period, ir_float(builder, unit)));
    }
    place =
        ir_fma(builder, place, is_rectangle ? ir_float(builder, 1) : size, ir_i2f(builder, offset));
    if (repeats) {
        ir_value turns = ir_ffloor(builder, ir_fdiv(builder, place, period));
        place = ir_fma(builder, ir_fneg(builder, turns), period, place);
    }
    return ir_fmul(builder, place, ir_float(builder, unit));
}

/* Keeps it from `margin` texels before the level to as many after; a mirror has two sides. */
static ir_value clamp_place(const struct sampling *sampling, ir_value place, ir_value size,
                            unsigned axis, float unit, float margin)
{
    struct ir_builder *builder = sampling->builder;
    enum pipe_wrap wrap = sampling->key.wrap[axis];
    if (wrap == PIPE_WRAP_REPEAT || wrap == PIPE_WRAP_MIRROR)
        return place;
    ir_value high =
        ir_fma(builder, size, ir_float(builder, unit), ir_float(builder, margin * unit));
    ir_value low =
        wrap == PIPE_WRAP_MIRROR_ONCE ? ir_fneg(builder, high) : ir_float(builder, -margin * unit);
    return ir_fmin(builder, ir_fmax(builder, place, low), high);
}

static ir_value last_of(struct ir_builder *builder, ir_value size)
{
    return ir_isub(builder, ir_f2i(builder, size), ir_word(builder, 1));
}

/* The last texel of a period. */
static ir_value period_end(const struct sampling *sampling, ir_value size, unsigned axis)
{
    struct ir_builder *builder = sampling->builder;
    return last_of(builder, sampling->key.wrap[axis] == PIPE_WRAP_MIRROR
                                ? ir_fadd(builder, size, size)
                                : size);
}

/* `texel` is within the period, if the axis has one. */
static ir_value wrap_texel(const struct sampling *sampling, ir_value size, unsigned axis,
                           ir_value texel, ir_value *border)
{
    struct ir_builder *builder = sampling->builder;
    ir_value last = last_of(builder, size);
    *border = IR_NONE;
    switch (sampling->key.wrap[axis]) {
    case PIPE_WRAP_REPEAT:
        return texel;
    case PIPE_WRAP_MIRROR:
        return ir_imin(builder, texel, ir_isub(builder, period_end(sampling, size, axis), texel));
    case PIPE_WRAP_MIRROR_ONCE:
        texel = ir_xor(builder, texel, ir_ishr(builder, texel, ir_word(builder, 31)));
        return ir_imin(builder, texel, last);
    case PIPE_WRAP_CLAMP_TO_EDGE:
        return ir_imin(builder, ir_imax(builder, texel, ir_word(builder, 0)), last);
    default:
        *border = ir_ult(builder, last, texel);
        return ir_umin(builder, texel, last);
    }
}

static bool has_period(const struct sampling *sampling, unsigned axis)
{
    return sampling->key.wrap[axis] == PIPE_WRAP_REPEAT ||
           sampling->key.wrap[axis] == PIPE_WRAP_MIRROR;
}

/* The centre of the texel that holds the place, which clamping has bounded. */
static ir_value snap_place(const struct sampling *sampling, ir_value place, ir_value size,
                           unsigned axis, float unit)
{
    struct ir_builder *builder = sampling->builder;
    ir_value texel = ir_ffloor(builder, ir_fmul(builder, place, ir_float(builder, 1 / unit)));
    if (sampling->key.wrap[axis] == PIPE_WRAP_CLAMP || sampling->is_cube)
        texel = ir_fmin(builder, texel, ir_fsub(builder, size, ir_float(builder, 1)));
    return ir_fma(builder, texel, ir_float(builder, unit), ir_float(builder, unit / 2));
}

ir_value sampling_nearest(const struct sampling *sampling, const struct level *level, unsigned axis,
                          ir_value *border)
{
    struct ir_builder *builder = sampling->builder;
    enum pipe_wrap wrap = sampling->key.wrap[axis];
    ir_value size = level->sizes[axis], place = scale_place(sampling, size, axis, 1);
    if (wrap == PIPE_WRAP_CLAMP_TO_EDGE || wrap == PIPE_WRAP_CLAMP) {
        *border = IR_NONE;
        return ir_f2i(builder, clamp_place(sampling, place, size, axis, 1, -0.5f));
    }
    place = clamp_place(sampling, place, size, axis, 1, 1);
    ir_value texel = has_period(sampling, axis) ? ir_umin(builder, ir_f2i(builder, place),
                                                          period_end(sampling, size, axis))
                                                : ir_f2i(builder, ir_ffloor(builder, place));
    return wrap_texel(sampling, size, axis, texel, border);
}

static void split_place(const struct sampling *sampling, ir_value place, struct span *span)
{
    struct ir_builder *builder = sampling->builder;
    if (sampling->is_packed) {
        ir_value fixed = ir_isub(builder, ir_f2i_round(builder, place), ir_word(builder, 128));
        span->unwrapped = ir_ishr(builder, fixed, ir_word(builder, 8));
        span->weight = fixed;
        return;
    }
    place = ir_fsub(builder, place, ir_float(builder, 0.5f));
    span->unwrapped = ir_f2i(builder, ir_ffloor(builder, place));
    span->weight = fraction(builder, place);
}

struct span sampling_span(const struct sampling *sampling, const struct level *level, unsigned axis,
                          ir_value linear)
{
    struct ir_builder *builder = sampling->builder;
    enum pipe_wrap wrap = sampling->key.wrap[axis];
    float unit = sampling->is_packed ? 256 : 1;
    ir_value size = level->sizes[axis];
    /* Stopping at the outer texels' centres gives the same colour, but not the same four texels. */
    struct span span = {.are_neighbors = wrap == PIPE_WRAP_CLAMP_TO_EDGE &&
                                         !sampling->key.is_seamless &&
                                         sampling->operation.kind != IR_TEXTURE_GATHER};
    float margin = span.are_neighbors ? -0.5f : wrap == PIPE_WRAP_CLAMP_TO_BORDER ? 1 : 0;
    ir_value place =
        clamp_place(sampling, scale_place(sampling, size, axis, unit), size, axis, unit, margin);
    split_place(sampling,
                ir_select(builder, linear, place, snap_place(sampling, place, size, axis, unit)),
                &span);

    ir_value first = span.unwrapped, one = ir_word(builder, 1);
    ir_value end = period_end(sampling, size, axis);
    if (has_period(sampling, axis))
        first = ir_umin(builder, first, end);
    ir_value second = ir_iadd(builder, first, one);
    if (has_period(sampling, axis))
        second = ir_select(builder, ir_ieq(builder, first, end), ir_word(builder, 0), second);
    if (span.are_neighbors) {
        span.texels[0] = first;
        span.texels[1] = ir_imin(builder, second, end);
    } else {
        span.texels[0] = wrap_texel(sampling, size, axis, first, &span.borders[0]);
        span.texels[1] = wrap_texel(sampling, size, axis, second, &span.borders[1]);
    }
    return span;
}
