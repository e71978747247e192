/* Rewrites valid text that glslang would refuse. Every line keeps its number. */
#pragma once

#include "compiler/glsl/compile.h"

/* A copy for free(), or NULL if there is no memory. */
char *glsl_prepare_source(const char *source, bool embedded_context);
