#include "compiler/ir/arithmetic.h"
#include "driver/blit.h"

struct pipe_shader *blit_create_vertex_shader(void)
{
    struct ir_builder *builder = ir_builder_create();
    if (!builder)
        return NULL;
    ir_value vertex = ir_system_value(builder, IR_SYSTEM_VERTEX_ID);
    for (unsigned axis = 0; axis < 2; axis++) {
        ir_value is_far = ir_ieq(builder, vertex, ir_word(builder, axis + 1));
        ir_value far = ir_float(builder, 3.5f);
        ir_output(builder, ir_locate(IR_SEMANTIC_POSITION, 0, axis),
                  ir_select(builder, is_far, far, ir_float(builder, -1.25f)));
    }
    return shader_finish(builder, (struct ir_shader){.stage = PIPE_STAGE_VERTEX});
}

static ir_value constant(struct ir_builder *builder, size_t field, unsigned axis)
{
    return ir_uniform(builder, 0, ir_word(builder, 0), (uint32_t)field + axis * 4);
}

static struct ir_texture_operation locate(struct ir_builder *builder, struct blit_key key)
{
    bool fetches = key.samples != BLIT_ONE_SAMPLE;
    struct ir_texture_operation operation = {.kind = fetches ? IR_TEXTURE_FETCH : IR_TEXTURE_LEVEL};
    for (unsigned axis = 0; axis < 3; axis++) {
        ir_value place = constant(builder, offsetof(struct blit_constants, offset), axis);
        ir_value size = constant(builder, offsetof(struct blit_constants, size), axis);
        if (axis < 2) {
            ir_value pixel = ir_ffloor(builder, ir_system_value(builder, IR_SYSTEM_PIXEL_X + axis));
            pixel = ir_fadd(builder, pixel, ir_float(builder, 0.5f));
            place = ir_fma(builder, pixel,
                           constant(builder, offsetof(struct blit_constants, scale), axis), place);
        }
        if (fetches) {
            place = ir_fmin(builder, place, ir_fsub(builder, size, ir_float(builder, 1)));
            place = ir_f2i(builder, ir_fmax(builder, place, ir_float(builder, 0)));
        } else {
            place = axis < key.axes ? ir_fdiv(builder, place, size) : ir_ffloor(builder, place);
        }
        operation.coordinates[MIN(axis, key.axes)] = place;
    }
    if (key.samples == BLIT_EACH_SAMPLE)
        operation.level = ir_system_value(builder, IR_SYSTEM_SAMPLE_INDEX);
    return operation;
}

static ir_value read_color(struct ir_builder *builder, struct blit_key key,
                           struct ir_texture_operation operation, unsigned component)
{
    ir_value sum = ir_extract(builder, ir_texture(builder, &operation), component);
    if (key.samples < BLIT_MEAN)
        return sum;
    for (unsigned sample = 1; sample < PIPE_MAX_SAMPLES; sample++) {
        operation.level = ir_word(builder, sample);
        sum =
            ir_fadd(builder, sum, ir_extract(builder, ir_texture(builder, &operation), component));
    }
    ir_value nudge = ir_float(builder, key.samples == BLIT_MEAN_OF_BYTES ? 0.125f / 255 : 0);
    return ir_fma(builder, sum, ir_float(builder, 1.0f / PIPE_MAX_SAMPLES), nudge);
}

struct pipe_shader *blit_create_pixel_shader(struct blit_key key)
{
    struct ir_builder *builder = ir_builder_create();
    if (!builder)
        return NULL;
    struct ir_texture_operation operation = locate(builder, key);
    for (unsigned component = 0; key.color && component < 4; component++)
        ir_output(builder, ir_locate(IR_SEMANTIC_COLOR, 0, component),
                  read_color(builder, key, operation, component));
    if (key.depth)
        ir_output(builder, ir_locate(IR_SEMANTIC_DEPTH, 0, 0),
                  read_color(builder, key, operation, 0));
    operation.view = BLIT_STENCIL_VIEW;
    if (key.stencil)
        ir_output(builder, ir_locate(IR_SEMANTIC_STENCIL, 0, 0),
                  read_color(builder, key, operation, 0));
    return shader_finish(builder, (struct ir_shader){.stage = PIPE_STAGE_PIXEL});
}
