/* Runs a geometry shader, and turns the strips that it emits into a list of primitives. */
#include "driver/geometry/steps.h"

enum {
    CHUNK_ITEMS = 4 * IR_MAX_WIDTH
};

/* Copies one item's vertices to the job, and lists its triangles. Returns how many. */
static uint32_t collect_item(const struct batch *batch, const uint32_t *vertex, uint32_t count,
                             uint32_t *corners)
{
    word_array *vertices = &batch->job->vertices;
    unsigned words = batch->layout->words;
    uint32_t strip_length = 0, primitives = 0;
    for (uint32_t number = 0; number < count; number++, vertex += words) {
        if ((vertex[VERTEX_X] & EMITTED_STREAM_MASK) != 0)
            continue;
        strip_length = vertex[VERTEX_X] & EMITTED_CONTINUES_STRIP ? strip_length + 1 : 1;
        uint32_t newest = (uint32_t)vertices->count * 4, stride = words * 4;
        memcpy(vertices->items + vertices->count, vertex, stride);
        vertices->count += words;
        if (strip_length < 3)
            continue;
        bool is_odd = strip_length % 2 == 0;
        *corners++ = newest - 2 * stride;
        *corners++ = is_odd ? newest : newest - stride;
        *corners++ = is_odd ? newest - stride : newest;
        primitives++;
    }
    return primitives;
}

static bool run_chunk(struct batch *batch, struct geometry_item *items, uint32_t count)
{
    const struct pipeline *pipeline = batch->draw->pipeline;
    struct geometry_scratch *scratch = batch->scratch;
    unsigned words = batch->layout->words, max_vertices = pipeline->geometry.max_vertices;
    size_t most_vertices = round_up(count, IR_MAX_WIDTH) * max_vertices;
    if (!reserve_vertices(&scratch->emitted, most_vertices, words) ||
        !reserve_vertices(&batch->job->vertices, most_vertices, words) ||
        !array_reserve(&scratch->emitted_corners, most_vertices * 3 + CORNER_SLACK))
        return false;
    for (uint32_t extra = count; extra % IR_MAX_WIDTH; extra++)
        items[extra] = items[0];

    uint32_t emitted[CHUNK_ITEMS];
    struct geometry_call call = {items, scratch->inputs.items, scratch->emitted.items, emitted,
                                 count};
    kernel_run(pipeline->kernels[PIPE_STAGE_GEOMETRY], &call,
               batch->draw->bindings[PIPE_STAGE_GEOMETRY]);

    uint32_t first_offset = (uint32_t)batch->job->vertices.count * 4, primitives = 0;
    for (uint32_t item = 0; item < count; item++)
        primitives += collect_item(batch, call.vertices + (size_t)item * max_vertices * words,
                                   emitted[item], scratch->emitted_corners.items + primitives * 3);
    return submit_primitives(batch, scratch->emitted_corners.items, primitives, first_offset);
}

bool amplify_primitives(struct batch *batch, const uint32_t *corners, uint32_t count)
{
    const struct ir_geometry_info *info = &batch->draw->pipeline->geometry;
    struct geometry_item items[CHUNK_ITEMS];
    uint32_t waiting = 0;
    for (uint32_t primitive = 0; primitive < count; primitive++, corners += info->input_vertices) {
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
