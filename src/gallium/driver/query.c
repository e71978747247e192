/* A context's counters only ever rise. A query is two readings, taken in order with the work. */
#include <jitpipe/query.h>
#include <stdlib.h>

#include "driver/context.h"
#include "driver/internal.h"
#include "util/cpu.h"
#include "util/error.h"

struct pipe_query {
    enum pipe_query_type type;
    unsigned stream;
    bool is_open, has_ended;
    uint64_t last_reading; /* a serial number */
    uint64_t at_begin, at_end;
};

struct reading {
    struct operation operation;
    const struct counters *counters;
    const struct pipe_query *query;
    uint64_t *value;
};

static uint64_t read_counter(const struct counters *counters, const struct pipe_query *query)
{
    switch (query->type) {
    case PIPE_QUERY_SAMPLES_PASSED:
        return counters->samples_passed;
    case PIPE_QUERY_PRIMITIVES_GENERATED:
        return counters->primitives_generated[query->stream];
    case PIPE_QUERY_PRIMITIVES_WRITTEN:
        return counters->primitives_written[query->stream];
    case PIPE_QUERY_PRIMITIVES_DROPPED:
        return counters->primitives_dropped[query->stream];
    default:
        return cpu_nanoseconds();
    }
}

static bool step(struct operation *operation)
{
    const struct reading *reading = (const struct reading *)operation;
    *reading->value = read_counter(reading->counters, reading->query);
    return false;
}

static bool take_reading(struct pipe_context *context, struct pipe_query *query, uint64_t *value)
{
    static const struct operation_type type = {step, NULL};
    struct reading *reading = operation_create(&type, sizeof *reading);
    if (!reading)
        return false;
    reading->counters = &context->results.counters;
    reading->query = query;
    reading->value = value;
    query->last_reading = context_submit(context, &reading->operation);
    return true;
}

static void set_open(struct pipe_context *context, struct pipe_query *query, bool is_open)
{
    if (query->type == PIPE_QUERY_SAMPLES_PASSED)
        context->open_sample_queries += (unsigned)is_open - query->is_open;
    query->is_open = is_open;
    query->has_ended = !is_open;
}

struct pipe_query *pipe_create_query(struct pipe_context *context, enum pipe_query_type type,
                                     unsigned stream)
{
    (void)context;
    if ((unsigned)type > PIPE_QUERY_TIMESTAMP || stream >= PIPE_MAX_STREAMS) {
        error_set(PIPE_ERROR_INVALID, "there is no query of type %d for stream %u", (int)type,
                  stream);
        return NULL;
    }
    struct pipe_query *query = allocate(1, sizeof *query);
    if (query)
        *query = (struct pipe_query){.type = type, .stream = stream};
    return query;
}

void pipe_delete_query(struct pipe_context *context, struct pipe_query *query)
{
    if (!query)
        return;
    set_open(context, query, false);
    queue_wait(&context->screen->queue, query->last_reading);
    free(query);
}

bool pipe_begin_query(struct pipe_context *context, struct pipe_query *query)
{
    if (query->type == PIPE_QUERY_TIMESTAMP)
        return error_invalid("a timestamp query has only an end");
    if (!take_reading(context, query, &query->at_begin))
        return false;
    set_open(context, query, true);
    return true;
}

bool pipe_end_query(struct pipe_context *context, struct pipe_query *query)
{
    if (!query->is_open && query->type != PIPE_QUERY_TIMESTAMP)
        return error_invalid("the query has not begun");
    if (!take_reading(context, query, &query->at_end))
        return false;
    set_open(context, query, false);
    return true;
}

bool pipe_query_is_ready(struct pipe_context *context, const struct pipe_query *query)
{
    return query->has_ended && queue_has_completed(&context->screen->queue, query->last_reading);
}

bool pipe_get_query_result(struct pipe_context *context, const struct pipe_query *query,
                           uint64_t *result)
{
    if (!query->has_ended)
        return error_invalid("the query has not ended");
    queue_wait(&context->screen->queue, query->last_reading);
    *result = query->at_end - query->at_begin;
    return context_check_work(context);
}

bool pipe_set_render_condition(struct pipe_context *context, const struct pipe_query *query,
                               bool inverted)
{
    uint64_t result = 0;
    if (query && !pipe_get_query_result(context, query, &result))
        return false;
    context->skips_rendering = query && (result == 0) != inverted;
    return true;
}
