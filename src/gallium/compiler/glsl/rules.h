/* The rules of the language that glslang leaves out, or applies where they do not hold. */
#pragma once

#include "compiler/glsl/compile.h"
#include "compiler/glsl/tokens.h"

/* False, with the cause in the log, for what glslang would wrongly accept. */
bool glsl_check_rules(const struct glsl_shader *shader, const glsl_tokens *tokens, glsl_log *log);

/* Respells, in place, what it would wrongly refuse. The tokens are of no use afterwards. */
void glsl_respell(const struct glsl_shader *shader, const glsl_tokens *tokens);
/* The definitions that the text then needs before it. */
extern const char glsl_folding_macros[];
