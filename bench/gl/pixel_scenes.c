/* Scenes that load the fragment shader, the sampler and blending. */
#include "kit.h"

static struct mesh square;
static GLuint program;

static void prepare(const char *vertex, const char *fragment)
{
    program = make_program(vertex, fragment);
    square = make_grid(1, 1);
}

static void draw_square(void)
{
    draw_mesh(square);
}

static void prepare_exps(void)
{
    prepare(square_shader, "uniform vec4 slopes[8]; in vec2 v; out vec4 color;\n"
                           "void main() { color = vec4(0); for (int i = 0; i < 8; i++)\n"
                           "  color += 0.125 * exp2(-(slopes[i] * v.x + slopes[i].wzyx * v.y)); }");
    float slopes[32];
    for (unsigned index = 0; index < 32; index++)
        slopes[index] = 3 * random_unit();
    glUniform4fv(glGetUniformLocation(program, "slopes"), 8, slopes);
}

static const char textured_shader[] = "uniform sampler2D image; in vec2 v; out vec4 color;\n"
                                      "void main() { color = texture(image, v); }";

static void prepare_layers(void)
{
    prepare(
        "uniform float angle; out vec2 v; void main() { gl_Position = p;\n"
        "  v = mat2(cos(angle), sin(angle), -sin(angle), cos(angle)) * p.xy * vec2(0.8, 0.45); }",
        textured_shader);
    make_texture(1024, false);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

static void draw_layers(void)
{
    for (unsigned layer = 0; layer < 4; layer++) {
        glUniform1f(glGetUniformLocation(program, "angle"), 0.3f + 0.7f * (float)layer);
        draw_square();
    }
}

static void prepare_ground(void)
{
    prepare("out vec2 v; void main() { float w = 6.0 + 5.0 * p.y; v = vec2(p.x * w, w) * 0.7;\n"
            "  gl_Position = vec4(p.xy * w, 0, w); }",
            textured_shader);
    make_texture(1024, true);
}

static void prepare_blur(void)
{
    prepare(square_shader,
            "uniform sampler2D image; uniform vec2 step; in vec2 v; out vec4 color;\n"
            "void main() { color = vec4(0); for (int i = -4; i <= 4; i++)\n"
            "  color += texture(image, v + step * float(i)) * (5.0 - abs(float(i))) / 25.0; }");
    glUniform2f(glGetUniformLocation(program, "step"), 1.3f / 1024, 0);
    make_texture(1024, false);
}

static void prepare_marching(void)
{
    prepare(
        square_shader,
        "in vec2 v; out vec4 color;\n"
        "void main() { vec3 ray = normalize(vec3((v - 0.5) * vec2(1.78, 1), 1)); float t = 0.0;\n"
        "  for (int i = 0; i < 48; i++) {\n"
        "    float d = length(mod(vec3(0.3, 0.2, 0) + ray * t, 2.0) - 1.0) - 0.6;\n"
        "    if (d < 0.002 || t > 12.0) break;\n"
        "    t += d; }\n"
        "  color = vec4(exp(-t * vec3(0.2, 0.3, 0.4)), 1); }");
}

const struct scene pixel_scenes[] = {
    {"exps", prepare_exps, draw_square},         {"layers", prepare_layers, draw_layers},
    {"ground", prepare_ground, draw_square},     {"blur", prepare_blur, draw_square},
    {"marching", prepare_marching, draw_square}, {0},
};
