/* Vertex blending: a weighted sum of what several modelview matrices make of the vertex. */
#include <stdlib.h>

#include "compiler/fixed/vertex.h"
#include "util/error.h"

enum {
    /* Of each matrix: three rows for places, which stay affine, and three for normals */
    ROWS = 6,
    ROW_BYTES = 16,
};

/* Returns the byte offset of the first. */
static uint32_t list_matrices(struct fixed_parameters *parameters, size_t count)
{
    struct fixed_parameter *rows = allocate(count * ROWS, sizeof *rows);
    parameters->lacks_memory |= !rows;
    for (size_t index = 0; rows && index < count * ROWS; index++) {
        unsigned modifiers = index % ROWS < 3 ? 0 : FIXED_INVERSE | FIXED_TRANSPOSE;
        rows[index] = (struct fixed_parameter){.value = FIXED_BLEND_ROW,
                                               .part = (uint8_t)(modifiers | index % 3),
                                               .index = (uint16_t)(index / ROWS)};
    }
    uint32_t start = rows ? fixed_parameters_add(parameters, rows, count * ROWS) : 0;
    free(rows);
    return start;
}

static ir_value locate_matrix(const struct fixed_vertex *vertex, unsigned index)
{
    struct ir_builder *builder = vertex->builder.ir;
    ir_value number = ir_word(builder, index);
    if (vertex->key->palette_size)
        number = ir_umin(
            builder,
            ir_f2i(builder, fixed_attribute(vertex, FIXED_ATTRIBUTE_MATRIX_NUMBERS).at[index]),
            ir_word(builder, vertex->key->palette_size - 1u));
    return ir_imul(builder, number, ir_word(builder, ROWS * ROW_BYTES));
}

void fixed_blend(struct fixed_vertex *vertex)
{
    struct ir_builder *builder = vertex->builder.ir;
    unsigned count = vertex->key->blended_matrices;
    uint32_t start =
        list_matrices(vertex->builder.parameters, MAX(vertex->key->palette_size, count));
    ir_value left = ir_float(builder, 1), sums[ROWS];
    for (unsigned index = 0; index < count; index++) {
        ir_value weight =
            index + 1 < count ? fixed_attribute(vertex, FIXED_ATTRIBUTE_WEIGHTS).at[index] : left;
        left = ir_fsub(builder, left, weight);
        for (unsigned row = 0; row < ROWS; row++) {
            ir_value factors[4];
            for (unsigned axis = 0; axis < 4; axis++)
                factors[axis] = ir_uniform(builder, FIXED_BUFFER, locate_matrix(vertex, index),
                                           start + row * ROW_BYTES + 4 * axis);
            ir_value part = row < 3 ? ir_dot(builder, factors, vertex->object.at, 4)
                                    : ir_dot(builder, factors, vertex->normal.at, 3);
            sums[row] =
                index ? ir_fma(builder, weight, part, sums[row]) : ir_fmul(builder, weight, part);
        }
    }
    memcpy(vertex->eye.at, sums, 3 * sizeof *sums);
    memcpy(vertex->normal.at, sums + 3, 3 * sizeof *sums);
}
