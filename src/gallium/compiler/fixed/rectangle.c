/* Pixel rectangles and bitmaps: OpenGL 3.3 compatibility, sections 3.7.5 and 3.8. */
#include "compiler/fixed/rectangle.h"

enum {
    /* Varyings that no source language gives a number */
    PORT_ADDRESS = 253,
    PORT_PLACE,
    PORT_LAST,
};

static struct fixed_vector read_raster(struct ir_builder *builder, size_t offset)
{
    struct fixed_vector vector;
    for (unsigned axis = 0; axis < 4; axis++)
        vector.at[axis] =
            ir_uniform(builder, FIXED_BUFFER, ir_word(builder, 0), (uint32_t)offset + 4 * axis);
    return vector;
}

bool fixed_build_rectangle(struct fixed_shader *shader)
{
    struct ir_builder *builder = ir_builder_create();
    if (!builder)
        return false;
    *shader = (struct fixed_shader){.ir.stage = PIPE_STAGE_VERTEX};
    fixed_output(builder, IR_SEMANTIC_POSITION, 0, fixed_input(builder, IR_SEMANTIC_GENERIC, 0, 0));
    for (unsigned element = 1; element < FIXED_CORNER_ELEMENTS; element++)
        fixed_output(builder, IR_SEMANTIC_NAMED, PORT_ADDRESS + element - 1,
                     fixed_input(builder, IR_SEMANTIC_GENERIC, element, 0));
    for (unsigned index = 0; index < 2; index++)
        fixed_output(
            builder, IR_SEMANTIC_COLOR, index,
            read_raster(builder, offsetof(struct fixed_raster, colors) + index * sizeof(float[4])));
    for (unsigned index = 0; index < FIXED_MAX_TEXTURES; index++)
        fixed_output(builder, IR_SEMANTIC_TEXCOORD, index,
                     read_raster(builder, offsetof(struct fixed_raster, texcoords) +
                                              index * sizeof(float[4])));
    fixed_output(builder, IR_SEMANTIC_FOG, 0,
                 read_raster(builder, offsetof(struct fixed_raster, fog)));
    return fixed_shader_finish(builder, shader);
}

struct fixed_vector fixed_fetch_group(struct ir_builder *builder, bool is_zoomed)
{
    struct fixed_vector address =
        fixed_input(builder, IR_SEMANTIC_NAMED, PORT_ADDRESS, IR_INTERPOLATE_FLAT);
    struct fixed_vector place =
        fixed_input(builder, IR_SEMANTIC_NAMED, PORT_PLACE, IR_INTERPOLATE_FLAT);
    struct fixed_vector last =
        fixed_input(builder, IR_SEMANTIC_NAMED, PORT_LAST, IR_INTERPOLATE_FLAT);
    ir_value texel = address.at[2];
    for (unsigned axis = 0; axis < 2; axis++) {
        ir_value at = ir_system_value(builder, IR_SYSTEM_PIXEL_X + axis);
        if (is_zoomed) {
            at = ir_fdiv(builder, ir_fsub(builder, at, place.at[axis]), place.at[2 + axis]);
            at = ir_fmin(builder, ir_fmax(builder, at, ir_float(builder, 0)), last.at[axis]);
        }
        at = ir_f2i(builder, at);
        texel = ir_iadd(builder, texel,
                        is_zoomed || axis ? ir_imul(builder, at, address.at[axis]) : at);
    }
    ir_value tuple =
        ir_texture(builder, &(struct ir_texture_operation){.kind = IR_TEXTURE_FETCH,
                                                           .view = FIXED_RECTANGLE_VIEW,
                                                           .coordinates = {texel}});
    struct fixed_vector group;
    for (unsigned channel = 0; channel < 4; channel++)
        group.at[channel] = ir_extract(builder, tuple, channel);
    return group;
}
