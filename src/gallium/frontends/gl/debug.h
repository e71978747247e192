/* KHR_debug's messages and groups. */
#pragma once

#include "frontends/gl/entry_points.h"
#include "util/array.h"

enum {
    DEBUG_MAX_LENGTH = 1024,
    DEBUG_MAX_LOGGED = 64,
    DEBUG_MAX_GROUPS = 64,
    DEBUG_MAX_LABEL = 256,
};

struct debug_message {
    GLenum source, type, severity;
    GLuint id;
    char *text;
};

/* One call of glDebugMessageControl(). The last that matches a message decides. */
struct debug_rule {
    GLenum source, type, severity;
    bool has_id, enabled;
    GLuint id;
    unsigned depth;
};

struct gl_debug {
    bool output, synchronous;
    GLDEBUGPROC callback;
    const void *user_data;
    ARRAY_OF(struct debug_rule) rules;
    struct debug_message log[DEBUG_MAX_LOGGED], groups[DEBUG_MAX_GROUPS];
    unsigned log_count, depth;
};

void debug_free(struct gl_debug *debug);
