/* Runs a geometry shader, and turns the strips that it emits into a list of primitives. */
#include "driver/geometry/steps.h"

enum {
    CHUNK_ITEMS = 4 * MAX_VERTEX_LANES
};

/* Copies an item's vertices of one stream to the job, and adds its primitives to the list. */
static void collect_item(const struct batch *batch, const uint32_t *vertex, uint32_t count,
                         unsigned stream, struct primitives *list)
{
    word_array *vertices = &batch->job->vertices;
    uint32_t words = batch->layout->words, stride = words * 4, strip_length = 0;
    /* Every second triangle of a strip turns over, around its provoking vertex. */
    unsigned swapped = batch->draw->setup->rasterizer.provoking_last ? 0 : 1;
    for (uint32_t number = 0; number < count; number++, vertex += words) {
        if ((vertex[VERTEX_X] & EMITTED_STREAM_MASK) != stream)
            continue;
        strip_length = vertex[VERTEX_X] & EMITTED_CONTINUES_STRIP ? strip_length + 1 : 1;
        memcpy(vertices->items + vertices->count, vertex, stride);
        vertices->count += words;
        if (strip_length < list->size)
            continue;
        list->marks[list->count] = list->size == 2 && strip_length > 2 ? MARK_JOINED : 0;
        uint32_t *corners = list->corners + (size_t)list->count++ * list->size;
        for (unsigned corner = 0; corner < list->size; corner++)
            corners[corner] = (uint32_t)vertices->count * 4 - (list->size - corner) * stride;
        if (list->size == 3 && strip_length % 2 == 0) {
            corners[swapped] += stride;
            corners[swapped + 1] -= stride;
        }
    }
}

static bool submit_stream(struct batch *batch, const uint32_t *emitted, uint32_t count,
                          unsigned stream)
{
    const struct ir_geometry_info *info = &batch->draw->pipeline->geometry;
    size_t words = batch->layout->words;
    if (!reserve_vertices(&batch->job->vertices, (size_t)count * info->max_vertices, words))
        return false;
    struct primitives list = {batch->scratch->emitted_corners.items, 0, info->output_vertices,
                              (uint32_t)batch->job->vertices.count * 4,
                              batch->scratch->marks.items};
    for (size_t item = 0; item < count; item++)
        collect_item(batch, batch->scratch->emitted.items + item * info->max_vertices * words,
                     emitted[item], stream, &list);
    return submit_primitives(batch, list, stream);
}

static bool run_chunk(struct batch *batch, struct geometry_item *items, uint32_t count)
{
    const struct pipeline *pipeline = batch->draw->pipeline;
    struct geometry_scratch *scratch = batch->scratch;
    unsigned words = batch->layout->words, max_vertices = pipeline->geometry.max_vertices;
    size_t most_vertices = round_up(count, MAX_VERTEX_LANES) * max_vertices;
    if (!reserve_vertices(&scratch->emitted, most_vertices, words) ||
        !array_reserve(&scratch->marks, most_vertices + 1) ||
        !array_reserve(&scratch->emitted_corners, most_vertices * 3 + CORNER_SLACK))
        return false;
    for (uint32_t extra = count; extra % MAX_VERTEX_LANES; extra++)
        items[extra] = items[0];

    uint32_t emitted[CHUNK_ITEMS];
    struct geometry_call call = {items, scratch->inputs.items, scratch->emitted.items, emitted,
                                 count};
    kernel_run(pipeline->kernels[PIPE_STAGE_GEOMETRY], &call,
               batch->draw->bindings[PIPE_STAGE_GEOMETRY]);

    for (uint32_t streams = pipeline->streams; streams;) {
        if (!submit_stream(batch, emitted, count, take_lowest_bit(&streams)))
            return false;
    }
    return true;
}

bool amplify_primitives(struct batch *batch, struct primitives primitives)
{
    const uint32_t *corners = primitives.corners;
    const struct ir_geometry_info *info = &batch->draw->pipeline->geometry;
    struct geometry_item items[CHUNK_ITEMS];
    uint32_t waiting = 0;
    for (uint32_t primitive = 0; primitive < primitives.count;
         primitive++, corners += info->input_vertices) {
        for (uint32_t invocation = 0; invocation < info->invocations; invocation++) {
            struct geometry_item *item = &items[waiting++];
            *item = (struct geometry_item){.primitive = batch->first_primitive + primitive,
                                           .invocation = invocation};
            memcpy(item->corners, corners, info->input_vertices * sizeof *corners);
            if (waiting == CHUNK_ITEMS && !run_chunk(batch, items, waiting))
                return false;
            waiting %= CHUNK_ITEMS;
        }
    }
    return waiting == 0 || run_chunk(batch, items, waiting);
}
