/* Reading and writing operands, with their swizzles, masks, modifiers and predicates. */
#include "compiler/d3d/lower.h"

/* What a ps_1_x register can hold: D3DCAPS9.PixelShader1xMaxValue. */
static const float largest_stage_value = 8;

static ir_variable find_cell(struct lowering *lowering, const struct d3d_operand *operand,
                             unsigned component)
{
    uint32_t number = operand->indices[0].offset;
    if (lowering_is(lowering, FROM_MODEL_4) && number >= lowering->temporary_count)
        lowering_refuse(lowering, operand->place, "register r%u is out of range: dcl_temps is %u",
                        number, lowering->temporary_count);
    __typeof__(lowering->temporaries) *cells =
        operand->file == FILE_TEMPORARY ? &lowering->temporaries
        : operand->file == FILE_TEXTURE ? &lowering->textures
        : operand->file == FILE_ADDRESS ? &lowering->addresses
                                        : &lowering->predicates;
    enum ir_type type = operand->file == FILE_PREDICATE ? IR_TYPE_BOOLEAN : IR_TYPE_WORD;
    ir_variable *cell = lowering_item(lowering, cells, number * 4 + component);
    if (!cell)
        return ir_new_scalar(lowering->builder, type);
    if (!*cell)
        *cell = ir_new_scalar(lowering->builder, type) + 1;
    return *cell - 1;
}

ir_value read_index(struct lowering *lowering, const struct d3d_index *index)
{
    ir_value offset = ir_word(lowering->builder, index->offset);
    if (!index->relative)
        return offset;
    return ir_iadd(lowering->builder, read_component(lowering, index->relative, 0), offset);
}

/* Gives the element; one past the end if the index is out of range. */
static ir_value find_element(struct lowering *lowering, const struct d3d_operand *operand,
                             unsigned component, ir_variable *variable)
{
    struct ir_builder *builder = lowering->builder;
    uint32_t number = operand->indices[0].offset;
    const struct d3d_index *index = &operand->indices[1];
    struct indexable array = {0};
    if (number < lowering->arrays.count)
        array = lowering->arrays.items[number];
    *variable = array.variable;
    if (!array.length)
        return lowering_refuse(lowering, operand->place, "x%u is not declared", number);
    if (!index->relative && index->offset >= array.length)
        return lowering_refuse(lowering, operand->place,
                               "x%u[%u] is out of range: its declared length is %u", number,
                               index->offset, array.length);
    ir_value row = ir_umin(builder, read_index(lowering, index), ir_word(builder, array.length));
    return ir_iadd(builder, ir_shl(builder, row, ir_word(builder, 2)), ir_word(builder, component));
}

static ir_value read_register(struct lowering *lowering, const struct d3d_operand *operand,
                              unsigned component)
{
    struct ir_builder *builder = lowering->builder;
    ir_variable variable;
    ir_value element;
    switch (operand->file) {
    case FILE_TEXTURE:
        if (!lowering_is(lowering, PS(1_0, 1_3)))
            return read_texture_coordinate(lowering, operand->indices[0].offset, component);
        return ir_get(builder, find_cell(lowering, operand, component));
    case FILE_TEMPORARY:
    case FILE_ADDRESS:
    case FILE_PREDICATE:
        return ir_get(builder, find_cell(lowering, operand, component));
    case FILE_ARRAY:
        element = find_element(lowering, operand, component, &variable);
        return ir_get_element(builder, variable, element);
    case FILE_LOOP_COUNTER:
        return read_loop_counter(lowering, operand);
    case FILE_LITERAL:
        return ir_word(builder, operand->literal[component]);
    case FILE_CONSTANT:
    case FILE_INTEGER:
    case FILE_BOOLEAN:
    case FILE_BUFFER:
    case FILE_TABLE:
        return read_constant(lowering, operand, component);
    default:
        return read_input(lowering, operand, component);
    }
}

static ir_value modify(struct lowering *lowering, const struct d3d_operand *operand,
                       unsigned modifier, ir_value value)
{
    struct ir_builder *builder = lowering->builder;
    switch (modifier) {
    case MODIFIER_BIAS:
        return ir_fsub(builder, value, ir_float(builder, 0.5f));
    case MODIFIER_SIGN:
        return ir_fma(builder, value, ir_float(builder, 2), ir_float(builder, -1));
    case MODIFIER_COMPLEMENT:
        return ir_fsub(builder, ir_float(builder, 1), value);
    case MODIFIER_DOUBLE:
        return ir_fadd(builder, value, value);
    case MODIFIER_DIVIDE_Z:
    case MODIFIER_DIVIDE_W: {
        /* The swizzle of t0_dw.xyw moves w to the third place, and repeats it in the fourth. */
        unsigned place = modifier == MODIFIER_DIVIDE_Z ? 2 : 3;
        ir_value divisor = read_register(lowering, operand, operand->swizzle[place]);
        return ir_select(builder, ir_feq(builder, divisor, ir_float(builder, 0)),
                         ir_float(builder, 1), ir_fdiv(builder, value, divisor));
    }
    case MODIFIER_ABS:
        return ir_fabs(builder, value);
    case MODIFIER_NOT:
        return ir_not(builder, value);
    default:
        return value;
    }
}

ir_value read_component(struct lowering *lowering, const struct d3d_operand *operand,
                        unsigned component)
{
    struct ir_builder *builder = lowering->builder;
    ir_value value = read_register(lowering, operand, operand->swizzle[component]);
    if (!d3d_modifier_negates(operand->modifier))
        return modify(lowering, operand, operand->modifier, value);
    value = modify(lowering, operand, operand->modifier - 1u, value);
    return operand->letter == 'I' || operand->letter == 'U'
               ? ir_isub(builder, ir_word(builder, 0), value)
               : ir_fneg(builder, value);
}

void read_vector(struct lowering *lowering, const struct d3d_operand *operand, ir_value values[4])
{
    for (unsigned component = 0; component < 4; component++)
        values[component] = read_component(lowering, operand, component);
}

static void write_register(struct lowering *lowering, const struct write *write, unsigned component,
                           ir_value condition)
{
    const struct d3d_operand *operand = &write->operand;
    ir_value value = write->values[component];
    struct ir_builder *builder = lowering->builder;
    ir_variable variable;
    ir_value element;
    if (condition)
        ir_if(builder, condition);
    switch (operand->file) {
    case FILE_NULL:
        break;
    case FILE_TEMPORARY:
    case FILE_TEXTURE:
    case FILE_ADDRESS:
    case FILE_PREDICATE:
        ir_set(builder, find_cell(lowering, operand, component), value);
        break;
    case FILE_ARRAY:
        element = find_element(lowering, operand, component, &variable);
        ir_set_element(builder, variable, element, value);
        break;
    default:
        write_output(lowering, operand, component, value);
    }
    if (operand->file != FILE_NULL)
        trace_event(lowering, write->instruction, TRACE_WRITE + 4 * write->position + component,
                    value);
    if (condition)
        ir_end(builder);
}

static ir_value modify_result(struct lowering *lowering, ir_value value)
{
    const struct d3d_instruction *instruction = lowering->instruction;
    struct ir_builder *builder = lowering->builder;
    if (instruction->shift) {
        int exponent = instruction->shift < 8 ? instruction->shift : instruction->shift - 16;
        value = ir_fmul(builder, value, ir_word(builder, (uint32_t)(127 + exponent) << 23));
    }
    if (instruction->saturate)
        return ir_saturate(builder, value);
    if (lowering_is(lowering, PS(1_0, 1_4)) &&
        d3d_opcodes[instruction->opcode].group != GROUP_STAGE)
        return ir_clamp(builder, value, -largest_stage_value, largest_stage_value);
    return value;
}

void write_vector(struct lowering *lowering, const struct d3d_operand *operand,
                  const ir_value values[4])
{
    if (lowering->write_count == COUNT_OF(lowering->writes))
        finish_writes(lowering);
    struct write *write = &lowering->writes[lowering->write_count++];
    *write = (struct write){
        lowering->instruction, *operand, operand == lowering->instruction->operands + 1, {0}};
    bool holds_floats = operand->file != FILE_PREDICATE && operand->file != FILE_ADDRESS;
    for (uint32_t mask = operand->mask; mask;) {
        unsigned component = take_lowest_bit(&mask);
        write->values[component] =
            holds_floats ? modify_result(lowering, values[component]) : values[component];
    }
}

void write_scalar(struct lowering *lowering, const struct d3d_operand *operand, ir_value value)
{
    write_vector(lowering, operand, (ir_value[]){value, value, value, value});
}

void finish_writes(struct lowering *lowering)
{
    for (unsigned i = 0; i < lowering->write_count; i++) {
        const struct write *write = &lowering->writes[i];
        ir_value conditions[4] = {0};
        if (write->instruction->predicate)
            read_vector(lowering, write->instruction->predicate, conditions);
        for (uint32_t mask = write->operand.mask; mask;) {
            unsigned component = take_lowest_bit(&mask);
            write_register(lowering, write, component, conditions[component]);
        }
    }
    lowering->write_count = 0;
}

void lower_by_component(struct lowering *lowering, component_rule rule)
{
    const struct d3d_instruction *instruction = lowering->instruction;
    unsigned destinations = instruction->operands[1].letter == 'D' ? 2 : 1;
    uint32_t mask = instruction->operands[0].mask | instruction->operands[destinations - 1].mask;
    ir_value values[2][4] = {{0}};
    while (mask) {
        unsigned component = take_lowest_bit(&mask);
        ir_value sources[4] = {0}, results[2] = {0};
        for (unsigned i = destinations; i < instruction->operand_count; i++)
            sources[i - destinations] =
                read_component(lowering, &instruction->operands[i], component);
        rule(lowering, sources, results);
        values[0][component] = results[0];
        values[1][component] = results[1];
    }
    for (unsigned i = 0; i < destinations; i++)
        write_vector(lowering, &instruction->operands[i], values[i]);
}
