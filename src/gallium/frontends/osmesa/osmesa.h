/* What the parts of libOSMesa share. */
#pragma once

#include <GL/osmesa.h>

#include "frontends/platform/platform.h"

struct osmesa_context {
    struct gl_context *gl;
    struct drawable drawable;
    GLenum format, type;
    void *pixels; /* the program's */
    GLint row_length;
    bool y_up;
    void *depths; /* NULL until the program asks for them */
};

bool osmesa_has_format(GLenum format);
/* What is drawn to for that format and type; PIPE_FORMAT_NONE if they do not go together. */
enum pipe_format osmesa_color_format(GLenum format, GLenum type);
/* Bring the program's colours, and the depths that it was given, up to date. */
bool osmesa_store_colors(struct osmesa_context *context);
bool osmesa_store_depths(struct osmesa_context *context);
unsigned osmesa_depth_bytes(const struct osmesa_context *context);
