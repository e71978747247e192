/* For each vector of indices: fetch, shade, and store the vertices. */
#include "driver/pipeline/convert.h"
#include "driver/pipeline/stage.h"

struct vertex_stage {
    struct stage stage;
    ir_value index;
};

static ir_value fetch(const struct vertex_stage *vertex, ir_location location)
{
    const struct stage *stage = &vertex->stage;
    struct ir_builder *builder = stage->builder;
    unsigned element = ir_location_index(location);
    const struct format_info *format = NULL;
    if (element < PIPE_MAX_VERTEX_ELEMENTS)
        format = format_describe(stage->key->vertex.formats[element]);
    if (!format)
        return stage_default_value(builder, location);

    ir_value streams =
        ir_load_pointer_field(builder, stage->call, offsetof(struct vertex_call, streams));
    uint32_t stream = element * sizeof(struct vertex_stream);
    ir_value bytes =
        ir_load_pointer_field(builder, streams, stream + offsetof(struct vertex_stream, bytes));
    ir_value stride =
        ir_load_field(builder, streams, stream + offsetof(struct vertex_stream, stride));
    ir_value count =
        ir_load_field(builder, streams, stream + offsetof(struct vertex_stream, count));

    ir_value zero = ir_word(builder, 0);
    ir_value index = vertex->index;
    if (stage->key->vertex.per_instance >> element & 1) {
        ir_value divisor = ir_load_field(builder, streams,
                                         stream + offsetof(struct vertex_stream, instance_divisor));
        ir_value instance =
            ir_load_field(builder, stage->call, offsetof(struct vertex_call, instance));
        ir_value first =
            ir_load_field(builder, stage->call, offsetof(struct vertex_call, first_instance));
        index = ir_iadd(builder, first, ir_udiv(builder, instance, divisor));
    }
    ir_value inside = ir_ult(builder, index, count);
    ir_value offset = ir_select(builder, inside, ir_imul(builder, index, stride), zero);
    ir_value words[4], color[4];
    convert_load(builder, format, bytes, offset, words);
    for (unsigned word = 0; word < 4; word++)
        words[word] = ir_select(builder, inside, words[word], zero);
    convert_unpack(builder, format, words, color);
    return color[ir_location_component(location)];
}

static ir_value lower(struct stage *stage, const struct ir_instruction *instruction)
{
    const struct vertex_stage *vertex = (const struct vertex_stage *)stage;
    if (instruction->opcode == IR_INPUT)
        return fetch(vertex, instruction->first);
    switch (instruction->opcode == IR_SYSTEM_VALUE ? instruction->first : IR_SYSTEM_VALUE_COUNT) {
    case IR_SYSTEM_VERTEX_ID:
        return vertex->index;
    case IR_SYSTEM_BASE_VERTEX:
        return ir_load_field(stage->builder, stage->call,
                             offsetof(struct vertex_call, base_vertex));
    case IR_SYSTEM_INSTANCE_ID:
        return ir_load_field(stage->builder, stage->call, offsetof(struct vertex_call, instance));
    default:
        return ir_word(stage->builder, 0);
    }
}

void build_vertex_kernel(struct ir_builder *builder, const struct pipe_shader *shader,
                         const struct kernel_key *key, unsigned width)
{
    struct vertex_stage vertex = {.stage = stage_begin(builder, shader, key, lower)};
    ir_value call = vertex.stage.call;
    ir_value indices = ir_load_pointer_field(builder, call, offsetof(struct vertex_call, indices));
    ir_value vertices =
        ir_load_pointer_field(builder, call, offsetof(struct vertex_call, vertices));
    ir_value count = ir_load_field(builder, call, offsetof(struct vertex_call, count));

    struct item_loop loop = stage_begin_items(builder);
    vertex.index = ir_load_lanes(builder, indices, ir_scale(builder, loop.first, 4), 0);
    stage_inline_shader(&vertex.stage);
    ir_value item = ir_iadd(builder, loop.first, ir_lane(builder));
    stage_store_vertex(&vertex.stage, vertices, ir_scale(builder, item, key->outputs.words * 4));
    stage_end_items(builder, loop, count, width);
}
