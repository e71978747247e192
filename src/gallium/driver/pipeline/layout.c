#include "driver/pipeline/layout.h"

#include "util/error.h"

unsigned layout_find(const struct vertex_layout *layout, ir_location location)
{
    for (unsigned word = VERTEX_POSITION; word < layout->used; word++) {
        if (layout->locations[word] == location)
            return word;
    }
    return 0;
}

unsigned layout_add(struct vertex_layout *layout, ir_location location, unsigned mode)
{
    unsigned word = layout_find(layout, location);
    if (word)
        return word;
    if (layout->used == MAX_VERTEX_WORDS) {
        layout->overflowed = true;
        return 0;
    }
    word = layout->used++;
    layout->locations[word] = (uint16_t)location;
    layout->modes[word] = (uint8_t)mode;
    layout->words = (uint16_t)round_up(layout->used, 4);
    return word;
}

void layout_link(struct vertex_layout *layout, const struct pipe_shader *producer,
                 const struct pipe_shader *consumer, bool flat_colors)
{
    *layout = (struct vertex_layout){.used = VERTEX_POSITION};
    for (unsigned component = 0; component < 4; component++)
        layout_add(layout, ir_locate(IR_SEMANTIC_POSITION, 0, component),
                   IR_INTERPOLATE_PERSPECTIVE);
    for (size_t index = 0; consumer && index < consumer->inputs.count; index++) {
        struct shader_port input = consumer->inputs.items[index];
        unsigned mode = input.interpolation & IR_INTERPOLATE_MODE_MASK;
        if (mode == IR_INTERPOLATE_COLOR)
            mode = flat_colors ? IR_INTERPOLATE_FLAT : IR_INTERPOLATE_PERSPECTIVE;
        if (shader_writes(producer, input.location))
            layout_add(layout, input.location, mode);
        if (consumer->ir.stage == PIPE_STAGE_PIXEL &&
            ir_location_semantic(input.location) == IR_SEMANTIC_COLOR &&
            shader_writes(producer, back_color_of(input.location)))
            layout_add(layout, back_color_of(input.location), mode);
    }
}

bool layout_check(const struct vertex_layout *layout)
{
    return !layout->overflowed ||
           error_fail(PIPE_ERROR_LIMIT, "more than %d values pass between two stages",
                      MAX_VERTEX_WORDS - VERTEX_FIRST_VARYING);
}
