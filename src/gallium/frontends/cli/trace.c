/* `trace`: runs a test file, and prints what one pixel's or vertex's shader does. */
#include "compiler/d3d/trace.h"

#include "driver/inspect.h"
#include "frontends/cli/report.h"
#include "frontends/cli/script/runner.h"
#include "util/error.h"
#include "util/text.h"

enum {
    OPTION_PIXEL,
    OPTION_VERTEX,
};

struct tracer {
    struct shader_maker maker;
    enum pipe_stage stage;
    int64_t x, y;
    ARRAY_OF(struct d3d_trace *) traces;
};

static struct pipe_shader *make_shader(struct shader_maker *maker, struct pipe_context *context,
                                       enum pipe_stage stage, const struct pipe_shader_state *state)
{
    struct tracer *tracer = (struct tracer *)maker;
    if (stage != tracer->stage)
        return pipe_create_shader(context, state);
    if (!array_reserve(&tracer->traces, 1))
        return NULL;
    struct d3d_trace *trace = d3d_trace_create(stdout, (uint32_t)tracer->x, (uint32_t)tracer->y);
    if (!trace)
        return NULL;
    tracer->traces.items[tracer->traces.count++] = trace;
    return inspect_create_traced_shader(state, trace);
}

static bool read_place(struct tracer *tracer, const char *pixel, const char *vertex)
{
    if (!pixel == !vertex)
        return error_invalid("trace needs either --pixel X,Y or --vertex N");
    tracer->stage = pixel ? PIPE_STAGE_PIXEL : PIPE_STAGE_VERTEX;
    if (vertex) {
        size_t length = text_parse_integer(vertex, &tracer->x);
        return (length && !vertex[length] && tracer->x >= 0 && tracer->x <= UINT32_MAX) ||
               error_invalid("--vertex takes a vertex's index, not '%s'", vertex);
    }
    const char *comma = pixel + text_parse_integer(pixel, &tracer->x);
    size_t length = comma > pixel && *comma == ',' ? text_parse_integer(comma + 1, &tracer->y) : 0;
    return (length && !comma[1 + length]) || error_invalid("--pixel takes X,Y, not '%s'", pixel);
}

/* Like a probe, a pixel counts from the bottom left. */
static bool find_row(struct tracer *tracer, const struct script *script)
{
    if (tracer->stage != PIPE_STAGE_PIXEL)
        return true;
    if (tracer->x < 0 || tracer->x >= script->width || tracer->y < 0 || tracer->y >= script->height)
        return error_invalid("the pixel is outside the picture, which is %u x %u", script->width,
                             script->height);
    tracer->y = script->height - 1 - tracer->y;
    return true;
}

static enum exit_status trace(struct pipe_screen *screen, const struct arguments *arguments)
{
    struct tracer tracer = {.maker = {make_shader}};
    if (!read_place(&tracer, arguments->options[OPTION_PIXEL], arguments->options[OPTION_VERTEX]))
        return report_error();
    struct script script = {0};
    struct runner *runner =
        script_load(&script, arguments->operands[0]) && find_row(&tracer, &script)
            ? runner_create(screen, &script, stdout, &tracer.maker)
            : NULL;
    enum exit_status status = !runner || !runner_run(runner) ? report_error()
                              : runner->probe_failed         ? STATUS_PROBE_FAILED
                                                             : STATUS_SUCCESS;
    runner_destroy(runner);
    script_free(&script);

    unsigned runs = 0;
    for (size_t index = 0; index < tracer.traces.count; index++) {
        runs += d3d_trace_run_count(tracer.traces.items[index]);
        d3d_trace_destroy(tracer.traces.items[index]);
    }
    array_free(&tracer.traces);
    if (!runs && status != STATUS_BAD_INPUT)
        printf("No shader ran for this %s.\n",
               tracer.stage == PIPE_STAGE_PIXEL ? "pixel" : "vertex");
    return status;
}

const struct subcommand trace_subcommand = {
    .name = "trace",
    .operand = "FILE",
    .summary = "Step through one pixel or vertex of a test file",
    .options = {[OPTION_PIXEL] = {"pixel", 0, "X,Y", "The pixel, counted from the bottom left"},
                [OPTION_VERTEX] = {"vertex", 0, "N", "The vertex, by its index"}},
    .needs_one_thread = true,
    .run_on_screen = trace,
};
