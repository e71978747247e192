/* One way to draw a scene. A call that fails sets the error. */
#pragma once

#include "scene.h"

struct renderer {
    const char *name;
    /* Uploads and creates all that a frame needs. Returns the state for the other two. */
    void *(*open)(const struct scene *scene, struct arena *arena);
    /* Draws the frame, and reads it back with its top row first. */
    bool (*draw_frame)(void *state, uint8_t *pixels);
    void (*close)(void *state);
};

extern const struct renderer jitpipe_renderer, llvmpipe_renderer;

/* So that a state which is only half built can be closed. */
static inline void *allocate_zeroed(struct arena *arena, size_t size)
{
    void *memory = arena_allocate(arena, size);
    return memory ? memset(memory, 0, size) : NULL;
}
