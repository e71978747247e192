/*
 * A frame, described once for both renderers. Clip space is Direct3D's on both: y = 1 is the first
 * row, and z runs from 0 to w.
 */
#pragma once

#include <jitpipe/state.h>

#include "util/arena.h"

enum {
    SCENE_WIDTH = 1920,
    SCENE_HEIGHT = 1080,
    SCENE_PIXEL_BYTES = 4, /* RGBA8 */
    SCENE_MAX_ATTRIBUTES = 8,
    SCENE_MAX_DRAWS = 4,
};

/*
 * Twins do the same arithmetic. Input vN is the GLSL attribute at location N, and cb0 is the vec4
 * array `vertex_constants` or `pixel_constants`.
 */
struct scene_program {
    const char *d3d_vertex, *d3d_pixel;
    const char *glsl_vertex, *glsl_pixel;
};

struct scene_mesh {
    unsigned attribute_floats[SCENE_MAX_ATTRIBUTES]; /* interleaved; 0 ends the list */
    const float *vertices;
    unsigned vertex_count;
    const uint32_t *indices; /* of a triangle list */
    unsigned index_count;
};

struct scene_constants {
    const void *vectors; /* four floats each */
    unsigned count;
};

struct scene_draw {
    struct scene_constants vertex_constants, pixel_constants;
    struct pipe_depth_stencil_state depth_stencil;
};

/* RGBA8, square and repeating: t0 and s0, or the sampler2D. Several levels filter trilinearly. */
struct scene_texture {
    unsigned size, levels;
    const uint8_t *texels[PIPE_MAX_TEXTURE_LEVELS];
};

/* A frame clears colour to zero and depth to 1, makes the draws, and is read back. */
struct scene {
    const struct scene_program *program;
    const struct scene_mesh *mesh;
    const struct scene_draw *draws;
    unsigned draw_count;
    struct scene_texture texture; /* none if it has no levels */
    bool blends;                  /* by the source's alpha */
    bool has_depth;               /* a 32-bit float buffer */
    unsigned tolerance; /* the most that a channel may differ between the renderers, of 255 */
};

/* Takes any memory it needs from the arena. False, with the error set, if that runs out. */
typedef bool scene_builder(struct scene *scene, struct arena *arena);

#define SCENE(function, name) scene_builder function;
#include "scenes/scenes.def"
#undef SCENE

/* In bytes. The offset of SCENE_MAX_ATTRIBUTES is the stride. */
static inline unsigned scene_attribute_offset(const struct scene_mesh *mesh, unsigned attribute)
{
    unsigned floats = 0;
    for (unsigned index = 0; index < attribute; index++)
        floats += mesh->attribute_floats[index];
    return floats * sizeof(float);
}
