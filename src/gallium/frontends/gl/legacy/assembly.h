/* The program objects of ARB_vertex_program and ARB_fragment_program. */
#pragma once

#include <jitpipe/state.h>

#include "compiler/arb/arb.h"
#include "frontends/gl/objects.h"
#include "frontends/gl/state.h"

struct assembly_program {
    struct gl_object object;
    enum pipe_stage which;
    struct gl_stage *stage; /* NULL until a text has loaded */
    char *text;
    size_t length;
    unsigned counts[ARB_RESOURCE_COUNT];
    ARRAY_OF(union pipe_color) locals; /* as far as they have been set */
};

struct assembly_target {
    struct assembly_program *bound; /* NULL for the default one */
    struct assembly_program by_default;
    union pipe_color environment[ARB_MAX_ENVIRONMENT];
};

struct gl_assembly {
    struct assembly_target vertex, fragment;
    GLint error_position;
    char error[800];
};

void assembly_destroy(struct gl_context *gl);
/* The stage of the program that is enabled; NULL if there is none. */
struct gl_stage *assembly_stage(struct gl_context *gl, enum pipe_stage which);
/* False, with an error, if a draw would need a program that has not loaded. */
bool assembly_check(struct gl_context *gl);
/* Of FIXED_ENVIRONMENT or FIXED_LOCAL. */
union pipe_color assembly_parameter(struct gl_context *gl, const struct fixed_parameter *parameter);
/* Program parameter `index`; no values, with an error, if there is no such thing. */
struct gl_answer assembly_answer(struct gl_context *gl, enum fixed_value kind, GLenum target,
                                 GLuint index);
