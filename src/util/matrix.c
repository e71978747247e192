#include "util/matrix.h"

const struct matrix matrix_identity = {{[0] = 1, [5] = 1, [10] = 1, [15] = 1}};

bool matrix_is_identity(const struct matrix *matrix)
{
    bool is_same = true;
    for (unsigned index = 0; index < 16; index++)
        is_same &= matrix->at[index] == matrix_identity.at[index];
    return is_same;
}

void matrix_transform(const struct matrix *matrix, const float vector[4], float result[4])
{
    const float *at = matrix->at;
    for (unsigned row = 0; row < 4; row++)
        result[row] = at[row] * vector[0] + at[4 + row] * vector[1] + at[8 + row] * vector[2] +
                      at[12 + row] * vector[3];
}

struct matrix matrix_transpose(const float *values)
{
    struct matrix result;
    for (unsigned index = 0; index < 16; index++)
        result.at[index] = values[index % 4 * 4 + index / 4];
    return result;
}

void matrix_transform_plane(const struct matrix *matrix, const float plane[4], float result[4])
{
    struct matrix transposed = matrix_transpose(matrix->at);
    matrix_transform(&transposed, plane, result);
}

struct matrix matrix_multiply(const struct matrix *left, const float *right)
{
    struct matrix result;
    for (size_t column = 0; column < 4; column++)
        matrix_transform(left, &right[4 * column], &result.at[4 * column]);
    return result;
}

static double cofactor(const float *at, unsigned column, unsigned row)
{
    /* Taken in cyclic order, three columns or rows keep their orientation. */
    const float *a = &at[(size_t)(column + 1) % 4 * 4], *b = &at[(size_t)(column + 2) % 4 * 4],
                *c = &at[(size_t)(column + 3) % 4 * 4];
    unsigned x = (row + 1) % 4, y = (row + 2) % 4, z = (row + 3) % 4;
    double minor = a[x] * ((double)b[y] * c[z] - (double)b[z] * c[y]) +
                   a[y] * ((double)b[z] * c[x] - (double)b[x] * c[z]) +
                   a[z] * ((double)b[x] * c[y] - (double)b[y] * c[x]);
    return (column + row) % 2 ? -minor : minor;
}

struct matrix matrix_invert(const struct matrix *matrix)
{
    double cofactors[16], determinant = 0;
    for (unsigned index = 0; index < 16; index++)
        cofactors[index] = cofactor(matrix->at, index % 4, index / 4);
    for (size_t row = 0; row < 4; row++)
        determinant += matrix->at[row] * cofactors[4 * row];
    struct matrix result = matrix_identity;
    for (unsigned index = 0; determinant != 0 && index < 16; index++)
        result.at[index] = (float)(cofactors[index] / determinant);
    return result;
}
