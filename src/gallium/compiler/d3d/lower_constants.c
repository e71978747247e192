/* Registers that a draw cannot change: c#, i#, b#, cb# and icb. */
#include "compiler/d3d/lower.h"

enum {
    EXISTS_COLUMN = 4,
    ROW_LIMIT = 1 << 20, /* past every buffer, but its offset does not wrap */
};

static ir_value scale_row(struct lowering *lowering, const struct d3d_index *index, unsigned shift)
{
    struct ir_builder *builder = lowering->builder;
    ir_value row = ir_umin(builder, read_index(lowering, index), ir_word(builder, ROW_LIMIT));
    return ir_shl(builder, row, ir_word(builder, shift));
}

static ir_value read_buffer(struct lowering *lowering, unsigned buffer,
                            const struct d3d_index *index, unsigned component)
{
    struct ir_builder *builder = lowering->builder;
    if (!index->relative)
        return ir_uniform(builder, buffer, ir_word(builder, 0),
                          MIN(index->offset, ROW_LIMIT) * 16 + component * 4);
    return ir_uniform(builder, buffer, scale_row(lowering, index, 4), component * 4);
}

static void index_definitions(struct lowering *lowering)
{
    struct indexed_definitions *indexed = &lowering->indexed;
    const struct definition *floats = lowering->floats.items;
    uint32_t end = (uint32_t)lowering->floats.count;
    indexed->is_filled = true;
    for (uint32_t number = 0; number < end; number++) {
        if (floats[number].exists && indexed->count++ < MAX_COMPARED_DEFINITIONS)
            indexed->numbers[indexed->count - 1] = number;
    }
    if (indexed->count <= MAX_COMPARED_DEFINITIONS)
        return;
    indexed->table = ir_add_data(lowering->builder, NULL, 0);
    indexed->table_rows = end - indexed->numbers[0];
    for (unsigned column = 0; column <= EXISTS_COLUMN; column++) {
        for (const struct definition *row = floats + indexed->numbers[0]; row < floats + end; row++)
            ir_add_data(lowering->builder,
                        &(uint32_t){column == EXISTS_COLUMN ? row->exists : row->words[column]}, 1);
    }
}

static ir_value override_from_table(struct lowering *lowering, ir_value row, unsigned component,
                                    ir_value value)
{
    struct ir_builder *builder = lowering->builder;
    const struct indexed_definitions *indexed = &lowering->indexed;
    uint32_t rows = indexed->table_rows;
    ir_value place = ir_isub(builder, row, ir_word(builder, indexed->numbers[0]));
    ir_value exists = ir_ult(builder, place, ir_word(builder, rows));
    if (indexed->count < rows) {
        ir_value mark = ir_table(builder, indexed->table + EXISTS_COLUMN * rows, rows, place);
        exists = ir_ine(builder, mark, ir_word(builder, 0));
    }
    return ir_select(builder, exists,
                     ir_table(builder, indexed->table + component * rows, rows, place), value);
}

/* A def wins over the application's constant, also where an index reaches it. */
static ir_value read_indexed_float(struct lowering *lowering, const struct d3d_index *index,
                                   unsigned component)
{
    struct ir_builder *builder = lowering->builder;
    const struct indexed_definitions *indexed = &lowering->indexed;
    if (!indexed->is_filled)
        index_definitions(lowering);
    ir_value value = read_buffer(lowering, PIPE_D3D9_FLOAT_CONSTANTS, index, component);
    ir_value row = read_index(lowering, index);
    if (indexed->table_rows)
        return override_from_table(lowering, row, component, value);
    for (uint32_t i = 0; i < indexed->count; i++) {
        uint32_t number = indexed->numbers[i];
        ir_value defined = ir_word(builder, lowering->floats.items[number].words[component]);
        value = ir_select(builder, ir_ieq(builder, row, ir_word(builder, number)), defined, value);
    }
    return value;
}

static ir_value read_defined(struct lowering *lowering, unsigned buffer,
                             const struct d3d_index *index, unsigned component)
{
    const __typeof__(lowering->floats) *lists[] = {
        [PIPE_D3D9_FLOAT_CONSTANTS] = &lowering->floats,
        [PIPE_D3D9_INTEGER_CONSTANTS] = &lowering->integers,
        [PIPE_D3D9_BOOLEAN_CONSTANTS] = &lowering->booleans,
    };
    if (index->relative)
        return read_indexed_float(lowering, index, component);
    if (index->offset < lists[buffer]->count && lists[buffer]->items[index->offset].exists)
        return ir_word(lowering->builder, lists[buffer]->items[index->offset].words[component]);
    return read_buffer(lowering, buffer, index, component);
}

static ir_value read_declared_buffer(struct lowering *lowering, const struct d3d_operand *operand,
                                     unsigned component)
{
    uint32_t buffer = operand->indices[0].offset;
    const struct d3d_index *index = &operand->indices[1];
    if (operand->indices[0].relative)
        return lowering_fail(lowering, operand->place, PIPE_ERROR_UNSUPPORTED,
                             "jitpipe does not support class linkage, which this index needs");
    if (!lowering->buffer_lengths[buffer])
        return lowering_refuse(lowering, operand->place, "cb%u is not declared", buffer);
    if (!index->relative && index->offset >= lowering->buffer_lengths[buffer])
        return lowering_refuse(lowering, operand->place,
                               "cb%u[%u] is out of range: its declared length is %u", buffer,
                               index->offset, lowering->buffer_lengths[buffer]);
    return read_buffer(lowering, buffer, index, component);
}

ir_value read_constant(struct lowering *lowering, const struct d3d_operand *operand,
                       unsigned component)
{
    struct ir_builder *builder = lowering->builder;
    const struct d3d_index *index = &operand->indices[0];
    ir_value value;
    switch (operand->file) {
    case FILE_CONSTANT:
        value = read_defined(lowering, PIPE_D3D9_FLOAT_CONSTANTS, index, component);
        return lowering_is(lowering, PS(1_0, 1_4)) ? ir_clamp(builder, value, -1, 1) : value;
    case FILE_INTEGER:
        return read_defined(lowering, PIPE_D3D9_INTEGER_CONSTANTS, index, component);
    case FILE_BOOLEAN:
        value = read_defined(lowering, PIPE_D3D9_BOOLEAN_CONSTANTS, index, 0);
        return ir_ine(builder, value, ir_word(builder, 0));
    case FILE_BUFFER:
        return read_declared_buffer(lowering, operand, component);
    default:
        if (!lowering->table_length)
            return lowering_refuse(lowering, operand->place, "icb is not declared");
        value = ir_iadd(builder, scale_row(lowering, index, 2), ir_word(builder, component));
        return ir_table(builder, lowering->table_start, lowering->table_length, value);
    }
}
