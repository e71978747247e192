/* Counting and timing work, and drawing on condition of a count. */
#ifndef JITPIPE_QUERY_H
#define JITPIPE_QUERY_H

#include <jitpipe/context.h>

enum pipe_query_type {
    PIPE_QUERY_SAMPLES_PASSED,
    PIPE_QUERY_PRIMITIVES_GENERATED, /* in one stream, by the last stage before the rasterizer */
    PIPE_QUERY_PRIMITIVES_WRITTEN,   /* of those, to stream output */
    PIPE_QUERY_PRIMITIVES_DROPPED,   /* of those, for lack of room in stream output */
    PIPE_QUERY_TIME_ELAPSED,         /* in nanoseconds */
    PIPE_QUERY_TIMESTAMP,            /* CLOCK_MONOTONIC in nanoseconds; it has only an end */
};

/* Belongs to its context. Any number may be open at once. */
struct pipe_query;

PIPE_API struct pipe_query *pipe_create_query(struct pipe_context *context,
                                              enum pipe_query_type type, unsigned stream);
PIPE_API void pipe_delete_query(struct pipe_context *context, struct pipe_query *query);
PIPE_API bool pipe_begin_query(struct pipe_context *context, struct pipe_query *query);
PIPE_API bool pipe_end_query(struct pipe_context *context, struct pipe_query *query);
/* Whether it has ended and its result needs no waiting. */
PIPE_API bool pipe_query_is_ready(struct pipe_context *context, const struct pipe_query *query);
/* Waits for the result of a query that has ended. */
PIPE_API bool pipe_get_query_result(struct pipe_context *context, const struct pipe_query *query,
                                    uint64_t *result);

/*
 * Skips draws, clears and blits if the query's present result is 0, or with `inverted` if it is
 * not. NULL ends that.
 */
PIPE_API bool pipe_set_render_condition(struct pipe_context *context,
                                        const struct pipe_query *query, bool inverted);

#endif
