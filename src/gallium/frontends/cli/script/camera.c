/* Model, view and projection matrices, for column vectors in a right-handed space. */
#include <math.h>

#include "frontends/cli/script/commands.h"

enum {
    LAST_MATRIX_REGISTER = 8188
};

struct vector {
    double x, y, z;
};

static const struct matrix identity = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};

static struct matrix multiply(const struct matrix *left, const struct matrix *right)
{
    struct matrix product = {0};
    for (unsigned row = 0; row < 4; row++) {
        for (unsigned column = 0; column < 4; column++) {
            for (unsigned index = 0; index < 4; index++)
                product.rows[row][column] += left->rows[row][index] * right->rows[index][column];
        }
    }
    return product;
}

static struct vector vector_of(const struct value *values)
{
    return (struct vector){values[0].number, values[1].number, values[2].number};
}

static double dot(struct vector a, struct vector b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static struct vector cross(struct vector a, struct vector b)
{
    return (struct vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static struct vector normalize(struct vector vector)
{
    double length = sqrt(dot(vector, vector));
    return (struct vector){vector.x / length, vector.y / length, vector.z / length};
}

static bool assign(struct matrix *matrix, struct matrix value, const char *requirement)
{
    for (unsigned index = 0; index < 16; index++) {
        if (!isfinite(value.rows[index / 4][index % 4]))
            return error_invalid("the matrix is not finite: %s", requirement);
    }
    *matrix = value;
    return true;
}

void camera_reset(struct runner *runner)
{
    runner->model = runner->view = runner->projection = identity;
}

static bool project(struct runner *runner, double left, double right, double bottom, double top,
                    double near, double far)
{
    if (!(near > 0 && far > 0))
        return error_invalid("near and far must be more than 0");
    double width = right - left, height = top - bottom, depth = near - far;
    return assign(&runner->projection,
                  (struct matrix){{{2 * near / width, 0, (right + left) / width, 0},
                                   {0, 2 * near / height, (top + bottom) / height, 0},
                                   {0, 0, far / depth, near * far / depth},
                                   {0, 0, -1, 0}}},
                  "opposite planes must differ");
}

static bool set_frustum(struct runner *runner, const struct value *values)
{
    return project(runner, values[0].number, values[1].number, values[2].number, values[3].number,
                   values[4].number, values[5].number);
}

static bool set_perspective(struct runner *runner, const struct value *values)
{
    if (!(values[0].number > 0 && values[0].number < 180))
        return runner_refuse(runner, values, "the angle must be between 0 and 180 degrees");
    double top = values[1].number * tan(values[0].number * M_PI / 360);
    double right = top * runner->draw.width / runner->draw.height;
    return project(runner, -right, right, -top, top, values[1].number, values[2].number);
}

static bool set_ortho(struct runner *runner, const struct value *values)
{
    double planes[6] = {0, runner->draw.width, 0, runner->draw.height, -1, 1};
    for (unsigned index = 0; index < 6 && value_is_given(&values[index]); index++)
        planes[index] = values[index].number;
    double width = planes[1] - planes[0], height = planes[3] - planes[2];
    double depth = planes[4] - planes[5];
    return assign(&runner->projection,
                  (struct matrix){{{2 / width, 0, 0, -(planes[0] + planes[1]) / width},
                                   {0, 2 / height, 0, -(planes[2] + planes[3]) / height},
                                   {0, 0, 1 / depth, planes[4] / depth},
                                   {0, 0, 0, 1}}},
                  "opposite planes must differ");
}

static bool look_at(struct runner *runner, const struct value *values)
{
    struct vector eye = vector_of(values), goal = vector_of(values + 3);
    struct vector up =
        value_is_given(values + 6) ? vector_of(values + 6) : (struct vector){0, 1, 0};
    struct vector back = normalize((struct vector){eye.x - goal.x, eye.y - goal.y, eye.z - goal.z});
    struct vector right = normalize(cross(up, back));
    up = cross(back, right);
    return assign(&runner->view,
                  (struct matrix){{{right.x, right.y, right.z, -dot(right, eye)},
                                   {up.x, up.y, up.z, -dot(up, eye)},
                                   {back.x, back.y, back.z, -dot(back, eye)},
                                   {0, 0, 0, 1}}},
                  "the eye must be away from the goal, and must not look straight up or down");
}

static bool reset_model(struct runner *runner, const struct value *values)
{
    (void)values;
    runner->model = identity;
    return true;
}

static bool translate_or_scale(struct runner *runner, const struct value *values)
{
    struct matrix change = identity;
    for (unsigned axis = 0; axis < 3; axis++)
        change.rows[axis][values[0].integer ? axis : 3] = values[1 + axis].number;
    return assign(&runner->model, multiply(&runner->model, &change), "a number is too large");
}

/* Rodrigues' formula. */
static bool rotate(struct runner *runner, const struct value *values)
{
    double angle = values[0].number * M_PI / 180, cosine = cos(angle), sine = sin(angle);
    struct vector unit = normalize(vector_of(values + 1));
    const double axis[3] = {unit.x, unit.y, unit.z};
    struct matrix change = {{{cosine, -sine * unit.z, sine * unit.y, 0},
                             {sine * unit.z, cosine, -sine * unit.x, 0},
                             {-sine * unit.y, sine * unit.x, cosine, 0},
                             {0, 0, 0, 1}}};
    for (unsigned row = 0; row < 3; row++) {
        for (unsigned column = 0; column < 3; column++)
            change.rows[row][column] += (1 - cosine) * axis[row] * axis[column];
    }
    return assign(&runner->model, multiply(&runner->model, &change), "the axis needs a length");
}

static bool check_register(struct script *script, const struct step *step)
{
    return script_check_range(script, &step->values[1], "the register", 0, LAST_MATRIX_REGISTER);
}

static bool store_matrix(struct runner *runner, const struct value *values)
{
    static const struct matrix to_symmetric = {
        {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 2, -1}, {0, 0, 0, 1}}};
    struct matrix projection =
        multiply(runner_is_on(runner, SWITCH_SYMMETRIC_DEPTH) ? &to_symmetric : &identity,
                 &runner->projection);
    struct matrix model_view = multiply(&runner->view, &runner->model);
    /* In the order of the type `matrix`. */
    const struct matrix choices[] = {runner->model,
                                     runner->view,
                                     model_view,
                                     projection,
                                     multiply(&projection, &runner->view),
                                     multiply(&projection, &model_view)};
    union pipe_color rows[4];
    for (unsigned row = 0; row < 4; row++) {
        for (unsigned column = 0; column < 4; column++)
            rows[row].floats[column] = (float)choices[values[2].integer].rows[row][column];
    }
    return constants_store(runner, values[0].integer, PIPE_D3D9_FLOAT_CONSTANTS, values[1].integer,
                           rows, COUNT_OF(rows));
}

const struct command camera_commands[] = {
    {"perspective <degrees> <near> <far>",
     "Set the projection from its vertical angle and the draw framebuffer's shape", NULL,
     set_perspective},
    {"frustum <left> <right> <bottom> <top> <near> <far>", "Set it as glFrustum does", NULL,
     set_frustum},
    {"ortho <left> <right> <bottom> <top> [<near> <far>]",
     "Set it as glOrtho does; from -1 to 1 deep by default", NULL, set_ortho},
    {"ortho", "The same, in pixels of the draw framebuffer", NULL, set_ortho},
    {"look from (<x>, <y>, <z>) at (<x>, <y>, <z>) [up (<x>, <y>, <z>)]",
     "Set the view; up is +y by default", NULL, look_at},
    {"identity", "Reset the model matrix", NULL, reset_model},
    {"translate|scale <x> <y> <z>", "Multiply the model matrix from the right", NULL,
     translate_or_scale},
    {"rotate <degrees> <x> <y> <z>", "Likewise, with a counterclockwise turn about an axis", NULL,
     rotate},
    {"constant matrix vs|gs|ps <N:i> <matrix>",
     "Copy the present matrix's rows to cN and the next three, ready for m4x4 or dp4",
     check_register, store_matrix},
    {0},
};
