/* One way to draw a scene. A call that fails sets the error. */
#pragma once

#include "scene.h"

struct renderer {
    const char *name;
    size_t state_size;
    /* Uploads and creates all that a frame needs. The state starts as zeros. */
    bool (*open)(void *state, const struct scene *scene);
    /* Draws the frame, and reads it back with its top row first. */
    bool (*draw_frame)(void *state, uint8_t *pixels);
    /* Also after a failure to open. */
    void (*close)(void *state);
};

extern const struct renderer jitpipe_renderer, llvmpipe_renderer;
