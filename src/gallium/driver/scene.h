/*
 * A scene: the draws to one framebuffer, as an operation. It runs in passes, so that its memory
 * does not grow with its geometry: geometry jobs fill bins until a budget is spent, tile jobs draw
 * them, and the next pass goes on from there.
 */
#pragma once

#include "driver/framebuffer.h"
#include "driver/geometry/assemble.h"
#include "util/arena.h"

/* The first failure of work that ran after its call had returned. */
struct late_error {
    atomic_bool taken;
    struct pipe_error error;
};

/* Keeps the calling thread's error, unless there is one already. */
void late_error_keep(struct late_error *late);

struct scene {
    struct operation operation;
    struct workshop *workshop;
    struct late_error *late_error;
    struct framebuffer framebuffer;
    struct arena arena;
    ARRAY_OF(struct draw) draws;
    struct table kernels; /* by address */
    uint64_t vertex_total;

    /* While it runs: */
    pthread_mutex_t cursor_lock;
    struct cursor cursor; /* the first primitive that no job has taken */
    atomic_size_t pass_bytes;
    struct rectangle pass_tiles;
    uint32_t pass_first_layer;
};

struct scene *scene_create(struct workshop *workshop, const struct framebuffer *framebuffer,
                           struct late_error *late_error);
/* Takes over the caller's ownership, on failure too. */
bool scene_keep_kernel(struct scene *scene, struct kernel *kernel);
bool scene_is_full(const struct scene *scene);
