/*
 * Immutable state objects: create once, bind often, delete at any time. Binding NULL gives the
 * state of a new context, which is that of a zeroed struct. Contexts of one screen share objects.
 */
#ifndef JITPIPE_STATE_H
#define JITPIPE_STATE_H

#include <jitpipe/format.h>
#include <jitpipe/screen.h>

struct pipe_context;

/* The bits mean less (1), equal (2) and greater (4), of the new value against the stored one. */
enum pipe_compare {
    PIPE_COMPARE_NEVER,
    PIPE_COMPARE_LESS,
    PIPE_COMPARE_EQUAL,
    PIPE_COMPARE_LESS_EQUAL,
    PIPE_COMPARE_GREATER,
    PIPE_COMPARE_NOT_EQUAL,
    PIPE_COMPARE_GREATER_EQUAL,
    PIPE_COMPARE_ALWAYS,
};

enum pipe_cull {
    PIPE_CULL_NONE,
    PIPE_CULL_FRONT,
    PIPE_CULL_BACK,
    PIPE_CULL_BOTH,
};

enum pipe_fill {
    PIPE_FILL_SOLID,
    PIPE_FILL_LINES,
    PIPE_FILL_POINTS,
};

/* Zeroed, these are Direct3D 10's rules, with nothing culled. */
struct pipe_rasterizer_state {
    enum pipe_cull cull;
    bool front_counterclockwise; /* as seen with window y pointing down */
    enum pipe_fill fill_front, fill_back;
    bool discard; /* nothing is drawn; stream output goes on */
    bool scissor;

    /* Where the APIs differ */
    bool provoking_last;        /* flat inputs come from a primitive's last vertex */
    bool flat_colors;           /* the colour inputs of shader models 1 to 3 are flat */
    bool integer_pixel_centers; /* Direct3D 9: a pixel's centre is at window x, y, not + 0.5 */
    bool bottom_edge_rule;      /* a horizontal edge owns its samples if it is the lower one */
    bool symmetric_depth;       /* OpenGL: clip-space z runs from -w to w, not from 0 */

    bool depth_clamp; /* nothing is clipped to the near and far planes */
    bool
        depth_past_viewport; /* a pixel's depth is clamped to [0, 1], not to the viewport's range */
    uint8_t ignored_clip_distances; /* a bit for each; the others clip if they are written */

    /* Added to a polygon's depth: bias * the format's unit + slope * the steepest change a pixel.
     */
    float depth_bias, depth_bias_slope;
    float depth_bias_clamp;   /* the most (or least, if negative) that is added; 0 for no limit */
    bool depth_bias_absolute; /* Direct3D 9: the unit is 1 */
    uint8_t unbiased_fills;   /* 1 << pipe_fill for each mode that gets no bias */

    float point_size;                     /* in pixels, up to PIPE_MAX_POINT_SIZE; 0 means 1 */
    bool shader_point_size;               /* a shader's size wins, if it writes one */
    float min_point_size, max_point_size; /* for a shader's size; 0 means 1, and the limit */
    uint32_t sprite_texcoords; /* a bit for each texture coordinate that a point replaces */
    bool sprite_flip;          /* such a coordinate's y is 0 at the greater window y */

    float line_width;     /* likewise; rounded, unless the line is multisampled */
    bool line_last_pixel; /* a line also draws the pixel in which it ends */

    bool single_sample;  /* all samples are covered or not as the pixel's centre is */
    bool sample_shading; /* the pixel shader runs for each sample, whatever it reads */

    /* A solid polygon has pixel x, y only where bit x % 32 of row y % 32 is set. */
    bool polygon_stipple;
    uint32_t polygon_pattern[32];
    /* A line's nth pixel needs bit n / factor % 16. n runs on along a strip, loop or outline. */
    bool line_stipple;
    uint8_t line_repeats; /* the factor, less 1 */
    uint16_t line_pattern;

    /* Without multisampling, alpha is multiplied by the covered part of the pixel. */
    bool smooth_points, smooth_lines, smooth_polygons;
    bool classic_points; /* round when multisampled; otherwise of a whole size, unless smooth */
    /* If above 1: a smaller multisampled point grows to this, and its alpha falls with its area. */
    float point_fade_size;
};

enum pipe_stencil_operation {
    PIPE_STENCIL_KEEP,
    PIPE_STENCIL_ZERO,
    PIPE_STENCIL_REPLACE,
    PIPE_STENCIL_INCREMENT, /* these two stop at 255 and 0 */
    PIPE_STENCIL_DECREMENT,
    PIPE_STENCIL_INVERT,
    PIPE_STENCIL_INCREMENT_WRAP,
    PIPE_STENCIL_DECREMENT_WRAP,
};

struct pipe_stencil_state {
    enum pipe_compare compare; /* the reference is the new value */
    enum pipe_stencil_operation fail, depth_fail, pass;
    uint8_t read_mask, write_mask;
};

struct pipe_depth_stencil_state {
    bool depth_test; /* without it, depth is not written either */
    bool depth_write;
    enum pipe_compare depth_compare;
    bool stencil_test;
    struct pipe_stencil_state front, back; /* points and lines face front */
};

/* An odd factor is one minus the even one before it. */
enum pipe_blend_factor {
    PIPE_FACTOR_ZERO,
    PIPE_FACTOR_ONE,
    PIPE_FACTOR_SOURCE_COLOR,
    PIPE_FACTOR_INVERSE_SOURCE_COLOR,
    PIPE_FACTOR_SOURCE_ALPHA,
    PIPE_FACTOR_INVERSE_SOURCE_ALPHA,
    PIPE_FACTOR_TARGET_COLOR,
    PIPE_FACTOR_INVERSE_TARGET_COLOR,
    PIPE_FACTOR_TARGET_ALPHA,
    PIPE_FACTOR_INVERSE_TARGET_ALPHA,
    PIPE_FACTOR_CONSTANT_COLOR,
    PIPE_FACTOR_INVERSE_CONSTANT_COLOR,
    PIPE_FACTOR_CONSTANT_ALPHA,
    PIPE_FACTOR_INVERSE_CONSTANT_ALPHA,
    PIPE_FACTOR_SECOND_COLOR, /* colour output 1; only target 0 is then drawn */
    PIPE_FACTOR_INVERSE_SECOND_COLOR,
    PIPE_FACTOR_SECOND_ALPHA,
    PIPE_FACTOR_INVERSE_SECOND_ALPHA,
    PIPE_FACTOR_SOURCE_ALPHA_SATURATE,
};

enum pipe_blend_equation {
    PIPE_BLEND_ADD,
    PIPE_BLEND_SUBTRACT,
    PIPE_BLEND_REVERSE_SUBTRACT,
    PIPE_BLEND_MIN, /* these two ignore the factors */
    PIPE_BLEND_MAX,
};

/* A truth table: bit 2 * source + target is the result. */
enum pipe_logic_operation {
    PIPE_LOGIC_CLEAR,
    PIPE_LOGIC_NOR,
    PIPE_LOGIC_AND_INVERTED,
    PIPE_LOGIC_COPY_INVERTED,
    PIPE_LOGIC_AND_REVERSE,
    PIPE_LOGIC_INVERT,
    PIPE_LOGIC_XOR,
    PIPE_LOGIC_NAND,
    PIPE_LOGIC_AND,
    PIPE_LOGIC_EQUIVALENT,
    PIPE_LOGIC_KEEP,
    PIPE_LOGIC_OR_INVERTED,
    PIPE_LOGIC_COPY,
    PIPE_LOGIC_OR_REVERSE,
    PIPE_LOGIC_OR,
    PIPE_LOGIC_SET,
};

struct pipe_blend_function {
    enum pipe_blend_equation equation;
    enum pipe_blend_factor source, target;
};

struct pipe_blend_target {
    bool blend; /* ignored for integer formats */
    struct pipe_blend_function color, alpha;
    uint8_t kept_channels; /* not written: red is 1, green 2, blue 4 and alpha 8 */
};

struct pipe_blend_state {
    struct pipe_blend_target targets[PIPE_MAX_COLOR_TARGETS];
    bool logic; /* in place of blending; float and sRGB targets are written as they come */
    enum pipe_logic_operation logic_operation;
    bool alpha_to_coverage, alpha_to_one;
};

/* Element n is the vertex shader's input register n. PIPE_FORMAT_NONE reads (0, 0, 0, 1). */
struct pipe_vertex_element {
    enum pipe_format format;
    uint32_t buffer;
    uint32_t offset;
    uint32_t instance_divisor; /* instances for each step; 0 steps with the vertex */
};

struct pipe_blend;
struct pipe_rasterizer;
struct pipe_depth_stencil;
struct pipe_vertex_elements;

PIPE_API struct pipe_blend *pipe_create_blend(struct pipe_context *context,
                                              const struct pipe_blend_state *state);
PIPE_API void pipe_bind_blend(struct pipe_context *context, const struct pipe_blend *blend);
PIPE_API void pipe_delete_blend(struct pipe_context *context, struct pipe_blend *blend);

PIPE_API struct pipe_rasterizer *pipe_create_rasterizer(struct pipe_context *context,
                                                        const struct pipe_rasterizer_state *state);
PIPE_API void pipe_bind_rasterizer(struct pipe_context *context,
                                   const struct pipe_rasterizer *rasterizer);
PIPE_API void pipe_delete_rasterizer(struct pipe_context *context,
                                     struct pipe_rasterizer *rasterizer);

PIPE_API struct pipe_depth_stencil *
pipe_create_depth_stencil(struct pipe_context *context,
                          const struct pipe_depth_stencil_state *state);
PIPE_API void pipe_bind_depth_stencil(struct pipe_context *context,
                                      const struct pipe_depth_stencil *depth_stencil);
PIPE_API void pipe_delete_depth_stencil(struct pipe_context *context,
                                        struct pipe_depth_stencil *depth_stencil);

PIPE_API struct pipe_vertex_elements *
pipe_create_vertex_elements(struct pipe_context *context, unsigned count,
                            const struct pipe_vertex_element *elements);
PIPE_API void pipe_bind_vertex_elements(struct pipe_context *context,
                                        const struct pipe_vertex_elements *elements);
PIPE_API void pipe_delete_vertex_elements(struct pipe_context *context,
                                          struct pipe_vertex_elements *elements);

#endif
