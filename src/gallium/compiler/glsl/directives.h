/* Refuses the versions and extensions that glslang knows and jitpipe lacks. */
#pragma once

#include "compiler/glsl/compile.h"

/* Reads preprocessed text, and sets the shader's version. */
bool glsl_check_directives(struct glsl_shader *shader, const char *text, glsl_log *log);
