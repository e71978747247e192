#include "jit/key.h"

#include "jit/back_end.h"
#include "util/cpu.h"

/* Field by field, because the structs have padding. */
static void add_kernel(XXH3_state_t *state, const struct ir_function *kernel)
{
    for (size_t index = 0; index < kernel->instructions.count; index++) {
        const struct ir_instruction *instruction = &kernel->instructions.items[index];
        uint32_t words[4 + IR_MAX_OPERANDS] = {instruction->opcode, instruction->type,
                                               instruction->first, instruction->second};
        memcpy(&words[4], instruction->operands, sizeof instruction->operands);
        cache_key_add(state, words, sizeof words);
    }
    for (size_t index = 0; index < kernel->variables.count; index++) {
        const struct ir_variable_info *variable = &kernel->variables.items[index];
        uint32_t words[] = {variable->type, variable->length, variable->shared,
                            variable->is_staging};
        cache_key_add(state, words, sizeof words);
    }
    cache_key_add(state, kernel->data.items, kernel->data.count * sizeof(uint32_t));
}

struct disk_cache_key key_for_kernel(const struct ir_function *kernel,
                                     const struct jit_options *options)
{
    XXH3_state_t state;
    cache_key_start(&state, "kernel");
    back_end_add_to_key(&state);
    uint32_t settings[] = {cpu_model(), cpu_level(), options->width, options->unoptimized,
                           options->scheduled};
    cache_key_add(&state, settings, sizeof settings);
    add_kernel(&state, kernel);
    return cache_key_finish(&state);
}
