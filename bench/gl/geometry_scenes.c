/* Scenes that load the recording of draws, the geometry and the rasterizer. */
#include <math.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "kit.h"

enum {
    MAX_OBJECTS = 20000,
    STREAMED_BATCHES = 100,
    STREAMED_TRIANGLES = 1000,
    SHADOW_SIZE = 2048,
};

static struct mesh mesh, floor_mesh;
static float places[MAX_OBJECTS][4];
static unsigned object_count;
static GLuint program, shadow_program, second_framebuffer;

static void scatter(unsigned count, float radius)
{
    object_count = count;
    for (unsigned index = 0; index < count; index++) {
        places[index][0] = 6 * random_unit() - 3;
        places[index][1] = 3.2f * random_unit() - 1.6f;
        places[index][2] = 2 * random_unit() - 1;
        places[index][3] = radius;
    }
}

static void draw_objects_with(GLuint chosen)
{
    glUseProgram(chosen);
    GLint location = glGetUniformLocation(chosen, "place");
    for (unsigned index = 0; index < object_count; index++) {
        glUniform4fv(location, 1, places[index]);
        draw_mesh(mesh);
    }
}

static void draw_objects(void)
{
    draw_objects_with(program);
}

static void prepare_lit(unsigned count, float radius, unsigned columns, unsigned rows)
{
    program = make_program(mesh_shader, lit_shader);
    mesh = make_sphere(columns, rows);
    scatter(count, radius);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_CULL_FACE);
}

static void prepare_meshes(void)
{
    prepare_lit(100, 0.3f, 80, 50);
}

static void prepare_spheres(void)
{
    prepare_lit(60, 1, 32, 16);
}

static void prepare_grid(unsigned columns, unsigned rows)
{
    program = make_program("out vec3 c; void main() { c = 0.5 + 0.5 * sin(p.xyx * vec3(9, 7, 3));\n"
                           "  gl_Position = vec4(p.xy + 0.01 * c.yx, c.z, 1); }",
                           "in vec3 c; out vec4 color; void main() { color = vec4(c, 1); }");
    mesh = make_grid(columns, rows);
    object_count = 1;
    glEnable(GL_DEPTH_TEST);
}

static void prepare_tiny(void)
{
    prepare_grid(1000, 500);
}

static void prepare_tenfold(void)
{
    prepare_grid(3162, 1581);
}

static void prepare_draws(void)
{
    program = make_program(mesh_shader, "in vec3 n, w; out vec4 color;\n"
                                        "void main() { color = vec4(abs(w) * 0.3 + n * 0.2, 1); }");
    mesh = make_grid(1, 1);
    scatter(10000, 0.04f);
    glEnable(GL_DEPTH_TEST);
}

static void prepare_sprites(void)
{
    make_program("out vec2 v; void main() { v = p.xy * 0.5 + 0.5;\n"
                 "  gl_Position = vec4(q.xy * vec2(0.33, 0.62) + p.xy * vec2(32.0 / 1920, 32.0 / "
                 "1080), 0, 1); }",
                 "uniform sampler2D image; in vec2 v; out vec4 color;\n"
                 "void main() { color = texture(image, v); }");
    make_texture(64, false);
    mesh = make_grid(1, 1);
    scatter(MAX_OBJECTS, 1);
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof places, places, GL_STATIC_DRAW);
    glVertexAttribPointer(1, 4, GL_FLOAT, GL_FALSE, 0, NULL);
    glVertexAttribDivisor(1, 1);
    glEnableVertexAttribArray(1);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

static void draw_sprites(void)
{
    glDrawElementsInstanced(GL_TRIANGLES, mesh.count, GL_UNSIGNED_INT, NULL, MAX_OBJECTS);
}

static void prepare_multisampled(void)
{
    prepare_lit(60, 0.4f, 32, 16);
    second_framebuffer = make_framebuffer(4);
}

static void draw_multisampled(void)
{
    glBindFramebuffer(GL_FRAMEBUFFER, second_framebuffer);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    draw_objects();
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, picture);
    glBlitFramebuffer(0, 0, WIDTH, HEIGHT, 0, 0, WIDTH, HEIGHT, GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

#define TO_LIGHT "vec3 to_light(vec3 w) { return vec3(w.xy - 0.4 * w.z, -w.z) * 0.15; }\n"

static void prepare_shadow(void)
{
    prepare_lit(60, 0.3f, 32, 16);
    floor_mesh = make_grid(1, 1);
    shadow_program = make_program(TO_LIGHT "uniform vec4 place; void main() { gl_Position = "
                                           "vec4(to_light(place.xyz + place.w * p.xyz), 1); }",
                                  "void main() {}");
    program = make_program(
        mesh_shader, TO_LIGHT
        "uniform sampler2DShadow map; in vec3 n, w; out vec4 color;\n"
        "void main() { float lit = texture(map, to_light(w) * 0.5 + vec3(0.5, 0.5, 0.495));\n"
        "  color = vec4((0.3 + 0.7 * lit) * (0.6 + 0.4 * normalize(n + vec3(0, 0, 1))), 1); }");
    GLuint map;
    glGenTextures(1, &map);
    glBindTexture(GL_TEXTURE_2D, map);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, SHADOW_SIZE, SHADOW_SIZE, 0,
                 GL_DEPTH_COMPONENT, GL_FLOAT, NULL);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    glGenFramebuffers(1, &second_framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, second_framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, map, 0);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
}

static void draw_shadow(void)
{
    glBindFramebuffer(GL_FRAMEBUFFER, second_framebuffer);
    glViewport(0, 0, SHADOW_SIZE, SHADOW_SIZE);
    glClear(GL_DEPTH_BUFFER_BIT);
    draw_objects_with(shadow_program);
    glBindFramebuffer(GL_FRAMEBUFFER, picture);
    glViewport(0, 0, WIDTH, HEIGHT);
    draw_objects();
    glUniform4f(glGetUniformLocation(program, "place"), 0, 0, -1.4f, 5);
    draw_mesh(floor_mesh);
}

static float streamed[STREAMED_BATCHES][3 * STREAMED_TRIANGLES][4];

static void prepare_streaming(void)
{
    make_program("out vec2 c; void main() { c = p.zw; gl_Position = vec4(p.xy, 0, 1); }",
                 "in vec2 c; out vec4 color; void main() { color = vec4(c, 0.5, 1); }");
    mesh = make_grid(1, 1);
    for (unsigned triangle = 0; triangle < STREAMED_BATCHES * STREAMED_TRIANGLES; triangle++) {
        float x = 2 * random_unit() - 1, y = 2 * random_unit() - 1;
        for (unsigned corner = 0; corner < 3; corner++) {
            float *vertex =
                streamed[triangle / STREAMED_TRIANGLES][triangle % STREAMED_TRIANGLES * 3 + corner];
            vertex[0] = x + 0.006f * cosf(2.1f * (float)corner);
            vertex[1] = y + 0.01f * sinf(2.1f * (float)corner);
            vertex[2] = random_unit();
            vertex[3] = random_unit();
        }
    }
}

/* Batches take turns at the two usual ways: a new store, and a part of the old one. */
static void draw_streaming(void)
{
    for (unsigned batch = 0; batch < STREAMED_BATCHES; batch++) {
        if (batch % 2 == 0)
            glBufferData(GL_ARRAY_BUFFER, 2 * sizeof *streamed, NULL, GL_STREAM_DRAW);
        glBufferSubData(GL_ARRAY_BUFFER, (GLintptr)(batch % 2 * sizeof *streamed), sizeof *streamed,
                        streamed[batch]);
        glDrawArrays(GL_TRIANGLES, (GLint)(batch % 2 * 3 * STREAMED_TRIANGLES),
                     3 * STREAMED_TRIANGLES);
    }
}

static void draw_and_rest(void)
{
    draw_objects();
    glFinish();
    clock_t before = clock();
    sleep(1);
    fprintf(stderr, "An idle second took %.1f ms of processor time.\n",
            (double)(clock() - before) * 1e3 / CLOCKS_PER_SEC);
}

const struct scene scaling_scenes[] = {
    {"tenfold-triangles", prepare_tenfold, draw_objects},
    {"idle", prepare_draws, draw_and_rest},
    {0},
};

const struct scene geometry_scenes[] = {
    {"tiny-triangles", prepare_tiny, draw_objects},
    {"lit-meshes", prepare_meshes, draw_objects},
    {"spheres", prepare_spheres, draw_objects},
    {"small-draws", prepare_draws, draw_objects},
    {"sprites", prepare_sprites, draw_sprites},
    {"multisampled", prepare_multisampled, draw_multisampled},
    {"shadow-map", prepare_shadow, draw_shadow},
    {"streaming", prepare_streaming, draw_streaming},
    {0},
};
