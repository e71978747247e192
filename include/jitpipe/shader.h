/* Shaders. Creation checks the source; machine code is made on worker threads at the first draw. */
#ifndef JITPIPE_SHADER_H
#define JITPIPE_SHADER_H

#include <jitpipe/error.h>

enum pipe_stage {
    PIPE_STAGE_VERTEX,
    PIPE_STAGE_GEOMETRY,
    PIPE_STAGE_PIXEL,
    PIPE_STAGE_COUNT,
};

/* The constant buffer slots from which shader models 1 to 3 read their registers. */
enum {
    PIPE_D3D9_FLOAT_CONSTANTS,   /* c#: four floats each */
    PIPE_D3D9_INTEGER_CONSTANTS, /* i#: four integers each */
    PIPE_D3D9_BOOLEAN_CONSTANTS, /* b#: the first word of 16 bytes each; true if not zero */
    /* For texbem and bem, eight floats a stage: matrix 00, 01, 10, 11; luminance scale, offset. */
    PIPE_D3D9_BUMP_CONSTANTS,
};

struct pipe_shader_state {
    const void *code; /* Direct3D assembly, a token stream or a DXBC container */
    size_t size;
    const char *file;    /* the name in errors, and where #include looks; may be NULL */
    unsigned first_line; /* the line of that file on which the code starts; 0 means 1 */
};

struct pipe_context;
struct pipe_shader;

PIPE_API struct pipe_shader *pipe_create_shader(struct pipe_context *context,
                                                const struct pipe_shader_state *state);
PIPE_API enum pipe_stage pipe_shader_get_stage(const struct pipe_shader *shader);
/*
 * With no vertex shader, element 0 is the position, and element n reaches the next stage as
 * register n, as texture coordinate n - 1 and, for elements 1 and 2, as colour n - 1.
 * With no pixel shader, the first colour output is drawn (in shader model 4, the lowest register
 * that is no system value), or white if there is none.
 */
PIPE_API bool pipe_bind_shader(struct pipe_context *context, enum pipe_stage stage,
                               struct pipe_shader *shader);
PIPE_API void pipe_delete_shader(struct pipe_context *context, struct pipe_shader *shader);

#endif
