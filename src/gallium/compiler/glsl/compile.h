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
    unsigned smooth_colors; /* a bit for each of glsl_color_names that it redeclares so */
    enum glsl_profile profile;
};

static inline bool glsl_is_embedded(unsigned version)
{
    return version == 100 || version == 300;
}

enum {
    GLSL_COLOR_OUTPUTS = 4, /* each is read as the input two after them that has its parity */
    GLSL_COLOR_NAMES = 6,
};

extern const char *const glsl_color_names[GLSL_COLOR_NAMES];

/* Drops the text if there is no memory. */
void glsl_log_add(glsl_log *log, const char *format, ...) PRINTF_LIKE(2);
/* Adds the thread's error. */
void glsl_log_error(glsl_log *log);

/* Joins the request's shaders of one stage. */
bool glsl_link_stage(const struct glsl_link_request *request, enum pipe_stage stage,
                     struct spirv_module *module, glsl_log *log);
