/* Packs the shader's colours and stores them. */
#include "driver/pipeline/convert.h"
#include "driver/pipeline/pixel.h"

static void write_target(struct pixel_stage *pixel, unsigned target,
                         const struct format_info *format, const ir_value alive[PIPE_MAX_SAMPLES])
{
    struct ir_builder *builder = pixel->stage.builder;
    ir_value color[4], words[4];
    for (unsigned component = 0; component < 4; component++)
        color[component] =
            stage_output(&pixel->stage, ir_locate(IR_SEMANTIC_COLOR, target, component));
    convert_pack(builder, format, color, words);
    for (unsigned plane = 0; plane < surface_plane_count(format); plane++) {
        size_t field = offsetof(struct pixel_call, colors) +
                       (target * MAX_PLANES + plane) * sizeof(uint32_t *);
        ir_value pointer = ir_load_pointer_field(builder, pixel->stage.call, (uint32_t)field);
        for (unsigned sample = 0; sample < pixel->stage.key->pixel.samples; sample++)
            ir_store_quads(builder, pointer, pixel->place, sample * TILE_PIXELS * 4, words[plane],
                           alive[sample]);
    }
}

void pixel_write_colors(struct pixel_stage *pixel, const ir_value alive[PIPE_MAX_SAMPLES])
{
    for (unsigned target = 0; target < PIPE_MAX_COLOR_TARGETS; target++) {
        const struct format_info *format =
            format_describe(pixel->stage.key->pixel.color_formats[target]);
        if (format)
            write_target(pixel, target, format, alive);
    }
}
