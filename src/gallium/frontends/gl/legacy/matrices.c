/* The matrix stacks: OpenGL 3.3 compatibility, section 2.12.1. */
#include <math.h>

#include "frontends/gl/legacy/legacy.h"

static const struct gl_matrix identity = {{[0] = 1, [5] = 1, [10] = 1, [15] = 1}};

bool matrix_is_identity(const struct gl_matrix *matrix)
{
    bool is_same = true;
    for (unsigned index = 0; index < 16; index++)
        is_same &= matrix->at[index] == identity.at[index];
    return is_same;
}

void matrix_transform(const struct gl_matrix *matrix, const GLfloat vector[4], GLfloat result[4])
{
    const GLfloat *at = matrix->at;
    for (unsigned row = 0; row < 4; row++)
        result[row] = at[row] * vector[0] + at[4 + row] * vector[1] + at[8 + row] * vector[2] +
                      at[12 + row] * vector[3];
}

static struct gl_matrix transpose(const GLfloat *values)
{
    struct gl_matrix result;
    for (unsigned index = 0; index < 16; index++)
        result.at[index] = values[index % 4 * 4 + index / 4];
    return result;
}

void matrix_transform_plane(const struct gl_matrix *matrix, const GLfloat plane[4],
                            GLfloat result[4])
{
    struct gl_matrix transposed = transpose(matrix->at);
    matrix_transform(&transposed, plane, result);
}

static struct gl_matrix multiply(const struct gl_matrix *left, const GLfloat *right)
{
    struct gl_matrix result;
    for (size_t column = 0; column < 4; column++)
        matrix_transform(left, &right[4 * column], &result.at[4 * column]);
    return result;
}

static double cofactor(const GLfloat *at, unsigned column, unsigned row)
{
    /* Taken in cyclic order, three columns or rows keep their orientation. */
    const GLfloat *a = &at[(size_t)(column + 1) % 4 * 4], *b = &at[(size_t)(column + 2) % 4 * 4],
                  *c = &at[(size_t)(column + 3) % 4 * 4];
    unsigned x = (row + 1) % 4, y = (row + 2) % 4, z = (row + 3) % 4;
    double minor = a[x] * ((double)b[y] * c[z] - (double)b[z] * c[y]) +
                   a[y] * ((double)b[z] * c[x] - (double)b[x] * c[z]) +
                   a[z] * ((double)b[x] * c[y] - (double)b[y] * c[x]);
    return (column + row) % 2 ? -minor : minor;
}

/* The identity for a singular matrix. */
static struct gl_matrix invert(const struct gl_matrix *matrix)
{
    double cofactors[16], determinant = 0;
    for (unsigned index = 0; index < 16; index++)
        cofactors[index] = cofactor(matrix->at, index % 4, index / 4);
    for (size_t row = 0; row < 4; row++)
        determinant += matrix->at[row] * cofactors[4 * row];
    struct gl_matrix result = identity;
    for (unsigned index = 0; determinant != 0 && index < 16; index++)
        result.at[index] = (GLfloat)(cofactors[index] / determinant);
    return result;
}

static struct gl_matrix *top_of(struct gl_matrices *matrices, enum fixed_matrix which)
{
    return &matrices->stacks[which].entries[matrices->stacks[which].top];
}

const struct gl_matrix *matrix_get(struct gl_context *gl, enum fixed_matrix which, bool inverse)
{
    struct gl_matrices *matrices = &gl->matrices;
    if (which == FIXED_MODELVIEW_PROJECTION && !matrices->has_product) {
        matrices->product =
            multiply(top_of(matrices, FIXED_PROJECTION), top_of(matrices, FIXED_MODELVIEW)->at);
        matrices->has_product = true;
    }
    const struct gl_matrix *plain =
        which == FIXED_MODELVIEW_PROJECTION ? &matrices->product : top_of(matrices, which);
    if (!inverse)
        return plain;
    if (!(matrices->known_inverses >> which & 1))
        matrices->inverses[which] = invert(plain);
    matrices->known_inverses |= 1u << which;
    return &matrices->inverses[which];
}

/* -1, with an error, if there is none. */
static int stack_of(struct gl_context *gl, GLenum mode)
{
    if (mode != GL_TEXTURE)
        return (int)(mode >= GL_MATRIX0_ARB ? FIXED_PROGRAM_MATRIX + mode - GL_MATRIX0_ARB
                                            : mode - GL_MODELVIEW);
    int unit = coordinate_unit(gl);
    return unit < 0 ? unit : FIXED_TEXTURE_MATRIX + unit;
}

/* The stack that is about to change. */
static int change(struct gl_context *gl)
{
    int which = stack_of(gl, gl->legacy.transform.matrix_mode);
    if (which < 0)
        return which;
    gl->matrices.has_product = false;
    gl->matrices.known_inverses &= ~(1u << which | 1u << FIXED_MODELVIEW_PROJECTION);
    gl->dirty |= DIRTY_PARAMETERS | (which >= FIXED_TEXTURE_MATRIX ? DIRTY_STAGES : 0);
    return which;
}

void api_MatrixMode(struct gl_context *gl, GLenum mode)
{
    if (mode - GL_MODELVIEW <= GL_TEXTURE - GL_MODELVIEW ||
        mode - GL_MATRIX0_ARB < FIXED_MAX_PROGRAM_MATRICES)
        gl->legacy.transform.matrix_mode = mode;
    else
        gl_fail_enum(gl, "mode", mode);
}

void api_PushMatrix(struct gl_context *gl)
{
    int which = stack_of(gl, gl->legacy.transform.matrix_mode);
    if (which >= 0 && gl->matrices.stacks[which].top == MATRIX_STACK_DEPTH - 1) {
        gl_fail(gl, GL_STACK_OVERFLOW, "a stack holds %d matrices", MATRIX_STACK_DEPTH);
    } else if (which >= 0) {
        struct gl_matrix *top = top_of(&gl->matrices, which);
        top[1] = *top;
        gl->matrices.stacks[which].top++;
    }
}

void api_PopMatrix(struct gl_context *gl)
{
    int which = change(gl);
    if (which >= 0 && !gl->matrices.stacks[which].top)
        gl_fail(gl, GL_STACK_UNDERFLOW, "no matrix was pushed");
    else if (which >= 0)
        gl->matrices.stacks[which].top--;
}

void api_LoadMatrixf(struct gl_context *gl, const GLfloat *values)
{
    int which = change(gl);
    if (which >= 0 && values)
        memcpy(top_of(&gl->matrices, which), values, sizeof identity);
}

void api_MultMatrixf(struct gl_context *gl, const GLfloat *values)
{
    int which = change(gl);
    if (which >= 0 && values)
        *top_of(&gl->matrices, which) = multiply(top_of(&gl->matrices, which), values);
}

void api_LoadTransposeMatrixf(struct gl_context *gl, const GLfloat *values)
{
    struct gl_matrix matrix = transpose(values);
    api_LoadMatrixf(gl, matrix.at);
}

void api_MultTransposeMatrixf(struct gl_context *gl, const GLfloat *values)
{
    struct gl_matrix matrix = transpose(values);
    api_MultMatrixf(gl, matrix.at);
}

void api_LoadIdentity(struct gl_context *gl)
{
    api_LoadMatrixf(gl, identity.at);
}

void api_Translatef(struct gl_context *gl, GLfloat x, GLfloat y, GLfloat z)
{
    api_MultMatrixf(gl, (GLfloat[16]){[0] = 1, [5] = 1, [10] = 1, [12] = x, y, z, 1});
}

void api_Scalef(struct gl_context *gl, GLfloat x, GLfloat y, GLfloat z)
{
    api_MultMatrixf(gl, (GLfloat[16]){[0] = x, [5] = y, [10] = z, [15] = 1});
}

void api_Rotatef(struct gl_context *gl, GLfloat degrees, GLfloat x, GLfloat y, GLfloat z)
{
    double length = sqrt((double)x * x + (double)y * y + (double)z * z);
    if (!(length > 0))
        return;
    double axis[] = {x / length, y / length, z / length};
    double sine = sin(degrees * (M_PI / 180)), cosine = cos(degrees * (M_PI / 180));
    struct gl_matrix matrix = identity;
    for (unsigned index = 0; index < 9; index++) {
        unsigned column = index / 3, row = index % 3;
        double turn = row == column
                          ? cosine
                          : axis[3 - row - column] * (row == (column + 1) % 3 ? sine : -sine);
        matrix.at[4 * column + row] = (GLfloat)(axis[row] * axis[column] * (1 - cosine) + turn);
    }
    api_MultMatrixf(gl, matrix.at);
}

void api_Ortho(struct gl_context *gl, GLdouble left, GLdouble right, GLdouble bottom, GLdouble top,
               GLdouble near, GLdouble far)
{
    double width = right - left, height = top - bottom, depth = near - far;
    if (width == 0 || height == 0 || depth == 0)
        gl_fail(gl, GL_INVALID_VALUE, "the box is empty");
    else
        api_MultMatrixf(gl, (GLfloat[16]){[0] = (GLfloat)(2 / width),
                                          [5] = (GLfloat)(2 / height),
                                          [10] = (GLfloat)(2 / depth),
                                          [12] = (GLfloat)(-(right + left) / width),
                                          (GLfloat)(-(top + bottom) / height),
                                          (GLfloat)((far + near) / depth),
                                          1});
}

void api_Frustum(struct gl_context *gl, GLdouble left, GLdouble right, GLdouble bottom,
                 GLdouble top, GLdouble near, GLdouble far)
{
    double width = right - left, height = top - bottom, depth = near - far;
    if (width == 0 || height == 0 || depth == 0 || near <= 0 || far <= 0)
        gl_fail(gl, GL_INVALID_VALUE, "the frustum is empty, or not ahead of the eye");
    else
        api_MultMatrixf(gl, (GLfloat[16]){[0] = (GLfloat)(2 * near / width),
                                          [5] = (GLfloat)(2 * near / height),
                                          [8] = (GLfloat)((right + left) / width),
                                          (GLfloat)((top + bottom) / height),
                                          (GLfloat)((far + near) / depth),
                                          -1,
                                          [14] = (GLfloat)(2 * far * near / depth)});
}

bool matrices_answer(struct gl_context *gl, GLenum name, struct gl_answer *answer)
{
    const struct {
        GLenum mode, plain, transposed, depth;
    } rows[] = {
        {GL_MODELVIEW, GL_MODELVIEW_MATRIX, GL_TRANSPOSE_MODELVIEW_MATRIX,
         GL_MODELVIEW_STACK_DEPTH},
        {GL_PROJECTION, GL_PROJECTION_MATRIX, GL_TRANSPOSE_PROJECTION_MATRIX,
         GL_PROJECTION_STACK_DEPTH},
        {GL_TEXTURE, GL_TEXTURE_MATRIX, GL_TRANSPOSE_TEXTURE_MATRIX, GL_TEXTURE_STACK_DEPTH},
        {gl->legacy.transform.matrix_mode, GL_CURRENT_MATRIX_ARB, GL_TRANSPOSE_CURRENT_MATRIX_ARB,
         GL_CURRENT_MATRIX_STACK_DEPTH_ARB},
    };
    for (size_t index = 0; index < COUNT_OF(rows); index++) {
        if (name != rows[index].plain && name != rows[index].transposed &&
            name != rows[index].depth)
            continue;
        int which = stack_of(gl, rows[index].mode);
        if (which < 0)
            return true;
        if (name == rows[index].depth)
            return answer_with(answer, gl->matrices.stacks[which].top + 1);
        struct gl_matrix matrix = *matrix_get(gl, which, false);
        if (name == rows[index].transposed)
            matrix = transpose(matrix.at);
        *answer = answer_floats(matrix.at, 16, false);
        return true;
    }
    return false;
}
