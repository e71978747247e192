#include "driver/pipeline/stage.h"

#include "driver/pipeline/texture.h"

struct stage stage_begin(struct ir_builder *builder, const struct pipe_shader *shader,
                         const struct kernel_key *key,
                         ir_value (*lower)(struct stage *, const struct ir_instruction *))
{
    struct stage stage = {.builder = builder, .shader = shader, .key = key, .lower = lower};
    stage.call = ir_argument(builder, 0);
    stage.bindings = ir_argument(builder, 1);
    for (size_t index = 0; index < shader->outputs.count; index++) {
        ir_variable variable = ir_new_scalar(builder, IR_TYPE_WORD);
        if (index == 0)
            stage.first_output = variable;
    }
    return stage;
}

static ir_variable output_variable(const struct stage *stage, ir_location location)
{
    return stage->first_output + (ir_variable)shader_find_port(&stage->shader->outputs, location);
}

ir_value stage_default_value(struct ir_builder *builder, ir_location location)
{
    return ir_float(builder, ir_location_component(location) == 3 ? 1.0f : 0.0f);
}

ir_value stage_output(struct stage *stage, ir_location location)
{
    if (!shader_writes(stage->shader, location))
        return stage_default_value(stage->builder, location);
    return ir_get(stage->builder, output_variable(stage, location));
}

static ir_value load_constant(const struct stage *stage, const struct ir_instruction *instruction)
{
    struct ir_builder *builder = stage->builder;
    uint32_t range = offsetof(struct stage_bindings, constants) +
                     instruction->first * sizeof(struct constant_range);
    ir_value bytes = ir_load_pointer_field(builder, stage->bindings,
                                           range + offsetof(struct constant_range, bytes));
    struct ir_instruction offset = ir_definition(builder, instruction->operands[0]);
    /* Inlining can fold an offset that the shader alone could not, so the range is checked. */
    if (shader_offset_is_fixed(&offset, instruction->second) &&
        offset.first + instruction->second + 4 <=
            stage->shader->constants[instruction->first].fixed_bytes)
        return ir_load_field(builder, bytes, offset.first + instruction->second);

    /* The four words of a register share one check and one load. */
    ir_value size =
        ir_load_field(builder, stage->bindings, range + offsetof(struct constant_range, size));
    ir_value start =
        ir_iadd(builder, instruction->operands[0], ir_word(builder, instruction->second & ~15u));
    ir_value inside = ir_ult(builder, start, size);
    ir_value zero = ir_word(builder, 0);
    ir_value words = ir_load_tuple(builder, bytes, ir_select(builder, inside, start, zero), 0, 4);
    return ir_select(builder, inside, ir_extract(builder, words, instruction->second / 4 % 4),
                     zero);
}

static bool lower(void *data, struct ir_builder *builder, const struct ir_instruction *instruction,
                  ir_value *result)
{
    struct stage *stage = data;
    switch (instruction->opcode) {
    case IR_UNIFORM:
        *result = load_constant(stage, instruction);
        return true;
    case IR_TEXTURE:
        *result = texture_lower(stage, instruction);
        return true;
    case IR_OUTPUT:
        ir_set(builder, output_variable(stage, instruction->first), instruction->operands[0]);
        return true;
    case IR_INPUT:
    case IR_INPUT_AT:
    case IR_SYSTEM_VALUE:
    case IR_DISCARD:
    case IR_EMIT:
    case IR_CUT:
        *result = stage->lower(stage, instruction);
        return true;
    default:
        return false;
    }
}

void stage_inline_shader(struct stage *stage)
{
    const shader_ports *outputs = &stage->shader->outputs;
    for (size_t index = 0; index < outputs->count; index++)
        ir_set(stage->builder, stage->first_output + (ir_variable)index,
               stage_default_value(stage->builder, outputs->items[index].location));
    ir_inline(stage->builder, &stage->shader->ir.function, lower, stage);
}

ir_value stage_load_vertex_word(struct ir_builder *builder, ir_value vertices, ir_value offset,
                                unsigned word)
{
    return ir_extract(builder, ir_load_tuple(builder, vertices, offset, word / 4 * 16, 4),
                      word % 4);
}

void stage_store_vertex(struct stage *stage, ir_value vertices, ir_value offset)
{
    const struct vertex_layout *layout = &stage->key->outputs;
    for (unsigned first = VERTEX_POSITION; first < layout->words; first += 4) {
        ir_value words[4];
        for (unsigned word = first; word < first + 4; word++)
            words[word % 4] = word < layout->used ? stage_output(stage, layout->locations[word])
                                                  : ir_word(stage->builder, 0);
        ir_store_tuple(stage->builder, vertices, offset, first * 4,
                       ir_tuple(stage->builder, words));
    }
}

struct item_loop stage_begin_items(struct ir_builder *builder)
{
    struct item_loop loop = {.counter = ir_new_scalar(builder, IR_TYPE_WORD)};
    ir_set(builder, loop.counter, ir_word(builder, 0));
    loop.label = ir_loop(builder);
    loop.first = ir_get(builder, loop.counter);
    return loop;
}

void stage_end_items(struct ir_builder *builder, struct item_loop loop, ir_value count,
                     unsigned width)
{
    ir_value next = ir_iadd(builder, loop.first, ir_word(builder, width));
    ir_set(builder, loop.counter, next);
    ir_break_if(builder, loop.label, ir_ule(builder, count, next));
    ir_end(builder);
}
