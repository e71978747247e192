/* What front ends need of the driver beyond the public API. */
#pragma once

#include "compiler/ir/shader.h"

/* For pipe_bind_shader() and pipe_delete_shader(). Takes over `ir`, on failure too. */
struct pipe_shader *shader_create(struct ir_shader *ir);
