/* The parts of a texture operation's lowering. texture.c puts them together. */
#pragma once

#include "compiler/ir/arithmetic.h"
#include "driver/pipeline/convert.h"
#include "driver/pipeline/stage.h"

struct sampling {
    struct ir_builder *builder;
    struct ir_texture_operation operation;
    struct texture_key key;
    struct format_info format;
    ir_value values; /* the struct texture_values */
    ir_value bytes;
    unsigned axes; /* that are filtered */
    bool is_cube;
    ir_value place[3]; /* from 0 to 1, within the face of a cube; in texels for a rectangle */
    ir_value layer;    /* an integer in range, or IR_NONE; of a cube, its first face */
    ir_value face;
    bool is_packed; /* a filtered texel is two words of two 16-bit channels, and not four floats */
};

/* One level's struct texture_level. */
struct level {
    ir_value sizes[3]; /* floats */
    ir_value offset, strides[3], sample_stride;
};

/* Four values; or if packed, channels 0 and 2, and channels 1 and 3, with 8 bits of fraction. */
struct texel {
    ir_value values[4];
};

/* Where a place falls along one axis. */
struct span {
    ir_value texels[2];  /* within the level */
    ir_value borders[2]; /* whether the border stands in, or IR_NONE */
    ir_value unwrapped;  /* the first, from -1 to the size, at a cube's seams */
    ir_value weight;     /* of the second: a float, or if packed, 0 to 255 */
    bool are_neighbors;  /* the second is the next, or weighs nothing */
};

#define sampling_value(sampling, member)                                                           \
    ir_load_field((sampling)->builder, (sampling)->values, offsetof(struct texture_values, member))

/* Gives a tuple. */
ir_value texture_lower(struct stage *stage, const struct ir_instruction *instruction);

/* texture_address.c */
struct level sampling_level(const struct sampling *sampling, ir_value index);
ir_value sampling_nearest(const struct sampling *sampling, const struct level *level, unsigned axis,
                          ir_value *border);
/* Lanes where `linear` is false get the nearest texel first, with all the weight. */
struct span sampling_span(const struct sampling *sampling, const struct level *level, unsigned axis,
                          ir_value linear);

/* texture_cube.c */
/* Sets the face and place, and turns the direction's gradients into the place's. */
void sampling_choose_face(struct sampling *sampling, ir_value ddx[3], ir_value ddy[3]);
/* The byte offset of a texel that may lie one past the face's edge. */
ir_value sampling_cross_seam(const struct sampling *sampling, const struct level *level, ir_value x,
                             ir_value y);

/* texture_filter.c */
void sampling_load(const struct sampling *sampling, ir_value offset, ir_value color[4]);
/* `linear` is a boolean, or IR_NONE where no lane filters. */
struct texel sampling_filter(const struct sampling *sampling, ir_value level_index,
                             ir_value linear);
/* The 2 x 2 texels around the place, row by row. */
void sampling_gather(const struct sampling *sampling, struct texel texels[4]);
/* `weight` is a float from 0 up to 1. */
struct texel sampling_blend(const struct sampling *sampling, struct texel a, struct texel b,
                            ir_value weight);
void sampling_unpack(const struct sampling *sampling, struct texel texel, ir_value color[4]);

/*
 * Code that few vectors need. It runs if `needed` holds in some lane, and may change the values
 * that patch_end() gives back.
 */
struct patch {
    ir_variable variables[16];
    unsigned count;
};

struct patch patch_begin(struct ir_builder *builder, ir_value needed, const ir_value *values,
                         unsigned count);
void patch_end(struct ir_builder *builder, const struct patch *patch, ir_value *values);
