/*
 * A shader: a function that talks to the pipeline through INPUT, OUTPUT and their kin. Nothing here
 * knows the source language.
 *
 * Inputs and outputs are single words, named by location. Stages link by equal locations. An output
 * that nothing reads is dropped, and an input that nothing writes reads 0, or 1.0 in component 3.
 */
#pragma once

#include <jitpipe/shader.h>

#include "compiler/ir/builder.h"

enum ir_semantic {
    IR_SEMANTIC_GENERIC, /* by register number; for a vertex shader's input, the vertex element */
    IR_SEMANTIC_POSITION,
    IR_SEMANTIC_COLOR,      /* a pixel shader's output: the target, or the second source at 1 */
    IR_SEMANTIC_BACK_COLOR, /* stands in for COLOR on back faces, where it is written */
    IR_SEMANTIC_TEXCOORD,
    IR_SEMANTIC_FOG,
    IR_SEMANTIC_NAMED, /* any other name; the source language numbers them */
    IR_SEMANTIC_POINT_SIZE,
    IR_SEMANTIC_CLIP_DISTANCE, /* distance n is index n / 4, component n % 4 */
    IR_SEMANTIC_CULL_DISTANCE,
    IR_SEMANTIC_LAYER,
    IR_SEMANTIC_VIEWPORT,
    IR_SEMANTIC_PRIMITIVE_ID, /* a geometry shader's output */
    IR_SEMANTIC_POINT_COORD,  /* a pixel shader's input */
    IR_SEMANTIC_DEPTH,
    IR_SEMANTIC_SAMPLE_MASK,
    IR_SEMANTIC_STENCIL,     /* in place of the reference */
    IR_SEMANTIC_CLIP_VERTEX, /* for fixed_finish(), which measures it against planes */
    IR_SEMANTIC_EDGE_FLAG,   /* a float: 0 hides the polygon's edge that starts at the vertex */
    IR_SEMANTIC_COUNT,
};

typedef uint32_t ir_location;

/* `index` is below 256. */
static inline ir_location ir_locate(enum ir_semantic semantic, unsigned index, unsigned component)
{
    return (uint32_t)semantic << 10 | index << 2 | component;
}

static inline enum ir_semantic ir_location_semantic(ir_location location)
{
    return (enum ir_semantic)(location >> 10);
}

static inline unsigned ir_location_index(ir_location location)
{
    return location >> 2 & 255;
}

static inline unsigned ir_location_component(ir_location location)
{
    return location & 3;
}

/* One of the first four, and perhaps one of the last two. */
enum ir_interpolation {
    IR_INTERPOLATE_PERSPECTIVE,
    IR_INTERPOLATE_LINEAR,
    IR_INTERPOLATE_FLAT,
    IR_INTERPOLATE_COLOR, /* flat or perspective, as the rasterizer state says */
    IR_INTERPOLATE_MODE_MASK = 3,
    IR_INTERPOLATE_CENTROID = 4,
    IR_INTERPOLATE_SAMPLE = 8,
};

enum ir_system_value {
    IR_SYSTEM_VERTEX_ID,   /* the index, with the base vertex added */
    IR_SYSTEM_BASE_VERTEX, /* the first vertex, in a draw without indices */
    IR_SYSTEM_INSTANCE_ID, /* from 0, whatever the first instance */
    IR_SYSTEM_PRIMITIVE_ID,
    IR_SYSTEM_INVOCATION,
    IR_SYSTEM_PIXEL_X, /* floats; a pixel's centre is at n + 0.5 */
    IR_SYSTEM_PIXEL_Y,
    IR_SYSTEM_PIXEL_Z,
    IR_SYSTEM_PIXEL_INVERSE_W,
    IR_SYSTEM_FRONT_FACING, /* all ones or zero */
    IR_SYSTEM_SAMPLE_INDEX, /* reading it shades each sample */
    IR_SYSTEM_SAMPLE_COUNT,
    IR_SYSTEM_COVERAGE,
    IR_SYSTEM_VALUE_COUNT,
};

enum ir_texture_kind {
    IR_TEXTURE_SAMPLE,    /* the level comes from the quad's coordinates, plus the bias `level` */
    IR_TEXTURE_LEVEL,     /* at the float `level` */
    IR_TEXTURE_GRADIENTS, /* the level comes from `ddx` and `ddy` */
    IR_TEXTURE_GATHER,    /* `component` of four texels of the first level */
    IR_TEXTURE_FETCH,     /* integer coordinates; `level` is the level or the sample; no sampler */
    IR_TEXTURE_SIZE,    /* integers at `level`: three sizes, laid out as coordinates, and levels */
    IR_TEXTURE_SAMPLES, /* the sample count, in word 0 */
    IR_TEXTURE_QUERY_LEVEL, /* the level that SAMPLE would use: clamped, then unclamped */
};

/*
 * The bound view decides what the coordinates mean: those of its dimensions, then the layer.
 * IR_NONE stands for zero. An unbound view gives zeros.
 */
struct ir_texture_operation {
    enum ir_texture_kind kind;
    unsigned view, sampler;
    unsigned component;
    bool compare; /* against `reference`, if the sampler compares too */
    ir_value coordinates[4];
    ir_value level, reference;
    ir_value least_level; /* no finer level is sampled */
    ir_value offsets[3];  /* integers, in texels */
    ir_value ddx[3], ddy[3];
};

/* Returns a tuple. */
ir_value ir_texture(struct ir_builder *builder, const struct ir_texture_operation *operation);
/* The inverse, for a lowering; no value in the result is IR_NONE. */
struct ir_texture_operation ir_texture_decode(struct ir_builder *builder,
                                              const struct ir_instruction *instruction);
/* Only the fields that are no values, for code that scans a function. */
struct ir_texture_operation ir_texture_describe(const struct ir_instruction *instruction);

/* The standard pattern of four samples, in sixteenths of a pixel from its centre: x, then y. */
static const int8_t ir_sample_pattern[4][2] = {{-2, -6}, {6, -2}, {-6, 2}, {2, 6}};
/* In pixels from the centre; 0 unless `count` is 4 and `index` is below it. */
ir_value ir_sample_offset(struct ir_builder *builder, ir_value count, ir_value index,
                          unsigned axis);

static inline ir_value ir_input(struct ir_builder *builder, ir_location location, ir_value vertex,
                                unsigned interpolation)
{
    return ir_build(builder,
                    (struct ir_instruction){.opcode = IR_INPUT,
                                            .operands = {vertex ? vertex : ir_word(builder, 0)},
                                            .first = location,
                                            .second = interpolation});
}

static inline void ir_output(struct ir_builder *builder, ir_location location, ir_value value)
{
    ir_operation_with(builder, IR_OUTPUT, value, IR_NONE, location);
}

static inline ir_value ir_system_value(struct ir_builder *builder, enum ir_system_value which)
{
    return ir_operation_with(builder, IR_SYSTEM_VALUE, IR_NONE, IR_NONE, which);
}

static inline ir_value ir_uniform(struct ir_builder *builder, unsigned buffer, ir_value offset,
                                  uint32_t displacement)
{
    return ir_build(builder, (struct ir_instruction){.opcode = IR_UNIFORM,
                                                     .operands = {offset},
                                                     .first = buffer,
                                                     .second = displacement});
}

struct ir_geometry_info {
    unsigned input_vertices;  /* 1, 2 or 3; 4 or 6 with adjacency */
    unsigned output_vertices; /* 1 for points, 2 for line strips, 3 for triangle strips */
    unsigned max_vertices;    /* emitted by one invocation; more are dropped */
    unsigned invocations;     /* at least 1 */
};

struct ir_shader {
    enum pipe_stage stage;
    struct ir_function function;
    struct ir_geometry_info geometry;
    struct ir_observer observer; /* if there is one, the shader is interpreted */
    bool early_depth_stencil;    /* test and write before the pixel shader, whatever it does */
    bool has_color;              /* an output to draw when there is no pixel shader */
    ir_location color;           /* its first component */
};
