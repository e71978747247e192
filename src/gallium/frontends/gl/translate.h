/* OpenGL's enumerants as the pipe's. Each gives -1 for a value that is not of its kind. */
#pragma once

#include "frontends/gl/entry_points.h"

int translate_comparison(GLenum function);
int translate_stencil_operation(GLenum operation);
int translate_blend_equation(GLenum equation);
int translate_blend_factor(GLenum factor);
int translate_logic_operation(GLenum operation);
int translate_topology(GLenum mode);
