/* What the command line shows of the driver's insides. Not part of the public API. */
#pragma once

#include "compiler/d3d/trace.h"

#include <jitpipe/shader.h>

enum inspect_listing {
    INSPECT_NOTHING,
    INSPECT_IR,
    INSPECT_LLVM,
    INSPECT_ASSEMBLY,
};

/*
 * Compiles a shader to machine code, inside the kernel that plain state would give it. Returns the
 * listing for free(), or NULL with the error set.
 */
char *inspect_compile(struct pipe_context *context, struct pipe_shader *shader,
                      enum inspect_listing listing);

/* Like pipe_create_shader(), for a shader that reports to the trace. */
struct pipe_shader *inspect_create_traced_shader(const struct pipe_shader_state *state,
                                                 struct d3d_trace *trace);
