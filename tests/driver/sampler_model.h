/* Texture sampling in double precision, straight from OpenGL 3.3 section 3.8.11. */
#pragma once

#include <jitpipe/jitpipe.h>

enum {
    MODEL_LEVELS = 4,
    MODEL_TEXELS = 9 * 9 * 12,
};

struct model {
    enum pipe_target target;
    int sizes[3]; /* of the first level; the last is slices or layers */
    int levels;
    float texels[MODEL_LEVELS][MODEL_TEXELS][4];
    struct pipe_sampler_state sampler;
    float border[4];
    int offsets[3];
    bool gathers; /* green, or the comparison's result */
};

int model_axes(const struct model *model);
bool model_is_cube(const struct model *model);
int model_size(const struct model *model, int level, int axis);

/* `nudge` moves the place by so many texels along each axis. */
void model_sample(const struct model *model, const float coordinates[4], double detail,
                  double reference, const double nudge[3], double color[4]);
