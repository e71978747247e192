/* Values, variables, pointers and composites. */
#include "compiler/spirv/lowering.h"

enum {
    MAX_MEMORY = 1 << 28,
    MAX_ARRAY_WORDS = 1 << 22, /* each takes a vector of memory on each thread */
};

void spirv_give_up(struct spirv_lowering *lowering)
{
    longjmp(lowering->failure, 1);
}

void spirv_refuse(struct spirv_lowering *lowering, const char *kind, uint32_t number)
{
    error_set(PIPE_ERROR_INVALID, "SPIR-V %s %u is not supported", kind, number);
    spirv_give_up(lowering);
}

void *spirv_take(struct spirv_lowering *lowering, size_t count, size_t size)
{
    if (lowering->arena.total > MAX_MEMORY) {
        error_set(PIPE_ERROR_LIMIT,
                  "a shader's values may take %d bytes at most, with calls inlined", MAX_MEMORY);
        spirv_give_up(lowering);
    }
    void *memory = arena_allocate(&lowering->arena, count * size + 1);
    if (!memory)
        spirv_give_up(lowering);
    return memset(memory, 0, count * size);
}

ir_value *spirv_result(struct spirv_lowering *lowering, uint32_t id)
{
    uint32_t count = MAX(spirv_type_of(lowering, id)->words, 4);
    return lowering->values[id].words = spirv_take(lowering, count, sizeof(ir_value));
}

const ir_value *spirv_operand(struct spirv_lowering *lowering, uint32_t id)
{
    const struct spirv_id *info = &lowering->module->ids[id];
    if (info->constant) {
        /* Built at each use, because a value is visible only in its own construct. */
        ir_value *words = spirv_result(lowering, id);
        for (uint32_t i = 0; i < info->type->words; i++)
            words[i] = ir_word(lowering->builder, info->constant[i]);
    }
    if (!lowering->values[id].words)
        spirv_refuse(lowering, "value", id);
    return lowering->values[id].words;
}

ir_value spirv_as_boolean(struct ir_builder *builder, ir_value value)
{
    if (ir_definition(builder, value).type == IR_TYPE_BOOLEAN)
        return value;
    return ir_ine(builder, value, ir_word(builder, 0));
}

ir_value spirv_as_word(struct ir_builder *builder, ir_value value)
{
    if (ir_definition(builder, value).type != IR_TYPE_BOOLEAN)
        return value;
    return ir_select(builder, value, ir_word(builder, 1), ir_word(builder, 0));
}

ir_value spirv_get(struct ir_builder *builder, const struct spirv_variable *variable, ir_value word)
{
    return variable->type->words == 1 ? ir_get(builder, variable->storage)
                                      : ir_get_element(builder, variable->storage, word);
}

void spirv_set(struct ir_builder *builder, const struct spirv_variable *variable, ir_value word,
               ir_value value)
{
    value = variable->type->kind == SpvOpTypeBool ? spirv_as_boolean(builder, value)
                                                  : spirv_as_word(builder, value);
    if (variable->type->words == 1)
        ir_set(builder, variable->storage, value);
    else
        ir_set_element(builder, variable->storage, word, value);
}

static bool is_std140(const struct spirv_variable *variable)
{
    return spirv_is_uniform(variable) && spirv_without_array(variable->type)->is_block;
}

void spirv_create_storage(struct spirv_lowering *lowering, struct spirv_variable *variable)
{
    if (spirv_is_uniform(variable) || variable->table)
        return;
    const struct spirv_type *type = variable->type;
    lowering->array_words += type->words > 16 ? type->words : 0;
    if (lowering->array_words > MAX_ARRAY_WORDS) {
        error_set(PIPE_ERROR_LIMIT,
                  "arrays and structs may have %d components in all, with calls inlined",
                  MAX_ARRAY_WORDS);
        spirv_give_up(lowering);
    }
    struct ir_variable_info info = {
        .type = type->kind == SpvOpTypeBool ? IR_TYPE_BOOLEAN : IR_TYPE_WORD,
        .length = type->words == 1 ? 0 : type->words,
    };
    variable->storage = ir_new_variable(lowering->builder, info);
    if (variable->initializer)
        spirv_store(lowering, spirv_point_at(lowering, variable),
                    spirv_operand(lowering, variable->initializer));
}

struct spirv_pointer spirv_point_at(struct spirv_lowering *lowering,
                                    const struct spirv_variable *variable)
{
    return (struct spirv_pointer){.variable = variable,
                                  .type = variable->type,
                                  .buffer = variable->buffer,
                                  .index = ir_word(lowering->builder, 0),
                                  .displacement = variable->offset};
}

struct spirv_pointer spirv_pointer_of(struct spirv_lowering *lowering, uint32_t id)
{
    const struct spirv_variable *variable = lowering->module->ids[id].variable;
    if (!variable && !lowering->values[id].pointer.variable)
        spirv_refuse(lowering, "pointer", id);
    return variable ? spirv_point_at(lowering, variable) : lowering->values[id].pointer;
}

static uint32_t element_stride(const struct spirv_pointer *pointer)
{
    const struct spirv_type *type = pointer->type;
    if (!is_std140(pointer->variable))
        return type->element->words * (spirv_is_uniform(pointer->variable) ? 4 : 1);
    if (type->kind == SpvOpTypeArray)
        return spirv_array_stride(type, pointer->row_major);
    return (type->kind == SpvOpTypeMatrix) != pointer->row_major ? 16 : 4;
}

static struct spirv_pointer step_to(struct spirv_pointer pointer, uint32_t index)
{
    const struct spirv_type *type = pointer.type;
    if (type->kind == SpvOpTypeStruct) {
        const struct spirv_member *member = &type->members[index];
        const struct spirv_type *inner = member->type;
        while (inner->kind == SpvOpTypeArray)
            inner = inner->element;
        pointer.displacement += is_std140(pointer.variable)          ? member->offset
                                : spirv_is_uniform(pointer.variable) ? 4 * member->word
                                                                     : member->word;
        pointer.row_major = member->qualifiers & SPIRV_ROW_MAJOR && inner->kind == SpvOpTypeMatrix;
        pointer.type = member->type;
        return pointer;
    }
    if (type->element->is_block && is_std140(pointer.variable))
        pointer.buffer += MIN(index, type->length - 1);
    else
        pointer.displacement += index * element_stride(&pointer);
    pointer.type = type->element;
    return pointer;
}

static void lower_access_chain(struct spirv_lowering *lowering, const uint32_t *op)
{
    struct ir_builder *builder = lowering->builder;
    struct spirv_pointer pointer = spirv_pointer_of(lowering, op[3]);
    for (uint32_t i = 4; i < spirv_length(op); i++) {
        const uint32_t *constant = lowering->module->ids[op[i]].constant;
        if (!constant) {
            if (pointer.type->element->is_block && is_std140(pointer.variable)) {
                error_set(PIPE_ERROR_INVALID,
                          "the index of the uniform block '%s' must be constant",
                          pointer.type->element->name);
                spirv_give_up(lowering);
            }
            ir_value offset = ir_imul(builder, spirv_operand(lowering, op[i])[0],
                                      ir_word(builder, element_stride(&pointer)));
            pointer.index = ir_iadd(builder, pointer.index, offset);
        }
        pointer = step_to(pointer, constant ? *constant : 0);
    }
    lowering->values[op[2]].pointer = pointer;
}

static ir_value address(struct ir_builder *builder, const struct spirv_pointer *pointer,
                        uint32_t extra)
{
    return ir_iadd(builder, pointer->index, ir_word(builder, pointer->displacement + extra));
}

/* glslang copies a constant array to a new variable wherever an index into it is not constant. */
static void load_from_table(struct spirv_lowering *lowering, const struct spirv_pointer *pointer,
                            ir_value *words)
{
    struct ir_builder *builder = lowering->builder;
    uint32_t id = pointer->variable->table, count = pointer->variable->type->words;
    struct spirv_value *table = &lowering->values[id];
    if (!table->has_data)
        table->data = ir_add_data(builder, lowering->module->ids[id].constant, count);
    table->has_data = true;
    if (!ir_builder_is_sound(builder))
        spirv_give_up(lowering);
    for (uint32_t i = 0; i < pointer->type->words; i++)
        words[i] = ir_table(builder, table->data, count, address(builder, pointer, i));
}

void spirv_load(struct spirv_lowering *lowering, struct spirv_pointer pointer, ir_value *words)
{
    struct ir_builder *builder = lowering->builder;
    const struct spirv_type *type = pointer.type;
    if (pointer.variable->table) {
        load_from_table(lowering, &pointer, words);
    } else if (!spirv_is_uniform(pointer.variable)) {
        for (uint32_t i = 0; i < type->words; i++)
            words[i] = spirv_get(builder, pointer.variable, address(builder, &pointer, i));
    } else if (type->kind == SpvOpTypeImage) {
        words[0] = address(builder, &pointer, 0);
    } else if (!type->length && pointer.variable->is_external) {
        words[0] =
            lowering->interface->read_external(lowering->interface->data, builder, pointer.variable,
                                               pointer.index, pointer.displacement);
    } else if (!type->length) {
        words[0] = ir_uniform(builder, pointer.buffer, pointer.index, pointer.displacement);
    } else {
        for (uint32_t i = 0; i < type->length; i++) {
            struct spirv_pointer part = step_to(pointer, i);
            spirv_load(lowering, part, words);
            words += part.type->words;
        }
    }
}

void spirv_store(struct spirv_lowering *lowering, struct spirv_pointer pointer,
                 const ir_value *words)
{
    struct ir_builder *builder = lowering->builder;
    if (spirv_is_uniform(pointer.variable))
        spirv_refuse(lowering, "store to storage class", pointer.variable->storage_class);
    for (uint32_t i = 0; i < pointer.type->words; i++)
        spirv_set(builder, pointer.variable, address(builder, &pointer, i), words[i]);
}

static void lower_store(struct spirv_lowering *lowering, const uint32_t *op)
{
    if (spirv_type_of(lowering, op[2])->words != spirv_type_of(lowering, op[1])->element->words)
        spirv_refuse(lowering, "store of value", op[2]);
    struct spirv_pointer pointer = spirv_pointer_of(lowering, op[1]);
    if (!pointer.variable->table)
        spirv_store(lowering, pointer, spirv_operand(lowering, op[2]));
}

/* The first word of the part that the literals from op[first] on choose. */
static uint32_t find_part(struct spirv_lowering *lowering, const uint32_t *op, uint32_t first)
{
    const struct spirv_type *type = spirv_type_of(lowering, op[first - 1]);
    uint32_t word = 0;
    for (uint32_t i = first; i < spirv_length(op); i++) {
        if (op[i] >= type->length)
            spirv_refuse(lowering, "index", op[i]);
        word += type->members ? type->members[op[i]].word : op[i] * type->element->words;
        type = type->members ? type->members[op[i]].type : type->element;
    }
    return word;
}

static uint32_t copy_operand(struct spirv_lowering *lowering, ir_value *to, uint32_t id)
{
    uint32_t count = spirv_type_of(lowering, id)->words;
    memcpy(to, spirv_operand(lowering, id), count * sizeof *to);
    return count;
}

static void lower_construct(struct spirv_lowering *lowering, const uint32_t *op)
{
    ir_value *result = spirv_result(lowering, op[2]);
    uint32_t room = spirv_type_of(lowering, op[2])->words;
    if (spirv_spreads_comparison(lowering, op)) {
        memcpy(result, spirv_operand(lowering, op[3]), room * sizeof *result);
        return;
    }
    for (uint32_t i = 3; i < spirv_length(op); i++) {
        uint32_t count = MIN(room, spirv_type_of(lowering, op[i])->words);
        memcpy(result, spirv_operand(lowering, op[i]), count * sizeof *result);
        result += count;
        room -= count;
    }
}

static void lower_dynamic_component(struct spirv_lowering *lowering, const uint32_t *op)
{
    struct ir_builder *builder = lowering->builder;
    bool insert = spirv_opcode(op) == SpvOpVectorInsertDynamic;
    const ir_value *vector = spirv_operand(lowering, op[3]);
    ir_value index = spirv_operand(lowering, op[4 + insert])[0];
    ir_value *result = spirv_result(lowering, op[2]);
    ir_value value = spirv_as_word(builder, insert ? spirv_operand(lowering, op[4])[0] : vector[0]);
    for (uint32_t i = 0; i < spirv_type_of(lowering, op[3])->words; i++) {
        ir_value chosen = ir_ieq(builder, index, ir_word(builder, i));
        ir_value component = spirv_as_word(builder, vector[i]);
        if (insert)
            result[i] = ir_select(builder, chosen, value, component);
        else
            result[0] = value = ir_select(builder, chosen, component, value);
    }
}

bool spirv_lower_memory(struct spirv_lowering *lowering, const uint32_t *op)
{
    ir_value *result, both[8];
    switch (spirv_opcode(op)) {
    case SpvOpVariable:
        spirv_create_storage(lowering, lowering->module->ids[op[2]].variable);
        return true;
    case SpvOpAccessChain:
        lower_access_chain(lowering, op);
        return true;
    case SpvOpLoad:
        spirv_load(lowering, spirv_pointer_of(lowering, op[3]), spirv_result(lowering, op[2]));
        return true;
    case SpvOpStore:
        lower_store(lowering, op);
        return true;
    case SpvOpCompositeConstruct:
    case SpvOpCopyObject:
    case SpvOpBitcast:
    case SpvOpImage:
        lower_construct(lowering, op);
        return true;
    case SpvOpCompositeExtract:
        memcpy(spirv_result(lowering, op[2]),
               spirv_operand(lowering, op[3]) + find_part(lowering, op, 4),
               spirv_type_of(lowering, op[2])->words * sizeof(ir_value));
        return true;
    case SpvOpCompositeInsert:
        result = spirv_result(lowering, op[2]);
        copy_operand(lowering, result, op[4]);
        copy_operand(lowering, result + find_part(lowering, op, 5), op[3]);
        return true;
    case SpvOpVectorShuffle:
        copy_operand(lowering, both + copy_operand(lowering, both, op[3]), op[4]);
        result = spirv_result(lowering, op[2]);
        for (uint32_t i = 5; i < spirv_length(op); i++)
            result[i - 5] = both[op[i] < COUNT_OF(both) ? op[i] : 0];
        return true;
    case SpvOpVectorExtractDynamic:
    case SpvOpVectorInsertDynamic:
        lower_dynamic_component(lowering, op);
        return true;
    default:
        return false;
    }
}
