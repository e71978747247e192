/* The matrix stacks: OpenGL 3.3 compatibility, section 2.12.1. */
#include <math.h>

#include "frontends/gl/legacy/legacy.h"

static struct matrix *top_of(struct gl_matrices *matrices, enum fixed_matrix which)
{
    return &matrices->stacks[which].entries[matrices->stacks[which].top];
}

const struct matrix *matrix_get(struct gl_context *gl, enum fixed_matrix which, bool inverse)
{
    struct gl_matrices *matrices = &gl->matrices;
    if (which == FIXED_MODELVIEW_PROJECTION && !matrices->has_product) {
        matrices->product = matrix_multiply(top_of(matrices, FIXED_PROJECTION),
                                            top_of(matrices, FIXED_MODELVIEW)->at);
        matrices->has_product = true;
    }
    const struct matrix *plain =
        which == FIXED_MODELVIEW_PROJECTION ? &matrices->product : top_of(matrices, which);
    if (!inverse)
        return plain;
    if (!(matrices->known_inverses >> which & 1))
        matrices->inverses[which] = matrix_invert(plain);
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
        struct matrix *top = top_of(&gl->matrices, which);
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
        memcpy(top_of(&gl->matrices, which), values, sizeof matrix_identity);
}

void api_MultMatrixf(struct gl_context *gl, const GLfloat *values)
{
    int which = change(gl);
    if (which >= 0 && values)
        *top_of(&gl->matrices, which) = matrix_multiply(top_of(&gl->matrices, which), values);
}

void api_LoadTransposeMatrixf(struct gl_context *gl, const GLfloat *values)
{
    struct matrix matrix = matrix_transpose(values);
    api_LoadMatrixf(gl, matrix.at);
}

void api_MultTransposeMatrixf(struct gl_context *gl, const GLfloat *values)
{
    struct matrix matrix = matrix_transpose(values);
    api_MultMatrixf(gl, matrix.at);
}

void api_LoadIdentity(struct gl_context *gl)
{
    api_LoadMatrixf(gl, matrix_identity.at);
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
    struct matrix matrix = matrix_identity;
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
        struct matrix matrix = *matrix_get(gl, which, false);
        if (name == rows[index].transposed)
            matrix = matrix_transpose(matrix.at);
        *answer = answer_floats(matrix.at, 16, false);
        return true;
    }
    return false;
}
