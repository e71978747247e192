/* Two scenes of one textured square: four rotated, blended layers, and a trilinear ground plane. */
#include <math.h>

#include "scene.h"

enum {
    TEXTURE_SIZE = 1024,
    TEXTURE_LEVELS = 11,
    LAYERS = 4,
};
_Static_assert((int)LAYERS <= SCENE_MAX_DRAWS, "a layer is a draw");

/* The constants are the rows of a matrix from (x, y, 1) to the position, and to the coordinates. */
static const struct scene_program program = {
    .d3d_vertex = "vs_4_0\n"
                  "dcl_constantbuffer cb0[5], immediateIndexed\n"
                  "dcl_input v0.xyz\n"
                  "dcl_output_siv o0.xyzw, position\n"
                  "dcl_output o1.xy\n"
                  "dp3 o0.x, v0, cb0[0]\n"
                  "dp3 o0.y, v0, cb0[1]\n"
                  "mov o0.z, l(0)\n"
                  "dp3 o0.w, v0, cb0[2]\n"
                  "dp3 o1.x, v0, cb0[3]\n"
                  "dp3 o1.y, v0, cb0[4]\n",
    .d3d_pixel = "ps_4_0\n"
                 "dcl_constantbuffer cb0[1], immediateIndexed\n"
                 "dcl_resource_texture2d (float,float,float,float) t0\n"
                 "dcl_sampler s0, mode_default\n"
                 "dcl_input_ps linear v1.xy\n"
                 "dcl_output o0.xyzw\n"
                 "dcl_temps 1\n"
                 "sample r0, v1.xyxx, t0, s0\n"
                 "mul o0, r0, cb0[0]\n",
    .glsl_vertex = "#version 330 core\n"
                   "uniform vec4 vertex_constants[5];\n"
                   "layout(location = 0) in vec3 corner;\n"
                   "out vec2 place;\n"
                   "float row(int n) { return dot(corner, vertex_constants[n].xyz); }\n"
                   "void main() {\n"
                   "    gl_Position = vec4(row(0), row(1), 0.0, row(2));\n"
                   "    place = vec2(row(3), row(4));\n"
                   "}\n",
    .glsl_pixel = "#version 330 core\n"
                  "uniform vec4 pixel_constants[1];\n"
                  "uniform sampler2D picture;\n"
                  "in vec2 place;\n"
                  "out vec4 color;\n"
                  "void main() { color = texture(picture, place) * pixel_constants[0]; }\n",
};

static const float corners[4][3] = {{-1, -1, 1}, {1, -1, 1}, {-1, 1, 1}, {1, 1, 1}};
static const uint32_t indices[] = {0, 1, 2, 2, 1, 3};
static const struct scene_mesh mesh = {
    {3}, corners[0], COUNT_OF(corners), indices, COUNT_OF(indices)};
static const float tint[4] = {1, 0.95f, 0.9f, 0.8f};

static uint8_t ripple(unsigned x, unsigned y, unsigned channel)
{
    const float turn = 2 * (float)M_PI / TEXTURE_SIZE;
    float across = sinf((float)(x * (9 + 4 * channel)) * turn + 2 * sinf((float)(y * 5) * turn));
    return (uint8_t)(128 + 70 * across + 50 * sinf((float)(y * (23 - 3 * channel) + x * 7) * turn));
}

/* Of the four texels that lie under (x, y) in the level before, which is `size` wide. */
static uint8_t average(const uint8_t *texels, unsigned size, unsigned x, unsigned y,
                       unsigned channel)
{
    unsigned sum = 2;
    for (unsigned part = 0; part < 4; part++)
        sum += texels[((2 * y + part / 2) * size + 2 * x + part % 2) * 4 + channel];
    return (uint8_t)(sum / 4);
}

static bool make_texture(struct scene_texture *texture, unsigned levels, struct arena *arena)
{
    *texture = (struct scene_texture){.size = TEXTURE_SIZE, .levels = levels};
    for (unsigned level = 0, size = TEXTURE_SIZE; level < levels; level++, size /= 2) {
        uint8_t *texels = arena_allocate(arena, (size_t)size * size * 4);
        if (!(texture->texels[level] = texels))
            return false;
        for (unsigned byte = 0; byte < size * size * 4; byte++) {
            unsigned x = byte / 4 % size, y = byte / 4 / size, channel = byte % 4;
            texels[byte] = level ? average(texture->texels[level - 1], 2 * size, x, y, channel)
                                 : ripple(x, y, channel);
        }
    }
    return true;
}

static struct scene square_scene(const struct scene_draw *draws, unsigned count)
{
    return (struct scene){&program, &mesh, draws, count, .tolerance = 4};
}

bool build_layers(struct scene *scene, struct arena *arena)
{
    static float matrices[LAYERS][5][4];
    static struct scene_draw draws[LAYERS];
    for (unsigned layer = 0; layer < LAYERS; layer++) {
        float angle = 0.3f + 0.7f * (float)layer, zoom = 0.7f + 0.15f * (float)layer;
        float c = zoom * cosf(angle), s = zoom * sinf(angle),
              aspect = (float)SCENE_HEIGHT / SCENE_WIDTH;
        const float matrix[5][4] = {{1}, {0, 1}, {0, 0, 1}, {c, -s * aspect}, {s, c * aspect}};
        memcpy(matrices[layer], matrix, sizeof matrix);
        draws[layer] = (struct scene_draw){.vertex_constants = {matrices[layer], 5},
                                           .pixel_constants = {tint, 1}};
    }
    *scene = square_scene(draws, LAYERS);
    scene->blends = true;
    return make_texture(&scene->texture, 1, arena);
}

/* It fills the screen, with w from 1 at the bottom to 15 at the top. */
bool build_ground(struct scene *scene, struct arena *arena)
{
    static const float matrix[5][4] = {{15}, {0, 8, 7}, {0, 7, 8}, {9, 2}, {-3, 6}};
    static const struct scene_draw draw = {.vertex_constants = {matrix, 5},
                                           .pixel_constants = {tint, 1}};
    *scene = square_scene(&draw, 1);
    scene->tolerance = 8; /* OpenGL lets each estimate the level of detail in its own way */
    return make_texture(&scene->texture, TEXTURE_LEVELS, arena);
}
