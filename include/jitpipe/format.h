/* Pixel and vertex formats. Names list channels from the lowest bits up, as DXGI's do. */
#ifndef JITPIPE_FORMAT_H
#define JITPIPE_FORMAT_H

#include <jitpipe/error.h>

/* Values never change; new formats are added at the end. */
enum pipe_format {
    PIPE_FORMAT_NONE,
    PIPE_FORMAT_R8G8B8A8_UNORM,
    PIPE_FORMAT_R32_FLOAT,
    PIPE_FORMAT_R32G32_FLOAT,
    PIPE_FORMAT_R32G32B32_FLOAT,
    PIPE_FORMAT_R32G32B32A32_FLOAT,
    PIPE_FORMAT_D16_UNORM,
    PIPE_FORMAT_D24_UNORM_S8_UINT,
    PIPE_FORMAT_D32_FLOAT,
    PIPE_FORMAT_D32_FLOAT_S8X24_UINT,
    PIPE_FORMAT_COUNT,
};

/* Integer formats use the integer members. */
union pipe_color {
    float floats[4];
    int32_t integers[4];
    uint32_t words[4];
};

#endif
