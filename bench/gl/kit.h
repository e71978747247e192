/* What the OpenGL scenes share. A failure ends the program. */
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <GL/glcorearb.h>
#include <stdbool.h>
#include <stddef.h>

enum {
    WIDTH = 1920,
    HEIGHT = 1080,
};

/* A frame is a clear, draw(), and a read-back. */
struct scene {
    const char *name;
    void (*prepare)(void);
    void (*draw)(void);
};

/* Each ends with {0}. */
extern const struct scene geometry_scenes[], pixel_scenes[], legacy_scenes[], compile_scenes[],
    scaling_scenes[];

_Noreturn void fail(const char *message);
void *allocate_or_fail(size_t count, size_t size);
/* In [0, 1), the same in every run. */
float random_unit(void);

/* Links, and makes it current. The texts need no #version. Attributes 0 and 1 are `p` and `q`. */
GLuint make_program(const char *vertex, const char *fragment);
/* The vertex shader of a square from -1 to 1, which hands on `v` from 0 to 1. */
extern const char square_shader[];
/* Places a mesh by `place` (centre and radius), and hands on the normal `n` and position `w`. */
extern const char mesh_shader[];
extern const char lit_shader[];

struct mesh {
    GLuint array, buffer;
    GLsizei count;
};

/* Both are triangle lists, with four floats in attribute 0. */
struct mesh make_grid(unsigned columns, unsigned rows);
struct mesh make_sphere(unsigned columns, unsigned rows);
void draw_mesh(struct mesh mesh);

/* A smooth RGBA pattern, bound to the active unit. */
GLuint make_texture(GLsizei size, bool has_mipmaps);
/* Binds a new framebuffer with colour and depth. */
GLuint make_framebuffer(GLsizei samples);
/* The one that is read back. */
extern GLuint picture;
