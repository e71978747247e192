/* What the OpenGL scenes share. A step goes on after an error, as most programs do. */
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>

#include "sweep.h"

extern const GLfloat color[4];
/* SIDE x SIDE pixels of that colour. */
const GLubyte *picture(void);
/* Draws it with fixed function. */
void paint(void);

enum outcome start(int profile);
enum outcome end(void);

/* The outcome by the first error, or with none, by `is_right`. */
enum outcome judge(bool is_right);
/* Judges the picture that glReadPixels() gives and `is_right`, and clears the picture. */
enum outcome look(bool is_right);
/* The same, for the picture that glFlush() leaves in OSMesa's buffer. */
enum outcome look_at_buffer(void);
