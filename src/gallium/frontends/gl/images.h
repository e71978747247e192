/* Textures, samplers, renderbuffers, framebuffers and pixel transfers, as the rest sees them. */
#pragma once

#include "compiler/glsl/glsl.h"
#include "frontends/gl/gl.h"
#include "frontends/gl/objects.h"
#include "frontends/gl/state.h"

enum {
    MAX_TEXTURE_UNITS = PIPE_STAGE_COUNT * GLSL_MAX_SAMPLERS
};

/* Of the draw framebuffer, once it is bound. */
struct gl_target_info {
    uint32_t width, height, samples;
    bool has_depth, has_stencil;
};

struct gl_images {
    gl_names framebuffers;
    struct gl_target_info target;
};

bool images_create(struct gl_context *gl);
/* Drops the context's bindings and framebuffers; shared names are freed later. */
void images_destroy(struct gl_context *gl);
void images_set_drawables(struct gl_context *gl, const struct gl_drawable *draw,
                          const struct gl_drawable *read);
/*
 * Gives the pipe the draw framebuffer if DIRTY_FRAMEBUFFER is set, clears that bit, and sets those
 * of the blend, depth, rasterizer and viewport state. False, with a GL error, if it is incomplete.
 */
bool framebuffer_bind_for_drawing(struct gl_context *gl);
/* Gives the pipe a stage's views and samplers. `defaults` is the default buffer. */
bool textures_bind_stage(struct gl_context *gl, enum pipe_stage stage,
                         const struct glsl_stage *shader, const uint32_t *defaults);
/* glGet*() of their bindings, limits, bit counts and pixel store. False, with no error, for others.
 */
bool images_answer(struct gl_context *gl, GLenum name, struct gl_answer *answer);
