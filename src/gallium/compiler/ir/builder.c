#include <stdlib.h>

#include "compiler/ir/builder_state.h"

enum {
    FIRST_BUCKET_COUNT = 256
};

struct ir_builder *ir_builder_create(void)
{
    struct ir_builder *builder = allocate(1, sizeof *builder);
    if (!builder)
        return NULL;
    builder->bucket_count = FIRST_BUCKET_COUNT;
    builder->buckets = allocate(builder->bucket_count, sizeof *builder->buckets);
    if (builder->buckets && array_append(&builder->function.instructions,
                                         (struct ir_instruction){.opcode = IR_NOTHING}))
        return builder;
    ir_builder_destroy(builder);
    return NULL;
}

void ir_builder_destroy(struct ir_builder *builder)
{
    if (!builder)
        return;
    ir_function_free(&builder->function);
    array_free(&builder->visible);
    free(builder->buckets);
    free(builder);
}

void ir_builder_fail(struct ir_builder *builder)
{
    if (!builder->failed)
        builder->error = *pipe_last_error();
    builder->failed = true;
}

bool ir_builder_is_sound(const struct ir_builder *builder)
{
    if (builder->failed)
        error_restore(&builder->error);
    return !builder->failed;
}

/* Passes on whether a step worked, and keeps its error if not. */
static bool check(struct ir_builder *builder, bool worked)
{
    if (!worked)
        ir_builder_fail(builder);
    return worked;
}

bool ir_builder_finish(struct ir_builder *builder, struct ir_function *function)
{
    check(builder, builder->depth == 0 || error_invalid("IR: a construct has no end"));
    bool finished = !builder->failed;
    if (finished) {
        ir_function_free(function);
        *function = builder->function;
        builder->function = (struct ir_function){0};
    } else {
        error_restore(&builder->error);
    }
    ir_builder_destroy(builder);
    return finished;
}

bool ir_set_exact(struct ir_builder *builder, bool exact)
{
    bool previous = builder->exact;
    builder->exact = exact;
    return previous;
}

struct ir_instruction ir_definition(const struct ir_builder *builder, ir_value value)
{
    const struct ir_function *function = &builder->function;
    return function->instructions.items[value < function->instructions.count ? value : IR_NONE];
}

bool ir_is_constant(const struct ir_builder *builder, ir_value value, uint32_t *bits)
{
    struct ir_instruction definition = ir_definition(builder, value);
    if (definition.opcode != IR_CONSTANT && definition.opcode != IR_BOOLEAN)
        return false;
    if (bits)
        *bits = definition.first;
    return true;
}

ir_variable ir_new_variable(struct ir_builder *builder, struct ir_variable_info info)
{
    bool fits =
        info.length <= IR_MAX_ARRAY_LENGTH ||
        error_fail(PIPE_ERROR_LIMIT, "an array has more than %d words", IR_MAX_ARRAY_LENGTH);
    if (!check(builder, fits && array_append(&builder->function.variables, info)))
        return 0;
    return (ir_variable)builder->function.variables.count - 1;
}

uint32_t ir_add_data(struct ir_builder *builder, const uint32_t *words, uint32_t count)
{
    struct ir_function *function = &builder->function;
    size_t start = function->data.count;
    if (count && check(builder, array_reserve(&function->data, count))) {
        memcpy(function->data.items + start, words, count * sizeof *words);
        function->data.count += count;
    }
    return (uint32_t)start;
}

uint32_t ir_add_shared_data(struct ir_builder *builder, const uint32_t *words, uint32_t count)
{
    const struct ir_function *function = &builder->function;
    for (size_t start = 0; start + count <= function->data.count; start++) {
        if (!memcmp(function->data.items + start, words, count * sizeof *words))
            return (uint32_t)start;
    }
    return ir_add_data(builder, words, count);
}

static ir_value append(struct ir_builder *builder, const struct ir_instruction *instruction)
{
    size_t count = builder->function.instructions.count;
    bool fits = count < IR_MAX_INSTRUCTIONS ||
                error_fail(PIPE_ERROR_LIMIT, "the shader needs more than %d operations",
                           IR_MAX_INSTRUCTIONS);
    if (!check(builder, fits && array_append(&builder->function.instructions, *instruction)))
        return IR_NONE;
    return (ir_value)count;
}

static uint32_t hash_instruction(const struct ir_instruction *instruction)
{
    const uint64_t multiplier = 0x9e3779b97f4a7c15u;
    uint64_t hash = ((uint64_t)instruction->second << 32 | instruction->first) * multiplier;
    hash = (hash ^ hash >> 32 ^ instruction->opcode) * multiplier;
    for (unsigned index = 0; index < IR_MAX_OPERANDS && instruction->operands[index]; index++)
        hash = (hash + instruction->operands[index]) * multiplier;
    return (uint32_t)(hash >> 32);
}

static uint32_t *bucket_for(struct ir_builder *builder, uint32_t hash)
{
    return &builder->buckets[hash & (builder->bucket_count - 1)];
}

static void enter_in_bucket(struct ir_builder *builder, size_t index)
{
    struct ir_visible_value *entry = &builder->visible.items[index];
    uint32_t *bucket = bucket_for(builder, entry->hash);
    entry->older = *bucket;
    *bucket = (uint32_t)index + 1;
}

static bool grow_buckets(struct ir_builder *builder)
{
    uint32_t *buckets = allocate(builder->bucket_count * 4, sizeof *buckets);
    if (!buckets)
        return false;
    free(builder->buckets);
    builder->buckets = buckets;
    builder->bucket_count *= 4;
    for (size_t index = 0; index < builder->visible.count; index++)
        enter_in_bucket(builder, index);
    return true;
}

static ir_value reuse_or_append(struct ir_builder *builder,
                                const struct ir_instruction *instruction)
{
    uint32_t hash = hash_instruction(instruction);
    for (uint32_t link = *bucket_for(builder, hash); link;) {
        const struct ir_visible_value *entry = &builder->visible.items[link - 1];
        if (entry->hash == hash &&
            ir_instructions_equal(&builder->function.instructions.items[entry->value], instruction))
            return entry->value;
        link = entry->older;
    }
    ir_value value = append(builder, instruction);
    bool has_room = builder->visible.count < builder->bucket_count || grow_buckets(builder);
    if (!check(builder, value && has_room &&
                            array_append(&builder->visible,
                                         (struct ir_visible_value){.value = value, .hash = hash})))
        return IR_NONE;
    enter_in_bucket(builder, builder->visible.count - 1);
    return value;
}

static bool close_arm(struct ir_builder *builder, enum ir_opcode closer)
{
    if (builder->depth == 0)
        return error_invalid("IR: %s has nothing to close", ir_opcodes[closer].name);
    struct ir_open_construct *construct = &builder->open[builder->depth - 1];
    if (closer == IR_ELSE && construct->opcode != IR_IF)
        return error_invalid("IR: else has no if");
    while (builder->visible.count > construct->visible_count) {
        const struct ir_visible_value *entry = &builder->visible.items[--builder->visible.count];
        *bucket_for(builder, entry->hash) = entry->older;
    }
    construct->opcode = closer;
    builder->depth -= closer == IR_END;
    return true;
}

static bool follow_nesting(struct ir_builder *builder, enum ir_opcode opcode)
{
    if (opcode == IR_ELSE || opcode == IR_END)
        return close_arm(builder, opcode);
    if (!ir_opens_construct(opcode))
        return true;
    if (builder->depth == IR_MAX_NESTING)
        return error_fail(PIPE_ERROR_LIMIT, "control flow nests more than %d deep", IR_MAX_NESTING);
    builder->open[builder->depth++] = (struct ir_open_construct){opcode, builder->visible.count};
    return true;
}

static enum ir_type result_type(const struct ir_builder *builder,
                                const struct ir_instruction *instruction)
{
    if (instruction->opcode == IR_SELECT)
        return ir_definition(builder, instruction->operands[1]).type;
    if (instruction->opcode == IR_GET && instruction->first < builder->function.variables.count)
        return builder->function.variables.items[instruction->first].type;
    return ir_type_of_letter(ir_opcodes[instruction->opcode].result);
}

static bool does_nothing(const struct ir_builder *builder, const struct ir_instruction *instruction)
{
    uint32_t condition;
    return instruction->opcode == IR_NOTHING ||
           ((instruction->opcode == IR_BREAK || instruction->opcode == IR_DISCARD) &&
            ir_is_constant(builder, instruction->operands[0], &condition) && !condition);
}

ir_value ir_build(struct ir_builder *builder, struct ir_instruction instruction)
{
    if (builder->failed || does_nothing(builder, &instruction))
        return IR_NONE;
    /* What a simplification builds is as exact as what it replaces. */
    bool was_exact = ir_set_exact(builder, builder->exact || instruction.exact);
    ir_value simpler = ir_simplify(builder, &instruction);
    bool exact = ir_set_exact(builder, was_exact);
    if (simpler || builder->failed)
        return simpler;

    /* Only these can be fused; marking others would keep equal values apart. */
    enum ir_opcode opcode = instruction.opcode;
    instruction.exact = exact && (opcode == IR_FADD || opcode == IR_FSUB || opcode == IR_FMUL);
    instruction.type = result_type(builder, &instruction);
    if (ir_is_movable(opcode))
        return reuse_or_append(builder, &instruction);
    return check(builder, follow_nesting(builder, opcode)) ? append(builder, &instruction)
                                                           : IR_NONE;
}

void ir_if(struct ir_builder *builder, ir_value condition)
{
    ir_operation(builder, IR_IF, condition, IR_NONE, IR_NONE);
}

void ir_else(struct ir_builder *builder)
{
    ir_operation(builder, IR_ELSE, IR_NONE, IR_NONE, IR_NONE);
}

ir_label ir_block(struct ir_builder *builder)
{
    ir_operation(builder, IR_BLOCK, IR_NONE, IR_NONE, IR_NONE);
    return builder->depth - 1;
}

ir_label ir_loop(struct ir_builder *builder)
{
    ir_operation(builder, IR_LOOP, IR_NONE, IR_NONE, IR_NONE);
    return builder->depth - 1;
}

void ir_end(struct ir_builder *builder)
{
    ir_operation(builder, IR_END, IR_NONE, IR_NONE, IR_NONE);
}

void ir_break_if(struct ir_builder *builder, ir_label label, ir_value condition)
{
    if (check(builder,
              label < builder->depth || error_invalid("IR: break leaves no block or loop")))
        ir_operation_with(builder, IR_BREAK, condition, IR_NONE, builder->depth - 1 - label);
}
