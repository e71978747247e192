/* Packs the shader's colours, combines them with the target's, and stores them. */
#include "driver/pipeline/convert.h"
#include "driver/pipeline/pixel.h"

/* The sum of the truth table's rows. */
static ir_value apply_logic(struct ir_builder *builder, unsigned table, ir_value source,
                            ir_value target)
{
    ir_value result = ir_word(builder, 0);
    for (unsigned row = 0; row < 4; row++) {
        ir_value a = ir_xor(builder, source, ir_word(builder, row & 2 ? 0 : UINT32_MAX));
        ir_value b = ir_xor(builder, target, ir_word(builder, row & 1 ? 0 : UINT32_MAX));
        if (table >> row & 1)
            result = ir_or(builder, result, ir_and(builder, a, b));
    }
    return result;
}

static void write_sample(struct pixel_stage *pixel, unsigned index, const ir_value color[4],
                         const struct sample *sample)
{
    struct ir_builder *builder = pixel->stage.builder;
    const struct target_key *target = &pixel->key->targets[index];
    const struct format_info *format = format_describe(target->format);
    ir_value place = pixel_sample_place(pixel, sample->index);
    ir_value planes[MAX_PLANES] = {0}, old[MAX_PLANES] = {0}, words[MAX_PLANES];
    for (unsigned plane = 0; plane < surface_plane_count(format); plane++) {
        size_t field =
            offsetof(struct pixel_call, colors) + (index * MAX_PLANES + plane) * sizeof(uint32_t *);
        planes[plane] = ir_load_pointer_field(builder, pixel->stage.call, (uint32_t)field);
        old[plane] = ir_load_quads(builder, planes[plane], place, 0);
    }
    memcpy(words, old, sizeof words);
    if (target->blends)
        pixel_blend(pixel, target, color, words);
    else
        convert_pack(builder, format, color, words);

    uint32_t kept[4];
    format_component_bits(format, target->kept_channels, kept);
    for (unsigned plane = 0; plane < surface_plane_count(format); plane++) {
        ir_value word = words[plane];
        if (target->has_logic)
            word = apply_logic(builder, pixel->key->logic_operation, word, old[plane]);
        ir_value undone =
            ir_and(builder, ir_xor(builder, word, old[plane]), ir_word(builder, kept[plane]));
        if (kept[plane] != UINT32_MAX)
            ir_store_quads(builder, planes[plane], place, 0, ir_xor(builder, word, undone),
                           sample->alive);
    }
}

void pixel_write_colors(struct pixel_stage *pixel)
{
    for (unsigned index = 0; index < PIPE_MAX_COLOR_TARGETS; index++) {
        const struct format_info *format = format_describe(pixel->key->targets[index].format);
        if (!format)
            continue;
        ir_value color[4];
        for (unsigned component = 0; component < 4; component++)
            color[component] =
                stage_output(&pixel->stage, ir_locate(IR_SEMANTIC_COLOR, index, component));
        if (pixel->key->alpha_to_one && !format_is_integer(format))
            color[3] = ir_float(pixel->stage.builder, 1);
        if (pixel->covered_part && !format_is_integer(format))
            color[3] = ir_fmul(pixel->stage.builder, color[3], pixel->covered_part);
        for (unsigned sample = 0; sample < pixel->sample_count; sample++)
            write_sample(pixel, index, color, &pixel->samples[sample]);
    }
}
