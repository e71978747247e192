/* Wavefront OBJ meshes: v, vt, vn and f. */
#pragma once

#include "util/array.h"

struct obj_vertex {
    float position[3];
    float texcoord[2]; /* v counts from the top of a picture, where the file's counts from below */
    float normal[3];   /* the face's own, if the file gives none */
    float color[3];    /* white, if the file gives none */
};

/* Three for each triangle. */
typedef ARRAY_OF(struct obj_vertex) obj_vertex_list;

/* Fills an empty list, which stays empty after a failure. `path` is the name in errors. */
bool obj_parse(obj_vertex_list *vertices, const char *path, const void *bytes, size_t size);
