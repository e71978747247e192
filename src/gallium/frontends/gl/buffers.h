/* Buffer objects. */
#pragma once

#include <jitpipe/jitpipe.h>

#include "frontends/gl/objects.h"

enum gl_buffer_target {
    BUFFER_ARRAY,
    BUFFER_COPY_READ,
    BUFFER_COPY_WRITE,
    BUFFER_PACK,
    BUFFER_UNPACK,
    BUFFER_TEXTURE,
    BUFFER_UNIFORM,
    BUFFER_FEEDBACK,
    BUFFER_TARGET_COUNT,
};

struct gl_buffer {
    struct gl_object object;
    struct pipe_resource *resource; /* NULL while it is empty; a new size brings a new one */
    uint32_t size;
    GLenum usage;
    void *mapping; /* the program's; NULL if it is not mapped */
    struct pipe_box mapped;
    GLbitfield access;
};
