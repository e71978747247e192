/*
 * A scene: the draws to one framebuffer, as an operation. It runs in passes, so that its memory
 * does not grow with its geometry: geometry jobs fill bins until a budget is spent, tile jobs draw
 * them, and the next pass goes on from there.
 */
#pragma once

#include "driver/framebuffer.h"
#include "driver/geometry/assemble.h"
#include "util/arena.h"

/* Totals since the context was made. */
struct counters {
    _Atomic uint64_t samples_passed; /* only while a query is open */
    uint64_t primitives_generated[PIPE_MAX_STREAMS];
    uint64_t primitives_written[PIPE_MAX_STREAMS], primitives_dropped[PIPE_MAX_STREAMS];
};

/* What a context's work reports after its calls have returned. */
struct late_results {
    struct counters counters;
    atomic_bool is_claimed, has_error; /* before and after the error is written */
    struct pipe_error error;
};

/* Keeps the calling thread's error, unless there is one already. */
void late_error_keep(struct late_results *results);

struct scene {
    struct operation operation;
    struct workshop *workshop;
    bool counts_primitives; /* a blit's do not show in queries */
    struct late_results *results;
    struct framebuffer framebuffer;
    struct streaming streaming;
    struct arena arena;
    ARRAY_OF(struct draw) draws;
    struct table kernels; /* by address */
    uint64_t vertex_total;

    /* While it runs: */
    pthread_mutex_t cursor_lock;
    struct cursor cursor; /* the first primitive that no job has taken */
    atomic_size_t pass_bytes;
    struct rectangle pass_tiles;
};

struct scene *scene_create(struct workshop *workshop, const struct framebuffer *framebuffer,
                           struct late_results *results);
/* Takes over the caller's ownership, on failure too. */
bool scene_keep_kernel(struct scene *scene, struct kernel *kernel);
bool scene_is_full(const struct scene *scene);
