/* What the parts of spirv_lower() share. */
#pragma once

#include <setjmp.h>

#include "compiler/ir/arithmetic.h"
#include "compiler/spirv/spirv.h"
#include "util/error.h"

struct spirv_pointer {
    const struct spirv_variable *variable;
    const struct spirv_type *type;
    uint32_t buffer;
    ir_value index;        /* in words, or in bytes for a uniform */
    uint32_t displacement; /* added to it */
    bool row_major;
};

struct spirv_value {
    ir_value *words; /* a truth value is a boolean, or a word that is true if not zero */
    struct spirv_pointer pointer;
    struct spirv_variable *phi;
    bool has_data;
    uint32_t data; /* where a constant starts among the function's data */
};

struct spirv_lowering {
    struct spirv_module *module;
    const struct spirv_interface *interface;
    struct ir_builder *builder;
    struct spirv_value *values; /* by id */
    struct arena arena;         /* owns all memory, so that failure can jump */
    jmp_buf failure;
    unsigned depth, loop_depth;
    uint64_t array_words; /* of all variables so far that have more than a matrix */
    ir_label whole;       /* the block around the entry point */
};

/* With the error set. */
_Noreturn void spirv_give_up(struct spirv_lowering *lowering);
_Noreturn void spirv_refuse(struct spirv_lowering *lowering, const char *kind, uint32_t number);
void *spirv_take(struct spirv_lowering *lowering, size_t count, size_t size);

static inline const struct spirv_type *spirv_type_of(const struct spirv_lowering *lowering,
                                                     uint32_t id)
{
    return lowering->module->ids[id].type;
}

const ir_value *spirv_operand(struct spirv_lowering *lowering, uint32_t id);
/* Room for the words of `id`. */
ir_value *spirv_result(struct spirv_lowering *lowering, uint32_t id);
ir_value spirv_as_boolean(struct ir_builder *builder, ir_value value);
ir_value spirv_as_word(struct ir_builder *builder, ir_value value);

void spirv_create_storage(struct spirv_lowering *lowering, struct spirv_variable *variable);
struct spirv_pointer spirv_point_at(struct spirv_lowering *lowering,
                                    const struct spirv_variable *variable);
struct spirv_pointer spirv_pointer_of(struct spirv_lowering *lowering, uint32_t id);
void spirv_load(struct spirv_lowering *lowering, struct spirv_pointer pointer, ir_value *words);
void spirv_store(struct spirv_lowering *lowering, struct spirv_pointer pointer,
                 const ir_value *words);

/* See spirv_interface.compares_to_vectors. The comparison's result then holds four words. */
bool spirv_spreads_comparison(const struct spirv_lowering *lowering, const uint32_t *op);

/* Each returns false if the instruction is not of its kind. */
bool spirv_lower_memory(struct spirv_lowering *lowering, const uint32_t *op);
bool spirv_lower_arithmetic(struct spirv_lowering *lowering, const uint32_t *op);
bool spirv_lower_texture(struct spirv_lowering *lowering, const uint32_t *op);
bool spirv_lower_extended(struct spirv_lowering *lowering, const uint32_t *op);
