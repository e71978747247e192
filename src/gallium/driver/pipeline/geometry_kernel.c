/* Runs a geometry shader with one primitive in each lane. Each emits into a region of its own. */
#include "driver/pipeline/stage.h"

struct geometry_stage {
    struct stage stage;
    ir_value item; /* its number */
    ir_variable emitted;
    ir_variable continues[PIPE_MAX_STREAMS]; /* EMITTED_CONTINUES_STRIP or 0 */
};

static ir_value load_item_word(const struct geometry_stage *geometry, ir_value word)
{
    struct ir_builder *builder = geometry->stage.builder;
    ir_value items =
        ir_load_pointer_field(builder, geometry->stage.call, offsetof(struct geometry_call, items));
    ir_value item = ir_scale(builder, geometry->item, sizeof(struct geometry_item));
    return ir_load(builder, items, ir_iadd(builder, item, ir_scale(builder, word, 4)), 0);
}

static ir_value load_input(const struct geometry_stage *geometry, ir_location location,
                           ir_value corner)
{
    const struct stage *stage = &geometry->stage;
    struct ir_builder *builder = stage->builder;
    unsigned word = layout_find(&stage->key->inputs, location);
    if (!word)
        return stage_default_value(builder, location);
    ir_value last = ir_word(builder, stage->shader->ir.geometry.input_vertices - 1);
    ir_value offset = load_item_word(geometry, ir_umin(builder, corner, last));
    ir_value inputs =
        ir_load_pointer_field(builder, stage->call, offsetof(struct geometry_call, inputs));
    ir_value value = stage_load_vertex_word(builder, inputs, offset, word);
    return ir_select(builder, ir_ule(builder, corner, last), value, ir_word(builder, 0));
}

static void emit(struct geometry_stage *geometry, unsigned stream)
{
    struct stage *stage = &geometry->stage;
    struct ir_builder *builder = stage->builder;
    unsigned max_vertices = stage->shader->ir.geometry.max_vertices;
    ir_value vertices =
        ir_load_pointer_field(builder, stage->call, offsetof(struct geometry_call, vertices));
    ir_value emitted = ir_get(builder, geometry->emitted);

    ir_if(builder, ir_ult(builder, emitted, ir_word(builder, max_vertices)));
    ir_value number = ir_iadd(builder, ir_scale(builder, geometry->item, max_vertices), emitted);
    ir_value offset = ir_scale(builder, number, stage->key->outputs.words * 4);
    ir_value marks = ir_get(builder, geometry->continues[stream]);
    ir_store(builder, vertices, offset, VERTEX_X * 4,
             ir_or(builder, marks, ir_word(builder, stream)));
    stage_store_vertex(stage, vertices, offset);
    ir_set(builder, geometry->emitted, ir_iadd(builder, emitted, ir_word(builder, 1)));
    ir_set(builder, geometry->continues[stream], ir_word(builder, EMITTED_CONTINUES_STRIP));
    ir_end(builder);
}

static ir_value load_system_value(const struct geometry_stage *geometry, enum ir_system_value which)
{
    struct ir_builder *builder = geometry->stage.builder;
    if (which != IR_SYSTEM_PRIMITIVE_ID && which != IR_SYSTEM_INVOCATION)
        return ir_word(builder, 0);
    size_t field = which == IR_SYSTEM_INVOCATION ? offsetof(struct geometry_item, invocation)
                                                 : offsetof(struct geometry_item, primitive);
    return load_item_word(geometry, ir_word(builder, (uint32_t)field / 4));
}

static ir_value lower(struct stage *stage, const struct ir_instruction *instruction)
{
    struct geometry_stage *geometry = (struct geometry_stage *)stage;
    ir_value zero = ir_word(stage->builder, 0);
    switch (instruction->opcode) {
    case IR_INPUT:
        return load_input(geometry, instruction->first, instruction->operands[0]);
    case IR_SYSTEM_VALUE:
        return load_system_value(geometry, instruction->first);
    case IR_EMIT:
        emit(geometry, instruction->first % PIPE_MAX_STREAMS);
        return IR_NONE;
    case IR_CUT:
        ir_set(stage->builder, geometry->continues[instruction->first % PIPE_MAX_STREAMS], zero);
        return IR_NONE;
    default:
        return zero;
    }
}

static ir_variable new_zeroed_variable(struct ir_builder *builder)
{
    ir_variable variable = ir_new_scalar(builder, IR_TYPE_WORD);
    ir_set(builder, variable, ir_word(builder, 0));
    return variable;
}

void build_geometry_kernel(struct ir_builder *builder, const struct pipe_shader *shader,
                           const struct kernel_key *key, unsigned width)
{
    struct geometry_stage geometry = {.stage = stage_begin(builder, shader, key, lower)};
    ir_value call = geometry.stage.call;
    ir_value counts = ir_load_pointer_field(builder, call, offsetof(struct geometry_call, emitted));
    ir_value count = ir_load_field(builder, call, offsetof(struct geometry_call, count));

    struct item_loop loop = stage_begin_items(builder);
    geometry.item = ir_iadd(builder, loop.first, ir_lane(builder));
    geometry.emitted = new_zeroed_variable(builder);
    for (unsigned stream = 0; stream < PIPE_MAX_STREAMS; stream++)
        geometry.continues[stream] = new_zeroed_variable(builder);
    stage_inline_shader(&geometry.stage);
    ir_value emitted = ir_get(builder, geometry.emitted);
    ir_store_lanes(builder, counts, ir_scale(builder, loop.first, 4), 0, emitted);
    stage_end_items(builder, loop, count, width);
}
