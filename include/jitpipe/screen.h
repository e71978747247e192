/* A screen is the device: worker threads and compiled code. Any thread may use it. */
#ifndef JITPIPE_SCREEN_H
#define JITPIPE_SCREEN_H

#include <jitpipe/format.h>

/* Tells the library which fields the caller's structs have. */
#define PIPE_API_VERSION 1

enum {
    PIPE_MAX_TEXTURE_SIZE = 16384,
    PIPE_MAX_TEXTURE_3D_SIZE = 2048,
    PIPE_MAX_TEXTURE_LAYERS = 2048,
    PIPE_MAX_TEXTURE_LEVELS = 15,
    PIPE_MAX_RESOURCE_BYTES = 0x7fff0000,
    PIPE_MAX_COLOR_TARGETS = 8,
    PIPE_MAX_SAMPLES = 4,
    PIPE_MAX_VIEWPORTS = 16,
    PIPE_MAX_VERTEX_BUFFERS = 32,
    PIPE_MAX_VERTEX_ELEMENTS = 32,
    PIPE_MAX_CONSTANT_BUFFERS = 16,
    PIPE_MAX_SAMPLERS = 32,
    PIPE_MAX_SAMPLER_VIEWS = 128,
    PIPE_MAX_CLIP_DISTANCES = 8,
    PIPE_MAX_POINT_SIZE = 2048, /* and line width */
    PIPE_MAX_ANISOTROPY = 16,
    PIPE_MAX_STREAMS = 4,
    PIPE_MAX_STREAM_OUTPUT_BUFFERS = 4,
};

struct pipe_screen;

struct pipe_screen_info {
    const char *version;
    const char *llvm_version;
    const char *cpu_features; /* those in use, separated by spaces */
    unsigned vector_width;    /* 32-bit lanes that a shader runs at once */
    unsigned thread_count;    /* a caller that waits is one of them */
    const char *cache_folder; /* empty if the cache is off */
};

/* Pass PIPE_API_VERSION. Reads JITPIPE_THREADS, JITPIPE_CACHE_DIR and JITPIPE_DEBUG. */
PIPE_API struct pipe_screen *pipe_screen_create(unsigned api_version);
/* Everything made from the screen must be gone first. */
PIPE_API void pipe_screen_destroy(struct pipe_screen *screen);
/* Waits for all flushed work and all compiles: do so before exit() if the screen lives on. */
PIPE_API void pipe_screen_finish(struct pipe_screen *screen);
PIPE_API const struct pipe_screen_info *pipe_screen_get_info(const struct pipe_screen *screen);

enum {
    PIPE_USE_SAMPLE = 1 << 0,
    PIPE_USE_COLOR_TARGET = 1 << 1,
    PIPE_USE_DEPTH_STENCIL = 1 << 2,
    PIPE_USE_VERTEX = 1 << 3,
    PIPE_USE_SHARE = 1 << 4, /* as a file descriptor */
};

/* The PIPE_USE_ bits of what the format can do. */
PIPE_API unsigned pipe_screen_format_uses(const struct pipe_screen *screen,
                                          enum pipe_format format);

#endif
