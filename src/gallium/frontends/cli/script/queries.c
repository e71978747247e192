/* The commands that count and time work, check the counts, and draw on their condition. */
#include <inttypes.h>

#include "frontends/cli/script/commands.h"

static struct pipe_query *create(struct runner *runner, const struct value *number,
                                 enum pipe_query_type type, unsigned stream)
{
    struct pipe_query **query = &runner->queries[number->integer];
    pipe_delete_query(runner->context, *query);
    return *query = pipe_create_query(runner->context, type, stream);
}

static struct pipe_query *find(const struct runner *runner, const struct value *number)
{
    if (!runner->queries[number->integer])
        (void)runner_refuse(runner, number, "there is no query %d yet", (int)number->integer);
    return runner->queries[number->integer];
}

static bool begin(struct runner *runner, const struct value *values)
{
    struct pipe_query *query = create(runner, values, values[1].integer, values[2].integer);
    return query && pipe_begin_query(runner->context, query);
}

static bool end(struct runner *runner, const struct value *values)
{
    struct pipe_query *query = find(runner, values);
    return query && pipe_end_query(runner->context, query);
}

static bool take_timestamp(struct runner *runner, const struct value *values)
{
    return create(runner, values, PIPE_QUERY_TIMESTAMP, 0) && end(runner, values);
}

static bool read_result(struct runner *runner, const struct value *number, uint64_t *result)
{
    const struct pipe_query *query = find(runner, number);
    return query && pipe_get_query_result(runner->context, query, result);
}

void query_probe(struct runner *runner, uint64_t seen, enum pipe_compare relation,
                 uint64_t expected)
{
    static const char *const words[] = {
        [PIPE_COMPARE_LESS] = "less than ",     [PIPE_COMPARE_EQUAL] = "",
        [PIPE_COMPARE_LESS_EQUAL] = "at most ", [PIPE_COMPARE_GREATER] = "more than ",
        [PIPE_COMPARE_NOT_EQUAL] = "not ",      [PIPE_COMPARE_GREATER_EQUAL] = "at least ",
    };
    enum pipe_compare outcome = seen < expected    ? PIPE_COMPARE_LESS
                                : seen == expected ? PIPE_COMPARE_EQUAL
                                                   : PIPE_COMPARE_GREATER;
    if (relation & outcome)
        return;
    runner_fail_probe(runner, "a query");
    fprintf(runner->log, "  expected:  %s%" PRIu64 "\n  observed:  %" PRIu64 "\n", words[relation],
            expected, seen);
}

static bool probe_against(struct runner *runner, const struct value *values, uint64_t expected)
{
    uint64_t seen;
    if (!read_result(runner, values, &seen))
        return false;
    query_probe(runner, seen, PIPE_COMPARE_LESS + values[1].integer, expected);
    return true;
}

static bool check_result(struct script *script, const struct step *step)
{
    return script_check_range(script, &step->values[2], "a result", 0, INT64_MAX);
}

static bool probe_number(struct runner *runner, const struct value *values)
{
    return probe_against(runner, values, values[2].integer);
}

static bool probe_other(struct runner *runner, const struct value *values)
{
    uint64_t other;
    return read_result(runner, &values[2], &other) && probe_against(runner, values, other);
}

static bool begin_condition(struct runner *runner, const struct value *values)
{
    const struct pipe_query *query = find(runner, values);
    return query && pipe_set_render_condition(runner->context, query, value_is_given(&values[1]));
}

static bool end_condition(struct runner *runner, const struct value *values)
{
    (void)values;
    return pipe_set_render_condition(runner->context, NULL, false);
}

const struct command query_commands[] = {
    {"query <query> begin <counter> [stream <N:stream>]", "Start to count", NULL, begin},
    {"query <query> end", "Stop", NULL, end},
    {"query <query> timestamp", "Note when the work so far is done, in nanoseconds", NULL,
     take_timestamp},
    {"probe query <query> <relation> <N:i>", "Check a result", check_result, probe_number},
    {"probe query <query> <relation> query <query>", "Compare two", NULL, probe_other},
    {"conditional render <query> [inverted]",
     "Skip draws, clears and blits if the result is 0, or with inverted if it is not", NULL,
     begin_condition},
    {"conditional render off", "End that", NULL, end_condition},
    {0},
};
