/* The compatibility profile's own plain values, grouped as glPushAttrib() saves them. */
#pragma once

#include "compiler/fixed/parameters.h"
#include "frontends/gl/entry_points.h"
#include "frontends/gl/images/pixel_transfer.h"
#include "frontends/gl/legacy/evaluators.h"
#include "util/matrix.h"

enum {
    FIXED_TEXTURE_KINDS = 5, /* the first of enum texture_kind */
    MATRIX_STACK_DEPTH = 32,
    ATTRIBUTE_STACK_DEPTH = 16,
    MAX_LIST_NESTING = 64,
};

/* Flags of a texture unit are indexed by it. */
struct legacy_switches {
    bool lighting, lights[FIXED_MAX_LIGHTS], color_material, normalize, rescale_normal;
    bool fog, color_sum, alpha_test, index_logic;
    bool textures[FIXED_TEXTURE_KINDS][FIXED_MAX_TEXTURES], generators[4][FIXED_MAX_TEXTURES];
    bool point_smooth, point_sprite, line_stipple, polygon_stipple, program_two_sided;
    bool vertex_program, fragment_program;
    bool maps[2][MAP_KINDS], auto_normal;
};

struct gl_light {
    GLfloat colors[3][4]; /* by fixed_property */
    GLfloat position[4], direction[3];
    GLfloat exponent, cutoff, attenuation[3];
};

struct gl_lighting {
    struct gl_light lights[FIXED_MAX_LIGHTS];
    GLfloat ambient[4];
    bool local_viewer, two_sided;
    GLenum color_control, shade_model, tracked_face, tracked_property, clamp;
};

struct gl_fog {
    GLenum mode, source;
    GLfloat color[4], density, start, end, index;
};

/* Of each pair, the first is for colour and the second for alpha. */
struct gl_texture_environment {
    GLenum mode, operations[2], sources[2][3], operands[2][3];
    GLfloat color[4], scales[2];
};

struct gl_generator {
    GLenum mode;
    GLfloat object_plane[4], eye_plane[4];
};

struct gl_texturing {
    struct gl_texture_environment environments[FIXED_MAX_TEXTURES + 1];
    struct gl_generator generators[FIXED_MAX_TEXTURES][4];
};

struct gl_points {
    GLfloat least, most, attenuation[3];
    bool replaces[FIXED_MAX_TEXTURES];
};

struct raster_position {
    bool valid;
    GLfloat window[4], distance, index, colors[2][4], texcoords[FIXED_MAX_TEXTURES][4];
};

struct gl_legacy {
    struct legacy_switches on;
    struct gl_lighting lighting;
    struct gl_fog fog;
    struct gl_texturing texturing;
    struct gl_points points;
    struct raster_position raster;
    struct gl_pixel_modes pixel;
    GLfloat clear_accumulation[4];
    struct {
        GLenum matrix_mode;
        GLfloat planes[FIXED_MAX_CLIP_PLANES][4]; /* in eye space */
    } transform;
    struct {
        GLenum alpha_function, clamp;
        GLfloat alpha_reference, clear_index;
        GLuint index_mask;
    } color;
    struct {
        GLint pattern, factor;
    } line_stipple;
    uint32_t polygon_stipple[32];
    struct gl_grid grids[2];
    struct {
        GLenum perspective, point, fog;
    } hints;
    GLuint list_base;
    unsigned client_unit;
};

struct gl_matrices {
    struct {
        struct matrix entries[MATRIX_STACK_DEPTH];
        unsigned top;
    } stacks[FIXED_MODELVIEW_PROJECTION];
    struct matrix product, inverses[FIXED_MATRIX_COUNT];
    bool has_product;
    uint32_t known_inverses;
};
