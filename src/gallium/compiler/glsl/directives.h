/* Refuses what glslang lets through: other versions and extensions, and misplaced invariance. */
#pragma once

#include "compiler/glsl/compile.h"

/* Reads preprocessed text, and sets the shader's version. */
bool glsl_check_directives(struct glsl_shader *shader, const char *text, glsl_log *log);
