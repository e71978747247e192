/* The part that talks to glslang. */
#pragma once

#include "compiler/glsl/glsl.h"
#include "compiler/spirv/module.h"

enum {
    GLSL_MAX_CLIP_DISTANCES = 8,
    GLSL_MAX_COLORS = 8,
};

/* Linking changes glslang's tree, so each link parses the source again. */
struct glsl_shader {
    enum pipe_stage stage;
    char *source;
    char *layout; /* its declaration of gl_FragCoord or of the input primitive, or NULL */
    unsigned version;
    bool embedded_context;
};

static inline bool glsl_is_embedded(unsigned version)
{
    return version == 100 || version == 300;
}

/* Drops the text if there is no memory. */
void glsl_log_add(glsl_log *log, const char *format, ...) PRINTF_LIKE(2);

/* Joins the request's shaders of one stage. */
bool glsl_link_stage(const struct glsl_link_request *request, enum pipe_stage stage,
                     struct spirv_module *module, glsl_log *log);
