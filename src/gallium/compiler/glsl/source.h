/* Helps with valid text that glslang would refuse. */
#pragma once

#include "compiler/glsl/compile.h"
#include "compiler/glsl/tokens.h"

/* A copy for free() in which every line keeps its number, or NULL if there is no memory. */
char *glsl_prepare_source(const char *source, enum glsl_profile profile);

/* The statement for glsl_shader.layout in preprocessed text, for free(); or NULL. */
char *glsl_find_layout(enum pipe_stage stage, const char *text);

unsigned glsl_find_smooth_colors(const glsl_tokens *tokens);
/* Whether it calls a function of that name, which it has not declared. */
bool glsl_calls_built_in(const glsl_tokens *tokens, const char *name);

/*
 * Rewrites preprocessed text, in place, where it uses an extension that glslang lacks. Returns the
 * version to parse it as.
 */
unsigned glsl_stand_in_for_extensions(const struct glsl_shader *shader, char *text);
