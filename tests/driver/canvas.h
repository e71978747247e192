/* A screen, a context and a framebuffer, with short ways to draw and look. Failures fail the test.
 */
#pragma once

#include <jitpipe/jitpipe.h>

#include "test.h"

/* Cases register themselves, so that a file of them needs no list. */
void register_case(const char *name, CMUnitTestFunction function);
#define TEST(name)                                                                                 \
    static void name(void **unused);                                                               \
    __attribute__((constructor)) static void register_##name(void)                                 \
    {                                                                                              \
        register_case(#name, name);                                                                \
    }                                                                                              \
    static void name(void **unused __attribute__((unused)))

#define assert_succeeds(call)                                                                      \
    do {                                                                                           \
        if (!(call))                                                                               \
            fail_msg("%s: %s", #call, pipe_last_error()->message);                                 \
    } while (0)

/* Also checks that the message has the words. */
void assert_refused(bool succeeded, enum pipe_status status, const char *words);

struct canvas {
    struct pipe_screen *screen;
    struct pipe_context *context;
    struct pipe_resource *color, *depth;
    int width, height;
    union pipe_color *pixels; /* after canvas_read(), if the format has 16 bytes */
};

struct canvas_options {
    int width, height;
    enum pipe_format format; /* R32G32B32A32_FLOAT if not given */
    enum pipe_format depth_format;
    unsigned samples;
    unsigned threads; /* the default if not given */
};

/* With no shaders bound, `color` is drawn. */
struct vertex {
    float position[4];
    float color[4];
};

struct canvas canvas_open(struct canvas_options options);
void canvas_close(struct canvas *canvas);

struct pipe_resource *canvas_buffer(const struct canvas *canvas, const void *data, size_t size);
void canvas_shader(const struct canvas *canvas, const char *text);
void canvas_rasterizer(const struct canvas *canvas, struct pipe_rasterizer_state state);
void canvas_depth_stencil(const struct canvas *canvas, struct pipe_depth_stencil_state state);
void canvas_vertices(const struct canvas *canvas, const struct vertex *vertices, size_t count);

/* To zeros, and depth to 1. */
void canvas_clear(const struct canvas *canvas);
void canvas_draw_triangles(const struct canvas *canvas, const struct vertex *vertices,
                           size_t count);
/* Covers everything at one depth, in one shade of red. */
void canvas_fill(const struct canvas *canvas, float z, float red);
void canvas_read(struct canvas *canvas);

/* A vertex at a place in pixels, with w = 1. */
struct vertex canvas_vertex(const struct canvas *canvas, double x, double y, float z, float red);

static inline const float *canvas_at(const struct canvas *canvas, int x, int y)
{
    return canvas->pixels[y * canvas->width + x].floats;
}

/* Reads, and checks the red of every pixel. */
void assert_all_red(struct canvas *canvas, float red);

/* `data` holds the first level, tightly packed, or is NULL. */
struct pipe_resource *canvas_texture(const struct canvas *canvas,
                                     struct pipe_resource_template shape, const void *data);
void canvas_view(const struct canvas *canvas, enum pipe_stage stage, unsigned slot,
                 struct pipe_view_state state);
void canvas_sampler(const struct canvas *canvas, enum pipe_stage stage,
                    struct pipe_sampler_state state);
void canvas_blend(const struct canvas *canvas, struct pipe_blend_state state);
/* For the pixel shader's first buffer. */
void canvas_constants(const struct canvas *canvas, const void *data, size_t size);
void canvas_download(const struct canvas *canvas, struct pipe_resource *resource, unsigned level,
                     void *data);

void assert_color_near(const float seen[4], const float expected[4], double tolerance);
#define assert_color(seen, ...) assert_color_near(seen, (const float[4]){__VA_ARGS__}, 1e-6)

/* Writes cb0[0] to the first target, and cb0[1] to the second. */
extern const char constant_color_shader[];
/* Writes the texel of t0 at the pixel's place. */
extern const char copy_texel_shader[];
