/* Reports each instruction that one pixel or vertex runs, with the values that it writes. */
#pragma once

#include <stdio.h>

#include "compiler/ir/shader.h"

struct d3d_trace;

/* For a pixel shader, the column and row; for a vertex shader, the vertex's index and 0. */
struct d3d_trace *d3d_trace_create(FILE *stream, uint32_t x, uint32_t y);
/* Like d3d_compile(), once a trace. One thread must run the shader, while the trace lives. */
bool d3d_compile_traced(const struct pipe_shader_state *source, struct d3d_trace *trace,
                        struct ir_shader *shader);
/* How many runs of the shader it has printed. */
unsigned d3d_trace_run_count(const struct d3d_trace *trace);
void d3d_trace_destroy(struct d3d_trace *trace);
