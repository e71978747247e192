#include "compiler/fixed/parameters.h"

#include "compiler/ir/arithmetic.h"
#include "util/error.h"
#include "util/hash.h"

enum {
    VECTOR_BYTES = 16
};

static uint64_t hash_of(const struct fixed_parameter *parameter)
{
    return XXH3_64bits(parameter, sizeof *parameter);
}

uint32_t fixed_parameters_add(struct fixed_parameters *parameters,
                              const struct fixed_parameter *run, size_t count)
{
    size_t size = count * sizeof *run;
    size_t after = count ? (uintptr_t)table_find(&parameters->places, hash_of(run)) : 0;
    if (after && after - 1 + count <= parameters->list.count &&
        !memcmp((const char *)&parameters->list.items[after - 1], (const char *)run, size))
        return (uint32_t)(after - 1) * VECTOR_BYTES;
    if (!array_reserve(&parameters->list, count)) {
        parameters->lacks_memory = true;
        return 0;
    }
    size_t start = parameters->list.count;
    for (size_t index = 0; index < count; index++) {
        uint64_t hash = hash_of(&run[index]);
        parameters->list.items[parameters->list.count++] = run[index];
        if (!table_find(&parameters->places, hash))
            parameters->lacks_memory |=
                !table_set(&parameters->places, hash, (void *)parameters->list.count);
    }
    return (uint32_t)start * VECTOR_BYTES;
}

void fixed_parameters_free(struct fixed_parameters *parameters)
{
    array_free(&parameters->list);
    table_free(&parameters->places);
}

struct fixed_vector fixed_read(struct fixed_builder builder, enum fixed_value value, unsigned index,
                               unsigned part)
{
    const struct fixed_parameter wanted = {.value = value, .part = part, .index = index};
    uint32_t offset = fixed_parameters_add(builder.parameters, &wanted, 1);
    struct fixed_vector result;
    for (unsigned axis = 0; axis < 4; axis++)
        result.at[axis] =
            ir_uniform(builder.ir, FIXED_BUFFER, ir_word(builder.ir, 0), offset + 4 * axis);
    return result;
}

struct fixed_vector fixed_transform(struct fixed_builder builder, enum fixed_matrix matrix,
                                    unsigned modifiers, struct fixed_vector vector, unsigned size)
{
    struct fixed_vector result = vector;
    for (unsigned row = 0; row < size; row++) {
        struct fixed_vector factors =
            fixed_read(builder, FIXED_MATRIX_ROW, matrix, modifiers | row);
        result.at[row] = ir_dot(builder.ir, factors.at, vector.at, size);
    }
    return result;
}

struct fixed_vector fixed_input(struct ir_builder *builder, enum ir_semantic semantic,
                                unsigned index, unsigned interpolation)
{
    struct fixed_vector result;
    for (unsigned axis = 0; axis < 4; axis++)
        result.at[axis] =
            ir_input(builder, ir_locate(semantic, index, axis), IR_NONE, interpolation);
    return result;
}

void fixed_output(struct ir_builder *builder, enum ir_semantic semantic, unsigned index,
                  struct fixed_vector vector)
{
    for (unsigned axis = 0; axis < 4; axis++)
        ir_output(builder, ir_locate(semantic, index, axis), vector.at[axis]);
}

bool fixed_shader_finish(struct ir_builder *builder, struct fixed_shader *shader)
{
    if (ir_builder_finish(builder, &shader->ir.function) &&
        (!shader->parameters.lacks_memory || error_out_of_memory()))
        return true;
    fixed_shader_free(shader);
    return false;
}

void fixed_shader_free(struct fixed_shader *shader)
{
    ir_function_free(&shader->ir.function);
    fixed_parameters_free(&shader->parameters);
}

uint32_t fixed_port_mask(const struct ir_shader *shader, enum ir_opcode opcode,
                         enum ir_semantic semantic)
{
    uint32_t mask = 0;
    for (size_t at = 0; at < shader->function.instructions.count; at++) {
        const struct ir_instruction *instruction = &shader->function.instructions.items[at];
        if (instruction->opcode == opcode && ir_location_semantic(instruction->first) == semantic &&
            ir_location_index(instruction->first) < 32)
            mask |= 1u << ir_location_index(instruction->first);
    }
    return mask;
}
