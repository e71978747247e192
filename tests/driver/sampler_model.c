#include "driver/sampler_model.h"

#include <math.h>
#include <string.h>

/* For each face: the directions of s, of t, and out of it. */
static const int faces[6][3][3] = {
    {{0, 0, -1}, {0, -1, 0}, {1, 0, 0}}, {{0, 0, 1}, {0, -1, 0}, {-1, 0, 0}},
    {{1, 0, 0}, {0, 0, 1}, {0, 1, 0}},   {{1, 0, 0}, {0, 0, -1}, {0, -1, 0}},
    {{1, 0, 0}, {0, -1, 0}, {0, 0, 1}},  {{-1, 0, 0}, {0, -1, 0}, {0, 0, -1}},
};

struct spot {
    const struct model *model;
    double place[3], reference;
    const double *nudge;
    int layer, face;
};

int model_axes(const struct model *model)
{
    if (model->target == PIPE_TEXTURE_1D || model->target == PIPE_TEXTURE_1D_ARRAY)
        return 1;
    return model->target == PIPE_TEXTURE_3D ? 3 : 2;
}

bool model_is_cube(const struct model *model)
{
    return model->target == PIPE_TEXTURE_CUBE || model->target == PIPE_TEXTURE_CUBE_ARRAY;
}

int model_size(const struct model *model, int level, int axis)
{
    int size = model->sizes[axis] >> (axis < model_axes(model) ? level : 0);
    return size ? size : 1;
}

static int clamp(int value, int last)
{
    return value < 0 ? 0 : value > last ? last : value;
}

static double along(int face, int direction, const double vector[3])
{
    const int *axis = faces[face][direction];
    return axis[0] * vector[0] + axis[1] * vector[1] + axis[2] * vector[2];
}

static int face_of(const double vector[3])
{
    int best = 0;
    for (int face = 1; face < 6; face++)
        best = along(face, 2, vector) > along(best, 2, vector) ? face : best;
    return best;
}

/* -1 is the border. */
static int wrap(enum pipe_wrap mode, int texel, int size, bool linear)
{
    int turn = (texel % (2 * size) + 2 * size) % (2 * size);
    if (mode == PIPE_WRAP_REPEAT)
        return turn % size;
    if (mode == PIPE_WRAP_MIRROR)
        return turn < size ? turn : 2 * size - 1 - turn;
    if (mode == PIPE_WRAP_MIRROR_ONCE)
        return clamp(texel < 0 ? -1 - texel : texel, size - 1);
    if (mode == PIPE_WRAP_CLAMP_TO_EDGE || (mode == PIPE_WRAP_CLAMP && !linear))
        return clamp(texel, size - 1);
    return texel < 0 || texel >= size ? -1 : texel;
}

static void read_texel(const struct spot *spot, int level, const int at[3], double color[4])
{
    const struct model *model = spot->model;
    const float *texel = model->border;
    if (at[0] >= 0 && at[1] >= 0 && at[2] >= 0)
        texel = model->texels[level][(at[2] * model_size(model, level, 1) + at[1]) *
                                         model_size(model, level, 0) +
                                     at[0]];
    for (int i = 0; i < 4; i++)
        color[i] = texel[i];
    if (!model->sampler.compare)
        return;
    int relation = spot->reference < texel[0] ? 1 : spot->reference == texel[0] ? 2 : 4;
    memcpy(color, (double[]){(model->sampler.compare_function & relation) != 0, 0, 0, 1},
           4 * sizeof *color);
}

/* Folds a texel past an edge over it. One past a corner is the mean of the three there. */
static void read_seamless(const struct spot *spot, int level, int x, int y, double color[4])
{
    int size = model_size(spot->model, level, 0),
        inner[2] = {clamp(x, size - 1), clamp(y, size - 1)};
    if (inner[0] != x && inner[1] != y) {
        double parts[3][4];
        read_seamless(spot, level, inner[0], y, parts[0]);
        read_seamless(spot, level, x, inner[1], parts[1]);
        read_seamless(spot, level, inner[0], inner[1], parts[2]);
        for (int i = 0; i < 4; i++)
            color[i] = (parts[0][i] + parts[1][i] + parts[2][i]) / 3;
        return;
    }
    double s = fmin(fmax(2 * x + 1 - size, -size), size),
           t = fmin(fmax(2 * y + 1 - size, -size), size);
    double out = inner[0] == x && inner[1] == y ? size : size - 1, point[3];
    for (int i = 0; i < 3; i++)
        point[i] = s * faces[spot->face][0][i] + t * faces[spot->face][1][i] +
                   out * faces[spot->face][2][i];
    int face = face_of(point);
    int at[3] = {(int)(along(face, 0, point) + size) / 2, (int)(along(face, 1, point) + size) / 2,
                 spot->layer + face};
    read_texel(spot, level, at, color);
}

/* Returns its weight. */
static double read_corner(const struct spot *spot, int level, bool linear, int corner,
                          double color[4])
{
    const struct model *model = spot->model;
    int at[3] = {0, 0, spot->layer + spot->face}, raw[3];
    double weight = 1;
    for (int axis = 0; axis < model_axes(model); axis++) {
        int size = model_size(model, level, axis), side = corner >> axis & 1;
        double place = spot->place[axis] * (model->target == PIPE_TEXTURE_RECTANGLE ? 1 : size) +
                       model->offsets[axis] + spot->nudge[axis];
        if (model->sampler.wrap[axis] == PIPE_WRAP_CLAMP)
            place = fmin(fmax(place, 0), size);
        place -= linear ? 0.5 : 0;
        double fraction = linear ? place - floor(place) : 0;
        weight *= side ? fraction : 1 - fraction;
        raw[axis] = (int)floor(place) + side;
        at[axis] = wrap(model->sampler.wrap[axis], raw[axis], size, linear);
    }
    if (model_is_cube(model) && !model->sampler.separate_cube_faces && linear)
        read_seamless(spot, level, raw[0], raw[1], color);
    else
        read_texel(spot, level, at, color);
    return weight;
}

static void add_level(const struct spot *spot, int level, bool linear, double share,
                      double color[4])
{
    for (int corner = 0; corner < 1 << model_axes(spot->model); corner++) {
        double texel[4], weight = read_corner(spot, level, linear, corner, texel);
        for (int i = 0; i < 4; i++)
            color[i] += share * weight * texel[i];
    }
}

static void locate(struct spot *spot, const float coordinates[4])
{
    const struct model *model = spot->model;
    double direction[3] = {coordinates[0], coordinates[1], coordinates[2]};
    memcpy(spot->place, direction, sizeof direction);
    int faces_each = model_is_cube(model) ? 6 : 1;
    if (model->target >= PIPE_TEXTURE_1D_ARRAY)
        spot->layer =
            faces_each * clamp((int)lrintf(coordinates[model_axes(model) + (faces_each > 1)]),
                               model->sizes[2] / faces_each - 1);
    if (!model_is_cube(model))
        return;
    spot->face = face_of(direction);
    for (int axis = 0; axis < 2; axis++)
        spot->place[axis] =
            (along(spot->face, axis, direction) / along(spot->face, 2, direction) + 1) / 2;
}

void model_sample(const struct model *model, const float coordinates[4], double detail,
                  double reference, const double nudge[3], double color[4])
{
    const struct pipe_sampler_state *sampler = &model->sampler;
    struct spot spot = {model, .reference = reference, .nudge = nudge};
    locate(&spot, coordinates);
    memset(color, 0, 4 * sizeof *color);
    for (int i = 0; model->gathers && i < 4; i++) {
        double texel[4];
        read_corner(&spot, 0, true, (int[]){2, 3, 1, 0}[i], texel);
        color[i] = texel[!sampler->compare];
    }
    if (model->gathers)
        return;
    detail += sampler->lod_bias;
    if (sampler->clamp_lod)
        detail = fmin(fmax(detail, sampler->min_lod), sampler->max_lod);
    bool linear = (detail > 0 ? sampler->minify : sampler->magnify) == PIPE_FILTER_LINEAR;
    detail = sampler->mip == PIPE_MIP_NONE ? 0 : fmin(fmax(detail, 0), model->levels - 1);
    if (sampler->mip == PIPE_MIP_NEAREST)
        detail = floor(detail + 0.5);
    add_level(&spot, (int)floor(detail), linear, 1 - (detail - floor(detail)), color);
    add_level(&spot, (int)ceil(detail), linear, detail - floor(detail), color);
}
