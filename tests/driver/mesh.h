/* Seeded meshes. */
#pragma once

#include "driver/canvas.h"

/* A list of triangles for free(). Triangle n has red n + 1. */
struct mesh {
    struct vertex *vertices;
    size_t count;
};

/*
 * A jittered grid from -reach to reach on the screen, with random w, whose triangles do not
 * overlap. Depths lie between `nearest` and `farthest`.
 */
struct mesh mesh_of_grid(uint64_t *seed, int cells, float reach, float nearest, float farthest);

/* Triangles of every size, place and depth, some of them behind the eye, in random colours. */
struct mesh mesh_of_debris(uint64_t *seed, size_t triangles);
