/* Direct3D shaders to IR. */
#pragma once

#include "compiler/ir/shader.h"

/* The result is valid but not optimized. Errors carry their place in the source. */
bool d3d_compile(const struct pipe_shader_state *source, struct ir_shader *shader);
