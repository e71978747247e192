/* What front ends need of the driver beyond the public API. */
#pragma once

#include "compiler/ir/shader.h"

/* For pipe_bind_shader() and pipe_delete_shader(). Takes over `ir`, on failure too. */
struct pipe_shader *shader_create(struct ir_shader *ir);

/* False, once, with its error, if work of the context has failed. It does not wait. */
bool context_check_work(struct pipe_context *context);
