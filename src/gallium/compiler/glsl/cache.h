/* What glslang made of a source before, on disk. With it, glslang need not even start. */
#pragma once

#include "compiler/glsl/compile.h"

/* For a shader that compiled: fills in its version and layout, and adds its warnings. */
bool glsl_cache_get_shader(struct glsl_shader *shader, glsl_log *log);
void glsl_cache_put_shader(const struct glsl_shader *shader, const glsl_log *log);

/* The SPIR-V of a stage that linked, for free(); NULL if there is none. */
uint32_t *glsl_cache_get_stage(const struct glsl_link_request *request, enum pipe_stage stage,
                               size_t *count);
void glsl_cache_put_stage(const struct glsl_link_request *request, enum pipe_stage stage,
                          const uint32_t *words, size_t count);
