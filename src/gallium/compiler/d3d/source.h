/* Assembly text made ready for the parser, and the way back from it to what the user wrote. */
#pragma once

#include <jitpipe/shader.h>

#include "compiler/preprocessor/preprocessor.h"

enum {
    D3D_MAX_BYTES = MAX_TEXT_BYTES
};

struct d3d_line {
    uint32_t start; /* in the prepared text */
    uint32_t number;
    const char *file;
    const char *original; /* ends at a line feed or NUL */
};

struct d3d_source {
    const char *original; /* the first file's text, decoded */
    text_buffer text;     /* with no comments, directives or macros, and a closing NUL */
    ARRAY_OF(struct d3d_line) lines;
    struct arena arena;
    bool is_loaded;
};

/* Free the source even after a failure. */
bool d3d_source_load(struct d3d_source *source, const struct pipe_shader_state *state);
void d3d_source_free(struct d3d_source *source);

const struct d3d_line *d3d_source_line(const struct d3d_source *source, uint32_t offset);
/* Gives the current error the place of an offset in the prepared text. */
void d3d_source_place_error(const struct d3d_source *source, uint32_t offset);
