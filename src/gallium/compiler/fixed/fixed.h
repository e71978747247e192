/*
 * The fixed-function pipeline as shaders, from keys that belong to no API. A key has no padding and
 * is compared as bytes. Each function returns false, with the error set, if it lacks memory.
 */
#pragma once

#include "compiler/fixed/parameters.h"

enum fixed_light_kind {
    FIXED_LIGHT_OFF,
    FIXED_LIGHT_DIRECTIONAL,
    FIXED_LIGHT_POSITIONAL,
};

struct fixed_light_key {
    uint8_t kind;
    bool is_spot, attenuates;
    bool has_limits; /* a range, and a spot that is whole within an inner cone */
};

enum fixed_generator {
    FIXED_FROM_ATTRIBUTE,
    FIXED_FROM_OBJECT_PLANE,
    FIXED_FROM_EYE_PLANE,
    FIXED_FROM_SPHERE_MAP,
    FIXED_FROM_REFLECTION,
    FIXED_FROM_NORMAL,
};

struct fixed_texcoord_key {
    bool is_used, has_matrix;
    uint8_t generators[4];
};

enum fixed_fog_source {
    FIXED_FOG_UNUSED,
    FIXED_FOG_FROM_ATTRIBUTE,
    FIXED_FOG_FROM_DEPTH,
    FIXED_FOG_FROM_DISTANCE,
    FIXED_FOG_FROM_SECONDARY_ALPHA,
    FIXED_FOG_FROM_GIVEN_Z, /* before any transform, and with its sign */
};

/* How much of a colour is left, given a distance. */
enum fixed_fog {
    FIXED_FOG_OFF,
    FIXED_FOG_LINEAR,
    FIXED_FOG_EXP,
    FIXED_FOG_EXP2,
    FIXED_FOG_GIVEN, /* the "distance" is that share already */
};

/* An element that becomes a varying as it is. */
struct fixed_passage {
    uint8_t semantic, index; /* IR_SEMANTIC_GENERIC for none */
};

struct fixed_vertex_key {
    bool lighting, two_sided, local_viewer, normalizes, rescales;
    bool has_specular, separate_specular;
    /* By face and fixed_property: the vertex element that gives it, or 0 for the parameter. */
    uint8_t material_elements[2][FIXED_PROPERTY_COUNT];
    struct fixed_light_key lights[FIXED_MAX_LIGHTS];
    struct fixed_texcoord_key texcoords[FIXED_MAX_TEXTURES];
    uint8_t fog_source;
    bool passes_secondary, attenuates_points, has_clip_vertex;

    bool is_left_handed;  /* the eye looks along +z, and points shrink by distance, not depth */
    bool lacks_colors[2]; /* the first is then white, and the second all zeros */
    bool has_point_sizes; /* as an attribute */
    uint8_t fog;          /* if not off, the output is the share, not the distance */
    bool tweens;
    uint8_t blended_matrices; /* 0 for none; the last one's weight is what is left of 1 */
    uint16_t palette_size;    /* if not 0, each vertex names its matrices */
    /* The position is in pixels with 1 / w, and the modelview-projection takes pixels to clip
     * space. */
    bool is_transformed;
    struct fixed_passage passages[FIXED_ATTRIBUTE_WEIGHTS];
    uint8_t padding;
};

bool fixed_build_vertex(const struct fixed_vertex_key *key, struct fixed_shader *shader);

enum fixed_source {
    FIXED_PREVIOUS,
    FIXED_PRIMARY,
    FIXED_CONSTANT,
    FIXED_SECONDARY,
    FIXED_TEMPORARY, /* starts as zeros */
    FIXED_FACTOR,    /* one colour for all stages */
    FIXED_TEXEL,     /* plus the stage's number */
};

struct fixed_argument {
    uint8_t source;
    bool takes_alpha, inverts;
};

/* Of the arguments a, b and c. */
enum fixed_operation {
    FIXED_REPLACE, /* a */
    FIXED_MODULATE,
    FIXED_ADD,
    FIXED_ADD_SIGNED,
    FIXED_SUBTRACT,
    FIXED_INTERPOLATE, /* a * c + b * (1 - c) */
    FIXED_DOT3,
    FIXED_DOT3_ALL,     /* also sets alpha */
    FIXED_MULTIPLY_ADD, /* a * b + c */
};

struct fixed_combiner {
    uint8_t operation, doublings;
    struct fixed_argument arguments[3];
};

/* Stage n reads view n at texture coordinate n. A zeroed one passes its input on. */
struct fixed_stage_key {
    uint8_t coordinates; /* how many the view takes; 0 if it has none */
    bool projects, compares;
    struct fixed_combiner color, alpha;
    bool writes_temporary; /* and leaves the previous colour as it is */
    bool bumps, dims;      /* the next stage: its coordinates by red and green, its texel by blue */
};

struct fixed_pixel_key {
    struct fixed_stage_key stages[FIXED_MAX_TEXTURES];
    bool adds_secondary, clamps;
};

bool fixed_build_pixel(const struct fixed_pixel_key *key, struct fixed_shader *shader);

enum fixed_pixel_distance {
    FIXED_DISTANCE_FROM_VERTICES,
    FIXED_DISTANCE_FROM_VERTICES_LINEARLY, /* without perspective, as depth is interpolated */
    FIXED_DISTANCE_IS_Z,
    FIXED_DISTANCE_IS_W,
};

/* What follows any shader, programmable or not. A zeroed key changes only the back colours. */
struct fixed_finish_key {
    bool clamps_colors;
    /* Before the rasterizer */
    bool two_sided; /* without it, back colours are dropped */
    bool passes_edge_flag;
    uint8_t clip_planes; /* a bit for each; ignored if the shader writes distances */
    /* Pixels */
    uint8_t fog;
    uint8_t alpha_rejects; /* the pipe_compare under which a pixel is dropped */
    uint8_t fog_distance;
    bool rounds_alpha; /* to a whole number of 255ths, which is what the reference counts */
    uint8_t group;     /* FIXED_GROUP_ bits, for a pixel rectangle */
};

/* The result's parameters start with those of the source. */
bool fixed_finish(const struct fixed_shader *source, const struct fixed_finish_key *key,
                  struct fixed_shader *result);
