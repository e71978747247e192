/* Tables that tell where in a context the value of a name is. */
#pragma once

#include "frontends/gl/context.h"

enum field_type {
    FLAG,
    INTEGER,
    REAL,
    NORMALIZED,
    OBJECT,
};

#define AT(member) offsetof(struct gl_context, member)

struct field {
    GLenum name;
    uint8_t apis, type, count;
    size_t offset;
};

/* The table ends with {0}. */
bool fields_answer(const struct gl_context *gl, const struct field *fields, GLenum name,
                   struct gl_answer *answer);
