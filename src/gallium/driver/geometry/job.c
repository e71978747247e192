#include "driver/geometry/steps.h"
#include "driver/scene.h"

static bool shade_vertices(const struct batch *batch, size_t corner_count, word_array *vertices)
{
    const struct draw *draw = batch->draw;
    struct geometry_scratch *scratch = batch->scratch;
    const struct kernel *kernel = draw->pipeline->kernels[PIPE_STAGE_VERTEX];
    unsigned words = kernel->key.outputs.words;
    if (!array_reserve(&scratch->indices, corner_count + CORNER_SLACK))
        return false;
    struct vertex_call call = {
        .streams = draw->streams,
        .indices = scratch->indices.items,
        .count = SIMD_CHOOSE(share_vertices)(scratch, scratch->corners.items, corner_count,
                                             (uint32_t)vertices->count * 4, words * 4),
        .base_vertex = draw->indices ? 0 : draw->first,
    };
    call.vertices = reserve_vertices(vertices, call.count, words);
    if (!call.vertices)
        return false;
    kernel_run(kernel, &call, draw->bindings[PIPE_STAGE_VERTEX]);
    vertices->count += (size_t)call.count * words;
    return true;
}

bool submit_primitives(struct batch *batch, uint32_t *corners, uint32_t count,
                       uint32_t first_offset)
{
    struct geometry_job *job = batch->job;
    size_t first_word = first_offset / 4, triangles_before = job->triangles.count;
    SIMD_CHOOSE(project_vertices)
    (batch, job->vertices.items + first_word,
     (job->vertices.count - first_word) / batch->layout->words, false);
    if (!SIMD_CHOOSE(set_up_triangles)(batch, corners, count))
        return false;
    if (job->triangles.count == triangles_before)
        job->vertices.count = first_word;
    return true;
}

static bool can_run(const struct pipeline *pipeline)
{
    for (unsigned stage = 0; stage < PIPE_STAGE_COUNT; stage++) {
        if (pipeline->kernels[stage] && pipeline->kernels[stage]->failed)
            return false;
    }
    return true;
}

static bool process_run(struct geometry_job *job, const struct scene *scene,
                        struct geometry_scratch *scratch, const struct run *run)
{
    const struct draw *draw = run->draw;
    if (!can_run(draw->pipeline))
        return true;
    struct batch batch = {
        .scene = scene,
        .draw = draw,
        .job = job,
        .scratch = scratch,
        .layout = draw->pipeline->layout,
        .viewport = &draw->setup->viewports[0],
        .tags = (uint32_t)(draw - &scene->draws.items[job->start.draw]),
        .first_primitive = run->first_primitive,
    };
    size_t corner_count = (size_t)run->count * topology_corners(draw->topology);
    if (!array_reserve(&scratch->corners, corner_count + CORNER_SLACK))
        return false;
    uint32_t *corners = scratch->corners.items;
    run_list_corners(run, corners);

    if (draw->pipeline->kernels[PIPE_STAGE_GEOMETRY]) {
        scratch->inputs.count = 0;
        return shade_vertices(&batch, corner_count, &scratch->inputs) &&
               amplify_primitives(&batch, corners, run->count);
    }
    uint32_t first_offset = (uint32_t)job->vertices.count * 4;
    return shade_vertices(&batch, corner_count, &job->vertices) &&
           submit_primitives(&batch, corners, run->count, first_offset);
}

bool geometry_job_run(struct geometry_job *job, const struct scene *scene,
                      struct geometry_scratch *scratch)
{
    job->vertices.count = job->triangles.count = job->bins.count = scratch->spans.count = 0;
    job->tiles = (struct rectangle){0};
    job->first_layer = job->last_layer = 0;
    struct cursor cursor = job->start;
    struct run run;
    for (uint32_t budget = job->budget; cursor_next(&cursor, scene, &budget, &run);) {
        if (!process_run(job, scene, scratch, &run))
            return false;
    }
    return bin_triangles(job, scratch->spans.items);
}

size_t geometry_job_bytes(const struct geometry_job *job)
{
    return (job->vertices.count + job->bins.count) * 4 +
           job->triangles.count * sizeof(struct triangle);
}

size_t geometry_job_capacity(const struct geometry_job *job)
{
    return (job->vertices.capacity + job->bins.capacity) * 4 +
           job->triangles.capacity * sizeof(struct triangle);
}

void geometry_job_free(struct geometry_job *job)
{
    array_free(&job->vertices);
    array_free(&job->triangles);
    array_free(&job->bins);
}

void geometry_scratch_free(struct geometry_scratch *scratch)
{
    array_free(&scratch->corners);
    array_free(&scratch->indices);
    array_free(&scratch->spans);
    array_free(&scratch->inputs);
    array_free(&scratch->emitted);
    array_free(&scratch->emitted_corners);
}
