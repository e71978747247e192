/*
 * Stream output. Where a primitive goes depends on all before it, so jobs only collect theirs, each
 * as a header word and its vertices' words, and one thread then writes them out in order.
 */
#include "driver/geometry/steps.h"
#include "driver/scene.h"

bool capture_primitives(const struct batch *batch, struct primitives primitives, unsigned stream)
{
    const struct stream_output *output = batch->scene->streaming.output;
    const uint8_t *sources = batch->draw->pipeline->special.captured;
    word_array *captured = &batch->job->captured;
    if (!array_reserve(captured,
                       (size_t)primitives.count * (1 + primitives.size * output->word_count)))
        return false;
    const uint32_t *corner = primitives.corners;
    for (uint32_t primitive = 0; primitive < primitives.count; primitive++) {
        captured->items[captured->count++] = primitives.size * PIPE_MAX_STREAMS + stream;
        for (unsigned number = 0; number < primitives.size; number++) {
            const uint32_t *vertex = batch_vertex(batch, *corner++);
            for (unsigned word = 0; word < output->word_count; word++)
                captured->items[captured->count++] = sources[word] ? vertex[sources[word]] : 0;
        }
    }
    return true;
}

static uint32_t read_listed_word(const struct batch *batch, unsigned index, const uint32_t *vertex,
                                 const uint32_t *provoking)
{
    ir_location location = batch->scene->streaming.output->words[index].location;
    unsigned word = batch->draw->pipeline->special.captured[index];
    if (batch->tags & TRIANGLE_BACK_FACING && ir_location_semantic(location) == IR_SEMANTIC_COLOR) {
        unsigned back = layout_find(batch->layout, back_color_of(location));
        word = back ? back : word;
    }
    if (!word)
        return float_to_bits(ir_location_component(location) == 3 ? 1 : 0);
    return (batch->layout->modes[word] == IR_INTERPOLATE_FLAT ? provoking : vertex)[word];
}

bool list_primitive(struct batch *batch, const uint32_t *corners, unsigned size, uint32_t provoking)
{
    const struct stream_output *output = batch->scene->streaming.output;
    word_array *captured = &batch->job->captured;
    if (!array_reserve(captured, 1 + (size_t)size * output->word_count))
        return false;
    uint32_t description =
        size | (size == 2 && batch->stipple_counter == 0 ? PIPE_PRIMITIVE_RESETS_STIPPLE : 0);
    batch->stipple_counter = 1;
    captured->items[captured->count++] = size * PIPE_MAX_STREAMS + output->rasterized_stream;
    for (unsigned corner = 0; corner < size; corner++) {
        for (unsigned index = 0; index < output->word_count; index++)
            captured->items[captured->count++] =
                ir_location_semantic(output->words[index].location) == IR_SEMANTIC_COUNT
                    ? description
                    : read_listed_word(batch, index, batch_vertex(batch, corners[corner]),
                                       batch_vertex(batch, provoking));
    }
    return true;
}

/* The bound targets that take the stream, as bits. */
static uint32_t find_buffers(const struct streaming *streaming, unsigned stream)
{
    uint32_t buffers = 0;
    for (unsigned buffer = 0; buffer < PIPE_MAX_STREAM_OUTPUT_BUFFERS; buffer++)
        buffers |= streaming->targets[buffer] ? 1u << buffer : 0;
    return buffers & streaming->output->buffers_of_stream[stream];
}

static bool has_room(const struct streaming *streaming, uint32_t buffers, unsigned vertices)
{
    while (buffers) {
        unsigned buffer = take_lowest_bit(&buffers);
        const struct pipe_stream_target *target = streaming->targets[buffer];
        if ((uint64_t)streaming->output->strides[buffer] * vertices > target->size - target->filled)
            return false;
    }
    return true;
}

static void write_vertex(const struct streaming *streaming, uint32_t buffers, const uint32_t *words)
{
    const struct stream_output *output = streaming->output;
    for (unsigned index = 0; index < output->word_count; index++) {
        struct stream_word word = output->words[index];
        if (buffers >> word.buffer & 1)
            memcpy(streaming->bytes[word.buffer] + streaming->targets[word.buffer]->filled +
                       word.offset,
                   &words[index], 4);
    }
    while (buffers) {
        unsigned buffer = take_lowest_bit(&buffers);
        streaming->targets[buffer]->filled += output->strides[buffer];
    }
}

void geometry_job_write_streams(const struct geometry_job *job, const struct scene *scene)
{
    const struct streaming *streaming = &scene->streaming;
    struct counters *counters = &scene->results->counters;
    for (unsigned stream = 0; scene->counts_primitives && stream < PIPE_MAX_STREAMS; stream++)
        counters->primitives_generated[stream] += job->primitives_generated[stream];
    for (size_t position = 0; position < job->captured.count;) {
        uint32_t header = job->captured.items[position++];
        unsigned stream = header % PIPE_MAX_STREAMS, size = header / PIPE_MAX_STREAMS;
        uint32_t buffers = find_buffers(streaming, stream);
        bool fits = has_room(streaming, buffers, size);
        if (scene->counts_primitives) {
            counters->primitives_written[stream] += buffers && fits;
            counters->primitives_dropped[stream] += !fits;
        }
        for (unsigned vertex = 0; vertex < size;
             vertex++, position += streaming->output->word_count) {
            if (fits)
                write_vertex(streaming, buffers, &job->captured.items[position]);
        }
    }
}
