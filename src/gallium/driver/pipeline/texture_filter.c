/*
 * Loads and weighs the texels of one level. Formats of 8-bit channels stay packed: two neighbours
 * come in one load, and two channels share each 16-bit multiplication.
 */
#include "driver/pipeline/compare.h"
#include "driver/pipeline/texture.h"

struct patch patch_begin(struct ir_builder *builder, ir_value needed, const ir_value *values,
                         unsigned count)
{
    struct patch patch = {.count = count};
    for (unsigned index = 0; index < count; index++) {
        patch.variables[index] = ir_new_scalar(builder, IR_TYPE_WORD);
        ir_set(builder, patch.variables[index], values[index]);
    }
    ir_if(builder, ir_any(builder, needed));
    return patch;
}

void patch_end(struct ir_builder *builder, const struct patch *patch, ir_value *values)
{
    for (unsigned index = 0; index < patch->count; index++)
        ir_set(builder, patch->variables[index], values[index]);
    ir_end(builder);
    for (unsigned index = 0; index < patch->count; index++)
        values[index] = ir_get(builder, patch->variables[index]);
}

void sampling_load(const struct sampling *sampling, ir_value offset, ir_value color[4])
{
    ir_value words[4];
    convert_load(sampling->builder, &sampling->format, sampling->bytes, offset, words);
    convert_unpack(sampling->builder, &sampling->format, words, color);
}

static ir_value either(struct ir_builder *builder, ir_value a, ir_value b)
{
    return a && b ? ir_either(builder, a, b) : a ? a : b;
}

static struct texel load_floats(const struct sampling *sampling, ir_value offset, ir_value border)
{
    struct ir_builder *builder = sampling->builder;
    struct texel texel;
    sampling_load(sampling, offset, texel.values);
    for (unsigned component = 0; border && component < 4; component++) {
        ir_value color = ir_load_field(builder, sampling->values,
                                       offsetof(struct texture_values, border) + component * 4);
        texel.values[component] = ir_select(builder, border, color, texel.values[component]);
    }
    if (!sampling->key.compares)
        return texel;
    ir_value reference = sampling->operation.reference, zero = ir_float(builder, 0);
    if (format_is_normalized(&sampling->format))
        reference = ir_saturate(builder, reference);
    ir_value passes =
        compare_values(builder, sampling->key.compare_function, true, reference, texel.values[0]);
    ir_value one = ir_float(builder, 1);
    return (struct texel){{ir_select(builder, passes, one, zero), zero, zero, one}};
}

/* Each half gets a channel, with no fraction yet. */
static struct texel spread_bytes(struct ir_builder *builder, ir_value word)
{
    ir_value even = ir_and(builder, word, ir_word(builder, 0x00ff00ff));
    ir_value odd = ir_ushr_2x16(builder, word, 8), zero = ir_word(builder, 0);
    return (struct texel){{even, odd, zero, zero}};
}

/* Packed, this is the first step: it takes whole numbers, and gives them 8 bits of fraction. */
static struct texel weigh_across(const struct sampling *sampling, struct texel a, struct texel b,
                                 ir_value weight)
{
    struct ir_builder *builder = sampling->builder;
    if (!sampling->is_packed)
        return sampling_blend(sampling, a, b, weight);
    weight = ir_pick_bytes(builder, weight, weight, 0x8080);
    ir_value rest = ir_sub_2x16(builder, ir_word(builder, 0x01000100), weight);
    for (unsigned index = 0; index < 2; index++) {
        ir_value share = ir_mul_2x16(builder, a.values[index], rest);
        a.values[index] =
            ir_add_2x16(builder, share, ir_mul_2x16(builder, b.values[index], weight));
    }
    return a;
}

/* `weight` is as in a span. */
static struct texel weigh(const struct sampling *sampling, struct texel a, struct texel b,
                          ir_value weight)
{
    struct ir_builder *builder = sampling->builder;
    if (!sampling->is_packed) {
        for (unsigned index = 0; index < 4; index++) {
            if (a.values[index] != b.values[index])
                a.values[index] =
                    ir_fma(builder, ir_fsub(builder, b.values[index], a.values[index]), weight,
                           a.values[index]);
        }
        return a;
    }
    weight = ir_pick_bytes(builder, weight, weight, 0x0808);
    for (unsigned index = 0; index < 2; index++) {
        ir_value lost = ir_umul_high_2x16(builder, a.values[index], weight);
        ir_value kept = ir_sub_2x16(builder, a.values[index], lost);
        a.values[index] =
            ir_add_2x16(builder, kept, ir_umul_high_2x16(builder, b.values[index], weight));
    }
    return a;
}

struct texel sampling_blend(const struct sampling *sampling, struct texel a, struct texel b,
                            ir_value weight)
{
    struct ir_builder *builder = sampling->builder;
    if (sampling->is_packed) {
        weight = ir_f2i_round(builder, ir_fmul(builder, weight, ir_float(builder, 256)));
        weight = ir_imin(builder, weight, ir_word(builder, 255));
    }
    return weigh(sampling, a, b, weight);
}

void sampling_unpack(const struct sampling *sampling, struct texel texel, ir_value color[4])
{
    struct ir_builder *builder = sampling->builder;
    if (!sampling->is_packed) {
        memcpy(color, texel.values, sizeof texel.values);
        return;
    }
    ir_value channels[4];
    for (unsigned index = 0; index < 4; index++) {
        ir_value half = index < 2 ? ir_and(builder, texel.values[index], ir_word(builder, 0xffff))
                                  : ir_ushr(builder, texel.values[index - 2], ir_word(builder, 16));
        channels[index] =
            ir_fmul(builder, ir_i2f(builder, half), ir_float(builder, 1.0f / (255 * 256)));
    }
    convert_swizzle(builder, sampling->format.swizzle, channels, ir_float(builder, 1), color);
}

static ir_value step(struct ir_builder *builder, const struct level *level, ir_value offset,
                     unsigned axis, ir_value count)
{
    return ir_iadd(builder, offset, ir_imul(builder, count, level->strides[axis]));
}

static ir_value layer_offset(const struct sampling *sampling, const struct level *level)
{
    struct ir_builder *builder = sampling->builder;
    if (!sampling->layer)
        return level->offset;
    ir_value layer =
        sampling->is_cube ? ir_iadd(builder, sampling->layer, sampling->face) : sampling->layer;
    return step(builder, level, level->offset, 2, layer);
}

/* The 2, 4 or 8 texels around a place. Bit n of a corner's number is its side along axis n. */
struct footprint {
    struct span spans[3];
    unsigned count;
    ir_value offsets[8], borders[8];
};

static struct footprint find_footprint(const struct sampling *sampling, const struct level *level,
                                       ir_value linear)
{
    struct ir_builder *builder = sampling->builder;
    struct footprint footprint = {.count = 1u << sampling->axes};
    for (unsigned axis = 0; axis < sampling->axes; axis++)
        footprint.spans[axis] = sampling_span(sampling, level, axis, linear);
    for (unsigned corner = 0; corner < footprint.count; corner++) {
        ir_value offset = layer_offset(sampling, level);
        for (unsigned axis = sampling->axes; axis-- > 0;) {
            const struct span *span = &footprint.spans[axis];
            unsigned side = corner >> axis & 1;
            offset = step(builder, level, offset, axis, span->texels[side]);
            footprint.borders[corner] =
                either(builder, footprint.borders[corner], span->borders[side]);
        }
        footprint.offsets[corner] = offset;
    }
    return footprint;
}

static void load_pairs(const struct sampling *sampling, const struct footprint *footprint,
                       struct texel *texels)
{
    struct ir_builder *builder = sampling->builder;
    unsigned bytes = sampling->format.bytes;
    ir_value words[8] = {0};
    for (unsigned corner = 0; corner < footprint->count; corner += 2) {
        ir_value offset = footprint->offsets[corner];
        if (bytes == 4) {
            ir_value pair = ir_load_tuple(builder, sampling->bytes, offset, 0, 2);
            words[corner] = ir_extract(builder, pair, 0);
            words[corner + 1] = ir_extract(builder, pair, 1);
        } else {
            words[corner] = ir_load(builder, sampling->bytes, offset, 0);
            words[corner + 1] = bytes == 3
                                    ? ir_load(builder, sampling->bytes, offset, 3)
                                    : ir_ushr(builder, words[corner], ir_word(builder, bytes * 8));
        }
    }
    const struct span *across = &footprint->spans[0];
    if (!across->are_neighbors) {
        ir_value next = ir_iadd(builder, across->texels[0], ir_word(builder, 1));
        ir_value seconds[4];
        for (unsigned pair = 0; pair < footprint->count / 2; pair++)
            seconds[pair] = words[2 * pair + 1];
        struct patch patch = patch_begin(builder, ir_ine(builder, across->texels[1], next), seconds,
                                         footprint->count / 2);
        for (unsigned pair = 0; pair < patch.count; pair++)
            seconds[pair] = ir_load(builder, sampling->bytes, footprint->offsets[2 * pair + 1], 0);
        patch_end(builder, &patch, seconds);
        for (unsigned pair = 0; pair < patch.count; pair++)
            words[2 * pair + 1] = seconds[pair];
    }
    for (unsigned corner = 0; corner < footprint->count; corner++)
        texels[corner] = spread_bytes(builder, words[corner]);
}

/* Only three faces meet at a cube's corner, so the fourth texel is the mean of the others. */
static void fill_corner(const struct sampling *sampling, const ir_value is_missing[4],
                        ir_value needed, struct texel texels[4])
{
    struct ir_builder *builder = sampling->builder;
    ir_value values[16];
    memcpy(values, texels, sizeof values);
    struct patch patch = patch_begin(builder, needed, values, 16);
    for (unsigned index = 0; index < 4; index++) {
        ir_value sum = ir_word(builder, 0);
        for (unsigned corner = 0; corner < 4; corner++) {
            ir_value value = ir_select(builder, is_missing[corner], ir_word(builder, 0),
                                       values[corner * 4 + index]);
            sum = sampling->is_packed ? ir_add_2x16(builder, sum, value)
                                      : ir_fadd(builder, sum, value);
        }
        ir_value mean = sampling->is_packed
                            ? ir_mul_round_2x16(builder, sum, ir_word(builder, 0x2aab2aab))
                            : ir_fdiv(builder, sum, ir_float(builder, 3));
        for (unsigned corner = 0; corner < 4; corner++)
            values[corner * 4 + index] =
                ir_select(builder, is_missing[corner], mean, values[corner * 4 + index]);
    }
    patch_end(builder, &patch, values);
    memcpy(texels, values, sizeof values);
}

static void load_across_seams(const struct sampling *sampling, const struct level *level,
                              struct footprint *footprint, struct texel texels[4])
{
    struct ir_builder *builder = sampling->builder;
    ir_value places[2][2], outside[2][2], leaves[2], is_missing[4];
    for (unsigned axis = 0; axis < 2; axis++) {
        const struct span *span = &footprint->spans[axis];
        for (unsigned side = 0; side < 2; side++) {
            places[axis][side] = ir_iadd(builder, span->unwrapped, ir_word(builder, side));
            outside[axis][side] = ir_ine(builder, places[axis][side], span->texels[side]);
        }
        leaves[axis] = ir_either(builder, outside[axis][0], outside[axis][1]);
    }
    struct patch patch =
        patch_begin(builder, ir_either(builder, leaves[0], leaves[1]), footprint->offsets, 4);
    for (unsigned corner = 0; corner < 4; corner++)
        footprint->offsets[corner] =
            sampling_cross_seam(sampling, level, places[0][corner & 1], places[1][corner >> 1]);
    patch_end(builder, &patch, footprint->offsets);
    for (unsigned corner = 0; corner < 4; corner++) {
        ir_value offset = footprint->offsets[corner];
        texels[corner] = sampling->is_packed
                             ? spread_bytes(builder, ir_load(builder, sampling->bytes, offset, 0))
                             : load_floats(sampling, offset, IR_NONE);
        is_missing[corner] = ir_both(builder, outside[0][corner & 1], outside[1][corner >> 1]);
    }
    if (!format_is_integer(&sampling->format))
        fill_corner(sampling, is_missing, ir_both(builder, leaves[0], leaves[1]), texels);
}

static struct footprint load_footprint(const struct sampling *sampling, ir_value level_index,
                                       ir_value linear, struct texel *texels)
{
    struct level level = sampling_level(sampling, level_index);
    struct footprint footprint = find_footprint(sampling, &level, linear);
    if (sampling->key.is_seamless) {
        load_across_seams(sampling, &level, &footprint, texels);
    } else if (sampling->is_packed) {
        load_pairs(sampling, &footprint, texels);
    } else {
        for (unsigned corner = 0; corner < footprint.count; corner++)
            texels[corner] =
                load_floats(sampling, footprint.offsets[corner], footprint.borders[corner]);
    }
    return footprint;
}

void sampling_gather(const struct sampling *sampling, struct texel texels[4])
{
    struct ir_builder *builder = sampling->builder;
    ir_value first = ir_word(builder, 0);
    load_footprint(sampling, first, ir_boolean(builder, true), texels);
}

static struct texel load_nearest(const struct sampling *sampling, ir_value level_index)
{
    struct ir_builder *builder = sampling->builder;
    struct level level = sampling_level(sampling, level_index);
    ir_value offset = layer_offset(sampling, &level), any_border = IR_NONE;
    for (unsigned axis = sampling->axes; axis-- > 0;) {
        ir_value border, texel = sampling_nearest(sampling, &level, axis, &border);
        offset = step(builder, &level, offset, axis, texel);
        any_border = either(builder, any_border, border);
    }
    return load_floats(sampling, offset, any_border);
}

struct texel sampling_filter(const struct sampling *sampling, ir_value level_index, ir_value linear)
{
    if (!linear)
        return load_nearest(sampling, level_index);
    struct texel texels[8] = {0};
    struct footprint footprint = load_footprint(sampling, level_index, linear, texels);
    for (unsigned axis = 0; axis < sampling->axes; axis++) {
        for (unsigned pair = 0; pair < footprint.count >> (axis + 1); pair++)
            texels[pair] = (axis ? weigh : weigh_across)(
                sampling, texels[2 * pair], texels[2 * pair + 1], footprint.spans[axis].weight);
    }
    return texels[0];
}
