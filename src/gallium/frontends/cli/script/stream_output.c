/* The commands that write primitives to buffers 0 to 3. */
#include "frontends/cli/script/commands.h"
#include "util/text.h"

enum {
    LARGEST_STRIDE = 2048
};

/* Finds a run of "xyzw". Returns the first component, or -1. */
static int find_components(const struct value *mask)
{
    for (size_t first = 0; first + mask->word.length <= 4; first++) {
        if (text_choose(mask->word.start, mask->word.length, &"xyzw"[first], mask -> word.length))
            return (int)first;
    }
    return -1;
}

static bool check_components(struct script *script, const struct step *step)
{
    const struct value *mask = &step->values[3];
    return find_components(mask) >= 0 ||
           script_fail(script, mask->word.start, "expected a run of xyzw such as yz, found '%.*s'",
                       QUOTE(mask->word));
}

static bool widen(struct runner *runner, const struct value *buffer, uint32_t bytes)
{
    uint32_t *stride = &runner->stream.layout.strides[buffer->integer];
    *stride += bytes;
    return *stride <= LARGEST_STRIDE ||
           error_invalid("a vertex takes at most %d bytes of a buffer", LARGEST_STRIDE);
}

static bool add_varying(struct runner *runner, const struct value *values)
{
    struct pipe_stream_entry entry = {
        .buffer = values[0].integer,
        .output = values[1].integer,
        .index = values[2].integer,
        .first_component = find_components(&values[3]),
        .component_count = values[3].word.length,
        .stream = values[4].integer,
        .offset = runner->stream.layout.strides[values[0].integer],
    };
    return widen(runner, values, 4 * entry.component_count) &&
           array_append(&runner->stream.entries, entry);
}

static bool add_gap(struct runner *runner, const struct value *values)
{
    return widen(runner, values, 4 * values[1].integer);
}

static bool reset_layout(struct runner *runner, const struct value *values)
{
    (void)values;
    runner->stream.entries.count = 0;
    runner->stream.layout = (struct pipe_stream_output_state){0};
    return true;
}

static bool choose_stream(struct runner *runner, const struct value *values)
{
    runner->stream.layout.rasterized_stream = values[0].integer;
    return true;
}

static bool resume(struct runner *runner, const struct value *values)
{
    (void)values;
    struct stream_state *stream = &runner->stream;
    stream->layout.entries = stream->entries.items;
    stream->layout.entry_count = stream->entries.count;
    struct pipe_stream_output *output = pipe_create_stream_output(runner->context, &stream->layout);
    if (!output)
        return false;
    pipe_bind_stream_output(runner->context, output);
    pipe_delete_stream_output(runner->context, output);
    return pipe_bind_stream_targets(runner->context, COUNT_OF(stream->targets), stream->targets);
}

static bool begin(struct runner *runner, const struct value *values)
{
    struct stream_state *stream = &runner->stream;
    for (unsigned index = 0; index < COUNT_OF(stream->targets); index++) {
        const struct buffer *buffer = &runner->buffers[index];
        pipe_delete_stream_target(runner->context, stream->targets[index]);
        stream->targets[index] = NULL;
        stream->target_strides[index] = stream->layout.strides[index];
        if (!stream->target_strides[index])
            continue;
        if (!buffer->resource)
            return error_invalid("there is no buffer %u yet", index);
        stream->targets[index] =
            pipe_create_stream_target(runner->context, buffer->resource, 0, buffer->size);
        if (!stream->targets[index])
            return false;
    }
    return resume(runner, values);
}

static bool end(struct runner *runner, const struct value *values)
{
    (void)values;
    pipe_bind_stream_output(runner->context, NULL);
    return pipe_bind_stream_targets(runner->context, 0, NULL);
}

static bool begin_count(struct runner *runner, struct pipe_query **query, enum pipe_query_type type)
{
    if (!*query)
        *query = pipe_create_query(runner->context, type, 0);
    return *query && pipe_begin_query(runner->context, *query);
}

static bool capture_arrays(struct runner *runner, const struct value *values)
{
    struct stream_state *stream = &runner->stream;
    struct pipe_draw_info info = {values[0].integer, values[1].integer, .count = values[2].integer};
    return begin(runner, values) &&
           begin_count(runner, &stream->generated, PIPE_QUERY_PRIMITIVES_GENERATED) &&
           begin_count(runner, &stream->written, PIPE_QUERY_PRIMITIVES_WRITTEN) &&
           draw_with_inputs(runner, NULL, 0, info, NULL) &&
           pipe_end_query(runner->context, stream->generated) &&
           pipe_end_query(runner->context, stream->written) && end(runner, values);
}

static bool verify_count(struct runner *runner, const struct value *values)
{
    const struct pipe_query *query =
        values[0].integer ? runner->stream.written : runner->stream.generated;
    uint64_t count;
    if (!query)
        return error_invalid("this needs an earlier 'xfb draw arrays'");
    if (!pipe_get_query_result(runner->context, query, &count))
        return false;
    query_probe(runner, count, PIPE_COMPARE_EQUAL, values[1].integer);
    return true;
}

static bool draw_captured(struct runner *runner, const struct value *values)
{
    const struct pipe_stream_target *target = runner->stream.targets[values[1].integer];
    if (!target)
        return runner_refuse(runner, &values[1], "the last capture did not write to this buffer");
    struct pipe_draw_info info = {values[0].integer,
                                  .count = pipe_stream_target_filled(runner->context, target) /
                                           runner->stream.target_strides[values[1].integer]};
    return draw_with_inputs(runner, NULL, 0, info, NULL);
}

void stream_state_free(struct runner *runner)
{
    struct stream_state *stream = &runner->stream;
    for (unsigned index = 0; index < COUNT_OF(stream->targets); index++)
        pipe_delete_stream_target(runner->context, stream->targets[index]);
    pipe_delete_query(runner->context, stream->generated);
    pipe_delete_query(runner->context, stream->written);
    array_free(&stream->entries);
}

const struct command stream_output_commands[] = {
    {"xfb varying <buffer:stream_buffer> <output> [<N:byte>] <components:word> [stream <N:stream>]",
     "Add components of an output, such as xyz, to what each vertex writes to a buffer",
     check_components, add_varying},
    {"xfb skip <buffer:stream_buffer> <words:byte>", "Add a gap of so many 32-bit words", NULL,
     add_gap},
    {"xfb rasterize <stream>", "Choose the stream that is drawn; 0 at first", NULL, choose_stream},
    {"xfb reset", "Forget these three", NULL, reset_layout},
    {"xfb begin", "Start to write, at the start of the buffers", NULL, begin},
    {"xfb end|pause", "Stop writing", NULL, end},
    {"xfb resume", "Go on where it stopped", NULL, resume},
    {"xfb draw arrays <topology> <first:count> <count>", "Begin, draw and end", NULL,
     capture_arrays},
    {"verify query_object PRIMITIVES_GENERATED|TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN <count>",
     "Check a count of that draw", NULL, verify_count},
    {"draw xfb <topology> <buffer:stream_buffer>",
     "Draw as many vertices as were written to the buffer", NULL, draw_captured},
    {0},
};
