#include "driver/mesh.h"

#include <math.h>
#include <stdlib.h>

struct mesh mesh_of_grid(uint64_t *seed, int cells, float reach, float nearest, float farthest)
{
    size_t side = (size_t)cells + 1;
    struct vertex *points = calloc(side * side, sizeof *points);
    for (size_t index = 0; index < side * side; index++) {
        size_t column = index % side, row = index / side;
        float w = exp2f(random_between(seed, -2, 2));
        float x = ((float)column + random_between(seed, -0.2f, 0.2f)) / (float)cells * 2 - 1;
        float y = ((float)row + random_between(seed, -0.2f, 0.2f)) / (float)cells * 2 - 1;
        points[index] =
            (struct vertex){.position = {x * reach * w, y * reach * w,
                                         random_between(seed, nearest, farthest) * w, w}};
    }
    struct mesh mesh = {calloc((size_t)cells * cells * 6, sizeof(struct vertex)), 0};
    for (size_t cell = 0; cell < (size_t)cells * cells; cell++) {
        size_t first = cell / cells * side + cell % cells;
        size_t around[4] = {first, first + 1, first + side + 1, first + side};
        unsigned turn = random_below(seed, 4);
        for (unsigned corner = 0; corner < 6; corner++, mesh.count++) {
            size_t triangle = mesh.count / 3;
            mesh.vertices[mesh.count] = points[around[(turn + corner / 3 * 2 + corner % 3) % 4]];
            mesh.vertices[mesh.count].color[0] = (float)(triangle + 1);
        }
    }
    free(points);
    return mesh;
}

struct mesh mesh_of_debris(uint64_t *seed, size_t triangles)
{
    struct mesh mesh = {calloc(triangles * 3, sizeof(struct vertex)), triangles * 3};
    for (size_t triangle = 0; triangle < triangles; triangle++) {
        float size = exp2f(random_between(seed, -7, triangle % 64 ? -2 : 2));
        float center[4] = {random_between(seed, -1, 1), random_between(seed, -1, 1),
                           random_between(seed, 0, 1), 1};
        for (size_t corner = 0; corner < 3; corner++) {
            struct vertex *vertex = &mesh.vertices[triangle * 3 + corner];
            for (unsigned axis = 0; axis < 4; axis++) {
                vertex->position[axis] = center[axis] + random_between(seed, -size, size);
                vertex->color[axis] = random_between(seed, 0, 1);
            }
        }
    }
    return mesh;
}
