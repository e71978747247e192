/* Rippled ground of a million triangles, two pixels each, with exponential fog at the vertices. */
#include <math.h>

#include "scene.h"

enum {
    COLUMNS = 1000,
    ROWS = 500,
    VERTEX_COUNT = (COLUMNS + 1) * (ROWS + 1),
    INDEX_COUNT = COLUMNS * ROWS * 6,
};

static const struct scene_program program = {
    .d3d_vertex = "vs_4_0\n"
                  "dcl_constantbuffer cb0[5], immediateIndexed\n"
                  "dcl_input v0.xyzw\n"
                  "dcl_output_siv o0.xyzw, position\n"
                  "dcl_output o1.xyz\n"
                  "dcl_temps 1\n"
                  "dp4 o0.x, v0, cb0[0]\n"
                  "dp4 o0.y, v0, cb0[1]\n"
                  "dp4 r0.x, v0, cb0[2]\n"
                  "dp4 o0.w, v0, cb0[3]\n"
                  "mov o0.z, r0.x\n"
                  "mul r0.xyz, r0.xxxx, cb0[4].xyzx\n"
                  "exp o1.xyz, r0.xyzx\n"
                  "ret\n",
    .d3d_pixel = "ps_4_0\n"
                 "dcl_input_ps linear v1.xyz\n"
                 "dcl_output o0.xyzw\n"
                 "mov o0.xyz, v1.xyzx\n"
                 "mov o0.w, l(1.0)\n"
                 "ret\n",
    .glsl_vertex = "#version 330 core\n"
                   "uniform vec4 vertex_constants[5];\n"
                   "layout(location = 0) in vec4 position;\n"
                   "out vec3 light;\n"
                   "void main() {\n"
                   "    gl_Position = position * mat4(vertex_constants[0], vertex_constants[1],\n"
                   "                                  vertex_constants[2], vertex_constants[3]);\n"
                   "    light = exp2(gl_Position.z * vertex_constants[4].xyz);\n"
                   "}\n",
    .glsl_pixel = "#version 330 core\n"
                  "in vec3 light;\n"
                  "out vec4 color;\n"
                  "void main() {\n"
                  "    color = vec4(light, 1.0);\n"
                  "}\n",
};

/* The rows of a matrix that fits the ground to the screen, then the fog's density by channel. */
static const float constants[5][4] = {
    {2, 0, 0, -1}, {0, -2, 0, 1}, {0, 0, -0.45f, 0.5f}, {0, 0, 0, 1}, {-5, -2.5f, -1.2f, 0},
};

static const struct scene_draw draw = {
    .vertex_constants = {constants, COUNT_OF(constants)},
    .depth_stencil = {.depth_test = true, .depth_write = true, .depth_compare = PIPE_COMPARE_LESS},
};

static void fill_vertices(float *next)
{
    for (unsigned row = 0; row <= ROWS; row++) {
        for (unsigned column = 0; column <= COLUMNS; column++) {
            float x = (float)column / COLUMNS, y = (float)row / ROWS;
            *next++ = x;
            *next++ = y;
            *next++ = sinf(40 * x + 3 * sinf(9 * y)) * cosf(17 * y + 5 * x);
        }
    }
}

static void fill_indices(uint32_t *next)
{
    for (unsigned row = 0; row < ROWS; row++) {
        for (unsigned column = 0; column < COLUMNS; column++) {
            uint32_t top = row * (COLUMNS + 1) + column, bottom = top + COLUMNS + 1;
            const uint32_t cell[] = {top, top + 1, bottom, bottom, top + 1, bottom + 1};
            memcpy(next, cell, sizeof cell);
            next += COUNT_OF(cell);
        }
    }
}

bool build_exp_mesh(struct scene *scene, struct arena *arena)
{
    float *vertices = arena_allocate(arena, VERTEX_COUNT * sizeof(float[3]));
    uint32_t *indices = arena_allocate(arena, INDEX_COUNT * sizeof *indices);
    struct scene_mesh *mesh = arena_allocate(arena, sizeof *mesh);
    if (!vertices || !indices || !mesh)
        return false;
    fill_vertices(vertices);
    fill_indices(indices);
    *mesh = (struct scene_mesh){
        .attribute_floats = {3},
        .vertices = vertices,
        .vertex_count = VERTEX_COUNT,
        .indices = indices,
        .index_count = INDEX_COUNT,
    };
    *scene = (struct scene){
        .program = &program,
        .mesh = mesh,
        .draws = &draw,
        .draw_count = 1,
        .has_depth = true,
        .tolerance = 1,
    };
    return true;
}
