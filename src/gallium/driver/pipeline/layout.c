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

static bool add(struct vertex_layout *layout, ir_location location, unsigned mode)
{
    if (layout_find(layout, location))
        return true;
    if (layout->used == MAX_VERTEX_WORDS)
        return error_fail(PIPE_ERROR_LIMIT, "more than %d values pass between two stages",
                          MAX_VERTEX_WORDS - VERTEX_FIRST_VARYING);
    layout->locations[layout->used] = (uint16_t)location;
    layout->modes[layout->used++] = (uint8_t)mode;
    layout->words = (uint16_t)round_up(layout->used, 4);
    return true;
}

bool layout_link(struct vertex_layout *layout, const struct pipe_shader *producer,
                 const struct pipe_shader *consumer)
{
    *layout = (struct vertex_layout){.used = VERTEX_POSITION};
    for (unsigned component = 0; component < 4; component++)
        add(layout, ir_locate(IR_SEMANTIC_POSITION, 0, component), IR_INTERPOLATE_PERSPECTIVE);
    for (size_t index = 0; consumer && index < consumer->inputs.count; index++) {
        struct shader_port input = consumer->inputs.items[index];
        unsigned mode = input.interpolation & IR_INTERPOLATE_MODE_MASK;
        if (mode == IR_INTERPOLATE_COLOR)
            mode = IR_INTERPOLATE_PERSPECTIVE;
        if (shader_writes(producer, input.location) && !add(layout, input.location, mode))
            return false;
    }
    return true;
}
