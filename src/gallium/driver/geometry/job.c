#include "driver/geometry/steps.h"
#include "driver/scene.h"

static bool shade_vertices(const struct batch *batch, word_array *vertices)
{
    const struct draw *draw = batch->draw;
    struct geometry_scratch *scratch = batch->scratch;
    struct kernel *kernel = draw->pipeline->kernels[PIPE_STAGE_VERTEX];
    unsigned words = kernel->key.outputs.words;
    if (!array_reserve(&scratch->indices, scratch->corners.count + CORNER_SLACK))
        return false;
    struct vertex_call call = {
        .streams = draw->streams,
        .indices = scratch->indices.items,
        .count =
            SIMD_CHOOSE(share_vertices)(scratch, scratch->corners.items, scratch->corners.count,
                                        (uint32_t)vertices->count * 4, words * 4),
        .base_vertex = draw->base_vertex,
        .first_instance = draw->first_instance,
        .instance = batch->instance,
    };
    call.vertices = reserve_vertices(vertices, call.count, words);
    if (!call.vertices)
        return false;
    kernel_run(kernel, &call, draw->bindings[PIPE_STAGE_VERTEX]);
    vertices->count += (size_t)call.count * words;
    return true;
}

bool submit_primitives(struct batch *batch, struct primitives primitives, unsigned stream)
{
    struct geometry_job *job = batch->job;
    const struct stream_output *output = batch->scene->streaming.output;
    size_t triangles_before = job->triangles.count;
    bool is_listed = batch->draw->pipeline->is_listed;
    job->primitives_generated[stream] += primitives.count;
    if (output && !is_listed && !capture_primitives(batch, primitives, stream))
        return false;
    if ((is_listed || !batch->draw->setup->rasterizer.discard) &&
        stream == (output ? output->rasterized_stream : 0) && !draw_primitives(batch, primitives))
        return false;
    if (job->triangles.count == triangles_before)
        job->vertices.count = primitives.first_offset / 4;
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

static bool has_geometry_shader(const struct draw *draw)
{
    return draw->pipeline->kernels[PIPE_STAGE_GEOMETRY] != NULL;
}

/* Takes the primitives in scratch->corners through the stages. */
static bool finish_batch(struct batch *batch)
{
    struct geometry_scratch *scratch = batch->scratch;
    if (scratch->corners.count == 0 || !can_run(batch->draw->pipeline))
        return true;
    struct primitives primitives = {
        .corners = scratch->corners.items,
        .size = topology_corners(batch->draw->topology, has_geometry_shader(batch->draw)),
        .first_offset = (uint32_t)batch->job->vertices.count * 4,
    };
    primitives.marks = draw_has_marks(batch->draw) ? scratch->marks.items : NULL;
    primitives.count = (uint32_t)(scratch->corners.count / primitives.size);
    if (!has_geometry_shader(batch->draw))
        return shade_vertices(batch, &batch->job->vertices) &&
               submit_primitives(batch, primitives, 0);
    scratch->inputs.count = 0;
    return shade_vertices(batch, &scratch->inputs) && amplify_primitives(batch, primitives);
}

static void start_batch(struct batch *batch, const struct run *run)
{
    batch->draw = run->draw;
    batch->layout = run->draw->pipeline->layout;
    batch->viewport = &run->draw->setup->viewports[0];
    batch->tags = (uint32_t)(run->first.draw - batch->job->start.draw);
    batch->instance = run->first.instance;
    batch->first_primitive = run->first.primitive_id;
    batch->scratch->corners.count = batch->scratch->marks.count = 0;
}

/* The strips of one instance make one batch, so that they share vertices and vectors. */
static bool add_run(struct batch *batch, const struct run *run)
{
    if (!batch->draw || run->draw != batch->draw || run->first.instance != batch->instance) {
        if (batch->draw && !finish_batch(batch))
            return false;
        start_batch(batch, run);
    }
    word_array *corners = &batch->scratch->corners;
    bool with_adjacency = has_geometry_shader(run->draw);
    size_t count = (size_t)run->count * topology_corners(run->draw->topology, with_adjacency);
    if (!array_reserve(corners, count + CORNER_SLACK))
        return false;
    run_list_corners(run, with_adjacency, corners->items + corners->count);
    corners->count += count;
    if (run->count == 0 || !draw_has_marks(run->draw))
        return true;
    if (!array_reserve(&batch->scratch->marks, run->count))
        return false;
    run_list_marks(run, batch->scratch->marks.items + batch->scratch->marks.count);
    batch->scratch->marks.count += run->count;
    return true;
}

bool geometry_job_run(struct geometry_job *job, const struct scene *scene,
                      struct geometry_scratch *scratch)
{
    job->vertices.count = job->triangles.count = job->bins.count = job->captured.count = 0;
    scratch->spans.count = 0;
    memset(job->primitives_generated, 0, sizeof job->primitives_generated);
    job->tiles = (struct rectangle){0};
    job->last_layer = 0;
    struct batch batch = {.scene = scene, .job = job, .scratch = scratch};
    struct cursor cursor = job->start;
    struct run run;
    for (uint32_t budget = job->budget; cursor_next(&cursor, scene, &budget, &run);) {
        if (!add_run(&batch, &run))
            return false;
    }
    return (!batch.draw || finish_batch(&batch)) && bin_triangles(job, scratch);
}

size_t geometry_job_bytes(const struct geometry_job *job)
{
    return (job->vertices.count + job->bins.count + job->captured.count) * 4 +
           job->triangles.count * sizeof(struct triangle);
}

size_t geometry_job_capacity(const struct geometry_job *job)
{
    return (job->vertices.capacity + job->bins.capacity + job->captured.capacity) * 4 +
           job->triangles.capacity * sizeof(struct triangle);
}

void geometry_job_free(struct geometry_job *job)
{
    array_free(&job->vertices);
    array_free(&job->triangles);
    array_free(&job->bins);
    array_free(&job->captured);
}

void geometry_scratch_free(struct geometry_scratch *scratch)
{
    array_free(&scratch->corners);
    array_free(&scratch->indices);
    array_free(&scratch->spans);
    array_free(&scratch->runs);
    array_free(&scratch->inputs);
    array_free(&scratch->emitted);
    array_free(&scratch->emitted_corners);
    array_free(&scratch->marks);
}
