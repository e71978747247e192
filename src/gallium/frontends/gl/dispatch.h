/* What the generated entry points need, and what they give. */
#pragma once

#include "frontends/gl/entry_points.h"
#include "frontends/gl/gl.h"

/* The current context, locked; NULL if there is none, or if it has none of the APIs. */
struct gl_context *gl_enter(const char *call, unsigned apis);
void gl_leave(struct gl_context *gl);

struct uniform_shape {
    GLenum type;
    unsigned rows, columns;
    bool transpose;
};

void uniform_set(struct gl_context *gl, GLint location, GLsizei count, struct uniform_shape shape,
                 const void *values);

enum attribute_kind {
    ATTRIBUTE_NORMALIZED,
    ATTRIBUTE_SCALED,
    ATTRIBUTE_INTEGER,
};

void attribute_set(struct gl_context *gl, GLuint index, unsigned count, GLenum type,
                   enum attribute_kind kind, const void *values);
void attribute_set_packed(struct gl_context *gl, GLuint index, unsigned count, GLenum type,
                          bool normalized, GLuint value);

struct entry_point {
    const char *name;
    void (*function)(void);
};

extern const struct entry_point entry_points[]; /* in order of name */
extern const size_t entry_point_count;

struct extension_list {
    const char *joined;
    unsigned count;
    const char *const *names;
};

extern const struct extension_list gl_extensions, gles2_extensions;
