#include <stdio.h>
#include <stdlib.h>

#include "frontends/cli/find_tests.h"
#include "frontends/cli/junit.h"
#include "frontends/cli/progress.h"
#include "frontends/cli/report.h"
#include "frontends/cli/script/commands.h"
#include "frontends/cli/script/pixels.h"
#include "util/cpu.h"
#include "util/text.h"

enum {
    OPTION_OUTPUT,
    OPTION_JUNIT,
    OPTION_SHARD,
};

struct shard {
    int64_t number, count;
};

struct tally {
    ARRAY_OF(struct test_result) results;
    unsigned passed, failed;
    enum exit_status status;
};

static bool read_shard(const char *text, struct shard *shard)
{
    *shard = (struct shard){1, 1};
    if (!text)
        return true;
    const char *slash = text + text_parse_integer(text, &shard->number);
    size_t length =
        slash > text && *slash == '/' ? text_parse_integer(slash + 1, &shard->count) : 0;
    return (length && !slash[1 + length] && shard->number >= 1 && shard->number <= shard->count) ||
           error_invalid("--shard takes I/N with I from 1 to N, not '%s'", text);
}

static bool spares_tests(const char *path, const char *option, const char *kind)
{
    return !path || !has_test_extension(path) ||
           error_invalid("%s names the %s file to write, and '%s' is a test", option, kind, path);
}

/* Prints the result, and the current error if there is one, and takes over the messages. */
static void count(struct tally *tally, struct test_result result)
{
    if (result.messages)
        fputs(result.messages, stdout);
    if (result.status == STATUS_BAD_INPUT) {
        report_error();
        free(result.messages);
        result.messages = report_error_text();
    }
    fputs(result.status == STATUS_SUCCESS ? "PASS " : "FAIL ", stdout);
    report_plain_text(stdout, result.path);
    putchar('\n');
    fflush(stdout);
    tally->passed += result.status == STATUS_SUCCESS;
    tally->failed += result.status != STATUS_SUCCESS;
    tally->status = MAX(tally->status, result.status);
    if (!array_append(&tally->results, result)) {
        free(result.messages);
        tally->status = report_error();
    }
}

/* The picture is saved even if a probe fails, which is when it is wanted most. */
static enum exit_status run_file(struct pipe_screen *screen, const char *path, const char *output,
                                 FILE *log)
{
    struct script script = {0};
    struct runner *runner =
        script_load(&script, path) ? runner_create(screen, &script, log, NULL) : NULL;
    enum exit_status status = STATUS_BAD_INPUT;
    if (runner && runner_run(runner) && (!output || pixels_save(runner, output)))
        status = runner->probe_failed ? STATUS_PROBE_FAILED : STATUS_SUCCESS;
    runner_destroy(runner);
    script_free(&script);
    return status;
}

static struct test_result run_test(struct pipe_screen *screen, const char *path, const char *output)
{
    struct test_result result = {.path = path, .status = STATUS_BAD_INPUT};
    size_t size;
    FILE *log = open_memstream(&result.messages, &size);
    if (!log) {
        (void)error_out_of_memory();
        return result;
    }
    uint64_t start = cpu_nanoseconds();
    result.status = run_file(screen, path, output, log);
    result.seconds = (double)(cpu_nanoseconds() - start) * 1e-9;
    fclose(log);
    return result;
}

static void run_shard(struct pipe_screen *screen, const path_list *tests, struct shard shard,
                      const char *output, struct tally *tally)
{
    size_t first = (size_t)shard.number - 1, step = (size_t)shard.count;
    size_t total = first < tests->count ? divide_up(tests->count - first, step) : 0;
    for (size_t done = 0; done < total; done++) {
        const char *path = tests->items[first + done * step];
        progress_show(done + 1, total, tally->failed, path);
        struct test_result result = run_test(screen, path, done + 1 == total ? output : NULL);
        progress_hide();
        count(tally, result);
    }
}

static enum exit_status run(struct pipe_screen *screen, const struct arguments *arguments)
{
    const char *output = arguments->options[OPTION_OUTPUT];
    const char *junit = arguments->options[OPTION_JUNIT];
    struct shard shard;
    if (!spares_tests(output, "-o", "PNG") || !spares_tests(junit, "--junit", "XML") ||
        !read_shard(arguments->options[OPTION_SHARD], &shard))
        return report_error();

    struct tally tally = {0};
    path_list tests = {0};
    for (unsigned operand = 0; operand < arguments->operand_count; operand++) {
        char *path = arguments->operands[operand];
        if (!find_tests(path, &tests))
            count(&tally, (struct test_result){.path = path, .status = STATUS_BAD_INPUT});
    }
    run_shard(screen, &tests, shard, output, &tally);
    if (junit && !junit_write(junit, tally.results.items, tally.results.count))
        tally.status = report_error();
    printf("%u passed, %u failed\n", tally.passed, tally.failed);

    for (size_t index = 0; index < tally.results.count; index++)
        free(tally.results.items[index].messages);
    array_free(&tally.results);
    path_list_free(&tests);
    return tally.status;
}

const struct subcommand run_subcommand = {
    .name = "run",
    .operand = "FILE",
    .many_operands = true,
    .summary = "Run .shader_test files, or folders of them",
    .options = {[OPTION_OUTPUT] = {"output", 'o', "OUT.png", "Save the last test's picture"},
                [OPTION_JUNIT] = {"junit", 0, "FILE", "Write the results as JUnit XML"},
                [OPTION_SHARD] = {"shard", 0, "I/N", "Run every Nth test, from the Ith"}},
    .print_details = commands_print_help,
    .run_on_screen = run,
};
