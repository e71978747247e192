/*
 * A SPIR-V module with one entry point, indexed by id. It must be valid, as a compiler's output is.
 *
 * Every value and variable is a flat run of words: members in order, matrices by column.
 */
#pragma once

#include <spirv/unified1/spirv.h>

#include "compiler/ir/shader.h"
#include "util/arena.h"

enum spirv_qualifier {
    SPIRV_FLAT = 1 << 0,
    SPIRV_NO_PERSPECTIVE = 1 << 1,
    SPIRV_CENTROID = 1 << 2,
    SPIRV_INVARIANT = 1 << 3,
    SPIRV_ROW_MAJOR = 1 << 4,
    SPIRV_RELAXED = 1 << 5,
    SPIRV_BLOCK = 1 << 6,
    SPIRV_HAS_LOCATION = 1 << 7,
};

struct spirv_member {
    const char *name;
    const struct spirv_type *type;
    unsigned qualifiers;
    uint32_t word;   /* where it starts in the flat form */
    uint32_t offset; /* and in std140, in bytes */
};

struct spirv_type {
    SpvOp kind; /* a sampled image is described as its image */
    const char *name;
    uint32_t words;
    uint32_t length;                  /* of a vector, matrix, array or struct */
    const struct spirv_type *element; /* also what a pointer points to, or an image holds */
    struct spirv_member *members;
    bool is_signed, is_block;
    SpvDim dimension;
    bool shadow, arrayed, multisampled;
    uint32_t std140_size[2], std140_alignment[2]; /* by whether matrices are row-major */
};

struct spirv_variable {
    const char *name;
    const struct spirv_type *type;
    SpvStorageClass storage_class;
    unsigned qualifiers;
    uint32_t location, index;
    uint32_t initializer;   /* an id, or 0 */
    bool used;              /* some instruction names it */
    uint64_t used_members;  /* of a block; the last bit stands for all the rest */
    uint64_t used_elements; /* likewise, of an array; all bits for anything else that is used */
    /* Of a local array that holds one constant wherever it is read: that id; else 0. */
    uint32_t table;
    uint32_t table_block; /* the block to which those reads must keep, or 0 for none */

    uint32_t buffer, offset; /* where the caller puts a uniform; blocks take a buffer each */
    bool is_external;        /* a uniform that the caller reads itself */
    ir_variable storage;     /* of any other, while it is lowered */
};

/* An instruction that names or decorates a member of a struct. */
struct spirv_annotation {
    const uint32_t *op;
    const struct spirv_annotation *next;
};

struct spirv_id {
    const uint32_t *definition;
    const char *name;
    unsigned qualifiers;
    uint32_t location, index;
    struct spirv_type *type; /* the type that it is, or has */
    struct spirv_variable *variable;
    uint32_t *constant;
    const struct spirv_annotation *annotations;
};

struct spirv_module {
    struct arena arena;
    const uint32_t *code, *end;
    struct spirv_id *ids;
    uint32_t id_count, entry;
    ARRAY_OF(struct spirv_variable *) variables; /* the global ones */
    struct ir_geometry_info geometry;
    bool origin_upper_left, pixel_center_integer;
    bool has_loops, has_derivatives;
    uint32_t block, first_block; /* while it is read: the current label, and its function's first */
};

/* Copies the code. Call spirv_module_free() even if it fails. */
bool spirv_module_read(struct spirv_module *module, const uint32_t *code, size_t count);
void spirv_module_free(struct spirv_module *module);

static inline SpvOp spirv_opcode(const uint32_t *instruction)
{
    return (SpvOp)(instruction[0] & SpvOpCodeMask);
}

static inline uint32_t spirv_length(const uint32_t *instruction)
{
    return instruction[0] >> SpvWordCountShift;
}

static inline const struct spirv_type *spirv_without_array(const struct spirv_type *type)
{
    return type->kind == SpvOpTypeArray ? type->element : type;
}

static inline bool spirv_is_uniform(const struct spirv_variable *variable)
{
    return variable->storage_class == SpvStorageClassUniform ||
           variable->storage_class == SpvStorageClassUniformConstant;
}

static inline uint64_t spirv_member_bit(uint32_t member)
{
    return UINT64_C(1) << MIN(member, 63);
}

/* Between the elements of an array in std140. */
static inline uint32_t spirv_array_stride(const struct spirv_type *array, bool row_major)
{
    return array->std140_size[row_major] / array->length;
}
