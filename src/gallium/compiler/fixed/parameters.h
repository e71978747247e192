/*
 * Fixed-function state as shaders read it. A shader lists the vectors that it needs, and its front
 * end puts just those, in that order, in one constant buffer.
 */
#pragma once

#include "compiler/ir/shader.h"
#include "util/table.h"

enum {
    FIXED_BUFFER = 15, /* the constant buffer slot */
    FIXED_MAX_LIGHTS = 8,
    FIXED_MAX_TEXTURES = 8,
    FIXED_MAX_CLIP_PLANES = 8,
    FIXED_MAX_PROGRAM_MATRICES = 8,
};

/* The vertex elements. Those below the normal are the position and a program's own. */
enum fixed_attribute {
    FIXED_ATTRIBUTE_POSITION,
    FIXED_ATTRIBUTE_WEIGHTS = 11, /* these five only where there is no program */
    FIXED_ATTRIBUTE_MATRIX_NUMBERS,
    FIXED_ATTRIBUTE_SECOND_POSITION,
    FIXED_ATTRIBUTE_SECOND_NORMAL,
    FIXED_ATTRIBUTE_POINT_SIZE,
    FIXED_ATTRIBUTE_NORMAL,
    FIXED_ATTRIBUTE_COLOR,
    FIXED_ATTRIBUTE_SECONDARY_COLOR,
    FIXED_ATTRIBUTE_FOG,
    FIXED_ATTRIBUTE_EDGE_FLAG,
    FIXED_ATTRIBUTE_TEXCOORD,
    FIXED_ATTRIBUTE_COUNT = FIXED_ATTRIBUTE_TEXCOORD + FIXED_MAX_TEXTURES,
};

enum fixed_matrix {
    FIXED_MODELVIEW,
    FIXED_PROJECTION,
    FIXED_TEXTURE_MATRIX,
    FIXED_PROGRAM_MATRIX = FIXED_TEXTURE_MATRIX + FIXED_MAX_TEXTURES,
    FIXED_MODELVIEW_PROJECTION = FIXED_PROGRAM_MATRIX + FIXED_MAX_PROGRAM_MATRICES,
    FIXED_MATRIX_COUNT,
};

/* Added to a row's number. Matrices multiply column vectors. */
enum {
    FIXED_INVERSE = 4,
    FIXED_TRANSPOSE = 8,
};

enum fixed_property {
    FIXED_AMBIENT,
    FIXED_DIFFUSE,
    FIXED_SPECULAR,
    FIXED_EMISSION,
    FIXED_SHININESS, /* (s, 0, 0, 1) */
    FIXED_PROPERTY_COUNT,
};

/* A face is 0 for the front and 1 for the back. Places and directions are in eye space. */
enum fixed_value {
    FIXED_LITERAL,
    FIXED_DEPTH_RANGE, /* near, far, far - near, 1 */
    FIXED_TARGET_SIZE, /* the framebuffer's width and height */
    FIXED_MATRIX_ROW,  /* index: fixed_matrix; part: the row, with the bits above */
    FIXED_NORMAL_SCALE,
    FIXED_MATERIAL,          /* index: face; part: fixed_property */
    FIXED_SCENE_AMBIENT,     /* the light that comes from no source */
    FIXED_SCENE_COLOR,       /* index: face. Emission + ambient * the above; diffuse alpha */
    FIXED_LIGHT_COLOR,       /* index: light, as for the next six; part: fixed_property */
    FIXED_LIGHT_PRODUCT,     /* part: 4 * face + fixed_property. Alpha is the material's */
    FIXED_LIGHT_POSITION,    /* w is 0 for a direction */
    FIXED_LIGHT_HALF,        /* the unit vector between that direction and +z; 1 */
    FIXED_LIGHT_ATTENUATION, /* constant, linear, quadratic; the spot's exponent */
    FIXED_SPOT_DIRECTION,    /* w is the cosine of the cutoff */
    FIXED_SPOT_CUTOFF,       /* in degrees */
    FIXED_EYE_PLANE,         /* index: texture; part: coordinate. Likewise the next */
    FIXED_OBJECT_PLANE,
    FIXED_TEXTURE_COLOR, /* index: texture */
    FIXED_FOG_COLOR,
    FIXED_FOG_RANGE,  /* density, start, end, 1 / (end - start); part: 1 if it may be infinite */
    FIXED_CLIP_PLANE, /* index: plane; part: 1 for clip space */
    FIXED_POINT_SIZE, /* size, least, most, the fade's threshold */
    FIXED_POINT_ATTENUATION, /* constant, linear, quadratic, 1 */
    FIXED_ALPHA_REFERENCE,
    FIXED_ENVIRONMENT, /* of an assembly program. index: its number; part: pipe_stage */
    FIXED_LOCAL,
    FIXED_BLEND_ROW,    /* as FIXED_MATRIX_ROW, of the modelview matrix with that index */
    FIXED_TWEEN,        /* the second position's share */
    FIXED_LIGHT_LIMITS, /* index: light. Range; 1 / (cos inner cone - cos cutoff) */
    FIXED_FACTOR_COLOR,
    /* index: texture; part 0: du to s, du to t, dv to s, dv to t; part 1: scale, offset */
    FIXED_BUMP,
};

struct fixed_parameter {
    uint8_t value; /* fixed_value */
    uint8_t part;
    uint16_t index;
    float literal[4];
};

struct fixed_parameters {
    ARRAY_OF(struct fixed_parameter) list;
    struct table places; /* by a parameter's hash: where it first is in the list, plus one */
    bool lacks_memory;   /* so that builders need to check only once, at the end */
};

/* The byte offset of `count` vectors in a row; a run that is there already is used. */
uint32_t fixed_parameters_add(struct fixed_parameters *parameters,
                              const struct fixed_parameter *run, size_t count);

void fixed_parameters_free(struct fixed_parameters *parameters);

struct fixed_vector {
    ir_value at[4];
};

/* A shader that is being built, with its list. */
struct fixed_builder {
    struct ir_builder *ir;
    struct fixed_parameters *parameters;
};

struct fixed_vector fixed_read(struct fixed_builder builder, enum fixed_value value, unsigned index,
                               unsigned part);
/* `modifiers` is FIXED_INVERSE and FIXED_TRANSPOSE. Only `size` rows and columns count. */
struct fixed_vector fixed_transform(struct fixed_builder builder, enum fixed_matrix matrix,
                                    unsigned modifiers, struct fixed_vector vector, unsigned size);
struct fixed_vector fixed_input(struct ir_builder *builder, enum ir_semantic semantic,
                                unsigned index, unsigned interpolation);
void fixed_output(struct ir_builder *builder, enum ir_semantic semantic, unsigned index,
                  struct fixed_vector vector);

struct fixed_shader {
    struct ir_shader ir;
    struct fixed_parameters parameters;
};

/* Frees the builder. On failure it frees the shader too, and sets the error. */
bool fixed_shader_finish(struct ir_builder *builder, struct fixed_shader *shader);
void fixed_shader_free(struct fixed_shader *shader);
/* A bit for each index below 32 of the semantic that an IR_INPUT, or an IR_OUTPUT, names. */
uint32_t fixed_port_mask(const struct ir_shader *shader, enum ir_opcode opcode,
                         enum ir_semantic semantic);
