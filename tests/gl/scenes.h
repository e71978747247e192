/* OpenGL scenes that print what they observe, so that two drivers can be compared. */
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <GL/glcorearb.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

enum {
    SIDE = 8, /* of every target */
    NOISE_BYTES = 1 << 14,
};

extern uint8_t noise[NOISE_BYTES];
extern float unit_noise[NOISE_BYTES]; /* from 0 to 1 */

/* Names the observations that follow. */
void step(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* Each prints a line, which starts with the pending GL error. */
void observe_floats(const float *values, size_t count, double tolerance);
void observe_bytes(const void *bytes, size_t count, double tolerance);
void observe(long value);
/* The read buffer's colours. */
void observe_target(double tolerance);
void observe_depth_stencil(void);
/* The colours after cover(). */
void observe_sampled(double tolerance);

/* These bind what they make. */
GLuint new_texture(GLenum target);
GLuint new_buffer(GLenum target, size_t size, const void *data);
GLuint new_framebuffer(void);
/* A framebuffer of renderbuffers. `depth` may be 0. */
GLuint new_target(GLenum color, GLenum depth, GLsizei samples);
/* The vertex shader may be NULL, for one that covers the target and gives `vec2 place`. */
GLuint new_program(const char *vertex, const char *fragment, const char *captured);
/* Covers the target with an expression of `place` and of `source`, which has the given type. */
void use_expression(const char *sampler, const char *expression);
void cover(void);

void scene_formats(void);
void scene_client_types(void);
void scene_pixel_store(void);
void scene_compression(void);
void scene_levels(void);
void scene_texture_errors(void);
void scene_es_formats(void);
void scene_framebuffers(void);
void scene_layers(void);
void scene_blits(void);
void scene_copies(void);
void scene_multisampling(void);
void scene_buffers(void);
void scene_queries(void);
void scene_legacy_rectangles(void);
void scene_legacy_transfer(void);
void scene_legacy_formats(void);
void scene_legacy_targets(void);
void scene_legacy_parameters(void);
