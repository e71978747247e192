/* Polynomial maps, which stand in for vertices and their values. */
#pragma once

#include "frontends/gl/state.h"

enum {
    MAX_MAP_ORDER = 32,
    MAP_KINDS = 9, /* in the order of GL_MAP1_COLOR_4 and the names after it */
};

/* One with a single dimension has an order of 1 along the second. */
struct gl_map {
    GLint orders[2];
    GLfloat domains[2][2];
    GLfloat *points; /* NULL until the program gives some; v changes faster than u */
};

struct gl_grid {
    GLint segments[2];
    GLfloat domains[2][2];
};

struct gl_context;

void maps_free(struct gl_context *gl);
