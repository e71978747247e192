/* The whole screen, with 32 independent exps a pixel: eight for each channel. */
#include "scene.h"

enum {
    TERMS = 8
};

static const struct scene_program program = {
    .d3d_vertex = "vs_4_0\n"
                  "dcl_input v0.xy\n"
                  "dcl_input v1.xyzw\n"
                  "dcl_output_siv o0.xyzw, position\n"
                  "dcl_output o1.xyzw\n"
                  "mov o0.xy, v0.xyxx\n"
                  "mov o0.zw, l(0, 0, 0, 1.0)\n"
                  "mov o1.xyzw, v1.xyzw\n"
                  "ret\n",
    .d3d_pixel = "ps_4_0\n"
                 "dcl_constantbuffer cb0[16], immediateIndexed\n"
                 "dcl_input_ps linear v1.xyzw\n"
                 "dcl_output o0.xyzw\n"
                 "dcl_temps 2\n"
                 "mad r0, v1, cb0[0], cb0[1]\n"
                 "exp r0, r0\n"
                 "mad r1, v1, cb0[2], cb0[3]\n"
                 "exp r1, r1\n"
                 "add r0, r0, r1\n"
                 "mad r1, v1, cb0[4], cb0[5]\n"
                 "exp r1, r1\n"
                 "add r0, r0, r1\n"
                 "mad r1, v1, cb0[6], cb0[7]\n"
                 "exp r1, r1\n"
                 "add r0, r0, r1\n"
                 "mad r1, v1, cb0[8], cb0[9]\n"
                 "exp r1, r1\n"
                 "add r0, r0, r1\n"
                 "mad r1, v1, cb0[10], cb0[11]\n"
                 "exp r1, r1\n"
                 "add r0, r0, r1\n"
                 "mad r1, v1, cb0[12], cb0[13]\n"
                 "exp r1, r1\n"
                 "add r0, r0, r1\n"
                 "mad r1, v1, cb0[14], cb0[15]\n"
                 "exp r1, r1\n"
                 "add o0, r0, r1\n"
                 "ret\n",
    .glsl_vertex = "#version 330 core\n"
                   "layout(location = 0) in vec2 position;\n"
                   "layout(location = 1) in vec4 corner_ramps;\n"
                   "out vec4 ramps;\n"
                   "void main() {\n"
                   "    gl_Position = vec4(position, 0.0, 1.0);\n"
                   "    ramps = corner_ramps;\n"
                   "}\n",
    .glsl_pixel = "#version 330 core\n"
                  "uniform vec4 pixel_constants[16];\n"
                  "in vec4 ramps;\n"
                  "out vec4 color;\n"
                  "void main() {\n"
                  "    vec4 sum = vec4(0.0);\n"
                  "    for (int i = 0; i < 16; i += 2)\n"
                  "        sum += exp2(ramps * pixel_constants[i] + pixel_constants[i + 1]);\n"
                  "    color = sum;\n"
                  "}\n",
};

/* A position, then four ramps that fall in different directions. */
static const float corners[4][6] = {
    {-1, -1, 0, -2, -1, -0.2f},
    {1, -1, -1, -1, -2, -0.1f},
    {-1, 1, -1, -1, 0, -0.1f},
    {1, 1, -2, 0, -1, 0},
};
static const uint32_t indices[] = {0, 1, 2, 2, 1, 3};

static const struct scene_mesh mesh = {
    .attribute_floats = {2, 4},
    .vertices = corners[0],
    .vertex_count = COUNT_OF(corners),
    .indices = indices,
    .index_count = COUNT_OF(indices),
};

/* Each term's slopes, then its offsets. */
static const float terms[2 * TERMS][4] = {
    {0.4f, 0.5f, 0.6f, 0.3f},     {-3.4f, -3.3f, -3.2f, -3.1f}, {0.8f, 0.9f, 1.0f, 0.7f},
    {-3.3f, -3.2f, -3.1f, -3.0f}, {1.2f, 1.3f, 1.4f, 1.1f},     {-3.2f, -3.1f, -3.0f, -2.9f},
    {1.6f, 1.7f, 1.8f, 1.5f},     {-3.1f, -3.0f, -2.9f, -3.2f}, {2.0f, 2.1f, 2.2f, 1.9f},
    {-3.0f, -2.9f, -2.8f, -3.1f}, {2.4f, 2.5f, 2.6f, 2.3f},     {-2.9f, -2.8f, -3.1f, -3.0f},
    {2.8f, 2.9f, 3.0f, 2.7f},     {-2.8f, -3.1f, -3.0f, -2.9f}, {3.2f, 3.3f, 3.4f, 3.1f},
    {-2.7f, -3.0f, -3.2f, -3.0f},
};

static const struct scene_draw draw = {.pixel_constants = {terms, COUNT_OF(terms)}};

bool build_exp_pixels(struct scene *scene, struct arena *arena)
{
    (void)arena;
    *scene = (struct scene){
        .program = &program,
        .mesh = &mesh,
        .draws = &draw,
        .draw_count = 1,
        .tolerance = 1,
    };
    return true;
}
