/* Refuses what glslang lets through: other versions and extensions, and misplaced invariance. */
#pragma once

#include "compiler/glsl/compile.h"

/* The extensions that shaders may use, as "a b c". */
extern const char glsl_desktop_extensions[], glsl_embedded_extensions[];

/* Reads preprocessed text, and sets the shader's version. */
bool glsl_check_directives(struct glsl_shader *shader, const char *text, glsl_log *log);
