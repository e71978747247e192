#include "kit.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

GLuint picture;

const char square_shader[] = "out vec2 v; void main() { v = p.xy * 0.5 + 0.5; gl_Position = p; }";

const char mesh_shader[] =
    "uniform vec4 place; out vec3 n, w;\n"
    "void main() { n = p.xyz; w = place.xyz + place.w * p.xyz;\n"
    "  gl_Position = vec4(w.x * 1.125, w.y * 2.0, (4.0 - w.z) * 1.1 - 2.1, 4.0 - w.z) ; }";

const char lit_shader[] =
    "in vec3 n, w; out vec4 color;\n"
    "void main() { vec3 normal = normalize(n), light = normalize(vec3(3, 4, 5) - w);\n"
    "  vec3 halfway = normalize(light + normalize(vec3(0, 0, 4) - w));\n"
    "  float shine = pow(max(dot(normal, halfway), 0.0), 40.0);\n"
    "  color = vec4((0.1 + max(dot(normal, light), 0.0)) * vec3(0.8, 0.5, 0.3) + shine, 1); }";

void fail(const char *message)
{
    fprintf(stderr, "%s\n", message);
    exit(EXIT_FAILURE);
}

void *allocate_or_fail(size_t count, size_t size)
{
    void *memory = calloc(count, size);
    if (!memory)
        fail("out of memory");
    return memory;
}

float random_unit(void)
{
    static uint32_t state = 1;
    state = state * 1664525 + 1013904223;
    return (float)(state >> 8) / (1 << 24);
}

static void attach(GLuint program, GLenum stage, const char *inputs, const char *text)
{
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 3, (const char *[]){"#version 330 core\n", inputs, text}, NULL);
    glCompileShader(shader);
    GLint compiled;
    char log[1024];
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    glGetShaderInfoLog(shader, sizeof log, NULL, log);
    if (!compiled)
        fail(log);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

GLuint make_program(const char *vertex, const char *fragment)
{
    GLuint program = glCreateProgram();
    attach(program, GL_VERTEX_SHADER,
           "layout(location = 0) in vec4 p; layout(location = 1) in vec4 q;\n", vertex);
    attach(program, GL_FRAGMENT_SHADER, "", fragment);
    glLinkProgram(program);
    GLint linked;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked)
        fail("a program did not link");
    glUseProgram(program);
    return program;
}

static struct mesh make_surface(unsigned columns, unsigned rows, bool is_sphere)
{
    unsigned vertex_count = (columns + 1) * (rows + 1);
    struct mesh mesh = {.count = (GLsizei)(6 * columns * rows)};
    float(*vertices)[4] = allocate_or_fail(vertex_count, sizeof *vertices);
    GLuint *indices = allocate_or_fail((size_t)mesh.count, sizeof *indices), *next = indices;
    for (unsigned index = 0; index < vertex_count; index++) {
        unsigned column = index % (columns + 1), row = index / (columns + 1);
        float x = 2.0f * (float)column / (float)columns - 1,
              y = 2.0f * (float)row / (float)rows - 1;
        float around = x * (float)M_PI, up = y * (float)M_PI_2;
        vertices[index][0] = is_sphere ? sinf(around) * cosf(up) : x;
        vertices[index][1] = is_sphere ? sinf(up) : y;
        vertices[index][2] = is_sphere ? cosf(around) * cosf(up) : 0;
        vertices[index][3] = 1;
        const unsigned corners[] = {0, 1, columns + 1, columns + 1, 1, columns + 2};
        for (unsigned corner = 0; corner < 6 && column < columns && row < rows; corner++)
            *next++ = index + corners[corner];
    }
    GLuint index_buffer;
    glGenVertexArrays(1, &mesh.array);
    glBindVertexArray(mesh.array);
    glGenBuffers(1, &mesh.buffer);
    glBindBuffer(GL_ARRAY_BUFFER, mesh.buffer);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(vertex_count * sizeof *vertices), vertices,
                 GL_STATIC_DRAW);
    glGenBuffers(1, &index_buffer);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, index_buffer);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, mesh.count * (GLsizeiptr)sizeof *indices, indices,
                 GL_STATIC_DRAW);
    glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(0);
    free(vertices);
    free(indices);
    return mesh;
}

struct mesh make_grid(unsigned columns, unsigned rows)
{
    return make_surface(columns, rows, false);
}

struct mesh make_sphere(unsigned columns, unsigned rows)
{
    return make_surface(columns, rows, true);
}

void draw_mesh(struct mesh mesh)
{
    glBindVertexArray(mesh.array);
    glDrawElements(GL_TRIANGLES, mesh.count, GL_UNSIGNED_INT, NULL);
}

GLuint make_texture(GLsizei size, bool has_mipmaps)
{
    uint8_t *texels = allocate_or_fail((size_t)size * (size_t)size, 4);
    for (GLsizei index = 0; index < 4 * size * size; index++) {
        GLsizei channel = index % 4, x = index / 4 % size, y = index / 4 / size;
        float turns = (float)((channel + 1) * x + (4 - channel) * y) / (float)size;
        texels[index] = (uint8_t)(127.5f + 127 * sinf(2 * (float)M_PI * turns));
    }
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, size, size, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER,
                    has_mipmaps ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR);
    if (has_mipmaps)
        glGenerateMipmap(GL_TEXTURE_2D);
    free(texels);
    return texture;
}

GLuint make_framebuffer(GLsizei samples)
{
    GLuint framebuffer, surfaces[2];
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glGenRenderbuffers(2, surfaces);
    for (unsigned is_depth = 0; is_depth < 2; is_depth++) {
        glBindRenderbuffer(GL_RENDERBUFFER, surfaces[is_depth]);
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples,
                                         is_depth ? GL_DEPTH_COMPONENT24 : GL_RGBA8, WIDTH, HEIGHT);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER,
                                  is_depth ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0,
                                  GL_RENDERBUFFER, surfaces[is_depth]);
    }
    return framebuffer;
}
