/* A texture operation as IR: the level of detail, the filters between levels, fetches and sizes. */
#include "driver/pipeline/texture.h"

static bool is_array(enum pipe_target target)
{
    return target >= PIPE_TEXTURE_1D_ARRAY;
}

static ir_value count_layers(const struct sampling *sampling)
{
    struct ir_builder *builder = sampling->builder;
    ir_value layers = sampling_value(sampling, levels[0].depth);
    return sampling->is_cube ? ir_fdiv(builder, layers, ir_float(builder, 6)) : layers;
}

static void choose_layer(struct sampling *sampling)
{
    struct ir_builder *builder = sampling->builder;
    if (!is_array(sampling->key.target)) {
        sampling->layer = sampling->is_cube ? ir_word(builder, 0) : IR_NONE;
        return;
    }
    ir_value layer = sampling->operation.coordinates[sampling->axes + sampling->is_cube];
    layer = ir_fmax(builder, layer, ir_float(builder, 0));
    layer = ir_fmin(builder, layer, ir_fsub(builder, count_layers(sampling), ir_float(builder, 1)));
    sampling->layer = ir_scale(builder, ir_f2i_round(builder, layer), sampling->is_cube ? 6 : 1);
}

/* How a pixel lies on the first level. */
struct stretch {
    ir_value gradients[2][3]; /* of the place, along x and y */
    ir_value squares[2];      /* of their lengths in texels */
};

static struct stretch locate(struct sampling *sampling)
{
    struct ir_builder *builder = sampling->builder;
    const struct ir_texture_operation *operation = &sampling->operation;
    bool is_given = operation->kind == IR_TEXTURE_GRADIENTS;
    struct stretch stretch;
    for (unsigned axis = 0; axis < 3; axis++) {
        ir_value place = sampling->place[axis] = operation->coordinates[axis];
        stretch.gradients[0][axis] =
            is_given ? operation->ddx[axis] : ir_ddx(builder, place, false);
        stretch.gradients[1][axis] =
            is_given ? operation->ddy[axis] : ir_ddy(builder, place, false);
    }
    if (sampling->is_cube)
        sampling_choose_face(sampling, stretch.gradients[0], stretch.gradients[1]);
    choose_layer(sampling);

    struct level first = sampling_level(sampling, ir_word(builder, 0));
    for (unsigned side = 0; side < 2; side++) {
        ir_value texels[3];
        for (unsigned axis = 0; axis < sampling->axes; axis++)
            texels[axis] = sampling->key.target == PIPE_TEXTURE_RECTANGLE
                               ? stretch.gradients[side][axis]
                               : ir_fmul(builder, stretch.gradients[side][axis], first.sizes[axis]);
        stretch.squares[side] = ir_dot(builder, texels, texels, sampling->axes);
    }
    return stretch;
}

/* How many times longer than wide the pixel counts; never more than it is long in texels. */
static ir_value find_anisotropy(const struct sampling *sampling, const struct stretch *stretch)
{
    struct ir_builder *builder = sampling->builder;
    ir_value longer = ir_fmax(builder, stretch->squares[0], stretch->squares[1]);
    ir_value shorter = ir_fmin(builder, stretch->squares[0], stretch->squares[1]);
    shorter = ir_fmax(builder, shorter, ir_float(builder, 1));
    ir_value ratio = ir_fsqrt(builder, ir_fdiv(builder, longer, shorter));
    ratio = ir_fmax(builder, ratio, ir_float(builder, 1));
    return ir_fmin(builder, ratio, sampling_value(sampling, max_anisotropy));
}

/* Biased, but not clamped. */
static ir_value find_detail(const struct sampling *sampling, const struct stretch *stretch)
{
    struct ir_builder *builder = sampling->builder;
    ir_value detail = sampling->operation.level;
    if (sampling->operation.kind != IR_TEXTURE_LEVEL) {
        ir_value square = ir_fmax(builder, stretch->squares[0], stretch->squares[1]);
        if (sampling->key.is_anisotropic) {
            ir_value ratio = find_anisotropy(sampling, stretch);
            square = ir_fdiv(builder, square, ir_fmul(builder, ratio, ratio));
        }
        detail = ir_fma(builder, ir_log2_of_size(builder, square), ir_float(builder, 0.5f), detail);
    }
    return sampling->key.adjusts_level
               ? ir_fadd(builder, detail, sampling_value(sampling, level_bias))
               : detail;
}

/* From 0 up; 0 magnifies. */
static ir_value clamp_detail(const struct sampling *sampling, ir_value detail)
{
    struct ir_builder *builder = sampling->builder;
    if (sampling->key.adjusts_level) {
        detail = ir_fmax(builder, detail, sampling_value(sampling, least_level));
        detail = ir_fmin(builder, detail, sampling_value(sampling, greatest_level));
    }
    return ir_fmax(builder, detail,
                   ir_fmax(builder, sampling->operation.least_level, ir_float(builder, 0)));
}

static ir_value choose_level(const struct sampling *sampling, ir_value detail)
{
    struct ir_builder *builder = sampling->builder;
    if (sampling->key.mip == PIPE_MIP_NONE)
        return ir_float(builder, 0);
    detail = ir_fmin(builder, detail, ir_i2f(builder, sampling_value(sampling, last_level)));
    return sampling->key.mip == PIPE_MIP_LINEAR
               ? detail
               : ir_ffloor(builder, ir_fadd(builder, detail, ir_float(builder, 0.5f)));
}

static ir_value choose_filter(const struct sampling *sampling, ir_value detail)
{
    struct ir_builder *builder = sampling->builder;
    if (sampling->key.linear_minify == sampling->key.linear_magnify)
        return sampling->key.linear_minify ? ir_boolean(builder, true) : IR_NONE;
    ir_value minifies = ir_flt(builder, ir_float(builder, 0), detail);
    return sampling->key.linear_minify ? minifies : ir_not(builder, minifies);
}

static void filter_levels(const struct sampling *sampling, ir_value detail, ir_value color[4])
{
    struct ir_builder *builder = sampling->builder;
    ir_value linear = choose_filter(sampling, detail), level = choose_level(sampling, detail);
    ir_value finer = ir_f2i(builder, level);
    struct texel texel = sampling_filter(sampling, finer, linear);
    if (sampling->key.mip == PIPE_MIP_LINEAR) {
        ir_value weight = ir_fsub(builder, level, ir_i2f(builder, finer));
        ir_value is_between = ir_flt(builder, ir_float(builder, 0), weight);
        struct patch patch = patch_begin(builder, is_between, texel.values, 4);
        ir_value coarser = ir_f2i(builder, ir_fceil(builder, level));
        struct texel blended =
            sampling_blend(sampling, texel, sampling_filter(sampling, coarser, linear), weight);
        /* Infinite texels would make a lane's result depend on whether its neighbours came here. */
        for (unsigned index = 0; index < 4; index++)
            texel.values[index] =
                sampling->is_packed
                    ? blended.values[index]
                    : ir_select(builder, is_between, blended.values[index], texel.values[index]);
        patch_end(builder, &patch, texel.values);
    }
    sampling_unpack(sampling, texel, color);
}

/* The mean of evenly spaced samples along the pixel's longer side. */
static void filter_along_line(const struct sampling *sampling, const struct stretch *stretch,
                              ir_value detail, ir_value color[4])
{
    struct ir_builder *builder = sampling->builder;
    /* Rounding errors must not add a sample where the pixel is square. */
    ir_value count =
        ir_fsub(builder, find_anisotropy(sampling, stretch), ir_float(builder, 0x1p-6f));
    count = ir_fceil(builder, count);
    ir_value share = ir_reciprocal(builder, count);
    ir_value follows_y = ir_flt(builder, stretch->squares[0], stretch->squares[1]);
    ir_variable taken = ir_new_scalar(builder, IR_TYPE_WORD), sums[4];
    ir_set(builder, taken, ir_float(builder, 0.5f));
    for (unsigned component = 0; component < 4; component++)
        ir_set(builder, sums[component] = ir_new_scalar(builder, IR_TYPE_WORD),
               ir_float(builder, 0));

    ir_label loop = ir_loop(builder);
    ir_value position = ir_get(builder, taken);
    ir_value along = ir_fsub(builder, ir_fmul(builder, position, share), ir_float(builder, 0.5f));
    struct sampling moved = *sampling;
    for (unsigned axis = 0; axis < sampling->axes; axis++) {
        ir_value gradient =
            ir_select(builder, follows_y, stretch->gradients[1][axis], stretch->gradients[0][axis]);
        moved.place[axis] = ir_fma(builder, along, gradient, sampling->place[axis]);
    }
    filter_levels(&moved, detail, color);
    for (unsigned component = 0; component < 4; component++)
        ir_set(builder, sums[component],
               ir_fadd(builder, ir_get(builder, sums[component]), color[component]));
    position = ir_fadd(builder, position, ir_float(builder, 1));
    ir_set(builder, taken, position);
    ir_break_if(builder, loop, ir_flt(builder, count, position));
    ir_end(builder);
    for (unsigned component = 0; component < 4; component++)
        color[component] = ir_fdiv(builder, ir_get(builder, sums[component]), count);
}

static void swizzle(const struct sampling *sampling, const ir_value color[4], ir_value result[4])
{
    convert_swizzle(sampling->builder, sampling->key.swizzle, color,
                    convert_one(sampling->builder, &sampling->format), result);
}

static void sample(struct sampling *sampling, ir_value result[4])
{
    const struct texture_key *key = &sampling->key;
    sampling->is_packed = (key->linear_minify || key->linear_magnify) && !key->compares &&
                          format_is_unorm_bytes(&sampling->format) &&
                          !wrap_has_border(key->wrap[0]) && !wrap_has_border(key->wrap[1]) &&
                          !wrap_has_border(key->wrap[2]);
    struct stretch stretch = locate(sampling);
    ir_value detail = clamp_detail(sampling, find_detail(sampling, &stretch)), color[4];
    if (key->is_anisotropic && sampling->operation.kind != IR_TEXTURE_LEVEL)
        filter_along_line(sampling, &stretch, detail, color);
    else
        filter_levels(sampling, detail, color);
    swizzle(sampling, color, result);
}

static void gather(struct sampling *sampling, ir_value result[4])
{
    static const uint8_t order[4] = {2, 3, 1, 0};
    struct texel texels[4];
    locate(sampling);
    sampling_gather(sampling, texels);
    for (unsigned index = 0; index < 4; index++) {
        ir_value color[4];
        swizzle(sampling, texels[order[index]].values, color);
        result[index] = sampling->key.compares ? texels[order[index]].values[0]
                                               : color[sampling->operation.component % 4];
    }
}

/* Adds one checked index to an offset. */
static void index_within(struct ir_builder *builder, ir_value index, ir_value count,
                         ir_value stride, ir_value *offset, ir_value *inside)
{
    *inside = ir_both(builder, *inside, ir_ult(builder, index, count));
    *offset = ir_iadd(builder, *offset, ir_imul(builder, index, stride));
}

static void fetch(const struct sampling *sampling, ir_value result[4])
{
    struct ir_builder *builder = sampling->builder;
    const struct ir_texture_operation *operation = &sampling->operation;
    enum pipe_target target = sampling->key.target;
    ir_value zero = ir_word(builder, 0), last = sampling_value(sampling, last_level);
    bool has_levels =
        target != PIPE_BUFFER && target != PIPE_TEXTURE_RECTANGLE && !sampling->key.is_multisampled;
    ir_value index = has_levels ? operation->level : zero, inside = ir_ule(builder, index, last);
    struct level level = sampling_level(sampling, ir_umin(builder, index, last));
    ir_value offset = level.offset;
    for (unsigned axis = 0; axis < sampling->axes; axis++) {
        ir_value count = target == PIPE_BUFFER ? sampling_value(sampling, element_count)
                                               : ir_f2i(builder, level.sizes[axis]);
        index_within(builder,
                     ir_iadd(builder, operation->coordinates[axis], operation->offsets[axis]),
                     count, level.strides[axis], &offset, &inside);
    }
    if (is_array(target) || sampling->is_cube)
        index_within(builder, operation->coordinates[sampling->axes],
                     ir_f2i(builder, level.sizes[2]), level.strides[2], &offset, &inside);
    if (sampling->key.is_multisampled)
        index_within(builder, operation->level, ir_word(builder, PIPE_MAX_SAMPLES),
                     level.sample_stride, &offset, &inside);
    ir_value color[4];
    sampling_load(sampling, ir_select(builder, inside, offset, zero), color);
    swizzle(sampling, color, result);
    for (unsigned component = 0; component < 4; component++)
        result[component] = ir_select(builder, inside, result[component], zero);
}

static void measure(const struct sampling *sampling, ir_value result[4])
{
    struct ir_builder *builder = sampling->builder;
    ir_value last = sampling_value(sampling, last_level), zero = ir_word(builder, 0);
    ir_value index = sampling->key.is_multisampled ? zero : sampling->operation.level;
    struct level level = sampling_level(sampling, ir_umin(builder, index, last));
    if (is_array(sampling->key.target))
        level.sizes[sampling->axes] = count_layers(sampling);
    for (unsigned axis = 0; axis < sampling->axes + is_array(sampling->key.target); axis++)
        result[axis] = ir_select(builder, ir_ule(builder, index, last),
                                 ir_f2i(builder, level.sizes[axis]), zero);
    if (sampling->key.target == PIPE_BUFFER)
        result[0] = sampling_value(sampling, element_count);
    result[3] = ir_iadd(builder, last, ir_word(builder, 1));
}

static void query_level(struct sampling *sampling, ir_value result[4])
{
    struct stretch stretch = locate(sampling);
    result[1] = find_detail(sampling, &stretch);
    result[0] = choose_level(sampling, clamp_detail(sampling, result[1]));
}

/* What a view cannot do gives zeros. */
static void compute(struct sampling *sampling, ir_value result[4])
{
    enum ir_texture_kind kind = sampling->operation.kind;
    if (kind == IR_TEXTURE_FETCH)
        fetch(sampling, result);
    else if (kind == IR_TEXTURE_SIZE)
        measure(sampling, result);
    else if (kind == IR_TEXTURE_SAMPLES)
        result[0] =
            ir_word(sampling->builder, sampling->key.is_multisampled ? PIPE_MAX_SAMPLES : 1);
    else if (sampling->key.target == PIPE_BUFFER || sampling->key.is_multisampled)
        return;
    else if (kind == IR_TEXTURE_QUERY_LEVEL)
        query_level(sampling, result);
    else if (kind != IR_TEXTURE_GATHER)
        sample(sampling, result);
    else if (sampling->axes == 2)
        gather(sampling, result);
}

static struct format_info describe_format(const struct texture_key *key)
{
    struct format_info format = *format_describe(key->format);
    if (format_is_color(&format))
        return format;
    return (struct format_info){.bytes = format.bytes,
                                .channels = {format.channels[key->reads_stencil]},
                                .swizzle = {0, FORMAT_ZERO, FORMAT_ZERO, FORMAT_ONE}};
}

ir_value texture_lower(struct stage *stage, const struct ir_instruction *instruction)
{
    struct ir_builder *builder = stage->builder;
    struct sampling sampling = {.builder = builder,
                                .operation = ir_texture_decode(builder, instruction)};
    size_t slot = shader_find_texture(stage->shader, &sampling.operation);
    ir_value zero = ir_word(builder, 0), result[4] = {zero, zero, zero, zero};
    sampling.key = stage->key->textures[slot];
    if (!sampling.key.format)
        return ir_tuple(builder, result);

    ir_value list =
        ir_load_pointer_field(builder, stage->bindings, offsetof(struct stage_bindings, textures));
    sampling.values = ir_load_pointer_field(builder, list, (uint32_t)(slot * sizeof(void *)));
    sampling.bytes =
        ir_load_pointer_field(builder, sampling.values, offsetof(struct texture_values, bytes));
    sampling.format = describe_format(&sampling.key);
    sampling.key.compares &= sampling.operation.compare;
    sampling.axes = texture_axes(sampling.key.target);
    sampling.is_cube =
        sampling.key.target == PIPE_TEXTURE_CUBE || sampling.key.target == PIPE_TEXTURE_CUBE_ARRAY;
    /* Only pixels have neighbours. */
    if (sampling.operation.kind == IR_TEXTURE_SAMPLE && stage->shader->ir.stage != PIPE_STAGE_PIXEL)
        sampling.operation.kind = IR_TEXTURE_LEVEL;
    compute(&sampling, result);
    return ir_tuple(builder, result);
}
