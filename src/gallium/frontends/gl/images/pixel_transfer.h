/* Pixel transfer: OpenGL 3.3 compatibility, sections 3.7.3 and 3.7.6. */
#pragma once

#include "format/format.h"
#include "frontends/gl/state.h"

enum {
    MAX_PIXEL_MAP_SIZE = 256,
    PIXEL_MAP_COUNT = GL_PIXEL_MAP_A_TO_A - GL_PIXEL_MAP_I_TO_I + 1,
};

struct gl_pixel_modes {
    GLfloat scales[5], biases[5]; /* of red, green, blue, alpha and depth */
    GLfloat zoom[2];
    GLint index_shift, index_offset;
    bool maps_colors, maps_stencil;
};

/* Zeroed, it has one entry of 0. */
struct pixel_map {
    unsigned last;
    GLfloat values[MAX_PIXEL_MAP_SIZE];
};

/* What happens to pixels between two layouts, in this order. */
enum {
    STEP_LOOK_UP = 1 << 0, /* colour indices become colours */
    STEP_TRANSFER = 1 << 1,
    STEP_SUM = 1 << 2, /* red, green and blue make luminance */
    STEP_CLAMP = 1 << 3,
};

/* STEP_TRANSFER, or 0 if that would leave such pixels as they are. */
unsigned pixel_transfer_step(const struct gl_context *gl, const struct format_info *layout);
/* To what format_unpack() gave. Afterwards, stencil is an integer. */
void pixel_steps_apply(const struct gl_context *gl, unsigned steps,
                       const struct format_info *layout, union pipe_color *color);
/* glGet*(). False, with no error, for other names. */
bool pixel_transfer_answer(struct gl_context *gl, GLenum name, struct gl_answer *answer);
