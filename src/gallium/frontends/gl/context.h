/*
 * A context's state. The generated entry points find the current context, check that its API has
 * the function, lock what it shares, and call api_Name().
 */
#pragma once

#include <pthread.h>

#include "frontends/gl/buffers.h"
#include "frontends/gl/debug.h"
#include "frontends/gl/gl.h"
#include "frontends/gl/images.h"
#include "frontends/gl/legacy/assembly.h"
#include "frontends/gl/legacy/listing.h"
#include "frontends/gl/legacy/lists.h"
#include "frontends/gl/legacy/rectangles.h"
#include "frontends/gl/legacy/state.h"
#include "frontends/gl/state.h"

/* What the next draw must derive again. */
enum {
    DIRTY_FRAMEBUFFER = 1 << 0, /* the draw framebuffer, its images or its draw buffers */
    DIRTY_TEXTURES = 1 << 1,    /* any texture, sampler or unit */
    DIRTY_PROGRAM = 1 << 2,
    DIRTY_UNIFORMS = 1 << 3,
    DIRTY_BLOCKS = 1 << 4,
    DIRTY_VERTICES = 1 << 5,
    DIRTY_RASTERIZER = 1 << 6,
    DIRTY_DEPTH_STENCIL = 1 << 7,
    DIRTY_BLEND = 1 << 8,
    DIRTY_VIEWPORT = 1 << 9,
    DIRTY_FEEDBACK = 1 << 10,
    DIRTY_STAGES = 1 << 11,     /* what chooses a shader or its variant */
    DIRTY_PARAMETERS = 1 << 12, /* fixed-function values that shaders read */
    DIRTY_ALL = (1 << 13) - 1,
    DIRTY_BUFFERS = DIRTY_VERTICES | DIRTY_BLOCKS | DIRTY_TEXTURES, /* all that read a buffer */
    DIRTY_IMAGES = DIRTY_TEXTURES | DIRTY_FRAMEBUFFER,
};

/* Not the pipe's render condition, which would also skip the blits that reading needs. */
enum gl_condition {
    CONDITION_NONE,
    CONDITION_HOLDS,
    CONDITION_FAILS,
};

struct gl_shared {
    pthread_mutex_t lock;
    struct gl_context *contexts; /* the first; each has a `next_sharer` */
    gl_names buffers, programs, syncs, textures, samplers, renderbuffers, lists, assemblies;
};

struct attribute_stack {
    void *entries[ATTRIBUTE_STACK_DEPTH];
    unsigned depth;
};

struct gl_context {
    struct gl_state state;
    struct gl_legacy legacy;

    struct pipe_screen *screen;
    struct pipe_context *pipe;
    struct gl_shared *shared;
    struct gl_context *next_sharer;
    enum gl_api api;
    GLbitfield flags;
    bool was_current;
    const char *call; /* the entry point that is running */
    GLenum error;
    unsigned dirty;
    /* From other contexts, under the lock. It joins `dirty` at the next call. */
    unsigned foreign_dirty;

    enum gl_condition condition;
    struct gl_buffer *buffers[BUFFER_TARGET_COUNT];
    struct gl_images images;
    struct gl_debug debug;
    struct gl_drawing *drawing;

    bool is_in_begin;
    struct vertex_batch immediate;
    struct gl_lists lists;
    struct attribute_stack server_stack, client_stack;
    struct gl_matrices matrices;
    struct gl_assembly assembly;
    struct pixel_map pixel_maps[PIXEL_MAP_COUNT];
    struct gl_rectangles rectangles;
    struct gl_accumulation accumulation;
    struct gl_map maps[2][MAP_KINDS]; /* of one dimension, and of two */
    struct gl_listing listing;
};

extern _Thread_local struct gl_context *gl_current;

static inline bool gl_is_legacy(const struct gl_context *gl)
{
    return gl->api & GL_API_LEGACY;
}

static inline bool gl_is_core(const struct gl_context *gl)
{
    return gl->api == GL_API_CORE;
}

static inline bool gl_is_es(const struct gl_context *gl)
{
    return gl->api == GL_API_ES;
}

/* Whether clears and pixel commands change nothing. */
static inline bool gl_skips_pixels(const struct gl_context *gl)
{
    return gl->state.discard || gl->condition == CONDITION_FAILS || gl->listing.mode != GL_RENDER;
}

/* For a change to a shared object, which the other contexts may have bound. */
static inline void gl_dirty_others(const struct gl_context *gl, unsigned dirty)
{
    for (struct gl_context *other = gl->shared->contexts; other; other = other->next_sharer) {
        if (other != gl)
            other->foreign_dirty |= dirty;
    }
}

static inline void gl_dirty_all(struct gl_context *gl, unsigned dirty)
{
    gl->dirty |= dirty;
    gl_dirty_others(gl, dirty);
}

/* Records an error, and tells the debug output why. Returns false. */
bool gl_fail(struct gl_context *gl, GLenum error, const char *format, ...) PRINTF_LIKE(3);
/* GL_INVALID_ENUM, for the parameter called `what`. Returns false. */
bool gl_fail_enum(struct gl_context *gl, const char *what, GLenum value);
/* GL_INVALID_VALUE if it is negative. */
bool gl_check_count(struct gl_context *gl, GLsizei count);
/* Returns `succeeded`; if false, records pipe_last_error() as a GL error. */
bool gl_check(struct gl_context *gl, bool succeeded);
