#include "driver/scene.h"

#include "driver/raster/tile.h"
#include "driver/workshop.h"
#include "util/cpu.h"
#include "util/error.h"

enum {
    MAX_RECORDED_BYTES = 8 << 20,
    MAX_RECORDED_DRAWS = 1 << 15,
    /* More finds more hidden pixels before shading; less keeps vertices in the cache. */
    PASS_BYTES = 12 << 20,
    MIN_JOB_PRIMITIVES = 256,
    MAX_JOB_PRIMITIVES = 16384,
    MAX_JOB_BIN_ENTRIES = 1 << 24,
};

void late_error_keep(struct late_results *results)
{
    if (atomic_exchange(&results->is_claimed, true))
        return;
    results->error = *pipe_last_error();
    results->has_error = true;
}

/* Each thread brings a share of the sampled textures' rows up to date. */
static bool prepare(struct operation *operation, size_t index, unsigned slot)
{
    (void)slot;
    struct scene *scene = (struct scene *)operation;
    for (size_t entry = 0; entry < operation->reads.capacity; entry++) {
        const struct storage *storage = operation->reads.entries[entry].value;
        if (storage && storage->has_surfaces)
            storage_write_back(storage, (unsigned)index, (unsigned)operation->item_count);
    }
    for (size_t entry = 0; index == 0 && entry < scene->kernels.capacity; entry++) {
        struct kernel *kernel = scene->kernels.entries[entry].value;
        if (kernel && !kernel_wait(kernel))
            late_error_keep(scene->results);
    }
    return true;
}

static size_t count_shares(const struct operation *operation)
{
    for (size_t entry = 0; entry < operation->reads.capacity; entry++) {
        const struct storage *storage = operation->reads.entries[entry].value;
        if (storage && storage->has_surfaces)
            return operation->queue->thread_count;
    }
    return 1;
}

/* Several jobs for each thread, but few enough that a tile does not spend its time finding bins. */
static uint32_t choose_job_size(const struct scene *scene)
{
    uint64_t share = scene->vertex_total / 3 / (scene->operation.queue->thread_count * 4ull);
    struct rectangle tiles = rectangle_of_tiles(framebuffer_area(&scene->framebuffer));
    uint64_t most = MAX_JOB_BIN_ENTRIES / MAX((uint64_t)tiles.x1 * tiles.y1, 1);
    return (uint32_t)CLAMP(MIN(share, most), MIN_JOB_PRIMITIVES, MAX_JOB_PRIMITIVES);
}

static struct geometry_job *claim_job(struct scene *scene)
{
    struct workshop *workshop = scene->workshop;
    struct geometry_job *job = NULL;
    pthread_mutex_lock(&scene->cursor_lock);
    if (scene->cursor.draw < scene->draws.count && scene->pass_bytes < PASS_BYTES) {
        job = &workshop->jobs[workshop->job_count++];
        job->start = scene->cursor;
        job->budget = choose_job_size(scene);
        struct run run;
        for (uint32_t budget = job->budget; cursor_next(&scene->cursor, scene, &budget, &run);)
            continue;
    }
    pthread_mutex_unlock(&scene->cursor_lock);
    return job;
}

static bool run_geometry_job(struct operation *operation, size_t index, unsigned slot)
{
    (void)index;
    struct scene *scene = (struct scene *)operation;
    struct geometry_job *job = claim_job(scene);
    if (!job)
        return false;
    /* A kernel returns nothing, but needs memory while it is interpreted. */
    unsigned shortages = error_shortages();
    if (!geometry_job_run(job, scene, &scene->workshop->benches[slot].geometry) ||
        error_shortages() != shortages)
        late_error_keep(scene->results);
    scene->pass_bytes += geometry_job_bytes(job);
    return true;
}

static bool run_tile_job(struct operation *operation, size_t index, unsigned slot)
{
    struct scene *scene = (struct scene *)operation;
    struct rectangle tiles = scene->pass_tiles;
    size_t columns = (size_t)(tiles.x1 - tiles.x0), rows = (size_t)(tiles.y1 - tiles.y0);
    unsigned shortages = error_shortages();
    tile_draw(&scene->workshop->benches[slot].tile, scene, tiles.x0 + (int32_t)(index % columns),
              tiles.y0 + (int32_t)(index / columns % rows), (uint32_t)(index / columns / rows));
    if (error_shortages() != shortages)
        late_error_keep(scene->results);
    return true;
}

/* Numbers the pass's triangles, and returns how many tiles they may touch. */
static size_t survey_pass(struct scene *scene)
{
    struct rectangle tiles = {INT32_MAX, INT32_MAX, 0, 0};
    uint32_t last_layer = 0, next_id = sizeof(struct triangle);
    for (size_t index = 0; index < scene->workshop->job_count; index++) {
        struct geometry_job *job = &scene->workshop->jobs[index];
        if (rectangle_is_empty(job->tiles))
            continue;
        job->first_id = next_id;
        next_id += (uint32_t)(job->triangles.count * sizeof(struct triangle));
        tiles = (struct rectangle){MIN(tiles.x0, job->tiles.x0), MIN(tiles.y0, job->tiles.y0),
                                   MAX(tiles.x1, job->tiles.x1), MAX(tiles.y1, job->tiles.y1)};
        last_layer = MAX(last_layer, job->last_layer);
    }
    scene->pass_tiles = tiles;
    if (rectangle_is_empty(tiles))
        return 0;
    return (size_t)(tiles.x1 - tiles.x0) * (size_t)(tiles.y1 - tiles.y0) * (last_layer + 1);
}

static bool step(struct operation *operation)
{
    struct scene *scene = (struct scene *)operation;
    if (operation->steps_taken == 0)
        return operation_parallel(operation, count_shares(operation), prepare);
    if (operation->steps_taken % 2 == 0) {
        for (size_t index = 0; index < scene->workshop->job_count; index++)
            geometry_job_write_streams(&scene->workshop->jobs[index], scene);
        return operation_parallel(operation, survey_pass(scene), run_tile_job);
    }
    workshop_end_pass(scene->workshop, 3 * (size_t)PASS_BYTES);
    scene->pass_bytes = 0;
    return scene->cursor.draw < scene->draws.count &&
           operation_parallel(operation, MAX_PASS_JOBS, run_geometry_job);
}

static void release(struct operation *operation)
{
    struct scene *scene = (struct scene *)operation;
    for (size_t index = 0; index < scene->kernels.capacity; index++)
        kernel_release(scene->kernels.entries[index].value);
    table_free(&scene->kernels);
    for (unsigned slot = 0; slot < PIPE_MAX_STREAM_OUTPUT_BUFFERS; slot++)
        stream_target_release(scene->streaming.targets[slot]);
    array_free(&scene->draws);
    arena_free(&scene->arena);
    pthread_mutex_destroy(&scene->cursor_lock);
}

struct scene *scene_create(struct workshop *workshop, const struct framebuffer *framebuffer,
                           struct late_results *results)
{
    static const struct operation_type type = {step, release};
    struct scene *scene = operation_create(&type, sizeof *scene);
    if (!scene)
        return NULL;
    scene->workshop = workshop;
    scene->results = results;
    scene->framebuffer = *framebuffer;
    pthread_mutex_init(&scene->cursor_lock, NULL);
    if (!framebuffer_use(framebuffer, &scene->operation)) {
        operation_destroy(&scene->operation);
        return NULL;
    }
    return scene;
}

bool scene_keep_kernel(struct scene *scene, struct kernel *kernel)
{
    bool known = table_find(&scene->kernels, (uintptr_t)kernel);
    bool added = !known && table_set(&scene->kernels, (uintptr_t)kernel, kernel);
    if (!added)
        kernel_release(kernel);
    return known || added;
}

bool scene_is_full(const struct scene *scene)
{
    return scene->arena.total > MAX_RECORDED_BYTES || scene->draws.count >= MAX_RECORDED_DRAWS;
}
