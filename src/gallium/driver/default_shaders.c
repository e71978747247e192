/* The shaders that stand in for a stage that has none. */
#include "driver/shader.h"

static void pass_element_on(struct ir_builder *builder, unsigned element, unsigned component)
{
    ir_location own = ir_locate(IR_SEMANTIC_GENERIC, element, component);
    ir_value value = ir_input(builder, own, IR_NONE, 0);
    ir_output(builder, own, value);
    if (element == 0)
        ir_output(builder, ir_locate(IR_SEMANTIC_POSITION, 0, component), value);
    else
        ir_output(builder, ir_locate(IR_SEMANTIC_TEXCOORD, element - 1, component), value);
    if (element == 1 || element == 2)
        ir_output(builder, ir_locate(IR_SEMANTIC_COLOR, element - 1, component), value);
}

struct pipe_shader *shader_create_default_vertex(unsigned element_count)
{
    struct ir_builder *builder = ir_builder_create();
    if (!builder)
        return NULL;
    for (unsigned element = 0; element < element_count; element++) {
        for (unsigned component = 0; component < 4; component++)
            pass_element_on(builder, element, component);
    }
    return shader_finish(builder, (struct ir_shader){.stage = PIPE_STAGE_VERTEX,
                                                     .has_color = element_count > 1,
                                                     .color = ir_locate(IR_SEMANTIC_COLOR, 0, 0)});
}

struct pipe_shader *shader_create_default_pixel(const struct pipe_shader *producer)
{
    struct ir_builder *builder = ir_builder_create();
    if (!builder)
        return NULL;
    for (unsigned component = 0; component < 4; component++) {
        ir_value value = ir_float(builder, 1);
        if (producer->ir.has_color)
            value =
                ir_input(builder, producer->ir.color + component, IR_NONE, IR_INTERPOLATE_COLOR);
        ir_output(builder, ir_locate(IR_SEMANTIC_COLOR, 0, component), value);
    }
    return shader_finish(builder, (struct ir_shader){.stage = PIPE_STAGE_PIXEL});
}
