/* The memory that kernels read and write. Each takes a call struct and its stage's bindings. */
#pragma once

#include <jitpipe/screen.h>

#include "compiler/ir/shader.h"
#include "driver/pipeline/texture_state.h"
#include "driver/raster/surface.h"

/* Holds every byte that the shader reads at a fixed offset, and 16 readable bytes past `size`. */
struct constant_range {
    const void *bytes;
    uint32_t size; /* a multiple of 16 */
};

struct stage_bindings {
    const struct texture_values *const *textures;               /* as the shader lists them */
    struct constant_range constants[PIPE_MAX_CONSTANT_BUFFERS]; /* cut off after the last in use */
};

/*
 * A shaded vertex is a row of words: the window position, the clip position, and then what its
 * vertex_layout lists.
 */
enum {
    VERTEX_X, /* in 1/256 pixel; VERTEX_NEEDS_CLIPPING if there is no window position */
    VERTEX_Y, /* in that case, the planes that it is outside */
    VERTEX_Z,
    VERTEX_INVERSE_W,
    VERTEX_POSITION,
    VERTEX_FIRST_VARYING = VERTEX_POSITION + 4,
    MAX_VERTEX_WORDS = 192,

    VERTEX_NEEDS_CLIPPING = INT32_MIN,
    SUBPIXEL_BITS = 8,
    SUBPIXELS = 1 << SUBPIXEL_BITS,
};

/* What a pixel kernel does to the triangles that stand for a primitive. */
enum {
    SHAPE_STIPPLED_POLYGON = 1 << 0,
    SHAPE_STIPPLED_LINE = 1 << 1,
    SHAPE_ROUND_POINT = 1 << 2,
    SHAPE_SMOOTH_POINT = 1 << 3,
    SHAPE_SMOOTH_LINE = 1 << 4,
    SHAPE_SMOOTH_POLYGON = 1 << 5,
    SHAPE_FADED_POINT = 1 << 6,
    SHAPES_SMOOTH = SHAPE_SMOOTH_POINT | SHAPE_SMOOTH_LINE | SHAPE_SMOOTH_POLYGON,
};

/*
 * For that it interpolates these words, which are in pixels. Points and lines have an offset from
 * their middle along two axes, and a reach along each. Polygons have a distance inside each edge.
 */
enum {
    SHAPE_OFFSET = 0,
    SHAPE_REACH = 2,
    SHAPE_COUNTER = 4, /* of line stipple */
    SHAPE_FADE = 4,    /* of a point; a factor */
    SHAPE_WORDS,
};

/* No shader has this semantic. */
static inline ir_location shape_location(unsigned word)
{
    return ir_locate(IR_SEMANTIC_COUNT, word / 4, word % 4);
}

/* One vertex element's data. Elements from `count` on read as zero bits. */
struct vertex_stream {
    const uint8_t *bytes;
    uint32_t stride, count;
    uint32_t instance_divisor;
};

/* Kernels work in whole vectors: lists and outputs have room for this many more. */
enum {
    MAX_VERTEX_LANES = 16
};

struct vertex_call {
    const struct vertex_stream *streams;
    const uint32_t *indices;
    uint32_t *vertices;
    uint32_t count;
    uint32_t base_vertex, first_instance, instance;
};

/* One run of a geometry shader. */
struct geometry_item {
    uint32_t corners[6]; /* byte offsets of the input vertices */
    uint32_t primitive, invocation;
};

/* An emitted vertex has these in its VERTEX_X word. */
enum {
    EMITTED_STREAM_MASK = 3,
    EMITTED_CONTINUES_STRIP = 4,
};

struct geometry_call {
    const struct geometry_item *items;
    const uint32_t *inputs;
    uint32_t *vertices; /* room for max_vertices for each item */
    uint32_t *emitted;  /* how many each item wrote */
    uint32_t count;
};

/* A triangle that survived set-up. It is clockwise, and its first vertex gives flat inputs. */
struct triangle {
    uint32_t corners[3]; /* byte offsets into the job's vertices */
    uint32_t tags;       /* TRIANGLE_ fields */
    float inverse_area;  /* of the parallelogram, in subpixels */
    /* At x, y subpixels from the first vertex, depth is (z + z_per_y * y) + z_per_x * x. */
    float z, z_per_x, z_per_y;
};

enum {
    TRIANGLE_DRAW_MASK = 0xffff, /* counted from the job's first draw */
    TRIANGLE_VIEWPORT_SHIFT = 16,
    TRIANGLE_LAYER_SHIFT = 20,
    TRIANGLE_BACK_FACING = INT32_MIN,
};

/*
 * A fragment is a word: the byte offset of its triangle, and its coverage, with sample n in bit
 * 31 - n. Every lane names a real triangle, covered or not.
 */
enum {
    FRAGMENT_TRIANGLE_MASK = 0x0fffffff,
    FRAGMENT_END = FRAGMENT_TRIANGLE_MASK,
};

/* Direct3D's standard pattern, in subpixels from the pixel's corner. */
static inline int32_t sample_position(unsigned samples, unsigned sample, unsigned axis)
{
    return SUBPIXELS / 2 + (samples == 1 ? 0 : ir_sample_pattern[sample][axis] * SUBPIXELS / 16);
}

struct depth_range {
    float low, high;
};

/* State that pixel kernels read as they run, so that a change needs no new code. */
struct output_values {
    float blend_color[4];
    uint32_t stencil_references[2]; /* front, back */
    uint32_t sample_mask;
    uint32_t line_pattern;
    float line_factor;
    const uint32_t *polygon_pattern;
};

/* Shades a list of quads within one tile. Two quads of a vector never cover the same pixel. */
struct pixel_call {
    const uint32_t *fragments; /* four for each quad, and then a vector of FRAGMENT_END */
    const uint32_t *places;    /* for each fragment, its quad's byte offset in a plane */
    uint32_t list_bytes;
    int32_t tile_x, tile_y; /* in pixels */
    const struct triangle *triangles;
    const uint32_t *vertices;
    struct depth_range depth_range;
    const struct output_values *values;
    uint32_t *colors[PIPE_MAX_COLOR_TARGETS][MAX_PLANES];
    uint32_t *depth, *stencil;
    uint32_t sample_counts[IR_MAX_WIDTH]; /* written if the key says so, by lane */
};
