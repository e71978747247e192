/* GLSL to IR, linked and described as OpenGL asks. Any thread may call. */
#pragma once

#include "compiler/fixed/parameters.h"
#include "util/array.h"

enum {
    GLSL_MAX_ATTRIBUTES = 16,
    GLSL_MAX_VARYING_VECTORS = 32,
    GLSL_MAX_UNIFORM_VECTORS = 4096, /* this and the next two are for each stage */
    GLSL_MAX_BLOCKS = 14,
    GLSL_MAX_SAMPLERS = 32,
    GLSL_MAX_BLOCK_BYTES = 65536,
    GLSL_MAX_GEOMETRY_VERTICES = 256,
    GLSL_MAX_GEOMETRY_COMPONENTS = 1024,
    GLSL_MAX_CAPTURED_COMPONENTS = 128, /* interleaved; one separate varying has four */
    GLSL_MIN_TEXEL_OFFSET = -8,
    GLSL_MAX_TEXEL_OFFSET = 7,
};

/* Constant buffer slots, the same in every stage. FIXED_BUFFER follows the last block. */
enum {
    GLSL_DEFAULT_BUFFER,     /* the uniforms that are in no block */
    GLSL_FIRST_BLOCK_BUFFER, /* see glsl_stage.blocks */
};

/* Of the context. */
enum glsl_profile {
    GLSL_CORE,
    GLSL_EMBEDDED,
    GLSL_COMPATIBILITY,
};

struct glsl_shader;
typedef ARRAY_OF(char) glsl_log; /* ends with a NUL if it is not empty */

/* NULL if it does not compile; the log then says why. */
struct glsl_shader *glsl_compile(enum pipe_stage stage, const char *source,
                                 enum glsl_profile profile, glsl_log *log);
void glsl_shader_destroy(struct glsl_shader *shader);
/* A text that compiles to the same shader. */
const char *glsl_shader_source(const struct glsl_shader *shader, enum pipe_stage *stage);

enum glsl_base {
    GLSL_FLOAT,
    GLSL_INT,
    GLSL_UINT,
    GLSL_BOOL, /* a word that is true if not zero */
    GLSL_SAMPLER,
};

/* A uniform, attribute, output or captured varying. Structs and their arrays are flattened. */
struct glsl_variable {
    char *name;       /* an array's has no closing "[0]" */
    uint32_t gl_type; /* such as GL_FLOAT_VEC3 */
    enum glsl_base base;
    uint8_t rows, columns; /* a vector has one column */
    uint32_t length;       /* 0 if it is no array */
    int32_t location;      /* of an attribute or output; -1 for a built-in */
    int32_t index;         /* an output's: 1 for the second source of blending */
    int32_t block;         /* a uniform's, in glsl_program.blocks; -1 for the default buffer */
    uint32_t offset, array_stride, matrix_stride; /* in bytes; a sampler is one word, its unit */
    bool row_major;                               /* never in the default buffer */
};

typedef ARRAY_OF(struct glsl_variable) glsl_variables;

struct glsl_block {
    char *name; /* each element of an array of blocks is one, as "name[1]" */
    uint32_t size;
    uint32_t binding;
    uint8_t stages; /* a bit for each that uses it */
};

struct glsl_sampler {
    uint32_t offset;  /* of the word in the default buffer that holds its texture unit */
    uint32_t gl_type; /* such as GL_SAMPLER_2D_SHADOW */
};

struct glsl_stage {
    bool present;
    struct fixed_shader shader;       /* not optimized; the caller may take it and leave zeros */
    uint32_t blocks[GLSL_MAX_BLOCKS]; /* for each slot from the first block's, the block */
    unsigned block_count;
    struct glsl_sampler samplers[GLSL_MAX_SAMPLERS]; /* for each view, and its sampler */
    unsigned sampler_count;
};

/* One word of transform feedback: an output of the last stage before the rasterizer. */
struct glsl_capture {
    ir_location location; /* always GENERIC */
    uint32_t buffer, offset;
};

struct glsl_program {
    struct glsl_stage stages[PIPE_STAGE_COUNT];
    glsl_variables uniforms, attributes, outputs, captured; /* the active ones */
    ARRAY_OF(struct glsl_block) blocks;
    ARRAY_OF(uint32_t) defaults; /* the default buffer, with initial values */
    ARRAY_OF(struct glsl_capture) captures;
    uint32_t capture_strides[4]; /* in bytes; 0 for a buffer that is not used */
    uint32_t attribute_mask;     /* a bit for each vertex element that is read */
    bool writes_all_colors;      /* gl_FragColor, which goes to colour outputs 0 to 7 */
};

struct glsl_binding {
    char *name;
    uint32_t location, index;
};

struct glsl_link_request {
    struct glsl_shader *const *shaders; /* any number for each stage */
    size_t shader_count;
    const struct glsl_binding *attributes, *outputs; /* of two with one name, the later wins */
    size_t attribute_count, output_count;
    char *const *captured;
    size_t captured_count;
    bool separate_buffers;
    enum glsl_profile profile;
};

/* NULL if it does not link; the log then says why. The result does not refer to the request. */
struct glsl_program *glsl_link(const struct glsl_link_request *request, glsl_log *log);
void glsl_program_destroy(struct glsl_program *program);
