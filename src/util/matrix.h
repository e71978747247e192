/* 4 x 4 matrices that multiply column vectors. */
#pragma once

#include "util/basics.h"

/* Column after column. Direct3D's, which multiply rows and lie row after row, have the same bytes.
 */
struct matrix {
    float at[16];
};

extern const struct matrix matrix_identity;

bool matrix_is_identity(const struct matrix *matrix);
/* The matrix times a column, and a row times the matrix. */
void matrix_transform(const struct matrix *matrix, const float vector[4], float result[4]);
void matrix_transform_plane(const struct matrix *matrix, const float plane[4], float result[4]);
struct matrix matrix_transpose(const float *values);
struct matrix matrix_multiply(const struct matrix *left, const float *right);
/* The identity for a singular matrix. */
struct matrix matrix_invert(const struct matrix *matrix);
