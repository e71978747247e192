/* What the generated entry points need, and what they give. */
#pragma once

#include "frontends/gl/context.h"
#include "util/float_scope.h"

/* After the gl_api bits. */
enum {
    CALL_IN_BEGIN = 1 << 4,  /* allowed between glBegin() and glEnd(); lets waiting vertices wait */
    CALL_UNPACKS = 1 << 5,   /* reads pixels by the pixel store or from the unpack buffer */
    CALL_IS_LISTED = 1 << 6, /* goes into a display list that is open */
};

/* The current context, locked; NULL if there is none, or if it has none of the APIs. */
struct gl_context *gl_enter(const char *call, unsigned flags);
/* Whether a call may run now; if so, the vertices that were waiting have been drawn. */
bool gl_admit(struct gl_context *gl, const char *call, unsigned flags);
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
/* `slot` comes from generic_slot() or texcoord_slot(), or is a fixed_attribute. */
void attribute_set_packed(struct gl_context *gl, unsigned slot, unsigned count, GLenum type,
                          bool normalized, GLuint value);

typedef float attribute_vector __attribute__((vector_size(16)));

/* A whole entry point, for glVertex(), glColor() and their kin. */
void attribute_call(const char *call, unsigned slot, attribute_vector value);

/* Both give VALUE_SLOT_COUNT if there is none. */
static inline unsigned generic_slot(GLuint index)
{
    return index < GLSL_MAX_ATTRIBUTES ? index : VALUE_SLOT_COUNT;
}

static inline unsigned texcoord_slot(GLenum unit)
{
    return unit - GL_TEXTURE0 < FIXED_MAX_TEXTURES ? FIXED_ATTRIBUTE_TEXCOORD + unit - GL_TEXTURE0
                                                   : VALUE_SLOT_COUNT;
}

struct gl_answer answer_GetLight(struct gl_context *gl, GLenum light, GLenum name);
struct gl_answer answer_GetMaterial(struct gl_context *gl, GLenum face, GLenum name);
struct gl_answer answer_GetTexEnv(struct gl_context *gl, GLenum target, GLenum name);
struct gl_answer answer_GetTexGen(struct gl_context *gl, GLenum coordinate, GLenum name);

/* The number of values that go with a name such as GL_AMBIENT. */
int64_t parameter_count(GLenum name);
/* These two return `result`. */
GLfloat *parameter_from_integers(GLenum name, const GLint *values, GLfloat result[4]);
GLfloat *narrow(const GLdouble *values, int64_t count, GLfloat *result);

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

extern const struct extension_list core_extensions, es_extensions, legacy_extensions;
