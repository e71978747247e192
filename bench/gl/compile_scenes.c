/* Scenes that are drawn once, to time starting and compiling. */
#include <stdio.h>

#include "kit.h"

enum {
    PROGRAM_COUNT = 30
};

static struct mesh sphere;

static void prepare(void)
{
    sphere = make_sphere(16, 8);
    make_texture(64, false);
    glEnable(GL_DEPTH_TEST);
}

/* Programs differ in their constants, their count of lights and their last step. */
static void draw_with_new_program(unsigned number)
{
    static const char *const endings[] = {"sum", "sqrt(sum)", "1.0 - exp(-sum)"};
    char vertex[1024], fragment[1024];
    snprintf(vertex, sizeof vertex,
             "out vec3 n, w; void main() { n = p.xyz; w = vec3(%u.0 - 2.5, (%u.0 - 2.0) * 0.7, 0) "
             "+ 0.3 * n;\n"
             "  gl_Position = vec4(w.x * 1.125, w.y * 2.0, -w.z, 4.0 - w.z); }",
             number % 6, number / 6);
    snprintf(fragment, sizeof fragment,
             "uniform sampler2D image; in vec3 n, w; out vec4 color;\n"
             "void main() { vec3 normal = normalize(n), base = texture(image, n.xy).rgb, sum = "
             "vec3(0);\n"
             "  for (int i = 0; i < %u; i++) { vec3 light = normalize(vec3(3 - 2 * i, 4, 5) - w);\n"
             "    sum += base * max(dot(normal, light), 0.0) * 0.4 +\n"
             "           pow(max(dot(normal, normalize(light + vec3(0, 0, 1))), 0.0), %u.0); }\n"
             "  color = vec4(%s, 1); }",
             1 + number % 4, 20 + number, endings[number % 3]);
    make_program(vertex, fragment);
    draw_mesh(sphere);
}

static void draw_first(void)
{
    draw_with_new_program(PROGRAM_COUNT / 2);
}

static void draw_all(void)
{
    for (unsigned number = 0; number < PROGRAM_COUNT; number++)
        draw_with_new_program(number);
}

const struct scene compile_scenes[] = {
    {"first-frame", prepare, draw_first},
    {"30-programs", prepare, draw_all},
    {0},
};
